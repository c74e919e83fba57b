//! From the bytes of a file, as people save them, to text.

use encoding_rs::{EUC_JP, Encoding, ISO_2022_JP, SHIFT_JIS, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// Any line ending becomes `\n`.
pub fn decode(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => UTF_16LE.decode(bytes).0,
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => UTF_16BE.decode(bytes).0,
        [0xef, 0xbb, 0xbf, rest @ ..] | rest => ascii_compatible(rest),
    };
    // DOS marks the end of a file.
    let text = text.trim_end_matches('\u{1a}');
    if text.contains('\r') {
        return text.replace("\r\n", "\n").replace('\r', "\n");
    }
    text.to_owned()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Cow<'_, str> {
    let letter = |bytes: &[u8; 4]| char::from_u32(unit(*bytes)).unwrap_or('\u{fffd}');
    bytes.as_chunks().0.iter().map(letter).collect()
}

fn strictly<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Option<Cow<'a, str>> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes)
}

/// A file that passed through several editors may mix UTF-8 with an older encoding, so each line decides for itself.
fn ascii_compatible(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        let shifts_to_kanji = text.contains("\u{1b}$");
        let japanese = shifts_to_kanji.then(|| strictly(ISO_2022_JP, bytes));
        return japanese.flatten().unwrap_or(text.into());
    }
    let lines = bytes.split_inclusive(|byte| b"\r\n".contains(byte));
    let is_old = |line: &&[u8]| str::from_utf8(line).is_err();
    let old = lines.clone().filter(is_old).collect::<Vec<_>>().concat();
    let is_japanese = |encoding: &&'static Encoding| {
        strictly(encoding, &old).is_some_and(|text| looks_japanese(&text))
    };
    let encoding = [EUC_JP, SHIFT_JIS].into_iter().find(is_japanese);
    let encoding = encoding.unwrap_or(WINDOWS_1252);
    let text = |line| match str::from_utf8(line) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => encoding.decode_without_bom_handling(line).0,
    };
    lines.map(text).collect::<String>().into()
}

/// Western text that is misread as Japanese gives stray kanji inside words, and characters that nobody types.
fn looks_japanese(text: &str) -> bool {
    let (mut evidence, mut previous) = (0_i64, ' ');
    for letter in text.chars() {
        evidence += match letter {
            '\0'..='\u{7f}' => 0,
            '\u{3000}'..='\u{30ff}' | '\u{ff01}'..='\u{ff5e}' | '×' | '∂' => 2,
            '\u{e000}'..='\u{f8ff}' | '\u{ff61}'..='\u{ff9f}' => -2,
            _ if previous.is_ascii_alphanumeric() => -2,
            _ => 1,
        };
        previous = letter;
    }
    evidence > 0
}
