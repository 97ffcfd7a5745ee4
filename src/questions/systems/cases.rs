//! The reliability of one structure under many sets of probabilities.

use serde::Serialize;

use super::reliability::{Reliability, ReliabilityAnswer};
use crate::formats::CaseTable;
use crate::questions::Question;
use crate::reliability::Case;
use crate::system::{System, check_distributions};
use crate::{Budget, Result};

/// So many cases are spelt out for all components at a time.
const BATCH: usize = 512;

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
}

impl Question<System> for Cases {
    type Answer = CasesAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<CasesAnswer> {
        let case = |row: usize| self.table.case(row, system, self.question.exact);
        // An ideal learns here how many states its components have.
        let shaped = system.clone().with_distributions(&case(0)?)?;
        let rows: Vec<usize> = (0..self.table.labels().len()).collect();
        let mut cases = Vec::new();
        for rows in rows.chunks(BATCH) {
            budget.spend(20 * rows.len() * system.components().len())?;
            let batch: Vec<Case> = rows.iter().map(|&row| case(row)).collect::<Result<_>>()?;
            for case in &batch {
                check_distributions(shaped.components(), case)?;
            }
            cases.extend(self.question.answer_each(&batch, &shaped, budget)?);
        }
        for (row, answer) in cases.iter_mut().enumerate() {
            answer.case = self.table.name(row).map(str::to_owned);
        }
        Ok(CasesAnswer { cases })
    }
}
