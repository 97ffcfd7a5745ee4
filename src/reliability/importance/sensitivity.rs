//! What fixing one component's state does, for all components by one backward pass.
//!
//! Let `F` be the probability of one outcome, `p(s)` that of a component's state `s`, and `D(s)`
//! the derivative of `F` by `p(s)`. `F` is linear in the `p(s)`, so with the state fixed at `s` it
//! is `F - M + D(s)`, where `M` is the sum of all `p(s) D(s)`. The gain from one state to the next
//! is the difference of their derivatives.
//!
//! The pass gives each result as two sums of products, and only their difference can lose digits.
//! So the outcome taken is the rarer one, which keeps both sums small. Where they are still close,
//! the pass runs again in fixed point, with more places until every difference has its digits.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::base::arithmetic::{Arithmetic, ExactInputs, Fixed, Floating, Modulo, Pass};
use crate::base::rational::to_float;
use crate::engine::Circuit;
use crate::{Budget, Distribution, Result};

/// A difference below this part of its terms has lost too many digits in floating point.
const CANCELLATION: f64 = 1e-3;
/// A difference in fixed point is accepted with this many right bits.
const WANTED_BITS: usize = 44;
/// The limbs of the successive attempts. The last has more places than the least `f64`.
const NARROW: usize = 3;
const WIDE: usize = 7;
const WIDEST: usize = 19;

/// A probability that depends on one component's being in one state.
#[derive(Clone, Copy)]
pub(super) enum Effect {
    /// The gain in reliability from the state below to this one. Negation can make it a loss.
    Gain { component: usize, state: usize },
    /// The unreliability given this state.
    Failure { component: usize, state: usize },
}

/// `plus - minus`
struct Difference<N> {
    plus: N,
    minus: N,
}

struct Sensitivity<'a> {
    circuit: &'a Circuit,
    components: &'a [Distribution],
    /// The outcome whose derivatives are taken.
    chosen: usize,
    effects: &'a [Effect],
    results: Vec<f64>,
    /// The places of the results that do not have their digits yet.
    pending: Vec<usize>,
    budget: &'a Budget,
}

/// The size of each of `effects`. The circuit is multilinear, and its values are 0 and 1.
pub(super) fn sizes(
    effects: &[Effect],
    circuit: &Circuit,
    components: &[Distribution],
    budget: &Budget,
) -> Result<Vec<f64>> {
    let chance = circuit.chance::<f64>(components, budget)?;
    let is_success_rarer = chance.reliability < chance.unreliability;
    let mut sensitivity = Sensitivity {
        circuit,
        components,
        chosen: if is_success_rarer { circuit.values().len() - 1 } else { 0 },
        effects,
        results: vec![0.0; effects.len()],
        pending: (0..effects.len()).collect(),
        budget,
    };
    sensitivity.in_floating_point()?;
    if !sensitivity.pending.is_empty() {
        let inputs = ExactInputs::new(circuit.inputs(), components, budget)?;
        sensitivity.in_fixed_point::<NARROW>(&inputs)?;
        sensitivity.find_zeros(&inputs)?;
        sensitivity.in_fixed_point::<WIDE>(&inputs)?;
        sensitivity.in_fixed_point::<WIDEST>(&inputs)?;
    }
    Ok(sensitivity.results)
}

impl Sensitivity<'_> {
    fn in_floating_point(&mut self) -> Result<()> {
        let inputs = self.circuit.inputs().iter().map(|input| input.rounded(self.components));
        self.refine(&Floating, &inputs.collect::<Vec<_>>(), |Difference { plus, minus }| {
            ((plus - minus).abs() >= CANCELLATION * plus).then_some(plus - minus)
        })
    }

    /// No derivative of a probability passes 1, so each rounding adds at most its own error.
    fn in_fixed_point<const LIMBS: usize>(&mut self, inputs: &ExactInputs) -> Result<()> {
        /// Three passes' worth of products enter each sum, and a difference has up to three sums.
        const ROUNDINGS_PER_PRODUCT: usize = 9;
        if self.pending.is_empty() {
            return Ok(());
        }
        let inputs = inputs.convert(|input| Some(Fixed::<LIMBS>::of(input)), self.budget)?;
        let products = self.circuit.products() + self.circuit.inputs().len();
        let error = BigInt::from(ROUNDINGS_PER_PRODUCT * products * Fixed::<LIMBS>::PRODUCT_ERROR);
        let least = error << WANTED_BITS;
        let one = BigInt::from(1) << Fixed::<LIMBS>::PLACES;
        self.refine(&Fixed, &inputs.unwrap_or_default(), |Difference { plus, minus }| {
            let units = BigInt::from(Fixed::units(&plus)) - BigInt::from(Fixed::units(&minus));
            let is_accepted = units.abs() >= least || LIMBS == WIDEST;
            // Adding 0 removes the sign of a zero.
            is_accepted.then(|| to_float(&BigRational::new_raw(units, one.clone())) + 0.0)
        })
    }

    /// A difference that is 0, as for a component that cannot matter, would take every attempt.
    /// One that is too small for the first attempt and vanishes modulo a 63-bit prime is taken as 0.
    fn find_zeros(&mut self, inputs: &ExactInputs) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        for field in Modulo::primes() {
            if let Some(inputs) = inputs.convert(|input| field.residue(input), self.budget)? {
                let vanishes = |Difference { plus, minus }| (plus == minus).then_some(0.0);
                return self.refine(&field, &inputs, vanishes);
            }
        }
        Ok(())
    }

    /// Runs the pass, and settles the pending results for which `accept` has a value.
    fn refine<A: Arithmetic>(
        &mut self,
        arithmetic: &A,
        inputs: &[A::Number],
        accept: impl Fn(Difference<A::Number>) -> Option<f64>,
    ) -> Result<()> {
        let slopes = self.slopes(arithmetic, inputs)?;
        for at in std::mem::take(&mut self.pending) {
            self.budget.spend(100 * arithmetic.weight(&slopes.unreliability))?;
            match accept(slopes.difference(arithmetic, self.effects[at])) {
                Some(result) => self.results[at] = result,
                None => self.pending.push(at),
            }
        }
        Ok(())
    }

    fn slopes<A: Arithmetic>(
        &self,
        arithmetic: &A,
        inputs: &[A::Number],
    ) -> Result<Slopes<A::Number>> {
        let derivatives = self.circuit.derivatives(self.chosen, arithmetic, inputs, self.budget)?;
        let zeros = |component: &Distribution| vec![arithmetic.zero(); component.floats().len()];
        let mut by_state: Vec<Vec<A::Number>> = self.components.iter().map(zeros).collect();
        let mut means = vec![arithmetic.zero(); self.components.len()];
        for (at, input) in self.circuit.inputs().iter().enumerate() {
            let component = input.component as usize;
            let states = self.components[component].existing(&input.event);
            self.budget.spend(20 * (1 + states.len()))?;
            arithmetic.add_product(&mut means[component], &inputs[at], &derivatives.by_input[at]);
            for sum in &mut by_state[component][states] {
                arithmetic.add(sum, &derivatives.by_input[at]);
            }
        }
        let values = self.circuit.values();
        let can_fail = values[0] == 0;
        let unreliability =
            if can_fail { derivatives.outcomes[0].clone() } else { arithmetic.zero() };
        Ok(Slopes { unreliability, are_of_failure: values[self.chosen] == 0, by_state, means })
    }
}

/// The `D(s)` and the `M` of each component.
struct Slopes<N> {
    unreliability: N,
    /// Whether `F` is the unreliability, and not the reliability.
    are_of_failure: bool,
    by_state: Vec<Vec<N>>,
    means: Vec<N>,
}

impl<N: Clone> Slopes<N> {
    fn difference(
        &self,
        arithmetic: &impl Arithmetic<Number = N>,
        effect: Effect,
    ) -> Difference<N> {
        let (first, second) = match effect {
            Effect::Gain { component, state } => {
                (&self.by_state[component][state - 1], &self.by_state[component][state])
            }
            Effect::Failure { component, state } => {
                (&self.by_state[component][state], &self.means[component])
            }
        };
        // The reliability's derivatives have the opposite sign.
        let (plus, minus) = if self.are_of_failure { (first, second) } else { (second, first) };
        let mut difference = Difference { plus: plus.clone(), minus: minus.clone() };
        if let Effect::Failure { .. } = effect {
            arithmetic.add(&mut difference.plus, &self.unreliability);
        }
        difference
    }
}
