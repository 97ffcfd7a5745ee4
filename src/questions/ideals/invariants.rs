//! The invariants that follow from the Betti numbers.

use super::{Note, ring};
use crate::Grading;
use crate::questions::prelude::*;
use crate::resolution::{graded_invariants, invariants};

/// The height, dimension, degree, projective dimension, regularity and depth of `R/I`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Invariants {
    /// 0 or a prime. By default, the ring's.
    pub characteristic: Option<u64>,
    /// By default, the ring's.
    pub grading: Option<Grading>,
}

/// For the unit ideal, those that are `None` have no finite value.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct InvariantsAnswer {
    /// The height of `I`.
    pub height: Option<usize>,
    /// The Krull dimension.
    pub dimension: Option<usize>,
    /// The degree, or multiplicity.
    pub degree: Exact<BigUint>,
    /// The length of the minimal resolution.
    pub projective_dimension: Option<usize>,
    /// The Castelnuovo-Mumford regularity.
    pub regularity: Option<u64>,
    /// Whether the height equals the projective dimension.
    pub cohen_macaulay: bool,
    /// Whether it is Cohen-Macaulay, and the last Betti number is 1.
    pub gorenstein: bool,
    /// The number of variables less the projective dimension (Auslander and Buchsbaum).
    #[serde(skip)]
    pub depth: Option<usize>,
    /// [`Note::NoHeftVector`], if the degree and the regularity are not in the chosen grading.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<Note>,
}

impl Question<IdealFile> for Invariants {
    type Answer = InvariantsAnswer;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<InvariantsAnswer> {
        let characteristic = ring::characteristic(self.characteristic, file)?;
        let grading = ring::grading(self.grading.as_ref(), file);
        let mut notes = Vec::new();
        let found = match graded_invariants(&file.ideal, &grading, characteristic, budget)? {
            Some(found) => found,
            None => {
                notes.push(Note::NoHeftVector);
                invariants(&file.ideal, characteristic, budget)?
            }
        };
        Ok(InvariantsAnswer {
            height: found.height,
            dimension: found.dimension,
            degree: Exact(found.degree),
            projective_dimension: found.projective_dimension,
            regularity: found.regularity,
            cohen_macaulay: found.is_cohen_macaulay,
            gorenstein: found.is_gorenstein,
            depth: found.projective_dimension.map(|length| file.ideal.variables().len() - length),
            notes,
        })
    }
}
