//! The mean time to failure of each level.

use super::level::{self, LevelValue};
use crate::questions::prelude::*;
use crate::system::law::Repairs;

/// A larger error gets a note: the result may not have 8 right digits.
pub(super) const PROMISED_ERROR: f64 = 5e-9;
/// Later digits are only the noise of the quadrature.
const DIGITS: usize = 12;

/// The mean time until the system falls below each level, with nothing repaired.
#[derive(Clone, Debug, Default, Deserialize, Args)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Mttf {
    /// Only the mean time until it falls below this level. By default, that for each level.
    #[arg(long)]
    pub level: Option<LevelValue>,
}

/// The answer to [`Mttf`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct MttfAnswer {
    /// Lowest first.
    pub levels: Vec<LevelMttf>,
    /// What was assumed, why a time is infinite, and which has fewer than 8 right digits.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// The mean time to failure of one level.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LevelMttf {
    /// The level.
    pub level: LevelValue,
    /// In the unit of the laws. It is infinite if the level may hold for ever.
    pub mttf: Number,
}

impl Question<System> for Mttf {
    type Answer = MttfAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<MttfAnswer> {
        if let Some(event) = system.non_coherent() {
            return Err(event.refusal("a mean time to failure"));
        }
        if !system.has_laws() {
            return Err(Error::input(
                "no component has a law of time, such as a rate, so there is no time to failure",
            ));
        }
        let means = level::scope(&self.level, system, budget)?.mean_times(budget)?;
        let mut notes = assumptions(system);
        if let Some(highest) = means.iter().rfind(|mean| mean.value.is_infinite()) {
            notes.push(format!(
                "level {} can be held by components that never leave their states, so its mean \
                 time is infinite",
                highest.level
            ));
        }
        let mut levels = Vec::new();
        for mean in means {
            if mean.relative_error > PROMISED_ERROR {
                notes.push(format!(
                    "the mean time of level {} has a relative error of up to {:.0e}",
                    mean.level, mean.relative_error
                ));
            }
            let mttf = Number::Rounded(without_noise(mean.value));
            levels.push(LevelMttf { level: LevelValue(mean.level), mttf });
        }
        Ok(MttfAnswer { levels, notes })
    }
}

fn assumptions(system: &System) -> Vec<String> {
    let mut notes = Vec::new();
    if let Some(tested) = system.component_with(|law| law.has_tests()) {
        let name = tested.name();
        notes.push(format!("nothing is repaired, though `{name}` is tested periodically"));
    } else if let Some(repaired) = system.component_with(|law| law.has_repair()) {
        notes.push(format!("nothing is repaired, though `{}` has a repair", repaired.name()));
    }
    notes.extend(system.note_on_fixed_probabilities());
    notes.extend(system.note_on_shares(Repairs::Off));
    notes
}

fn without_noise(value: f64) -> f64 {
    format!("{value:.places$e}", places = DIGITS - 1).parse().unwrap_or(value)
}

/// The mean time until the system falls below each level, with nothing repaired
#[derive(Args)]
#[command(after_help = example("mttf examples/cooling.toml"))]
#[command(mut_arg("mission_time", help("Not used: the mean is over all times")))]
pub(crate) struct MttfOptions {
    #[command(flatten)]
    request: Mttf,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    input: SystemInput,
}

impl Command for MttfOptions {
    fn run(self, out: &mut Exchange) -> Result<()> {
        if self.input.mission_time().is_some() {
            out.note("the mission time is not used: the mean is over all times");
        }
        let mut answer = self.request.answer(&self.input.over_time(out)?, out.budget)?;
        out.notes(answer.notes.drain(..));
        write_rows(&answer, &answer.levels, self.csv, out)
    }
}
