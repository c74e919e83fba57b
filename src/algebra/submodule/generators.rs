//! The generators of a submodule. A kernel hands over only their non-zero entries, since thousands of relations
//! among thousands of generators are nearly all zeros; those are filled in when someone reads the vectors.

use super::{Vector, is_zero};
use crate::groebner::{SparseVector, dense, sparse};
use crate::poly::Ring;
use std::borrow::Cow;
use std::ops::{Deref, Index};
use std::sync::{Arc, OnceLock};

/// Reads as a slice of vectors. Counting them, or indexing one, does not fill in the others.
#[derive(Clone, Debug)]
pub struct Generators(Storage);

#[derive(Clone, Debug)]
enum Storage {
    Listed(Vec<Vector>),
    Sparse(Arc<Sparse>),
}

#[derive(Debug)]
struct Sparse {
    ring: Ring,
    rank: usize,
    vectors: Vec<SparseVector>,
    /// Those that were read one at a time.
    singles: Vec<OnceLock<Vector>>,
    all: OnceLock<Vec<Vector>>,
}

impl From<Vec<Vector>> for Generators {
    fn from(vectors: Vec<Vector>) -> Self {
        Generators(Storage::Listed(vectors))
    }
}

impl Generators {
    pub(super) fn from_sparse(ring: &Ring, rank: usize, vectors: Vec<SparseVector>) -> Self {
        Generators(Storage::Sparse(Arc::new(Sparse {
            ring: ring.clone(),
            rank,
            singles: vec![OnceLock::new(); vectors.len()],
            vectors,
            all: OnceLock::new(),
        })))
    }

    pub fn len(&self) -> usize {
        match &self.0 {
            Storage::Listed(vectors) => vectors.len(),
            Storage::Sparse(sparse) => sparse.vectors.len(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn sparse(&self) -> Cow<'_, [SparseVector]> {
        match &self.0 {
            Storage::Listed(vectors) => vectors.iter().map(|vector| sparse(vector)).collect(),
            Storage::Sparse(sparse) => Cow::Borrowed(&sparse.vectors),
        }
    }

    /// Takes the vectors out, to change them.
    pub(super) fn take(&mut self) -> Vec<Vector> {
        match &mut self.0 {
            Storage::Listed(vectors) => std::mem::take(vectors),
            Storage::Sparse(_) => self.to_vec(),
        }
    }

    pub(super) fn nonzero(&self) -> impl Iterator<Item = &Vector> {
        Nonzero {
            generators: self,
            places: 0..self.len(),
        }
    }

    fn is_zero_at(&self, place: usize) -> bool {
        match &self.0 {
            Storage::Listed(vectors) => is_zero(&vectors[place]),
            Storage::Sparse(sparse) => sparse.vectors[place].is_empty(),
        }
    }
}

impl Deref for Generators {
    type Target = [Vector];

    fn deref(&self) -> &[Vector] {
        match &self.0 {
            Storage::Listed(vectors) => vectors,
            Storage::Sparse(sparse) => sparse.all.get_or_init(|| {
                let filled =
                    |vector: &SparseVector| dense(vector.clone(), &sparse.ring, sparse.rank);
                sparse.vectors.iter().map(filled).collect()
            }),
        }
    }
}

impl Index<usize> for Generators {
    type Output = Vector;

    fn index(&self, place: usize) -> &Vector {
        match &self.0 {
            Storage::Sparse(sparse) if sparse.all.get().is_none() => sparse.singles[place]
                .get_or_init(|| dense(sparse.vectors[place].clone(), &sparse.ring, sparse.rank)),
            _ => &self.deref()[place],
        }
    }
}

impl<'a> IntoIterator for &'a Generators {
    type Item = &'a Vector;
    type IntoIter = std::slice::Iter<'a, Vector>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl PartialEq for Generators {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && **self == **other
    }
}

struct Nonzero<'a> {
    generators: &'a Generators,
    places: std::ops::Range<usize>,
}

impl<'a> Iterator for Nonzero<'a> {
    type Item = &'a Vector;

    fn next(&mut self) -> Option<&'a Vector> {
        let place = self
            .places
            .find(|&place| !self.generators.is_zero_at(place))?;
        self.generators.get(place)
    }

    fn count(self) -> usize {
        self.places
            .filter(|&place| !self.generators.is_zero_at(place))
            .count()
    }
}
