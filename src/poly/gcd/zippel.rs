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

/// The images of a polynomial in its main variable and one other, at the powers of a point in those between.
/// They serve for every value of that other variable, so the long polynomial is read once and not for each value.
struct Planes<F: FiniteField> {
    /// In those two variables.
    degrees: [usize; 2],
    images: Vec<Vec<(usize, F::Element)>>,
}

impl<F: FiniteField> Planes<F> {
    fn new(
        poly: &Poly<F>,
        last: usize,
        point: &[F::Element],
        count: usize,
        ctx: &Context,
    ) -> Attempt<Self> {
        let degrees = [0, last].map(|variable| poly.degree_in(variable) as usize);
        let place = |exponents: &[Exponent]| {
            exponents[0] as usize * (degrees[1] + 1) + exponents[last] as usize
        };
        let mut progression = Progression::new(poly, point, place);
        let image = |_| Ok(ctx.check().map(|()| progression.advance_sparsely())?);
        let images = (0..count).map(image).collect::<Attempt<_>>()?;
        Ok(Planes { degrees, images })
    }

    fn at<'a>(
        &'a self,
        field: &'a F,
        value: &F::Element,
    ) -> impl Iterator<Item = Univariate<F>> + use<'a, F> {
        let powers =
            std::iter::successors(Some(field.one()), |power| Some(field.mul(power, value)));
        let powers = Vec::from_iter(powers.take(self.degrees[1] + 1));
        self.images.iter().map(move |image| {
            let mut sums = vec![field.zero(); self.degrees[0] + 1];
            for (place, entry) in image {
                field.add_product(
                    &mut sums[place / powers.len()],
                    entry,
                    &powers[place % powers.len()],
                );
            }
            Univariate::new(field, sums)
        })
    }
}

/// The planes of the three operands, and the monomials that their gcds have.
type Sparse<F> = (Vec<Planes<F>>, Skeleton<F>);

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
        let mut sparse: Option<Sparse<F>> = None;
        let mut prony = Prony::new(field, self.degrees[last], self.random);
        while newton.points() <= self.degrees[last] {
            let value = match &prony {
                Some(prony) => prony.point(field, newton.points()),
                None => (0..POINT_TRIES)
                    .map(|_| field.random_unit(self.random))
                    .find(|value| !newton.has_point(value))
                    .ok_or(Unlucky)?,
            };
            let image = match &sparse {
                Some((planes, skeleton)) => self.sparse(field, planes, &value, skeleton)?,
                None => {
                    let lower = operands
                        .each_ref()
                        .map(|poly| specialize(poly, last, &value));
                    self.work += operands[0].len() + operands[1].len();
                    let work_before = self.work;
                    let image = self.dense(&lower, last - 1)?;
                    if newton.points() == 0
                        && last > 1
                        && self.sparse_cost(&lower, &image) < self.work - work_before
                    {
                        sparse = self.prepare(operands, last, &image)?;
                    }
                    image
                }
            };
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

    /// What it takes to find further images like `pattern`; `None` if no point tells its monomials apart.
    fn prepare<F: FiniteField>(
        &mut self,
        operands: &[Poly<F>; 3],
        last: usize,
        pattern: &Poly<F>,
    ) -> Attempt<Option<Sparse<F>>> {
        let Some((point, mut skeletons)) =
            Skeleton::draw(std::slice::from_ref(pattern), last, self.random)
        else {
            return Ok(None);
        };
        let skeleton = skeletons.swap_remove(0);
        let count = skeleton.images_needed() + 1;
        self.work += count * (operands[0].len() + operands[1].len());
        let planes = operands
            .iter()
            .map(|poly| Planes::new(poly, last, &point, count, self.ctx));
        Ok(Some((planes.collect::<Attempt<_>>()?, skeleton)))
    }

    fn sparse<F: FiniteField>(
        &mut self,
        field: &F,
        planes: &[Planes<F>],
        value: &F::Element,
        skeleton: &Skeleton<F>,
    ) -> Attempt<Poly<F>> {
        self.work += planes
            .iter()
            .flat_map(|planes| &planes.images)
            .map(Vec::len)
            .sum::<usize>();
        let [a, b, lead] = [0, 1, 2].map(|operand| planes[operand].at(field, value));
        let images = a
            .zip(b)
            .zip(lead)
            .map(|((a, b), lead)| self.image([a, b, lead]));
        skeleton
            .solve(&images.collect::<Attempt<Vec<_>>>()?)
            .ok_or(Unlucky)
    }
}
