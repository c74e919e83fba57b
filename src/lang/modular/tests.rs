//! Procs that run modulo primes, and side by side.

use crate::lang::testing::{check_with, run_with};

const LIBRARY: &str = "
/// Public.
@in(given_ring)
proc lifted(f, v) { return modular(f, v); }
/// Public.
@in(given_ring)
proc small(c) { return small_rational(c); }
/// Public.
@in(given_ring)
proc first_of(routes, v) { return race(routes, v); }
/// Public.
@in(given_ring)
proc eigenspace_count(f) { return size(rational_eigenspaces(matrix(ideal(f))).spaces); }
";

fn check(program: &str, expected: &[&str]) {
    check_with(LIBRARY, program, expected);
}

#[test]
fn every_type_comes_back_as_a_plain_call_gives_it() {
    let fields = [
        ("0", "1/7", ""),
        ("(0,s,t)", "s/(t+3)", ""),
        ("(0,a)", "a/7", "minpoly = a^3-2;"),
        ("(32003,t)", "1/t", ""),
    ];
    for (field, constant, minpoly) in fields {
        let program = format!(
            r#"ring r = {field},(x,y),ds; {minpoly}
            number c = {constant};
            proc work(v) {{
              f = v.parts[1]^3 + 10^30*y;
              ideal I = f, 0, x; vector w = [f, y]; module M = w, [0, 1];
              matrix A[2][2] = v.scale, 0, f, 1/f;
              class k = v.scale/(x*y^2);
              return {{f: f, q: x/f, I: I, w: w, M: M, A: A, form: f*dx*dy + dy/f, k: k, D: f*Dx,
                rest: [v.scale^9, 3, "text", 2/3]}};
            }}
            input = {{parts: [c*x + y^2], scale: c + 0*x}};
            string(lifted(work, input)) == string(work(input));
            lifted(work, input).f + x == work(input).f + x;
            lifted(proc(f) {{ return char(basering) > 0; }}, x);"#
        );
        check(&program, &["1", "1", "1"]);
    }
}

#[test]
fn rings_and_captured_values_are_mapped_both_ways() {
    check(
        "ring r = (0,t),(x,y),dp; poly g = t/3*y;
        lifted(proc(f) { return f*g; }, x);
        v = lifted(proc(f) { return [basering, (f*Dx)^2]; }, t*x);
        v[1] == r; v[2];",
        &["1/3*t*x*y", "1", "t^2*x^2*Dx^2+t^2*x*Dx"],
    );
}

#[test]
fn fields_that_cannot_be_lifted_get_a_plain_call() {
    check(
        "proc own(f) { return char(basering); }
        ring p = 7,(x),dp; lifted(own, x);
        ring k = (0,a),(x),dp; minpoly = a^9-a-1; lifted(own, x);",
        &["7", "0"],
    );
}

#[test]
fn an_error_at_one_prime_is_bad_luck() {
    // The arguments seed the primes, so the first call finds the prime that the second starts with.
    let (shown, _) = run_with(
        LIBRARY,
        "ring r = 0,(x),dp; lifted(proc(f) { print(char(basering)); return f; }, x/3);",
    );
    let program = format!(
        r#"ring r = 0,(x),dp; lifted(proc(f) {{ if (char(basering) == {}) {{ print("hit"); error("no"); }} return f; }}, x/3);"#,
        shown[0]
    );
    check(&program, &["hit", "1/3*x"]);
}

#[test]
fn an_error_at_two_primes_is_the_users_and_keeps_its_trace() {
    let program = r#"ring r = 0,(x),dp; proc refuse(f) { print("try"); error("not isolated"); } lifted(refuse, x);"#;
    let (shown, errors) = run_with(LIBRARY, program);
    assert_eq!(shown, ["try", "try", "error: not isolated"]);
    let procs: Vec<_> = errors[0].trace().iter().map(|step| step.inside).collect();
    assert_eq!(procs, [Some("refuse"), Some("lifted"), None]);
}

#[test]
fn parts_without_a_ring_must_agree_between_primes() {
    check(
        "ring r = 0,(x),dp;
        lifted(proc(f) { return small(f^2); }, -5/6 + 0*x);
        small(2/3);
        lifted(proc(f) { return char(basering); }, x);
        lifted(proc(f) { return small(f); }, 3^40 + 0*x);",
        &["25/36", "2/3", "!keeps failing", "!small rational"],
    );
}

#[test]
fn roots_and_eigenvalues_are_read_up_to_their_limit() {
    check(
        "ring r = 0,(x),dp;
        lifted(proc(f) { return small(f); }, 16381/16383 + 0*x);
        lifted(proc(f) { return small(f); }, 1/16387 + 0*x);
        lifted(eigenspace_count, 1/16383 + 0*x);
        lifted(eigenspace_count, 1/32771 + 0*x);",
        &["16381/16383", "!limit of 2^14", "1", "!limit of 2^14"],
    );
}

#[test]
fn a_race_gives_the_first_result() {
    check(
        r#"proc endless(n) { while (1) {} } proc withdraws(n) {} proc doubles(n) { return 2*n; }
        first_of([endless, withdraws, doubles], 21);
        first_of([withdraws, withdraws], 1);
        first_of([endless, proc(n) { error("refused"); }], 1);"#,
        &["42", "!refused"],
    );
}
