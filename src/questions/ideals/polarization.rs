//! The polarization.

use super::ring;
use crate::questions::prelude::*;

/// The polarization over the same field, in which each copy of a variable has its degree.
#[derive(Clone, Debug, Default, Deserialize, Args)]
#[serde(default, deny_unknown_fields)]
#[command(about = "The polarization of an ideal")]
#[command(after_help = example("polarize examples/paper.m2"))]
#[non_exhaustive]
pub struct Polarization {
    /// The number of copies of each variable. By default, its highest exponent.
    #[arg(long, value_delimiter = ',', value_name = "A,B,...")]
    pub exponents: Option<Vec<u32>>,
}

/// It serializes as its ideal.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
#[non_exhaustive]
pub struct PolarizationAnswer {
    /// The polarization, in its new ring.
    pub file: IdealFile,
    /// The number of copies that each variable got.
    #[serde(skip)]
    pub copies: Vec<u32>,
}

impl Question<IdealFile> for Polarization {
    type Answer = PolarizationAnswer;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<PolarizationAnswer> {
        let copies = ring::bound(self.exponents.as_deref(), file);
        Ok(PolarizationAnswer { file: file.polarization_with(&copies, budget)?, copies })
    }
}

impl Report for PolarizationAnswer {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        self.file.write_text(out)
    }

    fn write_json(&self, out: &mut Exchange) -> Result<()> {
        self.file.write_json(out)
    }
}
