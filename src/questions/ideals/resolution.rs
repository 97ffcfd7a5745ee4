//! A free resolution with its differentials.

use serde::{Deserialize, Serialize, Serializer};

use super::{Note, ring};
use crate::depolarization::Depolarization;
use crate::formats::IdealFile;
use crate::ideal::monomial::dense;
use crate::questions::streamed::Streamed;
use crate::questions::{Exact, Question, ResolutionKind};
use crate::resolution::{Characteristic, FreeResolution};
use crate::{BigInt, Budget, Error, Result};

/// A free resolution of `R/I`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Resolution {
    /// The minimal one, which is the default, or Taylor's.
    pub resolution: ResolutionKind,
    /// 0 or a prime. By default, the ring's.
    pub characteristic: Option<u64>,
    /// Polarize it.
    pub polarize: bool,
    /// Carry it to the depolarization with the fewest variables. This excludes `polarize`.
    pub depolarize: bool,
}

/// It serializes as `variables`, `ranks`, and the `entries` of the differentials.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ResolutionAnswer {
    /// The resolution.
    pub resolution: FreeResolution,
    /// The characteristic of its coefficients.
    pub characteristic: Characteristic,
    /// What was not honoured.
    pub notes: Vec<Note>,
}

impl Question<IdealFile> for Resolution {
    type Answer = ResolutionAnswer;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<ResolutionAnswer> {
        if self.polarize && self.depolarize {
            return Err(Error::input("a resolution cannot be both polarized and depolarized"));
        }
        let characteristic = ring::characteristic(self.characteristic, file)?;
        let method = self.resolution.method(characteristic);
        let mut resolution = FreeResolution::new(&file.ideal, method, budget)?;
        if self.polarize {
            resolution = resolution.polarization(budget)?;
        }
        if self.depolarize {
            let fewest = Depolarization::new(&file.ideal, budget)?;
            resolution = resolution.depolarization(&fewest, budget)?;
        }
        Ok(ResolutionAnswer { resolution, characteristic, notes: Note::on_standard_grading(file) })
    }
}

#[derive(Serialize)]
struct AnswerFields<'a, Entries> {
    variables: &'a [String],
    ranks: &'a [usize],
    entries: Entries,
}

#[derive(Serialize)]
struct EntryFields {
    index: usize,
    row: usize,
    column: usize,
    coefficient: Exact<BigInt>,
    exponents: Vec<u32>,
}

impl Serialize for ResolutionAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let variables = self.resolution.variables();
        let ranks = self.resolution.ranks();
        let entries_at = |index: usize| {
            self.resolution.differential(index).map(move |entry| EntryFields {
                index,
                row: entry.row,
                column: entry.column,
                coefficient: Exact(entry.coefficient),
                exponents: dense(&entry.monomial, variables.len()),
            })
        };
        let entries = Streamed(|| (1..ranks.len()).flat_map(entries_at));
        AnswerFields { variables, ranks: &ranks, entries }.serialize(serializer)
    }
}
