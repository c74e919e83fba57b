//! The REPL, through a pseudo-terminal.

use crate::{BINARY, PATIENCE};
use rexpect::session::{PtySession, spawn_command};
use std::path::Path;
use std::process::Command;

/// The line editor switches on bracketed paste when it starts to read.
const READY: &str = "\x1b[?2004h";

struct Terminal(PtySession);

impl Terminal {
    fn open(data: &Path, arguments: &[&str], no_color: &str) -> Self {
        let mut command = Command::new(BINARY);
        command.args(arguments).env("XDG_DATA_HOME", data);
        command.env("TERM", "xterm").env("NO_COLOR", no_color);
        let mut terminal =
            Terminal(spawn_command(command, Some(PATIENCE.as_millis() as u64)).unwrap());
        terminal.until(READY);
        terminal
    }

    fn until(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Types a line, and gives what is shown up to `answer`. Then waits for the prompt.
    fn ask(&mut self, line: &str, answer: &str) -> String {
        self.0.send_line(line).unwrap();
        let shown = self.until(answer);
        self.until(READY);
        shown
    }

    fn close(mut self) {
        self.0.send_control('d').unwrap();
        self.0.exp_eof().unwrap();
    }
}

#[test]
fn input_may_span_lines_and_bindings_survive_errors() {
    let data = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(data.path(), &["-D", "n=6"], "1");
    terminal.ask("kept = 7*n; 1/0; kept = 0;", "^^^");
    terminal.0.send_line("proc square(n) {").unwrap();
    terminal.until(READY);
    terminal.ask("return n^2; } square(kept)", "1764");
    terminal.0.send_line("quit;").unwrap();
    terminal.0.exp_eof().unwrap();
}

#[test]
fn ctrl_c_stops_the_computation_only() {
    let data = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(data.path(), &[], "1");
    terminal
        .0
        .send_line("kept = 42; 11^3; while (1) {}")
        .unwrap();
    terminal.until("1331");
    terminal.0.send_control('c').unwrap();
    terminal.until("interrupted");
    terminal.until(READY);
    terminal.ask("kept^2", "1764");
    terminal.close();
}

#[test]
fn the_time_limit_stops_one_input_only() {
    let data = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(data.path(), &["--time-limit", "0.5"], "1");
    terminal.0.send_line("kept = 42; while (1) {}").unwrap();
    terminal.until("time limit");
    terminal.until(READY);
    terminal.ask("kept^2", "1764");
    terminal.close();
}

#[test]
fn history_reaches_the_next_session() {
    let data = tempfile::tempdir().unwrap();
    for line in ["42^2", "\x1b[A"] {
        let mut terminal = Terminal::open(data.path(), &[], "1");
        terminal.ask(line, "1764");
        terminal.close();
    }
    assert!(data.path().join("logres/history").is_file());
}

#[test]
fn colour_yields_to_no_color() {
    let data = tempfile::tempdir().unwrap();
    for (no_color, is_coloured) in [("", true), ("1", false)] {
        let mut terminal = Terminal::open(data.path(), &[], no_color);
        let shown = terminal.ask("1/0;", "division by zero");
        let mut codes = shown.split("\x1b[").skip(1);
        let sets_style = |code: &str| {
            code.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';')
                .starts_with('m')
        };
        assert_eq!(codes.any(sets_style), is_coloured, "{shown:?}");
    }
}
