//! Any question in one call.

use libc::c_char;

use super::guard::{Status, compute};
use super::pointers::{In, New, Text};
use crate::{Budget, questions};

#[unsafe(no_mangle)]
pub extern "C" fn dp_ask(request: Text, budget: In<Budget>, answer: New<c_char>) -> Status {
    compute(&budget, answer, |budget| questions::ask(request.text("request")?, budget))
}
