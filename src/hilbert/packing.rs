//! Any grading as a grading by one integer, by Kronecker substitution.
//!
//! Every term of a numerator divides the generators' lcm, so each entry of its degree lies in a
//! known interval, its *extent*. A degree is packed as a number in mixed radix, with the sizes of
//! the extents as bases and the first entry most significant. Packing is additive, and within the
//! extents it is one to one and keeps the lexicographic order. So the numerator in the packed
//! grading unpacks term by term, already sorted.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::techniques::{Graded, Technique};
use super::univariate::heights;
use crate::depolarization::Step;
use crate::engine::{Chains, Gates};
use crate::ideal::Monomials;
use crate::{Budget, Error, Grading, Polynomial, Result, Term};

/// What a numerator is computed from.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    /// The generators of a reduced form.
    Generators(&'a Monomials),
    /// The same, for one technique whatever the ideal's shape.
    Forced(&'a Monomials, Technique),
    Gates(&'a Gates),
}

/// The values that one entry of a degree can take: `least`, and `count - 1` more.
struct Extent {
    least: i64,
    count: u64,
}

impl Source<'_> {
    pub fn numerator(
        self,
        chains: &Chains,
        grading: &Grading,
        budget: &Budget,
    ) -> Result<Polynomial> {
        let mut extents = Vec::new();
        for entry in 0..grading.rank() {
            extents.push(extent(chains, grading, entry)?);
        }
        let mut degrees = Vec::new();
        for degree in grading.degrees() {
            budget.spend(100 * degree.len())?;
            degrees.push(pack(degree.iter().copied(), &extents));
        }
        let degree = |step: &Step| &degrees[step.variable as usize] * step.len();
        let least = pack(extents.iter().map(|extent| extent.least), &extents);
        let range = extents.iter().fold(BigInt::one(), |range, extent| range * extent.count);
        let terms = match least.to_i64() {
            // Every packed degree fits in a machine word.
            Some(least) if range.bits() < 63 => {
                let degree = |step: &Step| degree(step).to_i64().unwrap_or(0);
                let terms = match self {
                    Self::Generators(generators) => {
                        Graded::new(generators, chains, &degree).numerator(budget)?
                    }
                    Self::Forced(generators, technique) => {
                        Graded::new(generators, chains, &degree).by(technique, budget)?
                    }
                    Self::Gates(circuit) => circuit.word_numerator(chains, degree, budget)?,
                };
                unpack(terms, &extents, |packed| (packed - least) as u64, budget)?
            }
            _ => {
                let terms = match self {
                    Self::Generators(generators) | Self::Forced(generators, _) => {
                        let circuit = Gates::compile(generators, &heights(chains), budget)?;
                        circuit.numerator(chains, degree, budget)?
                    }
                    Self::Gates(circuit) => circuit.numerator(chains, degree, budget)?,
                };
                unpack(terms, &extents, |packed| packed - &least, budget)?
            }
        };
        let names = match grading.rank() {
            1 => vec!["T".to_owned()],
            rank => (0..rank).map(|entry| format!("T_{entry}")).collect(),
        };
        Ok(Polynomial::from_sorted(names, terms))
    }
}

fn extent(chains: &Chains, grading: &Grading, entry: usize) -> Result<Extent> {
    let mut least = 0;
    let mut most = 0;
    for step in chains.iter().flatten() {
        let of_variable = grading.degrees()[step.variable as usize][entry];
        let degree = i128::from(of_variable) * i128::from(step.len());
        least += degree.min(0);
        most += degree.max(0);
    }
    match i64::try_from(most - least + 1) {
        Ok(count) => Ok(Extent { least: least as i64, count: count as u64 }),
        Err(_) => Err(Error::too_large(
            "the degree of the generators' least common multiple passes 63 bits",
        )),
    }
}

fn pack(entries: impl Iterator<Item = i64>, extents: &[Extent]) -> BigInt {
    let mut packed = BigInt::ZERO;
    for (entry, extent) in entries.zip(extents) {
        packed = packed * extent.count + entry;
    }
    packed
}

/// `above_least` takes the least packed degree from a packed degree, which leaves plain digits.
fn unpack<E, N: Integer + From<u64> + ToPrimitive>(
    terms: Vec<(E, BigInt)>,
    extents: &[Extent],
    above_least: impl Fn(E) -> N,
    budget: &Budget,
) -> Result<Vec<Term>> {
    budget.require::<Term>(terms.len())?;
    let term = |(packed, coefficient)| {
        budget.spend(50 + 20 * extents.len())?;
        let mut rest = above_least(packed);
        let mut exponents = vec![0; extents.len()];
        for (exponent, extent) in exponents.iter_mut().zip(extents).rev() {
            let (quotient, digit) = rest.div_rem(&extent.count.into());
            *exponent = extent.least + digit.to_i64().unwrap_or(0);
            rest = quotient;
        }
        Ok(Term { coefficient, exponents })
    };
    terms.into_iter().map(term).collect()
}
