//! The numerical and Boolean operations, and the way to all others by their tags.

use super::call::Call;
use super::notes::{Assumption, Assumptions};
use super::quantity::Quantity;
use super::{deviates, lives};
use crate::system::expression::{Function, Number, Operation};
use crate::{Error, Result};

/// Kept apart from the recursion into arguments, whose frames it would swell.
#[inline(never)]
pub(super) fn result(call: &Call, assumptions: &mut Assumptions) -> Result<Quantity> {
    match call.name {
        "pi" => Ok(Number::pi().into()),
        "neg" => {
            let [only] = call.exactly()?;
            Ok(only.with(Number::whole(0).minus(&only.number)?))
        }
        "add" => call.fold(Quantity::plus),
        "sub" => call.fold(Quantity::minus),
        "mul" => call.fold(Quantity::times),
        "div" => call.fold(Quantity::over),
        "min" => call.fold(|left, right| left.alongside(right, Operation::Minimum)),
        "max" => call.fold(|left, right| left.alongside(right, Operation::Maximum)),
        "mean" => {
            let sum = call.fold(Quantity::plus)?;
            Ok(sum.with(sum.number.over(&Number::whole(call.arguments.len()))?))
        }
        "pow" => {
            let [base, exponent] = call.exactly()?;
            base.pow(exponent)
        }
        "mod" => remainder(call, assumptions),
        "not" | "and" | "or" => Ok(connective(call)?.into()),
        "eq" | "df" | "lt" | "gt" | "leq" | "geq" => Ok(comparison(call)?.into()),
        "exponential" | "GLM" | "Weibull" | "periodic-test" => {
            Ok(lives::probability(call, assumptions)?.into())
        }
        "uniform-deviate" | "normal-deviate" | "lognormal-deviate" | "gamma-deviate"
        | "beta-deviate" | "histogram" => deviates::mean(call, assumptions),
        "case" => Err(Error::input("a `case` belongs in a `switch`")),
        "bin" => Err(Error::input("a `bin` belongs in a `histogram`")),
        _ => function(call),
    }
}

fn function(call: &Call) -> Result<Quantity> {
    let Some(function) = Function::named(call.name) else {
        return Err(Error::input(format!("the expression `{}` is not supported", call.name)));
    };
    let [only] = call.exactly()?;
    match function {
        Function::Abs | Function::Ceil | Function::Floor => {
            Ok(only.with(only.number.map(function)?))
        }
        _ => Ok(only.bare(call.name)?.map(function)?.into()),
    }
}

fn remainder(call: &Call, assumptions: &mut Assumptions) -> Result<Quantity> {
    let [dividend, divisor] = call.exactly()?;
    let is_fraction = |of: &Quantity| of.number.rational().is_ok_and(|value| !value.is_integer());
    if is_fraction(dividend) || is_fraction(divisor) {
        assumptions.add(Assumption::FractionalRemainder);
    }
    dividend.alongside(divisor, Operation::Modulo)
}

fn connective(call: &Call) -> Result<Number> {
    if call.name == "not" {
        let [only] = call.exactly()?;
        return only.truth()?.complement();
    }
    let operation = if call.name == "and" { Operation::Minimum } else { Operation::Maximum };
    let joined = call.fold(|left, right| {
        Ok(Number::apply(operation, &[&left.truth()?, &right.truth()?])?.into())
    })?;
    joined.truth()
}

fn comparison(call: &Call) -> Result<Number> {
    let [left, right] = call.exactly()?;
    let test = match call.name {
        "eq" | "df" => left.alongside(right, Operation::Equal)?,
        "lt" | "geq" => left.alongside(right, Operation::Less)?,
        _ => right.alongside(left, Operation::Less)?,
    };
    let is_negated = matches!(call.name, "df" | "geq" | "leq");
    if is_negated { test.number.complement() } else { Ok(test.number) }
}
