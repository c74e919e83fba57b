//! The commutation relations of Weyl algebras, and the products that they give.

use crate::arith::{Field, Integer};
use crate::poly::{Exponent, TermOrder};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RelationKind {
    /// `D*x = x*D + 1`.
    Derivation,
    /// `s*x = x*s + x`: the shift relation that Ann f^s needs, with `x` standing for `Dt`.
    Euler,
}

/// Two variables that do not commute. In a normally ordered term, `variable` stands left of `operator`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Relation {
    pub variable: usize,
    pub operator: usize,
    pub kind: RelationKind,
    /// A central variable and its power that multiply the commutator, as in `D*x = x*D + h^2`.
    pub homogenizer: Option<(usize, Exponent)>,
}

impl Relation {
    pub fn derivation(variable: usize, operator: usize) -> Self {
        Relation {
            variable,
            operator,
            kind: RelationKind::Derivation,
            homogenizer: None,
        }
    }

    /// Whether the commutator is smaller than the product, as a standard basis needs.
    pub(super) fn suits(&self, order: &TermOrder) -> bool {
        let mut product = vec![0; order.nvars()];
        (product[self.variable], product[self.operator]) = (1, 1);
        let mut commutator = product.clone();
        self.contract(&mut commutator);
        order.compare(&product, &commutator).is_gt()
    }

    /// Replaces one factor `variable*operator` of the monomial by the commutator.
    fn contract(&self, exponents: &mut [Exponent]) {
        exponents[self.operator] -= 1;
        if self.kind == RelationKind::Derivation {
            exponents[self.variable] -= 1;
        }
        if let Some((homogenizer, power)) = self.homogenizer {
            exponents[homogenizer] += power;
        }
    }
}

/// Emits the terms of `coefficient * left * right` by Leibniz's rule.
/// `product` holds the commutative product of the two monomials, before and after.
pub fn expand<F: Field>(
    field: &F,
    relations: &[Relation],
    (left, right): (&[Exponent], &[Exponent]),
    product: &mut [Exponent],
    coefficient: &F::Element,
    emit: &mut impl FnMut(&[Exponent], &F::Element),
) {
    let acts = |relation: &Relation| left[relation.operator] > 0 && right[relation.variable] > 0;
    let Some(first) = relations.iter().position(acts) else {
        return emit(product, coefficient);
    };
    let (relation, later) = (&relations[first], &relations[first + 1..]);
    expand(field, later, (left, right), product, coefficient, emit);
    let (order, degree) = (left[relation.operator], right[relation.variable]);
    let falls = relation.kind == RelationKind::Derivation;
    let mut contracted = product.to_vec();
    let mut multiplier = Integer::ONE;
    for step in 0..if falls { order.min(degree) } else { order } {
        multiplier =
            multiplier * (order - step) / (step + 1) * if falls { degree - step } else { degree };
        relation.contract(&mut contracted);
        let scaled = field.mul(coefficient, &field.integer(&multiplier));
        expand(field, later, (left, right), &mut contracted, &scaled, emit);
    }
}
