//! Gives up the unlikely outcomes of joins, where all of them would be too many.
//!
//! Before two subcircuits are joined, each keeps only its likeliest outcomes, and the others become
//! one that is *unknown*. The circuit is still exact for every value that it names. So the chance
//! of any value lies between what the circuit gives, and that plus the chance of [`UNKNOWN`].
//!
//! The probabilities only guide the choice. A bad guess widens the bounds, and cannot break them.

use crate::base::arithmetic::Floating;
use crate::engine::circuit::{Circuit, Subcircuit};
use crate::engine::passes::forward::{Keep, Outcomes};
use crate::{Budget, Distribution, Result};

/// The value of a circuit where it has given up. It sorts last.
pub(crate) const UNKNOWN: u64 = u64::MAX;

/// How much of a structure to compile.
#[derive(Clone, Copy)]
pub(crate) struct Beam<'a> {
    pub components: &'a [Distribution],
    /// About the most pairs of outcomes in one join.
    pub pairs: usize,
}

/// An outcome of a subcircuit, as a builder describes it.
pub(crate) trait Prunable {
    const UNKNOWN: Self;

    /// Whether the function's value follows from it, so that keeping it costs nothing later.
    fn is_settled(&self) -> bool;

    fn is_unknown(&self) -> bool;
}

/// Follows a circuit as it grows, with the distribution of each subcircuit that is yet to be
/// joined.
pub(crate) struct Pruner<'a> {
    beam: Beam<'a>,
    inputs: Vec<f64>,
    masses: Outcomes<f64>,
}

impl<'a> Pruner<'a> {
    /// The circuit has all its gates already.
    pub fn new(beam: Beam<'a>, circuit: &Circuit, budget: &Budget) -> Result<Self> {
        let inputs: Vec<f64> =
            circuit.inputs.iter().map(|it| it.rounded(beam.components)).collect();
        let masses = circuit.forward(&Floating, &inputs, Keep::Root, budget)?;
        Ok(Self { beam, inputs, masses })
    }

    /// How many outcomes each of two subcircuits may keep, if they are to be joined.
    pub fn shares(
        &mut self,
        circuit: &Circuit,
        subcircuits: [Subcircuit; 2],
        budget: &Budget,
    ) -> Result<[usize; 2]> {
        /// A subcircuit with so few outcomes is kept whole.
        const FEW: usize = 16;
        let new_inputs = &circuit.inputs[self.inputs.len()..];
        self.inputs.extend(new_inputs.iter().map(|input| input.rounded(self.beam.components)));
        circuit.forward_joins(&Floating, &self.inputs, &mut self.masses, Keep::Root, budget)?;
        let pairs = self.beam.pairs;
        let [left, right] = subcircuits.map(|subcircuit| circuit.outcomes_of(subcircuit));
        if left.saturating_mul(right) <= pairs {
            return Ok([left, right]);
        }
        if right <= FEW || !matches!(subcircuits[1], Subcircuit::Join(_)) {
            return Ok([pairs.div_ceil(right), right]);
        }
        if left <= FEW || !matches!(subcircuits[0], Subcircuit::Join(_)) {
            return Ok([left, pairs.div_ceil(left)]);
        }
        let [left, right] =
            subcircuits.map(|subcircuit| self.masses.of(subcircuit, &self.inputs).to_vec());
        share_out([left, right], pairs, budget)
    }

    /// Keeps the settled `outcomes` of a subcircuit and about the `most` likeliest others.
    pub fn narrow<O: Prunable>(
        &mut self,
        circuit: &mut Circuit,
        subcircuit: Subcircuit,
        outcomes: &mut Vec<O>,
        most: usize,
        budget: &Budget,
    ) -> Result<()> {
        let Subcircuit::Join(join) = subcircuit else { return Ok(()) };
        let masses = &mut self.masses.joins[join as usize];
        if outcomes.len() <= most {
            return Ok(());
        }
        let join = &mut circuit.joins[join as usize];
        budget.spend(20 * outcomes.len() + 2 * join.table.len())?;
        let least = *masses.clone().select_nth_unstable_by(most, |a, b| b.total_cmp(a)).1;
        // Equal components make many outcomes equally likely.
        let mut ties_kept = most - masses.iter().filter(|&&mass| mass > least).count();
        let mut kept = vec![O::UNKNOWN];
        let mut kept_masses = vec![0.0];
        let mut numbers = Vec::with_capacity(outcomes.len());
        for (outcome, &mass) in outcomes.drain(..).zip(masses.iter()) {
            let wins_tie = mass == least && ties_kept > 0;
            if wins_tie {
                ties_kept -= 1;
            }
            if !outcome.is_unknown() && (mass > least || wins_tie || outcome.is_settled()) {
                numbers.push(kept.len() as u32);
                kept.push(outcome);
                kept_masses.push(mass);
            } else {
                numbers.push(0);
                kept_masses[0] += mass;
            }
        }
        for outcome in &mut join.table {
            *outcome = numbers[*outcome as usize];
        }
        join.outcomes = kept.len() as u32;
        *outcomes = kept;
        *masses = kept_masses;
        Ok(())
    }
}

/// Two counts whose product is about `pairs`. Each step adds the outcome that brings the most
/// probability for the pairs that it costs.
fn share_out(mut masses: [Vec<f64>; 2], pairs: usize, budget: &Budget) -> Result<[usize; 2]> {
    for side in &mut masses {
        budget.sort_by(side, &|a, b| b.total_cmp(a))?;
    }
    let mut counts = [1, 1];
    while counts[0] * counts[1] < pairs {
        let gain = |side: usize| {
            let next = masses[side].get(counts[side]).unwrap_or(&f64::NEG_INFINITY);
            next / counts[1 - side] as f64
        };
        let side = if gain(0) >= gain(1) { 0 } else { 1 };
        counts[side] += 1;
    }
    Ok(counts)
}
