//! Graded Betti numbers.
//!
//! The multigraded ones of the reduced form are lifted to the ideal's variables and added up by
//! degree as they come. Where the generators fall into parts that share no variable, the minimal
//! resolution is the tensor product of the parts', so each part is resolved alone and the tables
//! are multiplied as polynomials in the index and the degree.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigUint;
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::{Characteristic, Method, multidegrees};
use crate::depolarization::{Lifter, Reduced, Step};
use crate::ideal::parts::independent_parts;
use crate::ideal::{Monomials, Power};
use crate::{Budget, Error, Grading, MonomialIdeal, Result};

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

/// Ranks by a key that is the index followed by the degree, so that a product adds keys.
type Tally = FxHashMap<Vec<i64>, BigUint>;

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
    if ideal.is_unit() {
        return Ok(BettiTable::default());
    }
    let reduced = Reduced::new(ideal, budget)?;
    let of_connected = |generators: &Monomials, chains: &[Vec<Step>]| {
        connected(generators, chains, grading, characteristic, budget)
    };
    let tally = match independent_parts(&reduced.generators, reduced.chains.len(), budget)? {
        None => of_connected(&reduced.generators, &reduced.chains)?,
        Some(parts) => {
            let mut product = of_ring(grading);
            for part in &parts {
                let factor = of_connected(&part.generators, &part.select(&reduced.chains))?;
                product = tensor(&product, &factor, budget)?;
            }
            product
        }
    };
    let index_and_degree = |key: Vec<i64>| (key[0] as usize, key[1..].to_vec());
    Ok(BettiTable::new(tally.into_iter().map(|(key, rank)| (index_and_degree(key), rank))))
}

/// The Betti numbers of `R` itself: 1 at index 0 and degree 0.
fn of_ring(grading: &Grading) -> Tally {
    Tally::from_iter([(vec![0; grading.rank() + 1], 1u8.into())])
}

fn add_multiple(sum: &mut [i64], degree: &[i64], times: u32) -> Result<()> {
    for (sum, entry) in sum.iter_mut().zip(degree) {
        let total = entry.checked_mul(times.into()).and_then(|term| sum.checked_add(term));
        *sum = total.ok_or_else(|| Error::too_large("the degree of a syzygy passes 63 bits"))?;
    }
    Ok(())
}

/// The Betti numbers of one part, from its multigraded ones.
fn connected(
    generators: &Monomials,
    chains: &[Vec<Step>],
    grading: &Grading,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Tally> {
    let mut tally = of_ring(grading);
    let mut lifter = Lifter::new(chains);
    let mut key = vec![0; grading.rank() + 1];
    let mut count = |index: usize, multidegree: &[Power], rank: BigUint| {
        key.fill(0);
        key[0] = index as i64;
        for power in lifter.lift(multidegree) {
            let degree = &grading.degrees()[power.variable as usize];
            add_multiple(&mut key[1..], degree, power.exponent)?;
        }
        match tally.get_mut(&key) {
            Some(sum) => *sum += rank,
            None => budget.remember(&mut tally, key.clone(), rank)?,
        }
        Ok(())
    };
    let heights: Vec<u32> = chains.iter().map(|chain| chain.len() as u32).collect();
    let method = Method::Minimal(characteristic);
    multidegrees::visit(generators, &heights, method, usize::MAX, &mut count, budget)?;
    Ok(tally)
}

/// The tensor product of minimal resolutions in disjoint variables is minimal.
fn tensor(left: &Tally, right: &Tally, budget: &Budget) -> Result<Tally> {
    let mut product = Tally::default();
    for (left_key, left_rank) in left {
        for (right_key, right_rank) in right {
            budget.spend(200 + left_rank.bits() as usize / 16)?;
            budget.make_room_in(&product)?;
            let mut key = left_key.clone();
            add_multiple(&mut key, right_key, 1)?;
            *product.entry(key).or_default() += left_rank * right_rank;
        }
    }
    Ok(product)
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
