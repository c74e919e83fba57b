//! A reset of the connection, which the launcher announces with SIGUSR1.

use crate::arith::{Context, Error};
use std::io::Read;
use std::os::fd::IntoRawFd;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The pipe through which the handler, which may do little else, wakes a thread.
static BELL: AtomicI32 = AtomicI32::new(-1);

extern "C" fn ring_bell(_: libc::c_int) {
    // SAFETY: `write` may be called in a handler, and the pipe is never closed.
    unsafe { libc::write(BELL.load(Relaxed), [0_u8].as_ptr().cast(), 1) };
}

/// Whether a reset waits for its answer. The work is stopped under the same lock, so that no resumption slips between.
#[derive(Clone, Default)]
pub struct Reset(Arc<Mutex<bool>>);

impl Reset {
    /// At each signal, stops the work in `ctx` and then calls `wake`.
    pub fn listen(ctx: Context, wake: impl Fn() + Send + 'static) -> std::io::Result<Self> {
        let (mut rings, bell) = std::io::pipe()?;
        BELL.store(bell.into_raw_fd(), Relaxed);
        let reset = Reset::default();
        let shared = reset.clone();
        std::thread::Builder::new().spawn(move || {
            while rings.read_exact(&mut [0]).is_ok() {
                let mut is_pending = shared.pending();
                *is_pending = true;
                ctx.stop(Error::Interrupted);
                drop(is_pending);
                wake();
            }
        })?;
        // SAFETY: the structures are zeroed and then filled in, and the handler only writes to a pipe.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            action.sa_sigaction = ring_bell as extern "C" fn(libc::c_int) as libc::sighandler_t;
            action.sa_flags = libc::SA_RESTART;
            libc::sigaction(libc::SIGUSR1, &action, std::ptr::null_mut());
            // A launcher may hand the signal down blocked.
            libc::sigaddset(&mut action.sa_mask, libc::SIGUSR1);
            libc::pthread_sigmask(libc::SIG_UNBLOCK, &action.sa_mask, std::ptr::null_mut());
        }
        Ok(reset)
    }

    fn pending(&self) -> MutexGuard<'_, bool> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_pending(&self) -> bool {
        *self.pending()
    }

    /// Whether a reset was pending. Either way `resume` lets work start again, until the next signal.
    pub fn take(&self, resume: impl FnOnce()) -> bool {
        let mut is_pending = self.pending();
        resume();
        std::mem::take(&mut is_pending)
    }
}
