//! The command line of Kan/sm1.

use crate::shell::options::Options;
use clap::Parser;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

const USAGE: &str = "\
Usage: logres sm1 [-q] [-s STRING] [-f FILE] [--threads N] [--time-limit SECONDS] [--memory-limit SIZE]

Runs Kan/sm1 programs: STRING, then FILE, then standard input, until `quit`.
  -q  no banner and no prompt";

/// Kan's exit status for a wrong call.
pub const WRONG_CALL: u8 = 15;

/// What to run, in this order.
#[derive(Clone, Default)]
pub struct Plan {
    pub is_quiet: bool,
    pub strings: Vec<String>,
    pub files: Vec<PathBuf>,
    pub reads_input: bool,
}

impl Plan {
    /// For `logres FILE.sm1`.
    pub fn for_script(options: &Options) -> Option<Self> {
        let file = options.file.clone().filter(|file| {
            file.extension()
                .is_some_and(|extension| extension.eq_ignore_ascii_case("sm1"))
        })?;
        Some(Plan {
            is_quiet: true,
            files: vec![file],
            ..Plan::default()
        })
    }
}

/// `None` unless the command is `logres sm1`, or is itself named `sm1`. An error is the text to show.
pub fn read(arguments: Vec<OsString>) -> Option<Result<(Options, Plan), &'static str>> {
    match arguments.as_slice() {
        [command, flags @ ..]
            if Path::new(command)
                .file_stem()
                .is_some_and(|name| name == "sm1") =>
        {
            Some(parse(flags))
        }
        [_, first, flags @ ..] if first == "sm1" => Some(parse(flags)),
        _ => None,
    }
}

/// Kan's flags are taken out, and the limits of the run are left to [`Options`].
fn parse(flags: &[OsString]) -> Result<(Options, Plan), &'static str> {
    let mut plan = Plan {
        reads_input: true,
        ..Plan::default()
    };
    let (mut flags, mut others) = (flags.iter(), vec![OsString::from("sm1")]);
    while let Some(flag) = flags.next() {
        match flag.to_str() {
            Some("-q") => plan.is_quiet = true,
            Some("-f") => plan.files.push(flags.next().ok_or(USAGE)?.into()),
            Some("-s") => plan
                .strings
                .push(flags.next().ok_or(USAGE)?.to_string_lossy().into_owned()),
            _ => others.push(flag.clone()),
        }
    }
    let options = Options::try_parse_from(others).ok();
    let options = options.filter(|options| options.file.is_none() && !options.needs_lr_script());
    Ok((options.ok_or(USAGE)?, plan))
}
