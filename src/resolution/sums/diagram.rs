//! The multigraded Betti numbers of an increasing function's ideal, by splitting its diagram.
//!
//! Let `I(a)` be the ideal with its first variable `x` fixed at state `a`. The part of the minimal
//! resolution in which `x` has the exponent 0 resolves `I(0)`, and the part with the exponent
//! `a > 0` resolves `I(a) / I(a - 1)`. Write `B` for the sum of `t^index * multidegree` over a
//! minimal resolution. For a *step* from `J = I(a - 1)` to `K = I(a)`, `B(K / J)` is
//!
//! - `B(K)`, if `J` is 0;
//! - `B(K) + t * B(J)`, if `K` has linear quotients and none of its minimal generators is in `J`,
//!   for then the inclusion induces 0 on Tor. This is a Betti splitting (Francisco, Ha and
//!   Van Tuyl, arXiv:0807.2185);
//! - `m * (1 + t * B(J : m))`, if `m` is the only minimal generator of `K` outside `J`, for then
//!   the quotient is cyclic.
//!
//! An ideal has linear quotients if every `I(a)` has, no two of them share a minimal generator, and
//! the states at which they change are consecutive: take the generators by falling power of `x`.
//! States that the diagram never asks about do not count, since leaving them out keeps the lcm
//! lattice. Each hypothesis is checked at each node, and none depends on the field.

use std::collections::BTreeSet;
use std::ops::Bound::Excluded;

use rustc_hash::FxHashMap;

use super::BettiSum;
use super::graph::{self, Graph, ONE, ZERO};
use crate::engine::diagram::{Diagram, Expansion, FALSE, Id, Label, Segment, TRUE, Zdd};
use crate::{Budget, Result};

/// An ideal whose Betti numbers are known.
#[derive(Clone, Copy)]
struct Resolved {
    sum: graph::Id,
    /// Whether it is proved to have linear quotients.
    is_linear: bool,
}

struct Splitter<'a> {
    /// A copy, which takes the colon ideals too.
    diagram: Diagram,
    /// The states that the diagram asks about.
    labels: BTreeSet<Label>,
    /// Holds the minimal generators of the functions in `generators`.
    family: Zdd,
    generators: FxHashMap<Id, Id>,
    resolved: FxHashMap<Id, Resolved>,
    graph: Graph,
    budget: &'a Budget,
}

impl BettiSum {
    /// The sum `B` for the ideal of `root`, with its generators at index 0, if every step has a
    /// rule.
    pub fn of_diagram(source: &Diagram, root: Id, budget: &Budget) -> Result<Option<Self>> {
        let mut diagram = source.emptied();
        let root = source.copy_into(&mut diagram, &[root], |value| value, budget)?[0];
        // Splitting, finding generators and subtracting them can each go the whole way down.
        let depth = 3 * diagram.depth().min(diagram.order().len() + 2 * diagram.len());
        let constant = |sum| Resolved { sum, is_linear: true };
        let mut splitter = Splitter {
            labels: (0..diagram.len() as Id).map(|id| diagram.node(id).label).collect(),
            family: Zdd::new(&diagram, FALSE, Expansion::Paths, budget)?,
            generators: FxHashMap::from_iter([(FALSE, FALSE), (TRUE, TRUE)]),
            resolved: FxHashMap::from_iter([(FALSE, constant(ZERO)), (TRUE, constant(ONE))]),
            graph: Graph::new(),
            diagram,
            budget,
        };
        let whole = budget.with_stack(depth, || splitter.resolve(root))?;
        Ok(whole.map(|whole| Self { graph: splitter.graph, root: whole.sum }))
    }
}

impl Splitter<'_> {
    fn resolve(&mut self, id: Id) -> Result<Option<Resolved>> {
        self.budget.spend(30)?;
        if let Some(&known) = self.resolved.get(&id) {
            return Ok(Some(known));
        }
        let position = self.diagram.node(id).label.position();
        let segments: Vec<Segment> = self.diagram.segments(id).collect();
        let Some(mut resolved) = self.resolve(segments[0].child)? else { return Ok(None) };
        for pair in segments.windows(2) {
            let label = Label::new(position, pair[1].from);
            if !self.step(label, pair[0].child, pair[1].child, &mut resolved)? {
                return Ok(None);
            }
            let between = (Excluded(Label::new(position, pair[0].from)), Excluded(label));
            if pair[0].child != FALSE && self.labels.range(between).next().is_some() {
                resolved.is_linear = false;
            }
        }
        self.budget.remember(&mut self.resolved, id, resolved)?;
        Ok(Some(resolved))
    }

    /// Adds the terms of the step from `below` to `above`. Returns whether a rule applies.
    fn step(&mut self, label: Label, below: Id, above: Id, so_far: &mut Resolved) -> Result<bool> {
        let old = self.generators(below)?;
        let all = self.generators(above)?;
        let new = self.family.subtract(all, old, self.budget)?;
        let mut monomial = vec![self.family.power(label)];
        let (generated, related) = if new == all {
            let Some(larger) = self.resolve(above)? else { return Ok(false) };
            if below != FALSE && !larger.is_linear {
                return Ok(false);
            }
            so_far.is_linear &= larger.is_linear;
            (larger.sum, below)
        } else {
            let Some(generator) = self.only_member(new)? else { return Ok(false) };
            let Some(colon) = self.colon(below, &generator)? else { return Ok(false) };
            monomial.extend(generator.iter().map(|&label| self.family.power(label)));
            so_far.is_linear = false;
            (ONE, colon)
        };
        let Some(relations) = self.resolve(related)? else { return Ok(false) };
        let syzygies = self.graph.shifted(relations.sum, 1, &[], self.budget)?;
        let quotient = self.graph.sum(generated, syzygies, self.budget)?;
        let terms = self.graph.shifted(quotient, 0, &monomial, self.budget)?;
        so_far.sum = self.graph.sum(terms, so_far.sum, self.budget)?;
        Ok(true)
    }

    /// The node of `family` for the minimal generators of a function.
    fn generators(&mut self, id: Id) -> Result<Id> {
        self.budget.spend(30)?;
        if let Some(&known) = self.generators.get(&id) {
            return Ok(known);
        }
        let position = self.diagram.node(id).label.position();
        let segments: Vec<Segment> = self.diagram.segments(id).collect();
        let mut sum = self.generators(segments[0].child)?;
        for pair in segments.windows(2).rev() {
            let old = self.generators(pair[0].child)?;
            let all = self.generators(pair[1].child)?;
            let new = self.family.subtract(all, old, self.budget)?;
            sum = self.family.join(Label::new(position, pair[1].from), sum, new, self.budget)?;
        }
        self.budget.remember(&mut self.generators, id, sum)?;
        Ok(sum)
    }

    /// The powers of the one monomial at a node of `family`, unless there are several.
    fn only_member(&self, mut id: Id) -> Result<Option<Vec<Label>>> {
        let mut labels = Vec::new();
        while id > TRUE {
            self.budget.spend(30)?;
            let node = self.family.node(id);
            if node.low != FALSE {
                return Ok(None);
            }
            labels.push(node.label);
            id = node.high;
        }
        Ok(Some(labels))
    }

    /// The colon ideal, if it has none of the monomial's variables, as a product in the graph
    /// demands.
    fn colon(&mut self, id: Id, monomial: &[Label]) -> Result<Option<Id>> {
        let highest: Vec<Label> =
            monomial.iter().map(|label| Label::new(label.position(), u32::MAX)).collect();
        let at_monomial = self.restrict(id, monomial, &mut FxHashMap::default())?;
        let at_highest = self.restrict(id, &highest, &mut FxHashMap::default())?;
        Ok((at_monomial == at_highest).then_some(at_monomial))
    }

    /// The function with some variables fixed at the given states, which are in order.
    fn restrict(&mut self, id: Id, fixed: &[Label], memo: &mut FxHashMap<Id, Id>) -> Result<Id> {
        self.budget.spend(30)?;
        let node = self.diagram.node(id);
        let passed = fixed.partition_point(|label| label.position() < node.label.position());
        let Some(&next) = fixed.get(passed) else { return Ok(id) };
        if let Some(&known) = memo.get(&id) {
            return Ok(known);
        }
        let restricted = if next.position() == node.label.position() {
            let child = if next >= node.label { node.high } else { node.low };
            self.restrict(child, fixed, memo)?
        } else {
            let low = self.restrict(node.low, fixed, memo)?;
            let high = self.restrict(node.high, fixed, memo)?;
            self.diagram.branch(node.label, low, high, self.budget)?
        };
        self.budget.remember(memo, id, restricted)?;
        Ok(restricted)
    }
}
