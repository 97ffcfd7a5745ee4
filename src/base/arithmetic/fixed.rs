//! Fixed point with many places, for a difference of probabilities that are nearly equal.

use num_bigint::BigUint;
use num_rational::BigRational;

use super::pass::Arithmetic;

/// Numbers of `LIMBS` words, the lowest first. The last is the whole part.
pub(crate) struct Fixed<const LIMBS: usize>;

impl<const LIMBS: usize> Fixed<LIMBS> {
    /// The binary places.
    pub const PLACES: usize = 64 * (LIMBS - 1);
    /// A product is too small by less than this many units in the last place.
    pub const PRODUCT_ERROR: usize = 2 * LIMBS;

    /// A probability, rounded down.
    pub fn of(number: &BigRational) -> [u64; LIMBS] {
        let units = (number.numer().magnitude() << Self::PLACES) / number.denom().magnitude();
        let mut limbs = units.iter_u64_digits();
        std::array::from_fn(|_| limbs.next().unwrap_or(0))
    }

    /// A number in units of the last place.
    pub fn units(number: &[u64; LIMBS]) -> BigUint {
        number.iter().rev().fold(BigUint::ZERO, |higher, &limb| (higher << 64) + limb)
    }
}

impl<const LIMBS: usize> Arithmetic for Fixed<LIMBS> {
    type Number = [u64; LIMBS];

    fn zero(&self) -> Self::Number {
        [0; LIMBS]
    }

    fn one(&self) -> Self::Number {
        std::array::from_fn(|at| u64::from(at == LIMBS - 1))
    }

    /// Long multiplication, without the partial products that lie wholly below the last place.
    #[inline]
    fn add_product(&self, sum: &mut Self::Number, left: &Self::Number, right: &Self::Number) {
        for (row, &factor) in left.iter().enumerate() {
            let times = |limb: u64| u128::from(factor) * u128::from(limb);
            let (dropped, kept) = right.split_at(LIMBS - 1 - row);
            let mut carry = dropped.last().map_or(0, |&limb| times(limb) >> 64);
            for (at, place) in sum.iter_mut().enumerate() {
                let total =
                    u128::from(*place) + kept.get(at).map_or(0, |&limb| times(limb)) + carry;
                *place = total as u64;
                carry = total >> 64;
            }
        }
    }

    fn weight(&self, _: &Self::Number) -> usize {
        LIMBS
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::for_seeds;

    #[test]
    fn a_product_is_within_its_stated_error() {
        type Wide = Fixed<4>;
        for_seeds(500, |rng| {
            let [a, b, c] = [(); 3].map(|()| {
                let whole = rng.u64(1..);
                let part = rng.choice([0, whole - 1, whole, rng.clone().u64(..whole)]).unwrap();
                Wide::of(&BigRational::new(part.into(), whole.into()))
            });
            let exact = Wide::units(&a) + ((Wide::units(&b) * Wide::units(&c)) >> Wide::PLACES);
            let mut sum = a;
            Fixed.add_product(&mut sum, &b, &c);
            assert!(exact - Wide::units(&sum) < Wide::PRODUCT_ERROR.into());
        });
    }
}
