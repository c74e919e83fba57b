//! Decides when a program takes the place of replays.

use super::{LANES, Program, RecordingImager};
use crate::arith::{Context, PrimeField, Result};
use crate::groebner::lifting::Specialization;
use crate::groebner::lifting::sampler::Outcome;

/// Recording costs some dozens of replays.
const REPLAYS_BEFORE_RECORDING: usize = 300;

/// All lanes cost as much as one, so a long program needs more points at a time.
const STEPS_PER_POINT: usize = 30_000;

/// In a smaller field, too much is 0 by chance at the recorded point.
const LEAST_PRIME: u32 = 1 << 28;

pub struct Shortcut<'a> {
    /// It is used once.
    imager: Option<&'a RecordingImager<'a>>,
    replays: usize,
    program: Option<Program>,
    checked_in: Option<PrimeField>,
}

impl<'a> Shortcut<'a> {
    pub fn new(imager: Option<&'a RecordingImager<'a>>) -> Self {
        Shortcut {
            imager,
            replays: 0,
            program: None,
            checked_in: None,
        }
    }

    /// At each prime the program must first agree with a replay, at another point than the recorded one.
    pub fn program_for(
        &mut self,
        points: &[Specialization],
        replay: impl Fn(&Specialization, &Context) -> Outcome,
        ctx: &Context,
    ) -> Result<Option<&Program>> {
        let suits = |first: &&Specialization| {
            !first.parameters.is_empty()
                && first.field.prime() > LEAST_PRIME
                && points.iter().all(|point| point.field == first.field)
        };
        let Some(first) = points.first().filter(suits) else {
            return Ok(None);
        };
        self.replays += points.len();
        if let Some(imager) = self
            .imager
            .take_if(|_| self.replays > REPLAYS_BEFORE_RECORDING)
        {
            self.program = Program::record(imager, first, ctx)?;
            return Ok(None);
        }
        let pays =
            |program: &&Program| program.steps.len() <= STEPS_PER_POINT * points.len().min(LANES);
        let Some(program) = self.program.as_ref().filter(pays) else {
            return Ok(None);
        };
        if self.checked_in != Some(first.field) {
            let Some(image) = replay(first, ctx)? else {
                return Ok(None);
            };
            if program.run(&points[..1], ctx)? != [Some(image)] {
                self.program = None;
            }
            self.checked_in = Some(first.field);
        }
        Ok(self.program.as_ref())
    }
}
