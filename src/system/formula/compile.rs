//! Compiles a formula gate by gate.

use num_rational::BigRational;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::total::Total;
use super::{Formula, Operator};
use crate::engine::diagram::{Diagram, FALSE, Id, TRUE};
use crate::system::component::tops;
use crate::system::{Component, Valued};
use crate::{Budget, Result};

/// Unused nodes are dropped when there are this many more nodes than twice the last live count.
const GARBAGE: usize = 1 << 22;

/// The numbers that leaves stand for. 0 and 1 stand for themselves.
struct Values {
    numbers: Vec<BigRational>,
    leaves: FxHashMap<BigRational, u64>,
}

impl Values {
    fn leaf(&mut self, number: BigRational) -> u64 {
        *self.leaves.entry(number).or_insert_with_key(|number| {
            self.numbers.push(number.clone());
            self.numbers.len() as u64 - 1
        })
    }
}

/// A compiled gate.
#[derive(Clone, Copy)]
struct Part {
    id: Id,
    is_boolean: bool,
}

const fn boolean(id: Id) -> Part {
    Part { id, is_boolean: true }
}

struct Compiler<'a> {
    diagram: Diagram,
    values: Values,
    components: &'a [Component],
    budget: &'a Budget,
}

pub(super) fn compile(
    formula: &Formula,
    components: &[Component],
    order: Vec<u32>,
    budget: &Budget,
) -> Result<Valued> {
    let mut values = Values { numbers: Vec::new(), leaves: FxHashMap::default() };
    values.leaf(BigRational::zero());
    values.leaf(BigRational::one());
    let mut compiler =
        Compiler { diagram: Diagram::new(order, tops(components)), values, components, budget };
    let mut uses = formula.uses();
    let (mut parts, mut live) = (vec![boolean(FALSE); formula.gates.len()], 0);
    for (index, gate) in formula.gates.iter().enumerate() {
        if uses[index] == 0 {
            continue;
        }
        let operands: Vec<Part> = gate.operands.iter().map(|&operand| parts[operand]).collect();
        parts[index] = compiler.gate(&gate.operator, operands)?;
        for &operand in &gate.operands {
            uses[operand] -= 1;
            parts[operand].id *= Id::from(uses[operand] > 0);
        }
        if compiler.diagram.len() > 2 * live + GARBAGE {
            live = compiler.collect_garbage(&mut parts)?;
        }
    }
    Valued::new(
        &compiler.diagram,
        parts[formula.root()].id,
        |leaf| compiler.values.numbers[leaf as usize].clone(),
        budget,
    )
}

impl Compiler<'_> {
    fn collect_garbage(&mut self, parts: &mut [Part]) -> Result<usize> {
        let (mut fresh, roots) =
            (self.diagram.emptied(), parts.iter().map(|part| part.id).collect::<Vec<_>>());
        let copies = self.diagram.copy_into(&mut fresh, &roots, |leaf| leaf, self.budget)?;
        parts.iter_mut().zip(copies).for_each(|(part, copy)| part.id = copy);
        self.diagram = fresh;
        Ok(self.diagram.len())
    }

    fn gate(&mut self, operator: &Operator, mut operands: Vec<Part>) -> Result<Part> {
        // Working from the bottom of the order up keeps each step shallow.
        operands.sort_by_key(|operand| std::cmp::Reverse(self.diagram.node(operand.id).label));
        let all_boolean = operands.iter().all(|operand| operand.is_boolean);
        match *operator {
            Operator::Constant(ref number) => self.constant(number.clone()),
            Operator::Value(component) => {
                self.of_component(component, |component, state| component.value(state))
            }
            Operator::Reaches(component, least) => self.of_component(component, |_, state| {
                BigRational::from_integer(u8::from(state >= least).into())
            }),
            Operator::Sum => self.sum(&operands, None),
            Operator::Threshold { ref bound, is_strict } => {
                self.sum(&operands, Some((bound, is_strict)))
            }
            Operator::Product if all_boolean => self.connect(operands.len(), &operands),
            Operator::Product => self.fold(&operands, |a, b| a * b),
            Operator::Ranked(rank) if all_boolean || rank == 0 || rank > operands.len() => {
                self.connect(rank, &operands)
            }
            Operator::Ranked(rank) => self.ranked(rank, &operands),
        }
    }

    fn constant(&mut self, number: BigRational) -> Result<Part> {
        let id = self.diagram.constant(self.values.leaf(number), self.budget)?;
        Ok(Part { id, is_boolean: id <= TRUE })
    }

    fn of_component(
        &mut self,
        index: u32,
        value: impl Fn(&Component, u32) -> BigRational,
    ) -> Result<Part> {
        let component = &self.components[index as usize];
        self.budget.spend(200 * component.top_state() as usize)?;
        let leaves = (0..=component.top_state())
            .map(|state| Ok(self.constant(value(component, state))?.id))
            .collect::<Result<Vec<_>>>()?;
        let id = self.diagram.select(self.diagram.position(index), &leaves, self.budget)?;
        Ok(Part { id, is_boolean: leaves.iter().all(|&leaf| leaf <= TRUE) })
    }

    fn connect(&mut self, needed: usize, operands: &[Part]) -> Result<Part> {
        self.diagram
            .at_least(
                needed,
                &operands.iter().map(|operand| operand.id).collect::<Vec<_>>(),
                self.budget,
            )
            .map(boolean)
    }

    fn apply(
        &mut self,
        left: Part,
        right: Part,
        operation: impl Fn(&BigRational, &BigRational) -> BigRational,
    ) -> Result<Part> {
        let mut on_leaves = |left: u64, right: u64| {
            let number = operation(
                &self.values.numbers[left as usize],
                &self.values.numbers[right as usize],
            );
            self.budget.spend(
                300 + (number.numer().bits() + number.denom().bits()).pow(2) as usize / 64,
            )?;
            Ok(self.values.leaf(number))
        };
        Ok(Part {
            id: self.diagram.combine(left.id, right.id, &mut on_leaves, self.budget)?,
            is_boolean: false,
        })
    }

    fn fold(
        &mut self,
        operands: &[Part],
        operation: impl Fn(&BigRational, &BigRational) -> BigRational,
    ) -> Result<Part> {
        operands[1..]
            .iter()
            .try_fold(operands[0], |result, &operand| self.apply(result, operand, &operation))
    }

    /// The same recurrence as for "at least k of n", with min and max for and and or.
    fn ranked(&mut self, rank: usize, operands: &[Part]) -> Result<Part> {
        let mut largest = vec![boolean(FALSE); rank];
        for (done, &operand) in operands.iter().enumerate() {
            for place in (rank.saturating_sub(operands.len() - done)..rank.min(done + 1)).rev() {
                let candidate = if place == 0 {
                    operand
                } else {
                    self.apply(largest[place - 1], operand, |a, b| a.min(b).clone())?
                };
                largest[place] = self.apply(largest[place], candidate, |a, b| a.max(b).clone())?;
            }
        }
        Ok(largest[rank - 1])
    }

    /// The sum of the operands, or with a bound whether it gets there.
    fn sum(&mut self, operands: &[Part], bound: Option<(&BigRational, bool)>) -> Result<Part> {
        let (mut constant, mut terms) =
            (BigRational::zero(), vec![Vec::new(); self.components.len()]);
        let compound: Vec<Part> = operands
            .iter()
            .copied()
            .filter(|operand| {
                operands.len() < 3 || !self.add_simple(operand.id, &mut constant, &mut terms)
            })
            .collect();
        let mut sum = boolean(FALSE);
        if compound.len() < operands.len() {
            let total = Total::new(&constant, &terms, bound.filter(|_| compound.is_empty()))?;
            if bound.is_some() && compound.is_empty() {
                return self.diagram.run(&total, self.budget).map(boolean);
            }
            let mut in_units = self.diagram.emptied();
            let root = in_units.run(&total, self.budget)?;
            let leaf = |units: u64| {
                self.values.leaf(&total.unit * BigRational::from_integer(units.into()))
            };
            sum = Part {
                id: in_units.copy_into(&mut self.diagram, &[root], leaf, self.budget)?[0],
                is_boolean: false,
            };
        }
        sum = self.fold(&[&[sum], &compound[..]].concat(), |a, b| a + b)?;
        let Some((bound, is_strict)) = bound else { return Ok(sum) };
        let passes = |sum: &BigRational, _: &BigRational| {
            BigRational::from_integer(u8::from(sum > bound || (sum == bound && !is_strict)).into())
        };
        Ok(boolean(self.apply(sum, boolean(FALSE), passes)?.id))
    }

    /// Adds a function of at most one component to a table of terms, or returns false.
    fn add_simple(
        &self,
        id: Id,
        constant: &mut BigRational,
        terms: &mut [Vec<BigRational>],
    ) -> bool {
        let number =
            |id: Id| self.diagram.node(id).value().map(|leaf| &self.values.numbers[leaf as usize]);
        if let Some(number) = number(id) {
            *constant += number;
            return true;
        }
        let segments = self.diagram.segments(id).map(|segment| {
            Some((segment.from as usize..segment.to as usize, number(segment.child)?))
        });
        let Some(segments) = segments.collect::<Option<Vec<_>>>() else { return false };
        let term = &mut terms[self.diagram.node(id).label.position() as usize];
        for (states, number) in segments {
            term.resize(term.len().max(states.end), BigRational::zero());
            term[states].iter_mut().for_each(|value| *value += number);
        }
        true
    }
}
