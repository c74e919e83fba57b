//! The polynomials of bounded degree, modulo the values of differential operators.

use crate::algebra::Scalars;
use crate::arith::{Context, Error, Field, Result};
use crate::linalg::{SparseEchelon, SparseRow};
use crate::poly::{Exponent, Number, Poly, monomial};
use indexmap::IndexSet;
use std::collections::BTreeMap;

const MAX_MONOMIALS: usize = 20_000_000;

/// The monomials up to a weighted degree, numbered in the order of `wp`.
struct Numbering<'a> {
    weights: &'a [i64],
    /// `exact[i][k]` counts the monomials of degree `k` in the variables up to `i`.
    exact: Vec<Vec<usize>>,
    /// `below[k]` counts the monomials of degree less than `k`.
    below: Vec<usize>,
}

impl<'a> Numbering<'a> {
    fn new(weights: &'a [i64], bound: usize) -> Result<Self> {
        let too_many = || {
            Error::invalid(format!(
                "the degree bound {bound} needs more than {MAX_MONOMIALS} monomials"
            ))
        };
        if bound >= MAX_MONOMIALS {
            return Err(too_many());
        }
        let mut counts = vec![0_usize; bound + 1];
        counts[0] = 1;
        let mut exact = Vec::new();
        for &weight in weights {
            for degree in weight as usize..=bound {
                counts[degree] = counts[degree].saturating_add(counts[degree - weight as usize]);
            }
            exact.push(counts.clone());
        }
        let mut below = vec![0_usize];
        for (degree, count) in counts.into_iter().enumerate() {
            below.push(below[degree].saturating_add(count));
        }
        if below[bound + 1] > MAX_MONOMIALS {
            return Err(too_many());
        }
        Ok(Numbering {
            weights,
            exact,
            below,
        })
    }

    fn index(&self, exponents: &[Exponent]) -> usize {
        let mut rest = monomial::weighted_degree(exponents, self.weights);
        let mut index = self.below[rest as usize];
        for variable in (1..exponents.len()).rev() {
            // The smaller ones that first differ here have a higher power of this variable.
            rest -= i64::from(exponents[variable]) * self.weights[variable];
            if let Ok(degree) = usize::try_from(rest - self.weights[variable]) {
                index += self.exact[variable][degree];
            }
        }
        index
    }

    /// All of them, in increasing order.
    fn monomials(&self, ctx: &Context) -> Result<Vec<Vec<Exponent>>> {
        let bound = self.below.len() - 2;
        let mut monomials = vec![Vec::new(); self.below[bound + 1]];
        let mut exponents = vec![0; self.weights.len()];
        for _ in 0..monomials.len() {
            ctx.check()?;
            monomials[self.index(&exponents)] = exponents.clone();
            for variable in 0..exponents.len() {
                exponents[variable] += 1;
                if monomial::weighted_degree(&exponents, self.weights) <= bound as i64 {
                    break;
                }
                exponents[variable] = 0;
            }
        }
        Ok(monomials)
    }
}

/// An operator by what it does to a monomial: each of its terms scales it and shifts its exponents.
struct Shifts<E> {
    /// The most that it raises a degree.
    order: i64,
    derivatives: Vec<Vec<Exponent>>,
    /// In increasing order, which is then that of the images.
    shifts: Vec<Shift<E>>,
}

struct Shift<E> {
    steps: Vec<i32>,
    /// The terms with this shift, each as the index of its derivative and its coefficient.
    terms: Vec<(usize, E)>,
}

impl<E> Shifts<E> {
    /// `None` for zero.
    fn new(operator: &Poly, weights: &[i64], convert: impl Fn(&Number) -> E) -> Option<Self> {
        let (mut derivatives, mut shifts) = (IndexSet::new(), BTreeMap::new());
        for (exponents, coefficient) in operator.terms() {
            let (powers, orders) = exponents.split_at(weights.len());
            let degree = monomial::weighted_degree(powers, weights)
                - monomial::weighted_degree(orders, weights);
            let differences = powers.iter().zip(orders);
            let steps: Vec<i32> = differences.map(|(&a, &b)| a as i32 - b as i32).collect();
            let tie: Vec<i32> = steps.iter().rev().map(|step| -step).collect();
            let terms = Vec::new();
            let shift = shifts
                .entry((degree, tie))
                .or_insert(Shift { steps, terms });
            let derivative = derivatives.insert_full(orders).0;
            shift.terms.push((derivative, convert(coefficient)));
        }
        Some(Shifts {
            order: shifts.last_key_value()?.0.0,
            derivatives: derivatives.into_iter().map(<[_]>::to_vec).collect(),
            shifts: shifts.into_values().collect(),
        })
    }

    fn image<F: Field<Element = E>>(
        &self,
        field: &F,
        source: &[Exponent],
        numbering: &Numbering,
    ) -> SparseRow<E> {
        let falling = |orders: &Vec<Exponent>| {
            let factors = source.iter().zip(orders).flat_map(|(&power, &order)| {
                (0..order.min(power + 1)).map(move |step| field.int((power - step).into()))
            });
            factors.fold(field.one(), |product, factor| field.mul(&product, &factor))
        };
        let scales: Vec<E> = self.derivatives.iter().map(falling).collect();
        let (mut row, mut target) = (Vec::with_capacity(self.shifts.len()), source.to_vec());
        for shift in &self.shifts {
            let mut value = field.zero();
            for (derivative, coefficient) in &shift.terms {
                field.add_product(&mut value, &scales[*derivative], coefficient);
            }
            if !field.is_zero(&value) {
                for (variable, power) in target.iter_mut().enumerate() {
                    *power = source[variable].wrapping_add_signed(shift.steps[variable]);
                }
                row.push((numbering.index(&target) as u32, value));
            }
        }
        row
    }
}

/// Let `F(k)` be the polynomials of weighted degree at most `k`, and let the operator `L` raise degrees
/// by `ord(L)`. Gives the monomials of `F(bound)`, in increasing order, that lead no element of the sum of
/// the `L(F(bound - ord(L)))`. The operators lie in a Weyl algebra with no central variable.
pub fn cokernel_monomials(
    operators: &[Poly],
    weights: &[i64],
    bound: usize,
    ctx: &Context,
) -> Result<Vec<Vec<Exponent>>> {
    let fits = |operator: &Poly| operator.ring().nvars() == 2 * weights.len();
    if !operators.iter().all(fits) || weights.iter().any(|&weight| weight <= 0) {
        return Err(Error::invalid(
            "one positive weight is needed for each coordinate",
        ));
    }
    let Some(field) = operators.first().map(Poly::field) else {
        return Numbering::new(weights, bound)?.monomials(ctx);
    };
    match field.as_prime_field() {
        Some(prime_field) => cokernel_over(&prime_field, operators, weights, bound, ctx),
        None => cokernel_over(field, operators, weights, bound, ctx),
    }
}

fn cokernel_over<F: Scalars>(
    field: &F,
    operators: &[Poly],
    weights: &[i64],
    bound: usize,
    ctx: &Context,
) -> Result<Vec<Vec<Exponent>>> {
    let prepare = |operator| Shifts::new(operator, weights, F::element);
    let mut prepared: Vec<_> = operators.iter().filter_map(prepare).collect();
    prepared.sort_by_key(|operator| operator.shifts.len());
    let drop = prepared
        .iter()
        .map(|operator| -operator.order)
        .fold(0, i64::max);
    let numbering = Numbering::new(weights, bound.saturating_add(drop as usize))?;
    let mut monomials = numbering.monomials(ctx)?;
    let count = |degree: i64| usize::try_from(degree + 1).map_or(0, |end| numbering.below[end]);
    let mut echelon = SparseEchelon::new(field, count(bound as i64));
    let images = prepared.iter().flat_map(|operator| {
        let sources = monomials[..count(bound as i64 - operator.order)].iter();
        sources.map(|source| operator.image(field, source, &numbering))
    });
    echelon.extend(images, ctx)?;
    monomials.truncate(count(bound as i64));
    let is_left = |exponents: &Vec<Exponent>| echelon.row(numbering.index(exponents)).is_empty();
    monomials.retain(is_left);
    Ok(monomials)
}
