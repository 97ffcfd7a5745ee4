//! The function that the other components are above every state at which a step decides.

use rustc_hash::FxHashMap;

use crate::engine::diagram::{Diagram, FALSE, Id, Label, TRUE};
use crate::{Budget, Distribution, Result};

/// The work units for going through one state of a node.
pub(super) const STATE_COST: usize = 5;

#[derive(Clone, Copy)]
pub(super) struct Roots {
    /// The function whose cuts are meant.
    pub increasing: Id,
    /// The system, where that is not coherent, so that a cut need not make it fail.
    pub system: Option<Id>,
}

pub(super) struct Closure<'a> {
    pub diagram: Diagram,
    components: &'a [Distribution],
    known: FxHashMap<(Id, Id), Id>,
    /// The results of `above_step` for the present step.
    above: FxHashMap<Id, Id>,
    /// The probability that each of the first nodes fails.
    fails: Vec<f64>,
}

impl<'a> Closure<'a> {
    pub fn new(diagram: &Diagram, components: &'a [Distribution], budget: &Budget) -> Result<Self> {
        budget.require::<[Label; 8]>(diagram.len())?;
        Ok(Self {
            diagram: diagram.clone(),
            components,
            known: FxHashMap::default(),
            above: FxHashMap::default(),
            fails: Vec::new(),
        })
    }

    /// The probability of the cofactor of a cut, for one step.
    pub fn cofactor(&mut self, roots: Roots, step: Label, budget: &Budget) -> Result<f64> {
        self.above.clear();
        let no_cut = self.above_step(roots.increasing, step, budget)?;
        let Some(system) = roots.system else { return self.unreliability(no_cut, budget) };
        // The system must fail too, given that the step's component does.
        let step_is_taken = self.diagram.branch(step, FALSE, TRUE, budget)?;
        let works = self.diagram.or(system, step_is_taken, budget)?;
        let no_failure_by_cut = self.diagram.or(works, no_cut, budget)?;
        let joint = self.unreliability(no_failure_by_cut, budget)?;
        Ok(if joint == 0.0 { 0.0 } else { joint / self.unreliability(step_is_taken, budget)? })
    }

    /// Closures share most of their nodes, and each node is evaluated once.
    pub fn unreliability(&mut self, root: Id, budget: &Budget) -> Result<f64> {
        for id in self.fails.len() as Id..=root {
            let mut fails = 0.0;
            if let Some(value) = self.diagram.node(id).value() {
                fails = f64::from(value == 0);
            } else {
                let states = self.components[self.diagram.variable(id)].floats();
                budget.spend(STATE_COST * states.len())?;
                for segment in self.diagram.segments(id) {
                    let mass: f64 = states[segment.from as usize..segment.to as usize].iter().sum();
                    fails += mass * self.fails[segment.child as usize];
                }
            }
            budget.reserve(&mut self.fails, 1)?;
            self.fails.push(fails);
        }
        Ok(self.fails[root as usize])
    }

    fn above_step(&mut self, id: Id, step: Label, budget: &Budget) -> Result<Id> {
        let node = self.diagram.node(id);
        budget.spend(30)?;
        if node.label == step {
            return self.for_gap(self.diagram.split(node.high, step).0, node.low, budget);
        } else if node.label > step {
            return Ok(TRUE);
        } else if node.label.position() == step.position() {
            return self.above_step(node.high, step, budget);
        } else if let Some(&known) = self.above.get(&id) {
            return Ok(known);
        }
        let low = self.above_step(node.low, step, budget)?;
        let high = self.above_step(node.high, step, budget)?;
        let result = self.close(node.label, low, high, budget)?;
        budget.remember(&mut self.above, id, result).map(|()| result)
    }

    /// For the states at which `outer` holds and `inner` does not.
    pub fn for_gap(&mut self, outer: Id, inner: Id, budget: &Budget) -> Result<Id> {
        budget.spend(50)?;
        if outer == inner || outer == TRUE {
            return Ok(if outer == inner { TRUE } else { inner });
        } else if let Some(&known) = self.known.get(&(outer, inner)) {
            return Ok(known);
        }
        let label = self.diagram.node(outer).label.min(self.diagram.node(inner).label);
        let (outer_low, outer_high) = self.diagram.split(outer, label);
        let (inner_low, inner_high) = self.diagram.split(inner, label);
        let low = self.for_gap(outer_low, inner_low, budget)?;
        let high = self.for_gap(outer_high, inner_high, budget)?;
        let result = self.close(label, low, high, budget)?;
        budget.remember(&mut self.known, (outer, inner), result).map(|()| result)
    }

    /// What is ruled out for the higher states is ruled out for the lower ones too.
    fn close(&mut self, label: Label, low: Id, high: Id, budget: &Budget) -> Result<Id> {
        let low = self.diagram.and(low, self.diagram.split(high, label).0, budget)?;
        self.diagram.branch(label, low, high, budget)
    }
}
