//! The radical and the primary decomposition of a zero-dimensional ideal.

use super::Submodule;
use crate::algebra::finite::{self, FiniteAlgebra};
use crate::arith::{Context, Error, Field, Random, Result};
use crate::poly::{Poly, Ring, TermOrder, Univariate, factor};

/// So many linear forms are tried after the variables, and before arbitrary elements.
const LINEAR_FORMS: usize = 6;

/// A random element splits an ideal or shows it primary at least half of the time.
const MAX_ELEMENTS: usize = 200;

/// An ideal that may split further.
struct Part {
    ideal: Submodule,
    /// How many elements are known not to split it.
    tried: usize,
    /// The largest degree of the irreducible polynomial that one of those is a root of.
    degree: usize,
}

impl Submodule {
    /// The ideal of the polynomial ring that has the same quotient, under a global ordering.
    fn contracted(&self, purpose: &str, ctx: &Context) -> Result<Self> {
        if self.rank != 1 || !self.ring.is_commutative() {
            return Err(Error::invalid(format!(
                "{purpose} needs an ideal of a commutative ring"
            )));
        }
        let ideal = self.cheapest()?;
        if !ideal.is_localized() {
            ideal.standard_basis(ctx)?;
        }
        if !ideal.staircase(ctx)?.is_finite() {
            return Err(Error::invalid(format!(
                "{purpose} needs a zero-dimensional ideal"
            )));
        }
        if !self.is_localized() {
            return Ok(ideal.clone());
        }
        // Localising keeps just the zeros at which the local variables vanish.
        let mut generators = self.standard_basis(ctx)?.to_vec();
        for variable in (0..self.ring.nvars())
            .filter(|&variable| !self.ring.order().is_global_variable(variable))
        {
            let variable = self.ring.variable(variable);
            let index = self.minimal_polynomial(&variable, ctx)?.len() - 1;
            generators.push(vec![variable.pow(index as u64, ctx)?]);
        }
        Self::new(&self.ring, 1, generators).reordered(TermOrder::graded(self.ring.nvars()))
    }

    /// An ideal of the ring of [`Self::contracted`], in this one's ring.
    fn extended(&self, ideal: &Self, ctx: &Context) -> Result<Self> {
        if ideal.ring.is(&self.ring) {
            return ideal.standardized(ctx);
        }
        Ok(Self::new(
            &self.ring,
            1,
            super::reordered(ideal.standard_basis(ctx)?, &self.ring),
        ))
    }

    /// The maximal ideal, if the ring is local and this ideal is primary to it.
    fn only_prime(&self, ctx: &Context) -> Result<Option<Self>> {
        let ring = &self.ring;
        let is_local = self.rank == 1 && self.is_localized() && ring.order().is_local();
        let is_primary = is_local
            && self
                .vdim(ctx)?
                .is_some_and(|dimension| dimension != 0.into());
        Ok(is_primary.then(|| {
            Self::ideal(
                ring,
                (0..ring.nvars()).map(|variable| ring.variable(variable)),
            )
        }))
    }

    pub fn radical(&self, ctx: &Context) -> Result<Self> {
        match self.only_prime(ctx)? {
            Some(maximal) => Ok(maximal),
            None => self.extended(
                &self.contracted("the radical", ctx)?.global_radical(ctx)?,
                ctx,
            ),
        }
    }

    fn global_radical(&self, ctx: &Context) -> Result<Self> {
        let basis = finite::radical(&FiniteAlgebra::new(self, ctx)?, ctx)?;
        Ok(basis.map_or_else(
            || self.clone(),
            |basis| Self::from_standard_basis(&self.ring, 1, basis),
        ))
    }

    /// Each primary component with its prime, by increasing degree and then multiplicity.
    pub fn primary_decomposition(&self, ctx: &Context) -> Result<Vec<(Self, Self)>> {
        if let Some(maximal) = self.only_prime(ctx)? {
            return Ok(vec![(self.clone(), maximal)]);
        }
        let ideal = self.contracted("a primary decomposition", ctx)?;
        let mut random = Random::from_hash(&*self.generators);
        let (mut pending, mut found) = (
            vec![Part {
                ideal,
                tried: 0,
                degree: 1,
            }],
            Vec::new(),
        );
        while let Some(part) = pending.pop() {
            let length = part.ideal.monomial_basis(ctx)?.len();
            if length > 0
                && let Some(prime) = part.split(length, &mut pending, &mut random, ctx)?
            {
                let pair = (
                    self.extended(&part.ideal, ctx)?,
                    self.extended(&prime, ctx)?,
                );
                found.push(((prime.monomial_basis(ctx)?.len(), length), pair));
            }
        }
        found.sort_by_key(|(sizes, _)| *sizes);
        Ok(found.into_iter().map(|(_, pair)| pair).collect())
    }
}

impl Part {
    /// Gives the prime if the ideal is primary, and else adds its pieces to `pending`.
    /// It is primary when some element has the degree of the whole reduced quotient.
    fn split(
        &self,
        length: usize,
        pending: &mut Vec<Part>,
        random: &mut Random,
        ctx: &Context,
    ) -> Result<Option<Submodule>> {
        let (ideal, ring) = (&self.ideal, &self.ideal.ring);
        let line = Ring::anonymous(ring.field().clone(), TermOrder::graded(1));
        // Until the radical is needed, the ideal stands in for it.
        let (mut radical, mut points, mut degree) = (None, length, self.degree);
        for tried in self.tried..self.tried + ring.nvars() + MAX_ELEMENTS {
            if degree < points && tried >= ring.nvars() && radical.is_none() {
                points = radical
                    .insert(ideal.global_radical(ctx)?)
                    .monomial_basis(ctx)?
                    .len();
            }
            if degree == points {
                return Ok(Some(radical.unwrap_or_else(|| ideal.clone())));
            }
            let element = self.element(tried, random, ctx)?;
            let minimal = Univariate::new(ring.field(), ideal.minimal_polynomial(&element, ctx)?);
            let factors = factor::factor(&minimal.to_poly(&line, 0), ctx)?;
            if let [(irreducible, _)] = factors.as_slice() {
                degree = degree.max(irreducible.degree_in(0) as usize);
                continue;
            }
            let powers = factors
                .iter()
                .map(|(irreducible, power)| irreducible.pow((*power).into(), ctx));
            let bases = finite::components(
                &FiniteAlgebra::new(ideal, ctx)?,
                &element,
                &powers.collect::<Result<Vec<_>>>()?,
                ctx,
            )?;
            pending.extend(bases.into_iter().zip(&factors).rev().map(
                |(basis, (irreducible, _))| Part {
                    ideal: Submodule::from_standard_basis(ring, 1, basis),
                    tried: tried + 1,
                    degree: degree.max(irreducible.degree_in(0) as usize),
                },
            ));
            return Ok(None);
        }
        Err(Error::invalid(
            "no element of the quotient separates the zeros of the ideal",
        ))
    }

    /// First the variables, which keep coefficients small; then linear forms, which separate
    /// the zeros if the field is large; then any elements, for small fields.
    fn element(&self, tried: usize, random: &mut Random, ctx: &Context) -> Result<Poly> {
        let (ring, field) = (&self.ideal.ring, self.ideal.ring.field());
        let Some(round) = tried.checked_sub(ring.nvars()) else {
            return Ok(ring.variable(ring.nvars() - 1 - tried));
        };
        let monomials: Vec<Poly> = if round < LINEAR_FORMS {
            (0..ring.nvars())
                .map(|variable| ring.variable(variable))
                .collect()
        } else {
            self.ideal.monomial_basis(ctx)?.concat()
        };
        // Small coefficients keep the minimal polynomial short, so their range starts small and doubles.
        let bound = 8 << round.min(16);
        // A small prime field may have too few elements, so its parameters help out.
        let parameter = field
            .parameter(0)
            .filter(|_| field.characteristic() > 0 && round >= LINEAR_FORMS);
        let terms = monomials.iter().map(|monomial| {
            let mut coefficient = field.int(random.below(bound) as i64 - bound as i64 / 2);
            if let Some(parameter) = &parameter {
                coefficient = field.mul(
                    &coefficient,
                    &field.pow(parameter, random.below(round as u64)),
                );
            }
            (monomial.monomial(0), coefficient)
        });
        Ok(Poly::from_terms(ring, terms))
    }
}
