//! `--session`, as another program uses it.

use crate::{BINARY, PATIENCE, run_among};
use serde_json::{Value as Json, json};
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};

struct Client {
    process: Child,
    replies: Receiver<String>,
}

impl Client {
    fn start(options: &[&str]) -> Self {
        let mut command = Command::new(BINARY);
        command.arg("--session").args(options);
        let command = command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = command.spawn().unwrap();
        let (sender, replies) = channel();
        let mut lines = BufReader::new(process.stdout.take().unwrap()).lines();
        std::thread::spawn(move || lines.try_for_each(|line| sender.send(line.ok()?).ok()));
        Client { process, replies }
    }

    fn send(&mut self, line: impl std::fmt::Display) {
        writeln!(self.process.stdin.as_mut().unwrap(), "{line}").unwrap();
    }

    fn reply(&self) -> Json {
        serde_json::from_str(&self.replies.recv_timeout(PATIENCE).unwrap()).unwrap()
    }

    fn ask(&mut self, request: impl std::fmt::Display) -> Json {
        self.send(request);
        self.reply()
    }

    fn text_of(&mut self, code: &str) -> Json {
        self.ask(json!({"code": code}))["events"][0]["value"]["text"].clone()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
fn a_reply_comes_at_once_with_types_and_rings() {
    let code = "ring r = (0,t),(x,y),ds; print(\"hello\");\n[2, {p: t*x^2 - 1/2}];";
    let reply = Client::start(&[]).ask(json!({"id": "first", "code": code}));
    let terms = json!([["-1/2", [0, 0]], [{"numerator": [["1", [1]]]}, [2, 0]]]);
    let poly = json!({"type": "poly", "ring": 0, "text": "-1/2+t*x^2", "numerator": terms});
    let record = json!({"type": "record", "keys": ["p"], "entries": [poly]});
    let list = json!({"type": "list", "entries": [{"type": "int", "text": "2"}, record]});
    let ring = json!({
        "name": "r", "characteristic": 0, "parameters": ["t"], "variables": ["x", "y"], "ordering": [["ds", []]]
    });
    let events =
        json!([{"line": 1, "output": "hello"}, {"line": 2, "value": list, "rings": [ring]}]);
    assert_eq!(reply, json!({"id": "first", "events": events}));
}

#[test]
fn names_outlast_errors_of_every_kind() {
    let mut client = Client::start(&["-D", "kept=6", "--memory-limit", "30M"]);
    let bind = |value: Json| json!({"bind": {"kept": {"value": value}}}).to_string();
    for (line, kind) in [
        (r#"{"code": "kept = 7*kept; 1/0; kept = 0;"}"#, "failure"),
        (r#"{"code": "kept = (1"}"#, "syntax"),
        (r#"{"code": "kept = 1..40000000;"}"#, "limit"),
        (
            r#"{"code": "L = 1; for (i in 1..99) { L = [L]; } L;"}"#,
            "failure",
        ),
        ("kept = 0;", "request"),
        (r#"{"cdoe": "kept = 0;"}"#, "request"),
        (&bind(json!({"type": "int", "text": "1; quit"})), "failure"),
        (&bind(json!({"type": "ring", "ring": 3})), "failure"),
    ] {
        assert_eq!(client.ask(line)["error"]["kind"], kind, "{line}");
        assert_eq!(client.text_of("kept"), "42");
    }
    assert_eq!(client.ask(r#"{"code": "quit;"}"#)["quit"], true);
    assert!(client.process.wait().unwrap().success());
}

#[test]
fn an_interrupt_stops_the_requests_before_it_and_no_other() {
    let mut client = Client::start(&[]);
    assert_eq!(client.text_of("kept = 42; kept"), "42");
    for endless in ["while (1) {}", "kept = 3^(2^27) mod 10;"] {
        client.send(json!({"id": 1, "code": endless}));
        client.send(json!({"id": 2, "code": "kept = 0;"}));
        std::thread::sleep(std::time::Duration::from_millis(100));
        client.send(json!({"interrupt": true}));
        client.send(json!({"id": 3, "code": "kept"}));
        assert_eq!(client.reply()["error"]["kind"], "interrupted");
        assert_eq!(client.reply()["error"]["kind"], "interrupted");
        assert_eq!(client.reply()["events"][0]["value"]["text"], "42");
    }
    client.send(json!({"interrupt": true}));
    assert_eq!(client.text_of("kept"), "42");
}

#[test]
fn what_comes_out_goes_back_in() {
    let mut client = Client::start(&[]);
    for (ring, further) in [
        (
            "ring r = (0,t),(x,y),ds;",
            "t/(t+1), x/(y+t), matrix([[1/x]])",
        ),
        ("ring r = (7,t),(x,y),lp; minpoly = t^2+1;", "t, number(3)"),
        ("weyl r = 0,(x),(y),dp;", "Dx*x"),
        ("ring p = 0,(x,y),dp; qring r = x^2 - y;", "x^2"),
    ] {
        let values = "-3^99, 1/2, \"text\", intvec(1, 2), {a: [x]}, r, ideal(x, 0), vector([0, y]), \
                      module([x, 0]), matrix([[x, 1]]), zeromat(0, 2), zeromat(2, 0)";
        let code = format!("{ring} sent = [{values}, {further}]; sent;");
        let event = client.ask(json!({"code": code}))["events"][0].clone();
        let parcel = json!({"value": event["value"], "rings": event["rings"]});
        let reply = client.ask(json!({"bind": {"back": parcel}, "code": "back; back == sent;"}));
        assert_eq!(reply["events"][0], event, "{reply}");
        assert_eq!(reply["events"][1]["value"]["text"], "1");
    }
}

#[test]
fn requests_that_are_waiting_at_the_end_of_the_input_are_answered() {
    let input = "{\"code\": \"n = 6;\"}\r\n\n{\"code\": \"print(7*n);\"}";
    let found = run_among(&[], &["--session"], input);
    let expected = r#"{"id":null,"events":[]}
{"id":null,"events":[{"line":1,"output":"42"}]}
"#;
    assert_eq!((found.status, found.output.as_str()), (0, expected));
}
