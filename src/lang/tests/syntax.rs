//! Precedence, syntax errors and the limits of the parser.

use crate::lang::testing::{check, run_with};
use crate::lang::{ErrorKind, Source, is_incomplete};

#[test]
fn precedence() {
    check(
        "1+2*3^2; -2^2; 2^3^2; 2^-2; 10-4-3; 12/2/3; 1--1;",
        &["19", "-4", "512", "1/4", "3", "2", "2"],
    );
    check(
        "not 1 == 2; !1 == 2; 1 or 0 and 0; 1+1..2*2; 0.25",
        &["1", "0", "1", "[2, 3, 4]", "1/4"],
    );
    check(
        "0 and nowhere; 1 or nowhere; 1 < 2 < 3;",
        &["0", "1", "!do not chain"],
    );
}

#[test]
fn short_monomials_bind_as_in_singular() {
    let program = "ring r = (0,t),(x,y),dp; 1/2x2; -2/3xy^2; xy^2; (xy)^2; x2^3; y/2x; 1/(2x); (1)/2x; 2tx; t2;";
    let shown = [
        "1/2*x^2",
        "-2/3*x*y^2",
        "x*y^2",
        "x^2*y^2",
        "x^6",
        "y/(2*x)",
        "1/(2*x)",
        "1/(2*x)",
        "2*t*x",
        "t^2",
    ];
    check(program, &shown);
}

#[test]
fn words_that_start_with_a_keyword_are_names() {
    check(
        "iffy = 1; order = 2; format = 3; help = 4; ringing = 5; iffy + order + format + help + ringing;",
        &["15"],
    );
    check("r = {mod: 1, in: 2}; r.mod + r.in;", &["3"]);
}

#[test]
fn mistakes_are_named_and_later_statements_run() {
    check("1 +* 2; 3;", &["!expected a value, found `*`", "3"]);
    check(
        "a = (1 + 2; 4;",
        &["!expected an operator, `,` or `)`, found `;`", "4"],
    );
    check(
        "a = 1 2; 5;",
        &["!expected an operator or `;`, found `2`", "5"],
    );
    check("if (1) print(1); 6;", &["!expected a block", "6"]);
    check(
        "proc f(n) { n +; print(0); } 7;",
        &["!expected a value", "7"],
    );
    check(
        "for (i = ; i < 3; i++) { print(0); } 8;",
        &["!expected a value", "8"],
    );
    check("if (1) { 1 } else { 2 2 } 9;", &["!found `2`", "9"]);
    check(
        "pol f = 1; break; return 1; f[1](2) = 2;",
        &[
            "!did you mean `poly`",
            "!loop",
            "!outside a proc",
            "!assigned",
        ],
    );
    check("a = 1 § 2; \"open", &["!U+00A7", "!string never ends"]);
    check(
        "ring r = 0,(x,y); proc f(a, a) {}",
        &["!rest of a declaration", "!two parameters"],
    );
}

#[test]
fn incomplete_input() {
    for text in [
        "proc f(x) {",
        "proc f(x)",
        "1 +",
        "[1,\n2",
        "\"a;",
        "1; /* b",
        "if (1) {} else",
        "ideal I = x,",
    ] {
        assert!(is_incomplete(text), "{text}");
    }
    for text in [
        "",
        "1 + 2",
        "a = 1; // {",
        "\"{\"",
        "1 + )",
        "if (1) {}",
        "i++",
    ] {
        assert!(!is_incomplete(text), "{text}");
    }
}

#[test]
fn nesting_has_a_limit_and_length_has_none() {
    let nested = |depth: usize| format!("{}1{}; 2;", "(".repeat(depth), ")".repeat(depth));
    check(&nested(1900), &["1", "2"]);
    check(&nested(100_000), &["!limit of 2000", "2"]);
    check(
        &format!("{}1; 2;", "!".repeat(100_000)),
        &["!limit of 2000", "2"],
    );
    check(
        &format!("{}1; 2;", "1^".repeat(100_000)),
        &["!limit of 2000", "2"],
    );
    let terms: Vec<String> = (0..20_000)
        .map(|k| format!("{}*x^{}*y^{}", k + 1, k % 200, k / 200))
        .collect();
    check(
        &format!("ring r = 0,(x,y),dp; size({});", terms.join("+")),
        &["20000"],
    );
}

#[test]
fn an_unfinished_nest_fails_without_backtracking() {
    for opening in [
        "f(",
        "[",
        "{a:",
        "proc() { if (1) { a = ",
        "f(a = ",
        "proc() { ring r = ",
        "proc() { for (a = ",
    ] {
        let (_, errors) = run_with("", &opening.repeat(200));
        assert_eq!(errors[0].kind(), ErrorKind::Incomplete, "{opening}");
    }
}

#[test]
fn files_as_people_save_them() {
    check(
        "#!/usr/bin/env logres\r\n1\u{a0}+\u{3000}2 −\r\n 2×3",
        &["-3"],
    );
    assert_eq!(Source::decode(b"\xff\xfe1\0;\0"), "1;");
    assert_eq!(Source::decode(b"\xef\xbb\xbf1; // \xe9"), "1; // é");
}
