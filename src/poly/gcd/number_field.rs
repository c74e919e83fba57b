//! Gcds over a number field, from their images in the residue fields above rational primes.

use super::{Split, divide_both, finite};
use crate::arith::{Context, PrimeField, Primes, Random, Result};
use crate::poly::factor::finite_univariate::irreducible_factors;
use crate::poly::modular::{
    Attempt, Extension, Failure::Unlucky, Lifter, reduce_polynomial, require, retry,
};
use crate::poly::{Exponent, Number, Poly, Univariate, monomial};

/// Monomials, each with a coefficient modulo the prime and the minpoly.
type Image = (Vec<Vec<Exponent>>, Vec<Univariate<PrimeField>>);

/// A gcd and its cofactors.
pub fn split(a: &Poly, b: &Poly, minpoly: &Poly, ctx: &Context) -> Result<Split> {
    let degree = minpoly.degree_in(0) as usize;
    let mut random = Random::from_hash(&(a, b, minpoly));
    let mut primes = Primes::new(Random::new(random.word()));
    let mut lifter = Lifter::new();
    loop {
        let prime = primes.draw();
        let Some((monomials, values)) =
            retry(1, || monic_image([a, b], minpoly, prime, &mut random, ctx))?
        else {
            continue;
        };
        let residues: Vec<u32> = values
            .iter()
            .flat_map(|value| (0..degree).map(|power| value.coefficient(power)))
            .collect();
        lifter.add(prime, monomials.clone(), &residues);
        let Some(rationals) = lifter.rationals() else {
            continue;
        };
        let numbers = rationals.chunks(degree).map(|chunk| {
            a.field()
                .algebraic(chunk.iter().cloned().map(Number::Rational).collect())
        });
        if let Some(split) = divide_both(
            a,
            b,
            Poly::from_terms(a.ring(), monomials.iter().zip(numbers)),
        ) {
            return Ok(split);
        }
    }
}

pub(super) fn monic_image(
    operands: [&Poly; 2],
    minpoly: &Poly,
    prime: PrimeField,
    random: &mut Random,
    ctx: &Context,
) -> Attempt<Image> {
    let modulus = reduce_polynomial(minpoly, prime).ok_or(Unlucky)?;
    require(modulus.is_squarefree(ctx)?)?;
    let mut combined: Option<Image> = None;
    for factor in irreducible_factors(&modulus, random, ctx)? {
        let ring = operands[0].ring().over(Extension::new(factor.clone()));
        // A common divisor then keeps its leading term and its degrees too.
        let reduce = |poly: &Poly| {
            poly.to_extension(prime, &ring)
                .filter(|image| image.lead_monomial() == poly.lead_monomial())
                .filter(|image| image.degrees() == poly.degrees())
                .ok_or(Unlucky)
        };
        let image =
            finite::candidate(&reduce(operands[0])?, &reduce(operands[1])?, random, ctx)?.monic();
        let monomials: Vec<Vec<Exponent>> = image.monomials().map(<[_]>::to_vec).collect();
        if monomials
            .iter()
            .all(|exponents| monomial::is_one(exponents))
        {
            return Ok((monomials, vec![Univariate::one(&prime)]));
        }
        let (known, sums) = combined.get_or_insert_with(|| {
            (
                monomials.clone(),
                vec![Univariate::zero(&prime); image.len()],
            )
        });
        require(*known == monomials)?;
        let others = modulus.quotient(&factor);
        let idempotent = &others * &others.inverse_mod(&factor, ctx)?.ok_or(Unlucky)?;
        for (sum, value) in sums.iter_mut().zip(image.coefficients()) {
            *sum = &*sum + &Univariate::new(&prime, value.clone()).mul_mod(&idempotent, &modulus);
        }
    }
    combined.ok_or(Unlucky)
}
