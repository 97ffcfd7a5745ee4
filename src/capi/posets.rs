//! Support posets, depolarization posets and lcm lattices.

use std::collections::BTreeMap;

use libc::{c_char, c_int};

use super::containers::Lists;
use super::convert::{callback, go_on, limit};
use super::guard::{Status, compute, guard};
use super::ideals::Ideal;
use super::pointers::{Context, In, New, Out, Owned};
use super::theory::pair;
use crate::depolarization::{Depolarization, DepolarizationPoset, Goal, Selection, SupportPoset};
use crate::questions::Question;
use crate::questions::theory::{Depolarized, Isomorphism, Lattice};
use crate::{Budget, Error, Result};

pub const DP_PATHS: c_int = 1;
pub const DP_MAXIMAL: c_int = 2;
pub const DP_FEWEST: c_int = 4;
pub const DP_DISTINCT: c_int = 8;

/// What a `dp_poset` holds.
pub struct Support {
    poset: SupportPoset,
    /// That of the ideal, for its depolarizations to keep.
    characteristic: u64,
}

impl Support {
    fn handle(&self, depolarization: Depolarization) -> Box<Depolarized> {
        Box::new(Depolarized { depolarization, characteristic: self.characteristic })
    }
}

pub type Poset = In<Support>;
pub type Refinement = In<DepolarizationPoset>;
type Visitor = Option<extern "C" fn(Context, *const Depolarized) -> c_int>;

impl Poset {
    pub fn poset(&self) -> Result<&SupportPoset> {
        Ok(&self.get("poset")?.poset)
    }
}

fn selection_of(flags: c_int) -> Result<Selection> {
    if flags & !(DP_PATHS | DP_MAXIMAL | DP_FEWEST | DP_DISTINCT) != 0 {
        return Err(Error::input(format!("{flags} is not a selection")));
    }
    Ok(Selection {
        paths: flags & DP_PATHS != 0,
        maximal: flags & DP_MAXIMAL != 0,
        fewest: flags & DP_FEWEST != 0,
        distinct: flags & DP_DISTINCT != 0,
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_new(
    ideal: Ideal,
    order: In<usize>,
    budget: In<Budget>,
    out: New<Support>,
) -> Status {
    compute(&budget, out, |budget| {
        let file = ideal.file()?;
        let poset = match order.optional_array("order", 1, file.ideal.variables().len())? {
            Some(order) => SupportPoset::with_order(&file.ideal, order, budget)?,
            None => SupportPoset::new(&file.ideal, budget)?,
        };
        Ok(Box::new(Support { poset, characteristic: file.characteristic }))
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
        let poset = poset.poset()?;
        poset.require_sets(2 * size_of::<usize>(), budget)?;
        let elements = Lists::of_powers(poset.elements().iter().map(|&element| [element]));
        Ok((elements, Lists::within(poset.sets(), budget)?))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_classes(
    poset: Poset,
    classes: New<Lists>,
    covers: New<Lists>,
) -> Status {
    dp_poset_classes_within(poset, In::NULL, classes, covers)
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_classes_within(
    poset: Poset,
    budget: In<Budget>,
    classes: New<Lists>,
    covers: New<Lists>,
) -> Status {
    compute(&budget, (classes, covers), |budget| {
        let poset = poset.poset()?;
        let covers = Lists::of_pairs(&poset.class_covers_within(budget)?, budget)?;
        Ok((Lists::within(poset.classes(), budget)?, covers))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_covers(poset: Poset, out: New<Lists>) -> Status {
    dp_poset_covers_within(poset, In::NULL, out)
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_covers_within(
    poset: Poset,
    budget: In<Budget>,
    out: New<Lists>,
) -> Status {
    compute(&budget, out, |budget| Lists::of_pairs(&poset.poset()?.covers_within(budget)?, budget))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_antichain(poset: Poset, budget: In<Budget>, out: New<Lists>) -> Status {
    compute(&budget, out, |budget| Ok(Lists::of([poset.poset()?.largest_antichain(budget)?])))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_depolarize(
    poset: Poset,
    chain_of_element: In<usize>,
    budget: In<Budget>,
    out: New<Depolarized>,
) -> Status {
    compute(&budget, out, |budget| {
        let support @ Support { poset, .. } = poset.get("poset")?;
        let numbers = chain_of_element.array("chain_of_element", 1, poset.elements().len())?;
        let mut chains = BTreeMap::<usize, Vec<usize>>::new();
        for (element, &number) in numbers.iter().enumerate() {
            chains.entry(number).or_default().push(element);
        }
        let chains: Vec<_> = chains.into_values().collect();
        Ok(support.handle(poset.depolarization(&chains, budget)?))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_free(poset: Owned<Support>) {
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
        Ok(poset.poset()?.count(selection_of(selection)?, budget)?.to_string())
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
        let support @ Support { poset, .. } = poset.get("poset")?;
        for depolarization in poset.depolarizations(selection_of(selection)?, budget)? {
            let order = support.handle(depolarization?);
            go_on(visit(context, &*order))?;
        }
        Ok(())
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_search(
    poset: Poset,
    zero_dimensional: bool,
    most: usize,
    budget: In<Budget>,
    out: New<Depolarized>,
) -> Status {
    compute(&budget, out, |budget| {
        let support @ Support { poset, .. } = poset.get("poset")?;
        let goal = if zero_dimensional { Goal::ZeroDimensional } else { Goal::QuasiStable };
        let most = limit(most).map(|most| most as u64);
        let found = poset.search(goal, most, budget)?;
        Ok(found.map(|found| support.handle(found)))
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
        DepolarizationPoset::new(poset.poset()?, paths_only, budget).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_refinement_orders(
    refinement: Refinement,
    orders: New<Lists>,
    covers: New<Lists>,
) -> Status {
    dp_refinement_orders_within(refinement, In::NULL, orders, covers)
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_refinement_orders_within(
    refinement: Refinement,
    budget: In<Budget>,
    orders: New<Lists>,
    covers: New<Lists>,
) -> Status {
    compute(&budget, (orders, covers), |budget| {
        let poset = refinement.get("refinement")?;
        let chain_of_element = |order: &Vec<Vec<usize>>| {
            let mut numbers = vec![0; poset.support_poset().elements().len()];
            for (number, chain) in order.iter().enumerate() {
                for &element in chain {
                    numbers[element] = number;
                }
            }
            numbers
        };
        let orders = Lists::within(poset.orders().iter().map(chain_of_element), budget)?;
        Ok((orders, Lists::of_pairs(poset.covers(), budget)?))
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_refinement_extremes(refinement: Refinement, out: New<Lists>) -> Status {
    guard(out, || {
        let poset = refinement.get("refinement")?;
        Ok(Lists::of([poset.maximal(), poset.maximum()]))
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
        let lattice = Lattice {}.answer(ideal.file()?, budget)?;
        let elements = Lists::of_monomials(lattice.elements(), lattice.variables().len());
        Ok((elements, Lists::of_pairs(lattice.covers(), budget)?))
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
        let found = Isomorphism {}.answer(&pair(&first, &second)?, budget)?;
        Ok(found.map(|found| Lists::of([found.images])))
    })
}
