//! Interpolation of a gcd from univariate images, one variable at a time: densely as Brown
//! does, or with Zippel's skeletons where those cost less. A variable of high degree with few terms
//! is found early, by Ben-Or and Tiwari's method.

use crate::arith::{Context, Random};
use crate::poly::modular::{
    Attempt, Failure::Unlucky, FiniteField, Newton, Progression, Prony, Skeleton, require,
    specialize,
};
use crate::poly::{Exponent, Poly, Univariate};

/// For `[a, b, lead]`: the primitive gcd of `a` and `b` in the main variable, scaled to the leading
/// coefficient `lead`. `bounds` holds the degrees of the gcd.
pub fn scaled_gcd<F: FiniteField>(
    operands: &[Poly<F>; 3],
    bounds: &[Exponent],
    random: &mut Random,
    ctx: &Context,
) -> Attempt<Poly<F>> {
    /// What a univariate gcd costs apart from its products, as if each degree were this much higher.
    const OVERHEAD: usize = 8;
    let [a, b, lead] = operands;
    let degrees = bounds
        .iter()
        .zip(lead.degrees())
        .map(|(bound, extra)| (bound + extra) as usize)
        .collect();
    let image_cost = (a.degree_in(0) as usize + OVERHEAD) * (b.degree_in(0) as usize + OVERHEAD);
    Interpolation {
        degrees,
        image_cost,
        work: 0,
        random,
        ctx,
    }
    .dense(operands, bounds.len() - 1)
}

struct Interpolation<'a> {
    /// Bounds on the degrees of the result; the first is exact.
    degrees: Vec<usize>,
    image_cost: usize,
    /// Field operations so far, roughly.
    work: usize,
    random: &'a mut Random,
    ctx: &'a Context,
}

impl Interpolation<'_> {
    fn image<F: FiniteField>(
        &mut self,
        [a, b, lead]: [Univariate<F>; 3],
    ) -> Attempt<Univariate<F>> {
        self.work += self.image_cost;
        let common = a.gcd(&b, self.ctx)?;
        require(!lead.is_zero() && common.degree() == self.degrees[0])?;
        Ok(common.scale(&lead.coefficient(0)))
    }

    /// For operands in the variables up to `last`.
    fn dense<F: FiniteField>(&mut self, operands: &[Poly<F>; 3], last: usize) -> Attempt<Poly<F>> {
        const POINT_TRIES: usize = 16;
        let (ring, field) = (operands[0].ring(), operands[0].field());
        if last == 0 {
            let image = self.image(
                operands
                    .each_ref()
                    .map(|poly| Univariate::from_poly(poly, 0)),
            )?;
            return Ok(image.to_poly(ring, 0));
        }
        let mut newton = Newton::new(field);
        let mut sparse: Option<(Vec<_>, Vec<Skeleton<F>>)> = None;
        let mut prony = Prony::new(field, self.degrees[last], self.random);
        while newton.points() <= self.degrees[last] {
            let value = match &prony {
                Some(prony) => prony.point(field, newton.points()),
                None => (0..POINT_TRIES)
                    .map(|_| field.random_unit(self.random))
                    .find(|value| !newton.has_point(value))
                    .ok_or(Unlucky)?,
            };
            let lower = operands
                .each_ref()
                .map(|poly| specialize(poly, last, &value));
            self.work += operands[0].len() + operands[1].len();
            let work_before = self.work;
            let image = match &sparse {
                Some((point, skeletons)) => self.sparse(&lower, point, &skeletons[0])?,
                None => self.dense(&lower, last - 1)?,
            };
            if newton.points() == 0
                && last > 1
                && self.sparse_cost(&lower, &image) < self.work - work_before
            {
                sparse = Skeleton::draw(std::slice::from_ref(&image), last, self.random);
            }
            if let Some(found) = prony.as_mut().and_then(|prony| prony.add(&image, last)) {
                return Ok(found);
            }
            if !newton.add(&value, &image) {
                break;
            }
        }
        Ok(newton.finish(ring, last))
    }

    fn sparse_cost<F: FiniteField>(&self, operands: &[Poly<F>; 3], pattern: &Poly<F>) -> usize {
        let images = pattern
            .coefficients_in(0)
            .values()
            .map(Poly::len)
            .max()
            .unwrap_or(0)
            + 1;
        let terms = operands[0].len() + operands[1].len();
        images * (terms + self.image_cost + pattern.len()) + terms * pattern.ring().nvars()
    }

    fn sparse<F: FiniteField>(
        &mut self,
        operands: &[Poly<F>; 3],
        point: &[F::Element],
        skeleton: &Skeleton<F>,
    ) -> Attempt<Poly<F>> {
        let mut progressions = operands
            .each_ref()
            .map(|poly| Progression::univariate(poly, point));
        let images = (0..=skeleton.images_needed()).map(|_| {
            self.work += operands[0].len() + operands[1].len();
            self.image(progressions.each_mut().map(Progression::advance))
        });
        skeleton
            .solve(&images.collect::<Attempt<Vec<_>>>()?)
            .ok_or(Unlucky)
    }
}
