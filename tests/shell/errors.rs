//! How errors look. After a deliberate change, `INSTA_UPDATE=always cargo test` rewrites the snapshots.

use crate::run_among;
use insta::assert_snapshot;

fn errors(script: &str) -> String {
    let helper = "// Loaded by the script.\nproc invert(n) {\n  return 1/n;\n}\n";
    let run = run_among(
        &[("main.lr", script), ("helper.lr", helper)],
        &["--keep-going", "main.lr"],
        "",
    );
    assert_eq!(run.status, 1, "{run:?}");
    run.errors
}

#[test]
fn an_unknown_name_suggests_the_nearest() {
    assert_snapshot!(errors("total = 1;\n\ttotl + 1;"));
}

#[test]
fn syntax_errors_point_at_the_mistake() {
    assert_snapshot!(errors(
        "\"é\" +* 2;\r\n1 § 2;\r\nproc f(n) {\r\n  return n;\r\n"
    ));
}

#[test]
fn the_end_of_the_input_is_a_place() {
    assert_snapshot!(errors("1 +\n\n"));
}

#[test]
fn the_chain_of_procs_crosses_files() {
    assert_snapshot!(errors(
        "LIB \"helper.lr\";\nproc all(xs) { return map(proc(n) { return invert(n); }, xs); }\nall([1,\n  0]);"
    ));
}

#[test]
fn a_library_error_names_the_function_called_and_none_of_its_helpers() {
    let errors = errors("weyl D = 0,(x),dp;\nproc mu(f) { return milnor(f); }\nmu(Dx);");
    assert!(errors.starts_with("error: milnor: Dx "), "{errors}");
    assert!(errors.contains("--> main.lr:2:21"), "{errors}");
    assert!(
        !errors.contains("stdlib") && !errors.contains("jacob"),
        "{errors}"
    );
}

#[test]
fn a_long_chain_is_shortened() {
    assert_snapshot!(errors(
        "proc down(n) { if (n == 0) { error(\"bottom\"); } return down(n-1); }\ndown(500);
proc even(n) { if (n == 0) { error(\"bottom\"); } return odd(n-1); }\nproc odd(n) { return even(n-1); }\neven(500);"
    ));
}

#[test]
fn a_long_line_is_cut_to_the_place() {
    let terms = "1 + ".repeat(10_000);
    assert_snapshot!(errors(&format!("{terms}nothing + {terms}1;")));
}
