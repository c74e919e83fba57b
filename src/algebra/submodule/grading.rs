//! Finds degrees of the components that make a submodule graded, or adds a variable that does.

use super::operations::with_extra_variable;
use super::{Submodule, Vector};
use crate::arith::Result;
use crate::poly::{Exponent, Number, Poly, Relation, RelationKind, Ring, monomial};

impl Submodule {
    /// Degrees of the components, none negative, under which every generator is homogeneous for these weights.
    /// They are all 0 if that will do.
    pub fn degree_shifts(&self, weights: &[i64]) -> Option<Vec<i64>> {
        // For each component, others that a generator links it to, and by how much their degree is higher.
        let mut links = vec![Vec::new(); self.rank];
        for generator in self.generators.sparse().iter() {
            let mut first = None;
            for (component, entry) in generator {
                let degree = entry
                    .weighted_degree(weights)
                    .filter(|_| entry.has_one_degree(weights))?;
                let (start, start_degree) = *first.get_or_insert((*component, degree));
                links[start].push((*component, start_degree - degree));
                links[*component].push((start, degree - start_degree));
            }
        }
        let mut shifts: Vec<Option<i64>> = vec![None; self.rank];
        for root in 0..self.rank {
            let mut pending = vec![(root, shifts[root].unwrap_or(0))];
            while let Some((component, shift)) = pending.pop() {
                match shifts[component].replace(shift) {
                    Some(known) if known != shift => return None,
                    Some(_) => {}
                    None => {
                        for (other, step) in &links[component] {
                            pending.push((*other, shift.checked_add(*step)?));
                        }
                    }
                }
            }
        }
        let least = shifts.iter().flatten().min().copied().unwrap_or(0);
        shifts
            .iter()
            .map(|shift| shift.and_then(|shift| shift.checked_sub(least)))
            .collect()
    }

    /// A vector over the ring of [`Self::homogenized`], with the last variable set to 1.
    pub(super) fn dehomogenized(&self, vector: &[Poly]) -> Vector {
        let entry = |entry: &Poly| {
            let terms = entry
                .terms()
                .map(|(exponents, value)| (&exponents[..self.ring.nvars()], value.clone()));
            Poly::from_terms(&self.ring, terms)
        };
        vector.iter().map(entry).collect()
    }

    /// The generators, made homogeneous by one more variable.
    pub(super) fn homogenized(&self) -> Result<Self> {
        let padded = |relation: &Relation| {
            let power = if relation.kind == RelationKind::Derivation {
                2
            } else {
                1
            };
            Relation {
                homogenizer: relation.homogenizer.or(Some((self.ring.nvars(), power))),
                ..*relation
            }
        };
        let ring: Ring = with_extra_variable(
            &self.ring,
            self.ring.relations().iter().map(padded).collect(),
        )?;
        let homogenize = |vector: &Vector| {
            let degree = vector.iter().map(Poly::degree).max().unwrap_or(0);
            let pad = |(exponents, value): (&[Exponent], &Number)| {
                let deficit = degree.abs_diff(monomial::degree(exponents));
                Ok((
                    [exponents, &[monomial::checked_exponent(deficit)?]].concat(),
                    value.clone(),
                ))
            };
            let entry = |entry: &Poly| {
                let terms = entry.terms().map(pad).collect::<Result<Vec<_>>>()?;
                Ok(Poly::from_terms(&ring, terms))
            };
            vector.iter().map(entry).collect()
        };
        let generators = self.generators.iter().map(homogenize);
        Ok(Self::new(
            &ring,
            self.rank,
            generators.collect::<Result<_>>()?,
        ))
    }
}
