//! Support posets, depolarization posets and lcm lattices.

use std::collections::BTreeMap;

use libc::{c_char, c_int};

use super::basics::Lists;
use super::ideals::Ideal;
use super::pointers::{Context, In, Out, Owned};
use super::theory::flattened;
use super::{New, Status, callback, compute, go_on, guard, limit};
use crate::depolarization::{
    Depolarization, DepolarizationPoset, Goal, LcmLattice, Selection, SupportPoset,
};
use crate::formats::HasseDiagram;
use crate::{Budget, Error, Result};

pub const DP_PATHS: c_int = 1;
pub const DP_MAXIMAL: c_int = 2;
pub const DP_FEWEST: c_int = 4;
pub const DP_DISTINCT: c_int = 8;

type Poset = In<SupportPoset>;
type Refinement = In<DepolarizationPoset>;
type Visitor = Option<extern "C" fn(Context, *const Depolarization) -> c_int>;

fn selection_of(flags: c_int) -> Result<Selection> {
    if flags & !(DP_PATHS | DP_MAXIMAL | DP_FEWEST | DP_DISTINCT) != 0 {
        return Err(Error::input(format!("{flags} is not a selection")));
    }
    let [paths, maximal, fewest, distinct] =
        [DP_PATHS, DP_MAXIMAL, DP_FEWEST, DP_DISTINCT].map(|flag| flags & flag != 0);
    Ok(Selection { paths, maximal, fewest, distinct })
}

fn pictures(diagram: HasseDiagram) -> (String, String) {
    (diagram.to_svg(), diagram.to_dot())
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_new(
    ideal: Ideal,
    order: In<usize>,
    budget: In<Budget>,
    out: New<SupportPoset>,
) -> Status {
    compute(&budget, out, |budget| {
        let ideal = ideal.ideal()?;
        let order = order.optional_array("order", 1, ideal.variables().len())?;
        order
            .map_or_else(
                || SupportPoset::new(ideal, budget),
                |order| SupportPoset::with_order(ideal, order, budget),
            )
            .map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_elements(
    poset: Poset,
    budget: In<Budget>,
    elements: New<Lists>,
    sets: New<Lists>,
) -> Status {
    compute(&budget, (elements, sets), |budget| {
        let poset = poset.get("poset")?;
        poset.require_sets(2 * size_of::<usize>(), budget)?;
        Ok((
            Lists::of_words(poset.elements().iter().map(|&element| flattened([element]))),
            Lists::of(poset.sets()),
        ))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_classes(
    poset: Poset,
    classes: New<Lists>,
    covers: New<Lists>,
) -> Status {
    guard((classes, covers), || {
        poset
            .get("poset")
            .map(|poset| (Lists::of(poset.classes()), Lists::of_pairs(&poset.class_covers())))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_covers(poset: Poset, out: New<Lists>) -> Status {
    guard(out, || Ok(Lists::of_pairs(&poset.get("poset")?.covers())))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_antichain(poset: Poset, budget: In<Budget>, out: New<Lists>) -> Status {
    compute(&budget, out, |budget| {
        Ok(Lists::of([poset.get("poset")?.largest_antichain(budget)?]))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_depolarize(
    poset: Poset,
    chain_of_element: In<usize>,
    budget: In<Budget>,
    out: New<Depolarization>,
) -> Status {
    compute(&budget, out, |budget| {
        let (poset, mut chains) = (poset.get("poset")?, BTreeMap::<usize, Vec<usize>>::new());
        for (element, &chain) in chain_of_element
            .array("chain_of_element", 1, poset.elements().len())?
            .iter()
            .enumerate()
        {
            chains.entry(chain).or_default().push(element);
        }
        poset.depolarization(&chains.into_values().collect::<Vec<_>>(), budget).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_free(poset: Owned<SupportPoset>) {
    poset.free();
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_count(
    poset: Poset,
    selection: c_int,
    budget: In<Budget>,
    out: New<c_char>,
) -> Status {
    compute(&budget, out, |budget| {
        Ok(poset.get("poset")?.count(selection_of(selection)?, budget)?.to_string())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_depolarizations(
    poset: Poset,
    selection: c_int,
    visit: Visitor,
    context: Context,
    budget: In<Budget>,
) -> Status {
    compute(&budget, (), |budget| {
        let visit = callback(visit)?;
        poset
            .get("poset")?
            .depolarizations(selection_of(selection)?, budget)?
            .try_for_each(|next| go_on(visit(context, &next?)))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_search(
    poset: Poset,
    zero_dimensional: bool,
    most: usize,
    budget: In<Budget>,
    out: New<Depolarization>,
) -> Status {
    compute(&budget, out, |budget| {
        let goal = if zero_dimensional { Goal::ZeroDimensional } else { Goal::QuasiStable };
        Ok(poset
            .get("poset")?
            .search(goal, limit(most).map(|most| most as u64), budget)?
            .map(Box::new))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_refinement_new(
    poset: Poset,
    paths_only: bool,
    budget: In<Budget>,
    out: New<DepolarizationPoset>,
) -> Status {
    compute(&budget, out, |budget| {
        DepolarizationPoset::new(poset.get("poset")?, paths_only, budget).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_refinement_orders(
    refinement: Refinement,
    orders: New<Lists>,
    covers: New<Lists>,
) -> Status {
    guard((orders, covers), || {
        let poset = refinement.get("refinement")?;
        let chain_of_element = |order: &Vec<Vec<usize>>| {
            let mut numbers = vec![0; poset.support_poset().elements().len()];
            order.iter().enumerate().for_each(|(number, chain)| {
                chain.iter().for_each(|&element| numbers[element] = number)
            });
            numbers
        };
        Ok((
            Lists::of(poset.orders().iter().map(chain_of_element)),
            Lists::of_pairs(poset.covers()),
        ))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_refinement_extremes(refinement: Refinement, out: New<Lists>) -> Status {
    guard(out, || {
        refinement.get("refinement").map(|poset| Lists::of([poset.maximal(), poset.maximum()]))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_refinement_meet(
    refinement: Refinement,
    first: usize,
    second: usize,
    out: Out<usize>,
) -> Status {
    guard(out, || refinement.get("refinement")?.meet(first, second))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_refinement_free(refinement: Owned<DepolarizationPoset>) {
    refinement.free();
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_lcm_lattice(
    ideal: Ideal,
    budget: In<Budget>,
    elements: New<Lists>,
    covers: New<Lists>,
) -> Status {
    compute(&budget, (elements, covers), |budget| {
        let lattice = LcmLattice::new(ideal.ideal()?, budget)?;
        Ok((
            Lists::of_monomials(lattice.elements(), lattice.variables().len()),
            Lists::of_pairs(lattice.covers()),
        ))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_lcm_isomorphism(
    first: Ideal,
    second: Ideal,
    budget: In<Budget>,
    out: New<Lists>,
) -> Status {
    compute(&budget, out, |budget| {
        let images = LcmLattice::new(first.ideal()?, budget)?
            .isomorphism(&LcmLattice::new(second.ideal()?, budget)?, budget)?;
        Ok(images.map(|images| Lists::of([images])))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_picture(
    poset: Poset,
    marked: In<Depolarization>,
    svg: New<c_char>,
    dot: New<c_char>,
) -> Status {
    guard((svg, dot), || {
        let poset = poset.get("poset")?;
        marked
            .optional()
            .map_or_else(
                || Ok(HasseDiagram::of_support_poset(poset)),
                |marked| HasseDiagram::of_order(poset, marked),
            )
            .map(pictures)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_refinement_picture(
    refinement: Refinement,
    svg: New<c_char>,
    dot: New<c_char>,
) -> Status {
    guard((svg, dot), || {
        refinement.get("refinement").map(HasseDiagram::of_depolarizations).map(pictures)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_lcm_picture(
    ideal: Ideal,
    budget: In<Budget>,
    svg: New<c_char>,
    dot: New<c_char>,
) -> Status {
    compute(&budget, (svg, dot), |budget| {
        Ok(pictures(HasseDiagram::of_lcm_lattice(&LcmLattice::new(ideal.ideal()?, budget)?)))
    })
}
