//! An order in which few generators straddle any position: a greedy sweep, then smoothing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::base::indices::positions;
use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

/// Smoothing settles in a few rounds where it helps at all.
const SMOOTHING_ROUNDS: usize = 24;
/// Work units that may go to sweeps from further starting points.
const RESTART_WORK: usize = 1 << 20;

pub(super) fn order(generators: &Monomials, variables: usize, budget: &Budget) -> Result<Vec<u32>> {
    budget.require::<u32>(generators.powers().len())?;
    let mut incident = vec![Vec::new(); variables];
    for (index, generator) in (0u32..).zip(generators.iter()) {
        budget.spend(3 * generator.len())?;
        generator.iter().for_each(|power| incident[power.variable as usize].push(index));
    }
    let graph = Hypergraph { generators, incident };
    let mut rare_first: Vec<u32> = (0..variables as u32).collect();
    rare_first.sort_by_key(|&variable| graph.incident[variable as usize].len());
    let mut best = graph.sweep(&rare_first, budget)?;
    // A sweep ends at a far end of the ideal, which is the best place to start one.
    let far_first: Vec<u32> = best.iter().rev().copied().collect();
    let mut candidates = vec![graph.sweep(&far_first, budget)?];
    let restarts = (RESTART_WORK / graph.sweep_cost().max(1)).min(variables / 8);
    for start in 1..=restarts {
        rare_first.swap(0, start);
        candidates.push(graph.sweep(&rare_first, budget)?);
    }
    let mut least = graph.cost(&best);
    for candidate in candidates {
        let cost = graph.cost(&candidate);
        if cost <= least {
            (least, best) = (cost, candidate);
        }
    }
    let mut smoothed = best.clone();
    let mut setbacks = 0;
    for _ in 0..SMOOTHING_ROUNDS {
        budget.spend(4 * generators.powers().len() + 40 * variables)?;
        let next = graph.smooth(&smoothed);
        if next == smoothed || setbacks == 2 {
            break;
        }
        smoothed = next;
        match graph.cost(&smoothed) {
            cost if cost < least => (least, best) = (cost, smoothed.clone()),
            _ => setbacks += 1,
        }
    }
    Ok(best)
}

struct Hypergraph<'a> {
    generators: &'a Monomials,
    /// The generators that each variable occurs in.
    incident: Vec<Vec<u32>>,
}

impl Hypergraph<'_> {
    fn sweep_cost(&self) -> usize {
        10 * self.generators.powers().len() + 100 * self.incident.len()
    }

    /// Repeatedly places the variable that leaves the fewest generators begun but unfinished.
    /// Each connected part begins at its first variable in `starts`.
    fn sweep(&self, starts: &[u32], budget: &Budget) -> Result<Vec<u32>> {
        let mut unplaced: Vec<usize> = self.generators.iter().map(<[Power]>::len).collect();
        // What placing each variable would add to the unfinished generators.
        let mut growth: Vec<i64> =
            self.incident.iter().map(|generators| generators.len() as i64).collect();
        let (mut is_placed, mut touched_at) = (vec![false; starts.len()], vec![0; starts.len()]);
        let (mut order, mut touched, mut frontier) = (Vec::new(), Vec::new(), BinaryHeap::new());
        for &start in starts {
            frontier.push(Reverse((0, 0, start)));
            while let Some(Reverse((.., variable))) = frontier.pop() {
                if std::mem::replace(&mut is_placed[variable as usize], true) {
                    continue;
                }
                order.push(variable);
                for &index in &self.incident[variable as usize] {
                    let (generator, left) =
                        (self.generators.get(index as usize), &mut unplaced[index as usize]);
                    *left -= 1;
                    let gain = i64::from(*left + 1 == generator.len()) + i64::from(*left == 1);
                    for other in generator
                        .iter()
                        .take_while(|_| gain > 0)
                        .map(|power| power.variable as usize)
                    {
                        growth[other] -= gain;
                        if !is_placed[other]
                            && std::mem::replace(&mut touched_at[other], order.len()) < order.len()
                        {
                            touched.push(other);
                        }
                    }
                }
                budget.spend(
                    100 + 10 * self.incident[variable as usize].len() + 20 * touched.len(),
                )?;
                frontier.extend(
                    touched
                        .drain(..)
                        .map(|other| Reverse((growth[other], order.len(), other as u32))),
                );
                // Entries go stale as scores fall, and popping them one by one costs far more.
                if frontier.len() > 2 * (starts.len() - order.len()) {
                    frontier.retain(|&Reverse((score, _, other))| {
                        !is_placed[other as usize] && score == growth[other as usize]
                    });
                }
            }
        }
        Ok(order)
    }

    /// Moves each variable to the mean of the centres of its generators.
    fn smooth(&self, order: &[u32]) -> Vec<u32> {
        let positions = positions(order);
        let centre = |generator: &[Power]| {
            generator.iter().map(|power| u64::from(positions[power.variable as usize])).sum::<u64>()
                as f64
                / generator.len() as f64
        };
        let centres: Vec<f64> = self.generators.iter().map(centre).collect();
        let pull = |generators: &Vec<u32>| {
            generators.iter().map(|&index| centres[index as usize]).sum::<f64>()
                / generators.len().max(1) as f64
        };
        let pulls: Vec<f64> = self.incident.iter().map(pull).collect();
        let mut smoothed = order.to_vec();
        smoothed.sort_by(|&a, &b| pulls[a as usize].total_cmp(&pulls[b as usize]));
        smoothed
    }

    /// The sum, over positions, of the squared number of generators that straddle them.
    fn cost(&self, order: &[u32]) -> u128 {
        let positions = positions(order);
        let mut change = vec![0i64; order.len()];
        for generator in self.generators.iter().filter(|generator| !generator.is_empty()) {
            let places = generator.iter().map(|power| positions[power.variable as usize]);
            let (first, last) = places
                .fold((u32::MAX, 0), |(first, last), place| (first.min(place), last.max(place)));
            change[first as usize] += 1;
            change[last as usize] -= 1;
        }
        let straddling = change.iter().scan(0, |open, change| {
            *open += change;
            Some(*open as u128)
        });
        straddling.map(|count| count * count).sum()
    }
}
