//! Makes `docs/reference.md` from the help texts, and checks that the file is current.

use crate::help::{Topic, shown, topics};
use crate::root;
use libtest_mimic::Failed;
use std::collections::HashMap;

const REGENERATE: &str = "UPDATE_REFERENCE=1 cargo test --test scripts reference.md";

pub fn check() -> Result<(), Failed> {
    let (path, page) = (root().join("docs/reference.md"), page()?);
    if std::env::var_os("UPDATE_REFERENCE").is_some() {
        return Ok(std::fs::write(path, page)?);
    }
    if !std::fs::read_to_string(path)?.lines().eq(page.lines()) {
        return Err(format!("docs/reference.md is out of date; run `{REGENERATE}`").into());
    }
    Ok(())
}

fn page() -> Result<String, Failed> {
    let topics = topics();
    let mut page = format!(
        "# Reference\n\nEvery statement and function, as `help NAME;` shows it. This page is made from the help texts: \
         after changing one, run\n`{REGENERATE}`.\n\n| topic | contents |\n| --- | --- |\n"
    );
    let mut anchors = Anchors::default();
    for Topic { title, entries, .. } in &topics {
        anchors.next(title);
        let link = |name: &String| format!("[`{name}`](#{})", anchors.next(name));
        let links: Vec<String> = entries.iter().map(link).collect();
        page += &format!("| {title} | {} |\n", links.join(" "));
    }
    for Topic { title, entries, .. } in &topics {
        page += &format!("\n## {title}\n");
        for name in entries {
            page += &entry(name, &shown(&format!("help {name};"))?);
        }
    }
    Ok(page)
}

/// The anchors that GitHub gives to the headings of a page. They ignore letter case, so a repeated one gets a number.
#[derive(Default)]
struct Anchors(HashMap<String, usize>);

impl Anchors {
    fn next(&mut self, heading: &str) -> String {
        let anchor = heading.to_lowercase().replace(' ', "-");
        let uses = self.0.entry(anchor.clone()).or_default();
        *uses += 1;
        match *uses - 1 {
            0 => anchor,
            earlier => format!("{anchor}-{earlier}"),
        }
    }
}

fn entry(name: &str, help: &str) -> String {
    let lines: Vec<&str> = help.lines().collect();
    let end = lines.iter().position(|line| line.starts_with('>'));
    let (description, example) = lines.split_at(end.unwrap_or(lines.len()));
    let signature = description[0].replacen(&format!("proc {name}("), &format!("{name}("), 1);
    let mut entry = format!("\n### `{name}`\n\n`{signature}`\n");
    // Indented lines are a table.
    let is_table = |line: &str| line.starts_with("  ");
    for paragraph in description[1..].chunk_by(|a, b| is_table(a) == is_table(b)) {
        entry += &match is_table(paragraph[0]) {
            true => verbatim(paragraph),
            false => format!("\n{}\n", escaped(&paragraph.join(" "))),
        };
    }
    entry + &verbatim(example)
}

fn verbatim(lines: &[&str]) -> String {
    format!("\n```text\n{}\n```\n", lines.join("\n"))
}

/// Outside backticks, the signs of a formula must not be read as Markdown.
fn escaped(text: &str) -> String {
    let (mut written, mut is_code) = (String::new(), false);
    for letter in text.chars() {
        is_code ^= letter == '`';
        if !is_code && "*_<[$\\~".contains(letter) {
            written.push('\\');
        }
        written.push(letter);
    }
    written
}
