//! The facets of a Newton polytope, by the method of double description.

use super::lattice_points::too_many_monomials;
use crate::arith::{Context, Result};
use crate::poly::Poly;
use num_integer::Integer;
use std::collections::BTreeSet;

struct Facet {
    /// The outer normal, and then the negated bound.
    form: Vec<i64>,
    /// The numbers of the points on it.
    points: BTreeSet<usize>,
}

/// The primitive outer normals of the sum of the unit simplex and the polytope of a polynomial that is not zero.
/// The simplex gives the sum the full dimension.
pub fn facet_normals(poly: &Poly, ctx: &Context) -> Result<Vec<Vec<i64>>> {
    let dimension = poly.ring().nvars();
    let corner = |monomial: &[_], axis: usize| {
        let entries = monomial.iter().enumerate();
        let entries = entries.map(|(place, &entry)| i64::from(entry) + i64::from(place == axis));
        Vec::from_iter(entries.chain([1]))
    };
    // The first simplex: facet `axis` is the one opposite that corner.
    let origin = corner(poly.monomial(0), dimension);
    let first = (0..=dimension).map(|axis| {
        let mut form = vec![i64::from(axis == dimension); dimension + 1];
        form[axis] = -1;
        form[dimension] = match axis == dimension {
            true => -origin.iter().sum::<i64>(),
            false => origin[axis],
        };
        let points = (0..=dimension).filter(|other| *other != axis).collect();
        Facet { form, points }
    });
    let mut facets = Vec::from_iter(first);
    let corners = |monomial| (0..=dimension).map(move |axis| corner(monomial, axis));
    for (number, point) in poly
        .monomials()
        .flat_map(corners)
        .enumerate()
        .skip(dimension + 1)
    {
        facets = with_point(facets, number, &point, ctx)?;
    }
    Ok(facets
        .iter()
        .map(|facet| facet.form[..dimension].to_vec())
        .collect())
}

fn with_point(
    facets: Vec<Facet>,
    number: usize,
    point: &[i64],
    ctx: &Context,
) -> Result<Vec<Facet>> {
    let height = |facet: &Facet| -> i64 { facet.form.iter().zip(point).map(|(a, b)| a * b).sum() };
    let heights = Vec::from_iter(facets.iter().map(height));
    let mut next = Vec::new();
    for (seen, &above) in facets.iter().zip(&heights).filter(|pair| *pair.1 > 0) {
        for (hidden, &below) in facets.iter().zip(&heights).filter(|pair| *pair.1 < 0) {
            ctx.spend(facets.len())?;
            let mut points = &seen.points & &hidden.points;
            let holders = facets
                .iter()
                .filter(|facet| points.is_subset(&facet.points));
            if points.len() + 2 < point.len() || holders.count() > 2 {
                continue;
            }
            let pairs = hidden.form.iter().zip(&seen.form);
            let combined =
                |(&a, &b)| i128::from(a) * i128::from(above) - i128::from(b) * i128::from(below);
            let form = Vec::from_iter(pairs.map(combined));
            let common = form.iter().fold(0, |common, entry| entry.gcd(&common));
            // Short entries keep every later product within a word.
            let short =
                |entry: &i128| (entry.abs() / common < 1 << 24).then(|| (entry / common) as i64);
            let form = form.iter().map(short).collect::<Option<_>>();
            points.insert(number);
            next.push(Facet {
                form: form.ok_or_else(too_many_monomials)?,
                points,
            });
        }
    }
    for (mut facet, height) in facets.into_iter().zip(heights).filter(|pair| pair.1 <= 0) {
        facet.points.extend((height == 0).then_some(number));
        next.push(facet);
    }
    Ok(next)
}
