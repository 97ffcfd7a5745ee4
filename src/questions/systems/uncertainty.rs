//! How the probability of a top event or a sequence varies with the model's random deviates.

use super::level::LevelValue;
use crate::formats::Source;
use crate::pictures::histogram;
use crate::questions::prelude::*;
use crate::reliability::{Samples, Statistics, Trouble};

const SAMPLES: usize = 10_000;
const QUANTILES: [f64; 3] = [0.05, 0.5, 0.95];

/// The distribution of the unreliability of an Open-PSA model, by Monte Carlo sampling.
#[derive(Clone, Debug, Default, Deserialize, Args)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Uncertainty {
    /// How many times the deviates are drawn. By default, 10000.
    #[arg(long, value_name = "N")]
    pub samples: Option<usize>,
    /// One seed gives one result, on any number of threads.
    #[arg(long, value_name = "S", default_value_t)]
    pub seed: u64,
    /// The shares of the samples that lie below the quantiles. By default, 0.05, 0.5 and 0.95.
    #[arg(long, value_delimiter = ',', value_name = "A,B,...")]
    #[serde(deserialize_with = "Real::optional_list")]
    pub quantiles: Option<Vec<f64>>,
}

/// The answer to [`Uncertainty`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct UncertaintyAnswer {
    /// A fault tree has one.
    pub levels: Vec<LevelUncertainty>,
    /// How many were drawn.
    pub samples: usize,
    /// The seed.
    pub seed: u64,
    /// The samples in which a probability or a rate left its range. It was taken at the nearest
    /// end.
    pub out_of_range: usize,
    /// The samples in which a number has no value. They are left out.
    pub undefined: usize,
    /// What was assumed, and which samples were out of range or undefined.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    #[serde(skip)]
    statistics: Statistics,
}

/// The distribution of one level's unreliability.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LevelUncertainty {
    /// The level.
    pub level: LevelValue,
    /// The mean of the samples.
    pub mean: f64,
    /// Their standard deviation.
    pub standard_deviation: f64,
    /// That of the mean, which falls as the samples grow in number.
    pub standard_error: f64,
    /// Each share with its quantile. They are serialized as an object.
    #[serde(serialize_with = "by_share")]
    pub quantiles: Vec<(f64, f64)>,
}

fn by_share<S: Serializer>(
    pairs: &[(f64, f64)],
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(share, quantile)| (share.to_string(), quantile)))
}

impl Question<Source> for Uncertainty {
    type Answer = UncertaintyAnswer;

    fn answer(&self, source: &Source, budget: &Budget) -> Result<UncertaintyAnswer> {
        let count = self.samples.unwrap_or(SAMPLES);
        if count < 2 {
            return Err(Error::input(format!("at least 2 samples are needed, not {count}")));
        }
        let shares = self.shares()?;
        let (system, deviates) = source.system_with_deviates(budget)?;
        let level = system.level(None, budget)?;
        let Samples { values, clamped, undefined } =
            level.samples(&deviates, count, self.seed, budget)?;

        let mut notes = system.notes().to_vec();
        if deviates.len() == 0 {
            notes.push(
                "the result depends on no random deviate, so all samples are equal".to_owned(),
            );
        }
        let note_on = |trouble: Trouble, what: &str| {
            let name = trouble.component.map(|at| system.components()[at].name());
            let first =
                name.map(|name| format!("; the first was for `{name}`")).unwrap_or_default();
            (trouble.samples > 0)
                .then(|| format!("in {} of the {count} samples, {what}{first}", trouble.samples))
        };
        notes.extend(note_on(clamped, CLAMPED));
        notes.extend(note_on(undefined, UNDEFINED));

        let statistics = Statistics::new(values, budget)?;
        let row = LevelUncertainty {
            level: (&level).into(),
            mean: statistics.mean,
            standard_deviation: statistics.standard_deviation,
            standard_error: statistics.standard_error(),
            quantiles: shares
                .into_iter()
                .map(|share| (share, statistics.quantile(share)))
                .collect(),
        };
        Ok(UncertaintyAnswer {
            levels: vec![row],
            samples: count,
            seed: self.seed,
            out_of_range: clamped.samples,
            undefined: undefined.samples,
            notes,
            statistics,
        })
    }
}

const CLAMPED: &str = "a probability was outside 0 to 1, or a rate or another number below 0, and \
    was taken at the nearest end of its range";
const UNDEFINED: &str = "a number had no value, so these samples are left out";

impl Uncertainty {
    /// In rising order.
    fn shares(&self) -> Result<Vec<f64>> {
        let mut shares = self.quantiles.as_deref().unwrap_or(&QUANTILES).to_vec();
        if let Some(share) = shares.iter().find(|share| !(0.0..=1.0).contains(*share)) {
            return Err(Error::input(format!(
                "a quantile is at a share from 0 to 1, such as 0.95, not {share}"
            )));
        }
        shares.sort_by(f64::total_cmp);
        shares.dedup();
        Ok(shares)
    }
}

/// The samples of [`Uncertainty`] as SVG.
#[derive(Deserialize)]
#[serde(transparent)]
pub(crate) struct Histogram(Uncertainty);

impl Question<Source> for Histogram {
    type Answer = Picture;

    fn answer(&self, source: &Source, budget: &Budget) -> Result<Picture> {
        let answer = self.0.answer(source, budget)?;
        Ok(Picture { picture: histogram(&answer.statistics)?, notes: answer.notes })
    }
}

#[derive(Serialize)]
pub(crate) struct Picture {
    picture: String,
    notes: Vec<String>,
}

/// The spread of a top event's probability when an Open-PSA model's deviates are drawn
#[derive(Args)]
#[command(after_help = example("uncertainty examples/plant.xml --sequence S3 --seed 1"))]
pub(crate) struct UncertaintyOptions {
    #[command(flatten)]
    request: Uncertainty,
    /// Draw a histogram of the samples; an output file that ends in .svg does too
    #[arg(long, value_name = "FORMAT", value_parser = ["svg"], conflicts_with = "csv")]
    picture: Option<String>,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    input: ModelInput,
    #[command(flatten)]
    choice: TopChoice,
}

impl Command for UncertaintyOptions {
    fn run(self, out: &mut Exchange) -> Result<()> {
        let source = self.input.source(&self.choice, out)?;
        // An option that names a format counts for more than the name of the output file.
        let is_svg_file = out.extension == "svg" && !self.csv && !out.is_json();
        if self.picture.is_some() || is_svg_file {
            let Picture { picture, notes } = Histogram(self.request).answer(&source, out.budget)?;
            out.notes(notes);
            return out.picture(&picture);
        }
        let mut answer = self.request.answer(&source, out.budget)?;
        out.notes(answer.notes.drain(..));
        let rows = answer.levels.iter().map(|level| {
            let mut cells = fields(level);
            cells.shift_remove("quantiles");
            for (share, quantile) in &level.quantiles {
                cells.insert(format!("quantile_{share}"), json!(quantile));
            }
            cells
        });
        write_rows(&answer, rows, self.csv, out)
    }
}
