//! How the macros read generators. A polynomial of any ring is read again from its text.

use crate::algebra::Submodule;
use crate::arith::Field;
use crate::lang::{Error, Result, Value};
use crate::poly::{Poly, Ring, RingMap};
use crate::sm1::bases::Problem;
use crate::sm1::element::rank_of;
use crate::sm1::object::{Object, wrong_shape};
use crate::sm1::ring::{COMPONENT, KanRing, Product};
use crate::sm1::walk::Walk;
use crate::sm1::words::strings::names;
use crate::sm1::{Machine, left_out};

/// Generators of a left ideal or submodule, as polynomials in `e_`.
pub struct System {
    pub ring: KanRing,
    pub product: Product,
    pub generators: Vec<Poly>,
    /// The length of the vectors, if they were written as arrays.
    pub rank: Option<usize>,
}

/// Makes the ring for the operand `V`.
pub type MakeRing = fn(&Machine, &Object) -> Result<KanRing>;

/// The residues in the text of a polynomial would pass for integers.
fn check_characteristic(entry: &Object, ring: &KanRing) -> Result<()> {
    let target = ring.terms().field().characteristic();
    match entry {
        Object::Poly(poly) if !poly.terms.is_zero() => match poly.terms.field().characteristic() {
            own if own == 0 || own == target => Ok(()),
            own => Err(Error::new(format!(
                "a polynomial of characteristic {own} cannot be read in characteristic {target}; \
                 give its ring for V, or take its residues as integers with `toString`"
            ))),
        },
        _ => Ok(()),
    }
}

impl Machine {
    /// With the plain product, `h` is 1.
    pub(super) fn reread(&self, object: &Object, ring: &KanRing, product: Product) -> Result<Poly> {
        let entry = |entry: &Object| match entry {
            Object::String(_) | Object::Poly(_) | Object::Int(_) | Object::Big(_) => {
                check_characteristic(entry, ring)?;
                ring.parse(&entry.bare(self.ctx())?, product, self.ctx())
            }
            _ => Err(entry.mismatch("a string or a polynomial")),
        };
        let poly = if object.is_array() {
            ring.join_components(&object.each(entry)?)?
        } else {
            entry(object)?
        };
        Ok(if product == Product::Plain {
            ring.dehomogenize(&poly)
        } else {
            poly
        })
    }

    pub(super) fn system(&self, list: &Object, ring: &KanRing, product: Product) -> Result<System> {
        let generators = list.each(|generator| self.reread(generator, ring, product))?;
        let lengths = list.each(|generator| {
            Ok(generator
                .array()
                .ok()
                .map(|entries| entries.entries().len()))
        })?;
        let rank = lengths
            .into_iter()
            .flatten()
            .max()
            .map(|length| rank_of(&generators, length))
            .transpose()?;
        Ok(System {
            ring: ring.clone(),
            product,
            generators,
            rank,
        })
    }

    pub(super) fn weyl_algebra(&self, variables: &Object) -> Result<KanRing> {
        match variables {
            Object::Ring(ring) => Ok(ring.clone()),
            _ => KanRing::operators(&names(variables, self.ctx())?),
        }
    }

    pub(super) fn polynomial_ring(&self, variables: &Object) -> Result<KanRing> {
        match variables {
            Object::Ring(ring) => ring.commutative(),
            _ => KanRing::polynomials(&names(variables, self.ctx())?),
        }
    }

    /// The list `F` and the ring of `[F]`, `[F V]` or `[F V W]`.
    pub(super) fn ordered_ring(
        &self,
        operands: &[Object],
        make_ring: MakeRing,
    ) -> Result<(Object, KanRing)> {
        let ring = match operands {
            [list] => match Walk::new(self.ctx()).ring_of(list)? {
                Some(own) => make_ring(self, &Object::Ring(own))?,
                None => make_ring(self, &self.global("gb.v"))?,
            },
            [_, variables] => make_ring(self, variables)?,
            [_, variables, weights] => {
                make_ring(self, variables)?.with_weights(weights, self.ctx())?
            }
            [_, _, _, _] => {
                return Err(left_out::refusal(
                    "[F V W SHIFTS]",
                    "hand-built rings and degree shifts",
                ));
            }
            _ => return Err(wrong_shape("[F], [F V] or [F V W]")),
        };
        Ok((operands[0].clone(), ring))
    }

    /// The generators of `[F V]` in the Weyl algebra.
    pub(super) fn operators(&self, operand: &Object) -> Result<System> {
        let (list, ring) = self.ordered_ring(&operand.items()?, Self::weyl_algebra)?;
        self.system(&list, &ring, Product::Plain)
    }
}

impl System {
    pub fn homogenized_for_basis(self) -> Result<Self> {
        self.homogenized(1)
    }

    pub fn homogenized_for_resolution(self) -> Result<Self> {
        self.homogenized(0)
    }

    /// Padded with `h`, where `e_` has the degree that Kan gives it for the purpose.
    fn homogenized(self, component_degree: i64) -> Result<Self> {
        let mut weights = vec![1; self.ring.terms().nvars()];
        weights[COMPONENT] = component_degree;
        let pad =
            |generator: &Poly| Ok(generator.homogenized_by(self.ring.homogenizer(), &weights)?);
        let generators = self.generators.iter().map(pad).collect::<Result<_>>()?;
        Ok(System {
            generators,
            product: Product::Homogenized,
            ..self
        })
    }

    pub fn problem(&self) -> Result<Problem> {
        Problem::new(
            &self.ring,
            self.product,
            &self.generators,
            self.rank.unwrap_or(1),
        )
    }

    /// Polynomials in `e_`, written the way the generators were.
    pub fn shaped(&self, polys: &[Poly]) -> Result<Object> {
        Object::try_list(
            polys
                .iter()
                .map(|poly| self.ring.wrap_shaped(poly, self.rank)),
        )
    }

    /// The ideal or module for the library, in a ring with the same names.
    pub fn value(&self, target: &Ring) -> Result<Value> {
        let (map, rank) = (
            RingMap::by_name(self.ring.terms(), target),
            rank_of(&self.generators, self.rank.unwrap_or(1))?,
        );
        let vector = |generator| {
            self.ring
                .components(generator, rank)?
                .iter()
                .map(|entry| Ok(map.poly(entry)?))
                .collect()
        };
        let module = Submodule::new(
            target,
            rank,
            self.generators.iter().map(vector).collect::<Result<_>>()?,
        );
        Ok(if rank == 1 {
            Value::ideal(module)
        } else {
            Value::module(module)
        })
    }

    /// The same in the Weyl algebra of the declared variables.
    pub fn weyl_value(&self) -> Result<Value> {
        self.value(&self.ring.library_weyl_algebra()?)
    }
}
