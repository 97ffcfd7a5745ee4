//! A formula: gates that each apply an operator to earlier ones.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::system::Component;

/// A function of its operands, whose values are not negative. All but `Not` are increasing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Constant(BigRational),
    /// What a component delivers.
    Value(u32),
    /// 1 if a component reaches a state, or else 0.
    Reaches(u32, u32),
    Sum,
    Product,
    /// The k-th largest operand: the maximum for 1, and the minimum for their number.
    Ranked(usize),
    /// 1 if the sum of the operands reaches the bound, or passes it if strict; or else 0.
    Threshold {
        bound: BigRational,
        is_strict: bool,
    },
    /// 1 for 0, and 0 for 1. No formula of a coherent event has it.
    Not,
    /// Its operands side by side. It is the root of a formula that stands for several.
    Outputs,
}

impl Operator {
    /// The `and` of so many operands if `all`, or else their `or`.
    pub fn joining(all: bool, operands: usize) -> Self {
        Self::Ranked(if all { operands } else { 1 })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gate {
    pub operator: Operator,
    /// Indices of earlier gates.
    pub operands: Vec<usize>,
}

impl Gate {
    /// Whether it is an `and` or an `or`, if it is either.
    pub fn needs_all(&self) -> Option<bool> {
        match self.operator {
            Operator::Ranked(1) => Some(false),
            Operator::Ranked(rank) if rank == self.operands.len() => Some(true),
            _ => None,
        }
    }
}

/// The value of the last gate.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Formula {
    pub gates: Vec<Gate>,
}

impl Formula {
    /// Adds a gate, and returns its index.
    pub fn push(&mut self, operator: Operator, operands: Vec<usize>) -> usize {
        self.gates.push(Gate { operator, operands });
        self.gates.len() - 1
    }

    /// Adds a comparison. Taking over a sum's operands lets it stop adding at the bound.
    pub fn push_threshold(&mut self, operand: usize, bound: BigRational, is_strict: bool) -> usize {
        let operands = if self.gates[operand].operator == Operator::Sum {
            self.gates[operand].operands.clone()
        } else {
            vec![operand]
        };
        self.push(Operator::Threshold { bound, is_strict }, operands)
    }

    /// The sum of what `components` components deliver.
    pub fn sum(components: usize) -> Self {
        let mut formula = Self::default();
        let values = (0..components as u32)
            .map(|component| formula.push(Operator::Value(component), Vec::new()))
            .collect();
        formula.push(Operator::Sum, values);
        formula
    }

    /// Whether, for some `(state, k)`, at least k of `components` components reach the state.
    pub fn k_out_of_n(counts: &[(u32, usize)], components: usize) -> Self {
        let mut formula = Self::default();
        let mut count = |&(state, needed): &(u32, usize)| {
            let reached = (0..components as u32)
                .map(|component| formula.push(Operator::Reaches(component, state), Vec::new()))
                .collect();
            formula.push(Operator::Ranked(needed), reached)
        };
        let alternatives = counts.iter().map(&mut count).collect();
        formula.push(Operator::Ranked(1), alternatives);
        formula
    }

    pub fn root(&self) -> usize {
        self.gates.len() - 1
    }

    pub fn has_negation(&self) -> bool {
        self.gates.iter().any(|gate| gate.operator == Operator::Not)
    }

    /// For each gate, how many gates that the root reaches use it. The root counts as used.
    pub fn uses(&self) -> Vec<usize> {
        let mut uses = vec![0; self.gates.len()];
        uses[self.root()] = 1;
        for (index, gate) in self.gates.iter().enumerate().rev() {
            if uses[index] > 0 {
                for &operand in &gate.operands {
                    uses[operand] += 1;
                }
            }
        }
        uses
    }

    /// The number of operands of all the gates that the root reaches, and one for the root.
    pub fn size(&self) -> usize {
        self.uses().into_iter().sum()
    }

    /// Whether the value is `level` or more.
    pub fn reaching(&self, level: &BigRational) -> Self {
        let mut formula = self.clone();
        formula.push_threshold(self.root(), level.clone(), false);
        formula
    }

    /// The least positive value, if this is a plain sum of distinct components.
    pub fn lowest_total(&self, components: &[Component]) -> Option<BigRational> {
        let is_plain = |(index, &operand): (usize, &usize)| {
            self.gates[operand].operator == Operator::Value(index as u32)
        };
        let root = &self.gates[self.root()];
        if root.operator != Operator::Sum || !root.operands.iter().enumerate().all(is_plain) {
            return None;
        }
        let summed = &components[..root.operands.len()];
        let base: BigRational = summed.iter().map(|component| component.value(0)).sum();
        let values = summed
            .iter()
            .flat_map(|component| (0..=component.top_state()).map(|state| component.value(state)));
        Some(if base.is_zero() {
            values.filter(Signed::is_positive).min().unwrap_or_else(BigRational::one)
        } else {
            base
        })
    }
}
