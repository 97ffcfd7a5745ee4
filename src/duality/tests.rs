use fastrand::Rng;

use super::components::{Components, Method};
use super::estimate::estimate;
use super::transversals::Transversals;
use super::trials::methods;
use crate::base::trials::Forced;
use crate::ideal::numbered_names;
use crate::testing::{all_states, any_ideal, for_seeds, hypergraph, ideal, wide_ideal};
use crate::{Budget, MonomialIdeal};

/// By the definition: the opposites of the monomials that the ideal lacks.
fn naive_dual(ideal: &MonomialIdeal, bound: &[u32]) -> MonomialIdeal {
    let opposite = |state: &Vec<u32>| {
        state.iter().zip(bound).map(|(state, top)| top - state).collect::<Vec<_>>()
    };
    let members = all_states(bound).into_iter().filter(|state| !ideal.contains(&opposite(state)));
    MonomialIdeal::from_exponents(ideal.variables(), members, &Budget::default()).unwrap()
}

fn assert_every_method_gives(expected: &MonomialIdeal, ideal: &MonomialIdeal, bound: &[u32]) {
    let budget = &Budget::default();
    for method in methods(ideal) {
        let components = method.run(budget).unwrap().unwrap();
        let dual = ideal.dual_from(&components, bound, budget).unwrap();
        assert_eq!(&dual, expected);
        // Equality of ideals would not notice a generator that is listed twice.
        assert_eq!(dual.generators().len(), expected.generators().len());
        assert_eq!(components.count(budget).unwrap(), expected.generators().len().into());
    }
}

#[test]
fn the_dual_holds_the_opposites_of_what_the_ideal_lacks() {
    for_seeds(300, |rng| {
        let budget = Budget::default();
        let ideal = any_ideal(rng, 5, 8, 3);
        let bound: Vec<u32> = ideal.lcm().iter().map(|highest| highest + rng.u32(..2)).collect();
        let dual = ideal.dual_with(&bound, &budget).unwrap();
        assert_eq!(dual, naive_dual(&ideal, &bound));
        assert_eq!(ideal.dual_count(&budget).unwrap(), dual.generators().len().into());
        assert_eq!(dual.dual_with(&bound, &budget).unwrap(), ideal);
        assert_every_method_gives(&dual, &ideal, &bound);
    });
}

#[test]
fn every_method_agrees_with_the_definition_on_dense_and_squarefree_ideals() {
    for_seeds(60, |rng| {
        let polarized = wide_ideal(rng, 3, 6, 3).polarization(&Budget::default()).unwrap();
        for ideal in [wide_ideal(rng, 4, 20, 5), any_ideal(rng, 9, 14, 1), polarized] {
            let bound = ideal.lcm();
            assert_every_method_gives(&naive_dual(&ideal, &bound), &ideal, &bound);
        }
    });
}

#[test]
fn the_staircase_agrees_with_the_definition_with_and_without_ties() {
    for_seeds(200, |rng| {
        let highest = rng.u32(1..16);
        for ideal in [wide_ideal(rng, 3, 30, highest), any_ideal(rng, 3, 12, highest)] {
            assert!(methods(&ideal).iter().any(|method| method.name == "staircase"));
            let bound = ideal.lcm();
            assert_every_method_gives(&naive_dual(&ideal, &bound), &ideal, &bound);
        }
    });
}

#[test]
fn every_method_takes_the_zero_and_unit_ideals() {
    let zero = ideal("x y", "");
    let unit = ideal("x y", "1");
    assert_every_method_gives(&unit, &zero, &[1, 1]);
    assert_every_method_gives(&zero, &unit, &[1, 1]);
}

#[test]
fn the_methods_agree_on_sets_wider_than_a_word() {
    for_seeds(4, |rng| {
        let budget = Budget::default();
        let ideal = wide_ideal(rng, 3, 10, 60).polarization(&budget).unwrap();
        assert!(ideal.variables().len() > 64);
        assert_every_method_gives(&ideal.dual(&budget).unwrap(), &ideal, &ideal.lcm());
    });
}

#[test]
fn a_generic_ideal_is_searched_in_an_order_that_threads_do_not_change() {
    let ideal = wide_ideal(&mut Rng::with_seed(0), 6, 120, 100_000);
    let budget = Budget::default();
    let components = Components::new(&ideal, &budget).unwrap();
    assert!(matches!(components.method, Method::Incremental(_)));
    let [alone, together] = [1, 2].map(|threads| {
        let dual = ideal.dual(&Budget::default().with_threads(threads)).unwrap();
        dual.exponents().collect::<Vec<_>>()
    });
    assert_eq!(alone, together);
    let lcm = ideal.lcm();
    let dual = ideal.dual(&budget).unwrap();
    let shared = methods(&ideal)[0].run(&budget).unwrap().unwrap();
    assert_eq!(dual, ideal.dual_from(&shared, &lcm, &budget).unwrap());
    let estimated = components.estimate.unwrap().components / alone.len() as f64;
    assert!((0.3..3.0).contains(&estimated), "the estimate is off by a factor of {estimated}");
}

#[test]
fn a_search_of_astronomical_size_is_found_hopeless() {
    let budget = Budget::default();
    let edge = |index: u32| (0..120).map(|at| u32::from(at / 2 == index)).collect::<Vec<_>>();
    let names = numbered_names("x", 120);
    let matching = MonomialIdeal::from_exponents(names, (0..60).map(edge), &budget).unwrap();
    let search = Transversals::new(matching.monomials(), 120, &budget).unwrap();
    assert!(estimate(&search, 60, &budget).unwrap().is_none());
    assert_eq!(matching.dual_count(&budget).unwrap(), (1u64 << 60).into());
}

#[test]
fn finds_the_papers_facets() {
    let mut facets = ideal("x1 y1 y2 z1 t1", "x1*y1, x1*z1, y1*y2, y1*z1, z1*t1")
        .facets(&Budget::default())
        .unwrap();
    facets.sort();
    assert_eq!(facets, [vec![0, 2, 4], vec![1, 4], vec![2, 3]]);
}

#[test]
fn the_orders_for_many_generators_agree_with_a_search() {
    for_seeds(4, |rng| {
        let budget = &Budget::default();
        let ideal = hypergraph(rng, 18, 600, 6);
        let count = |method: Forced<Components>| method.run(budget).unwrap().unwrap().count(budget);
        for found in methods(&ideal).into_iter().map(count) {
            assert_eq!(found, ideal.dual_count(budget));
        }
    });
}
