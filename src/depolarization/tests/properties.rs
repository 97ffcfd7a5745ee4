use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::ideal::monomial::{dense, divides, zip_with};
use crate::ideal::numbered_names;
use crate::resolution::{Characteristic, invariants};
use crate::testing::{all_states, any_distribution, any_ideal, for_seeds};
use crate::{BigRational, Power, hilbert, reliability};

type Partition = BTreeSet<BTreeSet<usize>>;

/// An ideal whose polarization has at most `most` variables.
fn small_ideal(rng: &mut Rng, most: u32) -> MonomialIdeal {
    std::iter::repeat_with(|| any_ideal(rng, 7, 5, 3))
        .find(|ideal| ideal.lcm().iter().sum::<u32>() <= most)
        .unwrap()
}

fn permutations(count: usize) -> Vec<Vec<usize>> {
    let insertions = |next: usize, order: Vec<usize>| {
        (0..=next).map(move |at| [&order[..at], &[next], &order[at..]].concat())
    };
    (0..count).fold(vec![vec![]], |orders, next| {
        orders.into_iter().flat_map(|order| insertions(next, order)).collect()
    })
}

fn permuted(ideal: &MonomialIdeal, order: &[usize]) -> MonomialIdeal {
    let rows = ideal
        .exponents()
        .map(|row| order.iter().map(|&variable| row[variable]).collect::<Vec<_>>());
    MonomialIdeal::from_exponents(numbered_names("x", order.len()), rows, &Budget::default())
        .unwrap()
}

fn least_renaming(ideal: &MonomialIdeal) -> BTreeSet<Vec<u32>> {
    let rename = |order: Vec<usize>| {
        ideal.exponents().map(|row| order.iter().map(|&variable| row[variable]).collect()).collect()
    };
    permutations(ideal.variables().len()).into_iter().map(rename).min().unwrap()
}

fn naive_sets(ideal: &MonomialIdeal) -> Vec<Vec<usize>> {
    let rows: Vec<Vec<u32>> = ideal.polarization(&Budget::default()).unwrap().exponents().collect();
    let count = ideal.lcm().iter().sum::<u32>() as usize;
    (0..count)
        .map(|i| (0..count).filter(|&j| rows.iter().all(|row| row[i] <= row[j])).collect())
        .collect()
}

fn partition_of(poset: &SupportPoset, depolarization: &Depolarization) -> Partition {
    let index = |element: Power| poset.elements().binary_search(&element).unwrap();
    depolarization
        .chains()
        .unwrap()
        .into_iter()
        .map(|chain| chain.into_iter().map(index).collect())
        .collect()
}

fn refines(finer: &Partition, coarser: &Partition) -> bool {
    finer.iter().all(|chain| coarser.iter().any(|other| chain.is_subset(other)))
}

/// All partitions into chains or paths, from all partitions of the set.
fn naive_partitions(sets: &[Vec<usize>], paths: bool) -> Vec<Partition> {
    let is_below = |i: usize, j: usize| sets[j].contains(&i) && (sets[i] != sets[j] || i < j);
    let meets_all = |i: usize, block: &BTreeSet<usize>| {
        block.iter().all(|&j| i == j || is_below(i, j) || is_below(j, i))
    };
    let is_gap = |i: usize, block: &BTreeSet<usize>| {
        !block.contains(&i)
            && meets_all(i, block)
            && block.iter().any(|&j| is_below(i, j))
            && block.iter().any(|&j| is_below(j, i))
    };
    let is_allowed = |block: &BTreeSet<usize>| {
        block.iter().all(|&i| meets_all(i, block))
            && !(paths && (0..sets.len()).any(|i| is_gap(i, block)))
    };
    let mut all: Vec<Vec<BTreeSet<usize>>> = vec![vec![]];
    for element in 0..sets.len() {
        let place = |blocks: &Vec<BTreeSet<usize>>, at: usize| {
            let mut blocks = [&blocks[..], &[BTreeSet::new()]].concat();
            blocks[at].insert(element);
            blocks.into_iter().filter(|block| !block.is_empty()).collect()
        };
        all = all
            .iter()
            .flat_map(|blocks| (0..=blocks.len()).map(move |at| place(blocks, at)))
            .collect();
    }
    all.into_iter()
        .filter(|blocks| blocks.iter().all(is_allowed))
        .map(|blocks| blocks.into_iter().collect())
        .collect()
}

#[test]
fn the_sets_and_the_width_follow_their_definitions() {
    for_seeds(500, |rng| {
        let ideal = any_ideal(rng, 12, 7, 4);
        let budget = Budget::default();
        let poset = poset(&ideal);
        let sets = naive_sets(&ideal);
        assert_eq!(poset.sets().collect::<Vec<_>>(), sets);
        // An antichain and a partition into as many chains prove each other optimal.
        let antichain = poset.largest_antichain(&budget).unwrap();
        let fewest = Depolarization::new(&ideal, &budget).unwrap();
        assert!(
            antichain.iter().all(|i| antichain.iter().all(|j| i == j || !sets[*j].contains(i)))
        );
        assert_eq!(antichain.len(), fewest.ideal().variables().len());
        let chains: Vec<Vec<usize>> =
            partition_of(&poset, &fewest).into_iter().map(Vec::from_iter).collect();
        assert!(are_copolar(
            poset.depolarization(&chains, &budget).unwrap().ideal(),
            fewest.ideal()
        ));
        assert!(
            invariants(&ideal, Characteristic::ZERO, &budget).unwrap().projective_dimension
                <= Some(antichain.len())
        );
    });
}

#[test]
fn long_squarefree_generators_give_the_same_sets() {
    for_seeds(10, |rng| {
        let rows: Vec<Vec<u32>> =
            (0..9).map(|_| (0..140).map(|_| u32::from(rng.u8(..4) > 0)).collect()).collect();
        let ideal =
            MonomialIdeal::from_exponents(numbered_names("x", 140), rows, &Budget::default())
                .unwrap();
        assert_eq!(poset(&ideal).sets().collect::<Vec<_>>(), naive_sets(&ideal));
    });
}

#[test]
fn every_selection_lists_what_brute_force_finds() {
    for_seeds(150, |rng| {
        let ideal = small_ideal(rng, 7);
        let poset = poset(&ideal);
        for paths in [false, true] {
            let all = naive_partitions(&naive_sets(&ideal), paths);
            let fewest = all.iter().map(Partition::len).min();
            let is_selected = |partition: &Partition, selection: Selection| {
                let is_maximal =
                    || all.iter().all(|other| other == partition || !refines(partition, other));
                let has_fewest = Some(partition.len()) == fewest;
                (!selection.maximal || is_maximal()) && (!selection.fewest || has_fewest)
            };
            let any = Selection { paths, ..Selection::default() };
            for selection in
                [any, Selection { maximal: true, ..any }, Selection { fewest: true, ..any }]
            {
                let found = listed(&poset, selection);
                let partitions: BTreeSet<Partition> =
                    found.iter().map(|order| partition_of(&poset, order)).collect();
                let expected = all.iter().filter(|partition| is_selected(partition, selection));
                assert_eq!(partitions.len(), found.len());
                assert_eq!(partitions, expected.cloned().collect());
            }
        }
    });
}

#[test]
fn one_depolarization_stands_for_each_class_under_renaming() {
    for_seeds(60, |rng| {
        let poset = poset(&small_ideal(rng, 5));
        let classes = |distinct| {
            listed(&poset, Selection { distinct, ..Selection::default() })
                .iter()
                .map(|order| least_renaming(order.ideal()))
                .collect::<Vec<_>>()
        };
        let all = BTreeSet::from_iter(classes(false));
        let distinct = classes(true);
        assert_eq!(distinct.len(), all.len());
        assert_eq!(BTreeSet::from_iter(distinct), all);
    });
}

#[test]
fn each_depolarization_polarizes_back_and_keeps_the_numerator_and_the_reliability() {
    for_seeds(80, |rng| {
        let ideal = small_ideal(rng, 6);
        let budget = Budget::default();
        let components: Vec<_> =
            ideal.lcm().iter().map(|&top| any_distribution(rng, top + 1)).collect();
        let chance = reliability::chance::<BigRational>(&ideal, &components, &budget);
        for order in listed(&poset(&ideal), Selection::default()) {
            let chains = order.chains().unwrap();
            for (image, original) in order.ideal().generators().zip(ideal.generators()) {
                let levels: BTreeSet<Power> = image
                    .iter()
                    .flat_map(|power| &chains[power.variable as usize][..power.exponent as usize])
                    .copied()
                    .collect();
                assert!(levels.into_iter().eq(original.iter().flat_map(|power| {
                    (1..=power.exponent).map(|level| Power::new(power.variable, level))
                })));
            }
            assert_eq!(
                hilbert::numerator(order.ideal(), &budget),
                hilbert::numerator(&ideal, &budget)
            );
            assert_eq!(
                reliability::chance(
                    order.ideal(),
                    &order.distributions(&components).unwrap(),
                    &budget
                ),
                chance
            );
            assert_eq!(
                Depolarization::recover(&ideal, order.ideal(), &budget).unwrap().unwrap().ideal(),
                order.ideal()
            );
        }
    });
}

#[test]
fn the_depolarization_poset_is_refinement() {
    for_seeds(60, |rng| {
        let support = poset(&small_ideal(rng, 5));
        let paths = rng.bool();
        let poset = DepolarizationPoset::new(&support, paths, &Budget::default()).unwrap();
        let orders: Vec<Partition> = poset
            .orders()
            .iter()
            .map(|order| order.iter().map(|chain| chain.iter().copied().collect()).collect())
            .collect();
        let all = 0..orders.len();
        let is_under = |a: usize, b: usize| refines(&orders[a], &orders[b]);
        for (a, b) in all.clone().flat_map(|a| all.clone().map(move |b| (a, b))) {
            let meet = poset.meet(a, b).unwrap();
            assert!(all.clone().all(|c| (is_under(c, a) && is_under(c, b)) == is_under(c, meet)));
            assert_eq!(
                poset.covers().contains(&(a, b)),
                all.clone().filter(|&c| is_under(a, c) && is_under(c, b)).count() == 2
            );
        }
        assert_eq!(
            poset.maximal().len(),
            listed(&support, Selection { paths, maximal: true, ..Selection::default() }).len()
        );
        assert_eq!(
            poset.maximum().len(),
            listed(&support, Selection { paths, fewest: true, ..Selection::default() }).len()
        );
    });
}

fn shuffled_graph(
    rng: &mut Rng,
    vertices: u32,
    edges: impl Iterator<Item = (u32, u32)>,
) -> MonomialIdeal {
    let mut names: Vec<u32> = (0..vertices).collect();
    rng.shuffle(&mut names);
    let mut generators: Vec<_> = edges
        .map(|edge| <[u32; 2]>::from(edge).map(|end| Power::new(names[end as usize], 1)))
        .collect();
    rng.shuffle(&mut generators);
    MonomialIdeal::from_powers(
        numbered_names("x", vertices as usize),
        generators,
        &Budget::default(),
    )
    .unwrap()
}

#[test]
fn copolarity_agrees_with_trying_every_bijection() {
    for_seeds(300, |rng| {
        let count = rng.usize(5..10);
        let [first, second] = [(); 2].map(|()| {
            let edges =
                rng.choose_multiple((0..6).flat_map(|a| (0..a).map(move |b| (a, b))), count);
            shuffled_graph(rng, 6, edges.into_iter())
        });
        assert_eq!(are_copolar(&first, &second), least_renaming(&first) == least_renaming(&second));
    });
}

#[test]
fn copolarity_tells_regular_structures_from_their_near_misses() {
    let cycles = |lengths: &[u32]| {
        let mut edges = Vec::new();
        let mut start = 0;
        for &length in lengths {
            for at in 0..length {
                edges.push((start + at, start + (at + 1) % length));
            }
            start += length;
        }
        edges
    };
    let complement = |edges: Vec<(u32, u32)>| {
        (0..100)
            .flat_map(|a| (0..a).map(move |b| (a, b)))
            .filter(|&(a, b)| !edges.contains(&(a, b)) && !edges.contains(&(b, a)))
            .collect()
    };
    let torus = |twist: u32| {
        (0..100)
            .flat_map(|at| {
                [
                    (at, at / 10 * 10 + (at + 1) % 10),
                    (at, if at < 90 { at + 10 } else { (at + twist) % 10 }),
                ]
            })
            .collect()
    };
    let triangles_and = |rest: &[u32]| complement(cycles(&[&[3; 30], rest].concat()));
    let pairs: [[Vec<(u32, u32)>; 2]; 3] = [
        [cycles(&[100]), cycles(&[50, 50])],
        [torus(0), torus(1)],
        [triangles_and(&[10]), triangles_and(&[5, 5])],
    ];
    for_seeds(1, |rng| {
        for [first, second] in &pairs {
            let [first, copy, second] =
                [first, first, second].map(|edges| shuffled_graph(rng, 100, edges.iter().copied()));
            assert!(are_copolar(&first, &copy) && !are_copolar(&first, &second));
        }
    });
}

#[test]
fn copolar_ideals_have_isomorphic_lcm_lattices() {
    for_seeds(100, |rng| {
        let ideal = any_ideal(rng, 6, 6, 3);
        let budget = Budget::default();
        let [lattice, other] = [&ideal, Depolarization::new(&ideal, &budget).unwrap().ideal()]
            .map(|ideal| LcmLattice::new(ideal, &budget).unwrap());
        let lcms = ideal.generators().fold(BTreeSet::from([vec![]]), |lcms, generator| {
            lcms.iter().flat_map(|lcm| [lcm.clone(), zip_with(lcm, generator, u32::max)]).collect()
        });
        assert_eq!(BTreeSet::from_iter(lattice.elements().iter().cloned()), lcms);
        let between = |&(a, b): &(usize, usize)| {
            lcms.iter()
                .filter(|lcm| {
                    divides(&lattice.elements()[a], lcm) && divides(lcm, &lattice.elements()[b])
                })
                .count()
        };
        assert!(lattice.covers().iter().all(|cover| between(cover) == 2));
        let images = lattice.isomorphism(&other, &budget).unwrap().unwrap();
        assert_eq!(
            BTreeSet::from_iter(lattice.covers().iter().map(|&(a, b)| (images[a], images[b]))),
            other.covers().iter().copied().collect()
        );
    });
}

/// The supports of the dual's generators are the associated primes.
fn has_nested_primes(ideal: &MonomialIdeal) -> bool {
    ideal
        .dual(&Budget::default())
        .unwrap()
        .generators()
        .all(|prime| (0..).zip(prime).all(|(at, power)| power.variable == at))
}

#[test]
fn quasi_stability_is_about_associated_primes() {
    for_seeds(600, |rng| {
        let base = any_ideal(rng, 4, 4, 3);
        let budget = Budget::default();
        let count = base.variables().len();
        let pure = (0..rng.usize(..=count))
            .map(|variable| dense(&[Power::new(variable as u32, rng.u32(1..5))], count));
        let ideal =
            MonomialIdeal::from_exponents(base.variables(), base.exponents().chain(pure), &budget)
                .unwrap();
        let ideal = permuted(&ideal, &rng.choice(permutations(count)).unwrap());
        assert_eq!(
            quasi_stable_obstruction(&ideal, &budget).unwrap().is_none(),
            has_nested_primes(&ideal)
        );
        let Some(order) = quasi_stable_order(&ideal, &budget).unwrap() else {
            return assert!(
                !permutations(count)
                    .iter()
                    .any(|order| has_nested_primes(&permuted(&ideal, order)))
            );
        };
        let ideal =
            permuted(&ideal, &order.iter().map(|&variable| variable as usize).collect::<Vec<_>>());
        let basis = PommaretBasis::new(&ideal, &budget).unwrap();
        let expected = invariants(&ideal, Characteristic::ZERO, &budget).unwrap();
        assert_eq!(
            (basis.projective_dimension(), basis.regularity()),
            (expected.projective_dimension, expected.regularity)
        );
        let leaves = |state: &Vec<u32>| {
            state
                .iter()
                .rposition(|&exponent| exponent > 0)
                .is_none_or(|last| !ideal.contains(&[&state[..last], &[state[last] - 1]].concat()))
        };
        let expected = all_states(&vec![5; count])
            .into_iter()
            .filter(|state| ideal.contains(state) && leaves(state));
        assert_eq!(
            BTreeSet::from_iter(basis.monomials().iter().map(|monomial| dense(monomial, count))),
            expected.collect()
        );
    });
}

#[test]
fn the_search_misses_no_quasi_stable_depolarization() {
    for_seeds(300, |rng| {
        let poset = poset(&small_ideal(rng, 6));
        let budget = Budget::default();
        let exists = listed(&poset, Selection::default())
            .iter()
            .any(|order| quasi_stable_order(order.ideal(), &budget).unwrap().is_some());
        let found = poset.search(Goal::QuasiStable, None, &budget).unwrap();
        assert_eq!(found.map(|order| has_nested_primes(order.ideal())), exists.then_some(true));
    });
}

#[test]
fn a_poset_is_realized_exactly_when_some_ideal_has_it() {
    let budget = Budget::default();
    let rows = all_states(&[1; 4]);
    let families = (0u32..1 << 16)
        .filter(|family| family.count_ones() <= 6)
        .map(|family| (0..16).filter(move |at| family >> at & 1 == 1).map(|at| &rows[at]));
    let ideals = families.map(|family| {
        MonomialIdeal::from_exponents(numbered_names("x", 4), family, &budget).unwrap()
    });
    let realizable: BTreeSet<_> =
        ideals.filter(|ideal| ideal.lcm() == [1; 4]).map(|ideal| naive_sets(&ideal)).collect();
    for relation in 0..1 << 16 {
        let sets: Vec<Vec<usize>> =
            (0..4).map(|i| (0..4).filter(|j| relation >> (4 * i + j) & 1 == 1).collect()).collect();
        let is_preorder = (0..4).all(|i| {
            sets[i].contains(&i)
                && sets[i].iter().all(|&j| sets[j].iter().all(|k| sets[i].contains(k)))
        });
        let expected = is_preorder.then(|| realizable.get(&sets).cloned());
        assert_eq!(
            realize(&sets, &budget).ok().map(|found| found.map(|ideal| naive_sets(&ideal))),
            expected
        );
    }
    for_seeds(100, |rng| {
        let sets = naive_sets(&small_ideal(rng, 11));
        assert_eq!(realize(&sets, &budget).unwrap().map(|ideal| naive_sets(&ideal)), Some(sets));
    });
}

#[test]
fn long_generators_have_the_sets_and_the_width_of_their_definitions() {
    const VARIABLES: usize = 1600;
    for_seeds(4, |rng| {
        let budget = Budget::default();
        // With few rows most variables have twins, and with many they come in batches.
        let rows = rng.choice([3, 16]).unwrap();
        let exponent = |rng: &mut Rng| [0, 2, 1, 1, 1, 1, 1, 1][rng.usize(..8)];
        let rows: Vec<Vec<u32>> =
            (0..rows).map(|_| (0..VARIABLES).map(|_| exponent(rng)).collect()).collect();
        let ideal =
            MonomialIdeal::from_exponents(numbered_names("x", VARIABLES), &rows, &budget).unwrap();
        let poset = poset(&ideal);
        assert!(poset.sets().eq(naive_sets(&ideal)));
        let found = Depolarization::new(&ideal, &budget).unwrap();
        let chains: Vec<Vec<usize>> =
            partition_of(&poset, &found).into_iter().map(Vec::from_iter).collect();
        assert!(poset.depolarization(&chains, &budget).is_ok());
        assert_eq!(chains.len(), poset.largest_antichain(&budget).unwrap().len());
        assert_eq!(found.apply(ideal.monomials(), &budget).unwrap(), *found.ideal().monomials());
    });
}

#[test]
fn a_long_monomial_and_many_variables_take_linear_work() {
    const COUNT: u32 = 5000;
    let budget = Budget::default();
    let names = numbered_names("x", COUNT as usize);
    let powers: Vec<Power> =
        (0..COUNT).map(|variable| Power::new(variable, 1 + u32::from(variable == 7))).collect();
    let product = MonomialIdeal::from_powers(&names, [&powers], &budget).unwrap();
    let sum = MonomialIdeal::from_powers(&names, powers.chunks(1), &budget).unwrap();
    let work = 2000 * u64::from(COUNT);
    let reduced = budget.attempt(work, |budget| Depolarization::new(&product, budget)).unwrap();
    assert_eq!(reduced.unwrap().ideal().lcm(), [COUNT + 1]);
    let basis = budget.attempt(work, |budget| PommaretBasis::new(&sum, budget)).unwrap();
    assert_eq!(basis.unwrap().monomials().len(), 2 * COUNT as usize - 8);
}
