//! Squarefree monomials as bit sets of a fixed width.
//!
//! The operations have no early exits, so that they compile to a few vector instructions. A word's
//! index is taken modulo the width only to spare a bounds check.

use std::ops::{BitAnd, BitOr, Not};

/// A set of numbers below `64 * W`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Bits<const W: usize>([u64; W]);

impl<const W: usize> Bits<W> {
    pub const EMPTY: Self = Self([0; W]);

    #[inline]
    pub fn with(mut self, member: usize) -> Self {
        self.0[member / 64 % W] |= 1 << (member % 64);
        self
    }

    #[inline]
    pub fn contains(self, member: usize) -> bool {
        self.0[member / 64 % W] >> (member % 64) & 1 == 1
    }

    #[inline]
    pub fn without(mut self, member: usize) -> Self {
        self.0[member / 64 % W] &= !(1 << (member % 64));
        self
    }

    #[inline]
    pub fn minus(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] & !other.0[at]))
    }

    /// Without a branch, for a condition that cannot be predicted.
    #[inline]
    pub fn emptied_if(self, condition: bool) -> Self {
        self & Self([u64::from(condition).wrapping_sub(1); W])
    }

    /// Likewise without a branch.
    #[inline]
    pub fn complemented_if(self, condition: bool) -> Self {
        let flips = u64::from(condition).wrapping_neg();
        Self(std::array::from_fn(|at| self.0[at] ^ flips))
    }

    /// Each word holds 64 numbers, from its lowest bit up.
    #[inline]
    pub fn words(self) -> [u64; W] {
        self.0
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The lowest member.
    #[inline]
    pub fn first(self) -> Option<usize> {
        let at = self.0.iter().position(|&word| word != 0)?;
        Some(64 * at + self.0[at].trailing_zeros() as usize)
    }

    #[inline]
    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    #[inline]
    pub fn is_subset(self, other: Self) -> bool {
        self.minus(other).is_empty()
    }

    #[inline]
    pub fn members(self) -> impl Iterator<Item = usize> {
        (0..W).flat_map(move |at| members(self.0[at]).map(move |bit| 64 * at + bit))
    }
}

/// A computation on bit sets of any width.
pub(crate) trait BitsJob {
    type Output;

    fn run<const W: usize>(self) -> Self::Output;
}

/// The most members that a bit set can have.
pub(crate) const MAX_BITS: usize = 64 * 64;

/// Runs `job` with a width that holds `bits`, which is at most [`MAX_BITS`].
pub(crate) fn with_width<J: BitsJob>(bits: usize, job: J) -> J::Output {
    match bits.div_ceil(64) {
        0..=1 => job.run::<1>(),
        2 => job.run::<2>(),
        3 => job.run::<3>(),
        4 => job.run::<4>(),
        5..=16 => job.run::<16>(),
        _ => job.run::<64>(),
    }
}

/// The positions of the set bits, lowest first.
#[inline]
pub(crate) fn members(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        lowest
    })
}

impl<const W: usize> BitOr for Bits<W> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] | other.0[at]))
    }
}

impl<const W: usize> Not for Bits<W> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        self.complemented_if(true)
    }
}

impl<const W: usize> BitAnd for Bits<W> {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] & other.0[at]))
    }
}
