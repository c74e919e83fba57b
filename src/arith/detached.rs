//! One operation on huge integers cannot check its context, but it can be left to finish alone.

use super::{Context, Error, Result};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// Shorter numbers are multiplied or written out in a small part of a second.
const HUGE_BITS: usize = 1 << 21;
const GLANCE: Duration = Duration::from_millis(20);

impl Context {
    /// The result of `operation`, which works on about this many bits, unless the computation is stopped first.
    pub fn on_integers<T: Send + 'static>(
        &self,
        bits: usize,
        operation: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T> {
        if bits < HUGE_BITS {
            return Ok(operation());
        }
        let (sender, finished) = channel();
        std::thread::Builder::new()
            .spawn(move || drop(sender.send(operation())))
            .map_err(|cause| Error::invalid(format!("could not start a thread: {cause}")))?;
        loop {
            match finished.recv_timeout(GLANCE) {
                Err(RecvTimeoutError::Timeout) => self.check()?,
                outcome => return Ok(outcome.expect("the operation does not panic")),
            }
        }
    }
}
