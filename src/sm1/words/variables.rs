//! The variables and the order of a ring, and maps between rings.

use super::Word;
use super::strings::names;
use crate::arith::Field;
use crate::lang::{Error, Result};
use crate::sm1::Machine;
use crate::sm1::object::Object;
use crate::sm1::ring::{KanRing, Product};
use crate::sm1::walk::Walk;

pub static WORDS: &[Word] = &[
    Word::new(
        "getvNamesC",
        |m| m.stack.push(Object::list(slot_names(&m.ring))),
        "getvNamesC: the variables of the current ring as Kan lays them out, such as [(e_) (x) (H) (E) (Dx) (h)].",
    ),
    Word::new(
        "getVariableNames",
        |m| m.stack.push(Object::list(slot_names(&m.ring))),
        "getVariableNames: the same as getvNamesC.",
    ),
    Word::unary(
        "getvNamesCR",
        |m, object| Ok(Object::list(slot_names(&ring_meant(m, object)?))),
        "a getvNamesCR: as getvNamesC, for a ring or for that of a polynomial.",
    ),
    Word::unary(
        "variableNames",
        |m, object| Ok(Object::list(slot_names(&ring_meant(m, object)?))),
        "RING variableNames: the same as getvNamesCR.",
    ),
    Word::new(
        "getvNames",
        |m| {
            let names = halves(&m.ring).map(|half| half.into_iter().rev());
            m.stack.push(Object::list(names.into_iter().flatten()))
        },
        "getvNames: as getvNamesC, with each half reversed.",
    ),
    Word::new(
        "listOfXvars",
        |m| m.stack.push(Object::list(halves(&m.ring)[0].clone())),
        "listOfXvars: the first half of getvNamesC.",
    ),
    Word::entrywise(
        "dvar",
        |m, name| Ok(m.spelling()?.derivation(&name.bare(m.ctx())?).into()),
        "(x) dvar: the name of the derivation by x; entry by entry for an array.",
    ),
    Word::unary(
        "getOrderMatrix",
        |m, object| {
            let rows = ring_meant(m, object)?.order_matrix();
            Object::try_list(rows.iter().map(|row| Object::integers(row)))
        },
        "a getOrderMatrix: the rows of the order of a ring, or of that of a polynomial or array, on the variables of getvNamesCR.",
    ),
    Word::unary(
        "gb.getWeight",
        first_weights,
        "RING gb.getWeight: [[(x) 1 ..]], the first row of the order.",
    ),
    Word::new(
        "makeRingMap",
        make_map,
        "[[(x) ..] [(image) ..]] RING1 RING2 makeRingMap: a table for ringmap. A variable that is not listed keeps its name.",
    ),
    Word::binary(
        "ringmap",
        apply_map,
        "f TABLE ringmap: f with the images for its variables, multiplied as f is printed; entry by entry for an array.",
    ),
    Word::entrywise(
        "___",
        |m, f| m.reparse(f, &m.ring),
        "f ___: a string, or the text of a polynomial, read in the current ring; entry by entry for an array.",
    ),
    Word::unary(
        "univ2poly",
        |m, list| {
            let ring = m.ring_of(list)?;
            Walk::new(m.ctx()).map(list, &mut |entry| match entry {
                Object::Big(_) => Ok(ring.wrap(ring.adopt(entry)?)),
                _ => Ok(entry.clone()),
            })
        },
        "A univ2poly: A with its big integers as constants of the ring of its polynomials.",
    ),
];

fn slot_names(ring: &KanRing) -> Vec<String> {
    ring.slots().into_iter().map(|slot| slot.name).collect()
}

fn halves(ring: &KanRing) -> [Vec<String>; 2] {
    let mut first = slot_names(ring);
    let second = first.split_off(first.len() / 2);
    [first, second]
}

fn ring_meant(machine: &Machine, object: &Object) -> Result<KanRing> {
    match object {
        Object::Ring(ring) => Ok(ring.clone()),
        Object::Poly(poly) => Ok(poly.ring.clone()),
        Object::Array(_) => machine.ring_of(object),
        _ => Err(object.mismatch("a ring, a polynomial or an array")),
    }
}

fn first_weights(_: &mut Machine, ring: &Object) -> Result<Object> {
    let (ring, mut row) = (ring.ring()?, Vec::new());
    for (name, &weight) in slot_names(ring).into_iter().zip(&ring.order_matrix()[0]) {
        if weight != 0 {
            row.extend([name.into(), Object::small(weight)?]);
        }
    }
    Ok(Object::list([Object::list(row)]))
}

/// As in Kan: the images of all variables, the two rings, and the names of the variables.
fn make_map(machine: &mut Machine) -> Result<()> {
    let [rule, source, target] = machine.stack.operands()?;
    let [variables, images] = rule.tuple("[[(x) ..] [(image) ..]]")?;
    let (variables, images) = (names(&variables, machine.ctx())?, images.items()?);
    if variables.len() != images.len() {
        return Err(Error::new("the rule needs one image for each variable"));
    }
    for name in &variables {
        source.ring()?.index_of(name)?;
    }
    target.ring()?;
    let all = slot_names(source.ring()?);
    let image = |name: &String| match variables.iter().position(|listed| listed == name) {
        Some(place) => Ok(format!("({})", images[place].bare(machine.ctx())?)),
        None => Ok(name.clone()),
    };
    let images = Object::try_list(all.iter().map(image))?;
    let table = Object::list([images, source, target, Object::list(all)]);
    machine.stack.push(table)
}

fn apply_map(machine: &mut Machine, object: &Object, table: &Object) -> Result<Object> {
    let [images, source, target, _] = table.tuple("of a result of makeRingMap")?;
    let (images, source, target) = (images.items()?, source.ring()?, target.ring()?);
    let (algebra, ctx) = (target.algebra(machine.product()), machine.ctx());
    let over_target = source.with_characteristic(algebra.field().characteristic() as usize)?;
    Walk::new(ctx).map(object, &mut |entry| {
        // Through the text, which carries the coefficients over.
        let text = source.wrap(source.adopt(entry)?).bare(ctx)?;
        let terms = over_target.parse(&text, Product::Plain, ctx)?;
        let mut values = vec![algebra.zero(); source.terms().nvars()];
        for (slot, image) in source.slots().iter().zip(&images) {
            if let Some(index) = slot.index.filter(|&index| terms.uses(index)) {
                let image = target.parse(image.text()?, machine.product(), ctx)?;
                values[index] = image.reordered(algebra);
            }
        }
        Ok(target.wrap(terms.compose(algebra, &values, ctx)?))
    })
}
