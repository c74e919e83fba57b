//! `--checkpoint` and `--share`. The tests beside the driver count how shares split their images.

use crate::{BINARY, PATIENCE, Run, run};
use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

/// Some hundreds of primes, in about half a second.
const SCRIPT: &str = "ring r = 0,(x),dp; n = 64; matrix M[n][n];
    for (i in 1..n) { for (j in 1..n) { M[i,j] = (i*j + i + 2)^(20 + (i*i + j) mod 7) + i*j*j; } } det(M);";

static EXPECTED: LazyLock<String> = LazyLock::new(|| run(&["--threads", "1", "-e", SCRIPT]).output);

fn arguments<'a>(folder: &'a Path, more: &[&'a str]) -> Vec<&'a str> {
    let folder = folder.to_str().unwrap();
    [
        &["--threads", "1", "-e", SCRIPT, "--checkpoint", folder],
        more,
    ]
    .concat()
}

fn start(folder: &Path, more: &[&str]) -> Child {
    let mut command = Command::new(BINARY);
    command
        .args(arguments(folder, more))
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    command.spawn().unwrap()
}

/// How many images a run computes and takes, on its way to the right answer.
fn finish(folder: &Path) -> [usize; 2] {
    let Run {
        status,
        output,
        errors,
    } = run(&arguments(folder, &[]));
    assert_eq!((status, &output), (0, &*EXPECTED), "{errors}");
    let counts = errors.split(' ').filter_map(|word| word.parse().ok());
    Vec::from_iter(counts).try_into().unwrap()
}

fn bytes_in(folder: &Path) -> u64 {
    let files = folder.read_dir().unwrap().flatten();
    files
        .filter_map(|file| Some(file.metadata().ok()?.len()))
        .sum()
}

#[test]
fn a_run_that_is_killed_at_random_moments_gives_the_same_answer() {
    let folder = tempfile::tempdir().unwrap();
    for waits_for_images in [false, true, false, true] {
        let (before, begun) = (bytes_in(folder.path()), Instant::now());
        let mut child = start(folder.path(), &[]);
        while waits_for_images
            && bytes_in(folder.path()) == before
            && child.try_wait().unwrap().is_none()
        {
            assert!(begun.elapsed() < PATIENCE);
            std::thread::sleep(Duration::from_millis(2));
        }
        std::thread::sleep(Duration::from_millis(RandomState::new().hash_one(()) % 100));
        child.kill().unwrap();
        child.wait().unwrap();
    }
    let [computed, taken] = finish(folder.path());
    assert!(taken > 0);
    assert_eq!(finish(folder.path()), [0, computed + taken]);
}

#[test]
fn a_plain_run_takes_the_images_of_shares_unless_they_are_torn() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("foreign.images"), SCRIPT).unwrap();
    std::fs::create_dir(folder.path().join("folder.images")).unwrap();
    for share in ["1/2", "2/2"].map(|share| start(folder.path(), &["--share", share])) {
        assert_eq!(
            share.wait_with_output().unwrap().stdout,
            EXPECTED.as_bytes()
        );
    }
    let [computed, taken] = finish(folder.path());
    assert!(10 * computed < taken, "{computed}, {taken}");
    for file in folder
        .path()
        .read_dir()
        .unwrap()
        .map(|file| file.unwrap().path())
    {
        if let Ok(bytes) = std::fs::read(&file) {
            std::fs::write(file, &bytes[..bytes.len() / 2]).unwrap();
        }
    }
    assert!(finish(folder.path())[0] > 0);
}

#[test]
fn a_wrong_share_or_folder_is_a_wrong_call() {
    for (arguments, cause) in [
        (&["--share", "1/2"][..], "--checkpoint"),
        (&["--checkpoint", "c", "--share", "0/2"], "K from 1 to N"),
        (&["--checkpoint", "c", "--share", "3/2"], "K from 1 to N"),
        (&["--checkpoint", "c", "--share", "2"], "K/N"),
        (&["--checkpoint", BINARY], "cannot keep images in"),
    ] {
        let run = run(arguments);
        assert!(run.status == 2 && run.errors.contains(cause), "{run:?}");
    }
}

#[cfg(unix)]
#[test]
fn a_folder_that_is_full_costs_a_warning_and_not_the_run() {
    let folder = tempfile::tempdir().unwrap();
    let mut shell = assert_cmd::Command::new("sh");
    shell.args(["-c", "ulimit -f 1; exec \"$0\" \"$@\"", BINARY]);
    let ended = shell.args(arguments(folder.path(), &[])).assert().success();
    let errors = String::from_utf8_lossy(&ended.get_output().stderr).into_owned();
    assert_eq!(
        errors.matches("warning: cannot keep images").count(),
        1,
        "{errors}"
    );
    ended.stdout(EXPECTED.clone());
}
