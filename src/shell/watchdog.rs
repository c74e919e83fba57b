//! Stops a computation on Ctrl-C or at the time limit.

use super::Status;
use super::printer::Printer;
use crate::arith::{Context, Error};
use crate::lang;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::Duration;

/// How long a script may take to notice that it was stopped before the process ends anyway.
/// The REPL waits for as long as it takes, since it holds the user's work.
const GRACE: Duration = Duration::from_secs(1);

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
    is_interactive: bool,
}

impl Brake {
    fn pull(&self, reason: Error, status: Status) {
        self.ctx.stop(reason.clone());
        if self.is_interactive {
            return;
        }
        std::thread::sleep(GRACE);
        // The report may block on a full pipe, which must not keep the process alive.
        let (printer, line) = (self.printer.clone(), self.line.load(Relaxed));
        let (reported, wait) = channel();
        let report = move || {
            printer.report(line, &reason.into());
            reported.send(())
        };
        if std::thread::Builder::new().spawn(report).is_ok() {
            let _ = wait.recv_timeout(GRACE);
        }
        std::process::exit(status as i32);
    }

    /// Pulls the brake whenever `limit` passes after the latest message.
    fn start_clock(self, limit: Duration) -> lang::Result<Sender<()>> {
        let (clock, restarts) = channel();
        let watch = move || {
            let message = format!("the time limit of {} s was reached", limit.as_secs_f64());
            loop {
                match restarts.recv_timeout(limit) {
                    Ok(()) => {}
                    Err(RecvTimeoutError::Timeout) => {
                        self.pull(Error::Limit(message.clone()), Status::Limit)
                    }
                    Err(RecvTimeoutError::Disconnected) => return,
                }
            }
        };
        let thread = std::thread::Builder::new().spawn(watch);
        thread.map_err(|cause| lang::Error::new(format!("cannot keep the time limit: {cause}")))?;
        Ok(clock)
    }
}

impl Watchdog {
    pub fn start(
        ctx: &Context,
        time_limit: Option<Duration>,
        is_interactive: bool,
        printer: &Arc<Printer>,
    ) -> lang::Result<Self> {
        let brake = Brake {
            ctx: ctx.clone(),
            printer: printer.clone(),
            line: Arc::default(),
            is_interactive,
        };
        let clock = time_limit
            .map(|limit| brake.clone().start_clock(limit))
            .transpose()?;
        let on_signal = brake.clone();
        let interrupt = move || on_signal.pull(Error::Interrupted, Status::Interrupted);
        // Should this fail, Ctrl-C just ends the process.
        let _ = ctrlc::set_handler(interrupt);
        Ok(Watchdog { brake, clock })
    }

    pub fn enter_line(&self, line: usize) {
        self.brake.line.store(line, Relaxed);
    }

    /// Forgets any stop so far, and gives the next input the whole time limit.
    pub fn restart(&self) {
        if let Some(clock) = &self.clock {
            let _ = clock.send(());
        }
        self.brake.ctx.resume();
    }
}
