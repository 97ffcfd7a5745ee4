//! What a column holds, by its heading: a key of a component, perhaps with a unit after it.

use super::law::Parameter;
use super::units::{Dimension, Unit};
use crate::Result;
use crate::formats::text::place::Place;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Name,
    Count,
    Class,
    States,
    Values,
    Probabilities,
    Parameter(Parameter),
    /// Both of its numbers in one cell.
    Weibull,
    Transitions,
}

/// The headings of each key, without the marks between their words.
const SPELLINGS: [(Key, &[&str]); 15] = [
    (Key::Name, &["name", "component", "componentname", "part", "partname"]),
    (Key::Count, &["count", "quantity", "qty"]),
    (Key::Class, &["type"]),
    (Key::States, &["states"]),
    (Key::Values, &["values"]),
    (Key::Probabilities, &["probabilities", "probability", "prob", "reliability"]),
    (Key::Parameter(Parameter::Rate), &["rate", "failurerate", "lambda", "λ"]),
    (Key::Parameter(Parameter::Mttf), &["mttf", "meantimetofailure"]),
    (Key::Parameter(Parameter::Mtbf), &["mtbf", "meantimebetweenfailures"]),
    (Key::Parameter(Parameter::Shape), &["shape", "weibullshape"]),
    (Key::Parameter(Parameter::Scale), &["scale", "weibullscale"]),
    (Key::Parameter(Parameter::RepairRate), &["repairrate"]),
    (Key::Parameter(Parameter::Mttr), &["mttr", "meantimetorepair", "repairtime"]),
    (Key::Weibull, &["weibull"]),
    (Key::Transitions, &["transitions"]),
];

/// The keys as a message lists them.
pub(super) const KEY_NAMES: [&str; 15] = [
    "name",
    "count",
    "type",
    "states",
    "values",
    "probabilities",
    "rate",
    "mttf",
    "mtbf",
    "shape",
    "scale",
    "repair_rate",
    "mttr",
    "weibull",
    "transitions",
];

/// No key has more words.
const MAX_KEY_WORDS: usize = 4;

impl Key {
    pub fn dimension(self) -> Dimension {
        use Parameter::{Mtbf, Mttf, Mttr, Rate, RepairRate, Scale};
        match self {
            Self::Parameter(Rate | RepairRate) | Self::Transitions => Dimension::Rate,
            Self::Parameter(Mttf | Mtbf | Mttr | Scale) | Self::Weibull => Dimension::Time,
            Self::Probabilities => Dimension::Probability,
            _ => Dimension::None,
        }
    }

    /// The key that the first of `words` spell, and the words after it.
    pub fn leading<'a>(words: &'a [&'a str]) -> Option<(Self, &'a [&'a str])> {
        (1..=words.len().min(MAX_KEY_WORDS)).rev().find_map(|length| {
            let spelling = words[..length].concat();
            let (key, _) = SPELLINGS.iter().find(|(_, known)| known.contains(&&*spelling))?;
            Some((*key, &words[length..]))
        })
    }
}

/// A heading in lower case, with spaces between its words and `/` and `%` spelt out.
pub(super) fn spelt_out(heading: &str) -> String {
    let spelt = heading.to_lowercase().replace('/', " per ").replace('%', " percent ");
    spelt.replace(|mark: char| !mark.is_alphanumeric(), " ")
}

/// Whether its author has marked a heading or a row as not for us.
pub(super) fn is_commented_out(cell: &str) -> bool {
    cell.starts_with('#')
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Heading {
    pub(super) key: Key,
    pub(super) unit: Unit,
}

impl Heading {
    pub(super) fn parse(text: &str) -> Option<Self> {
        if is_commented_out(text) {
            return None;
        }
        let spelt = spelt_out(text);
        let words: Vec<&str> = spelt.split_whitespace().collect();
        let (key, rest) = Key::leading(&words)?;
        Some(Self { key, unit: Unit::parse(rest, key.dimension())? })
    }

    /// For each of `names`, its heading if that is about a law. A graph's `shape` or `scale` on its
    /// own is taken to be about its drawing.
    pub fn of_laws(names: &[&str]) -> Vec<Option<Self>> {
        let mut headings: Vec<_> = names.iter().map(|name| Self::parse(name)).collect();
        let pair = [Parameter::Shape, Parameter::Scale].map(Key::Parameter);
        let has_pair = pair.iter().all(|&key| headings.iter().flatten().any(|it| it.key == key));
        for (heading, name) in headings.iter_mut().zip(names) {
            *heading = heading.filter(|heading| match heading.key {
                key if pair.contains(&key) => has_pair || spelt_out(name).contains("weibull"),
                key => matches!(key, Key::Parameter(_) | Key::Weibull | Key::Transitions),
            });
        }
        headings
    }
}

/// A heading as its file has it.
#[derive(Clone, Copy)]
pub(crate) struct Column<'a, P> {
    pub heading: Heading,
    pub text: &'a str,
    pub place: P,
}

/// Refuses two units of time. Returns a note on what a single one was taken to mean.
pub(crate) fn check_units<P: Place>(columns: &[Column<P>]) -> Result<Option<String>> {
    let mut stating = columns.iter().filter_map(|column| Some((column, column.heading.unit.time?)));
    let Some((first, unit)) = stating.next() else { return Ok(None) };
    if let Some((second, other)) = stating.find(|&(_, other)| other != unit) {
        return second.place.refuse(format!(
            "`{}` goes by {unit}, but `{}` by {other}; give all times and rates in one unit",
            first.text, second.text
        ));
    }
    for Column { heading, text, .. } in columns {
        let is_timed = matches!(heading.key.dimension(), Dimension::Time | Dimension::Rate);
        if is_timed && heading.unit.time.is_none() {
            let model = first.text;
            return Ok(Some(format!(
                "`{text}` has no unit, and was taken to go by {unit}, like `{model}`"
            )));
        }
    }
    let is_scaled = |column: &&Column<P>| {
        column.heading.unit.time.is_some() && column.heading.unit.exponent != 0
    };
    let scaled = columns.iter().find(is_scaled);
    Ok(scaled.map(|column| format!("by the column `{}`, all times are in {unit}", column.text)))
}
