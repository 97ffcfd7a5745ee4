//! The outcomes of a piece, and the table that joins two pieces.
//!
//! An outcome has a byte for each node of the boundary: the place of the first node in its block,
//! and a *mark* if the block is connected to a terminal. That form is unique, so it is its own key.
//! Merging two blocks is one comparison and one selection over a vector register.
//!
//! The invariant is that nodes stand in the order in which they will be finished, the last first.
//! So a join drops a tail of the nodes, and no kept node has its label there. A marked block whose
//! label is in the tail can never grow again, and then the system has failed, unless that block
//! holds all terminals.

use multiversion::multiversion;

use crate::base::numbering::Numbering;
use crate::engine::Prunable;
use crate::{Budget, Result};

/// The most nodes on a boundary.
pub(super) const MAX_BOUNDARY: usize = 16;
/// The work units for joining one pair of outcomes.
pub(super) const PAIR_COST: usize = 25;
/// Below this many pairs or rows, a second thread costs more than it saves.
const PARALLEL_PAIRS: usize = 1 << 16;
const PARALLEL_ROWS: usize = 8;

/// Above any place in the union of two boundaries.
const MARK: u8 = 2 * MAX_BOUNDARY as u8;
const PLACE: u8 = MARK - 1;

/// What a piece does for the rest of the network.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Outcome(u128);

impl Outcome {
    /// The system has failed, whatever the rest does.
    pub const FAILED: Self = Self(u128::MAX);
    /// The terminals are connected.
    pub const CONNECTED: Self = Self(u128::MAX - 1);

    /// The partition that `links` between places make, where `is_terminal` has each place.
    pub fn of_links(links: impl Iterator<Item = [u8; 2]>, is_terminal: &[bool]) -> Self {
        let mut labels: [u8; MAX_BOUNDARY] = singletons(is_terminal);
        for [first, second] in links {
            Merge { first, second, mark: 0 }.apply(&mut labels);
        }
        labels[is_terminal.len()..].fill(0);
        Self(u128::from_le_bytes(labels))
    }

    /// The outcome of a join of which one side is settled.
    fn with_settled(self, other: Self) -> Self {
        let either_is = |outcome: Self| self == outcome || other == outcome;
        if either_is(Self::FAILED) {
            Self::FAILED
        } else if either_is(Self::UNKNOWN) {
            Self::UNKNOWN
        } else {
            Self::CONNECTED
        }
    }
}

impl Prunable for Outcome {
    const UNKNOWN: Self = Self(u128::MAX - 2);

    #[inline(always)]
    fn is_settled(&self) -> bool {
        self.0 >= Self::UNKNOWN.0
    }

    fn is_unknown(&self) -> bool {
        *self == Self::UNKNOWN
    }
}

fn singletons<const N: usize>(is_terminal: &[bool]) -> [u8; N] {
    let mark = |place: usize| if is_terminal.get(place) == Some(&true) { MARK } else { 0 };
    std::array::from_fn(|place| place as u8 | mark(place))
}

/// Makes one block of those of two places, and adds `mark` to it.
#[derive(Clone, Copy)]
struct Merge {
    first: u8,
    second: u8,
    mark: u8,
}

impl Merge {
    #[inline(always)]
    fn apply<const N: usize>(self, labels: &mut [u8; N]) {
        let first = labels[usize::from(self.first) % N];
        let second = labels[usize::from(self.second) % N];
        let merged = (first & PLACE).min(second & PLACE) | ((first | second | self.mark) & MARK);
        *labels =
            labels.map(|label| if label == first || label == second { merged } else { label });
    }
}

/// One of the two pieces of a join.
pub(super) struct Operand<'a> {
    pub outcomes: &'a [Outcome],
    /// The place of each of its nodes in the union of both boundaries, increasing.
    pub places: Vec<u8>,
}

/// Two pieces to be joined. The right one should have the fewer outcomes.
pub(super) struct Joining<'a> {
    pub left: Operand<'a>,
    pub right: Operand<'a>,
    /// For each place of the union.
    pub is_terminal: Vec<bool>,
    /// How many places stay on the boundary.
    pub kept: usize,
    /// Whether the two pieces together touch every terminal.
    pub has_all_terminals: bool,
}

/// Some rows of a join's table, and the outcomes that they refer to.
pub(super) struct Rows {
    pub table: Vec<u32>,
    pub outcomes: Numbering<Outcome>,
}

impl Joining<'_> {
    /// The table, with a row for each outcome of the right piece.
    pub fn rows(&self, budget: &Budget) -> Result<Rows> {
        if self.is_terminal.len() <= MAX_BOUNDARY {
            self.rows_in::<MAX_BOUNDARY>(budget)
        } else {
            self.rows_in::<{ 2 * MAX_BOUNDARY }>(budget)
        }
    }

    /// Outcomes are numbered as they first appear, so the table does not depend on the threads.
    fn rows_in<const N: usize>(&self, budget: &Budget) -> Result<Rows> {
        let columns = self.spread_left::<N>(budget)?;
        let rows = self.right.outcomes;
        let pairs = columns.len().saturating_mul(rows.len());
        if budget.threads() == 1 || pairs < PARALLEL_PAIRS || rows.len() < PARALLEL_ROWS {
            return fill_rows(self, &columns, rows, budget);
        }
        budget.require::<u32>(pairs)?;
        let shares: Vec<_> = rows.chunks(rows.len().div_ceil(budget.threads())).collect();
        let fill = |share: usize, budget: &Budget| fill_rows(self, &columns, shares[share], budget);
        let mut shares = budget.map_in_parallel(shares.len(), fill)?;
        let mut all = shares.remove(0);
        for share in shares {
            budget.spend(PAIR_COST * share.outcomes.keys().len() + share.table.len())?;
            let numbers = share.outcomes.keys().iter().map(|&it| all.outcomes.number(it, budget));
            let numbers: Vec<u32> = numbers.collect::<Result<_>>()?;
            budget.reserve(&mut all.table, share.table.len())?;
            all.table.extend(share.table.iter().map(|&outcome| numbers[outcome as usize]));
        }
        Ok(all)
    }

    /// The left piece's partitions, on the places of the union.
    fn spread_left<const N: usize>(&self, budget: &Budget) -> Result<Vec<[u8; N]>> {
        let places = &self.left.places;
        let mut images = [0; 2 * MARK as usize];
        for (label, &place) in places.iter().enumerate() {
            images[label] = place;
            images[label | usize::from(MARK)] = place | MARK;
        }
        budget.spend(PAIR_COST * self.left.outcomes.len())?;
        let mut columns = budget.filled(singletons(&self.is_terminal), self.left.outcomes.len())?;
        for (column, outcome) in columns.iter_mut().zip(self.left.outcomes) {
            for (&place, label) in places.iter().zip(outcome.0.to_le_bytes()) {
                column[usize::from(place) % N] = images[usize::from(label) % images.len()];
            }
        }
        Ok(columns)
    }

    /// What a partition of the right piece does to one of the left.
    fn merges_of(&self, outcome: Outcome, merges: &mut Vec<Merge>) {
        merges.clear();
        for (&place, label) in self.right.places.iter().zip(outcome.0.to_le_bytes()) {
            let first = self.right.places[usize::from(label & PLACE)];
            let brings_mark = label & MARK != 0 && !self.is_terminal[usize::from(place)];
            if first != place || brings_mark {
                merges.push(Merge { first, second: place, mark: label & MARK });
            }
        }
    }

    /// The outcome for a partition of the union.
    #[inline(always)]
    fn finish<const N: usize>(&self, labels: [u8; N], kept_bytes: u128) -> Outcome {
        let highest = labels.iter().copied().fold(0, u8::max);
        if self.has_all_terminals {
            // Flipping the mark puts the marked labels first.
            let lowest_marked =
                labels.iter().map(|label| label ^ MARK).fold(u8::MAX, u8::min) ^ MARK;
            if lowest_marked == highest {
                return Outcome::CONNECTED;
            }
        }
        if highest >= MARK + self.kept as u8 {
            return Outcome::FAILED;
        }
        Outcome(u128::from_le_bytes(std::array::from_fn(|place| labels[place])) & kept_bytes)
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2"))]
fn fill_rows<const N: usize>(
    joining: &Joining,
    columns: &[[u8; N]],
    rows: &[Outcome],
    budget: &Budget,
) -> Result<Rows> {
    let mut table = Vec::new();
    budget.reserve(&mut table, columns.len().saturating_mul(rows.len()))?;
    let mut outcomes = Numbering::expecting(columns.len(), budget)?;
    let kept_bytes = !u128::MAX.unbounded_shl(8 * joining.kept as u32);
    let mut merges = Vec::new();
    for &right in rows {
        budget.spend(PAIR_COST * columns.len())?;
        if !right.is_settled() {
            joining.merges_of(right, &mut merges);
        }
        for (&left, column) in joining.left.outcomes.iter().zip(columns) {
            let outcome = if left.is_settled() || right.is_settled() {
                left.with_settled(right)
            } else {
                let mut labels = *column;
                for merge in &merges {
                    merge.apply(&mut labels);
                }
                joining.finish(labels, kept_bytes)
            };
            table.push(outcomes.number(outcome, budget)?);
        }
    }
    Ok(Rows { table, outcomes })
}
