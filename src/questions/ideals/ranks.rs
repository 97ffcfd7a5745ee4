//! The multigraded ranks of a resolution.

use serde::{Deserialize, Serialize, Serializer};

use super::{Note, ring};
use crate::formats::IdealFile;
use crate::ideal::monomial::{degree, dense};
use crate::questions::streamed::Streamed;
use crate::questions::{Exact, Question, ResolutionKind};
use crate::{BigUint, Budget, Result, resolution};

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

#[derive(Serialize)]
struct AnswerFields<'a, List> {
    variables: &'a [String],
    betti: List,
}

#[derive(Serialize)]
struct RankFields {
    index: usize,
    degree: u64,
    multidegree: Vec<u32>,
    rank: Exact<BigUint>,
}

impl Serialize for RanksAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let betti = Streamed(|| {
            self.ranks.iter().map(|(index, multidegree, rank)| RankFields {
                index,
                degree: degree(multidegree),
                multidegree: dense(multidegree, self.variables.len()),
                rank: Exact(rank.clone()),
            })
        });
        AnswerFields { variables: &self.variables, betti }.serialize(serializer)
    }
}
