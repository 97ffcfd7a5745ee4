//! The questions about one level of a system.

use libc::{c_char, c_int};
use num_rational::BigRational;

use super::containers::{Lists, Numbers};
use super::convert::{callback, go_on, limit, method_of};
use super::guard::{Status, compute, guard};
use super::ideals::handle;
use super::pointers::{Context, In, New, Owned, Text};
use crate::formats::{IdealFile, parse_number};
use crate::reliability::OneSided;
use crate::resolution::Method;
use crate::system::{Level, Requirement, StateSets, System};
use crate::{Budget, Polynomial, Probability, Result};

/// About what one listed path or cut takes in memory.
const BYTES_PER_SET: usize = 256;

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

fn chance<T: Probability>(level: &Level, budget: &Budget) -> Result<Box<Numbers>> {
    let chance = level.chance::<T>(budget)?;
    Ok(Numbers::of([chance.reliability, chance.unreliability]))
}

/// The best set, the product and the truncations; or nothing, if the side was out of reach.
fn one_side<T: Probability>(side: Option<OneSided<T>>) -> Box<Numbers> {
    let mut values = Vec::new();
    if let Some(side) = side {
        values.extend([side.best, side.product]);
        values.extend(side.truncations.into_iter().map(|truncation| truncation.value));
    }
    Numbers::of(values)
}

/// The outputs of `dp_level_bounds`, in their order.
fn bounds<T: Probability>(
    level: &Level,
    method: Method,
    depth: Option<usize>,
    budget: &Budget,
) -> Result<(Box<Numbers>, Box<Numbers>, Box<Numbers>)> {
    let found = level.bounds::<T>(method, depth, budget)?;
    Ok((Numbers::of([found.lower, found.upper]), one_side(found.paths), one_side(found.cuts)))
}

fn sets(level: &In<Level>, cuts: bool, budget: &Budget) -> Result<StateSets> {
    let level = level.get("level")?;
    if cuts { level.cuts(budget) } else { level.paths(budget) }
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
        let most = limit(most).map(|most| most as u64);
        let sets = sets(&level, cuts, budget)?;
        let listed = sets.list(limit(max_order), most, BYTES_PER_SET, budget)?;
        let entries = |Requirement { component, state }| [component, state as usize];
        Ok(Lists::of(listed.into_iter().map(|set| set.into_iter().flat_map(entries))))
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
        for row in level.get("level")?.importance(budget)? {
            let importance = dp_importance {
                component: row.component,
                state: row.state,
                birnbaum: row.birnbaum,
                criticality: row.criticality,
                diagnosis: row.diagnosis,
                fussell_vesely: row.fussell_vesely,
                risk_achievement_worth: row.risk_achievement_worth,
                risk_reduction_worth: row.risk_reduction_worth,
            };
            go_on(visit(context, &importance))?;
        }
        Ok(())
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
