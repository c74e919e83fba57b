//! Runs the example in the help text of every statement, public built-in and library proc.

use crate::logres;
use libtest_mimic::{Failed, Trial};

pub const LOAD: &str = r#"LIB "all.lib";"#;

pub struct Topic {
    pub name: String,
    pub title: String,
    pub entries: Vec<String>,
}

pub fn shown(code: &str) -> Result<String, Failed> {
    let output = logres(&["-e", code]);
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// As `help;` lists them.
pub fn topics() -> Vec<Topic> {
    topics_after("")
}

pub fn topics_after(statements: &str) -> Vec<Topic> {
    let topic = |paragraph: &str| {
        let (heading, names) = paragraph.split_once('\n').unwrap();
        let (name, title) = heading.split_once(": ").unwrap();
        Topic {
            name: name.to_owned(),
            title: title.to_owned(),
            entries: names.split_whitespace().map(str::to_owned).collect(),
        }
    };
    let listing = shown(&format!("{statements} help;")).expect("`help;` runs");
    listing.split("\n\n").skip(1).map(topic).collect()
}

pub fn trials() -> Vec<Trial> {
    let names = topics().into_iter().flat_map(|topic| topic.entries);
    let trial = |name: String| {
        Trial::test(format!("help/{name}"), move || {
            check_transcript(&shown(&format!("help {name};"))?)
        })
    };
    let mut trials: Vec<Trial> = names.map(trial).collect();
    assert!(!trials.is_empty(), "`help;` lists no names");
    let loaded = topics_after(LOAD).pop().unwrap();
    assert_eq!(loaded.name, "loaded");
    trials.extend(loaded.entries.into_iter().map(|name| {
        Trial::test(format!("help/singular/{name}"), move || {
            check_transcript(&shown(&format!("{LOAD} help {name};"))?)
        })
    }));
    trials.push(Trial::test("help/topics", check_topics));
    trials
}

fn check_topics() -> Result<(), Failed> {
    for Topic {
        name,
        title,
        entries,
    } in topics()
    {
        if name == "other" {
            return Err(format!("src/builtins/topics.rs gives no topic to {entries:?}").into());
        }
        let page = shown(&format!("help {name};"))?;
        if !page.starts_with(&title) || page.lines().count() != entries.len() + 1 {
            return Err(format!("`help {name};` does not describe the topic:\n{page}").into());
        }
    }
    Ok(())
}

/// The lines that start with `>` form one script, and the lines among and after them its output.
pub fn check_transcript(text: &str) -> Result<(), Failed> {
    let example = text.lines().skip_while(|line| !line.starts_with('>'));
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
        return Err(format!("{text}\nbut it shows\n{actual}").into());
    }
    Ok(())
}
