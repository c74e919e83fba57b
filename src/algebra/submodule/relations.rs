//! Syzygies, lifts and division with quotients.
//!
//! All are found over the polynomial ring, whatever the ordering: localising is exact, and
//! tracking quotients through Mora's algorithm can stall on small inputs.

use super::extended::Extended;
use super::{Submodule, Vector, is_zero, reordered_sparse};
use crate::arith::{Context, Error, Result};
use crate::groebner::{self, Setting, Term};
use crate::poly::{Exponent, Poly, monomial};

/// `unit * dividend == sum(quotients[i] * generators[i]) + remainder`.
pub struct Division {
    pub unit: Poly,
    pub quotients: Vec<Poly>,
    pub remainder: Vector,
}

impl Submodule {
    /// The left relations among the generators.
    pub fn syzygies(&self, ctx: &Context) -> Result<Self> {
        self.graded_syzygies(&vec![0; self.rank], ctx)
    }

    /// Those of the [`Self::syzygies`] whose leading term passes the test, each with that term. Only these are lifted.
    pub fn syzygies_by_lead(
        &self,
        keep: &(dyn Fn(&[Exponent]) -> bool + Sync),
        ctx: &Context,
    ) -> Result<Vec<(Term, Vector)>> {
        let extended = Extended::tracking(self, &vec![0; self.rank], &[])?;
        let keep = |lead: &[Exponent]| lead[lead.len() - 1] as usize >= self.rank && keep(lead);
        let basis = extended.partial_basis(&keep, ctx)?;
        let leads = basis
            .iter()
            .filter_map(|vector| extended.setting.leading_term(vector));
        let leads: Vec<Term> = leads.collect();
        let relations = extended.in_second_part(basis, &self.ring).generators.take();
        Ok(leads.into_iter().zip(relations).collect())
    }

    pub(super) fn graded_syzygies(&self, shifts: &[i64], ctx: &Context) -> Result<Self> {
        match self.syzygies_of_terms(ctx)? {
            Some(relations) => Ok(relations),
            None => Extended::tracking(self, shifts, &[])?.second_parts(&self.ring, ctx),
        }
    }

    /// The combinations of the generators that lie in `other`.
    pub fn modulo(&self, other: &Self, ctx: &Context) -> Result<Self> {
        let (ours, theirs) = (self.widened(other.rank), other.widened(self.rank));
        Extended::tracking(&ours, &vec![0; ours.rank], &theirs.generators.sparse())?
            .second_parts(&self.ring, ctx)
    }

    /// Polynomial coefficients that give each target from the generators, where there are any.
    fn polynomial_lifts(&self, targets: &[Vector], ctx: &Context) -> Result<Vec<Option<Vector>>> {
        let extended = Extended::tracking(self, &vec![0; self.rank], &[])?;
        let targets = targets.iter().map(|target| groebner::sparse(target));
        let targets = reordered_sparse(targets.collect(), &extended.ring);
        let remainders = groebner::remainders(
            &extended.ring,
            &extended.setting,
            &extended.generators,
            &targets,
            ctx,
        )?;
        let quotients = |remainder: &Vector| {
            remainder[self.rank..]
                .iter()
                .map(|entry| (-entry).reordered(&self.ring))
                .collect()
        };
        Ok(remainders
            .iter()
            .map(|remainder| is_zero(&remainder[..self.rank]).then(|| quotients(remainder)))
            .collect())
    }

    /// For a member of the localised module: a unit, and the coefficients that give their product.
    fn local_lift(&self, member: &Vector, ctx: &Context) -> Result<Option<(Poly, Vector)>> {
        let vectors = [
            &[member.iter().map(|entry| -entry).collect()],
            &*self.generators,
        ]
        .concat();
        let both = Self::new(&self.ring, self.rank, vectors);
        let mut extended = Extended::tracking(&both, &vec![0; self.rank], &[])?;
        let blocks: Vec<i64> = (0..extended.rank)
            .map(|component| -(component.clamp(self.rank - 1, self.rank + 1) as i64))
            .collect();
        extended.setting = extended.setting.refining(&[], &blocks);
        let mut relations = extended
            .second_parts_leading_before(self.rank + 1, &self.ring, ctx)?
            .generators
            .take();
        if !self.ring.order().is_local() {
            // Under a mixed ordering it may take a combination to show a unit.
            let setting =
                Setting::new(&self.ring, both.generators.len()).refining(&[], &blocks[self.rank..]);
            relations = groebner::standard_basis(&self.ring, &setting, &relations, ctx)?;
        }
        let with_unit = relations
            .into_iter()
            .filter(|relation| self.is_unit(&relation[0]))
            .min_by_key(|relation| relation[0].len());
        Ok(with_unit.map(|mut relation| (relation.remove(0), relation)))
    }

    pub(super) fn is_unit(&self, entry: &Poly) -> bool {
        entry.lead_monomial().is_some_and(monomial::is_one)
            && (self.is_localized() || entry.is_constant())
    }

    /// For each target a unit, which is 1 under a global ordering, and the left coefficients that give their product.
    pub fn lift(&self, targets: &Self, ctx: &Context) -> Result<Vec<(Poly, Vector)>> {
        let (module, targets) = (self.widened(targets.rank), targets.widened(self.rank));
        let lifts = module.polynomial_lifts(&targets.generators, ctx)?;
        let complete = |(index, (target, lift)): (usize, (&Vector, Option<Vector>))| {
            let lift = match lift {
                Some(quotients) => Some((self.ring.one(), quotients)),
                None if self.is_localized() => module.local_lift(target, ctx)?,
                None => None,
            };
            lift.ok_or_else(|| {
                Error::invalid(format!(
                    "generator {} of the second argument does not lie in the first",
                    index + 1
                ))
            })
        };
        targets
            .generators
            .iter()
            .zip(lifts)
            .enumerate()
            .map(complete)
            .collect()
    }

    /// Division by the generators as given. The remainder is zero exactly for members.
    pub fn divide(&self, dividend: &Vector, ctx: &Context) -> Result<Division> {
        let (first_unit, remainder) = self
            .normal_forms_with_units(std::slice::from_ref(dividend), ctx)?
            .remove(0);
        let entries = dividend
            .iter()
            .cloned()
            .chain(std::iter::repeat(self.ring.zero()));
        let member = entries
            .zip(&remainder)
            .map(|(entry, rest)| &(&first_unit * &entry) - rest)
            .collect();
        let (unit, quotients) = self
            .lift(&Self::new(&self.ring, self.rank, vec![member]), ctx)?
            .remove(0);
        let remainder = remainder.iter().map(|entry| &unit * entry).collect();
        Ok(Division {
            unit: &unit * &first_unit,
            quotients,
            remainder,
        })
    }
}
