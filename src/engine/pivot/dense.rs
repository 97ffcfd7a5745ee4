//! Numerators of low degree as arrays of coefficients, with loops that check for no overflow.
//!
//! An operation gives no result unless its operands are small enough for it to be exact.

use multiversion::multiversion;

use super::subsets::{Subsets, work_if_few};
use crate::ideal::bits::Bits;
use crate::{Budget, Result};

/// Three coefficients of this many bits still add up within a word.
const MAX_BITS: u32 = 61;
/// The work units of an operation, whatever the length.
const OPERATION_COST: usize = 20;
/// Arrays that are kept for reuse. The recursion holds few at a time.
const MAX_SPARE: usize = 64;

#[derive(Clone)]
pub(super) struct Dense {
    /// The degree of the first coefficient.
    pub lowest: i64,
    pub coefficients: Vec<i64>,
    /// No coefficient is larger than two to this power.
    bits: u32,
}

/// Makes dense numerators, and reuses their memory.
pub(super) struct Arrays {
    /// The degree of each step, modulo 2^16.
    degrees: Vec<u16>,
    /// Each step whose degree is negative, with that degree.
    negative: Vec<(usize, i64)>,
    /// The mean of the degrees' absolute values.
    mean_degree: usize,
    subsets: Subsets<u16>,
    spare: Vec<Vec<i64>>,
}

impl Arrays {
    /// For the degrees of the steps, if their absolute values add up within 16 bits.
    pub fn if_suited(degrees: &[i64]) -> Option<Self> {
        let range = u16::try_from(degrees.iter().map(|degree| degree.abs()).sum::<i64>()).ok()?;
        Some(Self {
            degrees: degrees.iter().map(|&degree| degree as u16).collect(),
            negative: degrees.iter().copied().enumerate().filter(|step| step.1 < 0).collect(),
            mean_degree: usize::from(range) / degrees.len().max(1),
            subsets: Subsets::new(),
            spare: Vec::new(),
        })
    }

    fn empty(&mut self) -> Vec<i64> {
        self.spare.pop().unwrap_or_default()
    }

    pub fn recycle(&mut self, mut numerator: Dense) {
        if self.spare.len() < MAX_SPARE {
            numerator.coefficients.clear();
            self.spare.push(numerator.coefficients);
        }
    }

    pub fn constant(&mut self, value: bool) -> Dense {
        let mut coefficients = self.empty();
        coefficients.extend(value.then_some(1));
        Dense { lowest: 0, coefficients, bits: 0 }
    }

    /// `low + t^shift (high - low)`.
    pub fn branch(
        &mut self,
        shift: i64,
        low: &Dense,
        high: &Dense,
        budget: &Budget,
    ) -> Result<Option<Dense>> {
        let bits = low.bits().max(high.bits());
        if bits > MAX_BITS {
            return Ok(None);
        }
        let mut coefficients = self.empty();
        let lowest = branch(shift, low, high, &mut coefficients);
        budget.spend(OPERATION_COST + coefficients.len() / 2)?;
        Ok(Some(Dense { lowest, coefficients, bits: bits + 2 }))
    }

    pub fn product(
        &mut self,
        left: &Dense,
        right: &Dense,
        budget: &Budget,
    ) -> Result<Option<Dense>> {
        let summands = left.coefficients.len().min(right.coefficients.len());
        let bits = left.bits() + right.bits() + summands.next_power_of_two().ilog2();
        if bits > MAX_BITS {
            return Ok(None);
        }
        let mut coefficients = self.empty();
        multiply(&left.coefficients, &right.coefficients, &mut coefficients, budget)?;
        Ok(Some(Dense { lowest: left.lowest + right.lowest, coefficients, bits }))
    }

    /// The sum of `(-1)^|S| t^(deg lcm S)` over the subsets `S` of the generators, if they are few.
    #[inline]
    pub fn taylor_sum<const W: usize>(
        &mut self,
        generators: &[Bits<W>],
        budget: &Budget,
    ) -> Result<Option<Dense>> {
        let Some(work) = work_if_few(generators, self.mean_degree) else { return Ok(None) };
        let is_used = |step: usize| generators.iter().any(|generator| generator.contains(step));
        let used = self.negative.iter().filter(|&&(step, _)| is_used(step));
        let lowest = used.map(|&(_, degree)| degree).sum();
        let mut coefficients = self.empty();
        taylor_sum(generators, &self.degrees, lowest as u16, &mut self.subsets, &mut coefficients);
        budget.spend(work + self.negative.len() + coefficients.len() / 4)?;
        Ok(Some(Dense { lowest, coefficients, bits: generators.len() as u32 }))
    }
}

impl Dense {
    fn end(&self) -> i64 {
        self.lowest + self.coefficients.len() as i64
    }

    /// The bound that is carried along grows faster than the coefficients, so once it is high they
    /// are looked at.
    fn bits(&self) -> u32 {
        if self.bits <= MAX_BITS / 2 {
            return self.bits;
        }
        let magnitudes = self.coefficients.iter().fold(0, |any, each| any | each.unsigned_abs());
        u64::BITS - magnitudes.leading_zeros()
    }
}

/// Returns the degree of the result's first coefficient.
#[multiversion(targets("x86_64+avx2+bmi1+popcnt"))]
fn branch(shift: i64, low: &Dense, high: &Dense, result: &mut Vec<i64>) -> i64 {
    let lowest = low.lowest.min(shift + low.lowest.min(high.lowest));
    let end = low.end().max(shift + low.end().max(high.end()));
    let place = |degree: i64| (degree - lowest) as usize;
    result.resize(place(end), 0);
    result[place(shift + high.lowest)..place(shift + high.end())]
        .copy_from_slice(&high.coefficients);
    for (sum, term) in result[place(shift + low.lowest)..].iter_mut().zip(&low.coefficients) {
        *sum -= term;
    }
    for (sum, term) in result[place(low.lowest)..].iter_mut().zip(&low.coefficients) {
        *sum += term;
    }
    lowest
}

#[multiversion(targets("x86_64+avx2+bmi1+popcnt"))]
fn multiply(left: &[i64], right: &[i64], result: &mut Vec<i64>, budget: &Budget) -> Result<()> {
    let (short, long) = if left.len() < right.len() { (left, right) } else { (right, left) };
    result.resize((short.len() + long.len()).saturating_sub(1), 0);
    budget.spend(OPERATION_COST + result.len())?;
    for (shift, &factor) in short.iter().enumerate().filter(|&(_, &factor)| factor != 0) {
        budget.spend(2 + long.len() / 3)?;
        for (sum, term) in result[shift..].iter_mut().zip(long) {
            *sum += factor * term;
        }
    }
    Ok(())
}

/// The result begins at `lowest`, the sum of the negative degrees in the support. All degrees are
/// modulo 2^16, and a distance from the lowest is below that.
#[multiversion(targets("x86_64+avx2+bmi1+popcnt"))]
fn taylor_sum<const W: usize>(
    generators: &[Bits<W>],
    degrees: &[u16],
    lowest: u16,
    subsets: &mut Subsets<u16>,
    result: &mut Vec<i64>,
) {
    let above_lowest = subsets.fill(generators, degrees).wrapping_sub(lowest);
    result.resize(usize::from(above_lowest.wrapping_sub(lowest)) + 1, 0);
    let result = &mut result[..];
    subsets
        .for_each(|sign, lacking| result[usize::from(above_lowest.wrapping_sub(lacking))] += sign);
}
