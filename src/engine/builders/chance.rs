//! One chance for a wide ideal, whose circuit would be huge, by a recursion that holds nothing.

use super::ideal::{Builder, Candidate};
use crate::base::arithmetic::{Evaluate, Input};
use crate::base::budget::{Contestant, Finish, Team};
use crate::depolarization::Reduced;
use crate::engine::Shape;
use crate::engine::circuit::{Circuit, Counting};
use crate::engine::gates::Gates;
use crate::engine::pivot::{self, Odds};
use crate::{Budget, Chance, Distribution, MonomialIdeal, Probability, Result};

/// Each worker has its own tasks and cache, whatever the threads, so that they round alike.
const TEAM: Team = Team { workers: 4, handicap: 2 };
/// The further handicap of the diagrams, in case the ideal has a structure after all.
const DIAGRAM_HANDICAP: u64 = 8;

/// Whichever came sooner.
pub(crate) enum Evaluation<T> {
    /// It serves any probabilities.
    Circuit(Circuit),
    Chance(Chance<T>),
}

impl<T: Probability> Evaluation<T> {
    /// For whether the state of `components` lies in `ideal`.
    pub fn of_ideal(
        ideal: &MonomialIdeal,
        counting: Counting,
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Self> {
        let reduced = Reduced::new(ideal, budget)?;
        let Reduced { generators, chains } = &reduced;
        let heights = &reduced.heights();
        let circuit = |gates| Self::Circuit(Circuit::of_gates(gates, chains, counting));
        // The sub-ideals of a graph repeat so often that its circuit costs no more than one chance.
        let is_graph = generators.iter().all(|generator| generator.len() <= 2);
        let is_wide = !is_graph && Shape::of(generators, heights) == Shape::Wide;
        if T::IS_EXACT || !is_wide || !pivot::applies(heights) {
            return Gates::compile(generators, heights, budget).map(circuit);
        }
        if let Some(gates) = Gates::compile_if_quick(generators, heights, budget)? {
            return Ok(circuit(gates));
        }
        let inputs = Circuit::of_gates(Gates::default(), chains, counting).inputs;
        let odds = |[missed, reached]: &[Input; 2]| Odds {
            holds: reached.rounded(components),
            misses: missed.rounded(components),
        };
        let steps: &[Odds] = &inputs.as_chunks().0.iter().map(odds).collect::<Vec<_>>();
        let share = |worker: usize, budget: &Budget| {
            let is_ours = |task: usize| task % TEAM.workers == worker;
            pivot::chance_share(generators, heights, steps, &is_ours, budget)
        };
        let workers = TEAM.contestants(share, |shares, _| {
            let Odds { holds, misses } = shares.into_iter().sum();
            let convert = |chance: f64| T::from_rational(&chance.to_rational());
            let chance = Chance { reliability: convert(holds), unreliability: convert(misses) };
            Ok(Self::Chance(chance.adding_to_one()))
        });
        let mut contestants: Vec<_> = workers.into_iter().map(Contestant::long_shot).collect();
        for Candidate { builder, handicap } in Builder::suited_to(generators, heights) {
            if builder != Builder::Pivot {
                let build =
                    move |budget: &Budget| builder.build(generators, heights, budget).map(circuit);
                contestants.push(Contestant::new(DIAGRAM_HANDICAP * handicap, build));
            }
        }
        budget.race(Finish::Cheapest, 0, contestants)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::BigRational;
    use crate::testing::{any_distribution, for_seeds, hypergraph, wide_ideal};

    /// Nearly always in its best state, or in its worst.
    fn lopsided(top: u32, is_best: bool) -> Distribution {
        let rare = BigRational::new(1.into(), 1000.into());
        let mut chances = vec![rare.clone(); top as usize + 1];
        chances[if is_best { top as usize } else { 0 }] *=
            BigRational::from_integer((1000 - top).into());
        Distribution::new(chances).unwrap()
    }

    #[test]
    fn a_wide_ideal_gets_the_chances_of_its_circuit_whatever_the_threads() {
        let mut without_circuit = 0;
        for_seeds(12, |rng| {
            let ideal =
                if rng.bool() { wide_ideal(rng, 13, 45, 13) } else { hypergraph(rng, 22, 150, 7) };
            let tops = ideal.lcm();
            let kind = rng.u8(..4);
            let distribution = |&top: &u32| match kind {
                0 | 1 => any_distribution(rng, top),
                _ => lopsided(top, kind == 2),
            };
            let components: Vec<Distribution> = tops.iter().map(distribution).collect();
            let counting = if rng.bool() { Counting::Upwards } else { Counting::Downwards(&tops) };
            let with_threads = |threads| {
                let budget = Budget::default().with_threads(threads);
                match Evaluation::<f64>::of_ideal(&ideal, counting, &components, &budget).unwrap() {
                    Evaluation::Chance(chance) => Some(chance),
                    Evaluation::Circuit(_) => None,
                }
            };
            let found = with_threads(1);
            assert_eq!(found, with_threads(2));
            let Some(found) = found else { return };
            without_circuit += 1;
            let budget = Budget::default();
            let circuit = Circuit::of_ideal(&ideal, counting, &budget).unwrap();
            let expected = circuit.chance::<f64>(&components, &budget).unwrap();
            let is_close = |ours: f64, theirs: f64| (ours - theirs).abs() <= 1e-13 * theirs;
            assert!(is_close(found.reliability, expected.reliability), "{found:?} {expected:?}");
            assert!(
                is_close(found.unreliability, expected.unreliability),
                "{found:?} {expected:?}"
            );
        });
        assert!(without_circuit >= 10, "only {without_circuit} took the recursion");
    }
}
