//! Embeds `stdlib/` with an index of its procs, so that a file is parsed only when it is needed.

#[path = "src/lang/library/index.rs"]
mod index;

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=stdlib");
    let folder = PathBuf::from(std::env::var("CARGO_MANIFEST_DIR")?).join("stdlib");
    let files = index::read_folder(&folder)?;
    let mut code = String::from("static FILES: &[(&str, &str)] = &[\n");
    for (path, text) in &files {
        writeln!(code, "({path:?}, {text:?}),")?;
    }
    code.push_str("];\nstatic PROCS: &[index::Entry<'static>] = &[\n");
    for index::Entry {
        name,
        file,
        is_public,
        namespace,
    } in index::entries(&files)?
    {
        writeln!(
            code,
            "index::Entry {{ name: {name:?}, file: {file}, is_public: {is_public}, namespace: index::Namespace::{namespace:?} }},"
        )?;
    }
    code.push_str("];\n");
    let target = PathBuf::from(std::env::var("OUT_DIR")?).join("stdlib.rs");
    Ok(std::fs::write(target, code)?)
}
