//! A panic is reported as an error, and costs one statement.
//!
//! It is a bug of ours, unless its payload is an [`arith::Error`]: so a coefficient says that it has passed a limit.

use crate::arith;
use crate::lang::{Error, Result};
use std::panic::{AssertUnwindSafe, PanicHookInfo, catch_unwind};
use std::sync::{Mutex, PoisonError};

/// The first panic since the last report; later ones only pass it on from thread to thread, and may lose its payload.
static CAUSE: Mutex<Option<Error>> = Mutex::new(None);

/// Rust's own report appears only if `LOGRES_TRACE` is set.
pub fn silence() {
    let standard = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let cause = error_for(panic);
        let mut first = CAUSE.lock().unwrap_or_else(PoisonError::into_inner);
        first.get_or_insert(cause);
        if std::env::var_os("LOGRES_TRACE").is_some() {
            standard(panic);
        }
    }));
}

fn error_for(panic: &PanicHookInfo) -> Error {
    if let Some(error) = panic.payload().downcast_ref::<arith::Error>() {
        return error.clone().into();
    }
    let what = panic.payload_as_str().unwrap_or("a panic");
    let place = panic.location().map(|place| format!(" at {place}"));
    bug(&[what, &place.unwrap_or_default()].concat())
}

fn bug(cause: &str) -> Error {
    Error::new(format!(
        "internal error: {cause}; this is a bug in logres, please report it with your input"
    ))
}

/// The result of `task`, or the error that stands for its panic.
pub fn catch<T>(task: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(task)).map_err(|_| {
        let cause = CAUSE.lock().unwrap_or_else(PoisonError::into_inner).take();
        cause.unwrap_or_else(|| bug("a panic"))
    })
}
