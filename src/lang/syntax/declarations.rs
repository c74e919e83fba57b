//! What the attributes above a proc declare.

use super::attributes;
use super::builder::{Builder, Pair};
use crate::lang::Result;

#[derive(Clone, Copy, Debug, Default)]
pub struct Declarations {
    /// `@offered`: other files may use it, though it has no help text.
    pub is_offered: bool,
    /// `static`: no other file may, though it has one.
    pub is_static: bool,
    pub space: Option<Space>,
    pub follows: Follows,
    /// `@fills_from(k)`, counted from 0.
    pub fills_from: Option<usize>,
}

/// `@in(..)`: the ring that a proc gets its arguments in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    /// The polynomials in the coordinates, under `dp`.
    Functions,
    /// The same under `ds`.
    Germs,
    /// The Weyl algebra with the derivations `Dx`, under `dp`.
    Operators,
    /// The ring of the arguments, as it was declared.
    GivenRing,
    /// The same, and it may be a quotient ring.
    QuotientRing,
}

/// `@follows(..)`: what the answer of a function depends on, beside its arguments. Each takes in those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Follows {
    #[default]
    Nothing,
    /// Which variables the ordering makes local.
    Locality,
    Ordering,
    /// The names and parameters of the ring too.
    Ring,
}

impl Follows {
    /// What its help says about that.
    pub fn sentence(self) -> Option<&'static str> {
        match self {
            Follows::Nothing => None,
            Follows::Locality => Some("Under a local ordering it works in the local ring."),
            Follows::Ordering => Some("It follows the ordering of the ring."),
            Follows::Ring => Some("It follows the declaration of the ring."),
        }
    }
}

impl Builder<'_> {
    pub(super) fn declarations(&self, pair: &Pair) -> Result<Declarations> {
        let mut declared = Declarations {
            is_static: pair.as_str().split_whitespace().next_back() == Some("static"),
            ..Declarations::default()
        };
        let refuse = |message: &str| Err(self.mistake(message, self.span(pair)));
        for (name, arguments) in attributes::split(pair.as_str()) {
            match (name, arguments.as_slice()) {
                ("offered", []) => declared.is_offered = true,
                ("in", ["functions"]) => declared.space = Some(Space::Functions),
                ("in", ["germs"]) => declared.space = Some(Space::Germs),
                ("in", ["operators"]) => declared.space = Some(Space::Operators),
                ("in", ["given_ring"]) => declared.space = Some(Space::GivenRing),
                ("in", ["quotient_ring"]) => declared.space = Some(Space::QuotientRing),
                ("in", _) => {
                    return refuse(
                        "`@in` takes functions, germs, operators, given_ring or quotient_ring",
                    );
                }
                ("follows", ["locality"]) => declared.follows = Follows::Locality,
                ("follows", ["ordering"]) => declared.follows = Follows::Ordering,
                ("follows", ["ring"]) => declared.follows = Follows::Ring,
                ("follows", _) => return refuse("`@follows` takes locality, ordering or ring"),
                ("fills_from", [position]) if self.source.is_library() => {
                    declared.fills_from = position
                        .parse()
                        .ok()
                        .and_then(|position: usize| position.checked_sub(1));
                }
                (_, [_, ..]) if attributes::HOOKS.contains(&name) && self.source.is_library() => {}
                _ => {
                    return refuse(&format!(
                        "`@{name}` cannot stand here; a proc takes `@offered`, `@in(..)` and `@follows(..)`"
                    ));
                }
            }
        }
        Ok(declared)
    }
}
