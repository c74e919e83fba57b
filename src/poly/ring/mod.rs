//! Polynomial rings and Weyl algebras: their variables, orderings and relations, and maps between them.

mod block;
mod derived;
mod map;
mod ordering;
mod quotient;
pub(super) mod weyl;

pub use block::Block;
pub use map::RingMap;
pub use ordering::{TermOrder, WeightRow};
pub use weyl::{Relation, RelationKind};

use super::{Coefficients, Poly, monomial};
use crate::arith::{Error, Field, Result};
use quotient::Quotient;
use std::collections::HashSet;
use std::sync::{Arc, OnceLock};

/// A polynomial ring or a Weyl algebra: a shared handle, cheap to clone.
#[derive(Clone, Debug)]
pub struct Ring<F: Field = Coefficients>(Arc<Definition<F>>);

#[derive(Clone, Debug)]
struct Definition<F: Field> {
    field: F,
    names: Vec<String>,
    order: TermOrder,
    relations: Vec<Relation>,
    /// The name that it was declared with. It serves messages only.
    label: Option<String>,
    /// Whether the names that are bound in it are kept apart from those of an equal ring.
    is_distinct: bool,
    /// The variables of a commutative ring that were central in the Weyl algebra it came from. Equality ignores them.
    central: Vec<usize>,
    quotient: Option<Arc<Quotient<F>>>,
    weyl_algebra: OnceLock<Result<Ring<F>>>,
}

impl<F: Field> PartialEq for Ring<F> {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        self.is(other)
            || (a.names == b.names
                && a.field == b.field
                && a.order == b.order
                && a.relations == b.relations
                && self.equations() == other.equations())
    }
}

impl<F: Field> Ring<F> {
    pub fn new(field: F, names: Vec<String>, order: TermOrder) -> Result<Self> {
        Self::with_relations(field, names, order, Vec::new())
    }

    /// The Weyl algebra in `variables`, then their derivations `Dx`, then the `central` variables.
    pub fn weyl(
        field: F,
        variables: &[String],
        central: &[String],
        order: TermOrder,
    ) -> Result<Self> {
        let derivations = variables.iter().map(|name| format!("D{name}"));
        let names = variables
            .iter()
            .cloned()
            .chain(derivations)
            .chain(central.iter().cloned())
            .collect();
        let relations =
            (0..variables.len()).map(|index| Relation::derivation(index, variables.len() + index));
        Self::with_relations(field, names, order, relations.collect())
    }

    pub fn with_relations(
        field: F,
        names: Vec<String>,
        order: TermOrder,
        relations: Vec<Relation>,
    ) -> Result<Self> {
        let mut seen = HashSet::new();
        if let Some(name) = names.iter().find(|name| !seen.insert(*name)) {
            return Err(Error::invalid(format!(
                "the ring has the variable {name} twice"
            )));
        }
        if order.nvars() != names.len() {
            return Err(Error::invalid(
                "the ordering and the ring differ in their number of variables",
            ));
        }
        if let Some(relation) = relations.iter().find(|relation| !relation.suits(&order)) {
            let (variable, operator) = (&names[relation.variable], &names[relation.operator]);
            return Err(Error::invalid(format!(
                "the ordering is not admissible: {variable}*{operator} must be the leading term of {operator}*{variable}"
            )));
        }
        Ok(Self::assemble(field, names, order, relations))
    }

    /// A commutative ring for a kernel's own use, with made-up names.
    pub fn anonymous(field: F, order: TermOrder) -> Self {
        let names = (1..=order.nvars())
            .map(|index| format!("x{index}"))
            .collect();
        Self::assemble(field, names, order, Vec::new())
    }

    fn assemble(field: F, names: Vec<String>, order: TermOrder, relations: Vec<Relation>) -> Self {
        Ring(Arc::new(Definition {
            field,
            names,
            order,
            relations,
            label: None,
            is_distinct: false,
            central: Vec::new(),
            quotient: None,
            weyl_algebra: OnceLock::new(),
        }))
    }

    pub fn labelled(&self, label: &str) -> Self {
        Ring(Arc::new(Definition {
            label: Some(label.to_owned()),
            ..(*self.0).clone()
        }))
    }

    /// An equal ring that shares its bound names with no other.
    pub fn distinct(&self) -> Self {
        Ring(Arc::new(Definition {
            is_distinct: true,
            ..(*self.0).clone()
        }))
    }

    pub fn is_distinct(&self) -> bool {
        self.0.is_distinct
    }

    pub fn with_order(&self, order: TermOrder) -> Result<Self> {
        Self::with_relations(
            self.field().clone(),
            self.names().to_vec(),
            order,
            self.relations().to_vec(),
        )
    }

    /// The same variables, ordering and relations over another field.
    pub fn over<G: Field>(&self, field: G) -> Ring<G> {
        Ring::assemble(
            field,
            self.names().to_vec(),
            self.order().clone(),
            self.relations().to_vec(),
        )
    }

    /// The same variables and ordering, all commuting.
    pub fn commutative(&self) -> Self {
        Self::assemble(
            self.field().clone(),
            self.names().to_vec(),
            self.order().clone(),
            Vec::new(),
        )
    }

    /// The operators on this polynomial ring, ordered by `dp`. A Weyl algebra gives itself.
    pub fn weyl_algebra(&self) -> Result<Self> {
        if !self.is_commutative() {
            return Ok(self.clone());
        }
        self.refuse_quotient("derivations")?;
        let build = || {
            Self::weyl(
                self.field().clone(),
                self.names(),
                &[],
                TermOrder::graded(2 * self.nvars()),
            )
        };
        self.0.weyl_algebra.get_or_init(build).clone()
    }

    /// Whether both are the very same declaration, not just equal ones.
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// A key that rings share exactly if [`Self::is`] holds, for as long as they live.
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    #[inline]
    pub fn field(&self) -> &F {
        &self.0.field
    }

    #[inline]
    pub fn nvars(&self) -> usize {
        self.0.names.len()
    }

    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    pub fn label(&self) -> Option<&str> {
        self.0.label.as_deref()
    }

    #[inline]
    pub fn order(&self) -> &TermOrder {
        &self.0.order
    }

    pub fn relations(&self) -> &[Relation] {
        &self.0.relations
    }

    pub fn is_commutative(&self) -> bool {
        self.0.relations.is_empty()
    }

    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.names().iter().position(|known| known == name)
    }

    /// Each variable that has a derivation, with that derivation.
    pub fn derivations(&self) -> impl Iterator<Item = (usize, usize)> {
        let relations = self
            .relations()
            .iter()
            .filter(|relation| relation.kind == RelationKind::Derivation);
        relations.map(|relation| (relation.variable, relation.operator))
    }

    pub fn zero(&self) -> Poly<F> {
        Poly::zero(self)
    }

    pub fn one(&self) -> Poly<F> {
        self.int(1)
    }

    pub fn int(&self, value: i64) -> Poly<F> {
        self.constant(self.field().int(value))
    }

    pub fn constant(&self, value: F::Element) -> Poly<F> {
        self.term(&vec![0; self.nvars()], value)
    }

    pub fn variable(&self, index: usize) -> Poly<F> {
        self.monomial(&monomial::power(self.nvars(), index, 1))
    }

    pub fn monomial(&self, exponents: &[monomial::Exponent]) -> Poly<F> {
        self.term(exponents, self.field().one())
    }

    pub fn term(&self, exponents: &[monomial::Exponent], coefficient: F::Element) -> Poly<F> {
        let mut term = self.zero();
        term.push(exponents, coefficient);
        term
    }
}

impl Ring {
    /// Q as a ring with no variables: the home of constants that belong to no declared ring.
    pub fn rationals() -> Ring {
        static RATIONALS: OnceLock<Ring> = OnceLock::new();
        RATIONALS
            .get_or_init(|| Ring::anonymous(Coefficients::rationals(), TermOrder::graded(0)))
            .clone()
    }
}
