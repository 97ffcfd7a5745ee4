//! Gives the operands that several `and`s, or several `or`s, have in common a gate of their own.
//!
//! That undoes the merging of shared gates, and also finds groups that nobody wrote. A group is
//! compiled once, and an order that keeps it together has one value to remember in place of many.
//! The pair of operands that most gates have is taken first, with all else that those gates share.

use std::collections::BinaryHeap;

use super::marks::Marks;
use super::simplify::common_operands;
use crate::system::formula::{Formula, Gate, Operator};
use crate::{Budget, Result};

/// The search for pairs may read each operand this many times, which keeps it linear.
const READINGS: usize = 128;

/// An operand of `and`s if `all`, or else of `or`s. The greatest goes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// No more of these gates than this have another operand in common.
    gates: usize,
    operand: usize,
    all: bool,
}

struct Sharing {
    /// A new gate comes after its parents.
    gates: Vec<Gate>,
    /// For each gate, the `or`s that have it as an operand, and the `and`s.
    parents: Vec<[Vec<usize>; 2]>,
    /// Zero for each gate, between two searches.
    counts: Vec<usize>,
    marks: Marks,
}

/// What the root reaches of a simplified formula, with common operands shared.
pub(super) fn share(formula: Formula, budget: &Budget) -> Result<Formula> {
    let root = formula.root();
    let mut allowance = READINGS * formula.size();
    let mut sharing = Sharing::new(formula);
    let mut queue: BinaryHeap<Candidate> = (0..=root)
        .flat_map(|operand| [false, true].map(|all| sharing.candidate(operand, all)))
        .filter(|candidate| candidate.gates > 1)
        .collect();
    while let Some(candidate) = queue.pop().filter(|best| best.gates > 1 && allowance > 0) {
        let Candidate { operand, all, .. } = candidate;
        let parents = sharing.parents[operand][usize::from(all)].iter();
        let read: usize = parents.map(|&parent| sharing.gates[parent].operands.len()).sum();
        allowance = allowance.saturating_sub(read);
        budget.spend(100 + 10 * read)?;
        let group = sharing.largest_group(operand, all);
        if group.len() == candidate.gates {
            let shared = sharing.extract(&group, all);
            queue.push(sharing.candidate(shared, all));
        }
        queue.push(Candidate { gates: group.len(), ..candidate });
    }
    Ok(in_order(sharing.gates, root))
}

impl Sharing {
    fn new(formula: Formula) -> Self {
        let uses = formula.uses();
        let gates = formula.gates;
        let mut parents = vec![[Vec::new(), Vec::new()]; gates.len()];
        for (index, gate) in gates.iter().enumerate().filter(|&(index, _)| uses[index] > 0) {
            let Some(all) = gate.needs_all() else { continue };
            for &operand in gate.operands.iter().filter(|&&operand| uses[operand] > 1) {
                parents[operand][usize::from(all)].push(index);
            }
        }
        Self { counts: vec![0; gates.len()], gates, parents, marks: Marks::default() }
    }

    fn candidate(&self, operand: usize, all: bool) -> Candidate {
        Candidate { gates: self.parents[operand][usize::from(all)].len(), operand, all }
    }

    /// The most gates of one kind that have `operand` and one other in common.
    fn largest_group(&mut self, operand: usize, all: bool) -> Vec<usize> {
        let parents = &self.parents[operand][usize::from(all)];
        let siblings = parents.iter().flat_map(|&parent| &self.gates[parent].operands);
        let siblings = siblings.copied().filter(|&sibling| sibling != operand);
        for sibling in siblings.clone() {
            self.counts[sibling] += 1;
        }
        let partner = siblings.max_by_key(|&sibling| std::mem::take(&mut self.counts[sibling]));
        let has_partner = |parent: &usize| {
            partner.is_some_and(|partner| self.gates[*parent].operands.contains(&partner))
        };
        parents.iter().copied().filter(has_partner).collect()
    }

    /// Moves the common operands of `group` to a new gate, and returns that.
    fn extract(&mut self, group: &[usize], all: bool) -> usize {
        let shared = self.gates.len();
        let common = common_operands(&self.gates, group, &mut self.marks);
        for &member in group {
            let gate = &mut self.gates[member];
            gate.operands.retain(|&operand| !self.marks.contains(operand));
            gate.operands.push(shared);
            gate.operator = Operator::joining(all, gate.operands.len());
        }
        self.marks.reset_to(shared, group);
        for &operand in &common {
            let parents = &mut self.parents[operand][usize::from(all)];
            parents.retain(|&parent| !self.marks.contains(parent));
            parents.push(shared);
        }
        self.gates.push(Gate { operator: Operator::joining(all, common.len()), operands: common });
        self.counts.push(0);
        self.parents.push(Default::default());
        self.parents[shared][usize::from(all)] = group.to_vec();
        shared
    }
}

/// The gates that `root` reaches, each after its operands, less those that only pass one on.
fn in_order(mut gates: Vec<Gate>, root: usize) -> Formula {
    let mut formula = Formula::default();
    let mut images: Vec<Option<usize>> = vec![None; gates.len()];
    let mut pending = vec![root];
    while let Some(&index) = pending.last() {
        let waiting = pending.len();
        let gate = &mut gates[index];
        pending.extend(gate.operands.iter().rev().filter(|&&operand| images[operand].is_none()));
        if pending.len() > waiting {
            continue;
        }
        pending.pop();
        if images[index].is_none() {
            let operands: Vec<usize> =
                gate.operands.drain(..).filter_map(|operand| images[operand]).collect();
            images[index] = Some(match operands[..] {
                [only] if gate.needs_all().is_some() => only,
                _ => formula.push(gate.operator.clone(), operands),
            });
        }
    }
    formula
}
