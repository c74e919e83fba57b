//! Tells Jupyter how to start the kernel.

use crate::lang::{Error, Result};
use serde_json::json;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

/// Gives the folder that it wrote to.
pub fn install(prefix: Option<&Path>) -> Result<PathBuf> {
    let data = prefix.map(|prefix| prefix.join("share/jupyter"));
    let data = data.or_else(user_folder);
    let folder = data
        .ok_or_else(|| Error::new("there is no home folder; give --prefix"))?
        .join("kernels/logres");
    write_specification(&folder)
        .map_err(|cause| Error::new(format!("cannot install in {}: {cause}", folder.display())))?;
    Ok(folder)
}

fn write_specification(folder: &Path) -> io::Result<()> {
    let options = std::env::args_os()
        .skip(1)
        .take_while(|word| word != "jupyter");
    let call = std::iter::once(std::env::current_exe()?.into())
        .chain(options)
        .chain(["jupyter", "kernel", "{connection_file}"].map(OsString::from));
    let call: Option<Vec<String>> = call.map(|word| word.into_string().ok()).collect();
    let specification = json!({
        "argv": call.ok_or_else(|| io::Error::other("the path of logres is not UTF-8"))?,
        "display_name": "logres",
        "language": "logres",
        "interrupt_mode": "message",
    });
    std::fs::create_dir_all(folder)?;
    std::fs::write(folder.join("kernel.json"), format!("{specification:#}\n"))
}

/// The one that `jupyter --data-dir` shows.
fn user_folder() -> Option<PathBuf> {
    let named = |variable| {
        let value = std::env::var_os(variable).filter(|value| !value.is_empty());
        value.map(PathBuf::from)
    };
    let in_home = |path| Some(std::env::home_dir()?.join(path));
    named("JUPYTER_DATA_DIR").or_else(|| match std::env::consts::OS {
        "macos" => in_home("Library/Jupyter"),
        "windows" => Some(named("APPDATA")?.join("jupyter")),
        _ => Some(
            named("XDG_DATA_HOME")
                .or_else(|| in_home(".local/share"))?
                .join("jupyter"),
        ),
    })
}
