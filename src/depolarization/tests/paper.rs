use super::*;
use crate::ideal::numbered_names;
use crate::resolution::{Characteristic, betti};
use crate::testing::{all_states, ideal};

fn numbered(variables: usize, generators: &str) -> MonomialIdeal {
    ideal(&numbered_names("x", variables).join(" "), generators)
}

fn first_example() -> MonomialIdeal {
    ideal("x y z t u", "x*y*z, x*y*t, y*z*t, y*t*u")
}

fn ten_variables() -> MonomialIdeal {
    numbered(10, "x1*x2*x3*x4, x4*x6*x7, x1*x2*x4*x5*x6, x7*x8*x9, x7*x8*x10")
}

fn nine_variables() -> MonomialIdeal {
    numbered(9, "x1*x2*x3*x4, x5*x6*x7, x8*x9, x1*x2*x3*x5, x1*x2*x8, x5*x6*x8, x1*x5*x8")
}

fn needs_chains() -> MonomialIdeal {
    numbered(6, "x1*x2*x3*x4, x1*x2*x3*x5, x1*x6, x2*x6")
}

/// `sets("1 2; 2")`, counted from 1.
fn sets(text: &str) -> Vec<Vec<usize>> {
    text.split(';')
        .map(|set| {
            set.split_whitespace().map(|member| member.parse::<usize>().unwrap() - 1).collect()
        })
        .collect()
}

#[test]
fn widths_and_numbers_of_partitions() {
    let rows = [
        (first_example(), 3, [9, 8, 3], Some([7, 6])),
        (ten_variables(), 4, [670, 180, 8], None),
        (nine_variables(), 3, [150, 64, 1], None),
        (ideal("x y z t", "x*y, x*z, y^2, y*z, z*t"), 3, [4, 4, 1], Some([3, 3])),
        (needs_chains(), 3, [27, 9, 4], Some([9, 4])),
    ];
    for (ideal, width, counts, distinct) in rows {
        let poset = poset(&ideal);
        let all = Selection::default();
        assert_eq!(poset.largest_antichain(&Budget::default()).unwrap().len(), width);
        assert_eq!(
            [all, Selection { paths: true, ..all }, Selection { fewest: true, ..all }]
                .map(|selection| listed(&poset, selection).len()),
            counts
        );
        let up_to_renaming = || {
            [false, true]
                .map(|paths| listed(&poset, Selection { paths, distinct: true, ..all }).len())
        };
        assert!(distinct.is_none_or(|distinct| distinct == up_to_renaming()));
    }
}

#[test]
fn paths_miss_a_depolarization() {
    assert!(are_copolar(&needs_chains(), &ideal("a b c", "a^3*b, a^2*b^2, a*c, b*c")));
    let fewest_by_paths = listed(
        &poset(&needs_chains()),
        Selection { paths: true, fewest: true, ..Selection::default() },
    );
    assert_eq!(fewest_by_paths[0].ideal().variables().len(), 4);
}

#[test]
fn both_depolarizations_of_the_first_example_have_orders() {
    for generators in ["a*b^2, a^2*b, a*b*c, a^2*c", "a*b^2, a*b*c, b^3, b^2*c"] {
        let wanted = ideal("a b c", generators);
        let found = Depolarization::recover(&first_example(), &wanted, &Budget::default())
            .unwrap()
            .unwrap();
        assert_eq!(
            ideal(
                "y_1 y_2 y_3",
                &generators.replace('a', "y_1").replace('b', "y_2").replace('c', "y_3")
            ),
            *found.ideal()
        );
    }
    let error = poset(&first_example())
        .depolarization(&sets("1 3; 2; 4 5"), &Budget::default())
        .unwrap_err();
    assert!(error.to_string().starts_with("x and z are incomparable"));
}

#[test]
fn identifying_variables_need_not_depolarize() {
    let squarefree = ideal("a b c d e f g", "a*b*c, d*e, f*g, b*c*e, a*c*g, c*e*g");
    assert!(!are_copolar(&squarefree, &ideal("x y z", "x^3, y^2, z^2, x^2*y, y^2*z, x*y*z")));
    assert!(!are_copolar(&squarefree, &ideal("a b c e g", "a*b*c, a*e, b*g, b*c*e, a*c*g, c*e*g")));
}

#[test]
fn the_order_in_the_papers_figure() {
    let budget = Budget::default();
    let poset =
        SupportPoset::with_order(&ten_variables(), &[1, 0, 2, 3, 4, 5, 6, 7, 8, 9], &budget)
            .unwrap();
    assert!(poset.covers().contains(&(1, 0)) && poset.classes()[0] == [1, 0]);
    assert_eq!((poset.covers().len(), poset.class_covers().len()), (9, 8));
    let found = poset.depolarization(&sets("4 2 1 3; 6 5; 7 8 9; 10"), &budget).unwrap();
    assert_eq!(
        *found.ideal(),
        ideal("y_1 y_2 y_3 y_4", "y_1^4, y_1*y_2*y_3, y_1^3*y_2^2, y_3^3, y_3^2*y_4")
    );
}

#[test]
fn ideals_of_collections() {
    let of = |poset: &str, collection: &str| {
        ideal_of_collection(&sets(poset), &sets(collection), &Budget::default())
    };
    let small = "1 2; 2; 3; 4; 4 5";
    assert_eq!(of(small, "1; 2 4; 3; 5"), Ok(numbered(5, "x1*x2, x2*x4, x3, x4*x5")));
    assert_eq!(of(small, "1; 2 3; 3 4; 5"), Ok(numbered(5, "x1*x2, x2*x3, x3*x4, x4*x5")));
    assert_eq!(
        of(small, "1 3; 3 5; 1 4; 2 5"),
        Ok(numbered(5, "x1*x2*x3, x3*x4*x5, x1*x2*x4, x2*x4*x5"))
    );
    assert_eq!(
        of("1 2 4; 1 2 4; 1 2 3 4; 4; 1 2 4 5 6; 4 6; 7; 7 8; 7 8 9; 7 8 10", "3; 6 7; 5; 9; 10"),
        Ok(ten_variables())
    );
    assert!(of(small, "1; 3").unwrap_err().to_string().starts_with("condition 1 fails: x4"));
    assert!(
        of(small, "1; 3; 5")
            .unwrap_err()
            .to_string()
            .starts_with("condition 2 fails: x1 is not in C_2")
    );
    // The paper's two conditions hold here, but the monomials are not minimal.
    assert!(of("1; 1 2", "1; 2").unwrap_err().to_string().contains("not minimal"));
    assert!(
        of("1; 1 2; 2 3", "3")
            .unwrap_err()
            .to_string()
            .starts_with("C_3 holds 2, so it must hold 1")
    );
}

#[test]
fn two_posets_have_no_ideal() {
    assert_eq!(realize(&sets("1; 1 2; 1 2 3"), &Budget::default()), Ok(None));
    assert_eq!(realize_chains(&[2, 1], &Budget::default()), Ok(None));
}

#[test]
fn every_admissible_list_of_lengths_is_realized() {
    let budget = Budget::default();
    let mut checked = 0;
    for count in 1..=6 {
        let lists = all_states(&vec![count - 1; count as usize])
            .into_iter()
            .map(|list| list.iter().map(|&length| length as usize + 1).collect::<Vec<_>>());
        for lengths in lists.filter(|list| {
            (count < 5 || list.is_sorted_by(|a, b| a >= b)) && (count != 2 || list[0] == list[1])
        }) {
            let found = realize_chains(&lengths, &budget).unwrap().unwrap();
            let sizes: Vec<usize> = poset(&found.ideal).sets().map(|set| set.len()).collect();
            assert_eq!(sizes, lengths.iter().flat_map(|&length| 1..=length).collect::<Vec<_>>());
            assert_eq!(poset(&found.ideal).covers().len(), sizes.len() - lengths.len());
            assert!(
                lengths.contains(&1) || are_copolar(&found.zero_dimensional.unwrap(), &found.ideal)
            );
            if lengths.is_sorted_by(|a, b| a >= b) {
                checked += 1;
            }
        }
    }
    assert_eq!(checked, 636);
    assert!(realize_chains(&[3, 3], &budget).unwrap().is_some());
}

#[test]
fn the_papers_ideal_in_fourteen_variables_has_its_paths() {
    let generators = "x1*x2*x3*x4*x5*x6, x7*x8*x9*x10, x1*x2*x7, x1*x2*x3*x11, x1*x2*x3*x4*x12, \
         x1*x2*x3*x4*x5*x13, x7*x8*x11, x7*x8*x9*x12, x1*x14, x13*x14";
    let ours = realize_chains(&[6, 4, 1, 1, 1, 1], &Budget::default()).unwrap().unwrap().ideal;
    assert!(poset(&numbered(14, generators)).sets().eq(poset(&ours).sets()));
}

#[test]
fn the_nine_variable_ideal_has_a_quasi_stable_depolarization() {
    let ideal = nine_variables();
    let budget = Budget::default();
    assert!(quasi_stable_obstruction(&ideal, &budget).unwrap().is_some());
    let found = poset(&ideal).search(Goal::ZeroDimensional, None, &budget).unwrap().unwrap();
    let basis = PommaretBasis::new(found.ideal(), &budget).unwrap();
    assert_eq!((basis.projective_dimension(), basis.regularity()), (Some(3), Some(4)));
    assert_eq!(
        betti(&ideal, Characteristic::ZERO, &budget).unwrap().totals(),
        [1u8, 7, 10, 4].map(Into::into)
    );
    assert!(poset(&ideal).search(Goal::QuasiStable, Some(0), &budget).unwrap_err().is_limit());
}

#[test]
fn consecutive_systems_lose_the_variables_at_their_ends() {
    for (k, n, fewest) in [(3, 10, 6), (5, 10, 2), (7, 10, 2), (10, 10, 1), (100, 500, 302)] {
        let rows = (0..=n - k).map(|start| {
            (0..n).map(|at| u32::from((start..start + k).contains(&at))).collect::<Vec<_>>()
        });
        let ideal = MonomialIdeal::from_exponents(numbered_names("x", n), rows, &Budget::default())
            .unwrap();
        assert_eq!(
            Depolarization::new(&ideal, &Budget::default()).unwrap().ideal().variables().len(),
            fewest
        );
        assert_eq!(
            listed(&poset(&ideal), Selection { maximal: true, ..Selection::default() })
                .iter()
                .map(|order| order.ideal().variables().len())
                .min(),
            Some(fewest)
        );
    }
}
