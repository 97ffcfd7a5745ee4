//! The means of random deviates.
//!
//! The parameters are checked as SCRAM checks them. The range of the samples is not, as none are
//! drawn.

use super::call::Call;
use super::notes::{Assumption, Assumptions};
use super::quantity::Quantity;
use crate::Result;
use crate::system::expression::Domain::{NotNegative, Positive};
use crate::system::expression::{Function, Number};

pub(super) fn mean(call: &Call, assumptions: &mut Assumptions) -> Result<Quantity> {
    assumptions.add(Assumption::Means);
    match call.name {
        "uniform-deviate" => {
            let [lower, upper] = call.exactly()?;
            middle(lower, upper, "the upper bound of `uniform-deviate` less its lower bound")
        }
        "normal-deviate" => {
            let [mean, deviation] = call.exactly()?;
            provided_positive(mean, &deviation.number, "the standard deviation")
        }
        "lognormal-deviate" => lognormal(call),
        "gamma-deviate" => {
            let [shape, scale] = call.exactly()?;
            let shape = shape.bare(call.name)?.within(Positive, "the shape of `gamma-deviate`")?;
            let mean = shape.times(&scale.number.within(Positive, "the scale of `gamma-deviate`")?);
            Ok(scale.with(mean?))
        }
        "beta-deviate" => {
            let shape = |it: &Quantity| {
                it.bare(call.name)?.within(Positive, "each shape of `beta-deviate`")
            };
            let [alpha, beta] = call.exactly()?;
            let alpha = shape(alpha)?;
            Ok(alpha.over(&alpha.plus(&shape(beta)?)?)?.into())
        }
        _ => {
            assumptions.add(Assumption::HistogramWeights);
            histogram(call)
        }
    }
}

fn provided_positive(mean: &Quantity, subject: &Number, what: &'static str) -> Result<Quantity> {
    Ok(mean.with(mean.number.provided(subject, Positive, what)?))
}

/// The middle of an interval. Errors call its length `what`.
fn middle(lower: &Quantity, upper: &Quantity, what: &'static str) -> Result<Quantity> {
    let sum = lower.plus(upper)?;
    let middle = sum.with(sum.number.over(&Number::whole(2))?);
    provided_positive(&middle, &upper.minus(lower)?.number, what)
}

fn lognormal(call: &Call) -> Result<Quantity> {
    match call.arguments {
        [mean, error_factor, level] => {
            let excess = error_factor.bare(call.name)?.minus(&Number::whole(1))?;
            let level = level.bare(call.name)?;
            let checked = (mean.number.within(Positive, "the mean of `lognormal-deviate`")?)
                .provided(&excess, Positive, "the error factor less 1")?
                .provided(level, Positive, "the confidence level")?
                .provided(&level.complement()?, Positive, "1 less the confidence level")?;
            Ok(mean.with(checked))
        }
        // The mean and the standard deviation of the logarithm.
        [location, deviation] => {
            let deviation =
                deviation.bare(call.name)?.within(Positive, "the standard deviation")?;
            let half_variance = deviation.times(&deviation)?.over(&Number::whole(2))?;
            Ok(location.bare(call.name)?.plus(&half_variance)?.map(Function::Exp)?.into())
        }
        _ => Err(call.wrong_count("2 or 3")),
    }
}

/// The arguments are the lower bound, and then the upper bound and the weight of each bin.
fn histogram(call: &Call) -> Result<Quantity> {
    let mut weighted_sum = Quantity::from(Number::whole(0));
    let mut total_weight = Number::whole(0);
    let mut lower = &call.arguments[0];
    for [upper, weight] in call.arguments[1..].as_chunks().0 {
        call.budget.check()?;
        let weight = weight.bare(call.name)?.within(NotNegative, "the weight of a `bin`")?;
        let middle = middle(lower, upper, "the bound of a `bin` less the one before it")?;
        weighted_sum = weighted_sum.plus(&middle.with(middle.number.times(&weight)?))?;
        total_weight = total_weight.plus(&weight)?;
        lower = upper;
    }
    let total_weight = total_weight.within(Positive, "the sum of a histogram's weights")?;
    Ok(weighted_sum.with(weighted_sum.number.over(&total_weight)?))
}
