//! The curves of the levels as a picture, and the command `plot`.

use super::curves::{Curves, CurvesAnswer};
use crate::pictures::{self, Abscissa, Style};
use crate::questions::prelude::*;

const OTHER_PICTURES: [&str; 3] = ["png", "pdf", "jpg"];
/// With more teeth than this, a sawtooth is finer than any print.
const MAX_TEETH: usize = 2000;
/// Each tooth gets so many points, or fewer if all would have more than twice [`MAX_TEETH`].
const POINTS_PER_TOOTH: usize = 16;
/// A tooth's first point lies this part of it after the jump. At the jump itself, the
/// unavailability may be a mere rounding error, which a logarithmic axis would reach down to.
const FIRST_POINT: f64 = 1.0 / 512.0;

/// The [`Curves`] as SVG.
#[derive(Default, Deserialize, Args)]
#[serde(deny_unknown_fields)]
pub(crate) struct Plot {
    #[command(flatten)]
    pub curves: Curves,
    /// Draw the unreliability, on a logarithmic axis
    #[arg(long, visible_alias = "log")]
    pub logarithmic: bool,
    /// The picture's title [default: what is drawn]
    #[arg(long, value_name = "TEXT")]
    pub title: Option<String>,
    /// What the axis calls the laws' unit of time [default: as the files state it]
    #[arg(long, value_name = "TEXT")]
    pub time_unit: Option<String>,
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
        let mut notes = curves.notes.clone();
        let style = Style {
            logarithmic: self.logarithmic,
            title: self.title.clone(),
            time_unit: self.time_unit.clone().or(curves.style.time_unit.clone()),
            ..curves.style
        };
        let with_jumps = self.with_jumps(&curves.plot, system, &mut notes, budget)?;
        let picture =
            with_jumps.as_ref().unwrap_or(&curves.plot).svg(&style, &mut notes, budget)?;
        Ok(PlotAnswer { picture, notes, curves })
    }
}

impl Plot {
    /// Evenly spaced times would miss the tips of a sawtooth, or all of it.
    fn with_jumps(
        &self,
        even: &pictures::Plot,
        system: &System,
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<Option<pictures::Plot>> {
        let Abscissa::Time { has_repairs } = even.abscissa else { return Ok(None) };
        if !has_repairs && !system.is_fault_tree() {
            return Ok(None);
        }
        let mut times = even.points.clone();
        let Some(teeth) = system.smooth_pieces(times[times.len() - 1], MAX_TEETH, budget)? else {
            notes.push(format!(
                "there are more than {MAX_TEETH} tests or other jumps, so the picture has only \
                 evenly spaced times, and may miss the peaks"
            ));
            return Ok(None);
        };
        if teeth.len() == 1 {
            return Ok(None);
        }
        let intervals = POINTS_PER_TOOTH.min(2 * MAX_TEETH / teeth.len()) - 1;
        for tooth in teeth {
            // They are denser just after the test, where the repairs happen.
            let part = |point: usize| (point as f64 / intervals as f64).powi(2).max(FIRST_POINT);
            let time = |point| tooth.start + part(point) * (tooth.end - tooth.start);
            times.extend((0..intervals).map(time).chain([tooth.end]));
        }
        times.sort_by(f64::total_cmp);
        self.curves.at_times(times, system, budget).map(Some)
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
