//! Rudell's sifting, for a function of two-state variables: each variable in turn is moved
//! through the order by swaps of neighbours, and left where the diagram is smallest.
//!
//! A swap rewrites in place only those nodes of the upper variable that have a child of the lower
//! one. The invariant: each index stands for the same function before and after, so no parent has
//! to change. References are counted, so the size is exact after every swap.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{Diagram, FALSE, Id, Label, TRUE};
use crate::{Budget, Result};

/// A variable stops moving in one direction when the diagram has grown by a fifth, and the
/// rounds stop when one has gained less than that.
const MAX_GROWTH: Ratio = Ratio { after: 6, before: 5 };

struct Ratio {
    after: usize,
    before: usize,
}

/// The size of the diagram with the moving variable at one position. Smaller sorts first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Trial {
    size: usize,
    position: usize,
}

#[derive(Clone, Copy, Default)]
struct Node {
    variable: u32,
    children: [Id; 2],
    references: u32,
}

/// A diagram whose nodes keep their indices when the order changes.
struct Sifter<'a> {
    nodes: Vec<Node>,
    free: Vec<Id>,
    /// For each variable, its nodes by their children.
    tables: Vec<FxHashMap<[Id; 2], Id>>,
    order: Vec<u32>,
    budget: &'a Budget,
}

impl Diagram {
    /// The function at `root` in a better order. Every variable has two states.
    pub fn sifted(&self, root: Id, budget: &Budget) -> Result<(Self, Id)> {
        let leaf = Node { variable: u32::MAX, ..Node::default() };
        let tables = vec![FxHashMap::default(); self.order.len()];
        let mut sifter = Sifter {
            nodes: vec![leaf; 2],
            free: Vec::new(),
            tables,
            order: self.order.clone(),
            budget,
        };
        let mut copies = budget.filled(FALSE, self.len())?;
        copies[TRUE as usize] = TRUE;
        for id in self.heads(&[root], budget)?.into_iter().filter(|&id| id > TRUE) {
            let node = self.node(id);
            let children = [copies[node.low as usize], copies[node.high as usize]];
            copies[id as usize] = sifter.node(self.variable(id) as u32, children)?;
        }
        sifter.nodes[copies[root as usize] as usize].references += 1;

        let mut before = usize::MAX;
        while sifter.size() < before / MAX_GROWTH.after * MAX_GROWTH.before {
            before = sifter.size();
            let mut widest_first = self.order.clone();
            widest_first
                .sort_by_key(|&variable| std::cmp::Reverse(sifter.tables[variable as usize].len()));
            for variable in widest_first {
                sifter.sift(variable)?;
            }
        }

        let mut sifted = Self::new(sifter.order.clone(), self.tops.clone());
        let mut images = budget.filled(FALSE, sifter.nodes.len())?;
        images[TRUE as usize] = TRUE;
        for (position, &variable) in sifter.order.iter().enumerate().rev() {
            for (&[low, high], &id) in &sifter.tables[variable as usize] {
                let label = Label::new(position as u32, 1);
                images[id as usize] =
                    sifted.branch(label, images[low as usize], images[high as usize], budget)?;
            }
        }
        Ok((sifted, images[copies[root as usize] as usize]))
    }
}

impl Sifter<'_> {
    fn size(&self) -> usize {
        self.nodes.len() - self.free.len()
    }

    fn sift(&mut self, variable: u32) -> Result<()> {
        let mut position = self.order.iter().position(|&other| other == variable).unwrap_or(0);
        let start = position;
        let last = self.order.len() - 1;
        let mut best = Trial { size: self.size(), position };
        let nearer_end_first = if 2 * start > last { [last, 0] } else { [0, last] };
        for end in nearer_end_first {
            while position != end {
                // The way back from the first end is never given up, as it leads to untried places.
                let is_retracing = position != start && (position < start) != (end < start);
                let has_grown = self.size() * MAX_GROWTH.before > best.size * MAX_GROWTH.after;
                if has_grown && !is_retracing {
                    break;
                }
                position = self.step(position, end)?;
                best = best.min(Trial { size: self.size(), position });
            }
        }
        while position != best.position {
            position = self.step(position, best.position)?;
        }
        Ok(())
    }

    /// Moves the variable at `position` one place towards `target`.
    fn step(&mut self, position: usize, target: usize) -> Result<usize> {
        let next = if target > position { position + 1 } else { position - 1 };
        self.swap(position.min(next))?;
        Ok(next)
    }

    /// Exchanges the variable at `position` with the next.
    fn swap(&mut self, position: usize) -> Result<()> {
        let upper = self.order[position];
        let lower = self.order[position + 1];
        self.order.swap(position, position + 1);
        self.budget.spend(50 + 10 * self.tables[upper as usize].len())?;
        let asks_lower = |child: &Id| self.nodes[*child as usize].variable == lower;
        let affected: Vec<_> = self.tables[upper as usize]
            .extract_if(|children, _| children.iter().any(asks_lower))
            .collect();
        for (old, id) in affected {
            // `halves[u][l]` is the function with the upper variable in state `u` and the lower in
            // `l`.
            let halves = old.map(|child| {
                let node = self.nodes[child as usize];
                if node.variable == lower { node.children } else { [child; 2] }
            });
            let low = self.node(upper, [halves[0][0], halves[1][0]])?;
            let high = self.node(upper, [halves[0][1], halves[1][1]])?;
            let children = [low, high];
            for child in children {
                self.nodes[child as usize].references += 1;
            }
            self.nodes[id as usize] = Node { variable: lower, children, ..self.nodes[id as usize] };
            self.tables[lower as usize].insert(children, id);
            for child in old {
                self.release(child);
            }
        }
        let table = &mut self.tables[upper as usize];
        table.shrink_to(4 * table.len());
        Ok(())
    }

    fn node(&mut self, variable: u32, children: [Id; 2]) -> Result<Id> {
        self.budget.spend(60)?;
        self.budget.reserve(&mut self.nodes, 1)?;
        if children[0] == children[1] {
            return Ok(children[0]);
        }
        let slot = match self.tables[variable as usize].entry(children) {
            Entry::Occupied(known) => return Ok(*known.get()),
            Entry::Vacant(slot) => slot,
        };
        for child in children {
            self.nodes[child as usize].references += 1;
        }
        let id = self.free.pop().unwrap_or_else(|| {
            self.nodes.push(Node::default());
            self.nodes.len() as Id - 1
        });
        self.nodes[id as usize] = Node { variable, children, references: 0 };
        slot.insert(id);
        Ok(id)
    }

    /// A swap keeps every grandchild in use, so a release never goes deeper than one node.
    fn release(&mut self, id: Id) {
        self.nodes[id as usize].references -= 1;
        let node = self.nodes[id as usize];
        if node.references == 0 && id > TRUE {
            self.tables[node.variable as usize].remove(&node.children);
            for child in node.children {
                self.nodes[child as usize].references -= 1;
            }
            self.free.push(id);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{all_states, any_ideal, for_seeds};

    #[test]
    fn sifting_keeps_the_function_and_never_enlarges_it() {
        for_seeds(100, |rng| {
            let ideal = any_ideal(rng, 9, 12, 1);
            let budget = Budget::default();
            let tops = vec![1; ideal.variables().len()];
            let mut diagram = Diagram::new((0..tops.len() as u32).collect(), tops.clone());
            let root = diagram.add_ideal(ideal.monomials(), &budget).unwrap();
            let (sifted, image) = diagram.sifted(root, &budget).unwrap();
            for states in all_states(&tops) {
                assert_eq!(sifted.value_at(image, &states), u64::from(ideal.contains(&states)));
            }
            let before = diagram.heads(&[root], &budget).unwrap().len();
            let after = sifted.heads(&[image], &budget).unwrap().len();
            assert!(after <= before);
        });
    }
}
