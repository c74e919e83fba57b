//! What `help` prints.

use super::Interpreter;
use super::keywords::KEYWORDS;
use crate::lang::syntax::Name;
use crate::lang::{Result, Value};

const WIDTH: usize = 100;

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

    pub(super) fn help(&mut self, name: Option<Name>) -> Result<String> {
        let Some(name) = name else {
            return Ok(self.overview());
        };
        let word = name.symbol.text();
        // The function `ring` is described with the statement.
        if let Some(text) = keyword_help(word).filter(|_| word == "ring") {
            return Ok(text);
        }
        if let Some(function) = self.callee(name)? {
            return Ok(function_help(&function));
        }
        if self.bound_value(name)?.is_none()
            && let Some(text) =
                keyword_help(word).map_or_else(|| self.look_for(word), |text| Ok(Some(text)))?
        {
            return Ok(text);
        }
        Ok(format!("{word} is {}", self.look_up(name)?.describe()))
    }

    /// What `help "words";` prints.
    pub(super) fn search(&self, words: &str) -> Result<String> {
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
        let loaded = self.library.wrapper_names(&self.wrapped);
        let loaded = (!loaded.is_empty()).then_some(Section {
            topic: "loaded",
            title: "Procedures of the libraries of Singular that LIB has loaded",
            names: loaded,
        });
        let statements = Section {
            topic: "statements",
            title: "Statements",
            names: Self::keywords().collect(),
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
            text += &format!("\n\n{topic}: {title}");
            let mut column = WIDTH;
            for name in names {
                if column + 1 + name.len() > WIDTH {
                    text += "\n ";
                    column = 1;
                }
                text += &format!(" {name}");
                column += 1 + name.len();
            }
        }
        text
    }

    /// The topic of this name, or else the entries that mention all the words, with matching names first.
    fn look_for(&self, words: &str) -> Result<Option<String>> {
        let (sections, query) = (self.sections(), words.to_lowercase().replace('ö', "oe"));
        if let Some(Section { title, names, .. }) =
            sections.iter().find(|section| section.topic == query)
        {
            return Ok(Some(format!("{title}\n{}", listing(&self.entries(names)?))));
        }
        let names: Vec<_> = sections
            .into_iter()
            .flat_map(|section| section.names)
            .collect();
        let mentions = |text: &str| {
            let text = text.to_lowercase();
            query.split_whitespace().all(|word| text.contains(word))
        };
        let mut entries = self.entries(&names)?;
        entries.retain(|(name, description)| mentions(&format!("{name} {description}")));
        entries.sort_by_key(|(name, _)| !mentions(name));
        let heading = format!("These mention \"{words}\":");
        Ok((!entries.is_empty()).then(|| format!("{heading}\n{}", listing(&entries))))
    }

    /// Each name with its help text on one line, less the signature and the example.
    fn entries(&self, names: &[&'static str]) -> Result<Vec<(&'static str, String)>> {
        let entry = |&name: &&'static str| {
            let function = match self.library.find_wrapper(name, &self.wrapped)? {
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
    match function {
        Value::Builtin(builtin) => builtin.help.to_owned(),
        Value::Proc(closure) => format!("{function}\n{}", closure.procedure.help)
            .trim_end()
            .to_owned(),
        _ => function.describe(),
    }
}

/// One line for each entry, with as much of its first sentence as fits.
fn listing(entries: &[(&str, String)]) -> String {
    let width = entries
        .iter()
        .map(|(name, _)| name.len())
        .max()
        .unwrap_or(0);
    let line = |(name, description): &(&str, String)| {
        let sentence = description.split(". ").next().unwrap_or_default();
        let mut line = format!("  {name:width$} ");
        for word in sentence.trim_end_matches('.').split_whitespace() {
            if line.len() + word.len() + " ..".len() >= WIDTH {
                return line + " ..";
            }
            line += &format!(" {word}");
        }
        line
    };
    entries.iter().map(line).collect::<Vec<_>>().join("\n")
}
