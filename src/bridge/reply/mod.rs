//! Answers written as Macaulay2 expressions.
//!
//! | serde | Macaulay2 |
//! |---|---|
//! | struct, map | `HashTable`, with the fields' names as strings |
//! | sequence; tuple | `List`; `Sequence` |
//! | `None`, unit | `null` |
//! | unit variant; other variants | its name; `name => content` |
//! | `f64` | `RR`, `infinity` or `indeterminate` |
//! | [`Exact`](crate::questions::Exact) | `ZZ` or `QQ` |

mod expression;
mod serializer;
#[cfg(test)]
mod tests;

use serde::Serialize;

use crate::{Error, ErrorKind, Result};

/// About what Macaulay2 needs for each monomial that it is sent, garbage included.
pub(super) const BYTES_PER_ITEM: usize = 4096;

/// The text of an expression.
pub(crate) struct Reply(String);

impl Reply {
    pub fn of(answer: impl Serialize) -> Result<Self> {
        let expression = answer
            .serialize(serializer::ToExpression)
            .map_err(|error| Error::new(ErrorKind::Internal, error.to_string()))?;
        Ok(Self(expression.to_string()))
    }

    pub fn text(&self) -> &str {
        &self.0
    }
}
