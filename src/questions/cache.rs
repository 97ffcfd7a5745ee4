//! Systems that stay compiled between calls.
//!
//! The package names a system by a key, the SHA-256 digest of its description. Only [`Key::of`]
//! makes one, so a key finds that content or nothing, whatever was evicted and whichever session
//! made the key. A system that is read anew finds its entry by an equal structure, whatever its
//! probabilities and its files. The least recently used go first.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::system::System;

const MOST_SYSTEMS: usize = 64;
const MOST_BYTES: usize = 256 << 20;
/// A generous guess at what a system holds before it is compiled, for each byte that describes it.
const BYTES_PER_DESCRIPTION_BYTE: usize = 8;
/// A component's name and probabilities. A short description can have many, by a `count`.
const BYTES_PER_COMPONENT: usize = 512;

#[derive(Clone, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) struct Key(String);

impl Key {
    pub fn of(description: &str) -> Self {
        Self(format!("{:x}", Sha256::digest(description)))
    }
}

struct Entry {
    key: Option<Key>,
    system: System,
    uncompiled_bytes: usize,
}

impl Entry {
    /// This grows as questions are asked of the system's clones.
    fn bytes(&self) -> usize {
        self.uncompiled_bytes + self.system.compiled_bytes()
    }
}

pub(crate) struct Cache {
    /// The most recently used is last.
    entries: VecDeque<Entry>,
    most_systems: usize,
    most_bytes: usize,
}

pub(crate) fn shared() -> MutexGuard<'static, Cache> {
    static CACHE: Mutex<Cache> = Mutex::new(Cache::new(MOST_SYSTEMS, MOST_BYTES));
    CACHE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Cache {
    const fn new(most_systems: usize, most_bytes: usize) -> Self {
        Self { entries: VecDeque::new(), most_systems, most_bytes }
    }

    /// A clone of the system, which shares what is compiled with the one that is kept.
    pub fn get(&mut self, key: &Key) -> Option<System> {
        self.find(|entry| entry.key.as_ref() == Some(key))
    }

    fn find(&mut self, is_wanted: impl Fn(&Entry) -> bool) -> Option<System> {
        let place = self.entries.iter().position(is_wanted)?;
        let entry = self.entries.remove(place)?;
        let system = entry.system.clone();
        self.entries.push_back(entry);
        Some(system)
    }

    /// Keeps the system that was read from `description`.
    pub fn insert(&mut self, description: &str, system: System) {
        let key = Some(Key::of(description));
        self.entries.retain(|entry| entry.key != key);
        self.push(key, system, description.len());
    }

    /// The system, read from so many bytes, with all that is compiled of an equal structure.
    pub fn share(&mut self, mut system: System, bytes: usize) -> System {
        if let Some(kept) = self.find(|entry| entry.system.compiled.is_same(&system.compiled)) {
            system.compiled = kept.compiled;
        } else if system.compiled.is_same(&system.compiled) {
            // A table is equal to nothing, not even itself, and would never be found.
            self.push(None, system.clone(), bytes);
        }
        system
    }

    fn push(&mut self, key: Option<Key>, system: System, described_bytes: usize) {
        let uncompiled_bytes = described_bytes * BYTES_PER_DESCRIPTION_BYTE
            + system.components().len() * BYTES_PER_COMPONENT;
        self.entries.push_back(Entry { key, system, uncompiled_bytes });
        self.trim();
    }

    /// Evicts systems until both bounds hold.
    pub fn trim(&mut self) {
        // One that could never fit must not push out the others first.
        self.entries.retain(|entry| entry.bytes() <= self.most_bytes);
        while self.entries.len() > self.most_systems || self.bytes() > self.most_bytes {
            self.entries.pop_front();
        }
    }

    fn bytes(&self) -> usize {
        self.entries.iter().map(Entry::bytes).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::{Cache, Key};
    use crate::{Budget, formats};

    fn description(count: usize) -> String {
        format!(
            "[[component]]\nname = 'c'\ncount = {count}\nprobabilities = 0.9\n\
             [structure]\nkind = 'consecutive'\nk = 2"
        )
    }

    fn insert(cache: &mut Cache, count: usize) {
        let text = description(count);
        cache.insert(&text, formats::parse_system(&text, &Budget::default()).unwrap());
    }

    /// The numbers of components of the systems that are kept, oldest first.
    fn kept(cache: &Cache) -> Vec<usize> {
        cache.entries.iter().map(|entry| entry.system.components().len()).collect()
    }

    #[test]
    fn the_least_recently_used_system_goes_first() {
        let mut cache = Cache::new(2, usize::MAX);
        insert(&mut cache, 3);
        insert(&mut cache, 4);
        insert(&mut cache, 4);
        assert_eq!(cache.get(&Key::of(&description(3))).unwrap().components().len(), 3);
        insert(&mut cache, 5);
        assert_eq!(kept(&cache), [3, 5]);
        assert!(cache.get(&Key::of(&description(4))).is_none());
    }

    #[test]
    fn what_a_question_compiles_counts_against_the_bytes() {
        let budget = Budget::default();
        let mut cache = Cache::new(10, usize::MAX);
        insert(&mut cache, 90);
        insert(&mut cache, 9);
        cache.most_bytes = cache.bytes();
        cache.trim();
        assert_eq!(kept(&cache), [90, 9]);
        let system = cache.get(&Key::of(&description(9))).unwrap();
        system.level(None, &budget).unwrap().chance::<f64>(&budget).unwrap();
        cache.trim();
        assert_eq!(kept(&cache), [9]);
    }

    #[test]
    fn only_an_equal_structure_is_shared() {
        let budget = Budget::default();
        let mut cache = Cache::new(10, usize::MAX);
        let mut compiled_before = |text: &str| {
            let system = cache.share(formats::parse_system(text, &budget).unwrap(), 0);
            let bytes = system.compiled_bytes();
            system.performance::<f64>(&budget).unwrap();
            bytes > 0
        };
        let first = description(9);
        assert!(!compiled_before(&first));
        assert!(compiled_before(&first.replace("0.9", "0.5")));
        assert!(!compiled_before(&first.replace("k = 2", "k = 3")));
        assert!(!compiled_before(&first.replace("0.9", "[0.1, 0.1, 0.8]")));
        let sum = first.replace("'consecutive'\nk = 2", "'sum'");
        assert!(!compiled_before(&sum) && compiled_before(&sum));
        assert!(!compiled_before(&sum.replace("count", "values = [0, 2]\ncount")));
    }

    #[test]
    fn a_system_that_cannot_fit_evicts_no_other() {
        let mut cache = Cache::new(10, 10_000);
        insert(&mut cache, 3);
        insert(&mut cache, 1000);
        assert_eq!(kept(&cache), [3]);
    }
}
