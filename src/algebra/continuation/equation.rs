//! A linear differential equation, and its form on one step.

use super::gaussian::{Complex, Gaussian, content};
use super::magnitude::Magnitude;
use crate::arith::{Context, Error, Integer, Rational, Result, integer_lcm};
use crate::linalg::Dense;

/// From the constant term up. Zero may be empty.
pub type Polynomial = Vec<Gaussian>;

/// The sum of `coefficients[k]` times the k-th derivative of a column is 0. The last is a scalar matrix, not 0.
/// An operator has the size 1, and a Pfaffian system on a line has the order 1.
#[derive(Clone)]
pub struct Equation {
    coefficients: Vec<Dense<Polynomial>>,
}

/// The equation in x, where z = point + x*step: the sum of the `coefficients[k]` times B(k), with B(k) the product of
/// the first k factors `scale*x*Dx - nodes[i]`. At x = 0 the last coefficient is not 0, and the others are.
#[derive(Clone)]
pub struct Local {
    pub coefficients: Vec<Dense<Polynomial>>,
    /// The exponents times `scale`, increasing.
    pub nodes: Vec<Integer>,
    pub scale: Integer,
    /// Unknown i has been divided by `2^weights[i]`.
    pub weights: Vec<i64>,
}

/// The sum of the `|c[j]|*radius^j`.
pub fn norm(polynomial: &[Gaussian], radius: Magnitude) -> Magnitude {
    let horner = |sum: Magnitude, value: &Gaussian| sum * radius + value.magnitude();
    polynomial.iter().rev().fold(Magnitude::ZERO, horner)
}

/// Takes a value and a number of bits to `value*2^bits/unit`, off by less than 2.
pub fn fixed_point_over(unit: &Gaussian) -> impl Fn(&Gaussian, usize) -> Gaussian {
    let (factor, divisor) = match unit.im.is_zero() {
        true => (Integer::ONE.into(), unit.re.clone()),
        false => (unit.conjugate(), unit.norm()),
    };
    let smallest = unit.bits().saturating_sub(1);
    move |value, bits| match value.bits() + bits <= smallest {
        true => Gaussian::ZERO,
        false => (value * &factor).shifted(bits as i64).divided(&divisor),
    }
}

fn valuation(polynomial: &[Gaussian]) -> usize {
    polynomial
        .iter()
        .take_while(|value| value.is_zero())
        .count()
}

/// z = (point + x*step)/denominator.
struct Substitution {
    point: Gaussian,
    step: Gaussian,
    denominator: Integer,
}

impl Substitution {
    fn new(point: &Complex, step: &Complex) -> Self {
        let denominator = integer_lcm(&point.denominator(), &step.denominator());
        Substitution {
            point: point.cleared(&denominator),
            step: step.cleared(&denominator),
            denominator,
        }
    }

    /// The polynomial in x, times `factor*denominator^length`. It must have at most `length` coefficients.
    fn apply(
        &self,
        polynomial: &[Gaussian],
        length: usize,
        factor: &Gaussian,
        ctx: &Context,
    ) -> Result<Polynomial> {
        let mut image = polynomial.to_vec();
        let mut power = self.denominator.pow(length - image.len());
        for value in image.iter_mut().rev() {
            value.scale(&power);
            power *= &self.denominator;
        }
        let mut power = factor.clone();
        for done in 0..image.len() {
            ctx.check()?;
            for degree in (done + 1..image.len()).rev() {
                let (lower, upper) = image.split_at_mut(degree);
                lower[degree - 1].add_product(&upper[0], &self.point);
            }
            image[done] = &image[done] * &power;
            power = &power * &self.step;
        }
        Ok(image)
    }
}

impl Equation {
    pub fn new(coefficients: &[Dense<Vec<Complex>>]) -> Self {
        let values = coefficients.iter().flat_map(Dense::entries).flatten();
        let common = values.fold(Integer::ONE, |common, value| {
            integer_lcm(&common, &value.denominator())
        });
        let cleared =
            |entry: &Vec<Complex>| entry.iter().map(|value| value.cleared(&common)).collect();
        let coefficients = coefficients
            .iter()
            .map(|matrix| matrix.map(cleared))
            .collect();
        Equation { coefficients }
    }

    pub fn order(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The number of independent solutions.
    pub fn rank(&self) -> usize {
        self.order() * self.coefficients[0].nrows()
    }

    /// The last coefficient of [`Equation::on_step`], up to a constant.
    pub fn leading_on_step(
        &self,
        point: &Complex,
        step: &Complex,
        ctx: &Context,
    ) -> Result<Polynomial> {
        let leading = &self.coefficients[self.order()][(0, 0)];
        let substitution = Substitution::new(point, step);
        let mut image = substitution.apply(leading, leading.len(), &Integer::ONE.into(), ctx)?;
        Ok(image.split_off(valuation(&image)))
    }

    /// The point must be regular, with these `exponents`, increasing. Those of an ordinary point are 0, 1, 2, ..
    pub fn on_step(
        &self,
        point: &Complex,
        step: &Complex,
        exponents: &[Rational],
        ctx: &Context,
    ) -> Result<Local> {
        let (order, size) = (self.order(), self.coefficients[0].nrows());
        let scale = exponents.iter().fold(Integer::ONE, |common, value| {
            integer_lcm(&common, &value.denominator())
        });
        let node = |value: &Rational| Complex::from(value.clone()).cleared(&scale).re;
        let nodes: Vec<Integer> = exponents.iter().map(node).collect();
        let substitution = Substitution::new(point, step);
        let entries = self.coefficients.iter().flat_map(Dense::entries);
        let length = entries.map(Vec::len).max().unwrap_or(0);
        let mut coefficients = vec![Dense::filled(size, size, Polynomial::new()); order + 1];
        // (scale*x*step*Dz)^k, with the powers of x on the left, as a combination of the B(i).
        let mut falling = vec![Integer::ONE];
        for (k, matrix) in self.coefficients.iter().enumerate() {
            let unit = substitution.step.scaled(&scale);
            let start = Gaussian::from(substitution.denominator.pow(k));
            let factor = (k..order).fold(start, |factor, _| &factor * &unit);
            for place in (0..size * size).map(|at| (at / size, at % size)) {
                let image = substitution.apply(&matrix[place], length, &factor, ctx)?;
                for (target, weight) in coefficients.iter_mut().zip(&falling) {
                    add_multiple(&mut target[place], order - k, &image, weight);
                }
            }
            let mut next = [vec![Integer::ZERO], falling.clone()].concat();
            for ((sum, weight), node) in next.iter_mut().zip(&falling).zip(&nodes) {
                *sum += weight * (node - &scale * k);
            }
            falling = next;
        }
        let lowest = valuation(&coefficients[order][(0, 0)]);
        let is_low =
            |entry: &Polynomial| entry.iter().take(lowest + 1).any(|value| !value.is_zero());
        if coefficients[..order]
            .iter()
            .flat_map(Dense::entries)
            .any(is_low)
        {
            return Err(Error::invalid(
                "a step starts at a singular point with other exponents",
            ));
        }
        let local = Local {
            coefficients,
            nodes,
            scale,
            weights: vec![0; size],
        };
        Ok(local
            .map(|_, entry| entry.get(lowest..).unwrap_or_default().to_vec())
            .balanced())
    }
}

/// `target += weight * x^shift * source`.
fn add_multiple(target: &mut Polynomial, shift: usize, source: &[Gaussian], weight: &Integer) {
    if source.is_empty() || weight.is_zero() {
        return;
    }
    target.resize(target.len().max(shift + source.len()), Gaussian::ZERO);
    for (sum, value) in target[shift..].iter_mut().zip(source) {
        sum.add_scaled(value, weight);
    }
}

impl Local {
    pub fn order(&self) -> usize {
        self.nodes.len()
    }

    pub fn size(&self) -> usize {
        self.weights.len()
    }

    pub fn leading(&self) -> &Polynomial {
        &self.coefficients[self.order()][(0, 0)]
    }

    fn entries(&self) -> impl Iterator<Item = &Polynomial> {
        self.coefficients.iter().flat_map(Dense::entries)
    }

    /// How many earlier terms of a series give the next; at least 1.
    pub fn depth(&self) -> usize {
        self.entries().map(Vec::len).fold(2, usize::max) - 1
    }

    /// For each power of x, the bits of its longest coefficient.
    pub fn bits(&self) -> Vec<usize> {
        let bits = |power| {
            self.entries()
                .filter_map(|entry| entry.get(power))
                .map(Gaussian::bits)
                .fold(0, usize::max)
        };
        (0..=self.depth()).map(bits).collect()
    }

    fn map(&self, map: impl Fn((usize, usize), &Polynomial) -> Polynomial) -> Self {
        let size = self.size();
        let image = |matrix: &Dense<Polynomial>| {
            Dense::from_fn(size, size, |i, j| map((i, j), &matrix[(i, j)]))
        };
        Local {
            coefficients: self.coefficients.iter().map(image).collect(),
            nodes: self.nodes.clone(),
            scale: self.scale.clone(),
            weights: self.weights.clone(),
        }
    }

    fn map_values(&self, map: impl Fn(&Gaussian) -> Gaussian) -> Self {
        self.map(|_, entry| entry.iter().map(&map).collect())
    }

    /// The same equation with short coefficients, of which the constant term of the last is real.
    pub fn primitive(&self) -> Self {
        let unit = self.leading()[0].conjugate();
        if !unit.im.is_zero() {
            return self.map_values(|value| value * &unit).primitive();
        }
        let common = content(&unit.re, self.entries().flatten());
        self.map_values(|value| value.divided(&common))
    }

    /// A nearby equation in which that constant term is `2^bits`. Zeros stay zeros.
    pub fn rounded(&self, bits: usize) -> Self {
        let quotient = fixed_point_over(&self.leading()[0]);
        self.map_values(|value| quotient(value, bits))
    }

    /// Scales the unknowns until rows and columns have like norms. Else y'' = c*y, as a system, would be bounded by
    /// exp(c*x) and not by exp(sqrt(c)*x). Any weights are correct.
    fn balanced(mut self) -> Self {
        let norms = self.coefficients[0].map(|entry| norm(entry, Magnitude::ONE));
        let (floor, size) = (norm(self.leading(), Magnitude::ONE), self.size());
        for _ in 0..64 {
            let before = self.weights.clone();
            for i in 0..size {
                let weighted =
                    |i: usize, j: usize| norms[(i, j)].shifted(self.weights[j] - self.weights[i]);
                let others = (0..size).filter(|&j| j != i);
                let row = floor + others.clone().map(|j| weighted(i, j)).sum();
                let column = floor + others.map(|j| weighted(j, i)).sum();
                self.weights[i] += (row.bits() - column.bits()) / 3;
            }
            if self.weights == before {
                break;
            }
        }
        let range =
            self.weights.iter().max().unwrap_or(&0) - self.weights.iter().min().unwrap_or(&0);
        if range == 0 {
            return self;
        }
        self.map(|(i, j), entry| {
            let shift = range + self.weights[j] - self.weights[i];
            entry.iter().map(|value| value.shifted(shift)).collect()
        })
    }
}
