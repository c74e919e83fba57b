//! Operations on two ideals or submodules.

use super::system::{MakeRing, System};
use crate::algebra::{Submodule, Vector};
use crate::arith::Context;
use crate::lang::{Error, Result};
use crate::sm1::Machine;
use crate::sm1::bases::Problem;
use crate::sm1::object::Object;
use crate::sm1::ring::{KanRing, Product};
use crate::sm1::words::Word;
use Product::{Homogenized, Plain};

pub static WORDS: &[Word] = &[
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
        "saturation2",
        saturation,
        "[I J V] saturation2: the same as saturation.",
    ),
    Word::unary(
        "saturation1",
        successive_saturation,
        "[I [f ..] V] saturation1: generators of I saturated by each f in turn, in the commutative ring.",
    ),
];

/// `I` and `J` of `[I J V]` as one system, and as two submodules of its problem.
pub struct Pair {
    pub system: System,
    pub problem: Problem,
    pub first: Submodule,
    pub second: Submodule,
}

impl Pair {
    pub fn new(
        machine: &Machine,
        [first, second]: [&Object; 2],
        ring: &KanRing,
        product: Product,
    ) -> Result<Self> {
        let first = first.items()?;
        let all = Object::list([first.as_slice(), &second.items()?].concat());
        let system = machine.system(&all, ring, product)?;
        let problem = system.problem()?;
        let [first, second] = problem.split_at(first.len());
        Ok(Pair {
            system,
            problem,
            first,
            second,
        })
    }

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
    Pair::new(
        machine,
        [&first, &second],
        &make_ring(machine, &variables)?,
        product,
    )
}

pub fn is_same(machine: &Machine, operand: &Object, product: Product) -> Result<Object> {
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

fn successive_saturation(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let [ideal, polys, variables] = operand.tuple("[I [f ..] V]")?;
    polys.items()?.into_iter().try_fold(ideal, |ideal, f| {
        saturation(
            machine,
            &Object::list([ideal, Object::list([f]), variables.clone()]),
        )
    })
}
