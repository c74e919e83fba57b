//! Compares answers as mathematics, with no help from the code under test.
//!
//! A scalar is evaluated at fixed pseudo-random points modulo a prime, so term order, spacing and
//! the way a fraction is written do not matter.

use serde_json::Value;
use std::hash::{DefaultHasher, Hash, Hasher};

/// The largest prime below 2^64 but one, which no case has a reason to mention.
const PRIME: u128 = (1 << 64) - 83;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Equal,
    Unordered,
    UpToFactors,
}

pub enum Tree {
    Scalar(String),
    /// A quoted string.
    Text(String),
    List(Vec<Tree>),
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Fingerprint {
    Values(Vec<u128>),
    /// What is no expression, without its spaces.
    Letters(String),
    List(Vec<Fingerprint>),
}

impl Tree {
    /// Splits `[a, [b, "c"]]` into nested lists of scalars.
    pub fn parse(source: &str) -> Tree {
        let source = source.trim();
        let between = |open, close| source.strip_prefix(open)?.strip_suffix(close);
        if let Some(text) = between('"', '"') {
            return Tree::Text(text.to_owned());
        }
        let Some(body) = between('[', ']') else {
            return Tree::Scalar(source.to_owned());
        };
        if body.trim().is_empty() {
            return Tree::List(Vec::new());
        }
        let (mut depth, mut quoted) = (0, false);
        let items = body.split(|letter| {
            quoted ^= letter == '"';
            if !quoted {
                depth += i32::from("[(".contains(letter)) - i32::from("])".contains(letter));
            }
            letter == ',' && depth == 0 && !quoted
        });
        Tree::List(items.map(Tree::parse).collect())
    }

    pub fn from_json(value: &Value) -> Tree {
        match value {
            Value::Array(items) => Tree::List(items.iter().map(Tree::from_json).collect()),
            Value::String(text) => Tree::Scalar(text.clone()),
            other => Tree::Scalar(other.to_string()),
        }
    }

    fn fingerprint(&self, mode: Mode) -> Fingerprint {
        let text = match self {
            Tree::Scalar(text) | Tree::Text(text) => text,
            Tree::List(items) => {
                let items = items.iter().map(|item| item.fingerprint(mode));
                return Fingerprint::List(items.collect());
            }
        };
        let values: Option<Vec<u128>> = (0..4).map(|point| evaluate(text, point)).collect();
        let Some(values) = values else {
            return Fingerprint::Letters(text.split_whitespace().collect());
        };
        let scale = inverse(values[0]).filter(|_| mode == Mode::UpToFactors);
        let scaled = |value| value * scale.unwrap_or(1) % PRIME;
        Fingerprint::Values(values.into_iter().map(scaled).collect())
    }
}

pub fn matches(mode: Mode, expected: &Tree, actual: &Tree) -> bool {
    if let Tree::Text(text) = expected {
        return matches!(actual, Tree::Scalar(got) | Tree::Text(got) if got == text);
    }
    let [want, got] = [expected, actual].map(|tree| {
        let mut fingerprint = tree.fingerprint(mode);
        if let Fingerprint::List(items) = &mut fingerprint
            && mode != Mode::Equal
        {
            items.sort();
        }
        fingerprint
    });
    want == got
}

fn power(base: u128, exponent: u128) -> u128 {
    let bits = (0..u128::BITS - exponent.leading_zeros()).rev();
    bits.fold(1, |result, bit| {
        result * result % PRIME * if exponent >> bit & 1 == 1 { base } else { 1 } % PRIME
    })
}

fn inverse(value: u128) -> Option<u128> {
    (value != 0).then(|| power(value, PRIME - 2))
}

/// The value of an expression in `+ - * / ^` at one point; `None` if it is no such expression.
fn evaluate(source: &str, point: u32) -> Option<u128> {
    let mut reader = Reader {
        rest: source,
        point,
    };
    reader.sum().filter(|_| reader.rest.trim().is_empty())
}

struct Reader<'a> {
    rest: &'a str,
    point: u32,
}

impl Reader<'_> {
    fn take(&mut self, wanted: &str) -> Option<char> {
        let mut letters = self.rest.trim_start().chars();
        let letter = letters.next().filter(|letter| wanted.contains(*letter))?;
        self.rest = letters.as_str();
        Some(letter)
    }

    fn sum(&mut self) -> Option<u128> {
        let mut total = self.product()?;
        // The sign is read with the next term.
        while self.rest.trim_start().starts_with(['+', '-']) {
            total = (total + self.product()?) % PRIME;
        }
        Some(total)
    }

    fn product(&mut self) -> Option<u128> {
        let mut total = self.power()?;
        while let Some(operator) = self.take("*/") {
            let factor = self.power()?;
            total *= if operator == '*' {
                factor
            } else {
                inverse(factor)?
            };
            total %= PRIME;
        }
        Some(total)
    }

    fn power(&mut self) -> Option<u128> {
        match self.take("+-") {
            Some('-') => return Some((PRIME - self.power()?) % PRIME),
            Some(_) => return self.power(),
            None => {}
        }
        let base = self.atom()?;
        if self.take("^").is_none() {
            return Some(base);
        }
        Some(match self.power()? {
            negative if negative > PRIME / 2 => power(inverse(base)?, PRIME - negative),
            exponent => power(base, exponent),
        })
    }

    fn atom(&mut self) -> Option<u128> {
        if self.take("(").is_some() {
            let inner = self.sum()?;
            return self.take(")").map(|_| inner);
        }
        let text = self.rest.trim_start();
        let after_digits = |text| str::trim_start_matches(text, |c: char| c.is_ascii_digit());
        if text.starts_with(|letter: char| letter.is_ascii_digit()) {
            self.rest = after_digits(text);
            let digits = text[..text.len() - self.rest.len()].bytes();
            return Some(digits.fold(0, |high, low| (high * 10 + u128::from(low - b'0')) % PRIME));
        }
        self.rest =
            text.trim_start_matches(|letter: char| letter.is_alphanumeric() || letter == '_');
        if self.rest.len() == text.len() {
            return None;
        }
        let index = self.rest.strip_prefix('(').map(after_digits);
        let after_index = index.and_then(|rest| rest.strip_prefix(')'));
        self.rest = after_index.unwrap_or(self.rest);
        let mut hasher = DefaultHasher::new();
        (&text[..text.len() - self.rest.len()], self.point).hash(&mut hasher);
        Some(u128::from(hasher.finish()) % PRIME)
    }
}

/// The comparisons must be able to fail, or every case would pass.
pub fn check_comparisons() -> Result<(), libtest_mimic::Failed> {
    let modes = [Mode::Equal, Mode::Unordered, Mode::UpToFactors];
    for (expected, actual, verdicts) in [
        ("(x(1)-y)^2/2", "1/2*y^2-x(1)*y+x(1)^2*2^-1", [true; 3]),
        ("[x, [1, 2]]", "[[1, 2], x]", [false, true, true]),
        ("[x, y]", "[-3*y, x]", [false, false, true]),
        ("[[x, y]]", "[[y, x]]", [false; 3]),
        ("[x, x, y]", "[x, y, y]", [false; 3]),
        ("-x^2", "(-x)^2", [false, false, true]),
        ("x(1)", "x(2)", [false; 3]),
        ("0", "[]", [false; 3]),
        ("\"x+y\"", "y+x", [false; 3]),
    ] {
        let trees = [expected, actual].map(Tree::parse);
        let found = modes.map(|mode| matches(mode, &trees[0], &trees[1]));
        assert_eq!(found, verdicts, "{expected} against {actual}");
    }
    Ok(())
}
