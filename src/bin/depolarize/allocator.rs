//! Turns a failed allocation into the exit status of a limit.
//!
//! The budget ends work long before that. But it samples, and Rust's own response is to abort.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

struct Exiting;

#[global_allocator]
static ALLOCATOR: Exiting = Exiting;

fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        _ = std::io::stderr().write_all(b"error: the system has no more memory\n");
        // SAFETY: _exit takes no pointer and, unlike exit, runs no code that could allocate.
        unsafe { libc::_exit(crate::process::LIMIT_REACHED.into()) }
    }
    block
}

// SAFETY: each method passes its arguments, and so its caller's promises, to the system allocator.
unsafe impl GlobalAlloc for Exiting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        checked(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}
