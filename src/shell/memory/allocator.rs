//! The system's allocator, behind a bounded list of free blocks for each thread and small size.
//!
//! Only what reaches the system is counted, so the common case touches nothing that threads share.

use super::ledger;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::{self, NonNull};

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

struct Allocator;

const CLASSES: usize = 32;
const ALIGNMENT: usize = 8;
/// What one thread keeps of one class.
const KEPT_BYTES: usize = 128 << 10;

/// Blocks of 8, 24, 40, .. bytes, which fill the C library's chunks exactly.
#[derive(Clone, Copy, PartialEq)]
struct Class(usize);

impl Class {
    #[inline]
    fn of(size: usize, alignment: usize) -> Option<Self> {
        let index = (size + 7) / 16;
        (index < CLASSES && alignment <= ALIGNMENT).then_some(Class(index))
    }

    #[inline]
    fn on_list<T>(self, action: impl FnOnce(&FreeList) -> T) -> Option<T> {
        LISTS.try_with(|lists| action(&lists[self.0])).ok()
    }

    #[inline]
    fn layout(self) -> Layout {
        // SAFETY: the alignment is a power of two, and the size is small.
        unsafe { Layout::from_size_align_unchecked(16 * self.0 + 8, ALIGNMENT) }
    }
}

/// Each free block starts with the address of the next.
struct FreeList {
    first: Cell<*mut u8>,
    room: Cell<usize>,
}

impl FreeList {
    #[inline]
    fn pop(&self) -> Option<*mut u8> {
        let block = NonNull::new(self.first.get())?;
        // SAFETY: `push` wrote an address there, and the list has owned the block since.
        self.first.set(unsafe { block.cast().read() });
        self.room.set(self.room.get() + 1);
        Some(block.as_ptr())
    }

    /// False if the list is full.
    ///
    /// # Safety
    /// The block is of this list's class, and the caller gives it up.
    #[inline]
    unsafe fn push(&self, block: *mut u8) -> bool {
        let Some(room) = self.room.get().checked_sub(1) else {
            return false;
        };
        // SAFETY: a block of any class is large and aligned enough for an address.
        unsafe { block.cast::<*mut u8>().write(self.first.replace(block)) };
        self.room.set(room);
        true
    }
}

/// Gives a thread's free blocks back when it ends.
struct Sweeper;

thread_local! {
    /// They have no room until the sweeper is in place, and none after it has run.
    static LISTS: [FreeList; CLASSES] = const {
        [const { FreeList { first: Cell::new(ptr::null_mut()), room: Cell::new(0) } }; CLASSES]
    };
    static HAS_SWEEPER: Cell<bool> = const { Cell::new(false) };
    static SWEEPER: Sweeper = const { Sweeper };
}

impl Drop for Sweeper {
    fn drop(&mut self) {
        LISTS.with(|lists| {
            for (index, list) in lists.iter().enumerate() {
                while let Some(block) = list.pop() {
                    // SAFETY: the block came from the system with the layout of its class.
                    unsafe { to_system(block, Class(index).layout()) };
                }
                list.room.set(0);
            }
        });
        ledger::settle();
    }
}

/// Never called while allocating, because the standard library may allocate as it notes a destructor.
#[cold]
fn open_lists() {
    HAS_SWEEPER.set(true);
    if SWEEPER.try_with(|_| ()).is_ok() {
        LISTS.with(|lists| {
            for (index, list) in lists.iter().enumerate() {
                list.room.set(KEPT_BYTES / Class(index).layout().size());
            }
        });
    }
}

/// Counts `size` more bytes, which `request` then gets from the system.
#[inline]
fn counted(size: usize, request: impl FnOnce() -> *mut u8) -> *mut u8 {
    ledger::charge(size);
    let block = request();
    if block.is_null() {
        ledger::system_refused(size);
    }
    block
}

/// With what the system needs to keep track of the block.
fn footprint(layout: Layout) -> usize {
    layout.size() + size_of::<usize>()
}

/// # Safety
/// The size is not zero.
#[inline(never)]
unsafe fn from_system(layout: Layout) -> *mut u8 {
    // SAFETY: as the caller guarantees.
    counted(footprint(layout), || unsafe { System.alloc(layout) })
}

/// # Safety
/// The block came from the system with this layout, and the caller gives it up.
#[inline(never)]
unsafe fn to_system(block: *mut u8, layout: Layout) {
    ledger::release(footprint(layout));
    // SAFETY: as the caller guarantees.
    unsafe { System.dealloc(block, layout) }
}

/// False if the block went to the system.
///
/// # Safety
/// The allocator gave the block for this layout, and the caller gives it up.
#[inline]
unsafe fn keep_or_free(block: *mut u8, layout: Layout) -> bool {
    let class = Class::of(layout.size(), layout.align());
    // SAFETY: a block with a class has the layout of that class, and any other its own.
    unsafe {
        let is_kept =
            class.is_some_and(|class| class.on_list(|list| list.push(block)) == Some(true));
        if !is_kept {
            to_system(block, class.map_or(layout, Class::layout));
        }
        is_kept
    }
}

// SAFETY: every block comes from the system, at least as large and as aligned as asked, and has one owner at a time.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let class = Class::of(layout.size(), layout.align());
        let kept = class.and_then(|class| class.on_list(FreeList::pop)?);
        kept.unwrap_or_else(|| unsafe { from_system(class.map_or(layout, Class::layout)) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if !unsafe { keep_or_free(block, layout) } && !HAS_SWEEPER.get() {
            open_lists();
        }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if Class::of(layout.size(), layout.align()).is_none() {
            return counted(footprint(layout), || unsafe { System.alloc_zeroed(layout) });
        }
        unsafe {
            let block = self.alloc(layout);
            block.write_bytes(0, layout.size());
            block
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let [old, new] = [layout.size(), size].map(|size| Class::of(size, layout.align()));
        match (old, new) {
            (None, None) => {
                ledger::release(layout.size().saturating_sub(size));
                counted(size.saturating_sub(layout.size()), || unsafe {
                    System.realloc(block, layout, size)
                })
            }
            _ if old == new => block,
            _ => unsafe {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                moved.copy_from_nonoverlapping(block, layout.size().min(size));
                keep_or_free(block, layout);
                moved
            },
        }
    }
}
