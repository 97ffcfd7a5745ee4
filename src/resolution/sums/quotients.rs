//! Linear quotients in a lexicographic order, proved on the generators' shared tree.
//!
//! Sort the generators into *layers* by their exponent of the first variable `x`, and take `x` out.
//! They are *nested* if those exponents are consecutive, each layer lies in the ideal of the next,
//! and each layer is nested in the other variables. Taken from the highest layer down, they then
//! have linear quotients: the higher layers add just `x` to a generator's colon. So the mapping
//! cones are minimal over any field (Herzog and Takayama, "Resolutions by mapping cones"), and with
//! `B` for the Betti polynomial less its 1,
//!
//! ```text
//! B(I) = sum over e of x^e * (B(layer e) + t * B(layer e - 1)).
//! ```
//!
//! Equal layers are one node. Polymatroidal ideals, such as those of k-out-of-n systems, flows and
//! spanning trees, are nested in any order of the variables, and strongly stable ones in their own.
//! Exponents are replaced by their ranks.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Id, ONE, ZERO};
use crate::base::indices::positions;
use crate::ideal::Monomials;
use crate::ideal::monomial::degree;
use crate::{Budget, Power, Result};

/// The node of the single generator 1.
const UNIT: usize = 0;

/// Nested generators.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Node {
    /// The first variable, by its place in the order.
    variable: u32,
    /// The exponent of the first layer.
    lowest: u32,
    layers: Vec<usize>,
}

struct Tree<'a> {
    /// Each after its layers.
    nodes: Vec<Node>,
    places: FxHashMap<Node, usize>,
    /// Pairs of which the first is known to lie in the ideal of the second.
    inclusions: FxHashSet<[usize; 2]>,
    budget: &'a Budget,
}

/// The Betti polynomial, if the ranked generators are nested. `powers[variable][rank]` is the
/// power that a rank stands for.
pub(super) fn sum(
    generators: &Monomials,
    powers: &[Vec<Power>],
    graph: &mut Graph,
    budget: &Budget,
) -> Result<Option<Id>> {
    let order = strongest_first(generators, powers.len());
    let position = positions(&order);
    let renamed = generators
        .map(budget, |power| Power::new(position[power.variable as usize], power.exponent))?;
    let mut sorted: Vec<&[Power]> = renamed.iter().collect();
    budget.sort_by(&mut sorted, &Ord::cmp)?;
    let unit = Node { variable: u32::MAX, lowest: 0, layers: Vec::new() };
    let mut tree = Tree {
        nodes: vec![unit],
        places: FxHashMap::default(),
        inclusions: FxHashSet::default(),
        budget,
    };
    let Some(root) = budget.with_stack(2 * powers.len(), || tree.nest(&sorted, 0))? else {
        return Ok(None);
    };

    let mut sums = vec![graph.shifted(ONE, 1, &[], budget)?];
    for node in &tree.nodes[1..] {
        let powers = &powers[order[node.variable as usize] as usize];
        let mut total = ZERO;
        let mut below = ZERO;
        for (rank, &layer) in (node.lowest as usize..).zip(&node.layers) {
            let syzygies = graph.shifted(below, 1, &[], budget)?;
            let mut share = graph.sum(syzygies, sums[layer], budget)?;
            if rank > 0 {
                share = graph.shifted(share, 0, &[powers[rank]], budget)?;
            }
            total = graph.sum(share, total, budget)?;
            below = sums[layer];
        }
        sums.push(total);
    }
    graph.sum(sums[root], ONE, budget).map(Some)
}

/// The variables by how much they occur, with the generators of low degree counting first.
fn strongest_first(generators: &Monomials, variables: usize) -> Vec<u32> {
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    struct Strength {
        lowest_degree: Reverse<u64>,
        in_lowest_degree: u64,
        in_all: u64,
    }
    let unseen = Strength { lowest_degree: Reverse(u64::MAX), in_lowest_degree: 0, in_all: 0 };
    let mut strengths = vec![unseen; variables];
    for generator in generators.iter() {
        let degree = Reverse(degree(generator));
        for power in generator {
            let strength = &mut strengths[power.variable as usize];
            if degree > strength.lowest_degree {
                strength.lowest_degree = degree;
                strength.in_lowest_degree = 0;
            }
            if degree == strength.lowest_degree {
                strength.in_lowest_degree += u64::from(power.exponent);
            }
            strength.in_all += u64::from(power.exponent);
        }
    }
    let mut order: Vec<u32> = (0..variables as u32).collect();
    order.sort_by_key(|&variable| Reverse(strengths[variable as usize]));
    order
}

impl Tree<'_> {
    /// The node of sorted generators without the `shared` powers that they all begin with, or
    /// `None` if they are not nested.
    fn nest(&mut self, generators: &[&[Power]], shared: usize) -> Result<Option<usize>> {
        self.budget.spend(100)?;
        // A minimal generator that ends here is alone.
        let Some(&Power { variable, exponent }) = generators[0].get(shared) else {
            return Ok(Some(UNIT));
        };
        let holding = generators.partition_point(|powers| powers[shared].variable == variable);
        let (mut with, without) = generators.split_at(holding);
        let mut node = Node { variable, lowest: exponent, layers: Vec::new() };
        if !without.is_empty() {
            node.lowest = 0;
            let Some(layer) = self.nest(without, shared)? else { return Ok(None) };
            node.layers.push(layer);
        }
        while !with.is_empty() {
            let exponent = node.lowest + node.layers.len() as u32;
            let count = with.partition_point(|powers| powers[shared].exponent == exponent);
            if count == 0 {
                return Ok(None);
            }
            let Some(layer) = self.nest(&with[..count], shared + 1)? else { return Ok(None) };
            if let Some(&below) = node.layers.last()
                && !self.lies_in(below, layer)?
            {
                return Ok(None);
            }
            node.layers.push(layer);
            with = &with[count..];
        }
        if let Some(&place) = self.places.get(&node) {
            return Ok(Some(place));
        }
        self.budget.remember(&mut self.places, node.clone(), self.nodes.len())?;
        self.nodes.push(node);
        Ok(Some(self.nodes.len() - 1))
    }

    /// Whether one node's ideal lies in another's. As layers grow, `x^e * m` is in a nested ideal
    /// just if `m` is in its last layer up to `e`.
    fn lies_in(&mut self, inner: usize, outer: usize) -> Result<bool> {
        if inner == outer || outer == UNIT || self.inclusions.contains(&[inner, outer]) {
            return Ok(true);
        }
        self.budget.spend(60)?;
        let variable = self.nodes[inner].variable.min(self.nodes[outer].variable);
        let inner_node = self.by_variable(inner, variable);
        let outer_node = self.by_variable(outer, variable);
        for (exponent, &layer) in (inner_node.lowest..).zip(&inner_node.layers) {
            let Some(above_lowest) = exponent.checked_sub(outer_node.lowest) else {
                return Ok(false);
            };
            let last = (above_lowest as usize).min(outer_node.layers.len() - 1);
            if !self.lies_in(layer, outer_node.layers[last])? {
                return Ok(false);
            }
        }
        self.inclusions.insert([inner, outer]);
        Ok(true)
    }

    /// A node's layers by its own first variable, or by an earlier one.
    fn by_variable(&self, place: usize, variable: u32) -> Node {
        if self.nodes[place].variable == variable {
            self.nodes[place].clone()
        } else {
            Node { variable, lowest: 0, layers: vec![place] }
        }
    }
}
