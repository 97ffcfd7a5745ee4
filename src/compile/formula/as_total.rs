//! The formulas that are nothing but a running total, and so need no diagram.
//!
//! Neighbouring terms may share a *guard*, as the members of a group share their common cause: a
//! binary component without which each is at its least. It is read before them, and remembered.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::total::{Bound, Total};
use crate::engine::{Automaton, Circuit, MultiValued, Next};
use crate::system::formula::{Formula, Gate, Operator};
use crate::system::{Component, tops};
use crate::{Budget, Result};

/// What an operand adds for each state of its component.
struct Term {
    component: u32,
    values: Vec<BigRational>,
    guard: Option<u32>,
}

/// What the component at a position is.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Plain,
    Guard,
    Guarded,
}

struct GuardedTotal<'a> {
    total: &'a Total,
    roles: &'a [Role],
}

#[derive(PartialEq, Eq, Hash)]
struct Memory {
    total: u64,
    has_guard_failed: bool,
}

fn remembering(next: Next<u64>, has_guard_failed: bool) -> Next<Memory> {
    match next {
        Next::State(total) => Next::State(Memory { total, has_guard_failed }),
        Next::Value(value) => Next::Value(value),
    }
}

impl Automaton for GuardedTotal<'_> {
    type State = Memory;

    fn start(&self) -> Next<Memory> {
        remembering(self.total.start(), false)
    }

    fn step(&self, memory: &Memory, position: usize, state: u32) -> Next<Memory> {
        let has_guard_failed = match self.roles[position] {
            Role::Plain => false,
            Role::Guard => state == 0,
            Role::Guarded => memory.has_guard_failed,
        };
        let state = if has_guard_failed { 0 } else { state };
        remembering(self.total.step(&memory.total, position, state), has_guard_failed)
    }
}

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
        let mut roles = Vec::new();
        let mut last_guard = None;
        for &operand in &root.operands {
            let Some(term) = self.term(&self.gates[operand], components) else { return Ok(None) };
            budget.spend(500 * term.values.len())?;
            // The k-th largest operand is a count only if each is 0 or 1.
            let is_addable = !matches!(root.operator, Operator::Ranked(_))
                || term.values.iter().all(|value| value.is_zero() || value.is_one());
            if !is_addable {
                return Ok(None);
            }
            if let Some(guard) = term.guard.filter(|_| term.guard != last_guard) {
                order.push(guard);
                terms.push(Vec::new());
                roles.push(Role::Guard);
            }
            last_guard = term.guard;
            order.push(term.component);
            terms.push(term.values);
            roles.push(if term.guard.is_some() { Role::Guarded } else { Role::Plain });
        }
        let mut is_read = vec![false; components.len()];
        if order.iter().any(|&component| std::mem::replace(&mut is_read[component as usize], true))
        {
            return Ok(None);
        }
        let has_guards = roles.contains(&Role::Guard);
        let total = match Total::new(&BigRational::zero(), &terms, bound) {
            // A diagram adds such terms one by one, which needs no common unit.
            Err(_) if has_guards => return Ok(None),
            total => total?,
        };
        let tops = tops(components);
        let circuit = if has_guards {
            let guarded = GuardedTotal { total: &total, roles: &roles };
            Circuit::of_automaton(&guarded, &order, &tops, None, budget)?
        } else {
            Circuit::of_automaton(&total, &order, &tops, None, budget)?
        };
        let unit = if bound.is_some() { BigRational::one() } else { total.unit };
        Ok(Some(MultiValued::new(circuit, |units| &unit * BigInt::from(units), tops)))
    }

    /// A leaf, or the lesser of a guard and a leaf.
    fn term(&self, gate: &Gate, components: &[Component]) -> Option<Term> {
        let (Some(true), &[first, second]) = (gate.needs_all(), &gate.operands[..]) else {
            return of_leaf(gate, components);
        };
        let guard = of_leaf(&self.gates[first], components)?;
        let term = of_leaf(&self.gates[second], components)?;
        let [failed, working] = &guard.values[..] else { return None };
        let is_guard = *failed == term.values[0] && term.values.iter().all(|it| it <= working);
        is_guard.then_some(Term { guard: Some(guard.component), ..term })
    }
}

fn of_leaf(gate: &Gate, components: &[Component]) -> Option<Term> {
    let (Operator::Value(index) | Operator::Reaches(index, _)) = gate.operator else { return None };
    let component = &components[index as usize];
    let value = |state: u32| match gate.operator {
        Operator::Reaches(_, least) => BigRational::from_integer(u8::from(state >= least).into()),
        _ => component.value(state),
    };
    Some(Term {
        component: index,
        values: (0..=component.top_state()).map(value).collect(),
        guard: None,
    })
}
