use fastrand::Rng;

use super::hypergraph::Hypergraph;
use super::reduction::{Reduction, least_by_parts, least_transversal};
use super::search::independence_number;
use super::subsets::{MAX_VERTICES, largest_independent};
use crate::ideal::numbered_names;
use crate::resolution::{Characteristic, invariants};
use crate::testing::{any_ideal, for_seeds};
use crate::{Budget, MonomialIdeal, Power};

/// Its edges have 2 to 5 vertices, and may repeat or hold each other.
fn any_hypergraph(rng: &mut Rng) -> Hypergraph {
    let vertices = rng.usize(5..=13);
    let shortest = rng.usize(2..=3);
    let longest = shortest + rng.usize(..3);
    let mut edges = Vec::new();
    for _ in 0..rng.usize(..4 * vertices) {
        let size = rng.usize(shortest..=longest);
        let mut edge = rng.choose_multiple(0..vertices as u32, size);
        edge.sort_unstable();
        edges.push(edge);
    }
    Hypergraph { vertices, edges }
}

fn masks(hypergraph: &Hypergraph) -> Vec<u32> {
    hypergraph.edges.iter().map(|edge| edge.iter().map(|vertex| 1 << vertex).sum()).collect()
}

fn least_of_all_subsets(hypergraph: &Hypergraph) -> usize {
    let masks = masks(hypergraph);
    let subsets = 0..1u32 << hypergraph.vertices;
    let transversals = subsets.filter(|subset| masks.iter().all(|edge| edge & subset != 0));
    transversals.map(u32::count_ones).min().unwrap() as usize
}

#[test]
fn each_method_agrees_with_trying_all_subsets() {
    for_seeds(500, |rng| {
        let budget = Budget::default();
        let hypergraph = any_hypergraph(rng);
        let expected = least_of_all_subsets(&hypergraph);
        let independent = independence_number(&hypergraph, &budget).unwrap();
        assert_eq!(hypergraph.vertices - independent, expected);
        let tabled = largest_independent(hypergraph.vertices, &masks(&hypergraph), 0);
        assert_eq!(tabled, independent);
        let reduction = Reduction::new(hypergraph.clone(), &budget).unwrap();
        assert_eq!(least_by_parts(reduction, 0, hypergraph.vertices, &budget).unwrap(), expected);
        assert_eq!(least_transversal(hypergraph, &budget).unwrap(), expected);
    });
}

/// The search leaves small hypergraphs to a table at once, so only larger ones make it branch.
#[test]
fn branching_on_long_edges_agrees_with_a_table() {
    for_seeds(40, |rng| {
        let vertices = rng.usize(17..=MAX_VERTICES);
        let mut edges = Vec::new();
        for _ in 0..rng.usize(vertices..5 * vertices) {
            let size = rng.choice([2, 3, 3, 3, 4, 4, 5]).unwrap();
            edges.push(rng.choose_multiple(0..vertices as u32, size));
        }
        let hypergraph = Hypergraph { vertices, edges };
        let expected = largest_independent(vertices, &masks(&hypergraph), 0);
        assert_eq!(independence_number(&hypergraph, &Budget::default()), Ok(expected));
    });
}

#[test]
fn the_search_adds_up_unconnected_parts_across_words() {
    for_seeds(20, |rng| {
        let mut union = Hypergraph::default();
        let mut expected = 0;
        for _ in 0..rng.usize(2..20) {
            let part = any_hypergraph(rng);
            expected += part.vertices - least_of_all_subsets(&part);
            for edge in &part.edges {
                union
                    .edges
                    .push(edge.iter().map(|vertex| vertex + union.vertices as u32).collect());
            }
            union.vertices += part.vertices;
        }
        assert_eq!(independence_number(&union, &Budget::default()).unwrap(), expected);
    });
}

#[test]
fn the_height_is_that_of_the_betti_numbers() {
    for_seeds(200, |rng| {
        let budget = Budget::default();
        let ideal = any_ideal(rng, 7, 9, 3);
        let expected = invariants(&ideal, Characteristic::new(0).unwrap(), &budget).unwrap();
        assert_eq!(ideal.height(&budget).unwrap(), expected.height);
        if let Some(height) = expected.height {
            let trials = super::trials(&ideal, &budget).unwrap();
            assert_eq!(Vec::from_iter(trials.iter().map(|trial| trial.answer)), [height; 3]);
        }
    });
}

#[test]
fn a_shuffled_strip_of_a_grid_needs_half_of_its_vertices() {
    for_seeds(2, |rng| {
        let (width, vertices) = (6, 600);
        let mut order: Vec<u32> = (0..vertices as u32).collect();
        rng.shuffle(&mut order);
        let across = (0..vertices).filter(|at| at % width > 0).map(|at| [at - 1, at]);
        let along = (width..vertices).map(|at| [at - width, at]);
        let edges = across.chain(along).map(|edge| edge.map(|at| Power::new(order[at], 1)));
        let budget = Budget::default();
        let strip = MonomialIdeal::from_powers(numbered_names("x", vertices), edges, &budget);
        assert_eq!(strip.unwrap().height(&budget), Ok(Some(vertices / 2)));
    });
}

#[test]
fn odd_cycles_of_any_width_need_over_half_of_their_vertices() {
    for vertices in [5, 1001, 4095, 20_001] {
        let mut edges: Vec<_> = (1..vertices).map(|vertex| vec![vertex - 1, vertex]).collect();
        edges.push(vec![0, vertices - 1]);
        let cycle = Hypergraph { vertices: vertices as usize, edges };
        let found = least_transversal(cycle, &Budget::default()).unwrap();
        assert_eq!(found, vertices.div_ceil(2) as usize);
    }
}
