//! The requests that wait for the interpreter, and which of them a failed cell cancels.
//!
//! A cell is cancelled if it was sent before its sender could know of the failure. "Run All" sends its cells one by one,
//! and a quick error would overtake them. So the reply to a failure is held back for a moment, and a cell that comes
//! later still is judged by the date that its sender gave it.

use super::wire::Request;
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant, SystemTime};

/// The reply to a failure waits until no cell has come for this long.
const QUIET: Duration = Duration::from_millis(250);
const LONGEST_WAIT: Duration = Duration::from_secs(3);
/// Browsers blur their clocks by up to this much.
const BLUR: Duration = Duration::from_millis(100);

pub struct Queue {
    incoming: Receiver<Request>,
    /// What came before the reply to the latest failure.
    overtaken: VecDeque<Request>,
    /// The session that sent the failed cell, and the time on its own clock in which it cannot have had the reply.
    unaware: Option<(String, Range<SystemTime>)>,
}

impl Queue {
    pub fn new(incoming: Receiver<Request>) -> Self {
        Queue {
            incoming,
            overtaken: VecDeque::new(),
            unaware: None,
        }
    }

    /// Waits for a request, and tells whether it is cancelled.
    pub fn take(&mut self) -> Option<(Request, bool)> {
        let (request, is_stale) = match self.overtaken.pop_front() {
            Some(request) => (request, true),
            None => {
                let request = self.incoming.recv().ok()?;
                let is_stale = self.unaware.as_ref().is_some_and(|(session, span)| {
                    request.header.session == *session
                        && request.date().is_some_and(|sent| span.contains(&sent))
                });
                (request, is_stale)
            }
        };
        let is_cancelled = is_stale && request.kind() == "execute_request";
        Some((request, is_cancelled))
    }

    /// To be called before the reply to `failed`, since what is sent in answer to that is meant to run.
    pub fn cancel_behind(&mut self, failed: &Request) {
        let start = Instant::now();
        let mut end = start + QUIET;
        while let Some(left) = end.checked_duration_since(Instant::now())
            && let Ok(request) = self.incoming.recv_timeout(left)
        {
            if request.kind() == "execute_request" {
                end = (Instant::now() + QUIET).min(start + LONGEST_WAIT);
            }
            self.overtaken.push_back(request);
        }
        self.overtaken.extend(self.incoming.try_iter());
        // Only a length of time is taken from our clock, so the two need not agree.
        let held = failed.received.elapsed().saturating_sub(BLUR);
        let session = failed.header.session.clone();
        self.unaware = failed.date().map(|sent| (session, sent..sent + held));
    }
}
