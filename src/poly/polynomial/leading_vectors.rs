//! The leading term of a vector, as a vector.

use super::Poly;

impl Poly {
    /// Zero in every entry but the one with the leading term.
    pub fn leading_vector(vector: &[Poly]) -> Vec<Poly> {
        let mut lead: Vec<Poly> = vector.iter().map(|entry| entry.ring().zero()).collect();
        if let Some(component) = Self::leading_entry(vector) {
            lead[component] = vector[component].first_term();
        }
        lead
    }
}
