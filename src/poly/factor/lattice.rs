//! LLL reduction of a lattice with word-size entries. The basis is exact; floating point only guides it.

use crate::arith::{Context, Result};

const LOVASZ: f64 = 0.9;
/// A little above 1/2, so that rounding errors cannot make size reduction go back and forth.
const SIZE_BOUND: f64 = 0.51;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The rows in the orthonormal basis that Gram and Schmidt derive from them: a lower triangle.
fn triangle(rows: &[Vec<i64>]) -> Vec<Vec<f64>> {
    let mut axes: Vec<Vec<f64>> = Vec::new();
    let mut triangle = vec![vec![0.0; rows.len()]; rows.len()];
    for (row, coordinates) in rows.iter().zip(&mut triangle) {
        let mut rest: Vec<f64> = row.iter().map(|&entry| entry as f64).collect();
        for (axis, coordinate) in axes.iter().zip(coordinates.iter_mut()) {
            *coordinate = dot(&rest, axis);
            rest.iter_mut()
                .zip(axis)
                .for_each(|(rest, axis)| *rest -= *coordinate * axis);
        }
        let length = dot(&rest, &rest).sqrt();
        coordinates[axes.len()] = length;
        axes.push(rest.iter().map(|entry| entry / length).collect());
    }
    triangle
}

/// One run of the algorithm, which rotates the triangle along. Tells whether it swapped any rows.
fn sweep(rows: &mut [Vec<i64>], triangle: &mut [Vec<f64>], ctx: &Context) -> Result<bool> {
    let (mut current, mut swapped) = (1, false);
    while current < rows.len() {
        ctx.check()?;
        let ((earlier_rows, later_rows), (earlier, later)) =
            (rows.split_at_mut(current), triangle.split_at_mut(current));
        for index in (0..current).rev() {
            if later[0][index].abs() > SIZE_BOUND * earlier[index][index].abs() {
                let multiple = (later[0][index] / earlier[index][index]).round();
                later[0]
                    .iter_mut()
                    .zip(&earlier[index][..=index])
                    .for_each(|(entry, other)| *entry -= multiple * other);
                // Wrapping is exact whenever the reduced row fits, and that one is short.
                for (entry, other) in later_rows[0].iter_mut().zip(&earlier_rows[index]) {
                    *entry = entry.wrapping_sub(other.wrapping_mul(multiple as i64));
                }
            }
        }
        let previous = current - 1;
        let (along, across) = (triangle[current][previous], triangle[current][current]);
        let squared_length = along * along + across * across;
        if squared_length < LOVASZ * triangle[previous][previous].powi(2) {
            rows.swap(previous, current);
            triangle.swap(previous, current);
            let length = squared_length.sqrt();
            let (cosine, sine) = (along / length, across / length);
            for row in &mut triangle[previous..] {
                (row[previous], row[current]) = (
                    cosine * row[previous] + sine * row[current],
                    cosine * row[current] - sine * row[previous],
                );
            }
            (current, swapped) = (previous.max(1), true);
        } else {
            current += 1;
        }
    }
    Ok(swapped)
}

/// Reduces independent rows, and drops those that no vector of at most this squared length needs.
pub fn keep_short_vectors(
    rows: &mut Vec<Vec<i64>>,
    squared_length: f64,
    ctx: &Context,
) -> Result<()> {
    /// Far more than the rounding errors in the triangle of a reduced basis.
    const SAFETY: f64 = 1.25;
    loop {
        let mut triangle = triangle(rows);
        if !sweep(rows, &mut triangle, ctx)? {
            while rows.len() > 1
                && triangle[rows.len() - 1][rows.len() - 1].powi(2) > SAFETY * squared_length
            {
                rows.pop();
            }
            return Ok(());
        }
    }
}
