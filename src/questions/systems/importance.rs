//! How much each state of each component matters.

use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};

use super::level::{self, LevelValue};
use crate::questions::{Number, Question};
use crate::reliability::{self, Measure};
use crate::system::System;
use crate::{Budget, Error, Result};

/// The importance of every state above 0 of every component, to one level.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Importance {
    /// By default, the lowest.
    pub level: Option<LevelValue>,
    /// By default, all. The others cost nothing, and Fussell-Vesely costs far more than the rest.
    pub measures: Option<Vec<Measure>>,
}

/// The answer to [`Importance`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ImportanceAnswer {
    /// The level.
    pub level: LevelValue,
    /// By component, and then by state.
    pub importance: Vec<ImportanceRow>,
}

/// The importance of one component's reaching one state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ImportanceRow {
    /// The component's name.
    pub component: String,
    /// The state, from 1 on.
    pub state: u32,
    /// Each measure that was asked for, which is serialized as a field of its own.
    pub measures: Vec<(Measure, f64)>,
}

impl Question<System> for Importance {
    type Answer = ImportanceAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<ImportanceAnswer> {
        let mut measures = Vec::new();
        for &measure in self.measures.as_deref().unwrap_or(Measure::ALL) {
            if !measures.contains(&measure) {
                measures.push(measure);
            }
        }
        if measures.is_empty() {
            return Err(Error::input("the list of measures is empty"));
        }
        let level = level::one(&self.level, system, budget)?;
        let row = |found: &reliability::Importance| ImportanceRow {
            component: system.components()[found.component].name().to_owned(),
            state: found.state,
            measures: measures.iter().map(|&measure| (measure, found.get(measure))).collect(),
        };
        let importance = level.importance_by(&measures, budget)?.iter().map(row).collect();
        Ok(ImportanceAnswer { level: (&level).into(), importance })
    }
}

impl Serialize for ImportanceRow {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("ImportanceRow", 2 + self.measures.len())?;
        fields.serialize_field("component", &self.component)?;
        fields.serialize_field("state", &self.state)?;
        for &(measure, value) in &self.measures {
            fields.serialize_field(measure.name(), &Number::Rounded(value))?;
        }
        fields.end()
    }
}
