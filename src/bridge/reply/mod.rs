//! Answers written as Macaulay2 expressions.
//!
//! | serde | Macaulay2 |
//! |---|---|
//! | struct, map | `HashTable`, with the fields' names as strings |
//! | sequence; tuple | `List`; `Sequence` |
//! | `None`, unit | `null` |
//! | unit variant | its name |
//! | `f64` | `RR`, `infinity` or `indeterminate` |
//! | [`Exact`](crate::questions::Exact) | `ZZ` or `QQ` |

mod expression;
#[cfg(test)]
mod tests;

use std::fmt::Write as _;
use std::io;
use std::time::Duration;

use num_traits::ToPrimitive;
use serde::Serialize;

use crate::{BigUint, Budget, Error, ErrorKind, Result};

/// About what Macaulay2 needs for each monomial that it is sent, garbage included.
pub(super) const BYTES_PER_ITEM: usize = 4096;
/// The least that it needs for each byte that any long answer has in JSON.
const BYTES_PER_CHARACTER: usize = 24;
const METERED_TOGETHER: usize = 1 << 16;
/// About the time in which its interpreter fills a byte.
const NANOSECONDS_PER_BYTE: u64 = 2;
/// A crossing up to this long is never refused, as bounds are an answer even when the time is up.
const SHORT_CROSSING: Duration = Duration::from_millis(100);

/// Refuses so many items of about `bytes` each if Macaulay2 cannot take them in within the limits.
/// Nothing can stop it halfway, so its memory and its time are foreseen.
pub(super) fn require_crossing(
    count: &BigUint,
    bytes: usize,
    what: &str,
    budget: &Budget,
) -> Result<()> {
    budget.require_listing(count, bytes, what)?;
    let nanoseconds = (count * bytes * NANOSECONDS_PER_BYTE).to_u64().unwrap_or(u64::MAX);
    let needed = Duration::from_nanos(nanoseconds);
    if budget.time_left().is_some_and(|left| needed > left.max(SHORT_CROSSING)) {
        let message =
            format!("there are {count} {what}, too many to take in within the time limit");
        return Err(Error::new(ErrorKind::TimeLimit, message));
    }
    Ok(())
}

/// Counts the bytes of an answer as JSON, and fails once they are too many.
struct Meter<'a> {
    bytes: usize,
    budget: &'a Budget,
}

impl io::Write for Meter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes += bytes.len();
        let what = "or more bytes for Macaulay2";
        require_crossing(&self.bytes.into(), BYTES_PER_CHARACTER, what, self.budget)
            .map_err(io::Error::other)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The text of an expression.
pub(crate) type Reply = String;

pub(super) fn reply_of(answer: impl Serialize, budget: &Budget) -> Result<Reply> {
    // A short answer may stand for long lists, so its size is found before it is held.
    let meter = io::BufWriter::with_capacity(METERED_TOGETHER, Meter { bytes: 0, budget });
    serde_json::to_writer(meter, &answer).map_err(io::Error::from)?;
    let no_form = || Error::new(ErrorKind::Internal, "an answer has no form in Macaulay2");
    let value = serde_content::Serializer::new().serialize(answer).map_err(|_| no_form())?;
    let mut text = String::new();
    write!(text, "{}", expression::Expression(&value)).map_err(|_| no_form())?;
    Ok(text)
}
