//! Reads the messages of OX-RFC-100. Memory is taken as bytes arrive, never on the word of a length.

use super::Message;
use crate::arith::{Integer, MAX_INTEGER_BITS};
use crate::lang::{Error, Result, Source};
use crate::sm1::cmo::{Cmo, tag};
use dashu_int::UBig;
use std::io::{BufRead, Read};

const MAX_BYTES: usize = 1 << 28;
const MAX_OBJECTS: usize = 10_000_000;
const MAX_DEPTH: usize = 2000;
const WORD: usize = 4;

/// The next message, or `None` if the input ends before one. After an error the input is out of step for good.
pub fn message(input: &mut impl BufRead) -> Result<Option<Message>> {
    if input.fill_buf().map_err(unreadable)?.is_empty() {
        return Ok(None);
    }
    let mut decoder = Decoder {
        input,
        bytes_left: MAX_BYTES,
        objects_left: MAX_OBJECTS,
    };
    let (kind, serial) = (decoder.int()?, decoder.int()?);
    let message = match kind {
        Message::COMMAND => decoder.int().map(|code| Message::Command(serial, code)),
        Message::DATA => decoder.object(0).map(|data| Message::Data(serial, data)),
        Message::SYNC_BALL => Ok(Message::SyncBall),
        _ => Err(Error::new(format!("{kind} is no OX tag"))),
    };
    let place = format!("the message with the serial number {serial} is refused");
    message.map(Some).map_err(|error| error.about(&place))
}

fn unreadable(cause: std::io::Error) -> Error {
    match cause.kind() {
        std::io::ErrorKind::UnexpectedEof => Error::new("the input ends inside a message"),
        _ => Error::new(format!("cannot read from the client: {cause}")),
    }
}

fn beyond(limit: usize, what: &str) -> Error {
    Error::new(format!("it exceeds the limit of {limit} {what}"))
}

/// How many objects follow the tag, for the tags where that is fixed.
fn arity(tag: i32) -> Option<usize> {
    match tag {
        tag::NULL | tag::ZERO | tag::GENERIC_RING => Some(0),
        tag::MATHCAP | tag::ERROR | tag::INDETERMINATE => Some(1),
        tag::RING_OF_SIZE | tag::RING_BY_NAME => Some(1),
        tag::RECURSIVE | tag::FRACTION | tag::COMPLEX | tag::LAMBDA => Some(2),
        tag::TREE => Some(3),
        _ => None,
    }
}

struct Decoder<'a, R> {
    input: &'a mut R,
    bytes_left: usize,
    objects_left: usize,
}

impl<R: Read> Decoder<'_, R> {
    fn spend(&mut self, bytes: usize) -> Result<()> {
        let left = self.bytes_left.checked_sub(bytes);
        self.bytes_left = left.ok_or_else(|| beyond(MAX_BYTES, "bytes"))?;
        Ok(())
    }

    fn int(&mut self) -> Result<i32> {
        self.spend(WORD)?;
        let mut word = [0; WORD];
        self.input.read_exact(&mut word).map_err(unreadable)?;
        Ok(i32::from_be_bytes(word))
    }

    fn natural(&mut self, what: &str) -> Result<u32> {
        let value = self.int()?;
        u32::try_from(value).map_err(|_| Error::new(format!("it has the negative {what} {value}")))
    }

    fn length(&mut self) -> Result<usize> {
        self.natural("length").map(|length| length as usize)
    }

    fn bytes(&mut self, count: usize) -> Result<Vec<u8>> {
        self.spend(count)?;
        let mut bytes = Vec::new();
        let outcome = self.input.take(count as u64).read_to_end(&mut bytes);
        match outcome.map_err(unreadable)? {
            read if read == count => Ok(bytes),
            _ => Err(unreadable(std::io::ErrorKind::UnexpectedEof.into())),
        }
    }

    /// A length and that many items of `size` bytes, after the bytes in `payload`.
    fn counted(&mut self, mut payload: Vec<u8>, size: usize) -> Result<Vec<u8>> {
        let count = self.natural("length")?;
        payload.extend(count.to_be_bytes());
        payload.extend(self.bytes((count as usize).saturating_mul(size))?);
        Ok(payload)
    }

    /// The number of words, with the sign of the integer, and then the words from the least significant up.
    fn integer(&mut self) -> Result<Integer> {
        let count = self.int()?;
        let words = count.unsigned_abs() as usize;
        if words > MAX_INTEGER_BITS / 32 {
            return Err(beyond(MAX_INTEGER_BITS, "bits in a number"));
        }
        let mut bytes = self.bytes(words * WORD)?;
        bytes.chunks_mut(WORD).for_each(<[u8]>::reverse);
        Ok(Integer::from(UBig::from_le_bytes(&bytes)) * count.signum())
    }

    fn several<T>(
        &mut self,
        count: usize,
        mut read: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        if count > self.objects_left {
            return Err(beyond(MAX_OBJECTS, "objects"));
        }
        let mut items = Vec::new();
        for _ in 0..count {
            items.push(read(self)?);
        }
        Ok(items)
    }

    fn object(&mut self, depth: usize) -> Result<Cmo> {
        if depth > MAX_DEPTH {
            return Err(beyond(MAX_DEPTH, "levels of nesting"));
        }
        let left = self.objects_left.checked_sub(1);
        self.objects_left = left.ok_or_else(|| beyond(MAX_OBJECTS, "objects"))?;
        let inner = |decoder: &mut Self| decoder.object(depth + 1);
        Ok(match self.int()? {
            tag::INT32 => Cmo::Int32(self.int()?),
            tag::STRING => {
                let bytes = self.length().and_then(|length| self.bytes(length))?;
                let text = String::from_utf8(bytes);
                Cmo::String(text.unwrap_or_else(|other| Source::decode(other.as_bytes())))
            }
            tag::LIST => Cmo::List(self.length().and_then(|count| self.several(count, inner))?),
            tag::INTEGER => Cmo::Integer(self.integer()?),
            tag::RATIONAL => Cmo::Rational(Box::new([self.integer()?, self.integer()?])),
            tag::MONOMIAL => {
                let count = self.length()?;
                let exponents = self.several(count, |decoder| decoder.natural("exponent"))?;
                Cmo::Monomial(exponents, Box::new(inner(self)?))
            }
            tag::DISTRIBUTED => {
                let count = self.length()?;
                Cmo::Distributed(Box::new(inner(self)?), self.several(count, inner)?)
            }
            tag::UNIVARIATE => {
                let (count, variable) = (self.length()?, self.natural("index")?);
                let term = |decoder: &mut Self| Ok((decoder.natural("exponent")?, inner(decoder)?));
                Cmo::Univariate(variable, self.several(count, term)?)
            }
            tag::DATUM => Cmo::Opaque(tag::DATUM, self.counted(Vec::new(), 1)?),
            tag @ (tag::DOUBLE | tag::MACHINE_DOUBLE) => Cmo::Opaque(tag, self.bytes(8)?),
            tag::BIGFLOAT => {
                // The precision, the sign and the exponent.
                let head = self.bytes(3 * WORD)?;
                Cmo::Opaque(tag::BIGFLOAT, self.counted(head, WORD)?)
            }
            tag => {
                let count = arity(tag).ok_or_else(|| Error::new(format!("{tag} is no CMO tag")))?;
                Cmo::Tagged(tag, self.several(count, inner)?)
            }
        })
    }
}
