//! Bounds the error of a truncated and rounded series solution by how far it is from satisfying the equation.
//!
//! **Setting.** The equation is L = a(0)*B(0) + .. + a(r)*B(r), as in [`Local`], with p = a(r) and p(0) = 1. A solution
//! is the sum of the y[n]*x^(e+n), where y[n] is a polynomial in the logarithm of degree below `logs`. The norm of y[n]
//! is its largest coefficient of a log^c/c!. Let S be the derivative by the logarithm; its norm is at most 1. On the
//! n-th term, factor i of B(k) acts as d(i,n) + q*S, with q = `scale` and d(i,n) = q*(e+n) - `nodes[i]`. Call the
//! product B(k,n), and Q(n) = B(r,n). The coefficient of x^(e+n) in L*y = 0 gives Q(n)*y[n] from the earlier terms.
//! Where m of the d(i,n) are 0, the coefficients of the m lowest powers of the logarithm are free: they are the starts.
//!
//! **Factors.** Let g(i,n) = max(|d(i,0)|, |d(i,n)|, q), plus q if there are logarithms. It bounds factor i on all
//! terms up to the n-th. Let v(i,n) be the sum of the q^t/|d(i,n)|^(t+1) for t < `logs`, or 1/q if d(i,n) = 0. Their
//! product bounds the inverse of Q(n), on polynomials whose starts are 0. Put
//!
//! ```text
//! ratio(k,n) = g(0,n) * .. * g(k-1,n) * v(0,n) * .. * v(r-1,n).
//! ```
//!
//! Once all d(i,n) are positive, neither v(i,n) nor g(i,n)*v(i,n) increases with n, and so no ratio does.
//!
//! **Defects.** Let z be what was computed: it has the true starts, and finitely many terms. Its defect δ[n] is z[n]
//! minus what the recurrence makes of the earlier terms of z. So L*z has the terms Q(n)*δ[n]. The last defect that is
//! not 0 comes at most `depth` places after the last term.
//!
//! **Claim.** For 1 < R <= 1 + 2^-MARGIN and all n, with the norms of series from `disc.rs`,
//!
//! ```text
//! |y[n] - z[n]| * R^n  <=  growth * spread * |1/p| * (sum of the |δ[m]|*R^m),
//! ```
//!
//! where spread is the largest ratio(r,n), growth is the product of the max(1, γ(n)), and γ(n) is the sum of the
//! |a(k)/p|*ratio(k,n) for k < r.
//!
//! **Proof.** The error E = y - z satisfies L*E = -L*z. Divide by p, and take the n-th term. As a(k)(0) = 0 for k < r,
//!
//! ```text
//! Q(n)*E[n] = - sum over j >= 0 of (1/p)[j] * Q(n-j) * δ[n-j]
//!             - sum over j >= 1, k < r of (a(k)/p)[j] * B(k,n-j) * E[n-j].
//! ```
//!
//! The starts of E[n] are 0. Let M(n) be the largest |E[m]|*R^m for m <= n, and f(n) be spread*R^n times the sum of the
//! |(1/p)[j]|*|δ[n-j]|. Then M(n) <= max(1, γ(n))*M(n-1) + f(n). By induction M(n) is at most growth times the sum of
//! all f(n), and that sum is at most spread*|1/p| times the sum of the |δ[m]|*R^m. A term that consists of starts alone
//! has E[n] = 0, so such an n is left out of growth and spread. ∎
//!
//! No interval is carried through the recurrence, and the one bound covers both the rounding and the tail.

use super::disc::{MARGIN, Norms};
use super::equation::Local;
use super::magnitude::Magnitude;
use crate::arith::{Context, Integer, Result};
use dashu_int::ops::Abs;

/// The solutions whose exponents differ by integers.
pub struct Family {
    /// The least exponent, times the scale.
    pub base: Integer,
    /// The powers of the logarithm lie below this.
    pub logs: usize,
    pub starts: Vec<Start>,
}

/// The monomial x^(e+term)*log^log, which stands at this `place` in the basis.
pub struct Start {
    pub place: usize,
    pub term: usize,
    pub log: usize,
}

impl Family {
    pub fn all(local: &Local, is_ordinary: bool) -> Vec<Self> {
        let mut families: Vec<Self> = Vec::new();
        for (place, node) in local.nodes.iter().enumerate() {
            let is_member = |family: &Self| ((node - &family.base) % &local.scale).is_zero();
            let at = families.iter().position(is_member).unwrap_or_else(|| {
                families.push(Family {
                    base: node.clone(),
                    logs: 1,
                    starts: Vec::new(),
                });
                families.len() - 1
            });
            let family = &mut families[at];
            let term = usize::try_from((node - &family.base) / &local.scale)
                .expect("exponents are bounded");
            let log = family.multiplicity(term);
            family.starts.push(Start { place, term, log });
            family.logs = if is_ordinary { 1 } else { family.starts.len() };
        }
        families
    }

    pub fn multiplicity(&self, term: usize) -> usize {
        self.starts
            .iter()
            .filter(|start| start.term == term)
            .count()
    }

    /// The d(i,n).
    pub fn distances(&self, local: &Local, term: usize) -> Vec<Integer> {
        let here = &self.base + &local.scale * term;
        local.nodes.iter().map(|node| &here - node).collect()
    }

    /// The ratio(k,n), for k up to the order.
    fn ratios(&self, local: &Local, term: usize) -> Vec<Magnitude> {
        let (first, here) = (self.distances(local, 0), self.distances(local, term));
        let scale = Magnitude::of(&local.scale);
        let inverse = |distance: &Integer| {
            if distance.is_zero() {
                return Magnitude::reciprocal_of(&local.scale);
            }
            let reciprocal = Magnitude::reciprocal_of(distance);
            (1..self.logs).fold(reciprocal, |sum, _| {
                reciprocal * (Magnitude::ONE + scale * sum)
            })
        };
        let mut ratios = vec![here.iter().map(inverse).product()];
        for (k, (first, here)) in first.into_iter().zip(here).enumerate() {
            let factor = Magnitude::of(&first.abs().max(here.abs())).max(scale);
            ratios.push(
                ratios[k]
                    * if self.logs > 1 {
                        factor + scale
                    } else {
                        factor
                    },
            );
        }
        ratios
    }
}

pub struct Majorant {
    pub growth: Magnitude,
    pub spread: Magnitude,
    /// |1/p|.
    pub inverse: Magnitude,
    /// The recurrence makes no term larger than this times the largest of those that it reads.
    pub reach: Magnitude,
}

impl Majorant {
    /// `None` if the growth has more than `budget` bits.
    pub fn new(
        local: &Local,
        norms: &Norms,
        family: &Family,
        budget: usize,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let [mut growth, mut spread, mut reach] = [Magnitude::ONE; 3];
        for term in (1..).filter(|&term| family.multiplicity(term) < family.logs) {
            ctx.check()?;
            let ratios = family.ratios(local, term);
            let weighted =
                |norms: &[Magnitude]| norms.iter().zip(&ratios).map(|(a, b)| *a * *b).sum();
            let gamma: Magnitude = weighted(&norms.divided);
            growth = growth * gamma.max(Magnitude::ONE);
            spread = spread.max(ratios[local.order()]);
            reach = reach.max(weighted(&norms.plain));
            if growth.bits() > budget as i64 {
                return Ok(None);
            }
            if gamma <= Magnitude::ONE
                && family
                    .distances(local, term)
                    .iter()
                    .all(|d| *d > Integer::ZERO)
            {
                break;
            }
        }
        Ok(Some(Majorant {
            growth,
            spread,
            inverse: norms.inverse,
            reach,
        }))
    }

    /// Bounds the error in the sum of the binomial(n, k)*y[n], if `length` defects are at most `defect` and the others
    /// 0.
    ///
    /// Take R = 1 + 2^-t. Then R^length <= 2^(1.5*length/2^t), and the sum of the binomial(n, k)/R^n is R*2^(t*(k+1)).
    /// The result is at least `defect*length`.
    pub fn error(&self, k: usize, length: usize, defect: Magnitude) -> Magnitude {
        let t = (length / (k + 1)).max(1).ilog2().max(MARGIN);
        let bits = (3 * length).div_ceil(2 << t) + t as usize * (k + 1) + 1;
        (self.growth * self.spread * self.inverse * Magnitude::count(length) * defect)
            .shifted(bits as i64)
    }
}
