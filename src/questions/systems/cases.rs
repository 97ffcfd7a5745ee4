//! The reliability of one structure under many sets of probabilities.

use super::reliability::{Reliability, ReliabilityAnswer};
use crate::formats::CaseTable;
use crate::questions::prelude::*;
use crate::reliability::Case;
use crate::system::check_distributions;

/// So many cases are spelt out for all components at a time.
const BATCH: usize = 512;
/// The work units for spelling out one component in one case.
const COMPONENT_COST: usize = 20;

/// [`Reliability`] for each row of a table. The structure is compiled once.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cases {
    /// What to ask in each case.
    pub question: Reliability,
    /// The probabilities that change.
    pub table: CaseTable,
}

/// The answer to [`Cases`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct CasesAnswer {
    /// In the order of the table's rows.
    pub cases: Vec<ReliabilityAnswer>,
}

impl Cases {
    /// The request to ask `question` for each row of `table`.
    pub fn new(question: Reliability, table: CaseTable) -> Self {
        Self { question, table }
    }

    /// The answer for each row, computed when it is wanted, so that a long table's answers
    /// are never all in memory. Nothing follows an error.
    pub fn answers(
        &self,
        system: &System,
        budget: &Budget,
    ) -> Result<impl Iterator<Item = Result<ReliabilityAnswer>>> {
        let mut cases = self.table.cases(system, self.question.exact, budget);
        let mut next_batch = move || cases.by_ref().take(BATCH).collect::<Result<Vec<Case>>>();
        let first = next_batch()?;
        // An ideal learns here how many states its components have.
        let shaped = system.clone().with_distributions(&first[0])?;
        let mut ready = self.answer_batch(&first, &shaped, budget)?.into_iter();
        let mut names = self.table.names();
        let mut has_ended = false;
        Ok(std::iter::from_fn(move || {
            if ready.len() == 0 && !has_ended {
                match next_batch().and_then(|batch| self.answer_batch(&batch, &shaped, budget)) {
                    Ok(answers) => ready = answers.into_iter(),
                    Err(error) => {
                        has_ended = true;
                        return Some(Err(error));
                    }
                }
            }
            Some(Ok(ReliabilityAnswer { case: names.next(), ..ready.next()? }))
        }))
    }

    fn answer_batch(
        &self,
        batch: &[Case],
        system: &System,
        budget: &Budget,
    ) -> Result<Vec<ReliabilityAnswer>> {
        if batch.is_empty() {
            return Ok(Vec::new());
        }
        budget.spend(COMPONENT_COST * batch.len() * system.components().len())?;
        for case in batch {
            check_distributions(system.components(), case)?;
        }
        self.question.answer_each(batch, system, budget)
    }
}

impl Question<System> for Cases {
    type Answer = CasesAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<CasesAnswer> {
        Ok(CasesAnswer { cases: self.answers(system, budget)?.collect::<Result<_>>()? })
    }
}
