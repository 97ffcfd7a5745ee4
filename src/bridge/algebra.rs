//! Requests about one ideal: numerators, duals, Betti numbers and resolutions.

use num_bigint::BigInt;

use super::reply::{BYTES_PER_ITEM, Products, Reply};
use super::theory::chosen_order;
use super::{Arguments, unknown};
use crate::ideal::monomial::{highest_exponents, sparse};
use crate::resolution::{self, BettiTable, Entry, FreeResolution, MayerVietorisTree, Pivot};
use crate::{Budget, MonomialIdeal, Result, hilbert};

pub(super) fn answer(operation: &str, arguments: &mut Arguments, budget: &Budget) -> Result<Reply> {
    let ideal = arguments.ideal(budget)?;
    let bound = |arguments: &mut Arguments| {
        Ok::<_, crate::Error>(arguments.next::<Option<Vec<u32>>>()?.unwrap_or_else(|| ideal.lcm()))
    };
    Ok(match operation {
        "polarize" => {
            let copies = bound(arguments)?;
            Reply::of((
                &copies,
                Products::of(ideal.polarization_with(&copies, budget)?.generators(), budget)?,
            ))
        }
        "lcm" => Reply::of(ideal.lcm()),
        "hilbert" => Reply::of(Products::of_polynomial(
            &hilbert::graded_numerator(&ideal, &arguments.grading()?, budget)?,
            budget,
        )?),
        "multigraded" => multigraded(&ideal, budget)?,
        "dual" => Reply::of(Products::of(
            ideal.dual_with(&bound(arguments)?, budget)?.generators(),
            budget,
        )?),
        "dual count" => Reply::of(ideal.dual_count(budget)?),
        "facets" => Reply::of(ideal.facets(budget)?),
        "betti" => table(&resolution::graded_betti(
            &ideal,
            &arguments.grading()?,
            arguments.characteristic()?,
            budget,
        )?),
        "eliahou-kervaire" => table(&resolution::eliahou_kervaire(&ideal, budget)?),
        "ranks" => {
            let ranks = resolution::ranks(&ideal, arguments.method()?, arguments.next()?, budget)?;
            let counts: Vec<_> = ranks.iter().map(|(index, _, rank)| (index, rank)).collect();
            Reply::of((
                counts,
                Products::of(ranks.iter().map(|(_, multidegree, _)| multidegree), budget)?,
            ))
        }
        "invariants" => {
            let weights = arguments.grading()?;
            let characteristic = arguments.characteristic()?;
            let found = resolution::graded_invariants(&ideal, &weights, characteristic, budget)?
                .ok_or_else(|| crate::Error::input("expected positive weights"))?;
            Reply::of((
                found.height,
                found.dimension,
                found.degree,
                found.projective_dimension,
                found.regularity,
                found.is_cohen_macaulay,
                found.is_gorenstein,
            ))
        }
        "tree" => tree(&ideal, arguments, budget)?,
        "resolution" => {
            complex(&FreeResolution::new(&ideal, arguments.method()?, budget)?, budget)?
        }
        "polarize complex" => {
            let given = given_resolution(&ideal, arguments, budget)?;
            let degrees =
                (0..given.ranks().len()).flat_map(|index| given.multidegrees(index)).flatten();
            Reply::of((
                highest_exponents(degrees, ideal.variables().len()),
                complex(&given.polarization(budget)?, budget)?,
            ))
        }
        "depolarize complex" => {
            let given = given_resolution(&ideal, arguments, budget)?;
            let order = chosen_order(&ideal, arguments, budget)?;
            Reply::of((
                order.ideal().variables().len(),
                complex(&given.depolarization(&order, budget)?, budget)?,
            ))
        }
        _ => return unknown(operation),
    })
}

fn multigraded(ideal: &MonomialIdeal, budget: &Budget) -> Result<Reply> {
    let numerator = hilbert::multigraded_numerator(ideal, budget)?;
    budget.require_listing(numerator.term_count(), BYTES_PER_ITEM, "terms")?;
    let (mut coefficients, mut monomials) = (Vec::new(), Products::default());
    numerator.for_each_term(budget, |monomial, coefficient| {
        coefficients.push(coefficient);
        monomials.push(monomial, budget)
    })?;
    Ok(Reply::of((coefficients, monomials)))
}

fn table(table: &BettiTable) -> Reply {
    Reply::of(
        table
            .numbers()
            .iter()
            .map(|number| (number.index, &number.degree, &number.rank))
            .collect::<Vec<_>>(),
    )
}

fn tree(ideal: &MonomialIdeal, arguments: &mut Arguments, budget: &Budget) -> Result<Reply> {
    let pivot = match &*arguments.next::<String>()? {
        "lexicographic" => Pivot::Lexicographic,
        "first" => Pivot::First,
        "last" => Pivot::Last,
        "highest-degree" => Pivot::HighestDegree,
        other => return unknown(other),
    };
    let mut tree = MayerVietorisTree::new(ideal, pivot, budget)?;
    if arguments.next()? {
        tree = tree.polarization(budget)?;
    }
    let nodes: Vec<_> = tree
        .nodes()
        .iter()
        .map(|node| {
            (node.ideal.generators().len(), node.dimension, node.is_relevant, node.children)
        })
        .collect();
    Ok(Reply::of((
        ideal.lcm(),
        nodes,
        Products::of(tree.nodes().iter().flat_map(|node| node.ideal.generators()), budget)?,
    )))
}

/// The entries are numbered in the place of their coefficients, which stay in Macaulay2.
fn given_resolution(
    ideal: &MonomialIdeal,
    arguments: &mut Arguments,
    budget: &Budget,
) -> Result<FreeResolution> {
    let entry = |(row, column, number, exponents): (usize, usize, u64, Vec<u32>)| Entry {
        row,
        column,
        coefficient: BigInt::from(number),
        monomial: sparse(&exponents).collect(),
    };
    let differentials: Vec<Vec<Entry>> = arguments
        .next::<Vec<Vec<_>>>()?
        .into_iter()
        .map(|entries| entries.into_iter().map(entry).collect())
        .collect();
    FreeResolution::from_differentials(ideal.variables().to_vec(), &differentials, budget)
}

/// For each module: its multidegrees, and the places, coefficients and monomials of its map.
fn complex(resolution: &FreeResolution, budget: &Budget) -> Result<Reply> {
    let module = |index: usize| {
        let entries: Vec<Entry> = resolution.differential(index).collect();
        let places: Vec<_> =
            entries.iter().map(|entry| (entry.row, entry.column, &entry.coefficient)).collect();
        Ok(Reply::of((
            Products::of(resolution.multidegrees(index), budget)?,
            places,
            Products::of(entries.iter().map(|entry| &entry.monomial[..]), budget)?,
        )))
    };
    (0..resolution.ranks().len()).map(module).collect::<Result<Vec<_>>>().map(Reply::of)
}
