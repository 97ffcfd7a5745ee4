//! The curves of the levels as a picture, and the command `plot`.

use super::curves::{Curves, CurvesAnswer};
use crate::questions::prelude::*;

const OTHER_PICTURES: [&str; 3] = ["png", "pdf", "jpg"];

/// The [`Curves`] as SVG.
#[derive(Default, Deserialize, Args)]
#[serde(deny_unknown_fields)]
pub(crate) struct Plot {
    #[command(flatten)]
    pub curves: Curves,
    /// Draw the unreliability, on a logarithmic axis
    #[arg(long, visible_alias = "log")]
    pub logarithmic: bool,
}

#[derive(Serialize)]
pub(crate) struct PlotAnswer {
    pub picture: String,
    pub notes: Vec<String>,
    #[serde(skip)]
    curves: CurvesAnswer,
}

impl Question<System> for Plot {
    type Answer = PlotAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<PlotAnswer> {
        let curves = self.curves.answer(system, budget)?;
        let picture = curves.svg(self.logarithmic, budget)?;
        Ok(PlotAnswer { picture, notes: curves.notes.clone(), curves })
    }
}

/// The curves of all levels, over time or against one probability, as SVG or CSV
#[derive(Args)]
#[command(after_help = example("plot examples/cooling.toml --mission-time 8760 -o curves.svg"))]
#[command(mut_arg("mission_time", help("The last time of the curves [default: draw against p]")))]
pub(crate) struct PlotOptions {
    #[command(flatten)]
    request: Plot,
    /// Print the numbers as CSV; an output file that ends in .csv does too
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    input: SystemInput,
}

impl Command for PlotOptions {
    fn run(mut self, out: &mut Exchange) -> Result<()> {
        if OTHER_PICTURES.contains(&out.extension.as_str()) {
            let message = format!("a plot is SVG, so its file cannot end in .{}", out.extension);
            return Err(Error::input(message));
        }
        self.request.curves.mission_time = self.input.mission_time();
        let system = self.input.over_time(out)?;
        if out.takes_csv(self.csv || out.extension == "csv") {
            let curves = self.request.curves.answer(&system, out.budget)?;
            out.notes(&curves.notes);
            return write_table(curves.points(), true, out);
        }
        let answer = self.request.answer(&system, out.budget)?;
        out.notes(&answer.notes);
        if out.form == Form::OnlyJson {
            return out.json_list(&json!({ "picture": answer.picture }), "points", |list| {
                answer.curves.points().try_for_each(|point| list.push(&point))
            });
        }
        out.decline_json("SVG");
        Ok(out.write_all(answer.picture.as_bytes())?)
    }
}
