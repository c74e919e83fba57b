//! How the macros read generators. A polynomial of any ring is read again from its text.

use crate::algebra::Submodule;
use crate::arith::Field;
use crate::lang::{Error, Result, Symbol, Value};
use crate::poly::{Poly, Ring};
use crate::sm1::Machine;
use crate::sm1::bases::Problem;
use crate::sm1::cmo::tag;
use crate::sm1::element::rank_of;
use crate::sm1::object::{Object, wrong_shape};
use crate::sm1::order::Order;
use crate::sm1::ring::{COMPONENT, KanRing, Product};
use crate::sm1::walk::Walk;
use crate::sm1::words::strings::names;

/// Generators of a left ideal or submodule, as polynomials in `e_`.
#[derive(Clone)]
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
            Object::Foreign(cmo) if cmo.tag() != tag::ERROR => ring.read_cmo(cmo, self.ctx()),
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

    /// The same as an object, with the current product.
    pub(in crate::sm1) fn reparse(&self, object: &Object, ring: &KanRing) -> Result<Object> {
        Ok(ring.wrap(self.reread(object, ring, self.product())?))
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
            _ => self.operators_in(&names(variables, self.ctx())?),
        }
    }

    pub(super) fn polynomial_ring(&self, variables: &Object) -> Result<KanRing> {
        match variables {
            Object::Ring(ring) => ring.commutative(),
            _ => self.polynomials_in(&names(variables, self.ctx())?),
        }
    }

    /// The list `F` and the ring of `[F]`, `[F V]`, `[F V W]` or `[F V W SHIFTS]`.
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
            [_, variables, weights, shifts] => make_ring(self, variables)?
                .with_weights(weights, self.ctx())?
                .with_shifts(shifts)?,
            _ => return Err(wrong_shape("[F], [F V], [F V W] or [F V W SHIFTS]")),
        };
        Ok((operands[0].clone(), ring))
    }

    /// Asir asks the package for its latest ring, to turn a result into distributed polynomials.
    pub(super) fn remember_ring(&mut self, package: &str, ring: &KanRing) {
        let name = Symbol::new(&format!("{package}.oxRingStructure"));
        self.bind(name, ring.structure());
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
        if self.ring.is_homogenized_by_order() {
            return Err(Error::new(
                "the ring is homogenised by the order; give names for V, or use the ecart words",
            ));
        }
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

    pub fn with_order(self, order: Order) -> Result<Self> {
        let ring = self.ring.with_order(order)?;
        let moved = |generator: &Poly| generator.reordered(ring.terms());
        let generators = self.generators.iter().map(moved).collect();
        Ok(System {
            ring,
            generators,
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

    /// `[G in]`.
    pub fn with_initial_forms(&self, basis: &[Poly]) -> Result<Object> {
        let initials = basis.iter().map(|element| self.ring.initial_form(element));
        let initials = initials.collect::<Result<Vec<_>>>()?;
        Object::try_list([self.shaped(basis), self.shaped(&initials)])
    }

    /// The ideal or module for the library, in a ring with the same names.
    pub fn value(&self, target: &Ring) -> Result<Value> {
        let rank = rank_of(&self.generators, self.rank.unwrap_or(1))?;
        let vector = |generator| {
            let entries = self.ring.components(generator, rank)?;
            self.ring.exported(&entries, target)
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
