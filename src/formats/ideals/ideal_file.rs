//! An ideal with what its file says about the ring, and what is made from it in the same ring.

use crate::resolution::Characteristic;
use crate::system::System;
use crate::{Budget, Grading, MonomialIdeal, Result};

/// An ideal, with what its file says about the ring.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct IdealFile {
    /// The ideal.
    pub ideal: MonomialIdeal,
    /// The degrees of the variables, if they are not all 1.
    pub grading: Option<Grading>,
    /// The characteristic of the coefficients, which is 0 unless the file names another.
    pub characteristic: u64,
    /// What the reader had to assume, for the user to see.
    pub notes: Vec<String>,
}

impl From<MonomialIdeal> for IdealFile {
    fn from(ideal: MonomialIdeal) -> Self {
        Self { ideal, grading: None, characteristic: 0, notes: Vec::new() }
    }
}

impl IdealFile {
    /// The Alexander dual with respect to `bound`, in the same ring.
    pub fn dual_with(&self, bound: &[u32], budget: &Budget) -> Result<Self> {
        Ok(Self {
            ideal: self.ideal.dual_with(bound, budget)?,
            grading: self.grading.clone(),
            characteristic: self.characteristic,
            notes: Vec::new(),
        })
    }

    /// The polarization over the same field. Each copy of a variable has that variable's degree,
    /// so the graded Betti numbers stay as they are.
    pub fn polarization_with(&self, copies: &[u32], budget: &Budget) -> Result<Self> {
        let ideal = self.ideal.polarization_with(copies, budget)?;
        let of_copies = |grading: &Grading| {
            budget.require::<i64>(ideal.variables().len().saturating_mul(grading.rank()))?;
            let mut degrees = Vec::new();
            for (degree, &count) in grading.degrees().iter().zip(copies) {
                degrees.extend(std::iter::repeat_n(degree.clone(), count as usize));
            }
            Grading::new(grading.rank(), degrees)
        };
        let grading = self.grading.as_ref().map(of_copies).transpose()?;
        Ok(Self { ideal, grading, characteristic: self.characteristic, notes: Vec::new() })
    }

    /// The system with one level, whose minimal resolution is over this ideal's field.
    pub(crate) fn into_system(self) -> Result<System> {
        let characteristic = Characteristic::new(self.characteristic)?;
        Ok(System::from_ideal(self.ideal).over(characteristic).with_notes(self.notes))
    }
}
