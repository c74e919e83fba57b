//! Built-in functions.

use super::{Call, Follows, Result, Value};
use std::ops::RangeInclusive;

/// The upper end of an arity with no limit: `1..=MANY`.
pub const MANY: usize = usize::MAX;

#[derive(Debug)]
pub struct Builtin {
    pub name: &'static str,
    /// A line `name(arguments)`, what it gives, and an example: `> input` lines, each followed by its output.
    pub help: &'static str,
    pub(super) arity: RangeInclusive<usize>,
    pub(super) run: fn(&mut Call) -> Result<Value>,
    pub(super) is_public: bool,
    pub(super) needs_brackets: bool,
    pub(super) has_source_ring: bool,
    pub(super) has_presenter: bool,
    pub(super) follows: Follows,
    pub(super) takes_representatives: bool,
    pub(super) gives_way: bool,
}

impl Builtin {
    pub const fn new(
        name: &'static str,
        arity: RangeInclusive<usize>,
        run: fn(&mut Call) -> Result<Value>,
        help: &'static str,
    ) -> Self {
        Builtin {
            name,
            help,
            arity,
            run,
            is_public: true,
            needs_brackets: true,
            has_source_ring: false,
            has_presenter: false,
            follows: Follows::Nothing,
            takes_representatives: false,
            gives_way: false,
        }
    }

    /// Only `stdlib/` sees it.
    pub const fn library_only(self) -> Self {
        Builtin {
            is_public: false,
            ..self
        }
    }

    /// Its results show through the library proc with `@shows(NAME)`.
    pub const fn with_presenter(self) -> Self {
        Builtin {
            has_presenter: true,
            ..self
        }
    }

    /// What its answer depends on beside its arguments, as `@follows` declares for a proc.
    pub const fn following(self, follows: Follows) -> Self {
        Builtin { follows, ..self }
    }

    /// In a quotient ring it works on the polynomials as they stand. Any other built-in refuses them, unless the
    /// library has a proc with `@in_quotient(NAME)`.
    pub const fn on_representatives(self) -> Self {
        Builtin {
            takes_representatives: true,
            ..self
        }
    }

    /// Older scripts may have its name as their own: `defined` does not count it, and a short monomial comes first.
    pub const fn giving_way(self) -> Self {
        Builtin {
            gives_way: true,
            ..self
        }
    }

    /// Its name alone calls it, as with `basering`.
    pub const fn without_brackets(self) -> Self {
        Builtin {
            needs_brackets: false,
            ..self
        }
    }

    /// Its first argument is a ring, in which the names in the others are looked up, as in `imap(r, f)`.
    pub const fn with_source_ring(self) -> Self {
        Builtin {
            has_source_ring: true,
            ..self
        }
    }
}
