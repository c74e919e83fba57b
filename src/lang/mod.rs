//! The `.lr` language: syntax tree, parser, values, interpreter and errors.
//!
//! A front end makes an [`Interpreter`] with its own [`Output`], on a thread with [`crate::arith::stack_size`].
//! It reads statements from a [`Script`] and hands each to [`Interpreter::run`].

mod builtin;
mod call;
mod decoding;
mod encoding;
mod error;
mod exchange;
mod foreign;
mod interpreter;
mod library;
mod modular;
mod operators;
mod pasted;
mod save_point;
mod source;
mod stored;
mod suggestion;
mod symbol;
mod syntax;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod value;

pub use builtin::{Builtin, MANY};
pub use call::Call;
pub use error::{Error, ErrorKind, Result, TraceStep};
pub use exchange::Parcel;
pub use interpreter::{Bindings, Interpreter, Outcome, Output};
pub use library::{Library, Topic};
pub use operators::{Operator, Sum};
pub use pasted::{describe_character, typed_formula};
pub use save_point::SavePoint;
pub use source::{Location, Source, Span};
pub use suggestion::suggest;
pub use symbol::Symbol;
pub use syntax::{Follows, Script, TopStatement, is_incomplete, torn_statement};
pub use value::{MAX_LENGTH, Record, RecordKind, Transfer, Type, Value};
