//! Standard bases, and the driver that lifts results from prime fields.

pub mod lifting;
