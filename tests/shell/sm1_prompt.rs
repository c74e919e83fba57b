//! The prompt of `logres sm1`, through a pseudo-terminal.

use crate::terminal::{READY, Terminal};
use std::io::Read;

fn interrupt(terminal: &mut Terminal) {
    terminal.0.send_control('c').unwrap();
    terminal.until("interrupted");
    terminal.until(READY);
}

#[test]
fn lines_are_edited_and_ctrl_c_keeps_the_stack() {
    let data = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(data.path(), &["sm1"], "1");
    terminal.ask("42 /square {", "");
    terminal.ask("dup mul } def", "");
    terminal.ask("square dup ::", "1764");
    terminal.ask("\x1b[A", "3111696");
    let endless = "/f { pop 11 3 power message { } loop } def f";
    terminal.0.send_line(endless).unwrap();
    terminal.until("1331");
    interrupt(&mut terminal);
    terminal.0.send_line("1 add :: quit").unwrap();
    terminal.until("3111697");
    terminal.0.exp_eof().unwrap();
}

#[test]
fn a_word_that_never_checks_is_given_up() {
    let data = tempfile::tempdir().unwrap();
    let folder = data.path();
    let made = std::process::Command::new("mkfifo")
        .arg(folder.join("pipe"))
        .status();
    assert!(made.unwrap().success());
    let mut terminal = Terminal::open(folder, &["sm1"], "1");
    let long_text = "/text (text) 1 1 20 { pop dup 2 cat_n } for def";
    terminal.ask(&format!("{long_text} /kept 0 def 2"), "");
    // Opening waits for the reader, and writing blocks for good. What is bound in between is kept.
    let blocking = "pop 11 3 power message (pipe) (w) file /kept 40 def text writestring";
    terminal
        .0
        .send_line(&format!("/f {{ {blocking} }} def f"))
        .unwrap();
    terminal.until("1331");
    std::thread::sleep(std::time::Duration::from_secs(1));
    let mut pipe = std::fs::File::open(folder.join("pipe")).unwrap();
    pipe.read_exact(&mut [0]).unwrap();
    interrupt(&mut terminal);
    terminal.ask("kept add dup mul ::", "1764");
    terminal.close();
}

#[test]
fn the_memory_limit_stops_one_word_only() {
    let data = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(data.path(), &["--memory-limit", "20M", "sm1"], "1");
    terminal.ask("/kept [40] def 2", "");
    // Little by little, far too much at once, and while the array is being read.
    for greedy in [
        "{ [1 2 3] } loop",
        "10000000 newVector",
        "kept 0 (text) 1 1 19 { pop dup 2 cat_n } for put [1 1 99 { pop kept } for] toString",
    ] {
        terminal.ask(
            &format!("/f {{ {greedy} }} def f"),
            "memory limit of 20 MiB",
        );
        terminal.ask("kept 0 40 put dup kept 0 get add dup mul ::", "1764");
    }
    terminal.close();
}
