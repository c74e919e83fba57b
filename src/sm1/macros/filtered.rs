//! A system with the filtration along which it is restricted or integrated.

use super::library::polynomial;
use super::system::System;
use crate::lang::{Result, Value};
use crate::poly::{Coefficients, Ring, TermOrder};
use crate::sm1::Machine;
use crate::sm1::words::operators::{fourier, integer_roots};

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    Restriction,
    Integration,
}

/// A system with a weight for each of its coordinates. The other declared variables are parameters.
pub struct Filtered {
    pub system: System,
    pub weights: Vec<i64>,
}

impl Filtered {
    /// For an integration, the system is transformed along the coordinates that have a weight.
    pub fn new(
        machine: &Machine,
        system: System,
        weights: Vec<i64>,
        operation: Operation,
    ) -> Result<Self> {
        let mut filtered = Filtered { system, weights };
        if operation == Operation::Integration {
            let (ring, listed) = (&filtered.system.ring, filtered.weighted_pairs());
            for generator in &mut filtered.system.generators {
                *generator = fourier(ring, generator, &listed, machine.ctx())?;
            }
        }
        Ok(filtered)
    }

    /// The names of the coordinates that have a weight, and of their derivations.
    pub fn weighted_pairs(&self) -> Vec<String> {
        let coordinates = self
            .system
            .ring
            .declared()
            .iter()
            .zip(&self.weights)
            .filter(|(_, weight)| **weight != 0);
        coordinates
            .flat_map(|(name, _)| [name.clone(), self.system.ring.spelling().derivation(name)])
            .collect()
    }

    pub fn weight_list(&self) -> Value {
        Value::list(self.weights.iter().copied())
    }

    fn parameters(&self) -> &[String] {
        &self.system.ring.declared()[self.weights.len()..]
    }

    fn relations_over(&self, field: Coefficients, central: &[String]) -> Result<Value> {
        let coordinates = &self.system.ring.declared()[..self.weights.len()];
        let order = TermOrder::graded(2 * coordinates.len() + central.len());
        self.system
            .value(&Ring::weyl(field, coordinates, central, order)?)
    }

    /// The relations, with the parameters as central variables.
    pub fn relations(&self) -> Result<Value> {
        self.relations_over(self.system.ring.terms().field().clone(), self.parameters())
    }

    /// The indicial polynomial for generic values of the parameters.
    pub fn indicial(&self, machine: &mut Machine) -> Result<Value> {
        let constants = self.system.ring.terms().field();
        let field = constants.with_parameters(self.parameters().to_vec())?;
        machine.library(
            "indicial",
            [self.relations_over(field, &[])?, self.weight_list()],
        )
    }

    /// The least and the greatest integer root of the indicial polynomial.
    pub fn root_bounds(&self, machine: &mut Machine) -> Result<Option<[Value; 2]>> {
        let roots = integer_roots(&polynomial(&self.indicial(machine)?)?, machine.ctx())?;
        Ok(roots
            .first()
            .zip(roots.last())
            .map(|(low, high)| [low.clone().into(), high.clone().into()]))
    }
}
