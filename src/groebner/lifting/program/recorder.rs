//! A prime field that writes down the arithmetic that is done in it.

use super::{MAX_OPERATIONS, Operation};
use crate::arith::{Field, Integer, PrimeField};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A residue, and the number of the operation that gave it.
#[derive(Clone, Copy, Debug)]
pub struct Recorded {
    value: u32,
    pub(super) source: u32,
}

impl PartialEq for Recorded {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl Eq for Recorded {}

impl std::hash::Hash for Recorded {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.value.hash(state);
    }
}

const ZERO: Recorded = Recorded {
    value: 0,
    source: 0,
};
const ONE: Recorded = Recorded {
    value: 1,
    source: 1,
};

#[derive(Debug, Default)]
pub(super) struct Tape {
    pub operations: Vec<Operation>,
    pub constants: Vec<Integer>,
    sources: HashMap<Integer, u32>,
}

/// Whatever is 0 at the recorded point is taken to be 0 everywhere.
#[derive(Clone, Debug)]
pub struct Recorder {
    field: PrimeField,
    minus_one: Recorded,
    tape: Arc<Mutex<Tape>>,
}

impl PartialEq for Recorder {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.tape, &other.tape)
    }
}

impl Tape {
    pub fn is_full(&self) -> bool {
        self.operations.len() == MAX_OPERATIONS
    }

    /// A full tape takes no more, and is of no use.
    fn push(&mut self, operation: Operation) -> u32 {
        if !self.is_full() {
            self.operations.push(operation);
        }
        self.operations.len() as u32 - 1
    }

    fn constant(&mut self, value: &Integer) -> u32 {
        if let Some(&source) = self.sources.get(value) {
            return source;
        }
        let source = self.push(Operation::Constant(self.constants.len() as u32));
        self.constants.push(value.clone());
        self.sources.insert(value.clone(), source);
        source
    }
}

impl Recorder {
    pub(super) fn new(field: PrimeField) -> Self {
        let mut tape = Tape::default();
        let [_, _, source] = [0, 1, -1].map(|value: i64| tape.constant(&value.into()));
        let value = field.int(-1);
        Recorder {
            field,
            minus_one: Recorded { value, source },
            tape: Arc::new(Mutex::new(tape)),
        }
    }

    pub(super) fn tape(&self) -> MutexGuard<'_, Tape> {
        self.tape.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn record(&self, value: u32, operation: Operation) -> Recorded {
        if value == 0 {
            return ZERO;
        }
        let source = self.tape().push(operation);
        Recorded { value, source }
    }

    fn sum_with_product(&self, sum: Recorded, a: Recorded, b: Recorded) -> Recorded {
        match [sum, a, b].map(|operand| operand.source) {
            [_, 0, _] | [_, _, 0] => sum,
            [0, 1, _] => b,
            [0, _, 1] => a,
            sources => {
                let mut value = sum.value;
                self.field.add_product(&mut value, &a.value, &b.value);
                self.record(value, Operation::AddProduct(sources))
            }
        }
    }
}

impl Field for Recorder {
    type Element = Recorded;

    fn characteristic(&self) -> u32 {
        self.field.prime()
    }

    fn zero(&self) -> Recorded {
        ZERO
    }

    fn int(&self, value: i64) -> Recorded {
        self.integer(&value.into())
    }

    fn integer(&self, value: &Integer) -> Recorded {
        Recorded {
            value: self.field.integer(value),
            source: self.tape().constant(value),
        }
    }

    fn is_zero(&self, a: &Recorded) -> bool {
        a.value == 0
    }

    fn add(&self, a: &Recorded, b: &Recorded) -> Recorded {
        self.sum_with_product(*a, *b, ONE)
    }

    fn neg(&self, a: &Recorded) -> Recorded {
        self.mul(a, &self.minus_one)
    }

    fn mul(&self, a: &Recorded, b: &Recorded) -> Recorded {
        self.sum_with_product(ZERO, *a, *b)
    }

    fn add_product(&self, sum: &mut Recorded, a: &Recorded, b: &Recorded) {
        *sum = self.sum_with_product(*sum, *a, *b);
    }

    fn inverse(&self, a: &Recorded) -> Option<Recorded> {
        if a.source == ONE.source {
            return Some(ONE);
        }
        let value = self.field.inverse(&a.value)?;
        Some(self.record(value, Operation::Inverse(a.source)))
    }
}
