//! Bounds on the reliability of each level.

use num_rational::BigRational;

use super::intervals::{Intervals, IntervalsAnswer};
use super::level::{self, LevelValue};
use crate::Probability;
use crate::questions::prelude::*;
use crate::reliability::{OneSided, Side};

/// Bounds from truncated resolutions, and from single paths and cuts.
#[derive(Clone, Debug, Default, Deserialize, Args)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Bounds {
    /// Only the bounds on this level. By default, those on each level.
    #[arg(long)]
    pub level: Option<LevelValue>,
    /// The resolution to truncate. Its field is that of the level's ideal.
    #[arg(long, value_name = "KIND", default_value = "minimal")]
    #[arg(value_parser = ResolutionKind::parser())]
    pub resolution: ResolutionKind,
    /// The last truncation to compute. By default, all are.
    #[arg(long, value_name = "D")]
    pub depth: Option<usize>,
    /// In exact rationals.
    #[arg(long)]
    pub exact: bool,
}

/// The answer to [`Bounds`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct BoundsAnswer {
    /// Lowest first.
    pub levels: Vec<LevelBounds>,
}

/// The bounds on one level. Those from the paths, or from the cuts, are `None` if out of reach.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LevelBounds {
    /// The level.
    pub level: LevelValue,
    /// The greatest of the lower bounds.
    pub lower: Number,
    /// The least of the upper bounds.
    pub upper: Number,
    /// From the paths, at the depths 1, 2, ...
    pub truncations: Option<Vec<Number>>,
    /// How each of those stands to the reliability.
    pub sides: Option<Vec<Side>>,
    /// The lower bound from the likeliest path.
    pub best_path: Option<Number>,
    /// The upper bound from taking the paths as independent. It alone may be out of reach.
    pub path_product: Option<Number>,
    /// From the cuts, at the depths 1, 2, ...
    pub cut_truncations: Option<Vec<Number>>,
    /// How each of those stands to the reliability.
    pub cut_sides: Option<Vec<Side>>,
    /// The upper bound from the likeliest cut.
    pub best_cut: Option<Number>,
    /// The lower bound from taking the cuts as independent. It alone may be out of reach.
    pub cut_product: Option<Number>,
}

impl Question<System> for Bounds {
    type Answer = BoundsAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<BoundsAnswer> {
        let levels = level::each(&self.level, system, budget)?;
        let rows = levels.iter().map(|level| self.of_level(level, budget));
        Ok(BoundsAnswer { levels: rows.collect::<Result<_>>()? })
    }
}

impl Bounds {
    pub(crate) fn of_level(&self, level: &Level, budget: &Budget) -> Result<LevelBounds> {
        if self.exact {
            self.of_level_in::<BigRational>(level, budget)
        } else {
            self.of_level_in::<f64>(level, budget)
        }
    }

    fn of_level_in<T: Probability>(&self, level: &Level, budget: &Budget) -> Result<LevelBounds> {
        let method = self.resolution.method(level.characteristic());
        let bounds = level.bounds::<T>(method, self.depth, budget)?;
        let values =
            |it: &OneSided<T>| it.truncations.iter().map(|at| at.value.clone().into()).collect();
        let sides = |it: &OneSided<T>| it.truncations.iter().map(|at| at.side).collect();
        let best = |it: &OneSided<T>| it.best.clone().into();
        let product = |it: &OneSided<T>| it.has_product.then(|| it.product.clone().into());
        let paths = bounds.paths.as_ref();
        let cuts = bounds.cuts.as_ref();
        Ok(LevelBounds {
            level: level.into(),
            lower: bounds.lower.into(),
            upper: bounds.upper.into(),
            truncations: paths.map(values),
            sides: paths.map(sides),
            best_path: paths.map(best),
            path_product: paths.and_then(product),
            cut_truncations: cuts.map(values),
            cut_sides: cuts.map(sides),
            best_cut: cuts.map(best),
            cut_product: cuts.and_then(product),
        })
    }
}

/// Bounds on the reliability, from truncated resolutions and from single paths and cuts
#[derive(Args)]
#[command(after_help = example("bounds examples/paper-table.toml --depth 2"))]
pub(crate) struct BoundsOptions {
    #[command(flatten)]
    request: Bounds,
    /// Narrow a proven interval for this long, or until the exact value or Ctrl-C
    #[arg(long, value_name = "SECONDS", conflicts_with_all = ["resolution", "depth", "exact"])]
    within: Option<f64>,
    #[command(flatten)]
    input: MomentInput,
}

impl Command for BoundsOptions {
    fn run(self, out: &mut Exchange) -> Result<()> {
        let system = self.input.with_probabilities(out)?;
        let budget = out.budget;
        let Some(seconds) = self.within else {
            return out.report(self.request.answer(&system, budget)?);
        };
        let request = Intervals { level: self.request.level, seconds };
        let mut answer = Ok(IntervalsAnswer { levels: Vec::new() });
        out.frontend.until_interrupted(budget, &mut || answer = request.answer(&system, budget));
        out.report(answer?)
    }
}

impl Report for BoundsAnswer {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        self.levels.iter().try_for_each(|row| write_level(out, row))
    }
}

fn write_level(out: &mut Exchange, row: &LevelBounds) -> Result<()> {
    let level = json!(row.level);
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
    out: &mut Exchange,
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

fn write_bound(out: &mut Exchange, label: &str, side: Side, value: Option<&Number>) -> Result<()> {
    if let Some(value) = value {
        writeln!(out, "  {label:19} {:6} {}", text(&side), text(value))?;
    }
    Ok(())
}
