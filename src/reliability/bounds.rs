//! Bounds on a level's reliability, from its minimal paths and from its minimal cuts.

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::truncations::{Side, Tails, Truncation};
use crate::base::rational::to_float;
use crate::resolution::{Method, ranks};
use crate::system::{Event, Level, distributions};
use crate::{Budget, Distribution, ErrorKind, MonomialIdeal, Probability, Result};

/// The work, about a second, after which the harder of the two sides is given up.
const HARDER_SIDE_WORK: u64 = 1 << 30;

/// The bounds on a reliability that follow from the minimal paths alone, or from the cuts alone.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OneSided<T> {
    /// The truncations at depths 1, 2, ...
    pub truncations: Vec<Truncation<T>>,
    /// From the likeliest one alone: a lower bound for paths, and an upper bound for cuts.
    pub best: T,
    /// As if they were independent: an upper bound for paths, and a lower bound for cuts.
    pub product: T,
}

/// Bounds on the reliability of a level.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bounds<T> {
    /// From the minimal paths, unless they far outnumber the cuts and took too long.
    pub paths: Option<OneSided<T>>,
    /// From the minimal cuts, unless they are the harder side and took too long.
    pub cuts: Option<OneSided<T>>,
    /// The greatest of all the lower bounds.
    pub lower: T,
    /// The least of all the upper bounds.
    pub upper: T,
}

/// Bounds on the chance of lying in one ideal, each within `error` of its true value.
struct Estimates {
    bounds: OneSided<BigRational>,
    error: f64,
}

impl Level {
    /// Bounds from a resolution truncated at each depth up to `depth`, and the classical ones.
    pub fn bounds<T: Probability>(
        &self,
        method: Method,
        depth: Option<usize>,
        budget: &Budget,
    ) -> Result<Bounds<T>> {
        let components = distributions(&self.components, T::IS_EXACT)?;
        let reversed: Vec<Distribution> = components.iter().map(Distribution::reversed).collect();
        let estimate = |family: Family, depth: Option<usize>, budget: &Budget| {
            let (ideal, components) = match family {
                Family::Paths => (self.ideal(budget)?, &components),
                Family::Cuts => (self.cut_ideal(budget)?, &reversed),
            };
            Estimates::new(&ideal, components, method, depth, T::IS_EXACT, budget)
        };
        let easier_family = self.easier_family(budget)?;
        let easier =
            estimate(easier_family, depth, budget).map_err(|error| match error.kind() {
                ErrorKind::TooLarge => error
                    .within("bounds, unlike the exact reliability, list the minimal paths or cuts"),
                _ => error,
            })?;
        let attempt = |depth| {
            let estimate = |budget: &Budget| estimate(easier_family.other(), depth, budget);
            match budget.attempt(HARDER_SIDE_WORK, estimate) {
                Err(error) if error.is_limit() && error.kind() != ErrorKind::Cancelled => Ok(None),
                other => other,
            }
        };
        // Depth 1 comes first, so that asking for more never gives less.
        let harder = match attempt(Some(1))? {
            Some(shallow) if depth != Some(1) => attempt(depth)?.or(Some(shallow)),
            shallow => shallow,
        };
        let (paths, cuts) = match easier_family {
            Family::Paths => (Some(easier), harder),
            Family::Cuts => (harder, Some(easier)),
        };
        let (mut lower, mut upper) =
            paths.as_ref().map_or((BigRational::zero(), BigRational::one()), Estimates::interval);
        if let Some((least, most)) = cuts.as_ref().map(Estimates::interval) {
            lower = lower.max(complement(&most));
            upper = upper.min(complement(&least));
        }
        if !T::IS_EXACT {
            lower = float_below(&lower);
            upper = -float_below(&-upper);
        }
        Ok(Bounds {
            paths: paths.map(|paths| paths.convert(Family::Paths)),
            cuts: cuts.map(|cuts| cuts.convert(Family::Cuts)),
            lower: T::from_rational(&lower),
            upper: T::from_rational(&upper),
        })
    }

    fn easier_family(&self, budget: &Budget) -> Result<Family> {
        /// The cuts go first only if the paths are this many times as numerous.
        const PATHS_PER_CUT: u8 = 4;
        let cuts_are_easier = match self.forms.event {
            Event::Paths(_) => false,
            Event::Cuts(_) => true,
            _ => {
                self.cuts(budget)?.count(budget)? * PATHS_PER_CUT
                    < self.paths(budget)?.count(budget)?
            }
        };
        Ok(if cuts_are_easier { Family::Cuts } else { Family::Paths })
    }
}

/// The minimal sets that bounds are taken from.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Paths,
    Cuts,
}

impl Family {
    fn other(self) -> Self {
        match self {
            Self::Paths => Self::Cuts,
            Self::Cuts => Self::Paths,
        }
    }
}

/// The greatest floating-point number that is not above `number`.
fn float_below(number: &BigRational) -> BigRational {
    let exact = |float: f64| BigRational::from_float(float).unwrap_or_default();
    let nearest = to_float(number);
    Some(exact(nearest))
        .filter(|rounded| rounded <= number)
        .unwrap_or_else(|| exact(nearest.next_down()))
}

fn complement(probability: &BigRational) -> BigRational {
    BigRational::one() - probability
}

impl Estimates {
    fn new(
        ideal: &MonomialIdeal,
        components: &[Distribution],
        method: Method,
        depth: Option<usize>,
        is_exact: bool,
        budget: &Budget,
    ) -> Result<Self> {
        let tails = Tails::new(components);
        let (truncations, mut error) =
            tails.truncations(ideal, &ranks(ideal, method, depth, budget)?, is_exact, budget)?;
        let (best, product) = if is_exact || ideal.monomials().powers().len() <= 64 {
            let mut best = BigRational::zero();
            let mut none = BigRational::one();
            for generator in ideal.generators() {
                budget.spend(none.denom().bits().pow(2) as usize / 64)?;
                let chance = tails.exact(generator, budget)?;
                none *= complement(&chance);
                best = best.max(chance);
            }
            (best, complement(&none))
        } else {
            let chances = ideal.generators().map(|generator| tails.rounded(generator));
            let (best, log_none) = chances.fold((0.0, 0.0), |(best, log_none), chance| {
                (chance.max(best), log_none + (-chance).ln_1p())
            });
            let product = -f64::exp_m1(log_none);
            error = error.max(product * ideal.monomials().powers().len() as f64 * f64::EPSILON);
            [best, product].map(|bound| BigRational::from_float(bound).unwrap_or_default()).into()
        };
        Ok(Self { bounds: OneSided { truncations, best, product }, error })
    }

    /// The tightest interval, widened by the rounding error so that it still holds the value.
    fn interval(&self) -> (BigRational, BigRational) {
        let OneSided { truncations, best, product } = &self.bounds;
        let other_than = |side: Side| {
            truncations
                .iter()
                .filter(move |truncation| truncation.side != side)
                .map(|truncation| &truncation.value)
        };
        let error = BigRational::from_float(self.error).unwrap_or_default();
        let lower = other_than(Side::Upper).fold(best, Ord::max);
        let upper = other_than(Side::Lower).fold(product, Ord::min);
        ((lower - &error).max(BigRational::zero()), (upper + error).min(BigRational::one()))
    }

    /// The bounds on the reliability, which for the ideal of the cuts is the complement.
    fn convert<T: Probability>(self, family: Family) -> OneSided<T> {
        let of_cuts = family == Family::Cuts;
        let convert = |value: BigRational| {
            T::from_rational(&if of_cuts { complement(&value) } else { value })
        };
        let truncation = |Truncation { value, side }| {
            let side = match side {
                Side::Upper if of_cuts => Side::Lower,
                Side::Lower if of_cuts => Side::Upper,
                side => side,
            };
            Truncation { value: convert(value), side }
        };
        let OneSided { truncations, best, product } = self.bounds;
        OneSided {
            truncations: truncations.into_iter().map(truncation).collect(),
            best: convert(best),
            product: convert(product),
        }
    }
}
