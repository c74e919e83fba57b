//! Splits the attributes that stand above a proc. `build.rs` shares this file.

/// The attributes by which the interpreter finds a proc of the library.
pub const HOOKS: &[&str] = &[
    "answers",
    "converts_to",
    "equality",
    "in_quotient",
    "longer_form",
    "shows",
    "typesets",
];

/// Each attribute in a text such as `@offered @shows(f, g)`, with its arguments.
pub fn split(text: &str) -> impl Iterator<Item = (&str, Vec<&str>)> {
    let is_letter = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    let code = text.lines().filter_map(|line| line.split("//").next());
    code.flat_map(|line| line.split('@').skip(1))
        .map(move |attribute| {
            let rest = attribute.trim_start_matches(is_letter);
            let inside = rest.strip_prefix('(').and_then(|rest| rest.split_once(')'));
            let arguments = inside.into_iter().flat_map(|(inside, _)| inside.split(','));
            (
                &attribute[..attribute.len() - rest.len()],
                arguments.map(str::trim).collect(),
            )
        })
}
