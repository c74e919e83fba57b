//! Rings that are made from another one.

use super::Definition;
use crate::arith::{Error, Result};
use crate::poly::{Block, Relation, RelationKind, Ring, TermOrder};
use std::sync::Arc;

impl Ring {
    /// The ring of the polynomials in a Weyl algebra: all but its derivations, ordered by `dp`. Any other ring gives itself.
    pub fn polynomial_ring(&self) -> Result<Ring> {
        if self.is_commutative() {
            return Ok(self.clone());
        }
        let kept = (0..self.nvars()).filter(|&index| !self.is_operator(index));
        let names: Vec<String> = kept.map(|index| self.names()[index].clone()).collect();
        let order = TermOrder::graded(names.len());
        Ok(Ring::new(self.field().clone(), names, order)?.with_central_of(&[self]))
    }

    /// The functions on the space of a Weyl algebra, ordered by `dp`. Any other ring gives itself.
    pub fn coordinate_ring(&self) -> Result<Ring> {
        if self.is_commutative() {
            return Ok(self.clone());
        }
        let coordinates = self.derivations().map(|(index, _)| &self.names()[index]);
        let names: Vec<String> = coordinates.cloned().collect();
        let order = TermOrder::graded(names.len());
        Ring::new(self.field().clone(), names, order)
    }

    /// The same ring with each name replaced by its image.
    pub fn renamed(&self, image: impl Fn(&String) -> String) -> Result<Ring> {
        let names = self.names().iter().map(image).collect();
        let (field, order) = (self.field().clone(), self.order().clone());
        Ring::with_relations(field, names, order, self.relations().to_vec())
    }

    /// Whether this variable is central in a Weyl algebra, or was in the one that this ring came from.
    pub fn is_central(&self, index: usize) -> bool {
        if self.is_commutative() {
            return self.0.central.contains(&index);
        }
        let is_related =
            |relation: &Relation| [relation.variable, relation.operator].contains(&index);
        !self.relations().iter().any(is_related)
    }

    /// An equal ring in which a variable counts as central if it does in the first of `sources` that has it.
    pub fn with_central_of(&self, sources: &[&Ring]) -> Ring {
        let is_central = |&index: &usize| {
            let verdict =
                |ring: &&Ring| Some(ring.is_central(ring.index_of(&self.names()[index])?));
            sources.iter().find_map(verdict) == Some(true)
        };
        self.with_central((0..self.nvars()).filter(is_central).collect())
    }

    /// An equal ring in which these variables count as central.
    pub fn with_central(&self, central: Vec<usize>) -> Ring {
        Self(Arc::new(Definition {
            central,
            ..(*self.0).clone()
        }))
    }

    /// Equal, and with the same central variables.
    pub fn is_interchangeable_with(&self, other: &Ring) -> bool {
        self == other && self.0.central == other.0.central
    }

    /// Whether this variable is the one that stands on the right in a relation, as a derivation does.
    pub fn is_operator(&self, variable: usize) -> bool {
        let mut relations = self.relations().iter();
        relations.any(|relation| relation.operator == variable)
    }

    /// The commutative ring over the base field whose last variables are the parameters, in a last block ordered by `dp`.
    pub fn with_parameters_as_variables(&self) -> Result<Ring> {
        let parameters = self.field().parameter_names();
        if parameters.is_empty() {
            return Ok(self.clone());
        }
        let names = [self.names(), parameters].concat();
        let mut blocks = self.order().blocks().to_vec();
        blocks.push(Block::new("dp", &[parameters.len() as i64]));
        let order = TermOrder::new(blocks, names.len())?;
        Ring::new(self.field().base(), names, order)
    }

    /// With the further relation `operator*variable == variable*(operator+1)`.
    pub fn with_shift(&self, variable: usize, operator: usize) -> Result<Ring> {
        let shift = Relation {
            kind: RelationKind::Euler,
            ..Relation::derivation(variable, operator)
        };
        self.related_by([self.relations(), &[shift]].concat())
    }

    /// The Weyl algebra with these names and this ordering whose first `count` variables are followed by their derivations.
    pub fn with_derivations_after(&self, count: usize) -> Result<Ring> {
        if count > self.nvars() / 2 {
            return Err(Error::invalid(
                "the ring has too few variables for these derivations",
            ));
        }
        // The name Dx stands for the derivation by x everywhere, so it may mean nothing else.
        for (index, name) in self.names()[..count].iter().enumerate() {
            let found = self.index_of(&format!("D{name}"));
            if found.is_some_and(|found| found != count + index) {
                return Err(Error::invalid(format!(
                    "D{name} must be the derivation by {name}, and so variable {}",
                    count + index + 1
                )));
            }
        }
        let relations = (0..count).map(|index| Relation::derivation(index, count + index));
        self.related_by(relations.collect())
    }

    fn related_by(&self, relations: Vec<Relation>) -> Result<Ring> {
        let (field, order) = (self.field().clone(), self.order().clone());
        Ring::with_relations(field, self.names().to_vec(), order, relations)
    }
}
