//! Any grading as a grading by one integer, by Kronecker substitution.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive};

use super::graded;
use crate::depolarization::Step;
use crate::engine::{Chains, Gates};
use crate::ideal::Monomials;
use crate::{Budget, Error, Grading, Polynomial, Result, Term};

/// What a numerator is computed from.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    /// The generators of a reduced form.
    Generators(&'a Monomials),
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
        let extents = (0..grading.rank())
            .map(|entry| extent(chains, grading, entry))
            .collect::<Result<Vec<_>>>()?;
        let pack = |entries: &mut dyn Iterator<Item = i64>| {
            entries
                .zip(&extents)
                .fold(BigInt::ZERO, |packed, (entry, extent)| packed * extent.count + entry)
        };
        let pack_degree = |degree: &Vec<i64>| {
            budget.spend(100 * degree.len()).map(|()| pack(&mut degree.iter().copied()))
        };
        let degrees = grading.degrees().iter().map(pack_degree).collect::<Result<Vec<_>>>()?;
        let degree = |step: &Step| &degrees[step.variable as usize] * step.len();
        let least = pack(&mut extents.iter().map(|extent| extent.least));
        let range = extents.iter().fold(BigInt::one(), |range, extent| range * extent.count);
        let terms = match least.to_i64().filter(|_| range.bits() < 63) {
            Some(least) => {
                let degree = |step: &Step| degree(step).to_i64().unwrap_or(0);
                let terms = match self {
                    Self::Generators(generators) => {
                        graded::numerator(generators, chains, &degree, budget)?
                    }
                    Self::Gates(circuit) => circuit.word_numerator(chains, degree, budget)?,
                };
                unpack(terms, &extents, |packed| (packed - least) as u64, budget)?
            }
            None => {
                let terms = match self {
                    Self::Generators(generators) => {
                        Gates::compile(generators, &graded::heights(chains), budget)?
                            .numerator(chains, degree, budget)?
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
    let degrees = chains.iter().flatten().map(|step| {
        i128::from(grading.degrees()[step.variable as usize][entry]) * i128::from(step.len())
    });
    let (least, most) =
        degrees.fold((0, 0), |(least, most), degree| (least + degree.min(0), most + degree.max(0)));
    match i64::try_from(most - least + 1) {
        Ok(count) => Ok(Extent { least: least as i64, count: count as u64 }),
        Err(_) => Err(Error::too_large(
            "the degree of the generators' least common multiple passes 63 bits",
        )),
    }
}

fn unpack<E, N: Integer + From<u64> + ToPrimitive>(
    terms: Vec<(E, BigInt)>,
    extents: &[Extent],
    above_least: impl Fn(E) -> N,
    budget: &Budget,
) -> Result<Vec<Term>> {
    budget.require::<Term>(terms.len())?;
    let term = |(packed, coefficient)| {
        budget.spend(50 + 20 * extents.len())?;
        let (mut rest, mut exponents) = (above_least(packed), vec![0; extents.len()]);
        for (exponent, extent) in exponents.iter_mut().zip(extents).rev() {
            let (quotient, digit) = rest.div_rem(&extent.count.into());
            (rest, *exponent) = (quotient, extent.least + digit.to_i64().unwrap_or(0));
        }
        Ok(Term { coefficient, exponents })
    };
    terms.into_iter().map(term).collect()
}
