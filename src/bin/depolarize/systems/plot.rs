//! The command `plot`.

use std::io::Write;

use clap::Args;
use depolarize::{Budget, Result, formats};

use crate::input::SystemInput;
use crate::output::{Output, usage};

const OTHER_PICTURES: [&str; 3] = ["png", "pdf", "jpg"];

#[derive(Args)]
pub struct Plot {
    #[command(flatten)]
    input: SystemInput,
}

impl Plot {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        if self.input.level().is_some() {
            return Err(usage(
                "a plot shows every level; for one, convert it first and plot its ideal",
            ));
        }
        if let Some(extension) = out.extension().filter(|it| OTHER_PICTURES.contains(it)) {
            return Err(usage(format!("a plot is SVG, so its file cannot end in .{extension}")));
        }
        out.decline_json("SVG");
        let system = self.input.structure(budget)?;
        Ok(out.write_all(formats::plot(&system, budget)?.as_bytes())?)
    }
}
