//! Which procs of the library a file of it sees.

use crate::lang::Library;
use crate::lang::testing::check_among;

const LOW: &str =
    "@offered\nproc shared() { return helper(); }\nproc helper() { return 1; }\nproc own() {}";

#[test]
fn a_file_sees_what_the_files_that_it_uses_offer() {
    let high = r#"use "low";
proc helper() { return 2; }
/// Public.
proc both() { return [shared(), helper()]; }
/// Public.
proc pry() { own(); }"#;
    let stranger = "/// Public.\nproc unasked() { shared(); }";
    check_among(
        &[
            ("low.lr", LOW),
            ("high.lr", high),
            ("stranger.lr", stranger),
        ],
        "both(); pry(); unasked(); shared();",
        &[
            "[1, 2]",
            "!private to low",
            r#"!use "low";"#,
            "!unknown name `shared`",
        ],
    );
}

#[test]
fn a_used_file_must_exist() {
    let file = "use \"none\";\n/// Public.\nproc f() {}";
    check_among(
        &[("a.lr", file)],
        "f();",
        &["!stdlib/a.lr, line 1: there is no none.lr"],
    );
}

#[test]
fn only_private_procs_share_a_name() {
    let accepts = |first: &str, second: &str| {
        let files = [("a.lr", first), ("b.lr", second)];
        Library::from_files(
            &[],
            files.map(|(path, text)| (path.into(), text.into())).into(),
        )
        .is_ok()
    };
    assert!(accepts("proc f() {}", "@offered\nproc f() {}"));
    assert!(!accepts(
        "/// Public.\nproc f() {}",
        "@offered\nproc f() {}"
    ));
    assert!(!accepts("proc f() {}\nproc f() {}", ""));
    assert!(!accepts("@shows(h)\nproc f() {}", "@shows(h)\nproc g() {}"));
}
