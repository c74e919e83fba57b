//! From the factors of a univariate image to those of the polynomial, over a finite field.
//!
//! Variables come back one at a time. Each is restored by bivariate liftings at the powers of a
//! point and sparse interpolation, as Monagan and Tuncer do. Meanwhile every factor is scaled to the
//! leading coefficient of the whole, so that no leading coefficient has to be guessed.

use super::bivariate::{Lifting, Series, translated};
use crate::arith::{Context, Field, Random};
use crate::poly::gcd::primitive_in_main_variable;
use crate::poly::modular::{
    Attempt, Failure::Unlucky, FiniteField, Progression, Skeleton, require, specialize,
};
use crate::poly::{Exponent, Poly, TermSum, Univariate, monomial};

/// `poly` with ever more of its last variables at `point`: entry `k` is in the variables up to `k`.
pub fn specializations<F: Field>(poly: &Poly<F>, point: &[F::Element]) -> Vec<Poly<F>> {
    let mut chain = vec![poly.clone()];
    for variable in (1..point.len()).rev() {
        chain.push(specialize(
            &chain[chain.len() - 1],
            variable,
            &point[variable],
        ));
    }
    chain.reverse();
    chain
}

/// Monic candidates for the factors of a polynomial that is primitive in its main variable, from its
/// [`specializations`] and coprime factors `origins` of the first, which has the full degree.
/// If no true factor has only a part of an origin, and the candidates multiply to the polynomial, they are irreducible.
pub fn lift<F: FiniteField>(
    chain: &[Poly<F>],
    point: &[F::Element],
    origins: &[Univariate<F>],
    random: &mut Random,
    ctx: &Context,
) -> Attempt<Vec<Poly<F>>> {
    let whole = &chain[chain.len() - 1];
    let mut origins: Vec<_> = origins.iter().map(Univariate::monic).collect();
    let mut factors: Vec<_> = origins
        .iter()
        .map(|origin| {
            origin
                .scale(&chain[0].lead_coefficient())
                .to_poly(whole.ring(), 0)
        })
        .collect();
    for variable in 1..chain.len() {
        let stage = Stage {
            poly: &chain[variable],
            variable,
            value: &point[variable],
            ctx,
        };
        let mut probe = whole.field().random_point(variable, random);
        probe[0] = whole.field().one();
        let mut lifting = stage.liftings(&factors, &probe).next().ok_or(Unlucky)??;
        let groups = lifting.groups(random, ctx)?;
        if groups.len() < factors.len() {
            // Merging is final, so it must rest on true factors.
            require(
                have_origins(&factors, point, &origins)
                    && merge(factors.iter(), ctx)? == chain[variable - 1],
            )?;
            if groups.len() == 1 {
                return Ok(vec![whole.monic()]);
            }
            factors = groups
                .iter()
                .map(|group| merge(group.iter().map(|&index| &factors[index]), ctx))
                .collect::<Attempt<_>>()?;
            let product = |group: &Vec<usize>| {
                group
                    .iter()
                    .fold(Univariate::one(whole.field()), |product, &index| {
                        &product * &origins[index]
                    })
            };
            origins = groups.iter().map(product).collect();
        }
        factors = stage.restore(&factors, lifting, &groups, random)?;
    }
    require(have_origins(&factors, point, &origins))?;
    factors
        .iter()
        .map(|factor| Ok(primitive_in_main_variable(factor, random, ctx)?.monic()))
        .collect()
}

fn have_origins<F: FiniteField>(
    factors: &[Poly<F>],
    point: &[F::Element],
    origins: &[Univariate<F>],
) -> bool {
    let image = |factor| Univariate::from_poly(&specializations(factor, point)[0], 0).monic();
    factors
        .iter()
        .zip(origins)
        .all(|(factor, origin)| image(factor) == *origin)
}

/// The product of factors that share one leading coefficient, scaled to that one.
fn merge<'a, F: FiniteField>(
    mut factors: impl Iterator<Item = &'a Poly<F>>,
    ctx: &Context,
) -> Attempt<Poly<F>> {
    let first = factors.next().ok_or(Unlucky)?;
    let lead = first.lead_coefficient_in(0);
    factors.try_fold(first.clone(), |product, factor| {
        product
            .checked_mul(factor, ctx)?
            .exact_quotient(&lead)
            .ok_or(Unlucky)
    })
}

/// The return of `variable`, the last one in `poly`, from its `value`.
struct Stage<'a, F: FiniteField> {
    poly: &'a Poly<F>,
    variable: usize,
    value: &'a F::Element,
    ctx: &'a Context,
}

impl<F: FiniteField> Stage<'_, F> {
    /// The bivariate problems with the variables in between at the powers of `probe`.
    fn liftings(
        &self,
        factors: &[Poly<F>],
        probe: &[F::Element],
    ) -> impl Iterator<Item = Attempt<Lifting<F>>> + use<'_, F> {
        let degree = self.poly.degree_in(0) as usize;
        let place = |exponents: &[Exponent]| {
            exponents[self.variable] as usize * (degree + 1) + exponents[0] as usize
        };
        let mut whole = Progression::new(self.poly, probe, place);
        let mut factors: Vec<_> = factors
            .iter()
            .map(|factor| Progression::univariate(factor, probe))
            .collect();
        std::iter::repeat_with(move || {
            let packed = whole.advance();
            let series = packed
                .coefficients()
                .chunks(degree + 1)
                .map(|part| Univariate::new(packed.field(), part.to_vec()));
            let images: Vec<_> = factors.iter_mut().map(Progression::advance).collect();
            Lifting::new(
                translated(series.collect(), self.value, self.ctx)?,
                degree,
                &images,
                self.ctx,
            )
        })
    }

    /// The factors with the variable back in them. They stand for the `groups` of the `first` lifting,
    /// which is the only one needed if no variable lies in between.
    fn restore(
        &self,
        factors: &[Poly<F>],
        mut first: Lifting<F>,
        groups: &[Vec<usize>],
        random: &mut Random,
    ) -> Attempt<Vec<Poly<F>>> {
        let (probe, skeletons) = Skeleton::draw(factors, self.variable, random).ok_or(Unlucky)?;
        let images: Vec<Vec<Series<F>>> = if self.variable == 1 {
            vec![first.scaled_products(groups, self.ctx)?]
        } else {
            let singles: Vec<_> = (0..factors.len()).map(|index| vec![index]).collect();
            let needed = skeletons.iter().map(Skeleton::images_needed).max();
            self.liftings(factors, &probe)
                .take(needed.unwrap_or(0))
                .map(|lifting| lifting?.scaled_products(&singles, self.ctx))
                .collect::<Attempt<_>>()?
        };
        let interpolate = |(index, skeleton): (usize, _)| {
            self.interpolate(skeleton, images.iter().map(|image| &image[index]))
        };
        skeletons.iter().enumerate().map(interpolate).collect()
    }

    fn interpolate<'s>(
        &self,
        skeleton: &Skeleton<F>,
        images: impl Iterator<Item = &'s Series<F>>,
    ) -> Attempt<Poly<F>> {
        let (ring, field) = (self.poly.ring(), self.poly.field());
        let back = field.neg(self.value);
        let images = images
            .map(|image| translated(image.clone(), &back, self.ctx))
            .collect::<Attempt<Vec<_>>>()?;
        let mut sum = TermSum::new(ring);
        for power in 0..images.iter().map(Vec::len).max().unwrap_or(0) {
            let parts: Vec<_> = images
                .iter()
                .map(|image| {
                    image
                        .get(power)
                        .cloned()
                        .unwrap_or_else(|| Univariate::zero(field))
                })
                .collect();
            let shift = monomial::power(ring.nvars(), self.variable, power as Exponent);
            sum.add_multiple(
                &shift,
                &field.one(),
                &skeleton.solve(&parts).ok_or(Unlucky)?,
            );
        }
        Ok(sum.finish())
    }
}
