//! The cells that this kernel has run, for front ends that recall them.
//!
//! The crate `jupyter-protocol` refuses a search with no `n`, and has no entry for a cell with no output.

use serde_json::{Value as Json, json};
use std::collections::HashSet;

/// Nothing is kept from earlier kernels, so there is one session.
const SESSION: i64 = 1;

/// The code of each cell and the text of its last result. The first has the number 1.
#[derive(Default)]
pub struct History(Vec<(String, Option<String>)>);

impl History {
    pub fn record(&mut self, code: &str, result: Option<String>) {
        self.0.push((code.to_owned(), result));
    }

    pub fn reply(&self, query: &Json) -> Result<Json, String> {
        let mut cells: Vec<_> = (1..).zip(&self.0).collect();
        let number = |name: &str| query[name].as_i64();
        let mut most = number("n");
        match query["hist_access_type"].as_str().unwrap_or_default() {
            "tail" => {}
            "range" => {
                // The session 0 is the current one.
                let is_ours = [0, SESSION].contains(&number("session").unwrap_or(0));
                let stop = number("stop").filter(|stop| *stop != 0);
                let wanted = number("start").unwrap_or(0)..stop.unwrap_or(i64::MAX);
                cells.retain(|(line, _)| is_ours && wanted.contains(line));
                most = None;
            }
            "search" => {
                let pattern = query["pattern"].as_str().unwrap_or("*");
                let (mut seen, unique) = (HashSet::new(), query["unique"] == true);
                // Of equal cells the latest stays.
                cells.reverse();
                cells.retain(|(_, (code, _))| {
                    matches(pattern, code) && (!unique || seen.insert(code))
                });
                cells.reverse();
            }
            other => {
                return Err(format!(
                    "hist_access_type must be range, tail or search, not \"{other}\""
                ));
            }
        }
        let most = most.and_then(|most| usize::try_from(most).ok());
        let latest = &cells[cells.len().saturating_sub(most.unwrap_or(usize::MAX))..];
        let entries = latest
            .iter()
            .map(|(line, (code, result))| match query["output"] == true {
                true => json!([SESSION, line, [code, result]]),
                false => json!([SESSION, line, code]),
            });
        Ok(json!({"status": "ok", "history": entries.collect::<Json>()}))
    }
}

/// `*` stands for any text, and `?` for any character.
fn matches(pattern: &str, text: &str) -> bool {
    let letters: Vec<char> = text.chars().collect();
    // For each start of the text, whether the pattern so far gives it.
    let mut reached = vec![false; letters.len() + 1];
    reached[0] = true;
    for sign in pattern.chars() {
        if sign == '*' {
            let first = reached.iter().position(|is_reached| *is_reached);
            reached[first.unwrap_or(letters.len() + 1)..].fill(true);
            continue;
        }
        for (index, letter) in letters.iter().enumerate().rev() {
            reached[index + 1] = reached[index] && (sign == '?' || sign == *letter);
        }
        reached[0] = false;
    }
    reached[letters.len()]
}
