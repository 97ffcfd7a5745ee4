//! The arguments of a request, taken one after another.

use std::time::Duration;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::unknown;
use crate::base::rational::{parse_rational, to_float};
use crate::formats::macaulay2::raw::parse_row;
use crate::formats::{Snapshot, Source};
use crate::resolution::{Characteristic, Method};
use crate::system::{Level, System};
use crate::{Budget, Distribution, Error, Grading, MonomialIdeal, Result};

pub(super) struct Arguments(std::vec::IntoIter<Value>);

#[derive(Deserialize)]
#[serde(untagged)]
enum Probabilities {
    Binary(String),
    States(Vec<String>),
}

impl Arguments {
    pub fn new(request: &str) -> Result<Self> {
        serde_json::from_str::<Vec<Value>>(request)
            .map(|values| Self(values.into_iter()))
            .map_err(|error| Error::input(error.to_string()))
    }

    pub fn next<T: DeserializeOwned>(&mut self) -> Result<T> {
        let describe = |error: serde_json::Error| {
            error
                .to_string()
                .replace("usize", "a natural number")
                .replace("u64", "a natural number")
                .replace("u32", "a natural number below 2^32")
        };
        serde_json::from_value(self.0.next().unwrap_or_default())
            .map_err(|error| Error::input(describe(error)))
    }

    pub fn budget(&mut self) -> Result<Budget> {
        let (milliseconds, mebibytes, threads): (Option<u64>, Option<u64>, Option<usize>) =
            self.next()?;
        Ok(Budget::with_limits(
            milliseconds.map(Duration::from_millis),
            mebibytes.map(|mebibytes| mebibytes.saturating_mul(1 << 20)),
            threads,
        ))
    }

    /// The variables' names, their names in the printed row, and the row.
    pub fn ideal(&mut self, budget: &Budget) -> Result<MonomialIdeal> {
        let (names, printed, row): (Vec<String>, Vec<String>, String) = self.next()?;
        if printed.len() != names.len() {
            return Err(Error::input("the two lists of names differ in length"));
        }
        MonomialIdeal::from_monomials(names, parse_row(&row, &printed, budget)?, budget)
    }

    pub fn grading(&mut self) -> Result<Grading> {
        self.next().and_then(|(rank, degrees)| Grading::new(rank, degrees))
    }

    pub fn characteristic(&mut self) -> Result<Characteristic> {
        self.next().and_then(Characteristic::new)
    }

    pub fn method(&mut self) -> Result<Method> {
        match (&*self.next::<String>()?, self.characteristic()?) {
            ("minimal", characteristic) => Ok(Method::Minimal(characteristic)),
            ("mayer-vietoris", _) => Ok(Method::MayerVietoris),
            ("taylor", _) => Ok(Method::Taylor),
            (other, _) => unknown(other),
        }
    }

    /// One for each of `names`.
    pub fn distributions(&mut self, names: &[String]) -> Result<Vec<Distribution>> {
        let entries: Vec<Probabilities> = self.next()?;
        if entries.len() != names.len() {
            return Err(Error::input(format!(
                "expected probabilities for each of the {} variables, but got {}",
                names.len(),
                entries.len()
            )));
        }
        let distribution = |entry: Probabilities| match entry {
            Probabilities::Binary(works) => Distribution::binary(parse_rational(&works)?),
            Probabilities::States(states) => Distribution::new(
                states.iter().map(|state| parse_rational(state)).collect::<Result<_>>()?,
            ),
        };
        entries
            .into_iter()
            .zip(names)
            .map(|(entry, name)| {
                distribution(entry).map_err(|error| error.within(format_args!("component {name}")))
            })
            .collect()
    }

    pub fn system(&mut self, budget: &Budget) -> Result<System> {
        match &*self.next::<String>()? {
            "ideal" => self.ideal(budget).map(System::from_ideal),
            "ideal and probabilities" => {
                let ideal = self.ideal(budget)?;
                let distributions = self.distributions(ideal.variables())?;
                System::from_ideal(ideal).with_distributions(&distributions)
            }
            // The user never saw this text, so its lines and columns would only confuse.
            "text" => Source::from_text(&self.next::<Value>()?.to_string())
                .system(budget)
                .map_err(crate::formats::without_location),
            "snapshot" => {
                let source = self.next::<Snapshot>()?.into_source();
                self.with_fault_tree_options(source)?.system(budget)
            }
            other => unknown(other),
        }
    }

    pub fn with_fault_tree_options(&mut self, source: Source) -> Result<Source> {
        let (mission_time, top_event): (Option<String>, Option<String>) = self.next()?;
        let mission_time = mission_time.as_deref().map(parse_rational).transpose()?;
        Ok(source
            .with_fault_tree_options(mission_time.as_ref().map(to_float), top_event.as_deref()))
    }

    pub fn level(&mut self, system: &System, budget: &Budget) -> Result<Level> {
        system.level(
            self.next::<Option<String>>()?
                .map(|level| parse_rational(&level))
                .transpose()?
                .as_ref(),
            budget,
        )
    }
}
