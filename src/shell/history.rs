//! What the prompts of both languages remember from one session to the next.

use rustyline::history::DefaultHistory;
use rustyline::{Editor, Helper};
use std::path::PathBuf;

const MAX_ENTRIES: usize = 10_000;

/// A session works without its history, so failures to load or save it are passed over.
pub struct History(Option<PathBuf>);

impl History {
    /// The file of this name, in the folder `logres` of the user's data.
    pub fn named(name: &str) -> Self {
        History(folder().map(|folder| folder.join(name)))
    }

    /// An editor that knows the earlier input.
    pub fn editor<H: Helper>(
        &self,
        config: rustyline::config::Builder,
    ) -> rustyline::Result<Editor<H, DefaultHistory>> {
        let config = config.max_history_size(MAX_ENTRIES)?.build();
        let mut editor = Editor::with_config(config)?;
        if let Some(path) = &self.0 {
            let _ = editor.load_history(path);
        }
        Ok(editor)
    }

    pub fn record<H: Helper>(&self, editor: &mut Editor<H, DefaultHistory>, input: &str) {
        let _ = editor.add_history_entry(input);
        if let Some(path) = &self.0 {
            let _ = editor.append_history(path);
        }
    }
}

fn folder() -> Option<PathBuf> {
    let named = |variable| {
        std::env::var_os(variable)
            .map(PathBuf::from)
            .filter(|path| path.is_absolute())
    };
    let in_home = if cfg!(target_os = "macos") {
        "Library/Application Support"
    } else {
        ".local/share"
    };
    let data = named("XDG_DATA_HOME").or_else(|| named("APPDATA"));
    let folder = data
        .or_else(|| Some(std::env::home_dir()?.join(in_home)))?
        .join("logres");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder)
}
