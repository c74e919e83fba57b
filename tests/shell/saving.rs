//! `save` and `load`.

use crate::{BINARY, PATIENCE, run, run_among, run_among_bytes};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value as Json, json};
use std::path::Path;

const SAMPLE: &str = include_str!("../saved/version1.lrs");
const CHECKS: &str = include_str!("../saved/checks.lr");
const SCRIPTS: [(&str, &str); 2] = [
    ("session.lr", include_str!("../saved/session.lr")),
    ("curves.lr", include_str!("../saved/curves.lr")),
];

#[track_caller]
fn shown_in(folder: &Path, code: &str) -> String {
    let mut command = assert_cmd::Command::new(BINARY);
    command.current_dir(folder).timeout(PATIENCE);
    let finished = command.write_stdin(code).assert().success();
    String::from_utf8(finished.get_output().stdout.clone()).unwrap()
}

fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

#[test]
fn a_file_of_version_1_keeps_its_meaning() {
    let folder = folder_with(&[("old.lrs", SAMPLE)]);
    let checked = shown_in(folder.path(), &format!("load(\"old.lrs\"); {CHECKS}"));
    assert_eq!(checked, "all hold\n");
    let shown = shown_in(folder.path(), "load(\"old.lrs\"); b; help advance;");
    assert!(shown.starts_with("(s+5/6)*(s+1)*(s+7/6)\n"), "{shown}");
    assert!(shown.contains("Adds the step."), "{shown}");
}

#[test]
fn a_session_needs_none_of_its_scripts() {
    let folder = folder_with(&SCRIPTS);
    let first = format!("< \"session.lr\"; save(\"all.lrs\"); {CHECKS}");
    assert_eq!(shown_in(folder.path(), &first), "all hold\n");
    for (name, _) in SCRIPTS {
        std::fs::remove_file(folder.path().join(name)).unwrap();
    }
    let second = format!("load(\"all.lrs\"); {CHECKS}");
    assert_eq!(shown_in(folder.path(), &second), "all hold\n");
}

#[test]
fn a_saved_library_and_a_newer_one_keep_apart() {
    let folder = folder_with(&SCRIPTS);
    shown_in(
        folder.path(),
        r#"use "curves"; save("d.lrs", delta); save("all.lrs");"#,
    );
    let newer = SCRIPTS[1].1.replace("n div 2", "100*n");
    std::fs::write(folder.path().join("curves.lr"), newer).unwrap();
    let code = r#"ring r = 0,(x,y),dp; load("all.lrs"); delta(x^2 + y^3, 1);
        use "curves"; old = load("d.lrs"); [old(x^2 + y^3, 1), delta(x^2 + y^3, 1)];"#;
    assert_eq!(shown_in(folder.path(), code), "1\n[1, 200]\n");
}

#[test]
fn a_ring_brings_what_lives_in_it_and_hides_nothing() {
    let folder = folder_with(&[]);
    let maker = "proc make() { ring inner = 0,(u),dp; poly g = u^2; export g; return inner; }";
    shown_in(
        folder.path(),
        &format!("{maker} R = make(); save(\"R.lrs\", R);"),
    );
    let code = r#"ring r = 0,(x),dp; poly g = x; ring other = 0,(y),dp;
        R = load("R.lrs"); g; basering; defined(make); setring R; g;"#;
    assert_eq!(shown_in(folder.path(), code), "x\n0,(y),dp\n0\nu^2\n");
}

#[test]
fn a_central_variable_stays_a_plain_factor() {
    let code = r#"weyl D = 0,(x),(s),dp; save("f.lrs", [s/x, class(s/x)]); v = load("f.lrs");
        [class(v[1]) == class(s/x), s*v[2] == class(s^2/x), v[2] == 0];"#;
    assert_eq!(run(&["-e", code]).output, "[1, 1, 0]\n");
}

#[test]
fn what_is_shared_is_written_once_and_depth_costs_no_nesting() {
    let folder = folder_with(&[]);
    let code = r#"L = [7]; for (i in 1..30000) { L = [L, L]; } save("L.lrs", L); kill L;
        L = load("L.lrs"); for (i in 1..30000) { L = L[2]; } L;"#;
    assert_eq!(shown_in(folder.path(), code), "[7]\n");
    let size = folder.path().join("L.lrs").metadata().unwrap().len();
    assert!(size < 30 * 30_000, "{size}");
}

#[test]
fn scripts_may_keep_the_names_for_themselves() {
    let code = r#"if (!defined(save)) { save = 3; } save + 1;
        ring r = 0,(a,d,l,o),dp; load; poly load(1..2) = a, d; load(2);
        proc save(n) { return 2*n; } save(4);
        ring s = 0,(load,save),dp; load*save;"#;
    assert_eq!(run(&["-e", code]).output, "4\na*d*l*o\nd\n8\nload*save\n");
}

#[test]
fn a_bad_file_is_named_and_changes_nothing() {
    let with_proc = |text: &str| {
        let mut file: Json = serde_json::from_str(SAMPLE).unwrap();
        let values = file["values"].as_array_mut().unwrap();
        values.push(json!({"proc": {"text": text}}));
        file.to_string()
    };
    let newer = SAMPLE.replace("\"version\":1", "\"version\":2,\"novelty\":0");
    let cut = SAMPLE.lines().take(40).collect::<String>();
    for (text, cause) in [
        ("", "it is empty"),
        (&cut, "it is cut short"),
        ("print(\"ran\");", "no file that `save` wrote"),
        ("{\"cells\":[]}", "no file that `save` wrote"),
        (&newer, "version 2 of the format"),
        (
            &SAMPLE.replace("\"-7/12\"", "\"-7/0\""),
            "denominator is zero",
        ),
        (&SAMPLE.replace("\"round\"", "\"turn\""), "no field `turn`"),
        (&SAMPLE.replace("\"std\"", "\"modular\""), "no function"),
        (&with_proc("proc f() {} print(\"ran\");"), "one definition"),
        (&with_proc("proc() { print(\"ran\"); }()"), "one definition"),
    ] {
        let code =
            r#"ring own = 0,(z),dp; big = 1; load("bad.lrs"); [big, defined(ratio), var(1)];"#;
        let found = run_among(&[("bad.lrs", text)], &["--keep-going", "-e", code], "");
        assert_eq!(found.output, "[1, 0, z]\n", "{cause}");
        assert!(found.errors.starts_with("error: cannot load bad.lrs: "));
        assert!(found.errors.contains(cause), "{}", found.errors);
    }
}

#[test]
fn another_system_may_have_written_the_file_again() {
    let marked = format!("\u{FEFF}{}", SAMPLE.replace('\n', "\r\n"));
    let wide = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [marked.into_bytes(), wide] {
        let code = r#"load("f.lrs"); text[size(text)]; advance(1);"#;
        let found = run_among_bytes(&[("f.lrs", bytes)], &["-e", code], "");
        assert_eq!(found.output, "é\n21\n", "{}", found.errors);
    }
}

#[test]
fn a_script_is_not_saved_over() {
    let found = run_among(&SCRIPTS, &["-e", r#"save("session.lr");"#], "");
    assert!(found.errors.contains("end it in .lrs"), "{}", found.errors);
}

#[cfg(unix)]
#[test]
fn a_save_that_fails_leaves_the_old_file() {
    let folder = folder_with(&[("f.lrs", "precious")]);
    let mut shell = assert_cmd::Command::new("sh");
    let call = r#"ulimit -f 8; exec "$0" -e 'save("f.lrs", 1..100000);'"#;
    shell.args(["-c", call, BINARY]).current_dir(&folder);
    shell.assert().code(1);
    let text = std::fs::read_to_string(folder.path().join("f.lrs")).unwrap();
    assert_eq!(text, "precious");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

/// The pointer to each number and list in it.
fn places(json: &Json, pointer: String, found: &mut Vec<String>) {
    match json {
        Json::Array(entries) => (0..entries.len())
            .for_each(|index| places(&entries[index], format!("{pointer}/{index}"), found)),
        Json::Object(fields) => fields
            .iter()
            .for_each(|(key, field)| places(field, format!("{pointer}/{key}"), found)),
        _ => {}
    }
    found.extend((json.is_number() || json.is_array()).then_some(pointer));
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Each with a coefficient, and whether it has fractions.
const RINGS: [(&str, &str, bool); 9] = [
    ("ring r = 0,(x,y),dp;", "3^45/7", true),
    ("ring r = 0,(y,x),(ds(1),lp(1),C);", "-1/2", true),
    ("ring r = 32003,(x,y),M(1,1,0,-1);", "number(1)/3", true),
    ("ring r = (0,t,u),(x,y),Ws(2,3);", "(t+1)/(2*u-t)", true),
    ("ring r = (5,t),(x,y),lp;", "1/(t+2)", true),
    ("ring r = (0,t),(x,y),ds; minpoly = 2*t^3-3;", "1/t", true),
    ("weyl r = (0,t),(x),(y),(a(0,1,0),dp);", "t*Dx", false),
    ("ring r = 0,(x,y),dp,weyl(1);", "2/3", false),
    ("ring p = (0,t),(x,y),dp; qring r = x^2-t*y;", "t", false),
];

const ANYWHERE: [&str; 12] = [
    "f",
    "leadcoef(f)",
    "vector([f, 0, g])",
    "ideal(f, 0, g)",
    "module([f, 0], [0, 0], [g, 1])",
    "matrix([[f, 0], [1, g]])",
    "r",
    "size(f)^70",
    "size(f)/11",
    "string(f)",
    "intvec(size(f), -1)",
    "intmat(intvec(size(g), 2), 1, 2)",
];
const WITH_FRACTIONS: [&str; 4] = [
    "f/(x*g + 1)",
    "matrix([[1/(x*f + 1), g]])",
    "f*dx + g/y*dx*dy",
    "class(f/(x^4*y^3))",
];

fn polynomial() -> impl Strategy<Value = String> {
    let term =
        (-9..10, 0..3, 0..4, 0..4).prop_map(|(n, c, x, y)| format!("+({n})*c^{c}*x^{x}*y^{y}"));
    prop::collection::vec(term, 0..5).prop_map(|terms| format!("0{}", terms.concat()))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_type_comes_back(ring in prop::sample::select(&RINGS[..]), f in polynomial(), g in polynomial()) {
        let (declaration, coefficient, has_fractions) = ring;
        let further: &[&str] = if has_fractions { &WITH_FRACTIONS } else { &[] };
        let values = [&ANYWHERE[..], further].concat().join(", ");
        let making = format!("{declaration} c = {coefficient}; poly f = {f}; poly g = {g}; v = [{values}];");
        let review = "for (part in w.parts) { print(typeof(part), part); } print(w.closure(), ringof(w.closure()));";
        let folder = folder_with(&[]);
        let saving = "w = {parts: v, closure: proc() { return f*g; }}; save(\"w.lrs\", w);";
        let before = shown_in(folder.path(), &format!("{making} {saving} {review}"));
        let loading = format!("w = load(\"w.lrs\"); {review} {making} assert(w.parts == v);");
        prop_assert_eq!(before, shown_in(folder.path(), &loading));
    }

    #[test]
    fn a_damaged_file_loads_or_is_refused(changes in prop::collection::vec((any::<prop::sample::Index>(), 0..5_usize), 10)) {
        let sample: Json = serde_json::from_str(SAMPLE).unwrap();
        let (mut pointers, mut files, mut code) = (Vec::new(), Vec::new(), String::new());
        places(&sample, String::new(), &mut pointers);
        for (number, (place, choice)) in changes.into_iter().enumerate() {
            let mut damaged = sample.clone();
            match damaged.pointer_mut(place.get::<String>(&pointers)).unwrap() {
                Json::Array(entries) if choice < 3 => entries.truncate(choice),
                Json::Array(entries) => entries.extend_from_within(..),
                found => *found = [0, 1, 3, 1 << 31, u64::MAX][choice].into(),
            }
            files.push((format!("{number}.lrs"), damaged.to_string()));
            code += &format!("load(\"{number}.lrs\"); save(\"again.lrs\");");
        }
        let files: Vec<_> = files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
        let found = run_among(&files, &["--keep-going", "-e", &code], "");
        let mut errors = found.errors.lines().filter(|line| line.starts_with("error"));
        prop_assert!(found.status <= 1 && errors.all(|line| line.starts_with("error: cannot load")), "{}", found.errors);
    }
}
