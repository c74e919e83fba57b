//! Finds positive weights for which some polynomials are all homogeneous, as those of a toric ideal or of a
//! parametrisation by forms are. Pairs can then be taken degree by degree, whatever the ordering.

use super::weight::Weight;
use super::workspace::Element;
use crate::arith::{Context, Field, Integer, Rational, Rationals, Result, integer_lcm};
use crate::linalg::{Dense, Echelon, IncrementalEchelon};

/// With more variables the search could cost more than it saves.
const MOST_VARIABLES: usize = 200;
const GREATEST_WEIGHT: i64 = 1 << 20;

/// For the generators of an ideal.
pub(super) fn positive_grading(
    nvars: usize,
    generators: &[Element],
    ctx: &Context,
) -> Result<Option<Weight>> {
    if nvars > MOST_VARIABLES {
        return Ok(None);
    }
    let (mut span, mut equations) = (IncrementalEchelon::new(&Rationals), Vec::new());
    for generator in generators {
        for term in generator.terms().skip(1) {
            let pairs = term[..nvars].iter().zip(generator.lead());
            let difference =
                Vec::from_iter(pairs.map(|(a, b)| Rational::from(i64::from(*a) - i64::from(*b))));
            if span.extend(difference.clone(), ctx)? {
                equations.push(difference);
            }
            if equations.len() == nvars {
                return Ok(None);
            }
        }
    }
    let equations = Echelon::new(&Rationals, &Dense::from_rows(nvars, equations), ctx)?;
    let Some(weights) = solution_from_one(equations, nvars, ctx)? else {
        return Ok(None);
    };
    let scale = weights.iter().fold(Integer::ONE, |lcm, weight| {
        integer_lcm(&lcm, &weight.denominator())
    });
    let scale = Rational::from(scale);
    let whole = |weight: &Rational| {
        (weight * &scale)
            .to_i64()
            .filter(|&weight| weight <= GREATEST_WEIGHT)
    };
    let weights: Option<Vec<i64>> = weights.iter().map(whole).collect();
    Ok(weights.map(|weights| Weight::new(&weights, &[])))
}

/// A solution with no entry below 1, by the simplex method: the free unknowns are 1, and an unknown that this
/// leaves too small changes places with one that can raise it. Taking the least indices avoids cycles (Bland).
fn solution_from_one(
    equations: Echelon<Rational>,
    nvars: usize,
    ctx: &Context,
) -> Result<Option<Vec<Rational>>> {
    let (field, mut bound) = (Rationals, equations.pivots);
    let mut free = Vec::from_iter((0..nvars).filter(|unknown| !bound.contains(unknown)));
    // Each bound unknown as a combination of the free ones.
    let negated = |row: &Vec<Rational>| Vec::from_iter(row.iter().map(|entry| -entry));
    let mut rows: Vec<Vec<Rational>> = equations.rest.rows().iter().map(negated).collect();
    let value = |row: &[Rational]| row.iter().fold(Rational::ZERO, |sum, entry| &sum + entry);
    loop {
        ctx.spend(bound.len() * free.len())?;
        let too_small = (0..rows.len()).filter(|&row| value(&rows[row]) < Rational::ONE);
        let Some(row) = too_small.min_by_key(|&row| bound[row]) else {
            let mut solution = vec![Rational::ONE; nvars];
            bound
                .iter()
                .zip(&rows)
                .for_each(|(&unknown, row)| solution[unknown] = value(row));
            return Ok(Some(solution));
        };
        let raising = (0..free.len()).filter(|&column| rows[row][column] > Rational::ZERO);
        let column = raising.min_by_key(|&column| free[column]);
        let Some((column, inverse)) =
            column.and_then(|column| Some((column, rows[row][column].inverse()?)))
        else {
            return Ok(None);
        };
        let mut solved = Vec::from_iter(rows[row].iter().map(|entry| -&(entry * &inverse)));
        solved[column] = inverse;
        for other in &mut rows {
            let factor = std::mem::replace(&mut other[column], Rational::ZERO);
            other
                .iter_mut()
                .zip(&solved)
                .for_each(|(sum, entry)| field.add_product(sum, &factor, entry));
        }
        rows[row] = solved;
        std::mem::swap(&mut bound[row], &mut free[column]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::Random;

    fn binomial(a: &[u32], b: &[u32]) -> Element {
        Element {
            support: [a, &[0], b, &[0]].concat(),
            stride: a.len() + 1,
            register: 0,
        }
    }

    #[test]
    fn a_positive_grading_is_found_exactly_when_there_is_one() {
        let (ctx, mut random) = (Context::default(), Random::new(1));
        for count in (1..6).cycle().take(200) {
            let hidden = Vec::from_iter((0..6).map(|_| 1 + random.below(4) as i64));
            let hidden = Weight::new(&hidden, &[]);
            let mut generators = Vec::new();
            while generators.len() < count {
                let [a, b] = [(); 2].map(|()| [(); 6].map(|()| random.below(4) as u32));
                if hidden.of_monomial(&a) == hidden.of_monomial(&b) {
                    generators.push(binomial(&a, &b));
                }
            }
            let found = positive_grading(6, &generators, &ctx).unwrap().unwrap();
            assert!((0..6).all(|variable| found.of_variable(variable) > 0));
            for generator in &generators {
                assert!(
                    generator
                        .terms()
                        .all(|term| found.of(term) == found.of(generator.lead()))
                );
            }
            generators.push(binomial(&[1, 0, 2, 0, 0, 1], &[1, 0, 1, 0, 0, 0]));
            assert_eq!(positive_grading(6, &generators, &ctx), Ok(None));
        }
    }
}
