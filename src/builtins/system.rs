//! Files, clocks and `execute`.

use crate::arith::Certainty;
use crate::arith::Integer;
use crate::lang::{Builtin, Call, Error, MANY, Result, Source, Value};
use std::io::Write;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

pub static BUILTINS: &[Builtin] = &[
    Builtin::new("read", 1..=1, |call| Ok(Source::read(call.string(0)?.as_ref())?.text().into()), "read(path)
The text of a file.
> proc run(path) { execute(read(path)); }"),
    Builtin::new("write", 2..=MANY, write, r#"write(path, v, ..)
Adds each value to the end of a file, on a line of its own. As in Singular, ":w path" replaces the file instead,
and the path "" prints. A failure leaves the file as it was.
> proc keep(f) { write(":w result.txt", f); }
> write("", 6*7);
42"#).on_representatives(),
    Builtin::new("save", 1..=2, save, r#"save(path, v), save(path)
Writes a value with its rings to a file, for `load`. With no value, it writes all top-level names and procs, and the
current ring. A failure leaves the file as it was.
> ring r = 0,(x,y),dp;
> save("curve.lrs", [x^2*y, 1/2]);
> load("curve.lrs");
[x^2*y, 1/2]"#).on_representatives().giving_way(),
    Builtin::new("load", 1..=1, load, r#"load(path)
The value that `save` wrote to a file. If that holds all names, it binds them again and sets the current ring; other
names stay. It runs no code, and a failure changes nothing.
> n = 42; save("all.lrs"); kill n;
> load("all.lrs"); n;
42"#).on_representatives().giving_way(),
    Builtin::new("execute", 1..=1, execute, r#"execute(text)
Runs the text as statements, in the scope of the call.
> execute("n = 6*7;");
> n;
42"#),
    Builtin::new("timer", 0..=1, |call| ticks(call, processor_time().unwrap_or(call.interpreter.elapsed())), "timer, timer(ticks_per_second)
The processor time used so far, in whole seconds or in finer ticks. Outside Linux it is the same as rtimer.
> timer >= 0;
1").without_brackets(),
    Builtin::new("rtimer", 0..=1, |call| ticks(call, call.interpreter.elapsed()), "rtimer, rtimer(ticks_per_second)
The time since the start, in whole seconds or in finer ticks.
> rtimer(1000) >= 0;
1").without_brackets(),
];

/// Held while a file changes, and by whoever ends the process early.
pub fn lock_files() -> MutexGuard<'static, ()> {
    static FILES: Mutex<()> = Mutex::new(());
    FILES.lock().unwrap_or_else(PoisonError::into_inner)
}

fn write(call: &mut Call) -> Result<Value> {
    let lines: Vec<String> = call.values()[1..].iter().map(Value::to_string).collect();
    let text = lines.join("\n");
    if call.string(0)?.is_empty() {
        call.interpreter.print(&text)?;
        return Ok(Value::Nothing);
    }
    let (link, text) = (call.string(0)?, text + "\n");
    let _files = lock_files();
    call.ctx().check()?;
    let (path, outcome) = match link.strip_prefix(":w ") {
        Some(path) => (path, replace(path.trim_start().as_ref(), &text)),
        None => {
            let path = link.strip_prefix(":a ").map_or(link, str::trim_start);
            (path, append(path.as_ref(), &text))
        }
    };
    outcome.map_err(|error| Error::new(format!("cannot write {path}: {error}")))?;
    Ok(Value::Nothing)
}

fn save(call: &mut Call) -> Result<Value> {
    let (path, value) = (call.string(0)?, call.has(1).then(|| call.value(1)));
    let about = |error: Error| error.about(&format!("cannot save {path}"));
    // One letter less than `.lrs` must not cost the user a script.
    if path.ends_with(".lr") {
        return Err(about(Error::new(
            "that is the name of a script; end it in .lrs",
        )));
    }
    let text = call.interpreter.to_saved(value).map_err(about)?;
    let _files = lock_files();
    call.ctx().check()?;
    replace(path.as_ref(), &text).map_err(|cause| about(Error::new(cause.to_string())))?;
    Ok(Value::Nothing)
}

fn load(call: &mut Call) -> Result<Value> {
    let path = call.string(0)?.to_owned();
    // In Risa/Asir and Singular, `load` runs a script.
    let advice = match path.ends_with(".lrs") {
        true => "",
        false => "; `load` reads what `save` wrote, and `LIB \"file\";` runs a script",
    };
    let bytes = std::fs::read(&path).map_err(|cause| Error::new(format!("{cause}{advice}")));
    let value = bytes.and_then(|bytes| call.interpreter.load_saved(&bytes));
    if value.is_ok() {
        // A file does not say how its values were found.
        call.ctx().weakest_step.note(Certainty::Confirmed);
    }
    value.map_err(|error| error.about(&format!("cannot load {path}")))
}

fn append(path: &Path, text: &str) -> std::io::Result<()> {
    let mut file = std::fs::OpenOptions::new()
        .create(true)
        .append(true)
        .open(path)?;
    let length = file.metadata()?.len();
    file.write_all(text.as_bytes())
        .inspect_err(|_| drop(file.set_len(length)))
}

/// Writes beside the file and renames, so that the file is whole at every moment.
fn replace(path: &Path, text: &str) -> std::io::Result<()> {
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let old = path.metadata().ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return std::fs::write(path, text);
    }
    // A rename would not ask for the right to write.
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(std::io::ErrorKind::PermissionDenied.into());
    }
    let mut draft = path.clone().into_os_string();
    draft.push(format!(".{}.part", std::process::id()));
    std::fs::File::create(&draft)
        .and_then(|mut file| {
            file.write_all(text.as_bytes())
                .and_then(|()| file.sync_data())
        })
        .and_then(|()| {
            old.map_or(Ok(()), |old| {
                std::fs::set_permissions(&draft, old.permissions())
            })
        })
        .and_then(|()| std::fs::rename(&draft, path))
        .inspect_err(|_| drop(std::fs::remove_file(&draft)))
}

fn execute(call: &mut Call) -> Result<Value> {
    let text = call.string(0)?.to_owned();
    call.interpreter.execute(&text)?;
    Ok(Value::Nothing)
}

fn ticks(call: &Call, time: Duration) -> Result<Value> {
    let rate = call.optional(0, Call::count)?.unwrap_or(1);
    Ok((Integer::from(time.as_nanos()) * rate / 1_000_000_000_u32).into())
}

/// User and system time from Linux's process table, which counts hundredths of a second.
fn processor_time() -> Option<Duration> {
    /// The fields between the program's name and the two times.
    const FIELDS_BEFORE: usize = 11;
    let status = std::fs::read_to_string("/proc/self/stat").ok()?;
    let (_, after_name) = status.rsplit_once(')')?;
    let fields = after_name.split_whitespace().skip(FIELDS_BEFORE).take(2);
    let hundredths: u64 = fields
        .map(|field| field.parse::<u64>().ok())
        .sum::<Option<_>>()?;
    Some(Duration::from_millis(10 * hundredths))
}
