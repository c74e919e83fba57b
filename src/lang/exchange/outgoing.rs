//! From a value to its tree.

use super::{Node, Parcel};
use crate::arith::Context;
use crate::lang::stored::rings::RingTable;
use crate::lang::stored::terms::Terms;
use crate::lang::{Error, Result, Value};
use crate::poly::Fraction;

/// Readers of JSON recurse, and many stop at a few hundred levels.
const MAX_DEPTH: usize = 50;

struct Packer<'a> {
    rings: RingTable,
    ctx: &'a Context,
}

impl Parcel {
    pub fn of(value: &Value, ctx: &Context) -> Result<Self> {
        let rings = RingTable::default();
        let mut packer = Packer { rings, ctx };
        Ok(Parcel {
            value: packer.node(value, 0)?,
            rings: packer.rings.stored,
        })
    }
}

impl Packer<'_> {
    fn node(&mut self, value: &Value, depth: usize) -> Result<Node> {
        let ctx = self.ctx;
        ctx.check()?;
        if depth > MAX_DEPTH {
            let message = format!("a value in a reply may nest {MAX_DEPTH} deep; `save` takes it");
            return Err(Error::new(message));
        }
        let ring = match value {
            Value::Ring(ring) => Some(ring),
            _ => value.own_ring(),
        };
        let parts = parts(value);
        let is_formula = matches!(value, Value::Form(_) | Value::Class(_));
        let mut node = Node {
            kind: value.type_name().to_owned(),
            ring: ring.map(|ring| self.rings.place(ring, ctx)).transpose()?,
            text: (parts.is_none() || is_formula).then(|| value.to_string()),
            ..Node::default()
        };
        if let Some(parts) = parts {
            let entries = parts.iter().map(|part| self.node(part, depth + 1));
            node.entries = Some(entries.collect::<Result<_>>()?);
        }
        match value {
            Value::Number(poly) | Value::Poly(poly) => node.numerator = Some(Terms::of(poly, ctx)?),
            Value::Frac(fraction) => {
                node.numerator = Some(Terms::of(fraction.numerator(), ctx)?);
                node.denominator = Some(Terms::of(fraction.denominator(), ctx)?);
            }
            Value::Module(module) => node.shape = Some((module.rank(), module.generators().len())),
            Value::Matrix(matrix) => node.shape = Some((matrix.nrows(), matrix.ncols())),
            Value::Record(record) => {
                node.keys = Some(record.visible().map(|(key, _)| key.to_owned()).collect());
            }
            Value::Form(form) => {
                let terms = form.terms().into_iter();
                node.differentials = Some(terms.map(|(variables, _)| variables.to_vec()).collect());
            }
            _ => {}
        }
        Ok(node)
    }
}

/// The values that it is made of.
fn parts(value: &Value) -> Option<Vec<Value>> {
    Some(match value {
        Value::Record(record) => record.visible().map(|(_, field)| field.clone()).collect(),
        Value::Matrix(matrix) => {
            let entry = |entry| Value::from_entry(matrix.ring(), entry);
            let rows = matrix.rows();
            rows.map(|row| Value::list(row.into_iter().map(entry)))
                .collect()
        }
        Value::Form(form) => {
            let terms = form.terms().into_iter();
            terms.map(|(_, factor)| factor.clone().into()).collect()
        }
        Value::Class(class) => {
            let term = |(above, below)| Fraction::from_coprime(above, below).into();
            class.terms().into_iter().map(term).collect()
        }
        _ => value.elements()?.to_vec(),
    })
}
