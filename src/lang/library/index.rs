//! Finds the procs of the standard library without parsing it. `build.rs` shares this file.

use super::attributes;
use std::path::Path;

pub struct Entry<'a> {
    pub name: &'a str,
    pub file: usize,
    pub visibility: Visibility,
    pub namespace: Namespace,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Visibility {
    /// It has a help text, and users see it.
    Public,
    /// The files that use its file see it.
    Offered,
    Private,
}

/// The proc `name` has the attribute `@role(subject)`.
pub struct Hook<'a> {
    pub role: &'a str,
    pub subject: &'a str,
    pub name: &'a str,
    pub file: usize,
}

impl<'a> Hook<'a> {
    pub fn key(&self) -> (&'a str, &'a str) {
        (self.subject, self.role)
    }
}

/// The library may use a name that one of Singular's libraries has too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Namespace {
    Own,
    Wrappers,
}

impl<'a> Entry<'a> {
    pub fn key(&self) -> (&'a str, Namespace) {
        (self.name, self.namespace)
    }
}

/// The library of Singular whose names this file holds: `sing` for `singular/lib/sing.lr` and `singular/lib/sing/*.lr`.
pub fn wrapped_library(path: &str) -> Option<&str> {
    path.strip_prefix("singular/lib/")?.split(['/', '.']).next()
}

/// The path inside `folder` and the text of each `.lr` file below it, sorted by path.
pub fn read_folder(folder: &Path) -> std::io::Result<Vec<(String, String)>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        let (path, name) = (entry.path(), entry.file_name());
        let name = name.to_string_lossy();
        if path.is_dir() {
            let inner = read_folder(&path)?.into_iter();
            files.extend(inner.map(|(path, text)| (format!("{name}/{path}"), text)));
        } else if name.ends_with(".lr") {
            files.push((name.into_owned(), std::fs::read_to_string(path)?));
        }
    }
    files.sort();
    Ok(files)
}

/// The procs whose definitions start a line, and their hooks, each sorted by its key.
pub fn scan(files: &[(String, String)]) -> Result<(Vec<Entry<'_>>, Vec<Hook<'_>>), String> {
    let (mut entries, mut hooks) = (Vec::new(), Vec::new());
    for (file, (path, text)) in files.iter().enumerate() {
        let (mut has_help, mut declared) = (false, Vec::new());
        for line in text.lines() {
            if line.starts_with('@') {
                declared.extend(attributes::split(line));
                continue;
            }
            let header = line.strip_prefix("proc ");
            if let Some(name) = header.and_then(|header| header.split(['(', '{']).next()) {
                let entry = entry(name.trim(), file, path, has_help, &declared);
                let roles = declared.iter();
                for (role, subjects) in roles.filter(|(role, _)| attributes::HOOKS.contains(role)) {
                    hooks.extend(subjects.iter().map(|subject| Hook {
                        role,
                        subject,
                        name: entry.name,
                        file,
                    }));
                }
                entries.push(entry);
            }
            has_help = line.starts_with("///");
            declared.clear();
        }
    }
    entries.sort_by_key(|entry| (entry.key(), entry.visibility));
    hooks.sort_by_key(Hook::key);
    let twice = |what: String, first: usize, second: usize| {
        let (first, second) = (&files[first].0, &files[second].0);
        Err(format!(
            "{what} is in both stdlib/{first} and stdlib/{second}"
        ))
    };
    for namesakes in entries.chunk_by(|a, b| a.key() == b.key()) {
        for (place, second) in namesakes.iter().enumerate() {
            let clashes = |first: &&Entry| {
                first.file == second.file || second.visibility != Visibility::Private
            };
            if let Some(first) = namesakes[..place].iter().find(clashes) {
                return twice(format!("the proc {}", first.name), first.file, second.file);
            }
        }
    }
    match hooks.windows(2).find(|pair| pair[0].key() == pair[1].key()) {
        Some([a, b]) => twice(format!("@{}({})", a.role, a.subject), a.file, b.file),
        _ => Ok((entries, hooks)),
    }
}

fn entry<'a>(
    name: &'a str,
    file: usize,
    path: &str,
    has_help: bool,
    declared: &[(&str, Vec<&str>)],
) -> Entry<'a> {
    let is_offered = declared.iter().any(|(name, _)| *name == "offered");
    Entry {
        name,
        file,
        visibility: match (has_help, is_offered) {
            (true, _) => Visibility::Public,
            (false, true) => Visibility::Offered,
            (false, false) => Visibility::Private,
        },
        namespace: match wrapped_library(path) {
            Some(_) if has_help => Namespace::Wrappers,
            _ => Namespace::Own,
        },
    }
}
