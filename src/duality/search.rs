//! Walks a search tree whose leaves are the irreducible components, each once.
//!
//! A node holds all that its subtree needs, so a walk keeps only a stack of nodes, and can be
//! paused or divided. It runs in rounds. Each of a fixed number of *lanes* has a stack, and works
//! on it for a fixed number of units. Then the lanes' results are handed over in order, and idle
//! lanes take nodes from busy ones. None of that depends on the threads, so neither does the order
//! of the results, and only one round's results are in memory at a time.

use std::sync::{Mutex, PoisonError};

use crate::ideal::Power;
use crate::{Budget, Result};

/// The most threads that a walk can use.
const LANES: usize = 16;
/// The work of a lane in one round: about ten times that of starting a thread.
const ROUND_WORK: u64 = 1 << 19;

/// A search tree.
pub(super) trait Search: Sync {
    type Node: Default + Send;
    /// Buffers that one call of `expand` leaves to the next.
    type Scratch: Default;

    fn root(&self) -> Self::Node;

    /// A positive number that is larger for nodes that are likely to have larger subtrees.
    fn promise(node: &Self::Node) -> usize;

    /// Pushes the node's children, and reports the components that need no node of their own. A
    /// component's powers are in any order.
    fn expand(
        &self,
        node: &Self::Node,
        scratch: &mut Self::Scratch,
        children: &mut Stack<Self::Node>,
        found: &mut impl FnMut(&[Power]) -> Result<()>,
        budget: &Budget,
    ) -> Result<()>;
}

/// Receives components on any thread, and gathers them in batches.
pub(super) trait Gather: Sync {
    type Batch: Default + Send;

    fn add(&self, batch: &mut Self::Batch, component: &[Power], budget: &Budget) -> Result<()>;
}

/// A stack that keeps the nodes that it is done with, so that their buffers serve again.
#[derive(Default)]
pub(super) struct Stack<Node> {
    slots: Vec<Node>,
    len: usize,
}

impl<Node: Default> Stack<Node> {
    /// A new top node with stale contents, all of which the caller must replace.
    #[inline]
    pub fn push(&mut self) -> &mut Node {
        if self.len == self.slots.len() {
            self.slots.push(Node::default());
        }
        self.len += 1;
        &mut self.slots[self.len - 1]
    }

    /// Moves the top node into `node`, and returns whether there was one.
    #[inline]
    pub fn pop_into(&mut self, node: &mut Node) -> bool {
        if self.len == 0 {
            return false;
        }
        self.len -= 1;
        std::mem::swap(node, &mut self.slots[self.len]);
        true
    }

    pub fn nodes(&mut self) -> &mut [Node] {
        &mut self.slots[..self.len]
    }

    /// Gives up every other node, so that both halves have some near the root.
    fn split_off(&mut self) -> Self {
        let mut halves = [Self::default(), Self::default()];
        for (index, node) in self.nodes().iter_mut().enumerate() {
            std::mem::swap(halves[index % 2].push(), node);
        }
        let [kept, given] = halves;
        *self = kept;
        given
    }
}

/// Delivers all components in batches, in an order that is the same with any threads.
pub(super) fn walk<S: Search, G: Gather>(
    search: &S,
    gather: &G,
    mut deliver: impl FnMut(G::Batch) -> Result<()>,
    budget: &Budget,
) -> Result<()> {
    let mut first = Stack::default();
    *first.push() = search.root();
    let mut stacks = vec![first];
    while !stacks.is_empty() {
        budget.check()?;
        let lanes: Vec<_> = stacks.drain(..).map(Mutex::new).collect();
        let batches = budget.map_in_parallel(lanes.len(), |lane, budget| {
            let mut stack = lanes[lane].lock().unwrap_or_else(PoisonError::into_inner);
            // Neighbours in `lanes` share a cache line, which two threads must not keep writing.
            let mut own = std::mem::take(&mut *stack);
            let batch = advance(search, &mut own, gather, budget);
            *stack = own;
            batch
        })?;
        for batch in batches {
            deliver(batch)?;
        }
        for lane in lanes {
            stacks.push(lane.into_inner().unwrap_or_else(PoisonError::into_inner));
        }
        share_out(&mut stacks);
    }
    Ok(())
}

/// One lane's part of a round.
fn advance<S: Search, G: Gather>(
    search: &S,
    stack: &mut Stack<S::Node>,
    gather: &G,
    budget: &Budget,
) -> Result<G::Batch> {
    // What gathering costs is left out of the round, so that all gatherers see the same order.
    let gathering = budget.clone();
    let mut batch = G::Batch::default();
    let mut found = |component: &[Power]| gather.add(&mut batch, component, &gathering);
    let mut node = S::Node::default();
    let mut scratch = S::Scratch::default();
    let end = budget.spent() + ROUND_WORK;
    while budget.spent() < end && stack.pop_into(&mut node) {
        search.expand(&node, &mut scratch, stack, &mut found, budget)?;
    }
    Ok(batch)
}

/// Drops the empty stacks, and halves the tallest until every lane has one.
fn share_out<Node: Default>(stacks: &mut Vec<Stack<Node>>) {
    stacks.retain(|stack| stack.len > 0);
    while stacks.len() < LANES {
        let tallest = stacks.iter_mut().max_by_key(|stack| stack.len);
        let Some(tallest) = tallest.filter(|stack| stack.len > 1) else { return };
        let half = tallest.split_off();
        stacks.push(half);
    }
}
