//! Numbers and fields, and the error and context values that every kernel shares.

mod certainty;
mod checkpoint;
mod context;
mod error;
mod field;
mod fraction_sum;
pub mod growth;
mod integer;
mod prime_field;
mod product_tree;
mod progress;
mod race;
mod random;
mod random_integer;
mod rational;
mod reconstruction;
pub mod residue_rows;
mod stacks;

pub use certainty::{Certainty, WeakestStep};
pub use checkpoint::{Checkpoint, Share};
pub use context::Context;
pub use error::{Error, Result};
pub use field::{Field, Rationals};
pub use fraction_sum::{FractionSum, IntegerRow};
pub use integer::{Integer, MAX_INTEGER_BITS, integer_gcd, integer_lcm};
pub use prime_field::{PrimeField, Primes};
pub use product_tree::ProductTree;
pub use progress::{Progress, Stage};
pub use race::{Contestant, race};
pub use random::Random;
pub use rational::Rational;
pub use reconstruction::{
    ChineseRemainder, reconstruct_rational, short_fraction, shortest_word_fraction, small_rational,
};
pub use stacks::{fit_stacks, scaled_to_stack, stack_size};
