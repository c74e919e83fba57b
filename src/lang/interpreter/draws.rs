//! Random numbers. The library has its own, which depend on the arguments of the user's call and on nothing else.

use super::Interpreter;
use crate::arith::{Certainty, Random};
use crate::lang::modular::seeded_with;
use crate::lang::{Result, Value};

#[derive(Clone)]
pub struct Draws {
    user: Random,
    library: LibraryDraws,
}

/// Few calls draw at all, so the arguments are hashed only then.
#[derive(Clone, Default)]
pub struct LibraryDraws {
    arguments: Vec<Value>,
    random: Option<Random>,
}

impl Default for Draws {
    fn default() -> Self {
        Draws {
            user: Random::new(0),
            library: LibraryDraws::default(),
        }
    }
}

impl Draws {
    /// Starts the library's numbers for a call, and gives those of the call around it.
    pub fn begin(&mut self, arguments: &[Value]) -> LibraryDraws {
        let fresh = LibraryDraws {
            arguments: arguments.to_vec(),
            random: None,
        };
        std::mem::replace(&mut self.library, fresh)
    }

    pub fn resume(&mut self, outer: LibraryDraws) {
        self.library = outer;
    }
}

impl Interpreter {
    /// The generator of the running code.
    pub fn random(&mut self) -> Result<&mut Random> {
        if !self.in_library() {
            return Ok(self.user_random());
        }
        // Under --certify the library checks what it draws.
        if !self.ctx.certifies() {
            self.ctx.weakest_step.note(Certainty::Confirmed);
        }
        let LibraryDraws { arguments, random } = &mut self.draws.library;
        Ok(match random {
            Some(random) => random,
            None => random.insert(seeded_with(arguments, &self.ctx)?),
        })
    }

    /// For the functions whose job is to draw for the user.
    pub fn user_random(&mut self) -> &mut Random {
        &mut self.draws.user
    }
}
