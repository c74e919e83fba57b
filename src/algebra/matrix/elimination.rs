//! Rank, determinant, echelon form, kernel and linear systems, over the field of fractions of the ring.

use super::products::clear_row_denominators;
use super::question::{Answer, Question};
use super::storage::{Kind, Storage};
use super::{Entry, Matrix, check_size, fraction_free, range};
use crate::algebra::Submodule;
use crate::arith::{Context, Error, Result};

/// Steps an increasing list of indices below `count` to the next one; `false` after the last.
fn next_subset(subset: &mut [usize], count: usize) -> bool {
    let size = subset.len();
    let Some(place) = (0..size).rfind(|&place| subset[place] + size - place < count) else {
        return false;
    };
    let first = subset[place] + 1;
    subset[place..]
        .iter_mut()
        .zip(first..)
        .for_each(|(index, value)| *index = value);
    true
}

/// A reduced row echelon form, without its zero rows and without the unit columns of its pivots.
struct Reduced {
    pivots: Vec<usize>,
    free: Vec<usize>,
    rest: Matrix,
}

impl Reduced {
    /// For each column, its place in the list of the pivots followed by the free columns.
    fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.pivots.len() + self.free.len()];
        for (place, &column) in self.pivots.iter().chain(&self.free).enumerate() {
            places[column] = place;
        }
        places
    }
}

impl Matrix {
    fn reduced(&self, ctx: &Context) -> Result<Reduced> {
        let Answer {
            counts: pivots,
            values,
        } = self.answer(Question::Echelon, ctx)?;
        let free: Vec<usize> = (0..self.ncols())
            .filter(|column| pivots.binary_search(column).is_err())
            .collect();
        let rest = Self::new(&self.ring, values.storage.folded(pivots.len(), free.len()));
        Ok(Reduced { pivots, free, rest })
    }

    pub fn rank(&self, ctx: &Context) -> Result<usize> {
        Ok(self.answer(Question::Rank, ctx)?.counts[0])
    }

    pub fn determinant(&self, ctx: &Context) -> Result<Entry> {
        self.square_size("the determinant")?;
        self.answer(Question::Determinant, ctx)?.values.entry(0, 0)
    }

    /// The non-zero rows of the reduced row echelon form, and the column of each one's pivot.
    pub fn echelon(&self, ctx: &Context) -> Result<(Self, Vec<usize>)> {
        let reduced = self.reduced(ctx)?;
        let rank = reduced.pivots.len();
        let form = Self::identity(&self.ring, rank)?.concat(&reduced.rest)?;
        Ok((
            form.submatrix(&range(rank), &reduced.places())?,
            reduced.pivots,
        ))
    }

    /// Columns that are a basis of the kernel: each is 1 in one free unknown and 0 in the others.
    pub fn nullspace(&self, ctx: &Context) -> Result<Self> {
        let reduced = self.reduced(ctx)?;
        let nullity = reduced.free.len();
        let basis = reduced
            .rest
            .negated()
            .stack(&Self::identity(&self.ring, nullity)?)?;
        basis.submatrix(&reduced.places(), &range(nullity))
    }

    /// The relations among the columns, with coefficients in the ring; left ones in a Weyl algebra.
    pub fn kernel(&self, ctx: &Context) -> Result<Submodule> {
        match &*self.narrowest() {
            storage if storage.kind() == Kind::Constant => self.nullspace(ctx)?.to_submodule(),
            Storage::Fractions(fractions) => {
                let (_, cleared) = clear_row_denominators(&self.ring, fractions, ctx)?;
                Self::from_polys(&self.ring, cleared).kernel(ctx)
            }
            _ => self.to_submodule()?.syzygies(ctx),
        }
    }

    /// The `X` with `self*X == right` that is zero in the free unknowns; `None` if there is no solution.
    pub fn solve(&self, right: &Self, ctx: &Context) -> Result<Option<Self>> {
        if self.nrows() != right.nrows() {
            return Err(self.mismatch(right, "are not the two sides of a linear system"));
        }
        check_size(self.ncols(), right.ncols())?;
        let Reduced { pivots, free, rest } = self.clone().concat(right)?.reduced(ctx)?;
        if pivots.last().is_some_and(|&pivot| pivot >= self.ncols()) {
            return Ok(None);
        }
        let zero_row = pivots.len();
        let rows: Vec<usize> = (0..self.ncols())
            .map(|unknown| pivots.binary_search(&unknown).unwrap_or(zero_row))
            .collect();
        let columns: Vec<usize> = (free.len() - right.ncols()..free.len()).collect();
        rest.stack(&Self::zero(&self.ring, 1, free.len())?)?
            .submatrix(&rows, &columns)
            .map(Some)
    }

    /// Whether [`Self::solve`] finds a solution, without the cost of lifting one.
    pub fn is_solvable(&self, right: &Self, ctx: &Context) -> Result<bool> {
        if self.nrows() != right.nrows() {
            return Err(self.mismatch(right, "are not the two sides of a linear system"));
        }
        Ok(self.clone().concat(right)?.rank(ctx)? == self.rank(ctx)?)
    }

    pub fn inverse(&self, ctx: &Context) -> Result<Self> {
        let identity = Self::identity(&self.ring, self.square_size("the inverse")?)?;
        self.solve(&identity, ctx)?
            .ok_or_else(|| Error::invalid("the matrix is singular: it has no inverse"))
    }

    /// The ideal of the non-zero minors of this size, ordered by their rows and then by their columns.
    pub fn minors(&self, size: usize, ctx: &Context) -> Result<Submodule> {
        let (ring, polys) = (&self.ring, self.polys()?);
        if size > self.nrows().min(self.ncols()) {
            return Ok(Submodule::ideal(ring, []));
        }
        if size <= fraction_free::MAX_EXPANDED && ring.is_commutative() {
            return Ok(Submodule::ideal(
                ring,
                fraction_free::minors(ring, &polys, size, ctx)?,
            ));
        }
        let (mut minors, mut rows, mut columns) = (Vec::new(), range(size), range(size));
        loop {
            ctx.check()?;
            let minor = self.submatrix(&rows, &columns)?.determinant(ctx)?;
            minors.extend(minor.into_poly(ring).filter(|minor| !minor.is_zero()));
            if !next_subset(&mut columns, self.ncols()) {
                columns = range(size);
                if !next_subset(&mut rows, self.nrows()) {
                    return Ok(Submodule::ideal(ring, minors));
                }
            }
        }
    }
}
