//! The formulas that are nothing but a running total, and so need no diagram.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::total::{Bound, Total};
use crate::engine::{Circuit, MultiValued};
use crate::system::formula::{Formula, Gate, Operator};
use crate::system::{Component, tops};
use crate::{Budget, Result};

impl Formula {
    /// The compiled function, if the formula adds, counts or compares distinct components and does
    /// nothing else. That needs no diagram.
    pub fn as_total(
        &self,
        components: &[Component],
        budget: &Budget,
    ) -> Result<Option<MultiValued>> {
        let mut root = &self.gates[self.root()];
        while let (Operator::Ranked(1), &[only]) = (&root.operator, &root.operands[..]) {
            root = &self.gates[only];
        }
        let needed;
        let bound = match root.operator {
            Operator::Sum => None,
            Operator::Threshold { ref bound, is_strict } => Some(Bound { value: bound, is_strict }),
            Operator::Ranked(rank) => {
                needed = BigRational::from_integer(rank.into());
                Some(Bound { value: &needed, is_strict: false })
            }
            _ => return Ok(None),
        };
        let mut order = Vec::new();
        let mut terms = Vec::new();
        let mut is_read = vec![false; components.len()];
        for &operand in &root.operands {
            let Some((component, term)) = simple_term(&self.gates[operand], components) else {
                return Ok(None);
            };
            budget.spend(500 * term.len())?;
            // The k-th largest operand is a count only if each is 0 or 1.
            let is_addable = !matches!(root.operator, Operator::Ranked(_))
                || term.iter().all(|value| value.is_zero() || value.is_one());
            if !is_addable || std::mem::replace(&mut is_read[component as usize], true) {
                return Ok(None);
            }
            order.push(component);
            terms.push(term);
        }
        let total = Total::new(&BigRational::zero(), &terms, bound)?;
        let tops = tops(components);
        let circuit = Circuit::of_automaton(&total, &order, &tops, None, budget)?;
        let unit = if bound.is_some() { BigRational::one() } else { total.unit };
        Ok(Some(MultiValued::new(circuit, |units| &unit * BigInt::from(units), tops)))
    }
}

/// The component that a gate reads, and the gate's value for each of its states.
fn simple_term(gate: &Gate, components: &[Component]) -> Option<(u32, Vec<BigRational>)> {
    let (Operator::Value(index) | Operator::Reaches(index, _)) = gate.operator else { return None };
    let component = &components[index as usize];
    let value = |state: u32| match gate.operator {
        Operator::Reaches(_, least) => BigRational::from_integer(u8::from(state >= least).into()),
        _ => component.value(state),
    };
    Some((index, (0..=component.top_state()).map(value).collect()))
}
