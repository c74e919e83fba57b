//! What a running computation has done so far, for whoever watches it.

/// Where the library is at work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stage {
    /// The function that the user called; empty in the user's own code.
    pub task: &'static str,
    /// The innermost library proc below it, if there is one.
    pub step: &'static str,
}

/// The state of a standard basis as a step of F4 begins.
#[derive(Clone, Copy, Debug)]
pub struct BasisStep {
    pub degree: i64,
    pub elements: usize,
    pub pairs: usize,
}

/// Several threads share it, and the latest to report is the one shown.
#[derive(Clone, Copy, Debug, Default)]
pub struct Progress {
    pub stage: Stage,
    /// The results in prime fields that the task has finished.
    pub images: usize,
    pub basis: Option<BasisStep>,
}

impl Progress {
    pub fn enter(&mut self, stage: Stage) {
        if stage.task != self.stage.task {
            self.images = 0;
        }
        (self.stage, self.basis) = (stage, None);
    }

    pub fn finish_image(&mut self) {
        (self.images, self.basis) = (self.images + 1, None);
    }

    pub fn begin_basis_step(&mut self, degree: i64, elements: usize, pairs: usize) {
        self.basis = Some(BasisStep {
            degree,
            elements,
            pairs,
        });
    }
}
