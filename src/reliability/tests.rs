//! Every answer against sums over all states.

use num_traits::{One, Zero};

use super::signature::working_sets;
use super::*;
use crate::base::rational::to_float;
use crate::compile::tests::{Case, whole};
use crate::depolarization::Reduced;
use crate::engine::{Builder, Circuit, Counting};
use crate::resolution::{Characteristic, Method};
use crate::system::System;
use crate::testing::{all_states, any_distribution, any_ideal, for_seeds, ideal};
use crate::{BigRational, Budget, Chance, Distribution, MonomialIdeal, hilbert};

const METHODS: [Method; 3] =
    [Method::Minimal(Characteristic::ZERO), Method::MayerVietoris, Method::Taylor];

fn assert_close(found: f64, expected: f64) {
    assert!(
        found == expected
            || (found.is_nan() && expected.is_nan())
            || (found / expected - 1.0).abs() < 1e-11,
        "{found} is not {expected}"
    );
}

#[test]
fn an_ideals_chance_is_the_sum_over_its_states() {
    for_seeds(300, |rng| {
        let ideal = any_ideal(rng, 5, 8, 3);
        let budget = Budget::default();
        let tops: Vec<u32> = ideal.variables().iter().map(|_| rng.u32(1..5)).collect();
        let components: Vec<_> = tops.iter().map(|&top| any_distribution(rng, top)).collect();
        let probability = |states: Vec<u32>| {
            components
                .iter()
                .zip(states)
                .map(|(component, state)| &component.probabilities()[state as usize])
                .product::<BigRational>()
        };
        let expected: BigRational = all_states(&tops)
            .into_iter()
            .filter(|states| ideal.contains(states))
            .map(probability)
            .sum();
        let exact =
            Chance { unreliability: BigRational::one() - &expected, reliability: expected.clone() };
        assert_eq!(chance(&ideal, &components, &budget).as_ref(), Ok(&exact));
        let reduced = Reduced::new(&ideal, &budget).unwrap();
        let by_pivots =
            Builder::Pivot.build(&reduced.generators, &reduced.heights(), &budget).unwrap();
        let circuit = Circuit::of_gates(by_pivots, &reduced.chains, Counting::Upwards);
        assert_eq!(circuit.chance(&components, &budget).as_ref(), Ok(&exact));
        let rounded = chance::<f64>(&ideal, &components, &budget).unwrap();
        assert_close(rounded.reliability, to_float(&exact.reliability));
        assert_close(rounded.unreliability, to_float(&exact.unreliability));
    });
}

#[test]
fn floating_point_results_do_not_depend_on_the_threads() {
    for_seeds(4, |rng| {
        let edges = (0..150).map(|_| [0, 1].map(|_| crate::Power::new(rng.u32(..45), 1)));
        let graph = MonomialIdeal::from_powers(
            crate::ideal::numbered_names("x", 45),
            edges,
            &Budget::default(),
        )
        .unwrap();
        let components: Vec<_> =
            (0..45).map(|_| Distribution::from_floats(&[rng.f64() / 4.0]).unwrap()).collect();
        let [alone, together] = [1, 2].map(|threads| {
            chance::<f64>(&graph, &components, &Budget::default().with_threads(threads)).unwrap()
        });
        assert_eq!(alone, together);
    });
}

#[test]
fn each_levels_probabilities_and_polynomial_are_right() {
    for_seeds(400, |rng| {
        let case = Case::random(rng, 4);
        let budget = Budget::default();
        let exact = case.system.performance::<BigRational>(&budget).unwrap();
        let rounded = case.system.performance::<f64>(&budget).unwrap();
        assert_eq!(
            exact.expected_level,
            case.table
                .iter()
                .map(|(states, level)| case.probability(states) * crate::BigInt::from(*level))
                .sum()
        );
        for (exact, rounded) in exact.levels.iter().zip(rounded.levels).take(5) {
            let level = whole(&exact.level);
            let expected = [u64::ge, u64::lt, u64::eq]
                .map(|compare| case.chance(|_, value| compare(&value, &level)));
            assert_eq!(
                [&exact.reliability, &exact.unreliability, &exact.probability],
                expected.each_ref()
            );
            [rounded.reliability, rounded.unreliability, rounded.probability]
                .into_iter()
                .zip(&expected)
                .for_each(|(found, expected)| assert_close(found, to_float(expected)));
            let alone = case.system.level(Some(&exact.level), &budget).unwrap();
            assert_eq!(alone.chance::<BigRational>(&budget).unwrap().reliability, expected[0]);
            assert_eq!(
                alone.polynomial(&budget).unwrap(),
                hilbert::numerator(&alone.ideal(&budget).unwrap(), &budget)
                    .unwrap()
                    .complement(vec!["p".into()])
            );
        }
    });
}

#[test]
fn importance_follows_its_definitions() {
    for_seeds(400, |rng| {
        let case = Case::random(rng, 4);
        let budget = Budget::default();
        let level = rng.choice(case.system.levels(&budget).unwrap()).unwrap();
        let needed = whole(level.value());
        let rows = level.importance(&budget).unwrap();
        let fails = case.chance(|_, value| value < needed);
        let cuts = case.extremes(needed, true);
        assert_eq!(rows.len() as u32, case.tops.iter().sum::<u32>());
        for row in rows {
            let at = row.component;
            let state = row.state;
            let fails_with = |fixed: u32| {
                let moved = |states: &[u32]| [&states[..at], &[fixed], &states[at + 1..]].concat();
                case.chance(|states, _| {
                    case.table
                        [case.table.binary_search_by_key(&&moved(states), |row| &row.0).unwrap()]
                    .1 < needed
                })
            };
            let given = |is_down: bool| match case
                .chance(|states, _| (states[at] < state) == is_down)
            {
                never if never.is_zero() => fails_with(state - u32::from(is_down)),
                condition => {
                    case.chance(|states, value| value < needed && (states[at] < state) == is_down)
                        / condition
                }
            };
            let has_cut = |states: &[u32]| {
                cuts.iter()
                    .any(|cut| cut[at] == state - 1 && states.iter().zip(cut).all(|(a, b)| a <= b))
            };
            let gain = fails_with(state - 1) - fails_with(state);
            let share = |part: BigRational| to_float(&part) / to_float(&fails);
            assert_close(row.birnbaum, to_float(&gain));
            assert_close(
                row.criticality,
                share(gain * case.chance(|states, _| states[at] == state - 1)),
            );
            assert_close(
                row.diagnosis,
                share(case.chance(|states, value| value < needed && states[at] < state)),
            );
            assert_close(row.fussell_vesely, share(case.chance(|states, _| has_cut(states))));
            assert_close(row.risk_achievement_worth, share(given(true)));
            assert_close(row.risk_reduction_worth, to_float(&fails) / to_float(&given(false)));
        }
    });
}

#[test]
fn a_tiny_birnbaum_measure_keeps_its_digits() {
    let budget = Budget::default();
    // Each needs more places than the one before.
    for exponent in [8, 30, 90, 290] {
        let tiny = format!("1e-{exponent}");
        let components = ["0.5", "0.5", &tiny].map(|works| Distribution::parse([works]).unwrap());
        let system = System::from_ideal(ideal("a b c", "a*c, b"));
        let level = system.with_distributions(&components).unwrap().level(None, &budget).unwrap();
        assert_close(level.importance(&budget).unwrap()[0].birnbaum, 0.5 * 0.1f64.powi(exponent));
    }
}

#[test]
fn importance_keeps_its_digits_with_lopsided_probabilities() {
    for_seeds(200, |rng| {
        let case = Case::random(rng, 2);
        let budget = Budget::default();
        let lopsided = |_| {
            let tiny = BigRational::new(1.into(), crate::BigInt::from(10).pow(rng.u32(1..35)));
            let component = Distribution::binary(tiny).unwrap();
            if rng.bool() { component } else { component.reversed() }
        };
        let components: Vec<Distribution> = case.tops.iter().map(lopsided).collect();
        let system = case.system.with_distributions(&components).unwrap();
        let level = system.level(None, &budget).unwrap();
        let fails = level.chance::<BigRational>(&budget).unwrap().unreliability;
        for row in level.importance(&budget).unwrap() {
            let [down, up] = ["0", "1"].map(|works| {
                let mut fixed = components.clone();
                fixed[row.component] = Distribution::parse([works]).unwrap();
                level.evaluate::<BigRational>(&fixed, &budget).unwrap().unreliability
            });
            assert_close(row.birnbaum, to_float(&(down - &up)));
            assert_close(row.risk_reduction_worth, to_float(&fails) / to_float(&up));
        }
    });
}

#[test]
fn many_cases_give_what_each_gives_alone_and_compile_nothing_more() {
    for_seeds(100, |rng| {
        let case = Case::random(rng, 4);
        let budget = Budget::default();
        let cases: Vec<Vec<Distribution>> = (0..rng.usize(1..20))
            .map(|_| case.tops.iter().map(|&top| any_distribution(rng, top)).collect())
            .collect();
        let together = case.system.performances::<f64>(&cases, &budget).unwrap();
        let compiled = case.system.compiled_bytes();
        for (components, found) in cases.iter().zip(together) {
            let alone = case.system.clone().with_distributions(components).unwrap();
            assert_eq!(alone.compiled_bytes(), compiled);
            assert_eq!(alone.performance::<f64>(&budget).unwrap(), found);
        }
        assert!(compiled > 0);
    });
}

#[test]
fn both_ways_count_the_same_working_sets() {
    let mut compared = 0;
    for_seeds(200, |rng| {
        let case = Case::random(rng, 2);
        let budget = Budget::default();
        let level = case.system.level(None, &budget).unwrap();
        let count = case.tops.len();
        let types = working_sets::Types {
            of_component: (0..count).map(|component| component % 2).collect(),
            counts: vec![count.div_ceil(2), count / 2],
        };
        let circuit = level.forms.circuit(&budget).unwrap();
        if circuit.is_smooth() {
            compared += 1;
            assert_eq!(
                working_sets::by_pass(circuit, &types, &budget),
                working_sets::by_numerator(&level, &types, &budget)
            );
        }
    });
    assert!(compared > 50);
}

#[test]
fn signatures_count_the_working_sets() {
    for_seeds(200, |rng| {
        let case = Case::random(rng, 2);
        let budget = Budget::default();
        let level = rng.choice(case.system.levels(&budget).unwrap()).unwrap();
        let fraction = |is_selected: &dyn Fn(&[u32]) -> bool| {
            let selected = || case.table.iter().filter(|(states, _)| is_selected(states));
            BigRational::new(
                selected().filter(|(_, value)| *value >= whole(level.value())).count().into(),
                selected().count().into(),
            )
        };
        for (working, probability) in level.survival_signature(&budget).unwrap().survival {
            let of_type = |states: &[u32], class: usize| {
                states.iter().skip(class).step_by(2).sum::<u32>() as usize
            };
            assert_eq!(
                probability,
                fraction(&|states| (0..working.len())
                    .all(|class| of_type(states, class) == working[class]))
            );
        }
        let survives = |failures: usize| {
            fraction(&|states| states.iter().filter(|&&state| state == 0).count() == failures)
        };
        assert_eq!(
            level.signature(&budget).unwrap(),
            (0..case.tops.len())
                .map(|failures| survives(failures) - survives(failures + 1))
                .collect::<Vec<_>>()
        );
    });
}

fn assert_brackets(truncations: &[Truncation<BigRational>], exact: &BigRational) {
    for Truncation { value, side } in truncations {
        assert!(
            value == exact
                || (value > exact && *side == Side::Upper)
                || (value < exact && *side == Side::Lower)
        );
    }
}

#[test]
fn every_bound_brackets_the_reliability_and_the_minimal_ones_are_tightest() {
    for_seeds(200, |rng| {
        let case = Case::random(rng, 3);
        let depth = rng.bool().then(|| rng.usize(1..4));
        let budget = Budget::default();
        let level = rng.choice(case.system.levels(&budget).unwrap()).unwrap();
        let exact = case.chance(|_, value| value >= whole(level.value()));
        let all =
            METHODS.map(|method| level.bounds::<BigRational>(method, depth, &budget).unwrap());
        for bounds in &all {
            let paths = bounds.paths.as_ref().unwrap();
            let cuts = bounds.cuts.as_ref().unwrap();
            assert!(
                [&bounds.lower, &paths.best, &cuts.product]
                    .iter()
                    .all(|&lower| *lower <= bounds.lower && *lower <= exact)
            );
            assert!(
                [&bounds.upper, &paths.product, &cuts.best]
                    .iter()
                    .all(|&upper| *upper >= bounds.upper && *upper >= exact)
            );
            assert!(depth.is_some() || bounds.lower == bounds.upper);
            for (side, minimal) in [(paths, &all[0].paths), (cuts, &all[0].cuts)] {
                assert_brackets(&side.truncations, &exact);
                let error = |truncation: &Truncation<BigRational>| {
                    num_traits::Signed::abs(&(&truncation.value - &exact))
                };
                assert!(
                    minimal
                        .as_ref()
                        .unwrap()
                        .truncations
                        .iter()
                        .zip(&side.truncations)
                        .all(|(least, other)| error(least) <= error(other))
                );
            }
        }
    });
}

#[test]
fn rounded_bounds_of_a_larger_system_still_bracket_it() {
    let rows = all_states(&[1; 13]).into_iter().filter(|states| states.iter().sum::<u32>() == 6);
    let budget = Budget::default();
    let names = crate::ideal::numbered_names("x", 13);
    let system = System::from_ideal(MonomialIdeal::from_exponents(names, rows, &budget).unwrap());
    let level = system
        .with_distributions(&[Distribution::parse(["0.3"]).unwrap()])
        .unwrap()
        .level(None, &budget)
        .unwrap();
    let bounds = level.bounds::<f64>(Method::MayerVietoris, None, &budget).unwrap();
    let exact = to_float(&level.chance(&budget).unwrap().reliability);
    assert!(bounds.lower <= exact && exact <= bounds.upper && bounds.upper - bounds.lower < 1e-10);
}

#[test]
fn dependent_components_need_only_their_joint_tails() {
    for_seeds(150, |rng| {
        let ideal = any_ideal(rng, 4, 6, 3);
        let budget = Budget::default();
        let outcomes: Vec<Vec<u32>> =
            (0..7).map(|_| ideal.variables().iter().map(|_| rng.u32(..4)).collect()).collect();
        let share = |is_selected: &dyn Fn(&Vec<u32>) -> bool| {
            BigRational::new(
                outcomes.iter().filter(|outcome| is_selected(outcome)).count().into(),
                7.into(),
            )
        };
        let joint =
            |states: &[u32]| Ok(share(&|outcome| outcome.iter().zip(states).all(|(a, b)| a >= b)));
        let exact = share(&|outcome| ideal.contains(outcome));
        assert_eq!(reliability_with(&ideal, joint, &budget).as_ref(), Ok(&exact));
        METHODS.into_iter().for_each(|method| {
            assert_brackets(
                &truncations_with(&ideal, method, None, joint, &budget).unwrap(),
                &exact,
            )
        });
    });
    assert!(reliability_with(&ideal("x", "x"), |_| Ok(1.5), &Budget::default()).is_err());
}
