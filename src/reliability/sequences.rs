//! The probabilities of all sequences, by one pass over the diagram that they share.

use crate::engine::Misses;
use crate::system::sequences::{Sequence, SequenceTable, Summand};
use crate::system::{Modular, distributions};
use crate::{Budget, Error, Probability, Result};

/// The work units for adding one summand exactly.
const EXACT_SUMMAND_COST: usize = 10_000;

impl SequenceTable {
    pub fn probabilities<T: Probability>(&self, budget: &Budget) -> Result<Vec<T>> {
        let given = distributions(&self.components, T::IS_EXACT)?;
        if T::IS_EXACT
            && let Some(sequence) = self.sequences.iter().find(|it| it.has_rounded_factor)
        {
            return Err(Error::input(format!(
                "the sequence `{}` collects a rounded number, so there is no exact rational result",
                sequence.end.name
            )));
        }
        let modular = Modular::of_boolean(&self.formula, &self.components, budget)?;
        let (circuit, gates) = modular.gates(budget)?;
        let outputs = T::evaluate(&Misses { circuit, gates }, &given, budget)?;
        let add = |sum: T, Summand { factor, output }: &Summand| {
            budget.spend(if T::IS_EXACT { EXACT_SUMMAND_COST } else { 100 })?;
            Ok(sum + T::from_rational(factor) * outputs[*output].clone())
        };
        let total = |sequence: &Sequence| sequence.summands.iter().try_fold(T::zero(), add);
        self.sequences.iter().map(total).collect()
    }
}
