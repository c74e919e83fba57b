//! Applies a differential operator to a polynomial, a fraction or a class.

use crate::algebra::Class;
use crate::arith::{Context, Error, Field, Result};
use crate::poly::gcd::gcd;
use crate::poly::{Exponent, Fraction, Poly, Ring, RingMap, TermOrder, TermSum, monomial};
use std::collections::BTreeMap;

/// An operator prepared to act on the values of one ring, which need not be its own.
struct Action {
    /// Into the ring of the result.
    inclusion: RingMap,
    /// The coefficient of each derivative, which is given by its order in each variable.
    parts: BTreeMap<Vec<Exponent>, Poly>,
}

fn is_derivation(ring: &Ring, variable: usize) -> bool {
    ring.derivations()
        .any(|(_, derivation)| derivation == variable)
}

/// The operand's ring, extended by the variables and parameters of the operator that it lacks.
fn result_ring(operator: &Poly, operand: &Ring) -> Result<Ring> {
    let source = operator.ring();
    if operand.nvars() == 0 && source.is_commutative() && source.includes(operand) {
        return Ok(source.clone());
    }
    let is_known = |name: &String| {
        operand.index_of(name).is_some() || operand.field().parameter_names().contains(name)
    };
    let is_needed = |variable: usize| operator.uses(variable) || operand.nvars() == 0;
    let missing = (0..source.nvars())
        .filter(|&variable| is_needed(variable) && !is_derivation(source, variable))
        .map(|variable| &source.names()[variable])
        .filter(|name| !is_known(name));
    let names: Vec<String> = operand.names().iter().chain(missing).cloned().collect();
    let keeps_field = source.field().parameter_names().iter().all(is_known)
        && (operand.nvars() > 0 || !operand.field().is_rationals());
    if keeps_field && names.len() == operand.nvars() {
        return Ok(operand.clone());
    }
    let order = if operand.nvars() > 0 && operand.order().is_local() && operand.is_commutative() {
        TermOrder::local(names.len())
    } else {
        TermOrder::graded(names.len())
    };
    let field = if keeps_field {
        operand.field()
    } else {
        source.field()
    };
    let ring = Ring::with_relations(field.clone(), names, order, operand.relations().to_vec())?;
    Ok(ring.with_central_of(&[operand, source]))
}

impl Action {
    fn new(operator: &Poly, operand: &Ring) -> Result<Self> {
        let (source, ring) = (operator.ring(), result_ring(operator, operand)?);
        let into_result = |from: &Ring| {
            RingMap::inclusion(from, &ring).ok_or_else(|| {
                Error::invalid(format!(
                    "an operator of the ring {} cannot act on a value of the ring {}",
                    source.describe(),
                    operand.describe()
                ))
            })
        };
        let coefficients = into_result(source)?;
        let mut parts: BTreeMap<Vec<Exponent>, Poly> = BTreeMap::new();
        'terms: for (exponents, coefficient) in operator.terms() {
            let (mut factor, mut orders) = (exponents.to_vec(), vec![0; ring.nvars()]);
            for (variable, derivation) in source
                .derivations()
                .filter(|(_, derivation)| exponents[*derivation] > 0)
            {
                let name = &source.names()[variable];
                match coefficients.variable(variable) {
                    Some(image) => orders[image] = std::mem::take(&mut factor[derivation]),
                    None if ring.field().parameter_names().contains(name) => {
                        return Err(Error::invalid(format!(
                            "D{name} cannot act where {name} is a parameter"
                        )));
                    }
                    None => continue 'terms,
                }
            }
            parts
                .entry(orders)
                .or_insert_with(|| source.zero())
                .push(&factor, coefficient.clone());
        }
        for part in parts.values_mut() {
            *part = coefficients.poly(part)?;
        }
        Ok(Action {
            inclusion: into_result(operand)?,
            parts,
        })
    }

    /// Calls `visit` with the coefficient, total order and value of each non-zero derivative of `start`.
    /// `step` differentiates a value of a given order by a variable.
    fn for_each_derivative(
        &self,
        start: Poly,
        step: impl Fn(&Poly, usize, i64) -> Result<Poly>,
        mut visit: impl FnMut(&Poly, i64, &Poly) -> Result<()>,
        ctx: &Context,
    ) -> Result<()> {
        // The parts come in lexicographic order. Level k has been differentiated by the first k variables.
        let nvars = start.ring().nvars();
        let (mut levels, mut reached) = (vec![start; nvars + 1], vec![0; nvars]);
        for (orders, coefficient) in &self.parts {
            let first = (0..nvars)
                .find(|&variable| orders[variable] != reached[variable])
                .unwrap_or(nvars);
            for variable in first..nvars {
                if variable > first {
                    (levels[variable + 1], reached[variable]) = (levels[variable].clone(), 0);
                }
                while reached[variable] < orders[variable] && !levels[variable + 1].is_zero() {
                    ctx.check()?;
                    let order = monomial::degree(&reached[..=variable]);
                    levels[variable + 1] = step(&levels[variable + 1], variable, order)?;
                    reached[variable] += 1;
                }
                reached[variable] = orders[variable];
            }
            if !levels[nvars].is_zero() {
                visit(coefficient, monomial::degree(orders), &levels[nvars])?;
            }
        }
        Ok(())
    }
}

/// The operator applied to a polynomial. Their rings may differ, as for the two functions below:
/// the result lies in the operand's ring, extended by any further variable, such as `s`, that the operator uses.
pub fn act_on_poly(operator: &Poly, operand: &Poly, ctx: &Context) -> Result<Poly> {
    if operand
        .ring()
        .derivations()
        .any(|(_, derivation)| operand.uses(derivation))
    {
        return Err(Error::invalid(format!(
            "an operator acts on functions, not on the operator {operand}"
        )));
    }
    let action = Action::new(operator, operand.ring())?;
    let mut sum = TermSum::new(action.inclusion.target());
    action.for_each_derivative(
        action.inclusion.poly(operand)?,
        |value, variable, _| Ok(value.derivative(variable)),
        |coefficient, _, value| {
            coefficient
                .checked_mul(value, ctx)
                .map(|product| sum.add(&product))
        },
        ctx,
    )?;
    Ok(sum.finish())
}

/// A derivative of order k of `a/b` is a polynomial over `b*r^k`, where `r` is the reduced
/// denominator. So only the final sum needs to be brought to lowest terms.
pub fn act_on_fraction(operator: &Poly, operand: &Fraction, ctx: &Context) -> Result<Fraction> {
    let action = Action::new(operator, operand.ring())?;
    let (ring, operand) = (
        action.inclusion.target(),
        action.inclusion.fraction(operand, ctx)?,
    );
    let denominator = operand.denominator();
    let slopes: Vec<Poly> = (0..ring.nvars())
        .map(|variable| denominator.derivative(variable))
        .collect();
    let repeated = slopes
        .iter()
        .try_fold(denominator.clone(), |common, slope| {
            gcd(&common, slope, ctx)
        })?;
    let divide = |multiple: &Poly| {
        multiple
            .exact_quotient(&repeated)
            .ok_or(Error::DivisionByZero)
    };
    let reduced = divide(denominator)?;
    let slopes: Vec<Poly> = slopes.iter().map(divide).collect::<Result<_>>()?;
    let mut by_order: BTreeMap<i64, TermSum<_>> = BTreeMap::new();
    action.for_each_derivative(
        operand.numerator().clone(),
        |value, variable, order| {
            let slope = slopes[variable]
                .add_scaled(&ring.field().int(order), &reduced.derivative(variable));
            Ok(&reduced.checked_mul(&value.derivative(variable), ctx)?
                - &slope.checked_mul(value, ctx)?)
        },
        |coefficient, order, value| {
            let product = coefficient.checked_mul(value, ctx)?;
            by_order
                .entry(order)
                .or_insert_with(|| TermSum::new(ring))
                .add(&product);
            Ok(())
        },
        ctx,
    )?;
    let (mut numerator, mut highest) = (ring.zero(), 0);
    for (order, sum) in by_order {
        numerator = &numerator.checked_mul(&reduced.pow(order.abs_diff(highest), ctx)?, ctx)?
            + &sum.finish();
        highest = order;
    }
    let denominator = denominator.checked_mul(&reduced.pow(highest.unsigned_abs(), ctx)?, ctx)?;
    Fraction::new(&numerator, &denominator, ctx)
}

/// Also the product of a polynomial and a class.
pub fn act_on_class(operator: &Poly, operand: &Class, ctx: &Context) -> Result<Class> {
    let action = Action::new(operator, operand.ring())?;
    let operand = operand.mapped(&action.inclusion)?;
    let mut sum = TermSum::new(operand.ring());
    action.for_each_derivative(
        operand.dual().clone(),
        |dual, variable, _| {
            Ok(operand
                .with_dual(dual.clone())
                .derivative(variable)?
                .dual()
                .clone())
        },
        |coefficient, _, dual| {
            operand
                .with_dual(dual.clone())
                .times(coefficient, ctx)
                .map(|product| sum.add(product.dual()))
        },
        ctx,
    )?;
    Ok(operand.with_dual(sum.finish()))
}
