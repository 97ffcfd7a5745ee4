//! Systems and their levels.

use libc::{c_char, c_int};
use num_rational::BigRational;

use super::basics::{Lists, Numbers};
use super::ideals::{Ideal, handle};
use super::pointers::{Context, In, Out, Owned};
use super::probabilities::Probabilities;
use super::resolutions::method_of;
use super::{New, Status, Text, callback, compute, go_on, guard, item, limit};
use crate::formats::{self, IdealFile, Source, parse_number};
use crate::reliability::OneSided;
use crate::resolution::Method;
use crate::system::{Level, StateSets, System};
use crate::{Budget, Polynomial, Probability, Result};

type ImportanceVisitor = Option<extern "C" fn(Context, *const dp_importance) -> c_int>;
type ThreeLists = (Box<Numbers>, Box<Numbers>, Box<Numbers>);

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

fn system_of(
    source: Source,
    mission_time: f64,
    top_event: &Text,
    budget: &Budget,
) -> Result<Box<System>> {
    let mission_time = if mission_time < 0.0 { None } else { Some(mission_time) };
    source
        .with_fault_tree_options(mission_time, top_event.optional_text("top_event")?)
        .system(budget)
        .map(Box::new)
}

fn performance<T: Probability>(system: &System, budget: &Budget) -> Result<ThreeLists> {
    let found = system.performance::<T>(budget)?;
    let levels = Numbers::of(found.levels.iter().map(|row| row.level.clone()));
    Ok((
        levels,
        Numbers::of(
            found
                .levels
                .into_iter()
                .flat_map(|row| [row.reliability, row.unreliability, row.probability]),
        ),
        Numbers::of([found.expected_level]),
    ))
}

fn chance<T: Probability>(level: &Level, budget: &Budget) -> Result<Box<Numbers>> {
    level.chance::<T>(budget).map(|chance| Numbers::of([chance.reliability, chance.unreliability]))
}

fn bounds<T: Probability>(
    level: &Level,
    method: Method,
    depth: Option<usize>,
    budget: &Budget,
) -> Result<ThreeLists> {
    let values = |side: OneSided<T>| {
        [side.best, side.product]
            .into_iter()
            .chain(side.truncations.into_iter().map(|truncation| truncation.value))
    };
    let (found, side) = (level.bounds::<T>(method, depth, budget)?, |side: Option<OneSided<T>>| {
        Numbers::of(side.into_iter().flat_map(values))
    });
    Ok((Numbers::of([found.lower, found.upper]), side(found.paths), side(found.cuts)))
}

fn sets(level: &In<Level>, cuts: bool, budget: &Budget) -> Result<StateSets> {
    level.get("level").and_then(|level| if cuts { level.cuts(budget) } else { level.paths(budget) })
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
        system_of(Source::from_text(text.text("text")?), mission_time, &top_event, budget)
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
        system_of(Source::from_path(path.text("path")?, budget)?, mission_time, &top_event, budget)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_from_ideal(ideal: Ideal, out: New<System>) -> Status {
    guard(out, || ideal.get("ideal")?.clone().into_system().map(Box::new))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_with_probabilities(
    system: In<System>,
    components: In<Probabilities>,
    out: New<System>,
) -> Status {
    guard(out, || {
        system
            .get("system")?
            .clone()
            .with_distributions(components.get("components")?)
            .map(Box::new)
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
        item(system.get("system")?.components(), index)
            .map(|component| (component.name().to_owned(), component.top_state()))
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
    let performance = if exact { performance::<BigRational> } else { performance::<f64> };
    compute(&budget, (levels, probabilities, mean), |budget| {
        performance(system.get("system")?, budget)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_plot(
    system: In<System>,
    budget: In<Budget>,
    out: New<c_char>,
) -> Status {
    compute(&budget, out, |budget| formats::plot(system.get("system")?, budget))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_free(system: Owned<System>) {
    system.free();
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_new(
    system: In<System>,
    level: Text,
    budget: In<Budget>,
    out: New<Level>,
) -> Status {
    compute(&budget, out, |budget| {
        system
            .get("system")?
            .level(level.optional_text("level")?.map(parse_number).transpose()?.as_ref(), budget)
            .map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_chance(
    level: In<Level>,
    exact: bool,
    budget: In<Budget>,
    out: New<Numbers>,
) -> Status {
    let chance = if exact { chance::<BigRational> } else { chance::<f64> };
    compute(&budget, out, |budget| chance(level.get("level")?, budget))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_ideal(
    level: In<Level>,
    budget: In<Budget>,
    out: New<IdealFile>,
) -> Status {
    compute(&budget, out, |budget| level.get("level")?.ideal(budget).map(handle))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_polynomial(
    level: In<Level>,
    budget: In<Budget>,
    out: New<Polynomial>,
) -> Status {
    compute(&budget, out, |budget| level.get("level")?.polynomial(budget).map(Box::new))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_free(level: Owned<Level>) {
    level.free();
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_count_sets(
    level: In<Level>,
    cuts: bool,
    max_order: usize,
    budget: In<Budget>,
    out: New<c_char>,
) -> Status {
    compute(&budget, out, |budget| {
        Ok(sets(&level, cuts, budget)?.count_up_to(limit(max_order), budget)?.to_string())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_sets(
    level: In<Level>,
    cuts: bool,
    max_order: usize,
    most: usize,
    budget: In<Budget>,
    out: New<Lists>,
) -> Status {
    compute(&budget, out, |budget| {
        let listed = sets(&level, cuts, budget)?.list(
            limit(max_order),
            limit(most).map(|most| most as u64),
            256,
            budget,
        )?;
        Ok(Lists::of(listed.into_iter().map(|set| {
            set.into_iter()
                .flat_map(|requirement| [requirement.component, requirement.state as usize])
        })))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_bounds(
    level: In<Level>,
    method: c_int,
    depth: usize,
    exact: bool,
    budget: In<Budget>,
    interval: New<Numbers>,
    from_paths: New<Numbers>,
    from_cuts: New<Numbers>,
) -> Status {
    let bounds = if exact { bounds::<BigRational> } else { bounds::<f64> };
    compute(&budget, (interval, from_paths, from_cuts), |budget| {
        let level = level.get("level")?;
        bounds(level, method_of(method, level.characteristic().get())?, limit(depth), budget)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_importance(
    level: In<Level>,
    visit: ImportanceVisitor,
    context: Context,
    budget: In<Budget>,
) -> Status {
    compute(&budget, (), |budget| {
        let visit = callback(visit)?;
        level.get("level")?.importance(budget)?.into_iter().try_for_each(|row| {
            let crate::reliability::Importance {
                component,
                state,
                birnbaum,
                criticality,
                diagnosis,
                fussell_vesely,
                risk_achievement_worth,
                risk_reduction_worth,
            } = row;
            go_on(visit(
                context,
                &dp_importance {
                    component,
                    state,
                    birnbaum,
                    criticality,
                    diagnosis,
                    fussell_vesely,
                    risk_achievement_worth,
                    risk_reduction_worth,
                },
            ))
        })
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_signature(
    level: In<Level>,
    budget: In<Budget>,
    out: New<Numbers>,
) -> Status {
    compute(&budget, out, |budget| level.get("level")?.signature(budget).map(Numbers::of))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_survival_signature(
    level: In<Level>,
    budget: In<Budget>,
    types: New<c_char>,
    working: New<Lists>,
    probabilities: New<Numbers>,
) -> Status {
    compute(&budget, (types, working, probabilities), |budget| {
        let signature = level.get("level")?.survival_signature(budget)?;
        let names: Vec<String> =
            signature.types.into_iter().map(|(name, _)| name.replace('\n', " ")).collect();
        let (working, probabilities): (Vec<_>, Vec<_>) = signature.survival.into_iter().unzip();
        Ok((names.join("\n"), Lists::of(working), Numbers::of(probabilities)))
    })
}
