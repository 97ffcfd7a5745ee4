//! Requests about systems.
//!
//! The package asks about one level at a time, by default the lowest above failure. Only
//! `performance` is about them all.

use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use super::descriptions::Subject;
use super::products::{Products, Terms};
use super::reply::{BYTES_PER_ITEM, Reply};
use super::time;
use crate::formats::ideals::macaulay2::write::are_symbols;
use crate::questions::cache::Key;
use crate::questions::systems::{self, LevelValue};
use crate::questions::{Number, Question as _};
use crate::system::{Level, Requirement};
use crate::{Budget, Error, Probability, Result};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub(super) enum Question {
    Availability(time::Availability),
    Bounds(systems::Bounds),
    Chance(systems::Reliability),
    Count(systems::Sets),
    Curves(time::Curves),
    Importance(systems::Importance),
    Interval { level: Option<LevelValue>, milliseconds: u64 },
    Likeliest(systems::Likeliest),
    Mttf(systems::Mttf),
    Performance(systems::Reliability),
    Polynomial(systems::Polynomials),
    Sets(systems::Sets),
    Signature(systems::Signature),
    Survival(systems::Survival),
    Describe {},
    Ideal { level: Option<LevelValue> },
    Levels {},
    MissionTimeNotes {},
    Plot { curves: time::Curves, logarithmic: bool },
}

impl Question {
    pub fn answer(self, subject: &Subject, budget: &Budget) -> Result<Reply> {
        let system = &subject.system;
        let at = |level: &Option<LevelValue>| systems::one_level(level, system, budget);
        match self {
            Self::Availability(request) => request.answer(system, budget),
            Self::Bounds(request) => Reply::of(request.of_level(&at(&request.level)?, budget)?),
            Self::Chance(request) if request.exact => {
                chance::<BigRational>(&at(&request.level)?, budget)
            }
            Self::Chance(request) => chance::<f64>(&at(&request.level)?, budget),
            Self::Count(request) => Reply::of(request.answer(system, budget)?.count),
            Self::Curves(request) => request.numbers(system, budget),
            Self::Importance(request) => Reply::of(request.answer(system, budget)?),
            Self::Interval { level, milliseconds } => {
                let request = systems::Intervals { level, seconds: milliseconds as f64 / 1000.0 };
                Reply::of(request.answer(system, budget)?.levels.swap_remove(0))
            }
            Self::Likeliest(request) => likeliest(&request.answer(system, budget)?),
            Self::Mttf(request) => time::mttf(request, system, budget),
            Self::Performance(request) => {
                Reply::of(request.answer(system, budget).map_err(with_advice)?)
            }
            Self::Polynomial(request) => {
                let polynomial = at(&request.level)?.polynomial(budget)?;
                Reply::of(Terms::of(&polynomial, budget)?)
            }
            Self::Sets(request) => sets(&request.answer(system, budget)?, budget),
            Self::Signature(request) => Reply::of(request.answer(system, budget)?),
            Self::Survival(request) => Reply::of(request.answer(system, budget)?),
            Self::Describe {} => describe(subject),
            Self::Ideal { level } => {
                let level = at(&level)?;
                Reply::of(Products::of(level.ideal(budget)?.generators(), budget)?)
            }
            Self::Levels {} => {
                let levels = system.levels(budget)?;
                Reply::of(levels.iter().map(LevelValue::from).collect::<Vec<_>>())
            }
            Self::MissionTimeNotes {} => Reply::of(system.mission_time_notes()),
            Self::Plot { curves, logarithmic } => curves.picture(logarithmic, system, budget),
        }
    }
}

fn with_advice(error: Error) -> Error {
    error.with_advice_at_limit("reliabilityInterval gives proven bounds in a set time")
}

fn chance<T: Probability>(level: &Level, budget: &Budget) -> Result<Reply> {
    #[derive(Serialize)]
    struct Answer {
        reliability: Number,
        unreliability: Number,
    }
    let chance = level.chance::<T>(budget).map_err(with_advice)?;
    Reply::of(Answer {
        reliability: chance.reliability.into(),
        unreliability: chance.unreliability.into(),
    })
}

/// There can be millions of requirements, so each is a bare pair of a component and its state.
fn pairs(set: &[Requirement]) -> Vec<(usize, u32)> {
    set.iter().map(|requirement| (requirement.component, requirement.state)).collect()
}

fn sets(answer: &systems::SetsAnswer, budget: &Budget) -> Result<Reply> {
    Reply::of(answer.list(BYTES_PER_ITEM, budget, pairs)?)
}

fn likeliest(answer: &systems::LikeliestAnswer) -> Result<Reply> {
    #[derive(Serialize)]
    struct Answer {
        sets: Vec<Vec<(usize, u32)>>,
        probabilities: Vec<f64>,
    }
    Reply::of(Answer {
        sets: answer.sets.iter().map(|set| pairs(&set.requirements)).collect(),
        probabilities: answer.sets.iter().map(|set| set.probability).collect(),
    })
}

fn describe(subject: &Subject) -> Result<Reply> {
    #[derive(Serialize)]
    struct Answer<'a> {
        key: &'a Option<Key>,
        names: &'a [String],
        /// Whether the names can be those of a ring's variables.
        are_symbols: bool,
        notes: &'a [String],
    }
    let components = subject.system.components();
    let names: Vec<_> = components.iter().map(|component| component.name().to_owned()).collect();
    Reply::of(Answer {
        key: &subject.key,
        names: &names,
        are_symbols: are_symbols(&names) && !names.iter().any(|name| name.contains('_')),
        notes: subject.system.notes(),
    })
}
