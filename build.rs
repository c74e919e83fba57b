//! Embeds `stdlib/` with an index of its procs, so that a file is parsed only when it is needed, and `examples/`.

#[path = "src/lang/syntax/attributes.rs"]
mod attributes;
#[path = "src/lang/library/index.rs"]
mod index;

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=stdlib");
    let folder = PathBuf::from(std::env::var("CARGO_MANIFEST_DIR")?).join("stdlib");
    let files = index::read_folder(&folder)?;
    let mut code = String::from("static FILES: &[(&str, &str)] = &[\n");
    for (path, text) in &files {
        writeln!(code, "({path:?}, {text:?}),")?;
    }
    let (entries, hooks) = index::scan(&files)?;
    code.push_str("];\nstatic PROCS: &[index::Entry<'static>] = &[\n");
    for entry in entries {
        writeln!(
            code,
            "index::Entry {{ name: {:?}, file: {}, visibility: Visibility::{:?}, namespace: Namespace::{:?} }},",
            entry.name, entry.file, entry.visibility, entry.namespace
        )?;
    }
    code.push_str("];\nstatic HOOKS: &[index::Hook<'static>] = &[\n");
    for hook in hooks {
        writeln!(
            code,
            "index::Hook {{ role: {:?}, subject: {:?}, name: {:?}, file: {} }},",
            hook.role, hook.subject, hook.name, hook.file
        )?;
    }
    code.push_str("];\n");
    let target = PathBuf::from(std::env::var("OUT_DIR")?);
    std::fs::write(target.join("stdlib.rs"), code)?;
    let table = examples(&folder.with_file_name("examples"))?;
    Ok(std::fs::write(target.join("examples.rs"), table)?)
}

/// The code for a slice of each file's name and text.
fn examples(folder: &Path) -> Result<String, Box<dyn Error>> {
    println!("cargo::rerun-if-changed=examples");
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if [".lr", ".sm1", ".ipynb"]
            .iter()
            .any(|end| name.ends_with(end))
        {
            files.push((name, std::fs::read_to_string(entry.path())?));
        }
    }
    files.sort();
    Ok(format!("&{files:?}"))
}
