//! Depolarizations, copolarity, realization and quasi-stable ideals.

use super::containers::Lists;
use super::convert::{rows, signed};
use super::guard::{Status, compute, guard};
use super::ideals::{Ideal, handle, handle_over};
use super::pointers::{In, New, Out, Owned};
use super::probabilities::Probabilities;
use crate::depolarization::{self as theory, Depolarization, PommaretBasis};
use crate::formats::IdealFile;
use crate::ideal::check_variable_count;
use crate::{Budget, Result};

/// What a `dp_depolarization` holds.
pub struct Order {
    pub depolarization: Depolarization,
    /// That of the original ideal: only over the same field are the Betti numbers the same.
    characteristic: u64,
}

impl Order {
    pub fn new(depolarization: Depolarization, characteristic: u64) -> Box<Self> {
        Box::new(Self { depolarization, characteristic })
    }
}

/// A C `bool` in an array, for which any byte is a valid value.
#[repr(transparent)]
pub struct Flag(u8);

/// The sets in the rows of a matrix.
fn sets_of(
    matrix: &In<Flag>,
    name: &str,
    count: usize,
    elements: usize,
) -> Result<Vec<Vec<usize>>> {
    check_variable_count(count.max(elements) as u64)?;
    let flags = matrix.array(name, count, elements)?;
    let members = |row: &[Flag]| (0..elements).filter(|&at| row[at].0 != 0).collect();
    Ok(rows(flags, count, elements).map(members).collect())
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarize(ideal: Ideal, budget: In<Budget>, out: New<Order>) -> Status {
    compute(&budget, out, |budget| {
        let file = ideal.file()?;
        Ok(Order::new(Depolarization::new(&file.ideal, budget)?, file.characteristic))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_recover(
    ideal: Ideal,
    depolarized: Ideal,
    budget: In<Budget>,
    out: New<Order>,
) -> Status {
    compute(&budget, out, |budget| {
        let file = ideal.file()?;
        let found = Depolarization::recover(&file.ideal, depolarized.ideal()?, budget)?;
        Ok(found.map(|found| Order::new(found, file.characteristic)))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_ideal(
    depolarization: In<Order>,
    out: New<IdealFile>,
) -> Status {
    guard(out, || {
        let order = depolarization.get("depolarization")?;
        Ok(handle_over(order.depolarization.ideal().clone(), order.characteristic))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_chains(depolarization: In<Order>, out: New<Lists>) -> Status {
    guard(out, || {
        let order = depolarization.get("depolarization")?;
        Ok(Lists::of_powers(order.depolarization.chains()?))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_probabilities(
    depolarization: In<Order>,
    components: In<Probabilities>,
    out: New<Probabilities>,
) -> Status {
    guard(out, || {
        let order = depolarization.get("depolarization")?;
        order.depolarization.distributions(components.get("components")?).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_free(depolarization: Owned<Order>) {
    depolarization.free();
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_copolar(
    first: Ideal,
    second: Ideal,
    budget: In<Budget>,
    out: New<Lists>,
) -> Status {
    compute(&budget, out, |budget| {
        let copolarity = theory::copolarity(first.ideal()?, second.ideal()?, budget)?;
        Ok(copolarity.map(|found| {
            Lists::of_powers(found.variables.into_iter().map(|(from, to)| [from, to]))
        }))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_realize(
    elements: usize,
    sets: In<Flag>,
    budget: In<Budget>,
    out: New<IdealFile>,
) -> Status {
    compute(&budget, out, |budget| {
        let sets = sets_of(&sets, "sets", elements, elements)?;
        Ok(theory::realize(&sets, budget)?.map(handle))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_ideal_of_collection(
    elements: usize,
    sets: In<Flag>,
    members: usize,
    collection: In<Flag>,
    budget: In<Budget>,
    out: New<IdealFile>,
) -> Status {
    compute(&budget, out, |budget| {
        let sets = sets_of(&sets, "sets", elements, elements)?;
        let collection = sets_of(&collection, "collection", members, elements)?;
        theory::ideal_of_collection(&sets, &collection, budget).map(handle)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_realize_chains(
    lengths: In<usize>,
    count: usize,
    budget: In<Budget>,
    squarefree: New<IdealFile>,
    zero_dimensional: New<IdealFile>,
) -> Status {
    compute(&budget, (squarefree, zero_dimensional), |budget| {
        let lengths = lengths.array("lengths", 1, count)?;
        Ok(match theory::realize_chains(lengths, budget)? {
            Some(found) => (Some(handle(found.ideal)), found.zero_dimensional.map(handle)),
            None => (None, None),
        })
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_quasi_stable_obstruction(
    ideal: Ideal,
    budget: In<Budget>,
    out: New<Lists>,
) -> Status {
    compute(&budget, out, |budget| {
        let found = theory::quasi_stable_obstruction(ideal.ideal()?, budget)?;
        Ok(found.map(|found| {
            Lists::of([[found.generator, found.later as usize, found.earlier as usize]])
        }))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_quasi_stable_order(
    ideal: Ideal,
    budget: In<Budget>,
    out: New<Lists>,
) -> Status {
    compute(&budget, out, |budget| {
        let found = theory::quasi_stable_order(ideal.ideal()?, budget)?;
        Ok(found.map(|order| Lists::of_words([order])))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_pommaret_basis(
    ideal: Ideal,
    budget: In<Budget>,
    monomials: New<Lists>,
    length: Out<i64>,
    regularity: Out<i64>,
) -> Status {
    compute(&budget, (monomials, length, regularity), |budget| {
        let basis = PommaretBasis::new(ideal.ideal()?, budget)?;
        Ok((
            Lists::of_monomials(basis.monomials(), ideal.ideal()?.variables().len()),
            signed(basis.projective_dimension()),
            signed(basis.regularity()),
        ))
    })
}
