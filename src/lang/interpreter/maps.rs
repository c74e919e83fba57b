//! `map f = r, g, h;`: the record {source, images}, which the library's `image_under_map` applies.

use super::Interpreter;
use crate::lang::{Error, Record, RecordKind, Result, Transfer, Type, Value};

impl Interpreter {
    /// The map into the current ring that a comma list stands for. With no values it is zero on that ring.
    pub(super) fn new_map(&mut self, mut values: Vec<Value>) -> Result<Value> {
        if let [only] = values.as_slice()
            && only.is_map()
        {
            return Ok(values.swap_remove(0));
        }
        let target = self.require_ring()?.clone();
        let source = match values.first() {
            None => target.clone().into(),
            Some(Value::Ring(_)) => values.remove(0),
            Some(_) => {
                return Err(Error::new(
                    "a map takes its source ring and then the images of the variables, as in `map f = r, y, x;`",
                ));
            }
        };
        let images = self.fill(Type::Ideal, values)?;
        let images = images.moved(&target, Transfer::Inclusion, &self.ctx)?;
        Ok(Record::new(
            Some(RecordKind::MAP),
            [("source", source), ("images", images)],
        )
        .into())
    }
}
