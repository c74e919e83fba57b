//! Monomial orderings as Singular declares them, compiled to rows of weights.

use super::Block;
use crate::arith::{Context, Error, Rational, Rationals, Result};
use crate::linalg::{Dense, rank};
use crate::poly::Exponent;
use std::cmp::Ordering;

/// The non-zero weights of one row, each with its variable.
pub type WeightRow = Vec<(usize, i64)>;

/// Monomials are compared by each row in turn; the greater weight wins.
#[derive(Clone, Debug)]
pub struct TermOrder {
    blocks: Vec<Block>,
    rows: Vec<WeightRow>,
    degree_weights: Vec<i64>,
    rows_before_component: usize,
    components_ascend: bool,
}

impl PartialEq for TermOrder {
    fn eq(&self, other: &Self) -> bool {
        self.rows == other.rows
            && self.degree_weights == other.degree_weights
            && self.component_rule() == other.component_rule()
    }
}

impl TermOrder {
    /// A block with no size, such as a plain `dp`, takes the variables that the others leave.
    pub fn new(blocks: Vec<Block>, nvars: usize) -> Result<Self> {
        let sizes = blocks.iter().map(Block::size).collect::<Result<Vec<_>>>()?;
        let fixed: usize = sizes.iter().flatten().sum();
        let open = sizes.iter().filter(|size| size.is_none()).count();
        if fixed > nvars || (open == 0 && fixed < nvars) {
            return Err(Error::invalid(format!(
                "the ordering covers {fixed} variables, but the ring has {nvars}"
            )));
        }
        if open > 1 {
            return Err(Error::invalid(
                "give the blocks of the ordering their sizes, as in (dp(1),ds(2))",
            ));
        }
        let mut order = TermOrder {
            blocks: Vec::new(),
            rows: Vec::new(),
            degree_weights: Vec::new(),
            rows_before_component: usize::MAX,
            components_ascend: true,
        };
        for (block, size) in blocks.iter().zip(sizes) {
            order.push_block(block, size.unwrap_or(nvars - fixed), nvars)?;
        }
        order.rows_before_component = order.rows_before_component.min(order.rows.len());
        order.blocks = blocks;
        Ok(order)
    }

    /// `dp`.
    pub fn graded(nvars: usize) -> Self {
        Self::single_block("dp", nvars)
    }

    /// `lp`.
    pub fn lexicographic(nvars: usize) -> Self {
        Self::single_block("lp", nvars)
    }

    /// `ds`.
    pub fn local(nvars: usize) -> Self {
        Self::single_block("ds", nvars)
    }

    fn single_block(name: &str, nvars: usize) -> Self {
        Self::new(vec![Block::new(name, &[])], nvars)
            .expect("one open block fits any number of variables")
    }

    /// This ordering as the tie-break for `weights`.
    pub fn refining(&self, weights: &[i64]) -> Result<Self> {
        let blocks = std::iter::once(Block::new("a", weights)).chain(self.blocks.iter().cloned());
        Self::new(blocks.collect(), self.nvars())
    }

    fn push_block(&mut self, block: &Block, size: usize, nvars: usize) -> Result<()> {
        let start = self.degree_weights.len();
        let row = |weights: &[i64], sign: i64| -> WeightRow {
            weights
                .iter()
                .enumerate()
                .filter(|(_, weight)| **weight != 0)
                .map(|(at, weight)| (start + at, sign * weight))
                .collect()
        };
        let lex = |sign: i64| (start..start + size).map(move |variable| vec![(variable, sign)]);
        let (name, arguments) = (block.name.as_str(), block.arguments.as_slice());
        let weighted = matches!(name, "wp" | "Wp" | "ws" | "Ws");
        let weights = if weighted {
            arguments.to_vec()
        } else {
            vec![1; size]
        };
        let sign = if name.ends_with('s') { -1 } else { 1 };
        match name {
            "c" | "C" if self.rows_before_component != usize::MAX => {
                return Err(Error::invalid("an ordering takes c or C only once"));
            }
            "c" | "C" => {
                (self.rows_before_component, self.components_ascend) =
                    (self.rows.len(), name == "C")
            }
            "a" if start + arguments.len() > nvars => {
                return Err(Error::invalid(
                    "the ordering a(..) has more weights than there are variables",
                ));
            }
            "a" => self.rows.push(row(arguments, 1)),
            "M" if !is_invertible(arguments, size) => {
                return Err(Error::invalid(
                    "the matrix of the ordering M(..) must be invertible",
                ));
            }
            "M" => self
                .rows
                .extend(arguments.chunks(size).map(|weights| row(weights, 1))),
            "lp" | "ls" => self.rows.extend(lex(sign)),
            "rp" | "ip" => self.rows.extend(lex(1).rev()),
            "wp" | "Wp" if weights.iter().any(|&weight| weight <= 0) => {
                return Err(Error::invalid(format!(
                    "the weights of {name} must be positive"
                )));
            }
            "Dp" | "Ds" | "Wp" | "Ws" => self
                .rows
                .extend([row(&weights, sign)].into_iter().chain(lex(1))),
            _ => self
                .rows
                .extend([row(&weights, sign)].into_iter().chain(lex(-1).rev())),
        }
        self.rows.retain(|row| !row.is_empty());
        self.degree_weights.extend(weights);
        Ok(())
    }

    pub fn nvars(&self) -> usize {
        self.degree_weights.len()
    }

    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    pub fn rows(&self) -> &[WeightRow] {
        &self.rows
    }

    /// The weights of the degree: those of weighted blocks, and 1 elsewhere.
    pub fn degree_weights(&self) -> &[i64] {
        &self.degree_weights
    }

    /// In a module: how many rows are compared before the component, and whether a later component is greater.
    pub fn component_rule(&self) -> (usize, bool) {
        (self.rows_before_component, self.components_ascend)
    }

    #[inline]
    pub fn compare(&self, a: &[Exponent], b: &[Exponent]) -> Ordering {
        compare_by(&self.rows, a, b)
    }

    /// Compares terms of a free module, each a monomial and its component.
    pub fn compare_terms(&self, a: (&[Exponent], usize), b: (&[Exponent], usize)) -> Ordering {
        let (before, after) = self.rows.split_at(self.rows_before_component);
        let components = if self.components_ascend {
            a.1.cmp(&b.1)
        } else {
            b.1.cmp(&a.1)
        };
        compare_by(before, a.0, b.0)
            .then(components)
            .then_with(|| compare_by(after, a.0, b.0))
    }

    /// Whether the variable is greater than 1.
    pub fn is_global_variable(&self, variable: usize) -> bool {
        self.rows
            .iter()
            .flatten()
            .find(|(index, _)| *index == variable)
            .is_some_and(|(_, weight)| *weight > 0)
    }

    pub fn is_global(&self) -> bool {
        (0..self.nvars()).all(|variable| self.is_global_variable(variable))
    }

    /// Whether there are variables, and all are smaller than 1.
    pub fn is_local(&self) -> bool {
        self.nvars() > 0 && (0..self.nvars()).all(|variable| !self.is_global_variable(variable))
    }
}

#[inline]
fn compare_by(rows: &[WeightRow], a: &[Exponent], b: &[Exponent]) -> Ordering {
    for row in rows {
        let difference: i64 = row
            .iter()
            .map(|&(at, weight)| weight * (i64::from(a[at]) - i64::from(b[at])))
            .sum();
        if difference != 0 {
            return difference.cmp(&0);
        }
    }
    Ordering::Equal
}

fn is_invertible(entries: &[i64], size: usize) -> bool {
    let entry = |row, column| Rational::from(entries[row * size + column]);
    let matrix = Dense::from_fn(size, size, entry);
    rank(&Rationals, &matrix, &Context::default()) == Ok(size)
}

impl std::fmt::Display for TermOrder {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let blocks: Vec<String> = self.blocks.iter().map(Block::to_string).collect();
        match blocks.as_slice() {
            [only] => write!(out, "{only}"),
            _ => write!(out, "({})", blocks.join(",")),
        }
    }
}
