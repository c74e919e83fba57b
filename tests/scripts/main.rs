//! Runs the binary on every reference case, example script, help example and snippet of the manual. Each is one test.

mod answers;
mod cases;
mod help;
mod layout;
mod reference;
mod saved;
mod snippets;
mod surroundings;
mod variants;
mod walls;

use libtest_mimic::{Arguments, Failed, Trial};
use std::path::{Path, PathBuf};
use std::process::{ExitCode, Output};
use std::time::Duration;

/// Only there to end a run that hangs.
const PATIENCE: Duration = Duration::from_secs(300);

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files with this extension anywhere under a folder of the repository, sorted.
fn files(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(root().join(folder)).into_iter().flatten();
    let mut found = Vec::new();
    for path in entries.map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

fn name(path: &Path) -> String {
    let relative = path.strip_prefix(root()).unwrap();
    let relative = relative.strip_prefix("tests").unwrap_or(relative);
    relative.display().to_string()
}

/// Runs in an empty folder, since a script may write files.
fn logres(arguments: &[&str]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_logres"));
    command.args(arguments).env_remove("LOGRES_PATH");
    command.current_dir(&folder).timeout(PATIENCE);
    command.output().unwrap()
}

fn verdict(faults: Vec<String>) -> Result<(), Failed> {
    if faults.is_empty() {
        return Ok(());
    }
    Err(faults.join("\n").into())
}

fn check_example(path: &Path) -> Result<(), Failed> {
    let output = logres(&[path.to_str().unwrap()]);
    if !output.status.success() || output.stdout.is_empty() {
        let errors = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{}, or nothing shown\n{errors}", output.status).into());
    }
    Ok(())
}

type Check = fn(&Path) -> Result<(), Failed>;

fn main() -> ExitCode {
    let kinds: [(&str, &str, Check); 4] = [
        ("tests/cases", "lr", cases::check_script),
        ("tests/cases", "sm1", cases::check_sm1),
        ("examples", "lr", check_example),
        ("examples", "sm1", check_example),
    ];
    let mut trials = vec![Trial::test("answers", answers::check_comparisons)];
    for (folder, extension, check) in kinds {
        let paths = files(folder, extension).into_iter();
        trials.extend(paths.map(|path| Trial::test(name(&path), move || check(&path))));
    }
    let certifiable = files("tests/cases", "lr")
        .into_iter()
        .filter(|path| cases::can_be_certified(path));
    trials.extend(certifiable.map(|path| {
        Trial::test(format!("certified/{}", name(&path)), move || {
            cases::check_certified(&path)
        })
    }));
    trials.extend(help::trials());
    trials.extend(surroundings::trials());
    trials.extend(saved::trials());
    trials.extend(snippets::trials());
    trials.push(Trial::test("reference.md", reference::check));
    trials.push(Trial::test("stdlib/layout", layout::check));
    trials.push(Trial::test("stdlib/walls", walls::check));
    trials.push(Trial::test("stdlib/faulty_walls", walls::check_faulty));
    trials.push(Trial::test("stdlib/parser", walls::check_parser));
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
