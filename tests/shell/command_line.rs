//! Scripts, options and exit statuses.

use crate::{BINARY, Run, run, run_among};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

#[track_caller]
fn expect(run: &Run, status: i32, output: &str) {
    assert_eq!(
        (run.status, run.output.as_str()),
        (status, output),
        "{run:?}"
    );
    assert_eq!(run.errors.is_empty(), status == 0, "{run:?}");
}

#[test]
fn a_script_comes_from_a_file_an_argument_or_standard_input() {
    expect(&run_among(&[("a.lr", "6*7")], &["a.lr"], "1;"), 0, "42\n");
    expect(&run(&["-e", "-6*7; n = 1;", "-e", "n"]), 0, "-42\n1\n");
    expect(&run_among(&[], &[], "6*7;"), 0, "42\n");
    expect(&run_among(&[], &["-"], "\u{feff}6*7;\r\n"), 0, "42\n");
    expect(&run(&[]), 0, "");
}

#[test]
fn definitions_are_bound_in_order() {
    expect(
        &run(&["-D", "n=2+3", "-Dxs=[n, n==5]", "-e", "xs;"]),
        0,
        "[5, 1]\n",
    );
}

#[test]
fn an_error_ends_the_run_unless_it_is_told_to_keep_going() {
    let script = "1; 1/0; 2 +* 2; 3; quit; 4;";
    expect(&run(&["-e", script]), 1, "1\n");
    expect(&run(&["--keep-going", "-e", script]), 1, "1\n3\n");
    expect(&run(&["-e", "1; quit; 1/0;"]), 0, "1\n");
}

#[test]
fn a_wrong_call_has_status_two_and_names_its_cause() {
    for (arguments, cause) in [
        (&["--jason"][..], "--json"),
        (&["absent.lr"], "absent.lr"),
        (&["a.lr", "-e", "1"], "cannot be used with"),
        (&["-D", "n"], "NAME=EXPR"),
        (&["-D", "2n=1"], "letter"),
        (&["-D", "n=1/0"], "-D n"),
        (&["-D", "n=1", "man"], "subcommand"),
        (&["--threads", "0"], "--threads"),
        (&["--time-limit", "0"], "positive"),
        (&["--time-limit", "nan"], "positive"),
    ] {
        let run = run(arguments);
        expect(&run, 2, "");
        assert!(run.errors.contains(cause), "{run:?}");
    }
}

#[test]
fn help_and_version_go_to_standard_output() {
    expect(
        &run(&["--version"]),
        0,
        concat!("logres ", env!("CARGO_PKG_VERSION"), "\n"),
    );
    assert!(run(&["--help"]).output.contains("--keep-going"));
}

#[test]
fn the_time_limit_stops_even_a_run_that_keeps_going() {
    let run = run(&[
        "--time-limit",
        "0.05",
        "--keep-going",
        "-e",
        "while (1) {} 2;",
    ]);
    expect(&run, 3, "");
    assert!(run.errors.contains("time limit of 0.05 s"), "{run:?}");
    expect(&crate::run(&["--time-limit", "1e18", "-e", "1;"]), 0, "1\n");
}

#[test]
fn json_gives_each_event_the_line_on_which_its_statement_starts() {
    let script =
        "1/2;\nprint(\"a\\\"b\");\nif (1) {\n 1/0; }\n/* c */\nproc f() {\n 1 +* 2; }\n[1];";
    let run = run(&["--json", "--keep-going", "-e", script]);
    assert_eq!((run.status, run.errors.as_str()), (1, ""));
    insta::assert_snapshot!(run.output, @r#"
    {"line":1,"type":"number","value":"1/2"}
    {"line":2,"output":"a\"b"}
    {"line":3,"error":"division by zero"}
    {"line":6,"error":"syntax error: expected a value, found `*`"}
    {"line":8,"type":"list","value":["1"]}
    "#);
}

/// Starts a script, reads its first line, and closes its output.
fn started(script: &str) -> Child {
    let mut command = Command::new(BINARY);
    command.args(["--keep-going", "--time-limit", "60", "-e", script]);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    BufReader::new(child.stdout.take().unwrap())
        .read_line(&mut String::new())
        .unwrap();
    child
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let finished = started("while (1) { print(1); } 1/0;")
        .wait_with_output()
        .unwrap();
    assert_eq!(
        (finished.status.code(), finished.stderr),
        (Some(0), Vec::new())
    );
}

#[cfg(unix)]
#[test]
fn ctrl_c_stops_a_script_and_shows_where() {
    let child = started("1; while (1) {} while (1) {}");
    let signal = format!("kill -INT {}", child.id());
    assert!(
        Command::new("sh")
            .args(["-c", &signal])
            .status()
            .unwrap()
            .success()
    );
    let finished = child.wait_with_output().unwrap();
    assert_eq!(finished.status.code(), Some(130));
    assert!(finished.stderr.starts_with(b"error: interrupted"));
}
