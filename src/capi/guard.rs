//! The boundary: errors and panics become a status, and a message that the thread keeps.

use std::cell::RefCell;
use std::ffi::CString;

use libc::{c_char, c_int};

use super::pointers::{In, Outputs, c_string};
use crate::base::error::catch_panic;
use crate::{Budget, Error, ErrorKind, Result};

pub type Status = c_int;

pub const DP_OK: Status = 0;
pub const DP_INPUT: Status = 1;
pub const DP_IO: Status = 2;
pub const DP_TOO_LARGE: Status = 3;
pub const DP_TIME_LIMIT: Status = 4;
pub const DP_MEMORY_LIMIT: Status = 5;
pub const DP_CANCELLED: Status = 6;
pub const DP_INTERNAL: Status = 7;

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

/// The body of every function that can fail: checks the outputs, stops panics, keeps the message,
/// and writes the outputs only on success.
pub fn guard<V>(outputs: impl Outputs<V>, body: impl FnOnce() -> Result<V>) -> Status {
    if !outputs.are_present() {
        return fail(&Error::input("an output is NULL"));
    }
    match catch_panic(body) {
        Ok(values) => {
            outputs.write(values);
            DP_OK
        }
        Err(error) => fail(&error),
    }
}

/// As [`guard`], for a function that takes a budget.
pub fn compute<V>(
    budget: &In<Budget>,
    outputs: impl Outputs<V>,
    body: impl FnOnce(&Budget) -> Result<V>,
) -> Status {
    guard(outputs, || {
        let budget = budget.optional().cloned().unwrap_or_default();
        budget.check()?;
        body(&budget)
    })
}

fn fail(error: &Error) -> Status {
    // A thread that is ending has no storage left, and then the status must do.
    _ = LAST_ERROR.try_with(|last| last.replace(c_string(error.to_string())));
    match error.kind() {
        ErrorKind::Input => DP_INPUT,
        ErrorKind::Io => DP_IO,
        ErrorKind::TooLarge | ErrorKind::OutOfWork => DP_TOO_LARGE,
        ErrorKind::TimeLimit => DP_TIME_LIMIT,
        ErrorKind::MemoryLimit => DP_MEMORY_LIMIT,
        ErrorKind::Cancelled => DP_CANCELLED,
        ErrorKind::Internal => DP_INTERNAL,
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_last_error() -> *const c_char {
    LAST_ERROR.try_with(|last| last.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}
