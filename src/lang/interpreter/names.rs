//! What a name means.
//!
//! User code looks among the proc's own names, the current ring's, the top-level ones and the library's, in this order.
//! Library code looks among its own, those that its file defines or uses, and then the ring's.
//! The top-level names of a file with walls are its own, since its symbols are.

use super::Interpreter;
use super::binding::Binding;
use super::content::Content;
use crate::lang::symbol::Symbol;
use crate::lang::syntax::Name;
use crate::lang::value::Capture;
use crate::lang::{Error, Result, Type, Value};
use crate::poly::Ring;

/// All that is known about a name outside procs.
#[derive(Clone, Default)]
pub struct Global {
    symbol: Option<Symbol>,
    binding: Binding,
    /// The variable or parameter of this name in the ring that was current at `ring_stamp`.
    in_ring: Option<Value>,
    /// Whether that ring has variables such as `name(1)`.
    is_indexed: bool,
    ring_stamp: u64,
    /// What the code that has this symbol sees under it in the library, once that has been looked for.
    in_library: Option<Option<Value>>,
}

fn gives_way(value: &Value, name: Name) -> bool {
    matches!(value, Value::Builtin(builtin) if builtin.gives_way && builtin.name == name.symbol.text())
}

impl Interpreter {
    #[inline]
    fn global(&mut self, symbol: Symbol) -> &mut Global {
        let stamp = self.current.stamp;
        if self
            .globals
            .get(symbol.index())
            .is_none_or(|global| global.ring_stamp != stamp)
        {
            self.refresh(symbol);
        }
        &mut self.globals[symbol.index()]
    }

    #[cold]
    fn refresh(&mut self, symbol: Symbol) {
        if self.globals.len() <= symbol.index() {
            self.globals
                .resize_with(symbol.index() + 1, Global::default);
        }
        let (global, ring) = (
            &mut self.globals[symbol.index()],
            self.current.ring.as_ref(),
        );
        global.ring_stamp = self.current.stamp;
        global.in_ring = ring.and_then(|ring| super::implicit::ring_name(ring, symbol.text()));
        global.is_indexed =
            ring.is_some_and(|ring| super::implicit::is_indexed(ring, symbol.text()));
    }

    /// The ring that names are bound in. Library code keeps one value per name, whatever rings it passes through.
    #[inline]
    fn binding_ring<'a>(frame: &super::Frame, current: &'a super::CurrentRing) -> Option<&'a Ring> {
        current.ring.as_ref().filter(|_| !frame.source.is_library())
    }

    /// What an assignment to the name changes, and the ring that it is made in.
    #[inline]
    pub(super) fn own_binding(&mut self, name: Name) -> (&mut Binding, Option<&Ring>) {
        if name.slot.is_none() {
            self.global(name.symbol).symbol = Some(name.symbol);
        }
        let binding = match name.slot {
            Some(slot) => &mut self.locals[self.frame.base + slot as usize],
            None => &mut self.globals[name.symbol.index()].binding,
        };
        (binding, Self::binding_ring(&self.frame, &self.current))
    }

    /// Refuses a top-level name that the current ring would hide.
    #[inline]
    pub(super) fn check_assignable(&mut self, name: Name) -> Result<()> {
        if name.slot.is_none() && self.global(name.symbol).in_ring.is_some() {
            let role = if matches!(self.global(name.symbol).in_ring, Some(Value::Poly(_))) {
                "variable"
            } else {
                "parameter"
            };
            return Err(Error::new(format!(
                "`{}` is a {role} of the current ring, so it cannot be assigned to",
                name.symbol
            )));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn bind(&mut self, name: Name, value: Value, declared: Type) -> Result<()> {
        self.check_assignable(name)?;
        let (binding, ring) = self.own_binding(name);
        binding.bind(value, declared, ring);
        Ok(())
    }

    #[inline]
    pub(super) fn own_value(&self, name: Name) -> Option<&Value> {
        self.own_content(name).map(Content::value)
    }

    /// What a name holds that the running code has bound itself: the common case, and the quick one.
    #[inline]
    pub(super) fn own_content(&self, name: Name) -> Option<&Content> {
        let binding = match name.slot {
            Some(slot) => &self.locals[self.frame.base + slot as usize],
            None => {
                let global = self.globals.get(name.symbol.index())?;
                (global.ring_stamp == self.current.stamp && global.in_ring.is_none())
                    .then_some(&global.binding)?
            }
        };
        binding
            .is_bound()
            .then(|| &binding.visible(self.ring()).content)
    }

    fn captured(&self, name: Name) -> Option<&Capture> {
        self.frame
            .closure
            .as_ref()?
            .captured
            .get(name.slot? as usize)
    }

    /// A value of the running proc, or of a proc around it.
    pub(super) fn local_value(&self, name: Name) -> Option<Value> {
        name.slot?;
        let closure = self.frame.closure.as_ref()?;
        match (self.own_value(name), self.captured(name)) {
            // A proc inside another calls itself by its name.
            (None, Some(_)) if closure.procedure.name == Some(name.symbol) => {
                Some(Value::Proc(closure.clone()))
            }
            (Some(value), _) | (None, Some(Capture::Local(value))) => Some(value.clone()),
            _ => None,
        }
    }

    pub(super) fn ring_value(&mut self, symbol: Symbol) -> Option<Value> {
        self.global(symbol).in_ring.clone()
    }

    pub(super) fn is_indexed_variable(&mut self, symbol: Symbol) -> bool {
        self.global(symbol).is_indexed
    }

    pub(super) fn top_level_value(&self, name: Name) -> Option<Value> {
        if let Some(Capture::TopLevel(value)) = self.captured(name) {
            return Some(value.clone());
        }
        if self.in_library() {
            return None;
        }
        let global = self.globals.get(name.symbol.index());
        match global.filter(|global| global.binding.is_bound()) {
            Some(global) => Some(global.binding.visible(self.ring()).value().clone()),
            None if name.symbol.namespace().is_empty() => None,
            None => self.resident(name.symbol.text()),
        }
    }

    /// What lives under this name in a ring that a proc has returned. It is seen through any walls.
    fn resident(&self, name: &str) -> Option<Value> {
        let ring = self.ring().filter(|ring| ring.is_distinct())?;
        let binding = &self.globals.get(Symbol::new(name).index())?.binding;
        let value = binding.made_in(ring)?.value();
        value.first_ring().map(|_| value.clone())
    }

    /// The top-level binding of a name, whatever code is running.
    pub(super) fn top_level_binding(&mut self, symbol: Symbol) -> &mut Binding {
        self.own_binding(Name { symbol, slot: None }).0
    }

    pub(super) fn captured_top_level(&self, name: Name) -> Option<Value> {
        matches!(self.captured(name), Some(Capture::TopLevel(_)))
            .then(|| self.top_level_value(name))?
    }

    pub(super) fn library_value(&mut self, symbol: Symbol) -> Result<Option<Value>> {
        if !self.wrapped.is_empty()
            && !self.in_library()
            && let Some(wrapper) = self.library.find_wrapper(symbol.text(), self.wrapped())?
        {
            return Ok(Some(wrapper));
        }
        if let Some(known) = &self.global(symbol).in_library {
            return Ok(known.clone());
        }
        let file = self.frame.source.library_file();
        let found = self.library.find_from(file, symbol.text())?;
        self.global(symbol).in_library = Some(found.clone());
        Ok(found)
    }

    /// The libraries of Singular that the running code has loaded.
    pub(super) fn wrapped(&self) -> &[&'static str] {
        let namespace = self.frame.source.namespace();
        self.wrapped.get(namespace).map_or(&[], Vec::as_slice)
    }

    /// The value that a name is bound to anywhere; short monomials, `Dx` and `dx` are bound nowhere.
    pub(super) fn bound_value(&mut self, name: Name) -> Result<Option<Value>> {
        if let Some(value) = self.local_value(name) {
            return Ok(Some(value));
        }
        if self.in_library() {
            return Ok(self
                .library_value(name.symbol)?
                .or_else(|| self.ring_value(name.symbol)));
        }
        match self
            .ring_value(name.symbol)
            .or_else(|| self.top_level_value(name))
        {
            None => self.library_value(name.symbol),
            found => Ok(found),
        }
    }

    pub(super) fn is_defined(&mut self, name: Name) -> Result<bool> {
        let value = self.bound_value(name)?;
        Ok(value.is_some_and(|value| !gives_way(&value, name)))
    }

    pub(super) fn look_up(&mut self, name: Name) -> Result<Value> {
        match self.bound_value(name)? {
            Some(Value::Builtin(builtin)) if !builtin.needs_brackets => {
                self.call(&Value::Builtin(builtin), Vec::new())
            }
            Some(value) if gives_way(&value, name) => {
                Ok(self.implicit_value(name.symbol.text())?.unwrap_or(value))
            }
            Some(value) => Ok(value),
            None => self
                .implicit_value(name.symbol.text())?
                .ok_or_else(|| self.unknown(name.symbol)),
        }
    }

    /// The proc that `name(..)` calls. Values that cannot be called hide no proc.
    pub(super) fn callee(&mut self, name: Name) -> Result<Option<Value>> {
        if let Some(value) = self.local_value(name).filter(Value::is_callable) {
            return Ok(Some(value));
        }
        if !self.in_library() && self.is_indexed_variable(name.symbol) {
            return Ok(None);
        }
        match self.top_level_value(name).filter(Value::is_callable) {
            None => self.library_value(name.symbol),
            found => Ok(found),
        }
    }

    /// The names that the running proc has bound, and then the top-level ones that it sees.
    pub(super) fn bindings(&self) -> impl Iterator<Item = (Symbol, &Binding)> {
        let closure = self.frame.closure.iter();
        let slots = closure.flat_map(|closure| closure.procedure.slots.iter());
        let own = slots
            .map(|name| name.symbol)
            .zip(&self.locals[self.frame.base..]);
        let is_seen =
            |(symbol, _): &(Symbol, _)| symbol.namespace() == self.frame.source.namespace();
        own.filter(|(_, binding)| binding.is_bound())
            .chain(self.top_level_bindings().filter(is_seen))
    }

    /// Those of all files.
    pub(super) fn top_level_bindings(&self) -> impl Iterator<Item = (Symbol, &Binding)> {
        let bound = self
            .globals
            .iter()
            .filter(|global| global.binding.is_bound());
        bound.filter_map(|global| Some((global.symbol?, &global.binding)))
    }

    /// The names that mean something here: for completion, and for suggestions.
    pub fn visible_names(&self) -> Vec<&str> {
        let is_visible = |name: &&str| self.in_library() || self.library.is_public(name);
        let mut names: Vec<&str> = self.library.names().filter(is_visible).collect();
        names.extend(self.library.wrapper_names(self.wrapped()));
        names.extend(self.bindings().map(|(name, _)| name.text()));
        let in_ring = self
            .ring()
            .into_iter()
            .flat_map(|ring| ring.names().iter().chain(ring.field().parameter_names()));
        names.extend(in_ring.map(String::as_str));
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The value that the user gave this name at top level.
    pub fn defined_value(&self, name: &str) -> Option<Value> {
        let symbol = Symbol::new(name);
        self.top_level_value(Name { symbol, slot: None })
    }

    /// Binds `_`. Unlike other names, it keeps no value for each ring.
    pub(super) fn remember_result(&mut self, value: Value) {
        let symbol = self.frame.source.symbol("_");
        let (binding, ring) = self.own_binding(Name { symbol, slot: None });
        *binding = Binding::default();
        binding.bind(value, Type::Any, ring);
    }
}
