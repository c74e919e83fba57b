//! Quotient rings. Their elements are polynomials that stand for their classes, and no kernel looks at the equations:
//! the language moves such values to the ambient ring first, or refuses them.

use super::{Definition, Ring};
use crate::arith::{Error, Field, Result};
use crate::poly::Poly;
use std::sync::{Arc, OnceLock};

#[derive(Debug)]
pub(super) struct Quotient<F: Field> {
    ambient: Ring<F>,
    /// In the ambient ring. There is at least one, and none is zero.
    equations: Vec<Poly<F>>,
}

impl<F: Field> Ring<F> {
    /// The ambient ring modulo these polynomials of it.
    pub fn modulo(&self, mut equations: Vec<Poly<F>>) -> Result<Self> {
        let ambient = self.ambient().clone();
        equations.retain(|equation| !equation.is_zero());
        if equations.is_empty() {
            return Ok(ambient);
        }
        if !self.is_commutative() {
            return Err(Error::invalid(
                "a quotient ring must be commutative; for a quotient by a left ideal, use dmodule",
            ));
        }
        let mut definition = Definition::clone(&ambient.0);
        (definition.label, definition.weyl_algebra) = (None, OnceLock::new());
        definition.quotient = Some(Arc::new(Quotient { ambient, equations }));
        Ok(Ring(Arc::new(definition)))
    }

    #[inline]
    pub fn is_quotient(&self) -> bool {
        self.0.quotient.is_some()
    }

    /// The ring that it is a quotient of, or itself.
    pub fn ambient(&self) -> &Self {
        self.0
            .quotient
            .as_ref()
            .map_or(self, |quotient| &quotient.ambient)
    }

    pub fn equations(&self) -> &[Poly<F>] {
        self.0
            .quotient
            .as_ref()
            .map_or(&[], |quotient| &quotient.equations)
    }

    /// `things` is a plural.
    pub fn refuse_quotient(&self, things: &str) -> Result<()> {
        if self.is_quotient() {
            return Err(Error::invalid(format!("a quotient ring has no {things}")));
        }
        Ok(())
    }
}
