//! The multigraded ranks of a resolution.

use super::{Note, ring};
use crate::formats::monomial_text;
use crate::ideal::monomial::{degree, dense};
use crate::questions::prelude::*;
use crate::questions::serialize::Notes;
use crate::resolution;

/// The ranks of a resolution of `R/I`, by homological index and multidegree.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Ranks {
    /// By default the minimal one, whose ranks are the Betti numbers.
    pub resolution: ResolutionKind,
    /// 0 or a prime. By default, the ring's.
    pub characteristic: Option<u64>,
    /// The last homological index. By default, there is no limit.
    pub depth: Option<usize>,
}

/// It serializes as `variables` and the list `betti`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RanksAnswer {
    /// The names of the variables.
    pub variables: Vec<String>,
    /// The ranks.
    pub ranks: resolution::Ranks,
    /// What was not honoured by the total degree that is serialized beside each multidegree.
    pub notes: Vec<Note>,
}

impl Question<IdealFile> for Ranks {
    type Answer = RanksAnswer;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<RanksAnswer> {
        let characteristic = ring::characteristic(self.characteristic, file)?;
        let method = self.resolution.method(characteristic);
        Ok(RanksAnswer {
            variables: file.ideal.variables().to_vec(),
            ranks: resolution::ranks(&file.ideal, method, self.depth, budget)?,
            notes: Note::on_standard_grading(file),
        })
    }
}

impl Serialize for RanksAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let betti = Streamed(|| {
            self.ranks.iter().map(|(index, multidegree, rank)| {
                object! {
                    index,
                    degree: degree(multidegree),
                    multidegree: dense(multidegree, self.variables.len()),
                    rank: Exact(rank.clone()),
                }
            })
        });
        let notes = Notes { notes: &self.notes };
        object! { variables: &self.variables, betti, #[serde(flatten)] notes }.serialize(serializer)
    }
}

impl Report for RanksAnswer {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        writeln!(out, "index  rank  multidegree")?;
        for (index, multidegree, rank) in self.ranks.iter() {
            let monomial = one_line(&monomial_text(multidegree, &self.variables));
            writeln!(out, "{index:<5}  {rank:<4}  {monomial}")?;
        }
        Ok(())
    }

    fn take_notes(&mut self) -> Vec<String> {
        Note::take_all(&mut self.notes)
    }
}
