//! The availability of each level: at a moment, on average, or in the long run with its outages.

use super::demand::{DemandInput, LossOfLoadAnswer};
use super::level::{self, LevelValue};
use super::mttf::PROMISED_ERROR;
use crate::questions::prelude::*;
use crate::reliability::{LevelCurve, Scope};
use crate::system::law::check_time;
use crate::system::{Moment, NO_LAWS};
use crate::{BigRational, Chance};

/// Those of IEC 61508 for low demand, each with the least mean unavailability that lies in it.
const BANDS: [(f64, &str); 5] =
    [(1e-1, "none"), (1e-2, "SIL 1"), (1e-3, "SIL 2"), (1e-4, "SIL 3"), (1e-5, "SIL 4")];
const BEST_BAND: &str = "better than SIL 4";
/// A mean that is this close to the end of a band differs from it only by rounding.
const ROUNDING: f64 = 1e-12;

/// The probability that the system is at each level or above, where every component has a repair
/// of its own.
#[derive(Clone, Debug, Default, Deserialize, Args)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Availability {
    /// Only the availability of this level or above. By default, that of each level.
    #[arg(long)]
    pub level: Option<LevelValue>,
    /// By default, the long run.
    #[arg(skip)]
    #[serde(deserialize_with = "Real::optional")]
    pub mission_time: Option<f64>,
    /// The mean from 0 to the mission time, and the peak of the unavailability.
    #[arg(long, requires = "mission_time")]
    pub average: bool,
    /// Whether an answer for the long run has the [`Outages`] too.
    #[arg(skip = true)]
    pub outages: bool,
}

/// The answer to [`Availability`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct AvailabilityAnswer {
    /// Lowest first.
    pub levels: Vec<LevelAvailability>,
    /// What the user may not expect.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// The availability of one level.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LevelAvailability {
    /// The level.
    pub level: LevelValue,
    /// The probability of this level or a higher one.
    pub availability: f64,
    /// The probability of a lower level.
    pub unavailability: f64,
    /// Only in the long run.
    #[serde(flatten)]
    pub outages: Option<Outages>,
    /// Only beside the means over a mission.
    #[serde(flatten)]
    pub mission: Option<OverMission>,
}

/// What goes with a mean unavailability.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct OverMission {
    /// The highest unavailability.
    pub peak: f64,
    /// The band of IEC 61508 for low demand in which the mean lies: `SIL 1` to `SIL 4`, `none` or
    /// `better than SIL 4`.
    pub band: &'static str,
}

/// The times that the system spends below a level.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Outages {
    /// How many begin in a unit of time.
    pub frequency: f64,
    /// The mean time from the end of one to the start of the next.
    pub mean_up_time: Number,
    /// The mean length of one.
    pub mean_down_time: Number,
}

impl Question<System> for Availability {
    type Answer = AvailabilityAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<AvailabilityAnswer> {
        if self.average {
            return self.averaged(system, budget);
        }
        let moment = Moment::with_repairs(self.mission_time)?;
        let scope = level::scope(&self.level, system, budget)?;
        let row = |curve: LevelCurve| LevelAvailability::new(curve.level, curve.chances[0]);
        let mut answer = AvailabilityAnswer {
            levels: scope.at_moments(&[moment], budget)?.into_iter().map(row).collect(),
            notes: system.notes_at(moment),
        };
        if self.outages && self.mission_time.is_none() && system.has_laws() {
            answer.add_outages(&scope, budget)?;
        }
        Ok(answer)
    }
}

impl Availability {
    fn averaged(&self, system: &System, budget: &Budget) -> Result<AvailabilityAnswer> {
        let Some(end) = self.mission_time.map(check_time).transpose()?.filter(|&end| end > 0.0)
        else {
            return Err(Error::input("an average needs a mission time above 0"));
        };
        let averages = level::scope(&self.level, system, budget)?.averages(end, budget)?;
        let mut notes = Vec::from_iter((!system.has_laws()).then(|| NO_LAWS.to_owned()));
        let error = averages.iter().map(|average| average.relative_error).fold(0.0, f64::max);
        if error > PROMISED_ERROR {
            notes.push(format!("the means and peaks have a relative error of up to {error:.0e}"));
        }
        let mut levels = Vec::new();
        for average in averages {
            let mission =
                OverMission { peak: average.peak, band: band(average.mean.unreliability) };
            let row = LevelAvailability::new(average.level, average.mean);
            levels.push(LevelAvailability { mission: Some(mission), ..row });
        }
        Ok(AvailabilityAnswer { levels, notes })
    }
}

fn band(unavailability: f64) -> &'static str {
    let found = BANDS.iter().find(|(least, _)| unavailability >= least * (1.0 - ROUNDING));
    found.map_or(BEST_BAND, |(_, name)| name)
}

impl LevelAvailability {
    fn new(level: BigRational, chance: Chance<f64>) -> Self {
        Self {
            level: LevelValue(level),
            availability: chance.reliability,
            unavailability: chance.unreliability,
            outages: None,
            mission: None,
        }
    }
}

impl AvailabilityAnswer {
    /// The availability stands without them, so what keeps them out is only a note.
    fn add_outages(&mut self, scope: &Scope, budget: &Budget) -> Result<()> {
        let steady = match scope.system.steady_state(budget)? {
            Ok(steady) => steady,
            Err(component) => {
                self.notes.push(format!(
                    "the outages are left out, as the law of `{}` has no constant rate of repair",
                    component.name()
                ));
                return Ok(());
            }
        };
        let Some(frequencies) = budget.or_fall_back(scope.frequencies(&steady, budget))? else {
            self.notes.push("the outages are left out, as they need too much memory".to_owned());
            return Ok(());
        };
        self.notes.extend(scope.system.note_on_fixed_probabilities());
        for (row, frequency) in self.levels.iter_mut().zip(frequencies) {
            row.outages = Some(Outages {
                frequency,
                mean_up_time: Number::Rounded(row.availability / frequency),
                mean_down_time: Number::Rounded(row.unavailability / frequency),
            });
        }
        Ok(())
    }
}

/// The availability of each level, with repairs: at a time, on average, or in the long run
#[derive(Args)]
#[command(after_help = example("availability examples/cooling.toml"))]
#[command(mut_arg(
    "mission_time",
    help("The availability at this time [default: in the long run]")
))]
pub(crate) struct AvailabilityOptions {
    #[command(flatten)]
    request: Availability,
    #[command(flatten)]
    demand: DemandInput,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    input: SystemInput,
}

impl Command for AvailabilityOptions {
    fn run(self, out: &mut Exchange) -> Result<()> {
        let request = Availability { mission_time: self.input.mission_time(), ..self.request };
        let system = self.input.over_time(out)?;
        let loads = self.demand.loads(out)?;
        let mut answer = request.answer(&system, out.budget)?;
        out.notes(answer.notes.drain(..));
        if let Some(loads) = loads {
            let levels = answer.levels.iter().map(|row| (&row.level.0, row.unavailability));
            let demand = LossOfLoadAnswer::new(&Vec::from_iter(levels), &loads, out.budget)?;
            return demand.write(&answer, self.csv, out);
        }
        write_rows(&answer, &answer.levels, self.csv, out)?;
        if request.average && out.is_plain() {
            writeln!(out, "band: that of IEC 61508 for low demand, by the mean unavailability")?;
        }
        Ok(())
    }
}
