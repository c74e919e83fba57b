//! Relations among generators, and operations on ideals and modules.

use crate::algebra::{Matrix, Submodule, Vector};
use crate::lang::{Builtin, Call, Follows, MANY, Result, Value};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("syz", 1..=1, |call| Ok(Value::module(call.submodule(0)?.syzygies(call.ctx())?)), "syz(I)
The module of relations among the generators; in a Weyl algebra, with the coefficients on the left.
> ring r = 0,(x,y),dp;
> syz(ideal(x^2, x*y));
module([-y, x])").following(Follows::Locality),
    Builtin::new("modulo", 2..=2, modulo, "modulo(A, B)
The module of the coefficients that combine the generators of A to an element of B: a presentation of (A+B)/B.
> ring r = 0,(x,y),dp;
> modulo(ideal(x), ideal(x^2*y));
module([x*y])").following(Follows::Locality),
    Builtin::new("lift", 2..=2, lift, "lift(I, K)
The matrix whose column j holds the coefficients that give generator j of K from those of I. Under a local or mixed
ordering they give a unit times that generator, and divide tells the unit.
> ring r = 0,(x,y),dp;
> lift(ideal(x, y), ideal(x^2+y))[1,1];
x").following(Follows::Locality),
    Builtin::new("divide", 2..=2, divide, "divide(g, I)
A record with unit*g == sum(quotients[i]*I[i]) + remainder, on the generators as given. The remainder is 0 exactly
for members. Under a global ordering the unit is 1 and the remainder is the normal form.
> ring r = 0,(x),ds;
> divide(x, ideal(x+x^2)).unit;
1+x").following(Follows::Ordering),
    Builtin::new("minbase", 1..=1, |call| Ok(call.submodule_like(0, call.submodule(0)?.minimal_generators(call.ctx())?)), "minbase(I)
Some of the generators that still generate. They are as few as possible if I is graded or the ordering local.
> ring r = 0,(x,y),dp;
> minbase(ideal(x, y, x+y));
ideal(x, y)").following(Follows::Locality),
    Builtin::new("resolution", 1..=1, |call| Ok(Value::list(call.submodule(0)?.resolution(call.ctx())?.iter().map(Matrix::from_submodule))), "resolution(I)
A free resolution as a list of matrices: the columns of the first generate I, and those of each later one the
relations of the one before. It is minimal if I is graded or the ordering local.
> ring r = 0,(x,y,z),dp;
> map(ncols, resolution(ideal(x, y, z)));
[3, 3, 1]").following(Follows::Locality),
    Builtin::new("eliminate", 2..=2, |call| Ok(call.submodule_like(0, call.submodule(0)?.eliminate(&call.variables(1)?, call.ctx())?)), "eliminate(I, x*y)
The elements of I that are free of the variables in the product or list. Under a local or mixed ordering these
variables count as global, and only the others stay local.
> ring r = 0,(t,x,y),dp;
> eliminate(ideal(x-t^2, y-t^3), t);
ideal(x^3-y^2)").following(Follows::Ordering),
    Builtin::new("intersect", 1..=MANY, intersect, "intersect(I, K, ..), intersect(list)
The intersection of ideals or of modules. A list of them counts as its entries.
> ring r = 0,(x,y),dp;
> intersect(ideal(x^2, y), ideal(x));
ideal(x*y, x^2)").following(Follows::Ordering),
    Builtin::new("quotient", 2..=2, quotient, "quotient(I, K)
The quotient I : K. Of two ideals or two modules it is the ideal of the P with P*k in I for each generator k of K;
of a module by an ideal it is a module.
> ring r = 0,(x,y),dp;
> quotient(ideal(x^2*y), ideal(x));
ideal(x*y)").following(Follows::Locality),
    Builtin::new("saturate", 2..=2, |call| Ok(call.submodule_like(0, call.submodule(0)?.saturate(&*call.ideal(1)?, call.ctx())?)), "saturate(I, K)
The elements that some power of the ideal K takes into the ideal or module I.
> ring r = 0,(x,y),dp;
> saturate(ideal(x^3*y), ideal(x));
ideal(y)").following(Follows::Locality),
    Builtin::new("eliminate_up_to", 3..=3, eliminate_up_to, "eliminate_up_to(I, x*y, k)
The elements of eliminate(I, x*y) that appear up to the degree k. For a high enough k that is all.").library_only(),
    Builtin::new("eliminant", 2..=3, eliminant, "eliminant(I, s), eliminant(I, s, k)
Some monic polynomial in s alone that lies in I, of degree at most k; 0 if there is none. For a module, a vector with
such a first entry. It stops at the first that it meets, taking pairs by the degree of the ring's ordering.").library_only(),
    Builtin::new("with_shift", 3..=3, with_shift, "with_shift(r, i, j)
The ring with one more relation, var(j)*var(i) == var(i)*(var(j)+1): that of Dt and s = -Dt*t.").library_only(),
];

fn lift(call: &mut Call) -> Result<Value> {
    let (ring, module) = (call.ring()?, call.submodule(0)?);
    let targets = call.submodule_beside(1, module.rank())?;
    let targets = Submodule::new(ring, module.rank(), targets.generators().to_vec());
    let columns: Vec<Vector> = module
        .lift(&targets, call.ctx())?
        .into_iter()
        .map(|(_, column)| column)
        .collect();
    Ok(Matrix::from_columns(ring, module.generators().len(), &columns).into())
}

fn divide(call: &mut Call) -> Result<Value> {
    let module = call.submodule(1)?;
    let is_scalar = call.value(0).is_scalar();
    let dividend = if is_scalar {
        vec![call.poly(0)?.as_ref().clone()]
    } else {
        call.vector(0)?
    };
    let mut division = module.divide(&dividend, call.ctx())?;
    let remainder = if is_scalar && module.rank() == 1 {
        division.remainder.remove(0).into()
    } else {
        Value::vector(module.ring(), division.remainder)
    };
    Ok(Value::record([
        ("unit", division.unit.into()),
        ("quotients", Value::list(division.quotients)),
        ("remainder", remainder),
    ]))
}

fn modulo(call: &mut Call) -> Result<Value> {
    let [generators, relations] = call.submodule_pair()?;
    Ok(Value::module(generators.modulo(&relations, call.ctx())?))
}

/// A list of ideals or modules, as `L[1..n]` is, stands for its entries and not for their sum.
fn operands(argument: &Value) -> &[Value] {
    let is_submodule = |entry: &Value| matches!(entry, Value::Ideal(_) | Value::Module(_));
    match argument {
        Value::List(entries) if !entries.is_empty() && entries.iter().all(is_submodule) => entries,
        _ => std::slice::from_ref(argument),
    }
}

fn intersect(call: &mut Call) -> Result<Value> {
    let (ring, arguments) = (call.ring()?, call.values());
    let ranks = arguments.iter().flat_map(operands).map(Value::ambient_rank);
    let (rank, mut modules) = (ranks.fold(1, usize::max), Vec::new());
    for (index, argument) in arguments.iter().enumerate() {
        for operand in operands(argument) {
            modules.push(call.read(index, |_| operand.to_module_beside(rank, ring))?);
        }
    }
    let mut common = modules[0].clone();
    for module in &modules[1..] {
        common = common.intersect(module, call.ctx())?.into();
    }
    Ok(call.submodule_like(0, common))
}

fn quotient(call: &mut Call) -> Result<Value> {
    let [module, divisor] = call.submodule_pair()?;
    let is_ideal = |index, read: &Submodule| call.value(index).is_ideal_like() && read.rank() == 1;
    Ok(if is_ideal(1, &divisor) && !is_ideal(0, &module) {
        Value::module(module.quotient_by_ideal(&divisor, call.ctx())?)
    } else {
        Value::ideal(module.quotient_by_module(&divisor, call.ctx())?)
    })
}

fn with_shift(call: &mut Call) -> Result<Value> {
    let ring = call.ring_argument(0)?;
    let (variable, operator) = (call.index(1, ring.nvars())?, call.index(2, ring.nvars())?);
    Ok(ring.with_shift(variable, operator)?.into())
}

fn eliminate_up_to(call: &mut Call) -> Result<Value> {
    let (module, variables) = (call.submodule(0)?, call.variables(1)?);
    let found = module.eliminate_up_to(&variables, call.int(2)?, call.ctx())?;
    Ok(call.submodule_like(0, found))
}

fn eliminant(call: &mut Call) -> Result<Value> {
    let (module, variable) = (call.submodule(0)?, call.variable(1)?);
    let degree = call.optional(2, Call::count)?.unwrap_or(usize::MAX);
    let found = module.eliminant(variable, degree, call.ctx())?;
    let zero = || vec![module.ring().zero(); module.rank()];
    call.element_like(0, found.unwrap_or_else(zero))
}
