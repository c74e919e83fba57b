//! The library's procs that show a result or a record type to people.

use crate::lang::testing::check_with;

const LIBRARY: &str = r#"/// Public.
@converts_to(lattice)
proc lattice(n) { return typed_record("lattice", {rank: n}); }
@shows(lattice)
proc in_words(L) { if (L.rank > 0) { return string("a lattice of rank ", L.rank); } }
@typesets(lattice)
proc in_symbols(L) { if (L.rank > 0) { return string("H^", L.rank); } }
/// Public.
proc saturated(L) { return lattice(L.rank + 1); }
@shows(saturated)
proc one_word(L) { return "saturated"; }
"#;

#[test]
fn a_record_type_shows_through_its_presenter() {
    check_with(
        LIBRARY,
        "L = lattice(2); L; lattice M = 3; M; [L][1]; latex(L);",
        &[
            "a lattice of rank 2",
            "a lattice of rank 3",
            "a lattice of rank 2",
            "H^2",
        ],
    );
}

#[test]
fn text_that_must_read_back_uses_no_presenter() {
    check_with(
        LIBRARY,
        "L = lattice(2); print(L); string(L); [L]; json(L);",
        &["{rank: 2}", "{rank: 2}", "[{rank: 2}]", r#"{"rank":"2"}"#],
    );
}

#[test]
fn a_presenter_may_decline() {
    check_with(
        LIBRARY,
        "lattice(0); latex(lattice(0));",
        &["{rank: 0}", r"\left\{\text{rank}\colon 0\right\}"],
    );
}

#[test]
fn the_presenter_of_a_function_comes_before_that_of_the_type() {
    check_with(LIBRARY, "saturated(lattice(1));", &["saturated"]);
}
