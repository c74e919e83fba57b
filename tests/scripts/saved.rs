//! Saves the session after the example of every public function, and loads it in another process.

use crate::PATIENCE;
use crate::help::{LOAD, shown, topics_after};
use libtest_mimic::{Failed, Trial};
use std::path::Path;

pub fn trials() -> Vec<Trial> {
    let mut trials = Vec::new();
    for (load, is_loaded) in [("", false), (LOAD, true)] {
        for topic in topics_after(load) {
            if topic.name != "statements" && is_loaded == (topic.name == "loaded") {
                let check_all = move || topic.entries.iter().try_for_each(|name| check(load, name));
                trials.push(Trial::test(format!("saved/{}", topic.name), check_all));
            }
        }
    }
    trials
}

fn run(folder: &Path, code: &str) -> Result<String, Failed> {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_logres"));
    command.args(["--threads", "1", "-e", code]);
    let output = command.current_dir(folder).timeout(PATIENCE).output()?;
    if !output.status.success() {
        return Err(format!("{code}\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

fn check(load: &str, name: &str) -> Result<(), Failed> {
    const REVIEW: &str = r#"print("review"); listvar(); if (defined(_)) { _; }"#;
    let help = shown(&format!("{load} help {name};"))?;
    let lines = help.lines().filter_map(|line| line.strip_prefix('>'));
    let code = lines.collect::<Vec<_>>().join("\n");
    let folder = tempfile::tempdir()?;
    let folder = folder.path();
    let before = run(folder, &format!("{code}\n; save(\"first\"); {REVIEW}"))?;
    let after = run(
        folder,
        &format!(r#"load("first"); save("second"); {REVIEW}"#),
    )?;
    let [first, second] = ["first", "second"].map(|file| std::fs::read(folder.join(file)));
    if !before.ends_with(&after) || first? != second? {
        return Err(format!("{name}: saved or shown otherwise\n{before}\n{after}").into());
    }
    Ok(())
}
