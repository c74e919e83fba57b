//! What `docs/limits.md` promises.

use crate::{run, run_among};

#[test]
fn past_a_limit_the_message_names_it() {
    let brackets = "(".repeat(100_000);
    let signs = "-".repeat(100_000) + "1";
    for (script, limit) in [
        (brackets.as_str(), "limit of 2000"),
        (&signs, "limit of 2000"),
        ("proc f() { return f(); } f()", "limit of 20000"),
        ("l = []; while (1) { l = [l]; }", "limit of 100000"),
        ("r = {}; while (1) { r.next = r; }", "limit of 100000"),
        ("1..10^9", "limit of 50000000"),
        ("matrix m[10^6][10^6]", "268435456 entries"),
        ("2^2^2^2^2^2", "64 bits"),
        ("10^10^10", "limit of 268435456 bits"),
        ("(x+y+1)^(10^5)", "limit of 32 GiB"),
        ("(t+1)^(10^7)", "limit of 268435456 bits"),
        ("subst(x^(10^9), x, 3)", "limit of 268435456 bits"),
        ("ring s = 0,(x(1..10^6)),dp", "10000 variables"),
        ("x^(2^29) * x^(2^29)", "limit of 1073741823"),
        ("Dx^(10^6) * x^(10^6)", "limit of 100000"),
    ] {
        let run = run_among(&[], &[], &format!("ring q = (0,t),(x,y),dp; {script};"));
        assert!(
            run.status == 1 && run.errors.contains(limit),
            "{limit}: {run:?}"
        );
    }
}

#[test]
fn an_exponent_past_the_limit_in_a_coefficient_is_an_ordinary_error() {
    for statement in [
        "a*a",
        "a *= a",
        "a + 1/a",
        "subst(a*x, x, a)",
        "std(ideal(x^2 - a, a*x*y - 1))",
    ] {
        let script = format!("ring r = (0,t),(x,y),lp; number a = t^1000000000;\n{statement};\na;");
        let run = run_among(&[], &["--keep-going", "--certify"], &script);
        assert!(
            run.errors.starts_with("error: in a coefficient, ")
                && run.errors.contains("limit of")
                && run.errors.contains("<stdin>:2:1"),
            "{statement}: {run:?}"
        );
        assert_eq!((run.status, run.output.as_str()), (1, "t^1000000000\n"));
    }
}

#[test]
fn the_memory_limit_ends_a_script_with_status_3() {
    for script in [
        &["-e", "l = []; while (1) { l += [[1]]; } 2;"][..],
        &["-e", "s = \"a\"; while (1) { s += s; }"],
        &["--keep-going", "-e", "l = 1..2000000; 2;"],
        &["-e", "l = 1..40000000; 2;"],
        &["sm1", "-q", "-s", "{ [1 2 3] } loop"],
    ] {
        let run = run(&[script, &["--memory-limit", "20M"]].concat());
        assert_eq!((run.status, run.output.as_str()), (3, ""), "{run:?}");
        assert!(run.errors.contains("memory limit of 20 MiB"), "{run:?}");
    }
    assert_eq!(run(&["--memory-limit", "20 parsecs", "-e", "1;"]).status, 2);
}

#[test]
fn memory_that_was_freed_does_not_count() {
    let script = "for (i in 1..30) { l = map(proc(k) { return [k]; }, 1..30000); } size(l);";
    let run = run(&["--memory-limit", "20M", "-e", script]);
    assert_eq!(run.output, "30000\n", "{run:?}");
}

#[test]
fn the_time_limit_ends_a_step_that_never_checks() {
    for script in [
        &["-e", "3^(2^27) mod 10;"][..],
        &["sm1", "-q", "-s", "(3).. 134217728 power pop 1 message"],
    ] {
        let run = run(&[script, &["--time-limit", "0.05"]].concat());
        assert_eq!((run.status, run.output.as_str()), (3, ""), "{run:?}");
    }
}

/// In quadratic time, neither would finish.
#[test]
fn long_input_is_read() {
    let terms: Vec<String> = (0..200_000)
        .map(|k| format!("{}*x^{}*t^{}", k + 1, k / 500, k % 500))
        .collect();
    let sum = terms.join("+");
    let lines = "n += 1; // one more\n".repeat(100_000);
    let lr = format!("ring r = 0,(x,t),dp; n = size({sum});\n{lines}n;");
    assert_eq!(run_among(&[], &[], &lr).output, "300000\n");
    let lines = "1 add % one more\n".repeat(100_000);
    let sm1 = format!("({sum}). (x). degree\n{lines}message");
    assert_eq!(run_among(&[], &["sm1", "-q"], &sm1).output, "100399\n");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_the_file_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("result");
    std::fs::write(&file, "precious\n").unwrap();
    for link in ["result", ":w result"] {
        let script = format!("write(\"{link}\", 1..100000);");
        let mut shell = assert_cmd::Command::new("sh");
        shell.args([
            "-c",
            "ulimit -f 8; exec \"$0\" -e \"$1\"",
            crate::BINARY,
            &script,
        ]);
        shell.current_dir(&folder).assert().code(1);
        assert_eq!(std::fs::read_to_string(&file).unwrap(), "precious\n");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}

#[cfg(target_os = "linux")]
fn under_ulimit(megabytes: usize, arguments: &[&str]) -> assert_cmd::assert::Assert {
    let call = format!("ulimit -v {}; exec \"$0\" \"$@\"", megabytes * 1000);
    let mut shell = assert_cmd::Command::new("sh");
    shell.args(["-c", &call, crate::BINARY]).args(arguments);
    shell.timeout(crate::PATIENCE).assert()
}

#[cfg(target_os = "linux")]
#[test]
fn the_tour_runs_in_a_small_address_space() {
    let tour = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/tour.lr");
    let expected = crate::run(&[tour]).output;
    for megabytes in [300, 1000] {
        let finished = under_ulimit(megabytes, &["--threads", "64", tour]);
        finished.success().stdout(expected.clone());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_small_stack_lowers_the_limits_on_depth() {
    let brackets = format!("{}1{};", "([".repeat(990), "])".repeat(990));
    under_ulimit(300, &["-e", &brackets]).success();
    for (arguments, cause) in [
        (
            ["-e", "", "-e", "proc f(n) { return 1 + f(n + 1); } f(0);"],
            "too deep",
        ),
        (
            ["-e", "", "-e", "L = []; while (1) { L = [L]; }"],
            "nest deeper",
        ),
        (["sm1", "-q", "-s", "/f { f 1 } def f"], "too deep"),
    ] {
        let finished = under_ulimit(300, &arguments).get_output().clone();
        let errors = String::from_utf8_lossy(&finished.stderr);
        assert!(
            finished.status.code().is_some() && errors.contains(cause),
            "{errors}"
        );
    }
}
