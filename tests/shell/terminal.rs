//! The binary on a pseudo-terminal.

use crate::{BINARY, PATIENCE};
use rexpect::session::{PtySession, spawn_command};
use std::path::Path;
use std::process::Command;

/// The line editor switches on bracketed paste when it starts to read.
pub const READY: &str = "\x1b[?2004h";

pub struct Terminal(pub PtySession);

impl Terminal {
    pub fn open(data: &Path, arguments: &[&str], no_color: &str) -> Self {
        let mut command = Command::new(BINARY);
        command
            .args(arguments)
            .env("XDG_DATA_HOME", data)
            .current_dir(data);
        command.env("TERM", "xterm").env("NO_COLOR", no_color);
        let mut terminal =
            Terminal(spawn_command(command, Some(PATIENCE.as_millis() as u64)).unwrap());
        terminal.until(READY);
        terminal
    }

    pub fn until(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Types a line, and gives what is shown up to `answer`. Then waits for the prompt.
    pub fn ask(&mut self, line: &str, answer: &str) -> String {
        self.0.send_line(line).unwrap();
        let shown = self.until(answer);
        self.until(READY);
        shown
    }

    pub fn close(mut self) {
        self.0.send_control('d').unwrap();
        self.0.exp_eof().unwrap();
    }
}
