//! The answer to "how many?".

use serde::Serialize;

use super::Note;
use crate::BigUint;
use crate::questions::Exact;

/// The length of a list that was not made.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Count {
    /// How many there are.
    pub count: Exact<BigUint>,
    /// What was not honoured.
    #[serde(skip)]
    pub notes: Vec<Note>,
}
