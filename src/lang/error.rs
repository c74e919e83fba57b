//! What went wrong, where, and through which calls.

use super::{Location, Source, Span};
use crate::arith;
use std::sync::Arc;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    trace: Vec<TraceStep>,
    /// Whether the trace has a step for the code that the error is now leaving.
    is_located: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// A statement could not be carried out.
    Failure,
    /// The same, because a divisor was zero: modulo a prime, this marks the prime as unlucky.
    DivisionByZero,
    Syntax,
    /// A syntax error that more input may mend.
    Incomplete,
    Interrupted,
    /// A limit that the user set for the run was reached.
    Limit,
    /// The work allowed by [`arith::Context::attempt`] ran out.
    OverBudget,
    /// `quit` is on its way out; [`super::Interpreter::run`] catches it.
    Quit,
}

/// The place of an error, or of a call that led to it.
#[derive(Clone, Debug)]
pub struct TraceStep {
    pub location: Location,
    /// The proc that holds the place; `None` at top level.
    pub inside: Option<&'static str>,
}

impl Error {
    pub fn new(message: impl Into<String>) -> Self {
        Self::of_kind(ErrorKind::Failure, message)
    }

    #[cold]
    pub fn of_kind(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error(Box::new(Details {
            kind,
            message: message.into(),
            trace: Vec::new(),
            is_located: false,
        }))
    }

    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The place of the error and then of each call around it, library code included.
    pub fn trace(&self) -> &[TraceStep] {
        &self.0.trace
    }

    /// The innermost place in the user's own code, if there is one.
    pub fn location(&self) -> Option<&Location> {
        let mut locations = self.trace().iter().map(|step| &step.location);
        let innermost = locations.clone().next();
        locations
            .find(|location| !location.source.is_library())
            .or(innermost)
    }

    /// Says what the message is about, unless the run was stopped from outside.
    pub fn about(mut self, subject: &str) -> Self {
        if matches!(self.kind(), ErrorKind::Failure | ErrorKind::DivisionByZero) {
            self.0.message = format!("{subject}: {}", self.0.message);
        }
        self
    }

    /// Records the place, unless a more exact one in the same code is known.
    #[cold]
    pub fn at(mut self, source: &Arc<Source>, span: Span, inside: Option<&'static str>) -> Self {
        if !std::mem::replace(&mut self.0.is_located, true) {
            let location = Location {
                source: source.clone(),
                span,
            };
            self.0.trace.push(TraceStep { location, inside });
        }
        self
    }

    /// Makes the caller add its own place.
    pub fn leaving(mut self) -> Self {
        self.0.is_located = false;
        self
    }

    /// Words the message for the user who called the library proc `function`, and knows nothing of its helpers.
    #[cold]
    pub(super) fn reworded_for(mut self, function: &str) -> Self {
        let is_library = |step: &TraceStep| step.location.source.is_library();
        if self.trace().is_empty() || !self.trace().iter().all(is_library) {
            return self;
        }
        if let Some((subject, cause)) = self.message().split_once(": ")
            && (subject.starts_with("argument ") || subject.starts_with("the argument `"))
        {
            self.0.message = cause.to_owned();
        }
        let is_apart = |letter: char| !letter.is_alphanumeric() && letter != '_';
        if self.message().split(is_apart).any(|word| word == function) {
            return self;
        }
        self.about(function)
    }
}

impl From<arith::Error> for Error {
    fn from(error: arith::Error) -> Self {
        let kind = match error {
            arith::Error::DivisionByZero => ErrorKind::DivisionByZero,
            arith::Error::Interrupted => ErrorKind::Interrupted,
            arith::Error::Limit(_) => ErrorKind::Limit,
            arith::Error::OverBudget => ErrorKind::OverBudget,
            _ => ErrorKind::Failure,
        };
        Self::of_kind(kind, error.to_string())
    }
}

/// For a kernel that calls back into the language. The trace is lost.
impl From<Error> for arith::Error {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::DivisionByZero => arith::Error::DivisionByZero,
            ErrorKind::Interrupted => arith::Error::Interrupted,
            ErrorKind::Limit => arith::Error::Limit(error.0.message),
            ErrorKind::OverBudget => arith::Error::OverBudget,
            _ => arith::Error::Invalid(error.0.message),
        }
    }
}

impl std::fmt::Display for Error {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.message())
    }
}

impl std::error::Error for Error {}
