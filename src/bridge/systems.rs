//! Requests about systems.

use num_rational::BigRational;

use super::reply::{BYTES_PER_ITEM, Literal, Products, Reply};
use super::{Arguments, unknown};
use crate::formats::macaulay2::write::are_symbols;
use crate::formats::{Snapshot, Source};
use crate::reliability::{OneSided, Side};
use crate::system::{Level, System};
use crate::{Budget, Probability, Result, formats};

pub(super) fn answer(operation: &str, arguments: &mut Arguments, budget: &Budget) -> Result<Reply> {
    if operation == "snapshot" {
        return snapshot(arguments, budget);
    }
    let system = arguments.system(budget)?;
    Ok(match operation {
        "describe" => {
            let names: Vec<String> =
                system.components().iter().map(|component| component.name().to_owned()).collect();
            Reply::of((
                &names,
                are_symbols(&names) && !names.iter().any(|name| name.contains('_')),
                system.notes(),
            ))
        }
        "levels" => Reply::of(system.levels(budget)?.iter().map(Level::value).collect::<Vec<_>>()),
        "plot" => Reply::of(formats::plot(&system, budget)?),
        "performance" | "chance" | "bounds" if arguments.next()? => {
            probabilities::<BigRational>(operation, &system, arguments, budget)?
        }
        "performance" | "chance" | "bounds" => {
            probabilities::<f64>(operation, &system, arguments, budget)?
        }
        _ => about_level(operation, &arguments.level(&system, budget)?, arguments, budget)?,
    })
}

/// The content of a system's files as JSON, which Macaulay2 keeps and sends with each question.
fn snapshot(arguments: &mut Arguments, budget: &Budget) -> Result<Reply> {
    let source = Source::from_path(arguments.next::<String>()?, budget)?;
    let snapshot = Snapshot::of_system(arguments.with_fault_tree_options(source)?, budget)?;
    Ok(Reply::of(serde_json::json!(snapshot).to_string()))
}

fn probabilities<T: Probability + Literal>(
    operation: &str,
    system: &System,
    arguments: &mut Arguments,
    budget: &Budget,
) -> Result<Reply> {
    if operation == "performance" {
        let performance = system.performance::<T>(budget)?;
        let rows: Vec<_> = performance
            .levels
            .iter()
            .map(|row| (&row.level, &row.reliability, &row.unreliability, &row.probability))
            .collect();
        return Ok(Reply::of((rows, &performance.expected_level)));
    }
    let level = arguments.level(system, budget)?;
    if operation == "chance" {
        return level
            .chance::<T>(budget)
            .map(|chance| Reply::of((chance.reliability, chance.unreliability)));
    }
    let name = |side: Side| format!("{side:?}").to_lowercase();
    let side = |side: OneSided<T>| {
        (
            side.truncations
                .into_iter()
                .map(|truncation| (truncation.value, name(truncation.side)))
                .collect::<Vec<_>>(),
            side.best,
            side.product,
        )
    };
    let bounds = level.bounds::<T>(arguments.method()?, arguments.next()?, budget)?;
    Ok(Reply::of((bounds.lower, bounds.upper, bounds.paths.map(side), bounds.cuts.map(side))))
}

fn about_level(
    operation: &str,
    level: &Level,
    arguments: &mut Arguments,
    budget: &Budget,
) -> Result<Reply> {
    let sets = |arguments: &mut Arguments| {
        if arguments.next()? { level.cuts(budget) } else { level.paths(budget) }
    };
    Ok(match operation {
        "ideal" => Reply::of(Products::of(level.ideal(budget)?.generators(), budget)?),
        "polynomial" => Reply::of(Products::of_polynomial(&level.polynomial(budget)?, budget)?),
        "count" => Reply::of(sets(arguments)?.count_up_to(arguments.next()?, budget)?),
        "sets" => {
            let listed = sets(arguments)?.list(
                arguments.next()?,
                arguments.next()?,
                BYTES_PER_ITEM,
                budget,
            )?;
            Reply::of(
                listed
                    .iter()
                    .map(|set| {
                        set.iter()
                            .map(|requirement| (requirement.component, requirement.state))
                            .collect()
                    })
                    .collect::<Vec<Vec<_>>>(),
            )
        }
        "importance" => {
            let row = |row: crate::reliability::Importance| {
                let measures = vec![
                    row.birnbaum,
                    row.criticality,
                    row.diagnosis,
                    row.fussell_vesely,
                    row.risk_achievement_worth,
                    row.risk_reduction_worth,
                ];
                (row.component, row.state, measures)
            };
            Reply::of(level.importance(budget)?.into_iter().map(row).collect::<Vec<_>>())
        }
        "signature" => Reply::of(level.signature(budget)?),
        "survival" => level
            .survival_signature(budget)
            .map(|signature| Reply::of((signature.types, signature.survival)))?,
        _ => return unknown(operation),
    })
}
