//! What `listvar` prints.

use super::Interpreter;
use crate::lang::Value;

impl Interpreter {
    /// A line for each value that the user has named, with its type and ring, in the order of the names.
    pub fn inventory(&self) -> Vec<String> {
        let mut rows = Vec::new();
        for (name, binding) in self.bindings().filter(|(name, _)| name.text() != "_") {
            let values = binding.chain().map(|binding| binding.value());
            rows.extend(values.map(|value| {
                [name.text(), value.type_name(), &self.ring_note(value)].map(str::to_owned)
            }));
        }
        rows.sort_by_cached_key(|[name, ..]| (name.to_lowercase(), name.clone()));
        let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
        let (names, types) = (width(0), width(1));
        let line = |[name, kind, ring]: &[String; 3]| {
            format!("{name:names$}  {kind:types$}  {ring}")
                .trim_end()
                .to_owned()
        };
        rows.iter().map(line).collect()
    }

    fn ring_note(&self, value: &Value) -> String {
        match value {
            Value::Ring(ring) if self.ring().is_some_and(|current| current.is(ring)) => {
                format!("{ring} (current)")
            }
            Value::Ring(ring) => ring.to_string(),
            _ => value
                .first_ring()
                .map_or_else(String::new, |ring| format!("in {}", ring.describe())),
        }
    }
}
