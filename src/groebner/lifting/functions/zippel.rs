//! Sparse rational functions modulo one prime, by Zippel's method.
//!
//! A stage knows each function in the first parameters, with the others at their base values, and
//! frees the next. Along a line in that parameter a function is known up to a factor common to
//! numerator and denominator, which the denominator of the stage before settles.

use super::line::{Line, Quotient};
use super::vandermonde::{coefficients_from_powers, values_at_powers};
use super::{Dense, Monomial, checks_needed, monomial_values};
use crate::arith::{Context, Field};
use crate::groebner::lifting::Specialization;
use crate::groebner::lifting::sampler::{Lifted, Sampler, Setback};

#[derive(Clone, Default)]
pub struct Sparse {
    pub monomials: Vec<Monomial>,
    pub coefficients: Vec<u32>,
}

/// A numerator and a denominator with no common factor.
pub type Function = [Sparse; 2];

/// The functions that the images follow at the prime of `base`, where the image is `image`.
pub fn interpolate(
    sampler: &mut Sampler,
    base: &Specialization,
    image: &[u32],
) -> Lifted<Vec<Function>> {
    let one = Sparse {
        monomials: vec![vec![0; base.parameters.len()]],
        coefficients: vec![1],
    };
    // Of a numerator only the monomials are used.
    let mut functions = vec![[one.clone(), one]; image.len()];
    for parameter in 0..base.parameters.len() {
        let lines = restrict_to_lines(sampler, base, image, parameter, &functions)?;
        let pairs = functions.iter().zip(&lines);
        functions = pairs
            .map(
                |(known, lines)| match parameter > 0 && is_constant(&lines[0]) {
                    true => Ok(known.clone()),
                    false => free_parameter(base, parameter, known, lines, sampler.ctx),
                },
            )
            .collect::<Lifted<_>>()?;
    }
    Ok(functions)
}

fn is_constant(quotient: &Quotient) -> bool {
    quotient.iter().all(|part| part.degree() == 0)
}

/// Each function along as many lines as it has terms, or along one if it is constant there. On the lines,
/// the parameters before `parameter` run through the powers of their base values.
fn restrict_to_lines(
    sampler: &mut Sampler,
    base: &Specialization,
    image: &[u32],
    parameter: usize,
    functions: &[Function],
) -> Lifted<Vec<Vec<Quotient>>> {
    let field = base.field;
    let mut restrictions: Vec<Vec<Quotient>> = vec![Vec::new(); functions.len()];
    let mut wanted: Vec<usize> = (0..functions.len()).collect();
    let (mut through, mut image) = (base.clone(), Some(image));
    let mut sufficed = 0;
    while !wanted.is_empty() {
        // Less than this cannot suffice; how much shared denominators save is found by trying.
        let degrees = wanted.iter().filter_map(|&at| restrictions[at].first());
        let degree = degrees.flatten().map(Dense::degree).max().unwrap_or(0);
        let mut line = Line::new(through.clone(), parameter, image.take());
        let quotients = line.recover(
            sampler,
            &wanted,
            sufficed.max(degree + 1 + checks_needed(field)),
        )?;
        let count = wanted.len();
        for (&index, quotient) in wanted.iter().zip(quotients) {
            restrictions[index].push(quotient);
        }
        wanted.retain(|&index| {
            let mut parts = functions[index].iter();
            parts.any(|part| part.monomials.len() > restrictions[index].len())
                && !is_constant(&restrictions[index][0])
        });
        sufficed = if wanted.len() == count { line.len() } else { 0 };
        for (value, step) in through.parameters[..parameter]
            .iter_mut()
            .zip(&base.parameters)
        {
            *value = field.mul(value, step);
        }
    }
    Ok(restrictions)
}

fn free_parameter(
    base: &Specialization,
    parameter: usize,
    known: &Function,
    lines: &[Quotient],
    ctx: &Context,
) -> Lifted<Function> {
    let field = base.field;
    let nodes = known
        .each_ref()
        .map(|part| monomial_values(&part.monomials, base));
    let scale = |(value, [_, denominator]): (u32, &Quotient)| {
        let scale = field.div(&value, &denominator.evaluate(&base.parameters[parameter]));
        scale.filter(|scale| *scale != 0).ok_or(Setback::Unlucky)
    };
    let values = values_at_powers(field, &nodes[1], &known[1].coefficients);
    let scales = values.zip(lines).map(scale);
    let scales = scales.collect::<Lifted<Vec<u32>>>()?;
    let mut function = Function::default();
    for (side, part) in function.iter_mut().enumerate() {
        let sequence = |degree: usize| {
            let pairs = lines.iter().zip(&scales);
            let values =
                pairs.map(|(line, scale)| field.mul(&line[side].coefficient(degree), scale));
            Dense::new(&field, values.collect())
        };
        let sequences: Vec<Dense> = (0..=lines[0][side].degree()).map(sequence).collect();
        let solutions = coefficients_from_powers(field, &nodes[side], &sequences, ctx)?;
        for (solution, degree) in solutions.ok_or(Setback::Unlucky)?.into_iter().zip(0..) {
            let terms = known[side].monomials.iter().zip(solution);
            for (monomial, coefficient) in terms.filter(|(_, coefficient)| *coefficient != 0) {
                let mut monomial = monomial.clone();
                monomial[parameter] = degree;
                part.monomials.push(monomial);
                part.coefficients.push(coefficient);
            }
        }
    }
    if function[1].monomials.is_empty() {
        return Err(Setback::Unlucky);
    }
    Ok(function)
}
