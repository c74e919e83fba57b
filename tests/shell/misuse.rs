//! Every public function, with each argument of its help example replaced by values that it may not expect.

use crate::{run, run_among};
use std::hash::{DefaultHasher, Hash, Hasher};

const OTHER_RINGS: &str = "\
    ring ModP = 7,(p1,p2),dp; def modp = p1^2 + p2^3; def modp_ideal = ideal(p1^2, p2^3); \
    ring Local = 0,(u1,u2),ds; def foreign = u1^2 + u2^3; def foreign_ideal = ideal(u1^2, u2^3); \
    ring Family = (0,t1),(u3),lp; def foreign_number = t1; \
    weyl Weyl = 0,(u4),dp; def operator = u4*Du4 + 1; def foreign_module = dmodule(operator); \
    ring Plain = 0,(x,y),dp;";

/// No library proc has a use for this, but those that take any text.
const JUNK: &str = "\"junk\"";
const TAKE_TEXT: [&str; 8] = [
    "plot", "insert", "find", "sprintf", "printf", "dbprint", "rvar", "nameof",
];

const VALUES: &str = r#"0; 1; -1; 1/2; 2^70; "junk"; ""; []; [[]]; [0]; [1]; ["junk"]; [0, 0]; [-1, -1]; 1..5; {}; abs
    Local; poly(0); poly(1); var(1); 1 + var(1); 1/var(1); ideal(poly(0)); ideal(poly(1)); ideal(var(1)); intvec(0)
    [var(1), var(1)]; [poly(0), poly(0)]; [poly(1), poly(1)]; vector([poly(0)]); module([var(1), 0], [0, 0])
    matrix([[poly(0)]]); matrix([[var(1), 1, 0], [0, 1, 1]]); modp; modp_ideal; foreign; foreign_ideal
    [foreign, var(1)]; [modp, var(1)]; foreign_number; operator; ideal(operator); foreign_module"#;

/// What the interpreter says when a library proc trips over input that it should have refused.
const CONFUSIONS: [&str; 9] = [
    "unknown name",
    "out of range",
    "has no field",
    "cannot be indexed",
    "returns no value",
    "cannot compare",
    "cannot add",
    "cannot multiply",
    "a condition",
];

/// The arguments of the first call of `name` in the line.
fn arguments<'a>(line: &'a str, name: &str) -> Option<Vec<&'a str>> {
    let is_letter = |letter: char| letter.is_alphanumeric() || letter == '_';
    let opening = format!("{name}(");
    let mut calls = line.match_indices(&opening);
    let (at, _) = calls.find(|(at, _)| !line[..*at].ends_with(is_letter))?;
    let rest = &line[at + opening.len()..];
    let (mut found, mut start, mut depth, mut in_string) = (Vec::new(), 0, 0, false);
    for (at, letter) in rest.char_indices() {
        match letter {
            '"' => in_string = !in_string,
            _ if in_string => {}
            ',' | ')' if depth == 0 => {
                found.push(rest[start..at].trim());
                start = at + 1;
                if letter == ')' {
                    return Some(found);
                }
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// Each value in each place and in one more, and then some seeded draws for all places at once.
fn misuses<'a>(name: &str, sound: &[&'a str]) -> Vec<Vec<&'a str>> {
    let values: Vec<&str> = VALUES.split([';', '\n']).map(str::trim).collect();
    let mut calls = Vec::new();
    for place in 0..=sound.len() {
        let after = sound.get(place + 1..).unwrap_or_default();
        calls.extend(
            values
                .iter()
                .map(|value| [&sound[..place], &[*value], after].concat()),
        );
    }
    let mut hasher = DefaultHasher::new();
    let mut draw = || {
        name.hash(&mut hasher);
        values[hasher.finish() as usize % values.len()]
    };
    for _ in 0..20 * sound.len().saturating_sub(1) {
        calls.push(sound.iter().map(|_| draw()).collect());
    }
    calls
}

fn fault(name: &str, call: &[&str], error: Option<&str>, is_library: bool) -> Option<&'static str> {
    match error {
        Some(message) if message.contains("internal error") => Some("a panic"),
        _ if !is_library => None,
        None => (call.contains(&JUNK) && !TAKE_TEXT.contains(&name)).then_some("a success"),
        Some(message) if !message.contains(name) => Some("no mention of the function"),
        Some(message) => CONFUSIONS.into_iter().find(|words| message.contains(words)),
    }
}

/// `None` if the word is no function.
fn faults_of(name: &str) -> Option<Vec<String>> {
    let described = run(&[
        "-e",
        &format!("assert(typeof({name}) == \"proc\"); print({name}); help {name};"),
    ]);
    let is_library = described.output.lines().next()?.contains('(');
    let example: Vec<&str> = described
        .output
        .lines()
        .filter_map(|line| line.strip_prefix('>'))
        .collect();
    let mut calls = example.iter().enumerate();
    let first_call = calls.find_map(|(at, line)| Some((at, arguments(line, name)?)));
    let (setup, mut sound) = first_call.unwrap_or((0, vec!["1"]));
    sound.retain(|argument| !argument.contains(" = "));
    let calls = misuses(name, &sound);
    let show = |call: &[&str]| format!("{name}({})", call.join(", "));
    let lines: Vec<String> = calls.iter().map(|call| show(call) + ";").collect();
    let script = format!(
        "{OTHER_RINGS} {}\n{}",
        example[..setup].concat(),
        lines.join("\n")
    );
    let run = run_among(
        &[],
        &[
            "--json",
            "--keep-going",
            "--threads",
            "1",
            "--time-limit",
            "50",
        ],
        &script,
    );
    let mut errors = vec![None; calls.len() + 2];
    for line in run.output.lines() {
        let event: serde_json::Value = serde_json::from_str(line).unwrap();
        if let Some(message) = event["error"].as_str() {
            errors[event["line"].as_u64().unwrap() as usize] = Some(message.to_owned());
        }
    }
    if run.status > 1 || errors[1].is_some() {
        return Some(vec![format!(
            "{name}: status {}, {:?}, {:?}",
            run.status,
            errors[1],
            run.output.lines().last()
        )]);
    }
    let faults = calls.iter().zip(&errors[2..]).filter_map(|(call, error)| {
        let fault = fault(name, call, error.as_deref(), is_library)?;
        Some(format!("{}: {fault}: {error:?}", show(call)))
    });
    Some(faults.collect())
}

#[test]
fn no_misuse_panics_hangs_succeeds_or_confuses() {
    let listing = run(&["-e", "help;"]).output;
    let words = listing.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    let words: std::collections::BTreeSet<&str> = words.collect();
    let reports: Vec<Vec<String>> = words.into_iter().filter_map(faults_of).collect();
    assert!(
        reports.len() > 200,
        "only {} functions were found",
        reports.len()
    );
    let faults = reports.concat();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
