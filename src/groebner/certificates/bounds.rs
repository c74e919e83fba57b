//! When one prime bounds the quotient by a module I from above.
//!
//! The generators must keep all their terms at the prime and at the values of the parameters. The rank of a matrix of
//! their multiples can only fall there. And whatever rows F4 skips at the prime, the leading terms L that it finds are
//! among those of the image of I. Now let K hold I, and have the leading terms L. Then K is I in these cases.
//!
//! - **Homogeneous generators** (Arnold's test). Each degree is a matrix of finite size. So there the quotient by I is
//!   at most that by its image, which is at most that by L, and that is the quotient by K.
//! - **A local ordering**, and L leaves finitely many terms. The same holds modulo each power of the maximal ideal,
//!   hence in the limit.
//! - **A global ordering**, and no zeros at infinity: the highest forms of the generators have a finite quotient at the
//!   prime, or their leading terms have. Over the local ring A of the prime, every monomial of a high degree is then a
//!   combination of smaller ones modulo the generators. So the quotient of A[x] by them is a finite A-module, and by
//!   Nakayama's lemma its rank is at most its dimension at the prime.

use crate::arith::{Context, Result};
use crate::groebner::bases::LeadingTerms;
use crate::groebner::grading::positive_grading;
use crate::groebner::lifting::Specialization;
use crate::groebner::setting::{Setting, Term};
use crate::groebner::solver::Job;
use crate::groebner::staircase::Staircase;
use crate::groebner::vectors::Vector;
use crate::groebner::workspace::Element;
use crate::poly::{Poly, Ring};

pub(super) struct Problem<'a> {
    pub ring: &'a Ring,
    pub setting: &'a Setting,
    pub generators: &'a [Vector],
    /// The terms of the generators.
    pub inputs: &'a [Element],
}

fn is_homogeneous(setting: &Setting, inputs: &[Element]) -> bool {
    setting.is_homogeneous(inputs.iter().map(Element::terms))
}

fn is_local_by_degree(setting: &Setting) -> bool {
    setting.localizes && setting.is_antigraded()
}

/// Whether one of the first two cases may hold.
pub(super) fn may_exist(setting: &Setting, inputs: &[Element]) -> bool {
    is_homogeneous(setting, inputs) || is_local_by_degree(setting)
}

impl Problem<'_> {
    /// Whether one of the cases holds, for the leading terms that were found at the point.
    pub fn is_bounded_by(
        &self,
        leads: &[Term],
        point: &Specialization,
        ctx: &Context,
    ) -> Result<bool> {
        let setting = self.setting;
        let staircase = Staircase::new(setting.nvars, setting.rank, leads.to_vec());
        if is_homogeneous(setting, self.inputs) {
            return Ok(true);
        }
        if is_local_by_degree(setting) {
            return Ok(staircase.is_finite());
        }
        if !setting.is_global() || setting.rank > 1 || !setting.relations.is_empty() {
            return Ok(false);
        }
        if positive_grading(setting.nvars, self.inputs, ctx)?.is_some() {
            return Ok(true);
        }
        if !staircase.is_finite() {
            return Ok(false);
        }
        let given = self
            .generators
            .iter()
            .filter_map(|vector| setting.leading_term(vector));
        if Staircase::new(setting.nvars, 1, given.collect()).is_finite() {
            return Ok(true);
        }
        let highest = self.staircase_of_highest_forms(point, ctx)?;
        Ok(highest.is_some_and(|highest| highest.is_finite()))
    }

    fn staircase_of_highest_forms(
        &self,
        point: &Specialization,
        ctx: &Context,
    ) -> Result<Option<Staircase>> {
        let (graded, nvars) = (self.setting.graded(), self.setting.nvars);
        let highest_form = |generator: &Vector| -> Vector {
            let degree = graded.degree(generator);
            let terms = generator.iter().flat_map(Poly::terms);
            let highest = terms.filter(|term| Some(graded.grading.of_monomial(term.0)) == degree);
            let highest = highest.map(|(exponents, value)| (exponents, value.clone()));
            vec![Poly::from_terms(self.ring, highest)]
        };
        let forms = Vec::from_iter(self.generators.iter().map(highest_form));
        let guide = Job::new(&LeadingTerms(&graded), nvars, &forms).guide(point, ctx)?;
        Ok(guide.map(|guide| Staircase::new(nvars, 1, guide.leads(nvars))))
    }
}
