//! Intervals of probabilities. Every operation rounds outwards, so the result holds the truth.

use num_rational::BigRational;

use super::rational::to_float;

/// Within 0 and 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub lower: f64,
    pub upper: f64,
}

impl Interval {
    pub const ZERO: Self = Self { lower: 0.0, upper: 0.0 };
    pub const ONE: Self = Self { lower: 1.0, upper: 1.0 };
    pub const ANY: Self = Self { lower: 0.0, upper: 1.0 };

    /// The floats next to a probability.
    pub fn around(number: &BigRational) -> Self {
        let nearest = to_float(number);
        let exactly = BigRational::from_float(nearest).unwrap_or_default();
        // Comparing products spares the continued fraction that `Ord` would expand.
        let excess = exactly.numer() * number.denom() - number.numer() * exactly.denom();
        match excess.sign() {
            num_bigint::Sign::Plus => Self { lower: nearest.next_down(), upper: nearest },
            num_bigint::Sign::NoSign => Self { lower: nearest, upper: nearest },
            num_bigint::Sign::Minus => Self { lower: nearest, upper: nearest.next_up() },
        }
    }

    /// For ends that were each rounded to the nearest.
    #[inline]
    fn of_rounded(lower: f64, upper: f64) -> Self {
        Self { lower: lower.next_down().max(0.0), upper: upper.next_up().min(1.0) }
    }

    /// For the probabilities of disjoint events.
    #[inline]
    #[must_use]
    pub fn plus(self, other: Self) -> Self {
        Self::of_rounded(self.lower + other.lower, self.upper + other.upper)
    }

    #[inline]
    #[must_use]
    pub fn times(self, other: Self) -> Self {
        Self::of_rounded(self.lower * other.lower, self.upper * other.upper)
    }

    /// For the probability of an event, given a `condition` that holds it.
    #[inline]
    #[must_use]
    pub fn given(self, condition: Self) -> Self {
        if condition.lower == 0.0 {
            return Self::ANY;
        }
        Self::of_rounded(self.lower / condition.upper, self.upper / condition.lower)
    }

    #[inline]
    #[must_use]
    pub fn complement(self) -> Self {
        Self::of_rounded(1.0 - self.upper, 1.0 - self.lower)
    }

    /// For two intervals of one probability.
    #[must_use]
    pub fn intersection(self, other: Self) -> Self {
        Self { lower: self.lower.max(other.lower), upper: self.upper.min(other.upper) }
    }

    /// Allows for a relative error.
    #[must_use]
    pub fn widened(self, error: f64) -> Self {
        Self::of_rounded(self.lower * (1.0 - error), self.upper * (1.0 + error))
    }

    pub fn width(self) -> f64 {
        self.upper - self.lower
    }
}

#[cfg(test)]
impl Interval {
    pub fn contains(self, number: &BigRational) -> bool {
        let exactly = |end: f64| BigRational::from_float(end).unwrap();
        exactly(self.lower) <= *number && *number <= exactly(self.upper)
    }
}

#[cfg(test)]
mod tests {
    use num_traits::One;

    use super::*;

    #[test]
    fn each_operation_holds_the_exact_result() {
        crate::testing::for_seeds(300, |rng| {
            let [a, b] = [(); 2].map(|()| {
                let scale =
                    BigRational::new(1.into(), 2.into()).pow(rng.choice([1, 60, 600]).unwrap());
                BigRational::new(rng.u32(1..1000).into(), 1000.into()) * scale
            });
            let [x, y] = [&a, &b].map(Interval::around);
            assert!(x.contains(&a) && x.lower.next_up() >= x.upper);
            assert!(x.plus(y).contains(&(&a + &b)));
            assert!(x.times(y).contains(&(&a * &b)));
            assert!(x.given(x.plus(y)).contains(&(&a / (&a + &b))));
            assert!(x.complement().contains(&(BigRational::one() - &a)));
        });
    }
}
