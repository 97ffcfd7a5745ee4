//! The units that a heading may state, as in `MTBF (h)` and `rate [1/year]`.
//!
//! No time is converted, since a file has one unit for all its times and for the mission time. A
//! stated unit serves to check that, and may hold a power of ten.

use num_rational::BigRational;

/// The spellings of each unit of time. Messages use the first.
const TIMES: [&[&str]; 8] = [
    &["seconds", "second", "secs", "sec", "s"],
    &["minutes", "minute", "mins", "min"],
    HOURS,
    &["days", "day", "d"],
    &["weeks", "week", "wk"],
    &["months", "month", "mo"],
    &["years", "year", "yrs", "yr", "y", "annum", "a"],
    &["cycles", "cycle"],
];
const HOURS: &[&str] = &["hours", "hour", "hrs", "hr", "h"];
/// What a rate counts, as in `f/yr` and `occ/yr`.
const EVENTS: [&str; 10] =
    ["1", "f", "failure", "failures", "r", "repair", "repairs", "occ", "occurrences", "events"];

/// What a column's numbers measure.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dimension {
    Time,
    Rate,
    Probability,
    None,
}

/// The default is that of a heading that states none.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Unit {
    pub time: Option<&'static str>,
    /// A cell's number is to be multiplied by ten to this power.
    pub exponent: i32,
}

impl Unit {
    pub const PERCENT: Self = Self { time: None, exponent: -2 };

    /// The unit that these words of a heading name, if it suits `dimension`.
    pub fn parse(words: &[&str], dimension: Dimension) -> Option<Self> {
        let per_hours = |exponent| Some(Self { time: Some(HOURS[0]), exponent });
        match (dimension, words) {
            (_, []) => Some(Self::default()),
            (_, ["in", rest @ ..]) => Self::parse(rest, dimension),
            (Dimension::Probability, ["percent"]) => Some(Self::PERCENT),
            (Dimension::Time, [time]) => Self::of_time(time),
            (Dimension::Time, [time, "per", event]) if EVENTS.contains(event) => {
                Self::of_time(time)
            }
            (Dimension::Rate, [event, rest @ ..]) if EVENTS.contains(event) && !rest.is_empty() => {
                Self::parse(rest, dimension)
            }
            (Dimension::Rate, ["per", time] | [time, "1" | "¹"]) => Self::of_time(time),
            (Dimension::Rate, ["fit" | "fits"]) => per_hours(-9),
            (Dimension::Rate, ["fpmh"]) => per_hours(-6),
            (
                Dimension::Rate,
                ["per", "million" | "1e6" | "10⁶", time] | ["per", "10", "6", time],
            ) if HOURS.contains(time) => per_hours(-6),
            _ => None,
        }
    }

    fn of_time(word: &str) -> Option<Self> {
        let spellings = TIMES.iter().find(|spellings| spellings.contains(&word))?;
        Some(Self { time: Some(spellings[0]), exponent: 0 })
    }

    pub fn scaled(self, number: BigRational) -> BigRational {
        if self.exponent == 0 {
            return number;
        }
        number * BigRational::from_integer(10.into()).pow(self.exponent)
    }
}
