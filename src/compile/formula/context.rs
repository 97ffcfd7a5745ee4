//! What a gate of a Boolean formula may assume of the gates below it.
//!
//! In `a or b`, the value of `b` matters only where `a` fails. So if every path from the root to a
//! gate passes an `or` that has `a` as an operand, the gate may take `a` as false; and likewise as
//! true below an `and`. These facts are the gate's *context*.
//!
//! All gates may use their contexts at once. A fact is used only on a gate's own operands, which
//! are earlier. So the earliest operand that decides an `or` assumes only what is true, and still
//! decides it.
//!
//! A fact about `not a` is one about `a`, and has the place of `a` in that argument. So a `not`
//! itself uses no fact.

use crate::system::formula::{Formula, Gate, Operator};
use crate::{Budget, Result};

/// Facts are kept about this many shared gates, which keeps the work linear.
const MAX_TRACKED: usize = 1 << 10;
const WORD_BITS: usize = u64::BITS as usize;

pub(super) struct Contexts {
    /// For each tracked gate, the number of the fact that it is false. The fact that it is true
    /// differs in the last bit.
    falsities: Vec<Option<usize>>,
    /// For each gate, a set of facts in `words` words.
    sets: Vec<u64>,
    words: usize,
}

impl Contexts {
    /// `uses` is what [`Formula::uses`] gives.
    pub fn new(formula: &Formula, uses: &[usize], budget: &Budget) -> Result<Self> {
        let (falsities, facts) = number_facts(formula, uses);
        let words = facts.div_ceil(WORD_BITS);
        let mut sets = budget.filled(u64::MAX, words * uses.len())?;
        sets[words * formula.root()..].fill(0);
        let mut contexts = Self { falsities, sets, words };
        let mut passed = Vec::new();
        for (index, gate) in formula.gates.iter().enumerate().rev() {
            if uses[index] > 0 && !gate.operands.is_empty() {
                budget.spend((5 + words) * gate.operands.len())?;
                passed.clear();
                passed.extend_from_slice(&contexts.sets[words * index..][..words]);
                contexts.pass_down(gate, &mut passed);
            }
        }
        Ok(contexts)
    }

    /// Adds what `gate` itself tells to its `context`, and leaves its operands no other facts.
    fn pass_down(&mut self, gate: &Gate, context: &mut [u64]) {
        if let Some(all) = gate.needs_all() {
            for falsity in gate.operands.iter().filter_map(|&operand| self.falsities[operand]) {
                let fact = falsity ^ usize::from(all);
                context[fact / WORD_BITS] |= 1 << (fact % WORD_BITS);
            }
        }
        for &operand in &gate.operands {
            for (own, passed) in self.sets[self.words * operand..].iter_mut().zip(&*context) {
                *own &= passed;
            }
        }
    }

    /// The value that `gate` may take one of its operands to have.
    pub fn value(&self, gate: usize, operand: usize) -> Option<bool> {
        let falsity = self.falsities[operand]?;
        [false, true].into_iter().find(|&value| {
            let fact = falsity ^ usize::from(value);
            self.sets[self.words * gate + fact / WORD_BITS] >> (fact % WORD_BITS) & 1 == 1
        })
    }
}

/// The fact that each tracked gate is false, and the number of all facts.
fn number_facts(formula: &Formula, uses: &[usize]) -> (Vec<Option<usize>>, usize) {
    let negated = |gate: &Gate| (gate.operator == Operator::Not).then(|| gate.operands[0]);
    // Each use of a gate's negation counts as a use of the gate.
    let mut mentions = uses.to_vec();
    for (index, gate) in formula.gates.iter().enumerate().rev() {
        if let Some(operand) = negated(gate) {
            mentions[operand] += mentions[index].saturating_sub(1);
        }
    }
    let mut falsities: Vec<Option<usize>> = vec![None; uses.len()];
    let mut facts = 0;
    for (index, gate) in formula.gates.iter().enumerate() {
        if let Some(operand) = negated(gate) {
            falsities[index] = falsities[operand].map(|falsity| falsity ^ 1);
        } else if mentions[index] > 1 && facts < 2 * MAX_TRACKED {
            falsities[index] = Some(facts);
            facts += 2;
        }
    }
    (falsities, facts)
}
