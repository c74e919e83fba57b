//! The entry point for `fuzz/`. It exists only in a build for fuzzing, and its programs touch no file.

use super::ox::{commands::Server, decode, encode};
use super::report;
use crate::arith::{self, Context, stack_size};
use crate::builtins::TABLES;
use crate::lang::{
    Error, Interpreter, Library, Output, Result, Script, Source, Value, is_incomplete,
};
use crate::sm1::{Host, Machine, Mode, Reader, Search, Stream};
use std::path::Path;
use std::sync::{Arc, LazyLock, mpsc};
use std::time::Duration;

const TIME_LIMIT: Duration = Duration::from_millis(30);
const FILE_FUNCTIONS: [&str; 2] = ["read", "write"];

struct Void;

impl Output for Void {
    fn show(&self, _: usize, value: &Value) -> Result<()> {
        drop((value.to_string(), value.to_json(), value.to_latex()));
        Ok(())
    }

    fn print(&self, _: usize, _: &str) -> Result<()> {
        Ok(())
    }

    fn is_for_people(&self) -> bool {
        true
    }
}

impl Host for Void {
    fn write(&self, _: &str) -> Result<()> {
        Ok(())
    }

    fn prompt(&self) -> Result<()> {
        Ok(())
    }

    fn read(&self, _: &Path, _: Search) -> Result<Option<Arc<Source>>> {
        Ok(None)
    }

    fn open(&self, _: &Path, _: Mode) -> Result<Stream> {
        Ok(Box::new(std::io::sink()))
    }
}

/// Shared, so that each library file is parsed once.
static FRESH: LazyLock<Interpreter> = LazyLock::new(|| {
    let builtins = TABLES.iter().copied().flatten();
    let harmless = builtins.filter(|builtin| !FILE_FUNCTIONS.contains(&builtin.name));
    let tables: Vec<_> = harmless.map(std::slice::from_ref).collect();
    let library = Library::standard(&tables).expect("the library is built in");
    Interpreter::new(library, Context::default(), Arc::new(Void))
});

/// The first byte, modulo 3, says what the others are: a file in `.lr`, one in Kan/sm1, or messages of OpenXM.
pub fn fuzz(data: &[u8]) {
    let Some((language, bytes)) = data.split_first() else {
        return;
    };
    let run = [run_lr, run_sm1, run_server][usize::from(language % 3)];
    let (bytes, ctx) = (bytes.to_vec(), Context::default());
    let (interpreter, (alive, finished)) = (FRESH.twin(ctx.clone()), mpsc::channel::<()>());
    let work = move || {
        run(interpreter, &bytes);
        drop(alive);
    };
    let thread = std::thread::Builder::new()
        .stack_size(stack_size())
        .spawn(work);
    let _ = finished.recv_timeout(TIME_LIMIT);
    ctx.stop(arith::Error::Interrupted);
    thread.expect("a thread starts").join().expect("no panic");
}

fn render(error: Error) {
    report::plain(&error);
}

fn file(bytes: &[u8]) -> Arc<Source> {
    Source::new("input", &Source::decode(bytes))
}

fn run_lr(mut interpreter: Interpreter, bytes: &[u8]) {
    let source = file(bytes);
    is_incomplete(source.text());
    for statement in Script::new(source) {
        let outcome = statement.and_then(|statement| interpreter.run(&statement));
        outcome.err().into_iter().for_each(render);
        if interpreter.ctx().check().is_err() {
            return;
        }
    }
}

fn run_sm1(interpreter: Interpreter, bytes: &[u8]) {
    let (source, ctx) = (file(bytes), interpreter.ctx().clone());
    let mut machine = Machine::new(interpreter, Arc::new(Void)).expect("the machine starts");
    for token in Reader::new(source.clone()).take_while(|_| ctx.check().is_ok()) {
        let outcome = token.and_then(|token| machine.run(&token, &source));
        outcome.err().into_iter().for_each(render);
    }
}

fn run_server(interpreter: Interpreter, mut bytes: &[u8]) {
    let machine = Machine::new(interpreter, Arc::new(Void)).expect("the machine starts");
    let mut server = Server::new(machine, |machine, task| task(machine));
    while let Ok(Some(message)) = decode::message(&mut bytes) {
        if let Ok(Some(reply)) = server.handle(message, &|| false) {
            encode::data(0, &reply);
        }
    }
}
