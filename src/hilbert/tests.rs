//! Every method against inclusion-exclusion over all subsets of the generators.

use fastrand::Rng;

use super::cone::Cone;
use super::multigraded::{by_cone, by_diagram, by_table};
use super::techniques::{Graded, Technique};
use super::*;
use crate::base::budget::Tasks;
use crate::depolarization::{Lifter, Step};
use crate::engine::diagram::order::Heuristic;
use crate::engine::{Builder, Gates};
use crate::ideal::monomial::dense;
use crate::ideal::numbered_names;
use crate::testing::{any_ideal, for_seeds, ideal, wide_ideal};
use crate::{Power, Term};

/// A table of the staircase is quick up to so many variables.
const TABLE_VARIABLES: usize = 7;

/// A subset of the generators, with the sign `(-1)^size`.
struct Subset {
    sign: i32,
    lcm: Vec<u32>,
}

fn naive(ideal: &MonomialIdeal, grading: &Grading) -> Vec<Term> {
    let mut subsets = vec![Subset { sign: 1, lcm: vec![0; ideal.variables().len()] }];
    for generator in ideal.exponents() {
        for at in 0..subsets.len() {
            let without = &subsets[at];
            let lcm = without.lcm.iter().zip(&generator).map(|(a, b)| *a.max(b)).collect();
            subsets.push(Subset { sign: -without.sign, lcm });
        }
    }
    let degree = |lcm: &[u32], entry: usize| {
        lcm.iter()
            .zip(grading.degrees())
            .map(|(&exponent, degree)| i64::from(exponent) * degree[entry])
            .sum()
    };
    let term = |Subset { sign, lcm }| Term {
        coefficient: sign.into(),
        exponents: (0..grading.rank()).map(|entry| degree(&lcm, entry)).collect(),
    };
    Polynomial::sum(vec![], subsets.into_iter().map(term)).terms().to_vec()
}

#[test]
fn each_graded_method_agrees() {
    for_seeds(400, |rng| {
        let ideal = any_ideal(rng, 9, 10, 6);
        let budget = Budget::default();
        let grading = Grading::standard(ideal.variables().len());
        let expected = naive(&ideal, &grading);
        for reduced in [
            Reduced::new(&ideal, &budget).unwrap(),
            Reduced::undepolarized(&ideal, &budget).unwrap(),
        ] {
            for builder in [
                Builder::Pivot,
                Builder::Ordered(Heuristic::Frequency),
                Builder::Ordered(Heuristic::Span),
                Builder::Ordered(Heuristic::Residuals),
            ] {
                let circuit =
                    builder.build(&reduced.generators, &reduced.heights(), &budget).unwrap();
                let found = Source::Gates(&circuit).numerator(&reduced.chains, &grading, &budget);
                assert_eq!(found.unwrap().terms(), expected, "{builder:?}");
            }
            let degree = |step: &Step| step.len().into();
            let cone = Cone::new(&reduced.generators, &reduced.chains, &degree);
            let terms = cone.share(&Tasks::default(), &budget).unwrap();
            let graded = Graded::new(&reduced.generators, &reduced.chains, &degree);
            if reduced.generators.len() > 1 && reduced.chains.len() <= TABLE_VARIABLES {
                assert_eq!(graded.by(Technique::Table, &budget).unwrap(), terms);
            }
            assert_eq!(graded.by(Technique::Pivots, &budget).unwrap(), terms);
            let terms: Vec<Term> = terms
                .into_iter()
                .map(|(degree, coefficient)| Term { coefficient, exponents: vec![degree] })
                .collect();
            assert_eq!(terms, expected);
        }
    });
}

#[test]
fn any_grading_agrees() {
    for_seeds(300, |rng| {
        let top = rng.choice([3, u32::MAX]).unwrap();
        let ideal = any_ideal(rng, 6, 8, top);
        let rank = rng.usize(0..4);
        let degrees =
            ideal.variables().iter().map(|_| (0..rank).map(|_| rng.i64(-3..4)).collect()).collect();
        let grading = Grading::new(rank, degrees).unwrap();
        assert_eq!(
            graded_numerator(&ideal, &grading, &Budget::default()).unwrap().terms(),
            naive(&ideal, &grading)
        );
    });
}

#[test]
fn each_multigraded_method_agrees() {
    for_seeds(300, |rng| {
        let ideal = any_ideal(rng, 8, 9, 5);
        let budget = Budget::default();
        let variables = ideal.variables().len();
        let reduced = Reduced::new(&ideal, &budget).unwrap();
        let generators = &reduced.generators;
        let heights = reduced.heights();
        let mut methods = vec![
            by_cone(generators, &heights, &budget),
            by_diagram(Heuristic::Span, generators, &heights, &budget),
        ];
        if generators.len() > 1 && heights.len() <= TABLE_VARIABLES {
            methods.push(by_table(generators, &heights, &budget));
        }
        for method in methods {
            let method = method.unwrap();
            let mut terms = Vec::new();
            let mut lifter = Lifter::new(&reduced.chains);
            let mut collect = |monomial: &[Power], coefficient: i64| {
                let exponents =
                    dense(lifter.lift(monomial), variables).into_iter().map(i64::from).collect();
                terms.push(Term { coefficient: coefficient.into(), exponents });
                Ok(())
            };
            method.for_each(&mut collect, &budget).unwrap();
            assert_eq!(method.count(&budget).unwrap(), terms.len().into());
            terms.sort_by(|a, b| a.exponents.cmp(&b.exponents));
            assert_eq!(
                terms,
                naive(&ideal, &Grading::fine(variables, variables, &budget).unwrap())
            );
        }
    });
}

#[test]
fn the_race_agrees_with_the_pivot_builder_on_larger_ideals() {
    for_seeds(30, |rng| {
        let ideal = any_ideal(rng, 14, 120, 5);
        let budget = Budget::default().with_threads(rng.usize(1..3));
        let reduced = Reduced::undepolarized(&ideal, &budget).unwrap();
        let circuit =
            Builder::Pivot.build(&reduced.generators, &reduced.heights(), &budget).unwrap();
        let expected = Source::Gates(&circuit).numerator(
            &reduced.chains,
            &Grading::standard(ideal.variables().len()),
            &budget,
        );
        assert_eq!(numerator(&ideal, &budget), expected);
    });
}

/// Degrees of each kind that the pivots hold in another form: plain, with a common factor, of both
/// signs, in a range beyond 16 bits, and of several entries.
fn any_grading(rng: &mut Rng, variables: usize) -> Grading {
    let (rank, range, factor) = [
        (1, 1..2, 1),
        (1, 1..4, 1 << 30),
        (1, -3..4, 1),
        (1, -9999..9999, 1),
        (2, 0..2, 1),
        (4, -1..2, 1),
    ][rng.usize(..6)]
    .clone();
    let mut degree = |_| (0..rank).map(|_| factor * rng.i64(range.clone())).collect();
    Grading::new(rank, (0..variables).map(&mut degree).collect()).unwrap()
}

#[test]
fn pivots_agree_with_all_subsets_where_they_branch_and_share() {
    for_seeds(40, |rng| {
        let (variables, degree) = rng.choice([(6, 9), (12, 5), (20, 20), (40, 90)]).unwrap();
        let ideal = wide_ideal(rng, variables, 17, degree);
        let budget = Budget::default().with_threads(rng.usize(1..3));
        let grading = any_grading(rng, variables);
        let reduced = Reduced::new(&ideal, &budget).unwrap();
        let source = Source::Forced(&reduced.generators, Technique::Pivots);
        let found = source.numerator(&reduced.chains, &grading, &budget).unwrap();
        assert_eq!(found.terms(), naive(&ideal, &grading));
    });
}

#[test]
fn wide_ideals_get_the_numerator_of_their_diagram() {
    for_seeds(16, |rng| {
        let shapes = [(10, 150, 8), (14, 30, 12), (26, 120, 3), (40, 55, 2)];
        let (variables, count, degree) = rng.choice(shapes).unwrap();
        let ideal = wide_ideal(rng, variables, count, degree);
        let budget = Budget::default().with_threads(rng.usize(1..3));
        let grading = any_grading(rng, variables);
        let reduced = Reduced::new(&ideal, &budget).unwrap();
        let builder = Builder::Ordered(Heuristic::Span);
        let gates = builder.build(&reduced.generators, &reduced.heights(), &budget).unwrap();
        let numerator = |source: Source| source.numerator(&reduced.chains, &grading, &budget);
        let expected = numerator(Source::Gates(&gates));
        assert_eq!(numerator(Source::Forced(&reduced.generators, Technique::Pivots)), expected);
        assert_eq!(graded_numerator(&ideal, &grading, &budget), expected);
    });
}

#[test]
fn pivots_agree_with_a_diagram_beyond_64_and_128_bits() {
    for (edges, bits) in [(150, 64), (300, 128)] {
        let budget = Budget::default();
        let edge = |at: u32| [Power::new(at, 1), Power::new((at + 1) % edges, 1)];
        let names = numbered_names("x", edges as usize);
        let cycle = MonomialIdeal::from_powers(names, (0..edges).map(edge), &budget).unwrap();
        let reduced = Reduced::new(&cycle, &budget).unwrap();
        let gates = Gates::compile(&reduced.generators, &reduced.heights(), &budget).unwrap();
        let grading = Grading::standard(edges as usize);
        let numerator = |source: Source| source.numerator(&reduced.chains, &grading, &budget);
        let found = numerator(Source::Forced(&reduced.generators, Technique::Pivots)).unwrap();
        assert!(found.terms().iter().any(|term| term.coefficient.bits() > bits));
        assert_eq!(Ok(found), numerator(Source::Gates(&gates)));
    }
}

#[test]
fn coefficients_pass_64_and_128_bits() {
    for (count, middle) in
        [(70, "-112186277816662845432"), (140, "93820969697840041204785894580506297666600")]
    {
        let budget = Budget::default();
        let names = numbered_names("x", count);
        let maximal = ideal(&names.join(" "), &names.join(", "));
        let graded = numerator(&maximal, &budget).unwrap();
        assert_eq!(graded.terms()[count / 2].coefficient.to_string(), middle);
        let multigraded = multigraded_numerator(&maximal, &budget).unwrap();
        assert_eq!(multigraded.term_count().bits(), count as u64 + 1);
    }
}

#[test]
fn huge_exponents_cost_nothing() {
    let powers = ideal("x y z", "x^2147483647, y^2147483647, z^2147483647");
    let numerator = numerator(&powers, &Budget::default()).unwrap();
    assert_eq!(numerator.to_string(), "1 - 3*T^2147483647 + 3*T^4294967294 - T^6442450941");
}

#[test]
fn a_table_that_threads_share_agrees_with_the_cone() {
    for_seeds(6, |rng| {
        let budget = Budget::default().with_threads(rng.usize(1..=4));
        let row = |_| {
            let [a, b, c, d] = [0; 4].map(|_| rng.u32(..24));
            [a, b, c, d, 92 - a - b - c - d + rng.u32(..3)]
        };
        let rows: Vec<_> = (0..300).map(row).collect();
        let names = ["a", "b", "c", "d", "e"];
        let ideal = MonomialIdeal::from_exponents(names, rows, &budget).unwrap();
        let reduced = Reduced::new(&ideal, &budget).unwrap();
        let weights = [0; 5].map(|_| rng.i64(-2..=3));
        let degree = |step: &Step| weights[step.variable as usize] * i64::from(step.len());
        let cone = Cone::new(&reduced.generators, &reduced.chains, &degree);
        assert_eq!(
            Graded::new(&reduced.generators, &reduced.chains, &degree)
                .by(Technique::Table, &budget),
            cone.share(&Tasks::default(), &budget)
        );
    });
}

#[test]
fn a_cone_that_searches_boxes_agrees_with_a_diagram_and_a_table() {
    for_seeds(3, |rng| {
        let budget = Budget::default();
        let row = |_| {
            let [a, b, c] = [0; 3].map(|_| rng.u32(..20));
            [a, b, c, 60 - a - b - c + rng.u32(..2)]
        };
        let rows: Vec<_> = (0..1000).map(row).collect();
        let ideal = MonomialIdeal::from_exponents(["a", "b", "c", "d"], rows, &budget).unwrap();
        let reduced = Reduced::new(&ideal, &budget).unwrap();
        let generators = &*reduced.generators;
        let heights = &reduced.heights();
        assert!(generators.len() > 600);
        let listed = |terms: Result<Box<dyn multigraded::Terms>>| {
            let mut list = std::collections::BTreeMap::new();
            let mut insert = |monomial: &[Power], coefficient| {
                list.insert(std::collections::BTreeSet::from_iter(monomial.to_vec()), coefficient);
                Ok(())
            };
            terms.unwrap().for_each(&mut insert, &budget).unwrap();
            list
        };
        let expected = listed(by_diagram(Heuristic::Frequency, generators, heights, &budget));
        assert_eq!(listed(by_cone(generators, heights, &budget)), expected);
        assert_eq!(listed(by_table(generators, heights, &budget)), expected);
        assert!(multigraded::attempt_before_table(generators, heights).is_some());
        let circuit = Gates::compile(generators, heights, &budget).unwrap();
        // Degrees in a short range are summed in arrays, and others term by term.
        for last in [1, 1 << 30] {
            let grading = Grading::new(1, vec![vec![2], vec![-3], vec![0], vec![last]]).unwrap();
            assert_eq!(
                graded_numerator(&ideal, &grading, &budget),
                Source::Gates(&circuit).numerator(&reduced.chains, &grading, &budget)
            );
        }
    });
}
