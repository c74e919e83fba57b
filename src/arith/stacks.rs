//! The stack of every thread that may recurse deeply.
//!
//! Only the part that recursion reaches takes memory, but all of it counts against `ulimit -v`.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const LARGEST: usize = 512 << 20;
/// The deepest expression that the parsers accept must fit.
const SMALLEST: usize = 24 << 20;
/// A thread that computes may wait for two routes of a race.
const STACKS_PER_THREAD: usize = 3;

static SIZE: AtomicUsize = AtomicUsize::new(LARGEST);

pub fn stack_size() -> usize {
    SIZE.load(Relaxed)
}

/// A limit on depth that the largest stack bears, in proportion to the present one.
pub fn scaled_to_stack(depth: usize) -> usize {
    depth * (stack_size() >> 20) / (LARGEST >> 20)
}

/// Keeps the stacks to about a third of an address space. Gives how many of the threads then fit.
pub fn fit_stacks(address_space: usize, threads: usize) -> usize {
    let (size, threads) = plan(address_space / 3, threads);
    SIZE.store(size, Relaxed);
    threads
}

/// One more stack is that of the prompt.
fn plan(budget: usize, threads: usize) -> (usize, usize) {
    let fitting = (budget / SMALLEST).saturating_sub(1) / STACKS_PER_THREAD;
    let threads = threads.min(fitting).max(1);
    let size = budget / (STACKS_PER_THREAD * threads + 1);
    (size.clamp(SMALLEST, LARGEST) >> 20 << 20, threads)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_stacks_stay_within_their_budget() {
        for budget in [100 << 20, 333 << 20, 4 << 30, 1 << 40] {
            for wanted in [1, 2, 64, 1024] {
                let (size, threads) = plan(budget, wanted);
                assert!((1..=wanted).contains(&threads));
                assert!(size * (STACKS_PER_THREAD * threads + 1) <= budget);
            }
        }
        assert_eq!(plan(1 << 40, 64), (LARGEST, 64));
    }
}
