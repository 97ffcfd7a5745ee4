//! What a check found.

use std::fmt;

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};

use crate::formats::{Format, IdealFile};
use crate::{Budget, Result};

/// A disagreement. It prints as a session that pastes into Macaulay2.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Mismatch {
    /// Macaulay2 statements that end with the question.
    pub script: String,
    /// This library's answer.
    pub ours: String,
    /// Macaulay2's answer.
    pub theirs: String,
}

impl Mismatch {
    /// The disagreement on `question`, which is a Macaulay2 expression in the ideal `I` of `file`.
    pub(super) fn new(
        file: &IdealFile,
        question: &str,
        ours: String,
        theirs: String,
        budget: &Budget,
    ) -> Result<Self> {
        let mut statements = Vec::new();
        file.write(&mut statements, Format::Macaulay2, budget)?;
        let script = String::from_utf8_lossy(&statements).into_owned() + question;
        Ok(Self { script, ours, theirs })
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comment = |answer: &str| answer.trim_end().replace('\n', "\n--             ");
        write!(
            out,
            "{}\n-- Macaulay2:  {}\n-- Depolarize: {}",
            self.script,
            comment(&self.theirs),
            comment(&self.ours)
        )
    }
}

/// The outcome of a check.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The ideals on which all answers agreed.
    pub ideals: u64,
    /// The answers that agreed.
    pub comparisons: u64,
    /// The first disagreement, shrunk. The check ends there.
    pub mismatch: Option<Mismatch>,
}

/// As its fields, after `agree`, which says whether there is no mismatch.
impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Report", 4)?;
        fields.serialize_field("agree", &self.mismatch.is_none())?;
        fields.serialize_field("ideals", &self.ideals)?;
        fields.serialize_field("comparisons", &self.comparisons)?;
        fields.serialize_field("mismatch", &self.mismatch)?;
        fields.end()
    }
}
