//! What a plot's axes measure, and how they are labelled.

use std::ops::Range;

use super::ticks::Step;
use crate::{Chance, Error, Result};

/// An axis has at most so many labels.
const MAX_LABELS: usize = 11;
/// A logarithmic axis of at most so many decades has room for lines within them.
const FEW_DECADES: f64 = 6.0;
/// If no complement reaches this, the labels would be rows of nines, and it is drawn instead.
const TINY_COMPLEMENT: f64 = 1e-4;
/// An axis that ends below this has labels with exponents.
const SMALLEST_DECIMAL: f64 = 1e-2;
/// A curve that varies by less than this part of its height is flat, and its axis starts at 0.
const FLAT: f64 = 1e-5;
/// An axis cannot be divided if it is shorter.
const SHORTEST_AXIS: f64 = 1e-300;

/// The horizontal axis.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Abscissa {
    P { is_binary: bool },
    Time { has_repairs: bool },
}

impl Abscissa {
    pub fn name(self) -> &'static str {
        match self {
            Self::P { .. } => "p",
            Self::Time { .. } => "time",
        }
    }

    /// What the probability of a level is called.
    pub fn quantity(self) -> &'static str {
        match self {
            Self::Time { has_repairs: true } => "availability",
            _ => "reliability",
        }
    }

    pub fn complement(self) -> &'static str {
        match self {
            Self::Time { has_repairs: true } => "unavailability",
            _ => "unreliability",
        }
    }

    pub(super) fn caption(self, time_unit: Option<&str>) -> String {
        match self {
            Self::P { is_binary: true } => "p, the chance that a component works".to_owned(),
            Self::P { is_binary: false } => {
                "p, where a component reaches state a with chance p^a".to_owned()
            }
            Self::Time { .. } => format!("time ({})", time_unit.unwrap_or("in the laws' unit")),
        }
    }
}

/// The vertical axis. Its heights are counted in steps, or are powers of ten.
#[derive(Clone, Copy)]
pub(super) enum Ordinate {
    /// From `first` steps to `last`.
    Linear { step: Step, first: i64, last: i64, is_complement: bool },
    /// The probability of a lower level, between these powers of ten.
    Logarithmic { lowest: f64, highest: f64 },
}

impl Ordinate {
    /// The round range that holds all `chances`, or their complements if those are all tiny.
    pub fn linear(chances: impl Iterator<Item = Chance<f64>> + Clone) -> Self {
        let worst = chances.clone().map(|chance| chance.unreliability).fold(0.0, f64::max);
        let is_complement = (SHORTEST_AXIS..TINY_COMPLEMENT).contains(&worst);
        let numbers =
            chances.map(|it| if is_complement { it.unreliability } else { it.reliability });
        let highest = numbers.clone().fold(0.0, f64::max);
        let lowest = numbers.fold(highest, f64::min);
        let Range { start, end } = match highest - lowest {
            _ if highest < SHORTEST_AXIS => 0.0..1.0,
            span if span < FLAT * highest => 0.0..highest,
            _ => lowest..highest,
        };
        let step = Step::for_span(end - start, MAX_LABELS - 1);
        Self::Linear { step, first: step.below(start), last: step.above(end), is_complement }
    }

    /// The whole decades that hold all unreliabilities above 0.
    pub fn logarithmic(chances: impl Iterator<Item = Chance<f64>> + Clone) -> Result<Self> {
        let positive = chances.map(|chance| chance.unreliability).filter(|&it| it > 0.0);
        let Some(least) = positive.clone().reduce(f64::min) else {
            return Err(Error::input(
                "the system never fails here, so a logarithmic axis is empty",
            ));
        };
        let highest = positive.fold(least, f64::max).log10().ceil();
        let lowest = least.log10().floor().min(highest - 1.0);
        Ok(Self::Logarithmic { lowest, highest })
    }

    pub fn range(self) -> Range<f64> {
        match self {
            Self::Linear { first, last, .. } => 0.0..(last - first) as f64,
            Self::Logarithmic { lowest, highest } => lowest..highest,
        }
    }

    /// Whether it shows the probability of a lower level.
    pub fn is_complement(self) -> bool {
        !matches!(self, Self::Linear { is_complement: false, .. })
    }

    /// `None` for 0 on a logarithmic axis.
    pub fn height(self, chance: &Chance<f64>) -> Option<f64> {
        let number = if self.is_complement() { chance.unreliability } else { chance.reliability };
        match self {
            Self::Linear { step, first, .. } => Some(number / step.size - first as f64),
            Self::Logarithmic { .. } => Some(number.log10()).filter(|it| it.is_finite()),
        }
    }

    /// So few that the ticks fall on whole steps or decades.
    pub fn label_count(self) -> usize {
        let Range { start, end } = self.range();
        let all = (end - start) as usize + 1;
        if matches!(self, Self::Linear { .. }) { all } else { all.min(MAX_LABELS) }
    }

    /// The heights of 2 to 9 times each power of ten, where they are far enough apart.
    pub fn fine_lines(self) -> Vec<f64> {
        match self {
            Self::Logarithmic { lowest, highest } if highest - lowest <= FEW_DECADES => {
                let decades = (lowest as i32..highest as i32).map(f64::from);
                let within = |decade| (2..10).map(move |digit| decade + f64::from(digit).log10());
                decades.flat_map(within).collect()
            }
            _ => Vec::new(),
        }
    }

    pub fn label(self, height: f64) -> String {
        match self {
            Self::Linear { step, first, last, .. } => {
                let number = step.times(first + height.round() as i64);
                if step.times(last) >= SMALLEST_DECIMAL {
                    format!("{number:.*}", step.exponent.min(0).unsigned_abs() as usize)
                } else if number == 0.0 {
                    "0".to_owned()
                } else {
                    format!("{number:e}")
                }
            }
            Self::Logarithmic { .. } if height.round() == 0.0 => "1".to_owned(),
            Self::Logarithmic { .. } => format!("1e{height:.0}"),
        }
    }

    /// The most characters in a label.
    pub fn label_length(self) -> usize {
        let Range { start, end } = self.range();
        let heights = (start as i32..=end as i32).map(f64::from);
        heights.map(|height| self.label(height).len()).max().unwrap_or(0)
    }
}
