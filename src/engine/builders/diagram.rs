//! Between ordered decision diagrams and the compiled form, in both directions.

use rustc_hash::FxHashMap;

use super::automaton::{Automaton, Next};
use crate::base::numbering::Numbering;
use crate::depolarization::Step;
use crate::engine::circuit::{Circuit, Counting, Subcircuit};
use crate::engine::diagram::{Diagram, FALSE, Id, TRUE};
use crate::engine::gates::{Gate, Gates, Test};
use crate::{Budget, Result};

impl Gates {
    /// The gates of a Boolean function whose variables are chains, and whose states are steps.
    /// A many-way branch becomes a list of gates, each asking for the steps up to the next branch.
    pub fn of_diagram(diagram: &Diagram, root: Id, budget: &Budget) -> Result<Self> {
        let mut gates = Self::default();
        let mut images = budget.filled(FALSE, diagram.len())?;
        images[TRUE as usize] = TRUE;
        let mut conditions = FxHashMap::default();
        // Branches that end alike share those gates.
        let mut tails: FxHashMap<(Test, Id, Id), Id> = FxHashMap::default();
        let mut segments = Vec::new();
        for id in diagram.heads(&[root], budget)?.into_iter().filter(|&id| id > TRUE) {
            let chain = diagram.variable(id) as u32;
            segments.extend(diagram.segments(id));
            let mut high = segments.pop().map_or(FALSE, |last| images[last.child as usize]);
            while let Some(segment) = segments.pop() {
                let test = Test { chain, from: segment.from, to: segment.to };
                let condition = *conditions.entry(test).or_insert_with(|| gates.push_test(test));
                let low = images[segment.child as usize];
                let gate = Gate::new(condition, low, high);
                high = if segment.from == 0 {
                    gates.push(gate, budget)?
                } else if let Some(&shared) = tails.get(&(test, low, high)) {
                    shared
                } else {
                    let tail = gates.push(gate, budget)?;
                    budget.remember(&mut tails, (test, low, high), tail)?;
                    tail
                };
            }
            images[id as usize] = high;
        }
        gates.root = images[root as usize];
        Ok(gates)
    }
}

impl Circuit {
    /// The gates of a Boolean function of the components.
    pub fn of_diagram(diagram: &Diagram, root: Id, budget: &Budget) -> Result<Self> {
        let gates = Gates::of_diagram(diagram, root, budget)?;
        Ok(Self::of_gates(gates, &diagram.chains(budget)?, Counting::Upwards))
    }

    /// A function with any values as a chain of joins, whose outcomes are the diagram's nodes.
    pub fn of_diagram_by_layers(diagram: &Diagram, root: Id, budget: &Budget) -> Result<Self> {
        let outcome = |id: Id| diagram.node(id).value().map_or(Next::State(id), Next::Value);
        let advance = |position: usize, outcomes: &[Next<Id>], table: &mut [u32]| {
            let mut layer = Numbering::expecting(outcomes.len(), budget)?;
            budget.spend(5 * table.len())?;
            for (at, before) in outcomes.iter().enumerate() {
                let mut column = table[at..].iter_mut().step_by(outcomes.len());
                let mut lead_to = |next: Next<Id>, states: usize| {
                    let number = layer.number(next, budget)?;
                    column.by_ref().take(states).for_each(|target| *target = number);
                    budget.spend(20)
                };
                match *before {
                    Next::State(id) if diagram.node(id).label.position() as usize == position => {
                        for segment in diagram.segments(id) {
                            lead_to(outcome(segment.child), (segment.to - segment.from) as usize)?;
                        }
                    }
                    Next::State(id) => lead_to(Next::State(id), usize::MAX)?,
                    Next::Value(value) => lead_to(Next::Value(value), usize::MAX)?,
                }
            }
            Ok(layer.into_keys())
        };
        let operand = Self::components_in(diagram.order(), diagram.tops());
        Self::default().with_layers(outcome(root), advance, operand, None, budget)
    }
}

impl Diagram {
    /// An empty diagram whose order begins with `order`, and goes on with the other variables.
    pub fn beginning_with(mut order: Vec<u32>, tops: Vec<u32>) -> Self {
        let mut is_placed = vec![false; tops.len()];
        for &variable in &order {
            is_placed[variable as usize] = true;
        }
        order.extend((0..tops.len() as u32).filter(|&variable| !is_placed[variable as usize]));
        Self::new(order, tops)
    }

    /// Each variable as a chain with a step for each of its states.
    pub fn chains(&self, budget: &Budget) -> Result<Vec<Vec<Step>>> {
        budget.require::<[Step; 16]>(self.depth())?;
        let steps = |(variable, &top): (u32, &u32)| {
            (0..top).map(|from| Step { variable, from, to: from + 1 }).collect()
        };
        Ok((0..).zip(self.tops()).map(steps).collect())
    }

    /// The function that `automaton` computes, reading the variables in this diagram's order.
    pub fn run(&mut self, automaton: &impl Automaton, budget: &Budget) -> Result<Id> {
        let chain = Circuit::of_automaton(automaton, self.order(), self.tops(), None, budget)?;
        self.add_joins(&chain, budget)
    }

    /// The function of a circuit of joins alone, whose inputs are in order from left to right.
    pub fn of_joins(circuit: &Circuit, tops: Vec<u32>, budget: &Budget) -> Result<(Self, Id)> {
        let mut order: Vec<u32> = circuit.inputs.iter().map(|input| input.component).collect();
        order.dedup();
        let mut diagram = Self::beginning_with(order, tops);
        let root = diagram.add_joins(circuit, budget)?;
        Ok((diagram, root))
    }

    fn add_joins(&mut self, circuit: &Circuit, budget: &Budget) -> Result<Id> {
        let leaves = circuit.values.iter().map(|&value| self.constant(value, budget));
        let leaves = leaves.collect::<Result<_>>()?;
        let mut unfolding =
            Unfolding { diagram: self, circuit, known: FxHashMap::default(), budget };
        unfolding.function(circuit.root, leaves)
    }
}

/// From the last join back, each outcome becomes the function of the components to come.
struct Unfolding<'a> {
    diagram: &'a mut Diagram,
    circuit: &'a Circuit,
    /// The results for the joins that are right operands.
    known: FxHashMap<(u32, Vec<Id>), Id>,
    budget: &'a Budget,
}

impl Unfolding<'_> {
    /// The function that reads a subcircuit, and goes on as `sequels` has it for that outcome.
    fn function(&mut self, mut subcircuit: Subcircuit, mut sequels: Vec<Id>) -> Result<Id> {
        let mut column = Vec::new();
        while let Subcircuit::Join(join) = subcircuit {
            let join = &self.circuit.joins[join as usize];
            let width = self.circuit.outcomes_of(join.left);
            let mut earlier = self.budget.filled(FALSE, width)?;
            for (outcome, function) in earlier.iter_mut().enumerate() {
                let targets = join.table[outcome..].iter().step_by(width);
                column.clear();
                column.extend(targets.map(|&target| sequels[target as usize]));
                self.budget.spend(5 * column.len())?;
                *function = self.of_operand(join.right, &column)?;
            }
            subcircuit = join.left;
            sequels = earlier;
        }
        self.of_operand(subcircuit, &sequels)
    }

    fn of_operand(&mut self, operand: Subcircuit, sequels: &[Id]) -> Result<Id> {
        match operand {
            Subcircuit::Gate(constant) => Ok(sequels[usize::from(constant == TRUE)]),
            Subcircuit::States { first_input, .. } => {
                let component = self.circuit.inputs[first_input as usize].component;
                self.diagram.select(self.diagram.position(component), sequels, self.budget)
            }
            Subcircuit::Join(join) => {
                let key = (join, sequels.to_vec());
                if let Some(&known) = self.known.get(&key) {
                    return Ok(known);
                }
                let function = self.function(operand, sequels.to_vec())?;
                self.budget.remember(&mut self.known, key, function)?;
                Ok(function)
            }
        }
    }
}
