//! The answer to "how many?".

use super::Note;
use crate::questions::prelude::*;

/// The length of a list that was not made.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Count {
    /// How many there are.
    pub count: Exact<BigUint>,
    /// What was not honoured.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<Note>,
}

impl Count {
    pub(crate) fn of(count: BigUint) -> Self {
        Self { count: Exact(count), notes: Vec::new() }
    }
}

impl Report for Count {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        Ok(writeln!(out, "{}", self.count.0)?)
    }

    fn take_notes(&mut self) -> Vec<String> {
        Note::take_all(&mut self.notes)
    }
}
