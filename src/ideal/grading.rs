//! Gradings of a polynomial ring.

use super::Power;
use crate::{Budget, Error, Result};

/// A degree in Z^rank for each variable. Degrees may be zero or negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grading {
    rank: usize,
    degrees: Vec<Vec<i64>>,
}

impl Grading {
    /// The grading in which each of `variables` variables has degree 1.
    pub fn standard(variables: usize) -> Self {
        Self { rank: 1, degrees: vec![vec![1]; variables] }
    }

    /// The grading with the given degrees, each a list of `rank` integers.
    pub fn new(rank: usize, degrees: Vec<Vec<i64>>) -> Result<Self> {
        match degrees.iter().position(|degree| degree.len() != rank) {
            Some(at) => Err(Error::input(format!(
                "the degree of variable {} has {} entries, not {rank}",
                at + 1,
                degrees[at].len()
            ))),
            None => Ok(Self { rank, degrees }),
        }
    }

    /// The grading by exponent vectors, in degrees of at least as many entries as `variables`.
    pub(crate) fn fine(variables: usize, rank: usize, budget: &Budget) -> Result<Self> {
        budget.require::<i64>(variables.saturating_mul(rank))?;
        let mut degrees = vec![vec![0; rank]; variables];
        for (variable, degree) in degrees.iter_mut().enumerate().take(rank) {
            degree[variable] = 1;
        }
        Ok(Self { rank, degrees })
    }

    /// The number of entries in a degree.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The degree of each variable.
    pub fn degrees(&self) -> &[Vec<i64>] {
        &self.degrees
    }

    /// Whether every variable has degree 1.
    pub fn is_standard(&self) -> bool {
        self.rank == 1 && self.degrees.iter().all(|degree| degree[0] == 1)
    }

    pub(crate) fn check_variable_count(&self, variables: usize) -> Result<()> {
        if self.degrees.len() != variables {
            return Err(Error::input(format!(
                "the grading has {} degrees, but the ring has {variables} variables",
                self.degrees.len()
            )));
        }
        Ok(())
    }

    /// The degree of a multidegree of a resolution.
    pub(crate) fn degree_of(&self, multidegree: &[Power]) -> Result<Vec<i64>> {
        let entry = |place: usize| {
            let term = |power: &Power| {
                let weight = self.degrees()[power.variable as usize][place];
                i128::from(weight) * i128::from(power.exponent)
            };
            i64::try_from(multidegree.iter().map(term).sum::<i128>())
                .map_err(|_| Error::too_large("the degree of a syzygy passes 63 bits"))
        };
        (0..self.rank()).map(entry).collect()
    }
}
