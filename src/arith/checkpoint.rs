//! A folder in which runs keep batches of words under keys, for later runs and for each other.
//!
//! Each run appends to a file of its own, so no run waits for another. A batch is four 64-bit words and its content:
//! the key, the length, a checksum of the content, and one of these three and the version. What fails is passed over.

use super::Random;
use std::collections::HashMap;
use std::fs::{File, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

const EXTENSION: &str = "images";
const HEADER_BYTES: u64 = 32;
/// The bounds on [`Checkpoint::pause`].
const SHORTEST_PAUSE: Duration = Duration::from_millis(5);
const LONGEST_PAUSE: Duration = Duration::from_secs(1);

/// One of several runs that work on one folder at the same time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Share {
    /// From 0.
    pub index: usize,
    pub count: usize,
}

pub struct Checkpoint {
    folder: Arc<Folder>,
    index: Mutex<Index>,
}

/// How many images a run has computed for the folder, and how many it has taken from there.
#[derive(Default)]
pub struct Tally {
    pub computed: AtomicUsize,
    pub taken: AtomicUsize,
}

struct Folder {
    path: PathBuf,
    own_file: PathBuf,
    tally: Tally,
    has_failed: AtomicBool,
    on_failure: Box<dyn Fn(io::Error) + Send + Sync>,
}

#[derive(Default)]
struct Index {
    /// How far each file has been read.
    ends: HashMap<Arc<Path>, u64>,
    batches: HashMap<u64, Vec<Batch>>,
    scanned: Option<Instant>,
    quickest_scan: Option<Duration>,
}

#[derive(Clone)]
struct Batch {
    file: Arc<Path>,
    start: u64,
    length: u64,
    checksum: u64,
}

fn checksum(bytes: &[u8]) -> u64 {
    Random::from_hash(bytes).word()
}

fn seal(header: [u64; 3]) -> u64 {
    Random::from_hash(&(env!("CARGO_PKG_VERSION"), header)).word()
}

impl Checkpoint {
    /// Fails unless the folder can be written to. If that ends later, `on_failure` is told, and nothing more is kept.
    pub fn open(
        path: &Path,
        on_failure: impl Fn(io::Error) + Send + Sync + 'static,
    ) -> io::Result<Self> {
        let path = std::path::absolute(path)?;
        // Runs on several machines may have one process number.
        let own_file = path.join(format!(
            "{:016x}.{EXTENSION}",
            RandomState::new().hash_one(())
        ));
        std::fs::create_dir_all(&path)?;
        File::create_new(&own_file)?;
        std::fs::remove_file(&own_file)?;
        let folder = Arc::new(Folder {
            path,
            own_file,
            tally: Tally::default(),
            has_failed: AtomicBool::new(false),
            on_failure: Box::new(on_failure),
        });
        let index = Mutex::default();
        Ok(Checkpoint { folder, index })
    }

    /// The same folder with another lock, since a thread that was given up may hold this one.
    pub(super) fn successor(&self) -> Self {
        let (folder, index) = (self.folder.clone(), Mutex::default());
        Checkpoint { folder, index }
    }

    pub fn tally(&self) -> &Tally {
        &self.folder.tally
    }

    fn index(&self) -> MutexGuard<'_, Index> {
        self.index.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Visits to the folder that are this far apart cost little, on a slow file system too.
    pub fn pause(&self) -> Duration {
        self.index().pause()
    }

    pub fn append(&self, key: u64, words: &[u32]) {
        let folder = &self.folder;
        if folder.has_failed.load(Relaxed) {
            return;
        }
        let content: &[u8] = bytemuck::cast_slice(words);
        let header = [key, content.len() as u64, checksum(content)];
        let sealed = seal(header).to_ne_bytes();
        let batch = [bytemuck::cast_slice(&header), &sealed, content].concat();
        // One write keeps the batches of several threads apart. Closing shows it to other machines.
        let file = OpenOptions::new()
            .append(true)
            .create(true)
            .open(&folder.own_file);
        if let Err(cause) = file.and_then(|mut file| file.write_all(&batch))
            && !folder.has_failed.swap(true, Relaxed)
        {
            (folder.on_failure)(cause);
        }
    }

    /// The sound batches under `key`, after the `seen` ones of earlier calls.
    pub fn read(&self, key: u64, seen: &mut usize) -> impl Iterator<Item = Vec<u32>> + use<> {
        let mut index = self.index();
        if index
            .scanned
            .is_none_or(|last| last.elapsed() >= index.pause())
        {
            index.scan(&self.folder.path);
        }
        let batches = index.batches.get(&key).and_then(|all| all.get(*seen..));
        let batches = batches.unwrap_or_default().to_vec();
        *seen += batches.len();
        batches.into_iter().filter_map(|batch| batch.content())
    }
}

impl Index {
    fn pause(&self) -> Duration {
        (10 * self.quickest_scan.unwrap_or_default()).clamp(SHORTEST_PAUSE, LONGEST_PAUSE)
    }

    fn scan(&mut self, folder: &Path) {
        let start = Instant::now();
        for entry in folder.read_dir().into_iter().flatten().flatten() {
            let path = entry.path();
            if path.extension() == Some(EXTENSION.as_ref()) && path.is_file() {
                let _ = self.scan_file(path.into());
            }
        }
        let time = start.elapsed();
        self.quickest_scan = Some(self.quickest_scan.map_or(time, |least| least.min(time)));
        self.scanned = Some(start);
    }

    /// Ends at the first batch that is not whole. If that is still being written, a later scan takes it.
    fn scan_file(&mut self, path: Arc<Path>) -> io::Result<()> {
        let mut file = File::open(&path)?;
        let (size, end) = (
            file.metadata()?.len(),
            self.ends.entry(path.clone()).or_default(),
        );
        while let Some(room) = size.checked_sub(*end + HEADER_BYTES) {
            let mut header = [0_u64; 4];
            file.seek(SeekFrom::Start(*end))?;
            file.read_exact(bytemuck::cast_slice_mut(&mut header))?;
            let [key, length, checksum, sealed] = header;
            if sealed != seal([key, length, checksum]) || length > room {
                break;
            }
            let (file, start) = (path.clone(), *end + HEADER_BYTES);
            self.batches.entry(key).or_default().push(Batch {
                file,
                start,
                length,
                checksum,
            });
            *end = start + length;
        }
        Ok(())
    }
}

impl Batch {
    fn content(&self) -> Option<Vec<u32>> {
        let mut words = vec![0; usize::try_from(self.length / 4).ok()?];
        let mut file = File::open(&self.file).ok()?;
        file.seek(SeekFrom::Start(self.start)).ok()?;
        file.read_exact(bytemuck::cast_slice_mut(&mut words)).ok()?;
        (checksum(bytemuck::cast_slice(&words)) == self.checksum).then_some(words)
    }
}
