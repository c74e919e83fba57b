//! The fibre at the origin of a module over a Weyl algebra: its quotient by the left multiples of the coordinates.

use crate::algebra::Matrix;
use crate::groebner::{self, Setting, Truncating};
use crate::lang::{Builtin, Call, Result, Value};
use crate::linalg::Dense;
use crate::poly::Number;

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("standard_derivatives", 2..=2, standard_derivatives, "standard_derivatives(M, k)
The increasing list of the terms of order at most k that lead no combination of the derivatives of the generators up to
that order, at the origin. Each is the list of the exponents of the derivations, then the component. No generator may
lose its highest derivative at the origin, and the ordering must compare the degree first.").library_only(),
    Builtin::new("fibre_coordinates", 4..=4, fibre_coordinates, "fibre_coordinates(M, k, basis, targets)
The matrix with a row for each target: its coordinates on the basis at the origin, modulo the combinations of
standard_derivatives. It is 0 unless they exist and are unique.").library_only(),
    Builtin::new("fibre_connection", 5..=5, fibre_connection, "fibre_connection(M, shifts, successors, least, steps)
For the derivation that takes gen(i) to gen(successors[i]), a matrix: the coordinates of gen(1) on some terms of the
fibre of M at the origin, and below them those of the images of these terms. The shifts of the components are compared
before the ring's ordering. Relations are taken up to the weight least, and on until that many steps change nothing.").library_only(),
];

fn standard_derivatives(call: &mut Call) -> Result<Value> {
    let (module, order) = (call.submodule(0)?, call.int(1)?);
    let (ring, relations) = (module.ring(), module.generators());
    let terms = groebner::standard_derivatives(ring, module.rank(), relations, order, call.ctx())?;
    let listed = |term: groebner::Term| {
        let orders = ring.derivations().map(|(_, derivation)| term[derivation]);
        let entries = orders.chain([term[ring.nvars()] + 1]);
        Value::list(entries.map(|entry| Value::Int(entry.into())))
    };
    Ok(Value::list(terms.into_iter().map(listed)))
}

fn matrix_of(call: &Call, width: usize, rows: Vec<Vec<Number>>) -> Result<Value> {
    Ok(Matrix::from_numbers(call.ring()?, Dense::from_rows(width, rows)).into())
}

fn fibre_coordinates(call: &mut Call) -> Result<Value> {
    let (module, basis, targets) = (call.submodule(0)?, call.submodule(2)?, call.submodule(3)?);
    let rows = groebner::fibre_coordinates(
        module.ring(),
        module.rank(),
        (module.generators(), call.int(1)?),
        basis.generators(),
        targets.generators(),
        call.ctx(),
    )?;
    rows.map_or(Ok(Value::Int(0)), |rows| {
        matrix_of(call, basis.generators().len(), rows)
    })
}

fn fibre_connection(call: &mut Call) -> Result<Value> {
    let (module, shifts) = (call.submodule(0)?, call.ints(1)?);
    let successors = Vec::from_iter(call.ints(2)?.into_iter().map(|place| place as usize - 1));
    let truncating = Truncating {
        least: call.int(3)?,
        idle_steps: call.count(4)?,
    };
    let rows = groebner::fibre_connection(
        module.ring(),
        Setting::new(module.ring(), module.rank()).refining(&[], &shifts),
        module.generators(),
        &successors,
        truncating,
        call.ctx(),
    )?;
    matrix_of(call, rows.len() - 1, rows)
}
