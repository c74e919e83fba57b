//! What to tell a user who types a name of another system.

mod equivalents;
mod lacking;

pub use equivalents::equivalent;
pub use lacking::lacking;
