//! A presentation of a submodule of the global Brieskorn lattice, from the relations
//! `g*df/dx[i] - theta*dg/dx[i]` up to a degree.

use super::keys::{Key, KeyMap, Keys, Terms};
use super::relations::{Relations, Term};
use crate::algebra::Scalars;
use crate::arith::{Context, Error, Result};
use crate::linalg::Series;
use crate::poly::{Exponent, Poly};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Past this many monomials the relations would not fit in memory.
const MOST_MONOMIALS: usize = 1 << 23;

/// A module over K[theta] that multiplication by `f` keeps.
pub struct Presentation<F: Scalars> {
    pub generators: Vec<Vec<Exponent>>,
    /// Independent columns.
    pub relations: Series<F>,
    /// Column j is `f` times generator j.
    pub products: Series<F>,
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

/// The monomials up to a degree.
struct Monomials {
    keys: Keys,
    /// Increasing.
    list: Vec<Key>,
    places: KeyMap<usize>,
}

impl Monomials {
    /// The terms times a monomial; `None` if that reaches past the degree.
    fn multiple<E: Clone>(&self, terms: &[(Key, E)], shift: Key) -> Option<Vec<Term<E>>> {
        let term = |(key, value): &(Key, E)| {
            Some(Term {
                monomial: *self.places.get(&(key + shift))?,
                power: 0,
                value: value.clone(),
            })
        };
        terms.iter().map(term).collect()
    }

    fn relations<'a, F: Scalars>(
        &self,
        field: &'a F,
        f: &Terms<F::Element>,
        slowness: usize,
        ctx: &Context,
    ) -> Result<Relations<'a, F>> {
        let Monomials { keys, list, places } = self;
        let degrees = list.iter().map(|&key| keys.weight(key) as usize * slowness);
        let lightest = keys
            .weights
            .iter()
            .min()
            .map_or(1, |&weight| weight as usize);
        let mut relations = Relations::new(field, degrees.collect(), lightest);
        let derivatives: Vec<_> = (0..keys.weights.len())
            .map(|at| keys.derivative(field, f, at))
            .collect();
        let lead = |terms: &Terms<F::Element>| {
            terms
                .iter()
                .map(|(key, _)| *key)
                .max_by_key(|key| places[key])
        };
        let leads: Vec<Option<Key>> = derivatives.iter().map(lead).collect();
        for &key in list {
            ctx.check()?;
            for (index, lead) in leads.iter().enumerate() {
                let Some(lead) = lead.filter(|&lead| keys.divides(lead, key)) else {
                    continue;
                };
                // The operators commute, so a multiple of an earlier leading monomial gives nothing new.
                let (factor, mut earlier) = (key - lead, leads[..index].iter().flatten());
                if earlier.any(|&earlier| keys.divides(earlier, factor)) {
                    continue;
                }
                let mut relation = self
                    .multiple(&derivatives[index], factor)
                    .unwrap_or_default();
                let lowered = keys.derivative(field, &vec![(factor, field.int(-1))], index);
                relation.extend(lowered.into_iter().map(|(key, value)| Term {
                    monomial: places[&key],
                    power: 1,
                    value,
                }));
                relations.insert(relation, ctx)?;
            }
        }
        Ok(relations)
    }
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
    let (list, f) = (monomials_up_to(&keys, degree)?, keys.jet::<F>(f, degree));
    let places = list.iter().copied().zip(0..).collect();
    let monomials = Monomials { keys, list, places };
    let mut relations = monomials.relations(field, &f, slowness, ctx)?;
    let mut pending = Vec::new();
    for exponents in seeds.iter().filter_map(Poly::lead_monomial) {
        let Some(seed) = monomials.multiple(&[(0, field.one())], monomials.keys.key(exponents))
        else {
            return Ok(None);
        };
        pending.extend(
            relations
                .normal_form(&seed, ctx)?
                .iter()
                .map(|term| term.monomial),
        );
    }
    // For each generator, its product with f and the relation that it leads.
    let mut found = BTreeMap::new();
    while let Some(monomial) = pending.pop() {
        if found.contains_key(&monomial) {
            continue;
        }
        let Some(product) = monomials.multiple(&f, monomials.list[monomial]) else {
            return Ok(None);
        };
        let product = relations.normal_form(&product, ctx)?;
        let relation = relations.led_by(monomial, ctx)?;
        pending.extend(product.iter().chain(&relation).map(|term| term.monomial));
        found.insert(monomial, (product, relation));
    }
    let generators: Vec<usize> = found.keys().copied().collect();
    let (products, mut among): (Vec<_>, Vec<_>) = found.into_values().unzip();
    among.retain(|relation| !relation.is_empty());
    Ok(Some(Presentation {
        generators: generators
            .iter()
            .map(|&at| monomials.keys.exponents(monomials.list[at]))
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
        for Term {
            monomial,
            power,
            value,
        } in terms
        {
            let row = generators.partition_point(|&generator| generator < monomial);
            entries.push((power as i64, row, column, value));
        }
    }
    Series::from_entries(field, shape, entries)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn too_many_monomials_are_refused_before_any_relation_is_built() {
        let keys = Keys::new(&[1; 3], 1000).unwrap();
        let refusal = monomials_up_to(&keys, 1000).unwrap_err();
        assert!(refusal.to_string().contains("more than 8388608 monomials"));
    }
}
