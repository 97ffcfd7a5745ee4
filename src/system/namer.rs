//! Names for the components that were given none.

use rustc_hash::{FxHashMap, FxHashSet};

/// Tells equal names apart, as `a-b`, `a-b#2`, `a-b#3`.
#[derive(Default)]
pub(crate) struct Namer {
    taken: FxHashSet<String>,
    last_numbers: FxHashMap<String, usize>,
}

impl Namer {
    /// One that gives none of the names that are `taken`.
    pub fn avoiding(taken: FxHashSet<String>) -> Self {
        Self { taken, ..Self::default() }
    }

    pub fn unique(&mut self, stem: String) -> String {
        if self.taken.insert(stem.clone()) {
            return stem;
        }
        let number = self.last_numbers.entry(stem.clone()).or_insert(1);
        loop {
            *number += 1;
            let name = format!("{stem}#{number}");
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
