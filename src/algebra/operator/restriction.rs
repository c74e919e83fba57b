//! A map of free D-modules after some coordinates are set to zero.

use crate::algebra::{Matrix, Submodule};
use crate::arith::{Context, Error, Field, Result};
use crate::poly::{Exponent, Poly, Ring, monomial};
use std::collections::{BTreeMap, HashMap};

/// For each generator of a free module, the monomials in the derivations that multiply it.
type RestrictedBasis = [Vec<Poly>];

/// The map whose columns are the generators of `map`, on the given bases over `ring`. The coordinates that
/// `ring` lacks are set to zero on the left, and terms outside `targets` are dropped.
pub fn restricted_map(
    map: &Submodule,
    sources: &RestrictedBasis,
    targets: &RestrictedBasis,
    ring: &Ring,
    ctx: &Context,
) -> Result<Matrix> {
    let (algebra, field) = (map.ring(), ring.field());
    let place = |name: &String| algebra.index_of(name);
    let kept: Option<Vec<usize>> = ring.names().iter().map(place).collect();
    let kept = kept
        .filter(|_| algebra.field() == field)
        .ok_or_else(|| Error::invalid("a restriction needs a smaller ring over the same field"))?;
    let pairs: Vec<(usize, usize)> = algebra
        .derivations()
        .filter(|(coordinate, _)| !kept.contains(coordinate))
        .collect();
    let labels = |basis: &RestrictedBasis| -> Vec<(usize, Vec<Exponent>)> {
        let orders = |term: &[Exponent]| {
            pairs
                .iter()
                .map(|&(_, derivation)| term[derivation])
                .collect()
        };
        let of_generator = |(generator, monomials): (usize, &Vec<Poly>)| {
            let terms = monomials.iter().filter_map(Poly::lead_monomial);
            terms.map(|term| (generator, orders(term))).collect()
        };
        let lists = basis.iter().enumerate().map(of_generator);
        lists.collect::<Vec<Vec<_>>>().concat()
    };
    let rows: HashMap<_, usize> = labels(targets).into_iter().zip(0..).collect();
    let columns = labels(sources);
    let mut matrix = Matrix::zero(ring, rows.len(), columns.len())?;
    for (column, (generator, orders)) in columns.iter().enumerate() {
        let mut entries: BTreeMap<usize, Vec<_>> = BTreeMap::new();
        let image = map.generators().get(*generator).into_iter().flatten();
        for (component, entry) in image.enumerate() {
            ctx.spend(entry.len())?;
            let mut label = (component, orders.clone());
            for (term, coefficient) in entry.terms() {
                let each_pair = || pairs.iter().zip(orders);
                if each_pair().any(|(&(coordinate, _), &order)| term[coordinate] > order) {
                    continue;
                }
                // At x = 0, D^b*x^a is b!/(b-a)! times D^(b-a).
                for (left, (&(coordinate, derivation), &order)) in
                    label.1.iter_mut().zip(each_pair())
                {
                    let sum = u64::from(order - term[coordinate]) + u64::from(term[derivation]);
                    *left = monomial::checked_exponent(sum)?;
                }
                let Some(&row) = rows.get(&label) else {
                    continue;
                };
                let value = each_pair()
                    .flat_map(|(&(coordinate, _), &order)| order - term[coordinate] + 1..=order)
                    .fold(coefficient.clone(), |value, factor| {
                        field.mul(&value, &field.int(factor.into()))
                    });
                let rest: Vec<Exponent> = kept.iter().map(|&variable| term[variable]).collect();
                entries.entry(row).or_default().push((rest, value));
            }
        }
        for (row, terms) in entries {
            let entry = Poly::from_terms(ring, terms);
            match entry.as_constant() {
                Some(constant) => matrix.set(row, column, constant)?,
                None => matrix.set(row, column, entry)?,
            }
        }
    }
    Ok(matrix)
}
