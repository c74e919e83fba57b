//! Expansions in the local Brieskorn lattice, in powers of theta on the standard monomials.
//!
//! Dividing a monomial by the derivatives leaves smaller monomials, and theta times the divergence of
//! the quotients. So the coefficient of `theta^k` in a monomial is a short sum of those of `theta^k` in
//! smaller monomials and of `theta^(k-1)` in others. It is tabulated, power by power, for those that occur.

use super::division::{Divisor, expanded, leading_cofactors};
use super::keys::{Key, KeyMap, KeySet, Keys, Terms};
use crate::algebra::Scalars;
use crate::arith::{Context, Result};
use crate::linalg::{PackedRow, Series, combination};
use crate::poly::{Poly, monomial};

type Table<E> = KeyMap<PackedRow<E>>;

struct Expansion<'a, F: Scalars> {
    field: &'a F,
    keys: Keys,
    divisors: Vec<Divisor<F::Element>>,
    basis: KeyMap<usize>,
}

/// The matrix of multiplication by `f` on the standard monomials `basis`, modulo `theta^precision`.
/// `leads` generate the leading ideal of the derivatives for the ordering `ws(weights)`.
pub fn local_connection<F: Scalars>(
    field: &F,
    f: &Poly,
    weights: &[i64],
    (basis, leads): (&[Poly], &[Poly]),
    precision: usize,
    ctx: &Context,
) -> Result<Series<F>> {
    let highest = |monomials: &[Poly]| {
        let each = monomials
            .iter()
            .filter_map(|term| term.weighted_degree(weights));
        each.max().unwrap_or(0)
    };
    let (corner, heaviest) = (highest(basis), weights.iter().copied().max().unwrap_or(1));
    // No division lowers the weight by more than this.
    let most_loss = highest(leads) + 2 * heaviest;
    let bound = corner + precision as i64 * most_loss;
    let keys = Keys::new(weights, bound)?;
    let keys_of = |monomials: &[Poly]| -> Vec<Key> {
        let exponents = monomials.iter().filter_map(Poly::lead_monomial);
        exponents.map(|exponents| keys.key(exponents)).collect()
    };
    let (basis, leads, f) = (keys_of(basis), keys_of(leads), keys.jet::<F>(f, bound));
    let derivatives: Vec<_> = (0..weights.len())
        .map(|at| keys.derivative(field, &f, at))
        .collect();
    let mut divisors = leading_cofactors(field, &keys, &derivatives, &leads, ctx)?;
    divisors.sort_by_key(|divisor| loss(&keys, divisor));
    let needed = |&lead: &Key| divisors.iter().position(|by| keys.divides(by.lead(), lead));
    divisors.truncate(
        leads
            .iter()
            .filter_map(needed)
            .max()
            .map_or(0, |last| last + 1),
    );
    let step = divisors.last().map_or(0, |divisor| loss(&keys, divisor));
    // A monomial from ends[k] on lies in theta^(k+1) times the lattice.
    let ends: Vec<Key> = (0..precision as i64)
        .map(|k| keys.past(corner + k * step))
        .collect();
    let exact = |by: Divisor<_>| expanded(field, by.cofactors, &derivatives, keys.past(bound));
    let expansion = Expansion {
        field,
        divisors: divisors.into_iter().map(exact).collect(),
        basis: basis.iter().copied().zip(0..).collect(),
        keys,
    };
    expansion.products(&f, &basis, &ends, ctx)
}

/// By how much the divergence of the cofactors can lie below the leading monomial in weight.
fn loss<E>(keys: &Keys, divisor: &Divisor<E>) -> i64 {
    let lead = monomial::weighted_degree(&keys.exponents(divisor.lead()), &keys.weights);
    let cofactors = divisor.cofactors.iter().zip(&keys.weights);
    let losses =
        cofactors.filter_map(|(terms, weight)| Some(weight - keys.weight(terms.first()?.0)));
    lead + losses.max().unwrap_or(0)
}

impl<F: Scalars> Expansion<'_, F> {
    /// The divisor of a monomial that is not standard, and the quotient.
    fn division(&self, key: Key) -> Option<(&Divisor<F::Element>, Key)> {
        let divisor = self
            .divisors
            .iter()
            .find(|by| self.keys.divides(by.lead(), key))?;
        Some((divisor, key - divisor.lead()))
    }

    /// Visits the terms of the divergence of `shift` times the cofactors, as monomial, exponent and coefficient.
    fn divergence(
        &self,
        divisor: &Divisor<F::Element>,
        shift: Key,
        end: Key,
        mut visit: impl FnMut(Key, u32, &F::Element),
    ) {
        for (index, cofactor) in divisor.cofactors.iter().enumerate() {
            let (variable, own) = (self.keys.variable(index), self.keys.exponent(shift, index));
            for (key, value) in multiple(cofactor, shift, end + variable) {
                let exponent = own + self.keys.exponent(key - shift, index);
                if exponent > 0 {
                    visit(key - variable, exponent, value);
                }
            }
        }
    }

    /// For each power of theta, the monomials whose coefficient is needed, from the smallest up.
    fn reached(&self, wanted: &[Key], ends: &[Key], ctx: &Context) -> Result<Vec<Vec<Key>>> {
        let (mut levels, mut from_above) = (vec![Vec::new(); ends.len()], KeySet::default());
        for (power, &end) in ends.iter().enumerate().rev() {
            let mut seen = std::mem::take(&mut from_above);
            seen.extend(wanted.iter().filter(|&&key| key < end));
            let mut pending: Vec<Key> = seen.iter().copied().collect();
            while let Some(key) = pending.pop() {
                levels[power].push(key);
                if let Some((divisor, shift)) = self.division(key) {
                    ctx.spend(divisor.terms.len())?;
                    let smaller = multiple(&divisor.terms[1..], shift, end).map(|term| term.0);
                    pending.extend(smaller.filter(|&key| seen.insert(key)));
                    if power > 0 {
                        self.divergence(divisor, shift, ends[power - 1], |key, _, _| {
                            from_above.insert(key);
                        });
                    }
                }
            }
            levels[power].sort_unstable_by(|a, b| b.cmp(a));
        }
        Ok(levels)
    }

    fn products(
        &self,
        f: &Terms<F::Element>,
        factors: &[Key],
        ends: &[Key],
        ctx: &Context,
    ) -> Result<Series<F>> {
        let (field, size, last) = (
            self.field,
            self.basis.len(),
            ends.last().map_or(0, |end| *end),
        );
        let wanted = factors.iter().flat_map(|&factor| multiple(f, factor, last));
        let wanted: Vec<Key> = wanted.map(|term| term.0).collect();
        let (mut entries, mut previous) = (Vec::new(), Table::default());
        for (power, monomials) in self.reached(&wanted, ends, ctx)?.into_iter().enumerate() {
            let (mut table, end) = (Table::default(), ends[power]);
            for key in monomials {
                let row = if let Some((divisor, shift)) = self.division(key) {
                    let mut multiples: Vec<_> = multiple(&divisor.terms[1..], shift, end)
                        .filter_map(|(key, value)| Some((field.neg(value), table.get(&key)?)))
                        .collect();
                    if power > 0 {
                        self.divergence(divisor, shift, ends[power - 1], |key, exponent, value| {
                            let factor = || field.mul(value, &field.int(exponent.into()));
                            multiples.extend(previous.get(&key).map(|row| (factor(), row)));
                        });
                    }
                    combination(field, size, &multiples, ctx)?
                } else {
                    let place = self.basis.get(&key).filter(|_| power == 0);
                    let unit = place.map(|&place| (place, field.one()));
                    PackedRow::from_entries(field, unit.into_iter().collect())
                };
                if row.stored() > 0 {
                    table.insert(key, row);
                }
            }
            for (column, &factor) in factors.iter().enumerate() {
                let multiples: Vec<_> = multiple(f, factor, end)
                    .filter_map(|(key, value)| Some((value.clone(), table.get(&key)?)))
                    .collect();
                for (row, value) in combination(field, size, &multiples, ctx)?.nonzero(field) {
                    entries.push((power as i64, row, column, value.clone()));
                }
            }
            previous = table;
        }
        Ok(Series::from_entries(field, (size, factors.len()), entries))
    }
}

/// The terms times a monomial, below the key `end`.
fn multiple<E>(terms: &[(Key, E)], shift: Key, end: Key) -> impl Iterator<Item = (Key, &E)> {
    let shifted = terms.iter().map(move |(key, value)| (key + shift, value));
    shifted.take_while(move |term| term.0 < end)
}
