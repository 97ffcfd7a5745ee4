//! The command `bounds`.

use std::io::Write;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use depolarize::questions::systems::{self, LevelBounds};
use depolarize::questions::{Number, Question, ResolutionKind};
use depolarize::reliability::Side;
use depolarize::{Budget, Result};

use super::intervals;
use crate::input::SystemInput;
use crate::output::Output;
use crate::table::text;

#[derive(Args)]
pub struct Bounds {
    /// The resolution to truncate
    #[arg(
        long,
        value_name = "KIND",
        default_value = "minimal",
        value_parser = PossibleValuesParser::new(ResolutionKind::NAMES)
            .try_map(|name| name.parse::<ResolutionKind>())
    )]
    resolution: ResolutionKind,
    /// The last truncation to compute [default: all]
    #[arg(long, value_name = "D")]
    depth: Option<usize>,
    /// In exact rationals
    #[arg(long)]
    exact: bool,
    /// Narrow a proven interval for this long, or until the exact value or Ctrl-C
    #[arg(long, value_name = "SECONDS", conflicts_with_all = ["resolution", "depth", "exact"])]
    within: Option<f64>,
    #[command(flatten)]
    input: SystemInput,
}

impl Bounds {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        if let Some(seconds) = self.within {
            return intervals::run(&self.input, seconds, out, budget);
        }
        let mut request = systems::Bounds::default();
        request.level = self.input.level();
        request.resolution = self.resolution;
        request.depth = self.depth;
        request.exact = self.exact;
        let answer = request.answer(&self.input.system(budget)?, budget)?;
        if out.is_json {
            return out.json(&answer);
        }
        answer.levels.iter().try_for_each(|row| write_level(out, row))
    }
}

fn write_level(out: &mut Output, row: &LevelBounds) -> Result<()> {
    let level = serde_json::json!(row.level);
    writeln!(out, "level {level}: from {} to {}", text(&row.lower), text(&row.upper))?;
    write_truncations(out, "paths", &row.truncations, &row.sides)?;
    write_bound(out, "best path", Side::Lower, row.best_path.as_ref())?;
    write_bound(out, "product over paths", Side::Upper, row.path_product.as_ref())?;
    if row.best_path.is_some() && row.path_product.is_none() {
        writeln!(out, "  the product over paths is out of reach")?;
    }
    write_truncations(out, "cuts", &row.cut_truncations, &row.cut_sides)?;
    write_bound(out, "best cut", Side::Upper, row.best_cut.as_ref())?;
    write_bound(out, "product over cuts", Side::Lower, row.cut_product.as_ref())?;
    if row.best_cut.is_some() && row.cut_product.is_none() {
        writeln!(out, "  the product over cuts is out of reach")?;
    }
    Ok(())
}

fn write_truncations(
    out: &mut Output,
    sets: &str,
    values: &Option<Vec<Number>>,
    sides: &Option<Vec<Side>>,
) -> Result<()> {
    let (Some(values), Some(sides)) = (values, sides) else {
        return Ok(writeln!(out, "  the {sets} are out of reach")?);
    };
    for (depth, (value, &side)) in (1..).zip(values.iter().zip(sides)) {
        write_bound(out, &format!("{sets}, depth {depth}"), side, Some(value))?;
    }
    Ok(())
}

fn write_bound(out: &mut Output, label: &str, side: Side, value: Option<&Number>) -> Result<()> {
    if let Some(value) = value {
        writeln!(out, "  {label:19} {:6} {}", text(&side), text(value))?;
    }
    Ok(())
}
