//! Irreducible components by adding one generator at a time, depth first. For few variables with
//! many exponents: dense and generic ideals.
//!
//! A node is a component `b` of the ideal of the first generators, up to the first one `g` that
//! `b` does not contain. A generator is a *witness* of the power `x^a` in `b` if its exponent of
//! `x` is exactly `a`, and no other power of `b` divides it. An irreducible ideal that contains the
//! generators is a component just when each of its powers has a witness. So the children of `b`
//! are `b + (x^a)`, for those powers `x^a` of `g` that leave every other power a witness before
//! `g`. A child determines its parent, by raising that power as far as the earlier generators
//! allow. Hence no component is found twice, and none has to be kept.
//!
//! The generators are in lexicographic order. For a generic ideal, the child in the first variable
//! then exists and contains all later generators, so the tree is about as large as the result.
//!
//! This is the algorithm of Kavvadias and Stavropoulos for transversals (An efficient algorithm
//! for the transversal hypergraph generation, 2005), with exponents.

use super::search::{Search, Stack};
use super::witness::{Witness, by_variable, filter_into};
use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

/// The units for making or visiting a node, apart from its lists.
const NODE_WORK: usize = 30;

/// The generators as a matrix of exponents, stored both ways.
pub(super) struct Incremental {
    variables: usize,
    generators: usize,
    rows: Vec<u32>,
    columns: Vec<u32>,
}

#[derive(Default)]
pub(super) struct Node {
    /// The generators that the component does not contain, in order.
    uncovered: Vec<u32>,
    /// Those among all generators, earlier or later. They also tell the component's powers.
    witnesses: Vec<Witness>,
}

impl Node {
    pub fn is_leaf(&self) -> bool {
        self.uncovered.is_empty()
    }
}

#[derive(Default)]
pub(super) struct Scratch {
    /// For each variable, the highest exponent that would leave some other power no witness.
    floors: Vec<u32>,
    /// For each variable, its least exponent among the witnesses of one power.
    least: Vec<u32>,
    powers: Vec<Power>,
}

impl Incremental {
    pub fn new(monomials: &Monomials, variables: usize, budget: &Budget) -> Result<Self> {
        let generators = monomials.len();
        let mut sorted: Vec<&[Power]> = monomials.iter().collect();
        let key = |power: &Power| (std::cmp::Reverse(power.variable), power.exponent);
        budget.sort_by(&mut sorted, &|a, b| a.iter().map(key).cmp(b.iter().map(key)))?;
        let mut rows = budget.filled(0, generators * variables)?;
        let mut columns = budget.filled(0, generators * variables)?;
        for (index, generator) in sorted.into_iter().enumerate() {
            budget.spend(variables + 2 * generator.len())?;
            for power in generator {
                let variable = power.variable as usize;
                rows[index * variables + variable] = power.exponent;
                columns[variable * generators + index] = power.exponent;
            }
        }
        Ok(Self { variables, generators, rows, columns })
    }

    pub fn generator_count(&self) -> usize {
        self.generators
    }

    /// A generator's exponents.
    #[inline]
    pub fn row(&self, generator: u32) -> &[u32] {
        &self.rows[generator as usize * self.variables..][..self.variables]
    }

    /// A variable's exponent in each generator.
    #[inline]
    pub fn column(&self, variable: u32) -> &[u32] {
        &self.columns[variable as usize * self.generators..][..self.generators]
    }

    /// Replaces `powers` by those of the node's component.
    pub fn component(&self, node: &Node, powers: &mut Vec<Power>) {
        powers.clear();
        for group in by_variable(&node.witnesses) {
            let Witness { generator, variable } = group[0];
            powers.push(Power::new(variable, self.row(generator)[variable as usize]));
        }
    }

    /// The powers that lead to the children of a node that is no leaf.
    pub fn branches<'a>(
        &self,
        node: &Node,
        scratch: &'a mut Scratch,
        budget: &Budget,
    ) -> Result<&'a [Power]> {
        budget.spend(NODE_WORK + node.witnesses.len() * (4 + self.variables / 2))?;
        let Scratch { floors, least, powers } = scratch;
        let next = node.uncovered[0];
        floors.clear();
        floors.resize(self.variables, 0);
        for group in by_variable(&node.witnesses) {
            least.clear();
            least.extend_from_slice(self.row(group[0].generator));
            for witness in group[1..].iter().take_while(|witness| witness.generator < next) {
                for (least, &exponent) in least.iter_mut().zip(self.row(witness.generator)) {
                    *least = exponent.min(*least);
                }
            }
            // A power that is replaced needs its witnesses no longer.
            let own = group[0].variable as usize;
            let own_floor = floors[own];
            for (floor, &least) in floors.iter_mut().zip(least.iter()) {
                *floor = least.max(*floor);
            }
            floors[own] = own_floor;
        }
        powers.clear();
        for (variable, (&exponent, &floor)) in (0..).zip(self.row(next).iter().zip(floors.iter())) {
            if exponent > floor {
                powers.push(Power::new(variable, exponent));
            }
        }
        Ok(powers)
    }

    /// Makes `child` the node that adds one of the [`branches`](Self::branches).
    pub fn descend(
        &self,
        node: &Node,
        power: Power,
        child: &mut Node,
        budget: &Budget,
    ) -> Result<()> {
        budget.spend(NODE_WORK + 2 * (node.witnesses.len() + node.uncovered.len()))?;
        let column = self.column(power.variable);
        let escapes = |generator: u32| column[generator as usize] < power.exponent;
        filter_into(&mut child.uncovered, &node.uncovered, escapes);
        filter_into(&mut child.witnesses, &node.witnesses, |witness| escapes(witness.generator));
        for &generator in &node.uncovered {
            if column[generator as usize] == power.exponent {
                child.witnesses.push(Witness { generator, variable: power.variable });
            }
        }
        Ok(())
    }
}

impl Search for Incremental {
    type Node = Node;
    type Scratch = Scratch;

    fn root(&self) -> Node {
        Node { uncovered: (0..self.generators as u32).collect(), witnesses: Vec::new() }
    }

    fn promise(node: &Node) -> usize {
        1 + node.uncovered.len()
    }

    fn expand(
        &self,
        node: &Node,
        scratch: &mut Scratch,
        children: &mut Stack<Node>,
        found: &mut impl FnMut(&[Power]) -> Result<()>,
        budget: &Budget,
    ) -> Result<()> {
        if node.is_leaf() {
            budget.spend(NODE_WORK + 2 * node.witnesses.len())?;
            self.component(node, &mut scratch.powers);
            return found(&scratch.powers);
        }
        for &power in self.branches(node, scratch, budget)? {
            self.descend(node, power, children.push(), budget)?;
        }
        Ok(())
    }
}
