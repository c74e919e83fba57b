//! The prompt shows only both ends of a huge result.

/// A result is huge beyond one of these: about two screens.
const MAX_CHARACTERS: usize = 10_000;
const MAX_LINES: usize = 200;
/// What is kept at each end.
const KEPT_CHARACTERS: usize = 800;
const KEPT_LINES: usize = 10;

/// `None` if the text is short enough.
pub fn abridged(text: &str) -> Option<String> {
    let length = text.chars().count();
    if length <= MAX_CHARACTERS && text.lines().count() <= MAX_LINES {
        return None;
    }
    let (head, _) = kept(text.char_indices())?;
    let (last, letter) = kept(text.char_indices().rev())?;
    let tail = last + letter.len_utf8();
    let hidden = text[head..tail].chars().count();
    Some(format!(
        "{} ..\n// {hidden} of {length} characters are left out; `print(_);` shows all, and `write(\"file\", _);` writes it\n.. {}",
        &text[..head],
        &text[tail..]
    ))
}

/// The first letter that is not kept. A cut inside a number or a name would show a wrong one, so it avoids those.
fn kept(letters: impl Iterator<Item = (usize, char)>) -> Option<(usize, char)> {
    let (mut lines, mut cut) = (0, None);
    for (count, (offset, letter)) in letters.enumerate() {
        lines += usize::from(letter == '\n');
        if "+-, \n".contains(letter) {
            cut = Some((offset, letter));
        }
        if count == KEPT_CHARACTERS || lines == KEPT_LINES {
            return cut.or(Some((offset, letter)));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ends_are_kept_and_the_rest_is_counted() {
        assert_eq!(abridged(&"é".repeat(MAX_CHARACTERS)), None);
        for text in ["é".repeat(20_000), "\n".repeat(300), "123+".repeat(9_000)] {
            let short = abridged(&text).unwrap();
            let (head, rest) = short.split_once(" ..\n// ").unwrap();
            let (note, tail) = rest.split_once("\n.. ").unwrap();
            assert!(text.starts_with(head) && text.ends_with(tail));
            let hidden: usize = note.split(' ').next().unwrap().parse().unwrap();
            let shown = head.chars().count() + tail.chars().count();
            assert_eq!(hidden + shown, text.chars().count());
            assert!(!text.contains('+') || head.ends_with("123") && tail.starts_with("123"));
        }
    }
}
