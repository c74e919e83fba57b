//! A panic is a bug of ours. It is reported as an error, and costs one statement.

use crate::lang::{Error, Result};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};

/// The first panic since the last report; later ones only pass it on from thread to thread.
static CAUSE: Mutex<Option<String>> = Mutex::new(None);

/// Rust's own report appears only if `LOGRES_TRACE` is set.
pub fn silence() {
    let standard = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let what = panic.payload().downcast_ref::<String>().map(String::as_str);
        let what = what.or_else(|| panic.payload().downcast_ref().copied());
        let place = panic.location().map(|place| format!(" at {place}"));
        let cause = [what.unwrap_or("a panic"), &place.unwrap_or_default()].concat();
        let mut first = CAUSE.lock().unwrap_or_else(PoisonError::into_inner);
        first.get_or_insert(cause);
        if std::env::var_os("LOGRES_TRACE").is_some() {
            standard(panic);
        }
    }));
}

/// The result of `task`, or the error that stands for its panic.
pub fn catch<T>(task: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(task)).map_err(|_| {
        let cause = CAUSE.lock().unwrap_or_else(PoisonError::into_inner).take();
        Error::new(format!(
            "internal error: {}; this is a bug in logres, please report it with your input",
            cause.unwrap_or_default()
        ))
    })
}
