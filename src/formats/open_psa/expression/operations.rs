//! What each tag of an operation makes of its arguments.

use crate::system::expression::{Family, Function, Number, Operation, PeriodicTest};
use crate::system::quantity::{Assumption, Assumptions, Life, Quantity, deviates};
use crate::{Budget, Error, Result};

/// An operation with its evaluated arguments.
pub(super) struct Call<'a> {
    pub name: &'a str,
    pub arguments: &'a [Quantity],
    pub budget: &'a Budget,
}

impl Call<'_> {
    /// That of its distribution, if it is a deviate.
    pub fn family(&self) -> Option<Family> {
        Some(match self.name {
            "uniform-deviate" => Family::Uniform,
            "normal-deviate" => Family::Normal,
            "lognormal-deviate" if self.arguments.len() == 2 => Family::LogNormal,
            "lognormal-deviate" => Family::ErrorFactor,
            "gamma-deviate" => Family::Gamma,
            "beta-deviate" => Family::Beta,
            "histogram" => Family::Histogram,
            _ => return None,
        })
    }

    /// The arguments of an operation that takes `COUNT` of them.
    fn exactly<const COUNT: usize>(&self) -> Result<&[Quantity; COUNT]> {
        self.arguments.try_into().map_err(|_| self.wrong_count(&COUNT.to_string()))
    }

    fn wrong_count(&self, expected: &str) -> Error {
        let count = self.arguments.len();
        Error::input(format!("this `{}` has {count} arguments, but takes {expected}", self.name))
    }

    /// Applies an operation to the arguments, from left to right.
    fn fold(
        &self,
        operation: impl Fn(&Quantity, &Quantity) -> Result<Quantity>,
    ) -> Result<Quantity> {
        let Some((first, rest)) = self.arguments.split_first() else {
            return Err(Error::input(format!("this `{}` has no arguments", self.name)));
        };
        rest.iter().try_fold(first.clone(), |result, operand| {
            self.budget.check()?;
            operation(&result, operand)
        })
    }
}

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
        "exponential" | "GLM" | "Weibull" | "periodic-test" => Ok(law(call, assumptions)?.into()),
        _ if call.family().is_some() => mean_of_deviate(call, assumptions),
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
        assumptions.insert(Assumption::FractionalRemainder);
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

/// A built-in law, whose last argument is the time.
fn law(call: &Call, assumptions: &mut Assumptions) -> Result<Number> {
    let counts = match call.name {
        "exponential" => "2",
        "periodic-test" => "4, 5 or 11",
        _ => "4",
    };
    let Some((time, parameters)) = call.arguments.split_last() else {
        return Err(call.wrong_count(counts));
    };
    let mut life = Life::new(call.name, parameters, time, assumptions)?;
    match (call.name, parameters) {
        ("exponential", [rate]) => life.exponential(rate),
        ("GLM", [on_demand, rate, repair_rate]) => life.glm(on_demand, rate, repair_rate),
        ("Weibull", [scale, shape, shift]) => life.weibull(scale, shape, shift),
        ("periodic-test", [rate, interval, first]) => life.instant_repair(rate, interval, first),
        ("periodic-test", [rate, repair_rate, interval, first]) => {
            life.instant_test(rate, repair_rate, interval, first)
        }
        ("periodic-test", _) if call.arguments.len() == 11 => {
            life.full_test(&PeriodicTest::from_arguments(parameters))
        }
        _ => Err(call.wrong_count(counts)),
    }
}

fn mean_of_deviate(call: &Call, assumptions: &mut Assumptions) -> Result<Quantity> {
    let name = call.name;
    match (name, call.arguments) {
        ("uniform-deviate", [lower, upper]) => deviates::uniform(lower, upper),
        ("normal-deviate", [mean, deviation]) => deviates::normal(mean, deviation),
        ("gamma-deviate", [shape, scale]) => deviates::gamma(shape.bare(name)?, scale),
        ("beta-deviate", [alpha, beta]) => deviates::beta(alpha.bare(name)?, beta.bare(name)?),
        ("lognormal-deviate", [mean, error_factor, level]) => {
            deviates::lognormal(mean, error_factor.bare(name)?, level.bare(name)?)
        }
        ("lognormal-deviate", [location, deviation]) => {
            deviates::lognormal_by_logarithm(location.bare(name)?, deviation.bare(name)?)
        }
        ("lognormal-deviate", _) => Err(call.wrong_count("2 or 3")),
        ("histogram", [lowest, bins @ ..]) => {
            assumptions.insert(Assumption::HistogramWeights);
            deviates::histogram(lowest, bins.as_chunks().0, call.budget)
        }
        _ => Err(call.wrong_count("2")),
    }
}
