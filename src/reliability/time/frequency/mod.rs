//! How often the system falls below each level, in the long run.
//!
//! Let only the moves to worse states happen, each as often as it does in the long run. The
//! unavailability of a coherent system then grows at just the frequency of its outages. That
//! derivative takes one forward pass, for all levels that share a circuit.
//!
//! It is a difference, since the pass also carries the moves that change nothing. Where those are
//! by far the most, the pass runs again with more places.

mod non_coherent;
mod precise;
#[cfg(test)]
mod tests;

use super::curves::Scope;
use crate::base::arithmetic::{Floating, Pass, Tangent, Tangents};
use crate::engine::Circuit;
use crate::system::law::Fall;
use crate::system::{Level, SteadyState};
use crate::{Budget, Result};

/// A difference below this part of its terms may have fewer than 9 digits.
const CANCELLATION: f64 = 1e-5;

impl Scope<'_> {
    /// For each level, lowest first.
    pub fn frequencies(&self, steady: &SteadyState, budget: &Budget) -> Result<Vec<f64>> {
        if let Some(level) = &self.level {
            return Ok(vec![of_level(level, steady, budget)?]);
        }
        let Some(valued) = self.system.valued(budget)? else {
            let levels = self.system.levels(budget)?;
            return levels.iter().map(|level| of_level(level, steady, budget)).collect();
        };
        let rounded = crossings(&valued.circuit, steady, budget)?;
        let cuts: Vec<usize> = valued.levels().iter().map(|it| valued.outcomes_below(it)).collect();
        let lacking: Vec<usize> =
            cuts.iter().copied().filter(|&cut| rounded[cut].is_none()).collect();
        let mut precise =
            precise::crossings(&valued.circuit, &lacking, steady, budget)?.into_iter();
        Ok(cuts.iter().filter_map(|&cut| rounded[cut].or_else(|| precise.next())).collect())
    }
}

fn of_level(level: &Level, steady: &SteadyState, budget: &Budget) -> Result<f64> {
    if !level.is_coherent() {
        return non_coherent::frequency(level.forms.signed(budget)?, steady, budget);
    }
    let circuit = level.forms.circuit(budget)?;
    match crossings(circuit, steady, budget)?[failing_outcomes(circuit)] {
        Some(frequency) => Ok(frequency),
        None => precisely(level, steady, budget),
    }
}

fn precisely(level: &Level, steady: &SteadyState, budget: &Budget) -> Result<f64> {
    let circuit = level.forms.multilinear_circuit(budget)?;
    Ok(precise::crossings(circuit, &[failing_outcomes(circuit)], steady, budget)?[0])
}

fn failing_outcomes(circuit: &Circuit) -> usize {
    circuit.values().partition_point(|&value| value == 0)
}

/// How often the circuit enters its lowest 0, 1, 2, ... outcomes, where that has its digits.
fn crossings(circuit: &Circuit, steady: &SteadyState, budget: &Budget) -> Result<Vec<Option<f64>>> {
    let components = steady.distributions.iter().zip(&steady.falls);
    let states: Vec<_> = components.map(|(it, falls)| tangents(it.floats(), falls)).collect();
    let input = |input| Tangent::of_input(input, &states[input.component as usize]);
    let inputs: Vec<Tangent> = circuit.inputs().iter().map(input).collect();
    let arithmetic = Tangents(&Floating);
    let outcomes = circuit.run(&arithmetic, &inputs, budget)?;
    let from_below = arithmetic.running_sums(outcomes.iter().copied());
    let from_above = arithmetic.running_sums(outcomes.into_iter().rev());
    // What the lower outcomes gain, the higher ones lose. The side with the smaller terms is taken.
    let crossing = |(lower, higher): (&Tangent, &Tangent)| {
        let terms = lower.gain.min(higher.loss);
        let net = terms - if lower.gain <= higher.loss { lower.loss } else { higher.gain };
        (net >= CANCELLATION * terms).then_some(net)
    };
    Ok(from_below.iter().zip(from_above.iter().rev()).map(crossing).collect())
}

fn tangents(probabilities: &[f64], falls: &[Fall]) -> Vec<Tangent> {
    let mut states: Vec<Tangent> = probabilities.iter().copied().map(Tangent::constant).collect();
    for fall in falls {
        states[fall.from].loss += fall.frequency;
        states[fall.to].gain += fall.frequency;
    }
    states
}
