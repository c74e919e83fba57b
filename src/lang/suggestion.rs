//! The nearest name to a misspelt one.

/// `; did you mean ..?`, or nothing if no candidate is close.
pub fn suggest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let allowed = match wrong.len() {
        0..=2 => 0,
        length => ((length + 1) / 3).min(4),
    };
    let close = candidates.into_iter().filter(|name| {
        *name != wrong
            && name.len().abs_diff(wrong.len()) <= allowed
            && !differ_by_prefix(wrong, name)
    });
    let nearest = close
        .map(|name| (distance(wrong.as_bytes(), name.as_bytes()), name))
        .min();
    match nearest {
        Some((distance, name)) if distance <= allowed => format!("; did you mean `{name}`?"),
        _ => String::new(),
    }
}

/// `corank` is no slip for `rank`, but another notion.
fn differ_by_prefix(a: &str, b: &str) -> bool {
    a.len().abs_diff(b.len()) > 1 && (a.ends_with(b) || b.ends_with(a))
}

/// How many letters must be added, dropped or swapped with a neighbour, whatever their case. To replace one thus counts
/// twice: in a short word that mostly makes another word, as with `load` and `lead`.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let mut before: Vec<usize> = Vec::new();
    let mut previous: Vec<usize> = (0..=b.len()).collect();
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best = previous[j + 1].min(row[j]) + 1;
            if a[i].eq_ignore_ascii_case(&b[j]) {
                best = best.min(previous[j]);
            }
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(before[j - 1] + 1);
            }
            row.push(best);
        }
        before = std::mem::replace(&mut previous, row);
    }
    previous[b.len()]
}

#[cfg(test)]
mod tests {
    use super::suggest;

    const NAMES: [&str; 7] = ["rank", "kernel", "lead", "sort", "std", "milnor", "vector"];

    #[test]
    fn a_slip_is_recognised() {
        for (wrong, right) in [
            ("milnar", "milnor"),
            ("Milnor", "milnor"),
            ("ilnor", "milnor"),
            ("sdt", "std"),
            ("rnak", "rank"),
            ("kernell", "kernel"),
        ] {
            assert_eq!(suggest(wrong, NAMES), format!("; did you mean `{right}`?"));
        }
    }

    #[test]
    fn another_word_is_no_slip() {
        for word in ["corank", "cokernel", "load", "sqrt", "factor", "st"] {
            assert_eq!(suggest(word, NAMES), "", "{word}");
        }
    }
}
