//! Enclosures against the exact rationals, wherever the work is stopped.

use num_traits::{One, ToPrimitive};

use super::subjects::Scope;
use super::*;
use crate::compile::tests::Case;
use crate::formats::parse_system;
use crate::testing::{any_distribution, any_ideal, for_seeds};

fn assert_holds(enclosure: Enclosure, exact: &BigRational) {
    assert!(enclosure.reliability.contains(exact), "{enclosure:?} misses {exact}");
    assert!(enclosure.unreliability.contains(&(BigRational::one() - exact)), "{enclosure:?}");
}

fn exact(case: &Case, level: &BigRational) -> BigRational {
    let least = level.ceil().to_u64().unwrap();
    case.chance(|_, value| value >= least)
}

/// Calls `check` with each result of each method at `effort`.
fn for_rounds(
    system: &System,
    level: Option<&BigRational>,
    effort: usize,
    mut check: impl FnMut(&BigRational, Enclosure),
) {
    let budget = Budget::default();
    let distributions = distributions(system.components(), false).unwrap();
    let scope = Scope::new(system, level, &distributions, &budget).unwrap();
    for method in scope.subjects(&budget).unwrap().into_iter().flat_map(|it| it.methods) {
        for (level, enclosure) in method(effort, &budget).unwrap() {
            check(&level, enclosure);
        }
    }
}

#[test]
fn every_round_holds_the_truth_and_a_large_one_nothing_else() {
    let mut open_rounds = 0;
    for_seeds(400, |rng| {
        let case = Case::random(rng, 4);
        let level = rng.bool().then(BigRational::one);
        for_rounds(&case.system, level.as_ref(), rng.usize(1..6), |level, enclosure| {
            assert_holds(enclosure, &exact(&case, level));
            open_rounds += usize::from(enclosure.width() > 1e-6);
        });
        for_rounds(&case.system, level.as_ref(), 1 << 30, |level, enclosure| {
            assert_holds(enclosure, &exact(&case, level));
            assert!(enclosure.width() < 1e-12, "{enclosure:?}");
        });
    });
    assert!(open_rounds > 100, "{open_rounds}");
}

#[test]
fn the_cells_of_an_ideal_hold_the_truth() {
    let mut open_rounds = 0;
    for_seeds(150, |rng| {
        let ideal = any_ideal(rng, 9, 25, 3);
        let components: Vec<_> =
            ideal.variables().iter().map(|_| any_distribution(rng, 3)).collect();
        let Ok(system) = System::from_ideal(ideal).with_distributions(&components) else { return };
        let budget = Budget::default();
        let exact = system.level(None, &budget).unwrap().chance::<BigRational>(&budget).unwrap();
        for_rounds(&system, None, rng.usize(1..8), |_, enclosure| {
            assert_holds(enclosure, &exact.reliability);
            open_rounds += usize::from(enclosure.width() > 1e-6);
        });
    });
    assert!(open_rounds > 10, "{open_rounds}");
}

/// A budget that ends after a random amount of work, as it first looks at its clock then.
fn stopping_at_random(rng: &mut fastrand::Rng) -> Budget {
    const FIRST_LOOK: usize = 1 << 18;
    let budget = Budget::default().with_time_limit(Duration::ZERO);
    budget.spend(FIRST_LOOK - 1 - (rng.usize(..FIRST_LOOK) >> rng.u32(..4))).unwrap();
    budget
}

#[test]
fn a_stop_at_any_point_leaves_the_truth_enclosed() {
    let mut unstarted = 0;
    let mut narrowed = 0;
    for_seeds(400, |rng| {
        let case = Case::random(rng, 4);
        let distributions = distributions(case.system.components(), false).unwrap();
        let scope = Scope::new(&case.system, None, &distributions, &Budget::default()).unwrap();
        let findings = Findings::new(scope.known_levels());
        is_finished(narrowing::run(&scope, &findings, &stopping_at_random(rng))).unwrap();
        if rng.bool() {
            is_finished(scope.close(&findings, &stopping_at_random(rng))).unwrap();
        }
        for (level, enclosure) in findings.into_levels(0.0) {
            assert_holds(enclosure, &exact(&case, &level));
            unstarted += usize::from(enclosure.width() == 1.0);
            narrowed += usize::from(enclosure.width() < 1.0);
        }
    });
    assert!(unstarted > 10 && narrowed > 10, "{unstarted} {narrowed}");
}

#[test]
fn without_a_limit_every_level_closes() {
    for_seeds(100, |rng| {
        let case = Case::random(rng, 4);
        let budget = Budget::default();
        let found = case.system.enclosures(None, &budget).unwrap();
        let levels = case.system.levels(&budget).unwrap();
        assert_eq!(found.len(), levels.len());
        for ((level, enclosure), expected) in found.into_iter().zip(levels) {
            assert_eq!(&level, expected.value());
            assert_holds(enclosure, &exact(&case, &level));
            assert!(enclosure.is_closed(), "{enclosure:?}");
        }
    });
}

#[test]
fn a_tiny_unreliability_keeps_its_digits() {
    let text = "
        [[component]]
        name = 'pump'
        count = 100
        probabilities = 0.99

        [structure]
        kind = 'k-out-of-n'
        k = 1";
    let budget = Budget::default();
    let found = parse_system(text, &budget).unwrap().enclosures(None, &budget).unwrap();
    let exact = BigRational::one() - BigRational::new(1.into(), 100.into()).pow(100);
    assert_holds(found[0].1, &exact);
    assert!(found[0].1.unreliability.width() < 1e-215);
}
