//! What the library needs for local algebras and for families of them.

use crate::algebra::{Class, FiniteAlgebra};
use crate::lang::{Builtin, Call, Result, Value};
use crate::poly::Exponent;

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("independent_multiples", 2..=2, independent_multiples, "independent_multiples(polys, I)
A list of [i, exponents] such that the monomial(exponents)*polys[i] are a basis of (polys + I)/I, for a
zero-dimensional ideal I. Earlier polys and lower degrees are preferred.").library_only(),
    Builtin::new("quotient_witnesses", 2..=2, quotient_witnesses, "quotient_witnesses(I, g)
For a local ideal I, the record {relations, multiples}: polynomial relations among the generators of I and g, and the
multiples of their last entries that are a basis of (I : g)/I, as in independent_multiples. It is 0 if the quotient by I
is infinite, or if linear algebra in low degrees does not suffice.").library_only(),
    Builtin::new("labelled_syzygies", 1..=1, labelled_syzygies, "labelled_syzygies(I)
The generators of syz(I) as records {label, relation}. A label is a list of ints, the same over almost every field.").library_only(),
    Builtin::new("syzygies_labelled", 2..=2, syzygies_labelled, "syzygies_labelled(I, labels)
The generators of syz(I) with these labels, in the order of syz. No other one is lifted.").library_only(),
    Builtin::new("class_of_dual", 1..=1, |call| Ok(Class::from_dual((*call.poly(0)?).clone()).into()), "class_of_dual(f)
The class that has [1/x^(e+1)] for each monomial x^e of f.").library_only(),
    Builtin::new("dual_of_class", 1..=1, |call| Ok(call.class(0)?.dual().clone().into()), "dual_of_class(m)
The inverse of class_of_dual.").library_only(),
    Builtin::new("parameters_as_variables", 1..=1, |call| Ok(call.ring_argument(0)?.with_parameters_as_variables()?.into()), "parameters_as_variables(r)
The ring over the prime field of r whose last variables are the parameters of r, in a last block ordered by dp.").library_only(),
];

fn ints(exponents: &[Exponent]) -> Value {
    Value::list(exponents.iter().map(|&exponent| i64::from(exponent)))
}

fn multiple((index, exponents): &(usize, Vec<Exponent>)) -> Value {
    Value::list([(index + 1).into(), ints(exponents)])
}

fn independent_multiples(call: &mut Call) -> Result<Value> {
    let (polys, ideal) = (call.polys(0)?, call.ideal(1)?);
    let chosen =
        FiniteAlgebra::new(&ideal, call.ctx())?.independent_multiples(&polys, call.ctx())?;
    Ok(Value::list(chosen.iter().map(multiple)))
}

fn quotient_witnesses(call: &mut Call) -> Result<Value> {
    let (ideal, factor) = (call.ideal(0)?, call.poly(1)?);
    let Some(found) = ideal.quotient_witnesses(&factor, call.ctx())? else {
        return Ok(Value::Int(0));
    };
    let relations = found.relations.into_iter();
    let relations = relations.map(|relation| Value::vector(ideal.ring(), relation));
    Ok(Value::record([
        ("relations", Value::list(relations)),
        (
            "multiples",
            Value::list(found.multiples.iter().map(multiple)),
        ),
    ]))
}

fn labelled_syzygies(call: &mut Call) -> Result<Value> {
    let module = call.submodule(0)?;
    let found = module.syzygies_by_lead(&|_| true, call.ctx())?;
    Ok(Value::list(found.into_iter().map(|(lead, relation)| {
        let relation = Value::vector(module.ring(), relation);
        Value::record([("label", ints(&lead)), ("relation", relation)])
    })))
}

fn syzygies_labelled(call: &mut Call) -> Result<Value> {
    let (module, labels) = (call.submodule(0)?, call.list(1)?);
    let label = |label: &Value| label.to_list()?.iter().map(Value::to_i64).collect();
    let labels: Vec<Vec<i64>> = labels.iter().map(label).collect::<Result<_>>()?;
    let keep = |lead: &[Exponent]| labels.contains(&lead.iter().map(|&e| e.into()).collect());
    let found = module.syzygies_by_lead(&keep, call.ctx())?.into_iter();
    Ok(Value::list(found.map(|(_, relation)| {
        Value::vector(module.ring(), relation)
    })))
}
