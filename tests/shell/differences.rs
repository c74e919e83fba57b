//! A script for Singular gets a warning where its value differs, and only there.

use crate::{Run, run, run_among};

const RING: &str = "ring r = 0,(x,y,z),dp;";

fn warnings(run: &Run) -> Vec<&str> {
    assert_eq!(run.status, 0, "{}", run.errors);
    run.errors
        .lines()
        .filter(|line| line.starts_with("warning:"))
        .collect()
}

fn run_as(name: &str, code: &str) -> Run {
    run_among(&[(name, code)], &[name], "")
}

#[test]
fn each_reference_case_is_warned_of() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/differences");
    let paths: Vec<_> = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(!paths.is_empty());
    for path in paths {
        let code = std::fs::read_to_string(&path).unwrap();
        let (singulars, own) = (run_as("case.sing", &code), run_as("case.lr", &code));
        assert!(!warnings(&singulars).is_empty(), "{code}");
        assert_eq!(
            (own.errors, own.output),
            (String::new(), singulars.output),
            "{code}"
        );
    }
}

/// Code that differs in Singular 4.4, a part of its warning, and like code that does not differ.
const KINDS: &[(&str, &str, &str)] = &[
    (
        "int n = 7; 2*n/4;",
        "`div`",
        "int n = 8; n/2; 1/3*x; 3*1/2; 1/2*4/3; number(n)/3; leadcoef(2x)/3;",
    ),
    ("1 / 2;", "on ints", "number c = 1; (c + 1)/3; 1/2x2;"),
    (
        "-7 mod 2;",
        "towards 0",
        "-8 div 2; 7 div -2; intvec(-7) div 2;",
    ),
    ("matrix m[1][2] = x, y; m/x;", "on polys", "x2y/x; x/2;"),
    ("1/2x^2;", "all of `2x`", "x2^3; 3*x^2; (xy)^2; xy^1;"),
    (
        "ring p = 7,x,dp; 1/2 == 4;",
        "characteristic",
        "ring p = 7,x,dp; 1/2 == 3; 8 == 1; number(1/2) == 4;",
    ),
    ("1..0;", "counts down", "1..1; for (i in 1..0) {}"),
    ("not 2 == 1;", "(not a)", "not 1 == 0; not (2 == 1);"),
    (
        "1 or 0 and size([x]) == 2;",
        "which gives",
        "1 or 0 and 1; 1 or (0 and 0); 0 and 1 or 1; 2^2^2; 2^(3^2);",
    ),
    (
        "module M; M = M, [x, y];",
        "generator 0",
        "ideal I = 0; I = I, x; ideal J; J = J + x;",
    ),
    ("ideal I; ncols(I);", "generator 0", "ideal I; size(I);"),
    (
        "poly f = x; poly f = f^2;",
        "resets `f`",
        "poly f = x; ring s = 0,(x,y),dp; poly f = imap(r, f); int k; int k = k + 1;",
    ),
    (
        "int n; proc f() { int m; n, m = 1, 2; } f();",
        "outer `n`",
        "int n; proc f() { int n; n = 1; } f();",
    ),
    (
        "proc f() { size(\"a\"); } f();",
        "stands alone",
        "proc f() { print(1); } f();",
    ),
    (
        "def v = [x, y]; v = v + [y, x];",
        "adds vectors",
        "list(x, y) + list(y); vector v = [x, y]; v + [y, x];",
    ),
    (
        "[x, 0] + [y, 0] + [z, 0];",
        "adds vectors",
        "x*[x, y] + [y, x];",
    ),
    (
        "list L = [x, y];",
        "one entry",
        "list L = [x, y], [y, z]; module M = [x, y];",
    ),
    (
        "lead([x, y]);",
        "is a vector",
        "size([x, y]); diff([x, y], x); print([x, y]);",
    ),
    (
        "nrows(vector(x, 0));",
        "zeros at its end",
        "nrows(vector(0, x));",
    ),
    (
        "NF(ideal(x3 + y2), ideal(y2 - 1), 1);",
        "flag 1",
        "reduce(y2 + x, ideal(y2 - 1), 1);",
    ),
    (
        "size(res(ideal(x, y), 0));",
        "zero modules",
        "size(mres(ideal(x, y), 2)); mres(ideal(x, y), 0)[2];",
    ),
    (
        "for (int i = 1; i < 4; i++) { continue; }",
        "skips",
        "int i; while (i < 4) { i++; continue; }",
    ),
];

#[test]
fn each_kind_warns_once_and_only_if_the_value_differs() {
    for (different, part, same) in KINDS {
        let run = run_as("a.sing", &format!("{RING} {different}"));
        assert!(
            matches!(warnings(&run)[..], [only] if only.contains(part)),
            "{different}: {}",
            run.errors
        );
        assert_eq!(
            run_as("a.sing", &format!("{RING} {same}")).errors,
            "",
            "{same}"
        );
    }
}

#[test]
fn a_script_is_singulars_by_its_name_or_by_what_it_loads() {
    let count = |name, code| warnings(&run_as(name, code)).len();
    assert_eq!(count("a.lib", "3..1;"), 1);
    assert_eq!(count("a.lr", "3..1; LIB \"sing.lib\"; 4..1;"), 2);
    assert_eq!(count("a.lr", "// LIB \"sing.lib\";\n3..1;"), 0);
    assert_eq!(
        warnings(&run(&["-e", "LIB \"sing\"; execute(\"3..1;\");"])).len(),
        1
    );
    let files = [
        ("a.sing", "< \"more\"; LIB \"own.lr\";"),
        ("more", "3..1;"),
        ("own.lr", "4..1;"),
    ];
    let run = run_among(&files, &["a.sing"], "");
    assert!(matches!(warnings(&run)[..], [only] if only.contains("3..1")));
    assert!(run.errors.contains("more:1:1"), "{}", run.errors);
}

#[test]
fn a_static_proc_that_is_replaced_is_warned_of() {
    let files = [
        ("a.sing", "LIB \"b.lib\"; proc helper() {}"),
        ("b.lib", "static proc helper() {}"),
    ];
    assert!(warnings(&run_among(&files, &["a.sing"], ""))[0].contains("static"));
}

#[test]
fn warnings_stay_out_of_the_output_and_can_be_turned_off() {
    let files = [("a.sing", "3..1; option(nowarn); 4..1; option(warn); 5..1;")];
    let quiet = run_among(&[("a.sing", "3..1;")], &["--no-warnings", "a.sing"], "");
    assert_eq!((quiet.status, quiet.errors.as_str()), (0, ""));
    let run = run_among(&files, &["--json", "a.sing"], "");
    assert_eq!(warnings(&run).len(), 2);
    assert!(!run.errors.contains("range 4..1"));
    assert_eq!(
        run.output,
        "{\"line\":1,\"type\":\"list\",\"value\":[]}\n".repeat(3)
    );
}
