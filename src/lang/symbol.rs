//! Interned names. Their numbers hold for the whole process, so that threads can share syntax trees.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

#[derive(Clone, Copy, Debug)]
pub struct Symbol(&'static Interned);

#[derive(Debug)]
struct Interned {
    index: usize,
    text: &'static str,
    namespace: &'static str,
}

impl Symbol {
    /// A name that the user's scripts share.
    pub fn new(text: &str) -> Self {
        Self::within("", text)
    }

    /// A file with walls has a namespace of its own, so that the same text there is another name.
    pub(super) fn within(namespace: &'static str, text: &str) -> Self {
        type Table = HashMap<&'static str, HashMap<&'static str, Symbol>>;
        static TABLE: LazyLock<Mutex<(usize, Table)>> = LazyLock::new(Mutex::default);
        let (count, table) = &mut *TABLE.lock().unwrap_or_else(PoisonError::into_inner);
        let names = table.entry(namespace).or_default();
        if let Some(symbol) = names.get(text) {
            return *symbol;
        }
        let symbol = Symbol(Box::leak(Box::new(Interned {
            index: *count,
            text: text.to_owned().leak(),
            namespace,
        })));
        *count += 1;
        names.insert(symbol.text(), symbol);
        symbol
    }

    /// Symbols are numbered from 0 with no gaps.
    #[inline]
    pub fn index(self) -> usize {
        self.0.index
    }

    pub fn text(self) -> &'static str {
        self.0.text
    }

    /// Empty for a shared name.
    pub(super) fn namespace(self) -> &'static str {
        self.0.namespace
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        self.index() == other.index()
    }
}

impl std::fmt::Display for Symbol {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.text())
    }
}
