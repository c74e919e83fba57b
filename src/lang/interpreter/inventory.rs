//! What `listvar` prints.

use super::Interpreter;
use crate::lang::{Type, Value};

impl Interpreter {
    /// A line for each value that the user has named, with its type and ring, in the order of the names.
    /// `choice` is "all", a type, or a name; that of a ring chooses the values in it too.
    pub fn inventory(&self, choice: &str) -> Vec<String> {
        let is_chosen = |name: &str, value: &Value| {
            let is_inside = || {
                value
                    .first_ring()
                    .is_some_and(|ring| ring.label() == Some(choice))
            };
            ["all", name].contains(&choice)
                || Type::named(choice) == Some(value.type_of())
                || is_inside()
        };
        let mut rows = Vec::new();
        for (name, binding) in self.bindings().filter(|(name, _)| name.text() != "_") {
            let values = binding.chain().map(|binding| binding.value());
            rows.extend(
                values
                    .filter(|value| is_chosen(name.text(), value))
                    .map(|value| {
                        [name.text(), value.type_name(), &self.ring_note(value)].map(str::to_owned)
                    }),
            );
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
