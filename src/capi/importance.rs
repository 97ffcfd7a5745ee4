//! The importance measures of a level.

use libc::{c_char, c_int};

use super::convert::{callback, go_on};
use super::guard::{Status, compute};
use super::pointers::{Context, In, New};
use crate::reliability::{Measure, Ranking};
use crate::system::Level;
use crate::{Budget, Error, Result};

pub const DP_BIRNBAUM: c_int = 1;
pub const DP_CRITICALITY: c_int = 2;
pub const DP_DIAGNOSIS: c_int = 4;
pub const DP_FUSSELL_VESELY: c_int = 8;
pub const DP_RISK_ACHIEVEMENT_WORTH: c_int = 16;
pub const DP_RISK_REDUCTION_WORTH: c_int = 32;

const FLAGS: [(c_int, Measure); 6] = [
    (DP_BIRNBAUM, Measure::Birnbaum),
    (DP_CRITICALITY, Measure::Criticality),
    (DP_DIAGNOSIS, Measure::Diagnosis),
    (DP_FUSSELL_VESELY, Measure::FussellVesely),
    (DP_RISK_ACHIEVEMENT_WORTH, Measure::RiskAchievementWorth),
    (DP_RISK_REDUCTION_WORTH, Measure::RiskReductionWorth),
];
const ALL_FLAGS: c_int = (1 << FLAGS.len()) - 1;

type ImportanceVisitor = Option<extern "C" fn(Context, *const dp_importance) -> c_int>;

#[repr(C)]
pub struct dp_importance {
    pub component: usize,
    pub state: u32,
    pub birnbaum: f64,
    pub criticality: f64,
    pub diagnosis: f64,
    pub fussell_vesely: f64,
    pub risk_achievement_worth: f64,
    pub risk_reduction_worth: f64,
}

fn measures_of(flags: c_int) -> Result<Vec<Measure>> {
    if !(1..=ALL_FLAGS).contains(&flags) {
        return Err(Error::input(format!("{flags} is not a sum of measures")));
    }
    let chosen = FLAGS.into_iter().filter(|(flag, _)| flags & flag != 0);
    Ok(chosen.map(|(_, measure)| measure).collect())
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_importance(
    level: In<Level>,
    visit: ImportanceVisitor,
    context: Context,
    budget: In<Budget>,
) -> Status {
    compute(&budget, (), |budget| {
        visit_rows(&level, |level| level.patient_ranking(budget), visit, context)?;
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_importance_by(
    level: In<Level>,
    measures: c_int,
    visit: ImportanceVisitor,
    context: Context,
    budget: In<Budget>,
) -> Status {
    compute(&budget, (), |budget| {
        let chosen = measures_of(measures)?;
        visit_rows(&level, |level| level.ranking(Some(&chosen), None, budget), visit, context)?;
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_importance_highest(
    level: In<Level>,
    measures: c_int,
    count: usize,
    visit: ImportanceVisitor,
    context: Context,
    budget: In<Budget>,
    notes: New<c_char>,
) -> Status {
    compute(&budget, notes, |budget| {
        let chosen = if measures == 0 { None } else { Some(measures_of(measures)?) };
        let rank = |level: &Level| level.ranking(chosen.as_deref(), Some(count), budget);
        Ok(visit_rows(&level, rank, visit, context)?.join("\n"))
    })
}

/// Returns the notes on what was left out.
fn visit_rows(
    level: &In<Level>,
    rank: impl FnOnce(&Level) -> Result<Ranking>,
    visit: ImportanceVisitor,
    context: Context,
) -> Result<Vec<String>> {
    let visit = callback(visit)?;
    let ranking = rank(level.get("level")?)?;
    for row in &ranking.rows {
        let value =
            |measure| if ranking.measures.contains(&measure) { row.get(measure) } else { f64::NAN };
        let importance = dp_importance {
            component: row.component,
            state: row.state,
            birnbaum: value(Measure::Birnbaum),
            criticality: value(Measure::Criticality),
            diagnosis: value(Measure::Diagnosis),
            fussell_vesely: value(Measure::FussellVesely),
            risk_achievement_worth: value(Measure::RiskAchievementWorth),
            risk_reduction_worth: value(Measure::RiskReductionWorth),
        };
        go_on(visit(context, &importance))?;
    }
    Ok(ranking.notes)
}
