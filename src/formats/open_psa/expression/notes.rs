//! What the reader assumed of a model's expressions.

use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Assumption {
    RatePerYear,
    NoConversion,
    Means,
    HistogramWeights,
    FractionalRemainder,
}

impl Assumption {
    fn note(self) -> &'static str {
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

#[derive(Default)]
pub(super) struct Assumptions(BTreeSet<Assumption>);

impl Assumptions {
    pub fn add(&mut self, assumption: Assumption) {
        self.0.insert(assumption);
    }

    pub fn notes(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|assumption| assumption.note().to_owned())
    }
}
