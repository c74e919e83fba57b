//! The errors of the kernels.

/// Why a computation gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The input breaks a hypothesis; the text names it for the user.
    #[error("{0}")]
    Invalid(String),
    #[error("division by zero")]
    DivisionByZero,
    #[error("interrupted")]
    Interrupted,
    /// A limit that the user set for the run was reached.
    #[error("{0}")]
    Limit(String),
    /// The work allowed by [`super::Context::attempt`] ran out; that function catches it.
    #[error("the work budget ran out")]
    OverBudget,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn invalid(message: impl Into<String>) -> Self {
        Error::Invalid(message.into())
    }
}
