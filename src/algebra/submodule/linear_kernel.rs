//! Linear relations among polynomials or vectors, with constant coefficients.

use super::Submodule;
use crate::arith::{Context, Error, Field, Result};
use crate::linalg::{SparseEchelon, sparse_row};
use crate::poly::TermSum;
use std::collections::BTreeMap;

impl Submodule {
    /// The kernel of the linear map that takes these generators to those of `images`. There is one
    /// element for each image that depends on earlier ones: its source, minus independent earlier ones.
    pub fn linear_kernel(&self, images: &Self, ctx: &Context) -> Result<Self> {
        let (field, count) = (self.ring().field(), self.generators().len());
        if images.generators().len() != count {
            return Err(Error::invalid("one image is needed for each source"));
        }
        // The first columns track the sources; the terms of the images follow.
        let mut columns = BTreeMap::new();
        for (component, entry) in images
            .generators()
            .iter()
            .flat_map(|image| image.iter().enumerate())
        {
            ctx.spend(entry.len())?;
            columns.extend(entry.monomials().map(|term| ((term, component), 0)));
        }
        for (column, index) in columns.values_mut().zip(count as u32..) {
            *column = index;
        }
        let mut echelon = SparseEchelon::new(field, count + columns.len());
        let mut kernel = Vec::new();
        for (index, image) in images.generators().iter().enumerate() {
            let mut row = vec![(index as u32, field.one())];
            for (component, entry) in image.iter().enumerate() {
                let terms = entry.terms();
                row.extend(terms.map(|(term, value)| (columns[&(term, component)], value.clone())));
            }
            echelon.insert(sparse_row(field, row), ctx)?;
            let relation = echelon.row(index);
            let combine = |component: usize| {
                let mut sum = TermSum::new(self.ring());
                for (source, factor) in relation {
                    for (term, value) in self.generators()[*source as usize][component].terms() {
                        sum.add_term_product(term, factor, value);
                    }
                }
                sum.finish()
            };
            if !relation.is_empty() {
                kernel.push((0..self.rank()).map(combine).collect());
            }
        }
        Ok(Self::new(self.ring(), self.rank(), kernel))
    }
}
