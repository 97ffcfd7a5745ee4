//! The probabilities of components in a request. Each is a text, so that it is exact.

use serde::Deserialize;

use crate::base::rational::parse_rational;
use crate::system::System;
use crate::{Distribution, Error, Result};

/// An entry for each component.
#[derive(Deserialize)]
pub(crate) struct Probabilities(Vec<Entry>);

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
