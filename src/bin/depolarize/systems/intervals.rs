//! The command `bounds --within`.

use std::io::Write;

use depolarize::questions::Question;
use depolarize::questions::systems::Intervals;
use depolarize::{Budget, Result};

use crate::input::SystemInput;
use crate::output::Output;
use crate::process;

pub fn run(input: &SystemInput, seconds: f64, out: &mut Output, budget: &Budget) -> Result<()> {
    let mut request = Intervals::within(seconds);
    request.level = input.level();
    let system = input.system(budget)?;
    let answer = process::until_interrupted(budget, || request.answer(&system, budget))?;
    if out.is_json {
        return out.json(&answer);
    }
    for row in &answer.levels {
        // Fewer digits would have to be rounded outwards.
        writeln!(out, "level {}", serde_json::json!(row.level))?;
        writeln!(out, "  reliability    from {:?} to {:?}", row.lower, row.upper)?;
        let lower = row.unreliability_lower;
        let upper = row.unreliability_upper;
        writeln!(out, "  unreliability  from {lower:?} to {upper:?}")?;
    }
    Ok(())
}
