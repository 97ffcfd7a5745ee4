//! What a column holds, by its heading: a key of a component, perhaps with a unit after it.

use super::law::Parameter;
use super::units::{Dimension, Unit};
use crate::formats::sheets::columns::{is_commented_out, spelt_out};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Name,
    Count,
    Class,
    States,
    Values,
    Chance(Chance),
    Parameter(Parameter),
    /// Both of its numbers in one cell.
    Weibull,
    Transitions,
}

/// The ways to give fixed probabilities. Of several, the first counts.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Chance {
    Probabilities,
    FailureProbability,
    Availability,
    Unavailability,
}

impl Chance {
    /// The one that says the opposite, if this is about failing.
    pub fn complement_of(self) -> Option<Self> {
        match self {
            Self::FailureProbability => Some(Self::Probabilities),
            Self::Unavailability => Some(Self::Availability),
            Self::Probabilities | Self::Availability => None,
        }
    }
}

/// The headings of each key, without the marks between their words.
const SPELLINGS: [(Key, &[&str]); 20] = [
    (Key::Name, &["name", "component", "componentname", "part", "partname"]),
    (Key::Count, &["count", "quantity", "qty"]),
    (Key::Class, &["type"]),
    (Key::States, &["states"]),
    (Key::Values, &["values"]),
    (Key::Chance(Chance::Probabilities), &["probabilities", "probability", "prob", "reliability"]),
    (
        Key::Chance(Chance::FailureProbability),
        &["failureprobability", "failureprob", "probabilityoffailure", "unreliability"],
    ),
    (Key::Chance(Chance::Availability), &["availability"]),
    (Key::Chance(Chance::Unavailability), &["unavailability"]),
    (Key::Parameter(Parameter::Rate), &["rate", "failurerate", "lambda", "λ"]),
    (Key::Parameter(Parameter::Mttf), &["mttf", "meantimetofailure"]),
    (Key::Parameter(Parameter::Mtbf), &["mtbf", "meantimebetweenfailures"]),
    (Key::Parameter(Parameter::Shape), &["shape", "weibullshape"]),
    (Key::Parameter(Parameter::Scale), &["scale", "weibullscale"]),
    (Key::Parameter(Parameter::RepairRate), &["repairrate"]),
    (Key::Parameter(Parameter::Mttr), &["mttr", "meantimetorepair", "repairtime"]),
    (
        Key::Parameter(Parameter::TestInterval),
        &["testinterval", "prooftestinterval", "inspectioninterval"],
    ),
    (
        Key::Parameter(Parameter::CommonCause),
        &["commoncause", "commoncausefactor", "commoncauseshare", "betafactor", "βfactor"],
    ),
    (Key::Weibull, &["weibull"]),
    (Key::Transitions, &["transitions"]),
];

/// The keys as a message lists them.
pub(super) const KEY_NAMES: [&str; 20] = [
    "name",
    "count",
    "type",
    "states",
    "values",
    "probabilities",
    "failure_probability",
    "availability",
    "unavailability",
    "rate",
    "mttf",
    "mtbf",
    "shape",
    "scale",
    "repair_rate",
    "mttr",
    "test_interval",
    "common_cause",
    "weibull",
    "transitions",
];

/// No key has more words.
const MAX_KEY_WORDS: usize = 4;

impl Key {
    pub fn dimension(self) -> Dimension {
        use Parameter::{CommonCause, Mtbf, Mttf, Mttr, Rate, RepairRate, Scale, TestInterval};
        match self {
            Self::Parameter(Rate | RepairRate) | Self::Transitions => Dimension::Rate,
            Self::Parameter(Mttf | Mtbf | Mttr | Scale | TestInterval) | Self::Weibull => {
                Dimension::Time
            }
            Self::Chance(_) | Self::Parameter(CommonCause) => Dimension::Probability,
            _ => Dimension::None,
        }
    }

    /// Whether a column of mere words under this heading, such as `annual`, is only a remark.
    pub fn may_be_remark(self) -> bool {
        matches!(self, Self::Parameter(Parameter::TestInterval | Parameter::CommonCause))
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

    /// For each of `names`, its heading if that says how an edge or a node fails. A graph's
    /// `shape` or `scale` on its own is taken to be about its drawing, and tests without a rate
    /// to be a remark.
    pub fn of_graph(names: &[&str]) -> Vec<Option<Self>> {
        let mut headings: Vec<_> = names.iter().map(|name| Self::parse(name)).collect();
        let pair = [Parameter::Shape, Parameter::Scale].map(Key::Parameter);
        let has = |key: Key| headings.iter().flatten().any(|heading| heading.key == key);
        let has_pair = pair.into_iter().all(has);
        let rates = [Parameter::Rate, Parameter::Mttf, Parameter::Mtbf].map(Key::Parameter);
        let has_rate = rates.into_iter().any(has);
        for (heading, name) in headings.iter_mut().zip(names) {
            *heading = heading.filter(|heading| match heading.key {
                key if pair.contains(&key) => has_pair || spelt_out(name).contains("weibull"),
                Key::Parameter(Parameter::TestInterval) => has_rate,
                // An edge has no copies.
                Key::Parameter(Parameter::CommonCause) => false,
                _ => heading.is_chance() || heading.is_timed(),
            });
        }
        headings
    }

    /// Whether it gives fixed probabilities.
    pub fn is_chance(self) -> bool {
        matches!(self.key, Key::Chance(_))
    }

    /// Whether it is a part of a law.
    pub(super) fn is_timed(self) -> bool {
        matches!(self.key, Key::Parameter(_) | Key::Weibull | Key::Transitions)
    }
}
