//! Finds the monomials of a list that divide a given one.
//!
//! Each monomial has a sketch of 64 bits, in which a variable owns a few bits and sets more of them
//! the higher its exponent is. A divisor's sketch lies within its multiple's, so one operation
//! rules out nearly every monomial that does not divide.

use crate::ideal::monomial::divides;
use crate::ideal::{Monomials, Power};

/// The sketches of a list of monomials, in its order.
pub(super) struct Sketches<'a> {
    /// The highest exponent that each variable can have.
    highest: &'a [u32],
    sketches: Vec<u64>,
}

impl<'a> Sketches<'a> {
    pub fn new(highest: &'a [u32]) -> Self {
        Self { highest, sketches: Vec::new() }
    }

    pub fn push(&mut self, monomial: &[Power]) {
        self.sketches.push(self.sketch(monomial));
    }

    /// The places of the divisors of `multiple` in `list`, whose sketches these are.
    pub fn divisors(&self, list: &Monomials, multiple: &[Power]) -> Vec<usize> {
        let outside = !self.sketch(multiple);
        let mut places = Vec::new();
        for (place, sketch) in self.sketches.iter().enumerate() {
            if sketch & outside == 0 && divides(list.get(place), multiple) {
                places.push(place);
            }
        }
        places
    }

    fn sketch(&self, monomial: &[Power]) -> u64 {
        let owned_bits = (u64::from(u64::BITS) / self.highest.len().max(1) as u64).max(1);
        let mut sketch = 0;
        for power in monomial {
            let highest = u64::from(self.highest[power.variable as usize]);
            let set_bits = (u64::from(power.exponent) * owned_bits).div_ceil(highest);
            let run = ((1u128 << set_bits) - 1) as u64;
            // With more variables than bits, several share one.
            sketch |= run.rotate_left(power.variable * owned_bits as u32);
        }
        sketch
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Budget;
    use crate::ideal::monomial::sparse;

    #[test]
    fn no_divisor_is_missed() {
        let mut rng = fastrand::Rng::with_seed(0);
        for variables in [1, 2, 5, 64, 70] {
            let highest = vec![9; variables];
            let mut list = Monomials::default();
            let mut sketches = Sketches::new(&highest);
            for _ in 0..100 {
                let mut exponents = vec![0; variables];
                for _ in 0..rng.usize(..4) {
                    exponents[rng.usize(..variables)] = rng.u32(..=9);
                }
                let monomial: Vec<Power> = sparse(&exponents).collect();
                list.push(&monomial, &Budget::default()).unwrap();
                sketches.push(&monomial);
            }
            for multiple in list.iter() {
                let expected: Vec<usize> =
                    (0..list.len()).filter(|&at| divides(list.get(at), multiple)).collect();
                assert_eq!(sketches.divisors(&list, multiple), expected);
            }
        }
    }
}
