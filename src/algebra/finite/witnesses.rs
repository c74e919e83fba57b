//! The quotient `(I : g)/I` of a local ideal, with polynomial relations that witness it, found degree by degree.
//!
//! A standard basis of the relations goes on long after the few that matter locally have appeared.

use super::FiniteAlgebra;
use super::macaulay::{MacaulayMatrix, Relation};
use super::multiples::{GrowingIdeal, Multiple};
use crate::algebra::{Scalars, Submodule, Vector};
use crate::arith::{Context, PrimeField, Random, Result};
use crate::groebner::lifting::{self, Image, Role};
use crate::poly::{Coefficients, Exponent, Number, Poly, monomial};
use std::sync::{Mutex, PoisonError};

/// With more monomials than this, F4 is the faster way to the relations.
const WIDEST_MATRIX: usize = 3000;

pub struct Witnesses {
    /// Among the generators of `I` and, last, `g`.
    pub relations: Vec<Vector>,
    /// The multiples of their last entries that are a basis of `(I : g)/I`.
    pub multiples: Vec<Multiple>,
}

/// The terms of each relation, and the multiples that make a basis.
#[derive(Clone, Default, PartialEq)]
struct Shape {
    supports: Vec<Vec<Multiple>>,
    multiples: Vec<Multiple>,
}

type Found = Image<Option<Shape>>;

impl Submodule {
    /// For a local ideal. `None` if its quotient is infinite, or the degrees or the field do not suit this search.
    pub fn quotient_witnesses(&self, factor: &Poly, ctx: &Context) -> Result<Option<Witnesses>> {
        let (ring, field) = (self.ring(), self.ring().field());
        let polys: Vec<&Poly> = self.entries().chain([factor]).collect();
        if ring.nvars() == 0 || polys.iter().any(|poly| poly.is_zero()) {
            return Ok(None);
        }
        let (shape, values) = if let Some(prime_field) = field.as_prime_field() {
            let modular = ring.over(prime_field);
            let images = polys
                .iter()
                .map(|poly| poly.convert(&modular, PrimeField::element));
            let Image { shape, values } = search(prime_field, &Vec::from_iter(images), ctx)?;
            (shape, values.into_iter().map(Number::Modular).collect())
        } else if lifting::can_lift(field, ctx) {
            lift(&polys, ctx)?
        } else {
            return Ok(None);
        };
        let mut values = values.into_iter();
        let relation = |support: Vec<Multiple>| {
            let mut entries = vec![Vec::new(); polys.len()];
            for ((index, exponents), value) in support.into_iter().zip(&mut values) {
                entries[index].push((exponents, value));
            }
            let entries = entries.into_iter();
            entries.map(|terms| Poly::from_terms(ring, terms)).collect()
        };
        Ok(shape.map(|shape| Witnesses {
            relations: shape.supports.into_iter().map(relation).collect(),
            multiples: shape.multiples,
        }))
    }
}

/// Only the first prime and the confirming one search; the others solve for the coefficients of the known terms.
fn lift(polys: &[&Poly], ctx: &Context) -> Result<(Option<Shape>, Vec<Number>)> {
    let ring = polys[0].ring();
    let learned = Mutex::new(None);
    let learned = || learned.lock().unwrap_or_else(PoisonError::into_inner);
    lifting::reconstruct(
        ring.field(),
        Random::from_hash(&polys),
        ctx,
        &|at, role, ctx| {
            let modular = ring.over(at.field);
            let images = polys.iter().map(|poly| at.poly(poly, &modular));
            let Some(images) = images.collect::<Option<Vec<_>>>() else {
                return Ok(None);
            };
            let known = learned().clone().filter(|_| role == Role::Replay);
            if let Some(shape) = known {
                return solve_again(at.field, &images, shape, ctx);
            }
            let found = search(at.field, &images, ctx)?;
            if role == Role::Learn {
                learned().clone_from(&found.shape);
            }
            Ok(Some(found))
        },
    )
}

/// The order in which multiples enter the matrix.
fn arrival<'m>(polys: &[Poly<PrimeField>], multiple: &'m Multiple) -> (i64, &'m Multiple) {
    (
        polys[multiple.0].degree() + monomial::degree(&multiple.1),
        multiple,
    )
}

fn support(matrix: &MacaulayMatrix, relation: &Relation) -> Vec<Multiple> {
    let sources = relation.iter().map(|(source, _)| &matrix.sources[*source]);
    sources.cloned().collect()
}

/// The monomials of one degree, in lexicographic order.
fn monomials_of_degree(nvars: usize, degree: Exponent) -> Vec<Vec<Exponent>> {
    if nvars == 1 {
        return vec![vec![degree]];
    }
    let with_first = |first| {
        let rests = monomials_of_degree(nvars - 1, degree - first).into_iter();
        rests.map(move |rest| [&[first], &rest[..]].concat())
    };
    (0..=degree).flat_map(with_first).collect()
}

/// The relations of this degree that are no multiples of those led by `leads`, which it extends.
fn relations_of_degree(
    degree: i64,
    polys: &[Poly<PrimeField>],
    matrix: &mut MacaulayMatrix,
    leads: &mut Vec<Multiple>,
    ctx: &Context,
) -> Result<Vec<Relation>> {
    let mut relations = Vec::new();
    for (index, poly) in polys.iter().enumerate() {
        let Ok(room) = Exponent::try_from(degree - poly.degree()) else {
            continue;
        };
        for exponents in monomials_of_degree(poly.ring().nvars(), room) {
            let divides =
                |lead: &Multiple| lead.0 == index && monomial::divides(&lead.1, &exponents);
            if !leads.iter().any(divides)
                && let Some(relation) = matrix.insert((index, exponents.clone()), ctx)?
            {
                leads.push((index, exponents));
                relations.push(relation);
            }
        }
    }
    Ok(relations)
}

fn search(field: PrimeField, polys: &[Poly<PrimeField>], ctx: &Context) -> Result<Found> {
    let nothing = Image {
        shape: None,
        values: Vec::new(),
    };
    let (ring, last) = (
        polys[0].ring().over(Coefficients::modular(field)),
        polys.len() - 1,
    );
    let mut matrix = MacaulayMatrix::new(field, ring.nvars(), polys);
    let top = polys.iter().map(Poly::degree).max().unwrap_or(0) as usize;
    if top >= WIDEST_MATRIX || matrix.width(top) > WIDEST_MATRIX {
        return Ok(nothing);
    }
    let adopted = |poly: &Poly<PrimeField>| poly.convert(&ring, |value| Number::Modular(*value));
    let ideal = Submodule::ideal(&ring, polys[..last].iter().map(adopted));
    ideal.standard_basis(ctx)?;
    if !ideal.staircase(ctx)?.is_finite() {
        return Ok(nothing);
    }
    let algebra = FiniteAlgebra::new(&ideal, ctx)?;
    let mut span = GrowingIdeal::new(&algebra, field, ctx)?;
    // The kernel of multiplication by g has the codimension that its image has as a dimension.
    let wanted = algebra.basis.len() - span.add(&[adopted(&polys[last])], ctx)?.len();
    span.clear();
    let (mut shape, mut values, mut leads) = (Shape::default(), Vec::new(), Vec::new());
    for degree in 0.. {
        if shape.multiples.len() == wanted {
            break;
        }
        if matrix.width(degree) > WIDEST_MATRIX {
            return Ok(nothing);
        }
        let relations = relations_of_degree(degree as i64, polys, &mut matrix, &mut leads, ctx)?;
        let last_entry = |relation: &Relation| {
            let terms = relation.iter().filter_map(|&(source, value)| {
                let (index, exponents) = &matrix.sources[source];
                (*index == last).then_some((exponents, Number::Modular(value)))
            });
            Poly::from_terms(&ring, terms)
        };
        let entries: Vec<Poly> = relations.iter().map(last_entry).collect();
        if entries.iter().all(Poly::is_zero) {
            continue;
        }
        for (index, exponents) in span.add(&entries, ctx)? {
            if monomial::is_one(&exponents) {
                shape.supports.push(support(&matrix, &relations[index]));
                values.extend(relations[index].iter().map(|(_, value)| value));
            }
            shape.multiples.push((shape.supports.len() - 1, exponents));
        }
    }
    let shape = Some(shape);
    Ok(Image { shape, values })
}

/// `None` if the relations have other terms at this prime.
fn solve_again(
    field: PrimeField,
    polys: &[Poly<PrimeField>],
    shape: Shape,
    ctx: &Context,
) -> Result<Option<Found>> {
    let mut sources: Vec<&Multiple> = shape.supports.iter().flatten().collect();
    sources.sort_by_cached_key(|source| arrival(polys, source));
    sources.dedup();
    let mut matrix = MacaulayMatrix::new(field, polys[0].ring().nvars(), polys);
    let (mut supports, mut values) = (Vec::new(), Vec::new());
    for source in sources {
        if let Some(relation) = matrix.insert(source.clone(), ctx)? {
            supports.push(support(&matrix, &relation));
            values.extend(relation.iter().map(|(_, value)| value));
        }
    }
    let shape = (supports == shape.supports).then_some(shape);
    Ok(shape.is_some().then_some(Image { shape, values }))
}
