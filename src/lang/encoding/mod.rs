//! Values for other programs to read.

mod json;
mod latex;
