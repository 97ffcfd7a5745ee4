//! How much each state of each component matters.

use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};

use super::level::{self, LevelValue};
use crate::pictures::shaded_network;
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
    /// By default, all, except Fussell-Vesely where it would take long.
    /// The others cost nothing, and Fussell-Vesely costs far more than the rest.
    pub measures: Option<Vec<Measure>>,
    /// Only this many rows: those with the highest first measure, in that order.
    pub highest: Option<usize>,
}

/// The answer to [`Importance`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ImportanceAnswer {
    /// The level.
    pub level: LevelValue,
    /// By component, and then by state, unless the highest were asked for.
    pub importance: Vec<ImportanceRow>,
    /// What was left out, for the user to see.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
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
        let level = level::one(&self.level, system, budget)?;
        let ranking = level.ranking(self.measures.as_deref(), self.highest, budget)?;
        let measures = &ranking.measures;
        let row = |found: &reliability::Importance| ImportanceRow {
            component: system.components()[found.component].name().to_owned(),
            state: found.state,
            measures: measures.iter().map(|&measure| (measure, found.get(measure))).collect(),
        };
        let importance = ranking.rows.iter().map(row).collect();
        Ok(ImportanceAnswer { level: (&level).into(), importance, notes: ranking.notes })
    }
}

impl Importance {
    /// A network in Graphviz's language, with its lines shaded by the first measure, which by
    /// default is Birnbaum's. With `highest`, the other lines are grey.
    pub fn picture(&self, system: &System, budget: &Budget) -> Result<String> {
        let Some(network) = system.network() else {
            return Err(Error::input("only a network has a picture, and this system is not one"));
        };
        let measures = self.measures.as_deref().unwrap_or(Measure::ALL);
        let first = measures.first().map_or(&[][..], std::slice::from_ref);
        let level = level::one(&self.level, system, budget)?;
        let ranking = level.ranking(Some(first), self.highest, budget)?;
        shaded_network(network, system.components(), &ranking.rows, ranking.measures[0], budget)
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
