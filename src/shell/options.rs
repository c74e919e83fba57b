//! The arguments of the command.

use crate::arith::Share;
use std::path::PathBuf;
use std::time::Duration;

const MAX_THREADS: i64 = 1024;

/// Computes with singularities, Grothendieck residues and D-modules.
///
/// With no script, logres starts a REPL; `help;` there lists the functions.
/// `logres sm1` and `logres FILE.sm1` run programs written for Kan/sm1.
#[derive(clap::Parser)]
#[command(
    name = "logres",
    version,
    disable_help_subcommand = true,
    after_help = "\
Exit status: 0 on success, 1 if a statement failed, 2 for a wrong call,
3 if a limit stopped the run, 130 after Ctrl-C."
)]
pub struct Options {
    #[command(subcommand)]
    pub command: Option<super::commands::Command>,

    /// The script to run; `-` or a pipe is standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    pub file: Option<PathBuf>,

    /// Run CODE in place of a file; may be repeated
    #[arg(
        short = 'e',
        value_name = "CODE",
        allow_hyphen_values = true,
        conflicts_with = "file"
    )]
    pub code: Vec<String>,

    /// After the script, start the REPL with its names
    #[arg(short = 'i', conflicts_with = "json")]
    pub then_prompts: bool,

    /// Answer another program: read one JSON request per line, and reply to each at once
    #[arg(long, conflicts_with_all = ["file", "code", "then_prompts", "json", "keep_going"])]
    pub session: bool,

    /// Print the tutorial
    #[arg(long, exclusive = true)]
    pub tutorial: bool,

    /// Print an example script, as in `logres --example tour | logres`; with no NAME, list them
    #[arg(long, value_name = "NAME", exclusive = true)]
    pub example: Option<Option<String>>,

    /// Bind NAME before the script runs; may be repeated
    #[arg(short = 'D', value_name = "NAME=EXPR", value_parser = definition)]
    pub definitions: Vec<Definition>,

    /// Write each value, text and error as one JSON object per line
    #[arg(long)]
    pub json: bool,

    /// After an error, go on with the next top-level statement
    #[arg(long)]
    pub keep_going: bool,

    /// Give proved results only, in exact arithmetic, however long that takes
    #[arg(long)]
    pub certify: bool,

    /// Do not warn where a script for Singular means something else here
    #[arg(long)]
    pub no_warnings: bool,

    /// Use at most N threads [default: one per core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    pub threads: Option<u16>,

    /// Stop the run after this long; in the REPL, each input has this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,

    /// Stop when more memory is needed, as in 500M or 4G [default: nine tenths of the machine's]
    #[arg(long, value_name = "SIZE", value_parser = super::memory::parse_size)]
    pub memory_limit: Option<usize>,

    /// Keep the results modulo primes in DIR, so that the same command resumes a run that was stopped
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    pub checkpoint: Option<PathBuf>,

    /// Be run K of N that work on one checkpoint at the same time, and split the primes
    #[arg(long, value_name = "K/N", requires = "checkpoint", value_parser = super::checkpoint::parse_share)]
    pub share: Option<Share>,
}

impl Options {
    /// Whether an option was given that has a meaning only for an `.lr` script.
    pub fn needs_lr_script(&self) -> bool {
        let prints = self.tutorial || self.example.is_some();
        let flags = [
            self.json,
            self.keep_going,
            self.then_prompts,
            self.session,
            prints,
        ];
        !self.code.is_empty() || !self.definitions.is_empty() || flags.contains(&true)
    }
}

#[derive(Clone)]
pub struct Definition {
    pub name: String,
    pub expression: String,
}

pub fn check_name(name: &str) -> Result<(), &'static str> {
    let continues = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    if !name.starts_with(|first: char| first.is_ascii_alphabetic()) || !name.chars().all(continues)
    {
        return Err("a name is a letter followed by letters, digits and underscores");
    }
    Ok(())
}

fn definition(text: &str) -> Result<Definition, &'static str> {
    let (name, expression) = text.split_once('=').ok_or("write it as NAME=EXPR")?;
    let name = name.trim();
    check_name(name)?;
    Ok(Definition {
        name: name.to_owned(),
        expression: expression.to_owned(),
    })
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("expected a positive number of seconds")
}
