//! The subcommands, which run no script. `sm1` has the flags of Kan, and is read apart from them.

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
    /// Serve Risa/Asir in place of ox_sm1, on the descriptors 3 and 4
    Ox,
    /// Use logres in Jupyter notebooks
    #[cfg(feature = "jupyter")]
    #[command(subcommand)]
    Jupyter(super::jupyter::Command),
}

impl Command {
    pub fn run(&self, options: &Options, ctx: Context, printer: &Arc<Printer>) -> Status {
        if options.file.is_some() || options.needs_lr_script() {
            let message =
                "a script and its options, such as -e, -D and --json, do not apply to a subcommand";
            printer.report(0, &Error::new(message));
            return Status::WrongCall;
        }
        let outcome = match self {
            Command::Completions { shell } => completions(*shell),
            Command::Man => manual_page(),
            Command::Ox => super::ox::serve(options, ctx, printer),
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
    let page = roff(&Options::command());
    let page = page.map_err(|cause| Error::new(format!("cannot make the manual page: {cause}")))?;
    write_text(&String::from_utf8_lossy(&page))
}

/// The usual list of subcommands would refer to a page for each, and there is only this one.
fn roff(command: &clap::Command) -> std::io::Result<Vec<u8>> {
    let (man, mut page) = (clap_mangen::Man::new(command.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    page.extend(format!(".SH SUBCOMMANDS\n{}", subcommands(command, "logres")).bytes());
    man.render_extra_section(&mut page)?;
    Ok(page)
}

fn subcommands(command: &clap::Command, call: &str) -> String {
    let paragraph = |inner: &clap::Command| {
        let call = format!("{call} {}", inner.get_name());
        if inner.has_subcommands() {
            return subcommands(inner, &call);
        }
        let operands = inner.get_positionals();
        let operands = operands.map(|operand| format!(" {}", operand.get_id()).to_uppercase());
        let about = inner.get_about().unwrap_or_default();
        format!(".TP\n.B {call}{}\n{about}\n", operands.collect::<String>())
    };
    command.get_subcommands().map(paragraph).collect()
}
