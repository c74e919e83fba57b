//! Cantor and Zassenhaus's factoring of a squarefree polynomial over a finite field.

use crate::arith::{Context, Integer, Random, Result};
use crate::poly::Univariate;
use crate::poly::modular::FiniteField;

/// A batch of degrees that share a gcd grows by one for this many degrees of the polynomial.
const DEGREES_PER_BATCH_ENTRY: usize = 32;

/// Raising to the order of the field, as a linear map modulo a polynomial.
struct Frobenius<F: FiniteField> {
    rows: Vec<Univariate<F>>,
}

impl<F: FiniteField> Frobenius<F> {
    fn new(variable_image: &Univariate<F>, modulus: &Univariate<F>, ctx: &Context) -> Result<Self> {
        let (field, degree) = (modulus.field(), modulus.degree());
        let image = variable_image.remainder(modulus);
        let mut rows = vec![Vec::new(); degree];
        let mut power = Univariate::one(field);
        for _ in 0..degree {
            ctx.spend(degree * degree)?;
            rows.iter_mut()
                .enumerate()
                .for_each(|(index, row)| row.push(power.coefficient(index)));
            power = power.mul_mod(&image, modulus);
        }
        Ok(Frobenius {
            rows: rows
                .into_iter()
                .map(|row| Univariate::new(field, row))
                .collect(),
        })
    }

    fn apply(&self, poly: &Univariate<F>) -> Univariate<F> {
        Univariate::new(
            poly.field(),
            self.rows
                .iter()
                .map(|row| row.inner_product(poly))
                .collect(),
        )
    }
}

/// A squarefree polynomial, split by the degrees of its irreducible factors.
pub struct DegreeSplit<F: FiniteField> {
    /// Each degree that occurs, with the monic product of the factors that have it.
    parts: Vec<(usize, Univariate<F>)>,
    variable_image: Univariate<F>,
}

impl<F: FiniteField> DegreeSplit<F> {
    pub fn new(poly: &Univariate<F>, ctx: &Context) -> Result<Self> {
        let mut rest = poly.monic();
        let variable = Univariate::variable(poly.field());
        let variable_image = variable.pow_mod(&poly.field().order(), &rest, ctx)?;
        let (mut parts, mut degree) = (Vec::new(), 1);
        let mut split_off = |rest: &mut Univariate<F>, degree: usize, part: Univariate<F>| {
            if part.degree() > 0 {
                *rest = rest.quotient(&part);
                parts.push((degree, part));
            }
        };
        let linear = rest.gcd(&(&variable_image - &variable), ctx)?;
        split_off(&mut rest, degree, linear);
        let frobenius = Frobenius::new(&variable_image, &rest, ctx)?;
        let mut power = variable_image.remainder(&rest);
        while rest.degree() >= 2 * (degree + 1) {
            // A product costs less than a gcd, so a batch of degrees shares one.
            let (mut batch, mut product) = (Vec::new(), Univariate::one(poly.field()));
            while batch.len() <= rest.degree() / DEGREES_PER_BATCH_ENTRY
                && rest.degree() >= 2 * (degree + 1)
            {
                ctx.check()?;
                (power, degree) = (frobenius.apply(&power), degree + 1);
                let vanishing = (&power - &variable).remainder(&rest);
                product = product.mul_mod(&vanishing, &rest);
                batch.push((degree, vanishing));
            }
            let mut found = rest.gcd(&product, ctx)?;
            for (degree, vanishing) in batch {
                let part = found.gcd(&vanishing, ctx)?;
                found = found.quotient(&part);
                split_off(&mut rest, degree, part);
            }
        }
        if rest.degree() > 0 {
            parts.push((rest.degree(), rest));
        }
        Ok(DegreeSplit {
            parts,
            variable_image,
        })
    }

    /// The degree of each irreducible factor.
    pub fn degrees(&self) -> impl Iterator<Item = usize> {
        self.parts
            .iter()
            .flat_map(|(degree, part)| std::iter::repeat_n(*degree, part.degree() / degree))
    }

    /// The monic irreducible factors.
    pub fn factors(&self, random: &mut Random, ctx: &Context) -> Result<Vec<Univariate<F>>> {
        let mut factors = Vec::new();
        for (degree, part) in &self.parts {
            let mut pieces = vec![part.clone()];
            let needs_map = *degree > 1 && part.degree() > *degree;
            let frobenius = needs_map
                .then(|| Frobenius::new(&self.variable_image, part, ctx))
                .transpose()?;
            while pieces.len() * degree < part.degree() {
                let trace = random_trace(part, *degree, frobenius.as_ref(), random);
                let mut finer = Vec::new();
                for piece in pieces {
                    if piece.degree() > *degree {
                        let half =
                            piece.gcd(&separator(&trace.remainder(&piece), &piece, ctx)?, ctx)?;
                        finer.extend(
                            [piece.quotient(&half), half]
                                .into_iter()
                                .filter(|piece| piece.degree() > 0),
                        );
                    } else {
                        finer.push(piece);
                    }
                }
                pieces = finer;
            }
            factors.extend(pieces);
        }
        Ok(factors)
    }
}

/// A polynomial that is a random constant modulo each irreducible factor of `part`, all of which have this degree.
fn random_trace<F: FiniteField>(
    part: &Univariate<F>,
    degree: usize,
    frobenius: Option<&Frobenius<F>>,
    random: &mut Random,
) -> Univariate<F> {
    let field = part.field();
    let start = Univariate::new(
        field,
        (0..part.degree())
            .map(|_| field.random_element(random))
            .collect(),
    );
    frobenius.map_or_else(
        || start.clone(),
        |map| (1..degree).fold(start.clone(), |sum, _| &map.apply(&sum) + &start),
    )
}

/// A function of `value` that vanishes for about half of the constants.
fn separator<F: FiniteField>(
    value: &Univariate<F>,
    modulus: &Univariate<F>,
    ctx: &Context,
) -> Result<Univariate<F>> {
    let field = value.field();
    if field.characteristic() == 2 {
        return Ok(
            (1..field.degree()).fold(value.clone(), |sum, _| &sum.mul_mod(&sum, modulus) + value)
        );
    }
    let half: Integer = field.order() >> 1;
    Ok(&value.pow_mod(&half, modulus, ctx)? - &Univariate::one(field))
}

/// The monic irreducible factors of a squarefree polynomial.
pub fn irreducible_factors<F: FiniteField>(
    poly: &Univariate<F>,
    random: &mut Random,
    ctx: &Context,
) -> Result<Vec<Univariate<F>>> {
    DegreeSplit::new(poly, ctx)?.factors(random, ctx)
}
