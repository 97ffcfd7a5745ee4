//! The importance measures of a level.

use libc::{c_char, c_int};

use super::convert::{callback, choices, go_on};
use super::guard::{Status, compute};
use super::pointers::{Context, In, New};
use crate::questions::systems::Importance;
use crate::reliability::Measure;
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

fn measures_of(sum: c_int) -> Result<Vec<Measure>> {
    match sum {
        0 => Err(Error::input("0 is not a sum of measures")),
        _ => choices(sum, &FLAGS, "measures"),
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_importance(
    level: In<Level>,
    visit: ImportanceVisitor,
    context: Context,
    budget: In<Budget>,
) -> Status {
    compute(&budget, (), |budget| {
        let request = Importance { is_patient: true, ..Importance::default() };
        visit_rows(&request, &level, visit, context, budget).map(drop)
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
        let request =
            Importance { measures: Some(measures_of(measures)?), ..Importance::default() };
        visit_rows(&request, &level, visit, context, budget).map(drop)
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
        let measures = if measures == 0 { None } else { Some(measures_of(measures)?) };
        let request = Importance { measures, highest: Some(count), ..Importance::default() };
        Ok(visit_rows(&request, &level, visit, context, budget)?.join("\n"))
    })
}

/// Returns the notes on what was left out.
fn visit_rows(
    request: &Importance,
    level: &In<Level>,
    visit: ImportanceVisitor,
    context: Context,
    budget: &Budget,
) -> Result<Vec<String>> {
    let visit = callback(visit)?;
    let answer = request.of_level(level.get("level")?, budget)?;
    for row in &answer.importance {
        let value = |wanted| {
            let found = row.measures.iter().find(|(measure, _)| *measure == wanted);
            found.map_or(f64::NAN, |&(_, value)| value)
        };
        let importance = dp_importance {
            component: row.index,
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
    Ok(answer.notes)
}
