//! Programs and what they show, run with the built-ins and a library of their own.

mod library_only;
mod presentation;
mod rings;
mod scope;
mod syntax;
mod values;
mod walls;
