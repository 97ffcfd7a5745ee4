//! The C interface, which `ffi/depolarize.h` documents.
#![allow(unsafe_code, non_camel_case_types)]

mod basics;
#[cfg(feature = "c-tests")]
mod header_check;
mod ideals;
mod macaulay2;
mod pointers;
mod posets;
mod probabilities;
mod resolutions;
mod systems;
mod theory;

use std::cell::RefCell;
use std::ffi::CString;

use libc::{c_char, c_int};

use crate::base::error::catch_panic;
use crate::{Budget, Error, ErrorKind, Result};
use pointers::{In, Out, Outputs, c_string};

type Status = c_int;
type Text = In<c_char>;
/// The output for a new handle.
type New<T> = Out<*mut T>;

const DP_ABI_VERSION: c_int = 1;
const DP_OK: Status = 0;
const DP_INPUT: Status = 1;
const DP_IO: Status = 2;
const DP_TOO_LARGE: Status = 3;
const DP_TIME_LIMIT: Status = 4;
const DP_MEMORY_LIMIT: Status = 5;
const DP_CANCELLED: Status = 6;
const DP_INTERNAL: Status = 7;

thread_local! {
    static LAST_ERROR: RefCell<CString> = RefCell::default();
}

/// The body of every function that can fail: checks the outputs, stops panics, keeps the message,
/// and writes the outputs only on success.
fn guard<V>(outputs: impl Outputs<V>, body: impl FnOnce() -> Result<V>) -> Status {
    let result = if outputs.are_present() {
        catch_panic(body)
    } else {
        Err(Error::input("an output is NULL"))
    };
    result.map(|values| outputs.write(values)).map_or_else(|error| fail(&error), |()| DP_OK)
}

/// As [`guard`], for a function that takes a budget.
fn compute<V>(
    budget: &In<Budget>,
    outputs: impl Outputs<V>,
    body: impl FnOnce(&Budget) -> Result<V>,
) -> Status {
    guard(outputs, || {
        let budget = budget.optional().cloned().unwrap_or_default();
        budget.check().and_then(|()| body(&budget))
    })
}

fn fail(error: &Error) -> Status {
    // A thread that is ending has no storage left, and then the status must do.
    _ = LAST_ERROR.try_with(|last| last.replace(c_string(error.to_string())));
    match error.kind() {
        ErrorKind::Input => DP_INPUT,
        ErrorKind::Io => DP_IO,
        ErrorKind::TooLarge => DP_TOO_LARGE,
        ErrorKind::TimeLimit => DP_TIME_LIMIT,
        ErrorKind::MemoryLimit => DP_MEMORY_LIMIT,
        ErrorKind::Cancelled => DP_CANCELLED,
        ErrorKind::Internal => DP_INTERNAL,
    }
}

fn callback<F>(function: Option<F>) -> Result<F> {
    function.ok_or_else(|| Error::input("the callback is NULL"))
}

/// What a callback returned, as a result.
fn go_on(returned: c_int) -> Result<()> {
    if returned == 0 {
        Ok(())
    } else {
        Err(Error::new(ErrorKind::Cancelled, format!("the callback returned {returned}")))
    }
}

fn item<T>(
    items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    index: usize,
) -> Result<T> {
    let mut items = items.into_iter();
    let count = items.len();
    items.nth(index).ok_or_else(|| Error::input(format!("the index {index} is not below {count}")))
}

/// `DP_NONE` as `None`.
fn limit(number: usize) -> Option<usize> {
    (number != usize::MAX).then_some(number)
}

/// The rows of a matrix, which may have no columns.
fn rows<T>(entries: &[T], count: usize, width: usize) -> impl Iterator<Item = &[T]> {
    (0..count).map(move |row| &entries[row * width..][..width])
}
