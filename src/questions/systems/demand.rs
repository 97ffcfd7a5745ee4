//! How much of a varying load goes unserved.

use std::path::PathBuf;

use super::level::LevelValue;
use super::reliability::{Reliability, ReliabilityAnswer};
use crate::formats::Source;
use crate::questions::prelude::*;
use crate::reliability::unserved;
use crate::{BigRational, Probability};

/// How often, and by how much, the system's level is under a load that varies. For repairs, ask
/// about the system [with them](System::with_repairs).
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LossOfLoad {
    /// One for each period, in the unit of the levels.
    pub loads: Vec<LevelValue>,
    /// A table with a column `load` or `demand`, whose rows are further periods.
    pub file: Option<PathBuf>,
    /// In exact rationals.
    pub exact: bool,
}

/// The answer to [`LossOfLoad`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LossOfLoadAnswer {
    /// The mean chance that the level is under the load.
    pub loss_of_load_probability: Number,
    /// The sum of those chances, in periods.
    pub loss_of_load_expectation: Number,
    /// The sum of the mean amounts missing.
    pub expected_shortfall: Number,
    /// How many loads there are.
    pub periods: usize,
    /// What had to be assumed about the file.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

impl Question<System> for LossOfLoad {
    type Answer = LossOfLoadAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<LossOfLoadAnswer> {
        let mut notes = Vec::new();
        let mut loads: Vec<BigRational> = self.loads.iter().map(|load| load.0.clone()).collect();
        if let Some(load) = loads.iter().find(|&load| *load < BigRational::default()) {
            return Err(Error::input(format!("the load {load} is negative")));
        }
        if let Some(path) = &self.file {
            loads.extend(Source::from_path(path, budget)?.loads(&mut notes, budget)?);
        }
        if loads.is_empty() {
            return Err(Error::input("there are no loads"));
        }
        let levels = Reliability { level: None, exact: self.exact }.answer(system, budget)?;
        Ok(LossOfLoadAnswer { notes, ..levels.loss_of_load(&loads, budget)? })
    }
}

impl ReliabilityAnswer {
    /// It has all levels.
    pub(super) fn loss_of_load(
        &self,
        loads: &[BigRational],
        budget: &Budget,
    ) -> Result<LossOfLoadAnswer> {
        let exact = self.levels.iter().map(|row| match &row.unreliability {
            Number::Exact(chance) => Some((&row.level.0, chance.clone())),
            Number::Rounded(_) => None,
        });
        if let Some(levels) = exact.collect::<Option<Vec<_>>>() {
            return LossOfLoadAnswer::new(&levels, loads, budget);
        }
        let rounded = self.levels.iter().map(|row| (&row.level.0, row.unreliability.to_float()));
        LossOfLoadAnswer::new(&Vec::from_iter(rounded), loads, budget)
    }
}

impl LossOfLoadAnswer {
    /// From all levels, each with the chance of a lower one.
    pub(super) fn new<T: Probability>(
        levels: &[(&BigRational, T)],
        loads: &[BigRational],
        budget: &Budget,
    ) -> Result<Self> {
        let sums = unserved(levels, loads, budget)?;
        if !T::IS_EXACT && !sums.amount.to_float().is_finite() {
            return Err(Error::input("the loads and the levels are too large for floating point"));
        }
        let count = T::from_rational(&BigRational::from_integer(loads.len().into()));
        Ok(Self {
            loss_of_load_probability: (sums.periods.clone() / count).into(),
            loss_of_load_expectation: sums.periods.into(),
            expected_shortfall: sums.amount.into(),
            periods: loads.len(),
            notes: Vec::new(),
        })
    }

    /// JSON has it beside the `levels`. A table has it alone, as the levels may be thousands.
    pub(super) fn write(
        &self,
        levels: &impl Serialize,
        csv: bool,
        out: &mut Exchange,
    ) -> Result<()> {
        write_rows(&WithDemand { levels, demand: self }, [self], csv, out)
    }
}

#[derive(Serialize)]
struct WithDemand<'a, Levels> {
    #[serde(flatten)]
    levels: &'a Levels,
    demand: &'a LossOfLoadAnswer,
}

#[derive(Args)]
pub(super) struct DemandInput {
    /// How much of a load goes unserved: this table has a column `load`, and a row for each period
    #[arg(long, value_name = "CSV", conflicts_with = "level")]
    demand: Option<PathBuf>,
}

impl DemandInput {
    pub fn loads(&self, out: &mut Exchange) -> Result<Option<Vec<BigRational>>> {
        let Some(path) = &self.demand else { return Ok(None) };
        let mut notes = Vec::new();
        let loads = out.open(path)?.loads(&mut notes, out.budget)?;
        out.notes(notes);
        Ok(Some(loads))
    }
}
