//! Standard bases, normal forms and the invariants of a quotient.

use super::normal_forms::reduce;
use crate::algebra::{Matrix, Submodule};
use crate::lang::{Builtin, Call, Error, Follows, Result, Value};
use std::sync::Arc;

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("std", 1..=1, standard_basis, "std(I)
A standard basis of an ideal or module, monic and by increasing leading monomial. It is reduced if the ordering is
global or the quotient finite, and else minimal. No other function needs it to be called first.
> ring r = 0,(x,y),lp;
> std(ideal(x^2-y, x*y-1));
ideal(y^3-1, x-y^2)").following(Follows::Ordering),
    Builtin::new("groebner", 1..=1, standard_basis, "groebner(I)
Another name for std.
> ring r = 0,(x,y),dp;
> groebner(ideal(x+y, x-y));
ideal(y, x)").following(Follows::Ordering),
    Builtin::new("slimgb", 1..=1, standard_basis, "slimgb(I)
Another name for std.
> ring r = 0,(x,y),dp;
> slimgb(ideal(x+y, x-y));
ideal(y, x)").following(Follows::Ordering),
    Builtin::new("reduce", 2..=2, reduce, "reduce(f, I)
The normal form of f modulo I, entry by entry for a container. It is the full one if the ordering is global or the
quotient finite. Otherwise it is Mora's: zero for members, and else congruent to a unit times f.
> ring r = 0,(x,y),ds;
> reduce(y, ideal(y+x*y-x^2, x^5));
x^2-x^3+x^4").following(Follows::Ordering),
    Builtin::new("NF", 2..=2, reduce, "NF(f, I)
Another name for reduce.
> ring r = 0,(x,y),dp;
> NF(x^3, ideal(x^2-y));
x*y").following(Follows::Ordering),
    Builtin::new("contains", 2..=2, contains, "contains(I, f)
Whether the ideal or module holds the element f, or all of the ideal or module f.
> ring r = 0,(x,y),ds;
> contains(ideal(x+x^2, y), x);
1").following(Follows::Locality),
    Builtin::new("kbase", 1..=1, |call| Ok(call.submodule_like(0, monomial_basis(call)?)), "kbase(I)
The monomials outside the leading ideal or module, in decreasing order: a basis of the quotient, which must be finite.
> ring r = 0,(x,y),dp;
> kbase(ideal(x^2, y^2));
ideal(x*y, x, y, 1)").following(Follows::Ordering),
    Builtin::new("vdim", 1..=1, |call| Ok(relations(call)?.vdim(call.ctx())?.map_or(Value::Int(-1), Value::from)), "vdim(I)
The dimension of the quotient as a vector space; -1 if it is infinite.
> ring r = 0,(x,y),dp;
> vdim(ideal(x^2, y^3));
6").following(Follows::Locality),
    Builtin::new("dim", 1..=1, |call| Ok(relations(call)?.dimension(call.ctx())?.into()), "dim(I)
The Krull dimension of the quotient, or for a D-module that of its characteristic variety; -1 if the quotient is zero.
> ring r = 0,(x,y,z),dp;
> dim(ideal(x*y, x*z));
2").following(Follows::Locality),
    Builtin::new("mult", 1..=1, |call| Ok(relations(call)?.multiplicity(call.ctx())?.into()), "mult(I)
The degree of the quotient, or under a local ordering its Hilbert-Samuel multiplicity.
> ring r = 0,(x,y),ds;
> mult(ideal(y^2-x^5));
2").following(Follows::Locality),
    Builtin::new("hilbert_series", 2..=3, hilbert_series, "hilbert_series(I, t, weights)
The Hilbert series of the quotient, as a rational function of the variable t. The optional weights are the positive
degrees of the variables. If I is not homogeneous, it is the series of the associated graded module.
> ring r = 0,(x,t),dp;
> hilbert_series(ideal(x^2, t^3), t);
t^3+2*t^2+2*t+1").following(Follows::Locality),
    Builtin::new("highcorner", 1..=1, highcorner, "highcorner(I)
The smallest monomial outside the leading ideal or module; 0 if the quotient is zero or infinite.
> ring r = 0,(x,y),ds;
> highcorner(ideal(x^3, y^2));
x^2*y").following(Follows::Ordering),
    Builtin::new("maxideal", 1..=1, maxideal, "maxideal(k)
The monomials of degree k in the current ring.
> ring r = 0,(x,y),dp;
> maxideal(2);
ideal(x^2, x*y, y^2)"),
    Builtin::new("freemodule", 1..=1, |call| Ok(Value::module(Matrix::identity(call.ring()?, call.count(0)?)?.to_submodule()?)), "freemodule(n)
The free module of rank n over the current ring.
> ring r = 0,(x),dp;
> freemodule(2);
module([1, 0], [0, 1])"),
    Builtin::new("fglm", 2..=2, fglm, "fglm(r, I)
The standard basis, under the ordering of the current ring, of the zero-dimensional ideal I of the ring r.
> ring r = 0,(x,y),dp;
> ideal I = x^2-y, y^2-x;
> ring s = 0,(x,y),lp;
> fglm(r, I);
ideal(y^4-y, x-y^2)").following(Follows::Ring).with_source_ring(),
    Builtin::new("leading_module", 1..=1, |call| Ok(call.submodule_like(0, call.submodule(0)?.leading_module(call.ctx())?)), "leading_module(I)
The same as lead(std(I)), without lifting any coefficient.").library_only(),
    Builtin::new("filtered_basis", 2..=3, |call| with_weights(call, |module, weights, shifts| module.weight_basis(weights, shifts, call.ctx())), "filtered_basis(M, weights, shifts)
Generators whose initial forms generate those of all of M, for any admissible weights. The shifts of the components
are optional. Nothing is localised.").library_only(),
    Builtin::new("initial_forms", 2..=3, |call| with_weights(call, Submodule::initial_forms), "initial_forms(M, weights, shifts)
The terms of greatest weight of each generator. The shifts of the components are optional.").library_only(),
];

fn standard_basis(call: &mut Call) -> Result<Value> {
    Ok(call.submodule_like(0, call.submodule(0)?.standardized(call.ctx())?))
}

fn monomial_basis(call: &Call) -> Result<Submodule> {
    let module = call.submodule(0)?;
    Ok(Submodule::new(
        module.ring(),
        module.rank(),
        module.monomial_basis(call.ctx())?,
    ))
}

/// The first argument as a submodule; for a `dmodule`, its relations.
fn relations(call: &Call) -> Result<Arc<Submodule>> {
    match call.value(0) {
        Value::Record(record) => match record.field("relations") {
            Ok(Value::Module(relations)) => Ok(relations.clone()),
            _ => Err(call.mismatch(0, "an ideal, a module or a dmodule")),
        },
        _ => call.submodule(0),
    }
}

fn contains(call: &mut Call) -> Result<Value> {
    let module = call.submodule(0)?;
    let elements = call.submodule_beside(1, module.rank())?;
    Ok(module
        .contains_all(elements.generators(), call.ctx())?
        .into())
}

fn hilbert_series(call: &mut Call) -> Result<Value> {
    let (target, variable) = (call.ring()?.clone(), call.variable(1)?);
    call.use_ring(call.value(0).first_ring().unwrap_or_else(|| target.clone()));
    let module = call.submodule(0)?;
    let weights = call.optional(2, Call::ints)?;
    let weights = weights.unwrap_or_else(|| vec![1; module.ring().nvars()]);
    Ok(module
        .hilbert_series(&weights, &target, variable, call.ctx())?
        .into())
}

fn highcorner(call: &mut Call) -> Result<Value> {
    call.element_like(0, call.submodule(0)?.highest_corner(call.ctx())?)
}

fn maxideal(call: &mut Call) -> Result<Value> {
    Ok(Value::ideal(Submodule::power_of_maximal_ideal(
        call.ring()?,
        call.int(0)?.max(0).unsigned_abs(),
        call.ctx(),
    )?))
}

fn fglm(call: &mut Call) -> Result<Value> {
    let target = call.interpreter.common_ring(&[])?;
    // The generators of a local ideal may have further zeros, which another ordering would count.
    if !call.ring_argument(0)?.order().is_global() && !target.order().is_local() {
        return Err(Error::new(
            "fglm needs a global ordering on the source, or a local one on the current ring",
        ));
    }
    let ideal = call.value(1).to_ideal(&target)?;
    if ideal.vdim(call.ctx())?.is_none() {
        return Err(Error::new(
            "fglm needs a zero-dimensional ideal; std takes any",
        ));
    }
    Ok(Value::ideal(ideal.standardized(call.ctx())?))
}

fn with_weights(
    call: &Call,
    compute: impl FnOnce(&Submodule, &[i64], &[i64]) -> crate::arith::Result<Submodule>,
) -> Result<Value> {
    let module = call.submodule(0)?;
    let shifts = call.optional(2, Call::ints)?;
    let shifts = shifts.unwrap_or_else(|| vec![0; module.rank()]);
    Ok(call.submodule_like(0, compute(&module, &call.ints(1)?, &shifts)?))
}
