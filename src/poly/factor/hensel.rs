//! Hensel lifting of a factorization from a prime to its powers.

use crate::arith::{Context, Error, Field, Integer, PrimeField, Result};
use crate::poly::Univariate;
use crate::poly::univariate::IntegerPoly;
use dashu_int::ops::RemEuclid;

/// The integer polynomials modulo a number, with coefficients in `0..modulus`.
pub struct Residues {
    pub modulus: Integer,
}

impl Residues {
    fn residue(&self, value: &Integer) -> Integer {
        value.rem_euclid(&self.modulus).into()
    }

    pub fn reduce(&self, poly: &IntegerPoly) -> IntegerPoly {
        poly.map(|value| self.residue(value))
    }

    pub fn mul(&self, a: &IntegerPoly, b: &IntegerPoly) -> IntegerPoly {
        self.reduce(&(a * b))
    }

    /// Quotient and remainder by a monic divisor.
    pub fn div_rem(&self, poly: &IntegerPoly, divisor: &IntegerPoly) -> (IntegerPoly, IntegerPoly) {
        let mut remainder = poly.coefficients().to_vec();
        let mut quotient = vec![Integer::ZERO; remainder.len().saturating_sub(divisor.degree())];
        for (degree, entry) in quotient.iter_mut().enumerate().rev() {
            *entry = self.residue(&remainder.pop().unwrap_or_default());
            remainder[degree..]
                .iter_mut()
                .zip(divisor.coefficients())
                .for_each(|(sum, value)| *sum -= &*entry * value);
        }
        (
            IntegerPoly::new(quotient),
            self.reduce(&IntegerPoly::new(remainder)),
        )
    }
}

/// `a + factor * b`.
fn add_scaled(a: &IntegerPoly, factor: &Integer, b: &IntegerPoly) -> IntegerPoly {
    let mut sum = a.coefficients().to_vec();
    sum.resize(sum.len().max(b.coefficients().len()), Integer::ZERO);
    sum.iter_mut()
        .zip(b.coefficients())
        .for_each(|(sum, value)| *sum += factor * value);
    IntegerPoly::new(sum)
}

fn from_residues(poly: &Univariate<PrimeField>) -> IntegerPoly {
    IntegerPoly::new(
        poly.coefficients()
            .iter()
            .map(|&value| value.into())
            .collect(),
    )
}

/// A product of monic factors, with the halves that it is made of.
struct Node {
    product: IntegerPoly,
    /// Each half with the inverse of the other one modulo it, at the precision before the last.
    halves: Vec<(Node, IntegerPoly)>,
}

impl Node {
    /// The tree of the factors, and their product modulo the prime.
    fn new(
        factors: &[Univariate<PrimeField>],
        ctx: &Context,
    ) -> Result<(Self, Univariate<PrimeField>)> {
        if let [factor] = factors {
            return Ok((
                Node {
                    product: from_residues(factor),
                    halves: Vec::new(),
                },
                factor.clone(),
            ));
        }
        let (left, right) = factors.split_at(factors.len() / 2);
        let ((left, left_product), (right, right_product)) =
            (Self::new(left, ctx)?, Self::new(right, ctx)?);
        let inverse = |poly: &Univariate<PrimeField>, modulus| -> Result<IntegerPoly> {
            let inverse = poly.inverse_mod(modulus, ctx)?;
            Ok(from_residues(&inverse.ok_or(Error::DivisionByZero)?))
        };
        let halves = vec![
            (left, inverse(&right_product, &left_product)?),
            (right, inverse(&left_product, &right_product)?),
        ];
        let product = &left_product * &right_product;
        Ok((
            Node {
                product: from_residues(&product),
                halves,
            },
            product,
        ))
    }

    /// From modulo `old` to modulo its square, where the whole is `target`.
    fn lift(&mut self, target: IntegerPoly, old: &Residues, ctx: &Context) -> Result<()> {
        self.product = target;
        let [(left, _), (right, _)] = self.halves.as_slice() else {
            return Ok(());
        };
        ctx.check()?;
        let error = add_scaled(
            &self.product,
            &Integer::NEG_ONE,
            &(&left.product * &right.product),
        );
        let error = old.reduce(&error.map(|value| value / &old.modulus));
        let others = [right.product.clone(), left.product.clone()];
        for ((half, inverse), other) in self.halves.iter_mut().zip(&others) {
            let reduce = |poly: &IntegerPoly| old.div_rem(poly, &half.product).1;
            let excess = add_scaled(
                &IntegerPoly::new(vec![2.into()]),
                &Integer::NEG_ONE,
                &reduce(&(&*inverse * other)),
            );
            *inverse = reduce(&(&*inverse * &excess));
            let correction = reduce(&(&reduce(&error) * &*inverse));
            half.lift(
                add_scaled(&half.product, &old.modulus, &correction),
                old,
                ctx,
            )?;
        }
        Ok(())
    }

    fn leaves(&self) -> Vec<&IntegerPoly> {
        if self.halves.is_empty() {
            return vec![&self.product];
        }
        self.halves
            .iter()
            .flat_map(|(half, _)| half.leaves())
            .collect()
    }
}

/// The monic factors of a polynomial modulo a power of a prime.
pub struct Lifting<'a> {
    poly: &'a IntegerPoly,
    root: Node,
    lead_inverse: Integer,
    pub residues: Residues,
}

impl<'a> Lifting<'a> {
    /// `factors` are monic and coprime, and multiply to `poly` up to its leading coefficient, a unit in `field`.
    pub fn new(
        poly: &'a IntegerPoly,
        field: PrimeField,
        factors: &[Univariate<PrimeField>],
        ctx: &Context,
    ) -> Result<Self> {
        let lead_inverse = field
            .inverse(&field.integer(poly.lead()))
            .unwrap_or(0)
            .into();
        Ok(Lifting {
            poly,
            root: Node::new(factors, ctx)?.0,
            lead_inverse,
            residues: Residues {
                modulus: field.prime().into(),
            },
        })
    }

    pub fn square_modulus(&mut self, ctx: &Context) -> Result<()> {
        let new = Residues {
            modulus: &self.residues.modulus * &self.residues.modulus,
        };
        self.lead_inverse = new.residue(
            &((Integer::from(2) - self.poly.lead() * &self.lead_inverse) * &self.lead_inverse),
        );
        let monic = self
            .poly
            .map(|value| new.residue(&(value * &self.lead_inverse)));
        self.root.lift(monic, &self.residues, ctx)?;
        self.residues = new;
        Ok(())
    }

    pub fn factors(&self) -> Vec<&IntegerPoly> {
        self.root.leaves()
    }
}
