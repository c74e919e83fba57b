//! Sets of monomials that are looked up far more often than they change.

use crate::arith::{Context, Error, Result};
use crate::groebner::LONGEST_LIST;
use crate::poly::{Exponent, monomial};

const ABSENT: u32 = u32::MAX;

pub(super) fn require_room(count: usize) -> Result<()> {
    if count > LONGEST_LIST as usize {
        return Err(Error::invalid(format!(
            "the residue pairing needs more than {LONGEST_LIST} monomials"
        )));
    }
    Ok(())
}

/// Numbers monomials in the order of their arrival. It is a tree with one level for each
/// variable, so a product is found without being written out or hashed.
pub(super) struct MonomialIndex {
    /// The children of each node, by exponent. Those on the last level are the numbers.
    nodes: Vec<Vec<u32>>,
    len: u32,
}

impl MonomialIndex {
    pub fn new() -> Self {
        MonomialIndex {
            nodes: vec![Vec::new()],
            len: 0,
        }
    }

    /// With no variables, the one monomial has the number 0.
    #[inline]
    pub fn find_product(&self, a: &[Exponent], b: &[Exponent]) -> Option<usize> {
        a.iter().zip(b).try_fold(0, |node: usize, (a, b)| {
            let child = *self.nodes[node].get((a + b) as usize)?;
            (child != ABSENT).then_some(child as usize)
        })
    }

    /// The monomial must be new.
    pub fn push(&mut self, exponents: &[Exponent]) -> Result<()> {
        let mut node = 0;
        for (level, &exponent) in exponents.iter().enumerate() {
            let (exponent, is_last) = (exponent as usize, level + 1 == exponents.len());
            if self.nodes[node].len() <= exponent {
                require_room(exponent)?;
                self.nodes[node].resize(exponent + 1, ABSENT);
            }
            if is_last {
                self.nodes[node][exponent] = self.len;
            } else if self.nodes[node][exponent] == ABSENT {
                self.nodes[node][exponent] = self.nodes.len() as u32;
                self.nodes.push(Vec::new());
            }
            node = self.nodes[node][exponent] as usize;
        }
        self.len += 1;
        require_room(self.len as usize)
    }
}

/// The divisors of one monomial up to some degree, by increasing degree.
pub(super) struct Divisors {
    nvars: usize,
    exponents: Vec<Exponent>,
    /// How many there are up to each degree.
    counts: Vec<usize>,
    index: MonomialIndex,
}

/// How many divisors a monomial has up to each degree. It fails before any is listed if they are too many.
fn count_divisors(multiple: &[Exponent], top_degree: i64) -> Result<Vec<usize>> {
    let top_degree = top_degree.clamp(0, monomial::degree(multiple)) as usize;
    require_room(top_degree)?;
    let mut counts = vec![1; top_degree + 1];
    for &exponent in multiple {
        // The generating function is multiplied by (1 - t^(exponent + 1))/(1 - t).
        let period = exponent as usize + 1;
        for degree in (period..=top_degree).rev() {
            counts[degree] -= counts[degree - period];
        }
        for degree in 1..=top_degree {
            counts[degree] += counts[degree - 1];
        }
        require_room(counts[top_degree])?;
    }
    Ok(counts)
}

impl Divisors {
    pub fn new(multiple: &[Exponent], top_degree: i64, ctx: &Context) -> Result<Self> {
        let mut divisors = Divisors {
            nvars: multiple.len(),
            exponents: vec![0; multiple.len()],
            counts: count_divisors(multiple, top_degree)?,
            index: MonomialIndex::new(),
        };
        divisors.index.push(&divisors.exponents)?;
        let mut raised = multiple.to_vec();
        let parents = divisors.counts.iter().rev().nth(1).copied().unwrap_or(0);
        for parent in 0..parents {
            ctx.spend(multiple.len())?;
            raised.copy_from_slice(divisors.get(parent));
            // Each monomial comes from the one that lacks its last variable once.
            let last = raised.iter().rposition(|&exponent| exponent > 0);
            for variable in last.unwrap_or(0)..multiple.len() {
                raised[variable] += 1;
                if raised[variable] <= multiple[variable] {
                    divisors.index.push(&raised)?;
                    divisors.exponents.extend_from_slice(&raised);
                }
                raised[variable] -= 1;
            }
        }
        Ok(divisors)
    }

    pub fn len(&self) -> usize {
        self.counts[self.counts.len() - 1]
    }

    pub fn top_degree(&self) -> Exponent {
        self.counts.len() as Exponent - 1
    }

    pub fn get(&self, number: usize) -> &[Exponent] {
        &self.exponents[number * self.nvars..][..self.nvars]
    }

    /// The numbers of each monomial of `factors` and of its product with `shift`, where that is one of ours.
    /// The factors lack one of our variables: the first if `offset` is 1, and the last if it is 0.
    pub fn products(
        &self,
        factors: &Divisors,
        offset: usize,
        shift: &[Exponent],
    ) -> Vec<(usize, usize)> {
        let Ok(room) = usize::try_from(i64::from(self.top_degree()) - monomial::degree(shift))
        else {
            return Vec::new();
        };
        let mut padded = vec![0; self.nvars];
        let product = |factor: usize| {
            padded[offset..][..factors.nvars].copy_from_slice(factors.get(factor));
            Some((factor, self.index.find_product(&padded, shift)?))
        };
        let count = factors.counts.get(room).copied().unwrap_or(factors.len());
        (0..count).filter_map(product).collect()
    }
}
