//! What a request takes from an ideal's ring unless it says otherwise, and how both are serialized.

use std::borrow::Cow;

use serde::Deserializer;

use crate::Grading;
use crate::formats::Format;
use crate::questions::prelude::*;
use crate::resolution::Characteristic;

/// The chosen characteristic, or else the ring's.
pub(super) fn characteristic(chosen: Option<u64>, file: &IdealFile) -> Result<Characteristic> {
    Characteristic::new(chosen.unwrap_or(file.characteristic))
}

/// The chosen grading, or else the ring's, or else the standard one.
pub(super) fn grading<'a>(chosen: Option<&'a Grading>, file: &'a IdealFile) -> Cow<'a, Grading> {
    match chosen.or(file.grading.as_ref()) {
        Some(grading) => Cow::Borrowed(grading),
        None => Cow::Owned(Grading::standard(file.ideal.variables().len())),
    }
}

/// The chosen exponent vector, or else that of the lcm of the generators.
pub(super) fn bound(chosen: Option<&[u32]>, file: &IdealFile) -> Vec<u32> {
    chosen.map_or_else(|| file.ideal.lcm(), <[u32]>::to_vec)
}

/// From `rank` and `degrees`, as for [`Grading::new`].
impl<'de> Deserialize<'de> for Grading {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct Fields {
            rank: usize,
            degrees: Vec<Vec<i64>>,
        }
        let fields = Fields::deserialize(deserializer)?;
        Self::new(fields.rank, fields.degrees).map_err(serde::de::Error::custom)
    }
}

/// As [`Format::Json`], whose own writer is faster and has a budget.
impl Serialize for IdealFile {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields<'a, Generators> {
            variables: &'a [String],
            generators: Generators,
            #[serde(skip_serializing_if = "Option::is_none")]
            degrees: Option<&'a [Vec<i64>]>,
            #[serde(skip_serializing_if = "num_traits::Zero::is_zero")]
            characteristic: u64,
        }
        let fields = Fields {
            variables: self.ideal.variables(),
            generators: Streamed(|| self.ideal.exponents()),
            degrees: self.grading.as_ref().map(Grading::degrees),
            characteristic: self.characteristic,
        };
        fields.serialize(serializer)
    }
}

impl Report for IdealFile {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        let budget = out.budget;
        self.write(out, Format::Macaulay2, budget)
    }

    fn write_json(&self, out: &mut Exchange) -> Result<()> {
        let budget = out.budget;
        self.write(out, Format::Json, budget)
    }
}
