//! What a name means in a proc, at top level and in the library.

use crate::lang::testing::{check, check_with, run_with};

#[test]
fn a_proc_reads_outer_names_and_assigns_its_own() {
    check(
        "n = 1; proc f() { n = n + 1; return n; } f(); n; n = 5; f();",
        &["2", "1", "6"],
    );
    check(
        "n = 1; xs = [1]; proc f() { n++; } proc g() { xs[1] = 0; } f(); g(); xs;",
        &["!outer name", "!outer name", "[1]"],
    );
    check(
        "xs = [1]; proc f() { xs = append(xs, 2); return xs; } f(); xs;",
        &["[1, 2]", "[1]"],
    );
}

#[test]
fn anonymous_procs_capture_values() {
    check(
        "fs = []; for (k in 1..2) { fs += [proc() { return k; }]; } fs[1]() + 10*fs[2]();",
        &["21"],
    );
    check(
        "proc f(a) { return proc(b) { return proc() { return a - b; }; }; } f(5)(3)();",
        &["2"],
    );
    check(
        "proc f(n) { proc g(k) { if (k == 0) { return n; } return g(k-1); } return g(3); } f(7); defined(g);",
        &["7", "0"],
    );
}

#[test]
fn named_arguments_and_defaults() {
    let program = "proc f(a, b = a + 1, int c = 0) { return [a, b, c]; } f(1); f(1, c = 6/2); f(b = 1, a = 2);
        f(1, a = 2); f(1, d = 2); f(); f(1, c = 1/2); f(1, 2, 3, 4);";
    let shown = [
        "[1, 2, 0]",
        "[1, 2, 3]",
        "[2, 1, 0]",
        "!twice",
        "!no parameter `d`",
        "!`a` of f is missing",
        "!`c` of f",
        "!1 to 3",
    ];
    check(program, &shown);
}

#[test]
fn execute_shares_the_scope_of_its_call() {
    check(
        r#"proc f(a) { execute("b = a + 1; c = 10;"); execute("b += c;"); return b; } f(1); defined(b);"#,
        &["12", "0"],
    );
    check(r#"text = "execute(text);"; execute(text);"#, &["!too deep"]);
}

#[test]
fn endless_recursion_is_an_error() {
    check(
        "proc f(n) { return f(n + 1); } f(0); proc g(n) { if (n) { return g(n-1); } return 7; } g(10000);",
        &["!too deep", "7"],
    );
}

const LIBRARY: &str = "/// Public.
proc count(xs) { return helper(xs); }
// Private.
proc helper(xs) { return size(xs) + sum(map(abs, xs)); }
/// Public.
proc peek() { return secret; }
/// Public.
@in(given_ring)
proc top(f) { poly g = f; return g[1]; }
/// Public.
proc rebound(f) { home = basering; setring with_ordering(home, \"ds\"); f = 2*f; setring home; return f; }
";

#[test]
fn the_library_is_not_confused_by_the_user() {
    let program =
        "proc helper(xs) { return 0; } secret = 1; ring r = 0,(size,abs),dp; count([-3]); peek();";
    check_with(LIBRARY, program, &["4", "!unknown name `secret`"]);
    check_with(
        LIBRARY,
        "helper([1]); is_weyl; cuont([1]);",
        &["!unknown name", "!unknown name", "!did you mean `count`"],
    );
    check_with(
        LIBRARY,
        "ring r = 0,x,dp; f = x+x2; rebound(x); ring s = 0,x,ds; top(f); basering;",
        &["2*x", "x^2", "0,(x),ds"],
    );
}

#[test]
fn an_error_points_at_the_users_call() {
    let program = "proc outer() {\n  return count([\"a\"]);\n}\nouter();";
    let (_, errors) = run_with(LIBRARY, program);
    let location = errors[0].location().unwrap();
    assert_eq!(
        (location.line(), &program[location.span.range()]),
        (2, "count([\"a\"])")
    );
    let chain: Vec<_> = errors[0].trace().iter().map(|step| step.inside).collect();
    assert_eq!(chain, [Some("helper"), Some("count"), Some("outer"), None]);
}

#[test]
fn a_library_file_is_parsed_only_when_it_is_used() {
    check_with(
        "/// Broken.\nproc broken() { 1 + }",
        "1; broken();",
        &["1", "!stdlib/test.lr, line 2"],
    );
}
