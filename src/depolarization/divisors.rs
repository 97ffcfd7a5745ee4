//! Finds a generator that divides a monomial, in a trie of the generators' powers from the last to
//! the first. The work depends on the powers that match, and not on the size of the ring.

use std::cmp::Ordering;

use crate::{Budget, MonomialIdeal, Power, Result};

/// The work units for one step in the trie.
const STEP_COST: usize = 15;

struct Edge {
    power: Power,
    child: usize,
}

pub(super) struct Divisors {
    /// The edges from each node, by increasing power. The first node is the root. As no generator
    /// divides another, they end just at the leaves.
    nodes: Vec<Vec<Edge>>,
}

impl Divisors {
    pub fn new(ideal: &MonomialIdeal, budget: &Budget) -> Result<Self> {
        let mut generators: Vec<&[Power]> = ideal.generators().collect();
        budget.sort_by(&mut generators, &|a, b| a.iter().rev().cmp(b.iter().rev()))?;
        let mut nodes: Vec<Vec<Edge>> = vec![Vec::new()];
        for generator in generators {
            budget.spend(STEP_COST * generator.len())?;
            budget.reserve(&mut nodes, generator.len())?;
            let mut node = 0;
            for &power in generator.iter().rev() {
                if let Some(edge) = nodes[node].last().filter(|edge| edge.power == power) {
                    node = edge.child;
                    continue;
                }
                let child = nodes.len();
                nodes[node].push(Edge { power, child });
                nodes.push(Vec::new());
                node = child;
            }
        }
        Ok(Self { nodes })
    }

    /// The least power with which a generator that divides `monomial` ends.
    pub fn earliest_end(&self, monomial: &[Power], budget: &Budget) -> Result<Option<Power>> {
        let mut end = None;
        // For each node on the way, the edges and the powers that have yet to be matched.
        let mut pending = vec![(&self.nodes[0][..], monomial)];
        while let Some((edges, powers)) = pending.pop() {
            let (Some(edge), Some(power)) = (edges.first(), powers.first()) else { continue };
            budget.spend(STEP_COST)?;
            match edge.power.variable.cmp(&power.variable) {
                Ordering::Less => {
                    let skipped = edges.partition_point(|it| it.power.variable < power.variable);
                    pending.push((&edges[skipped..], powers));
                }
                Ordering::Greater => {
                    let skipped = powers.partition_point(|it| it.variable < edge.power.variable);
                    pending.push((edges, &powers[skipped..]));
                }
                Ordering::Equal if edge.power.exponent > power.exponent => {
                    pending.push((edges, &powers[1..]));
                }
                Ordering::Equal => {
                    if pending.is_empty() {
                        end = Some(edge.power);
                    }
                    if self.nodes[edge.child].is_empty() {
                        return Ok(end);
                    }
                    pending.push((&edges[1..], powers));
                    pending.push((&self.nodes[edge.child], monomial));
                }
            }
        }
        Ok(None)
    }
}
