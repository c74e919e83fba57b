//! Values as JSON. Every scalar is a string, since JSON numbers are neither exact nor unbounded.

use crate::lang::Value;
use serde_json::Value as Json;

fn texts<T: ToString>(entries: impl IntoIterator<Item = T>) -> Json {
    entries.into_iter().map(|entry| entry.to_string()).collect()
}

impl Value {
    pub fn to_json(&self) -> Json {
        match self {
            Value::Nothing => Json::Null,
            Value::List(entries) | Value::IntVec(entries) => {
                entries.iter().map(Value::to_json).collect()
            }
            Value::Vector(entries) => texts(entries.iter()),
            Value::Ideal(zero) | Value::Module(zero)
                if zero.nonzero_generators().next().is_none() =>
            {
                Json::Array(Vec::new())
            }
            Value::Ideal(ideal) => texts(ideal.entries()),
            Value::Module(module) => module.generators().iter().map(texts).collect(),
            Value::Matrix(matrix) => {
                let rows = matrix.rows();
                rows.map(|row| texts(row.iter().map(|entry| entry.show(matrix.ring()))))
                    .collect()
            }
            Value::Class(class) => class.show_laurent().into(),
            Value::Record(record) => record
                .visible()
                .map(|(key, entry)| (key, entry.to_json()))
                .collect(),
            _ => self.to_string().into(),
        }
    }
}
