//! The minimal filtered resolutions of Kan's ecart package.

use super::ecart_operands::{check_order, padded, read};
use super::library::field;
use super::system::System;
use crate::lang::{Error, Result, Value};
use crate::poly::{Poly, Relation, Ring, TermOrder};
use crate::sm1::Machine;
use crate::sm1::element::rank_of;
use crate::sm1::object::Object;
use crate::sm1::ring::{KanRing, Product, ShiftedWeight};
use crate::sm1::words::Word;

pub static WORDS: &[Word] = &[
    Word::unary(
        "ecart.gen_input",
        first_input,
        "[F V W [(degreeShift) [m] (startingShift) [n m]]] ecart.gen_input: the same with a standard basis of the homogenised F, for ecart.minimalBase. Its ring becomes current.",
    ),
    Word::unary(
        "ecart.minimalBase",
        minimal_base,
        "[F V W OPTIONS] ecart.minimalBase: [B in NEXT inS], where the initial forms of B generate those of the homogeneous F minimally, and NEXT holds the syzygies S of B in the form of the operand. Its ring becomes current.",
    ),
    Word::unary(
        "ecart.minimalResol",
        minimal_resolution,
        "[F V W OPTIONS] ecart.minimalResol: [R SHIFTS in], the minimal filtered free resolution of the homogenised F at the origin, the orders and weights [n m] of each free module, and the initial forms. Its ring becomes current.",
    ),
];

/// Homogeneous vectors, with the order and the weight of each generator of their free module.
#[derive(Clone)]
struct Level {
    /// Its product is the homogenised one, and it has a rank.
    system: System,
    orders: Vec<i64>,
    weights: Vec<i64>,
}

impl Level {
    fn read(machine: &mut Machine, operand: &Object, product: Product) -> Result<Self> {
        operand.tuple::<4>("[F V W [(degreeShift) [m] (startingShift) [n m]]]")?;
        let input = read(machine, operand)?;
        let ring = &input.ring;
        check_order(ring, ring.declared(), &[])?;
        let rows = ring.shifted_rows().into_iter().take(ring.weights().len());
        let first = rows.into_iter().next();
        let first = first.filter(|row| row.weights[0] == 0 && row.weights[ring.homogenizer()] == 0);
        let first = first.ok_or_else(|| {
            Error::new("W needs a first row, in which only variables and derivations have weights")
        })?;
        let system = machine.system(&input.list, ring, product)?;
        let orders = input.starting_shifts.unwrap_or_default();
        let least = system.rank.unwrap_or(1).max(orders.len());
        let rank = rank_of(&system.generators, least.max(first.shifts.len()))?;
        let filled = |row: ShiftedWeight| -> Result<Vec<i64>> {
            row.check_rank(rank)?;
            Ok((0..rank).map(|index| row.of_component(index)).collect())
        };
        let by_order = ring.order_weight(orders.clone());
        let mut system = match product {
            Product::Plain => padded(system, orders)?,
            Product::Homogenized => system,
        };
        system.rank = Some(rank);
        system.generators.retain(|generator| !generator.is_zero());
        for generator in &system.generators {
            if by_order.initial_form(generator)? != *generator {
                return Err(Error::new(format!(
                    "{generator} is not homogeneous in the derivations and h; see `ecart.gen_input`"
                )));
            }
        }
        machine.ring = ring.clone();
        Ok(Level {
            system,
            orders: filled(by_order)?,
            weights: filled(first)?,
        })
    }

    fn weight(&self) -> ShiftedWeight {
        ShiftedWeight {
            weights: self.system.ring.weights()[0].clone(),
            shifts: self.weights.clone(),
        }
    }

    fn vectors(&self) -> Result<Object> {
        self.system.shaped(&self.system.generators)
    }

    fn initial_forms(&self) -> Result<Object> {
        let (weight, generators) = (self.weight(), self.system.generators.iter());
        let forms = generators.map(|generator| weight.initial_form(generator));
        self.system.shaped(&forms.collect::<Result<Vec<_>>>()?)
    }

    fn shifts(&self) -> Result<Object> {
        Object::try_list([&self.orders, &self.weights].map(|row| Object::integers(row)))
    }

    /// In the form of `operand`, which it was derived from.
    fn as_operand(&self, operand: &Object) -> Result<Object> {
        let options = Object::list([
            "degreeShift".into(),
            Object::list([Object::integers(&self.weights)?]),
            "startingShift".into(),
            self.shifts()?,
        ]);
        let [_, variables, rows, _] = operand.tuple("")?;
        Ok(Object::list([self.vectors()?, variables, rows, options]))
    }

    /// Minimal generators of the same module, and their syzygies.
    fn step(&self, machine: &mut Machine) -> Result<(Level, Level)> {
        let (kan, mut next) = (&self.system.ring, self.clone());
        if self.system.generators.is_empty() {
            (next.orders, next.weights) = (Vec::new(), Vec::new());
            return Ok((self.clone(), next));
        }
        let ring = library_ring(kan)?;
        let export = |generator: &Poly| -> Result<Value> {
            let entries = kan.components(generator, self.orders.len())?;
            let moved = entries.iter().map(|entry| {
                let terms = entry.terms();
                Poly::from_terms(&ring, terms.map(|(at, c)| (at[1..].to_vec(), c.clone())))
            });
            Ok(Value::Vector(moved.collect::<Vec<_>>().into()))
        };
        let generators = self.system.generators.iter().map(export);
        let weights = &self.weight().weights[1..kan.homogenizer()];
        let list = |row: &[i64]| Value::list(row.iter().copied());
        let arguments = [
            Value::list(generators.collect::<Result<Vec<_>>>()?),
            list(weights),
            list(&self.orders),
            list(&self.weights),
        ];
        let step = machine.library("minimal_filtered_step", arguments)?;
        let import = |name| -> Result<Vec<Poly>> {
            let moved = |entry: &Poly| {
                let terms = entry.terms();
                let terms = terms.map(|(at, c)| ([&[0], at].concat(), c.clone()));
                Poly::from_terms(kan.terms(), terms)
            };
            let module = field(&step, name)?.to_module(&ring)?;
            let vectors = module.nonzero_generators();
            vectors
                .map(|vector| kan.join_components(&vector.iter().map(moved).collect::<Vec<_>>()))
                .collect()
        };
        let degrees = |name| super::library::integers(field(&step, name)?)?.weights();
        let mut minimal = self.clone();
        minimal.system.generators = import("basis")?;
        next.system.generators = import("syzygies")?;
        next.system.rank = Some(minimal.system.generators.len());
        (next.orders, next.weights) = (degrees("orders")?, degrees("shifts")?);
        Ok((minimal, next))
    }
}

/// The variables of Kan's ring but `e_`, in their order, under the names that the library gives them.
fn library_ring(kan: &KanRing) -> Result<Ring> {
    let plain = kan.library_weyl_algebra()?;
    let names = [plain.names(), &["@h".to_owned()]].concat();
    let relation = |(x, d)| Relation {
        homogenizer: Some((plain.nvars(), 1)),
        ..Relation::derivation(x, d)
    };
    let (order, relations) = (TermOrder::graded(names.len()), plain.derivations());
    let relations = relations.map(relation).collect();
    Ok(Ring::with_relations(
        plain.field().clone(),
        names,
        order,
        relations,
    )?)
}

fn first_input(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let mut level = Level::read(machine, operand, Product::Plain)?;
    level.system.generators = machine.ecart_basis(&level.system)?;
    level.as_operand(operand)
}

fn minimal_base(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let (minimal, next) = Level::read(machine, operand, Product::Homogenized)?.step(machine)?;
    Object::try_list([
        minimal.vectors(),
        minimal.initial_forms(),
        next.as_operand(operand),
        next.initial_forms(),
    ])
}

fn minimal_resolution(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let mut level = Level::read(machine, operand, Product::Plain)?;
    let (mut maps, mut shifts, mut forms) = (Vec::new(), vec![level.shifts()?], Vec::new());
    while !level.system.generators.is_empty() {
        let (minimal, next) = level.step(machine)?;
        maps.push(minimal.vectors()?);
        forms.push(minimal.initial_forms()?);
        shifts.push(next.shifts()?);
        level = next;
    }
    Ok(Object::list([maps, shifts, forms].map(Object::list)))
}
