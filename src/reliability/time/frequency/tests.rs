//! Against the Markov chain of the whole system, solved directly.

use std::sync::Arc;

use fastrand::Rng;

use super::*;
use crate::compile::tests::{Case, whole};
use crate::system::System;
use crate::system::law::{MarkovChain, Transition};
use crate::testing::for_seeds;

/// Every state leads to every other, at rates that lie up to `decades` apart.
fn any_moves(rng: &mut Rng, top: usize, decades: f64) -> Vec<Transition> {
    let mut moves = Vec::new();
    for from in 0..=top {
        for to in 0..=top {
            if from.abs_diff(to) == 1 || (from != to && rng.bool()) {
                moves.push(Transition { from, to, rate: 10f64.powf(-decades * rng.f64()) });
            }
        }
    }
    moves
}

/// By Grassmann, Taksar and Heyman's elimination, which does not subtract.
fn stationary(mut rates: Vec<Vec<f64>>) -> Vec<f64> {
    for last in (1..rates.len()).rev() {
        let exits = rates[last][..last].to_vec();
        let total: f64 = exits.iter().sum();
        for row in &mut rates[..last] {
            row[last] /= total;
            for (to, exit) in exits.iter().enumerate() {
                row[to] += row[last] * exit;
            }
        }
    }
    let mut masses = vec![1.0];
    for state in 1..rates.len() {
        masses.push(masses.iter().zip(&rates).map(|(mass, row)| mass * row[state]).sum());
    }
    let total: f64 = masses.iter().sum();
    masses.iter().map(|mass| mass / total).collect()
}

/// The rate from each row of the case's table to each other.
fn whole_chain(case: &Case, moves: &[Vec<Transition>]) -> Vec<Vec<f64>> {
    let mut rates = vec![vec![0.0; case.table.len()]; case.table.len()];
    for (row, (states, _)) in rates.iter_mut().zip(&case.table) {
        for (component, own) in moves.iter().enumerate() {
            for step in own.iter().filter(|step| step.from == states[component] as usize) {
                let mut next = states.clone();
                next[component] = step.to as u32;
                row[case.table.iter().position(|(states, _)| *states == next).unwrap()] = step.rate;
            }
        }
    }
    rates
}

fn with_chains(system: &System, moves: &[Vec<Transition>]) -> System {
    let mut system = system.clone();
    for (component, own) in Arc::make_mut(&mut system.components).iter_mut().zip(moves) {
        let states = component.top_state() as usize + 1;
        component.law = Some(Arc::new(MarkovChain::new(states, own).unwrap()));
    }
    system
}

#[test]
fn every_level_is_left_as_often_as_in_the_whole_chain() {
    let budget = Budget::default();
    for_seeds(300, |rng| {
        let case = Case::random(rng, 4);
        let decades = rng.choice([1.0, 12.0]).unwrap();
        let moves: Vec<_> =
            case.tops.iter().map(|&top| any_moves(rng, top as usize, decades)).collect();
        let rates = whole_chain(&case, &moves);
        let masses = stationary(rates.clone());
        let system = with_chains(&case.system, &moves);
        let steady = system.steady_state(&budget).unwrap().unwrap();
        let frequencies = |level: Option<&Level>| {
            let scope = Scope::new(&system, level.map(Level::value), &budget).unwrap();
            scope.frequencies(&steady, &budget).unwrap()
        };
        // A level that is named before all are known is compiled on its own.
        let highest = case.table.iter().map(|&(_, level)| level).max().unwrap();
        if highest > 0 {
            let value = crate::BigRational::from_integer(highest.into());
            system.level(Some(&value), &budget).unwrap();
        }
        for (level, of_all) in system.levels(&budget).unwrap().iter().zip(frequencies(None)) {
            let holds = |row: &usize| case.table[*row].1 >= whole(level.value());
            let rows = 0..case.table.len();
            let leaving = |from: usize| -> f64 {
                rows.clone().filter(|to| !holds(to)).map(|to| masses[from] * rates[from][to]).sum()
            };
            let expected: f64 = rows.clone().filter(holds).map(leaving).sum();
            let slowly = precisely(level, &steady, &budget).unwrap();
            for found in [of_all, frequencies(Some(level))[0], slowly] {
                assert!((found - expected).abs() <= 1e-9 * expected, "{found} is not {expected}");
            }
        }
    });
}
