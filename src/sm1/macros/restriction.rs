//! Restriction and integration along coordinates, and their b-functions.

use super::filtered::Filtered;
use super::filtered::Operation::{self, Integration, Restriction};
use super::library::{field, in_own_ring};
use crate::lang::{Error, Result, Value};
use crate::sm1::Machine;
use crate::sm1::object::{Object, wrong_shape};
use crate::sm1::ring::Product;
use crate::sm1::sizes::check_entries;
use crate::sm1::words::Word;
use crate::sm1::words::groebner::matrix;
use crate::sm1::words::strings::names;

pub static WORDS: &[Word] = &[
    Word::unary(
        "restriction",
        |m, operand| derived(m, operand, Restriction),
        "[F T [VARS PARAMS] d] restriction: [H^0 .. H^-d] of the restriction to T = 0, each as [m REL]; null if the b-function has no integer root.",
    ),
    Word::unary(
        "integration",
        |m, operand| derived(m, operand, Integration),
        "[F T [VARS PARAMS] d] integration: as restriction, after the Fourier transform in T.",
    ),
    Word::new(
        "restall_s",
        |m| within_bounds(m, Restriction),
        "F T k0 k1 d restall_s: restriction, for given bounds on the integer roots. The variables are those of BFvarlist.",
    ),
    Word::new(
        "intall_s",
        |m| within_bounds(m, Integration),
        "F T k0 k1 d intall_s: as restall_s, for integration.",
    ),
    Word::new(
        "restall",
        |m| within_bounds(m, Restriction),
        "F T k0 k1 d restall: the same as restall_s.",
    ),
    Word::new(
        "intall",
        |m| within_bounds(m, Integration),
        "F T k0 k1 d intall: the same as intall_s.",
    ),
    Word::binary(
        "bfm",
        |m, list, along| bfm(m, list, along, Restriction),
        "F T bfm: [(b)], the b-function for the restriction to T = 0, or [ ] if there is none. The variables are those of BFvarlist.",
    ),
    Word::binary(
        "intbfm",
        |m, list, along| bfm(m, list, along, Integration),
        "F T intbfm: as bfm, for the integration along T.",
    ),
    Word::unary(
        "tensor0",
        tensor_product,
        "[I J V] tensor0: the rows of relations of the tensor product of D/I and D/J over the polynomials.",
    ),
    Word::unary(
        "wTensor0",
        weighted_tensor_product,
        "[I J V w] wTensor0: the same as tensor0. The weights w, one for each variable, do not change the module.",
    ),
];

fn global_variables(machine: &Machine) -> [Object; 2] {
    ["BFvarlist", "BFparlist"].map(|name| machine.global(name))
}

fn read(
    machine: &Machine,
    list: &Object,
    along: &Object,
    [variables, parameters]: &[Object; 2],
    operation: Operation,
) -> Result<Filtered> {
    let (variables, along) = (
        names(variables, machine.ctx())?,
        names(along, machine.ctx())?,
    );
    if let Some(name) = along.iter().find(|name| !variables.contains(name)) {
        return Err(Error::new(format!(
            "{name} is not one of the variables ({})",
            variables.join(",")
        )));
    }
    if along.is_empty() {
        return Err(Error::new("the list T of variables is empty"));
    }
    let weights = variables
        .iter()
        .map(|name| along.contains(name).into())
        .collect();
    let ring = machine.operators_in(&[variables, names(parameters, machine.ctx())?].concat())?;
    Filtered::new(
        machine,
        machine.system(list, &ring, Product::Plain)?,
        weights,
        operation,
    )
}

fn bfm(
    machine: &mut Machine,
    list: &Object,
    along: &Object,
    operation: Operation,
) -> Result<Object> {
    match read(machine, list, along, &global_variables(machine), operation)?.indicial(machine) {
        Ok(b) => Object::try_list([in_own_ring(machine, &b)?.bare(machine.ctx())]),
        Err(error) if error.message().contains("no indicial polynomial") => Ok(Object::empty()),
        Err(error) => Err(error),
    }
}

fn derived(machine: &mut Machine, operand: &Object, operation: Operation) -> Result<Object> {
    const SHAPE: &str = "[F T [VARS PARAMS] d] or [F T [VARS PARAMS] [k0 k1 d]]";
    let operands = operand.items()?;
    let [list, along, options @ ..] = operands.as_slice() else {
        return Err(wrong_shape(SHAPE));
    };
    let (variables, options) = match options.first().map(|first| first.tuple(SHAPE)) {
        Some(Ok(variables)) => (variables, &options[1..]),
        _ => (global_variables(machine), options),
    };
    let filtered = read(machine, list, along, &variables, operation)?;
    let count = filtered
        .weights
        .iter()
        .filter(|&&weight| weight != 0)
        .count();
    let (bounds, depth) = match options {
        [] => (filtered.root_bounds(machine)?, count),
        // As in Kan, nothing is cut off below, so a wrong k0 does no harm.
        [given @ Object::Array(_)] => given.tuple(SHAPE).and_then(|[_, high, depth]| {
            Ok((
                Some([Value::Int(i32::MIN.into()), high.integer()?.into()]),
                depth.count()?,
            ))
        })?,
        [depth] => (filtered.root_bounds(machine)?, depth.count()?),
        _ => return Err(wrong_shape(SHAPE)),
    };
    let Some([low, high]) = bounds else {
        return Ok(Object::Null);
    };
    check_entries(depth)?;
    let arguments = [
        filtered.relations()?,
        filtered.weight_list(),
        low,
        high,
        depth.min(count).into(),
    ];
    let (modules, ring) = (
        machine.library("sm1_restrictions", arguments)?.to_list()?,
        &filtered.system.ring,
    );
    Object::try_list((0..=depth).map(|degree| match modules.get(degree) {
        Some(module) => Ok(Object::list([
            Object::small(field(module, "rank")?.to_integer()?)?,
            ring.wrap_all(ring.import(field(module, "relations")?, machine.ctx())?),
        ])),
        None => Ok(Object::list([0.into(), Object::empty()])),
    }))
}

fn within_bounds(machine: &mut Machine, operation: Operation) -> Result<()> {
    let [list, along, bounds @ ..] = machine.stack.operands::<5>()?;
    let variables = Object::list(global_variables(machine));
    let operand = Object::list([list, along, variables, Object::list(bounds)]);
    let modules = derived(machine, &operand, operation)?;
    machine.stack.push(modules)
}

fn weighted_tensor_product(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let [operands @ .., weights] = operand.tuple::<4>("[I J V w]")?;
    let (count, weights) = (
        names(&operands[2], machine.ctx())?.len(),
        weights.weights()?,
    );
    if weights.len() != count || weights.iter().any(|&weight| weight <= 0) {
        return Err(Error::new("each variable needs a positive weight"));
    }
    tensor_product(machine, &Object::list(operands))
}

fn tensor_product(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let [first, second, variables] = operand.tuple("[I J V]")?;
    let ring = machine.weyl_algebra(&variables)?;
    let ideal = |list| machine.system(list, &ring, Product::Plain)?.weyl_value();
    let relations = machine.library("sm1_tensor_relations", [ideal(&first)?, ideal(&second)?])?;
    Ok(matrix(
        &ring,
        ring.import_vectors(&relations, machine.ctx())?,
    ))
}
