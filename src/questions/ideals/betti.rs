//! The graded Betti table.

use serde::{Deserialize, Serialize, Serializer};

use super::ring;
use crate::formats::IdealFile;
use crate::questions::streamed::Streamed;
use crate::questions::{Exact, Question};
use crate::resolution::{BettiNumber, BettiTable, eliahou_kervaire, graded_betti};
use crate::{BigUint, Budget, Error, Grading, Result};

/// The graded Betti numbers of `R/I`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Betti {
    /// 0 or a prime. By default, the ring's.
    pub characteristic: Option<u64>,
    /// By default, the ring's.
    pub grading: Option<Grading>,
    /// By Eliahou and Kervaire's formula, which takes a stable ideal in the standard grading.
    pub stable: bool,
}

impl Question<IdealFile> for Betti {
    type Answer = BettiTable;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<BettiTable> {
        let characteristic = ring::characteristic(self.characteristic, file)?;
        let grading = ring::grading(self.grading.as_ref(), file);
        if !self.stable {
            return graded_betti(&file.ideal, &grading, characteristic, budget);
        }
        if !grading.is_standard() {
            return Err(Error::input("the formula for stable ideals is for the standard grading"));
        }
        eliahou_kervaire(&file.ideal, budget)
    }
}

#[derive(Serialize)]
struct TableFields<Numbers> {
    betti: Numbers,
}

#[derive(Serialize)]
struct NumberFields<'a> {
    index: usize,
    degree: Degree<'a>,
    rank: Exact<BigUint>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Degree<'a> {
    Single(i64),
    Vector(&'a [i64]),
}

fn number_fields(number: &BettiNumber) -> NumberFields<'_> {
    let degree = match number.degree[..] {
        [single] => Degree::Single(single),
        _ => Degree::Vector(&number.degree),
    };
    NumberFields { index: number.index, degree, rank: Exact(number.rank.clone()) }
}

/// As the list `betti` of each `index`, `degree` and `rank`. A degree of one entry is a number.
impl Serialize for BettiTable {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let betti = Streamed(|| self.numbers().iter().map(number_fields));
        TableFields { betti }.serialize(serializer)
    }
}
