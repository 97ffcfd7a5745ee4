//! Depolarizations, copolarity, realization and quasi-stable ideals.

use super::containers::Lists;
use super::convert::{rows, signed};
use super::guard::{Status, compute, guard};
use super::ideals::Ideal;
use super::pointers::{In, New, Out, Owned};
use super::probabilities::Probabilities;
use crate::formats::IdealFile;
use crate::ideal::check_variable_count;
use crate::questions::Question;
use crate::questions::theory::{
    Copolar, Depolarize, Depolarized, Obstruct, Pair, Pommaret, QuasiStableOrder, Realize, Recover,
};
use crate::{Budget, Result};

pub fn pair(first: &Ideal, second: &Ideal) -> Result<Pair> {
    Ok([first.file()?.clone(), second.file()?.clone()])
}

fn squarefree(request: &Realize, budget: &Budget) -> Result<Option<Box<IdealFile>>> {
    Ok(request.answer(&(), budget)?.map(|found| Box::new(found.squarefree)))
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
pub extern "C" fn dp_depolarize(ideal: Ideal, budget: In<Budget>, out: New<Depolarized>) -> Status {
    compute(&budget, out, |budget| {
        Depolarize::default().answer(ideal.file()?, budget).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_recover(
    ideal: Ideal,
    depolarized: Ideal,
    budget: In<Budget>,
    out: New<Depolarized>,
) -> Status {
    compute(&budget, out, |budget| {
        Ok(Recover {}.answer(&pair(&ideal, &depolarized)?, budget)?.map(Box::new))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_ideal(
    depolarization: In<Depolarized>,
    out: New<IdealFile>,
) -> Status {
    guard(out, || Ok(Box::new(depolarization.get("depolarization")?.file())))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_chains(
    depolarization: In<Depolarized>,
    out: New<Lists>,
) -> Status {
    guard(out, || {
        let order = depolarization.get("depolarization")?;
        Ok(Lists::of_powers(order.depolarization.chains()?))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_probabilities(
    depolarization: In<Depolarized>,
    components: In<Probabilities>,
    out: New<Probabilities>,
) -> Status {
    guard(out, || {
        let order = depolarization.get("depolarization")?;
        order.depolarization.distributions(components.get("components")?).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_depolarization_free(depolarization: Owned<Depolarized>) {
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
        let copolarity = Copolar {}.answer(&pair(&first, &second)?, budget)?;
        Ok(copolarity.map(|answer| {
            Lists::of_powers(answer.found.variables.into_iter().map(|(from, to)| [from, to]))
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
        let sets = Some(sets_of(&sets, "sets", elements, elements)?);
        squarefree(&Realize { sets, ..Realize::default() }, budget)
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
        let sets = Some(sets_of(&sets, "sets", elements, elements)?);
        let collection = Some(sets_of(&collection, "collection", members, elements)?);
        squarefree(&Realize { sets, collection, ..Realize::default() }, budget)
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
        let chains = lengths.array("lengths", 1, count)?.to_vec();
        let request = Realize { chains, ..Realize::default() };
        Ok(match request.answer(&(), budget)? {
            Some(found) => (Some(Box::new(found.squarefree)), found.zero_dimensional.map(Box::new)),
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
        let found = Obstruct {}.answer(ideal.file()?, budget)?.map(|answer| answer.found);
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
        let found = QuasiStableOrder {}.answer(ideal.file()?, budget)?;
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
        let basis = Pommaret {}.answer(ideal.file()?, budget)?.basis;
        Ok((
            Lists::of_monomials(basis.monomials(), ideal.ideal()?.variables().len()),
            signed(basis.projective_dimension()),
            signed(basis.regularity()),
        ))
    })
}
