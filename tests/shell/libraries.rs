//! The user's own libraries, loaded by `use`.

use crate::run_among;

const TOOLS: &str = "
scale = 10;
ring inner = 7,(u),dp;
proc helper(n) { return scale*n; }
@offered proc scaled(n, extra = 0) { return helper(n) + extra; }
/// Help.
proc peek() { return secret; }
/// Help.
static proc hidden() {}";

/// What `main` shows, and the first line of each error.
fn outcome(files: &[(&str, &str)], main: &str) -> (String, Vec<String>) {
    let files = [files, &[("main.lr", main), ("tools.lr", TOOLS)]].concat();
    let run = run_among(&files, &["--keep-going", "main.lr"], "");
    let errors = run
        .errors
        .lines()
        .filter_map(|line| line.strip_prefix("error: "));
    (run.output, errors.map(str::to_owned).collect())
}

#[test]
fn a_library_and_its_user_share_only_what_it_offers() {
    let main = r#"ring r = 0,(x),dp; use "tools";
        [defined(helper), defined(hidden), defined(scale)];
        scale = 2; secret = 1; proc helper(n) { return 0; }
        scaled(3, extra = 1); basering; peek(); hidden();"#;
    let (output, errors) = outcome(&[], main);
    assert_eq!(output, "[0, 0, 0]\n31\n0,(x),dp\n");
    assert!(
        errors[0].contains("sees no name of the script"),
        "{errors:?}"
    );
    assert!(errors[1].contains("private to"), "{errors:?}");
}

#[test]
fn what_a_library_uses_or_loads_is_not_passed_on() {
    let outer = r#"use "tools.lr"; LIB "dmod.lib";
        @offered proc both(poly f) { def A = annfs(f); setring A; return [scaled(1), size(LD)]; }"#;
    let main = r#"use "outer"; ring r = 0,(x,y),dp; both(x*y); typeof(annfs(x)); scaled(1);"#;
    let (output, errors) = outcome(&[("outer.lr", outer)], main);
    assert_eq!(output, "[10, 2]\nideal\n");
    assert!(
        errors[0].contains(r#"it comes with `use "tools.lr";`"#),
        "{errors:?}"
    );
}

#[test]
fn a_library_runs_once_and_lib_shares_everything() {
    let main = r#"use "loud", "loud.lr"; LIB "tools.lr"; helper(1); defined(hidden);"#;
    assert_eq!(
        outcome(&[("loud.lr", "print(1);")], main),
        ("1\n10\n1\n".into(), vec![])
    );
}

#[test]
fn mistakes_are_named() {
    let files = [
        ("a.lr", r#"use "b";"#),
        ("b.lr", r#"use "a";"#),
        ("rival.lr", "@offered proc scaled() {}"),
    ];
    let main =
        r#"use "a"; use "none"; use "tools", "rival"; @shows(f) proc f() {} @in(x) proc g() {}"#;
    let (_, errors) = outcome(&files, main);
    let causes = [
        "uses itself",
        "cannot find",
        "offered by both",
        "`@shows` cannot",
        "`@in` takes",
    ];
    assert_eq!(errors.len(), causes.len(), "{errors:?}");
    assert!(
        errors
            .iter()
            .zip(causes)
            .all(|(error, cause)| error.contains(cause)),
        "{errors:?}"
    );
}

#[test]
fn the_new_words_are_still_names() {
    let main = "use = 1; @in = 2; @offered = 3; proc weyl(n) { return n; } use + @in + @offered + weyl(4);";
    assert_eq!(outcome(&[], main), ("10\n".into(), vec![]));
}
