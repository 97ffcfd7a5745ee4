//! A free resolution with its differentials.

use super::{Note, ring};
use crate::depolarization::Depolarization;
use crate::formats::write_resolution;
use crate::ideal::monomial::dense;
use crate::questions::prelude::*;
use crate::questions::serialize::Notes;
use crate::resolution::{Characteristic, FreeResolution, Method};
use crate::{MonomialIdeal, Power};

/// A free resolution of `R/I`.
#[derive(Clone, Debug, Default, Deserialize, Args)]
#[serde(default, deny_unknown_fields)]
#[command(about = "A free resolution of R/I, with its differentials")]
#[command(after_help = example("resolution examples/paper.m2 --depolarize"))]
#[non_exhaustive]
pub struct Resolution {
    /// `minimal` or `taylor`.
    #[arg(long, value_name = "KIND", default_value = "minimal", hide_possible_values = true)]
    #[arg(value_parser = ResolutionKind::parser())]
    pub resolution: ResolutionKind,
    /// 0 or a prime. By default, that of the ideal's ring.
    #[arg(long, value_name = "P")]
    pub characteristic: Option<u64>,
    /// Polarize it.
    #[arg(long)]
    pub polarize: bool,
    /// Carry it to the depolarization with the fewest variables. This excludes polarizing it.
    #[arg(long, conflicts_with = "polarize")]
    pub depolarize: bool,
    /// The last homological index, for the package's `LengthLimit`.
    #[arg(skip)]
    pub(crate) depth: Option<usize>,
    /// For the package's `DegreeLimit`.
    #[arg(skip)]
    pub(crate) rows: Option<FirstRows>,
}

/// The rows of the Betti table up to `last`, with these positive weights for the variables. As in
/// Macaulay2's own resolutions, the generators go one row further.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct FirstRows {
    weights: Vec<u32>,
    last: i64,
}

impl FirstRows {
    fn contain(&self, index: usize, multidegree: &[Power]) -> bool {
        let weighted = |power: &Power| {
            i128::from(self.weights[power.variable as usize]) * i128::from(power.exponent)
        };
        let row = multidegree.iter().map(weighted).sum::<i128>() - index as i128;
        row <= i128::from(self.last) + i128::from(index == 1)
    }
}

impl Resolution {
    fn resolve(
        &self,
        ideal: &MonomialIdeal,
        method: Method,
        budget: &Budget,
    ) -> Result<FreeResolution> {
        let depth = self.depth.unwrap_or(usize::MAX);
        let Some(rows) = &self.rows else {
            return FreeResolution::up_to(ideal, method, depth, budget);
        };
        let Method::Minimal(characteristic) = method else {
            return Err(Error::input("DegreeLimit applies only to the minimal resolution"));
        };
        if rows.weights.len() != ideal.variables().len() || rows.weights.contains(&0) {
            return Err(Error::input("expected a positive weight for each variable"));
        }
        let is_wanted = |index, multidegree: &[Power]| rows.contain(index, multidegree);
        FreeResolution::minimal(ideal, characteristic, depth, is_wanted, budget)
    }
}

/// It serializes as `variables`, `ranks`, and the `entries` of the differentials.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ResolutionAnswer {
    /// The resolution.
    pub resolution: FreeResolution,
    /// The characteristic of its coefficients.
    pub characteristic: Characteristic,
    /// What was not honoured.
    pub notes: Vec<Note>,
}

impl Question<IdealFile> for Resolution {
    type Answer = ResolutionAnswer;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<ResolutionAnswer> {
        if self.polarize && self.depolarize {
            return Err(Error::input("a resolution cannot be both polarized and depolarized"));
        }
        let characteristic = ring::characteristic(self.characteristic, file)?;
        let method = self.resolution.method(characteristic);
        let mut resolution = self.resolve(&file.ideal, method, budget)?;
        if self.polarize {
            resolution = resolution.polarization(budget)?;
        }
        if self.depolarize {
            let fewest = Depolarization::new(&file.ideal, budget)?;
            resolution = resolution.depolarization(&fewest, budget)?;
        }
        Ok(ResolutionAnswer { resolution, characteristic, notes: Note::on_standard_grading(file) })
    }
}

impl Serialize for ResolutionAnswer {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let variables = self.resolution.variables();
        let ranks = self.resolution.ranks();
        let entries_at = |index: usize| {
            self.resolution.differential(index).map(move |entry| {
                object! {
                    index,
                    row: entry.row,
                    column: entry.column,
                    coefficient: Exact(entry.coefficient),
                    exponents: dense(&entry.monomial, variables.len()),
                }
            })
        };
        let entries = Streamed(|| (1..ranks.len()).flat_map(entries_at));
        let notes = Notes { notes: &self.notes };
        object! { variables, ranks: &ranks, entries, #[serde(flatten)] notes }.serialize(serializer)
    }
}

impl Report for ResolutionAnswer {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        let budget = out.budget;
        write_resolution(out, &self.resolution, self.characteristic, budget)
    }

    fn take_notes(&mut self) -> Vec<String> {
        Note::take_all(&mut self.notes)
    }
}
