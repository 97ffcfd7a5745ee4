//! Simplifies Boolean formulas: equal gates become one, an `and` or an `or` absorbs its like, and
//! `a and (a or b)` becomes `a`.

use num_traits::{One, Zero};
use rustc_hash::{FxHashMap, FxHashSet};

use super::gates::{Formula, Gate, Operator};
use crate::system::Component;
use crate::{Budget, Result};

/// A gate with more operands is not merged into its parents, which keeps merging linear.
const MAX_MERGED: usize = 256;

/// Whether a gate is an `and` or an `or`, if it is either.
pub(super) fn needs_all(gate: &Gate) -> Option<bool> {
    match gate.operator {
        Operator::Ranked(1) => Some(false),
        Operator::Ranked(rank) if rank == gate.operands.len() => Some(true),
        _ => None,
    }
}

/// The operator in the form that the simplifier takes, where a constant is a gate with no operands.
pub(super) fn as_boolean(gate: &Gate, components: &[Component]) -> Option<Operator> {
    match &gate.operator {
        Operator::Constant(number) if number.is_zero() || number.is_one() => {
            Some(Operator::Ranked(number.is_zero().into()))
        }
        &Operator::Value(component) if components[component as usize].values.is_none() => {
            Some(Operator::Reaches(component, 1))
        }
        Operator::Reaches(_, 1) | Operator::Ranked(_) => Some(gate.operator.clone()),
        _ => None,
    }
}

impl Formula {
    /// Whether every component has two states, and every gate is `and`, `or` or `atleast`.
    pub fn is_boolean(&self, components: &[Component]) -> bool {
        components.iter().all(|component| component.top_state() == 1)
            && self.gates.iter().all(|gate| as_boolean(gate, components).is_some())
    }
}

/// Builds a formula in which equal gates are one, and no `and` or `or` is nested in its like.
#[derive(Default)]
struct Simplifier {
    formula: Formula,
    known: FxHashMap<(Operator, Vec<usize>), usize>,
}

impl Simplifier {
    fn push(&mut self, operator: Operator, operands: Vec<usize>) -> usize {
        let mut sorted = operands.clone();
        sorted.sort_unstable();
        *self
            .known
            .entry((operator.clone(), sorted))
            .or_insert_with(|| self.formula.push(operator, operands))
    }

    fn join(&mut self, all: bool, operands: Vec<usize>) -> usize {
        let gates = &self.formula.gates;
        let mut seen = FxHashSet::default();
        let merges = |&operand: &usize| {
            needs_all(&gates[operand]) == Some(all) && gates[operand].operands.len() <= MAX_MERGED
        };
        let flat = operands.iter().flat_map(|operand| {
            if merges(operand) {
                &gates[*operand].operands[..]
            } else {
                std::slice::from_ref(operand)
            }
        });
        let mut flat: Vec<usize> = flat.copied().filter(|&operand| seen.insert(operand)).collect();
        // a and (a or b) is a.
        flat.retain(|&operand| {
            needs_all(&gates[operand]) != Some(!all)
                || !gates[operand].operands.iter().any(|inner| seen.contains(inner))
        });
        if let [only] = flat[..] {
            only
        } else {
            self.push(Operator::Ranked(if all { flat.len() } else { 1 }), flat)
        }
    }
}

/// What the root reaches of `formula`, simplified, with each leaf replaced or, for `None`, dropped.
pub(super) fn simplify(
    formula: &Formula,
    leaf: impl Fn(usize) -> Option<Operator>,
    budget: &Budget,
) -> Result<Formula> {
    let mut simplifier = Simplifier::default();
    let mut images = vec![None; formula.gates.len()];
    let uses = formula.uses();
    for (index, gate) in formula.gates.iter().enumerate().filter(|&(index, _)| uses[index] > 0) {
        budget.spend(200 + 50 * gate.operands.len())?;
        let operands: Vec<usize> =
            gate.operands.iter().filter_map(|&operand| images[operand]).collect();
        images[index] = match (needs_all(gate), &gate.operator) {
            (Some(all), _) => Some(simplifier.join(all, operands)),
            (None, Operator::Ranked(_)) => Some(simplifier.push(gate.operator.clone(), operands)),
            _ => leaf(index).map(|operator| simplifier.push(operator, operands)),
        };
    }
    simplifier.formula.push(Operator::Ranked(1), images[formula.root()].into_iter().collect());
    Ok(simplifier.formula)
}
