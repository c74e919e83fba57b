//! Zippel's sparse interpolation: the coefficients of known monomials, from images at the powers of a point.

use super::pointwise::GeometricSum;
use super::{FiniteField, monomial_value, monomial_values};
use crate::arith::{Field, Random};
use crate::poly::{Exponent, Poly, Univariate};
use std::collections::HashMap;

/// The images of a polynomial at a point, its square, its cube and so on, at one product per term.
pub struct Progression<F: Field> {
    field: F,
    /// The terms that go to each place in the image. The ratio of each is the value of its monomial at the point.
    sums: Vec<(usize, GeometricSum<F>)>,
    length: usize,
}

impl<F: Field> Progression<F> {
    /// The variables that stay must be 1 at `point`, or lie past its end. `place` says where a term goes in an image.
    pub fn new(poly: &Poly<F>, point: &[F::Element], place: impl Fn(&[Exponent]) -> usize) -> Self {
        let field = poly.field().clone();
        let mut sums: Vec<(usize, GeometricSum<F>)> = Vec::new();
        let mut numbers = HashMap::new();
        // Neighbouring terms mostly go to one place.
        let mut number = 0;
        for ((exponents, value), ratio) in poly.terms().zip(monomial_values(&field, poly, point)) {
            let place = place(exponents);
            if sums.get(number).is_none_or(|last| last.0 != place) {
                number = *numbers.entry(place).or_insert_with(|| {
                    sums.push((place, GeometricSum::new()));
                    sums.len() - 1
                });
            }
            sums[number].1.push(value.clone(), ratio);
        }
        Progression {
            field,
            length: sums.iter().map(|sum| sum.0 + 1).max().unwrap_or(0),
            sums,
        }
    }

    /// For images in the main variable alone.
    pub fn univariate(poly: &Poly<F>, point: &[F::Element]) -> Self {
        Self::new(poly, point, |exponents| exponents[0] as usize)
    }

    /// The next image as its entries, each after its place.
    pub fn advance_sparsely(&mut self) -> Vec<(usize, F::Element)> {
        let entries = self.sums.iter_mut();
        entries
            .map(|(place, sum)| (*place, sum.advance(&self.field)))
            .collect()
    }

    pub fn advance(&mut self) -> Univariate<F> {
        let field = &self.field;
        let mut image = vec![field.zero(); self.length];
        for (place, sum) in &mut self.sums {
            image[*place] = sum.advance(field);
        }
        Univariate::new(field, image)
    }
}

/// The monomials with one power of the main variable: a transposed Vandermonde system.
struct System<F: Field> {
    degree: usize,
    first_term: usize,
    /// The values of the monomials at the point.
    nodes: Vec<F::Element>,
    vanishing: Univariate<F>,
    /// `1 / (node * vanishing'(node))`.
    weights: Vec<F::Element>,
}

/// The monomials of a polynomial, ready for finding another one that has no others.
pub struct Skeleton<F: Field> {
    pattern: Poly<F>,
    systems: Vec<System<F>>,
}

impl<F: FiniteField> Skeleton<F> {
    /// A point in the variables `1..variables` that tells the monomials of each pattern apart, and their skeletons.
    pub fn draw(
        patterns: &[Poly<F>],
        variables: usize,
        random: &mut Random,
    ) -> Option<(Vec<F::Element>, Vec<Self>)> {
        const TRIES: usize = 12;
        let field = patterns.first()?.field();
        (0..TRIES).find_map(|_| {
            let mut point = field.random_point(variables, random);
            point[0] = field.one();
            let skeletons = patterns
                .iter()
                .map(|pattern| Self::new(pattern, &point))
                .collect::<Option<_>>()?;
            Some((point, skeletons))
        })
    }

    fn new(pattern: &Poly<F>, point: &[F::Element]) -> Option<Self> {
        let field = pattern.field();
        let monomials: Vec<&[Exponent]> = pattern.monomials().collect();
        let (mut systems, mut first_term) = (Vec::new(), 0);
        for group in monomials.chunk_by(|a, b| a[0] == b[0]) {
            let nodes: Vec<_> = group
                .iter()
                .map(|exponents| monomial_value(field, exponents, point))
                .collect();
            let vanishing = Univariate::from_roots(field, &nodes);
            let slope = vanishing.derivative();
            let weights = nodes
                .iter()
                .map(|node| field.inverse(&field.mul(node, &slope.evaluate(node))))
                .collect::<Option<_>>()?;
            systems.push(System {
                degree: group[0][0] as usize,
                first_term,
                nodes,
                vanishing,
                weights,
            });
            first_term += group.len();
        }
        Some(Skeleton {
            pattern: pattern.clone(),
            systems,
        })
    }

    /// How many images `solve` needs.
    pub fn images_needed(&self) -> usize {
        self.systems
            .iter()
            .map(|system| system.nodes.len())
            .max()
            .unwrap_or(0)
    }

    /// The polynomial with these images; `None` if a spare image shows that it has other monomials.
    pub fn solve(&self, images: &[Univariate<F>]) -> Option<Poly<F>> {
        let field = self.pattern.field();
        let mut poly = self.pattern.ring().zero();
        for system in &self.systems {
            let size = system.nodes.len();
            let values = images
                .iter()
                .take(size + 1)
                .map(|image| image.coefficient(system.degree));
            let values = Univariate::new(field, values.collect());
            if values.is_zero() {
                continue;
            }
            if images.len() > size && !field.is_zero(&values.inner_product(&system.vanishing)) {
                return None;
            }
            // The values are the expansion at infinity of `numerator / vanishing`, whose residues are wanted.
            let reversed = Univariate::new(
                field,
                (0..size)
                    .rev()
                    .map(|index| values.coefficient(index))
                    .collect(),
            );
            let product = &reversed * &system.vanishing;
            let numerator = Univariate::new(
                field,
                product.coefficients().iter().skip(size).cloned().collect(),
            );
            for (index, (node, weight)) in system.nodes.iter().zip(&system.weights).enumerate() {
                poly.push(
                    self.pattern.monomial(system.first_term + index),
                    field.mul(&numerator.evaluate(node), weight),
                );
            }
        }
        Some(poly)
    }
}
