//! Results for people: factored, in tables, typeset and plotted.

use crate::run;

fn shown(code: &str) -> String {
    let run = run(&["-e", "ring r = 0,(x,y),ds;", "-e", code]);
    assert_eq!(run.status, 0, "{run:?}");
    run.output
}

#[test]
fn a_b_function_shows_factored_and_reads_back() {
    let factored = "(s+5/6)*(s+1)*(s+7/6)";
    assert_eq!(shown("bfunction(x^2 + y^3);").trim(), factored);
    assert_eq!(shown("local_bfunction(x*y);"), "(s+1)^2\n");
    assert_eq!(shown("bfunction(x); local_bfunction(x + 1);"), "s+1\n1\n");
    let again = format!("b = bfunction(x^2 + y^3); ring q = 0,(s),dp; b == {factored};");
    assert_eq!(shown(&again), "1\n");
}

#[test]
fn json_and_print_stay_plain_and_latex_is_the_same_under_json() {
    let code = "ring r = 0,(x,y),dp; b = bfunction(x*y); b; print(b); print(latex(b));";
    let lines = run(&["--json", "-e", code]).output;
    assert_eq!(lines.matches("s^2+2*s+1").count(), 2, "{lines}");
    assert!(lines.contains(r"\\left(s + 1\\right)^{2}"), "{lines}");
}

#[test]
fn tables() {
    let results = [
        "spectrum(x^2 + y^3)",
        "spectrum(x)",
        "spectral_pairs(x^4 + y^2)",
        "monodromy(x^4 + y^2)",
        "jordan_blocks([[2, 1], [0, 2]])",
        "residues(1, [x^2 - 2, y])",
    ];
    let code = results.map(|call| format!("{call}; print(latex(_));"));
    insta::assert_snapshot!(shown(&code.concat()));
}

/// The centres of the dots of this colour, from left to right.
fn dots(svg: &str, colour: &str) -> Vec<(f64, f64)> {
    let circles = svg
        .lines()
        .filter(|line| line.starts_with("<circle") && line.contains(colour));
    let coordinate = |line: &str, index| line.split('"').nth(index).unwrap().parse().unwrap();
    circles
        .map(|line| (coordinate(line, 1), coordinate(line, 3)))
        .collect()
}

const BLUE: &str = "#1f5fa8";
const RED: &str = "#c23b22";

#[test]
fn a_newton_polygon_marks_its_vertices_only() {
    // x^4*y lies on an edge, and x^3*y^3 above the polygon.
    let svg = shown("plot(y^6 + x^2*y^2 + x^4*y + x^6 + x^3*y^3);");
    let [(0.0, top), (left, low), (right, 0.0)] = dots(&svg, RED)[..] else {
        panic!("{svg}");
    };
    assert_eq!(
        (top, (3.0 * low).round(), (3.0 * left).round()),
        (-right, -right, right)
    );
    assert_eq!(dots(&svg, BLUE).len(), 2);
}

#[test]
fn a_staircase_has_as_many_dots_below_it_as_the_quotient_has_dimensions() {
    let svg = shown("plot(jacob(x^5 + x^2*y^2 + y^5));");
    assert_eq!(dots(&svg, BLUE).len(), 11);
}

#[test]
fn spectral_pairs_stand_as_high_as_their_weights() {
    let svg = shown("plot(spectral_pairs(x^5 + x^2*y^2 + y^5));");
    let heights: Vec<_> = dots(&svg, BLUE).iter().map(|dot| -dot.1).collect();
    assert_eq!(heights, [200.0, 120.0, 120.0, 120.0, 120.0, 120.0, 40.0]);
}

#[test]
fn stems_are_as_high_as_the_multiplicities() {
    for code in ["plot(spectrum(x^3 + y^3));", "plot(bfunction(x^3 + y^3));"] {
        let svg = shown(code);
        let stems = dots(&svg, BLUE);
        assert_eq!(stems[stems.len() - 2].1, 2.0 * stems[0].1, "{svg}");
    }
}

#[test]
fn a_title_stays_text_and_the_file_is_replaced() {
    let svg = shown(
        r#"plot(x*y, "p.svg"); plot(x*y, "p.svg", title = "</text><script>&\""); read("p.svg");"#,
    );
    assert_eq!(svg.matches("<svg").count(), 1);
    assert!(
        !svg.contains("<script") && svg.contains("&#60;script&#62;&#38;&#34;"),
        "{svg}"
    );
}

#[test]
fn listvar_shows_each_value_with_its_ring() {
    let script =
        "listvar(); ring r = 0,(x),dp; f = x; ring S = 7,(y),ds; f = [y]; gone = 1; kill gone; 1;
        proc p(n) { listvar(); } p(2);";
    let listed = "1
f  list  in S = 7,(y),ds
f  poly  in r = 0,(x),dp
n  int
p  proc
r  ring  0,(x),dp
S  ring  7,(y),ds (current)
";
    assert_eq!(run(&["-e", script]).output, listed);
}

#[test]
fn a_spectrum_in_the_shape_of_singular_gives_the_same_plot() {
    let plot = "plot(spectrum(x^3 + y^3));";
    assert_eq!(shown(&format!("LIB \"dmod.lib\"; {plot}")), shown(plot));
}
