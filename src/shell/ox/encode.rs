//! Writes the messages of OX-RFC-100, in network byte order.

use super::Message;
use crate::arith::Integer;
use crate::sm1::cmo::Cmo;
use dashu_int::ops::UnsignedAbs;

pub fn data(serial: i32, object: &Cmo) -> Vec<u8> {
    let mut out = Encoder(header(Message::DATA, serial));
    out.object(object);
    out.0
}

pub fn header(kind: i32, serial: i32) -> Vec<u8> {
    [kind.to_be_bytes(), serial.to_be_bytes()].concat()
}

struct Encoder(Vec<u8>);

impl Encoder {
    fn int(&mut self, value: i32) {
        self.0.extend(value.to_be_bytes());
    }

    /// The limits on objects keep every length below 2^31.
    fn length(&mut self, length: usize) {
        self.int(length as i32);
    }

    fn integer(&mut self, value: &Integer) {
        let mut bytes = value.unsigned_abs().to_le_bytes().into_vec();
        bytes.resize(bytes.len().next_multiple_of(4), 0);
        bytes.chunks_mut(4).for_each(<[u8]>::reverse);
        let words = (bytes.len() / 4) as i32;
        self.int(if *value < Integer::ZERO {
            -words
        } else {
            words
        });
        self.0.extend(bytes);
    }

    fn objects(&mut self, objects: &[Cmo]) {
        objects.iter().for_each(|object| self.object(object));
    }

    fn object(&mut self, object: &Cmo) {
        self.int(object.tag());
        match object {
            Cmo::Int32(value) => self.int(*value),
            Cmo::String(text) => {
                self.length(text.len());
                self.0.extend(text.bytes());
            }
            Cmo::List(entries) => {
                self.length(entries.len());
                self.objects(entries);
            }
            Cmo::Integer(value) => self.integer(value),
            Cmo::Rational(parts) => parts.iter().for_each(|part| self.integer(part)),
            Cmo::Monomial(exponents, coefficient) => {
                self.length(exponents.len());
                let bytes = exponents.iter().flat_map(|exponent| exponent.to_be_bytes());
                self.0.extend(bytes);
                self.object(coefficient);
            }
            Cmo::Distributed(ring, monomials) => {
                self.length(monomials.len());
                self.object(ring);
                self.objects(monomials);
            }
            Cmo::Univariate(variable, terms) => {
                self.length(terms.len());
                self.0.extend(variable.to_be_bytes());
                for (exponent, coefficient) in terms {
                    self.0.extend(exponent.to_be_bytes());
                    self.object(coefficient);
                }
            }
            Cmo::Tagged(_, parts) => self.objects(parts),
            Cmo::Opaque(_, payload) => self.0.extend(payload),
        }
    }
}
