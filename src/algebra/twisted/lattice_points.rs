//! The exponents in a polytope.

use crate::arith::{Context, Error, Result};
use crate::poly::Poly;
use std::cmp::Reverse;

/// No more monomials than this are listed or related.
pub const MAX_MONOMIALS: usize = 1 << 22;

pub fn too_many_monomials() -> Error {
    Error::invalid(format!(
        "the reduction needs more than {MAX_MONOMIALS} monomials"
    ))
}

/// The `u` whose product with each normal is at most its bound. The unit vectors must be among the normals.
#[derive(Hash)]
pub struct Polytope {
    pub normals: Vec<Vec<i64>>,
    pub bounds: Vec<i64>,
}

impl Polytope {
    /// How far the point is inside the nearest face; negative if it is outside.
    pub fn depth(&self, point: &[i64]) -> i64 {
        let gaps = self.normals.iter().zip(&self.bounds);
        let gaps = gaps.map(|(normal, bound)| bound.saturating_sub(dot(normal, point)));
        gaps.min().unwrap_or(0)
    }

    /// The points with no negative entry that differ from `base` by integer combinations of the differences of
    /// the exponents within each of `polys`. The deepest come first, and among those the least in degree.
    pub fn points_like(
        &self,
        base: &[i64],
        polys: &[Poly],
        ctx: &Context,
    ) -> Result<Vec<Vec<i64>>> {
        let lattice = triangular_basis(base.len(), polys);
        let mut points = vec![base.to_vec()];
        for (axis, step) in lattice.iter().enumerate() {
            // These faces are the ones that the later coordinates cannot help to meet.
            let faces = self.normals.iter().zip(&self.bounds);
            let faces: Vec<_> = faces
                .filter(|(normal, _)| normal[axis + 1..].iter().all(|entry| *entry >= 0))
                .collect();
            let mut longer = Vec::new();
            for point in points {
                ctx.spend(faces.len())?;
                let (mut low, mut high) = (0, i64::from(i32::MAX));
                for (normal, bound) in &faces {
                    let room = bound.saturating_sub(dot(&normal[..axis], &point));
                    match normal[axis] {
                        0 if room < 0 => high = -1,
                        0 => {}
                        slope if slope > 0 => high = high.min(room.div_euclid(slope)),
                        slope => low = low.max(-room.div_euclid(-slope)),
                    }
                }
                let counts = match step[axis] {
                    0 => 0..=i64::from((low..=high).contains(&point[axis])) - 1,
                    stride => {
                        -(point[axis] - low).div_euclid(stride)
                            ..=(high - point[axis]).div_euclid(stride)
                    }
                };
                if counts.size_hint().0 + longer.len() > MAX_MONOMIALS {
                    return Err(too_many_monomials());
                }
                let moved =
                    |count| Vec::from_iter(point.iter().zip(step).map(|(at, by)| at + count * by));
                longer.extend(counts.map(moved));
            }
            points = longer;
        }
        points.sort_by_cached_key(|point| (Reverse(self.depth(point)), point.iter().sum::<i64>()));
        Ok(points)
    }
}

fn dot(left: &[i64], right: &[i64]) -> i64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

/// Row `i` is zero, or starts with a positive entry at `i`.
fn triangular_basis(dimension: usize, polys: &[Poly]) -> Vec<Vec<i64>> {
    let mut basis = vec![vec![0i64; dimension]; dimension];
    for poly in polys {
        for monomial in poly.monomials() {
            let pairs = monomial.iter().zip(poly.monomial(0));
            let mut vector = Vec::from_iter(pairs.map(|(a, b)| i64::from(*a) - i64::from(*b)));
            for (axis, row) in basis.iter_mut().enumerate() {
                while vector[axis] != 0 {
                    let quotient = row[axis] / vector[axis];
                    (row.iter_mut().zip(&vector)).for_each(|(entry, by)| *entry -= quotient * by);
                    std::mem::swap(row, &mut vector);
                }
                if row[axis] < 0 {
                    row.iter_mut().for_each(|entry| *entry = -*entry);
                }
            }
        }
    }
    basis
}
