//! Monomials packed into machine words or vector registers, for loops that take many lcms.
//!
//! Exponents are ranks here, and a variable's *height* is its highest. There are three packings:
//!
//! - [`Bits`] holds the polarization: `x^a` sets the first `a` of the bits of `x`. The lcm is the
//!   union, the gcd the intersection, and a divisor a subset.
//! - [`Lanes`] holds the exponent vector, and takes maxima and minima lane by lane.
//! - [`Sparse`] holds the list of powers, and has no limits.
//!
//! In each, a divisor sorts no later than its multiples. A loop is written once, as a
//! [`PackedJob`], and [`Layout::dispatch`] runs it in a packing that fits.

use std::cmp::Ordering;
use std::hash::Hash;

use super::bits::Bits;
use super::monomial::{divides, zip_with};
use super::{Monomials, Power};
use crate::{Budget, Result};

/// Where the ranks of each variable lie in a bit set.
pub(crate) struct Layout {
    first_bits: Vec<u32>,
    /// The power that ends at each bit.
    powers: Vec<Power>,
}

impl Layout {
    pub fn new(heights: &[u32]) -> Self {
        let mut first_bits = Vec::new();
        let mut powers = Vec::new();
        for (variable, &height) in (0..).zip(heights) {
            first_bits.push(powers.len() as u32);
            powers.extend((1..=height).map(|rank| Power::new(variable, rank)));
        }
        Self { first_bits, powers }
    }

    pub fn variables(&self) -> usize {
        self.first_bits.len()
    }

    /// The number of a power among all ranks of all variables.
    #[inline]
    pub fn index(&self, power: Power) -> usize {
        (self.first_bits[power.variable as usize] + power.exponent - 1) as usize
    }

    /// The power with that number.
    pub fn power(&self, index: usize) -> Power {
        self.powers[index]
    }

    pub fn pack_all<M: Packed>(&self, monomials: &Monomials, budget: &Budget) -> Result<Vec<M>> {
        budget.require::<M>(monomials.len())?;
        monomials
            .iter()
            .map(|monomial| budget.spend(10 + 3 * monomial.len()).map(|()| M::pack(monomial, self)))
            .collect()
    }

    /// Runs `job` with the smallest packing that holds every monomial of this layout.
    pub fn dispatch<J: PackedJob>(&self, job: J) -> J::Output {
        let highest = self.powers.iter().map(|power| power.exponent).max().unwrap_or(0);
        let bits = self.powers.len();
        let variables = self.variables();
        let fits_u8 = highest <= u8::MAX.into();
        let fits_u16 = highest <= u16::MAX.into();
        if variables <= 16 && fits_u8 && highest > 1 {
            job.run::<Lanes<u8, 16>>()
        } else if bits <= 64 {
            job.run::<Bits<1>>()
        } else if variables <= 32 && fits_u8 {
            job.run::<Lanes<u8, 32>>()
        } else if bits <= 256 {
            job.run::<Bits<4>>()
        } else if variables <= 16 && fits_u16 {
            job.run::<Lanes<u16, 16>>()
        } else if variables <= 8 {
            job.run::<Lanes<u32, 8>>()
        } else if variables <= 32 && fits_u16 {
            job.run::<Lanes<u16, 32>>()
        } else if variables <= 128 && fits_u8 {
            job.run::<Lanes<u8, 128>>()
        } else if variables <= 256 && fits_u8 {
            job.run::<Lanes<u8, 256>>()
        } else {
            job.run::<Sparse>()
        }
    }
}

/// A computation on monomials in any packing.
pub(crate) trait PackedJob {
    type Output;

    fn run<M: Packed>(self) -> Self::Output;
}

/// A monomial with ranks for exponents. The order is lexicographic for some order of variables.
pub(crate) trait Packed: Clone + Ord + Hash + Send + Sync + 'static {
    /// Work units for one operation.
    const COST: usize = 1 + size_of::<Self>() / 32;

    fn pack(monomial: &[Power], layout: &Layout) -> Self;
    /// Visits the powers, by increasing variable.
    fn for_each_power(&self, layout: &Layout, visit: impl FnMut(Power));
    fn lcm(&self, other: &Self) -> Self;
    fn gcd(&self, other: &Self) -> Self;
    fn divides(&self, other: &Self) -> bool;

    fn unpack(&self, layout: &Layout, powers: &mut Vec<Power>) {
        powers.clear();
        self.for_each_power(layout, |power| powers.push(power));
    }
}

impl<const W: usize> Packed for Bits<W> {
    fn pack(monomial: &[Power], layout: &Layout) -> Self {
        let mut bits = Self::EMPTY;
        for &power in monomial {
            let first = layout.first_bits[power.variable as usize] as usize;
            for bit in first..=layout.index(power) {
                bits = bits.with(bit);
            }
        }
        bits
    }

    #[inline(always)]
    fn for_each_power(&self, layout: &Layout, mut visit: impl FnMut(Power)) {
        // A power ends at the last set bit of its variable.
        let continues = |bit: usize| {
            layout
                .powers
                .get(bit + 1)
                .is_some_and(|next| next.exponent > 1 && self.contains(bit + 1))
        };
        // `for_each` runs the words and their bits as two nested loops, which `for` would not.
        self.members().filter(|&bit| !continues(bit)).for_each(|bit| visit(layout.powers[bit]));
    }

    #[inline(always)]
    fn lcm(&self, other: &Self) -> Self {
        *self | *other
    }

    #[inline(always)]
    fn gcd(&self, other: &Self) -> Self {
        *self & *other
    }

    #[inline(always)]
    fn divides(&self, other: &Self) -> bool {
        self.is_subset(*other)
    }
}

/// One exponent in each lane of a vector.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(align(16))]
pub(crate) struct Lanes<T, const N: usize>([T; N]);

pub(crate) trait Lane:
    Copy + Ord + Hash + Default + Into<u32> + TryFrom<u32> + Send + Sync + 'static
{
}

impl Lane for u8 {}
impl Lane for u16 {}
impl Lane for u32 {}

impl<T: Lane, const N: usize> Ord for Lanes<T, N> {
    /// Compares eight bytes at a time; the compiler turns each fold into one load.
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        let word = |lanes: &[T]| {
            (0..).zip(lanes).fold(0, |word, (at, &lane)| {
                word | u64::from(lane.into()) << (at * 8 * size_of::<T>())
            })
        };
        let lanes_per_word = 8 / size_of::<T>();
        let words = self.0.chunks_exact(lanes_per_word).zip(other.0.chunks_exact(lanes_per_word));
        words
            .map(|(left, right)| word(left).cmp(&word(right)))
            .find(|order| order.is_ne())
            .unwrap_or(Ordering::Equal)
    }
}

impl<T: Lane, const N: usize> PartialOrd for Lanes<T, N> {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T: Lane, const N: usize> Packed for Lanes<T, N> {
    fn pack(monomial: &[Power], _: &Layout) -> Self {
        let mut lanes = [T::default(); N];
        for power in monomial {
            lanes[power.variable as usize] = T::try_from(power.exponent).unwrap_or_default();
        }
        Self(lanes)
    }

    #[inline(always)]
    fn for_each_power(&self, layout: &Layout, mut visit: impl FnMut(Power)) {
        for (variable, &lane) in (0..).zip(&self.0[..layout.variables()]) {
            let exponent: u32 = lane.into();
            if exponent > 0 {
                visit(Power::new(variable, exponent));
            }
        }
    }

    #[inline(always)]
    fn lcm(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at].max(other.0[at])))
    }

    #[inline(always)]
    fn gcd(&self, other: &Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at].min(other.0[at])))
    }

    /// With no early exit, this compiles to a few vector instructions.
    #[inline(always)]
    fn divides(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(true, |all, (left, right)| all & (left <= right))
    }
}

/// The packing with no limits.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Sparse(Vec<Power>);

impl Ord for Sparse {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl PartialOrd for Sparse {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Packed for Sparse {
    const COST: usize = 100;

    fn pack(monomial: &[Power], _: &Layout) -> Self {
        Self(monomial.to_vec())
    }

    fn for_each_power(&self, _: &Layout, mut visit: impl FnMut(Power)) {
        for &power in &self.0 {
            visit(power);
        }
    }

    fn lcm(&self, other: &Self) -> Self {
        Self(zip_with(&self.0, &other.0, u32::max))
    }

    fn gcd(&self, other: &Self) -> Self {
        Self(zip_with(&self.0, &other.0, u32::min))
    }

    fn divides(&self, other: &Self) -> bool {
        divides(&self.0, &other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ideal::monomial::sparse;
    use crate::testing::for_seeds;

    struct Compare<'a> {
        layout: &'a Layout,
        a: Vec<Power>,
        b: Vec<Power>,
    }

    impl PackedJob for Compare<'_> {
        type Output = ();

        fn run<M: Packed>(self) {
            let Self { layout, a, b } = self;
            let left = M::pack(&a, layout);
            let right = M::pack(&b, layout);
            let mut powers = Vec::new();
            left.lcm(&right).unpack(layout, &mut powers);
            assert_eq!(powers, zip_with(&a, &b, u32::max));
            left.gcd(&right).unpack(layout, &mut powers);
            assert_eq!(powers, zip_with(&a, &b, u32::min));
            assert_eq!(left.divides(&right), divides(&a, &b));
            assert!(left.gcd(&right).divides(&right));
            assert!(left.gcd(&right) <= right);
        }
    }

    #[test]
    fn every_packing_agrees_with_sparse_monomials_up_to_its_limits() {
        for_seeds(300, |rng| {
            let variables =
                rng.choice([1, 8, 9, 16, 17, 32, 33, 64, 65, 128, 129, 256, 257]).unwrap();
            let mut heights = vec![rng.u32(1..3); variables];
            heights[0] = rng.choice([1, 1, 2, 255, 256, 65535, 65536]).unwrap();
            let mut monomial = || {
                let exponents: Vec<u32> =
                    heights.iter().map(|&top| rng.u32(..=2 * top).min(top)).collect();
                sparse(&exponents).collect()
            };
            let layout = Layout::new(&heights);
            layout.dispatch(Compare { layout: &layout, a: monomial(), b: monomial() });
        });
    }
}
