//! Versions, texts and budgets.

use std::time::Duration;

use libc::{c_char, c_int};

use super::guard::{Status, guard};
use super::pointers::{In, New, Owned};
use crate::{Budget, Error};

pub const DP_ABI_VERSION: c_int = 1;

#[unsafe(no_mangle)]
pub extern "C" fn dp_abi_version() -> c_int {
    DP_ABI_VERSION
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_text_free(text: Owned<c_char>) {
    text.free_text();
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_budget_new(
    seconds: f64,
    bytes: u64,
    threads: usize,
    out: New<Budget>,
) -> Status {
    guard(out, || {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(Error::input(format!("`seconds` is {seconds}")));
        }
        // A time too long for a `Duration` is no limit either.
        let time = if seconds > 0.0 { Duration::try_from_secs_f64(seconds).ok() } else { None };
        let bytes = (bytes > 0).then_some(bytes);
        let threads = (threads > 0).then_some(threads);
        Ok(Box::new(Budget::with_limits(time, bytes, threads)))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_budget_cancel(budget: In<Budget>) -> Status {
    guard((), || budget.get("budget").map(Budget::cancel))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_budget_free(budget: Owned<Budget>) {
    budget.free();
}
