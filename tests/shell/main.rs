//! The binary as a user meets it.

mod certainty;
mod checkpoints;
mod command_line;
mod commands;
mod differences;
mod encodings;
mod errors;
mod files;
mod help;
mod layout;
mod libraries;
mod limits;
mod misuse;
mod output;
mod presenters;
#[cfg(unix)]
mod repl;
mod requests;
mod saving;
mod sm1;
#[cfg(unix)]
mod sm1_client;
#[cfg(unix)]
mod sm1_prompt;
#[cfg(unix)]
mod sm1_server;
#[cfg(unix)]
mod terminal;

const BINARY: &str = env!("CARGO_BIN_EXE_logres");
/// Only there to end a run that hangs.
const PATIENCE: std::time::Duration = std::time::Duration::from_secs(60);

#[derive(Debug)]
struct Run {
    status: i32,
    output: String,
    errors: String,
}

/// Runs in a new folder that holds `files`, with `input` on standard input.
fn run_among(files: &[(&str, &str)], arguments: &[&str], input: &str) -> Run {
    run_among_bytes(files, arguments, input)
}

fn run_among_bytes(files: &[(&str, impl AsRef<[u8]>)], arguments: &[&str], input: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let mut command = assert_cmd::Command::new(BINARY);
    command
        .args(arguments)
        .current_dir(&folder)
        .timeout(PATIENCE);
    let finished = command.write_stdin(input).output().unwrap();
    Run {
        status: finished.status.code().unwrap(),
        output: String::from_utf8(finished.stdout).unwrap(),
        errors: String::from_utf8(finished.stderr).unwrap(),
    }
}

fn run(arguments: &[&str]) -> Run {
    run_among(&[], arguments, "")
}
