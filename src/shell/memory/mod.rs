//! The memory limit, which the program's own allocator keeps.

mod allocator;
pub mod ledger;

use super::RunMode;
use crate::arith::{Error, fit_stacks};
use std::path::Path;

const UNITS: [&str; 4] = ["KiB", "MiB", "GiB", "TiB"];
const MIB: usize = 1 << 20;

#[derive(Clone, Copy)]
pub struct Limit {
    chosen: Option<usize>,
    machine: usize,
}

impl Limit {
    /// If the user has chosen none, the limit is nine tenths of the machine's memory.
    pub fn new(chosen: Option<usize>) -> Self {
        let known = [physical_memory(), control_group_memory()];
        Limit {
            chosen,
            machine: known.into_iter().flatten().min().unwrap_or(usize::MAX),
        }
    }

    fn bytes(self) -> usize {
        self.chosen.unwrap_or(self.machine / 10 * 9)
    }

    /// Holds what runs next to the limit.
    pub fn enforce(self, mode: RunMode) {
        // With its memory full, a session must still be able to `kill` something.
        let limit = self.bytes().max(ledger::used().saturating_add(MIB));
        // A refusal costs a session memory for good, so there a growing list may first double.
        let leeway = match mode {
            RunMode::Interactive => limit,
            RunMode::Batch => limit / 8,
        };
        let refusal = limit.saturating_add(leeway).saturating_add(32 * MIB);
        let is_feasible = limit < self.machine;
        let ceiling = if is_feasible { self.machine } else { refusal };
        ledger::set_marks(limit, refusal.min(ceiling));
    }

    /// `denied` is the size of a request that the system refused.
    pub fn error(self, denied: Option<usize>) -> Error {
        let limit = show_size(self.bytes());
        Error::Limit(match (denied, self.chosen) {
            (Some(size), _) => format!(
                "out of memory: the system would not give {} more",
                show_size(size)
            ),
            (None, Some(_)) => format!("the memory limit of {limit} was reached"),
            (None, None) => format!(
                "out of memory: this needs more than {limit}, nearly all that the machine has; \
                 --memory-limit sets another limit"
            ),
        })
    }
}

/// The GNU C library grows and shrinks its heaps in small steps, whose system calls are a sixth of a short run.
pub fn take_memory_in_large_steps() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    for (setting, size) in [
        (libc::M_TOP_PAD, 16 * MIB),
        (libc::M_MMAP_THRESHOLD, 32 * MIB),
        (libc::M_TRIM_THRESHOLD, 64 * MIB),
    ] {
        // SAFETY: it only sets a number, and no other thread has started.
        unsafe { libc::mallopt(setting, size as libc::c_int) };
    }
}

/// Under `ulimit -v`, what is merely reserved counts too. Gives how many of the threads fit.
pub fn fit_address_space(threads: usize) -> usize {
    let Some(size) = address_space() else {
        return threads;
    };
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        // Each heap of the GNU C library but the first reserves 64 MiB, and twice that for a moment.
        let heaps = (size >> 30).clamp(1, 4 * threads);
        // SAFETY: it only sets a number, and no other thread has started.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, heaps as libc::c_int) };
    }
    fit_stacks(size, threads)
}

/// Linux counts stacks against `ulimit -d` as well.
#[cfg(unix)]
fn address_space() -> Option<usize> {
    let limit_on = |resource| {
        let mut limit = libc::rlimit {
            rlim_cur: libc::RLIM_INFINITY,
            rlim_max: libc::RLIM_INFINITY,
        };
        // SAFETY: the call fills the structure, or leaves it as it is.
        unsafe { libc::getrlimit(resource, &raw mut limit) };
        let is_set = limit.rlim_cur != libc::RLIM_INFINITY;
        usize::try_from(limit.rlim_cur).ok().filter(|_| is_set)
    };
    let limits = [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(limit_on);
    limits.into_iter().flatten().min()
}

#[cfg(not(unix))]
fn address_space() -> Option<usize> {
    None
}

fn show_size(bytes: usize) -> String {
    let index = (bytes.max(1).ilog2() / 10).clamp(1, 4) - 1;
    let amount = bytes as f64 / 1024_f64.powi(index as i32 + 1);
    format!(
        "{} {}",
        (amount * 10.0).round() / 10.0,
        UNITS[index as usize]
    )
}

/// `500M`, `1.5G`, `2 GiB`, or a number of bytes.
pub fn parse_size(text: &str) -> Result<usize, &'static str> {
    let unit = text.trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == '.');
    let amount = text[..text.len() - unit.len()].parse::<f64>().ok();
    let unit = unit.trim().to_ascii_uppercase();
    let prefix = unit.strip_suffix("IB").or(unit.strip_suffix('B'));
    let prefixes = ["", "K", "M", "G", "T"];
    let power = prefixes
        .iter()
        .position(|known| *known == prefix.unwrap_or(&unit));
    let bytes = amount
        .zip(power)
        .map(|(amount, power)| (amount * 1024_f64.powi(power as i32)) as usize);
    bytes
        .filter(|bytes| *bytes >= MIB)
        .ok_or("expected a size of at least 1M, such as 500M or 4G")
}

#[cfg(unix)]
fn physical_memory() -> Option<usize> {
    // SAFETY: `sysconf` only reads a setting.
    let setting = |name| usize::try_from(unsafe { libc::sysconf(name) }).ok();
    setting(libc::_SC_PHYS_PAGES)?.checked_mul(setting(libc::_SC_PAGESIZE)?)
}

#[cfg(not(unix))]
fn physical_memory() -> Option<usize> {
    None
}

/// What Linux grants a container or a batch job.
fn control_group_memory() -> Option<usize> {
    let groups = std::fs::read_to_string("/proc/self/cgroup").ok()?;
    let limit_of = |line: &str| {
        let (root, file, group) = match line.split_once(':')?.1.split_once(":/")? {
            ("", group) => ("/sys/fs/cgroup", "memory.max", group),
            ("memory", group) => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", group),
            _ => return None,
        };
        let read = |group| std::fs::read_to_string(Path::new(root).join(group).join(file)).ok();
        let limits = Path::new(group).ancestors().filter_map(read);
        limits.filter_map(|text| text.trim().parse().ok()).min()
    };
    groups.lines().filter_map(limit_of).min()
}
