//! Both methods against the definition, and against each other where that is out of reach.

use fastrand::Rng;

use super::{Patience, cut_cofactors, step_by_step, subsets};
use crate::engine::Bdd;
use crate::engine::diagram::Diagram;
use crate::ideal::{Monomials, Power};
use crate::testing::{all_states, any_distribution, for_seeds};
use crate::{Budget, Distribution, ErrorKind};

/// A system with a path in each window of `reach` components, or its dual.
fn banded(rng: &mut Rng, count: u32, reach: u32, top: u32) -> (Bdd, Vec<Distribution>) {
    let budget = Budget::default();
    let mut paths = Monomials::default();
    for first in 0..count {
        let mut path = vec![Power::new(first, rng.u32(1..=top))];
        for other in first + 1..count.min(first + reach) {
            if rng.bool() || other == first + 1 {
                path.push(Power::new(other, rng.u32(1..=top)));
            }
        }
        paths.push(&path, &budget).unwrap();
    }
    let tops = vec![top; count as usize];
    let (mut diagram, mut root) = Diagram::of_ideal(&paths, &tops, &budget).unwrap();
    if rng.bool() {
        root = diagram.dual(root, &budget).unwrap();
    }
    let components = (0..count).map(|_| any_distribution(rng, top)).collect();
    (Bdd::new((diagram, root)), components)
}

fn by_definition(function: &Bdd, components: &[Distribution]) -> Vec<Vec<f64>> {
    let states = all_states(function.diagram.tops());
    let works = |state: &[u32]| function.diagram.value_at(function.root, state) == 1;
    let mut cofactors = super::zeros(components);
    for (component, cofactors) in cofactors.iter_mut().enumerate() {
        for (step, cofactor) in (0..).zip(cofactors).skip(1) {
            let decides = |state: &&Vec<u32>| {
                let mut lower = state.to_vec();
                lower[component] = step - 1;
                state[component] == step && works(state) && !works(&lower)
            };
            let deciding: Vec<_> = states.iter().filter(decides).collect();
            for state in &states {
                let is_below = |upper: &&Vec<u32>| {
                    (0..state.len()).all(|at| at == component || state[at] <= upper[at])
                };
                if deciding.iter().any(is_below) {
                    let chances = components.iter().zip(state);
                    *cofactor += chances.map(|(it, &at)| it.floats()[at as usize]).product::<f64>();
                }
            }
        }
    }
    cofactors
}

fn assert_close(found: &[Vec<f64>], expected: &[Vec<f64>]) {
    for (found, expected) in found.concat().into_iter().zip(expected.concat()) {
        assert!((found - expected).abs() <= 1e-11 * expected, "{found} is not {expected}");
    }
}

#[test]
fn both_methods_give_the_chance_of_the_closure() {
    for_seeds(100, |rng| {
        let budget = Budget::default();
        let top = rng.u32(1..4);
        let (function, components) = banded(rng, 9 - 2 * top, 4, top);
        let expected = by_definition(&function, &components);
        assert_close(&subsets::cofactors(&function, &components, &budget).unwrap(), &expected);
        let by_steps = step_by_step(&function, None, &components, Patience::ENDLESS, &budget);
        assert_close(&by_steps.unwrap(), &expected);
    });
}

fn assert_beats_the_steps(function: &Bdd, components: &[Distribution]) {
    let [chosen, stepwise] = [(); 2].map(|()| Budget::default().with_threads(1));
    let found = cut_cofactors(function, components, Patience::ENDLESS, &chosen).unwrap();
    let expected = step_by_step(function, None, components, Patience::ENDLESS, &stepwise).unwrap();
    assert_close(&found, &expected);
    assert!(chosen.spent() < stepwise.spent());
}

#[test]
fn a_narrow_diagram_takes_less_work_than_its_steps() {
    for_seeds(6, |rng| {
        let top = rng.u32(1..3);
        let (function, components) = banded(rng, 400, 3, top);
        assert_beats_the_steps(&function, &components);
    });
}

#[test]
fn a_diagram_in_a_bad_order_is_sifted() {
    let rng = &mut Rng::with_seed(0);
    let budget = Budget::default();
    // The order parts the components of each path.
    let count = 22;
    let mut paths = Monomials::default();
    for first in 0..count / 2 {
        for second in [first, (first + 1) % (count / 2)] {
            paths
                .push(&[Power::new(first, 1), Power::new(count / 2 + second, 1)], &budget)
                .unwrap();
        }
    }
    let mut diagram = Diagram::new((0..count).collect(), vec![1; count as usize]);
    let root = diagram.add_ideal(&paths, &budget).unwrap();
    let function = Bdd::new((diagram, root));
    let components: Vec<Distribution> = (0..count).map(|_| any_distribution(rng, 1)).collect();
    assert_beats_the_steps(&function, &components);
}

#[test]
fn patience_ends_with_an_error_of_size() {
    let (function, components) = banded(&mut Rng::with_seed(0), 4000, 6, 1);
    let outcome = cut_cofactors(&function, &components, Patience(Some(1)), &Budget::default());
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::TooLarge);
}
