//! The packed vectors of a computation, and their left multiples.
//!
//! A left factor that commutes with a vector only shifts its terms, so the rows that it gives
//! share their coefficients. Products by the derivations are real work, and are remembered.

use super::packing::Packing;
use super::table::{MULTIPLIER, TermTable};
use crate::arith::{Context, Result};
use crate::groebner::elimination::Eliminate;
use crate::groebner::setting::Setting;
use crate::groebner::workspace::{Element, Rearrangement, Register, Workspace};
use crate::poly::{Exponent, Relation, RelationKind, monomial};
use indexmap::IndexMap;
use std::hash::{BuildHasherDefault, Hasher};

/// Past this many terms (a few hundred MB), the remembered products are dropped between matrices.
const LARGEST_CACHE: usize = 24_000_000;

/// Terms with the leading one first, and the register of their coefficients.
pub struct Packed {
    pub terms: Vec<u64>,
    pub register: Register,
}

/// The default hasher would take as long as shifting a short row.
#[derive(Default)]
struct PowersHasher(u64);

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

type Products = IndexMap<Vec<Exponent>, Packed, BuildHasherDefault<PowersHasher>>;

struct Stored {
    packed: Packed,
    /// The degree in each variable.
    degrees: Vec<Exponent>,
    /// By the exponents of the operators that multiply it.
    products: Products,
}

pub struct Store {
    pub packing: Packing,
    rank: usize,
    relations: Vec<Relation>,
    vectors: Vec<Stored>,
    cached_terms: usize,
    /// Scratch space, as rows are too many and too short to allocate for.
    powers: Vec<Exponent>,
    table: TermTable,
}

impl Store {
    pub fn new(setting: &Setting) -> Self {
        let packing = Packing::new(setting.nvars, setting.rank, 0);
        Store {
            packing,
            rank: setting.rank,
            relations: setting.relations.clone(),
            vectors: Vec::new(),
            cached_terms: 0,
            powers: Vec::new(),
            table: TermTable::new(1),
        }
    }

    /// Stores a vector whose terms come in decreasing order, and returns its index.
    pub fn add<'a>(
        &mut self,
        nvars: usize,
        terms: impl Iterator<Item = &'a [Exponent]> + Clone,
        register: Register,
    ) -> Result<usize> {
        let mut degrees = vec![0; nvars];
        for term in terms.clone() {
            degrees
                .iter_mut()
                .zip(term)
                .for_each(|(degree, exponent)| *degree = (*degree).max(*exponent));
        }
        self.widen(nvars, degrees.iter().copied().max().unwrap_or(0).into())?;
        let mut packed = Packed {
            terms: Vec::with_capacity(terms.size_hint().0 * self.packing.words),
            register,
        };
        terms.for_each(|term| self.packing.pack(term, &mut packed.terms));
        self.vectors.push(Stored {
            packed,
            degrees,
            products: Products::default(),
        });
        Ok(self.vectors.len() - 1)
    }

    pub fn len(&self, vector: usize) -> usize {
        self.vectors[vector].packed.terms.len() / self.packing.words
    }

    pub fn element(&self, vector: usize) -> Element {
        let Stored {
            packed, degrees, ..
        } = &self.vectors[vector];
        let mut support = Vec::new();
        packed
            .terms
            .chunks_exact(self.packing.words)
            .for_each(|term| self.packing.unpack(term, &mut support));
        Element {
            support,
            stride: degrees.len() + 1,
            register: packed.register,
        }
    }

    pub fn degrees(&self, vector: usize) -> &[Exponent] {
        &self.vectors[vector].degrees
    }

    /// Makes room for this exponent. If that takes a wider packing, returns the old one.
    fn widen(&mut self, nvars: usize, exponent: u64) -> Result<Option<Packing>> {
        if exponent <= self.packing.capacity() {
            return Ok(None);
        }
        let wider = Packing::new(nvars, self.rank, monomial::checked_exponent(exponent)?);
        let old = std::mem::replace(&mut self.packing, wider);
        for stored in &mut self.vectors {
            for packed in stored.products.values_mut().chain([&mut stored.packed]) {
                packed.terms = self.packing.repack(&packed.terms, &old);
            }
        }
        Ok(Some(old))
    }

    /// Makes room for the terms of a product. If that takes a wider packing, returns the old one.
    pub fn make_room(&mut self, multiplier: &[Exponent], vector: usize) -> Result<Option<Packing>> {
        let degrees = &self.vectors[vector].degrees;
        let sum = |variable: usize| u64::from(multiplier[variable]) + u64::from(degrees[variable]);
        let mut largest = (0..degrees.len()).map(sum).max().unwrap_or(0);
        let mut padding = 0;
        for relation in &self.relations {
            if let Some((homogenizer, power)) = relation.homogenizer {
                padding += u64::from(power) * u64::from(multiplier[relation.operator]);
                largest = largest.max(sum(homogenizer) + padding);
            }
        }
        self.widen(degrees.len(), largest)
    }

    /// Multiplies by the part of `multiplier` that does not commute with the vector, and takes that
    /// part out of it. What is left is a shift. Call [`Self::make_room`] first.
    pub fn apply_operators<F: Eliminate>(
        &mut self,
        multiplier: &mut [Exponent],
        vector: usize,
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<(&Packing, &Packed)> {
        let Stored {
            packed,
            degrees,
            products,
        } = &mut self.vectors[vector];
        let wanted = &mut self.powers;
        wanted.clear();
        wanted.extend(self.relations.iter().map(|relation| {
            if degrees[relation.variable] > 0 {
                std::mem::take(&mut multiplier[relation.operator])
            } else {
                0
            }
        }));
        if monomial::is_one(wanted) {
            return Ok((&self.packing, packed));
        }
        let mut multiply_by = |index: usize, source: &Packed| {
            ctx.check()?;
            let relation = &self.relations[index];
            let product = multiply(&self.packing, relation, source, &mut self.table, workspace);
            self.cached_terms += product.terms.len() / self.packing.words;
            Ok(product)
        };
        let place = place_of_product(products, packed, wanted, &mut multiply_by)?;
        Ok((&self.packing, &products[place]))
    }

    /// Forgets the products of a vector that is unlikely to be used again.
    pub fn forget_products<F: Eliminate>(&mut self, vector: usize, workspace: &mut Workspace<F>) {
        for (_, product) in self.vectors[vector].products.drain(..) {
            self.cached_terms -= product.terms.len() / self.packing.words;
            workspace.release(product.register);
        }
    }

    pub fn limit_cache<F: Eliminate>(&mut self, workspace: &mut Workspace<F>) {
        if self.cached_terms > LARGEST_CACHE {
            (0..self.vectors.len()).for_each(|vector| self.forget_products(vector, workspace));
        }
    }
}

/// Walks down to a known product, by a known neighbour where there is one, and then back up.
fn place_of_product(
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
fn multiply<F: Eliminate>(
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
