//! Simplifies Boolean formulas. Each rule also holds with `and` and `or` exchanged.
//!
//! - Equal gates become one, and constants go.
//! - `not not a` becomes `a`.
//! - An operand that its gate's [context](super::context) decides becomes a constant.
//! - `a and (b and c)` becomes `a and b and c`.
//! - `a and (a or b)` becomes `a`.
//! - `(a or b) and (a or c)` becomes `a or (b and c)`, which is *factoring*.

use std::cmp::Reverse;

use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::context::Contexts;
use super::marks::Marks;
use crate::system::Component;
use crate::system::formula::{Formula, Gate, Operator};
use crate::{Budget, Result};

/// A gate with more operands is not merged into its parents, which keeps merging linear.
const MAX_MERGED: usize = 256;
/// What factoring leaves is factored again, to this depth. A later round goes on from there.
const FACTORING_DEPTH: usize = 8;

/// The operator in the form that the simplifier takes, where a constant is a gate with no operands.
pub(super) fn as_boolean(gate: &Gate, components: &[Component]) -> Option<Operator> {
    match &gate.operator {
        Operator::Constant(number) if number.is_zero() || number.is_one() => {
            Some(Operator::Ranked(number.is_zero().into()))
        }
        &Operator::Value(component) if components[component as usize].values.is_none() => {
            Some(Operator::Reaches(component, 1))
        }
        Operator::Reaches(_, 1) | Operator::Ranked(_) | Operator::Not | Operator::Outputs => {
            Some(gate.operator.clone())
        }
        _ => None,
    }
}

impl Formula {
    /// Whether every component has two states, and every gate is `and`, `or`, `atleast` or `not`.
    pub fn is_boolean(&self, components: &[Component]) -> bool {
        components.iter().all(|component| component.top_state() == 1)
            && self.gates.iter().all(|gate| as_boolean(gate, components).is_some())
    }
}

/// What the root reaches of `formula`, simplified, with each leaf replaced or, for `None`, dropped.
///
/// Factoring copies the operands of shared gates. It takes each operand that it reads from
/// `allowance`, and stops when that is used up, so a formula cannot grow by much more.
pub(super) fn simplify(
    formula: &Formula,
    leaf: impl Fn(usize) -> Option<Operator>,
    allowance: &mut usize,
    budget: &Budget,
) -> Result<Formula> {
    let uses = formula.uses();
    let contexts = Contexts::new(formula, &uses, budget)?;
    let mut simplifier = Simplifier::new(formula.gates.len(), allowance, budget);
    let mut images = vec![None; formula.gates.len()];
    for (index, gate) in formula.gates.iter().enumerate().filter(|&(index, _)| uses[index] > 0) {
        budget.spend(200 + 50 * gate.operands.len())?;
        let image = |&operand: &usize| {
            images[operand].map(|image| contexts.value(index, operand).map_or(image, constant))
        };
        let operands: Vec<usize> = gate.operands.iter().filter_map(image).collect();
        images[index] = match (gate.needs_all(), &gate.operator) {
            (Some(all), _) => Some(simplifier.join(all, &operands, FACTORING_DEPTH)?),
            (None, &Operator::Ranked(rank)) => Some(simplifier.at_least(rank, operands)?),
            (None, Operator::Not) => images[gate.operands[0]].map(|image| simplifier.not(image)),
            _ => leaf(index).map(|operator| simplifier.push(operator, operands)),
        };
    }
    // The root must come last, and only a list of outputs is sure to be new.
    if formula.gates[formula.root()].operator != Operator::Outputs {
        simplifier.formula.push(Operator::Ranked(1), images[formula.root()].into_iter().collect());
    }
    Ok(simplifier.formula)
}

/// The simplifier's first two gates are the empty `or` and the empty `and`.
fn constant(value: bool) -> usize {
    value.into()
}

/// Builds a formula to which the rules have been applied.
struct Simplifier<'a> {
    formula: Formula,
    /// Each gate by its operator and its sorted operands.
    known: FxHashMap<(Operator, Vec<usize>), usize>,
    marks: Marks,
    allowance: &'a mut usize,
    budget: &'a Budget,
}

/// That the operand at `place` of a gate has `factor` as an operand of its own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Occurrence {
    factor: usize,
    place: usize,
}

impl<'a> Simplifier<'a> {
    fn new(expected_gates: usize, allowance: &'a mut usize, budget: &'a Budget) -> Self {
        let formula = Formula { gates: Vec::with_capacity(expected_gates) };
        let known = FxHashMap::with_capacity_and_hasher(expected_gates, Default::default());
        let mut simplifier = Self { formula, known, marks: Marks::default(), allowance, budget };
        for value in [false, true] {
            simplifier.push(Operator::joining(value, 0), Vec::new());
        }
        simplifier
    }

    fn push(&mut self, operator: Operator, operands: Vec<usize>) -> usize {
        let mut sorted = operands.clone();
        sorted.sort_unstable();
        *self
            .known
            .entry((operator.clone(), sorted))
            .or_insert_with(|| self.formula.push(operator, operands))
    }

    fn not(&mut self, operand: usize) -> usize {
        let gate = &self.formula.gates[operand];
        match gate.operator {
            _ if operand == constant(false) => constant(true),
            _ if operand == constant(true) => constant(false),
            Operator::Not => gate.operands[0],
            _ => self.push(Operator::Not, vec![operand]),
        }
    }

    fn at_least(&mut self, rank: usize, mut operands: Vec<usize>) -> Result<usize> {
        let sure = operands.iter().filter(|&&operand| operand == constant(true)).count();
        operands.retain(|&operand| operand != constant(true) && operand != constant(false));
        match rank.saturating_sub(sure) {
            0 => Ok(constant(true)),
            needed if needed > operands.len() => Ok(constant(false)),
            1 => self.join(false, &operands, FACTORING_DEPTH),
            needed if needed == operands.len() => self.join(true, &operands, FACTORING_DEPTH),
            needed => Ok(self.push(Operator::Ranked(needed), operands)),
        }
    }

    /// The `and` of the operands if `all`, or else their `or`, factored to `depth`.
    fn join(&mut self, all: bool, operands: &[usize], depth: usize) -> Result<usize> {
        if operands.contains(&constant(!all)) {
            return Ok(constant(!all));
        }
        let operands = self.merged(all, operands);
        if let [only] = operands[..] {
            return Ok(only);
        }
        if depth > 0
            && let Some(factored) = self.factored(all, &operands, depth - 1)?
        {
            return self.join(all, &factored, 0);
        }
        Ok(self.push(Operator::joining(all, operands.len()), operands))
    }

    /// The operands with those of their like in their place, less the repeated and the absorbed.
    fn merged(&mut self, all: bool, operands: &[usize]) -> Vec<usize> {
        let gates = &self.formula.gates;
        let present = &mut self.marks;
        present.reset(gates.len());
        let mut merged = Vec::with_capacity(operands.len());
        for &operand in operands {
            let gate = &gates[operand];
            if gate.needs_all() == Some(all) && gate.operands.len() <= MAX_MERGED {
                merged.extend(gate.operands.iter().filter(|&&inner| present.insert(inner)));
            } else if present.insert(operand) {
                merged.push(operand);
            }
        }
        merged.retain(|&operand| {
            gates[operand].needs_all() != Some(!all)
                || !gates[operand].operands.iter().any(|&inner| present.contains(inner))
        });
        merged
    }

    /// The operands with one in the place of each group that has a common factor, if there is such
    /// a group. The commonest factors are taken first.
    fn factored(
        &mut self,
        all: bool,
        operands: &[usize],
        depth: usize,
    ) -> Result<Option<Vec<usize>>> {
        let occurrences = self.occurrences(all, operands)?;
        let by_factor = occurrences.chunk_by(|a, b| a.factor == b.factor);
        let mut groups: Vec<&[Occurrence]> = by_factor.filter(|group| group.len() > 1).collect();
        if groups.is_empty() {
            return Ok(None);
        }
        groups.sort_by_key(|group| Reverse((group.len(), group[0].factor)));
        let mut is_taken = vec![false; operands.len()];
        // The places that a group leaves empty hold the constant that changes nothing.
        let mut factored = operands.to_vec();
        for group in groups {
            let places: Vec<usize> =
                group.iter().map(|it| it.place).filter(|&place| !is_taken[place]).collect();
            if places.len() < 2 {
                continue;
            }
            for &place in &places {
                is_taken[place] = true;
                factored[place] = constant(all);
            }
            let members: Vec<usize> = places.iter().map(|&place| operands[place]).collect();
            factored[places[0]] = self.factor_out(all, &members, depth)?;
        }
        Ok(Some(factored))
    }

    /// The possible factors of the operands, sorted, or none if the allowance does not cover them.
    fn occurrences(&mut self, all: bool, operands: &[usize]) -> Result<Vec<Occurrence>> {
        let factors = |operand: usize| {
            let gate = &self.formula.gates[operand];
            if gate.needs_all() == Some(!all) { &gate.operands[..] } else { &[] }
        };
        let count = operands.iter().map(|&operand| factors(operand).len()).sum();
        let Some(left) = self.allowance.checked_sub(count) else { return Ok(Vec::new()) };
        *self.allowance = left;
        self.budget.spend(50 * count)?;
        let mut occurrences = Vec::with_capacity(count);
        for (place, &operand) in operands.iter().enumerate() {
            occurrences.extend(factors(operand).iter().map(|&factor| Occurrence { factor, place }));
        }
        occurrences.sort_unstable();
        Ok(occurrences)
    }

    /// The join of `members`, which are of the other kind, with their common operands outside.
    fn factor_out(&mut self, all: bool, members: &[usize], depth: usize) -> Result<usize> {
        let gates = &self.formula.gates;
        let mut common = common_operands(gates, members, &mut self.marks);
        let is_own = |operand: &usize| !self.marks.contains(*operand);
        let rest =
            |&member: &usize| gates[member].operands.iter().copied().filter(is_own).collect();
        let rests: Vec<Vec<usize>> = members.iter().map(rest).collect();
        let rests = rests.iter().map(|rest| self.join(!all, rest, 0));
        let rests: Vec<usize> = rests.collect::<Result<_>>()?;
        common.push(self.join(all, &rests, depth)?);
        self.join(!all, &common, depth)
    }
}

/// The operands that all of `members` have. They are also left in `marks`.
pub(super) fn common_operands(gates: &[Gate], members: &[usize], marks: &mut Marks) -> Vec<usize> {
    let mut common = gates[members[0]].operands.clone();
    for &member in &members[1..] {
        marks.reset_to(gates.len(), &gates[member].operands);
        common.retain(|&operand| marks.contains(operand));
    }
    marks.reset_to(gates.len(), &common);
    common
}
