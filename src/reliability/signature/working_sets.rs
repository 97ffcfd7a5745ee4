//! How many sets of binary components make a level work, by the number of each type in them.
//!
//! There are two ways, and they race. One runs the forward pass on polynomials, with 1 for a failed
//! component and its type's variable for a working one. That is sparse where an automaton counts,
//! as for k-out-of-n. The other converts the Hilbert numerator, which is sparse where few sets of
//! generators have distinct lcms, as for consecutive systems.

use num_bigint::BigInt;

use crate::base::arithmetic::{Arithmetic, DensePolynomial, Input, Pass, Polynomials};
use crate::base::budget::{Contestant, Finish};
use crate::engine::Circuit;
use crate::system::{Event, Level};
use crate::{Budget, Grading, Result};

/// The components by type. A table has an entry for each choice of how many of each type work, in
/// lexicographic order.
pub(crate) struct Types {
    /// The type of each component.
    pub of_component: Vec<usize>,
    /// The number of components of each type.
    pub counts: Vec<usize>,
}

impl Types {
    /// How far apart in the table two entries are that differ by one component of a type.
    fn stride(&self, kind: usize) -> usize {
        self.counts[kind + 1..].iter().map(|count| count + 1).product()
    }

    fn empty_table(&self) -> Vec<BigInt> {
        vec![BigInt::ZERO; self.counts.iter().map(|count| count + 1).product()]
    }
}

pub(super) fn count(level: &Level, types: &Types, budget: &Budget) -> Result<Vec<BigInt>> {
    let mut contestants = vec![Contestant::new(1, |budget| by_numerator(level, types, budget))];
    let may_be_sparse = match level.forms.event {
        // An ideal's circuit is never smooth, so it is not compiled just to see.
        Event::Paths(_) | Event::Cuts(_) => false,
        // A network's counts are dense, and its polynomial has a better way.
        Event::Connected(_) => types.counts.len() > 1,
        _ => true,
    };
    if may_be_sparse {
        let circuit = level.forms.circuit(budget)?;
        if circuit.is_smooth() {
            contestants.push(Contestant::new(1, |budget| by_pass(circuit, types, budget)));
        }
    }
    budget.race(Finish::First, 0, contestants)
}

/// Each type's variable is a power of one variable, whose degrees are the places in the table.
pub(crate) fn by_pass(circuit: &Circuit, types: &Types, budget: &Budget) -> Result<Vec<BigInt>> {
    let strides: Vec<usize> = (0..types.counts.len()).map(|kind| types.stride(kind)).collect();
    let mut is_read = vec![false; types.of_component.len()];
    let weight = |input: &Input| {
        is_read[input.component as usize] = true;
        let stride = strides[types.of_component[input.component as usize]];
        DensePolynomial::power(stride * input.event.start as usize)
    };
    let inputs: Vec<DensePolynomial> = circuit.inputs().iter().map(weight).collect();
    let outcomes = circuit.run(&Polynomials, &inputs, budget)?;
    let mut working = Polynomials.zero();
    for (outcome, _) in outcomes.iter().zip(circuit.values()).filter(|&(_, &value)| value > 0) {
        Polynomials.add(&mut working, outcome);
    }
    // A component that is never read may work or not.
    for (&kind, _) in types.of_component.iter().zip(is_read).filter(|&(_, is_read)| !is_read) {
        budget.spend(20 * Polynomials.weight(&working))?;
        let without = working.clone();
        Polynomials.add_product(&mut working, &without, &DensePolynomial::power(strides[kind]));
    }
    let mut table = types.empty_table();
    for (place, sets) in working.terms() {
        table[place] = sets.clone();
    }
    Ok(table)
}

pub(crate) fn by_numerator(level: &Level, types: &Types, budget: &Budget) -> Result<Vec<BigInt>> {
    let rank = types.counts.len();
    let reliability = if rank == 1 {
        level.polynomial(budget)?
    } else {
        let degree = |&kind: &usize| (0..rank).map(|entry| i64::from(entry == kind)).collect();
        let grading = Grading::new(rank, types.of_component.iter().map(degree).collect())?;
        level.numerator(&grading, budget)?.complement(vec![String::new(); rank])
    };
    let mut table = types.empty_table();
    for term in reliability.terms() {
        let digits = term.exponents.iter().zip(&types.counts);
        let place = digits.fold(0, |place, (&digit, count)| place * (count + 1) + digit as usize);
        table[place] = term.coefficient.clone();
    }
    for (kind, &count) in types.counts.iter().enumerate() {
        homogenize(&mut table, count, types.stride(kind), budget)?;
    }
    Ok(table)
}

/// Along one axis, turns coefficients of `p^j` into those of `p^j (1 - p)^(count - j)`.
fn homogenize(table: &mut [BigInt], count: usize, stride: usize, budget: &Budget) -> Result<()> {
    for block in table.chunks_mut(stride * (count + 1)) {
        for done in 1..=count {
            budget.spend((30 + count / 16) * done * stride)?;
            for at in (stride..(done + 1) * stride).rev() {
                let (lower, upper) = block.split_at_mut(at);
                upper[0] += &lower[at - stride];
            }
        }
    }
    Ok(())
}
