//! The questions about one level of a system.

use libc::{c_char, c_int};

use super::containers::{Lists, Numbers};
use super::convert::{kind_of, limit};
use super::guard::{Status, compute, guard};
use super::ideals::handle;
use super::pointers::{In, New, Out, Owned, Text};
use crate::formats::{IdealFile, parse_number};
use crate::questions::Number;
use crate::questions::systems::{
    Bounds, Likeliest, Polynomials, Reliability, SetKind, Sets, Signature, Survival,
};
use crate::system::{Component, Level, Requirement, System};
use crate::{Budget, Distribution, Error, Polynomial, Result};

/// About what one listed path or cut takes in memory.
const BYTES_PER_SET: usize = 256;

/// Cuts `states` into one distribution for each component.
fn distributions_of(
    components: &[Component],
    states: &[f64],
    budget: &Budget,
) -> Result<Vec<Distribution>> {
    check_state_count(components, states.len())?;
    let mut rest = states;
    let mut distributions = Vec::with_capacity(components.len());
    for component in components {
        let (own, later) = rest.split_at(state_count(component));
        rest = later;
        budget.spend(50 * own.len())?;
        let distribution = match own {
            // `from_floats` would take a lone number for the chance of state 1.
            [only] => {
                parse_number(&format!("{only:e}")).and_then(|only| Distribution::new(vec![only]))
            }
            _ => Distribution::from_floats(own),
        };
        let name = component.name();
        distributions
            .push(distribution.map_err(|error| error.within(format_args!("component `{name}`")))?);
    }
    Ok(distributions)
}

fn state_count(component: &Component) -> usize {
    component.top_state() as usize + 1
}

/// Checks that the components have `count` states in all, or else says where the numbers end.
fn check_state_count(components: &[Component], count: usize) -> Result<()> {
    let needed: usize = components.iter().map(state_count).sum();
    if count == needed {
        return Ok(());
    }
    let mut message = format!("`count` is {count}, but the components have {needed} states in all");
    let mut end = 0;
    for component in components {
        end += state_count(component);
        if end > count {
            message += &format!("; the numbers run out at component `{}`", component.name());
            break;
        }
    }
    if let Some(last) = components.last().filter(|_| count > needed) {
        message += &format!("; numbers are left after the last component, `{}`", last.name());
    }
    Err(Error::input(message))
}

/// The best set, the product and the truncations; or nothing, if the side was out of reach.
fn one_side(
    best: Option<Number>,
    product: Option<Number>,
    trivial_product: Number,
    truncations: Option<Vec<Number>>,
) -> Box<Numbers> {
    // A product that is out of reach keeps its place.
    let classical = best.map(|best| [best, product.unwrap_or(trivial_product)]);
    Numbers::of(classical.into_iter().flatten().chain(truncations.unwrap_or_default()))
}

fn sets_request(cuts: bool, max_order: usize) -> Sets {
    Sets { kind: set_kind(cuts), max_order: limit(max_order), ..Sets::default() }
}

fn set_kind(cuts: bool) -> SetKind {
    if cuts { SetKind::Cuts } else { SetKind::Paths }
}

/// Each set as component, state, component, state, ...
fn lists_of(sets: impl IntoIterator<Item = Vec<Requirement>>) -> Box<Lists> {
    let entries = |Requirement { component, state }| [component, state as usize];
    Lists::of(sets.into_iter().map(|set| set.into_iter().flat_map(entries)))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_new(
    system: In<System>,
    level: Text,
    budget: In<Budget>,
    out: New<Level>,
) -> Status {
    compute(&budget, out, |budget| {
        let system = system.get("system")?;
        let value = level.optional_text("level")?.map(parse_number).transpose()?;
        system.level(value.as_ref(), budget).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_value(level: In<Level>, out: New<c_char>) -> Status {
    guard(out, || Ok(level.get("level")?.value().to_string()))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_chance(
    level: In<Level>,
    exact: bool,
    budget: In<Budget>,
    out: New<Numbers>,
) -> Status {
    compute(&budget, out, |budget| {
        let row = Reliability { level: None, exact }.of_level(level.get("level")?, None, budget)?;
        Ok(Numbers::of([row.reliability, row.unreliability]))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_evaluate(
    level: In<Level>,
    states: In<f64>,
    count: usize,
    budget: In<Budget>,
    works: Out<f64>,
    fails: Out<f64>,
) -> Status {
    compute(&budget, (works, fails), |budget| {
        let level = level.get("level")?;
        let states = states.array("states", 1, count)?;
        let distributions = distributions_of(&level.components, states, budget)?;
        let row = Reliability::default().of_level(level, Some(distributions), budget)?;
        Ok((row.reliability.to_float(), row.unreliability.to_float()))
    })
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
    compute(&budget, out, |budget| {
        Ok(Box::new(Polynomials::of_level(level.get("level")?, budget)?.polynomial))
    })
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
        let answer = sets_request(cuts, max_order).of_level(level.get("level")?, budget)?;
        Ok(answer.count.0.to_string())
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
        let most = limit(most).map(|most| most as u64);
        let request = Sets { limit: most, ..sets_request(cuts, max_order) };
        let answer = request.of_level(level.get("level")?, budget)?;
        answer.list(BYTES_PER_SET, budget, <[_]>::to_vec).map(lists_of)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_likeliest_sets(
    level: In<Level>,
    cuts: bool,
    max_order: usize,
    most: usize,
    budget: In<Budget>,
    sets: New<Lists>,
    probabilities: New<Numbers>,
) -> Status {
    compute(&budget, (sets, probabilities), |budget| {
        let kind = set_kind(cuts);
        let request = Likeliest {
            kind,
            max_order: limit(max_order),
            limit: limit(most),
            ..Likeliest::default()
        };
        let found = request.of_level(level.get("level")?, budget)?.sets;
        let probabilities = Numbers::of(found.iter().map(|set| set.probability));
        Ok((lists_of(found.into_iter().map(|set| set.requirements)), probabilities))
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
    compute(&budget, (interval, from_paths, from_cuts), |budget| {
        let level = level.get("level")?;
        let request =
            Bounds { level: None, resolution: kind_of(method)?, depth: limit(depth), exact };
        let found = request.of_level(level, budget)?;
        let whole = |number: i32| {
            if exact {
                Number::Exact(crate::BigRational::from_integer(number.into()))
            } else {
                Number::Rounded(number.into())
            }
        };
        Ok((
            Numbers::of([found.lower, found.upper]),
            one_side(found.best_path, found.path_product, whole(1), found.truncations),
            one_side(found.best_cut, found.cut_product, whole(0), found.cut_truncations),
        ))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_level_signature(
    level: In<Level>,
    budget: In<Budget>,
    out: New<Numbers>,
) -> Status {
    compute(&budget, out, |budget| {
        let answer = Signature::of_level(level.get("level")?, budget)?;
        Ok(Numbers::of(answer.signature.into_iter().map(|chance| chance.0)))
    })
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
        let answer = Survival::of_level(level.get("level")?, budget)?;
        let names: Vec<String> = answer.types.iter().map(|name| name.replace('\n', " ")).collect();
        let rows = answer.survival.into_iter().map(|row| (row.working, row.probability.0));
        let (working, probabilities): (Vec<_>, Vec<_>) = rows.unzip();
        Ok((names.join("\n"), Lists::of(working), Numbers::of(probabilities)))
    })
}
