//! What is done with a single differential operator.

use super::Word;
use super::strings::names;
use crate::algebra;
use crate::arith::{Context, Integer};
use crate::lang::{Error, Result};
use crate::poly::{Exponent, Poly, Ring, TermSum, factor};
use crate::sm1::Machine;
use crate::sm1::element::KanPoly;
use crate::sm1::object::Object;
use crate::sm1::ring::{KanRing, Product};
use crate::sm1::sizes;

pub static WORDS: &[Word] = &[
    Word::binary(
        "action",
        |m, operator, f| act(operator, f, m.ctx()),
        "P f action: the operator P applied to the polynomial f.",
    ),
    Word::new(
        "diff0",
        differentiate,
        "f (Dx). n diff0: the n-th derivative of f.",
    ),
    Word::binary(
        "adjoint",
        |m, operator, list| adjoint(m, operator, list),
        "P (x,y) adjoint: the formal adjoint in these variables.",
    ),
    Word::binary(
        "laplace0",
        laplace,
        "P [(x) (Dx)] laplace0: P with -Dx for each listed x, and x for each listed Dx.",
    ),
    Word::new(
        "distraction",
        |m| distraction(m, Surplus::Dropped),
        "P [(x).] [(Dx).] [(s).] distraction: x^(b-a) P in terms of s = x Dx, where the terms of P are x^a Dx^b.",
    ),
    Word::unary(
        "distraction2*",
        distraction_of_text,
        "[P V [(x) ..] [(Dx) ..] [(s) ..]] distraction2*: as distraction2, for strings in the variables V.",
    ),
    Word::new(
        "distraction2",
        |m| distraction(m, Surplus::Balanced),
        "P [(x).] [(Dx).] [(s).] distraction2: as distraction, but with the factor Dx^(a-b) where a > b.",
    ),
    Word::unary(
        "findIntegralRoots",
        integral_roots,
        "f findIntegralRoots: the integer roots, ascending, of a polynomial or string in s.",
    ),
];

fn act(operator: &Object, operand: &Object, ctx: &Context) -> Result<Object> {
    let (ring, operator, operand) = super::arithmetic::in_one_ring(operator, operand)?;
    let algebra = ring.algebra(Product::Plain);
    let applied = |poly: &Poly| {
        poly.filter(|exponents| algebra.derivations().all(|(_, d)| exponents[d] == 0))
    };
    let product = ring.multiply(&operator, &applied(&operand), Product::Plain, ctx)?;
    Ok(ring.wrap(ring.dehomogenize(&applied(&product))))
}

/// The other derivations stay, so an operator is differentiated coefficient by coefficient.
fn differentiate(machine: &mut Machine) -> Result<()> {
    let [operand, derivation, order] = machine.stack.operands()?;
    let ring = machine.ring_of(&Object::list([operand.clone(), derivation.clone()]))?;
    let (index, algebra) = (ring.variable(&derivation)?, ring.algebra(Product::Plain));
    if algebra.derivations().all(|(_, d)| d != index) {
        return Err(Error::new("expected a derivation, such as (Dx)."));
    }
    let (operand, ctx) = (ring.adopt(&operand)?, machine.ctx());
    let operator = sizes::power(&algebra.variable(index), order.count()? as u64, ctx)?;
    let product = ring.multiply(&operator, &operand, Product::Plain, ctx)?;
    let derivative = ring.dehomogenize(&product.filter(|exponents| exponents[index] == 0));
    machine.stack.push(ring.wrap(derivative))
}

/// The variable and the derivation of the pair that this name belongs to.
pub fn pair_of(ring: &KanRing, name: &str) -> Result<(usize, usize)> {
    let index = ring.index_of(name)?;
    let pair = ring
        .algebra(Product::Plain)
        .derivations()
        .find(|&(x, d)| index == x || index == d);
    pair.ok_or_else(|| Error::new(format!("the ring has no derivation for {name}")))
}

pub fn adjoint(machine: &Machine, operator: &Object, list: &Object) -> Result<Object> {
    let KanPoly { ring, terms } = operator.poly()?;
    if terms.is_zero() {
        return Ok(operator.clone());
    }
    let listed = names(list, machine.ctx())?
        .iter()
        .map(|name| pair_of(ring, name))
        .collect::<Result<Vec<_>>>()?;
    let whole = ring.algebra(Product::Plain);
    let mut relations = whole.relations().to_vec();
    relations.retain(|relation| listed.contains(&(relation.variable, relation.operator)));
    let part = Ring::with_relations(
        whole.field().clone(),
        whole.names().to_vec(),
        whole.order().clone(),
        relations,
    )?;
    Ok(ring.wrap(algebra::adjoint(
        &ring.dehomogenize(terms).reordered(&part),
        machine.ctx(),
    )?))
}

fn laplace(machine: &mut Machine, operator: &Object, list: &Object) -> Result<Object> {
    let KanPoly { ring, terms } = operator.poly()?;
    if terms.is_zero() {
        return Ok(operator.clone());
    }
    Ok(ring.wrap(fourier(
        ring,
        terms,
        &names(list, machine.ctx())?,
        machine.ctx(),
    )?))
}

/// Sends each listed `x` to `-Dx`, and each listed `Dx` to `x`.
pub fn fourier(ring: &KanRing, operator: &Poly, listed: &[String], ctx: &Context) -> Result<Poly> {
    let algebra = ring.algebra(Product::Plain);
    let mut images: Vec<Poly> = (0..algebra.nvars())
        .map(|index| algebra.variable(index))
        .collect();
    for name in listed {
        let (index, (x, d)) = (ring.index_of(name)?, pair_of(ring, name)?);
        images[index] = if index == x {
            -&algebra.variable(d)
        } else {
            algebra.variable(x)
        };
    }
    Ok(ring
        .dehomogenize(operator)
        .compose(algebra, &images, ctx)?
        .reordered(ring.terms()))
}

/// What a distraction does with the factor `x^k` of `x^(k+b)*Dx^b`.
#[derive(Clone, Copy)]
pub enum Surplus {
    Dropped,
    /// It becomes `Dx^k*x^k`.
    Balanced,
}

fn distraction(machine: &mut Machine, surplus: Surplus) -> Result<()> {
    let operands = machine.stack.operands()?;
    let distracted = distracted(machine, operands, surplus)?;
    machine.stack.push(distracted)
}

fn distraction_of_text(machine: &mut Machine, operand: &Object) -> Result<Object> {
    let [operator, variables, xs, derivations, thetas] = operand.tuple("[P V X D S]")?;
    let ring = machine.operators_in(&names(&variables, machine.ctx())?)?;
    let read = |text: &Object| machine.reparse(text, &ring);
    let list = |list| {
        Object::try_list(
            names(list, machine.ctx())?
                .into_iter()
                .map(|name| read(&name.into())),
        )
    };
    let operands = [
        read(&operator)?,
        list(&xs)?,
        list(&derivations)?,
        thetas.each(read).map(Object::list)?,
    ];
    distracted(machine, operands, Surplus::Balanced)
}

fn distracted(machine: &Machine, operands: [Object; 4], surplus: Surplus) -> Result<Object> {
    let [operator, xs, derivations, thetas] = operands;
    let ring = machine.ring_of(&Object::list([operator.clone(), xs.clone()]))?;
    let (xs, derivations) = (
        xs.each(|x| ring.variable(x))?,
        derivations.each(|d| ring.variable(d))?,
    );
    // A theta may be an operator, such as x*Dx itself.
    let algebra = ring.algebra(machine.product());
    let thetas = thetas.each(|theta| Ok(ring.adopt(theta)?.reordered(algebra)))?;
    if xs.len() != derivations.len() || xs.len() != thetas.len() {
        return Err(Error::new("the three arrays must have one length"));
    }
    let pairs: Vec<(usize, usize)> = xs.into_iter().zip(derivations).collect();
    let operator = ring.adopt(&operator)?.reordered(algebra);
    let distracted = distract(&operator, &pairs, &thetas, surplus, machine.ctx())?;
    let mixed = || Error::new("the terms x^a Dx^b of the operator must share one value of a-b");
    Ok(ring.wrap(distracted.ok_or_else(mixed)?))
}

/// Writes `x^b*Dx^b` as a falling factorial of theta. `None` if the terms `x^a*Dx^b` differ in `a-b`.
pub fn distract(
    operator: &Poly,
    pairs: &[(usize, usize)],
    thetas: &[Poly],
    surplus: Surplus,
    ctx: &Context,
) -> Result<Option<Poly>> {
    let ring = operator.ring();
    let difference = |exponents: &[Exponent], (x, d): (usize, usize)| {
        i64::from(exponents[x]) - i64::from(exponents[d])
    };
    let mut sum = TermSum::new(ring);
    for (exponents, coefficient) in operator.terms() {
        let (mut others, mut term) = (exponents.to_vec(), ring.one());
        for (&(x, d), theta) in pairs.iter().zip(thetas) {
            let excess = difference(exponents, (x, d));
            if excess != difference(operator.monomial(0), (x, d)) {
                return Ok(None);
            }
            let first = match surplus {
                Surplus::Dropped => 0,
                Surplus::Balanced => -excess.max(0),
            };
            for root in first..exponents[d].into() {
                ctx.check()?;
                term = term.checked_mul(&(theta - &ring.int(root)), ctx)?;
            }
            (others[x], others[d]) = (0, 0);
        }
        sum.add(&term.checked_mul(&ring.term(&others, coefficient.clone()), ctx)?);
    }
    Ok(Some(sum.finish()))
}

fn integral_roots(machine: &mut Machine, poly: &Object) -> Result<Object> {
    let (text, ctx) = (poly.bare(machine.ctx())?, machine.ctx());
    let ring = machine.ring_for_text(&text)?;
    let poly = ring.dehomogenize(&ring.parse(&text, Product::Plain, ctx)?);
    Object::try_list(integer_roots(&poly, ctx)?.into_iter().map(Object::small))
}

/// Ascending.
pub fn integer_roots(poly: &Poly, ctx: &Context) -> Result<Vec<Integer>> {
    let roots = factor::roots(poly, ctx)?;
    Ok(roots
        .iter()
        .filter_map(|(root, _)| root.as_rational()?.to_integer())
        .collect())
}
