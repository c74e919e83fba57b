//! The completion scripts and the manual page, which must know all that `--help` does.

use crate::run;

fn long_options() -> Vec<String> {
    let help = run(&["--help"]).output;
    let options = help
        .split_whitespace()
        .filter_map(|word| word.strip_prefix("--"));
    let options: Vec<String> = options
        .map(|name| name.trim_end_matches(|c: char| !c.is_alphabetic()).into())
        .collect();
    assert!(options.contains(&"keep-going".to_owned()));
    options
}

#[test]
fn completions_and_the_manual_page_name_every_option() {
    let calls: [&[&str]; 4] = [
        &["completions", "bash"],
        &["completions", "zsh"],
        &["completions", "fish"],
        &["man"],
    ];
    for call in calls {
        let text = run(call).output.replace(r"\-", "-");
        for option in long_options() {
            assert!(text.contains(&option), "{call:?} lacks {option}");
        }
    }
}

#[test]
fn the_manual_page_refers_to_no_other_page() {
    let page = run(&["man"]).output;
    assert!(
        page.contains("logres completions SHELL") && !page.contains("(1)"),
        "{page}"
    );
}

#[test]
fn an_unknown_shell_is_a_wrong_call() {
    let run = run(&["completions", "ksh"]);
    assert!(run.status == 2 && run.errors.contains("bash"), "{run:?}");
}

#[cfg(feature = "jupyter")]
#[test]
fn the_kernel_refuses_a_connection_that_it_cannot_protect() {
    let sound = r#"{"transport": "tcp", "signature_scheme": "hmac-sha256", "key": "k", "ip": "127.0.0.1", "hb_port": 0}"#;
    for (from, to, cause) in [
        (r#""k""#, r#""""#, "a key"),
        ("sha256", "md5", "hmac-sha256"),
        ("tcp", "udp", "tcp"),
        ("127.0.0.1", "", "an ip"),
        ("0}", "0}", "hb_port"),
        ("{", "", "cannot read"),
    ] {
        let file = ("connection.json", &*sound.replace(from, to));
        let run = crate::run_among(&[file], &["jupyter", "kernel", file.0], "");
        assert!(run.status == 1 && run.errors.contains(cause), "{run:?}");
    }
}

#[test]
fn the_binary_holds_the_tutorial_and_the_examples() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let text = |path: &str| std::fs::read_to_string(root.join(path)).unwrap();
    assert_eq!(run(&["--tutorial"]).output, text("docs/tutorial.md"));
    assert_eq!(run(&["--example", "tour"]).output, text("examples/tour.lr"));
    let listing = run(&["--example"]).output;
    assert!(listing.contains("kan_session.sm1\n"), "{listing}");
    for file in listing.lines() {
        let shown = run(&["--example", file]).output;
        assert_eq!(shown, text(&format!("examples/{file}")));
    }
    let unknown = run(&["--example", "schulz"]);
    assert_eq!(unknown.status, 2);
    assert!(unknown.errors.contains("`schulze`"), "{}", unknown.errors);
}
