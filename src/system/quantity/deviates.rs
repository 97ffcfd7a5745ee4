//! The means of random deviates.
//!
//! The parameters are checked as SCRAM checks them. The range of the samples is not, as those that
//! leave it are counted when they are drawn.

use super::Quantity;
use crate::system::expression::Domain::{NotNegative, Positive};
use crate::system::expression::{Function, Number};
use crate::{Budget, Result};

pub(crate) fn uniform(lower: &Quantity, upper: &Quantity) -> Result<Quantity> {
    middle(lower, upper, "the upper bound of `uniform-deviate` less its lower bound")
}

pub(crate) fn normal(mean: &Quantity, deviation: &Quantity) -> Result<Quantity> {
    provided_positive(mean, &deviation.number, "the standard deviation")
}

pub(crate) fn gamma(shape: &Number, scale: &Quantity) -> Result<Quantity> {
    let shape = shape.within(Positive, "the shape of `gamma-deviate`")?;
    let mean = shape.times(&scale.number.within(Positive, "the scale of `gamma-deviate`")?)?;
    Ok(scale.with(mean))
}

pub(crate) fn beta(alpha: &Number, beta: &Number) -> Result<Quantity> {
    let checked = |shape: &Number| shape.within(Positive, "each shape of `beta-deviate`");
    let alpha = checked(alpha)?;
    Ok(alpha.over(&alpha.plus(&checked(beta)?)?)?.into())
}

/// `level` is the confidence level of the error factor.
pub(crate) fn lognormal(
    mean: &Quantity,
    error_factor: &Number,
    level: &Number,
) -> Result<Quantity> {
    let excess = error_factor.minus(&Number::whole(1))?;
    let checked = (mean.number.within(Positive, "the mean of `lognormal-deviate`")?)
        .provided(&excess, Positive, "the error factor less 1")?
        .provided(level, Positive, "the confidence level")?
        .provided(&level.complement()?, Positive, "1 less the confidence level")?;
    Ok(mean.with(checked))
}

/// By the mean and the standard deviation of the logarithm.
pub(crate) fn lognormal_by_logarithm(location: &Number, deviation: &Number) -> Result<Quantity> {
    let deviation = deviation.within(Positive, "the standard deviation")?;
    let half_variance = deviation.times(&deviation)?.over(&Number::whole(2))?;
    Ok(location.plus(&half_variance)?.map(Function::Exp)?.into())
}

/// Each bin is an upper bound and a weight.
pub(crate) fn histogram(
    lowest: &Quantity,
    bins: &[[Quantity; 2]],
    budget: &Budget,
) -> Result<Quantity> {
    let mut weighted_sum = Quantity::from(Number::whole(0));
    let mut total_weight = Number::whole(0);
    let mut lower = lowest;
    for [upper, weight] in bins {
        budget.check()?;
        let weight = weight.bare("histogram")?.within(NotNegative, "the weight of a `bin`")?;
        let middle = middle(lower, upper, "the bound of a `bin` less the one before it")?;
        weighted_sum = weighted_sum.plus(&middle.with(middle.number.times(&weight)?))?;
        total_weight = total_weight.plus(&weight)?;
        lower = upper;
    }
    let total_weight = total_weight.within(Positive, "the sum of a histogram's weights")?;
    Ok(weighted_sum.with(weighted_sum.number.over(&total_weight)?))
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
