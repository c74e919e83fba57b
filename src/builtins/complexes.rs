//! What the library needs for complexes of free modules.

use crate::algebra::{self, Extent, Matrix, Submodule};
use crate::groebner::{Detail, HilbertSeries};
use crate::lang::{Builtin, Call, Error, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("adapted_resolution", 4..=5, adapted_resolution, "adapted_resolution(M, weights, length, high, low)
The record {maps, shifts} of a pruned resolution, adapted to the weights: the generators of maps[i] lie in the free
module with shifts[i], and have the weights shifts[i+1]. The last map may lack those above the weight high.
If low is given, the maps are right only up to terms that lower the weight by more than high - low.").library_only(),
    Builtin::new("resolution_modules", 3..=3, resolution_modules, "resolution_modules(M, length, keeps_generators)
The maps of resolution(M) as modules: that many, or all if the length is 0. If keeps_generators is true, the first has
the generators as they are given.").library_only(),
    Builtin::new("schreyer_modules", 3..=3, schreyer_modules, "schreyer_modules(M, length, terms)
The maps of Schreyer's resolution as modules: that many, or all if the length is 0. If terms is 1 or 2, each relation
has only so many. [] unless M is a commutative standard basis with no zero, and is homogeneous or the ordering
global.").library_only(),
    Builtin::new("betti_degrees", 3..=3, betti_degrees, "betti_degrees(M, weights, length)
For each of that many maps of a minimal resolution of a homogeneous M, the degrees of its columns.").library_only(),
    Builtin::new("restricted_map", 4..=4, restricted_map, "restricted_map(M, sources, targets, r)
The matrix over r of the map whose columns are the generators of M, with the coordinates that r lacks set to 0.
Each basis holds a list of monomials in their derivations for each generator. Other terms are dropped.").library_only(),
    Builtin::new("without_units", 1..=1, without_units, "without_units(maps)
A complex with the same homology in which no entry is a unit. The rows of each matrix are the columns of the one before.").library_only(),
    Builtin::new("fourier_along", 2..=2, fourier_along, "fourier_along(M, xs)
The Fourier transform of an ideal or module in the listed coordinates alone.").library_only(),
    Builtin::new("minimal_coefficients", 3..=3, minimal_coefficients, "minimal_coefficients(P, M, j)
The coefficients, lowest first, of the monic b of least degree with b(P)*gen(j) in M. It must be known to exist.").library_only(),
    Builtin::new("hilbert_numerator", 2..=2, hilbert_numerator, "hilbert_numerator(M, weights)
The terms [degree, coefficient] of the numerator of the Hilbert series of the leading module, for weights of any sign.").library_only(),
];

fn adapted_resolution(call: &mut Call) -> Result<Value> {
    let (module, weights, length) = (call.submodule(0)?, call.ints(1)?, call.count(2)?);
    let low = call.optional(4, Call::int)?;
    let resolution = module.adapted_resolution(&weights, length, call.int(3)?, low, call.ctx())?;
    let (maps, mut shifts): (Vec<_>, Vec<_>) = resolution.into_iter().unzip();
    shifts.insert(0, vec![0; module.rank()]);
    let ints = |shifts: Vec<i64>| Value::list(shifts.into_iter().map(Value::Int));
    let fields = [
        ("maps", Value::list(maps.into_iter().map(Value::module))),
        ("shifts", Value::list(shifts.into_iter().map(ints))),
    ];
    Ok(Value::record(fields))
}

/// A length of 0 or less asks for all.
fn length(call: &mut Call, index: usize) -> Result<usize> {
    let length = usize::try_from(call.int(index)?).ok();
    Ok(length.filter(|&length| length > 0).unwrap_or(usize::MAX))
}

fn resolution_modules(call: &mut Call) -> Result<Value> {
    let extent = Extent {
        length: length(call, 1)?,
        keeps_generators: call.int(2)? != 0,
    };
    let maps = call.submodule(0)?.resolution_to(extent, call.ctx())?;
    Ok(Value::list(maps.into_iter().map(Value::module)))
}

fn schreyer_modules(call: &mut Call) -> Result<Value> {
    let detail = match call.int(2)? {
        1 => Detail::Lead,
        2 => Detail::Pair,
        _ => Detail::Whole,
    };
    let (module, length) = (call.submodule(0)?, length(call, 1)?);
    let maps = module.schreyer_resolution(length, detail, call.ctx())?;
    Ok(Value::list(
        maps.unwrap_or_default().into_iter().map(Value::module),
    ))
}

fn betti_degrees(call: &mut Call) -> Result<Value> {
    let (module, weights, length) = (call.submodule(0)?, call.ints(1)?, length(call, 2)?);
    if weights.len() != module.ring().nvars() {
        return Err(Error::new("one weight is needed for each variable"));
    }
    let levels = module.betti_degrees(&weights, length, call.ctx())?;
    let ints = |degrees: Vec<i64>| Value::list(degrees.into_iter().map(Value::Int));
    Ok(Value::list(levels.into_iter().map(ints)))
}

fn restricted_map(call: &mut Call) -> Result<Value> {
    call.use_ring(call.interpreter.common_ring([call.value(0)])?);
    let (map, ring) = (call.submodule(0)?, call.ring_argument(3)?);
    let basis = |index| -> Result<Vec<_>> {
        let lists = call.list(index)?;
        lists.iter().map(|list| list.to_polys(map.ring())).collect()
    };
    Ok(algebra::restricted_map(&map, &basis(1)?, &basis(2)?, &ring, call.ctx())?.into())
}

fn without_units(call: &mut Call) -> Result<Value> {
    let (ring, ctx) = (call.ring()?, call.ctx());
    let columns = |map: &Value| Ok(map.to_matrix(ring, ctx)?.to_submodule()?);
    let maps: Vec<Submodule> = call.list(0)?.iter().map(columns).collect::<Result<_>>()?;
    let pruned = Submodule::without_units(&maps, ctx)?;
    Ok(Value::list(pruned.iter().map(Matrix::from_submodule)))
}

fn fourier_along(call: &mut Call) -> Result<Value> {
    let (module, along) = (call.submodule(0)?, call.variables(1)?);
    let image = module.map_entries(module.ring(), |entry| {
        algebra::fourier_along(entry, &along, call.ctx())
    })?;
    Ok(call.submodule_like(0, image))
}

fn minimal_coefficients(call: &mut Call) -> Result<Value> {
    let (operator, module) = (call.poly(0)?, call.submodule(1)?);
    let component = call.index(2, module.rank())?;
    let coefficients = module.minimal_polynomial_on(component, &operator, call.ctx())?;
    let number = |coefficient| Value::number(module.ring(), coefficient);
    Ok(Value::list(coefficients.into_iter().map(number)))
}

fn hilbert_numerator(call: &mut Call) -> Result<Value> {
    let (module, weights) = (call.submodule(0)?, call.ints(1)?);
    if weights.len() != module.ring().nvars() {
        return Err(Error::new("one weight is needed for each variable"));
    }
    let series = HilbertSeries::new(module.staircase(call.ctx())?, &weights, call.ctx())?;
    let term = |(degree, coefficient)| Value::list([Value::Int(degree), Value::from(coefficient)]);
    Ok(Value::list(series.numerator.into_iter().map(term)))
}
