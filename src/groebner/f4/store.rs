//! The packed vectors of a computation, and their left multiples.
//!
//! A left factor that commutes with a vector only shifts its terms, so the rows that it gives
//! share their coefficients. Products by the derivations are real work, and are remembered.

use super::packing::Packing;
use super::products::{Packed, Products, multiply, place_of_product};
use super::table::TermTable;
use crate::arith::{Context, Result};
use crate::groebner::elimination::Eliminate;
use crate::groebner::setting::Setting;
use crate::groebner::workspace::{Element, Workspace};
use crate::poly::{Exponent, Relation, monomial};

/// Past this many terms (a few hundred MB), the remembered products are dropped between matrices.
const LARGEST_CACHE: usize = 24_000_000;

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
    pub fn add(&mut self, element: &Element) -> Result<usize> {
        let (nvars, terms) = (element.stride - 1, element.terms());
        let mut degrees = vec![0; nvars];
        for term in terms.clone() {
            degrees
                .iter_mut()
                .zip(term)
                .for_each(|(degree, exponent)| *degree = (*degree).max(*exponent));
        }
        self.widen(nvars, degrees.iter().copied().max().unwrap_or(0).into())?;
        let mut packed = Packed {
            terms: Vec::with_capacity(terms.len() * self.packing.words),
            register: element.register,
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
