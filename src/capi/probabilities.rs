//! The reliability of an ideal, for independent and for dependent components.

use libc::{c_char, c_int};

use super::containers::Numbers;
use super::convert::{callback, go_on, item, limit, method_of};
use super::guard::{Status, compute, guard};
use super::ideals::Ideal;
use super::pointers::{Context, In, New, Out, Owned, Text};
use crate::base::probability::check_component_count;
use crate::questions::systems::{LevelReliability, Reliability};
use crate::system::System;
use crate::{Budget, Distribution, Result, reliability};

pub type Probabilities = Vec<Distribution>;
type Joint = Option<extern "C" fn(Context, *const u32, *mut f64) -> c_int>;

fn add(components: &mut Owned<Probabilities>, distribution: Result<Distribution>) -> Result<()> {
    let components = components.get_mut("components")?;
    let index = components.len();
    let distribution =
        distribution.map_err(|error| error.within(format_args!("component {index}")))?;
    components.push(distribution);
    Ok(())
}

fn reliability_of(
    ideal: &Ideal,
    components: &In<Probabilities>,
    exact: bool,
    budget: &Budget,
) -> Result<LevelReliability> {
    let system = System::from_ideal(ideal.ideal()?.clone());
    let components = components.get("components")?;
    check_component_count(components, system.components().len())?;
    let level = system.with_distributions(components)?.level(None, budget)?;
    Reliability { level: None, exact }.of_level(&level, None, budget)
}

fn joint_of(joint: Joint, context: Context) -> Result<impl FnMut(&[u32]) -> Result<f64>> {
    let joint = callback(joint)?;
    Ok(move |states: &[u32]| {
        let mut probability = f64::NAN;
        go_on(joint(context, states.as_ptr(), &raw mut probability))?;
        Ok(probability)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_probabilities_new(out: New<Probabilities>) -> Status {
    guard(out, || Ok(Box::new(Vec::new())))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_probabilities_add(
    mut components: Owned<Probabilities>,
    states: In<f64>,
    count: usize,
) -> Status {
    guard((), || add(&mut components, Distribution::from_floats(states.array("states", 1, count)?)))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_probabilities_add_text(
    mut components: Owned<Probabilities>,
    states: Text,
) -> Status {
    guard((), || add(&mut components, Distribution::parse(states.text("states")?.split(','))))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_probabilities_size(components: In<Probabilities>, out: Out<usize>) -> Status {
    guard(out, || Ok(components.get("components")?.len()))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_probabilities_get(
    components: In<Probabilities>,
    index: usize,
    states: New<Numbers>,
) -> Status {
    guard(states, || {
        let distribution = item(components.get("components")?, index)?;
        Ok(Numbers::of(distribution.probabilities().iter().cloned()))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_probabilities_free(components: Owned<Probabilities>) {
    components.free();
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_reliability(
    ideal: Ideal,
    components: In<Probabilities>,
    budget: In<Budget>,
    works: Out<f64>,
    fails: Out<f64>,
) -> Status {
    compute(&budget, (works, fails), |budget| {
        let row = reliability_of(&ideal, &components, false, budget)?;
        Ok((row.reliability.to_float(), row.unreliability.to_float()))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_reliability_exact(
    ideal: Ideal,
    components: In<Probabilities>,
    budget: In<Budget>,
    works: New<c_char>,
    fails: New<c_char>,
) -> Status {
    compute(&budget, (works, fails), |budget| {
        let row = reliability_of(&ideal, &components, true, budget)?;
        Ok((row.reliability.text(), row.unreliability.text()))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_reliability_with(
    ideal: Ideal,
    joint: Joint,
    context: Context,
    budget: In<Budget>,
    out: Out<f64>,
) -> Status {
    compute(&budget, out, |budget| {
        reliability::reliability_with(ideal.ideal()?, joint_of(joint, context)?, budget)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_truncations_with(
    ideal: Ideal,
    method: c_int,
    depth: usize,
    joint: Joint,
    context: Context,
    budget: In<Budget>,
    out: New<Numbers>,
) -> Status {
    compute(&budget, out, |budget| {
        let file = ideal.file()?;
        let method = method_of(method, file.characteristic)?;
        let joint = joint_of(joint, context)?;
        let truncations =
            reliability::truncations_with(&file.ideal, method, limit(depth), joint, budget)?;
        Ok(Numbers::of(truncations.into_iter().map(|truncation| truncation.value)))
    })
}
