//! The command `signature`.

use std::io::Write;

use clap::Args;
use depolarize::questions::{Question, systems};
use depolarize::{Budget, Result};
use serde_json::json;

use crate::input::SystemInput;
use crate::output::{Output, one_line};
use crate::table::Table;

#[derive(Args)]
pub struct Signature {
    /// The survival signature, by type of component
    #[arg(long)]
    survival: bool,
    #[command(flatten)]
    input: SystemInput,
}

impl Signature {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        if self.survival {
            return self.run_survival(out, budget);
        }
        let mut request = systems::Signature::default();
        request.level = self.input.level();
        let answer = request.answer(&self.input.structure(budget)?, budget)?;
        if out.is_json {
            return out.json(&answer);
        }
        let row = |(failure, chance)| json!({ "failure": failure, "probability": chance });
        Table::of((1..).zip(&answer.signature).map(row)).write(out)
    }

    fn run_survival(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let mut request = systems::Survival::default();
        request.level = self.input.level();
        // Equal probabilities make components one type, but none are needed.
        let answer = request.answer(&self.input.as_given(budget)?, budget)?;
        if out.is_json {
            return out.json(&answer);
        }
        writeln!(out, "types: {}", one_line(&answer.types.join(", ")))?;
        Table::of(&answer.survival).write(out)
    }
}
