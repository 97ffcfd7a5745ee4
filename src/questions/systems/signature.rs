//! The signature and the survival signature.

use num_rational::BigRational;

use super::level::{self, LevelValue};
use crate::questions::prelude::*;

/// The chance that each failure in turn is the fatal one, when all orders are equally likely.
#[derive(Clone, Debug, Default, Deserialize, Args)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Signature {
    /// The level whose loss is fatal. By default, the lowest above failure.
    #[arg(long)]
    pub level: Option<LevelValue>,
}

/// The answer to [`Signature`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SignatureAnswer {
    /// For the first failure, the second, and so on.
    pub signature: Vec<Exact<BigRational>>,
}

impl Question<System> for Signature {
    type Answer = SignatureAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<SignatureAnswer> {
        Self::of_level(&level::one(&self.level, system, budget)?, budget)
    }
}

impl Signature {
    pub(crate) fn of_level(level: &Level, budget: &Budget) -> Result<SignatureAnswer> {
        let signature = level.signature(budget)?;
        Ok(SignatureAnswer { signature: signature.into_iter().map(Exact).collect() })
    }
}

/// The chance that a level is reached, given how many components of each type work.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Survival {
    /// By default, the lowest.
    pub level: Option<LevelValue>,
}

/// The answer to [`Survival`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SurvivalAnswer {
    /// The name of each type.
    pub types: Vec<String>,
    /// The number of components of each type.
    pub counts: Vec<usize>,
    /// In lexicographic order.
    pub survival: Vec<SurvivalRow>,
}

/// One entry of a survival signature.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SurvivalRow {
    /// How many components of each type work.
    pub working: Vec<usize>,
    /// The chance that the level is reached then.
    pub probability: Exact<BigRational>,
}

impl Question<System> for Survival {
    type Answer = SurvivalAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<SurvivalAnswer> {
        Self::of_level(&level::one(&self.level, system, budget)?, budget)
    }
}

impl Survival {
    pub(crate) fn of_level(level: &Level, budget: &Budget) -> Result<SurvivalAnswer> {
        let found = level.survival_signature(budget)?;
        let (types, counts) = found.types.into_iter().unzip();
        let row = |(working, chance)| SurvivalRow { working, probability: Exact(chance) };
        Ok(SurvivalAnswer {
            types,
            counts,
            survival: found.survival.into_iter().map(row).collect(),
        })
    }
}

impl Report for SignatureAnswer {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        let row = |(failure, chance)| json!({ "failure": failure, "probability": chance });
        write_table((1..).zip(&self.signature).map(row), false, out)
    }
}

impl Report for SurvivalAnswer {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        writeln!(out, "types: {}", one_line(&self.types.join(", ")))?;
        write_table(&self.survival, false, out)
    }
}

const PROBABILITIES_HELP: &str = "Probabilities, once for all components or once for each. With \
    --survival, equal ones make components one type; otherwise they are not used";

/// The signature or the survival signature of a level
#[derive(Args)]
#[command(after_help = example("signature examples/bridge.toml --survival"))]
#[command(mut_arg("probabilities", help(PROBABILITIES_HELP)))]
#[command(mut_arg("mission_time", help("With --survival, the time at which laws are compared")))]
pub(crate) struct SignatureOptions {
    #[command(flatten)]
    request: Signature,
    /// The survival signature, by type of component
    #[arg(long)]
    survival: bool,
    #[command(flatten)]
    input: SystemInput,
}

impl Command for SignatureOptions {
    fn run(self, out: &mut Exchange) -> Result<()> {
        let system =
            if self.survival { self.input.as_given(out)? } else { self.input.structure(out)? };
        let level = level::told(&self.request.level, &system, out)?;
        if self.survival {
            out.report(Survival::of_level(&level, out.budget)?)
        } else {
            out.report(Signature::of_level(&level, out.budget)?)
        }
    }
}
