//! The arithmetic of one image as a straight-line program, which runs at many points at once.
//!
//! A replay of a small system spends its time on bookkeeping. A program has none, and lacks every operation that no
//! output needs.

mod lanes;
mod recorder;
mod shortcut;

pub use lanes::LANES;
pub use recorder::{Recorded, Recorder};
pub use shortcut::Shortcut;

use super::Specialization;
use crate::arith::{Context, Field, Integer, Result};
use lanes::{Lanes, Montgomery};

/// A longer computation has dense matrices, whose rows a replay takes several at a time already.
const MAX_OPERATIONS: usize = 1 << 20;

/// The values of an image from the parameters, by the steps of a replay; `None` if the point is unlucky.
pub type RecordingImager<'a> =
    dyn Fn(&Specialization<Recorder>, &Context) -> Result<Option<Vec<Recorded>>> + Sync + 'a;

/// On a tape an operand is the number of an earlier operation, and in a program that of a slot.
#[derive(Clone, Copy, Debug)]
enum Operation {
    Parameter(u32),
    Constant(u32),
    /// The first plus the product of the others.
    AddProduct([u32; 3]),
    Inverse(u32),
}

impl Operation {
    fn operands(&mut self) -> &mut [u32] {
        match self {
            Operation::AddProduct(operands) => operands,
            Operation::Inverse(operand) => std::slice::from_mut(operand),
            Operation::Parameter(_) | Operation::Constant(_) => &mut [],
        }
    }
}

pub struct Program {
    /// Each with the slot of its result.
    steps: Vec<(u32, Operation)>,
    constants: Vec<Integer>,
    slots: usize,
    outputs: Vec<u32>,
}

impl Program {
    /// `None` if the point is unlucky, or the program too long.
    fn record(
        imager: &RecordingImager,
        at: &Specialization,
        ctx: &Context,
    ) -> Result<Option<Self>> {
        let field = Recorder::new(at.field);
        let parameter = |(&value, index)| field.record(value, Operation::Parameter(index));
        let parameters = at.parameters.iter().zip(0..).map(parameter).collect();
        let point = Specialization { field, parameters };
        let outputs = ctx
            .attempt(MAX_OPERATIONS, |ctx| imager(&point, ctx))?
            .flatten();
        let tape = std::mem::take(&mut *point.field.tape());
        let outputs = outputs.filter(|_| !tape.is_full());
        Ok(outputs.map(|outputs| Self::new(tape.operations, tape.constants, &outputs)))
    }

    /// Goes backwards. A result has a slot from its last use up to its operation, so the slots stay in the cache.
    fn new(operations: Vec<Operation>, constants: Vec<Integer>, outputs: &[Recorded]) -> Self {
        let mut slot_of = vec![None; operations.len()];
        let (mut slots, mut free) = (0, Vec::new());
        let mut claim = |slot: &mut Option<u32>, free: &mut Vec<u32>| {
            *slot.get_or_insert_with(|| {
                free.pop().unwrap_or_else(|| {
                    slots += 1;
                    slots - 1
                })
            })
        };
        let output = |output: &Recorded| claim(&mut slot_of[output.source as usize], &mut free);
        let outputs = outputs.iter().map(output).collect();
        let mut steps = Vec::new();
        for (source, mut operation) in operations.into_iter().enumerate().rev() {
            let Some(target) = slot_of[source] else {
                continue;
            };
            free.push(target);
            for operand in operation.operands() {
                *operand = claim(&mut slot_of[*operand as usize], &mut free);
            }
            steps.push((target, operation));
        }
        steps.reverse();
        Program {
            steps,
            constants,
            slots: slots as usize,
            outputs,
        }
    }

    /// The outputs at up to `LANES` points modulo one odd prime; `None` where it would divide by 0.
    pub fn run(&self, points: &[Specialization], ctx: &Context) -> Result<Vec<Option<Vec<u32>>>> {
        ctx.spend(self.steps.len() * LANES)?;
        let field = points[0].field;
        let form = Montgomery::new(field);
        let mut slots: Vec<Lanes> = vec![[0; LANES]; self.slots];
        let mut has_failed = [false; LANES];
        let mut done = 0;
        loop {
            done += form.add_products(&self.steps[done..], &mut slots);
            let Some(&(target, operation)) = self.steps.get(done) else {
                break;
            };
            slots[target as usize] = match operation {
                Operation::Parameter(index) => std::array::from_fn(|lane| {
                    form.of(points[lane % points.len()].parameters[index as usize])
                }),
                Operation::Constant(index) => {
                    [form.of(field.integer(&self.constants[index as usize])); LANES]
                }
                Operation::Inverse(slot) => form.inverses(slots[slot as usize], &mut has_failed),
                Operation::AddProduct(_) => continue,
            };
            done += 1;
        }
        let image = |lane: usize| {
            let value = |&slot: &u32| form.residue(slots[slot as usize][lane]);
            (!has_failed[lane]).then(|| self.outputs.iter().map(value).collect())
        };
        Ok((0..points.len()).map(image).collect())
    }
}
