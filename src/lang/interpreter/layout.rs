//! Fits help to the width of a screen.

/// The width of lists of names, where the screen is no narrower.
pub const WIDTH: usize = 100;

/// The words in lines of at most `width` columns, each after `indent`. A longer word has a line to itself.
pub fn filled<'a>(words: impl IntoIterator<Item = &'a str>, indent: &str, width: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if columns(line) + 1 + columns(word) <= width => line.extend([" ", word]),
            _ => lines.push([indent, word].concat()),
        }
    }
    lines.join("\n")
}

/// A help text whose prose is no wider than `width`. Its tables, which are indented, and its example stay as they are.
pub fn wrapped(text: &str, width: usize) -> String {
    let is_prose = |line: &&str| !line.is_empty() && !line.starts_with([' ', '>']);
    let (mut rest, mut lines) = (text.lines().peekable(), Vec::new());
    while let Some(mut line) = rest.next_if(|line| !line.starts_with('>')) {
        if columns(line) <= width || !is_prose(&line) {
            lines.push(line.to_owned());
            continue;
        }
        // A sentence may go on in the next line, but the first line is a signature.
        let mut words: Vec<&str> = line.split_whitespace().collect();
        while !lines.is_empty()
            && !line.ends_with('.')
            && let Some(next) = rest.next_if(is_prose)
        {
            words.extend(next.split_whitespace());
            line = next;
        }
        lines.push(filled(words, "", width));
    }
    lines.extend(rest.map(str::to_owned));
    lines.join("\n")
}

/// One line for each name, with as much of the first sentence of its description as fits.
pub fn listing(entries: &[(&str, String)], width: usize) -> String {
    let longest = entries.iter().map(|(name, _)| name.len()).max();
    let longest = longest.unwrap_or(0);
    let line = |(name, description): &(&str, String)| {
        let sentence = first_sentence(description);
        let mut line = format!("  {name:longest$} ");
        for word in sentence.trim_end_matches('.').split_whitespace() {
            if line.len() + word.len() + " ..".len() >= width {
                return line + " ..";
            }
            line += &format!(" {word}");
        }
        line
    };
    entries.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// The dots of `a[1] + .. + a[n]` end none.
fn first_sentence(text: &str) -> &str {
    let mut stops = text.match_indices(". ").map(|(at, _)| &text[..at]);
    stops.find(|start| !start.ends_with('.')).unwrap_or(text)
}

fn columns(text: &str) -> usize {
    text.chars().count()
}

#[cfg(test)]
mod tests {
    use super::{listing, wrapped};

    #[test]
    fn a_listing_shows_the_first_sentence() {
        let entries = [("f", "The sum a + .. + z. More.".to_owned())];
        assert_eq!(listing(&entries, 80), "  f  The sum a + .. + z");
    }

    #[test]
    fn only_prose_is_wrapped_and_a_sentence_flows_on() {
        let table_and_example = "\n  a row  of a table\n> an_example(1, 2, 3);\nand what it shows";
        let text = "f(first, second)\nOne sentence on\ntwo lines.\nAnother.";
        let narrow = "f(first,\nsecond)\nOne sentence\non two\nlines.\nAnother.";
        let text = [text, table_and_example].concat();
        assert_eq!(wrapped(&text, 12), [narrow, table_and_example].concat());
        assert_eq!(wrapped(&text, 16), text);
    }
}
