//! The cofactors of the cuts for all steps in one pass down the diagram: the subset construction.
//!
//! Given the states of the components before some position, take the nodes to which those states,
//! or higher ones, lead. A step at that position has the cofactor of a cut just if the later
//! components lie in its closure at one of these nodes. The distribution of that *subset* is the
//! same for all steps, so a narrow diagram takes linear time. A wide one can have far too many
//! subsets.
//!
//! Subsets are sorted lists that share their tails. The nodes nearest to failure come first, as a
//! subset tends to hold every node that is better than one of its own. Then it costs one new cell.

use std::cmp::Reverse;

use super::closure::{Closure, STATE_COST};
use crate::base::numbering::Numbering;
use crate::engine::Bdd;
use crate::engine::diagram::{Diagram, Id, Segment, TRUE};
use crate::{Budget, Distribution, Result};

/// The work units for making or reading one cell.
const CELL_COST: usize = 40;

/// A subset, by the number of its first cell.
type List = u32;
const EMPTY: List = 0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Cell {
    head: Id,
    tail: List,
}

/// The subsets at one position. A cell comes after its tail.
struct Subsets<'a> {
    cells: Numbering<Cell>,
    /// The probability of each. That of a list which is only a tail or a leftover is `None`.
    masses: Vec<Option<f64>>,
    /// For each node, how near it is to failure.
    nearness: &'a [i64],
}

/// For each state of each component, the probability of the cofactor of a cut.
pub(super) fn cofactors(
    function: &Bdd,
    components: &[Distribution],
    budget: &Budget,
) -> Result<Vec<Vec<f64>>> {
    let Bdd { diagram, root } = function;
    let nearness = nearness_to_failure(diagram, budget)?;
    let mut closure = Closure::new(diagram, components, budget)?;
    let mut subsets = Subsets::new(&nearness, 0, budget)?;
    let start = subsets.insert(*root, EMPTY, budget)?;
    subsets.add_mass(start, 1.0);
    let mut cofactors = super::zeros(components);
    for (position, &component) in (0..).zip(diagram.order()) {
        let used = subsets.in_use();
        let mut next = Subsets::new(&nearness, used.len(), budget)?;
        // What each list leads to in the states from the present one up.
        let mut images = budget.filled(EMPTY, subsets.cells.keys().len())?;
        // For each list, the function that no cut's cofactor occurs.
        let mut no_cuts = budget.filled(TRUE, images.len())?;
        let chances = components[component as usize].floats();
        for state in (0..chances.len() as u32).rev() {
            let mut cofactor = 0.0;
            for &list in &used {
                budget.spend(CELL_COST + STATE_COST * chances.len())?;
                let Cell { head, tail } = subsets.cells.keys()[list];
                let mut image = images[tail as usize];
                let mut no_cut = no_cuts[tail as usize];
                if diagram.node(head).label.position() == position {
                    let mut below = None;
                    for Segment { from, to, child } in diagram.segments(head) {
                        if to > state {
                            image = next.insert(child, image, budget)?;
                        }
                        if let Some(below) = below.replace(child).filter(|_| from == state) {
                            let gap = closure.for_gap(child, below, budget)?;
                            no_cut = closure.diagram.and(no_cut, gap, budget)?;
                        }
                    }
                } else {
                    image = next.insert(head, image, budget)?;
                }
                images[list] = image;
                no_cuts[list] = no_cut;
                if let Some(mass) = subsets.masses[list] {
                    next.add_mass(image, mass * chances[state as usize]);
                    cofactor += mass * closure.unreliability(no_cut, budget)?;
                }
            }
            cofactors[component as usize][state as usize] = cofactor;
        }
        subsets = next;
    }
    Ok(cofactors)
}

/// For each node, the length of its path through the best states, less that through the worst.
fn nearness_to_failure(diagram: &Diagram, budget: &Budget) -> Result<Vec<i64>> {
    let mut lengths = budget.filled([0i64; 2], diagram.len())?;
    for id in 0..diagram.len() {
        let node = diagram.node(id as Id);
        if node.value().is_none() {
            lengths[id] = [lengths[node.low as usize][0] + 1, lengths[node.high as usize][1] + 1];
        }
    }
    Ok(lengths.into_iter().map(|[worst, best]| best - worst).collect())
}

impl<'a> Subsets<'a> {
    fn new(nearness: &'a [i64], expected: usize, budget: &Budget) -> Result<Self> {
        let mut cells = Numbering::expecting(expected, budget)?;
        cells.number(Cell { head: TRUE, tail: EMPTY }, budget)?;
        Ok(Self { cells, masses: Vec::new(), nearness })
    }

    /// The list with one more node. Constants are left out, as no step decides there.
    fn insert(&mut self, id: Id, mut list: List, budget: &Budget) -> Result<List> {
        if id <= TRUE {
            return Ok(list);
        }
        let rank = |id: Id| (Reverse(self.nearness[id as usize]), id);
        let whole = list;
        let mut before = Vec::new();
        while list != EMPTY {
            let Cell { head, tail } = self.cells.keys()[list as usize];
            if head == id {
                return budget.spend(before.len()).map(|()| whole);
            } else if rank(head) > rank(id) {
                break;
            }
            before.push(head);
            list = tail;
        }
        for head in before.into_iter().chain([id]).rev() {
            budget.spend(CELL_COST)?;
            list = self.cells.number(Cell { head, tail: list }, budget)?;
        }
        Ok(list)
    }

    fn add_mass(&mut self, list: List, mass: f64) {
        self.masses.resize(self.cells.keys().len(), None);
        *self.masses[list as usize].get_or_insert(0.0) += mass;
    }

    /// The lists that can occur and their tails, in increasing order and without the empty one.
    fn in_use(&self) -> Vec<usize> {
        let mut is_used: Vec<bool> = self.masses.iter().map(Option::is_some).collect();
        for list in (1..is_used.len()).rev() {
            is_used[self.cells.keys()[list].tail as usize] |= is_used[list];
        }
        (1..is_used.len()).filter(|&list| is_used[list]).collect()
    }
}
