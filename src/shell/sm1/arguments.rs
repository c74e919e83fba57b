//! The command line of Kan/sm1.

use crate::shell::options::Options;
use clap::Parser;
use clap::error::ErrorKind;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

const USAGE: &str = "\
Usage: logres sm1 [-q] [-s STRING] [-f FILE] [OPTIONS]

Runs Kan/sm1 programs: STRING, then FILE, then standard input, until `quit`.
  -q  no banner and no prompt

OPTIONS, which may also precede `sm1`, are these of `logres --help`:
  --certify  --threads N  --time-limit SECONDS  --memory-limit SIZE
  --checkpoint DIR  --share K/N";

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
pub fn read(arguments: &[OsString]) -> Option<Result<(Options, Plan), String>> {
    let (command, flags) = arguments.split_first()?;
    if Path::new(command).file_stem() == Some("sm1".as_ref()) {
        return Some(parse(flags));
    }
    // The word may also be the value of an option, and then what precedes it does not parse.
    let is_subcommand = |&at: &usize| flags[at] == "sm1" && only_options(&flags[..at]).is_ok();
    let at = (0..flags.len()).find(is_subcommand)?;
    Some(parse(&[&flags[..at], &flags[at + 1..]].concat()))
}

/// Kan's flags are taken out, and the limits of the run are left to [`Options`].
fn parse(flags: &[OsString]) -> Result<(Options, Plan), String> {
    let mut plan = Plan {
        reads_input: true,
        ..Plan::default()
    };
    let (mut flags, mut others) = (flags.iter(), Vec::new());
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
    match only_options(&others)? {
        options if options.needs_lr_script() => Err(USAGE.into()),
        options => Ok((options, plan)),
    }
}

/// Fails if the words name a script or a subcommand too.
fn only_options(words: &[OsString]) -> Result<Options, String> {
    match Options::try_parse_from([OsString::from("sm1")].iter().chain(words)) {
        Ok(options) if options.file.is_none() && options.command.is_none() => Ok(options),
        Err(error) if error.kind() == ErrorKind::ValueValidation => {
            let report = error.to_string();
            let cause = report.lines().next().unwrap_or_default();
            Err(format!("{cause}\n\n{USAGE}"))
        }
        _ => Err(USAGE.into()),
    }
}
