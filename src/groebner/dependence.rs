//! Finds the first vector of a sequence that depends on those before it.

use super::elimination::Eliminate;

pub(super) struct Dependences<F: Eliminate> {
    field: F,
    rows: Vec<Row<F::Element>>,
}

/// A vector whose first entry is 1, and the combination of the accepted vectors that gives it.
struct Row<E> {
    start: usize,
    entries: Vec<E>,
    combination: Vec<E>,
}

impl<F: Eliminate> Dependences<F> {
    pub fn new(field: F) -> Self {
        Dependences {
            field,
            rows: Vec::new(),
        }
    }

    /// Accepts the vector, or gives it as a combination of those accepted. It may be longer than they are.
    pub fn insert(&mut self, mut vector: Vec<F::Element>) -> Option<Vec<F::Element>> {
        let field = &self.field;
        let mut combination = vec![field.zero(); self.rows.len()];
        for row in &self.rows {
            let factor = vector[row.start].clone();
            if !field.is_zero(&factor) {
                field.add_multiple(&mut vector[row.start..], &field.neg(&factor), &row.entries);
                field.add_multiple(&mut combination, &factor, &row.combination);
            }
        }
        let Some((start, inverse)) = vector
            .iter()
            .enumerate()
            .find_map(|(at, entry)| Some((at, field.inverse(entry)?)))
        else {
            return Some(combination);
        };
        let entries = vector[start..]
            .iter()
            .map(|entry| field.mul(entry, &inverse))
            .collect();
        let combination = combination
            .iter()
            .map(|entry| field.neg(&field.mul(entry, &inverse)))
            .chain([inverse.clone()])
            .collect();
        self.rows.push(Row {
            start,
            entries,
            combination,
        });
        None
    }
}
