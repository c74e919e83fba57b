//! Resultants over Q and large prime fields by evaluation and dense interpolation, within proved bounds.

use crate::arith::{ChineseRemainder, Context, Field, Integer, PrimeField, Primes, Random, Result};
use crate::poly::modular::{Newton, Projection, specialize, symmetric_residue};
use crate::poly::polynomial::integer_coefficients;
use crate::poly::univariate::MAX_DENSE_DEGREE;
use crate::poly::{Coefficients, Exponent, Number, Poly, Univariate};
use dashu_int::ops::BitTest;
use indexmap::IndexSet;

pub struct Plan {
    projection: Projection<Coefficients>,
    /// Over Q, with integer coefficients.
    operands: [Poly; 2],
    /// The resultant of the input over that of `operands`.
    scale: Number,
    /// Bounds on the degrees of the resultant.
    degrees: Vec<usize>,
    /// Over Q, a bound on the length of its coefficients.
    bits: usize,
}

/// The length of the sum of the absolute values of the coefficients; 0 over a prime field.
fn norm_bits(primitive: &Poly) -> usize {
    let (_, integers) = integer_coefficients(primitive.coefficients());
    let sizes = integers.iter().map(|value| value * value.signum());
    sizes.sum::<Integer>().bit_len()
}

impl Plan {
    /// For operands without parameters. `None` if one is free of the variable, or the field has too few points.
    pub fn new(a: &Poly, b: &Poly, variable: usize) -> Option<Self> {
        let field = a.field();
        let projection =
            Projection::new(a.ring(), variable, |other| a.uses(other) || b.uses(other));
        let [(a_content, whole_a), (b_content, whole_b)] = [a, b].map(Poly::split_over_base);
        let operands = [&whole_a, &whole_b].map(|poly| projection.project(poly));
        // Sylvester's matrix has this many rows of each operand.
        let rows = [b, a].map(|poly| poly.degree_in(variable) as usize);
        let over_rows = |size: &dyn Fn(&Poly) -> usize| {
            (rows[0] * size(&operands[0])).saturating_add(rows[1] * size(&operands[1]))
        };
        let bezout = (a.degree() as usize).saturating_mul(b.degree() as usize);
        let bound = |other| {
            if other == 0 {
                0
            } else {
                over_rows(&|poly| poly.degree_in(other) as usize).min(bezout)
            }
        };
        let degrees: Vec<usize> = (0..operands[0].ring().nvars()).map(bound).collect();
        let points = field.prime_field().map_or(MAX_DENSE_DEGREE, |prime| {
            prime.prime().min(MAX_DENSE_DEGREE)
        }) as usize;
        // The leading coefficients vanish at no more points than the operands' degrees add up to.
        let spoilt = (a.degree() + b.degree()) as usize;
        if rows.contains(&0)
            || degrees
                .iter()
                .any(|&degree| degree.saturating_add(spoilt) >= points)
        {
            return None;
        }
        let bits = over_rows(&norm_bits);
        let scale = field.mul(
            &field.pow(&a_content, rows[0] as u64),
            &field.pow(&b_content, rows[1] as u64),
        );
        Some(Plan {
            projection,
            operands,
            scale,
            degrees,
            bits,
        })
    }

    /// Roughly, in operations modulo a prime.
    pub fn cost(&self) -> f64 {
        /// What a univariate resultant costs apart from its products, as if each degree were this much higher.
        const OVERHEAD: f64 = 16.0;
        let points: f64 = self
            .degrees
            .iter()
            .map(|&degree| degree as f64 + 1.0)
            .product();
        let euclid: f64 = self
            .operands
            .iter()
            .map(|poly| f64::from(poly.degree_in(0)) + OVERHEAD)
            .product();
        (self.bits / Primes::BITS + 1) as f64
            * points
            * (euclid + self.degrees.iter().sum::<usize>() as f64)
    }

    pub fn run(&self, ctx: &Context) -> Result<Poly> {
        let ring = self.operands[0].ring();
        let value = match ring.field().prime_field() {
            Some(field) => ring.adopt_residues(&self.interpolate(
                &self.reduced(field),
                ring.nvars() - 1,
                ctx,
            )?),
            None => self.over_integers(ctx)?,
        };
        Ok(self.projection.restore(&value).scale(&self.scale))
    }

    fn reduced(&self, field: PrimeField) -> [Poly<PrimeField>; 2] {
        let ring = self.operands[0].ring().over(field);
        self.operands
            .each_ref()
            .map(|poly| poly.to_prime_field(&ring))
    }

    fn keeps_degrees(&self, images: &[Poly<PrimeField>; 2]) -> bool {
        images.iter().zip(&self.operands).all(|(image, poly)| {
            image.lead_monomial().map(|lead| lead[0]) == poly.lead_monomial().map(|lead| lead[0])
        })
    }

    fn over_integers(&self, ctx: &Context) -> Result<Poly> {
        let ring = self.operands[0].ring();
        let mut primes = Primes::new(Random::from_hash(&self.operands));
        let mut images = Vec::new();
        while Primes::BITS * images.len() <= self.bits + 1 {
            let operands = self.reduced(primes.draw());
            if self.keeps_degrees(&operands) {
                images.push(self.interpolate(&operands, ring.nvars() - 1, ctx)?);
            }
        }
        let support: IndexSet<&[Exponent]> = images.iter().flat_map(Poly::monomials).collect();
        let mut lifted = ChineseRemainder::new(support.len());
        for image in &images {
            ctx.check()?;
            let residues: Vec<u32> = support
                .iter()
                .map(|exponents| image.coefficient_of(exponents))
                .collect();
            lifted.add(*image.field(), &residues);
        }
        let values = lifted.residues().iter().map(|residue| {
            ring.field()
                .integer(&symmetric_residue(residue, lifted.modulus()))
        });
        Ok(Poly::from_terms(ring, support.iter().zip(values)))
    }

    /// For operands in the variables up to `last`.
    fn interpolate(
        &self,
        operands: &[Poly<PrimeField>; 2],
        last: usize,
        ctx: &Context,
    ) -> Result<Poly<PrimeField>> {
        let ring = operands[0].ring();
        if last == 0 {
            let [a, b] = operands
                .each_ref()
                .map(|poly| Univariate::from_poly(poly, 0));
            return Ok(ring.constant(a.resultant(&b, ctx)?));
        }
        let mut newton = Newton::new(ring.field());
        for value in 0..ring.field().prime() {
            let lower = operands
                .each_ref()
                .map(|poly| specialize(poly, last, &value));
            if self.keeps_degrees(&lower) {
                newton.add(&value, &self.interpolate(&lower, last - 1, ctx)?);
            }
            if newton.points() > self.degrees[last] {
                break;
            }
        }
        Ok(newton.finish(ring, last))
    }
}
