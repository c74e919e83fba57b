//! Moving values between rings, by name or by position.

use crate::arith::{Context, Error, Field, Result};
use crate::poly::{Fraction, Number, Poly, Relation, Ring, TermSum};

#[derive(Clone, Copy, PartialEq)]
enum Image {
    Variable(usize),
    Parameter(usize),
    Missing,
}

/// Sends each variable and parameter of one ring to a variable or parameter of another.
/// A value that uses one with no image is refused.
pub struct RingMap {
    source: Ring,
    target: Ring,
    variables: Vec<Image>,
    parameters: Vec<Image>,
}

fn find(ring: &Ring, name: &str) -> Image {
    let parameter = || {
        ring.field()
            .parameter_names()
            .iter()
            .position(|known| known == name)
            .map(Image::Parameter)
    };
    ring.index_of(name)
        .map(Image::Variable)
        .or_else(parameter)
        .unwrap_or(Image::Missing)
}

impl RingMap {
    /// Every name goes to the same name.
    pub fn by_name(source: &Ring, target: &Ring) -> Self {
        let images = |names: &[String]| names.iter().map(|name| find(target, name)).collect();
        let (variables, parameters) = (
            images(source.names()),
            images(source.field().parameter_names()),
        );
        RingMap {
            source: source.clone(),
            target: target.clone(),
            variables,
            parameters,
        }
    }

    /// Each variable goes to the variable in its place, and each parameter likewise.
    pub fn by_position(source: &Ring, target: &Ring) -> Self {
        let images = |count: usize, available: usize, image: fn(usize) -> Image| {
            (0..count)
                .map(|index| {
                    if index < available {
                        image(index)
                    } else {
                        Image::Missing
                    }
                })
                .collect()
        };
        let parameter_count = |ring: &Ring| ring.field().parameter_names().len();
        RingMap {
            source: source.clone(),
            target: target.clone(),
            variables: images(source.nvars(), target.nvars(), Image::Variable),
            parameters: images(
                parameter_count(source),
                parameter_count(target),
                Image::Parameter,
            ),
        }
    }

    /// The map by name that keeps a value's meaning, as arithmetic and declarations need: a derivation
    /// stays one, an algebraic number keeps its minpoly, and residues keep their prime (else `None`).
    pub fn inclusion(source: &Ring, target: &Ring) -> Option<Self> {
        let (from, to) = (source.field(), target.field());
        let is_plain_constant = source.nvars() == 0 && from.is_rationals();
        if from.characteristic() != to.characteristic() && !is_plain_constant {
            return None;
        }
        let mut map = Self::by_name(source, target);
        // A class modulo equations is a value of no other ring.
        if source.is_quotient() && source != target {
            map.variables.fill(Image::Missing);
        }
        for relation in source.relations() {
            let images = (
                map.variables[relation.variable],
                map.variables[relation.operator],
            );
            let is_image = |other: &Relation| {
                images
                    == (
                        Image::Variable(other.variable),
                        Image::Variable(other.operator),
                    )
                    && other.kind == relation.kind
                    && other.homogenizer.is_some() == relation.homogenizer.is_some()
            };
            if !target.relations().iter().any(is_image) {
                map.variables[relation.operator] = Image::Missing;
            }
        }
        if from.minpoly().is_some() && from != to {
            map.parameters.fill(Image::Missing);
        }
        Some(map)
    }

    /// Whether every variable and parameter has an image.
    pub fn is_total(&self) -> bool {
        self.variables
            .iter()
            .chain(&self.parameters)
            .all(|image| *image != Image::Missing)
    }

    pub fn target(&self) -> &Ring {
        &self.target
    }

    /// The index of the variable that a variable goes to.
    pub fn variable(&self, index: usize) -> Option<usize> {
        match self.variables[index] {
            Image::Variable(image) => Some(image),
            _ => None,
        }
    }

    pub fn poly(&self, poly: &Poly) -> Result<Poly> {
        let keeps_variables = self.source.nvars() == self.target.nvars()
            && self
                .variables
                .iter()
                .enumerate()
                .all(|(index, image)| *image == Image::Variable(index));
        if keeps_variables && self.keeps_field() {
            return Ok(poly.reordered(&self.target));
        }
        self.map_terms(poly, &self.variables)
    }

    pub fn fraction(&self, fraction: &Fraction, ctx: &Context) -> Result<Fraction> {
        self.target.refuse_quotient("fractions")?;
        let (numerator, denominator) = (
            self.poly(fraction.numerator())?,
            self.poly(fraction.denominator())?,
        );
        if self.keeps_field()
            && !self
                .variables
                .iter()
                .any(|image| matches!(image, Image::Parameter(_)))
        {
            return Ok(Fraction::from_coprime(numerator, denominator));
        }
        Fraction::new(&numerator, &denominator, ctx)
    }

    /// A coefficient, which becomes a polynomial if a parameter goes to a variable.
    pub fn number(&self, value: &Number) -> Result<Poly> {
        let field = self.target.field();
        let constant = match value {
            _ if self.keeps_field() => value.clone(),
            Number::Rational(value) => field.rational(value).ok_or(Error::DivisionByZero)?,
            Number::Modular(value) => field.int(
                self.source
                    .field()
                    .prime_field()
                    .map_or(0, |source| source.symmetric(*value)),
            ),
            Number::Parametric(value) => {
                let denominator = self
                    .map_terms(value.denominator(), &self.parameters)?
                    .as_constant()
                    .ok_or_else(|| {
                        Error::invalid(format!(
                            "{value} is no polynomial in the ring {}",
                            self.target.describe()
                        ))
                    })?;
                let scale = field.inverse(&denominator).ok_or(Error::DivisionByZero)?;
                return Ok(self
                    .map_terms(value.numerator(), &self.parameters)?
                    .scale(&scale));
            }
        };
        Ok(self.target.constant(constant))
    }

    fn keeps_field(&self) -> bool {
        self.source.field() == self.target.field()
            && self
                .parameters
                .iter()
                .enumerate()
                .all(|(index, image)| *image == Image::Parameter(index))
    }

    /// Maps a polynomial of the source or of its parameter ring, whose variables have these images.
    fn map_terms(&self, poly: &Poly, images: &[Image]) -> Result<Poly> {
        let (field, keeps_field) = (self.target.field(), self.keeps_field());
        let mut sum = TermSum::new(&self.target);
        let mut mapped = vec![0; self.target.nvars()];
        for (exponents, coefficient) in poly.terms() {
            let mut factor = field.one();
            mapped.fill(0);
            for (index, &exponent) in exponents
                .iter()
                .enumerate()
                .filter(|(_, exponent)| **exponent > 0)
            {
                match images[index] {
                    Image::Variable(variable) => mapped[variable] = exponent,
                    Image::Parameter(parameter) => {
                        factor = field
                            .parameter(parameter)
                            .iter()
                            .fold(factor, |factor, base| {
                                field.mul(&factor, &field.pow(base, exponent.into()))
                            });
                    }
                    Image::Missing => {
                        let name = &poly.ring().names()[index];
                        let is_derivation = poly.ring().derivations().any(|(_, at)| at == index);
                        let advice = match is_derivation && self.target.is_commutative() {
                            true => ": a polynomial is needed, not an operator",
                            false => "",
                        };
                        return Err(Error::invalid(format!(
                            "{name} has no counterpart in the ring {}{advice}",
                            self.target.describe()
                        )));
                    }
                }
            }
            if keeps_field {
                sum.add_term_product(&mapped, &factor, coefficient);
            } else {
                sum.add(&self.number(coefficient)?.shifted(&mapped, &factor));
            }
        }
        Ok(sum.finish())
    }
}

impl Ring {
    /// For messages: its name, if it has one, and its definition.
    pub fn describe(&self) -> String {
        self.label()
            .map_or_else(|| self.to_string(), |label| format!("{label} = {self}"))
    }

    /// Whether every value of `other` is one of this ring, by name.
    pub fn includes(&self, other: &Ring) -> bool {
        self.is(other) || RingMap::inclusion(other, self).is_some_and(|map| map.is_total())
    }
}
