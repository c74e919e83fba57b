//! Holds the library to the width that `docs/library.md` sets.

use crate::{files, name, verdict};
use libtest_mimic::Failed;

const MAX_COLUMNS: usize = 120;

pub fn check() -> Result<(), Failed> {
    let paths = files("stdlib", "lr");
    assert!(!paths.is_empty(), "stdlib/ holds no files");
    let mut faults = Vec::new();
    for path in paths {
        for (line, number) in std::fs::read_to_string(&path)?.lines().zip(1..) {
            let columns = line.chars().count();
            if columns > MAX_COLUMNS {
                faults.push(format!("{}:{number} has {columns} columns", name(&path)));
            }
        }
    }
    verdict(faults)
}
