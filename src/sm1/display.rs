//! Kan's way of printing.

use super::object::Object;
use super::sizes::check_text;
use super::walk::Walk;
use crate::arith::{Context, Field};
use crate::lang::Result;
use crate::poly::Poly;

/// Residues show in `0..p`.
pub fn polynomial(poly: &Poly) -> String {
    let field = poly.field();
    if field.characteristic() == 0 || poly.is_zero() {
        return poly.to_string();
    }
    let terms = poly.terms().map(|(exponents, coefficient)| {
        match (
            coefficient.as_modular().unwrap_or(0),
            poly.ring().show_monomial(exponents),
        ) {
            (residue, monomial) if monomial.is_empty() => residue.to_string(),
            (1, monomial) => monomial,
            (residue, monomial) => format!("{residue}*{monomial}"),
        }
    });
    terms.collect::<Vec<_>>().join("+")
}

impl Object {
    /// As `message` prints it.
    pub fn bare(&self, ctx: &Context) -> Result<String> {
        self.shown("", ctx)
    }

    /// As `print` prints it, with strings between dollar signs.
    pub fn quoted(&self, ctx: &Context) -> Result<String> {
        self.shown("$", ctx)
    }

    fn shown(&self, quote: &str, ctx: &Context) -> Result<String> {
        let mut text = String::new();
        self.write(&mut text, quote, &mut Walk::new(ctx))?;
        Ok(text)
    }

    fn write(&self, out: &mut String, quote: &str, walk: &mut Walk) -> Result<()> {
        match self {
            Object::Null => out.push_str("%[null]"),
            Object::Int(value) => out.push_str(&value.to_string()),
            Object::Big(value) => out.push_str(&value.to_string()),
            Object::Name(name) => out.push_str(name.text()),
            Object::Procedure(procedure) => {
                out.push_str(&procedure.source.text()[procedure.span.range()])
            }
            Object::Word(word) => out.extend(["{ ", word.name, " }"]),
            Object::Mark => out.push('['),
            Object::String(text) => out.extend([quote, text, quote]),
            Object::Poly(poly) => out.push_str(&polynomial(&poly.terms)),
            Object::File(_) => out.push_str("%[file]"),
            Object::Foreign(cmo) => out.push_str(&super::cmo_polynomials::show(cmo)),
            Object::Ring(ring) => out.push_str(&ring.to_string()),
            Object::Fraction(parts) => {
                out.push('(');
                parts[0].write(out, quote, walk)?;
                out.push_str(")/(");
                parts[1].write(out, quote, walk)?;
                out.push(')');
            }
            Object::List(list) => walk.enter(&Object::Array(list.clone()), |walk, entries| {
                out.push('<');
                for entry in entries {
                    entry.write(out, quote, walk)?;
                    out.push_str(", ");
                }
                out.push('>');
                Ok(())
            })?,
            Object::Array(_) => walk.enter(self, |walk, entries| {
                out.push_str("[  ");
                for (index, entry) in entries.iter().enumerate() {
                    out.push_str(if index == 0 { "  " } else { " , " });
                    entry.write(out, quote, walk)?;
                }
                out.push_str(" ] ");
                Ok(())
            })?,
        }
        check_text(out.len())
    }
}
