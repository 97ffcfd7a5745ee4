//! Systems over time: at a mission time, their availability, mean time to failure, and curves.

use libc::c_char;

use super::containers::Numbers;
use super::convert::{level_or_all, limit, time_or_none};
use super::guard::{Status, compute};
use super::pointers::{In, New, Text};
use crate::base::rational::to_float;
use crate::questions::systems::{Availability, Curves, Mttf, Plot};
use crate::questions::{Number, Question};
use crate::system::System;
use crate::{Budget, Result};

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_at_mission_time(
    system: In<System>,
    mission_time: f64,
    budget: In<Budget>,
    out: New<System>,
) -> Status {
    compute(&budget, out, |budget| {
        system.get("system")?.at_mission_time(mission_time, budget).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_availability(
    system: In<System>,
    level: Text,
    mission_time: f64,
    budget: In<Budget>,
    levels: New<Numbers>,
    probabilities: New<Numbers>,
    notes: New<c_char>,
) -> Status {
    compute(&budget, (levels, probabilities, notes), |budget| {
        let request = Availability {
            level: level_or_all(&level)?,
            mission_time: time_or_none(mission_time),
            ..Availability::default()
        };
        let answer = request.answer(system.get("system")?, budget)?;
        let levels = answer.levels.iter().map(|row| Number::Exact(row.level.0.clone()));
        let probabilities =
            answer.levels.iter().flat_map(|row| [row.availability, row.unavailability]);
        Ok((Numbers::of(levels), Numbers::of(probabilities), answer.notes.join("\n")))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_mttf(
    system: In<System>,
    level: Text,
    budget: In<Budget>,
    levels: New<Numbers>,
    times: New<Numbers>,
    notes: New<c_char>,
) -> Status {
    compute(&budget, (levels, times, notes), |budget| {
        let answer = Mttf { level: level_or_all(&level)? }.answer(system.get("system")?, budget)?;
        let levels = answer.levels.iter().map(|row| Number::Exact(row.level.0.clone()));
        let times = answer.levels.iter().map(|row| row.mttf.clone());
        Ok((Numbers::of(levels), Numbers::of(times), answer.notes.join("\n")))
    })
}

fn curves(level: &Text, mission_time: f64, availability: bool, points: usize) -> Result<Curves> {
    Ok(Curves {
        level: level_or_all(level)?,
        mission_time: time_or_none(mission_time),
        availability,
        points: limit(points),
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_curves(
    system: In<System>,
    level: Text,
    mission_time: f64,
    availability: bool,
    points: usize,
    budget: In<Budget>,
    numbers: New<Numbers>,
    notes: New<c_char>,
) -> Status {
    compute(&budget, (numbers, notes), |budget| {
        let request = curves(&level, mission_time, availability, points)?;
        let answer = request.answer(system.get("system")?, budget)?;
        let mut numbers = Vec::new();
        for point in answer.points() {
            let level = to_float(&point.level.0);
            let row = [point.at, level, point.chance.reliability, point.chance.unreliability];
            budget.reserve(&mut numbers, row.len())?;
            numbers.extend(row);
        }
        budget.require::<Number>(numbers.len())?;
        Ok((Numbers::of(numbers), answer.notes.join("\n")))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_plot_curves(
    system: In<System>,
    level: Text,
    mission_time: f64,
    availability: bool,
    points: usize,
    logarithmic: bool,
    budget: In<Budget>,
    svg: New<c_char>,
    notes: New<c_char>,
) -> Status {
    compute(&budget, (svg, notes), |budget| {
        let curves = curves(&level, mission_time, availability, points)?;
        let answer = Plot { curves, logarithmic, ..Plot::default() }
            .answer(system.get("system")?, budget)?;
        Ok((answer.picture, answer.notes.join("\n")))
    })
}
