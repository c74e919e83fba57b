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
        ("l = []; l[10^8] = 1", "1..50000000"),
        ("factorial(10^9)", "limit of 268435456 bits"),
        ("ring s = 2147483659,(x),dp", "below 2^31"),
        ("ring s = 0,(x,y),wp(2^25,1)", "exceed 16777216"),
        ("deg(x, intvec(2^32, 2^32))", "at most 2^32"),
        ("factor(x^(2^29)+x+1)", "limit of 4194304"),
        (
            "ring s = 7,(x),dp; factor(x^(2^29)+x+1)",
            "limit of 4194304",
        ),
        ("gcd(x^(2^29)+x+1, x^300000007+x^77+3)", "limit of 4194304"),
        ("squarefree_part((x^(2^28)+x+1)^2)", "limit of 4194304"),
        ("(x^(2^29)-1)/(x-1)", "limit of 4194304"),
        ("(t^(2^29)-1)/(t-1)", "limit of 4194304"),
        ("sres(ideal(x^(2^29)+y, y^2), 0)", "limit of 536870911"),
        ("roots(x^(2^29)+x+1)", "limit of 4194304"),
        ("resultant(x^(2^29)+y, x^5+1, x)", "limit of 4194304"),
    ] {
        let run = run_among(&[], &[], &format!("ring q = (0,t),(x,y),dp; {script};"));
        assert!(
            run.status == 1 && run.errors.contains(limit),
            "{limit}: {run:?}"
        );
    }
}

#[test]
fn an_algorithm_refuses_what_is_past_its_limit() {
    let many_squares = "ring s = 0,(x(1..40)),ds; \
        spectrum(sum(map(proc(v) { return v^2; }, vars(s)[3..40])) + x(1)^5+x(2)^5+x(1)^2*x(2)^2+x(1)*x(3)*x(4), \"lattice\")";
    for (script, limit) in [
        ("kbase(ideal(x^10000, y^10000))", "at most 10000000"),
        (
            "residue(x, [x^5000+y^4000, y^5000+x^4000])",
            "more than 10000000 monomials",
        ),
        (
            "polynomial_solutions(ideal(x*Dx+y*Dy-10^5, Dx-Dy))",
            "more than 5000000",
        ),
        ("log_cohomology(x^7000+y^7001+x*y)", "more than 20000000"),
        (many_squares, "too high a degree in too many variables"),
        (
            "good_basis(brieskorn_lattice(x^100+y^101+x^60*y^60))",
            "limit of 5000",
        ),
        ("spectrum(x^2000+y^2000)", "limit of 1000000"),
        ("jumping_numbers(x, 10^7)", "limit of 1000000"),
        ("series_solutions(ideal(Dx, Dy), 10^7)", "limit of 1000000"),
        ("bfunction(x^2000+y^2001)", "limit of 1000000"),
        (
            "good_basis(brieskorn_lattice(x^5+y^5+x^2*y^2), precision = 2000)",
            "to 1000",
        ),
        ("restriction(ideal(x*Dx-2^31, Dy), [x])", "is too large"),
        (
            "restriction(ideal(x*Dx-10^7, y*Dy), [x, y])",
            "complex that is too large",
        ),
    ] {
        let run = run_among(&[], &[], &format!("ring q = 0,(x,y),dp; {script};"));
        assert!(
            run.status == 1 && run.errors.contains(limit),
            "{limit}: {run:?}"
        );
    }
    assert!(run(&["--threads", "1025"]).errors.contains("1024"));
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

/// In quadratic time or memory, none would finish.
#[test]
fn values_grow_on_the_left() {
    let script = "ring r = 0,(x),dp; poly f; list l; \
        for (i in 1..300000) { f = x^i + f; l = insert(l, i); } [size(f), l[1]];";
    assert_eq!(run_among(&[], &[], script).output, "[300000, 300000]\n");
}

#[test]
fn a_long_literal_needs_little_memory() {
    let terms: Vec<String> = (0..200_000)
        .map(|k| format!("{}*x^{}*t^{}", k + 1, k / 500, k % 500))
        .collect();
    let script = format!("ring r = 0,(x,t),dp; size({});", terms.join("-"));
    let run = run_among(&[], &["--memory-limit", "100M"], &script);
    assert_eq!(run.output, "200000\n", "{}", run.errors);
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

#[cfg(unix)]
#[test]
fn a_script_past_the_limit_is_not_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    // It has no blocks on the disk.
    file.as_file().set_len(1 << 32).unwrap();
    let path = file.path().to_str().unwrap();
    for arguments in [&[path][..], &["sm1", "-q", "-f", path]] {
        let run = run(&[arguments, &["--memory-limit", "100M"]].concat());
        assert!(
            run.status != 0 && run.errors.contains("limit of 4 GiB"),
            "{run:?}"
        );
    }
}
