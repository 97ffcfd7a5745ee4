//! A set of gates that is emptied in constant time.

/// A gate is in the set if its stamp is the present one.
#[derive(Default)]
pub(super) struct Marks {
    stamps: Vec<u64>,
    emptyings: u64,
}

impl Marks {
    /// Empties the set, and lets it take the gates below `gates`.
    pub fn reset(&mut self, gates: usize) {
        self.stamps.resize(gates, 0);
        self.emptyings += 1;
    }

    /// The same, and then inserts `members`.
    pub fn reset_to(&mut self, gates: usize, members: &[usize]) {
        self.reset(gates);
        for &member in members {
            self.insert(member);
        }
    }

    /// Returns whether the gate is new.
    pub fn insert(&mut self, gate: usize) -> bool {
        std::mem::replace(&mut self.stamps[gate], self.emptyings) != self.emptyings
    }

    pub fn contains(&self, gate: usize) -> bool {
        self.stamps[gate] == self.emptyings
    }
}
