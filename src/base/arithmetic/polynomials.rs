//! Polynomials in one variable over the integers, for passes that count.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::pass::Arithmetic;

/// The coefficients from some degree on.
#[derive(Clone, Debug, Default)]
pub(crate) struct DensePolynomial {
    lowest: usize,
    coefficients: Vec<BigInt>,
}

impl DensePolynomial {
    /// The variable to the power `degree`.
    pub fn power(degree: usize) -> Self {
        Self { lowest: degree, coefficients: vec![BigInt::one()] }
    }

    /// The degrees and coefficients of the terms that are not 0.
    pub fn terms(&self) -> impl Iterator<Item = (usize, &BigInt)> {
        (self.lowest..).zip(&self.coefficients).filter(|(_, coefficient)| !coefficient.is_zero())
    }

    /// Makes room for the degrees `lowest..end`.
    fn widen(&mut self, lowest: usize, end: usize) {
        if self.coefficients.is_empty() {
            self.lowest = lowest;
        } else if lowest < self.lowest {
            self.coefficients.splice(..0, vec![BigInt::ZERO; self.lowest - lowest]);
            self.lowest = lowest;
        }
        let length = self.coefficients.len().max(end - self.lowest);
        self.coefficients.resize(length, BigInt::ZERO);
    }
}

pub(crate) struct Polynomials;

impl Arithmetic for Polynomials {
    type Number = DensePolynomial;

    fn zero(&self) -> DensePolynomial {
        DensePolynomial::default()
    }

    fn one(&self) -> DensePolynomial {
        DensePolynomial::power(0)
    }

    fn add_product(&self, sum: &mut Self::Number, left: &Self::Number, right: &Self::Number) {
        if left.coefficients.is_empty() || right.coefficients.is_empty() {
            return;
        }
        let lowest = left.lowest + right.lowest;
        sum.widen(lowest, lowest + left.coefficients.len() + right.coefficients.len() - 1);
        for (shift, factor) in right.terms() {
            let is_one = factor.is_one();
            for (degree, coefficient) in left.terms() {
                let place = &mut sum.coefficients[shift + degree - sum.lowest];
                if is_one {
                    *place += coefficient;
                } else {
                    *place += coefficient * factor;
                }
            }
        }
    }

    fn weight(&self, number: &DensePolynomial) -> usize {
        7 * number.coefficients.len().max(1)
    }
}
