//! The command `reliability`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;
use depolarize::questions::{Question, systems};
use depolarize::{Budget, Result};
use serde_json::json;

use crate::input::{SystemInput, TreeOptions, source, tell_notes};
use crate::output::Output;
use crate::table::{Table, TableWriter, text};

#[derive(Args)]
pub struct Reliability {
    /// In exact rationals
    #[arg(long)]
    exact: bool,
    /// As polynomials in p, where each component reaches state a with chance p^a
    #[arg(long, conflicts_with_all = ["exact", "csv", "cases"])]
    polynomial: bool,
    /// For each row of this table, which has a column for each component that changes
    #[arg(long, value_name = "CSV")]
    cases: Option<PathBuf>,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    input: SystemInput,
}

impl Reliability {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        if self.polynomial {
            return self.run_polynomials(out, budget);
        }
        let mut request = systems::Reliability::default();
        request.level = self.input.level();
        request.exact = self.exact;
        if let Some(path) = &self.cases {
            return self.run_cases(request, path, out, budget);
        }
        let answer = request.answer(&self.input.system(budget)?, budget).map_err(|error| {
            error.with_advice_at_limit("`bounds --within SECONDS` gives a proven interval instead")
        })?;
        if self.csv {
            return Table::of(&answer.levels).write_csv(out);
        }
        if out.is_json {
            return out.json(&answer);
        }
        Table::of(&answer.levels).write(out)?;
        if answer.levels.len() > 1 {
            writeln!(out, "expected level: {}", text(&answer.expected_level))?;
        }
        Ok(())
    }

    fn run_cases(
        &self,
        request: systems::Reliability,
        path: &Path,
        out: &mut Output,
        budget: &Budget,
    ) -> Result<()> {
        let system = self.input.as_given(budget)?;
        let table = source(path, &TreeOptions::default(), budget)?.cases(&system, budget)?;
        tell_notes(table.notes());
        let request = systems::Cases::new(request, table);
        let answers = request.answers(&system, budget)?;
        if out.is_json && !self.csv {
            let mut list = out.json_list(&json!({}), "cases")?;
            for answer in answers {
                list.push(&answer?)?;
            }
            return list.end();
        }
        let mut table = TableWriter::new(self.csv, out);
        for (number, answer) in (1u64..).zip(answers) {
            let answer = answer?;
            let label = answer.case.unwrap_or_else(|| number.to_string());
            table.push_labelled("case", &label, &answer.levels)?;
        }
        table.finish()
    }

    fn run_polynomials(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let mut request = systems::Polynomials::default();
        request.level = self.input.level();
        let answer = request.answer(&self.input.structure(budget)?, budget)?;
        if out.is_json {
            return out.json(&answer);
        }
        writeln!(out, "use ZZ[p];")?;
        for row in &answer.levels {
            writeln!(out, "{} -- level {}", row.polynomial, json!(row.level))?;
        }
        Ok(())
    }
}
