//! The products of a vector with powers of the operators, each made from a known one by one more factor.

use super::packing::Packing;
use super::table::{MULTIPLIER, TermTable};
use crate::arith::Result;
use crate::groebner::elimination::Eliminate;
use crate::groebner::workspace::{Rearrangement, Register, Workspace};
use crate::poly::{Exponent, Relation, RelationKind, monomial};
use indexmap::IndexMap;
use std::hash::{BuildHasherDefault, Hasher};

/// Terms with the leading one first, and the register of their coefficients.
pub struct Packed {
    pub terms: Vec<u64>,
    pub register: Register,
}

/// The default hasher would take as long as shifting a short row.
#[derive(Default)]
pub struct PowersHasher(u64);

impl Hasher for PowersHasher {
    fn write(&mut self, bytes: &[u8]) {
        for word in bytes.as_chunks::<4>().0 {
            self.0 = (self.0.rotate_left(23) ^ u64::from(u32::from_ne_bytes(*word)))
                .wrapping_mul(MULTIPLIER);
        }
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}

pub type Products = IndexMap<Vec<Exponent>, Packed, BuildHasherDefault<PowersHasher>>;

/// Walks down to a known product, by a known neighbour where there is one, and then back up.
pub fn place_of_product(
    products: &mut Products,
    vector: &Packed,
    powers: &mut [Exponent],
    multiply_by: &mut impl FnMut(usize, &Packed) -> Result<Packed>,
) -> Result<usize> {
    if let Some(place) = products.get_index_of(&*powers) {
        return Ok(place);
    }
    let mut missing = Vec::new();
    let mut known = None;
    while known.is_none() && !monomial::is_one(powers) {
        let mut lowered = None;
        for index in 0..powers.len() {
            if powers[index] > 0 {
                powers[index] -= 1;
                known = products.get_index_of(&*powers);
                powers[index] += 1;
                if known.is_some() || lowered.is_none() {
                    lowered = Some(index);
                }
                if known.is_some() {
                    break;
                }
            }
        }
        lowered.inspect(|&index| powers[index] -= 1);
        missing.extend(lowered);
    }
    for index in missing.into_iter().rev() {
        let product = multiply_by(index, known.map_or(vector, |place| &products[place]))?;
        powers[index] += 1;
        known = Some(products.insert_full(powers.to_vec(), product).0);
    }
    Ok(known.unwrap_or_default())
}

/// The operator of the relation times `source`: every term shifted, plus the commutators.
pub fn multiply<F: Eliminate>(
    packing: &Packing,
    relation: &Relation,
    source: &Packed,
    table: &mut TermTable,
    workspace: &mut Workspace<F>,
) -> Packed {
    let length = source.terms.len() / packing.words;
    table.reset(packing.words, 2 * length);
    table.number(&packing.offset([(relation.operator, 1)]), &source.terms);
    let (mut acted_on, mut additions) = (
        Vec::with_capacity(source.terms.len()),
        Vec::with_capacity(length),
    );
    for (place, term) in source.terms.chunks_exact(packing.words).enumerate() {
        let exponent = packing.exponent(term, relation.variable);
        if exponent > 0 {
            acted_on.extend(term.iter().copied());
            additions.push([place as u32, 0, exponent]);
        }
    }
    let lowering = (relation.kind == RelationKind::Derivation).then_some((relation.variable, -1));
    let padding = relation
        .homogenizer
        .map(|(homogenizer, power)| (homogenizer, power.into()));
    let targets = table.number(
        &packing.offset(lowering.into_iter().chain(padding)),
        &acted_on,
    );
    additions
        .iter_mut()
        .zip(targets)
        .for_each(|(addition, target)| addition[1] = target);
    let register = workspace.rearrange(
        source.register,
        Rearrangement::Extend {
            length: table.len(),
            additions,
        },
    );
    Packed {
        terms: table.terms().to_vec(),
        register,
    }
}
