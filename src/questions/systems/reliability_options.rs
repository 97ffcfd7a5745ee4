//! The command `reliability`, which asks for numbers, polynomials or a table of cases.

use std::path::{Path, PathBuf};

use super::demand::DemandInput;
use super::{Cases, Polynomials, Reliability};
use crate::questions::prelude::*;

/// The reliability of each level of a system
#[derive(Args)]
#[command(after_help = example("reliability examples/paper-k-out-of-3.toml --exact"))]
pub(crate) struct ReliabilityOptions {
    #[command(flatten)]
    request: Reliability,
    /// As polynomials in p, where each component reaches state a with probability p^a
    #[arg(long, conflicts_with_all = ["exact", "csv", "cases", "demand"])]
    polynomial: bool,
    /// For each row of this table, which has a column for each component that changes
    #[arg(long, value_name = "CSV", conflicts_with = "demand")]
    cases: Option<PathBuf>,
    #[command(flatten)]
    demand: DemandInput,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    input: MomentInput,
}

impl Command for ReliabilityOptions {
    fn run(self, out: &mut Exchange) -> Result<()> {
        if self.polynomial {
            let system = self.input.structure(out)?;
            let request = Polynomials { level: self.request.level };
            return out.report(request.answer(&system, out.budget)?);
        }
        if let Some(path) = &self.cases {
            return self.run_cases(path, out);
        }
        let system = self.input.with_probabilities(out)?;
        let loads = self.demand.loads(out)?;
        let answer = self.request.answer(&system, out.budget).map_err(|error| {
            error.with_advice_at_limit("`bounds --within SECONDS` gives a proven interval instead")
        })?;
        if let Some(loads) = loads {
            return answer.loss_of_load(&loads, out.budget)?.write(&answer, self.csv, out);
        }
        write_rows(&answer, &answer.levels, self.csv, out)?;
        if out.is_plain() && answer.levels.len() > 1 {
            writeln!(out, "expected level: {}", text(&answer.expected_level))?;
        }
        Ok(())
    }
}

impl ReliabilityOptions {
    fn run_cases(&self, path: &Path, out: &mut Exchange) -> Result<()> {
        let system = self.input.as_given(out)?;
        let table = out.open(path)?.cases(&system, out.budget)?;
        out.notes(table.notes());
        let request = Cases::new(self.request.clone(), table);
        let mut answers = request.answers(&system, out.budget)?;
        let as_csv = out.takes_csv(self.csv);
        if out.is_json() && !as_csv {
            return out.json_list(&json!({}), "cases", |list| {
                answers.try_for_each(|answer| list.push(&answer?))
            });
        }
        let mut table = TableWriter::new(as_csv, out);
        for (number, answer) in (1u64..).zip(answers) {
            let answer = answer?;
            let label = answer.case.unwrap_or_else(|| number.to_string());
            table.push_labelled("case", &label, &answer.levels)?;
        }
        table.finish()
    }
}
