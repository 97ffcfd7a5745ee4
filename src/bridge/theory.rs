//! Requests about support posets and depolarizations. An element goes by its index among the
//! variables of the polarization.

use super::reply::{BYTES_PER_ITEM, Products, Reply};
use super::{Arguments, unknown};
use crate::depolarization::{
    self as theory, Depolarization, DepolarizationPoset, Goal, LcmLattice, PommaretBasis,
    Selection, SupportPoset,
};
use crate::formats::HasseDiagram;
use crate::{Budget, MonomialIdeal, Power, Result};

/// About what an index costs in a list here, in the reply, and then in Macaulay2.
const BYTES_PER_INDEX: usize = 64;

pub(super) fn answer(operation: &str, arguments: &mut Arguments, budget: &Budget) -> Result<Reply> {
    let in_new_ring = |ideal: &MonomialIdeal| {
        Ok::<_, crate::Error>((ideal.variables().len(), Products::of(ideal.generators(), budget)?))
    };
    Ok(match operation {
        "realize" => Reply::of(
            theory::realize(&arguments.next::<Vec<_>>()?, budget)?
                .as_ref()
                .map(in_new_ring)
                .transpose()?,
        ),
        "collection" => Reply::of(in_new_ring(&theory::ideal_of_collection(
            &arguments.next::<Vec<_>>()?,
            &arguments.next::<Vec<_>>()?,
            budget,
        )?)?),
        "realize chains" => {
            let (found, is_zero_dimensional) =
                (theory::realize_chains(&arguments.next::<Vec<_>>()?, budget)?, arguments.next()?);
            Reply::of(
                found
                    .and_then(|found| {
                        if is_zero_dimensional { found.zero_dimensional } else { Some(found.ideal) }
                    })
                    .as_ref()
                    .map(in_new_ring)
                    .transpose()?,
            )
        }
        "depolarize" => Reply::of(in_new_ring(
            chosen_order(&arguments.ideal(budget)?, arguments, budget)?.ideal(),
        )?),
        _ => about_ideal(operation, &arguments.ideal(budget)?, arguments, budget)?,
    })
}

fn about_ideal(
    operation: &str,
    ideal: &MonomialIdeal,
    arguments: &mut Arguments,
    budget: &Budget,
) -> Result<Reply> {
    let chains = |order: &Depolarization| {
        let (chains, first) = (order.chains()?, first_indices(ideal));
        Ok::<_, crate::Error>(
            chains.into_iter().map(|chain| indices(&first, chain)).collect::<Vec<_>>(),
        )
    };
    let poset = || SupportPoset::new(ideal, budget);
    Ok(match operation {
        "order" => Reply::of(chains(&chosen_order(ideal, arguments, budget)?)?),
        "recover" => Reply::of(
            Depolarization::recover(ideal, &arguments.ideal(budget)?, budget)?
                .as_ref()
                .map(chains)
                .transpose()?,
        ),
        "probabilities" => {
            let components = arguments.distributions(ideal.variables())?;
            let distributions =
                chosen_order(ideal, arguments, budget)?.distributions(&components)?;
            Reply::of(
                distributions
                    .iter()
                    .map(|distribution| distribution.probabilities())
                    .collect::<Vec<_>>(),
            )
        }
        "poset" => {
            let poset = arguments
                .next::<Option<Vec<usize>>>()?
                .map_or_else(poset, |order| SupportPoset::with_order(ideal, &order, budget))?;
            poset.require_sets(BYTES_PER_INDEX, budget)?;
            Reply::of((
                poset.sets().collect::<Vec<_>>(),
                poset.classes(),
                poset.class_covers(),
                poset.covers(),
            ))
        }
        "antichain" => Reply::of(poset()?.largest_antichain(budget)?),
        "count" => Reply::of(poset()?.count(selection(arguments)?, budget)?),
        "orders" => {
            let (poset, selection, (skipped, limit)) =
                (poset()?, selection(arguments)?, arguments.next::<(usize, Option<usize>)>()?);
            if limit.is_none() && !selection.maximal {
                let refuse =
                    |error: crate::Error| crate::Error::too_large(format!("{error}, or set Limit"));
                budget
                    .require_listing(
                        &poset.count(Selection { distinct: false, ..selection }, budget)?,
                        BYTES_PER_ITEM * poset.elements().len(),
                        "orders",
                    )
                    .map_err(refuse)?;
            }
            let listed = poset
                .depolarizations(selection, budget)?
                .enumerate()
                .filter(|(index, order)| *index >= skipped || order.is_err());
            Reply::of(
                listed
                    .take(limit.unwrap_or(usize::MAX))
                    .map(|(_, order)| chains(&order?))
                    .collect::<Result<Vec<_>>>()?,
            )
        }
        "refinement" => {
            let poset = DepolarizationPoset::new(&poset()?, arguments.next()?, budget)?;
            Reply::of((poset.orders(), poset.covers()))
        }
        "copolar" => {
            let other = arguments.ideal(budget)?;
            Reply::of(theory::copolarity(ideal, &other, budget)?.map(|found| {
                indices(&first_indices(&other), found.variables.into_iter().map(|(_, image)| image))
            }))
        }
        "obstruction" => {
            let reply = |found: theory::Obstruction| {
                Products::of(ideal.generators().skip(found.generator).take(1), budget)
                    .map(|generator| (generator, found.later, found.earlier))
            };
            Reply::of(theory::quasi_stable_obstruction(ideal, budget)?.map(reply).transpose()?)
        }
        "quasi-stable order" => Reply::of(theory::quasi_stable_order(ideal, budget)?),
        "pommaret" => {
            let basis = PommaretBasis::new(ideal, budget)?;
            Reply::of((
                Products::of(basis.monomials().iter().map(Vec::as_slice), budget)?,
                basis.projective_dimension(),
                basis.regularity(),
            ))
        }
        "search" => {
            let goal = if arguments.next()? { Goal::ZeroDimensional } else { Goal::QuasiStable };
            Reply::of(
                poset()?
                    .search(goal, arguments.next()?, budget)?
                    .as_ref()
                    .map(chains)
                    .transpose()?,
            )
        }
        "lattice" => {
            let lattice = LcmLattice::new(ideal, budget)?;
            Reply::of((elements(&lattice, budget)?, lattice.covers()))
        }
        "lattice isomorphism" => {
            let (from, to) = (
                LcmLattice::new(ideal, budget)?,
                LcmLattice::new(&arguments.ideal(budget)?, budget)?,
            );
            Reply::of((
                elements(&from, budget)?,
                elements(&to, budget)?,
                from.isomorphism(&to, budget)?,
            ))
        }
        "picture" => picture(ideal, arguments, budget)?,
        _ => return unknown(operation),
    })
}

/// The index of each variable's first level.
fn first_indices(ideal: &MonomialIdeal) -> Vec<u64> {
    ideal
        .lcm()
        .into_iter()
        .scan(0, |next, copies| Some(std::mem::replace(next, *next + u64::from(copies))))
        .collect()
}

fn indices(first: &[u64], elements: impl IntoIterator<Item = Power>) -> Vec<u64> {
    elements
        .into_iter()
        .map(|element| first[element.variable as usize] + u64::from(element.exponent) - 1)
        .collect()
}

fn elements(lattice: &LcmLattice, budget: &Budget) -> Result<Products> {
    Products::of(lattice.elements().iter().map(Vec::as_slice), budget)
}

fn selection(arguments: &mut Arguments) -> Result<Selection> {
    arguments.next().map(|(paths, maximal, fewest, distinct)| Selection {
        paths,
        maximal,
        fewest,
        distinct,
    })
}

/// The user's order if there is one, or else one with the fewest variables.
pub(super) fn chosen_order(
    ideal: &MonomialIdeal,
    arguments: &mut Arguments,
    budget: &Budget,
) -> Result<Depolarization> {
    match arguments.next::<Option<Vec<Vec<usize>>>>()? {
        Some(chains) => SupportPoset::new(ideal, budget)?.depolarization(&chains, budget),
        None => Depolarization::new(ideal, budget),
    }
}

fn picture(ideal: &MonomialIdeal, arguments: &mut Arguments, budget: &Budget) -> Result<Reply> {
    let poset = || SupportPoset::new(ideal, budget);
    let diagram = match &*arguments.next::<String>()? {
        "support" => HasseDiagram::of_support_poset(&poset()?),
        "order" => HasseDiagram::of_order(&poset()?, &chosen_order(ideal, arguments, budget)?)?,
        "refinement" => {
            HasseDiagram::of_depolarizations(&DepolarizationPoset::new(&poset()?, false, budget)?)
        }
        "lcm" => HasseDiagram::of_lcm_lattice(&LcmLattice::new(ideal, budget)?),
        other => return unknown(other),
    };
    Ok(Reply::of((diagram.to_svg(), diagram.to_dot())))
}
