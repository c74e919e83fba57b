//! How sure the results of a run are.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// From the surest down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    Proved,
    /// It rests on a random choice, and is wrong with a tiny probability.
    Confirmed,
    Guessed,
}

impl Certainty {
    pub fn name(self) -> &'static str {
        match self {
            Certainty::Proved => "proved",
            Certainty::Confirmed => "confirmed",
            Certainty::Guessed => "guessed",
        }
    }
}

/// The least sure step so far. Any later value may depend on it, through a name, a branch or a remembered basis.
/// Clones share it.
#[derive(Clone, Default)]
pub struct WeakestStep(Arc<AtomicU8>);

impl WeakestStep {
    pub fn note(&self, certainty: Certainty) {
        self.0.fetch_max(certainty as u8, Relaxed);
    }

    pub fn certainty(&self) -> Certainty {
        match self.0.load(Relaxed) {
            0 => Certainty::Proved,
            1 => Certainty::Confirmed,
            _ => Certainty::Guessed,
        }
    }
}
