//! Which level a question is about, and the questions for the levels themselves.

use std::str::FromStr;

use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::base::rational::{parse_rational, to_float};
use crate::questions::prelude::*;
use crate::reliability::Scope;

/// A level of a system. A request has it as text, so that it is exact. In JSON it is a number, or
/// text if it is outside the range of floats.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct LevelValue(pub BigRational);

impl TryFrom<String> for LevelValue {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl FromStr for LevelValue {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_rational(text).map(Self)
    }
}

impl From<&Level> for LevelValue {
    fn from(level: &Level) -> Self {
        Self(level.value().clone())
    }
}

impl Serialize for LevelValue {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        if let Some(whole) = self.0.to_i64().filter(|_| self.0.is_integer()) {
            return serializer.serialize_i64(whole);
        }
        let rounded = to_float(&self.0);
        if serializer.is_human_readable() && rounded.is_finite() && rounded != 0.0 {
            return serializer.serialize_f64(rounded);
        }
        Exact(self.0.clone()).serialize(serializer)
    }
}

/// The chosen level, or the lowest.
pub(super) fn one(chosen: &Option<LevelValue>, system: &System, budget: &Budget) -> Result<Level> {
    system.level(chosen.as_ref().map(|level| &level.0), budget)
}

/// The same for a command, which says so if the system may have others.
pub(super) fn told(
    chosen: &Option<LevelValue>,
    system: &System,
    out: &mut Exchange,
) -> Result<Level> {
    let level = one(chosen, system, out.budget)?;
    if chosen.is_none() && system.structure().may_have_several_levels() {
        let value = level.value();
        out.note(format_args!(
            "this is for level {value}, the lowest above failure; --level chooses another"
        ));
    }
    Ok(level)
}

/// The chosen level, or all.
pub(super) fn each(
    chosen: &Option<LevelValue>,
    system: &System,
    budget: &Budget,
) -> Result<Vec<Level>> {
    if chosen.is_some() { Ok(vec![one(chosen, system, budget)?]) } else { system.levels(budget) }
}

/// The same, for questions that take all levels in one pass where they can.
pub(super) fn scope<'a>(
    chosen: &Option<LevelValue>,
    system: &'a System,
    budget: &Budget,
) -> Result<Scope<'a>> {
    Scope::new(system, chosen.as_ref().map(|level| &level.0), budget)
}

/// Every level above failure, lowest first.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Levels {}

impl Question<System> for Levels {
    type Answer = Vec<LevelValue>;

    fn answer(&self, system: &System, budget: &Budget) -> Result<Vec<LevelValue>> {
        Ok(system.levels(budget)?.iter().map(LevelValue::from).collect())
    }
}

/// The ideal of a level, by default the lowest.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct LevelIdeal {
    level: Option<LevelValue>,
}

impl Question<System> for LevelIdeal {
    type Answer = IdealFile;

    fn answer(&self, system: &System, budget: &Budget) -> Result<IdealFile> {
        Ok(one(&self.level, system, budget)?.ideal(budget)?.into())
    }
}
