//! Numbers distinct keys 0, 1, 2, ... as they come.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::{Budget, Error, Result};

pub(crate) struct Numbering<K> {
    keys: Vec<K>,
    numbers: HashTable<u32>,
}

impl<K: Hash + Eq> Numbering<K> {
    /// With room for a little over `count` keys, since growing would hash every key again.
    pub fn expecting(count: usize, budget: &Budget) -> Result<Self> {
        let capacity = count + count / 4;
        let mut keys = Vec::new();
        budget.reserve(&mut keys, capacity)?;
        Ok(Self { keys, numbers: HashTable::with_capacity(capacity) })
    }

    #[inline(always)]
    pub fn number(&mut self, key: K, budget: &Budget) -> Result<u32> {
        let hash = FxBuildHasher.hash_one(&key);
        match self.numbers.find(hash, |&known| self.keys[known as usize] == key) {
            Some(&known) => Ok(known),
            None => self.add(key, hash, budget),
        }
    }

    fn add(&mut self, key: K, hash: u64, budget: &Budget) -> Result<u32> {
        let number = u32::try_from(self.keys.len())
            .map_err(|_| Error::too_large("a subcircuit has more than 2^32 outcomes"))?;
        budget.reserve(&mut self.keys, 1)?;
        self.keys.push(key);
        let hash_of = |&known: &u32| FxBuildHasher.hash_one(&self.keys[known as usize]);
        self.numbers.insert_unique(hash, number, hash_of);
        Ok(number)
    }

    /// The keys, by their numbers.
    pub fn keys(&self) -> &[K] {
        &self.keys
    }

    pub fn into_keys(self) -> Vec<K> {
        self.keys
    }
}
