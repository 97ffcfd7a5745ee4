//! A proof that the result of a program never falls with time.
//!
//! Each step gets a trend from those of its arguments, by the signs of the operation's partial
//! derivatives. Where these depend on the sign of an argument, that argument is monotone, so its
//! values at 0 and in the limit bound it. The rules are sound but not complete: `t / (1 + t)`
//! rises, and they cannot tell.

use super::function::Function;
use super::limit::limits;
use super::operation::Operation;
use super::periodic::{PARAMETERS, PeriodicTest};
use super::program::Program;
use super::term::Step;
use super::wide::Wide;
use crate::{Budget, Result};

/// Two branches that are meant to meet differ by no more than this fraction.
const ROUNDING: f64 = 1e-14;

#[derive(Clone, Copy, PartialEq)]
enum Trend {
    Fixed,
    NeverFalls,
    NeverRises,
    Unknown,
}

use Trend::{Fixed, NeverFalls, NeverRises, Unknown};

impl Trend {
    fn reversed(self) -> Self {
        match self {
            NeverFalls => NeverRises,
            NeverRises => NeverFalls,
            other => other,
        }
    }

    /// The trend of a function that rises with both of two arguments.
    fn with(self, other: Self) -> Self {
        match (self, other) {
            (Fixed, only) | (only, Fixed) => only,
            _ if self == other => self,
            _ => Unknown,
        }
    }

    /// The trend of a function that follows this one in no known way.
    fn not_monotone(self) -> Self {
        if self == Fixed { Fixed } else { Unknown }
    }
}

/// What is known of one step over all time.
#[derive(Clone, Copy)]
struct Variation {
    trend: Trend,
    start: Wide,
    limit: Wide,
}

impl Variation {
    /// `trend`, if this step stays above `level`, and its reverse if it stays below.
    fn reversed_if_below(self, level: Wide, trend: Trend) -> Trend {
        let (least, most) = match self.trend {
            Fixed | NeverFalls => (self.start, self.limit),
            NeverRises => (self.limit, self.start),
            Unknown => return trend.not_monotone(),
        };
        if least >= level {
            trend
        } else if most <= level {
            trend.reversed()
        } else {
            trend.not_monotone()
        }
    }

    /// The trend of a product with a factor of this trend, if this step were held still.
    fn scale(self, trend: Trend) -> Trend {
        self.reversed_if_below(Wide::ZERO, trend)
    }
}

pub(super) fn never_falls(program: &Program, budget: &Budget) -> Result<bool> {
    let starts = program.values_at(0.0, budget)?;
    let limits = limits(program);
    let mut variations: Vec<Variation> = Vec::with_capacity(program.steps.len());
    for (place, step) in program.steps.iter().enumerate() {
        let trend = match step {
            Step::Time => NeverFalls,
            Step::Draw(_) => Unknown,
            Step::Constant(_) => Fixed,
            Step::Apply { operation, arguments } => {
                let operands: Vec<Variation> = arguments.iter().map(|&at| variations[at]).collect();
                if *operation == Operation::Choose && operands[0].trend != Unknown {
                    let jump = jump(program, arguments[0], place, budget)?;
                    jump.with(operands[1].trend).with(operands[2].trend)
                } else {
                    trend_of(*operation, &operands)
                }
            }
        };
        variations.push(Variation { trend, start: starts[place], limit: limits[place] });
    }
    Ok(variations.last().is_some_and(|result| matches!(result.trend, Fixed | NeverFalls)))
}

fn trend_of(operation: Operation, operands: &[Variation]) -> Trend {
    let first = operands[0];
    let last = operands[operands.len() - 1];
    match operation {
        Operation::Add | Operation::Minimum | Operation::Maximum => first.trend.with(last.trend),
        Operation::Subtract => first.trend.with(last.trend.reversed()),
        Operation::Less => first.trend.reversed().with(last.trend),
        Operation::Multiply => last.scale(first.trend).with(first.scale(last.trend)),
        // A divisor that changes its sign passes a pole.
        Operation::Divide if last.scale(last.trend) == Unknown => Unknown,
        Operation::Divide => last.scale(first.trend).with(first.scale(last.trend.reversed())),
        Operation::Power | Operation::Weibull if first.scale(NeverFalls) == NeverFalls => {
            last.scale(first.trend).with(first.reversed_if_below(Wide::ONE, last.trend))
        }
        Operation::Function(function) => trend_of_function(function, first),
        Operation::Require(..) => first.trend,
        Operation::PeriodicTest if only_wears_out(&operands[..PARAMETERS]) => last.trend,
        _ => operands.iter().fold(Fixed, |trend, operand| trend.with(operand.trend)).not_monotone(),
    }
}

fn trend_of_function(function: Function, argument: Variation) -> Trend {
    use Function::*;
    match function {
        Asin | Atan | Ceil | Exp | Exponential | Floor | Log | Log10 | Sinh | Sqrt | Tanh => {
            argument.trend
        }
        Acos => argument.trend.reversed(),
        Abs | Cosh | Truth => argument.scale(argument.trend),
        Cos | Sin | Tan => argument.trend.not_monotone(),
    }
}

/// Whether the tests of a component neither find anything, nor take it out of use for a while.
fn only_wears_out(parameters: &[Variation]) -> bool {
    let test = PeriodicTest::from_arguments(parameters);
    parameters.iter().all(|parameter| parameter.trend == Fixed)
        && test.coverage.start == Wide::ZERO
        && test.availability_in_test.start != Wide::ZERO
}

/// How the step `choice` moves at the one time when its monotone `condition` changes.
fn jump(program: &Program, condition: usize, choice: usize, budget: &Budget) -> Result<Trend> {
    // Floats that are not negative are in the order of their bits.
    let values_at = |bits: u64| program.values_at(f64::from_bits(bits), budget);
    let mut before = 0;
    let mut after = f64::MAX.to_bits();
    let at_first = values_at(before)?[condition];
    if values_at(after)?[condition] == at_first {
        return Ok(Fixed);
    }
    while after - before > 1 {
        let middle = before.midpoint(after);
        if values_at(middle)?[condition] == at_first {
            before = middle;
        } else {
            after = middle;
        }
    }
    let earlier = values_at(before)?[choice];
    let rise = (values_at(after)?[choice] - earlier).float();
    Ok(if at_first.is_undefined() || rise.is_nan() {
        Unknown
    } else if rise.abs() <= ROUNDING * earlier.float().abs() {
        Fixed
    } else if rise > 0.0 {
        NeverFalls
    } else {
        NeverRises
    })
}
