//! What a prompt must know about its input before it runs it.

use super::{Script, StatementKind, brackets};
use crate::lang::{Error, ErrorKind, Source, Span};
use std::sync::Arc;

/// Whether `text` is the start of a program that needs more lines.
pub fn is_incomplete(text: &str) -> bool {
    let first_error = Script::new(Source::new("", text)).find_map(Result::err);
    first_error.is_some_and(|error| error.kind() == ErrorKind::Incomplete)
}

/// The warning for an `input` that was meant to go on with the one `before`, which ran without its `;`.
pub fn torn_statement(before: &str, input: &Arc<Source>) -> Option<Error> {
    let rest = input.text().trim_start();
    let goes_on = |sign: &char| "+-−*·⋅∙×∗/^,%".contains(*sign);
    let sign = rest.chars().next().filter(goes_on)?;
    if rest.starts_with("//") || rest.starts_with("/*") {
        return None;
    }
    let last = Script::new(Source::new("", before)).last()?.ok()?.body;
    let is_closed = brackets::marks(before, last.span.range().end)
        .next()
        .is_some();
    let stores = matches!(
        last.kind,
        StatementKind::Assign(..)
            | StatementKind::Declare(..)
            | StatementKind::Distribute(..)
            | StatementKind::Minpoly(_)
            | StatementKind::Update(_)
    );
    let start = input.text().len() - rest.len();
    (stores && !is_closed).then(|| {
        let message = format!(
            "this is a new statement: `{:.60}` has already run, without it. To go on over several lines, end each with its `{sign}`",
            &before[last.span.range()]
        );
        Error::new(message).at(input, Span::new(start, start + sign.len_utf8()), None)
    })
}

#[cfg(test)]
mod tests {
    use super::{Source, torn_statement};

    #[test]
    fn only_an_open_assignment_is_torn() {
        let is_torn = |before, input| torn_statement(before, &Source::new("", input)).is_some();
        assert!(is_torn("poly f = x // first part", "  - y;"));
        assert!(is_torn("1; ideal I = x", ", y;"));
        assert!(!is_torn("poly f = x;", "-f;"));
        assert!(!is_torn("f", "-f;"));
        assert!(!is_torn("f = x", "// a comment"));
        assert!(!is_torn("f = x", "f + y;"));
    }
}
