//! The table of graded Betti numbers, and how it prints.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigUint;
use num_traits::Zero;

use super::{Characteristic, sums};
use crate::{Budget, Grading, MonomialIdeal, Result};

/// In a printed table, rows that are at most this far apart get the empty ones between them.
const MAX_FILLED_GAP: i128 = 8;

/// One graded Betti number of `R/I`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BettiNumber {
    /// The homological index.
    pub index: usize,
    /// The degree, with as many entries as the grading has.
    pub degree: Vec<i64>,
    /// Never zero.
    pub rank: BigUint,
}

/// The graded Betti numbers of `R/I`. It prints as Macaulay2 prints a Betti table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BettiTable(Vec<BettiNumber>);

impl BettiTable {
    pub(crate) fn new(ranks: impl IntoIterator<Item = ((usize, Vec<i64>), BigUint)>) -> Self {
        let sorted: BTreeMap<_, _> = ranks.into_iter().collect();
        let number = |((index, degree), rank)| BettiNumber { index, degree, rank };
        Self(sorted.into_iter().map(number).collect())
    }

    /// The numbers that are not zero, by index and then by degree.
    pub fn numbers(&self) -> &[BettiNumber] {
        &self.0
    }

    /// The total for each index.
    pub fn totals(&self) -> Vec<BigUint> {
        self.0
            .chunk_by(|a, b| a.index == b.index)
            .map(|column| column.iter().map(|number| &number.rank).sum())
            .collect()
    }
}

/// The Betti numbers in the standard grading.
pub fn betti(
    ideal: &MonomialIdeal,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<BettiTable> {
    graded_betti(ideal, &Grading::standard(ideal.variables().len()), characteristic, budget)
}

/// The Betti numbers in any grading. For the fine one, see [`ranks`](super::ranks()).
pub fn graded_betti(
    ideal: &MonomialIdeal,
    grading: &Grading,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<BettiTable> {
    grading.check_variable_count(ideal.variables().len())?;
    let tally = sums::graded(ideal, grading, characteristic, budget)?;
    let index_and_degree = |key: Vec<i64>| (key[0] as usize, key[1..].to_vec());
    Ok(BettiTable::new(tally.into_iter().map(|(key, rank)| (index_and_degree(key), rank))))
}

/// A line of a printed table.
struct Line {
    label: String,
    cells: Vec<String>,
}

impl Line {
    fn of_ranks(label: String, ranks: &[BigUint]) -> Self {
        let cell = |rank: &BigUint| if rank.is_zero() { ".".to_owned() } else { rank.to_string() };
        Self { label, cells: ranks.iter().map(cell).collect() }
    }
}

impl BettiTable {
    /// The ranks by index, for each printed row. A number's row is its degree less its index.
    fn rows(&self, columns: usize) -> BTreeMap<i128, Vec<BigUint>> {
        let empty_row = || vec![BigUint::ZERO; columns];
        let mut rows = BTreeMap::new();
        for number in &self.0 {
            let degree: i128 = number.degree.iter().copied().map(i128::from).sum();
            let row = rows.entry(degree - number.index as i128).or_insert_with(empty_row);
            row[number.index] += &number.rank;
        }
        let present: Vec<i128> = rows.keys().copied().collect();
        for pair in present.windows(2) {
            if pair[1] - pair[0] <= MAX_FILLED_GAP {
                rows.extend((pair[0] + 1..pair[1]).map(|row| (row, empty_row())));
            }
        }
        rows
    }
}

/// Rows go by the sum of a degree's entries. Long stretches of empty rows are left out.
impl fmt::Display for BettiTable {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let totals = self.totals();
        let indices = (0..totals.len()).map(|index| index.to_string()).collect();
        let heading = Line { label: String::new(), cells: indices };
        let total = Line::of_ranks("total:".to_owned(), &totals);
        // No rank is wider than its column's total.
        let widths: Vec<usize> =
            heading.cells.iter().zip(&total.cells).map(|(a, b)| a.len().max(b.len())).collect();
        let mut lines = vec![heading, total];
        for (row, ranks) in self.rows(totals.len()) {
            lines.push(Line::of_ranks(format!("{row}:"), &ranks));
        }
        let margin = lines.iter().map(|line| line.label.len()).max().unwrap_or(0);
        for line in &lines {
            write!(out, "{:>margin$}", line.label)?;
            for (cell, &width) in line.cells.iter().zip(&widths) {
                write!(out, " {cell:>width$}")?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}
