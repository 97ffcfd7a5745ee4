//! The probability of each leaf of a diagram: one pass from the root down, with no subtraction.

use num_rational::BigRational;

use crate::base::arithmetic::{Arithmetic, Pass};
use crate::engine::diagram::{Diagram, Id, Label};
use crate::{Budget, Distribution, Probability, Result};

struct Outcomes<'a> {
    diagram: &'a Diagram,
    /// Children first, so the root is last.
    heads: Vec<Id>,
    leaves: &'a [Id],
    /// Where each component's probabilities begin among the inputs.
    offsets: Vec<usize>,
}

/// The probability that the function at `root` ends in each of `leaves`.
pub(super) fn outcomes<T: Probability>(
    diagram: &Diagram,
    root: Id,
    leaves: &[Id],
    components: &[Distribution],
    budget: &Budget,
) -> Result<Vec<T>> {
    let (mut inputs, mut offsets): (Vec<BigRational>, Vec<usize>) = (Vec::new(), Vec::new());
    for (index, component) in components.iter().enumerate() {
        if index > 0
            && components[index - 1].probabilities().as_ptr() == component.probabilities().as_ptr()
        {
            offsets.push(offsets[index - 1]);
        } else {
            offsets.push(inputs.len());
            inputs.extend_from_slice(component.probabilities());
        }
    }
    T::evaluate(
        &Outcomes { diagram, heads: diagram.heads(&[root], budget)?, leaves, offsets },
        &inputs,
        components,
        budget,
    )
}

impl Pass for Outcomes<'_> {
    fn run<A: Arithmetic>(
        &self,
        field: &A,
        inputs: &[A::Number],
        budget: &Budget,
    ) -> Result<Vec<A::Number>> {
        let mut reach = budget.filled(A::ZERO, self.diagram.len())?;
        reach[self.heads[self.heads.len() - 1] as usize] = A::ONE;
        for &id in self.heads.iter().rev().filter(|&&id| self.diagram.node(id).label != Label::LEAF)
        {
            let states = &inputs[self.offsets[self.diagram.variable(id)]..];
            for segment in self.diagram.segments(id) {
                budget.spend(8 + (segment.to - segment.from) as usize)?;
                let chance = states[segment.from as usize..segment.to as usize]
                    .iter()
                    .fold(A::ZERO, |sum, &state| field.add(sum, state));
                reach[segment.child as usize] = field
                    .add(reach[segment.child as usize], field.multiply(reach[id as usize], chance));
            }
        }
        Ok(self.leaves.iter().map(|&leaf| reach[leaf as usize]).collect())
    }
}
