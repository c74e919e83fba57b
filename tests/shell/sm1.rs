//! The front end for Kan/sm1 programs: its command line, files, errors and limits.

use crate::{BINARY, PATIENCE, Run, run, run_among};

fn program(text: &str) -> Run {
    run_among(&[("a.sm1", text)], &["sm1", "-q", "-f", "a.sm1"], "")
}

fn assert_refused(text: &str, cause: &str) {
    let refused = program(text);
    assert_eq!(refused.status, 1, "{text:.80}: {refused:?}");
    assert!(refused.errors.contains(cause), "{text:.80}: {refused:?}");
}

#[test]
fn the_string_runs_before_the_file_and_the_input() {
    let arguments = ["sm1", "-f", "a.sm1", "-q", "-s", "1 message"];
    let all = run_among(&[("a.sm1", "2 message ;")], &arguments, "3 ::");
    assert_eq!((all.status, all.output.as_str()), (0, "1\n2\n3\n"));
    let ended = run_among(&[("a.sm1", "2 message quit")], &arguments, "3 ::");
    assert_eq!((ended.status, ended.output.as_str()), (0, "1\n2\n"));
    let script = run_among(&[("a.sm1", "2 ::")], &["a.sm1"], "3 ::");
    assert_eq!((script.status, script.output.as_str()), (0, "2\n"));
}

#[test]
fn without_q_there_is_a_banner_and_a_prompt() {
    let shown = run_among(&[], &["sm1"], "[(a) 1] ::").output;
    assert!(shown.starts_with("logres"), "{shown}");
    assert!(shown.ends_with("\nsm1>[    $a$ , 1 ] \nsm1>"), "{shown}");
}

#[test]
fn a_list_prints_in_angle_brackets() {
    let shown = program("[1 [2 (a)] [ ]] arrayToList ::").output;
    assert_eq!(shown, "<1, <2, $a$, >, %[null], >\n");
}

#[test]
fn another_flag_gives_the_usage() {
    for flag in ["-x", "-f", "--json", "a.sm1", "man"] {
        let refused = run(&["sm1", flag]);
        assert_eq!(refused.status, 15);
        assert!(refused.errors.starts_with("Usage"), "{refused:?}");
    }
}

#[test]
fn options_may_precede_the_subcommand() {
    let stopped = run(&[
        "--threads",
        "1",
        "--time-limit=0.2",
        "sm1",
        "-q",
        "-s",
        "{ } loop",
    ]);
    assert_eq!(stopped.status, 3, "{stopped:?}");
    assert_eq!(run(&["--json", "sm1"]).status, 15);
    assert_eq!(run(&["-D", "sm1=7", "-e", "sm1"]).output, "7\n");
}

#[test]
fn a_bad_value_of_an_option_is_named() {
    let refused = run(&["sm1", "--time-limit", "soon"]);
    assert_eq!(refused.status, 15);
    assert!(refused.errors.contains("positive number"), "{refused:?}");
}

#[cfg(unix)]
#[test]
fn a_link_named_sm1_searches_the_load_path() {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("sm1");
    std::os::unix::fs::symlink(BINARY, &link).unwrap();
    std::fs::write(folder.path().join("mine.sm1"), "/six 6 def").unwrap();
    std::fs::write(folder.path().join("cohom.sm1"), "set_up_ring@").unwrap();
    let mut command = assert_cmd::Command::new(link);
    command.arg("-q").env("LOAD_SM1_PATH", folder.path());
    command.write_stdin("(cohom.sm1) run {(mine.sm1) run six} exec ::");
    command.timeout(PATIENCE).assert().success().stdout("6\n");
}

#[test]
fn files_are_read_as_people_save_them() {
    let text = "\u{feff}#!/usr/bin/env sm1\r\n% note\r\n(x +\r\n 1). message";
    assert_eq!(program(text).output, "x+1\n");
    let pasted =
        "[(x) ring_of_differential_operators 0] define_ring\u{a0}(3·x¹² × ∂x − 1). message";
    assert_eq!(program(pasted).output, "3*x^12*Dx-1\n");
}

#[test]
fn files_are_written_and_read_back() {
    let text = "(b) (w) file dup (1 ) writestring closefile (b) (a) file (2 add) writestring
        (b) pushfile message [(parse) (b) pushfile] extension pop message
        [(c)] output (sm1out.txt) pushfile messagen";
    assert_eq!(program(text).output, "1 2 add\n3\n[    c ] \n\n");
}

#[test]
fn an_error_names_its_word_and_place_and_ends_a_file() {
    let failed = program("/f {\n (a) 1 add\n} def\nf\n(later) message");
    assert_eq!((failed.status, failed.output.as_str()), (1, ""));
    for part in [
        "`add`",
        "a string and an integer",
        "a.sm1:2",
        "`f`",
        "a.sm1:4",
    ] {
        assert!(failed.errors.contains(part), "{failed:?}");
    }
}

#[test]
fn on_standard_input_an_error_leaves_the_stack_as_it_was() {
    let input = "/f { pop 7\n7 nothing } def\n1 2 f (dropped) message\nadd ::\n(open\n";
    let failed = run_among(&[], &["sm1", "-q"], input);
    assert_eq!((failed.status, failed.output.as_str()), (1, "3\n"));
    for place in ["<stdin>:2", "<stdin>:5"] {
        assert!(failed.errors.contains(place), "{failed:?}");
    }
}

#[test]
fn faults_are_errors() {
    assert_eq!(program("pop pop 1 message").output, "1\n");
    for (text, cause) in [
        ("add", "underflow"),
        ("mesage", "did you mean `message`"),
        ("(x+w).", "w is not a variable"),
        ("(x+*2).", "syntax error"),
        ("(x/2).", "no `/`"),
        ("(x). 2 mul", "a polynomial and an integer"),
        ("(a) {1} {2} ifelse", "expected an integer"),
        ("[[(x+1).]] groebner", "not homogeneous"),
        ("[1] 1 get", "out of range"),
        ("1 0 idiv", "division by zero"),
        ("(nowhere.sm1) run", "cannot find"),
        ("(my words) error", "my words"),
        ("/end goto", "no /end follows"),
        ("/jump /goto load def /end jump", "no /end follows"),
        ("exit", "outside any loop"),
        ("1 ]", "no `[`"),
        ("{ 1", "never closed"),
        ("4294967296", "32 bits"),
        (
            "(x). [(x) ring_of_polynomials 0] define_ring pop (x). add",
            "different rings",
        ),
        ("[(x) ring_of_polynomials 4] define_ring", "prime"),
        ("[[(x Dx)] (x) [[(x) -1]]] gb", "not admissible"),
        ("[[(Dx)] (x,y)] res-dual", "holonomic"),
        ("(x) [(x)] 0 1 alc1", "0 0"),
        ("1 [2] cons", "expected a list"),
        (
            "[[(Dx + x)] (x) [[(x) -1 (Dx) 1]] [ ]] ecart.minimalBase",
            "not homogeneous",
        ),
        (
            "[[[(Dx) (x)]] (x) [[(x) -1 (Dx) 1]] [(startingShift) [[0] [0]]]] ecart.minimalResol",
            "shifts for only 1",
        ),
        ("(x + t). principal", "no derivations"),
        ("(x^2). (x). 1 diff0", "expected a derivation"),
        (
            "[(x) ring_of_differential_operators 7] define_ring [[(Dx - x).] (x)] syz",
            "characteristic 7 cannot be read in characteristic 0",
        ),
    ] {
        assert_refused(text, cause);
    }
}

#[test]
fn what_is_left_out_says_so() {
    for text in [
        "swap01",
        "[ ] ecartn.gb",
        "oxshell",
        "(gfan.sm1) run",
        "(1) (double) dc",
        "(x^(-1)).",
        "[[(x).] [(reduceOnly)]] groebner",
    ] {
        assert_refused(text, "left out");
    }
}

#[test]
fn limits_are_refused() {
    let nested = |open: &str, close: &str| open.repeat(100_000) + "x" + &close.repeat(100_000);
    for text in [
        &nested("{", "}"),
        &(nested("(", ")") + "."),
        "/f { f } def f",
        "(a.sm1) run",
        "{ 1 } loop",
        "[1] dup dup 0 2 1 roll put message",
        "[ ] 1 1 1000000 { pop [ 2 1 roll ] } for dup eq",
        "[1] { dup join } loop",
        "2 2000000000 power",
        "(x^2000000000).",
        "(e_^1000000000). toVectors",
        "[(x) ring_of_polynomials [[(x) -1]] weight_vector 0] define_ring (1). [(1-x).] reduction",
    ] {
        let refused = program(text);
        assert_eq!(refused.status, 1, "{text:.80}");
        let named = ["limit", "does not end"].map(|cause| refused.errors.contains(cause));
        assert!(named.contains(&true), "{text:.80}: {:.400}", refused.errors);
    }
}

#[test]
fn the_time_limit_stops_a_loop() {
    let stopped = run(&["sm1", "-q", "--time-limit", "0.2", "-s", "{ } loop"]);
    assert_eq!(stopped.status, 3);
    assert!(stopped.errors.contains("time limit"), "{stopped:?}");
}

/// Each word meets every pair of these operands, and may fail but not crash.
#[test]
fn no_operand_crashes_a_word() {
    let operands = [
        "null",
        "0",
        "-1",
        "(x)",
        "( )",
        "(0).",
        "(x e_+h).",
        "(3)..",
        "{ }",
        "[ ]",
        "[[ ]]",
        "[1 (x).]",
        "[[ ] ( )]",
        "[[(0)] (x)]",
        "[[(1)] [(x)] (x)]",
        "[(1) (x)]",
    ];
    let listed = program("?").output;
    let ends_the_run = [
        "quit", "QUIT", "bye", "goto", "loop", "def", "set", "pstack",
    ];
    let mut input = String::new();
    for word in listed
        .split_whitespace()
        .filter(|word| !ends_the_run.contains(word))
    {
        for first in operands {
            input.extend(operands.map(|second| format!("{first} {first} {second} {word}\n")));
        }
    }
    let survived = run_among(&[], &["sm1", "-q"], &(input + "(survived) message"));
    assert!(survived.output.ends_with("survived\n"));
    let mut reports = survived.errors.split("\nerror: ");
    let crash = reports.find(|report| report.contains("internal error"));
    assert_eq!(crash, None);
}
