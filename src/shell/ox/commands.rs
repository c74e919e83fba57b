//! What the server does for a message: the stack machine of OX-RFC-100, on that of Kan/sm1.

use super::Message;
use crate::lang::{Error, ErrorKind, Result, Source};
use crate::shell::report;
use crate::sm1::cmo::{Cmo, tag};
use crate::sm1::{KAN_VERSION, Machine, Reader, Token};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const POP_OBJECT: i32 = 262;
const POP_STRING: i32 = 263;
const MATHCAP: i32 = 264;
const POPS: i32 = 265;
const SET_NAME: i32 = 266;
const EVAL_NAME: i32 = 267;
const EXECUTE_STRING: i32 = 268;
const EXECUTE_FUNCTION: i32 = 269;
const SHUTDOWN: i32 = 272;
const SET_MATHCAP: i32 = 273;
const EXECUTE_IN_BATCH: i32 = 274;
const STACK_DEPTH: i32 = 275;
const DUP_ERRORS: i32 = 276;
const PUSH_TAG: i32 = 277;
const NOTHING: i32 = 300;

/// The release of the protocol, and the name that `sm1.rr` insists on.
const PROTOCOL: i32 = 200_012_030;
const SYSTEM: &str = "Ox_system=ox_sm1_ox_sm1_forAsir";

/// Most of what Asir sends, and over long before a thread could be started to run it.
const BRIEF_PROGRAMS: [&str; 3] = ["[", "]", "[(flush)] extension pop"];

pub type Task = Box<dyn FnOnce(&mut Machine) -> Result<()> + Send>;

pub struct Server {
    machine: Machine,
    /// Runs a program of the client.
    execute: fn(&mut Machine, Task) -> Result<()>,
    /// The tags of the objects that the client can read, once it has named them.
    readable: Option<Vec<i32>>,
}

impl Server {
    pub fn new(mut machine: Machine, execute: fn(&mut Machine, Task) -> Result<()>) -> Self {
        machine.speak_like_asir();
        Server {
            machine,
            execute,
            readable: None,
        }
    }

    /// The reply, if the message calls for one. A failure becomes an error object, so this fails only at a shutdown,
    /// or if the work was interrupted and `is_reset` says that the client wants it dropped.
    pub fn handle(&mut self, message: Message, is_reset: &dyn Fn() -> bool) -> Result<Option<Cmo>> {
        let mut skipped = Vec::new();
        let (serial, outcome) = match message {
            Message::SyncBall => return Ok(None),
            Message::Data(serial, object) => (serial, self.machine.push_cmo(object)),
            Message::Command(serial, code @ (POP_OBJECT | POP_STRING)) => {
                let reply = self.pop(code);
                return Ok(Some(reply.unwrap_or_else(|cause| failure(serial, &cause))));
            }
            Message::Command(serial, code) => (serial, self.command(code, &mut skipped)),
        };
        match outcome {
            Ok(()) => {}
            Err(error) if error.kind() == ErrorKind::Quit => return Err(error),
            Err(_) if is_reset() => {}
            Err(error) => self.machine.push_error(failure(serial, &error), &skipped)?,
        }
        Ok(None)
    }

    fn pop(&mut self, code: i32) -> Result<Cmo> {
        if code == POP_STRING {
            return self.machine.pop_text().map(Cmo::String);
        }
        let object = self.machine.pop_cmo()?;
        let readable = self.readable.as_deref();
        match readable.and_then(|readable| unreadable_tag(&object, readable)) {
            Some(tag) => Err(Error::new(format!(
                "the mathcap of the client lacks the CMO tag {tag}"
            ))),
            None => Ok(object),
        }
    }

    fn command(&mut self, code: i32, skipped: &mut Vec<Token>) -> Result<()> {
        let machine = &mut self.machine;
        match code {
            MATHCAP => machine.push_cmo(mathcap()),
            SET_MATHCAP => {
                self.readable = Some(readable_tags(&machine.pop_cmo()?)?);
                Ok(())
            }
            POPS => machine.pop_several(),
            SET_NAME => machine.set_name(),
            EVAL_NAME => machine.push_named(),
            EXECUTE_STRING | EXECUTE_IN_BATCH => {
                let program = machine.pop_text()?;
                self.run(&program, skipped)
            }
            EXECUTE_FUNCTION => {
                // The arguments are in place; a word needs no count of them.
                let name = machine.pop_text()?;
                machine.pop_count()?;
                self.run(&name, skipped)
            }
            STACK_DEPTH => machine.push_depth(),
            DUP_ERRORS => machine.push_errors(),
            PUSH_TAG => machine.push_cmo_tag(),
            NOTHING => Ok(()),
            SHUTDOWN => Err(Error::of_kind(ErrorKind::Quit, "shutdown")),
            _ => Err(Error::new(format!("the server has no command {code}"))),
        }
    }

    /// If the program fails, `skipped` gets the tokens that did not run.
    fn run(&mut self, program: &str, skipped: &mut Vec<Token>) -> Result<()> {
        let (source, done) = (Source::new("<ox>", program), Arc::new(AtomicUsize::new(0)));
        let (shared, counter) = (source.clone(), done.clone());
        let task = move |machine: &mut Machine| {
            for token in Reader::new(shared.clone()) {
                machine.run(&token?, &shared)?;
                counter.fetch_add(1, Relaxed);
            }
            machine.finish()
        };
        let outcome = match BRIEF_PROGRAMS.contains(&program.trim()) {
            true => task(&mut self.machine),
            false => (self.execute)(&mut self.machine, Box::new(task)),
        };
        outcome.inspect_err(|_| {
            let tokens = Reader::new(source).map_while(Result::ok);
            skipped.extend(tokens.skip(done.load(Relaxed)));
        })
    }
}

pub fn failure(serial: i32, error: &Error) -> Cmo {
    Cmo::error(serial, report::plain(error).trim_end())
}

fn mathcap() -> Cmo {
    let ints = |values: &[i32]| Cmo::List(values.iter().copied().map(Cmo::Int32).collect());
    let identity = vec![
        Cmo::Int32(PROTOCOL),
        Cmo::String(SYSTEM.into()),
        Cmo::String(format!("Version={KAN_VERSION}")),
        Cmo::String(format!("HOSTTYPE={}", std::env::consts::ARCH)),
        Cmo::String(format!("Server=logres {}", env!("CARGO_PKG_VERSION"))),
    ];
    let mut commands: Vec<i32> = (POP_OBJECT..=EXECUTE_FUNCTION).collect();
    commands.extend((SHUTDOWN..=PUSH_TAG).chain([NOTHING]));
    let objects = ints(&[
        tag::ERROR,
        tag::NULL,
        tag::INT32,
        tag::STRING,
        tag::MATHCAP,
        tag::LIST,
        tag::MONOMIAL,
        tag::INTEGER,
        tag::RATIONAL,
        tag::ZERO,
        tag::GENERIC_RING,
        tag::RING_OF_SIZE,
        tag::RING_BY_NAME,
        tag::RECURSIVE,
        tag::DISTRIBUTED,
        tag::UNIVARIATE,
        tag::FRACTION,
        tag::INDETERMINATE,
    ]);
    let data = Cmo::List(vec![Cmo::Int32(Message::DATA), objects]);
    let parts = vec![Cmo::List(identity), ints(&commands), Cmo::List(vec![data])];
    Cmo::Tagged(tag::MATHCAP, vec![Cmo::List(parts)])
}

/// From the third part of a mathcap, which pairs each OX tag with a list of CMO tags.
fn readable_tags(mathcap: &Cmo) -> Result<Vec<i32>> {
    let (tag::MATHCAP, [Cmo::List(parts)]) = (mathcap.tag(), mathcap.parts()) else {
        return Err(Error::new("expected a mathcap"));
    };
    let pairs = parts.get(2).map(Cmo::parts).unwrap_or_default();
    let tags = pairs.iter().find_map(|pair| match pair.parts() {
        [Cmo::Int32(Message::DATA), Cmo::List(tags)] => Some(tags),
        _ => None,
    });
    let tags = tags.ok_or_else(|| Error::new("the mathcap names no objects for OX_DATA"))?;
    let number = |tag: &Cmo| match tag {
        Cmo::Int32(tag) => Ok(*tag),
        _ => Err(Error::new("a tag in a mathcap must be a 32-bit integer")),
    };
    tags.iter().map(number).collect()
}

/// Every client must read the primitive objects, whether it names them or not.
fn unreadable_tag(object: &Cmo, readable: &[i32]) -> Option<i32> {
    match object.tag() {
        tag::ERROR | tag::NULL | tag::INT32 | tag::STRING | tag::MATHCAP => None,
        tag if tag == tag::LIST || readable.contains(&tag) => {
            let mut parts = object.parts().iter();
            parts.find_map(|part| unreadable_tag(part, readable))
        }
        tag => Some(tag),
    }
}
