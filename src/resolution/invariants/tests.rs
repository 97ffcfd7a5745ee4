//! Every proof against the whole Betti table.

use fastrand::Rng;

use super::primes::{PrimeHeights, has_mixed_sample};
use super::*;
use crate::DecompositionKind;
use crate::resolution::{BettiNumber, graded_betti};
use crate::testing::{any_ideal, for_seeds, hypergraph, wide_ideal};

fn proper_ideal(rng: &mut Rng) -> Option<MonomialIdeal> {
    let ideal = match rng.u8(..4) {
        0 => any_ideal(rng, 6, 8, 3),
        1 => wide_ideal(rng, 5, 12, 4),
        2 => hypergraph(rng, 12, 20, 2),
        _ => hypergraph(rng, 9, 14, 3),
    };
    (!ideal.is_zero() && !ideal.is_unit()).then_some(ideal)
}

/// The length and the regularity.
fn of_table(ideal: &MonomialIdeal, grading: &Grading, field: Characteristic) -> [u128; 2] {
    let table = graded_betti(ideal, grading, field, &Budget::default()).unwrap();
    let row = |number: &BettiNumber| number.degree[0] as usize - number.index;
    let regularity = table.numbers().iter().map(row).max().unwrap();
    [table.totals().len() - 1, regularity].map(|reach| reach as u128)
}

const BOTH: [Extreme; 2] = [Extreme::Length, Extreme::Regularity];

#[test]
fn every_proof_agrees_with_the_table() {
    let mut methods = std::collections::BTreeSet::new();
    for_seeds(300, |rng| {
        let Some(ideal) = proper_ideal(rng) else { return };
        let field = Characteristic::new(rng.choice([0, 2]).unwrap()).unwrap();
        let expected = of_table(&ideal, &Grading::standard(ideal.variables().len()), field);
        for (extreme, expected) in BOTH.into_iter().zip(expected) {
            for trial in extreme_trials(&ideal, extreme, field, &Budget::default()).unwrap() {
                assert_eq!(trial.answer, expected, "{:?}", trial.methods);
                methods.extend(trial.methods);
            }
        }
    });
    let all = ["associated primes", "automatic", "cone", "dual's cone", "either side's cone"];
    assert_eq!(Vec::from_iter(methods), all);
}

#[test]
fn the_cone_and_the_factors_take_weights() {
    for_seeds(200, |rng| {
        let Some(ideal) = proper_ideal(rng) else { return };
        let budget = &Budget::default();
        let field = Characteristic::ZERO;
        let weights = ideal.variables().iter().map(|_| vec![rng.i64(1..5)]).collect();
        let grading = &Grading::new(1, weights).unwrap();
        let expected = of_table(&ideal, grading, field);
        let found = extremes::by_cone(&ideal, grading, &BOTH, field, budget).unwrap();
        assert_eq!(BOTH.map(|extreme| found[&extreme]), expected);
        let all = graded_invariants(&ideal, grading, field, budget).unwrap().unwrap();
        assert_eq!(all.projective_dimension, Some(expected[0] as usize));
        assert_eq!(all.regularity, Some(expected[1] as u64));
    });
}

#[test]
fn only_a_quotient_that_is_not_cohen_macaulay_is_found_mixed() {
    let mut mixed = 0;
    for_seeds(300, |rng| {
        let Some(ideal) = proper_ideal(rng) else { return };
        let budget = &Budget::default();
        let primes = ideal.decomposition(DecompositionKind::MinimalPrimes, budget).unwrap();
        let heights: Vec<usize> = primes.components().map(|prime| prime.len()).collect();
        if has_mixed_sample(&ideal, budget).unwrap() {
            assert!(heights.iter().any(|&height| height != heights[0]));
            mixed += 1;
        }
        let standard = Grading::standard(ideal.variables().len());
        let [length, _] = of_table(&ideal, &standard, Characteristic::ZERO);
        let is_cohen_macaulay = length == heights[0] as u128;
        let is_cohen_macaulay = is_cohen_macaulay && heights.iter().all(|&it| it == heights[0]);
        assert!(
            !is_cohen_macaulay
                || PrimeHeights::if_quick(&ideal, budget).unwrap().unwrap().are_equal()
        );
        let mut quotient = Quotient::new(&ideal, &standard, Characteristic::ZERO, budget).unwrap();
        assert_eq!(quotient.is_cohen_macaulay(), Ok(is_cohen_macaulay));
    });
    assert!(mixed > 100);
}

#[test]
fn the_race_agrees_with_the_table_where_that_is_not_quick() {
    for_seeds(6, |rng| {
        let ideal = match rng.u8(..3) {
            0 => hypergraph(rng, 21, 90, 2),
            1 => hypergraph(rng, 14, 90, 4),
            _ => wide_ideal(rng, 9, 50, 6),
        };
        let field = Characteristic::ZERO;
        let [length, regularity] =
            of_table(&ideal, &Grading::standard(ideal.variables().len()), field);
        let all = invariants(&ideal, field, &Budget::default()).unwrap();
        assert_eq!(all.projective_dimension, Some(length as usize));
        assert_eq!(all.regularity, Some(regularity as u64));
    });
}
