//! The multigraded numerator of the Hilbert series.

use std::cell::Cell;

use serde::ser::{Error as _, SerializeSeq};

use super::Count;
use crate::formats::write_multigraded;
use crate::hilbert::{MultigradedNumerator, multigraded_numerator};
use crate::ideal::monomial::dense;
use crate::questions::prelude::*;
use crate::{BigInt, ErrorKind};

/// The numerator of the Hilbert series of `R/I` in the ring's own variables.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Multigraded {}

/// The number of terms of the [`Multigraded`] numerator.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct MultigradedCount {}

/// It serializes as a polynomial. The terms are listed only then, within the question's budget.
pub struct MultigradedAnswer {
    /// The numerator, with its terms still shared.
    pub numerator: MultigradedNumerator,
    budget: Budget,
    interruption: Cell<Option<Error>>,
}

impl MultigradedAnswer {
    /// The limit that stopped serialization, if one did. A serializer's error keeps only its text.
    pub fn take_interruption(&self) -> Option<Error> {
        self.interruption.take()
    }

    pub(super) fn if_listable(self) -> Result<Self> {
        check_listable(self.numerator.term_count(), "terms", "--count, or the graded numerator")?;
        Ok(self)
    }
}

impl Report for MultigradedAnswer {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        write_multigraded(out, &self.numerator, &self.budget)
    }

    fn write_json(&self, out: &mut Exchange) -> Result<()> {
        out.json(self).map_err(|error| self.take_interruption().unwrap_or(error))
    }
}

impl Question<IdealFile> for Multigraded {
    type Answer = MultigradedAnswer;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<MultigradedAnswer> {
        Ok(MultigradedAnswer {
            numerator: multigraded_numerator(&file.ideal, budget)?,
            budget: budget.clone(),
            interruption: Cell::new(None),
        })
    }
}

impl Question<IdealFile> for MultigradedCount {
    type Answer = Count;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<Count> {
        let numerator = multigraded_numerator(&file.ideal, budget)?;
        Ok(Count::of(numerator.term_count().clone()))
    }
}

impl Serialize for MultigradedAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let variables = self.numerator.variables();
        object! { variables, terms: Terms(self) }.serialize(serializer)
    }
}

struct Terms<'a>(&'a MultigradedAnswer);

impl Serialize for Terms<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let Self(answer) = self;
        let variables = answer.numerator.variables().len();
        let mut list = serializer.serialize_seq(None)?;
        let mut write_error = None;
        let listing = answer.numerator.for_each_term(&answer.budget, |monomial, coefficient| {
            let term = object! {
                coefficient: Exact(BigInt::from(coefficient)),
                exponents: dense(monomial, variables),
            };
            list.serialize_element(&term).map_err(|error| {
                write_error = Some(error);
                Error::new(ErrorKind::Io, "a term could not be written")
            })
        });
        if let Some(error) = write_error {
            return Err(error);
        }
        if let Err(limit) = listing {
            let error = S::Error::custom(&limit);
            answer.interruption.set(Some(limit));
            return Err(error);
        }
        list.end()
    }
}
