//! Values for other programs to read.

mod json;
mod latex;
mod latex_lines;
mod lines;
