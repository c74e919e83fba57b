//! Kan's rings. Each has the variables `e_`, the declared ones, their derivations and `h`, in this order.

use super::object::Object;
use super::order::Order;
use crate::arith::{Context, Field, PrimeField};
use crate::lang::{Error, Result};
use crate::poly::{Block, Coefficients, Exponent, Relation, Ring, TermOrder};
use std::sync::Arc;

/// The index of `e_`, whose power is the component of a vector.
pub const COMPONENT: usize = 0;

const MAX_VARIABLES: usize = 1000;
const MAX_ROWS: usize = 2 * MAX_VARIABLES;
const RESERVED: [&str; 4] = ["h", "e_", "E", "H"];

#[derive(Clone, Copy, PartialEq)]
pub enum Product {
    /// `Dx*x = x*Dx + h^2`.
    Homogenized,
    /// `Dx*x = x*Dx + 1`.
    Plain,
}

#[derive(Clone)]
pub struct KanRing(Arc<Definition>);

struct Definition {
    /// Holds the terms in Kan's order, which need not be admissible. Its own product is commutative.
    terms: Ring,
    homogenized: Ring,
    plain: Ring,
    declared: Vec<String>,
    order: Order,
}

impl PartialEq for KanRing {
    fn eq(&self, other: &Self) -> bool {
        self.terms() == other.terms() && self.is_weyl() == other.is_weyl()
    }
}

impl KanRing {
    pub fn polynomials(names: &[String]) -> Result<Self> {
        Self::new(names, Vec::new())
    }

    pub fn operators(names: &[String]) -> Result<Self> {
        Self::new(names, names.iter().map(|name| format!("D{name}")).collect())
    }

    /// Over Q, in the default order.
    fn new(declared: &[String], derivations: Vec<String>) -> Result<Self> {
        if declared.len() > MAX_VARIABLES {
            return Err(Error::new(format!(
                "the ring exceeds the limit of {MAX_VARIABLES} variables"
            )));
        }
        if let Some(name) = declared
            .iter()
            .find(|name| RESERVED.contains(&name.as_str()))
        {
            return Err(Error::new(format!(
                "the name {name} is reserved, and cannot be declared"
            )));
        }
        if let Some(name) = declared
            .iter()
            .find(|name| !super::polynomial::is_variable(name))
        {
            return Err(Error::new(format!(
                "`{name}` cannot be the name of a variable"
            )));
        }
        let inner = declared.iter().cloned().chain(derivations);
        let names = std::iter::once("e_".to_owned())
            .chain(inner)
            .chain(["h".to_owned()]);
        Self::assemble(
            Coefficients::rationals(),
            names.collect(),
            declared.to_vec(),
            Order::Weights(Vec::new()),
        )
    }

    /// The ring with the same variables and order in which all commute.
    pub fn commutative(&self) -> Result<Self> {
        let (field, names) = (self.terms().field().clone(), self.terms().names());
        Self::assemble(
            field,
            names.to_vec(),
            names[1..self.homogenizer()].to_vec(),
            self.0.order.clone(),
        )
    }

    pub fn with_characteristic(&self, characteristic: usize) -> Result<Self> {
        let field = match characteristic {
            0 => Coefficients::rationals(),
            prime => Coefficients::modular(PrimeField::new(prime as u64)?),
        };
        Self::assemble(
            field,
            self.terms().names().to_vec(),
            self.declared().to_vec(),
            self.0.order.clone(),
        )
    }

    pub fn with_order(&self, order: Order) -> Result<Self> {
        let terms = self.terms();
        Self::assemble(
            terms.field().clone(),
            terms.names().to_vec(),
            self.declared().to_vec(),
            order,
        )
    }

    fn assemble(
        field: Coefficients,
        names: Vec<String>,
        declared: Vec<String>,
        order: Order,
    ) -> Result<Self> {
        let nvars = names.len();
        let mut blocks: Vec<Block> = order
            .rows(nvars)
            .iter()
            .map(|row| Block::new("a", row))
            .collect();
        blocks.extend([
            Block::new("lp", &[1]),
            Block::new("dp", &[]),
            Block::new("lp", &[1]),
        ]);
        let terms = Ring::new(field, names, TermOrder::new(blocks, nvars)?)?;
        let pairs = nvars - 2 - declared.len();
        let algebra = |homogenizer: Option<(usize, Exponent)>| {
            let relation = |x| Relation {
                homogenizer,
                ..Relation::derivation(x, x + pairs)
            };
            let ordered = |order| {
                let relations = (1..=pairs).map(relation).collect();
                Ring::with_relations(
                    terms.field().clone(),
                    terms.names().to_vec(),
                    order,
                    relations,
                )
            };
            ordered(terms.order().clone()).or_else(|_| ordered(TermOrder::graded(nvars)))
        };
        let (homogenized, plain) = (algebra(Some((nvars - 1, 2)))?, algebra(None)?);
        Ok(KanRing(Arc::new(Definition {
            terms,
            homogenized,
            plain,
            declared,
            order,
        })))
    }

    pub fn terms(&self) -> &Ring {
        &self.0.terms
    }

    /// The ring with the same variables in which to multiply.
    pub fn algebra(&self, product: Product) -> &Ring {
        match product {
            Product::Homogenized => &self.0.homogenized,
            Product::Plain => &self.0.plain,
        }
    }

    pub fn declared(&self) -> &[String] {
        &self.0.declared
    }

    pub fn is_weyl(&self) -> bool {
        !self.0.plain.is_commutative()
    }

    /// The index of `h`.
    pub fn homogenizer(&self) -> usize {
        self.terms().nvars() - 1
    }

    /// The rows that are compared before those of the default order.
    pub fn leading_rows(&self) -> Vec<Vec<i64>> {
        self.0.order.rows(self.terms().nvars())
    }

    /// The rows that `weight_vector` gave.
    pub fn weights(&self) -> &[Vec<i64>] {
        match &self.0.order {
            Order::Weights(rows) => rows,
            Order::Elimination(_) => &[],
        }
    }

    pub fn index_of(&self, name: &str) -> Result<usize> {
        self.terms().index_of(name).ok_or_else(|| {
            Error::new(format!(
                "{name} is not a variable of the ring in ({})",
                self.declared().join(",")
            ))
        })
    }

    /// One weight for each variable, from a row such as `[(x) -1 (Dx) 1]`. Of two for one name, the first counts.
    pub fn weight_row(&self, row: &Object, ctx: &Context) -> Result<Vec<i64>> {
        let mut weights = vec![0; self.terms().nvars()];
        for pair in row.items()?.chunks(2).rev() {
            let [name @ (Object::String(_) | Object::Poly(_)), weight] = pair else {
                return Err(Error::new(
                    "a row of weights must alternate names and integers, as in [(x) -1 (Dx) 1]",
                ));
            };
            weights[self.index_of(name.bare(ctx)?.trim())?] = weight.int()?.into();
        }
        Ok(weights)
    }

    pub fn with_weights(&self, rows: &Object, ctx: &Context) -> Result<Self> {
        if rows.array()?.entries().len() > MAX_ROWS {
            return Err(Error::new(format!(
                "the order exceeds the limit of {MAX_ROWS} rows"
            )));
        }
        self.with_order(Order::Weights(rows.each(|row| self.weight_row(row, ctx))?))
    }
}

/// The words that define the ring.
impl std::fmt::Display for KanRing {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names = self.terms().names();
        let kind = if self.is_weyl() {
            "differential_operators"
        } else {
            "polynomials"
        };
        write!(out, "[({}) ring_of_{kind} ", self.declared().join(","))?;
        match &self.0.order {
            Order::Weights(rows) if rows.is_empty() => {}
            Order::Weights(rows) => {
                let show = |row: &Vec<i64>| {
                    let used = names.iter().zip(row).filter(|(_, weight)| **weight != 0);
                    let pairs: Vec<String> = used
                        .map(|(name, weight)| format!("({name}) {weight}"))
                        .collect();
                    format!("[{}]", pairs.join(" "))
                };
                write!(
                    out,
                    "[{}] weight_vector ",
                    rows.iter().map(show).collect::<String>()
                )?;
            }
            Order::Elimination(named) => {
                let named: Vec<&str> = named.iter().map(|&index| names[index].as_str()).collect();
                write!(out, "({} ) elimination_order ", named.join(","))?;
            }
        }
        write!(
            out,
            "{}] define_ring",
            self.terms().field().characteristic()
        )
    }
}
