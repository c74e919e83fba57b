//! Interned names. Their numbers hold for the whole process, so that threads can share syntax trees.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

#[derive(Clone, Copy, Debug)]
pub struct Symbol(&'static (usize, &'static str));

impl Symbol {
    pub fn new(text: &str) -> Self {
        static TABLE: LazyLock<Mutex<HashMap<&'static str, Symbol>>> =
            LazyLock::new(Mutex::default);
        let mut table = TABLE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(symbol) = table.get(text) {
            return *symbol;
        }
        let text: &'static str = text.to_owned().leak();
        let symbol = Symbol(Box::leak(Box::new((table.len(), text))));
        table.insert(text, symbol);
        symbol
    }

    /// Symbols are numbered from 0 with no gaps.
    #[inline]
    pub fn index(self) -> usize {
        self.0.0
    }

    pub fn text(self) -> &'static str {
        self.0.1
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
