//! The passes against the listing of generators and syzygies.

use fastrand::Rng;
use num_traits::Signed;

use super::*;
use crate::engine::diagram::Diagram;
use crate::ideal::numbered_names;
use crate::resolution::Characteristic;
use crate::testing::{all_states, any_distribution, any_ideal, for_seeds};
use crate::{Distribution, MonomialIdeal, formats};

const MINIMAL: Method = Method::Minimal(Characteristic::ZERO);

/// Compares the two ways, and returns whether the passes applied.
fn agrees(ideal: &MonomialIdeal, top: u32, wanted: Wanted, rng: &mut Rng) -> bool {
    let budget = Budget::default();
    let tops = vec![top; ideal.variables().len()];
    let components: Vec<_> = tops.iter().map(|&top| any_distribution(rng, top)).collect();
    let tails = Tails::new(&components);
    let function = Bdd::new(Diagram::of_ideal(ideal.monomials(), &tops, &budget).unwrap());
    let graph = ImplicitIdeal::new(function, &tails, &budget).unwrap();
    let Some(found) = graph.estimates(wanted, &budget).unwrap() else { return false };
    let listed = Estimates::by_listing(ideal, &tails, wanted, &budget).unwrap();
    // As text, so that they are in lowest terms too.
    let values = |estimates: &Estimates| -> Vec<String> {
        estimates.truncations.iter().map(|truncation| truncation.value.to_string()).collect()
    };
    assert_eq!(values(&found), values(&listed), "{ideal:?}");
    assert_eq!(found.best, listed.best);
    let whole = Estimates::by_listing(ideal, &tails, Wanted { depth: None, ..wanted }, &budget);
    let whole = whole.unwrap().truncations;
    for (index, truncation) in found.truncations.iter().enumerate() {
        assert!([&listed.truncations[index], &whole[index]].contains(&truncation));
    }
    if let Some(product) = graph.product(&found, &budget).unwrap() {
        assert!((product.value - listed.product.unwrap().value).abs() <= of_float(product.error));
    }
    true
}

fn exactly(method: Method, depth: Option<usize>) -> Wanted {
    Wanted { method, depth, is_exact: true }
}

fn of_rows(variables: usize, rows: impl Iterator<Item = Vec<u32>>) -> MonomialIdeal {
    MonomialIdeal::from_exponents(numbered_names("x", variables), rows, &Budget::default()).unwrap()
}

#[test]
fn a_splitting_is_right_wherever_it_applies() {
    let mut applied = 0;
    for_seeds(1500, |rng| {
        let top = rng.u32(1..4);
        let ideal = any_ideal(rng, 6, 8, top);
        let depth = rng.bool().then(|| rng.usize(1..4));
        applied += usize::from(agrees(&ideal, top, exactly(MINIMAL, depth), rng));
    });
    assert!(applied > 500, "{applied}");
}

#[test]
fn a_gap_between_states_is_not_taken_for_linear_quotients() {
    for_seeds(5, |rng| {
        let gapped =
            of_rows(3, [[1, 2, 0], [1, 0, 2], [0, 2, 1], [0, 1, 2]].map(Vec::from).into_iter());
        agrees(&gapped, 2, exactly(MINIMAL, None), rng);
    });
}

#[test]
fn sums_split() {
    for_seeds(40, |rng| {
        let top = rng.u32(1..3);
        let count = rng.usize(1..6);
        let demand = rng.u32(1..=top * count as u32);
        let states = all_states(&vec![top; count]).into_iter();
        let ideal = of_rows(count, states.filter(|states| states.iter().sum::<u32>() == demand));
        assert!(agrees(&ideal, top, exactly(MINIMAL, None), rng));
    });
}

#[test]
fn runs_split() {
    for_seeds(40, |rng| {
        let count = rng.usize(1..12);
        let run = rng.usize(1..=count);
        let window =
            |start| (0..count).map(|at| (start..start + run).contains(&at).into()).collect();
        let ideal = of_rows(count, (0..=count - run).map(window));
        assert!(agrees(&ideal, 1, exactly(MINIMAL, None), rng));
    });
}

#[test]
fn taylors_first_two_truncations_always_come_from_the_graph() {
    for_seeds(300, |rng| {
        let ideal = any_ideal(rng, 5, 7, 3);
        let depth = rng.usize(1..=2);
        assert!(agrees(&ideal, 3, exactly(Method::Taylor, Some(depth)), rng));
    });
}

#[test]
fn huge_alternating_terms_cancel_in_floating_point() {
    let budget = Budget::default();
    let text = "[[component]]\nname = 'c'\ncount = 80\n[structure]\nkind = 'k-out-of-n'\nk = 70";
    let mut rng = Rng::with_seed(0);
    let draw = |_| Distribution::parse([format!("0.9{}", rng.u64(1 << 40..1 << 41))]).unwrap();
    let components: Vec<Distribution> = (0..80).map(draw).collect();
    let system = formats::parse_system(text, &budget).unwrap();
    let level = system.with_distributions(&components).unwrap().level(None, &budget).unwrap();
    let reliability: BigRational = level.chance(&budget).unwrap().reliability;
    let exact = level.bounds::<BigRational>(MINIMAL, None, &budget).unwrap();
    let rounded = level.bounds::<f64>(MINIMAL, None, &budget).unwrap();
    assert_eq!([&exact.lower, &exact.upper], [&reliability; 2]);
    assert!(of_float(rounded.lower) <= reliability && reliability <= of_float(rounded.upper));
    assert_eq!(rounded.lower.next_up(), rounded.upper);
    for (exact, rounded) in [(exact.paths, rounded.paths), (exact.cuts, rounded.cuts)] {
        let exact = exact.unwrap();
        let rounded = rounded.unwrap();
        assert!(!exact.has_product && rounded.has_product);
        assert_eq!(exact.truncations.last().unwrap().value, reliability);
        let expected: Vec<f64> = exact.truncations.iter().map(|at| to_float(&at.value)).collect();
        let found: Vec<f64> = rounded.truncations.iter().map(|at| at.value).collect();
        assert_eq!(found, expected);
    }
}
