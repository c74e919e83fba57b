//! Hands systems of a ring that is homogenised by the order to the library's tangent cone algorithm.

use super::library::field;
use super::system::System;
use crate::lang::{Error, Result, Value};
use crate::poly::{Block, Exponent, Poly, Relation, Ring, TermOrder};
use crate::sm1::Machine;
use crate::sm1::bases::Problem;
use crate::sm1::element::rank_of;
use crate::sm1::object::Object;
use crate::sm1::ring::{COMPONENT, KanRing, Product};
use crate::sm1::words::groebner::{Wanted, matrix};

/// The algebra in which the library works, ordered as Kan's ring is. It has the variables of that ring but `e_`, then
/// one for each component, whose weights are the shifts, and last the one that the library pads with.
struct Cone<'a> {
    kan: &'a KanRing,
    ring: Ring,
    rank: usize,
}

impl<'a> Cone<'a> {
    fn new(kan: &'a KanRing, polys: &[Poly]) -> Result<Self> {
        let (rank, h) = (rank_of(polys, 1)?, kan.homogenizer());
        let mut names = kan.terms().names()[1..].to_vec();
        names.extend((0..=rank).map(|index| format!("#{index}")));
        let mut blocks = Vec::new();
        for row in kan.all_rows() {
            row.check_rank(rank)?;
            let mut weights = row.weights[1..].to_vec();
            weights.extend((0..rank).map(|component| row.of_component(component)));
            blocks.push(Block::new("a", &weights));
        }
        blocks.push(Block::new("dp", &[]));
        let order = TermOrder::new(blocks, names.len())?;
        let relation = |(x, d): (usize, usize)| Relation {
            homogenizer: Some((h - 1, 1)),
            ..Relation::derivation(x - 1, d - 1)
        };
        let relations = kan.algebra(Product::Plain).derivations().map(relation);
        let field = kan.terms().field().clone();
        let ring = Ring::with_relations(field, names, order, relations.collect())?;
        Ok(Cone { kan, ring, rank })
    }

    fn export(&self, poly: &Poly) -> Value {
        let terms = poly.terms().map(|(exponents, value)| {
            let marks =
                (0..=self.rank as Exponent).map(|mark| (mark == exponents[COMPONENT]).into());
            let exponents = exponents[1..].iter().copied().chain(marks);
            (exponents.collect::<Vec<_>>(), value.clone())
        });
        Poly::from_terms(&self.ring, terms).into()
    }

    fn export_all(&self, polys: &[Poly]) -> Value {
        Value::list(polys.iter().map(|poly| self.export(poly)))
    }

    /// A polynomial with no mark is a scalar, which Kan writes as it does the first component.
    fn import(&self, value: &Value) -> Result<Poly> {
        let poly = value.to_poly(&self.ring)?;
        let terms = poly.terms().map(|(exponents, value)| {
            let (own, marks) = exponents.split_at(self.kan.homogenizer());
            let component = marks.iter().position(|&mark| mark > 0).unwrap_or(0);
            ([&[component as Exponent], own].concat(), value.clone())
        });
        Ok(Poly::from_terms(self.kan.terms(), terms))
    }

    fn import_all(&self, list: &Value) -> Result<Vec<Poly>> {
        list.to_list()?
            .iter()
            .map(|entry| self.import(entry))
            .collect()
    }

    /// The variable `h`, by which the library finds its way in the ring.
    fn homogenizer(&self) -> Value {
        self.ring.variable(self.kan.homogenizer() - 1).into()
    }
}

impl Machine {
    /// A minimal standard basis over the local ring.
    pub(super) fn ecart_basis(&mut self, system: &System) -> Result<Vec<Poly>> {
        let cone = Cone::new(&system.ring, &system.generators)?;
        let arguments = [cone.export_all(&system.generators), cone.homogenizer()];
        let basis = cone.import_all(&self.library("ecart_basis", arguments)?)?;
        let primitive = |element: &Poly| Ok(element.primitive_part(self.ctx())?);
        basis.iter().map(primitive).collect()
    }

    /// As much of `[G B S]` as is wanted. Localising is exact, so `B` and `S` need no units.
    pub(in crate::sm1) fn ecart_groebner(
        &mut self,
        system: &System,
        wanted: Wanted,
    ) -> Result<Object> {
        let (ring, basis) = (&system.ring, self.ecart_basis(system)?);
        if wanted == Wanted::Basis {
            return Ok(Object::list([ring.wrap_all(basis)]));
        }
        let (all, ctx) = ([system.generators.as_slice(), &basis].concat(), self.ctx());
        let problem = Problem::new(ring, Product::Homogenized, &all, 1)?;
        let [generators, basis] = problem.split_at(system.generators.len());
        let (basis, back) = problem.transformation(&generators, &basis, ctx)?;
        let mut parts = vec![ring.wrap_all(basis), matrix(ring, back)];
        if wanted == Wanted::Syzygies {
            parts.push(matrix(
                ring,
                problem.rows_of(&generators.syzygies(ctx)?, ctx)?,
            ));
        }
        Ok(Object::list(parts))
    }

    /// `c`, `r` and then `Q`, with `r = c f + Q G` for a unit `c`.
    pub(in crate::sm1) fn ecart_division(
        &mut self,
        dividend: &Poly,
        system: &System,
    ) -> Result<Vec<Poly>> {
        let ring = &system.ring;
        let mut all = [std::slice::from_ref(dividend), &system.generators].concat();
        if system.product == Product::Plain {
            all = homogenized_for_division(ring, &all)?;
        }
        let cone = Cone::new(ring, &all)?;
        let arguments = [
            cone.export(&all[0]),
            cone.export_all(&all[1..]),
            cone.homogenizer(),
        ];
        let division = self.library("ecart_division", arguments)?;
        let mut parts = Vec::new();
        for name in ["unit", "remainder"] {
            parts.push(cone.import(field(&division, name)?)?);
        }
        let quotients = cone.import_all(field(&division, "quotients")?)?;
        parts.extend(quotients.iter().map(|quotient| -quotient));
        if ring.order_weight(Vec::new()).degree(&parts[0])? != Some(0) {
            return Err(Error::new(
                "the operands are not homogeneous in the derivations and h; see `ecart.homogenize01`",
            ));
        }
        if system.product == Product::Plain {
            parts = parts.iter().map(|part| ring.dehomogenize(part)).collect();
        }
        Ok(parts)
    }
}

/// With `h = 1` the division has a meaning only if the leading term of each divisor is of its highest order.
fn homogenized_for_division(ring: &KanRing, polys: &[Poly]) -> Result<Vec<Poly>> {
    let (h, mut order) = (ring.homogenizer(), ring.order_weight(Vec::new()));
    if let Some(first) = ring.shifted_rows().into_iter().next()
        && first.weights[..h] == order.weights[..h]
    {
        order.shifts = first.shifts;
    }
    let padded = polys.iter().map(|poly| order.padded(poly, h));
    let padded = padded.collect::<Result<Vec<_>>>()?;
    for divisor in &padded[1..] {
        if ring.leading_term(divisor)?.uses(h) {
            return Err(Error::new(format!(
                "the leading term of the divisor {} is not of its highest order; \
                 with h = 1, the order in the derivations must be compared first",
                ring.dehomogenize(divisor)
            )));
        }
    }
    Ok(padded)
}
