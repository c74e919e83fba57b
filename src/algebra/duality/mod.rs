//! Linear forms on a finite quotient algebra, and the Bezoutian, which turns them into its elements.

mod bezoutian;
mod linear_form;
mod monomials;

use super::{Scalars, Submodule};
use crate::arith::{Context, Error, Result};
use crate::poly::{Number, Poly, Ring, TermOrder};
use linear_form::LinearForm;

/// The linear form `g -> weights(g / unit)` on the quotient by a zero-dimensional ideal, under `dp` or `ds`.
pub struct QuotientForm<'a> {
    pub ideal: &'a Submodule,
    /// Its coefficients are the values on the standard monomials.
    pub weights: &'a Poly,
    /// Its leading monomial is 1.
    pub unit: &'a Poly,
}

/// What is asked of a form about some polynomials.
#[derive(Clone, Copy)]
enum Question {
    Values,
    Bezoutian,
}

impl QuotientForm<'_> {
    /// The value on each polynomial, as a constant.
    pub fn values(&self, polys: &[Poly], ctx: &Context) -> Result<Vec<Poly>> {
        self.answer(Question::Values, polys, ctx)
    }

    /// The form applied to the `x` of `det(B)`, where `F[i](x) - F[i](y) = sum(B[i,j] * (x[j] - y[j]))`.
    /// The result is a polynomial in the `y`, right modulo the ideal but not reduced.
    pub fn contract_bezoutian(&self, system: &[Poly], ctx: &Context) -> Result<Poly> {
        if system.len() != self.ideal.ring().nvars() {
            return Err(Error::invalid(
                "a Bezoutian needs as many polynomials as variables",
            ));
        }
        Ok(self.answer(Question::Bezoutian, system, ctx)?.remove(0))
    }

    /// Works on bare residues where the field is a prime one.
    fn answer(&self, question: Question, polys: &[Poly], ctx: &Context) -> Result<Vec<Poly>> {
        let ring = self.ideal.ring();
        let Some(field) = ring.field().as_prime_field() else {
            return self.answer_in(ring, question, polys, ctx);
        };
        let answers = self.answer_in(&ring.over(field), question, polys, ctx)?;
        Ok(answers
            .iter()
            .map(|answer| answer.convert(ring, |&value| Number::Modular(value)))
            .collect())
    }

    fn answer_in<F: Scalars>(
        &self,
        ring: &Ring<F>,
        question: Question,
        polys: &[Poly],
        ctx: &Context,
    ) -> Result<Vec<Poly<F>>> {
        let moved = |poly: &Poly| poly.convert(ring, F::element);
        let basis = self.ideal.standard_basis(ctx)?;
        let mut form = LinearForm::new(
            basis.iter().map(|element| moved(&element[0])).collect(),
            moved(self.weights),
            moved(self.unit),
            self.top_degree(ctx)?,
        )?;
        let polys = polys.iter().map(moved);
        match question {
            Question::Values => polys
                .map(|poly| Ok(ring.constant(form.apply(&poly, ctx)?)))
                .collect(),
            Question::Bezoutian => Ok(vec![bezoutian::contract(polys.collect(), &mut form, ctx)?]),
        }
    }

    /// A degree beyond which every monomial lies in the ideal.
    fn top_degree(&self, ctx: &Context) -> Result<i64> {
        let ring = self.ideal.ring();
        let has_rows_of = |order: TermOrder| order.rows() == ring.order().rows();
        if !ring.is_commutative() || self.ideal.vdim(ctx)?.is_none() {
            Err(Error::invalid(
                "a linear form needs a zero-dimensional ideal",
            ))
        } else if has_rows_of(TermOrder::local(ring.nvars())) {
            Ok(self.ideal.highest_corner(ctx)?[0].degree())
        } else if has_rows_of(TermOrder::graded(ring.nvars())) {
            Ok(i64::MAX)
        } else {
            Err(Error::invalid("a linear form needs the ordering dp or ds"))
        }
    }
}
