//! The value of a name, which grows at a cost in proportion to what is added.
//!
//! A list or string grows in place. The terms of a polynomial are sorted, so its summands wait until it is read.
//! So do the entries that are put at the front of a list.

use crate::lang::operators::summand;
use crate::lang::{Operator, Value};
use crate::poly::{Poly, TermSum};
use std::sync::{Arc, OnceLock};

/// A summand waits only if the polynomial is this many times longer. Otherwise merging the two is cheaper.
const LENGTH_RATIO: usize = 16;

#[derive(Clone, Default)]
pub struct Content {
    /// The value, apart from what is waiting.
    start: Value,
    /// Only if `start` is a `poly` or a list.
    waiting: Option<Arc<Waiting>>,
}

#[derive(Clone, Default)]
struct Waiting {
    summands: Vec<Arc<Poly>>,
    /// Their length together, in which a zero counts as a term.
    length: usize,
    /// The entries before those of a list, the last first.
    front: Vec<Value>,
    /// The whole value, once it has been read.
    total: OnceLock<Value>,
}

impl Waiting {
    #[cold]
    fn added_to<'a>(&'a self, start: &'a Value) -> &'a Value {
        self.total.get_or_init(|| match start {
            Value::Poly(start) => {
                let mut sum = TermSum::new(start.ring());
                self.summands.iter().for_each(|summand| sum.add(summand));
                (&**start + &sum.finish()).into()
            }
            Value::List(entries) => {
                Value::list(self.front.iter().rev().chain(entries.iter()).cloned())
            }
            _ => start.clone(),
        })
    }
}

impl From<Value> for Content {
    #[inline]
    fn from(start: Value) -> Self {
        Content {
            start,
            waiting: None,
        }
    }
}

impl Content {
    #[inline]
    pub fn value(&self) -> &Value {
        match &self.waiting {
            None => &self.start,
            Some(waiting) => waiting.added_to(&self.start),
        }
    }

    #[inline]
    pub fn value_mut(&mut self) -> &mut Value {
        self.settle();
        &mut self.start
    }

    #[inline]
    fn settle(&mut self) {
        if self.waiting.is_some() {
            *self = self.value().clone().into();
        }
    }

    #[inline]
    pub fn is_nothing(&self) -> bool {
        self.start.is_nothing()
    }

    pub fn is_list(&self) -> bool {
        matches!(self.start, Value::List(_))
    }

    #[inline]
    pub fn small_int(&self) -> Option<i64> {
        match self.start {
            Value::Int(value) => Some(value),
            _ => None,
        }
    }

    /// Whether [`Self::try_adding`] stands a chance.
    #[inline]
    pub fn can_grow(&self) -> bool {
        match &self.start {
            Value::List(_) | Value::String(_) => true,
            Value::Poly(poly) => poly.len() >= LENGTH_RATIO,
            _ => false,
        }
    }

    /// Applies each operator with its term, if all that takes no copy and keeps the type. If not, nothing changes.
    /// In the sum, the value itself stands after `place` of the terms.
    pub fn try_adding(&mut self, terms: &[(Operator, Value)], place: usize) -> bool {
        self.settle_if_read();
        match (&self.start, terms) {
            (Value::Poly(_), _) => self.try_deferring(terms),
            (Value::List(_), [(Operator::Add, Value::List(entries))]) if place == 1 => {
                self.insert(0, entries);
                true
            }
            _ => place == 0 && self.start.try_joining(terms),
        }
    }

    fn settle_if_read(&mut self) {
        let waiting = self.waiting.as_ref();
        if waiting.is_some_and(|waiting| waiting.total.get().is_some()) {
            self.settle();
        }
    }

    /// The length of a list.
    pub fn count(&self) -> usize {
        let waiting = self
            .waiting
            .as_ref()
            .map_or(0, |waiting| waiting.front.len());
        waiting + self.start.elements().map_or(0, |entries| entries.len())
    }

    /// Puts entries into a list, after `position` of its own.
    pub fn insert(&mut self, mut position: usize, new: &[Value]) {
        self.settle_if_read();
        if position == 0 && self.count() >= LENGTH_RATIO {
            let waiting = Arc::make_mut(self.waiting.get_or_insert_default());
            return waiting.front.extend(new.iter().rev().cloned());
        }
        let waiting = self
            .waiting
            .as_ref()
            .map_or(0, |waiting| waiting.front.len());
        match position.checked_sub(waiting) {
            Some(inside) => position = inside,
            None => self.settle(),
        }
        if let Value::List(entries) = &mut self.start {
            Arc::make_mut(entries).splice(position..position, new.iter().cloned());
        }
    }

    fn try_deferring(&mut self, terms: &[(Operator, Value)]) -> bool {
        let Value::Poly(start) = &self.start else {
            return false;
        };
        let short_summand = |(operator, term): &(Operator, Value)| {
            summand(start.ring(), *operator, term)
                .filter(|summand| summand.len() * LENGTH_RATIO <= start.len())
        };
        let Some(summands) = terms.iter().map(short_summand).collect::<Option<Vec<_>>>() else {
            return false;
        };
        let waiting = Arc::make_mut(self.waiting.get_or_insert_default());
        for summand in summands {
            waiting.length += summand.len().max(1);
            waiting.summands.push(summand);
        }
        // This bounds the memory, and spreads the cost of a merge over as many new terms.
        if waiting.length > start.len() {
            self.settle();
        }
        true
    }
}
