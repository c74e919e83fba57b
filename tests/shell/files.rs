//! Files as people save them, and formulas as they paste them.

use crate::{run, run_among_bytes};
use encoding_rs::{EUC_JP, ISO_2022_JP, SHIFT_JIS, WINDOWS_1252};

/// In Shift_JIS the last byte of 表 is a backslash, and in ISO-2022-JP あ is `$"`.
const JAPANESE: &str = "あの表";
const WESTERN: &str = "Gröbner théorème";

/// A file name, and a program that shows `words` and then 42. It is spaced by `gap`.
fn programs(words: &str, gap: char) -> [(&'static str, String); 2] {
    let lr = format!("#!/bin/logres\n// {words}\nprint(\"{words}\");\n6{gap}*{gap}7;");
    let sm1 = format!("#!/bin/logres\n% {words}\n({words}) message\n6{gap}7{gap}mul message");
    [("a.lr", lr), ("a.sm1", sm1)]
}

fn expect_same(words: &str, gap: char, save: impl Fn(&str) -> Vec<u8>) {
    for (name, program) in programs(words, gap) {
        for ending in ["\n", "\r\n", "\r"] {
            let bytes = save(&program.replace('\n', ending));
            let run = run_among_bytes(&[(name, &bytes)], &[name], "");
            assert_eq!(run.output, format!("{words}\n42\n"), "{bytes:?}: {run:?}");
        }
    }
}

#[test]
fn unicode_with_and_without_a_byte_order_mark() {
    for (mark, gap) in [("", '\u{2009}'), ("\u{feff}", '\u{200b}')] {
        expect_same(JAPANESE, gap, |text| [mark, text].concat().into());
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            expect_same(JAPANESE, gap, |text| {
                let marked = [mark, text].concat();
                marked.encode_utf16().flat_map(unit).collect()
            });
        }
    }
}

#[test]
fn older_encodings_with_their_own_spaces() {
    expect_same(WESTERN, '\u{a0}', |text| WINDOWS_1252.encode(text).0.into());
    for encoding in [SHIFT_JIS, EUC_JP, ISO_2022_JP] {
        expect_same(JAPANESE, '\u{3000}', |text| encoding.encode(text).0.into());
    }
}

#[test]
fn pasted_formulas_mean_what_they_show() {
    for (pasted, typed) in [
        ("x⁵ − 3x²y¹⁰ + 2·x×y", "x^5 - 3*x^2*y^10 + 2*x*y"),
        ("−(x+y)²(x−y)³", "-(x+y)^2*(x-y)^3"),
        ("x²∂x² + 2∂_y − ∂x∂y", "x^2*Dx^2 + 2*Dy - Dx*Dy"),
        ("∂x⋅x − y∂y", "Dx*x - y*Dy"),
    ] {
        let lr = format!("ring r = 0,(x,y),dp; {pasted} == {typed};");
        assert_eq!(run(&["-e", &lr]).output, "1\n", "{pasted}");
        let ring = "[(x,y) ring_of_differential_operators 0] define_ring";
        let sm1 = format!("{ring} ({pasted}). ({typed}). eq message");
        assert_eq!(run(&["sm1", "-q", "-s", &sm1]).output, "1\n", "{pasted}");
    }
    let lr = "ring r = 0,(x,y),dp; [xy², 1/2x²y, x⁻¹, 2³ ≤ 8, 1 ≠ 1];";
    assert_eq!(run(&["-e", lr]).output, "[x*y^2, 1/2*x^2*y, 1/x, 1, 0]\n");
}

#[test]
fn what_is_ambiguous_is_refused_by_name() {
    for (pasted, message) in [
        ("1/x²y", "write brackets"),
        ("x²^3", "needs brackets"),
        ("x – y", "`–` (U+2013); did you mean `-`?"),
        ("x₁", "`₁` (U+2081)"),
        ("x（1）", "did you mean `(`?"),
    ] {
        let run = run(&["-e", &format!("ring r = 0,(x,y),dp; {pasted};")]);
        assert!(run.errors.contains(message), "{run:?}");
    }
    assert!(
        run(&["sm1", "-q", "-s", "(x – t)."])
            .errors
            .contains("U+2013")
    );
}
