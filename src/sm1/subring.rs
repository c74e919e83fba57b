//! The smallest algebra that holds some polynomials of one of Kan's rings.

use super::ring::{KanRing, Product};
use crate::lang::Result;
use crate::poly::{Block, Poly, Relation, Ring, TermOrder};

/// The ring of the variables that occur, with their indices in `kan`. It has `h` if its products need it.
pub fn subring(kan: &KanRing, product: Product, generators: &[Poly]) -> Result<(Ring, Vec<usize>)> {
    let h = kan.homogenizer();
    let occurs = |variable: usize| generators.iter().any(|generator| generator.uses(variable));
    let mut used: Vec<usize> = (1..h).filter(|&variable| occurs(variable)).collect();
    let place = |variable: usize| used.binary_search(&variable).ok();
    let restrict = |relation: &Relation| {
        Some(Relation {
            homogenizer: relation.homogenizer.map(|(_, power)| (used.len(), power)),
            ..Relation::derivation(place(relation.variable)?, place(relation.operator)?)
        })
    };
    let relations: Vec<Relation> = kan
        .algebra(product)
        .relations()
        .iter()
        .filter_map(restrict)
        .collect();
    let mut blocks = vec![Block::new("C", &[]), Block::new("dp", &[])];
    if used.is_empty()
        || occurs(h)
        || relations
            .iter()
            .any(|relation| relation.homogenizer.is_some())
    {
        used.push(h);
        if kan.is_homogenized_by_order() && !relations.is_empty() && product != Product::Plain {
            // The engine needs a grading of the algebra, in which `h` weighs as much as `x*Dx`.
            let degrees = used.iter().map(|&index| 1 + i64::from(index == h));
            blocks[1] = Block::new("wp", &degrees.collect::<Vec<_>>());
        } else {
            blocks.push(Block::new("lp", &[1]));
        }
    }
    let names = used
        .iter()
        .map(|&index| kan.terms().names()[index].clone())
        .collect();
    let order = TermOrder::new(blocks, used.len())?;
    let ring = Ring::with_relations(kan.terms().field().clone(), names, order, relations)?;
    Ok((ring, used))
}
