//! What a plot's axes measure, and how they are labelled.

use std::ops::Range;

use crate::reliability::LevelCurve;
use crate::{Chance, Error, Result};

/// An axis has at most so many labels.
const MAX_LABELS: usize = 11;
/// A logarithmic axis of at most so many decades has room for lines within them.
const FEW_DECADES: f64 = 6.0;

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

    pub(super) fn caption(self) -> &'static str {
        match self {
            Self::P { is_binary: true } => "p, the chance that a component works",
            Self::P { is_binary: false } => "p, where a component reaches state a with chance p^a",
            Self::Time { .. } => "time",
        }
    }
}

/// The vertical axis.
#[derive(Clone, Copy)]
pub(super) enum Ordinate {
    /// The probability of a level, from 0 to 1.
    Linear,
    /// That of a lower level, between these powers of ten.
    Logarithmic { lowest: f64, highest: f64 },
}

impl Ordinate {
    /// The whole decades that hold all unreliabilities above 0.
    pub fn logarithmic(curves: &[LevelCurve]) -> Result<Self> {
        let chances = curves.iter().flat_map(|curve| &curve.chances);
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
            Self::Linear => 0.0..1.0,
            Self::Logarithmic { lowest, highest } => lowest..highest,
        }
    }

    /// `None` for 0 on a logarithmic axis.
    pub fn height(self, chance: &Chance<f64>) -> Option<f64> {
        match self {
            Self::Linear => Some(chance.reliability),
            Self::Logarithmic { .. } => {
                Some(chance.unreliability.log10()).filter(|it| it.is_finite())
            }
        }
    }

    /// On a logarithmic axis, so few that the ticks fall on whole decades.
    pub fn label_count(self) -> usize {
        match self {
            Self::Linear => MAX_LABELS,
            Self::Logarithmic { lowest, highest } => {
                MAX_LABELS.min((highest - lowest) as usize + 1)
            }
        }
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
            Self::Linear => format!("{height:.1}"),
            Self::Logarithmic { .. } if height.round() == 0.0 => "1".to_owned(),
            Self::Logarithmic { .. } => format!("1e{height:.0}"),
        }
    }

    pub fn caption(self, abscissa: Abscissa) -> &'static str {
        match self {
            Self::Linear => abscissa.quantity(),
            Self::Logarithmic { .. } => abscissa.complement(),
        }
    }
}
