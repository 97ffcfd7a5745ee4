//! The Macaulay2 package's side of the library. It is no public interface.
//!
//! Crossing into Macaulay2 costs more than computing, and a handle could leak at any interrupt.
//! So each call is one request in JSON, `[operation, limits, argument, ...]`, and one reply, a
//! Macaulay2 expression: `(true, result)` or `(false, message)`.

mod algebra;
mod arguments;
mod jobs;
mod reply;
mod systems;
mod theory;

use crate::formats::macaulay2::write::quoted;
use crate::{Budget, Error, Result};
use arguments::Arguments;
use reply::Reply;

pub(crate) use jobs::{Progress, poll, start};

fn answer(operation: &str, arguments: &mut Arguments, budget: &Budget) -> Result<Reply> {
    match operation.split_once('.') {
        Some(("algebra", operation)) => algebra::answer(operation, arguments, budget),
        Some(("theory", operation)) => theory::answer(operation, arguments, budget),
        Some(("system", operation)) => systems::answer(operation, arguments, budget),
        None if operation == "version" => Ok(Reply::of(env!("CARGO_PKG_VERSION"))),
        _ => unknown(operation),
    }
}

fn unknown<T>(what: &str) -> Result<T> {
    Err(Error::input(format!("{} is not one of the choices", quoted(what))))
}
