//! Bases, syzygies, resolutions and operations on ideals.

use super::system::{MakeRing, System};
use crate::algebra::{Submodule, Vector};
use crate::arith::Context;
use crate::lang::{Error, Result};
use crate::poly::Poly;
use crate::sm1::Machine;
use crate::sm1::bases::Problem;
use crate::sm1::object::Object;
use crate::sm1::ring::{KanRing, Product};
use crate::sm1::words::Word;
use crate::sm1::words::groebner::{matrix, read_options};
use Product::{Homogenized, Plain};

pub static WORDS: &[Word] = &[
    Word::unary(
        "gb",
        |m, operand| {
            gb(
                m,
                operand,
                |m, v| over_gb_field(m, v, m.weyl_algebra(v)?),
                Plain,
            )
        },
        "[F V W] gb: [G in], the reduced basis in the Weyl algebra and its initial forms. With a negative weight, h remains. V and W may be left out.",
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
        "isSameIdeal",
        |m, operand| is_same(m, operand, Plain),
        "[I J V] isSameIdeal: whether I and J generate the same left ideal or submodule.",
    ),
    Word::unary(
        "isSameIdeal_h",
        |m, operand| is_same(m, operand, Homogenized),
        "[I J V] isSameIdeal_h: as isSameIdeal, in the homogenised algebra.",
    ),
    Word::unary(
        "intersection",
        intersection,
        "[I J V] intersection: generators of the intersection of two left ideals or submodules.",
    ),
    Word::unary(
        "saturation",
        saturation,
        "[I J V] saturation: generators of I : J^infinity in the commutative ring.",
    ),
    Word::unary(
        "resol1",
        resolution,
        "[F V W] resol1: [M0 M1 .. [ ]], a free resolution in the homogenised algebra, adapted to W. W may be left out.",
    ),
    Word::unary(
        "isExact",
        |m, operand| is_exact(m, operand, Plain),
        "[R V] isExact: whether the rows of each matrix generate the syzygies of the one before, with h = 1.",
    ),
    Word::unary(
        "isExact_h",
        |m, operand| is_exact(m, operand, Homogenized),
        "[R V] isExact_h: as isExact, in the homogenised algebra.",
    ),
];

/// `gb.characteristic` holds for a ring that is made from names. One that was given keeps its own.
fn over_gb_field(machine: &Machine, variables: &Object, ring: KanRing) -> Result<KanRing> {
    match (variables, machine.global("gb.characteristic").count()?) {
        (Object::Ring(_), _) | (_, 0) => Ok(ring),
        (_, prime) => ring.with_characteristic(prime),
    }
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

fn gb(
    machine: &Machine,
    operand: &Object,
    make_ring: MakeRing,
    product: Product,
) -> Result<Object> {
    // The options change nothing, but those that are left out must be refused.
    read_options(&machine.global("gb.options"))?;
    let (list, ring) = machine.ordered_ring(&operand.items()?, make_ring)?;
    let system = read(machine, &list, &ring, product)?;
    let problem = system.problem()?;
    let basis = problem.polynomials(&problem.basis(machine.ctx())?, machine.ctx())?;
    let initial = |element: &Poly| match ring.weights().first() {
        Some(weights) => element.highest_form(weights),
        None => element.first_term(),
    };
    let initials: Vec<Poly> = basis.iter().map(initial).collect();
    Object::try_list([system.shaped(&basis), system.shaped(&initials)])
}

fn syz(machine: &Machine, operand: &Object, product: Product) -> Result<Object> {
    let (list, ring) = machine.ordered_ring(&operand.items()?, Machine::weyl_algebra)?;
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

/// `I` and `J` of `[I J V]` as one system, and as two submodules of its problem.
struct Pair {
    system: System,
    problem: Problem,
    first: Submodule,
    second: Submodule,
}

impl Pair {
    /// Vectors of the problem, written the way the operands were.
    fn shaped(&self, vectors: &[Vector], ctx: &Context) -> Result<Object> {
        self.system.shaped(&self.problem.polynomials(vectors, ctx)?)
    }
}

fn read_pair(
    machine: &Machine,
    operand: &Object,
    make_ring: MakeRing,
    product: Product,
) -> Result<Pair> {
    let [first, second, variables] = operand.tuple("[I J V]")?;
    let (first, ring) = (first.items()?, make_ring(machine, &variables)?);
    let system = machine.system(
        &Object::list([first.as_slice(), &second.items()?].concat()),
        &ring,
        product,
    )?;
    let problem = system.problem()?;
    let [first, second] = problem.split_at(first.len());
    Ok(Pair {
        system,
        problem,
        first,
        second,
    })
}

fn is_same(machine: &Machine, operand: &Object, product: Product) -> Result<Object> {
    let pair = read_pair(machine, operand, Machine::weyl_algebra, product)?;
    Ok(pair.first.same_as(&pair.second, machine.ctx())?.into())
}

fn intersection(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let pair = read_pair(machine, operand, Machine::weyl_algebra, Plain)?;
    let meet = pair.first.intersect(&pair.second, machine.ctx())?;
    pair.shaped(meet.generators(), machine.ctx())
}

fn saturation(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let pair = read_pair(machine, operand, Machine::polynomial_ring, Plain)?;
    if pair.first.rank() > 1 {
        return Err(Error::new("expected two ideals, not vectors"));
    }
    let saturated = pair.first.saturate(&pair.second, machine.ctx())?;
    pair.shaped(saturated.standard_basis(machine.ctx())?, machine.ctx())
}

fn resolution(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let (list, ring) = machine.ordered_ring(&operand.items()?, Machine::weyl_algebra)?;
    let problem = machine
        .system(&list, &ring, Plain)?
        .homogenized_for_resolution()?
        .problem()?;
    let matrices = problem
        .resolution(machine.ctx())?
        .into_iter()
        .chain([Vec::new()]);
    Ok(Object::list(matrices.map(|rows| matrix(&ring, rows))))
}

fn is_exact(machine: &Machine, operand: &Object, product: Product) -> Result<Object> {
    let [complex, variables] = operand.tuple("[R V]")?;
    let ring = machine.weyl_algebra(&variables)?;
    for maps in complex.items()?.windows(2) {
        let syzygies = machine
            .system(&maps[0], &ring, product)?
            .problem()?
            .syzygies(machine.ctx())?;
        let comparison =
            Object::list([matrix(&ring, syzygies), maps[1].clone(), variables.clone()]);
        if is_same(machine, &comparison, product)?.int()? == 0 {
            return Ok(false.into());
        }
    }
    Ok(true.into())
}
