//! Minimal graded free resolutions over a polynomial ring, from Schreyer's.
//!
//! The leading terms of a standard basis give those of every later level: the `frame`. Filling it in takes only
//! reductions. The ranks of its constant entries then give the Betti numbers, and `minimal` cancels those entries.

mod frame;
mod minimal;
mod multiples;
mod schreyer;

pub use frame::minimal_multipliers;
pub use schreyer::{Detail, schreyer_relations};

use super::elimination::Eliminate;
use super::setting::Setting;
use super::solver::{Algorithm, solve};
use super::vectors::SparseVector;
use super::workspace::{Element, Rearrangement, Workspace};
use crate::arith::{Context, Result};
use crate::poly::{Exponent, Ring};
use frame::Frame;
use minimal::Role;

/// What to resolve, and how far.
pub struct Request<'a> {
    pub ring: &'a Ring,
    /// Graded, with no negative degree.
    pub setting: &'a Setting,
    /// Homogeneous.
    pub generators: &'a [SparseVector],
    /// The most levels that are wanted; at least 1.
    pub length: usize,
    /// Whether the first level is all the generators, even if some are redundant.
    pub keeps_generators: bool,
}

/// The generators of each level, with an empty output before each level. Those of the first are unit vectors
/// that name the given generators. With `only_degrees` each level is one output, whose support lists its degrees.
struct Resolve<'a> {
    request: &'a Request<'a>,
    only_degrees: bool,
}

impl Algorithm for Resolve<'_> {
    fn run<F: Eliminate>(
        &self,
        inputs: &[Element],
        workspace: &mut Workspace<F>,
        ctx: &Context,
    ) -> Result<Vec<Element>> {
        let Request {
            setting,
            length,
            keeps_generators,
            ..
        } = *self.request;
        let frame = Frame::new(setting, inputs, length.saturating_add(1), workspace, ctx)?;
        let roles = frame.roles(keeps_generators, workspace, ctx)?;
        let (stride, mut outputs) = (setting.nvars + 1, Vec::new());
        let register = workspace.rearrange(0, Rearrangement::Select(Vec::new()));
        let marker = |support| Element {
            support,
            stride,
            register,
        };
        for (place, level) in frame.levels.iter().enumerate().take(length) {
            let kept = (0..level.degrees.len()).filter(|&index| roles[place][index] == Role::Kept);
            if self.only_degrees {
                outputs.push(marker(
                    kept.map(|index| level.degrees[index] as Exponent).collect(),
                ));
                continue;
            }
            outputs.push(marker(Vec::new()));
            if place > 0 {
                outputs.extend(frame.minimal_map(place, &roles, workspace, ctx)?);
                continue;
            }
            for index in kept.map(|index| index - level.leads.len()) {
                let last = inputs[index].terms().len() as u32 - 1;
                outputs.push(Element {
                    support: [vec![0; setting.nvars], vec![index as Exponent]].concat(),
                    stride,
                    register: workspace
                        .rearrange(inputs[index].register, Rearrangement::Select(vec![last])),
                });
            }
        }
        Ok(outputs)
    }

    fn has_coefficients(&self) -> bool {
        !self.only_degrees
    }
}

impl Request<'_> {
    /// Each generator with a 1 in a further component, which is the coefficient that tracks it.
    fn tracked(&self) -> Vec<SparseVector> {
        let tracker = [(self.setting.rank, self.ring.one())];
        let track = |generator: &SparseVector| [generator.as_slice(), &tracker].concat();
        self.generators.iter().map(track).collect()
    }

    /// The generators of each level, of which the first are among those given. No level is empty.
    pub fn resolution(&self, ctx: &Context) -> Result<Vec<Vec<SparseVector>>> {
        if self.generators.is_empty() {
            return Ok(Vec::new());
        }
        let algorithm = Resolve {
            request: self,
            only_degrees: false,
        };
        let outputs =
            solve(&algorithm, self.ring, &self.tracked(), ctx)?.into_sparse_vectors(self.ring);
        let mut levels: Vec<Vec<SparseVector>> = Vec::new();
        for output in outputs {
            match (output.first(), levels.as_mut_slice()) {
                (Some(&(index, _)), [first]) => first.push(self.generators[index].clone()),
                (Some(_), [.., last]) => last.push(output),
                _ => levels.push(Vec::new()),
            }
        }
        levels.retain(|level| !level.is_empty());
        Ok(levels)
    }

    /// The degrees of those generators. No map is minimised for them, and nothing is lifted.
    pub fn degrees(&self, ctx: &Context) -> Result<Vec<Vec<i64>>> {
        if self.generators.is_empty() {
            return Ok(Vec::new());
        }
        let algorithm = Resolve {
            request: self,
            only_degrees: true,
        };
        let levels = solve(&algorithm, self.ring, &self.tracked(), ctx)?.supports;
        let levels = levels.iter().filter(|level| !level.is_empty());
        Ok(levels
            .map(|level| level.iter().map(|&degree| degree.into()).collect())
            .collect())
    }
}
