//! Answers about systems on their way to Macaulay2.

use std::collections::BTreeMap;

use serde::Serialize;

use super::descriptions::Subject;
use super::reply::{BYTES_PER_ITEM, require_crossing};
use crate::formats::ideals::macaulay2::write::are_symbols;
use crate::questions::serialize::object;
use crate::questions::systems::{CurvesAnswer, LevelValue, LikeliestAnswer, SetsAnswer};
use crate::system::Requirement;
use crate::{Budget, Result};

const SETS: &str = "minimal paths or cuts";
const WORK_PER_POINT: usize = 300;

/// There can be millions of requirements, so each is a bare pair of a component and its state.
fn pairs(set: &[Requirement]) -> Vec<(usize, u32)> {
    set.iter().map(|requirement| (requirement.component, requirement.state)).collect()
}

pub(super) fn sets(answer: &SetsAnswer, budget: &Budget) -> Result<impl Serialize> {
    require_crossing(&answer.listed(), BYTES_PER_ITEM, SETS, budget)?;
    let sets = answer.list(BYTES_PER_ITEM, budget, pairs)?;
    Ok(object! { count: &answer.count, sets, notes: &answer.notes })
}

pub(super) fn likeliest(answer: &LikeliestAnswer, budget: &Budget) -> Result<impl Serialize> {
    require_crossing(&answer.sets.len().into(), BYTES_PER_ITEM, SETS, budget)?;
    Ok(object! {
        sets: Vec::from_iter(answer.sets.iter().map(|set| pairs(&set.requirements))),
        probabilities: Vec::from_iter(answer.sets.iter().map(|set| set.probability)),
        notes: &answer.notes,
    })
}

/// For each level, its points: the time or `p`, the probability, and its complement.
pub(super) fn curves(answer: &CurvesAnswer, budget: &Budget) -> Result<impl Serialize> {
    let mut by_level: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for point in answer.points() {
        budget.spend(WORK_PER_POINT)?;
        let numbers = [point.at, point.chance.reliability, point.chance.unreliability];
        by_level.entry(point.level.0).or_default().push(numbers);
    }
    let curves: Vec<_> =
        by_level.into_iter().map(|(level, points)| (LevelValue(level), points)).collect();
    Ok(object! { curves, notes: &answer.notes })
}

/// What the package keeps of a system, with whether its names can be those of a ring's variables.
pub(super) fn describe(subject: &Subject) -> impl Serialize {
    let components = subject.system.components();
    let names: Vec<_> = components.iter().map(|component| component.name().to_owned()).collect();
    object! {
        key: &subject.key,
        are_symbols: are_symbols(&names) && !names.iter().any(|name| name.contains('_')),
        names,
        labels: Vec::from_iter(components.iter().filter_map(|it| Some((it.name(), it.label()?)))),
        is_coherent: subject.system.non_coherent().is_none(),
        notes: subject.system.notes(),
    }
}
