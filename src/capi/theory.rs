//! Depolarizations, copolarity, realization and quasi-stable ideals.

use super::basics::Lists;
use super::ideals::{Ideal, handle};
use super::pointers::{In, Out, Owned};
use super::probabilities::Probabilities;
use super::resolutions::signed;
use super::{New, Status, compute, guard, rows};
use crate::depolarization::{self as theory, Depolarization, PommaretBasis};
use crate::formats::IdealFile;
use crate::ideal::check_variable_count;
use crate::{Budget, Power, Result};

pub fn flattened(elements: impl IntoIterator<Item = Power>) -> Vec<u32> {
    elements.into_iter().flat_map(|element| [element.variable, element.exponent]).collect()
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
    Ok(rows(matrix.array(name, count, elements)?, count, elements)
        .map(|row| (0..elements).filter(|&at| row[at].0 != 0).collect())
        .collect())
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarize(
    ideal: Ideal,
    budget: In<Budget>,
    out: New<Depolarization>,
) -> Status {
    compute(&budget, out, |budget| Depolarization::new(ideal.ideal()?, budget).map(Box::new))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_recover(
    ideal: Ideal,
    depolarized: Ideal,
    budget: In<Budget>,
    out: New<Depolarization>,
) -> Status {
    compute(&budget, out, |budget| {
        Ok(Depolarization::recover(ideal.ideal()?, depolarized.ideal()?, budget)?.map(Box::new))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_ideal(
    depolarization: In<Depolarization>,
    out: New<IdealFile>,
) -> Status {
    guard(out, || Ok(handle(depolarization.get("depolarization")?.ideal().clone())))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_chains(
    depolarization: In<Depolarization>,
    out: New<Lists>,
) -> Status {
    guard(out, || {
        Ok(Lists::of_words(
            depolarization.get("depolarization")?.chains()?.into_iter().map(flattened),
        ))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_probabilities(
    depolarization: In<Depolarization>,
    components: In<Probabilities>,
    out: New<Probabilities>,
) -> Status {
    guard(out, || {
        depolarization
            .get("depolarization")?
            .distributions(components.get("components")?)
            .map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_free(depolarization: Owned<Depolarization>) {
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
            Lists::of_words(found.variables.into_iter().map(|(from, to)| flattened([from, to])))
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
        Ok(theory::realize(&sets_of(&sets, "sets", elements, elements)?, budget)?.map(handle))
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
        theory::ideal_of_collection(
            &sets_of(&sets, "sets", elements, elements)?,
            &sets_of(&collection, "collection", members, elements)?,
            budget,
        )
        .map(handle)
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
        let found = theory::realize_chains(lengths.array("lengths", 1, count)?, budget)?;
        Ok(found.map_or((None, None), |found| {
            (Some(handle(found.ideal)), found.zero_dimensional.map(handle))
        }))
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
        Ok(theory::quasi_stable_order(ideal.ideal()?, budget)?
            .map(|order| Lists::of_words([order])))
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
