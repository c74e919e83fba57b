//! `--checkpoint` and `--share`.

use super::options::Options;
use super::printer::{Printer, write_aside};
use crate::arith::{Checkpoint, Context, Share};
use crate::lang::{Error, Output, Result};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

pub fn parse_share(text: &str) -> std::result::Result<Share, &'static str> {
    let share = text.split_once('/').and_then(|(number, count)| {
        let index = number.parse::<usize>().ok()?.checked_sub(1)?;
        let count = count.parse().ok()?;
        (index < count).then_some(Share { index, count })
    });
    share.ok_or("expected K/N with K from 1 to N, such as 1/4")
}

/// `ctx` with the folder that the options name, if they do.
pub fn attach(ctx: Context, options: &Options, printer: &Arc<Printer>) -> Result<Context> {
    let Some(path) = &options.checkpoint else {
        return Ok(ctx);
    };
    let (printer, failure) = (
        printer.clone(),
        format!("cannot keep images in {}", path.display()),
    );
    let warning = format!("{failure} any longer, so the run goes on without");
    let warn = move |cause| printer.warn(&Error::new(format!("{warning}: {cause}")));
    let checkpoint =
        Checkpoint::open(path, warn).map_err(|cause| Error::new(format!("{failure}: {cause}")))?;
    let ctx = ctx.with_checkpoint(Some(Arc::new(checkpoint)));
    Ok(ctx.with_share(options.share))
}

/// Tells what the folder was good for.
pub fn report(ctx: &Context) {
    if let Some(tally) = ctx.checkpoint().map(|checkpoint| checkpoint.tally()) {
        let [computed, taken] = [&tally.computed, &tally.taken].map(|count| count.load(Relaxed));
        write_aside(&format!(
            "checkpoint: {computed} images computed, {taken} taken from the folder"
        ));
    }
}
