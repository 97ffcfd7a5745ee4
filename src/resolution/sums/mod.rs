//! Betti numbers without listing syzygies.
//!
//! The *Betti polynomial* of `R/I` is the sum of `rank * t^index * multidegree` over its minimal
//! resolution. It is compiled into a small graph of sums and products. With a degree for each
//! variable its value is the graded table, and with a probability for each power, the terms of the
//! reliability bounds. Each method proves what it assumes on the ideal at hand.

mod choice;
mod diagram;
mod folds;
mod graph;
mod listing;
mod orbits;
mod order;
mod pairs;
mod quotients;
mod rings;
mod splitting;
mod subgraphs;
mod subideal;
mod symmetry;
#[cfg(test)]
mod tests;
mod trials;

use choice::Compiler;
use graph::{Graph, Id, ZERO};
use rings::{Graded, Tally, Weighted};
pub(crate) use trials::{methods, trials};

use super::Characteristic;
use crate::base::arithmetic::Arithmetic;
use crate::{Budget, Grading, MonomialIdeal, Power, Result};

/// The Betti polynomial of `R/I`, for any weights.
pub(crate) struct BettiSum {
    graph: Graph,
    root: Id,
}

/// The ranks of `R/I`, by a key that is the index followed by the degree.
pub(crate) fn graded(
    ideal: &MonomialIdeal,
    grading: &Grading,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Tally> {
    let sum = BettiSum::compile(ideal, characteristic, Some(grading), budget)?;
    sum.graph.evaluate(sum.root, &Graded(grading), budget)
}

impl BettiSum {
    fn compile(
        ideal: &MonomialIdeal,
        characteristic: Characteristic,
        grading: Option<&Grading>,
        budget: &Budget,
    ) -> Result<Self> {
        let mut compiler = Compiler::new(characteristic, grading);
        let root = if ideal.is_unit() { ZERO } else { compiler.ideal(ideal, budget)? };
        Ok(Self { graph: compiler.graph, root })
    }
}

impl BettiSum {
    /// That of an ideal. The unit ideal's is 0.
    pub fn new(
        ideal: &MonomialIdeal,
        characteristic: Characteristic,
        budget: &Budget,
    ) -> Result<Self> {
        Self::compile(ideal, characteristic, None, budget)
    }

    /// For each index up to the projective dimension, the sum of its multidegrees' weights. A
    /// multidegree weighs the product of its powers' weights. Nothing is subtracted or divided.
    pub fn by_index<A: Arithmetic>(
        &self,
        arithmetic: &A,
        weight: impl Fn(Power) -> A::Number,
        budget: &Budget,
    ) -> Result<Vec<A::Number>> {
        let sums = self.graph.evaluate(self.root, &Weighted { arithmetic, weight }, budget)?;
        Ok(sums.into_iter().map(|sum| sum.unwrap_or_else(|| arithmetic.zero())).collect())
    }
}
