//! Showing, comparing and freeing a value recurse into it, so its depth has a limit.

use super::{Capture, Value};
use crate::arith::scaled_to_stack;
use crate::lang::{Error, Result};

const MAX_VALUE_DEPTH: usize = 100_000;
/// Values do not know their depth. Only repeated assignments can make one deep, and one in so many is measured.
const INTERVAL: usize = 65_521;
/// How many entries a measurement may visit.
const EFFORT: usize = 16 * MAX_VALUE_DEPTH;

#[derive(Clone, Copy, Default)]
pub struct DepthGauge {
    assignments: usize,
}

impl DepthGauge {
    /// Called with each value that is assigned.
    #[inline]
    pub fn watch(&mut self, value: &Value) -> Result<()> {
        if !matches!(value, Value::List(_) | Value::Record(_) | Value::Proc(_)) {
            return Ok(());
        }
        self.assignments += 1;
        if self.assignments < scaled_to_stack(INTERVAL) {
            return Ok(());
        }
        self.assignments = 0;
        if is_too_deep(value, max_depth(), &mut scaled_to_stack(EFFORT)) {
            return Err(too_deep());
        }
        Ok(())
    }

    pub fn watch_all(&mut self, values: &[Value]) -> Result<()> {
        values.iter().try_for_each(|value| self.watch(value))
    }
}

fn max_depth() -> usize {
    scaled_to_stack(MAX_VALUE_DEPTH)
}

pub fn check_depth(depth: usize) -> Result<()> {
    if depth > max_depth() {
        return Err(too_deep());
    }
    Ok(())
}

fn too_deep() -> Error {
    Error::new(format!(
        "lists, records and procs nest deeper than the limit of {}",
        max_depth()
    ))
}

fn is_too_deep(value: &Value, allowed: usize, effort: &mut usize) -> bool {
    let parts: &mut dyn Iterator<Item = &Value> = match value {
        Value::List(entries) => &mut entries.iter(),
        Value::Record(record) => &mut record.fields.values(),
        Value::Proc(closure) => &mut closure.captured.iter().filter_map(|capture| match capture {
            Capture::Local(value) | Capture::TopLevel(value) => Some(value),
            Capture::Absent => None,
        }),
        _ => return false,
    };
    for part in parts {
        if *effort == 0 {
            break;
        }
        *effort -= 1;
        if allowed == 0 || is_too_deep(part, allowed - 1, effort) {
            return true;
        }
    }
    false
}
