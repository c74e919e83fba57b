//! Runs the example in the help text of every public built-in and library proc.

use crate::logres;
use libtest_mimic::{Failed, Trial};

fn shown(code: &str) -> Result<String, Failed> {
    let output = logres(&["-e", code]);
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

pub fn trials() -> Vec<Trial> {
    let listing = shown("help;").expect("`help;` runs");
    let names = listing.lines().skip(1).flat_map(str::split_whitespace);
    let trial = |name: String| Trial::test(format!("help/{name}"), move || check(&name));
    let trials: Vec<Trial> = names.map(str::to_owned).map(trial).collect();
    assert!(!trials.is_empty(), "`help;` lists no names");
    trials
}

/// The lines that start with `>` form one script, and the lines among and after them its output.
fn check(name: &str) -> Result<(), Failed> {
    let help = shown(&format!("help {name};"))?;
    let example = help.lines().skip_while(|line| !line.starts_with('>'));
    let (input, expected): (Vec<&str>, Vec<&str>) = example.partition(|line| line.starts_with('>'));
    if input.is_empty() {
        return Err("the help text has no example".into());
    }
    let script: Vec<&str> = input.iter().map(|line| &line[1..]).collect();
    let actual = shown(&script.join("\n"))?;
    if !actual
        .lines()
        .map(str::trim)
        .eq(expected.iter().map(|line| line.trim()))
    {
        return Err(format!("{help}\nbut it shows\n{actual}").into());
    }
    Ok(())
}
