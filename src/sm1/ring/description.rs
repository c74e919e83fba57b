//! A ring as Kan shows it: by its definition, and by the variables and the order that it has there.

use super::{COMPONENT, KanRing};
use crate::arith::{Field, Integer};
use crate::sm1::object::Object;
use crate::sm1::order::Order;

/// A variable of the ring as Kan lays it out.
pub struct Slot {
    pub name: String,
    /// `None` for `H`, `E` and `PAD`, which no polynomial here holds.
    pub index: Option<usize>,
}

impl KanRing {
    /// `e_`, one half of the variables, `H`, `E`, the other half and `h`. Exponents are exchanged in this order.
    pub fn slots(&self) -> Vec<Slot> {
        let own = |index: usize| Slot {
            name: self.terms().names()[index].clone(),
            index: Some(index),
        };
        let unused = |name: &str| Slot {
            name: name.to_owned(),
            index: None,
        };
        let h = self.homogenizer();
        let mut slots: Vec<Slot> = (0..=h / 2).map(own).collect();
        slots.extend(self.spelling().unused.iter().map(|name| unused(name)));
        slots.extend((h / 2 + 1..h).map(own));
        if h.is_multiple_of(2) {
            slots.push(unused("PAD"));
        }
        slots.push(own(h));
        slots
    }

    /// One weight for each slot.
    pub fn laid_out(&self, row: &[i64]) -> Vec<i64> {
        let weight = |slot: &Slot| slot.index.map_or(0, |index| row[index]);
        self.slots().iter().map(weight).collect()
    }

    /// All rows of the order, on the slots.
    pub fn order_matrix(&self) -> Vec<Vec<i64>> {
        let last = self.slots().len() - 1;
        let single = |place: usize, weight: i64| {
            let mut row = vec![0; last + 1];
            row[place] = weight;
            row
        };
        let leading = self.leading_rows();
        let mut rows: Vec<Vec<i64>> = leading.iter().map(|row| self.laid_out(row)).collect();
        let degree = (0..=last).map(|place| (0 < place && place < last).into());
        rows.extend([single(COMPONENT, 1), degree.collect()]);
        rows.extend((2..last).rev().map(|place| single(place, -1)));
        rows.push(single(last, 1));
        rows
    }

    /// The variables, the order and the shifts as pairs of a key and a value: once for the declared variables, their
    /// derivations and `h`, and once for all slots.
    pub fn structure(&self) -> Object {
        let (slots, matrix) = (self.slots(), self.order_matrix());
        let big = |&value: &i64| Object::from(Integer::from(value));
        let describe = |is_shown: &dyn Fn(&Slot) -> bool| {
            let pairs = |row: &Vec<i64>| -> Vec<Object> {
                let shown = slots.iter().zip(row);
                let shown = shown.filter(|(slot, weight)| is_shown(slot) && **weight != 0);
                let pair = |(slot, weight): (&Slot, _)| [slot.name.as_str().into(), big(weight)];
                shown.flat_map(pair).collect()
            };
            let rows = matrix.iter().map(pairs).filter(|row| !row.is_empty());
            let names = slots.iter().filter(|slot| is_shown(slot));
            let shifts = self.shifts().iter();
            let shifts = shifts.map(|row| Object::list(row.iter().map(big)));
            let fields = [
                ("degreeShift", Object::list(shifts)),
                ("v", Object::list(names.map(|slot| slot.name.as_str()))),
                ("order", Object::list(rows.map(Object::list))),
            ];
            let fields = fields.into_iter().skip(self.shifts().is_empty().into());
            Object::list(fields.map(|(key, value)| Object::list([key.into(), value])))
        };
        let is_proper = |slot: &Slot| slot.index.is_some_and(|index| index != COMPONENT);
        Object::list([describe(&is_proper), describe(&|_| true)])
    }
}

/// The words that define the ring.
impl std::fmt::Display for KanRing {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let names = self.terms().names();
        let kind = if self.is_weyl() {
            "differential_operators"
        } else {
            "polynomials"
        };
        write!(out, "[({}) ring_of_{kind} ", self.declared().join(","))?;
        match &self.0.recipe.order {
            Order::Weights(rows) if rows.is_empty() => {}
            Order::Weights(rows) => {
                let show = |row: &Vec<i64>| {
                    let used = names.iter().zip(row).filter(|(_, weight)| **weight != 0);
                    let pairs: Vec<String> = used
                        .map(|(name, weight)| format!("({name}) {weight}"))
                        .collect();
                    format!("[{}]", pairs.join(" "))
                };
                write!(
                    out,
                    "[{}] weight_vector ",
                    rows.iter().map(show).collect::<String>()
                )?;
            }
            Order::Elimination(named) => {
                let named: Vec<&str> = named.iter().map(|&index| names[index].as_str()).collect();
                write!(out, "({} ) elimination_order ", named.join(","))?;
            }
        }
        let mut options = Vec::new();
        if self.is_homogenized_by_order() {
            options.push("(weightedHomogenization) 1".to_owned());
        }
        if !self.shifts().is_empty() {
            options.push(format!("(degreeShift) {:?}", self.shifts()).replace(',', ""));
        }
        write!(out, "{}", self.terms().field().characteristic())?;
        if !options.is_empty() {
            write!(out, " [{}]", options.join(" "))?;
        }
        write!(out, "] define_ring")
    }
}
