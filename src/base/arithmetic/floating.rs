//! Floating point. Nothing is subtracted, so even a tiny probability keeps its digits.

use super::pass::Arithmetic;

pub(crate) struct Floating;

impl Arithmetic for Floating {
    type Number = f64;

    fn zero(&self) -> f64 {
        0.0
    }

    fn one(&self) -> f64 {
        1.0
    }

    #[inline]
    fn add_product(&self, sum: &mut f64, left: &f64, right: &f64) {
        *sum += left * right;
    }

    fn weight(&self, _: &f64) -> usize {
        1
    }
}

/// Several cases side by side, which share the walk over the graph and fill vector registers.
/// Each gets the very result that [`Floating`] gives it.
pub(crate) struct Lanes;

impl Lanes {
    /// A number of this width fills one cache line.
    pub const WIDTH: usize = 8;
}

impl Arithmetic for Lanes {
    type Number = [f64; Self::WIDTH];

    fn zero(&self) -> Self::Number {
        [0.0; Self::WIDTH]
    }

    fn one(&self) -> Self::Number {
        [1.0; Self::WIDTH]
    }

    #[inline]
    fn add_product(&self, sum: &mut Self::Number, left: &Self::Number, right: &Self::Number) {
        *sum = std::array::from_fn(|lane| sum[lane] + left[lane] * right[lane]);
    }

    fn weight(&self, _: &Self::Number) -> usize {
        2
    }
}
