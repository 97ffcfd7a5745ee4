//! The arena that decision diagrams live in: unique nodes, and a bounded cache of operations.
//!
//! This is the usual design, after Brace, Rudell and Bryant. The *unique table* finds a node by its
//! contents, with linear probing, so that each is stored once. Nodes are never freed. The *cache*
//! has one slot for each key and overwrites it freely: a lost result costs time, and nothing else.

use crate::{Budget, Error, Result};

/// The index of a node. Children have smaller indices than their parents.
pub(crate) type Id = u32;

/// A state of the variable at one position of the order. Labels sort by position, then state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Label(u64);

impl Label {
    /// The label of leaves, which sorts last.
    pub const LEAF: Self = Self(u64::MAX);

    pub const fn new(position: u32, state: u32) -> Self {
        Self((position as u64) << 32 | state as u64)
    }

    pub const fn position(self) -> u32 {
        (self.0 >> 32) as u32
    }

    pub const fn state(self) -> u32 {
        self.0 as u32
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub label: Label,
    pub low: Id,
    pub high: Id,
}

impl Node {
    /// A leaf keeps its value in the place of its children.
    pub const fn leaf(value: u64) -> Self {
        Self { label: Label::LEAF, low: value as u32, high: (value >> 32) as u32 }
    }

    pub fn value(self) -> Option<u64> {
        (self.label == Label::LEAF).then_some(u64::from(self.high) << 32 | u64::from(self.low))
    }

    fn hash(self) -> u32 {
        mix(self.label.0, self.low, self.high)
    }
}

#[inline]
fn mix(word: u64, first: Id, second: Id) -> u32 {
    let pair = u64::from(first) << 32 | u64::from(second);
    let product = u128::from(pair ^ 0x9e37_79b9_7f4a_7c15)
        * u128::from(word.wrapping_mul(0xd6e8_feb8_6659_fd93) ^ 0xa076_1d64_78bd_642f);
    ((((product >> 64) as u64 ^ product as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)) >> 32) as u32
}

/// The leaf with the value 0.
pub(crate) const FALSE: Id = 0;
/// The leaf with the value 1.
pub(crate) const TRUE: Id = 1;

const FIRST_CAPACITY: usize = 1 << 8;
/// The unique table doubles when more than this many eighths of its slots are taken.
const MAX_LOAD_EIGHTHS: usize = 5;
/// The cache grows with the unique table, to one result for this many slots.
const SLOTS_PER_MEMO: usize = 8;
/// The cache also doubles once it has been filled this many times over.
const CACHE_TURNOVER: usize = 4;
/// From this many nodes on, a lookup is charged as one that misses the processor's caches.
const LARGE_TABLE: usize = 1 << 16;
/// The cache stops growing here, at 128 MiB.
const MAX_CACHE: usize = 1 << 23;

/// A slot of the unique table. The hash spares a visit to nodes that do not match.
#[derive(Clone, Copy, Default)]
struct Slot {
    hash: u32,
    /// `FALSE` marks an empty slot.
    id: Id,
}

#[derive(Clone, Copy, Default)]
struct Memo {
    /// The operation and its operands. Operations are numbered from 1.
    key: [u32; 3],
    result: Id,
}

#[derive(Clone)]
pub(crate) struct NodeTable {
    nodes: Vec<Node>,
    slots: Vec<Slot>,
    cache: Vec<Memo>,
    /// The results that were put in the cache since it last grew.
    remembered: usize,
}

impl Default for NodeTable {
    fn default() -> Self {
        Self {
            nodes: vec![Node::leaf(0), Node::leaf(1)],
            slots: vec![Slot::default(); FIRST_CAPACITY],
            cache: vec![Memo::default(); FIRST_CAPACITY],
            remembered: 0,
        }
    }
}

impl NodeTable {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub fn node(&self, id: Id) -> Node {
        self.nodes[id as usize]
    }

    /// Work units for one lookup. A large table misses the processor's caches.
    #[inline]
    pub fn lookup_cost(&self) -> usize {
        if self.nodes.len() < LARGE_TABLE { 25 } else { 70 }
    }

    pub fn leaf(&mut self, value: u64, budget: &Budget) -> Result<Id> {
        if value <= 1 { Ok(value as Id) } else { self.intern(Node::leaf(value), budget) }
    }

    /// The index of `node`, which is added if it is new.
    #[inline]
    pub fn intern(&mut self, node: Node, budget: &Budget) -> Result<Id> {
        budget.spend(self.lookup_cost())?;
        let hash = node.hash();
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at].id != FALSE {
            if self.slots[at].hash == hash && self.node(self.slots[at].id) == node {
                return Ok(self.slots[at].id);
            }
            at = (at + 1) & mask;
        }
        let id = self.nodes.len() as Id;
        budget.reserve(&mut self.nodes, 1)?;
        self.nodes.push(node);
        self.slots[at] = Slot { hash, id };
        if self.nodes.len() * 8 > self.slots.len() * MAX_LOAD_EIGHTHS {
            self.grow(budget)?;
        }
        Ok(id)
    }

    #[cold]
    fn grow(&mut self, budget: &Budget) -> Result<()> {
        let capacity = self.slots.len() * 2;
        if capacity > Id::MAX as usize {
            return Err(Error::too_large("a decision diagram has more than a billion nodes"));
        }
        let old = std::mem::replace(&mut self.slots, budget.filled(Slot::default(), capacity)?);
        for slot in old.into_iter().filter(|slot| slot.id != FALSE) {
            budget.spend(10)?;
            let mut at = slot.hash as usize & (capacity - 1);
            while self.slots[at].id != FALSE {
                at = (at + 1) & (capacity - 1);
            }
            self.slots[at] = slot;
        }
        self.grow_cache(capacity / SLOTS_PER_MEMO, budget)
    }

    /// Lets the cache hold `capacity` results, a power of two.
    #[cold]
    fn grow_cache(&mut self, capacity: usize, budget: &Budget) -> Result<()> {
        let capacity = capacity.min(MAX_CACHE);
        if capacity > self.cache.len() {
            let old = std::mem::replace(&mut self.cache, budget.filled(Memo::default(), capacity)?);
            for memo in old.into_iter().filter(|memo| memo.key[0] != 0) {
                let at = self.cache_index(memo.key);
                self.cache[at] = memo;
            }
            self.remembered = 0;
        }
        Ok(())
    }

    #[inline]
    fn cache_index(&self, key: [u32; 3]) -> usize {
        mix(key[0].into(), key[1], key[2]) as usize & (self.cache.len() - 1)
    }

    #[inline]
    pub fn recall(&self, key: [u32; 3]) -> Option<Id> {
        let memo = &self.cache[self.cache_index(key)];
        (memo.key == key).then_some(memo.result)
    }

    #[inline]
    pub fn remember(&mut self, key: [u32; 3], result: Id, budget: &Budget) -> Result<Id> {
        let at = self.cache_index(key);
        self.cache[at] = Memo { key, result };
        self.remembered += 1;
        // A small cache stays in the processor's; it grows only when it is overwritten many times.
        if self.remembered > CACHE_TURNOVER * self.cache.len() {
            self.grow_cache(2 * self.cache.len(), budget)?;
        }
        Ok(result)
    }

    /// The nodes that `roots` reach, leaves included, children first.
    pub fn reachable(&self, roots: &[Id], budget: &Budget) -> Result<Vec<Id>> {
        let mut reached = budget.filled(false, self.nodes.len())?;
        for &root in roots {
            reached[root as usize] = true;
        }
        let mut ids = Vec::new();
        for id in (0..=roots.iter().copied().max().unwrap_or(FALSE)).rev() {
            if reached[id as usize] {
                budget.spend(5)?;
                budget.reserve(&mut ids, 1)?;
                ids.push(id);
                let node = self.node(id);
                if node.label != Label::LEAF {
                    reached[node.low as usize] = true;
                    reached[node.high as usize] = true;
                }
            }
        }
        ids.reverse();
        Ok(ids)
    }
}
