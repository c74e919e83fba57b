mod rings;
mod scope;
mod syntax;
mod values;
