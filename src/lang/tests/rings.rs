//! Rings, and the names and values that belong to them.

use crate::lang::testing::{check, check_with};

#[test]
fn a_name_keeps_one_value_for_each_ring() {
    let rings =
        "ring a = 0,x,dp; f = x; n = 1; ring b = 0,y,dp; f = y; n = 2; ring c = 0,(x,y),dp;";
    check(
        &format!("{rings} f; imap(a, f); setring a; f; n; f *= x; f; setring b; f;"),
        &["y", "x", "x", "2", "x^2", "y"],
    );
    check(
        &format!("{rings} setring a; kill f; f; kill f; f;"),
        &["y", "!unknown"],
    );
    check(&format!("{rings} f = 3; setring a; f;"), &["3"]);
    check(
        &format!("proc p() {{ {rings} setring a; return f; }} p();"),
        &["x"],
    );
}

#[test]
fn variables_hide_top_level_names_but_not_procs_or_rings() {
    check(
        "x = 5; ring r = 0,(x,size),dp; x; size([1]); x = 1; ring s = 0,y,dp; x;",
        &["x", "1", "!variable", "5"],
    );
    check(
        "ring s = 0,(s,t),dp; ring r = 0,(s),lp; setring s; nvars(basering);",
        &["2"],
    );
    check(
        "ring r = 0,x,dp; proc p() { x = 2; return x; } p(); for (x in 1..2) {}",
        &["2", "!variable"],
    );
}

#[test]
fn values_combine_in_the_larger_ring() {
    check(
        "ring a = 0,x,dp; f = x; ring b = 0,y,dp; g = y; ring c = 0,(x,y),dp; ideal(f, g, x*y);",
        &["ideal(x, y, x*y)"],
    );
    check(
        "ring a = 0,x,ds; f = x+x2; ring b = 0,(x,y),dp; f; f+y; poly g = f; g;",
        &["x+x^2", "x^2+x+y", "x^2+x"],
    );
    check(
        "ring a = 0,x,dp; f = x; ring b = 0,y,dp; f+y; poly g = f; ringof(g);",
        &["!a = 0,(x),dp and b", "0,(x),dp"],
    );
    check(
        "ring a = (0,t),x,dp; c = t; ring b = (0,t),y,dp; c*y; y*c;",
        &["t*y", "t*y"],
    );
    check(
        "ring a = 0,x,dp; f = x; ring p = 7,x,dp; f+x; imap(a, 8*f); x/7;",
        &["!do not combine", "x", "!zero"],
    );
}

#[test]
fn declarations_of_rings() {
    check(
        "n = 2; w = [3, 1]; ring r = QQ,(x(1..n)),wp(w); r; x(1..2); Dx(n)*x(2);",
        &["0,(x(1),x(2)),wp(3,1)", "[x(1), x(2)]", "x(2)*Dx(2)+1"],
    );
    check(
        "weyl E = 0,(x),(s),(a(0,1),dp); vars(E); weyl D = 0,(x),(dp); nvars(D);",
        &["[x, Dx, s]", "2"],
    );
    check(
        "ring k = (0,i),x,dp; minpoly = i2+1; ring r = 0,y,dp; setring k; 1/i;",
        &["-i"],
    );
    check(
        "ring r = (0,x),x,dp; ring s = 6,x,dp; ring t = 0,x(1..100000),dp;",
        &["!both", "!prime", "!at most"],
    );
}

#[test]
fn operators_without_derivations_are_polynomials() {
    check(
        "weyl D = 0,(x),dp; 1/x; Dx*(x2/x); x*dx; Dx/2; Dx/x;",
        &["1/x", "x*Dx+1", "x*dx", "1/2*Dx", "!act"],
    );
}

#[test]
fn library_code_builds_rings() {
    let library = r#"/// Public.
proc extend(f) {
  base = ringof(f);
  larger = weyl_ring(base, vars(base), [fresh_name(base, "t")], "(a(0,1),dp)");
  return [larger, ordering(larger), to_ring(new_ring(base, ["t", "u"], "ds"), {all: [f, 1]})];
}"#;
    check_with(
        library,
        "ring r = 0,t,dp; extend(t2+t);",
        &[r#"[0,(t,Dt,t1),(a(0,1),dp),weyl(1), "(a(0,1),dp)", {all: [t+t^2, 1]}]"#],
    );
}
