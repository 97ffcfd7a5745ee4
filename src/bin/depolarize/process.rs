//! How the process ends, and its calls to the operating system: signals and descriptors.

#![allow(unsafe_code)]

use std::fs::File;
use std::io;
use std::os::fd::FromRawFd;
use std::sync::atomic::{AtomicI32, Ordering::SeqCst};
use std::sync::{Mutex, OnceLock, PoisonError};

use depolarize::Budget;
use libc::c_int;

/// The exit statuses other than success.
pub const NO: u8 = 1;
pub const BAD_INPUT: u8 = 2;
pub const LIMIT_REACHED: u8 = 3;
pub const BUG: u8 = 70;

/// The signals by which users and supervisors end a program.
const ENDING_SIGNALS: [c_int; 3] = [libc::SIGHUP, libc::SIGINT, libc::SIGTERM];

/// The last of them to arrive while they were deferred, or 0.
static RECEIVED: AtomicI32 = AtomicI32::new(0);
static CANCELLED_BY_SIGNAL: OnceLock<Budget> = OnceLock::new();
/// Held during work that [`exit`] must not cut short.
static BUSY: Mutex<()> = Mutex::new(());

/// Ends the process from any thread, though not in the middle of [`uninterrupted`] work.
pub fn exit(status: u8) -> ! {
    let _busy = BUSY.lock().unwrap_or_else(PoisonError::into_inner);
    std::process::exit(status.into())
}

/// Runs short `work` that must not be left half done. A signal takes effect afterwards.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    let _busy = BUSY.lock().unwrap_or_else(PoisonError::into_inner);
    with_signals_deferred(work)
}

/// Runs `work` that has something to clean up. A signal cancels its budget, and ends the process
/// once the work has returned.
pub fn with_cleanup<T>(budget: &Budget, work: impl FnOnce() -> T) -> T {
    CANCELLED_BY_SIGNAL.get_or_init(|| budget.clone());
    with_signals_deferred(work)
}

/// Runs `work` that has a result whenever it is stopped. Ctrl-C cancels its budget, and nothing more.
pub fn until_interrupted<T>(budget: &Budget, work: impl FnOnce() -> T) -> T {
    with_cleanup(budget, || {
        let result = work();
        _ = RECEIVED.compare_exchange(libc::SIGINT, 0, SeqCst, SeqCst);
        result
    })
}

fn with_signals_deferred<T>(work: impl FnOnce() -> T) -> T {
    let handler = remember_signal as extern "C" fn(c_int) as libc::sighandler_t;
    let previous = ENDING_SIGNALS.map(|signal| set_handler(signal, handler));
    for (signal, before) in ENDING_SIGNALS.into_iter().zip(previous) {
        // Under `nohup`, or in the background, the signal stays ignored.
        if before == libc::SIG_IGN {
            set_handler(signal, before);
        }
    }
    let result = work();
    for (signal, before) in ENDING_SIGNALS.into_iter().zip(previous) {
        set_handler(signal, before);
    }
    let received = RECEIVED.swap(0, SeqCst);
    if received != 0 {
        // SAFETY: raise takes no pointer.
        unsafe { libc::raise(received) };
    }
    result
}

extern "C" fn remember_signal(signal: c_int) {
    RECEIVED.store(signal, SeqCst);
    if let Some(budget) = CANCELLED_BY_SIGNAL.get() {
        budget.cancel();
    }
}

fn set_handler(signal: c_int, handler: libc::sighandler_t) -> libc::sighandler_t {
    // SAFETY: the handler is one that was set before, or ours, which only loads and stores atomics.
    unsafe { libc::signal(signal, handler) }
}

/// An inherited descriptor, with its place in the file and its mode.
pub fn duplicate(descriptor: c_int) -> io::Result<File> {
    // SAFETY: this fcntl takes no pointer, and fails for a descriptor that is not open.
    let copy = unsafe { libc::fcntl(descriptor, libc::F_DUPFD_CLOEXEC, 0) };
    if copy < 0 {
        return Err(io::Error::last_os_error());
    }
    // SAFETY: the copy is open, and nothing else owns it.
    Ok(unsafe { File::from_raw_fd(copy) })
}

/// Whether a file has extended attributes.
#[cfg(target_os = "linux")]
pub fn has_attributes(file: &File) -> bool {
    use std::os::fd::AsRawFd;

    // SAFETY: with a size of 0, flistxattr only measures and writes nothing.
    unsafe { libc::flistxattr(file.as_raw_fd(), std::ptr::null_mut(), 0) > 0 }
}

#[cfg(not(target_os = "linux"))]
pub fn has_attributes(_: &File) -> bool {
    false
}
