//! Every type as JSON and as LaTeX.

use crate::run;

const VALUES: &str = r#"
ring r = (0,t),(x,y(1),alpha),ds;
show(-10^20); show(-2/3); show((t+1)/t^2);
show((t+1)*x^10 - t/2*y(1)*alpha - 1); show(-x/(alpha^2-1)); show(x*Dx^2 - Dalpha);
vector v = [x, 0, 1]; show(v);
ideal I = x, 0, alpha; show(I); ideal none; show(none);
module M = [x, 1], [0, alpha]; show(M);
matrix A[2][2] = 1/2, x, 1/x, t; show(A);
show((x+1)*dx*dalpha - dx/x);
class c = 2/(x*y(1)*alpha^2) - 1/(x^3*y(1)*alpha); show(c);
intvec w = 1, 2; show(w); show({key_1: [1, "a"], empty: []});
show("50% of \\input{x} & $_^~<\"\n");
show(r); show(proc(n) { return n; });
weyl D = 7,(u),dp; show(D); show(6*u*Du);
"#;

fn encoded(function: &str) -> String {
    let run = run(&[
        "-e",
        &format!("proc show(v) {{ print({function}(v)); }}"),
        "-e",
        VALUES,
    ]);
    assert_eq!(run.status, 0, "{run:?}");
    run.output
}

#[test]
fn json() {
    insta::assert_snapshot!(encoded("json"));
}

const HOSTILE: &str = r#"s = "\"}], \\end{array}$ %^^5c -- \n\t"; r = {}; r[s] = [s];"#;

#[test]
fn strings_and_field_names_stay_text_in_json() {
    let run = run(&["--json", "-e", HOSTILE, "-e", "r; print(s); error(s);"]);
    let parse = |line| serde_json::from_str::<serde_json::Value>(line).unwrap();
    let events: Vec<_> = run.output.lines().map(parse).collect();
    let text = "\"}], \\end{array}$ %^^5c -- \n\t";
    assert_eq!(events.len(), 3, "{run:?}");
    assert_eq!(events[0]["value"][text][0], text);
    assert_eq!(events[1]["output"], text);
    assert_eq!(events[2]["error"], text);
}

#[test]
fn strings_and_field_names_stay_text_in_latex() {
    let text = r#"\text{{"}\}], \textbackslash{}end\{array\}\$ \%\textasciicircum{}\textasciicircum{}5c {-}{-}   }"#;
    let run = run(&["-e", HOSTILE, "-e", "latex(r);"]);
    assert_eq!(run.output.matches(text).count(), 2, "{run:?}");
}

#[test]
fn latex() {
    insta::assert_snapshot!(encoded("latex"));
}
