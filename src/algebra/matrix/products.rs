//! The product of two arrays, for each kind of entry.

use crate::arith::{Context, Error, Field, Integer, Rational, Result, integer_lcm};
use crate::linalg::{self, Dense};
use crate::poly::{Coefficients, Fraction, Number, Poly, Ring, TermSum, monomial};

/// Over Q, the least common denominator of each row, unless one is much longer than the row's entries.
fn short_denominators(matrix: &Dense<Number>) -> Option<Vec<Rational>> {
    const GROWTH: usize = 4;
    const SPARE_BITS: usize = 256;
    let of_row = |row: &Vec<Number>| {
        let (mut common, mut longest) = (Integer::ONE, 0);
        for value in row {
            let value = value.as_rational()?;
            longest = longest.max(value.bits());
            if !value.is_integer() {
                common = integer_lcm(&common, &value.denominator());
            }
        }
        Some(Rational::from(common)).filter(|common| common.bits() <= GROWTH * longest + SPARE_BITS)
    };
    matrix.rows().iter().map(of_row).collect()
}

/// Over Q it multiplies integers where it can, so that each entry of the product needs one gcd.
pub(super) fn number_product(
    field: &Coefficients,
    left: &Dense<Number>,
    right: &Dense<Number>,
    ctx: &Context,
) -> Result<Dense<Number>> {
    /// With fewer terms in each sum, clearing denominators saves nothing.
    const MIN_TERMS: usize = 8;
    let is_large = left.nrows().min(left.ncols()).min(right.ncols()) >= MIN_TERMS;
    let denominators = || short_denominators(left).zip(short_denominators(&right.transpose()));
    let Some((of_rows, of_columns)) = is_large.then(denominators).flatten() else {
        return linalg::product(field, left, right, ctx);
    };
    let scaled =
        |value: &Number, factor: &Rational| field.mul(value, &Number::Rational(factor.clone()));
    let left = Dense::from_fn(left.nrows(), left.ncols(), |row, column| {
        scaled(&left[(row, column)], &of_rows[row])
    });
    let right = Dense::from_fn(right.nrows(), right.ncols(), |row, column| {
        scaled(&right[(row, column)], &of_columns[column])
    });
    let integers = linalg::product(field, &left, &right, ctx)?;
    Ok(Dense::from_fn(
        integers.nrows(),
        integers.ncols(),
        |row, column| {
            let denominator = &of_rows[row] * &of_columns[column];
            scaled(
                &integers[(row, column)],
                &denominator.inverse().unwrap_or(denominator),
            )
        },
    ))
}

pub(super) fn poly_product(
    ring: &Ring,
    left: &Dense<Poly>,
    right: &Dense<Poly>,
    ctx: &Context,
) -> Result<Dense<Poly>> {
    let mut product = Dense::filled(left.nrows(), right.ncols(), ring.zero());
    let degrees = |matrix: &Dense<Poly>| {
        matrix.entries().fold(vec![0; ring.nvars()], |all, entry| {
            monomial::lcm(&all, &entry.degrees())
        })
    };
    let mut both = degrees(left).into_iter().zip(degrees(right));
    // Adding a product in place is faster, but checks no limit.
    let is_within_limits =
        ring.is_commutative() && both.all(|(a, b)| a + b <= monomial::MAX_EXPONENT);
    for (row, factors) in left.rows().iter().enumerate() {
        let support: Vec<usize> = (0..factors.len())
            .filter(|&index| !factors[index].is_zero())
            .collect();
        for column in 0..right.ncols() {
            let mut sum = None;
            for &index in support
                .iter()
                .filter(|&&index| !right[(index, column)].is_zero())
            {
                let sum = sum.get_or_insert_with(|| TermSum::new(ring));
                let (a, b) = (&factors[index], &right[(index, column)]);
                if is_within_limits {
                    sum.add_product(a, b, ctx)?;
                } else {
                    sum.add(&a.checked_mul(b, ctx)?);
                }
            }
            if let Some(sum) = sum {
                product[(row, column)] = sum.finish();
            }
        }
    }
    Ok(product)
}

/// The least common denominator of each row, and the rows multiplied by it.
pub(super) fn clear_row_denominators(
    ring: &Ring,
    matrix: &Dense<Fraction>,
    ctx: &Context,
) -> Result<(Vec<Poly>, Dense<Poly>)> {
    let (mut denominators, mut rows) = (Vec::new(), Vec::new());
    for row in matrix.rows() {
        let mut common = ring.one();
        for value in row.iter().filter(|value| !value.denominator().is_one()) {
            let missing = Fraction::new(value.denominator(), &common, ctx)?;
            common = common.checked_mul(missing.numerator(), ctx)?;
        }
        let cleared = row.iter().map(|value| {
            let cofactor = common
                .exact_quotient(value.denominator())
                .ok_or(Error::DivisionByZero)?;
            value.numerator().checked_mul(&cofactor, ctx)
        });
        rows.push(cleared.collect::<Result<_>>()?);
        denominators.push(common);
    }
    Ok((denominators, Dense::from_rows(matrix.ncols(), rows)))
}

/// Over common denominators, so that each entry of the product needs one gcd.
pub(super) fn fraction_product(
    ring: &Ring,
    left: &Dense<Fraction>,
    right: &Dense<Fraction>,
    ctx: &Context,
) -> Result<Dense<Fraction>> {
    let (row_denominators, left) = clear_row_denominators(ring, left, ctx)?;
    let (column_denominators, right) = clear_row_denominators(ring, &right.transpose(), ctx)?;
    let numerators = poly_product(ring, &left, &right.transpose(), ctx)?;
    let places = Dense::from_fn(left.nrows(), right.nrows(), |row, column| (row, column));
    places.try_map(|&(row, column)| {
        let denominator = row_denominators[row].checked_mul(&column_denominators[column], ctx)?;
        Fraction::new(&numerators[(row, column)], &denominator, ctx)
    })
}
