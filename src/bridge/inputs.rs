//! Ideals, gradings and probabilities, as the package writes them.

use serde::Deserialize;

use super::raw::parse_row;
use crate::base::rational::{parse_rational, to_float};
use crate::system::System;
use crate::{Budget, Distribution, Error, MonomialIdeal, Result};

/// An ideal as Macaulay2's engine prints it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PrintedIdeal {
    names: Vec<String>,
    /// What the variables are called in the row.
    printed_names: Vec<String>,
    row: String,
}

impl PrintedIdeal {
    pub fn read(self, budget: &Budget) -> Result<MonomialIdeal> {
        if self.printed_names.len() != self.names.len() {
            return Err(Error::input("the two lists of names differ in length"));
        }
        let generators = parse_row(&self.row, &self.printed_names, budget)?;
        MonomialIdeal::from_monomials(self.names, generators, budget)
    }
}

/// A number that need not be exact.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Real(pub f64);

impl TryFrom<String> for Real {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        Ok(Self(to_float(&parse_rational(&text)?)))
    }
}

/// An entry for each component.
#[derive(Deserialize)]
pub(super) struct Probabilities(Vec<Entry>);

#[derive(Deserialize)]
#[serde(untagged)]
enum Entry {
    Works(String),
    States(Vec<String>),
}

impl Entry {
    fn read(&self) -> Result<Distribution> {
        match self {
            Self::Works(chance) => Distribution::binary(parse_rational(chance)?),
            Self::States(chances) => {
                let chances = chances.iter().map(|chance| parse_rational(chance));
                Distribution::new(chances.collect::<Result<_>>()?)
            }
        }
    }
}

impl Probabilities {
    /// One distribution for each of `names`.
    pub fn read<'a>(
        &self,
        names: impl ExactSizeIterator<Item = &'a str>,
    ) -> Result<Vec<Distribution>> {
        if self.0.len() != names.len() {
            return Err(Error::input(format!(
                "expected probabilities for each of the {} variables, but got {}",
                names.len(),
                self.0.len()
            )));
        }
        let read = |(entry, name): (&Entry, &str)| {
            entry.read().map_err(|error| error.within(format_args!("component {name}")))
        };
        self.0.iter().zip(names).map(read).collect()
    }

    pub fn given_to(&self, system: System) -> Result<System> {
        let names = system.components().iter().map(|component| component.name());
        let distributions = self.read(names)?;
        system.with_distributions(&distributions)
    }
}

/// The user never saw the JSON or the Rust types, so the message speaks of neither.
pub(super) fn in_users_words(error: serde_json::Error) -> Error {
    let place = format!(" at line {} column {}", error.line(), error.column());
    let message = error.to_string();
    let message = message
        .trim_end_matches(&place)
        .replace("expected usize", "expected a natural number")
        .replace("expected u64", "expected a natural number")
        .replace("expected u32", "expected a natural number below 2^32")
        .replace("unknown variant", "unknown choice");
    Error::input(message)
}
