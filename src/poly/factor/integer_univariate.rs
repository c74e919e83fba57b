//! Factoring a squarefree polynomial in one variable over the integers.

use super::finite_univariate::DegreeSplit;
use super::hensel::Lifting;
use super::knapsack::{Knapsack, coefficient_bounds};
use super::rational_roots::{faithful_image, split_off_all};
use crate::arith::{Context, Integer, PrimeField, Primes, Random, Result};
use crate::poly::Univariate;
use crate::poly::modular::symmetric_residue;
use crate::poly::univariate::IntegerPoly;
use dashu_int::ops::BitTest;

/// The irreducible factors of a primitive squarefree polynomial.
pub fn factors(poly: &IntegerPoly, ctx: &Context) -> Result<Vec<IntegerPoly>> {
    let (mut factors, rest) = split_off_all(poly, ctx)?;
    match rest.degree() {
        0 => {}
        1..=3 => factors.push(rest),
        _ => match modular_factors(&rest, ctx)? {
            Some(modular) => factors.extend(recombine(&rest, &modular, ctx)?),
            None => factors.push(rest),
        },
    }
    Ok(factors)
}

/// The factors modulo the best of a few primes, for a polynomial without linear factors;
/// `None` if their degrees prove it irreducible.
fn modular_factors(
    poly: &IntegerPoly,
    ctx: &Context,
) -> Result<Option<Vec<Univariate<PrimeField>>>> {
    const MOST_PRIMES: usize = 6;
    /// A prime is worth trying while it may spare the lattice this many factors for each one tried.
    const FACTORS_PER_PRIME: usize = 12;
    let degree = poly.degree();
    let mut random = Random::from_hash(poly);
    let mut primes = Primes::new(Random::new(random.word()));
    let mut is_possible: Vec<bool> = (0..=degree / 2).map(|degree| degree > 1).collect();
    let mut splits = Vec::new();
    let mut fewest = usize::MAX;
    while splits.len() < MOST_PRIMES && fewest > FACTORS_PER_PRIME * splits.len() {
        let split = DegreeSplit::new(&faithful_image(poly, &mut primes, ctx)?, ctx)?;
        let sums = split
            .degrees()
            .fold(Integer::ONE, |sums, degree| &sums | (&sums << degree));
        is_possible
            .iter_mut()
            .enumerate()
            .for_each(|(degree, is_possible)| *is_possible &= sums.bit(degree));
        if !is_possible.contains(&true) {
            return Ok(None);
        }
        fewest = fewest.min(split.degrees().count());
        splits.push(split);
    }
    let best = splits
        .iter()
        .find(|split| split.degrees().count() == fewest);
    best.map(|split| split.factors(&mut random, ctx))
        .transpose()
}

/// Lifts the modular factors, and feeds the lattice, until its groups give true factors.
fn recombine(
    poly: &IntegerPoly,
    modular: &[Univariate<PrimeField>],
    ctx: &Context,
) -> Result<Vec<IntegerPoly>> {
    let mut bounds: Vec<(usize, usize)> = coefficient_bounds(poly).into_iter().zip(0..).collect();
    bounds.sort_unstable();
    let mut lifting = Lifting::new(poly, *modular[0].field(), modular, ctx)?;
    let mut knapsack = Knapsack::new(modular.len());
    loop {
        lifting.square_modulus(ctx)?;
        let (residues, factors) = (&lifting.residues, lifting.factors());
        let mut tried = knapsack.groups();
        if let Some(found) = tried
            .as_ref()
            .and_then(|groups| true_factors(poly, &lifting, groups))
        {
            return Ok(found);
        }
        let usable = bounds
            .partition_point(|(bits, _)| bits + Knapsack::SPARE_BITS < residues.modulus.bit_len());
        if usable == 0 {
            continue;
        }
        let reduced = residues.reduce(poly);
        let log_derivative = |factor: &&IntegerPoly| {
            ctx.check()
                .map(|()| residues.mul(&residues.div_rem(&reduced, factor).0, &factor.derivative()))
        };
        let log_derivatives: Vec<IntegerPoly> =
            factors.iter().map(log_derivative).collect::<Result<_>>()?;
        for &(_, degree) in &bounds[..usable] {
            let column: Vec<Integer> = log_derivatives
                .iter()
                .map(|poly| poly.coefficients().get(degree).cloned().unwrap_or_default())
                .collect();
            if knapsack.feed(&column, &residues.modulus, ctx)? && knapsack.groups() != tried {
                tried = knapsack.groups();
                if let Some(found) = tried
                    .as_ref()
                    .and_then(|groups| true_factors(poly, &lifting, groups))
                {
                    return Ok(found);
                }
            }
        }
    }
}

/// The factors that the groups stand for, if all divide. The largest needs no precision: it is what remains.
fn true_factors(
    poly: &IntegerPoly,
    lifting: &Lifting,
    groups: &[Vec<usize>],
) -> Option<Vec<IntegerPoly>> {
    let (residues, modular) = (&lifting.residues, lifting.factors());
    let mut groups: Vec<&Vec<usize>> = groups.iter().collect();
    groups.sort_by_key(|group| {
        group
            .iter()
            .map(|&index| modular[index].degree())
            .sum::<usize>()
    });
    groups.pop();
    let (mut factors, mut rest) = (Vec::new(), poly.clone());
    for group in groups {
        let lead = IntegerPoly::new(vec![rest.lead().clone()]);
        let product = group.iter().fold(lead, |product, &index| {
            residues.mul(&product, modular[index])
        });
        let factor = product
            .map(|value| symmetric_residue(value, &residues.modulus))
            .primitive();
        rest = rest.exact_quotient(&factor)?;
        factors.push(factor);
    }
    factors.push(rest);
    Some(factors)
}
