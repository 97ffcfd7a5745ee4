//! An interval around the reliability of each level, in a given time.

use std::time::Duration;

use super::level::LevelValue;
use crate::base::interval::Interval;
use crate::questions::prelude::*;

/// Proven bounds that narrow while time remains, for systems whose exact value may be out of reach.
///
/// A limit of the budget, or its cancellation, is no error: the answer is the best so far.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Intervals {
    /// By default, all. If the levels themselves are out of reach, those that the work has met.
    #[serde(default)]
    pub level: Option<LevelValue>,
    /// The time to take, unless the exact value comes sooner.
    #[serde(deserialize_with = "Real::read")]
    pub seconds: f64,
}

/// The answer to [`Intervals`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct IntervalsAnswer {
    /// Lowest first.
    pub levels: Vec<LevelInterval>,
}

/// The bounds on one level. They hold as floats, and also as their shortest decimals.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LevelInterval {
    /// The level.
    pub level: LevelValue,
    /// The reliability is at least this.
    pub lower: f64,
    /// The reliability is at most this.
    pub upper: f64,
    /// The unreliability is at least this.
    pub unreliability_lower: f64,
    /// The unreliability is at most this.
    pub unreliability_upper: f64,
}

impl Intervals {
    /// For all levels, within so many seconds.
    pub fn within(seconds: f64) -> Self {
        Self { level: None, seconds }
    }
}

impl Question<System> for Intervals {
    type Answer = IntervalsAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<IntervalsAnswer> {
        let span = Duration::try_from_secs_f64(self.seconds).map_err(|_| {
            Error::input(format!("{} is not a number of seconds to take", self.seconds))
        })?;
        let level = self.level.as_ref().map(|level| &level.0);
        let mut levels = Vec::new();
        for (level, enclosure) in system.enclosures(level, &budget.ending_in(span))? {
            let reliability = safe_to_print(enclosure.reliability);
            let unreliability = safe_to_print(enclosure.unreliability);
            levels.push(LevelInterval {
                level: LevelValue(level),
                lower: reliability.lower,
                upper: reliability.upper,
                unreliability_lower: unreliability.lower,
                unreliability_upper: unreliability.upper,
            });
        }
        Ok(IntervalsAnswer { levels })
    }
}

/// A float's shortest decimal may lie half a unit in the last place to either side of it.
fn safe_to_print(interval: Interval) -> Interval {
    let is_whole = |end: f64| end == 0.0 || end == 1.0;
    let Interval { lower, upper } = interval;
    Interval {
        lower: if is_whole(lower) { lower } else { lower.next_down() },
        upper: if is_whole(upper) { upper } else { upper.next_up() },
    }
}

impl Report for IntervalsAnswer {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        for row in &self.levels {
            // Fewer digits would have to be rounded outwards.
            writeln!(out, "level {}", json!(row.level))?;
            writeln!(out, "  reliability    from {:?} to {:?}", row.lower, row.upper)?;
            let lower = row.unreliability_lower;
            let upper = row.unreliability_upper;
            writeln!(out, "  unreliability  from {lower:?} to {upper:?}")?;
        }
        Ok(())
    }
}
