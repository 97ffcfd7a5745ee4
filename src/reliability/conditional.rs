//! What a diagram's probability becomes when one component's state is fixed, for all components
//! at once: a pass up and a pass down.

use rustc_hash::FxHashMap;

use super::chance::well_conditioned_gap;
use crate::engine::diagram::{Diagram, Id, Label, TRUE};
use crate::{Budget, Chance, Distribution, Result};

pub(super) struct Conditionals {
    pub unreliability: f64,
    /// By component and state: the unreliability given that state.
    pub given: Vec<Vec<f64>>,
    /// By component and state: the gain in reliability from the state below to this one.
    pub gains: Vec<Vec<f64>>,
}

pub(super) fn mass(component: &Distribution, from: u32, to: u32) -> f64 {
    component.floats()[from as usize..to as usize].iter().sum()
}

/// The chances of the function at each of `heads`, by node.
pub(super) fn chances(
    diagram: &Diagram,
    heads: &[Id],
    components: &[Distribution],
    budget: &Budget,
) -> Result<Vec<Chance<f64>>> {
    let mut chances =
        budget.filled(Chance { reliability: 0.0, unreliability: 1.0 }, diagram.len())?;
    chances[TRUE as usize] = Chance { reliability: 1.0, unreliability: 0.0 };
    for &id in heads.iter().filter(|&&id| id > TRUE) {
        let mut sum = Chance { reliability: 0.0, unreliability: 0.0 };
        for segment in diagram.segments(id) {
            budget.spend(10)?;
            let (weight, child) = (
                mass(&components[diagram.variable(id)], segment.from, segment.to),
                chances[segment.child as usize],
            );
            sum.reliability += weight * child.reliability;
            sum.unreliability += weight * child.unreliability;
        }
        chances[id as usize] = sum;
    }
    Ok(chances)
}

pub(super) fn conditionals(
    diagram: &Diagram,
    root: Id,
    components: &[Distribution],
    budget: &Budget,
) -> Result<Conditionals> {
    let heads = diagram.heads(&[root], budget)?;
    let mut gaps = Gaps {
        diagram,
        components,
        chances: chances(diagram, &heads, components, budget)?,
        known: FxHashMap::default(),
        budget,
    };
    let unreliability = gaps.chances[root as usize].unreliability;
    let position = |id: Id| (diagram.node(id).label.position() as usize).min(components.len());
    // The part of the unreliability that comes by edges that pass a position without asking.
    let mut passing = RangeSums(vec![0.0; 2 * components.len()]);
    passing.add(0, position(root), unreliability);
    let mut given: Vec<Vec<f64>> =
        components.iter().map(|component| vec![0.0; component.floats().len()]).collect();
    let (mut gains, mut reach) = (given.clone(), budget.filled(0.0, diagram.len())?);
    reach[root as usize] = 1.0;
    for &id in heads.iter().rev().filter(|&&id| id > TRUE) {
        let (variable, here, mut below) = (diagram.variable(id), reach[id as usize], None);
        for segment in diagram.segments(id) {
            budget.spend(60)?;
            let onward = here * mass(&components[variable], segment.from, segment.to);
            let fails = gaps.chances[segment.child as usize].unreliability;
            reach[segment.child as usize] += onward;
            passing.add(position(id) + 1, position(segment.child), onward * fails);
            given[variable][segment.from as usize..segment.to as usize]
                .iter_mut()
                .for_each(|sum| *sum += here * fails);
            if let Some(below) = below.replace(segment.child) {
                gains[variable][segment.from as usize] +=
                    here * gaps.between(segment.child, below)?;
            }
        }
    }
    for (position, &variable) in diagram.order().iter().enumerate() {
        given[variable as usize].iter_mut().for_each(|sum| *sum += passing.at(position));
    }
    Ok(Conditionals { unreliability, given, gains })
}

struct Gaps<'a> {
    diagram: &'a Diagram,
    components: &'a [Distribution],
    chances: Vec<Chance<f64>>,
    known: FxHashMap<(Id, Id), f64>,
    budget: &'a Budget,
}

impl Gaps<'_> {
    /// The probability that `outer` holds and `inner`, which implies it, does not. Where
    /// subtraction would lose the digits, it branches until it does not.
    fn between(&mut self, outer: Id, inner: Id) -> Result<f64> {
        let direct = if outer == inner {
            Some(0.0)
        } else {
            well_conditioned_gap(&self.chances[outer as usize], &self.chances[inner as usize])
        };
        if let Some(gap) = direct.or_else(|| self.known.get(&(outer, inner)).copied()) {
            return Ok(gap);
        }
        let position =
            self.diagram.node(outer).label.min(self.diagram.node(inner).label).position();
        let states = self.components[self.diagram.order()[position as usize] as usize].floats();
        let (mut gap, mut rest) = (0.0, (outer, inner));
        for (state, &probability) in (1..).zip(states) {
            self.budget.spend(50)?;
            let [first, second] =
                [rest.0, rest.1].map(|id| self.diagram.split(id, Label::new(position, state)));
            gap += probability * self.between(first.0, second.0)?;
            rest = (first.1, second.1);
        }
        self.budget.remember(&mut self.known, (outer, inner), gap)?;
        Ok(gap)
    }
}

/// Adds to ranges and reads at points. It never subtracts, so an empty sum is exactly 0.
struct RangeSums(Vec<f64>);

impl RangeSums {
    fn add(&mut self, from: usize, to: usize, amount: f64) {
        let (mut from, mut to) = (from + self.0.len() / 2, to + self.0.len() / 2);
        while from < to {
            for (at, is_partial) in [(from, from % 2 == 1), (to - 1, to % 2 == 1)] {
                self.0[at] += if is_partial { amount } else { 0.0 };
            }
            (from, to) = (from.div_ceil(2), to / 2);
        }
    }

    fn at(&self, point: usize) -> f64 {
        std::iter::successors(Some(point + self.0.len() / 2), |&at| (at > 1).then_some(at / 2))
            .map(|at| self.0[at])
            .sum()
    }
}
