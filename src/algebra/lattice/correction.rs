//! The entries of a matrix of t that keep its basis from being good.

use crate::arith::{Error, Field, Rational, Result};
use crate::linalg::Series;

/// The entry of `theta^s` in row i and column j has the degree `s - 1 + numbers[i] - numbers[j]`.
pub struct Correction<F: Field> {
    /// 1 plus the sum of `-entry/degree * theta^(s-1)` over the entries with `s > 0` and a degree other than 0.
    pub change: Series<F>,
    /// There is no such entry.
    pub is_trivial: bool,
    /// An entry with `s = 0` has degree 0.
    pub has_nilpotent_part: bool,
}

/// `None` unless all degrees are 0 or have the sign of `direction`, and those of degree 0 with `s > 0` make
/// up the diagonal matrix of the numbers.
pub fn correction<F: Field>(
    connection: &Series<F>,
    numbers: &[Rational],
    direction: i64,
) -> Result<Option<Correction<F>>> {
    let (field, mut entries, mut has_nilpotent_part) = (connection.field(), Vec::new(), false);
    let mut distinct = numbers.to_vec();
    distinct.sort();
    distinct.dedup();
    let kinds: Vec<usize> = (numbers.iter())
        .map(|number| distinct.partition_point(|other| other < number))
        .collect();
    // The degree and -1/degree for each kind of column, in the row and power at hand.
    let mut known = vec![None; distinct.len()];
    let (mut current, mut missing) = (
        None,
        numbers.iter().filter(|number| !number.is_zero()).count(),
    );
    for (power, row, column, value) in connection.entries() {
        if current.replace((power, kinds[row])) != Some((power, kinds[row])) {
            known.fill(None);
        }
        let (degree, factor) = known[kinds[column]].get_or_insert_with(|| {
            let degree = &(&numbers[row] - &numbers[column]) + &Rational::from(power - 1);
            let inverse = degree.inverse().filter(|_| power > 0);
            (
                degree,
                inverse.and_then(|inverse| field.rational(&-&inverse)),
            )
        });
        if degree.is_zero() && power == 0 {
            has_nilpotent_part = true;
        } else if degree.is_zero() {
            if row != column || field.rational(&numbers[row]).as_ref() != Some(value) {
                return Ok(None);
            }
            missing -= 1;
        } else if degree.is_negative() != (direction < 0) {
            return Ok(None);
        } else if power > 0 {
            let factor = factor.as_ref().ok_or(Error::DivisionByZero)?;
            entries.push((power - 1, row, column, field.mul(factor, value)));
        }
    }
    let is_trivial = entries.is_empty();
    entries.extend((0..numbers.len()).map(|index| (0, index, index, field.one())));
    Ok((missing == 0).then(|| Correction {
        change: Series::from_entries(field, connection.shape(), entries),
        is_trivial,
        has_nilpotent_part,
    }))
}
