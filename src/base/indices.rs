//! Disjoint sets and permutations of `0..n`.

/// Union-find with path halving. The root of each set is its least member.
pub(crate) struct DisjointSets {
    parents: Vec<usize>,
}

impl DisjointSets {
    pub fn new(size: usize) -> Self {
        Self { parents: (0..size).collect() }
    }

    pub fn len(&self) -> usize {
        self.parents.len()
    }

    /// The least member of the set that holds `member`.
    pub fn find(&mut self, mut member: usize) -> usize {
        while self.parents[member] != member {
            self.parents[member] = self.parents[self.parents[member]];
            member = self.parents[member];
        }
        member
    }

    /// Merges two members' sets, and returns whether they were apart.
    pub fn join(&mut self, first: usize, second: usize) -> bool {
        let first = self.find(first);
        let second = self.find(second);
        self.parents[first.max(second)] = first.min(second);
        first != second
    }

    /// The sets, each increasing, by their least members.
    pub fn classes(mut self) -> Vec<Vec<usize>> {
        let mut classes = vec![Vec::new(); self.parents.len()];
        for member in 0..classes.len() {
            classes[self.find(member)].push(member);
        }
        classes.retain(|class| !class.is_empty());
        classes
    }
}

/// The place of each member in a permutation of `0..order.len()`.
pub(crate) fn positions(order: &[u32]) -> Vec<u32> {
    let mut positions = vec![0; order.len()];
    for (position, &member) in (0..).zip(order) {
        positions[member as usize] = position;
    }
    positions
}
