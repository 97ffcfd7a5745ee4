//! Graded Betti numbers.

use std::collections::BTreeMap;
use std::fmt;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::{Characteristic, Method, multidegrees};
use crate::depolarization::{Lifter, Reduced, Step};
use crate::ideal::parts::independent_parts;
use crate::ideal::{Monomials, Power};
use crate::{Budget, Error, Grading, MonomialIdeal, Result};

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

/// Ranks by the index, followed by the degree.
type Tally = FxHashMap<Vec<i64>, BigUint>;

impl BettiTable {
    pub(crate) fn new(ranks: impl IntoIterator<Item = ((usize, Vec<i64>), BigUint)>) -> Self {
        let sorted: BTreeMap<_, _> = ranks.into_iter().collect();
        Self(
            sorted
                .into_iter()
                .map(|((index, degree), rank)| BettiNumber { index, degree, rank })
                .collect(),
        )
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
        Some(parts) => parts.iter().try_fold(of_ring(grading), |product, part| {
            tensor(
                &product,
                &of_connected(&part.generators, &part.select(&reduced.chains))?,
                budget,
            )
        })?,
    };
    Ok(BettiTable::new(
        tally.into_iter().map(|(key, rank)| ((key[0] as usize, key[1..].to_vec()), rank)),
    ))
}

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

fn connected(
    generators: &Monomials,
    chains: &[Vec<Step>],
    grading: &Grading,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Tally> {
    let (mut tally, mut lifter, mut key) =
        (of_ring(grading), Lifter::new(chains), vec![0; grading.rank() + 1]);
    let mut count = |index: usize, multidegree: &[Power], rank: BigUint| {
        key.fill(0);
        key[0] = index as i64;
        lifter.lift(multidegree).iter().try_for_each(|power| {
            add_multiple(&mut key[1..], &grading.degrees()[power.variable as usize], power.exponent)
        })?;
        match tally.get_mut(&key) {
            Some(sum) => *sum += rank,
            None => budget.remember(&mut tally, key.clone(), rank)?,
        }
        Ok(())
    };
    let heights: Vec<u32> = chains.iter().map(|chain| chain.len() as u32).collect();
    multidegrees::visit(
        generators,
        &heights,
        Method::Minimal(characteristic),
        usize::MAX,
        &mut count,
        budget,
    )?;
    Ok(tally)
}

/// The tensor product of minimal resolutions in disjoint variables is minimal.
fn tensor(left: &Tally, right: &Tally, budget: &Budget) -> Result<Tally> {
    let mut product = Tally::default();
    for ((first, first_rank), (second, second_rank)) in
        left.iter().flat_map(|first| right.iter().map(move |second| (first, second)))
    {
        budget.spend(200 + first_rank.bits() as usize / 16)?;
        budget.make_room_in(&product)?;
        let mut key = first.clone();
        add_multiple(&mut key, second, 1)?;
        *product.entry(key).or_default() += first_rank * second_rank;
    }
    Ok(product)
}

/// Rows go by the sum of a degree's entries. Long stretches of empty rows are left out.
impl fmt::Display for BettiTable {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let totals = self.totals();
        let mut rows: BTreeMap<i128, Vec<BigUint>> = BTreeMap::new();
        for number in &self.0 {
            let row = number.degree.iter().map(|&entry| i128::from(entry)).sum::<i128>()
                - number.index as i128;
            rows.entry(row).or_insert_with(|| vec![BigUint::ZERO; totals.len()])[number.index] +=
                &number.rank;
        }
        let present: Vec<i128> = rows.keys().copied().collect();
        for gap in present
            .windows(2)
            .filter(|pair| pair[1] - pair[0] <= 8)
            .flat_map(|pair| pair[0] + 1..pair[1])
        {
            rows.insert(gap, vec![BigUint::ZERO; totals.len()]);
        }
        let cells = |ranks: &[BigUint]| {
            ranks
                .iter()
                .map(|rank| if *rank == BigUint::ZERO { ".".to_owned() } else { rank.to_string() })
                .collect()
        };
        let mut lines: Vec<(String, Vec<String>)> =
            vec![(String::new(), (0..totals.len()).map(|index| index.to_string()).collect())];
        lines.push(("total:".to_owned(), cells(&totals)));
        lines.extend(rows.iter().map(|(row, ranks)| (format!("{row}:"), cells(ranks))));
        let margin = lines.iter().map(|(label, _)| label.len()).max().unwrap_or(0);
        for (label, cells) in &lines {
            write!(out, "{label:>margin$}")?;
            for (index, cell) in cells.iter().enumerate() {
                write!(out, " {cell:>0$}", lines[0].1[index].len().max(lines[1].1[index].len()))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}
