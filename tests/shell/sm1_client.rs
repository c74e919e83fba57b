//! A small OpenXM client and launcher, written from OX-RFC-100 apart from the server's own codec.

use crate::{BINARY, PATIENCE};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};

pub const COMMAND: i32 = 513;
pub const DATA: i32 = 514;
pub const SYNC_BALL: i32 = 515;

#[derive(Debug, PartialEq)]
pub enum Cmo {
    Null,
    Zero,
    Int(i32),
    Text(String),
    List(Vec<Cmo>),
    Big(i128),
    /// The exponents and the coefficient of each term.
    Poly(Vec<(Vec<i32>, Cmo)>),
    Mathcap(Box<Cmo>),
    Error(Box<Cmo>),
}

impl Cmo {
    pub fn items(&self) -> &[Cmo] {
        match self {
            Cmo::List(items) => items,
            Cmo::Mathcap(inner) | Cmo::Error(inner) => inner.items(),
            _ => panic!("{self:?} is no list"),
        }
    }

    pub fn assert_error(&self, cause: &str) {
        let is_named = |text: &Cmo| matches!(text, Cmo::Text(text) if text.contains(cause));
        let is_error = matches!(self, Cmo::Error(_));
        assert!(is_error && is_named(&self.items()[2]), "{self:?}");
    }
}

pub fn text(text: &str) -> Cmo {
    Cmo::Text(text.to_owned())
}

pub struct Client {
    server: Child,
    input: Option<ChildStdin>,
    output: Option<ChildStdout>,
    log: BufReader<ChildStderr>,
    /// While this lives, a server that hangs is ended.
    _guard: Sender<()>,
}

impl Client {
    pub fn new() -> Self {
        Self::launch(BINARY, &["ox"])
    }

    /// As Asir's launcher does: the channel on the descriptors 3 and 4, and no standard input.
    pub fn launch(program: &str, arguments: &[&str]) -> Self {
        let mut command = Command::new("sh");
        command.args(["-c", r#"exec "$0" "$@" 3<&0 4>&1 1>&2 <&-"#, program]);
        command.args(arguments).stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let ((guard, dropped), id) = (channel(), server.id());
        std::thread::spawn(move || {
            if dropped.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                signal(id, libc::SIGKILL);
            }
        });
        let mut client = Client {
            input: server.stdin.take(),
            output: server.stdout.take(),
            log: BufReader::new(server.stderr.take().unwrap()),
            server,
            _guard: guard,
        };
        assert_eq!(client.bytes(1), [0]);
        client.send_bytes(&[1]);
        client
    }

    fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, words: &[i32]) {
        let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_be_bytes()).collect();
        self.send_bytes(&bytes);
    }

    pub fn command(&mut self, code: i32) {
        self.send(&[COMMAND, 1, code]);
    }

    pub fn push(&mut self, words: &[i32]) {
        self.send(&[&[DATA, 2], words].concat());
    }

    pub fn push_text(&mut self, text: &str) {
        self.push(&[4, text.len() as i32]);
        self.send_bytes(text.as_bytes());
    }

    pub fn execute(&mut self, program: &str) {
        self.push_text(program);
        self.command(268);
    }

    /// Sends a command that has a reply.
    pub fn ask(&mut self, code: i32) -> Cmo {
        self.command(code);
        self.reply()
    }

    pub fn pop(&mut self) -> Cmo {
        self.ask(262)
    }

    /// What the program leaves on top, as a string without its spaces.
    pub fn text_of(&mut self, program: &str) -> String {
        self.execute(program);
        match self.ask(263) {
            Cmo::Text(text) => text.replace(' ', ""),
            other => panic!("{other:?}"),
        }
    }

    pub fn reply(&mut self) -> Cmo {
        assert_eq!(self.header(), DATA);
        self.object()
    }

    pub fn reset(&mut self) {
        signal(self.server.id(), libc::SIGUSR1);
        assert_eq!(self.header(), SYNC_BALL);
    }

    pub fn log_line(&mut self) -> String {
        let mut line = String::new();
        self.log.read_line(&mut line).unwrap();
        line
    }

    pub fn hang_up(&mut self) {
        self.input = None;
    }

    pub fn vanish(&mut self) {
        (self.input, self.output) = (None, None);
    }

    pub fn exit_status(&mut self) -> Option<i32> {
        self.server.wait().unwrap().code()
    }

    fn bytes(&mut self, count: usize) -> Vec<u8> {
        let mut bytes = vec![0; count];
        let output = self.output.as_mut().unwrap();
        output.read_exact(&mut bytes).unwrap();
        bytes
    }

    fn int(&mut self) -> i32 {
        i32::from_be_bytes(self.bytes(4).try_into().unwrap())
    }

    fn header(&mut self) -> i32 {
        [self.int(), self.int()][0]
    }

    fn object(&mut self) -> Cmo {
        match self.int() {
            1 => Cmo::Null,
            2 => Cmo::Int(self.int()),
            4 => {
                let length = self.int() as usize;
                Cmo::Text(String::from_utf8(self.bytes(length)).unwrap())
            }
            5 => Cmo::Mathcap(Box::new(self.object())),
            17 => Cmo::List((0..self.int()).map(|_| self.object()).collect()),
            20 => {
                let count = self.int();
                let words = (0..count.abs()).map(|at| i128::from(self.int() as u32) << (32 * at));
                Cmo::Big(words.sum::<i128>() * i128::from(count.signum()))
            }
            22 => Cmo::Zero,
            31 => {
                let count = self.int();
                assert_eq!(self.int(), 24);
                Cmo::Poly((0..count).map(|_| self.term()).collect())
            }
            0x7f00_0002 => Cmo::Error(Box::new(self.object())),
            tag => panic!("the tag {tag}"),
        }
    }

    fn term(&mut self) -> (Vec<i32>, Cmo) {
        assert_eq!(self.int(), 19);
        ((0..self.int()).map(|_| self.int()).collect(), self.object())
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}

fn signal(process: u32, signal: libc::c_int) {
    // SAFETY: the process is a child of this one.
    unsafe { libc::kill(process as libc::pid_t, signal) };
}
