//! The availability of each level, and its outages.

use super::level::{self, LevelValue};
use crate::questions::prelude::*;
use crate::reliability::{LevelCurve, Scope};
use crate::system::Moment;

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
        let moment = Moment::with_repairs(self.mission_time)?;
        let scope = level::scope(&self.level, system, budget)?;
        let row = |curve: LevelCurve| LevelAvailability {
            level: LevelValue(curve.level),
            availability: curve.chances[0].reliability,
            unavailability: curve.chances[0].unreliability,
            outages: None,
        };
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

/// The availability of each level, with repairs: at a mission time, or in the long run with its outages
#[derive(Args)]
#[command(after_help = example("availability examples/cooling.toml"))]
#[command(mut_arg(
    "mission_time",
    help("The availability at this time [default: in the long run]")
))]
pub(crate) struct AvailabilityOptions {
    #[command(flatten)]
    request: Availability,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    input: SystemInput,
}

impl Command for AvailabilityOptions {
    fn run(self, out: &mut Exchange) -> Result<()> {
        let request = Availability { mission_time: self.input.mission_time(), ..self.request };
        let mut answer = request.answer(&self.input.over_time(out)?, out.budget)?;
        out.notes(answer.notes.drain(..));
        write_rows(&answer, &answer.levels, self.csv, out)
    }
}
