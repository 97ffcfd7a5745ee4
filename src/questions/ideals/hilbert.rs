//! The graded numerator of the Hilbert series.

use serde::Deserialize;

use super::ring;
use crate::formats::IdealFile;
use crate::questions::Question;
use crate::{Budget, Grading, Polynomial, Result, hilbert};

/// The numerator of the Hilbert series of `R/I` in a grading.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Hilbert {
    /// By default, the ring's.
    pub grading: Option<Grading>,
}

impl Question<IdealFile> for Hilbert {
    type Answer = Polynomial;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<Polynomial> {
        let grading = ring::grading(self.grading.as_ref(), file);
        hilbert::graded_numerator(&file.ideal, &grading, budget)
    }
}
