//! A Groebner basis over K[theta] of the relations `g*df/dx[i] - theta*dg/dx[i]` up to a degree, and the
//! presentation of a submodule of the global Brieskorn lattice that it gives.

use super::keys::{Key, KeyMap, Keys};
use crate::algebra::Scalars;
use crate::arith::{Context, Error, Result};
use crate::linalg::Series;
use crate::poly::{Exponent, Poly};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Past this many monomials the relations would not fit in memory.
const MOST_MONOMIALS: usize = 1 << 23;

/// The place of a monomial in the increasing list of all, the power of theta, and the coefficient.
type Term<E> = (usize, usize, E);

/// A module over K[theta] that multiplication by `f` keeps.
pub struct Presentation<F: Scalars> {
    pub generators: Vec<Vec<Exponent>>,
    /// Independent columns.
    pub relations: Series<F>,
    /// Column j is `f` times generator j.
    pub products: Series<F>,
}

struct Relations<'a, F: Scalars> {
    field: &'a F,
    /// The degree of each monomial, and that of theta. The greater monomial breaks a tie.
    degrees: Vec<usize>,
    theta_degree: usize,
    /// For each monomial the monic relation, if any, that it leads times a power of theta.
    pivots: Vec<Vec<Term<F::Element>>>,
    /// The vector under division, by power and monomial; `touched` holds its terms, some twice or zero.
    cells: Vec<Vec<F::Element>>,
    touched: BinaryHeap<(usize, usize, usize)>,
}

impl<F: Scalars> Relations<'_, F> {
    fn add(&mut self, factor: &F::Element, shift: usize, terms: &[Term<F::Element>]) {
        for (monomial, power, value) in terms {
            let power = power + shift;
            while self.cells.len() <= power {
                self.cells.push(vec![self.field.zero(); self.degrees.len()]);
            }
            let cell = &mut self.cells[power][*monomial];
            if self.field.is_zero(cell) {
                let degree = self.degrees[*monomial] + power * self.theta_degree;
                self.touched.push((degree, *monomial, power));
            }
            self.field.add_product(cell, factor, value);
        }
    }

    /// The remainder, from its leading term down. Unless `is_full`, only that term is reduced.
    fn remainder(
        &mut self,
        terms: &[Term<F::Element>],
        is_full: bool,
        ctx: &Context,
    ) -> Result<Vec<Term<F::Element>>> {
        let (field, mut remainder) = (self.field, Vec::new());
        self.add(&field.one(), 0, terms);
        while let Some((_, monomial, power)) = self.touched.pop() {
            let value = std::mem::replace(&mut self.cells[power][monomial], field.zero());
            if field.is_zero(&value) {
                continue;
            }
            let pivot = std::mem::take(&mut self.pivots[monomial]);
            match pivot.first().and_then(|lead| power.checked_sub(lead.1)) {
                Some(shift) if is_full || remainder.is_empty() => {
                    ctx.spend(pivot.len())?;
                    self.add(&field.neg(&value), shift, &pivot[1..]);
                }
                _ => remainder.push((monomial, power, value)),
            }
            self.pivots[monomial] = pivot;
        }
        Ok(remainder)
    }

    fn insert(&mut self, mut relation: Vec<Term<F::Element>>, ctx: &Context) -> Result<()> {
        loop {
            relation = self.remainder(&relation, false, ctx)?;
            let Some((monomial, _, lead)) = relation.first().cloned() else {
                return Ok(());
            };
            let scale = self.field.inverse(&lead).ok_or(Error::DivisionByZero)?;
            (relation.iter_mut()).for_each(|term| term.2 = self.field.mul(&term.2, &scale));
            // A relation that had this monomial with a higher power is divided in turn.
            std::mem::swap(&mut self.pivots[monomial], &mut relation);
        }
    }
}

/// By increasing `wp`.
fn monomials_up_to(keys: &Keys, degree: i64) -> Result<Vec<Key>> {
    let mut monomials = vec![0];
    for index in 0..keys.weights.len() {
        let mut done = 0;
        while let Some(&key) = monomials.get(done) {
            let multiple = key + keys.variable(index);
            monomials.extend((multiple < keys.past(degree)).then_some(multiple));
            done += 1;
            if done > MOST_MONOMIALS {
                return Err(Error::invalid(format!(
                    "the Brieskorn lattice needs relations among more than {MOST_MONOMIALS} monomials"
                )));
            }
        }
    }
    monomials.sort_unstable_by_key(|&key| (keys.weight(key), Reverse(key)));
    Ok(monomials)
}

/// The least module that holds the monomials `seeds` and that `f` keeps, on the monomials that the relations
/// up to `degree` do not eliminate. `None` if it reaches past that degree, which `f` and the seeds must not.
/// In the ordering, `theta^slowness` weighs as much as the lightest variable.
pub fn global_presentation<F: Scalars>(
    field: &F,
    f: &Poly,
    weights: &[i64],
    seeds: &[Poly],
    (degree, slowness): (i64, usize),
    ctx: &Context,
) -> Result<Option<Presentation<F>>> {
    let keys = Keys::new(weights, degree)?;
    let (monomials, f) = (monomials_up_to(&keys, degree)?, keys.jet::<F>(f, degree));
    let places: KeyMap<usize> = monomials.iter().copied().zip(0..).collect();
    let multiple = |terms: &[(Key, F::Element)], shift: Key| -> Option<Vec<Term<F::Element>>> {
        let term = |(key, value): &(Key, F::Element)| {
            Some((*places.get(&(key + shift))?, 0, value.clone()))
        };
        terms.iter().map(term).collect()
    };
    let mut relations = Relations {
        field,
        degrees: (monomials
            .iter()
            .map(|&key| keys.weight(key) as usize * slowness))
        .collect(),
        theta_degree: weights.iter().min().map_or(1, |&weight| weight as usize),
        pivots: vec![Vec::new(); monomials.len()],
        cells: Vec::new(),
        touched: BinaryHeap::new(),
    };
    let derivatives: Vec<_> = (0..weights.len())
        .map(|at| keys.derivative(field, &f, at))
        .collect();
    let lead = |terms: &Vec<(Key, F::Element)>| {
        terms
            .iter()
            .map(|term| term.0)
            .max_by_key(|key| places[key])
    };
    let leads: Vec<Option<Key>> = derivatives.iter().map(lead).collect();
    for &key in &monomials {
        ctx.check()?;
        for (index, lead) in leads.iter().enumerate() {
            let Some(lead) = lead.filter(|&lead| keys.divides(lead, key)) else {
                continue;
            };
            // The operators commute, so a multiple of an earlier leading monomial gives nothing new.
            let factor = key - lead;
            if !leads[..index]
                .iter()
                .flatten()
                .any(|&earlier| keys.divides(earlier, factor))
            {
                let mut relation = multiple(&derivatives[index], factor).unwrap_or_default();
                let lowered = keys.derivative(field, &vec![(factor, field.int(-1))], index);
                relation.extend(
                    lowered
                        .into_iter()
                        .map(|(key, value)| (places[&key], 1, value)),
                );
                relations.insert(relation, ctx)?;
            }
        }
    }

    let mut pending = Vec::new();
    for exponents in seeds.iter().filter_map(Poly::lead_monomial) {
        let Some(seed) = multiple(&[(0, field.one())], keys.key(exponents)) else {
            return Ok(None);
        };
        pending.extend(
            relations
                .remainder(&seed, true, ctx)?
                .iter()
                .map(|term| term.0),
        );
    }
    // For each generator, its product with f and the relation that it leads.
    let mut found = std::collections::BTreeMap::new();
    while let Some(monomial) = pending.pop() {
        if found.contains_key(&monomial) {
            continue;
        }
        let Some(product) = multiple(&f, monomials[monomial]) else {
            return Ok(None);
        };
        let (product, mut relation) = (
            relations.remainder(&product, true, ctx)?,
            relations.pivots[monomial].clone(),
        );
        let tail = relation.split_off(relation.len().min(1));
        relation.extend(relations.remainder(&tail, true, ctx)?);
        pending.extend(product.iter().chain(&relation).map(|term| term.0));
        found.insert(monomial, (product, relation));
    }
    let generators: Vec<usize> = found.keys().copied().collect();
    let (products, mut among): (Vec<_>, Vec<_>) = found.into_values().unzip();
    among.retain(|relation| !relation.is_empty());
    Ok(Some(Presentation {
        generators: generators
            .iter()
            .map(|&at| keys.exponents(monomials[at]))
            .collect(),
        relations: on_generators(field, &generators, among),
        products: on_generators(field, &generators, products),
    }))
}

fn on_generators<F: Scalars>(
    field: &F,
    generators: &[usize],
    columns: Vec<Vec<Term<F::Element>>>,
) -> Series<F> {
    let (shape, mut entries) = ((generators.len(), columns.len()), Vec::new());
    for (column, terms) in columns.into_iter().enumerate() {
        for (monomial, power, value) in terms {
            let row = generators.partition_point(|&generator| generator < monomial);
            entries.push((power as i64, row, column, value));
        }
    }
    Series::from_entries(field, shape, entries)
}
