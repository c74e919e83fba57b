//! Finds the procs of the standard library without parsing it. `build.rs` shares this file.

use std::path::Path;

pub struct Entry<'a> {
    pub name: &'a str,
    pub file: usize,
    /// Whether it has a help text.
    pub is_public: bool,
    pub namespace: Namespace,
}

/// The library may use a name that one of Singular's libraries has too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Namespace {
    Own,
    Wrappers,
}

impl<'a> Entry<'a> {
    pub fn key(&self) -> (&'a str, Namespace) {
        (self.name, self.namespace)
    }
}

/// The library of Singular whose names this file holds: `sing` for `singular/lib/sing.lr` and `singular/lib/sing/*.lr`.
pub fn wrapped_library(path: &str) -> Option<&str> {
    path.strip_prefix("singular/lib/")?.split(['/', '.']).next()
}

/// The path inside `folder` and the text of each `.lr` file below it, sorted by path.
pub fn read_folder(folder: &Path) -> std::io::Result<Vec<(String, String)>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        let (path, name) = (entry.path(), entry.file_name());
        let name = name.to_string_lossy();
        if path.is_dir() {
            let inner = read_folder(&path)?.into_iter();
            files.extend(inner.map(|(path, text)| (format!("{name}/{path}"), text)));
        } else if name.ends_with(".lr") {
            files.push((name.into_owned(), std::fs::read_to_string(path)?));
        }
    }
    files.sort();
    Ok(files)
}

/// The procs whose definitions start a line, sorted by name.
pub fn entries(files: &[(String, String)]) -> Result<Vec<Entry<'_>>, String> {
    let mut entries = Vec::new();
    for (file, (path, text)) in files.iter().enumerate() {
        let mut previous = "";
        for line in text.lines() {
            let header = line.strip_prefix("proc ");
            if let Some(name) = header.and_then(|header| header.split(['(', '{']).next()) {
                let is_public = previous.starts_with("///");
                entries.push(Entry {
                    name: name.trim(),
                    file,
                    is_public,
                    namespace: match wrapped_library(path) {
                        Some(_) if is_public => Namespace::Wrappers,
                        _ => Namespace::Own,
                    },
                });
            }
            previous = line;
        }
    }
    entries.sort_by_key(Entry::key);
    match entries
        .windows(2)
        .find(|pair| pair[0].key() == pair[1].key())
    {
        Some([first, second]) => Err(format!(
            "the proc {} is defined in both stdlib/{} and stdlib/{}",
            first.name, files[first.file].0, files[second.file].0
        )),
        _ => Ok(entries),
    }
}
