//! The values of sub-ideals that were met before.
//!
//! On a graph they save nearly all of the work, and on a wide ideal next to none. So the cache
//! starts small, and is judged whenever it is full. If its hits have saved a fair part of the work,
//! it grows. If not, it is emptied. If they saved less than it cost, it then takes only larger
//! sub-ideals.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::ideal::bits::Bits;
use crate::{Budget, Result};

const FIRST_BYTES: usize = 1 << 16;
const MAX_BYTES: usize = 1 << 29;
/// It grows if it has saved this many times the work that was done.
const SAVING_TO_GROW: f64 = 0.5;
/// When it has not paid, the fewest generators that it takes rise by half, and by at least this.
const LEAST_RISE: usize = 8;
/// The work units of a lookup, and those for each word of its key, with sorting and storing it.
const LOOKUP_COST: usize = 100;
const KEY_WORD_COST: usize = 12;

/// What is known of a value.
pub(super) struct Entry {
    /// The memory that it holds beside its own size.
    pub bytes: usize,
    /// What it took to find.
    pub work: u64,
}

struct Known<V> {
    hash: u64,
    key: Range<u32>,
    work: u32,
    value: V,
}

pub(super) struct Cache<V, const W: usize> {
    keys: Vec<Bits<W>>,
    known: HashTable<Known<V>>,
    fewest_generators: usize,
    bytes: usize,
    /// The size at which it is next judged.
    capacity: usize,
    period: Period,
}

/// The work since the cache was last judged.
#[derive(Default)]
struct Period {
    /// The units that the budget had spent by then.
    start: u64,
    lookups: u64,
    saved: u64,
}

impl<V: Clone, const W: usize> Cache<V, W> {
    /// One that `takes_all` starts at its greatest size.
    pub fn new(takes_all: bool) -> Self {
        Self {
            keys: Vec::new(),
            known: HashTable::new(),
            fewest_generators: 0,
            bytes: 0,
            capacity: if takes_all { MAX_BYTES } else { FIRST_BYTES },
            period: Period::default(),
        }
    }

    pub fn takes(&self, generators: usize) -> bool {
        generators >= self.fewest_generators
    }

    pub fn recall(&mut self, key: &[Bits<W>], budget: &Budget) -> Result<Option<V>> {
        let cost = LOOKUP_COST + KEY_WORD_COST * W * key.len();
        budget.spend(cost)?;
        self.period.lookups += cost as u64;
        let hash = FxBuildHasher.hash_one(key);
        let matches = |known: &Known<V>| {
            known.hash == hash
                && self.keys[known.key.start as usize..known.key.end as usize] == *key
        };
        let Some(known) = self.known.find(hash, matches) else { return Ok(None) };
        self.period.saved += u64::from(known.work);
        Ok(Some(known.value.clone()))
    }

    pub fn remember(
        &mut self,
        key: &[Bits<W>],
        value: V,
        entry: Entry,
        budget: &Budget,
    ) -> Result<()> {
        if self.bytes > self.capacity {
            self.judge(budget);
        }
        if self.known.len() == self.known.capacity() {
            budget.require::<Known<V>>(3 * self.known.len())?;
        }
        let start = self.keys.len() as u32;
        budget.reserve(&mut self.keys, key.len())?;
        self.keys.extend_from_slice(key);
        self.bytes += size_of_val(key) + size_of::<Known<V>>() + entry.bytes;
        let hash = FxBuildHasher.hash_one(key);
        let work = entry.work.try_into().unwrap_or(u32::MAX);
        let known = Known { hash, key: start..self.keys.len() as u32, work, value };
        self.known.insert_unique(hash, known, |known| known.hash);
        Ok(())
    }

    #[cold]
    fn judge(&mut self, budget: &Budget) {
        let next = Period { start: budget.spent(), ..Period::default() };
        let Period { start, lookups, saved } = std::mem::replace(&mut self.period, next);
        let done = budget.spent() - start;
        let may_grow = self.capacity < MAX_BYTES && budget.require::<u8>(4 * self.capacity).is_ok();
        if saved as f64 >= SAVING_TO_GROW * done as f64 && may_grow {
            self.capacity *= 2;
            return;
        }
        if saved < lookups {
            self.fewest_generators += LEAST_RISE.max(self.fewest_generators / 2);
        }
        self.keys.clear();
        self.known.clear();
        self.bytes = 0;
    }
}
