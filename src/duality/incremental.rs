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

use multiversion::multiversion;

use super::search::{Search, Stack};
use super::witness::{Witness, by_variable, filter_into};
use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

/// The units for making or visiting a node, apart from its lists.
const NODE_WORK: usize = 30;

/// The exponents that fit a vector register. A row is padded with zeros to whole blocks.
const BLOCK: usize = 8;
type Block = [u32; BLOCK];

/// The generators as a matrix of exponents, stored both ways.
pub(super) struct Incremental {
    variables: usize,
    generators: usize,
    blocks_per_row: usize,
    rows: Vec<Block>,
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
    floors: Vec<Block>,
    powers: Vec<Power>,
}

impl Incremental {
    pub fn new(monomials: &Monomials, variables: usize, budget: &Budget) -> Result<Self> {
        let generators = monomials.len();
        let mut sorted: Vec<&[Power]> = monomials.iter().collect();
        let key = |power: &Power| (std::cmp::Reverse(power.variable), power.exponent);
        budget.sort_by(&mut sorted, &|a, b| a.iter().map(key).cmp(b.iter().map(key)))?;
        let blocks_per_row = variables.div_ceil(BLOCK);
        let mut rows = budget.filled([0; BLOCK], generators * blocks_per_row)?;
        let mut columns = budget.filled(0, generators * variables)?;
        for (index, generator) in sorted.into_iter().enumerate() {
            budget.spend(variables + 2 * generator.len())?;
            for power in generator {
                let variable = power.variable as usize;
                rows[index * blocks_per_row + variable / BLOCK][variable % BLOCK] = power.exponent;
                columns[variable * generators + index] = power.exponent;
            }
        }
        Ok(Self { variables, generators, blocks_per_row, rows, columns })
    }

    pub fn generator_count(&self) -> usize {
        self.generators
    }

    /// A generator's exponents.
    #[inline]
    pub fn row(&self, generator: u32) -> &[u32] {
        &self.rows[generator as usize * self.blocks_per_row..].as_flattened()[..self.variables]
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
        let Scratch { floors, powers } = scratch;
        let next = node.uncovered[0];
        floors.resize(self.blocks_per_row, [0; BLOCK]);
        find_floors(&self.rows, &node.witnesses, next, floors);
        powers.clear();
        let floors = floors.as_flattened();
        for (variable, (&exponent, &floor)) in (0..).zip(self.row(next).iter().zip(floors)) {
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
        let column = self.column(power.variable);
        let mut affected = &node.uncovered[..];
        if power.variable == 0 {
            // They are sorted by this variable, and the power properly divides all but the first.
            let ties = affected.partition_point(|&it| column[it as usize] <= power.exponent);
            affected = &affected[..ties];
        }
        budget.spend(NODE_WORK + 2 * (node.witnesses.len() + affected.len()))?;
        let escapes = |generator: u32| column[generator as usize] < power.exponent;
        filter_into(&mut child.uncovered, affected, escapes);
        filter_into(&mut child.witnesses, &node.witnesses, |witness| escapes(witness.generator));
        for &generator in affected {
            if column[generator as usize] == power.exponent {
                child.witnesses.push(Witness { generator, variable: power.variable });
            }
        }
        Ok(())
    }
}

/// A variable's floor is the highest, over the other powers, of its least exponent among their
/// witnesses before `next`.
#[multiversion(targets("x86_64+avx2"))]
fn find_floors(rows: &[Block], witnesses: &[Witness], next: u32, floors: &mut [Block]) {
    let blocks_per_row = floors.len();
    for (block, floors) in floors.iter_mut().enumerate() {
        let exponents =
            |witness: &Witness| rows[witness.generator as usize * blocks_per_row + block];
        let variables: Block = std::array::from_fn(|lane| (block * BLOCK + lane) as u32);
        let mut highest = [0; BLOCK];
        for group in by_variable(witnesses) {
            let mut least = exponents(&group[0]);
            for witness in group[1..].iter().take_while(|witness| witness.generator < next) {
                let other = exponents(witness);
                least = std::array::from_fn(|lane| least[lane].min(other[lane]));
            }
            // A power that is replaced needs its witnesses no longer.
            let needed =
                |lane: usize| if variables[lane] == group[0].variable { 0 } else { least[lane] };
            highest = std::array::from_fn(|lane| highest[lane].max(needed(lane)));
        }
        *floors = highest;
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
