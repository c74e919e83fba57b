//! The forms in which Asir takes its results.

use super::Word;
use crate::lang::Result;
use crate::sm1::Machine;
use crate::sm1::object::Object;

pub static WORDS: &[Word] = &[
    Word::entrywise(
        "toAsirVar",
        |_, name| Ok(asir_name(name.text()?).into()),
        "(Dx) toAsirVar: a name that Asir takes for a variable: D becomes d, and another capital follows its small letter.",
    ),
    Word::entrywise(
        "toAsirForm",
        asir_form,
        "a toAsirForm: a with [(sm1_dp) NAMES f] for each polynomial f, big integers for integers, and null for 0.",
    ),
];

fn asir_name(name: &str) -> String {
    let mut spelled = String::new();
    for letter in name.chars() {
        spelled.push(letter.to_ascii_lowercase());
        if letter.is_ascii_uppercase() && letter != 'D' {
            spelled.push(letter);
        }
    }
    spelled
}

fn asir_form(_: &Machine, object: &Object) -> Result<Object> {
    Ok(match (object, object.integer()) {
        (Object::Poly(poly), _) if !poly.terms.is_zero() => {
            let slots = poly.ring.slots();
            let names = Object::list(slots.iter().map(|slot| asir_name(&slot.name)));
            Object::list(["sm1_dp".into(), names, object.clone()])
        }
        (_, Ok(value)) if value.is_zero() => Object::Null,
        (_, Ok(value)) => value.into(),
        _ => object.clone(),
    })
}
