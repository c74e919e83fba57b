//! What `help` prints.

use super::Interpreter;
use super::keywords::{KEYWORDS, OPERATORS, ORDERINGS, is_ordering};
use super::layout::{WIDTH, filled, listing, wrapped};
use crate::lang::foreign::equivalent;
use crate::lang::syntax::Name;
use crate::lang::{Result, Value};

/// Where a word that is searched for stands in a text, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Word,
    WordStart,
    Inside,
}

struct Section {
    topic: &'static str,
    title: &'static str,
    names: Vec<&'static str>,
}

impl Interpreter {
    /// What `help word;` prints at top level.
    #[cfg(feature = "jupyter")]
    pub fn explain(&mut self, word: &str) -> Result<String> {
        let symbol = crate::lang::symbol::Symbol::new(word);
        self.help(Some(Name { symbol, slot: None }))
    }

    pub fn keywords() -> impl Iterator<Item = &'static str> {
        KEYWORDS.iter().map(|(keyword, _)| *keyword)
    }

    pub fn topics(&self) -> impl Iterator<Item = &'static str> {
        self.sections().into_iter().map(|section| section.topic)
    }

    pub(super) fn print_help(&self, text: &str) -> Result<()> {
        match self.output.columns() {
            Some(width) => self.print(&wrapped(text, width)),
            None => self.print(text),
        }
    }

    fn list_width(&self) -> usize {
        self.output
            .columns()
            .map_or(WIDTH, |width| width.min(WIDTH))
    }

    pub(super) fn help(&mut self, name: Option<Name>) -> Result<String> {
        let Some(name) = name else {
            return Ok(self.overview());
        };
        let word = name.symbol.text();
        // These functions are described with their statements.
        if let Some(text) = keyword_help(word).filter(|_| ["ring", "minpoly"].contains(&word)) {
            return Ok(text);
        }
        if let Some(function) = self.callee(name)? {
            return Ok(function_help(&function));
        }
        if self.bound_value(name)?.is_none() && self.library.wrapped_in(word).is_none() {
            let found = match (keyword_help(word), equivalent(word)) {
                (Some(text), _) => Some(text),
                (None, Some(own)) => Some(format!("For `{word}`, use {own}.")),
                (None, None) => self.look_for(word)?,
            };
            if let Some(text) = found {
                return Ok(text);
            }
        }
        Ok(format!("{word} is {}", self.look_up(name)?.describe()))
    }

    /// What `help "words";` prints.
    pub(super) fn search(&self, words: &str) -> Result<String> {
        if is_ordering(words) {
            return Ok(ORDERINGS.to_owned());
        }
        let found = self.look_for(words)?;
        Ok(found.unwrap_or_else(|| format!("No help text mentions \"{words}\".")))
    }

    fn sections(&self) -> Vec<Section> {
        let contents = self.library.contents().into_iter();
        let functions = contents.map(|(topic, mut names)| {
            names.retain(|name| keyword_help(name).is_none());
            Section {
                topic: topic.name,
                title: topic.title,
                names,
            }
        });
        let loaded = self.library.wrapper_names(self.wrapped());
        let loaded = (!loaded.is_empty()).then_some(Section {
            topic: "loaded",
            title: "Procedures of the libraries of Singular that LIB has loaded",
            names: loaded,
        });
        let statements = Section {
            topic: "statements",
            title: "Statements",
            names: Self::keywords().chain(["operators", "orderings"]).collect(),
        };
        std::iter::once(statements)
            .chain(functions)
            .chain(loaded)
            .collect()
    }

    fn overview(&self) -> String {
        let mut text = String::from(
            "`help NAME;` explains a function, `help TOPIC;` describes a topic, and `help \"words\";` searches.",
        );
        for Section {
            topic,
            title,
            names,
        } in self.sections()
        {
            let names = filled(names, "  ", self.list_width());
            text += &format!("\n\n{topic}: {title}\n{names}");
        }
        text
    }

    /// The topic of this name, or else the entries that mention all the words, with matching names first.
    /// A match inside a word counts only if there is no other.
    fn look_for(&self, words: &str) -> Result<Option<String>> {
        let (sections, query) = (self.sections(), words.to_lowercase().replace('ö', "oe"));
        if let Some(Section { title, names, .. }) =
            sections.iter().find(|section| section.topic == query)
        {
            let lines = listing(&self.entries(names)?, self.list_width());
            return Ok(Some(format!("{title}\n{lines}")));
        }
        let names: Vec<_> = sections
            .into_iter()
            .flat_map(|section| section.names)
            .collect();
        let rank = |entry: (&'static str, String)| {
            let (name, description) = (entry.0.to_lowercase(), entry.1.to_lowercase());
            let anywhere = worst_match(&format!("{name} {description}"), &query)?;
            let in_name = worst_match(&name, &query);
            Some((anywhere, in_name, entry))
        };
        let mut found: Vec<_> = self.entries(&names)?.into_iter().filter_map(rank).collect();
        if found
            .iter()
            .any(|(anywhere, ..)| *anywhere != Match::Inside)
        {
            found.retain(|(anywhere, ..)| *anywhere != Match::Inside);
        }
        found.sort_by_key(|(anywhere, in_name, _)| (in_name.is_none(), *in_name, *anywhere));
        let entries: Vec<_> = found.into_iter().map(|(.., entry)| entry).collect();
        let lines = listing(&entries, self.list_width());
        Ok((!entries.is_empty()).then(|| format!("These mention \"{words}\":\n{lines}")))
    }

    /// Each name with its help text on one line, less the signature and the example.
    fn entries(&self, names: &[&'static str]) -> Result<Vec<(&'static str, String)>> {
        let entry = |&name: &&'static str| {
            let function = match self.library.find_wrapper(name, self.wrapped())? {
                None => self.library.find(name)?,
                wrapper => wrapper,
            };
            let help = keyword_help(name).or_else(|| function.as_ref().map(function_help));
            let help = help.unwrap_or_default();
            let lines = help
                .lines()
                .skip(1)
                .take_while(|line| !line.starts_with('>'));
            Ok((name, lines.collect::<Vec<_>>().join(" ")))
        };
        names.iter().map(entry).collect()
    }
}

fn keyword_help(word: &str) -> Option<String> {
    let word = match word {
        _ if matches!(word, "ordering" | "orderings") || is_ordering(word) => {
            return Some(ORDERINGS.to_owned());
        }
        "operators" | "and" | "or" | "not" | "div" | "mod" => return Some(OPERATORS.to_owned()),
        "else" => "if",
        "exit" => "quit",
        "return" => "proc",
        "break" | "continue" | "in" => "for",
        _ => word,
    };
    let found = KEYWORDS.iter().find(|(keyword, _)| *keyword == word);
    found.map(|(_, help)| (*help).to_owned())
}

fn function_help(function: &Value) -> String {
    let (mut text, follows) = match function {
        Value::Builtin(builtin) => (builtin.help.to_owned(), builtin.follows),
        Value::Proc(closure) => {
            let text = format!("{function}\n{}", closure.procedure.help);
            (
                text.trim_end().to_owned(),
                closure.procedure.declared.follows,
            )
        }
        _ => return function.describe(),
    };
    if let Some(sentence) = follows.sentence() {
        let example = text.find("\n>").unwrap_or(text.len());
        text.insert_str(example, &format!("\n{sentence}"));
    }
    text
}

/// How a text in lower case holds the one of the words that it matches least well; `None` if it lacks one.
fn worst_match(text: &str, words: &str) -> Option<Match> {
    let best = |word: &str| {
        let kind = |(at, _)| {
            let is_letter = char::is_alphanumeric;
            match (
                text[..at].ends_with(is_letter),
                text[at + word.len()..].starts_with(is_letter),
            ) {
                (false, false) => Match::Word,
                (false, true) => Match::WordStart,
                (true, _) => Match::Inside,
            }
        };
        text.match_indices(word).map(kind).min()
    };
    words
        .split_whitespace()
        .try_fold(Match::Word, |worst, word| Some(worst.max(best(word)?)))
}
