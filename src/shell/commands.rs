//! The subcommands, which run no script.

use super::Status;
use super::options::Options;
use super::printer::{Printer, write_text};
use crate::arith::Context;
use crate::lang::{Error, ErrorKind, Result};
use clap::CommandFactory;
use std::sync::Arc;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    Man,
    /// Use logres in Jupyter notebooks
    #[cfg(feature = "jupyter")]
    #[command(subcommand)]
    Jupyter(super::jupyter::Command),
}

impl Command {
    #[cfg_attr(
        not(feature = "jupyter"),
        expect(unused_variables, reason = "only the kernel computes")
    )]
    pub fn run(&self, options: &Options, ctx: Context, printer: &Arc<Printer>) -> Status {
        let outcome = match self {
            Command::Completions { shell } => completions(*shell),
            Command::Man => manual_page(),
            #[cfg(feature = "jupyter")]
            Command::Jupyter(command) => command.run(options, ctx, printer),
        };
        match outcome {
            Err(error) if error.kind() != ErrorKind::Quit => {
                printer.report(0, &error);
                Status::Failure
            }
            _ => Status::Success,
        }
    }
}

fn completions(shell: clap_complete::Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Options::command(), "logres", &mut script);
    write_text(&String::from_utf8_lossy(&script))
}

fn manual_page() -> Result<()> {
    let mut page = Vec::new();
    let outcome = clap_mangen::Man::new(Options::command()).render(&mut page);
    outcome.map_err(|cause| Error::new(format!("cannot make the manual page: {cause}")))?;
    write_text(&String::from_utf8_lossy(&page))
}
