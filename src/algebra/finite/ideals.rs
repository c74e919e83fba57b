//! The radical and the components of a zero-dimensional ideal under a global ordering.
//! Both are linear algebra in the quotient, so only the final standard bases are lifted.

use super::FiniteAlgebra;
use super::table::{Layout, Table};
use crate::algebra::Vector;
use crate::algebra::task::{self, Task};
use crate::arith::{Context, Error, Field, Result};
use crate::groebner::BasisShape;
use crate::linalg::{Dense, IncrementalEchelon};
use crate::poly::gcd::gcd;
use crate::poly::{Exponent, Number, Poly, Ring, TermOrder, Univariate, factor};

/// Its inputs are the tails of the standard basis and, in small characteristic, the squarefree part
/// of each variable's minimal polynomial. By Seidenberg's lemma these parts generate the nilradical.
struct Radical<'a>(Layout<'a>);

impl Task for Radical<'_> {
    /// `None` if the ideal is its own radical.
    type Shape = Option<BasisShape>;

    fn run<F: Field>(
        &self,
        field: &F,
        inputs: &[&Dense<F::Element>],
        ctx: &Context,
    ) -> Result<(Self::Shape, Vec<F::Element>)> {
        let table = Table::new(field, &self.0, inputs[0], ctx)?;
        let mut nilradical = IncrementalEchelon::new(field);
        for (variable, multiplication) in table.variables.iter().enumerate().rev() {
            let (minimal, evaluation) = table.powers(multiplication, ctx)?;
            let reduced = match inputs.get(1) {
                Some(given) => Univariate::new(field, given.rows()[variable].clone()),
                None => minimal.quotient(&minimal.gcd(&minimal.derivative(), ctx)?),
            };
            table.enlarge(
                &mut nilradical,
                evaluation.apply(reduced.remainder(&minimal).coefficients(), ctx)?,
                ctx,
            )?;
            // The variable then generates what is left of the algebra, and that is reduced.
            if reduced.degree() + nilradical.rank() == table.dimension() {
                break;
            }
        }
        let mut tails = Vec::new();
        let is_larger = nilradical.rank() > 0;
        let shape = is_larger.then(|| table.transporter(table.one(), nilradical, &mut tails, ctx));
        Ok((shape.transpose()?, tails))
    }
}

/// Its inputs are the tails, an element, and coprime polynomials whose product is its minimal one.
/// The component on which one of them vanishes is the annihilator of the product of the others.
struct Components<'a>(Layout<'a>);

impl Task for Components<'_> {
    type Shape = Vec<BasisShape>;

    fn run<F: Field>(
        &self,
        field: &F,
        inputs: &[&Dense<F::Element>],
        ctx: &Context,
    ) -> Result<(Self::Shape, Vec<F::Element>)> {
        let table = Table::new(field, &self.0, inputs[0], ctx)?;
        let (minimal, evaluation) =
            table.powers(&table.multiplication(&inputs[1].rows()[0], ctx)?, ctx)?;
        let (mut shapes, mut tails) = (Vec::new(), Vec::new());
        for factor in inputs[2].rows() {
            let others = minimal.quotient(&Univariate::new(field, factor.clone()));
            let element = evaluation.apply(others.coefficients(), ctx)?;
            shapes.push(table.transporter(
                element,
                IncrementalEchelon::new(field),
                &mut tails,
                ctx,
            )?);
        }
        Ok((shapes, tails))
    }
}

impl FiniteAlgebra<'_> {
    fn layout(&self, ctx: &Context) -> Result<(Layout<'_>, Dense<Number>)> {
        let basis = self.ideal.standard_basis(ctx)?;
        let leads = basis
            .iter()
            .map(|element| element[0].monomial(0).to_vec())
            .collect();
        let tails = basis
            .iter()
            .map(|element| self.standard_part(&-&element[0]))
            .collect();
        let layout = Layout {
            order: self.ideal.ring().order(),
            standard: &self.basis,
            leads,
        };
        Ok((layout, Dense::from_rows(self.basis.len(), tails)))
    }

    /// The coefficients of the standard monomials.
    fn standard_part(&self, poly: &Poly) -> Vec<Number> {
        let mut values = vec![poly.field().zero(); self.basis.len()];
        for (monomial, coefficient) in poly.terms() {
            if let Some(index) = self.basis.get_index_of(monomial) {
                values[index] = coefficient.clone();
            }
        }
        values
    }

    /// Where derivatives cannot find repeated factors, factoring must.
    fn squarefree_eliminants(&self, ctx: &Context) -> Result<Dense<Number>> {
        let (ring, field) = (self.ideal.ring(), self.ideal.ring().field());
        let line = Ring::anonymous(field.clone(), TermOrder::graded(1));
        let (mut parts, mut inseparable) = (Vec::new(), 0);
        for variable in 0..ring.nvars() {
            let minimal = Univariate::new(
                field,
                self.ideal
                    .minimal_polynomial(&ring.variable(variable), ctx)?,
            );
            let part = factor::squarefree_part(&minimal.to_poly(&line, 0), ctx)?;
            inseparable += usize::from(!gcd(&part, &part.derivative(0), ctx)?.is_constant());
            parts.push(part);
        }
        // The tensor product of two inseparable field extensions need not be reduced.
        if inseparable > 1 {
            return Err(Error::invalid(
                "the radical needs zeros that are separable over the coefficient field in all variables but one",
            ));
        }
        Ok(coefficient_rows(&parts))
    }
}

/// For polynomials in one variable.
fn coefficient_rows(polys: &[Poly]) -> Dense<Number> {
    let width = polys
        .iter()
        .map(|poly| poly.degree_in(0) as usize + 1)
        .max()
        .unwrap_or(0);
    Dense::from_fn(polys.len(), width, |row, degree| {
        polys[row].coefficient_of(&[degree as Exponent])
    })
}

fn standard_basis(
    ring: &Ring,
    shape: &BasisShape,
    tails: &mut impl Iterator<Item = Number>,
) -> Vec<Vector> {
    let element = |(lead, below): &(Vec<Exponent>, usize)| {
        let (mut element, tail) = (ring.monomial(lead), tails.take(*below).collect::<Vec<_>>());
        for (monomial, value) in shape.standard.iter().zip(&tail).rev() {
            element.push(monomial, ring.field().neg(value));
        }
        vec![element]
    };
    shape.leads.iter().map(element).collect()
}

/// The reduced standard basis of the radical; `None` if the ideal is radical.
pub fn radical(algebra: &FiniteAlgebra, ctx: &Context) -> Result<Option<Vec<Vector>>> {
    let (ring, (layout, tails)) = (algebra.ideal.ring(), algebra.layout(ctx)?);
    let is_small = (1..=algebra.basis.len()).contains(&(ring.field().characteristic() as usize));
    let eliminants = is_small
        .then(|| algebra.squarefree_eliminants(ctx))
        .transpose()?;
    let inputs: Vec<_> = std::iter::once(&tails).chain(&eliminants).collect();
    let (shape, values) = task::solve(&Radical(layout), ring.field(), &inputs, ctx)?;
    Ok(shape.map(|shape| standard_basis(ring, &shape, &mut values.into_iter())))
}

/// The reduced standard basis of the ideal plus `factor(element)`, for each of some coprime
/// polynomials in one variable whose product is the minimal polynomial of `element`.
pub fn components(
    algebra: &FiniteAlgebra,
    element: &Poly,
    factors: &[Poly],
    ctx: &Context,
) -> Result<Vec<Vec<Vector>>> {
    let (ring, (layout, tails)) = (algebra.ideal.ring(), algebra.layout(ctx)?);
    let reduced = algebra.ideal.normal_forms(&[vec![element.clone()]], ctx)?;
    let element = Dense::from_rows(
        algebra.basis.len(),
        vec![algebra.standard_part(&reduced[0][0])],
    );
    let inputs = [&tails, &element, &coefficient_rows(factors)];
    let (shapes, values) = task::solve(&Components(layout), ring.field(), &inputs, ctx)?;
    let mut values = values.into_iter();
    Ok(shapes
        .iter()
        .map(|shape| standard_basis(ring, shape, &mut values))
        .collect())
}
