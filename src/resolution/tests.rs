//! Betti numbers against the homology of Taylor's resolution, and resolutions against exactness.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::Zero;

use super::*;
use crate::depolarization::{Depolarization, LcmLattice};
use crate::ideal::monomial::{degree, divides};
use crate::ideal::numbered_names;
use crate::testing::{all_states, any_ideal, for_seeds, ideal};
use crate::{Budget, MonomialIdeal, Power};

type Counts = BTreeMap<(usize, Vec<Power>), BigUint>;

fn counts(ideal: &MonomialIdeal, method: Method, depth: Option<usize>) -> Counts {
    ranks(ideal, method, depth, &Budget::default())
        .unwrap()
        .iter()
        .map(|(index, degree, rank)| ((index, degree.to_vec()), rank.clone()))
        .collect()
}

fn counted<'a>(multidegrees: impl Iterator<Item = (usize, &'a [Power])>) -> Counts {
    let mut counts = Counts::new();
    multidegrees.for_each(|(index, multidegree)| {
        *counts.entry((index, multidegree.to_vec())).or_default() += 1u8
    });
    counts
}

fn basis_counts(resolution: &FreeResolution) -> Counts {
    counted((0..resolution.ranks().len()).flat_map(|index| {
        resolution.multidegrees(index).map(move |multidegree| (index, multidegree))
    }))
}

/// Dense elimination, over the rationals or modulo `prime`.
fn rank(mut rows: Vec<Vec<BigInt>>, prime: u64) -> usize {
    let reduce = |entry: BigInt| if prime == 0 { entry } else { entry % prime };
    let mut rank = 0;
    while let Some(row) = rows.pop() {
        if let Some(pivot) = row.iter().position(|entry| !reduce(entry.clone()).is_zero()) {
            rank += 1;
            for other in rows.iter_mut().filter(|other| !other[pivot].is_zero()) {
                *other = other
                    .iter()
                    .zip(&row)
                    .map(|(a, b)| reduce(a * &row[pivot] - b * &other[pivot]))
                    .collect();
            }
        }
    }
    rank
}

/// The homology of the part of a complex on the basis elements whose multidegrees are selected.
fn homology(
    resolution: &FreeResolution,
    is_selected: impl Fn(&[Power]) -> bool,
    prime: u64,
) -> Vec<usize> {
    let basis = |index: usize| {
        resolution
            .multidegrees(index)
            .enumerate()
            .filter(|(_, degree)| is_selected(degree))
            .map(|(at, _)| at)
            .collect::<Vec<_>>()
    };
    let map_rank = |index: usize| {
        let (columns, rows) = (basis(index), basis(index.wrapping_sub(1)));
        let mut matrix = vec![vec![BigInt::ZERO; columns.len()]; rows.len()];
        for entry in resolution.differential(index) {
            if let (Ok(row), Ok(column)) =
                (rows.binary_search(&entry.row), columns.binary_search(&entry.column))
            {
                matrix[row][column] = entry.coefficient;
            }
        }
        rank(matrix, prime)
    };
    (0..resolution.ranks().len())
        .map(|index| basis(index).len() - map_rank(index) - map_rank(index + 1))
        .collect()
}

fn assert_resolves(resolution: &FreeResolution, ideal: &MonomialIdeal, prime: u64) {
    for index in 2..resolution.ranks().len() {
        let mut square: BTreeMap<_, BigInt> = BTreeMap::new();
        for (outer, inner) in resolution.differential(index - 1).flat_map(|outer| {
            resolution.differential(index).map(move |inner| (outer.clone(), inner))
        }) {
            assert!(divides(
                resolution.multidegrees(index - 1).nth(inner.row).unwrap(),
                resolution.multidegrees(index).nth(inner.column).unwrap()
            ));
            *square.entry((outer.row, inner.column)).or_default() +=
                outer.coefficient * inner.coefficient * u8::from(outer.column == inner.row);
        }
        assert!(square.values().all(|entry| if prime == 0 {
            entry.is_zero()
        } else {
            (entry % prime).is_zero()
        }));
    }
    assert!(ideal.is_unit() || resolution.multidegrees(1).eq(ideal.generators()));
    for lcm in &LcmLattice::new(ideal, &Budget::default()).unwrap().elements()[1..] {
        assert!(
            homology(resolution, |multidegree| divides(multidegree, lcm), prime)
                .iter()
                .all(|&rank| rank == 0)
        );
    }
}

fn projective_plane() -> MonomialIdeal {
    ideal("a b c d e f", "a*b*c, a*b*f, a*c*e, a*d*e, a*d*f, b*c*d, b*d*e, b*e*f, c*d*f, c*e*f")
}

#[test]
fn betti_numbers_are_the_homology_of_taylors_resolution() {
    for_seeds(250, |rng| {
        let (ideal, prime, budget) =
            (any_ideal(rng, 8, 8, 3), rng.choice([0, 2, 3]).unwrap(), Budget::default());
        let (taylor, method) = (
            FreeResolution::new(&ideal, Method::Taylor, &budget).unwrap(),
            Method::Minimal(Characteristic::new(prime).unwrap()),
        );
        let mut expected = Counts::new();
        for lcm in LcmLattice::new(&ideal, &budget).unwrap().elements() {
            let ranks = homology(&taylor, |multidegree| multidegree == lcm, prime)
                .into_iter()
                .enumerate()
                .filter(|&(_, rank)| rank > 0);
            expected.extend(ranks.map(|(index, rank)| ((index, lcm.clone()), rank.into())));
        }
        assert_eq!(counts(&ideal, method, None), expected);
        assert!(ideal.is_unit() || counts(&ideal, Method::Taylor, None) == basis_counts(&taylor));
        let mut graded: BTreeMap<_, BigUint> = BTreeMap::new();
        expected.into_iter().for_each(|((index, lcm), rank)| {
            *graded.entry((index, vec![degree(&lcm) as i64])).or_default() += rank
        });
        assert_eq!(
            betti(&ideal, Characteristic::new(prime).unwrap(), &budget).unwrap(),
            BettiTable::new(graded)
        );
    });
}

#[test]
fn a_depth_gives_the_beginning_of_the_whole() {
    for_seeds(150, |rng| {
        let (ideal, depth) = (any_ideal(rng, 10, 14, 2), rng.usize(1..5));
        for method in [Method::Minimal(Characteristic::ZERO), Method::MayerVietoris, Method::Taylor]
        {
            let (mut whole, cut) =
                (counts(&ideal, method, None), counts(&ideal, method, Some(depth)));
            assert!(
                !ranks(&ideal, method, Some(depth), &Budget::default()).unwrap().is_complete()
                    || cut == whole
            );
            whole.retain(|(index, _), _| *index <= depth);
            assert_eq!(cut, whole);
        }
    });
}

#[test]
fn the_projective_plane_depends_on_the_characteristic() {
    for (prime, totals) in
        [(0, &[1u8, 10, 15, 6][..]), (2, &[1, 10, 15, 7, 1]), (3, &[1, 10, 15, 6])]
    {
        let (field, budget) = (Characteristic::new(prime).unwrap(), Budget::default());
        assert_eq!(
            betti(&projective_plane(), field, &budget).unwrap().totals(),
            totals.iter().map(|&total| total.into()).collect::<Vec<_>>()
        );
        assert_eq!(
            invariants(&projective_plane(), field, &budget).unwrap().is_cohen_macaulay,
            prime != 2
        );
        assert_resolves(
            &FreeResolution::new(&projective_plane(), Method::Minimal(field), &budget).unwrap(),
            &projective_plane(),
            prime,
        );
    }
    assert!(Characteristic::new(4).is_err());
}

#[test]
fn resolutions_stay_exact_through_polarization_and_depolarization() {
    for_seeds(60, |rng| {
        let (ideal, prime, budget) =
            (any_ideal(rng, 6, 6, 3), rng.choice([0, 2, 5]).unwrap(), Budget::default());
        let order = Depolarization::new(&ideal, &budget).unwrap();
        for method in [Method::Minimal(Characteristic::new(prime).unwrap()), Method::Taylor] {
            let resolution = FreeResolution::new(&ideal, method, &budget).unwrap();
            assert_resolves(&resolution, &ideal, prime);
            assert_resolves(
                &resolution.polarization(&budget).unwrap(),
                &ideal.polarization(&budget).unwrap(),
                prime,
            );
            assert_resolves(
                &resolution.depolarization(&order, &budget).unwrap(),
                order.ideal(),
                prime,
            );
            if !ideal.is_unit() {
                assert_eq!(basis_counts(&resolution), counts(&ideal, method, None));
                let maps: Vec<Vec<Entry>> = (1..resolution.ranks().len())
                    .map(|index| resolution.differential(index).collect())
                    .collect();
                assert_eq!(
                    FreeResolution::from_differentials(ideal.variables().to_vec(), &maps, &budget)
                        .unwrap(),
                    resolution
                );
            }
        }
    });
}

#[test]
fn a_complex_that_is_not_multigraded_is_refused() {
    let entry = |row, column, variable| Entry {
        row,
        column,
        coefficient: 1.into(),
        monomial: vec![Power::new(variable, 1)],
    };
    let maps = [vec![entry(0, 0, 0), entry(0, 1, 1)], vec![entry(0, 0, 0), entry(1, 0, 0)]];
    let error =
        FreeResolution::from_differentials(numbered_names("x", 2), &maps, &Budget::default())
            .unwrap_err();
    assert!(error.to_string().contains("not multigraded"));
}

#[test]
fn every_tree_bounds_the_betti_numbers_and_has_their_alternating_sums() {
    let relevant = |tree: &MayerVietorisTree| {
        counted(tree.nodes().iter().filter(|node| node.is_relevant).flat_map(|node| {
            node.ideal.generators().map(|generator| (node.dimension + 1, generator))
        }))
    };
    let signed = |counts: &Counts| {
        let mut sums: BTreeMap<Vec<Power>, BigRational> = BTreeMap::new();
        counts.iter().for_each(|((index, lcm), rank)| {
            *sums.entry(lcm.clone()).or_default() +=
                BigInt::from(rank.clone()) * (-1i32).pow(*index as u32)
        });
        sums.into_iter().filter(|(lcm, sum)| !lcm.is_empty() && !sum.is_zero()).collect::<Vec<_>>()
    };
    for_seeds(100, |rng| {
        let (ideal, budget) = (any_ideal(rng, 6, 8, 3), Budget::default());
        let minimal = counts(&ideal, Method::Minimal(Characteristic::ZERO), None);
        for pivot in [Pivot::Lexicographic, Pivot::First, Pivot::Last, Pivot::HighestDegree] {
            let tree = MayerVietorisTree::new(&ideal, pivot, &budget).unwrap();
            for found in [relevant(&tree), counts(&ideal, Method::MayerVietoris, None)] {
                assert!(minimal.iter().all(|(place, rank)| place.0 == 0 || found[place] >= *rank));
                assert_eq!(signed(&found), signed(&minimal));
            }
            assert_eq!(
                tree.polarization(&budget),
                MayerVietorisTree::new(&ideal.polarization(&budget).unwrap(), pivot, &budget)
            );
        }
    });
}

#[test]
fn eliahou_and_kervaire_give_the_betti_numbers_of_stable_ideals() {
    for_seeds(60, |rng| {
        let (seed, budget) = (any_ideal(rng, 4, 3, 2), Budget::default());
        // Moving weight to earlier variables only raises partial sums, which gives a stable ideal.
        let sums =
            |row: &[u32]| (1..=row.len()).map(|end| row[..end].iter().sum()).collect::<Vec<u32>>();
        let is_above = |state: &Vec<u32>| {
            seed.exponents().any(|row| sums(state).iter().zip(sums(&row)).all(|(a, b)| *a >= b))
        };
        let stable = MonomialIdeal::from_exponents(
            seed.variables(),
            all_states(&vec![8; seed.variables().len()]).into_iter().filter(is_above),
            &budget,
        )
        .unwrap();
        assert_eq!(
            eliahou_kervaire(&stable, &budget),
            betti(&stable, Characteristic::ZERO, &budget)
        );
    });
    assert!(
        eliahou_kervaire(&ideal("x y", "x*y"), &Budget::default())
            .unwrap_err()
            .to_string()
            .contains("y is traded for x")
    );
}

#[test]
fn invariants_of_known_rings() {
    let of = |variables, generators| {
        invariants(&ideal(variables, generators), Characteristic::ZERO, &Budget::default()).unwrap()
    };
    let pentagon = of("a b c d e", "a*b, b*c, c*d, d*e, e*a");
    assert_eq!(
        (pentagon.height, pentagon.dimension, pentagon.degree, pentagon.is_gorenstein),
        (Some(3), Some(2), 5u8.into(), true)
    );
    let square = of("x y", "x^2, x*y, y^2");
    assert_eq!(
        (square.is_cohen_macaulay, square.is_gorenstein, square.regularity),
        (true, false, Some(1))
    );
    assert_eq!((of("x", "").projective_dimension, of("x", "1").height), (Some(0), None));
    assert_eq!(
        of("x y z", "x^2147483647, y^2147483647, z^2147483647").degree,
        BigUint::from(2_147_483_647u32).pow(3)
    );
}
