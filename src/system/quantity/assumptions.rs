//! What was assumed in evaluating a model's expressions.

use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Assumption {
    RatePerYear,
    NoConversion,
    Means,
    HistogramWeights,
    FractionalRemainder,
}

impl Assumption {
    pub fn note(self) -> &'static str {
        match self {
            Self::RatePerYear => {
                "a rate without a unit was taken per year, as its time is in years"
            }
            Self::NoConversion => {
                "a value whose unit was converted also has a factor without a unit, which was \
                 taken to be no conversion"
            }
            Self::Means => "each random deviate was replaced by its mean",
            Self::HistogramWeights => {
                "a histogram's `bin` was read as in SCRAM, as an upper bound and a weight; the \
                 format's text has a value in place of the weight"
            }
            Self::FractionalRemainder => {
                "`mod` took the remainder of a fraction, which SCRAM would first cut to a whole \
                 number"
            }
        }
    }
}

pub(crate) type Assumptions = BTreeSet<Assumption>;
