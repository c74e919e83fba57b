//! The objects that OpenXM exchanges (CMO, in OX-RFC-100), apart from their bytes.

use crate::arith::Integer;

pub mod tag {
    pub const NULL: i32 = 1;
    pub const INT32: i32 = 2;
    pub const DATUM: i32 = 3;
    pub const STRING: i32 = 4;
    pub const MATHCAP: i32 = 5;
    pub const LIST: i32 = 17;
    pub const MONOMIAL: i32 = 19;
    pub const INTEGER: i32 = 20;
    pub const RATIONAL: i32 = 21;
    pub const ZERO: i32 = 22;
    pub const GENERIC_RING: i32 = 24;
    pub const RING_OF_SIZE: i32 = 25;
    pub const RING_BY_NAME: i32 = 26;
    pub const RECURSIVE: i32 = 27;
    pub const DISTRIBUTED: i32 = 31;
    pub const UNIVARIATE: i32 = 33;
    pub const FRACTION: i32 = 34;
    pub const COMPLEX: i32 = 35;
    pub const MACHINE_DOUBLE: i32 = 40;
    pub const DOUBLE: i32 = 51;
    pub const BIGFLOAT: i32 = 52;
    pub const INDETERMINATE: i32 = 60;
    pub const TREE: i32 = 61;
    pub const LAMBDA: i32 = 62;
    pub const ERROR: i32 = 0x7f00_0002;
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cmo {
    Int32(i32),
    String(String),
    List(Vec<Cmo>),
    Integer(Integer),
    Rational(Box<[Integer; 2]>),
    /// The exponents and the coefficient.
    Monomial(Vec<u32>, Box<Cmo>),
    /// The ring and the monomials.
    Distributed(Box<Cmo>, Vec<Cmo>),
    /// The index of the main variable, and the exponents with their coefficients.
    Univariate(u32, Vec<(u32, Cmo)>),
    /// A tag that is followed by a fixed number of objects.
    Tagged(i32, Vec<Cmo>),
    /// A tag with its payload, which is only ever handed back.
    Opaque(i32, Vec<u8>),
}

impl Cmo {
    pub fn bare(tag: i32) -> Self {
        Cmo::Tagged(tag, Vec::new())
    }

    /// In the form that Kan's server has: the serial number of the message, a code, the text, and no trace.
    pub fn error(serial: i32, message: &str) -> Self {
        let fields = vec![
            Cmo::Int32(serial),
            Cmo::Int32(-1),
            Cmo::String(message.to_owned()),
            Cmo::List(Vec::new()),
        ];
        Cmo::Tagged(tag::ERROR, vec![Cmo::List(fields)])
    }

    pub fn tag(&self) -> i32 {
        match self {
            Cmo::Int32(_) => tag::INT32,
            Cmo::String(_) => tag::STRING,
            Cmo::List(_) => tag::LIST,
            Cmo::Integer(_) => tag::INTEGER,
            Cmo::Rational(_) => tag::RATIONAL,
            Cmo::Monomial(..) => tag::MONOMIAL,
            Cmo::Distributed(..) => tag::DISTRIBUTED,
            Cmo::Univariate(..) => tag::UNIVARIATE,
            Cmo::Tagged(tag, _) | Cmo::Opaque(tag, _) => *tag,
        }
    }

    /// The entries of a list, or the parts that follow a tag.
    pub fn parts(&self) -> &[Cmo] {
        match self {
            Cmo::List(parts) | Cmo::Tagged(_, parts) => parts,
            _ => &[],
        }
    }

    /// The first string inside: the name of an indeterminate, or the message of an error.
    pub fn first_text(&self) -> Option<&str> {
        match self {
            Cmo::String(text) => Some(text),
            _ => self.parts().iter().find_map(Cmo::first_text),
        }
    }
}
