//! How library code builds rings and moves between them.

use crate::algebra::Submodule;
use crate::arith::{Primes, Random};
use crate::lang::{Builtin, Call, Result, Transfer, Value};
use crate::poly::{Coefficients, TermOrder};

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("new_ring", 3..=3, new_ring, r#"new_ring(base, names, ordering)
The polynomial ring over the coefficients of the ring base. The names are strings or variables, and the ordering is a
string as in a declaration, such as "(a(1,0),dp)"."#).library_only(),
    Builtin::new("weyl_ring", 4..=4, weyl_ring, "weyl_ring(base, names, central_names, ordering)
The Weyl algebra over the coefficients of base: the names, their derivations, then the central names.").library_only(),
    Builtin::new("with_ordering", 2..=3, with_ordering, "with_ordering(r, ordering, weights)
The same ring with another ordering. The optional list of weights is compared first, as with a(..).").library_only(),
    Builtin::new("with_parameters", 2..=2, with_parameters, "with_parameters(r, names)
A ring with no variables over the prime field of r with these parameters: a base for new_ring.").library_only(),
    Builtin::new("random_prime_field", 0..=0, random_prime_field, "random_prime_field()
A ring with no variables over a random prime of 31 bits: a base for new_ring.").library_only(),
    Builtin::new("weyl_algebra", 1..=1, |call| Ok(call.ring_argument(0)?.weyl_algebra()?.into()), "weyl_algebra(r)
The operators on a polynomial ring, ordered by dp: the ring of its Dx. A Weyl algebra gives itself.").library_only(),
    Builtin::new("polynomial_ring", 1..=1, |call| Ok(call.ring_argument(0)?.polynomial_ring()?.into()), "polynomial_ring(r)
A Weyl algebra without its derivations, ordered by dp. A polynomial ring gives itself.").library_only(),
    Builtin::new("commutative_ring", 1..=1, |call| Ok(call.ring_argument(0)?.commutative().into()), "commutative_ring(r)
The ring with the same names and ordering, in which all variables commute.").library_only(),
    Builtin::new("ambient_ring", 1..=1, |call| Ok(call.ring_argument(0)?.ambient().clone().into()), "ambient_ring(r)
The ring that r is a quotient of, or r itself.").on_representatives().library_only(),
    Builtin::new("ring_equations", 1..=1, ring_equations, "ring_equations(r)
The ideal of the ambient ring by which r is its quotient.").on_representatives().library_only(),
    Builtin::new("ring_modulo", 2..=2, ring_modulo, "ring_modulo(r, I)
The ambient ring of r modulo the generators of I, which are matched by name.").on_representatives().library_only(),
    Builtin::new("var_names", 1..=1, |call| Ok(Value::list(call.ring_argument(0)?.names().iter().cloned())), "var_names(r)
The names of the variables, as strings.").on_representatives().library_only(),
    Builtin::new("par_names", 1..=1, |call| Ok(Value::list(call.ring_argument(0)?.field().parameter_names().iter().cloned())), "par_names(r)
The names of the parameters, as strings.").on_representatives().library_only(),
    Builtin::new("minpoly_of", 1..=1, minpoly_of, "minpoly_of(r)
The minpoly as a polynomial in a variable with the parameter's name; 0 if there is none.").on_representatives().library_only(),
    Builtin::new("weyl_pairs", 1..=1, |call| Ok(call.ring_argument(0)?.derivations().count().into()), "weyl_pairs(r)
The number n of derivations. Variables 1..n are the x, n+1..2*n their Dx, and the rest are central.").on_representatives().library_only(),
    Builtin::new("fresh_name", 2..=2, fresh_name, "fresh_name(r, stem)
The stem, or the stem with a number, such that neither it nor its derivation is a name in the ring.").on_representatives().library_only(),
    Builtin::new("to_ring", 2..=2, |call| call.value(1).moved(&call.ring_argument(0)?, Transfer::ByName, call.ctx()), "to_ring(r, v)
The value in the ring r, by name, through lists and records. Like imap, it may change the characteristic and make
derivations commute. Values with no ring stay as they are.").on_representatives().library_only(),
    Builtin::new("fetch_to_ring", 2..=2, |call| call.value(1).moved(&call.ring_argument(0)?, Transfer::ByPosition, call.ctx()), "fetch_to_ring(r, v)
Like to_ring, but by position.").on_representatives().library_only(),
    Builtin::new("is_local", 1..=1, |call| Ok(call.ring_argument(0)?.order().is_local().into()), "is_local(r)
Whether every variable is smaller than 1.").on_representatives().library_only(),
    Builtin::new("is_global", 1..=1, |call| Ok(call.ring_argument(0)?.order().is_global().into()), "is_global(r)
Whether every variable is greater than 1.").on_representatives().library_only(),
    Builtin::new("is_weyl", 1..=1, |call| Ok((!call.ring_argument(0)?.is_commutative()).into()), "is_weyl(r)
Whether some variables do not commute.").on_representatives().library_only(),
    Builtin::new("ordering", 1..=1, |call| Ok(call.ring_argument(0)?.order().to_string().into()), "ordering(r)
The ordering as a string, as in a declaration.").on_representatives().library_only(),
];

fn names(call: &Call, index: usize) -> Result<Vec<String>> {
    let name = |entry: &Value| match entry {
        Value::Poly(poly) if poly.as_variable().is_some() => Ok(poly.to_string()),
        _ => entry.to_text().map(str::to_owned),
    };
    call.read(index, |list| list.to_list()?.iter().map(name).collect())
}

fn field(call: &Call) -> Result<Coefficients> {
    Ok(call.ring_argument(0)?.field().clone())
}

fn new_ring(call: &mut Call) -> Result<Value> {
    let (field, variables, ordering) = (field(call)?, names(call, 1)?, call.string(2)?.to_owned());
    call.interpreter
        .new_ring(field, variables, None, &ordering)
        .map(Value::from)
}

fn weyl_ring(call: &mut Call) -> Result<Value> {
    let (field, variables, central) = (field(call)?, names(call, 1)?, names(call, 2)?);
    let ordering = call.string(3)?.to_owned();
    call.interpreter
        .new_ring(field, variables, Some(central), &ordering)
        .map(Value::from)
}

fn with_ordering(call: &mut Call) -> Result<Value> {
    let (ring, ordering) = (call.ring_argument(0)?, call.string(1)?.to_owned());
    let mut order = TermOrder::new(call.interpreter.ordering_blocks(&ordering)?, ring.nvars())?;
    if call.has(2) {
        order = order.refining(&call.ints(2)?)?;
    }
    Ok(ring.with_order(order)?.into())
}

fn ring_equations(call: &mut Call) -> Result<Value> {
    let ring = call.ring_argument(0)?;
    Ok(Value::ideal(Submodule::ideal(
        ring.ambient(),
        ring.equations().to_vec(),
    )))
}

fn ring_modulo(call: &mut Call) -> Result<Value> {
    let (ring, equations) = (call.ring_argument(0)?, call.value(1).clone());
    call.interpreter
        .ring_modulo(&ring, &equations)
        .map(Value::from)
}

fn with_parameters(call: &mut Call) -> Result<Value> {
    let field = field(call)?.with_parameters(names(call, 1)?)?;
    call.interpreter
        .new_ring(field, Vec::new(), None, "dp")
        .map(Value::from)
}

fn random_prime_field(call: &mut Call) -> Result<Value> {
    let prime = Primes::new(Random::new(call.interpreter.random()?.word())).draw();
    call.interpreter
        .new_ring(Coefficients::modular(prime), Vec::new(), None, "dp")
        .map(Value::from)
}

fn minpoly_of(call: &mut Call) -> Result<Value> {
    Ok(field(call)?
        .minpoly()
        .map_or(Value::Int(0), |minpoly| minpoly.clone().into()))
}

fn fresh_name(call: &mut Call) -> Result<Value> {
    let (ring, stem) = (call.ring_argument(0)?, call.string(1)?);
    let is_taken = |name: &str| {
        let mut known = ring.names().iter().chain(ring.field().parameter_names());
        known.any(|known| {
            known == name
                || known.strip_prefix('D') == Some(name)
                || name.strip_prefix('D') == Some(known)
        })
    };
    let mut candidates =
        std::iter::once(stem.to_owned()).chain((1..).map(|number| format!("{stem}{number}")));
    Ok(candidates
        .find(|name| !is_taken(name))
        .unwrap_or_default()
        .into())
}
