//! Systems: reading them, their components, and their performance over all levels.

use libc::c_char;

use super::containers::Numbers;
use super::convert::{item, level_or_all, time_or_none};
use super::guard::{Status, compute, guard};
use super::ideals::Ideal;
use super::pointers::{In, New, Out, Owned, Text};
use super::probabilities::Probabilities;
use crate::base::rational::to_float;
use crate::formats::Source;
use crate::questions::systems::{Intervals, LevelValue, Plot, Reliability};
use crate::questions::{Number, Question};
use crate::system::{System, distributions};
use crate::{Budget, Result};

fn system_of(
    source: Source,
    mission_time: f64,
    top_event: &Text,
    budget: &Budget,
) -> Result<Box<System>> {
    let mission_time = time_or_none(mission_time);
    let top_event = top_event.optional_text("top_event")?;
    source.with_fault_tree_options(mission_time, top_event).system(budget).map(Box::new)
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_parse(
    text: Text,
    mission_time: f64,
    top_event: Text,
    budget: In<Budget>,
    out: New<System>,
) -> Status {
    compute(&budget, out, |budget| {
        let source = Source::from_text(text.text("text")?);
        system_of(source, mission_time, &top_event, budget)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_read(
    path: Text,
    mission_time: f64,
    top_event: Text,
    budget: In<Budget>,
    out: New<System>,
) -> Status {
    compute(&budget, out, |budget| {
        let source = Source::from_path(path.text("path")?, budget)?;
        system_of(source, mission_time, &top_event, budget)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_read_files(
    count: usize,
    paths: In<Text>,
    mission_time: f64,
    top_event: Text,
    budget: In<Budget>,
    out: New<System>,
) -> Status {
    compute(&budget, out, |budget| {
        let mut sources = Vec::new();
        for path in paths.array("paths", count, 1)? {
            sources.push(Source::from_path(path.text("paths")?, budget)?);
        }
        system_of(Source::joined(sources)?, mission_time, &top_event, budget)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_from_ideal(ideal: Ideal, out: New<System>) -> Status {
    guard(out, || ideal.file()?.clone().into_system().map(Box::new))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_with_probabilities(
    system: In<System>,
    components: In<Probabilities>,
    out: New<System>,
) -> Status {
    guard(out, || {
        let system = system.get("system")?.clone();
        system.with_distributions(components.get("components")?).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_probabilities(system: In<System>, out: New<Probabilities>) -> Status {
    guard(out, || {
        let must_be_exact = false;
        distributions(system.get("system")?.components(), must_be_exact).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_size(system: In<System>, components: Out<usize>) -> Status {
    guard(components, || Ok(system.get("system")?.components().len()))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_component(
    system: In<System>,
    index: usize,
    name: New<c_char>,
    top_state: Out<u32>,
) -> Status {
    guard((name, top_state), || {
        let component = item(system.get("system")?.components(), index)?;
        Ok((component.name().to_owned(), component.top_state()))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_notes(system: In<System>, out: New<c_char>) -> Status {
    guard(out, || Ok(system.get("system")?.notes().join("\n")))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_performance(
    system: In<System>,
    exact: bool,
    budget: In<Budget>,
    levels: New<Numbers>,
    probabilities: New<Numbers>,
    mean: New<Numbers>,
) -> Status {
    compute(&budget, (levels, probabilities, mean), |budget| {
        let request = Reliability { level: None, exact };
        let answer = request.answer(system.get("system")?, budget)?;
        let mut levels = Vec::new();
        let mut probabilities = Vec::new();
        for row in answer.levels {
            let LevelValue(level) = row.level;
            levels.push(if exact {
                Number::Exact(level)
            } else {
                Number::Rounded(to_float(&level))
            });
            probabilities.extend([row.reliability, row.unreliability]);
            probabilities.extend(row.probability);
        }
        Ok((Numbers::of(levels), Numbers::of(probabilities), Numbers::of(answer.expected_level)))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_intervals(
    system: In<System>,
    level: Text,
    seconds: f64,
    budget: In<Budget>,
    levels: New<Numbers>,
    bounds: New<Numbers>,
) -> Status {
    compute(&budget, (levels, bounds), |budget| {
        let level = level_or_all(&level)?;
        let answer = Intervals { level, seconds }.answer(system.get("system")?, budget)?;
        let mut levels = Vec::new();
        let mut bounds = Vec::new();
        for row in answer.levels {
            levels.push(Number::Exact(row.level.0));
            bounds.extend([row.lower, row.upper, row.unreliability_lower, row.unreliability_upper]);
        }
        Ok((Numbers::of(levels), Numbers::of(bounds)))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_plot(
    system: In<System>,
    budget: In<Budget>,
    out: New<c_char>,
) -> Status {
    compute(&budget, out, |budget| {
        Ok(Plot::default().answer(system.get("system")?, budget)?.picture)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_free(system: Owned<System>) {
    system.free();
}
