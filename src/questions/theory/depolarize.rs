//! One depolarization: with the fewest variables, along given chains, or to a given ideal.

use super::Pair;
use super::elements::{Chains, Element};
use crate::depolarization::{Depolarization, SupportPoset};
use crate::questions::prelude::*;
use crate::questions::probabilities::Probabilities;
use crate::{BigRational, Distribution, Power};

/// The depolarization along `chains`, or else one with the fewest variables.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Depolarize {
    pub chains: Option<Chains>,
}

/// It serializes as its ideal, with the `chains`.
pub(crate) struct Depolarized {
    pub depolarization: Depolarization,
    /// That of the original ideal: only over the same field are the Betti numbers the same.
    pub characteristic: u64,
}

impl Question<IdealFile> for Depolarize {
    type Answer = Depolarized;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<Depolarized> {
        let depolarization = match &self.chains {
            Some(chains) => chains.depolarization(&SupportPoset::new(&file.ideal, budget)?, budget),
            None => Depolarization::new(&file.ideal, budget),
        }?;
        Ok(Depolarized { depolarization, characteristic: file.characteristic })
    }
}

/// The order of the first ideal that gives the second.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Recover {}

impl Question<Pair> for Recover {
    type Answer = Option<Depolarized>;

    fn answer(&self, [file, target]: &Pair, budget: &Budget) -> Result<Self::Answer> {
        let found = Depolarization::recover(&file.ideal, &target.ideal, budget)?;
        let characteristic = file.characteristic;
        Ok(found.map(|depolarization| Depolarized { depolarization, characteristic }))
    }
}

/// The probabilities of the states of a depolarization's variables, from those of the ideal's.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Transfer {
    order: Depolarize,
    probabilities: Probabilities,
}

impl Question<IdealFile> for Transfer {
    type Answer = Vec<Vec<Exact<BigRational>>>;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<Self::Answer> {
        let given = self.probabilities.read(file.ideal.variables().iter().map(String::as_str))?;
        let found = self.order.answer(file, budget)?.depolarization.distributions(&given)?;
        let states = |it: &Distribution| it.probabilities().iter().cloned().map(Exact).collect();
        Ok(found.iter().map(states).collect())
    }
}

impl Depolarized {
    /// The new ideal in its ring.
    pub fn file(&self) -> IdealFile {
        let ideal = self.depolarization.ideal().clone();
        IdealFile { characteristic: self.characteristic, ..ideal.into() }
    }

    /// Its JSON, unless the chains are too long to list.
    pub(super) fn fields(&self) -> Result<impl Serialize> {
        let variables = self.depolarization.original_variables();
        let named = |chain: Vec<Power>| {
            chain.into_iter().map(|element| Element::new(element, variables)).collect()
        };
        let chains: Vec<Vec<_>> = self.depolarization.chains()?.into_iter().map(named).collect();
        Ok(object! { #[serde(flatten)] file: self.file(), chains })
    }
}

impl Serialize for Depolarized {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        self.fields().map_err(serde::ser::Error::custom)?.serialize(serializer)
    }
}

impl Report for Depolarized {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        let file = self.file();
        let chains = self.depolarization.chain_descriptions();
        for (name, chain) in file.ideal.variables().iter().zip(chains) {
            writeln!(out, "-- {name}: {}", one_line(&chain))?;
        }
        file.write_text(out)
    }

    fn write_json(&self, out: &mut Exchange) -> Result<()> {
        out.json(&self.fields()?)
    }
}
