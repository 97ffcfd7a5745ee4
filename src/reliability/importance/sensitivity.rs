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

use num_rational::BigRational;

use crate::base::arithmetic::{Arithmetic, Difference, Differences, ExactInputs, Floating, Pass};
use crate::engine::Circuit;
use crate::{Budget, Distribution, Result};

/// A difference below this part of its terms has lost too many digits in floating point.
const CANCELLATION: f64 = 1e-3;
/// Three passes' worth of products enter each sum, and a difference has up to three sums.
const ROUNDINGS_PER_PRODUCT: usize = 9;

/// A probability that depends on one component's being in one state.
#[derive(Clone, Copy)]
pub(super) enum Effect {
    /// The gain in reliability from the state below to this one. Negation can make it a loss.
    Gain { component: usize, state: usize },
    /// The unreliability given this state.
    Failure { component: usize, state: usize },
}

struct Sensitivity<'a> {
    circuit: &'a Circuit,
    components: &'a [Distribution],
    /// The outcome whose derivatives are taken.
    chosen: usize,
    effects: &'a [Effect],
    budget: &'a Budget,
}

/// The pass from exact inputs.
struct Precise<'a> {
    sensitivity: &'a Sensitivity<'a>,
    inputs: ExactInputs,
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
    let chosen = if is_success_rarer { circuit.values().len() - 1 } else { 0 };
    let sensitivity = &Sensitivity { circuit, components, chosen, effects, budget };
    let inputs: Vec<f64> = circuit.inputs().iter().map(|input| input.rounded(components)).collect();
    let mut pending: Vec<usize> = (0..effects.len()).collect();
    let rounded = sensitivity.differences(&pending, &Floating, &inputs)?;
    let mut results: Vec<f64> = rounded.iter().map(|it| it.plus - it.minus).collect();
    let has_digits = |at: usize| results[at].abs() >= CANCELLATION * rounded[at].plus;
    pending.retain(|&at| !has_digits(at));
    if !pending.is_empty() {
        let inputs = ExactInputs::new(circuit.inputs(), components, budget)?;
        Precise { sensitivity, inputs }.refine(pending, &mut results, budget)?;
    }
    Ok(results)
}

impl Differences for Precise<'_> {
    fn evaluate<A: Arithmetic>(
        &self,
        wanted: &[usize],
        arithmetic: &A,
        convert: impl Fn(&BigRational) -> Option<A::Number>,
    ) -> Result<Option<Vec<Difference<A::Number>>>> {
        let inputs = self.inputs.convert(convert, self.sensitivity.budget)?;
        inputs.map(|inputs| self.sensitivity.differences(wanted, arithmetic, &inputs)).transpose()
    }

    fn roundings(&self) -> usize {
        let circuit = self.sensitivity.circuit;
        ROUNDINGS_PER_PRODUCT * (circuit.products() + circuit.inputs().len())
    }
}

impl Sensitivity<'_> {
    /// Runs the pass, for the effects in the `wanted` places.
    fn differences<A: Arithmetic>(
        &self,
        wanted: &[usize],
        arithmetic: &A,
        inputs: &[A::Number],
    ) -> Result<Vec<Difference<A::Number>>> {
        let slopes = self.slopes(arithmetic, inputs)?;
        self.budget.require::<Difference<A::Number>>(wanted.len())?;
        let difference = |&at: &usize| {
            self.budget.spend(100 * arithmetic.weight(&slopes.unreliability))?;
            Ok(slopes.difference(arithmetic, self.effects[at]))
        };
        wanted.iter().map(difference).collect()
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
