//! Kan's rings. Each has the variables `e_`, the declared ones, their derivations and `h`, in this order.

mod description;
mod shifts;
mod spelling;

pub use description::Slot;
pub use shifts::ShiftedWeight;
pub use spelling::Spelling;

use super::object::Object;
use super::order::Order;
use crate::arith::{Context, PrimeField};
use crate::lang::{Error, Result};
use crate::poly::{Block, Coefficients, Exponent, Relation, Ring, TermOrder};
use std::sync::Arc;

/// The index of `e_`, whose power is the component of a vector.
pub const COMPONENT: usize = 0;

const MAX_VARIABLES: usize = 1000;
const MAX_ROWS: usize = 2 * MAX_VARIABLES;

#[derive(Clone, Copy, PartialEq)]
pub enum Product {
    /// `Dx*x = x*Dx + h^2`, or `x*Dx + h` in a ring that is homogenised by the order.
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
    recipe: Recipe,
}

#[derive(Clone)]
struct Recipe {
    field: Coefficients,
    declared: Vec<String>,
    has_derivations: bool,
    spelling: Spelling,
    order: Order,
    /// For each of the first rows of the order, the weights of the components.
    shifts: Vec<Vec<i64>>,
    /// Kan's `weightedHomogenization`: only the derivations and `h` have a degree.
    is_homogenized_by_order: bool,
}

impl PartialEq for KanRing {
    fn eq(&self, other: &Self) -> bool {
        self.terms() == other.terms()
            && self.is_weyl() == other.is_weyl()
            && self.shifts() == other.shifts()
            && self.is_homogenized_by_order() == other.is_homogenized_by_order()
    }
}

impl KanRing {
    pub fn polynomials(names: &[String], spelling: &Spelling) -> Result<Self> {
        Self::new(names, false, spelling)
    }

    pub fn operators(names: &[String], spelling: &Spelling) -> Result<Self> {
        Self::new(names, true, spelling)
    }

    /// Over Q, in the default order.
    fn new(declared: &[String], has_derivations: bool, spelling: &Spelling) -> Result<Self> {
        if declared.len() > MAX_VARIABLES {
            return Err(Error::new(format!(
                "the ring exceeds the limit of {MAX_VARIABLES} variables"
            )));
        }
        if let Some(name) = declared.iter().find(|name| spelling.reserves(name)) {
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
        Self::assemble(Recipe {
            field: Coefficients::rationals(),
            declared: declared.to_vec(),
            has_derivations,
            spelling: spelling.clone(),
            order: Order::Weights(Vec::new()),
            shifts: Vec::new(),
            is_homogenized_by_order: false,
        })
    }

    fn changed(&self, change: impl FnOnce(&mut Recipe)) -> Result<Self> {
        let mut recipe = self.0.recipe.clone();
        change(&mut recipe);
        Self::assemble(recipe)
    }

    /// The ring with the same variables and order in which all commute.
    pub fn commutative(&self) -> Result<Self> {
        self.changed(|recipe| {
            recipe.declared = self.terms().names()[1..self.homogenizer()].to_vec();
            recipe.has_derivations = false;
        })
    }

    pub fn with_characteristic(&self, characteristic: usize) -> Result<Self> {
        let field = match characteristic {
            0 => Coefficients::rationals(),
            prime => Coefficients::modular(PrimeField::new(prime as u64)?),
        };
        self.changed(|recipe| recipe.field = field)
    }

    /// The degree shifts belong to the former order, and go with it.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        self.changed(|recipe| (recipe.order, recipe.shifts) = (order, Vec::new()))
    }

    pub fn homogenized_by_order(&self) -> Result<Self> {
        self.changed(|recipe| recipe.is_homogenized_by_order = true)
    }

    fn assemble(recipe: Recipe) -> Result<Self> {
        let names = recipe
            .spelling
            .variables(&recipe.declared, recipe.has_derivations);
        let nvars = names.len();
        let rows = recipe.order.rows(nvars);
        let mut blocks: Vec<Block> = rows.iter().map(|row| Block::new("a", row)).collect();
        blocks.extend([
            Block::new("lp", &[1]),
            Block::new("dp", &[]),
            Block::new("lp", &[1]),
        ]);
        let terms = Ring::new(recipe.field.clone(), names, TermOrder::new(blocks, nvars)?)?;
        let pairs = nvars - 2 - recipe.declared.len();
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
        let power = if recipe.is_homogenized_by_order { 1 } else { 2 };
        let (homogenized, plain) = (algebra(Some((nvars - 1, power)))?, algebra(None)?);
        Ok(KanRing(Arc::new(Definition {
            terms,
            homogenized,
            plain,
            recipe,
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
        &self.0.recipe.declared
    }

    pub fn is_weyl(&self) -> bool {
        !self.0.plain.is_commutative()
    }

    pub fn is_homogenized_by_order(&self) -> bool {
        self.0.recipe.is_homogenized_by_order
    }

    pub fn spelling(&self) -> &Spelling {
        &self.0.recipe.spelling
    }

    /// The index of `h`.
    pub fn homogenizer(&self) -> usize {
        self.terms().nvars() - 1
    }

    /// The rows that are compared before those of the default order.
    pub fn leading_rows(&self) -> Vec<Vec<i64>> {
        self.0.recipe.order.rows(self.terms().nvars())
    }

    /// The rows that `weight_vector` gave.
    pub fn weights(&self) -> &[Vec<i64>] {
        match &self.0.recipe.order {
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
