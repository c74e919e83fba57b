//! The REPL, through a pseudo-terminal.

use crate::terminal::{READY, Terminal};
use crate::{BINARY, PATIENCE};
use rexpect::session::spawn_command;
use std::process::Command;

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
    let pause = "start = rtimer(10); while (rtimer(10) < start + 10) {}";
    // A huge power never checks for a stop. It is given up, and what its statement had done before is kept.
    let unstoppable = format!("if (1) {{ kept = 43; {pause} 11^3; kept = 3^(2^27) mod 10; }}");
    for (line, square) in [
        ("kept = 42; 11^3; while (1) {}", "1764"),
        (&unstoppable, "1849"),
    ] {
        terminal.0.send_line(line).unwrap();
        terminal.until("1331");
        terminal.0.send_control('c').unwrap();
        terminal.until("interrupted");
        terminal.until(READY);
        terminal.ask("kept^2", square);
    }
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
fn the_memory_limit_stops_one_input_only() {
    let data = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(data.path(), &["--memory-limit", "20M"], "1");
    terminal.ask("kept = [42]; 11^3", "1331");
    // Little by little, just too much at once, far too much at once, and in a step that never checks.
    for greedy in [
        "proc hoard() { all = []; while (1) { all += [[0]]; } } hoard()",
        "kept = 1..2000000",
        "kept[40000000] = 1",
        "tree = [1]; for (i in 1..60) { tree = [tree, tree]; } tree",
    ] {
        terminal.ask(greedy, "memory limit of 20 MiB");
        terminal.ask("kept[1]^2 + size(kept) + size(1..100000)", "101765");
    }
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

#[test]
fn tab_completes_names_fields_and_files() {
    let data = tempfile::tempdir().unwrap();
    std::fs::create_dir(data.path().join("my work")).unwrap();
    std::fs::write(data.path().join("my work/family.lr"), "print(5^5);").unwrap();
    let mut terminal = Terminal::open(data.path(), &[], "1");
    terminal.ask("factoria\t(7)", "5040");
    terminal.ask("germs = [{modality: {inner: 6}}]; 11^3", "1331");
    terminal.ask("ger\t[1].mod\t.i\t^4", "1296");
    terminal.ask("LIB \"my\tf\t\"", "3125");
    terminal.ask("help logco\t", "Logarithmic cohomology");
    terminal.ask("spectral_pairs\t\t\x15", "spectral_pairs_at_infinity");
    terminal.close();
}

#[test]
fn the_input_is_highlighted_across_lines() {
    let data = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(data.path(), &[], "");
    terminal.ask(
        "int n = size(\"ab\");",
        "\x1b[35mint\x1b[0m n = \x1b[34msize\x1b[0m(\x1b[32m\"ab\"",
    );
    terminal.ask("/* open", "\x1b[90m/* open");
    terminal.ask("int */ 12", "\x1b[90mint */\x1b[0m \x1b[36m12");
    terminal.close();
}

#[test]
fn long_work_shows_its_stage_and_then_its_time() {
    let data = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(data.path(), &["--threads", "1"], "1");
    let quick = terminal.ask("ring r = 0,(x,y,z),dp; 11^3; 12^3", "1728");
    assert!(!quick.contains("took"), "{quick:?}");
    let hopeless = r#"bfunction((x^7 + y^9 + z^11 + x^2*y^3*z + x*z^4)*(x*y + z^5 + y^4), method = "annihilator")"#;
    terminal.0.send_line(hopeless).unwrap();
    terminal.until(" s | bfunction > ");
    terminal.until(" pairs left");
    terminal.0.send_control('c').unwrap();
    terminal.until("\r\x1b[J// took ");
    terminal.until(READY);
    terminal.close();
}

#[test]
fn a_script_shows_its_line_and_its_modular_images() {
    let script =
        "ring r = 0,(x,y),dp;\nwhile (1) { b = bfunction(x^3 + y^4, method = \"annihilator\"); }";
    let mut command = Command::new(BINARY);
    command.args(["--threads", "1", "-e", script]);
    command.env("TERM", "xterm");
    let mut terminal = Terminal(spawn_command(command, Some(PATIENCE.as_millis() as u64)).unwrap());
    terminal.until(" s | line 2 | ");
    terminal.until("modular images: ");
    terminal.0.send_control('c').unwrap();
    terminal.0.exp_eof().unwrap();
}

#[test]
fn a_pipe_gets_no_progress_and_no_time() {
    let run = crate::run(&["-e", "while (rtimer(10) < 14) {} 1;"]);
    assert_eq!((run.output.as_str(), run.errors.as_str()), ("1\n", ""));
}

#[test]
fn lines_typed_ahead_are_kept() {
    let data = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(data.path(), &[], "1");
    terminal.ask("proc square(n)\n{ return n^2; }\nk = 42\nsquare(k)", "1764");
    terminal.close();
}

#[test]
fn a_statement_that_ran_before_its_next_line_is_pointed_out() {
    let data = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(data.path(), &[], "1");
    terminal.ask(
        "ring r = 0,(x,y),ds; poly f = x^5 + y^5\n+ x^2*y^2;",
        "has already run",
    );
    terminal.ask("poly g = x^5 + y^5 +\nx^2*y^2;\n100 + milnor(g)", "111");
    terminal.close();
}

#[test]
fn a_script_may_come_before_the_prompt_and_may_fail() {
    let data = tempfile::tempdir().unwrap();
    std::fs::write(data.path().join("start.lr"), "kept = 42; 1/0; kept = 0;").unwrap();
    let mut terminal = Terminal::open(data.path(), &["-i", "start.lr"], "1");
    terminal.ask("kept^2", "1764");
    terminal.close();
}

#[test]
fn a_huge_result_is_shortened_and_print_shows_it_whole() {
    let data = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(data.path(), &[], "1");
    let short = terminal.ask("ring r = 0,(x),dp; (x^2000 - 1)/(x - 1)", "x^2+x+1");
    assert!(short.contains("x^1999+") && short.contains("`print(_);`"));
    assert!(!short.contains("x^1000+"));
    assert!(terminal.ask("print(_)", "x^2+x+1").contains("x^1000+"));
    terminal.close();
}
