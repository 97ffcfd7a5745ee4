//! Every kind of system against its structure function, evaluated at every state.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::{Value, json};

use super::table;
use crate::formats::parse_system;
use crate::system::*;
use crate::testing::{all_states, any_distribution, for_seeds};
use crate::{BigRational, Budget};

/// A system, and its level at each state.
pub(crate) struct Case {
    pub system: System,
    pub tops: Vec<u32>,
    pub table: Vec<(Vec<u32>, u64)>,
}

type Oracle = Box<dyn Fn(&[u64]) -> u64>;

impl Case {
    /// A system of any kind, with up to `most_states` states for each component.
    pub fn random(rng: &mut Rng, most_states: u32) -> Self {
        let best = rng.u32(1..most_states);
        let tops: Vec<u32> = (0..rng.usize(1..if best == 1 { 8 } else { 5 }))
            .map(|at| if at == 0 { best } else { rng.u32(1..=best) })
            .collect();
        let kind = rng.usize(..8);
        let has_values = rng.bool();
        let running = |sum: &mut u64, step: u64| Some(std::mem::replace(sum, *sum + step));
        let mut values_for = |&top: &u32| {
            (0..=top)
                .map(|_| if has_values && kind < 3 { rng.u64(..3) } else { 1 })
                .scan(0, running)
                .collect()
        };
        let values: Vec<Vec<u64>> = tops.iter().map(&mut values_for).collect();
        let (structure, oracle): (Value, Oracle) = match kind {
            0 => (json!({ "kind": "sum" }), Box::new(|values| values.iter().sum())),
            1 => network(rng, tops.len()),
            2 | 3 => {
                let (formula, oracle) = formula(rng, tops.len(), 3, kind == 3);
                (json!({ "kind": "formula", "formula": formula }), oracle)
            }
            4 | 5 => counting(rng, tops.len(), best, kind == 5),
            _ => listed(rng, &tops, kind == 7),
        };
        let level = |states: Vec<u32>| {
            let level = oracle(
                &states
                    .iter()
                    .zip(&values)
                    .map(|(&state, values)| values[state as usize])
                    .collect::<Vec<_>>(),
            );
            (states, level)
        };
        let table: Vec<_> = all_states(&tops).into_iter().map(level).collect();
        let rows = table.iter().map(|(states, level)| {
            states.iter().map(|&state| u64::from(state)).chain([*level]).collect::<Vec<_>>()
        });
        let structure = if rng.u8(..8) == 0 {
            json!({ "kind": "table", "rows": rows.collect::<Vec<_>>() })
        } else {
            structure
        };
        let component = |at: usize| {
            let probabilities: Vec<String> = any_distribution(rng, tops[at])
                .probabilities()
                .iter()
                .map(ToString::to_string)
                .collect();
            json!({
                "name": format!("c{at}"),
                "probabilities": probabilities,
                "values": has_values.then_some(&values[at]),
                "type": at % 2,
            })
        };
        let text = json!({
            "component": (0..tops.len()).map(component).collect::<Vec<_>>(),
            "structure": structure,
        })
        .to_string();
        // A failing test shows this.
        eprintln!("{text}");
        Self { system: parse_system(&text, &Budget::default()).unwrap(), tops, table }
    }

    pub fn probability(&self, states: &[u32]) -> BigRational {
        self.system
            .components()
            .iter()
            .zip(states)
            .map(|(component, &state)| {
                &component.distribution().unwrap().probabilities()[state as usize]
            })
            .product()
    }

    /// The probability of the states whose states and level are selected.
    pub fn chance(&self, is_selected: impl Fn(&[u32], u64) -> bool) -> BigRational {
        self.table
            .iter()
            .filter(|(states, level)| is_selected(states, *level))
            .map(|(states, _)| self.probability(states))
            .sum()
    }

    /// The minimal paths of a level, or its greatest failing states.
    pub fn extremes(&self, level: u64, of_cuts: bool) -> BTreeSet<Vec<u32>> {
        let side: Vec<&Vec<u32>> = self
            .table
            .iter()
            .filter(|(_, value)| (*value < level) == of_cuts)
            .map(|(states, _)| states)
            .collect();
        let is_beyond = |a: &[u32], b: &[u32]| {
            a != b && a.iter().zip(b).all(|(a, b)| if of_cuts { a >= b } else { a <= b })
        };
        side.iter()
            .filter(|state| !side.iter().any(|other| is_beyond(other, state)))
            .map(|&state| state.clone())
            .collect()
    }
}

pub(crate) fn whole(level: &BigRational) -> u64 {
    level.to_integer().try_into().unwrap()
}

fn counting(rng: &mut Rng, count: usize, best: u32, is_consecutive: bool) -> (Value, Oracle) {
    let (needed, circular): (Vec<usize>, _) =
        ((0..best).map(|_| rng.usize(0..count + 2)).collect(), rng.bool());
    let structure = if is_consecutive {
        json!({ "kind": "consecutive", "k": needed, "circular": circular })
    } else {
        json!({ "kind": "k-out-of-n", "k": needed })
    };
    let reaches = move |states: &[u64], level: u64, k: usize| match is_consecutive {
        true => (0..count).any(|start| {
            k <= count - if circular { 0 } else { start }
                && (start..start + k).all(|at| states[at % count] >= level)
        }),
        false => states.iter().filter(|&&state| state >= level).count() >= k,
    };
    (
        structure,
        Box::new(move |states| {
            (1..)
                .zip(&needed)
                .filter(|&(level, &k)| reaches(states, level, k))
                .last()
                .map_or(0, |(level, _)| level)
        }),
    )
}

fn listed(rng: &mut Rng, tops: &[u32], are_cuts: bool) -> (Value, Oracle) {
    let mut product = |_| {
        tops.iter().map(|&top| if rng.bool() { u64::from(rng.u32(1..=top)) } else { 0 }).collect()
    };
    let levels: Vec<Vec<Vec<u64>>> = (0..2).map(|_| (0..3).map(&mut product).collect()).collect();
    let text = |row: &Vec<u64>| {
        row.iter()
            .enumerate()
            .map(|(at, exponent)| format!("c{at}^{exponent}"))
            .collect::<Vec<_>>()
            .join("*")
    };
    let texts: Vec<Vec<String>> =
        levels.iter().map(|rows| rows.iter().map(text).collect()).collect();
    let oracle = move |states: &[u64]| {
        let occurs = |rows: &Vec<Vec<u64>>| {
            rows.iter().any(|row| {
                row.iter()
                    .zip(states)
                    .all(|(&bound, &state)| bound == 0 || (state < bound) == are_cuts)
            })
        };
        (if are_cuts {
            levels.iter().position(occurs).unwrap_or(2)
        } else {
            levels.iter().rposition(occurs).map_or(0, |at| at + 1)
        }) as u64
    };
    (json!({ "kind": if are_cuts { "cuts" } else { "paths" }, "levels": texts }), Box::new(oracle))
}

fn formula(rng: &mut Rng, count: usize, depth: usize, is_boolean: bool) -> (String, Oracle) {
    if depth == 0 || rng.u8(..6) == 0 {
        let at = rng.usize(..count);
        let constant = rng.u64(..if is_boolean { 2 } else { 4 });
        return if rng.u8(..12) == 0 {
            (constant.to_string(), Box::new(move |_| constant))
        } else {
            (format!("c{at}"), Box::new(move |values| values[at]))
        };
    }
    let (texts, oracles): (Vec<String>, Vec<Oracle>) =
        (0..rng.usize(1..4)).map(|_| formula(rng, count, depth - 1, is_boolean)).unzip();
    let operator = rng.usize(..if is_boolean { 5 } else { 9 });
    let bound = rng.usize(..4);
    let text = match operator {
        0 | 1 => format!("{}({})", ["min", "max"][operator], texts.join(", ")),
        2 | 3 => format!("({})", texts.join([" & ", " | "][operator - 2])),
        4 => format!("atleast({bound}, {})", texts.join(", ")),
        5 => format!("({})", texts[..texts.len().min(2)].join("*")),
        _ => format!(
            "({}{})",
            texts.join(" + "),
            ["", " >= B", " > B"][operator - 6].replace('B', &bound.to_string())
        ),
    };
    let oracle = move |values: &[u64]| {
        let mut operands: Vec<u64> = oracles.iter().map(|oracle| oracle(values)).collect();
        let sum = operands.iter().sum::<u64>();
        let product = operands.iter().take(2).product();
        operands.sort_unstable_by(|a, b| b.cmp(a));
        let ranked = bound.checked_sub(1).map_or(1, |at| operands.get(at).copied().unwrap_or(0));
        let least = operands[operands.len() - 1];
        let most = operands[0];
        [
            least,
            most,
            least,
            most,
            ranked,
            product,
            sum,
            (sum >= bound as u64).into(),
            (sum > bound as u64).into(),
        ][operator]
    };
    (text, Box::new(oracle))
}

/// Node 0 is the source, and is limited by a component so that the flow is. Node 1 is the sink.
fn network(rng: &mut Rng, count: usize) -> (Value, Oracle) {
    let limits: Vec<Option<usize>> =
        (0..5).map(|node| (node < count && rng.u8(..3) == 0).then_some(node)).collect();
    let name = |node: usize| format!("{}{node}", if limits[node].is_some() { 'c' } else { 'n' });
    let mut edges: Vec<_> = (0..rng.usize(3..10))
        .map(|_| {
            (rng.usize(..5), rng.usize(..5), rng.usize(..count), rng.u8(..6) > 0, rng.u8(..3) == 0)
        })
        .collect();
    (edges[0].0, edges[1].1) = (0, 1);
    edges.iter_mut().for_each(|edge| edge.3 |= edge.0 == 0 || edge.1 == 0);
    let entry =
        |&(from, to, component, is_limited, directed): &(usize, usize, usize, bool, bool)| {
            json!({
                "from": name(from),
                "to": name(to),
                "component": is_limited.then(|| format!("c{component}")),
                "directed": directed,
            })
        };
    let structure = json!({
        "kind": "network",
        "source": name(0),
        "sink": name(1),
        "edges": edges.iter().map(entry).collect::<Vec<_>>(),
    });
    // The least cut, where bit 2i says that node i's entrance is on the source's side, and bit 2i + 1 its exit.
    let oracle = move |values: &[u64]| {
        let through = (0..5).map(|node| (2 * node, 2 * node + 1, limits[node]));
        let along = edges.iter().flat_map(|&(from, to, component, is_limited, directed)| {
            [(from, to), (to, from)]
                .into_iter()
                .take(2 - usize::from(directed))
                .map(move |(a, b)| (2 * a + 1, 2 * b, is_limited.then_some(component)))
        });
        let arcs: Vec<_> = through
            .chain(along)
            .map(|(from, to, component)| (from, to, component.map_or(1000, |at| values[at])))
            .collect();
        let cut = |sides: u32| {
            arcs.iter()
                .filter(|(from, to, _)| sides >> from & 1 > sides >> to & 1)
                .map(|arc| arc.2)
                .sum()
        };
        (0..1 << 10).filter(|sides| sides & 0b1001 == 1).map(cut).min().unwrap()
    };
    (structure, Box::new(oracle))
}

pub(crate) fn all_of(sets: &StateSets, max_order: Option<usize>) -> Vec<Vec<Requirement>> {
    let mut listed = Vec::new();
    let add = |set: &[Requirement]| {
        listed.push(set.to_vec());
        Ok(())
    };
    sets.for_each(max_order, None, &Budget::default(), add).unwrap();
    listed
}

fn full_states(sets: &StateSets, others: Vec<u32>, max_order: Option<usize>) -> Vec<Vec<u32>> {
    let listed = all_of(sets, max_order);
    assert!(listed.is_sorted_by_key(Vec::len));
    assert_eq!(sets.count_up_to(max_order, &Budget::default()).unwrap(), listed.len().into());
    let fill = |set: Vec<Requirement>| {
        let mut states = others.clone();
        set.iter().for_each(|requirement| states[requirement.component] = requirement.state);
        states
    };
    listed.into_iter().map(fill).collect()
}

#[test]
fn every_level_has_the_paths_and_cuts_of_its_structure_function() {
    for_seeds(500, |rng| {
        let case = Case::random(rng, 4);
        let budget = Budget::default();
        let levels = case.system.levels(&budget).unwrap();
        assert!(
            case.table.iter().all(|&(_, value)| value == 0
                || levels.iter().any(|level| whole(level.value()) == value))
        );
        // A level that is asked for alone is compiled in another way.
        let alone = case.system.level(rng.choice(&levels).map(Level::value), &budget).unwrap();
        let lowest = case.system.level(None, &budget).unwrap();
        assert_eq!(lowest.ideal(&budget), levels[0].ideal(&budget));
        for level in levels.iter().take(4).chain([&alone]) {
            let value = whole(level.value());
            let cuts = level.cuts(&budget).unwrap();
            assert_eq!(
                BTreeSet::from_iter(level.ideal(&budget).unwrap().exponents()),
                case.extremes(value, false)
            );
            assert_eq!(
                BTreeSet::from_iter(full_states(&cuts, case.tops.clone(), None)),
                case.extremes(value, true)
            );
            let is_short = |state: &Vec<u32>| {
                state.iter().zip(&case.tops).filter(|(state, top)| state < top).count() <= 2
            };
            assert_eq!(
                BTreeSet::from_iter(full_states(&cuts, case.tops.clone(), Some(2))),
                case.extremes(value, true).into_iter().filter(is_short).collect()
            );
        }
    });
}

#[test]
fn a_table_is_accepted_exactly_when_its_rows_decide_it() {
    for_seeds(200, |rng| {
        let case = Case::random(rng, 3);
        let kept: Vec<_> = case
            .table
            .iter()
            .filter(|(states, _)| *states == case.tops || rng.u8(..8) > 0)
            .collect();
        let rows: Vec<_> = kept
            .iter()
            .map(|(states, level)| table::Row {
                number: 0,
                states: states.clone(),
                level: BigRational::from_integer((*level).into()),
            })
            .collect();
        let is_under = |a: &[u32], b: &[u32]| a.iter().zip(b).all(|(a, b)| a <= b);
        let least = |states: &[u32]| {
            kept.iter().filter(|row| is_under(&row.0, states)).map(|row| row.1).max().unwrap_or(0)
        };
        let most = |states: &[u32]| {
            kept.iter().filter(|row| is_under(states, &row.0)).map(|row| row.1).min().unwrap()
        };
        let is_decided = case.table.iter().all(|(states, _)| least(states) == most(states));
        assert_eq!(
            table::structure(&rows, case.system.components(), &mut Vec::new(), &Budget::default())
                .is_ok(),
            is_decided
        );
    });
}
