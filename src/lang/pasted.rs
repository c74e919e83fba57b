//! Characters that come with a formula pasted from a typeset page.

use std::borrow::Cow;

/// The ASCII sign or digit that this one is the superscript of.
pub fn lowered(letter: char) -> Option<char> {
    let position = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().position(|raised| raised == letter)?;
    "0123456789-".chars().nth(position)
}

/// The formula as it is typed in a language where factors may stand side by side.
pub fn typed_formula(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let (mut typed, mut previous) = (String::new(), ' ');
    for letter in text.chars() {
        match (lowered(previous), lowered(letter)) {
            (None, Some(_)) => typed.push('^'),
            (Some(_), None) => typed.push(' '),
            _ => {}
        }
        match lowered(letter).unwrap_or(letter) {
            '−' => typed.push('-'),
            '·' | '⋅' | '∙' | '×' | '∗' => typed.push('*'),
            '∂' => typed.push_str(" D"),
            '_' if previous == '∂' => {}
            '\u{200b}' | '\u{feff}' => typed.push(' '),
            other => typed.push(other),
        }
        previous = letter;
    }
    typed.into()
}

/// Names a character that has no meaning where it stands, with what to type if it looks like something that has.
pub fn describe_character(letter: char) -> String {
    let code = u32::from(letter);
    if letter.is_control() {
        return format!("the character U+{code:04X}");
    }
    let advice = plain(letter).map(|plain| format!("; did you mean `{plain}`?"));
    let advice = advice.unwrap_or_default();
    format!("the character `{letter}` (U+{code:04X}){advice}")
}

fn plain(letter: char) -> Option<String> {
    let shifted = |first: char, to: u8| char::from(to + (letter as u32 - first as u32) as u8);
    Some(match letter {
        '！'..='～' => shifted('！', b'!').into(),
        '𝑎'..='𝑧' => shifted('𝑎', b'a').into(),
        '𝐴'..='𝑍' => shifted('𝐴', b'A').into(),
        '₀'..='₉' => format!("({})", shifted('₀', b'0')),
        '‐'..='―' | 'ー' => "-".into(),
        '“' | '”' | '„' | '«' | '»' => "\"".into(),
        '÷' | '⁄' | '∕' => "/".into(),
        'ˆ' => "^".into(),
        '…' => "..".into(),
        _ => return None,
    })
}
