//! The blocks that an ordering is declared in.

use crate::arith::{Error, Result};
use std::fmt::{self, Display, Formatter};

/// Weights times exponents then stay far from overflow.
const MAX_WEIGHT: i64 = 1 << 24;

/// One block of a declaration, such as `dp(2)`, `wp(7,3)`, `a(1,0)` or `C`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    pub name: String,
    pub arguments: Vec<i64>,
}

impl Block {
    pub fn new(name: &str, arguments: &[i64]) -> Self {
        Block {
            name: name.to_owned(),
            arguments: arguments.to_vec(),
        }
    }

    /// The number of variables that the block takes; `None` if it is left open.
    pub(super) fn size(&self) -> Result<Option<usize>> {
        let (name, arguments) = (self.name.as_str(), self.arguments.as_slice());
        if arguments
            .iter()
            .any(|weight| !(-MAX_WEIGHT..=MAX_WEIGHT).contains(weight))
        {
            return Err(Error::invalid(format!(
                "a weight of an ordering may not exceed {MAX_WEIGHT}"
            )));
        }
        let refuse = |wanted: &str| {
            Err(Error::invalid(format!(
                "the ordering {name} takes {wanted}"
            )))
        };
        match (name, arguments) {
            ("lp" | "rp" | "ip" | "dp" | "Dp" | "ls" | "ds" | "Ds", []) => Ok(None),
            ("lp" | "rp" | "ip" | "dp" | "Dp" | "ls" | "ds" | "Ds", &[size]) if size > 0 => {
                Ok(Some(size as usize))
            }
            ("lp" | "rp" | "ip" | "dp" | "Dp" | "ls" | "ds" | "Ds", _) => {
                refuse("one positive number of variables")
            }
            ("wp" | "Wp" | "ws" | "Ws" | "a" | "M", []) => refuse("weights in brackets"),
            ("wp" | "Wp" | "ws" | "Ws", _) => Ok(Some(arguments.len())),
            ("M", _) if arguments.len().isqrt().pow(2) == arguments.len() => {
                Ok(Some(arguments.len().isqrt()))
            }
            ("M", _) => refuse("the entries of a square matrix"),
            ("a", _) | ("c" | "C", []) => Ok(Some(0)),
            ("c" | "C", _) => refuse("no arguments"),
            _ => Err(Error::invalid(format!(
                "unknown ordering {name}; use lp rp dp Dp wp Wp ls ds Ds ws Ws a M c C"
            ))),
        }
    }
}

impl Display for Block {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if self.arguments.is_empty() {
            return write!(out, "{}", self.name);
        }
        let arguments: Vec<String> = self.arguments.iter().map(i64::to_string).collect();
        write!(out, "{}({})", self.name, arguments.join(","))
    }
}
