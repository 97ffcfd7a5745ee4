//! The command `importance`.

use clap::Args;
use depolarize::questions::{Question, systems};
use depolarize::reliability::Measure;
use depolarize::{Budget, Result};

use crate::input::SystemInput;
use crate::output::Output;
use crate::table::Table;

#[derive(Args)]
pub struct Importance {
    /// Only these, of birnbaum, criticality, diagnosis, fussell_vesely, risk_achievement_worth and
    /// risk_reduction_worth. Fussell-Vesely costs far more than the others
    #[arg(long, value_delimiter = ',', value_name = "A,B,...")]
    measures: Option<Vec<Measure>>,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    input: SystemInput,
}

impl Importance {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let mut request = systems::Importance::default();
        request.level = self.input.level();
        request.measures = self.measures.clone();
        let answer = request.answer(&self.input.system(budget)?, budget)?;
        if self.csv {
            Table::of(&answer.importance).write_csv(out)
        } else if out.is_json {
            out.json(&answer)
        } else {
            Table::of(&answer.importance).write(out)
        }
    }
}
