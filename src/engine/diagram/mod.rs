//! Ordered decision diagrams of functions of multi-state variables.
//!
//! A node asks whether one variable has reached a state. Its low child serves the states below,
//! and never asks about that variable; its high child may ask about a higher state of it. So a
//! many-way branch is a linked list of nodes, and states that make no difference cost nothing.
//! The first node of such a list is its *head*, and a variable's *top* is its highest state.
//!
//! The invariant, which [`Diagram::branch`] keeps: labels increase along every path, the function
//! changes at each node's state, and no two nodes are equal. So two functions are equal exactly
//! when their indices are. The operations are Bryant's "apply" for binary decision diagrams: split
//! both operands at the earliest label, recur on the halves, and cache the result.

mod cheapest;
mod generators;
mod implicants;
pub(crate) mod order;
mod rounding;
mod sifting;
mod table;
mod zdd;

use rustc_hash::FxHashMap;

use crate::base::indices::positions;
use crate::{Budget, Result};

pub(crate) use rounding::{Direction, Rounding};
use table::NodeTable;
pub(crate) use table::{FALSE, Id, Label, Node, TRUE};
pub(crate) use zdd::{Expansion, Zdd};

/// Functions that share nodes and one order of the variables.
#[derive(Clone)]
pub(crate) struct Diagram {
    table: NodeTable,
    /// The variable at each position.
    order: Vec<u32>,
    positions: Vec<u32>,
    /// The highest state of each variable.
    tops: Vec<u32>,
}

/// The states `from..to` of a variable, and the function that holds for them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Segment {
    pub from: u32,
    pub to: u32,
    pub child: Id,
}

// The numbers of operations in the table's cache.
const OR: u32 = 1;
const AND: u32 = 2;
const NOT: u32 = 3;

impl Diagram {
    pub fn new(order: Vec<u32>, tops: Vec<u32>) -> Self {
        Self { table: NodeTable::default(), positions: positions(&order), order, tops }
    }

    /// The same variables and order, with no functions.
    pub fn emptied(&self) -> Self {
        Self::new(self.order.clone(), self.tops.clone())
    }

    pub fn len(&self) -> usize {
        self.table.len()
    }

    pub fn order(&self) -> &[u32] {
        &self.order
    }

    pub fn tops(&self) -> &[u32] {
        &self.tops
    }

    pub fn position(&self, variable: u32) -> u32 {
        self.positions[variable as usize]
    }

    /// How deep an operation on these functions can recurse.
    pub fn depth(&self) -> usize {
        self.tops.iter().map(|&top| top as usize + 1).sum()
    }

    pub fn node(&self, id: Id) -> Node {
        self.table.node(id)
    }

    /// The variable that a function other than a constant asks about first.
    pub fn variable(&self, id: Id) -> usize {
        self.order[self.node(id).label.position() as usize] as usize
    }

    pub fn constant(&mut self, value: u64, budget: &Budget) -> Result<Id> {
        self.table.leaf(value, budget)
    }

    /// The function that is `low` below the state of `label`, and `high` from there on.
    #[inline]
    pub fn branch(&mut self, label: Label, low: Id, high: Id, budget: &Budget) -> Result<Id> {
        if low == high {
            return Ok(high);
        }
        // If `high` already equals `low` just below this state, the node would make no difference.
        let (high_below, _) = self.split(high, label);
        if high_below == low {
            return Ok(high);
        }
        self.table.intern(Node { label, low, high }, budget)
    }

    /// The function that is `children[s]` when the variable at `position` is in state `s`.
    pub fn select(&mut self, position: u32, children: &[Id], budget: &Budget) -> Result<Id> {
        let last = children.len() - 1;
        let mut high = children[last];
        for state in (0..last).rev() {
            high =
                self.branch(Label::new(position, state as u32 + 1), children[state], high, budget)?;
        }
        Ok(high)
    }

    /// The function `id` below the state of `label`, and from there on. It has no earlier label.
    #[inline]
    pub fn split(&self, id: Id, label: Label) -> (Id, Id) {
        let node = self.node(id);
        if node.label == label {
            (node.low, node.high)
        } else if node.label.position() == label.position() {
            (node.low, id)
        } else {
            (id, id)
        }
    }

    /// The many-way branch that starts at `id`, which is no constant.
    pub fn segments(&self, id: Id) -> impl Iterator<Item = Segment> {
        let position = self.node(id).label.position();
        let end = self.tops[self.variable(id)].saturating_add(1);
        let mut next = Some((0, id));
        std::iter::from_fn(move || {
            let (from, id) = next?;
            let node = self.node(id);
            if node.label.position() == position {
                let to = node.label.state();
                next = Some((to, node.high));
                Some(Segment { from, to, child: node.low })
            } else {
                next = None;
                Some(Segment { from, to: end, child: id })
            }
        })
    }

    /// The leaves and the starts of many-way branches that `roots` reach, children first.
    pub fn heads(&self, roots: &[Id], budget: &Budget) -> Result<Vec<Id>> {
        let mut ids = self.table.reachable(roots, budget)?;
        let mut is_head = budget.filled(false, self.len())?;
        for &root in roots {
            is_head[root as usize] = true;
        }
        for node in ids.iter().map(|&id| self.node(id)).filter(|node| node.label != Label::LEAF) {
            is_head[node.low as usize] = true;
            if self.node(node.high).label.position() != node.label.position() {
                is_head[node.high as usize] = true;
            }
        }
        ids.retain(|&id| is_head[id as usize]);
        Ok(ids)
    }

    pub fn or(&mut self, left: Id, right: Id, budget: &Budget) -> Result<Id> {
        self.connect::<OR>(left, right, budget)
    }

    pub fn and(&mut self, left: Id, right: Id, budget: &Budget) -> Result<Id> {
        self.connect::<AND>(left, right, budget)
    }

    fn connect<const OPERATION: u32>(
        &mut self,
        left: Id,
        right: Id,
        budget: &Budget,
    ) -> Result<Id> {
        let first = left.min(right);
        let second = left.max(right);
        if first <= TRUE || first == second {
            // A constant either absorbs the other operand or leaves it as it is.
            let absorbing = if OPERATION == OR { TRUE } else { FALSE };
            return Ok(if first == absorbing { first } else { second });
        }
        let key = [OPERATION, first, second];
        budget.spend(self.table.lookup_cost())?;
        if let Some(result) = self.table.recall(key) {
            return Ok(result);
        }
        let label = self.node(first).label.min(self.node(second).label);
        let (first_low, first_high) = self.split(first, label);
        let (second_low, second_high) = self.split(second, label);
        let low = self.connect::<OPERATION>(first_low, second_low, budget)?;
        let high = self.connect::<OPERATION>(first_high, second_high, budget)?;
        // Returning an operand spares a lookup, and is common when one implies the other.
        let result = if low == first_low && high == first_high {
            first
        } else if low == second_low && high == second_high {
            second
        } else {
            self.branch(label, low, high, budget)?
        };
        self.table.remember(key, result, budget)
    }

    /// The negation of a Boolean function.
    pub fn not(&mut self, id: Id, budget: &Budget) -> Result<Id> {
        if id <= TRUE {
            return Ok(TRUE - id);
        }
        let key = [NOT, id, FALSE];
        budget.spend(self.table.lookup_cost())?;
        if let Some(result) = self.table.recall(key) {
            return Ok(result);
        }
        let Node { label, low, high } = self.node(id);
        let low = self.not(low, budget)?;
        let high = self.not(high, budget)?;
        let result = self.table.intern(Node { label, low, high }, budget)?;
        self.table.remember(key, result, budget)
    }

    /// The function that holds when at least `needed` of the `inputs` do. `tidy` may replace each
    /// function on the way.
    pub fn at_least(
        &mut self,
        needed: usize,
        inputs: &[Id],
        mut tidy: impl FnMut(&mut Self, Id) -> Result<Id>,
        budget: &Budget,
    ) -> Result<Id> {
        if needed > inputs.len() {
            return Ok(FALSE);
        }
        // Adding inputs from the bottom of the order up keeps each step shallow.
        let mut inputs = inputs.to_vec();
        inputs.sort_by_key(|&input| std::cmp::Reverse(self.node(input).label));
        // `reached[count]` holds when at least `count` of the inputs so far do.
        let mut reached = vec![FALSE; needed + 1];
        reached[0] = TRUE;
        for (done, &input) in inputs.iter().enumerate() {
            let still_useful = needed.saturating_sub(inputs.len() - done - 1).max(1);
            for count in (still_useful..=needed.min(done + 1)).rev() {
                let with_input = self.and(input, reached[count - 1], budget)?;
                let with_input = tidy(self, with_input)?;
                let either = self.or(with_input, reached[count], budget)?;
                reached[count] = if either == with_input { either } else { tidy(self, either)? };
            }
        }
        Ok(reached[needed])
    }

    /// The function whose value is `operation` of the two functions' values.
    pub fn combine(
        &mut self,
        left: Id,
        right: Id,
        operation: &mut impl FnMut(u64, u64) -> Result<u64>,
        budget: &Budget,
    ) -> Result<Id> {
        self.combine_with_memo(left, right, operation, &mut FxHashMap::default(), budget)
    }

    fn combine_with_memo(
        &mut self,
        left: Id,
        right: Id,
        operation: &mut impl FnMut(u64, u64) -> Result<u64>,
        memo: &mut FxHashMap<(Id, Id), Id>,
        budget: &Budget,
    ) -> Result<Id> {
        budget.spend(self.table.lookup_cost())?;
        if let Some(&result) = memo.get(&(left, right)) {
            return Ok(result);
        }
        let left_node = self.node(left);
        let right_node = self.node(right);
        let result = if let Some(left_value) = left_node.value()
            && let Some(right_value) = right_node.value()
        {
            self.constant(operation(left_value, right_value)?, budget)?
        } else {
            let label = left_node.label.min(right_node.label);
            let (left_low, left_high) = self.split(left, label);
            let (right_low, right_high) = self.split(right, label);
            let low = self.combine_with_memo(left_low, right_low, operation, memo, budget)?;
            let high = self.combine_with_memo(left_high, right_high, operation, memo, budget)?;
            self.branch(label, low, high, budget)?
        };
        budget.remember(memo, (left, right), result)?;
        Ok(result)
    }

    /// Copies `roots` into `target`, which has the same order, with each leaf's value mapped.
    pub fn copy_into(
        &self,
        target: &mut Self,
        roots: &[Id],
        mut value: impl FnMut(u64) -> u64,
        budget: &Budget,
    ) -> Result<Vec<Id>> {
        let mut copies = budget.filled(FALSE, self.len())?;
        for id in self.table.reachable(roots, budget)? {
            let node = self.node(id);
            copies[id as usize] = match node.value() {
                Some(leaf) => target.constant(value(leaf), budget)?,
                None => {
                    let low = copies[node.low as usize];
                    let high = copies[node.high as usize];
                    target.branch(node.label, low, high, budget)?
                }
            };
        }
        Ok(roots.iter().map(|&root| copies[root as usize]).collect())
    }

    /// The function `root`, with each test of a variable's state moved to the state that `moved`
    /// gives, or taken as passed. That keeps their order, and moves none after the position `last`.
    pub fn with_states(
        &mut self,
        root: Id,
        last: u32,
        moved: impl Fn(u32, u32) -> Option<u32>,
        budget: &Budget,
    ) -> Result<Id> {
        budget.spend(root as usize)?;
        let mut images = budget.filled(FALSE, root as usize + 1)?;
        for id in self.table.reachable(&[root], budget)? {
            let Node { label, low, high } = self.node(id);
            if label.position() > last {
                images[id as usize] = id;
                continue;
            }
            budget.spend(self.table.lookup_cost())?;
            let low = images[low as usize];
            let high = images[high as usize];
            images[id as usize] = match moved(self.variable(id) as u32, label.state()) {
                Some(state) => {
                    self.branch(Label::new(label.position(), state), low, high, budget)?
                }
                None => high,
            };
        }
        Ok(images[root as usize])
    }

    /// The dual of a Boolean function: it holds at a state when `root` fails at the opposite one.
    pub fn dual(&mut self, root: Id, budget: &Budget) -> Result<Id> {
        let mut duals = budget.filled(FALSE, self.len())?;
        duals[FALSE as usize] = TRUE;
        for id in self.heads(&[root], budget)?.into_iter().filter(|&id| id > TRUE) {
            let position = self.node(id).label.position();
            let end = self.tops[self.variable(id)] + 1;
            let segments: Vec<Segment> = self.segments(id).collect();
            let mut high = duals[segments[0].child as usize];
            for segment in &segments[1..] {
                let label = Label::new(position, end - segment.from);
                high = self.branch(label, duals[segment.child as usize], high, budget)?;
            }
            duals[id as usize] = high;
        }
        Ok(duals[root as usize])
    }

    /// For two-state variables, the function that holds where `root` holds at every higher state
    /// too.
    pub fn greatest_increasing(&mut self, root: Id, budget: &Budget) -> Result<Id> {
        let mut images = budget.filled(FALSE, self.len())?;
        images[TRUE as usize] = TRUE;
        budget.with_stack(self.depth(), || {
            for id in self.table.reachable(&[root], budget)?.into_iter().filter(|&id| id > TRUE) {
                let Node { label, low, high } = self.node(id);
                let high = images[high as usize];
                let low = self.and(images[low as usize], high, budget)?;
                images[id as usize] = self.branch(label, low, high, budget)?;
            }
            Ok(images[root as usize])
        })
    }

    /// A state at which two different functions differ.
    pub fn difference(&self, mut left: Id, mut right: Id) -> Vec<u32> {
        let mut states = vec![0; self.order.len()];
        loop {
            let label = self.node(left).label.min(self.node(right).label);
            if label == Label::LEAF {
                return states;
            }
            let (left_low, left_high) = self.split(left, label);
            let (right_low, right_high) = self.split(right, label);
            if left_low == right_low {
                states[self.order[label.position() as usize] as usize] = label.state();
                left = left_high;
                right = right_high;
            } else {
                left = left_low;
                right = right_low;
            }
        }
    }

    /// The value of a function at a state of every variable.
    pub fn value_at(&self, mut id: Id, states: &[u32]) -> u64 {
        loop {
            let node = self.node(id);
            match node.value() {
                Some(value) => return value,
                None if states[self.variable(id)] >= node.label.state() => id = node.high,
                None => id = node.low,
            }
        }
    }
}
