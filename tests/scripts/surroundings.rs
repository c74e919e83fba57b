//! Runs the example of every public function again in other surroundings. The answer must be the same, unless the help
//! of a function in the example says that it follows what was changed.

use crate::answers::{Mode, Tree, matches};
use crate::help::{LOAD, shown, topics_after};
use crate::variants::{Dependence, Example, Variant, pieces, renamed};
use crate::{logres, verdict};
use libtest_mimic::{Failed, Trial};
use serde_json::Value;
use std::collections::HashMap;
use std::sync::Arc;

const SENTENCES: [(&str, Dependence); 3] = [
    (
        "Under a local ordering it works in the local ring.",
        Dependence::Locality,
    ),
    ("It follows the ordering of the ring.", Dependence::Ordering),
    ("It follows the declaration of the ring.", Dependence::Ring),
];

/// The help text of each public function, as it is before and after Singular's libraries are loaded.
type Manual = HashMap<(String, bool), String>;

fn read_help(names: &[String], is_loaded: bool, manual: &mut Manual) {
    const RULE: &str = "-----";
    let requests = names
        .iter()
        .map(|name| format!("help {name}; print(\"{RULE}\");"));
    let code = [
        if is_loaded { LOAD } else { "" },
        &requests.collect::<String>(),
    ]
    .concat();
    let texts = shown(&code).expect("`help` runs");
    for (name, text) in names.iter().zip(texts.split(&format!("{RULE}\n"))) {
        manual.insert((name.clone(), is_loaded), text.to_owned());
    }
}

pub fn trials() -> Vec<Trial> {
    let (mut manual, mut functions) = (Manual::new(), Vec::new());
    for (load, is_loaded) in [("", false), (LOAD, true)] {
        for topic in topics_after(load) {
            if topic.name != "statements" && is_loaded == (topic.name == "loaded") {
                read_help(&topic.entries, is_loaded, &mut manual);
                functions.extend(
                    topic
                        .entries
                        .into_iter()
                        .map(|name| (name, topic.name.clone())),
                );
            }
        }
    }
    let manual = Arc::new(manual);
    let trial = |(name, topic): (String, String)| {
        let manual = manual.clone();
        Trial::test(format!("surroundings/{topic}/{name}"), move || {
            check(&name, &topic, &manual)
        })
    };
    functions.into_iter().map(trial).collect()
}

fn dependence(help: &str) -> Dependence {
    let found = SENTENCES
        .iter()
        .find(|(sentence, _)| help.contains(sentence));
    found.map_or(Dependence::Nothing, |(_, dependence)| *dependence)
}

fn check(name: &str, topic: &str, manual: &Manual) -> Result<(), Failed> {
    let help = &manual[&(name.to_owned(), topic == "loaded")];
    let code: String = help
        .lines()
        .filter_map(|line| line.strip_prefix('>'))
        .collect();
    let Some(example) = Example::parse(&code) else {
        return Ok(());
    };
    let help_of = |word: &str| {
        let wrapper = manual
            .get(&(word.to_owned(), true))
            .filter(|_| code.contains("LIB"));
        wrapper.or(manual.get(&(word.to_owned(), false)))
    };
    let called = pieces(&code).filter(|word| *word == name || code.contains(&format!("{word}(")));
    let declared = called
        .filter_map(help_of)
        .map(|help| dependence(help))
        .max();
    let mut variants = example.under_other_orderings();
    variants.extend(example.with_awkward_names());
    variants.extend(example.with_other_rings_current(name));
    // For a built-in and for Singular's functions, an ideal of operators is another thing than one of polynomials.
    if help.starts_with("proc ") && !["singular", "loaded"].contains(&topic) {
        variants.extend(example.in_weyl_algebra());
    }
    variants.retain(|variant| Some(variant.excuse) > declared);
    let expected = answers(&code);
    verdict(
        variants
            .iter()
            .filter_map(|variant| fault(variant, &expected))
            .collect(),
    )
}

/// Each value, text or error.
fn answers(code: &str) -> Value {
    let output = logres(&["--json", "--threads", "1", "-e", code]);
    let events = output
        .stdout
        .split(|byte| *byte == b'\n')
        .filter(|line| !line.is_empty());
    let answer = |line| {
        let event: Value = serde_json::from_slice(line).unwrap();
        event
            .get("value")
            .or(event.get("output"))
            .unwrap_or(&event)
            .clone()
    };
    events.map(answer).collect()
}

/// The answer with other names for its variables, and with its records as lists.
fn with_names(answer: &Value, renaming: &[(String, String)]) -> Value {
    let inner = |part| with_names(part, renaming);
    match answer {
        Value::String(text) => renamed(text, renaming).into(),
        Value::Array(entries) => entries.iter().map(inner).collect(),
        Value::Object(fields) => fields.values().map(inner).collect(),
        _ => answer.clone(),
    }
}

fn fault(variant: &Variant, expected: &Value) -> Option<String> {
    let found = with_names(&answers(&variant.code), &[]);
    let is_found = |stand_ins: &[(&str, &str)]| {
        let taken = stand_ins
            .iter()
            .filter(|(old, _)| variant.taken.contains(old));
        let mut renaming = variant.renaming.clone();
        renaming.extend(taken.map(|&(old, new)| (old.into(), new.into())));
        let expected = with_names(expected, &renaming);
        matches(
            Mode::Equal,
            &Tree::from_json(&expected),
            &Tree::from_json(&found),
        )
    };
    // A new variable gives way to a name of the ring. In a result that has no other, as a b-function, it need not.
    let stands_alone = !variant.renaming.is_empty()
        && with_names(expected, &variant.renaming) == with_names(expected, &[]);
    let is_same = is_found(&[("s", "s1"), ("t", "t1"), ("theta", "theta1")])
        || is_found(&[("t", "T")])
        || is_found(&[("n", "n1")])
        || stands_alone && is_found(&[]);
    (!is_same).then(|| format!("{}\n  gives {found}\n  and not {expected}", variant.code))
}
