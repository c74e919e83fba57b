//! Numbers, containers and typed records.

use crate::lang::Value;
use crate::lang::testing::{check, check_with, run_with};

#[test]
fn integers_outgrow_the_machine_word() {
    let program = "m = -2^63; -m; m div -1; m/-1; m mod -1; n = 2^63-1; n++; n; n - 1 == 2^63-1; (-1)^(2^62+1);";
    let big = "9223372036854775808";
    check(program, &[big, big, big, "0", big, "1", "-1"]);
    check(
        "2^(2^40); factorial(10^9); 1..10^12; 0^-1;",
        &["!limit", "!limit", "!limit", "!zero"],
    );
    check(
        "binomial(-2, 3); binomial(1/2, 2); binomial(10^20, 10^20-1); binomial(3, -1);",
        &["-4", "-1/8", "100000000000000000000", "0"],
    );
}

#[test]
fn a_failed_change_leaves_the_value() {
    check(
        r#"xs = [1, {a: 2}]; xs[2].a /= 0; xs[0] = 1; xs += 1; xs = xs + "a"; xs; int n = 3; n /= 2; n;"#,
        &[
            "!zero",
            "!start at 1",
            "!cannot add",
            "!cannot add",
            "[1, {a: 2}]",
            "!declared as an int",
            "3",
        ],
    );
}

#[test]
fn growing_a_list_in_place_leaves_its_copies() {
    check(
        "xs = [1]; ys = xs; xs = append(xs, xs); xs += xs; xs = xs + [2]; xs; ys;",
        &["[1, [1], 1, [1], 2]", "[1]"],
    );
    check(
        "proc append(xs, v) { return 0; } xs = [1]; xs = append(xs, 2); xs;",
        &["0"],
    );
}

#[test]
fn comma_lists_fill_containers() {
    let program = "ring r = 0,(x,y),dp; ideal I = x, [y, 1]; I = I, x2; I; module M = [x, y]; M = M, [1]; M;
        matrix m[2][2] = I; m; m = 1, 2; m[1,2]; int a = 1, b = 2; a + b; list l = I; size(l); int c = 1, 2;";
    let shown = ["ideal(x, y, 1, x^2)", "module([x, y], [1, 0])"];
    let (lines, _) = run_with("", program);
    assert_eq!(lines[..2], shown);
    assert_eq!(lines[2], "[x,   y]\n[1, x^2]");
    assert_eq!(lines[3..6], ["2", "3", "1"]);
    assert!(lines[6].contains("takes one value"));
}

#[test]
fn products_keep_their_order_in_a_weyl_algebra() {
    check(
        "weyl D = 0,x,dp; Dx*ideal(x); ideal(x)*Dx; Dx*[x]; product([Dx, x]);",
        &["ideal(x*Dx+1)", "ideal(x*Dx)", "[x*Dx+1]", "x*Dx+1"],
    );
}

#[test]
fn sorting_is_stable_and_reports_what_it_cannot_compare() {
    check(
        r#"sort([[2, "b"], [1, "z"], [2, "a"]], proc(e) { return e[1]; }); sort([[2, 1], [1/2], [2]]); sort([1, "a"]);"#,
        &[
            r#"[[1, "z"], [2, "b"], [2, "a"]]"#,
            "[[1/2], [2], [2, 1]]",
            "!cannot compare",
        ],
    );
}

#[test]
fn typed_records() {
    let library = r#"/// Public.
@converts_to(lattice)
proc lattice(n) { return typed_record("lattice", {basis: n, _cache: 2*n}); }
@answers(lattice.size)
proc cached(L) { return L._cache; }
@equality(lattice)
proc is_same(L, K) { return abs(L.basis) == abs(K.basis); }"#;
    let program = "lattice L = 3; L; typeof(L); size(L); L == lattice(-3); L.basis = 1; dmodule M = L; record r = L;";
    check_with(
        library,
        program,
        &[
            "{basis: 3}",
            "lattice",
            "6",
            "1",
            "!read-only",
            "!expected a dmodule",
            "!expected a record",
        ],
    );
}

#[test]
fn write_appends_or_replaces() {
    let folder = tempfile::tempdir().unwrap();
    let path = Value::from(folder.path().join("out").display().to_string());
    let program = format!(
        r#"p = {}; write(p, 1); write(p, 2, "a"); read(p); write(":w " + p, 3); read(p);"#,
        path.literal()
    );
    check(&program, &["1\n2\na\n", "3\n"]);
}

#[test]
fn write_does_not_replace_a_read_only_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept");
    std::fs::write(&path, "result").unwrap();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    let path = Value::from(path.display().to_string());
    let program = format!(r#"p = {}; write(":w " + p, 1); read(p);"#, path.literal());
    check(&program, &["!permission denied", "result"]);
}
