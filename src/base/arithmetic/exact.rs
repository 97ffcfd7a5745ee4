//! Exact probabilities, by Chinese remaindering.
//!
//! The probability of any event of independent components is an integer over a denominator that
//! is known beforehand: the product of the components' own. So a pass runs modulo word-sized
//! primes until their product passes that denominator, and no big integer enters the graph.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;

use super::modular::{Modulo, PRIME_BITS, Remainders};
use super::pass::{ExactInputs, Pass};
use crate::{Budget, Distribution, Result};

/// Below this many work units for a pass, threads cost more than they save.
const PARALLEL_WORK: u64 = 1 << 16;

/// The results of `pass`, which are probabilities of events of independent `components`.
pub(super) fn evaluate(
    pass: &impl Pass,
    components: &[Distribution],
    budget: &Budget,
) -> Result<Vec<BigRational>> {
    let inputs = ExactInputs::new(pass.inputs(), components, budget)?;
    let denominator = common_denominator(components, budget)?;
    let mut remainders = Remainders::default();
    let mut primes = Modulo::primes();
    // The first prime goes alone, and shows whether a pass is worth threads.
    let mut count = 1;
    let mut is_small = true;
    while remainders.modulus <= denominator {
        let mut fields = Vec::new();
        for field in primes.by_ref().take(count) {
            budget.spend(20_000)?;
            fields.push(field);
        }
        let run = |found: &mut Vec<(Modulo, Vec<u64>)>, task: usize, budget: &Budget| {
            let field = fields[task];
            if let Some(residues) = inputs.convert(|input| field.residue(input), budget)? {
                found.push((field, pass.run(&field, &residues, budget)?));
            }
            Ok(())
        };
        let spent_before = budget.spent();
        let found = budget.fold_in_parallel(count, is_small, 0, || Ok(Vec::new()), run)?;
        is_small &= budget.spent() - spent_before < PARALLEL_WORK;
        for (field, residues) in found.into_iter().flatten() {
            remainders.refine(field, &residues, &denominator, budget)?;
        }
        let missing_bits = (denominator.bits() + 1).saturating_sub(remainders.modulus.bits());
        count = missing_bits.div_ceil(PRIME_BITS) as usize;
    }
    let fraction = |numerator: BigUint| {
        budget.check()?;
        Ok(BigRational::new(numerator.into(), BigInt::from(denominator.clone())))
    };
    remainders.integers.into_iter().map(fraction).collect()
}

fn common_denominator(components: &[Distribution], budget: &Budget) -> Result<BigUint> {
    let mut product = BigUint::one();
    for component in components {
        budget.spend(product.bits() as usize / 32 + 200)?;
        let denominators = component.probabilities().iter().map(|state| state.denom().magnitude());
        product *= denominators.fold(BigUint::one(), |lcm, denominator| lcm.lcm(denominator));
    }
    Ok(product)
}
