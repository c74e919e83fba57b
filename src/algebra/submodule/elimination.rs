//! Elimination of variables: in full, or only as far as the caller needs.

use super::{Submodule, Vector, reordered};
use crate::arith::{Context, Result};
use crate::groebner::{self, Setting, Until};
use crate::poly::Exponent;

fn is_free_of(variables: &[usize], term: &[Exponent]) -> bool {
    variables.iter().all(|&variable| term[variable] == 0)
}

impl Submodule {
    /// The module under an ordering by degree, and that ordering with these variables compared first.
    fn for_eliminating(&self, variables: &[usize]) -> Result<(Self, Setting)> {
        let (nvars, module) = (self.ring.nvars(), self.graded()?);
        let weights: Vec<i64> = (0..nvars)
            .map(|variable| variables.contains(&variable).into())
            .collect();
        let setting = module.setting().refining(&weights, &[]);
        Ok((module, setting))
    }

    /// The elements free of these variables, which are never localised, whatever the ordering.
    pub fn eliminate(&self, variables: &[usize], ctx: &Context) -> Result<Self> {
        let (module, setting) = self.for_eliminating(variables)?;
        let keep = |lead: &[Exponent]| is_free_of(variables, lead);
        let basis =
            groebner::partial_basis(&module.ring, &setting, &module.generators, &keep, ctx)?;
        Ok(if module.ring == self.ring {
            Self::from_standard_basis(&self.ring, self.rank, basis)
        } else {
            Self::new(&self.ring, self.rank, reordered(&basis, &self.ring))
        })
    }

    /// Those of them that appear up to this degree. For a high enough degree that is all.
    pub fn eliminate_up_to(&self, variables: &[usize], degree: i64, ctx: &Context) -> Result<Self> {
        let (module, setting) = self.for_eliminating(variables)?;
        let keep = |lead: &[Exponent]| is_free_of(variables, lead);
        let (ring, until) = (&module.ring, Until::Degree(degree));
        let found =
            groebner::unfinished_basis(ring, &setting, &module.generators, &keep, until, ctx)?;
        Ok(Self::new(
            &self.ring,
            self.rank,
            reordered(&found, &self.ring),
        ))
    }

    /// Some element whose first entry is a monic polynomial in `variable` alone, of at most this degree.
    pub fn eliminant(
        &self,
        variable: usize,
        degree: usize,
        ctx: &Context,
    ) -> Result<Option<Vector>> {
        let nvars = self.ring.nvars();
        let others: Vec<usize> = (0..nvars).filter(|other| *other != variable).collect();
        let (module, mut setting) = self.for_eliminating(&others)?;
        if self.rank > 1 {
            let is_first: Vec<i64> = (0..self.rank).map(|place| (place == 0).into()).collect();
            setting = setting.refining(&[], &is_first);
        }
        let keep = |lead: &[Exponent]| {
            is_free_of(&others, lead) && lead[variable] as usize <= degree && lead[nvars] == 0
        };
        let (ring, until) = (&module.ring, Until::Found);
        let found =
            groebner::unfinished_basis(ring, &setting, &module.generators, &keep, until, ctx)?;
        Ok(reordered(&found, &self.ring).into_iter().next())
    }
}
