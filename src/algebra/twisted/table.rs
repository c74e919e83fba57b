//! A row of residues for each node, which is computed from the rows of other nodes.

use super::relations::Node;
use crate::arith::PrimeField;
use crate::arith::residue_rows::{BLOCK, Block, accumulate};

/// Rows may differ in length. Entries that are missing are zero, as is the row of a node that has none.
pub struct Table {
    field: PrimeField,
    rows: Vec<Box<[Block]>>,
    sums: Vec<u64>,
}

impl Table {
    pub fn new(field: PrimeField, nodes: usize) -> Self {
        Table {
            field,
            rows: vec![Box::default(); nodes],
            sums: Vec::new(),
        }
    }

    pub fn row(&self, node: Node) -> &[u32] {
        self.rows[node as usize].as_flattened()
    }

    pub fn set(&mut self, node: Node, row: &[u32]) {
        let mut blocks = vec![[0; BLOCK]; row.len().div_ceil(BLOCK)];
        blocks.as_flattened_mut()[..row.len()].copy_from_slice(row);
        self.rows[node as usize] = blocks.into();
    }

    pub fn set_unit(&mut self, node: Node, place: usize) {
        let mut row = vec![0; place + 1];
        row[place] = 1;
        self.set(node, &row);
    }

    /// Makes the row of `node` this combination of others, and gives its length.
    pub fn define(&mut self, node: Node, terms: &[(Node, u32)]) -> usize {
        self.rows[node as usize] = self.blocks(terms);
        self.sums.len()
    }

    pub fn combination(&mut self, terms: &[(Node, u32)], length: usize) -> Vec<u32> {
        let mut row = self.blocks(terms).into_vec().into_flattened();
        row.resize(length, 0);
        row
    }

    fn blocks(&mut self, terms: &[(Node, u32)]) -> Box<[Block]> {
        let multiples = terms
            .iter()
            .map(|&(node, factor)| (0, factor, &*self.rows[node as usize]));
        let length = multiples.clone().map(|multiple| multiple.2.len()).max();
        self.sums.clear();
        self.sums.resize(BLOCK * length.unwrap_or(0), 0);
        accumulate(self.field.prime(), &mut self.sums, multiples);
        let blocks = self.sums.as_chunks::<BLOCK>().0.iter();
        blocks
            .map(|sums| sums.map(|sum| self.field.reduce(sum)))
            .collect()
    }
}
