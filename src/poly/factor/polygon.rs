//! Proves a polynomial irreducible by its Newton polygon, as Gao and Lauder do.
//!
//! The Newton polytope of a product is the sum of those of its factors, and so is its image in a plane.
//! If that polygon is no sum of two lattice polygons with more than a point each, then one factor maps to a point.
//! Such a factor is a monomial: otherwise each vertex of the polygon would come from several terms.

use crate::arith::{Field, Random};
use crate::poly::{Poly, monomial};
use std::collections::HashSet;

/// The search for a summand gives up after this many partial sums, and as many again for each term.
const SEARCH_STEPS: usize = 256;
/// With more than two variables, this many planes are tried.
const PLANES: usize = 3;
const GREATEST_WEIGHT: u64 = 5;

type Point = [i128; 2];

fn cross(a: Point, b: Point) -> i128 {
    a[0] * b[1] - a[1] * b[0]
}

fn difference(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

/// If true, `poly` is irreducible over every field. If false, nothing is known.
pub fn shows_irreducible<F: Field>(poly: &Poly<F>) -> bool {
    let (nvars, degrees) = (poly.ring().nvars(), poly.degrees());
    let used = Vec::from_iter((0..nvars).filter(|&variable| degrees[variable] > 0));
    if used.len() < 2 || !monomial::is_one(&poly.monomial_content()) {
        return false;
    }
    // The search costs far less than lifting, which grows with the square of the degree at least.
    let steps = (SEARCH_STEPS + poly.len()).saturating_mul(poly.degree() as usize / 16 + 1);
    let shows = |axes: [Vec<i64>; 2]| {
        let image = |exponents| {
            axes.each_ref()
                .map(|axis| monomial::weighted_degree(exponents, axis).into())
        };
        let mut points: Vec<Point> = poly.monomials().map(image).collect();
        points.sort_unstable();
        points[0] != points[1] && is_indecomposable(&hull(&points), steps.min(1 << 20))
    };
    if let &[first, second] = used.as_slice() {
        return shows(
            [first, second].map(|axis| Vec::from_iter((0..nvars).map(|at| i64::from(at == axis)))),
        );
    }
    let mut random = Random::new(0);
    let mut weight = |_| random.below(2 * GREATEST_WEIGHT + 1) as i64 - GREATEST_WEIGHT as i64;
    (0..PLANES).any(|_| shows([(); 2].map(|()| (0..nvars).map(&mut weight).collect())))
}

/// The vertices in turn, from points in lexicographic order of which at least two differ.
fn hull(points: &[Point]) -> Vec<Point> {
    let chain = |points: &mut dyn Iterator<Item = &Point>| {
        let mut chain: Vec<Point> = Vec::new();
        for &point in points {
            while let [.., before, last] = chain[..]
                && cross(difference(last, before), difference(point, last)) <= 0
            {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        chain
    };
    [chain(&mut points.iter()), chain(&mut points.iter().rev())].concat()
}

/// A summand takes a whole number of steps along each edge, and closes up. False if the search is too long.
fn is_indecomposable(vertices: &[Point], mut steps: usize) -> bool {
    let edge = |index: usize| {
        let [x, y] = difference(vertices[(index + 1) % vertices.len()], vertices[index]);
        let length = num_integer::gcd(x, y);
        (length, [x / length, y / length])
    };
    let mut edges = Vec::from_iter((0..vertices.len()).map(edge));
    edges.sort_unstable();
    // Of a summand and its complement, one leaves out a step of the shortest edge.
    edges[0].0 -= 1;
    let Some((length, direction)) = edges.pop() else {
        return false;
    };
    let Some(place) = edges.iter().rposition(|edge| cross(edge.1, direction) != 0) else {
        return length == 1;
    };
    // The steps along these two edges follow from the others by Cramer's rule.
    let (other_length, other) = edges.remove(place);
    let determinant = cross(direction, other);
    let fits = |numerator: i128, length: i128| {
        numerator % determinant == 0 && (0..=length).contains(&(numerator / determinant))
    };
    let closes =
        |sum: Point| fits(cross(other, sum), length) && fits(cross(sum, direction), other_length);
    // The sums of at least one step.
    let mut sums: HashSet<Point> = HashSet::new();
    for (length, [x, y]) in edges {
        let Some(left) = steps.checked_sub((sums.len() + 1).saturating_mul(length as usize)) else {
            return false;
        };
        steps = left;
        for start in Vec::from_iter(sums.iter().copied().chain([[0, 0]])) {
            for count in 1..=length {
                let sum = [start[0] + count * x, start[1] + count * y];
                if closes(sum) {
                    return false;
                }
                sums.insert(sum);
            }
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::testing::{poly, random_operand, ring};

    #[test]
    fn no_product_is_called_irreducible() {
        let mut random = Random::new(1);
        for variables in ["x,y", "x,y,z", "a,b,c,d,e"] {
            let ring = ring("3", variables, "dp");
            let mut proved = 0;
            for round in 0..3000 {
                let (terms, degree) = (1 + round % 4, 1 + round as u64 % 11);
                let [a, b] = [(); 2].map(|()| {
                    &random_operand(&ring, terms, degree, &mut random) + &ring.int(round as i64)
                });
                assert!(!shows_irreducible(&(&a * &b)), "{a} times {b}");
                proved += usize::from(shows_irreducible(&a));
            }
            assert!(proved > 300);
        }
    }

    #[test]
    fn known_polygons_are_judged_rightly() {
        let ring = ring("0", "x,y", "dp");
        for (text, is_proved) in [
            ("x^5-y^3", true),
            ("x^6-y^3", false),
            ("x^4+y^6+1", false),
            ("x^4+y^7+1", true),
            ("x*y+x+y+2", false),
            ("x^300*y^100+x^7*y^350+x^150+1", true),
        ] {
            assert_eq!(shows_irreducible(&poly(&ring, text)), is_proved, "{text}");
        }
    }
}
