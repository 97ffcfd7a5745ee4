//! Probabilities with their rates of change: differentiation in forward mode.

use std::iter::Sum;
use std::ops::{Add, Range};

use super::pass::{Arithmetic, Input};

/// A probability that changes at the rate `gain - loss`. Each of the two is a sum of products, so
/// their sizes tell how many digits the difference has.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tangent<N = f64> {
    pub value: N,
    pub gain: N,
    pub loss: N,
}

impl Tangent {
    pub fn constant(value: f64) -> Self {
        Self { value, ..Self::default() }
    }

    /// That of an input, given those of its component's states.
    pub fn of_input(input: &Input, states: &[Self]) -> Self {
        let mass = |range: &Range<u64>| -> Self {
            states.iter().take(range.end as usize).skip(range.start as usize).copied().sum()
        };
        let event = mass(&input.event);
        let Some(given) = &input.given else { return event };
        let condition = mass(&given.states);
        if condition.value == 0.0 {
            return Self::constant(if given.is_default { 1.0 } else { 0.0 });
        }
        let value = event.value / condition.value;
        Self {
            value,
            gain: (event.gain + value * condition.loss) / condition.value,
            loss: (event.loss + value * condition.gain) / condition.value,
        }
    }
}

impl Add for Tangent {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            gain: self.gain + other.gain,
            loss: self.loss + other.loss,
        }
    }
}

impl Sum for Tangent {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

/// Tangents whose parts are numbers of `A`.
pub(crate) struct Tangents<'a, A>(pub &'a A);

impl<A: Arithmetic> Tangents<'_, A> {
    /// The sums of the first 0, 1, 2, ... terms.
    pub fn running_sums(
        &self,
        terms: impl IntoIterator<Item = Tangent<A::Number>>,
    ) -> Vec<Tangent<A::Number>> {
        let mut sums = vec![self.zero()];
        for mut sum in terms {
            self.add(&mut sum, &sums[sums.len() - 1]);
            sums.push(sum);
        }
        sums
    }
}

impl<A: Arithmetic> Arithmetic for Tangents<'_, A> {
    type Number = Tangent<A::Number>;

    fn zero(&self) -> Self::Number {
        Tangent { value: self.0.zero(), gain: self.0.zero(), loss: self.0.zero() }
    }

    fn one(&self) -> Self::Number {
        Tangent { value: self.0.one(), ..self.zero() }
    }

    #[inline]
    fn add_product(&self, sum: &mut Self::Number, left: &Self::Number, right: &Self::Number) {
        self.0.add_product(&mut sum.value, &left.value, &right.value);
        self.0.add_product(&mut sum.gain, &left.gain, &right.value);
        self.0.add_product(&mut sum.gain, &left.value, &right.gain);
        self.0.add_product(&mut sum.loss, &left.loss, &right.value);
        self.0.add_product(&mut sum.loss, &left.value, &right.loss);
    }

    fn weight(&self, number: &Self::Number) -> usize {
        self.0.weight(&number.value)
    }
}
