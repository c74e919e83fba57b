//! The top-level state as `save` reads it, and as `load` hands it back.

use super::Interpreter;
use super::binding::Binding;
use crate::lang::{Library, Symbol, Type, Value};
use crate::poly::Ring;

pub struct NamedValue<'a> {
    pub symbol: Symbol,
    /// The ring that it was bound in.
    pub ring: Option<&'a Ring>,
    pub declared: Type,
    pub value: &'a Value,
}

pub struct RestoredName {
    pub symbol: Symbol,
    pub ring: Option<Ring>,
    pub declared: Type,
    pub value: Value,
}

#[derive(Default)]
pub struct Restored {
    /// They replace all that their names held. Of those for one name, the latest comes first.
    pub names: Vec<RestoredName>,
    /// They live in new rings, and hide nothing outside them.
    pub residents: Vec<RestoredName>,
    /// Each with the function that made it.
    pub results: Vec<(Value, String)>,
    /// By namespace.
    pub singular_libraries: Vec<(&'static str, Vec<&'static str>)>,
    pub ring: Option<Ring>,
    pub has_quotients: bool,
}

impl Interpreter {
    pub(in crate::lang) fn library(&self) -> &Library {
        &self.library
    }

    /// Those of all files, in the order of their names, and for each name the latest first.
    pub(in crate::lang) fn named_values(&self) -> Vec<NamedValue<'_>> {
        let mut all = Vec::new();
        for (symbol, latest) in self.top_level_bindings() {
            let bound = latest.chain().filter(|binding| binding.is_bound());
            all.extend(bound.map(|binding| NamedValue {
                symbol,
                ring: binding.ring(),
                declared: binding.declared,
                value: binding.value(),
            }));
        }
        all.sort_by_key(|named| named.symbol.text());
        all
    }

    /// The function whose presenter shows the value.
    pub(in crate::lang) fn maker_of(&self, value: &Value) -> Option<&'static str> {
        let maker = self.presenters.of(value);
        maker.filter(|maker| self.library.has_hook("shows", maker))
    }

    pub(in crate::lang) fn singular_libraries(&self, namespace: &str) -> Vec<String> {
        let names = self.wrapped.get(namespace).into_iter().flatten();
        names.map(|name| name.to_string()).collect()
    }

    /// For rings that were not declared here.
    pub(in crate::lang) fn expect_quotients(&mut self, has_quotients: bool) {
        self.has_quotients |= has_quotients;
    }

    pub(in crate::lang) fn take_over(&mut self, restored: Restored) {
        self.expect_quotients(restored.has_quotients);
        for (namespace, libraries) in restored.singular_libraries {
            self.bring_in(namespace, libraries);
        }
        for (value, maker) in &restored.results {
            self.note_result(Symbol::new(maker).text(), value);
        }
        for name in &restored.names {
            *self.top_level_binding(name.symbol) = Binding::default();
        }
        for name in restored.names.into_iter().rev() {
            let binding = self.top_level_binding(name.symbol);
            binding.push_latest(name.value, name.declared, name.ring);
        }
        for name in restored.residents {
            let binding = self.top_level_binding(name.symbol);
            binding.push_earliest(name.value, name.declared, name.ring);
        }
        if let Some(ring) = restored.ring {
            self.set_ring(ring);
        }
    }
}
