//! Values as text.

use super::Value;
use std::fmt::{Display, Formatter, Result, Write};

/// What is shown, and what `string` gives.
impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self {
            Value::String(text) => out.write_str(text),
            Value::Matrix(matrix) if matrix.nrows() > 0 && matrix.ncols() > 0 => matrix.fmt(out),
            _ => self.literal().fmt(out),
        }
    }
}

impl Value {
    /// The value on one line as it is typed, which is how it shows inside a list.
    pub fn literal(&self) -> impl Display {
        Literal(self)
    }
}

struct Literal<'a>(&'a Value);

fn sequence<T>(
    out: &mut Formatter<'_>,
    [open, close]: [&str; 2],
    entries: impl IntoIterator<Item = T>,
    show: impl Fn(T, &mut Formatter<'_>) -> Result,
) -> Result {
    out.write_str(open)?;
    for (index, entry) in entries.into_iter().enumerate() {
        if index > 0 {
            out.write_str(", ")?;
        }
        show(entry, out)?;
    }
    out.write_str(close)
}

fn bracketed<'a, T: Display + 'a>(
    entries: impl IntoIterator<Item = &'a T>,
    out: &mut Formatter<'_>,
) -> Result {
    sequence(out, ["[", "]"], entries, T::fmt)
}

fn quoted(text: &str, out: &mut Formatter<'_>) -> Result {
    out.write_char('"')?;
    for letter in text.chars() {
        match letter {
            '"' | '\\' => write!(out, "\\{letter}")?,
            '\n' => out.write_str("\\n")?,
            _ => out.write_char(letter)?,
        }
    }
    out.write_char('"')
}

impl Display for Literal<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> Result {
        match self.0 {
            Value::Nothing => Ok(()),
            Value::Int(value) => value.fmt(out),
            Value::BigInt(value) => value.fmt(out),
            Value::Rational(value) => value.fmt(out),
            Value::Number(poly) | Value::Poly(poly) => poly.fmt(out),
            Value::Frac(fraction) => fraction.fmt(out),
            Value::Vector(entries) => bracketed(entries.iter(), out),
            Value::Ideal(ideal) => sequence(out, ["ideal(", ")"], ideal.entries(), Display::fmt),
            Value::Module(module) => {
                sequence(out, ["module(", ")"], module.generators(), bracketed)
            }
            Value::Matrix(matrix) if matrix.nrows() == 0 || matrix.ncols() == 0 => {
                write!(out, "zeromat({}, {})", matrix.nrows(), matrix.ncols())
            }
            Value::Matrix(matrix) => {
                sequence(out, ["matrix([", "])"], matrix.rows(), |row, out| {
                    sequence(out, ["[", "]"], row, |entry, out| {
                        out.write_str(&entry.show(matrix.ring()))
                    })
                })
            }
            Value::Form(form) => form.fmt(out),
            Value::Class(class) => class.fmt(out),
            Value::String(text) => quoted(text, out),
            Value::IntVec(entries) | Value::List(entries) => {
                sequence(out, ["[", "]"], entries.iter(), |entry, out| {
                    Literal(entry).fmt(out)
                })
            }
            Value::Record(record) => {
                sequence(out, ["{", "}"], record.visible(), |(key, entry), out| {
                    write!(out, "{key}: {}", Literal(entry))
                })
            }
            Value::Ring(ring) => ring.fmt(out),
            Value::Proc(closure) => {
                let procedure = &closure.procedure;
                let name = procedure.name.map_or("", |name| name.text());
                let gap = if name.is_empty() { "" } else { " " };
                write!(
                    out,
                    "proc{gap}{name}{}",
                    &procedure.source.text()[procedure.signature.range()]
                )
            }
            Value::Builtin(builtin) => write!(out, "proc {}", builtin.name),
        }
    }
}
