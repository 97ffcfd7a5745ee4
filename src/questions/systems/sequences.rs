//! The probability of each sequence of a model's event trees.

use num_rational::BigRational;
use serde_json::{Map, Value};

use crate::Probability;
use crate::formats::Source;
use crate::questions::prelude::*;
use crate::system::sequences::{FunctionalState, Sequence, SequenceTable};

/// Every sequence that an initiating event of an Open-PSA model reaches, with its probability.
#[derive(Clone, Debug, Default, Deserialize, Args)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Sequences {
    /// In exact rationals.
    #[arg(long)]
    pub exact: bool,
}

/// The answer to [`Sequences`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SequencesAnswer {
    /// By initiating event, and then in the order of their definitions.
    pub sequences: Vec<SequenceRow>,
    /// What had to be assumed about the model.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
}

/// One sequence of one initiating event.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SequenceRow {
    /// The name of the initiating event.
    pub initiating_event: String,
    /// Its label, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub initiating_event_label: Option<String>,
    /// The name of the sequence.
    pub sequence: String,
    /// Its label, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// The sum over the paths that end here.
    pub probability: Number,
    /// The number of those paths.
    pub paths: usize,
    /// The states that all of them have.
    pub states: Vec<SequenceState>,
}

/// The state of one functional event.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SequenceState {
    /// The name of the functional event.
    pub functional_event: String,
    /// Its label, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// As the fork calls it.
    pub state: String,
}

impl Question<Source> for Sequences {
    type Answer = SequencesAnswer;

    fn answer(&self, source: &Source, budget: &Budget) -> Result<SequencesAnswer> {
        let table = source.sequences(budget)?;
        let numbers = if self.exact { numbers::<BigRational> } else { numbers::<f64> };
        let probabilities = numbers(&table, budget)?;
        let sequences = table.sequences.into_iter().zip(probabilities).map(row).collect();
        Ok(SequencesAnswer { sequences, notes: table.notes })
    }
}

fn numbers<T: Probability>(table: &SequenceTable, budget: &Budget) -> Result<Vec<Number>> {
    Ok(table.probabilities::<T>(budget)?.into_iter().map(Number::from).collect())
}

fn row((sequence, probability): (Sequence, Number)) -> SequenceRow {
    let state = |FunctionalState { event, state }| SequenceState {
        functional_event: event.name,
        label: event.label,
        state,
    };
    SequenceRow {
        initiating_event: sequence.initiating_event.name,
        initiating_event_label: sequence.initiating_event.label,
        sequence: sequence.end.name,
        label: sequence.end.label,
        probability,
        paths: sequence.paths,
        states: sequence.states.into_iter().map(state).collect(),
    }
}

/// The probability of each sequence of an Open-PSA model's event trees
#[derive(Args)]
#[command(after_help = example("sequences examples/plant.xml --states"))]
pub(crate) struct SequencesOptions {
    #[command(flatten)]
    request: Sequences,
    /// Also show the states of the functional events that lead to each, as CSV and JSON always do
    #[arg(long)]
    states: bool,
    /// Print CSV
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    input: ModelInput,
}

impl Command for SequencesOptions {
    fn run(self, out: &mut Exchange) -> Result<()> {
        let source = self.input.source(&TopChoice::default(), out)?;
        let mut answer = self.request.answer(&source, out.budget)?;
        out.notes(answer.notes.drain(..));
        let rows = &answer.sequences;
        let labels_events = rows.iter().any(|row| row.initiating_event_label.is_some());
        let labels_sequences = rows.iter().any(|row| row.label.is_some());
        let table = rows.iter().map(|row| {
            let mut cells = self.cells(row);
            if labels_events {
                with_label_cell(&mut cells, "initiating_event_label", "initiating_event", self.csv);
            }
            if labels_sequences {
                with_label_cell(&mut cells, "label", "sequence", self.csv);
            }
            cells
        });
        write_rows(&answer, table, self.csv, out)
    }
}

impl SequencesOptions {
    fn cells(&self, row: &SequenceRow) -> Map<String, Value> {
        let mut cells = fields(row);
        if self.states || self.csv {
            let describe = |it: &SequenceState| {
                format!("{}: {}", beside(&it.functional_event, it.label.as_deref()), it.state)
            };
            cells["states"] = json!(row.states.iter().map(describe).collect::<Vec<_>>().join(", "));
        } else {
            cells.shift_remove("paths");
            cells.shift_remove("states");
        }
        cells
    }
}
