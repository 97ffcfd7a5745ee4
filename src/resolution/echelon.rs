//! Sparse Gaussian elimination over the rationals or a prime field, in integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use crate::{Budget, Error, Result};

/// The characteristic of a field: 0 or a prime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Characteristic(u64);

impl Characteristic {
    /// That of the rational numbers.
    pub const ZERO: Self = Self(0);

    /// Checks that `number` is 0 or a prime.
    pub fn new(number: u64) -> Result<Self> {
        if number != 0 && !primal_check::miller_rabin(number) {
            return Err(Error::input(format!("a characteristic is 0 or a prime, not {number}")));
        }
        Ok(Self(number))
    }

    /// The number.
    pub fn get(self) -> u64 {
        self.0
    }
}

/// The entries that are not zero, by increasing index.
pub(super) type Vector = Vec<(usize, BigInt)>;

/// Independent vectors, no two with the same last index.
pub(super) struct Echelon<'a> {
    vectors: FxHashMap<usize, Vector>,
    characteristic: Characteristic,
    budget: &'a Budget,
}

impl<'a> Echelon<'a> {
    pub fn new(characteristic: Characteristic, budget: &'a Budget) -> Self {
        Self { vectors: FxHashMap::default(), characteristic, budget }
    }

    pub fn rank(&self) -> usize {
        self.vectors.len()
    }

    pub fn has_pivot(&self, index: usize) -> bool {
        self.vectors.contains_key(&index)
    }

    /// Adds a vector to the span.
    pub fn insert(&mut self, vector: Vector) -> Result<()> {
        self.insert_above(vector, 0).map(drop)
    }

    /// Reduces a vector. If its last index is then `floor` or more it is added; if not, returned.
    pub fn insert_above(&mut self, mut vector: Vector, floor: usize) -> Result<Option<Vector>> {
        self.normalize(&mut vector);
        while let Some((last, lead)) = vector.last().filter(|(last, _)| *last >= floor).cloned() {
            let Some(pivot) = self.vectors.get(&last) else {
                self.vectors.insert(last, vector);
                return Ok(None);
            };
            self.budget.spend((60 + lead.bits() as usize) * (vector.len() + pivot.len()))?;
            vector = combination(&pivot[pivot.len() - 1].1, vector, &-lead, pivot);
            self.normalize(&mut vector);
        }
        Ok(Some(vector))
    }

    /// Keeps entries small: takes the residues nearest to 0, or divides by the common factor.
    fn normalize(&self, vector: &mut Vector) {
        let is_unit = |(_, entry): &(usize, BigInt)| entry.magnitude().is_one();
        if self.characteristic != Characteristic::ZERO {
            let (prime, half) = (
                BigInt::from(self.characteristic.0),
                BigInt::from((self.characteristic.0 - 1) / 2),
            );
            vector
                .iter_mut()
                .filter(|term| !is_unit(term))
                .for_each(|(_, entry)| *entry = (&*entry + &half).mod_floor(&prime) - &half);
        }
        vector.retain(|(_, entry)| !entry.is_zero());
        if !vector.iter().any(is_unit) {
            let content =
                vector.iter().fold(BigInt::ZERO, |content, (_, entry)| content.gcd(entry));
            vector.iter_mut().for_each(|(_, entry)| *entry /= &content);
        }
    }
}

/// `a * left + b * right`, with zeros left in.
fn combination(a: &BigInt, left: Vector, b: &BigInt, right: &Vector) -> Vector {
    let (mut sum, mut right) =
        (Vec::with_capacity(left.len() + right.len()), right.iter().peekable());
    for (index, mut entry) in left {
        sum.extend(
            std::iter::from_fn(|| right.next_if(|term| term.0 < index))
                .map(|(index, entry)| (*index, b * entry)),
        );
        entry *= a;
        if let Some((_, other)) = right.next_if(|term| term.0 == index) {
            entry += b * other;
        }
        sum.push((index, entry));
    }
    sum.extend(right.map(|(index, entry)| (*index, b * entry)));
    sum
}
