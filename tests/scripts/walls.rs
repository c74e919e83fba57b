//! Holds the files of `stdlib/` to what they say that they use, and its subjects to their layers.

use crate::{files, root, verdict};
use libtest_mimic::Failed;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
struct File {
    uses: BTreeSet<String>,
    /// Each proc but the wrappers, and whether it is marked `@offered`, or has a help text, or neither.
    procs: BTreeMap<String, Reach>,
    /// The names that its procs read without binding them.
    free: BTreeSet<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Reach {
    Private,
    Offered,
    Public,
}

/// Words, strings and signs, without comments.
fn tokens(mut rest: &str) -> Vec<&str> {
    let is_letter = |letter: char| letter.is_alphanumeric() || "_@#".contains(letter);
    let mut found = Vec::new();
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '/' if rest.starts_with("//") => rest.find('\n').unwrap_or(rest.len()),
            '"' => {
                let mut is_escaped = true;
                let closes = |letter| {
                    let was_escaped = is_escaped;
                    is_escaped = !was_escaped && letter == '\\';
                    !was_escaped && letter == '"'
                };
                rest.find(closes).map_or(rest.len(), |at| at + 1)
            }
            _ if rest.starts_with("==") || rest.starts_with("..") => 2,
            _ if is_letter(first) => rest.find(|next| !is_letter(next)).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        let token;
        (token, rest) = rest.split_at(length);
        found.extend((!first.is_whitespace() && !token.starts_with("//")).then_some(token));
    }
    found
}

/// `code` starts at the name of the proc. A name before `(` is free unless it is bound to a proc.
fn free_names<'a>(code: &[&'a str]) -> Vec<&'a str> {
    let at = |place: usize| code.get(place).copied().unwrap_or_default();
    let (mut bound, mut procs, mut in_parameters) = (Vec::new(), Vec::new(), true);
    for place in 1..code.len() {
        in_parameters = (in_parameters || at(place) == "proc") && at(place) != "{";
        let mut after = place + 1;
        // `a, b = ..`, but not `f(a, b = ..)`.
        let start = code[..place]
            .iter()
            .rposition(|token| ";{}(".contains(token));
        while at(after) == "," && start.is_some_and(|start| at(start) != "(") {
            after += 2;
        }
        if ["=", "in"].contains(&at(after)) || in_parameters && [",", ")"].contains(&at(place + 1))
        {
            bound.push(at(place));
            procs.extend(
                [at(place - 1), at(place + 2)]
                    .contains(&"proc")
                    .then(|| at(place)),
            );
        }
    }
    let is_free = |&place: &usize| match (at(place - 1), at(place + 1)) {
        (".", _) | ("{" | ",", ":") => false,
        (_, "(") => !procs.contains(&at(place)),
        _ => !bound.contains(&at(place)) && at(place) != "ring",
    };
    (1..code.len()).filter(is_free).map(at).collect()
}

fn read(path: &str, text: &str) -> File {
    let (mut file, mut reach) = (File::default(), Reach::Private);
    for line in text.lines() {
        match tokens(line).as_slice() {
            ["use", names @ ..] => {
                let quoted = names.iter().filter(|token| token.starts_with('"'));
                file.uses
                    .extend(quoted.map(|name| name.trim_matches('"').to_owned()));
            }
            ["proc", name, ..] if line.starts_with("proc ") => {
                if reach != Reach::Public || !path.starts_with("singular/lib/") {
                    file.procs.insert((*name).to_owned(), reach);
                }
                reach = Reach::Private;
            }
            _ if line.starts_with("///") => reach = Reach::Public,
            words if words.contains(&"@offered") => reach = Reach::Offered,
            _ => {}
        }
    }
    let code: Vec<&str> = text.lines().filter(|line| !line.starts_with('@')).collect();
    for definition in code.join("\n").split("\nproc ").skip(1) {
        let names = free_names(&tokens(definition));
        file.free.extend(names.into_iter().map(str::to_owned));
    }
    file
}

fn faults_of(library: &BTreeMap<String, File>, layers: &[&str], rust: &str) -> Vec<String> {
    let layer = |path: &str| {
        layers
            .iter()
            .position(|name| path.split('/').next() == Some(name))
    };
    let (mut faults, mut wanted) = (Vec::new(), BTreeSet::new());
    for (path, file) in library {
        let mut needed = BTreeSet::new();
        for name in file
            .free
            .iter()
            .filter(|name| !file.procs.contains_key(*name))
        {
            let homes = library
                .iter()
                .filter_map(|(path, file)| Some((path, *file.procs.get(name)?)));
            match homes.max_by_key(|(_, reach)| *reach != Reach::Private) {
                Some((home, Reach::Private)) => {
                    faults.push(format!("{path} needs {name}, which {home} does not offer"))
                }
                Some((home, _)) => drop((needed.insert(home.clone()), wanted.insert(name))),
                None => {}
            }
        }
        faults.extend(
            needed
                .difference(&file.uses)
                .map(|other| format!("{path} must use {other}")),
        );
        faults.extend(
            file.uses
                .difference(&needed)
                .map(|other| format!("{path} does not need {other}")),
        );
        let later = file.uses.iter().filter(|other| layer(other) > layer(path));
        faults.extend(later.map(|other| format!("{path} uses {other}, of a later layer")));
        faults.extend(
            layer(path)
                .is_none()
                .then(|| format!("{path} is in no layer")),
        );
    }
    for (name, reach) in library.values().flat_map(|file| &file.procs) {
        if *reach == Reach::Offered
            && !wanted.contains(name)
            && !rust.contains(&format!("\"{name}\""))
        {
            faults.push(format!("{name} is offered, but nothing uses it"));
        }
    }
    faults
}

pub fn check() -> Result<(), Failed> {
    let folder = root().join("stdlib");
    let table = std::fs::read_to_string(folder.join("README.md"))?;
    let rows = table.lines().filter_map(|line| line.strip_prefix("| `"));
    let layers: Vec<&str> = rows.filter_map(|row| row.split('`').next()).collect();
    let mut library = BTreeMap::new();
    for path in files("stdlib", "lr") {
        let name = path.strip_prefix(&folder)?.with_extension("");
        let name = name.to_string_lossy().replace('\\', "/");
        library.insert(name.clone(), read(&name, &std::fs::read_to_string(&path)?));
    }
    let rust = files("src", "rs").into_iter().map(std::fs::read_to_string);
    verdict(faults_of(
        &library,
        &layers,
        &rust.collect::<Result<String, _>>()?,
    ))
}

/// The check itself, on a library with one fault of each kind.
pub fn check_faulty() -> Result<(), Failed> {
    let texts = [
        (
            "low/a",
            "use \"high/b\", \"high/c\";\nproc hidden() { return up(); }\n@offered\nproc idle() {}",
        ),
        (
            "high/b",
            "\n@offered\nproc up(n) { idle = n; return [hidden(), map(top, idle)]; }",
        ),
        ("high/c", "\n/// Help.\nproc top() {}"),
        ("stray/d", ""),
    ];
    let library = texts.map(|(path, text)| (path.to_owned(), read(path, text)));
    let expected = [
        "high/b needs hidden, which low/a does not offer",
        "high/b must use high/c",
        "low/a does not need high/c",
        "low/a uses high/b, of a later layer",
        "low/a uses high/c, of a later layer",
        "stray/d is in no layer",
        "idle is offered, but nothing uses it",
    ];
    assert_eq!(faults_of(&library.into(), &["low", "high"], ""), expected);
    Ok(())
}

pub fn check_parser() -> Result<(), Failed> {
    let knows_library =
        |path: &_| std::fs::read_to_string(path).is_ok_and(|text| text.contains("library::"));
    let faulty = files("src/lang/syntax", "rs")
        .into_iter()
        .filter(knows_library);
    verdict(
        faulty
            .map(|path| format!("{} depends on lang/library", path.display()))
            .collect(),
    )
}
