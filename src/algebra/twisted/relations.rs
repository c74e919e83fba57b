//! The linear system of a reduction: which monomials each relation holds, and its coefficients at a point.
//!
//! A *node* is a monomial over a denominator, or one of the given forms. The nodes over `D` are the unknowns.

use super::lattice_points::{MAX_MONOMIALS, too_many_monomials};
use super::{ExactForms, TwistedForm};
use crate::arith::{Context, Field, PrimeField, Result};
use crate::poly::{Exponent, Number, Poly};
use indexmap::{IndexMap, IndexSet};
use std::collections::{BTreeMap, HashSet};
use std::ops::Range;

pub type Node = u32;

/// Stands where a relation would have a negative exponent. Its coefficient there is zero.
pub const NOWHERE: Node = Node::MAX;

type Exponents = Vec<i64>;

/// The derivative of `x*x^u*M*h/D` by the variable `x` of this axis, for the exponents `u` of the seed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Equation {
    pub seed: usize,
    pub axis: usize,
}

/// A node is the combination of the operands by the coefficients of a polynomial.
pub struct Sum {
    pub target: Node,
    pub polynomial: usize,
    pub operands: Vec<Node>,
}

pub struct Relations {
    /// Those of the multiplier, the twists, the factors and the numerators.
    pub coefficients: Vec<Vec<Number>>,
    /// For the multiplier and each twist, the places of its terms in the stencil: the union of their monomials.
    places: Vec<Vec<usize>>,
    pub width: usize,
    /// At most one entry of each is -1, and none is less.
    seeds: Vec<Exponents>,
    /// For each seed, the node of its product with each monomial of the stencil.
    columns: Vec<Node>,
    pub unknowns: Vec<Node>,
    /// How the other nodes follow from the unknowns. The operands of each are later targets, or unknowns.
    pub sums: Vec<Sum>,
    /// The forms are the first nodes.
    pub forms: usize,
    pub nodes: usize,
}

fn exponents_of(poly: &Poly) -> impl Iterator<Item = Exponents> {
    (poly.monomials()).map(|monomial| monomial.iter().map(|&entry| entry.into()).collect())
}

fn shifted(exponents: &[i64], sign: i64, by: &[i64]) -> Exponents {
    exponents
        .iter()
        .zip(by)
        .map(|(a, b)| a + sign * b)
        .collect()
}

type Layer = IndexMap<Exponents, Node>;

impl Relations {
    pub fn new(exact: &ExactForms, forms: &[TwistedForm], ctx: &Context) -> Result<Self> {
        let operators = || std::iter::once(&exact.multiplier).chain(&exact.twists);
        let numerators = forms.iter().map(|form| &form.numerator);
        let polys = operators().chain(&exact.factors).chain(numerators);
        let mut stencil = IndexSet::new();
        let places = |poly| Vec::from_iter(exponents_of(poly).map(|at| stencil.insert_full(at).0));
        let places = operators().map(places).collect();
        let mut relations = Relations {
            coefficients: polys.map(|poly| poly.coefficients().to_vec()).collect(),
            places,
            width: stencil.len(),
            seeds: Vec::new(),
            columns: Vec::new(),
            unknowns: Vec::new(),
            sums: Vec::new(),
            forms: forms.len(),
            nodes: forms.len(),
        };
        let mut unknowns = relations.raise_poles(&exact.factors, forms, ctx)?;
        // Only the relations that are linked to the forms are found, which makes use of any symmetry by scaling.
        let (mut seen, mut next) = (HashSet::new(), 0);
        while let Some((monomial, _)) = unknowns.get_index(next) {
            ctx.spend(stencil.len())?;
            let seeds = Vec::from_iter(stencil.iter().map(|term| shifted(monomial, -1, term)));
            for seed in seeds {
                let below: i64 = seed.iter().map(|&entry| entry.min(0)).sum();
                if below < -1 || !seen.insert(seed.clone()) || exact.seeds.depth(&seed) < 0 {
                    continue;
                }
                for term in &stencil {
                    let column = match shifted(&seed, 1, term) {
                        product if product.contains(&-1) => NOWHERE,
                        product => relations.node(&mut unknowns, product)?,
                    };
                    relations.columns.push(column);
                }
                relations.seeds.push(seed);
            }
            next += 1;
        }
        relations.unknowns = unknowns.into_values().collect();
        Ok(relations)
    }

    fn node(&mut self, layer: &mut Layer, monomial: Exponents) -> Result<Node> {
        let node = *layer.entry(monomial).or_insert(self.nodes as Node);
        self.nodes = self.nodes.max(node as usize + 1);
        match self.nodes <= MAX_MONOMIALS {
            true => Ok(node),
            false => Err(too_many_monomials()),
        }
    }

    /// Writes the forms over `D`, one factor at a time, and gives the monomials that this takes.
    fn raise_poles(
        &mut self,
        factors: &[Poly],
        forms: &[TwistedForm],
        ctx: &Context,
    ) -> Result<Layer> {
        let key = |missing: &[usize]| (missing.iter().sum::<usize>(), missing.to_vec());
        let (mut layers, first_factor) = (BTreeMap::<_, Layer>::new(), self.places.len());
        for (index, form) in forms.iter().enumerate() {
            if form.missing.iter().any(|count| *count > MAX_MONOMIALS) {
                return Err(too_many_monomials());
            }
            let layer = layers.entry(key(&form.missing)).or_default();
            let polynomial = first_factor + factors.len() + index;
            self.add_sum(
                index as Node,
                polynomial,
                exponents_of(&form.numerator),
                layer,
            )?;
        }
        while let Some(((total, mut missing), layer)) = layers.pop_last() {
            let most = (0..missing.len()).max_by_key(|&factor| missing[factor]);
            let Some(factor) = most.filter(|_| total > 0) else {
                return Ok(layer);
            };
            missing[factor] -= 1;
            let higher = layers.entry(key(&missing)).or_default();
            let terms = Vec::from_iter(exponents_of(&factors[factor]));
            for (monomial, target) in layer {
                ctx.spend(terms.len())?;
                let products = terms.iter().map(|term| shifted(&monomial, 1, term));
                self.add_sum(target, first_factor + factor, products, higher)?;
            }
        }
        Ok(Layer::new())
    }

    fn add_sum(
        &mut self,
        target: Node,
        polynomial: usize,
        monomials: impl Iterator<Item = Exponents>,
        layer: &mut Layer,
    ) -> Result<()> {
        let operands = monomials.map(|monomial| self.node(layer, monomial));
        let operands = operands.collect::<Result<_>>()?;
        self.sums.push(Sum {
            target,
            polynomial,
            operands,
        });
        Ok(())
    }

    pub fn seed_count(&self) -> usize {
        self.seeds.len()
    }

    pub fn dimension(&self) -> usize {
        self.places.len() - 1
    }

    pub fn columns(&self, seed: usize) -> &[Node] {
        &self.columns[seed * self.width..][..self.width]
    }

    /// The variables by which the seed may be differentiated.
    pub fn axes(&self, seed: usize) -> Range<usize> {
        let negative = self.seeds[seed].iter().position(|entry| *entry < 0);
        negative.map_or(0..self.dimension(), |axis| axis..axis + 1)
    }

    /// The exponents of the monomial whose product with `M*h/D` is differentiated.
    pub fn primitive(&self, Equation { seed, axis }: Equation) -> Vec<Exponent> {
        let entries = self.seeds[seed].iter().enumerate();
        entries
            .map(|(place, entry)| (entry + i64::from(place == axis)) as Exponent)
            .collect()
    }
}

/// The system with residues for coefficients.
pub struct Point<'a> {
    pub relations: &'a Relations,
    pub field: PrimeField,
    coefficients: Vec<Vec<u32>>,
    /// The multiplier and the twists along the stencil.
    operators: Vec<Vec<u32>>,
}

impl<'a> Point<'a> {
    pub fn new(relations: &'a Relations, field: PrimeField, coefficients: Vec<Vec<u32>>) -> Self {
        let spread = |(places, values): (&Vec<usize>, &Vec<u32>)| {
            let mut row = vec![0; relations.width];
            (places.iter().zip(values)).for_each(|(&place, &value)| row[place] = value);
            row
        };
        let operators = relations
            .places
            .iter()
            .zip(&coefficients)
            .map(spread)
            .collect();
        Point {
            relations,
            field,
            coefficients,
            operators,
        }
    }

    /// The coefficients of the equation, on the columns of its seed.
    pub fn row(&self, Equation { seed, axis }: Equation) -> impl Iterator<Item = u32> {
        let power = u64::from(self.field.int(self.relations.seeds[seed][axis] + 1));
        let pairs = self.operators[0].iter().zip(&self.operators[axis + 1]);
        pairs
            .map(move |(&own, &twist)| self.field.reduce(power * u64::from(own) + u64::from(twist)))
    }

    /// The terms of the equation that are not zero.
    pub fn terms(&self, equation: Equation) -> impl Iterator<Item = (Node, u32)> {
        let columns = self.relations.columns(equation.seed).iter().copied();
        columns.zip(self.row(equation)).filter(|term| term.1 != 0)
    }

    pub fn summands(&self, sum: &'a Sum) -> impl Iterator<Item = (Node, u32)> {
        let coefficients = self.coefficients[sum.polynomial].iter().copied();
        sum.operands.iter().copied().zip(coefficients)
    }
}
