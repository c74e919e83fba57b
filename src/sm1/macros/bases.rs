//! Bases and syzygies.

use super::system::{MakeRing, System};
use crate::lang::{Error, Result, Symbol};
use crate::sm1::Machine;
use crate::sm1::object::Object;
use crate::sm1::order::Order;
use crate::sm1::ring::{COMPONENT, KanRing, Product};
use crate::sm1::words::Word;
use crate::sm1::words::groebner::{Wanted, matrix, read_options, solve};
use Product::{Homogenized, Plain};

pub static WORDS: &[Word] = &[
    Word::unary(
        "gb",
        |m, operand| gb(m, operand, gb_algebra, Plain),
        "[F V W SHIFTS] gb: [G in], the reduced basis in the Weyl algebra and its initial forms. With a negative weight, h remains. V, W and SHIFTS may be left out.",
    ),
    Word::unary(
        "pgb",
        |m, operand| {
            gb(
                m,
                operand,
                |m, v| over_gb_field(m, v, m.polynomial_ring(v)?),
                Plain,
            )
        },
        "[F V W] pgb: as gb, in the commutative ring.",
    ),
    Word::unary(
        "gb_h",
        |m, operand| gb(m, operand, Machine::weyl_algebra, Homogenized),
        "[F V W] gb_h: as gb, for homogeneous input in the homogenised algebra.",
    ),
    Word::unary(
        "syz",
        |m, operand| syz(m, operand, Plain),
        "[F V W] syz: [S [G B S']]. The rows of S generate the syzygies of F; the rest is as for groebner.",
    ),
    Word::unary(
        "syz_h",
        |m, operand| syz(m, operand, Homogenized),
        "[F V W] syz_h: as syz, for homogeneous input in the homogenised algebra.",
    ),
    Word::unary(
        "gb_difftop",
        gb_by_derivations,
        "[F V W] gb_difftop: [G in LEADS] for vectors, in the order that difftop gives.",
    ),
    Word::unary(
        "difftop",
        |_, weights| by_derivations(weights),
        "F V W difftop: marks W, so that gb compares by W, the derivations, the component with the first one leading, and then the coordinates.",
    ),
    Word::unary(
        "gb.toMatrixOfString",
        |m, list| as_matrix(m, list, |m, entry| Ok(entry.bare(m.ctx())?.into())),
        "F gb.toMatrixOfString: F as a matrix of strings. gb.itWasMatrix gets the length of its vectors, or 0 if it has none.",
    ),
    Word::unary(
        "gb.toMatrixOfPoly",
        |m, list| as_matrix(m, list, |m, entry| m.reparse(entry, &m.ring)),
        "F gb.toMatrixOfPoly: as gb.toMatrixOfString, with polynomials of the current ring.",
    ),
];

/// `gb.characteristic` holds for a ring that is made from names. One that was given keeps its own.
fn over_gb_field(machine: &Machine, variables: &Object, ring: KanRing) -> Result<KanRing> {
    match (variables, machine.global("gb.characteristic").count()?) {
        (Object::Ring(_), _) | (_, 0) => Ok(ring),
        (_, prime) => ring.with_characteristic(prime),
    }
}

pub fn gb_algebra(machine: &Machine, variables: &Object) -> Result<KanRing> {
    over_gb_field(machine, variables, machine.weyl_algebra(variables)?)
}

/// A negative weight may give no well-order, so the input is then homogenised.
fn read(machine: &Machine, list: &Object, ring: &KanRing, product: Product) -> Result<System> {
    if product == Homogenized || ring.weights().iter().flatten().all(|&weight| weight >= 0) {
        return machine.system(list, ring, product);
    }
    match machine.global("gb.autoHomogenize").int()? {
        0 => machine.system(list, ring, Homogenized),
        _ => machine.system(list, ring, Plain)?.homogenized_for_basis(),
    }
}

fn by_derivations(weights: &Object) -> Result<Object> {
    weights.with_attributes(vec!["difftop".into(), 1.into()])
}

/// The order of `difftop`: after the weights come the derivations, reverse lexicographically, and then the component.
fn with_derivations_first(system: System) -> Result<System> {
    let (ring, mut rows) = (&system.ring, system.ring.weights().to_vec());
    let derivations = ring.declared().len() + 2..ring.homogenizer();
    for variable in derivations.rev().chain([COMPONENT]) {
        let row = (0..ring.terms().nvars()).map(|index| -i64::from(index == variable));
        rows.push(row.collect());
    }
    if system.rank.is_none() || !ring.shifts().is_empty() {
        return Err(Error::new(
            "difftop is for vectors, and takes no degree shifts",
        ));
    }
    system.with_order(Order::Weights(rows))
}

/// The result carries what `groebner` would give as its attribute `all`.
fn gb(
    machine: &mut Machine,
    operand: &Object,
    make_ring: MakeRing,
    product: Product,
) -> Result<Object> {
    let (operands, ctx) = (operand.items()?, machine.ctx());
    let is_set = |object: &Object, key: &str| {
        Ok::<_, Error>(
            object
                .attribute(&key.into(), ctx)?
                .int()
                .is_ok_and(|value| value != 0),
        )
    };
    let mut wanted = read_options(&machine.global("gb.options"))?;
    for (key, part) in [
        ("needBack", Wanted::Transformation),
        ("needSyz", Wanted::Syzygies),
    ] {
        if is_set(operand, key)? {
            wanted = wanted.max(part);
        }
    }
    let (list, ring) = machine.ordered_ring(&operands, make_ring)?;
    let mut system = read(machine, &list, &ring, product)?;
    if operands.len() > 2 && is_set(&operands[2], "difftop")? {
        system = with_derivations_first(system)?;
    }
    let (ring, (basis, all)) = (&system.ring, solve(&system.problem()?, wanted, ctx)?);
    let result = system.with_initial_forms(&basis)?;
    machine.remember_ring("gb", ring);
    result.with_attributes(vec!["gb".into(), 1.into(), "all".into(), all])
}

fn gb_by_derivations(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let [list, variables, weights] = operand.tuple("[F V W]")?;
    let marked = Object::list([list, variables, by_derivations(&weights)?]);
    let marked = marked.with_attributes(operand.attributes().to_vec())?;
    let result = gb(machine, &marked, gb_algebra, Plain)?;
    let mut parts = result.items()?;
    let ring = machine.ring_of(&parts[0])?;
    let leads = parts[0].each(|vector| {
        let lead = ring.leading_term(&ring.adopt_vector(vector)?)?;
        ring.wrap_shaped(&lead, Some(vector.items()?.len()))
    })?;
    parts.push(Object::list(leads));
    Object::list(parts).with_attributes(result.attributes().to_vec())
}

fn as_matrix(
    machine: &mut Machine,
    list: &Object,
    convert: fn(&Machine, &Object) -> Result<Object>,
) -> Result<Object> {
    let rows = list.each(|row| {
        let entries = row.items().unwrap_or_else(|_| vec![row.clone()]);
        Object::try_list(entries.iter().map(|entry| convert(machine, entry)))
    })?;
    let first = list.items()?.first().and_then(|row| row.items().ok());
    let length = Object::small(first.map_or(0, |row| row.len()))?;
    machine.bind(Symbol::new("gb.itWasMatrix"), length);
    Ok(Object::list(rows))
}

fn syz(machine: &mut Machine, operand: &Object, product: Product) -> Result<Object> {
    let (list, ring) = machine.ordered_ring(&operand.items()?, Machine::weyl_algebra)?;
    machine.remember_ring("gb", &ring);
    let problem = read(machine, &list, &ring, product)?.problem()?;
    let (basis, back) = problem.basis_with_transformation(machine.ctx())?;
    let basis = basis
        .iter()
        .map(|element| ring.wrap_shaped(element, Some(problem.module.rank())));
    let syzygies = problem.syzygies(machine.ctx())?;
    let mut plain = syzygies.clone();
    if product == Plain {
        plain
            .iter_mut()
            .flatten()
            .for_each(|entry| *entry = ring.dehomogenize(entry));
    }
    let details = Object::list([
        Object::try_list(basis)?,
        matrix(&ring, back),
        matrix(&ring, syzygies),
    ]);
    Ok(Object::list([matrix(&ring, plain), details]))
}
