//! How much each state of each component matters.

use serde::ser::SerializeStruct;

use super::level::{self, LevelValue};
use crate::pictures::shaded_network;
use crate::questions::prelude::*;
use crate::reliability::{self, Measure};

/// The importance of every state above 0 of every component, to one level.
#[derive(Clone, Debug, Default, Deserialize, Args)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Importance {
    /// The level to which the components matter. By default, the lowest above failure.
    #[arg(long)]
    pub level: Option<LevelValue>,
    /// Only these, of birnbaum, criticality, diagnosis, fussell_vesely, risk_achievement_worth and
    /// risk_reduction_worth. By default all, except Fussell-Vesely where it would take long: it
    /// costs far more than the others.
    #[arg(long, value_delimiter = ',', value_name = "A,B,...")]
    pub measures: Option<Vec<Measure>>,
    /// Only this many rows: those with the highest first measure, in that order.
    #[arg(long, value_name = "N")]
    pub highest: Option<usize>,
    /// For a caller that gets no notes, and so waits for Fussell-Vesely on all but a network.
    #[arg(skip)]
    #[serde(skip)]
    pub(crate) is_patient: bool,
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
    /// Its label, if it has one.
    pub label: Option<String>,
    pub(crate) index: usize,
    /// The state, from 1 on.
    pub state: u32,
    /// Each measure that was asked for, which is serialized as a field of its own.
    pub measures: Vec<(Measure, f64)>,
}

impl Question<System> for Importance {
    type Answer = ImportanceAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<ImportanceAnswer> {
        self.of_level(&level::one(&self.level, system, budget)?, budget)
    }
}

impl Importance {
    pub(crate) fn of_level(&self, level: &Level, budget: &Budget) -> Result<ImportanceAnswer> {
        let ranking = if self.is_patient {
            level.patient_ranking(budget)?
        } else {
            level.ranking(self.measures.as_deref(), self.highest, budget)?
        };
        let measures = &ranking.measures;
        let row = |found: &reliability::Importance| ImportanceRow {
            component: level.components[found.component].name().to_owned(),
            label: level.components[found.component].label().map(str::to_owned),
            index: found.component,
            state: found.state,
            measures: measures.iter().map(|&measure| (measure, found.get(measure))).collect(),
        };
        let importance = ranking.rows.iter().map(row).collect();
        Ok(ImportanceAnswer { level: level.into(), importance, notes: ranking.notes })
    }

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
        let count = 2 + usize::from(self.label.is_some()) + self.measures.len();
        let mut fields = serializer.serialize_struct("ImportanceRow", count)?;
        fields.serialize_field("component", &self.component)?;
        if let Some(label) = &self.label {
            fields.serialize_field("label", label)?;
        }
        fields.serialize_field("state", &self.state)?;
        for &(measure, value) in &self.measures {
            fields.serialize_field(measure.name(), &Number::Rounded(value))?;
        }
        fields.end()
    }
}

/// How much each state of each component matters to a level
#[derive(Args)]
#[command(after_help = example("importance examples/bridge.toml --csv"))]
pub(crate) struct ImportanceOptions {
    #[command(flatten)]
    request: Importance,
    /// Draw a network with its lines shaded by the first measure; an output file that ends in .dot
    /// does too
    #[arg(long, value_name = "FORMAT", value_parser = ["dot"], conflicts_with = "csv")]
    picture: Option<String>,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    input: MomentInput,
}

impl Command for ImportanceOptions {
    fn run(self, out: &mut Exchange) -> Result<()> {
        let system = self.input.with_probabilities(out)?;
        let level = level::told(&self.request.level, &system, out)?;
        // An option that names a format counts for more than the name of the output file.
        let is_dot_file = out.extension == "dot" && !self.csv && !out.is_json();
        if self.picture.is_some() || (is_dot_file && system.is_network()) {
            return out.picture(&self.request.picture(&system, out.budget)?);
        }
        let mut answer = self.request.of_level(&level, out.budget)?;
        out.notes(answer.notes.drain(..));
        if system.components().iter().all(|it| it.label().is_none()) {
            return write_rows(&answer, &answer.importance, self.csv, out);
        }
        let rows = answer.importance.iter().map(|row| {
            let mut cells = fields(row);
            with_label_cell(&mut cells, "label", "component", self.csv);
            cells
        });
        write_rows(&answer, rows, self.csv, out)
    }
}
