//! The limit of each step of a program, as the time grows.
//!
//! Floats compute with infinity as limits do, and give NaN for the indeterminate forms. That is
//! right wherever an operation is continuous. At a jump it is right only for arguments that are
//! *settled*: equal to their limits from some time on. Any other limit is left undefined.

use super::function::Function;
use super::operation::Operation;
use super::program::Program;
use super::term::Step;
use super::wide::Wide;

/// `exp` of minus this is still a float above 0.
const LARGEST_DECAY: f64 = 700.0;

#[derive(Clone, Copy)]
struct Limit {
    value: Wide,
    is_settled: bool,
}

pub(super) fn limits(program: &Program) -> Vec<Wide> {
    let mut limits: Vec<Limit> = Vec::with_capacity(program.steps.len());
    for step in &program.steps {
        let limit = match step {
            Step::Time => Limit { value: f64::INFINITY.into(), is_settled: false },
            Step::Draw(_) => Limit { value: Wide::UNDEFINED, is_settled: true },
            Step::Constant(value) => Limit { value: *value, is_settled: true },
            Step::Apply { operation, arguments } => {
                let arguments: Vec<Limit> = arguments.iter().map(|&at| limits[at]).collect();
                limit_of(*operation, &arguments)
            }
        };
        limits.push(limit);
    }
    limits.iter().map(|limit| limit.value).collect()
}

fn limit_of(operation: Operation, arguments: &[Limit]) -> Limit {
    let values: Vec<Wide> = arguments.iter().map(|argument| argument.value).collect();
    let value = short_of_certainty(operation, &values);
    let are_settled = |limits: &[Limit]| limits.iter().all(|limit| limit.is_settled);
    if are_settled(arguments) {
        return Limit { value, is_settled: true };
    }
    let first = values[0].float();
    let last = values[values.len() - 1].float();
    let but_last = &arguments[..arguments.len() - 1];
    let is_at_a_jump = match operation {
        Operation::Less | Operation::Equal => first == last,
        Operation::Function(Function::Truth) => first == 0.0,
        Operation::Function(Function::Ceil | Function::Floor) => first.fract() == 0.0,
        Operation::Modulo | Operation::SinceTest => true,
        Operation::PeriodicTest => last.is_finite() || !are_settled(but_last),
        _ => false,
    };
    let is_settled = match operation {
        Operation::Less | Operation::Equal | Operation::Function(Function::Truth) => true,
        Operation::Function(Function::Ceil | Function::Floor) => first.is_finite(),
        Operation::Choose => arguments[if first == 0.0 { 2 } else { 1 }].is_settled,
        Operation::Minimum | Operation::Maximum if first != last => {
            arguments.iter().any(|argument| argument.is_settled && argument.value == value)
        }
        Operation::Require(..) => arguments[0].is_settled,
        _ => false,
    };
    Limit { value: if is_at_a_jump { Wide::UNDEFINED } else { value }, is_settled }
}

/// The value of an operation, in which survival of a finite exposure is not rounded to 0: that
/// would make an infinite mean life finite.
fn short_of_certainty(operation: Operation, values: &[Wide]) -> Wide {
    let decay = match operation {
        Operation::Function(Function::Exponential) => values[0].float(),
        Operation::Function(Function::Exp) => -values[0].float(),
        Operation::Weibull => values[0].pow(values[1]).float(),
        _ => 0.0,
    };
    if !(decay > LARGEST_DECAY && values.iter().all(|value| value.float().is_finite())) {
        return operation.in_floats(values);
    }
    let survival = Wide::from(-LARGEST_DECAY).exp();
    if operation == Operation::Function(Function::Exp) { survival } else { Wide::ONE - survival }
}
