//! Rings as data, and the table that numbers them.

use super::terms::Terms;
use crate::arith::{Context, Field, PrimeField};
use crate::lang::interpreter::check_variable_count;
use crate::lang::{Error, Result};
use crate::poly::{Block, Coefficients, Relation, RelationKind, Ring, TermOrder, monomial};
use serde::{Deserialize, Serialize};
use std::collections::{HashMap, HashSet};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredRing {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    characteristic: u32,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    parameters: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    minpoly: Option<Terms>,
    variables: Vec<String>,
    ordering: Vec<(String, Vec<i64>)>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    relations: Vec<StoredRelation>,
    /// Only in a commutative ring that came from a Weyl algebra.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    central: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    quotient: Option<Equations>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    distinct: bool,
    /// The home of the matrices that belong to no ring, such as an `intmat`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    constants: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredRelation {
    variable: usize,
    operator: usize,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    shift: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    homogenizer: Option<(usize, u32)>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Equations {
    ambient: usize,
    equations: Vec<Terms>,
}

/// Equal rings keep their own places, as each may have its own name and values.
#[derive(Default)]
pub struct RingTable {
    places: HashMap<usize, usize>,
    /// They are held so that no address is used again.
    held: Vec<Ring>,
    pub stored: Vec<StoredRing>,
}

impl RingTable {
    pub fn place(&mut self, ring: &Ring, ctx: &Context) -> Result<usize> {
        if let Some(&place) = self.places.get(&ring.address()) {
            return Ok(place);
        }
        let stored = self.describe(ring, ctx)?;
        self.places.insert(ring.address(), self.stored.len());
        self.held.push(ring.clone());
        self.stored.push(stored);
        Ok(self.stored.len() - 1)
    }

    fn describe(&mut self, ring: &Ring, ctx: &Context) -> Result<StoredRing> {
        let terms = |poly| Terms::of(poly, ctx);
        let quotient = match ring.equations() {
            [] => None,
            equations => Some(Equations {
                ambient: self.place(ring.ambient(), ctx)?,
                equations: equations.iter().map(terms).collect::<Result<_>>()?,
            }),
        };
        let block = |block: &Block| (block.name.clone(), block.arguments.clone());
        let relation = |relation: &Relation| StoredRelation {
            variable: relation.variable,
            operator: relation.operator,
            shift: relation.kind == RelationKind::Euler,
            homogenizer: relation.homogenizer,
        };
        let was_central = |&index: &usize| ring.is_commutative() && ring.is_central(index);
        Ok(StoredRing {
            name: ring.label().map(str::to_owned),
            characteristic: ring.field().characteristic(),
            parameters: ring.field().parameter_names().to_vec(),
            minpoly: ring.field().minpoly().map(terms).transpose()?,
            variables: ring.names().to_vec(),
            ordering: ring.order().blocks().iter().map(block).collect(),
            relations: ring.relations().iter().map(relation).collect(),
            central: (0..ring.nvars()).filter(was_central).collect(),
            quotient,
            distinct: ring.is_distinct(),
            constants: ring.is(&Ring::rationals()),
        })
    }
}

/// The entry of a table that a file refers to.
pub fn entry_at<'a, T>(table: &'a [T], place: usize, what: &str) -> Result<&'a T> {
    let missing = || Error::new(format!("there is no {what} {place} to refer to"));
    table.get(place).ok_or_else(missing)
}

pub fn build_rings(stored: &[StoredRing], ctx: &Context) -> Result<Vec<Ring>> {
    let mut rings = Vec::new();
    for (place, ring) in stored.iter().enumerate() {
        let built = ring.build(&rings, ctx);
        rings.push(built.map_err(|error| error.about(&format!("ring {place}")))?);
    }
    Ok(rings)
}

impl StoredRing {
    fn build(&self, earlier: &[Ring], ctx: &Context) -> Result<Ring> {
        ctx.check()?;
        check_variable_count(self.variables.len().max(self.parameters.len()))?;
        let parameters: HashSet<&String> = self.parameters.iter().collect();
        if let Some(name) = self.variables.iter().find(|name| parameters.contains(name)) {
            return Err(Error::new(format!("{name} is a parameter and a variable")));
        }
        let block = |(name, arguments): &(String, Vec<i64>)| Block::new(name, arguments);
        let blocks = self.ordering.iter().map(block).collect();
        let order = TermOrder::new(blocks, self.variables.len())?;
        let (field, relations) = (self.field(ctx)?, self.checked_relations()?);
        let mut ring = Ring::with_relations(field, self.variables.clone(), order, relations)?;
        if let Some(Equations { ambient, equations }) = &self.quotient {
            let ambient = entry_at(earlier, *ambient, "earlier ring")?;
            if *ambient != ring {
                return Err(Error::new("it differs from its ambient ring"));
            }
            let equations = equations.iter().map(|terms| terms.to_poly(ambient, ctx));
            ring = ambient.modulo(equations.collect::<Result<_>>()?)?;
        }
        if self.constants {
            let refuse = || Error::new("the ring of constants is Q, with no variables");
            return Some(Ring::rationals())
                .filter(|own| *own == ring)
                .ok_or_else(refuse);
        }
        for &index in &self.central {
            entry_at(&self.variables, index, "variable")?;
        }
        ring = ring.with_central(self.central.clone());
        if let Some(name) = &self.name {
            ring = ring.labelled(name);
        }
        Ok(if self.distinct { ring.distinct() } else { ring })
    }

    fn field(&self, ctx: &Context) -> Result<Coefficients> {
        let base = match self.characteristic {
            0 => Coefficients::rationals(),
            prime => Coefficients::modular(PrimeField::new(prime.into())?),
        };
        let field = base.with_parameters(self.parameters.clone())?;
        let Some(minpoly) = &self.minpoly else {
            return Ok(field);
        };
        let parameter = field.parameter_ring();
        let parameter = parameter.ok_or_else(|| Error::new("a minpoly needs a parameter"))?;
        let minpoly = field.polynomial(minpoly.to_poly(parameter, ctx)?);
        Ok(field.with_minpoly(&minpoly, ctx)?)
    }

    /// The products of operators rely on each variable being in one relation at most.
    fn checked_relations(&self) -> Result<Vec<Relation>> {
        let mut related = HashSet::new();
        let pairs = self.relations.iter();
        for index in pairs.flat_map(|relation| [relation.variable, relation.operator]) {
            let name = entry_at(&self.variables, index, "variable")?;
            if !related.insert(index) {
                return Err(Error::new(format!("{name} is twice in the relations")));
            }
        }
        let relation = |stored: &StoredRelation| {
            if let Some((index, power)) = stored.homogenizer {
                let name = entry_at(&self.variables, index, "variable")?;
                if related.contains(&index) {
                    return Err(Error::new(format!("the homogenizer {name} is not central")));
                }
                monomial::checked_exponent(power.into())?;
            }
            Ok(Relation {
                variable: stored.variable,
                operator: stored.operator,
                kind: match stored.shift {
                    true => RelationKind::Euler,
                    false => RelationKind::Derivation,
                },
                homogenizer: stored.homogenizer,
            })
        };
        self.relations.iter().map(relation).collect()
    }
}
