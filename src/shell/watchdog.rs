//! Stops a computation on Ctrl-C, at the time limit or at the memory limit.

use super::memory::{self, ledger};
use super::options::Options;
use super::printer::Printer;
use super::supervisor::{self, GRACE};
use super::{RunMode, Status};
use crate::arith::{Context, Error};
use crate::builtins::lock_files;
use crate::lang;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::Duration;

/// How long a `write` that is under way may delay the end of the process.
const PATIENCE_WITH_FILES: Duration = Duration::from_secs(10);

pub struct Watchdog {
    brake: Brake,
    /// Each message restarts the clock.
    clock: Option<Sender<()>>,
}

#[derive(Clone)]
struct Brake {
    ctx: Context,
    printer: Arc<Printer>,
    line: Arc<AtomicUsize>,
    memory: memory::Limit,
    mode: RunMode,
}

impl ledger::Guard for Brake {
    fn is_wanted(&self) -> bool {
        !supervisor::is_given_up()
    }

    fn alarm(&self) {
        self.ctx.stop(self.memory.error(None));
    }

    fn refuse(&self, denied: Option<usize>) -> ! {
        let reason = self.memory.error(denied);
        supervisor::strand(&reason);
        self.end_process(reason)
    }
}

impl Brake {
    /// A script that does not notice in time is ended. A session is left to the supervisor.
    fn pull(&self, reason: Error) {
        self.ctx.stop(reason.clone());
        if self.mode == RunMode::Batch {
            std::thread::sleep(GRACE);
            ledger::exempt(|| self.end_process(reason))
        }
    }

    fn end_process(&self, reason: Error) -> ! {
        static IS_ENDING: AtomicBool = AtomicBool::new(false);
        while IS_ENDING.swap(true, Relaxed) {
            std::thread::park();
        }
        self.ctx.stop(reason.clone());
        let mut error = lang::Error::from(reason);
        let status = Status::of(&error);
        let (printer, line) = (self.printer.clone(), self.line.load(Relaxed));
        if line > 0 {
            error = lang::Error::of_kind(error.kind(), format!("{error} (line {line})"));
        }
        // Either step may block on a full pipe, which must not keep the process alive.
        within(GRACE, move || printer.report(line, &error));
        within(PATIENCE_WITH_FILES, || std::mem::forget(lock_files()));
        std::process::exit(status as i32)
    }

    /// Pulls the brake whenever `limit` passes after the latest message.
    fn start_clock(self, limit: Duration) -> lang::Result<Sender<()>> {
        let (clock, restarts) = channel();
        let watch = move || {
            let message = format!("the time limit of {} s was reached", limit.as_secs_f64());
            loop {
                match restarts.recv_timeout(limit) {
                    Ok(()) => {}
                    Err(RecvTimeoutError::Timeout) => self.pull(Error::Limit(message.clone())),
                    Err(RecvTimeoutError::Disconnected) => return,
                }
            }
        };
        let thread = std::thread::Builder::new().spawn(watch);
        thread.map_err(|cause| lang::Error::new(format!("cannot keep the time limit: {cause}")))?;
        Ok(clock)
    }
}

/// Waits for `task`, but no longer than `patience`.
fn within(patience: Duration, task: impl FnOnce() + Clone + Send + 'static) {
    let (done, wait) = channel();
    let copy = task.clone();
    let work = move || {
        ledger::exempt(copy);
        done.send(())
    };
    match std::thread::Builder::new().spawn(work) {
        Ok(_) => drop(wait.recv_timeout(patience)),
        Err(_) => task(),
    }
}

/// Under `ulimit -f`, a `write` then fails and is undone; else the process would die in the middle of it.
fn survive_file_size_limit() {
    #[cfg(unix)]
    // SAFETY: no handler is installed, and nothing else uses this signal.
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

impl Watchdog {
    pub fn start(
        ctx: &Context,
        options: &Options,
        mode: RunMode,
        printer: &Arc<Printer>,
    ) -> lang::Result<Self> {
        let brake = Brake {
            ctx: ctx.clone(),
            printer: printer.clone(),
            line: Arc::default(),
            memory: memory::Limit::new(options.memory_limit),
            mode,
        };
        ledger::set_guard(brake.clone());
        brake.memory.enforce(mode);
        survive_file_size_limit();
        let clock = options
            .time_limit
            .map(|limit| brake.clone().start_clock(limit))
            .transpose()?;
        let on_signal = brake.clone();
        let interrupt = move || on_signal.pull(Error::Interrupted);
        // Should this fail, Ctrl-C just ends the process.
        let _ = ctrlc::set_handler(interrupt);
        Ok(Watchdog { brake, clock })
    }

    pub fn enter_line(&self, line: usize) {
        self.brake.line.store(line, Relaxed);
    }

    pub fn mode(&self) -> RunMode {
        self.brake.mode
    }

    /// Forgets any stop so far, and gives the next input the whole time limit.
    pub fn restart(&self) {
        if let Some(clock) = &self.clock {
            let _ = clock.send(());
        }
        self.brake.memory.enforce(self.brake.mode);
        self.brake.ctx.resume();
    }
}
