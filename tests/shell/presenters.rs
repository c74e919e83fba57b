//! Results that show as tables, and when they stop doing so.

use crate::run;

const FAMILY: &str =
    "ring r = (0,t),(x,y),ds; poly f = t*x^2 + y^2; list strata = milnor_strata(f);";
const TABLE: &str = "t != 0: 1\n t = 0: not isolated\n";

fn shown(options: &[&str], code: &str) -> String {
    let finished = run(&[options, &["-e", FAMILY, "-e", code]].concat());
    assert_eq!(finished.status, 0, "{finished:?}");
    finished.output
}

#[test]
fn a_result_and_its_copies_show_through_the_presenter() {
    let code =
        "milnor_strata(f); strata; copy = strata; copy; proc own() { return strata; } own();";
    assert_eq!(shown(&[], code), TABLE.repeat(4));
}

#[test]
fn a_changed_copy_shows_plainly_and_leaves_the_original_alone() {
    let code = "copy = strata; copy[1] = 1; copy[2] = 2; copy; strata; \
                strata[1] = 3; strata[2] = 4; strata;";
    assert_eq!(shown(&[], code), format!("[1, 2]\n{TABLE}[3, 4]\n"));
}

#[test]
fn print_string_and_json_give_the_records() {
    for code in ["print(strata);", "string(strata);"] {
        assert!(shown(&[], code).starts_with("[{zero: [], nonzero: [t], dimension: 1,"));
    }
    let line: serde_json::Value = serde_json::from_str(&shown(&["--json"], "strata;")).unwrap();
    assert_eq!(line["type"], "list");
    assert_eq!(line["value"].as_array().map(Vec::len), Some(2));
}
