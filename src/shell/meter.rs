//! The live line on a terminal that tells how a long statement is getting on.

use super::RunMode;
use crate::arith::{Context, Progress};
use std::io::{IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A statement that is quicker than this shows no progress, and no time.
const NOTICEABLE: Duration = Duration::from_secs(1);
const REDRAW: Duration = Duration::from_millis(200);
/// It clears the lines below too, where a window that was narrowed has wrapped the text.
const ERASE: &str = "\r\x1b[J";

pub struct Screen {
    /// The line of the running statement, and when it began.
    running: Option<(usize, Instant)>,
    is_drawn: bool,
}

/// A process has one terminal.
static SCREEN: Mutex<Screen> = Mutex::new(Screen {
    running: None,
    is_drawn: false,
});

fn screen() -> MutexGuard<'static, Screen> {
    SCREEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Erases the progress line, and keeps it away for as long as the result is held.
pub fn hidden() -> MutexGuard<'static, Screen> {
    let mut screen = screen();
    if std::mem::take(&mut screen.is_drawn) {
        let _ = std::io::stderr().write_all(ERASE.as_bytes());
    }
    screen
}

/// Runs the statement that starts on this line. In a session, a slow one is followed by its time.
pub fn measure<T>(line: usize, mode: RunMode, statement: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    screen().running = Some((line, start));
    let outcome = statement();
    hidden().running = None;
    if mode == RunMode::Interactive && start.elapsed() >= NOTICEABLE {
        let _ = writeln!(std::io::stderr(), "// took {}", clock(start.elapsed()));
    }
    outcome
}

/// A context whose progress is shown, if all output goes to a terminal that can redraw a line.
pub fn watch(ctx: Context, mode: RunMode) -> Context {
    let is_dumb = std::env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
    if is_dumb || !std::io::stdout().is_terminal() || !std::io::stderr().is_terminal() {
        return ctx;
    }
    let progress = Arc::new(Mutex::new(Progress::default()));
    let watched = ctx.with_progress(progress.clone());
    let redraw = move || {
        loop {
            std::thread::sleep(REDRAW);
            let progress = *progress.lock().unwrap_or_else(PoisonError::into_inner);
            draw(&progress, mode);
        }
    };
    match std::thread::Builder::new().spawn(redraw) {
        Ok(_) => watched,
        Err(_) => ctx,
    }
}

fn draw(progress: &Progress, mode: RunMode) {
    let running = screen().running;
    let Some((line, start)) = running.filter(|(_, start)| start.elapsed() >= NOTICEABLE) else {
        return;
    };
    let mut parts = vec![clock(start.elapsed())];
    parts.extend((mode == RunMode::Batch).then(|| format!("line {line}")));
    parts.extend(describe(progress));
    // With wrapping off, a narrow terminal cuts the text, which thus stays on one line.
    let text = format!("{ERASE}\x1b[?7l{}\x1b[?7h\r", parts.join(" | "));
    // Nothing is allocated under the lock, as the memory limit may halt a thread there.
    let mut screen = screen();
    if screen.running == running {
        screen.is_drawn = std::io::stderr().write_all(text.as_bytes()).is_ok();
    }
}

fn describe(progress: &Progress) -> impl Iterator<Item = String> {
    let stage = match (progress.stage.task, progress.stage.step) {
        ("", _) => "running".to_owned(),
        (task, "") => task.to_owned(),
        (task, step) => format!("{task} > {step}"),
    };
    let images = (progress.images > 0).then(|| format!("modular images: {}", progress.images));
    let basis = progress.basis.map(|step| {
        let (degree, elements, pairs) = (step.degree, step.elements, step.pairs);
        format!("degree {degree}: {elements} elements, {pairs} pairs left")
    });
    [Some(stage), images, basis].into_iter().flatten()
}

/// `4.2 s`, `3 min 07 s` or `2 h 05 min`.
fn clock(time: Duration) -> String {
    match time.as_secs() {
        0..60 => format!("{:.1} s", time.as_secs_f64()),
        seconds @ 60..3600 => format!("{} min {:02} s", seconds / 60, seconds % 60),
        seconds => format!("{} h {:02} min", seconds / 3600, seconds / 60 % 60),
    }
}
