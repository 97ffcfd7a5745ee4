//! Compiles a formula gate by gate, to an ordered diagram whose leaves stand for numbers.
//!
//! Each gate's diagram comes from its operands' by Bryant's apply operation (1986). The size
//! depends on the order of the components, so several orders race.

use num_rational::BigRational;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::order;
use super::total::{Bound, Total};
use crate::base::budget::{Contestant, Finish};
use crate::base::rational::to_float;
use crate::engine::Bdd;
use crate::engine::Circuit;
use crate::engine::MultiValued;
use crate::engine::diagram::{Diagram, FALSE, Id, Rounding, TRUE};
use crate::system::Component;
use crate::system::formula::{Formula, Gate, Operator};
use crate::system::tops;
use crate::{Budget, Error, ErrorKind, Result};

/// Of the candidate orders, the last was seldom the best on the Aralia fault trees.
const HANDICAPS: [u64; 5] = [1, 1, 1, 1, 4];
/// The work of a first attempt in one order, a few milliseconds, before orders are raced.
const QUICK_WORK: u64 = 1 << 21;
/// Unused nodes are dropped when there are this many more nodes than twice the last live count.
const GARBAGE: usize = 1 << 22;

/// How deep a compilation can recurse, where the variables have so many states in all.
pub(super) fn stack_depth(states: usize) -> usize {
    2 * states
}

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
struct CompiledGate {
    id: Id,
    is_boolean: bool,
}

const fn boolean(id: Id) -> CompiledGate {
    CompiledGate { id, is_boolean: true }
}

struct Compiler<'a> {
    diagram: Diagram,
    values: Values,
    components: &'a [Component],
    /// Where a bound on the function is wanted, in place of the function.
    rounding: Option<Rounding<'a>>,
    budget: &'a Budget,
}

/// A formula's function.
pub(crate) struct NumberDiagram {
    diagram: Diagram,
    /// One for each of its outputs.
    roots: Vec<Id>,
    /// What each leaf's value stands for.
    numbers: Vec<BigRational>,
}

impl NumberDiagram {
    /// The function with all its values, as a circuit.
    pub fn valued(self, components: &[Component], budget: &Budget) -> Result<MultiValued> {
        let NumberDiagram { diagram, roots, numbers } = self;
        let circuit = Circuit::of_diagram_by_layers(&diagram, roots[0], budget)?;
        let mut levels: Vec<&BigRational> =
            circuit.values().iter().map(|&leaf| &numbers[leaf as usize]).collect();
        levels.sort_unstable();
        let rank = |leaf: u64| levels.partition_point(|&level| *level < numbers[leaf as usize]);
        let ranked = circuit.with_values(|leaf| rank(leaf) as u64);
        Ok(MultiValued::new(ranked, |rank| levels[rank as usize].clone(), tops(components)))
    }

    /// The event that the value is not 0.
    pub fn positive(&self, budget: &Budget) -> Result<Bdd> {
        Bdd::selecting(&self.diagram, self.roots[0], |leaf| leaf > 0, budget)
    }

    /// The outputs of a Boolean formula, in a diagram that holds nothing else.
    pub fn outputs(&self, budget: &Budget) -> Result<(Diagram, Vec<Id>)> {
        let mut diagram = self.diagram.emptied();
        let roots = self.diagram.copy_into(&mut diagram, &self.roots, |leaf| leaf, budget)?;
        Ok((diagram, roots))
    }
}

impl Formula {
    /// The function with all its values, as a circuit.
    pub fn valued(&self, components: &[Component], budget: &Budget) -> Result<MultiValued> {
        if let Some(total) = self.as_total(components, budget)? {
            return Ok(total);
        }
        self.compile(components, budget)?.valued(components, budget)
    }

    /// The function, in whichever order of the components proves cheapest.
    pub fn compile(&self, components: &[Component], budget: &Budget) -> Result<NumberDiagram> {
        let orders = order::candidates(self, components.len(), budget)?;
        let states = components.iter().map(|component| component.top_state() as usize + 1);
        let depth = stack_depth(states.sum());
        if orders.len() > 1 {
            let first =
                |budget: &Budget| self.compile_in(orders[0].clone(), components, None, budget);
            if let Some(found) = budget.with_stack(depth, || budget.attempt(QUICK_WORK, first))? {
                return Ok(found);
            }
        }
        let contestant = |(order, handicap)| {
            Contestant::new(handicap, move |budget| {
                self.compile_in(order, components, None, budget)
            })
        };
        let contestants = orders.into_iter().zip(HANDICAPS).map(contestant).collect();
        budget.race(Finish::Cheapest, depth, contestants)
    }

    pub(super) fn compile_in<'a>(
        &self,
        order: Vec<u32>,
        components: &'a [Component],
        rounding: Option<Rounding<'a>>,
        budget: &'a Budget,
    ) -> Result<NumberDiagram> {
        let mut values = Values { numbers: Vec::new(), leaves: FxHashMap::default() };
        values.leaf(BigRational::zero());
        values.leaf(BigRational::one());
        let diagram = Diagram::new(order, tops(components));
        let mut compiler = Compiler { diagram, values, components, rounding, budget };
        let mut uses = self.uses();
        let mut parts = vec![boolean(FALSE); self.gates.len()];
        let mut live_nodes = 0;
        for (index, gate) in self.gates.iter().enumerate() {
            if uses[index] == 0 || gate.operator == Operator::Outputs {
                continue;
            }
            let operands = gate.operands.iter().map(|&operand| parts[operand]).collect();
            parts[index] = compiler.gate(&gate.operator, operands)?;
            for &operand in &gate.operands {
                uses[operand] -= 1;
                if uses[operand] == 0 {
                    // Its nodes are garbage from here on.
                    parts[operand].id = FALSE;
                }
            }
            if compiler.diagram.len() > 2 * live_nodes + GARBAGE {
                live_nodes = compiler.collect_garbage(&mut parts)?;
            }
        }
        let Compiler { diagram, values, .. } = compiler;
        let roots = match &self.gates[self.root()] {
            Gate { operator: Operator::Outputs, operands } => {
                operands.iter().map(|&operand| parts[operand].id).collect()
            }
            _ => vec![parts[self.root()].id],
        };
        Ok(NumberDiagram { diagram, roots, numbers: values.numbers })
    }
}

impl Compiler<'_> {
    fn collect_garbage(&mut self, parts: &mut [CompiledGate]) -> Result<usize> {
        let mut fresh = self.diagram.emptied();
        let roots: Vec<Id> = parts.iter().map(|part| part.id).collect();
        let copies = self.diagram.copy_into(&mut fresh, &roots, |leaf| leaf, self.budget)?;
        for (part, copy) in parts.iter_mut().zip(copies) {
            part.id = copy;
        }
        self.diagram = fresh;
        Ok(self.diagram.len())
    }

    fn gate(
        &mut self,
        operator: &Operator,
        mut operands: Vec<CompiledGate>,
    ) -> Result<CompiledGate> {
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
                let bound = Bound { value: bound, is_strict };
                if !all_boolean || operands.iter().all(|operand| self.is_simple(operand.id)) {
                    return self.sum(&operands, Some(bound));
                }
                // Counting stops at the bound, where adding diagrams would keep every total.
                let passes =
                    |&count: &usize| bound.is_passed_by(&BigRational::from_integer(count.into()));
                let needed = (0..=operands.len()).find(passes).unwrap_or(operands.len() + 1);
                self.connect(needed, &operands)
            }
            Operator::Product if all_boolean => self.connect(operands.len(), &operands),
            Operator::Product => self.fold(&operands, |a, b| a * b),
            Operator::Ranked(rank) if all_boolean || rank == 0 || rank > operands.len() => {
                self.connect(rank, &operands)
            }
            Operator::Ranked(rank) => self.ranked(rank, &operands),
            Operator::Not => self.diagram.not(operands[0].id, self.budget).map(boolean),
            Operator::Outputs => Err(Error::new(ErrorKind::Internal, "outputs have no one value")),
        }
    }

    /// Whether a Boolean function depends on at most one component.
    fn is_simple(&self, id: Id) -> bool {
        id <= TRUE || self.diagram.segments(id).all(|segment| segment.child <= TRUE)
    }

    fn constant(&mut self, number: BigRational) -> Result<CompiledGate> {
        let id = self.diagram.constant(self.values.leaf(number), self.budget)?;
        Ok(CompiledGate { id, is_boolean: id <= TRUE })
    }

    fn of_component(
        &mut self,
        index: u32,
        value: impl Fn(&Component, u32) -> BigRational,
    ) -> Result<CompiledGate> {
        let component = &self.components[index as usize];
        self.budget.spend(200 * component.top_state() as usize)?;
        let leaves = (0..=component.top_state())
            .map(|state| Ok(self.constant(value(component, state))?.id))
            .collect::<Result<Vec<_>>>()?;
        let id = self.diagram.select(self.diagram.position(index), &leaves, self.budget)?;
        Ok(CompiledGate { id, is_boolean: leaves.iter().all(|&leaf| leaf <= TRUE) })
    }

    fn connect(&mut self, needed: usize, operands: &[CompiledGate]) -> Result<CompiledGate> {
        let inputs: Vec<Id> = operands.iter().map(|operand| operand.id).collect();
        let budget = self.budget;
        let round = |diagram: &mut Diagram, id: Id| match &mut self.rounding {
            Some(rounding) => rounding.round(diagram, id, |leaf| leaf as f64, budget),
            None => Ok(id),
        };
        self.diagram.at_least(needed, &inputs, round, budget).map(boolean)
    }

    fn rounded(&mut self, id: Id) -> Result<Id> {
        let Some(rounding) = &mut self.rounding else { return Ok(id) };
        let number = |leaf: u64| to_float(&self.values.numbers[leaf as usize]).min(f64::MAX);
        rounding.round(&mut self.diagram, id, number, self.budget)
    }

    fn apply(
        &mut self,
        left: CompiledGate,
        right: CompiledGate,
        operation: impl Fn(&BigRational, &BigRational) -> BigRational,
    ) -> Result<CompiledGate> {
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
        let id = self.diagram.combine(left.id, right.id, &mut on_leaves, self.budget)?;
        Ok(CompiledGate { id: self.rounded(id)?, is_boolean: false })
    }

    fn fold(
        &mut self,
        operands: &[CompiledGate],
        operation: impl Fn(&BigRational, &BigRational) -> BigRational,
    ) -> Result<CompiledGate> {
        operands[1..]
            .iter()
            .try_fold(operands[0], |result, &operand| self.apply(result, operand, &operation))
    }

    /// The same recurrence as for "at least k of n", with min and max for and and or.
    fn ranked(&mut self, rank: usize, operands: &[CompiledGate]) -> Result<CompiledGate> {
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
    fn sum(&mut self, operands: &[CompiledGate], bound: Option<Bound>) -> Result<CompiledGate> {
        /// With fewer operands, adding diagrams is as quick as a running total.
        const RUNNING_TOTAL_FROM: usize = 3;
        let mut constant = BigRational::zero();
        let mut terms = vec![Vec::new(); self.components.len()];
        let mut compound = Vec::new();
        for &operand in operands {
            let is_added = operands.len() >= RUNNING_TOTAL_FROM
                && self.add_simple(operand.id, &mut constant, &mut terms);
            if !is_added {
                compound.push(operand);
            }
        }
        let mut sum = boolean(FALSE);
        if compound.len() < operands.len() {
            let mut total = Total::new(&constant, &terms, bound.filter(|_| compound.is_empty()))?;
            if let Some(rounding) = &self.rounding {
                total.coarsen(rounding.direction, rounding.size)?;
            }
            if bound.is_some() && compound.is_empty() {
                return self.diagram.run(&total, self.budget).map(boolean);
            }
            let mut in_units = self.diagram.emptied();
            let root = in_units.run(&total, self.budget)?;
            let leaf = |units: u64| {
                self.values.leaf(&total.unit * BigRational::from_integer(units.into()))
            };
            sum = CompiledGate {
                id: in_units.copy_into(&mut self.diagram, &[root], leaf, self.budget)?[0],
                is_boolean: false,
            };
        }
        sum = self.fold(&[&[sum], &compound[..]].concat(), |a, b| a + b)?;
        let Some(bound) = bound else { return Ok(sum) };
        let passes = |sum: &BigRational, _: &BigRational| {
            BigRational::from_integer(u8::from(bound.is_passed_by(sum)).into())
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
        // A rounded function may fall, and a running total's terms may not.
        if !segments.is_sorted_by_key(|&(_, number)| number) {
            return false;
        }
        let term = &mut terms[self.diagram.node(id).label.position() as usize];
        for (states, number) in segments {
            term.resize(term.len().max(states.end), BigRational::zero());
            for value in &mut term[states] {
                *value += number;
            }
        }
        true
    }
}
