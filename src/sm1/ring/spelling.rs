//! How the derivations and the reserved variables are spelled. Asir has no capital letters for variables.

use super::KanRing;
use crate::lang::{Error, Result, Symbol};
use crate::poly::{Poly, Ring, RingMap};
use crate::sm1::Machine;
use crate::sm1::polynomial::is_variable;

/// The variables of the machine that hold the parts of a [`Spelling`].
const GLOBALS: [&str; 4] = ["@@@.Dsymbol", "@@@.esymbol", "@@@.Hsymbol", "@@@.Esymbol"];
const KAN: [&str; 4] = ["D", "e_", "H", "E"];
const ASIR: [&str; 4] = ["d", "e0", "hh", "ee0"];

#[derive(Clone)]
pub struct Spelling {
    derivation: String,
    component: String,
    /// `H` and `E`.
    pub(super) unused: [String; 2],
}

/// Kan's own, which is also the library's.
impl Default for Spelling {
    fn default() -> Self {
        Spelling::of(KAN.map(str::to_owned))
    }
}

impl Spelling {
    fn of([derivation, component, unused @ ..]: [String; 4]) -> Self {
        Spelling {
            derivation,
            component,
            unused,
        }
    }

    pub fn derivation(&self, name: &str) -> String {
        format!("{}{name}", self.derivation)
    }

    /// Whether every ring has a variable of this name.
    pub fn is_implicit(&self, name: &str) -> bool {
        name == "h" || name == self.component
    }

    pub(super) fn reserves(&self, name: &str) -> bool {
        self.is_implicit(name) || self.unused.iter().any(|unused| unused == name)
    }

    pub(super) fn variables(&self, declared: &[String], has_derivations: bool) -> Vec<String> {
        let mut names = [std::slice::from_ref(&self.component), declared].concat();
        if has_derivations {
            names.extend(declared.iter().map(|name| self.derivation(name)));
        }
        names.push("h".to_owned());
        names
    }
}

impl Machine {
    pub(in crate::sm1) fn speak_like_kan(&mut self) {
        self.spell(KAN);
    }

    /// From now on, rings have `dx` for `Dx`, `e0` for `e_`, `hh` for `H` and `ee0` for `E`.
    pub fn speak_like_asir(&mut self) {
        self.spell(ASIR);
    }

    fn spell(&mut self, parts: [&str; 4]) {
        for (name, part) in GLOBALS.into_iter().zip(parts) {
            self.bind(Symbol::new(name), part.into());
        }
    }

    pub(in crate::sm1) fn spelling(&self) -> Result<Spelling> {
        let mut parts = GLOBALS.map(str::to_owned);
        for part in &mut parts {
            *part = match self.global(part).text() {
                Ok(text) if is_variable(text) => text.to_owned(),
                _ => return Err(Error::new(format!("{part} must hold a name"))),
            };
        }
        Ok(Spelling::of(parts))
    }

    pub(in crate::sm1) fn polynomials_in(&self, names: &[String]) -> Result<KanRing> {
        KanRing::polynomials(names, &self.spelling()?)
    }

    pub(in crate::sm1) fn operators_in(&self, names: &[String]) -> Result<KanRing> {
        KanRing::operators(names, &self.spelling()?)
    }
}

impl KanRing {
    /// The ring of the terms, with the derivations as the library spells them.
    fn terms_for_library(&self) -> Result<Ring> {
        let (terms, recipe) = (self.terms(), &self.0.recipe);
        let spelling = Spelling {
            derivation: KAN[0].to_owned(),
            ..recipe.spelling.clone()
        };
        let names = spelling.variables(&recipe.declared, recipe.has_derivations);
        if names == terms.names() {
            return Ok(terms.clone());
        }
        let (field, order) = (terms.field().clone(), terms.order().clone());
        Ok(Ring::new(field, names, order)?)
    }

    /// Moves polynomials by name to a ring of the library.
    pub fn exported(&self, polys: &[Poly], target: &Ring) -> Result<Vec<Poly>> {
        let source = self.terms_for_library()?;
        let map = RingMap::by_name(&source, target);
        let moved = |poly: &Poly| Ok(map.poly(&poly.reordered(&source))?);
        polys.iter().map(moved).collect()
    }

    /// Moves polynomials by name from a ring of the library.
    pub fn imported(&self, polys: &[Poly]) -> Result<Vec<Poly>> {
        let target = self.terms_for_library()?;
        let moved = |poly: &Poly| {
            let moved = RingMap::by_name(poly.ring(), &target).poly(poly)?;
            Ok(moved.reordered(self.terms()))
        };
        polys.iter().map(moved).collect()
    }
}
