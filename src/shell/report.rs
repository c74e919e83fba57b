//! An error as people read it: the message, a caret under its place, and the chain of procs.

use crate::lang::{Error, Location, TraceStep};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

/// Of a longer chain, this many links are shown at each end.
const CHAIN_END: usize = 5;

pub fn plain(error: &Error) -> String {
    render(Level::ERROR, error, false)
}

pub fn coloured(error: &Error) -> String {
    render(Level::ERROR, error, true)
}

pub fn warning(warning: &Error, is_coloured: bool) -> String {
    render(Level::WARNING, warning, is_coloured)
}

fn render(level: Level, error: &Error, is_coloured: bool) -> String {
    let renderer = match is_coloured {
        true => Renderer::styled(),
        false => Renderer::plain(),
    };
    let title = level.primary_title(error.message());
    let shows_library = std::env::var_os("LOGRES_TRACE")
        .or(std::env::var_os("LOGRES_STDLIB"))
        .is_some();
    let mut trace = error.trace().to_vec();
    trace.retain(|step| shows_library || !step.location.source.is_library());
    let notes = chain(&trace)
        .into_iter()
        .map(|link| Level::NOTE.message(link));
    let group = Group::with_title(title)
        .elements(error.location().map(snippet))
        .elements(notes);
    renderer.render(&[group])
}

/// The first line of the place, since a statement may be a whole loop.
fn snippet(location: &Location) -> Snippet<'_, Annotation<'_>> {
    let (text, span) = (location.source.text(), location.span.range());
    let start = text[..span.start].rfind('\n').map_or(0, |at| at + 1);
    let line = text[start..].lines().next().unwrap_or_default();
    let within = |offset: usize| (offset - start).min(line.len());
    Snippet::source(line)
        .path(location.source.name())
        .line_start(location.line())
        .annotation(AnnotationKind::Primary.span(within(span.start)..within(span.end)))
}

fn chain(trace: &[TraceStep]) -> Vec<String> {
    if trace.len() < 2 {
        return Vec::new();
    }
    let describe = |(index, step): (usize, &TraceStep)| {
        let verb = if index == 0 { "raised" } else { "called" };
        let inside = match step.inside {
            Some("proc") => " in an anonymous proc".to_owned(),
            Some(name) => format!(" in `{name}`"),
            None => String::new(),
        };
        format!(
            "{verb}{inside} at {}:{}",
            step.location.source.name(),
            step.location.line()
        )
    };
    let steps: Vec<String> = trace.iter().enumerate().map(describe).collect();
    let repeats = steps.chunk_by(String::eq).map(|run| match run.len() {
        1 => run[0].clone(),
        count => format!("{} ({count} times)", run[0]),
    });
    let mut links: Vec<String> = repeats.collect();
    if links.len() > 2 * CHAIN_END + 1 {
        let hidden = CHAIN_END..links.len() - CHAIN_END;
        let summary = format!("and so on, through {} more places", hidden.len());
        links.splice(hidden, [summary]);
    }
    links
}
