//! Every method against a search of the network at each state.

use fastrand::Rng;

use super::series_parallel::Bundled;
use super::undirected::{self, Hypergraph};
use super::{Route, directed};
use crate::base::arithmetic::Evaluate;
use crate::engine::{Beam, Circuit};
use crate::system::network::{Edge, Network};
use crate::system::{Component, Event, Structure, System};
use crate::testing::{all_states, any_distribution, for_seeds};
use crate::{BigRational, Budget, Chance, Distribution, hilbert};

struct Case {
    network: Network,
    components: Vec<Component>,
    distributions: Vec<Distribution>,
}

impl Case {
    fn new(rng: &mut Rng, network: Network, tops: &[u32]) -> Self {
        let component = |(index, &top): (usize, &u32)| Component::new(format!("c{index}"), top);
        let mut components: Vec<Component> = tops.iter().enumerate().map(component).collect();
        for component in components.iter_mut().filter(|component| component.top_state() == 2) {
            let values = rng.choice([[0, 0, 1], [0, 1, 2], [1, 1, 1], [0, 0, 0]]).unwrap();
            component.values = Some(values.map(|it| BigRational::from_integer(it.into())).into());
        }
        let distributions = tops.iter().map(|&top| any_distribution(rng, top)).collect();
        Self { network, components, distributions }
    }

    /// With loops, parallel and perfect edges, nodes that fail, and components that are shared.
    fn small(rng: &mut Rng, may_be_directed: bool) -> Self {
        let count = rng.usize(2..8);
        let tops: Vec<u32> = (0..rng.usize(1..10)).map(|at| 1 + u32::from(at == 3)).collect();
        let mut fresh = 0..tops.len();
        let mut component = |rng: &mut Rng| fresh.next().unwrap_or_else(|| rng.usize(..tops.len()));
        let nodes = (0..count).map(|_| (rng.u8(..6) == 0).then(|| component(rng))).collect();
        let edge = |_| Edge {
            from: rng.usize(..count),
            to: rng.usize(..count),
            component: (rng.u8(..8) > 0).then(|| component(rng)),
            is_directed: may_be_directed && rng.bool(),
        };
        let edges = (0..tops.len() + 2).map(edge).collect();
        let mut terminals: Vec<usize> = (0..count).collect();
        rng.shuffle(&mut terminals);
        terminals.truncate(if may_be_directed { 2 } else { rng.usize(1..=count + 1) });
        Self::new(
            rng,
            Network { names: Vec::new(), nodes, edges, terminals, has_source_and_sink: false },
            &tops,
        )
    }

    /// Too large to enumerate, and wide enough for the search and the threads.
    fn wide(rng: &mut Rng, terminals: usize) -> Self {
        let count = 22;
        let links: Vec<_> = (0..52).map(|index| (index % count, rng.usize(..count))).collect();
        Self::of_links(rng, count, &links, terminals)
    }

    /// A tree of cliques, each of which shares all nodes but one with an earlier one.
    fn branching(rng: &mut Rng, terminals: usize) -> Self {
        let count = 70;
        let mut cliques = vec![[0, 1, 2, 3, 4, 5]];
        let mut links = Vec::new();
        for node in 6..count {
            let mut clique = cliques[rng.usize(..cliques.len())];
            links.extend(clique.map(|other| (other, node)));
            clique[rng.usize(..6)] = node;
            cliques.push(clique);
        }
        Self::of_links(rng, count, &links, terminals)
    }

    fn of_links(rng: &mut Rng, count: usize, links: &[(usize, usize)], terminals: usize) -> Self {
        let edge =
            |(index, &(from, to))| Edge { from, to, component: Some(index), is_directed: false };
        let edges: Vec<Edge> = links.iter().enumerate().map(edge).collect();
        let tops = vec![1; edges.len()];
        let terminals = (0..terminals.min(count)).collect();
        let network = Network {
            names: Vec::new(),
            nodes: vec![None; count],
            edges,
            terminals,
            has_source_and_sink: false,
        };
        let mut case = Self::new(rng, network, &tops);
        case.distributions.fill_with(|| Distribution::from_floats(&[rng.f64()]).unwrap());
        case
    }

    fn is_connected(&self, states: &[u32]) -> bool {
        let is_open = |component: Option<usize>| {
            component
                .is_none_or(|at| self.components[at].value(states[at]) > BigRational::default())
        };
        let Network { nodes, edges, terminals, .. } = &self.network;
        let mut is_reached = vec![false; nodes.len()];
        is_reached[terminals[0]] = is_open(nodes[terminals[0]]);
        for _ in nodes {
            for edge in edges.iter().filter(|edge| is_open(edge.component)) {
                is_reached[edge.to] |= is_reached[edge.from] && is_open(nodes[edge.to]);
                is_reached[edge.from] |=
                    !edge.is_directed && is_reached[edge.to] && is_open(nodes[edge.from]);
            }
        }
        terminals.iter().all(|&terminal| is_reached[terminal])
    }

    fn by_enumeration(&self) -> Chance<BigRational> {
        let tops: Vec<u32> = self.components.iter().map(Component::top_state).collect();
        let probability = |states: Vec<u32>| -> BigRational {
            let states = self.distributions.iter().zip(states);
            states.map(|(component, state)| &component.probabilities()[state as usize]).product()
        };
        let working = all_states(&tops).into_iter().filter(|states| self.is_connected(states));
        let reliability: BigRational = working.map(probability).sum();
        Chance { unreliability: BigRational::from_integer(1.into()) - &reliability, reliability }
    }

    /// The circuit of each method that applies.
    fn circuits(&self, budget: &Budget) -> Vec<Circuit> {
        let Self { network, components, .. } = self;
        let mut circuits = vec![
            network.connected(components, budget).unwrap(),
            network.connected_by_layers(components, None, budget).unwrap(),
        ];
        if network.terminals.len() == 2 {
            circuits.push(directed::compile(network, components, None, budget).unwrap());
        }
        if network.edges.iter().all(|edge| !edge.is_directed) {
            let graph = Hypergraph::new(network, components, budget).unwrap();
            circuits.push(undirected::compile_chain(&graph, None, budget).unwrap());
            let plan = undirected::best_plan(&graph, None, budget).unwrap().unwrap();
            circuits.push(undirected::compile(&plan, None, budget).unwrap());
        }
        circuits
    }
}

#[test]
fn every_method_agrees_with_enumeration() {
    for_seeds(600, |rng| {
        let may_be_directed = rng.u8(..3) == 0;
        let case = Case::small(rng, may_be_directed);
        let budget = Budget::default();
        let expected = Ok(case.by_enumeration());
        for circuit in case.circuits(&budget) {
            assert_eq!(
                circuit.chance(&case.distributions, &budget),
                expected,
                "{:?}",
                case.network
            );
        }
    });
}

#[test]
fn the_methods_agree_on_wide_networks_with_any_threads() {
    for_seeds(6, |rng| {
        let terminals = rng.choice([2, 4, usize::MAX]).unwrap();
        let case = Case::wide(rng, terminals);
        let budget = Budget::default();
        let chance =
            |circuit: &Circuit| circuit.chance::<f64>(&case.distributions, &budget).unwrap();
        let alone = case.network.connected(&case.components, &budget.clone().with_threads(1));
        let expected = chance(&alone.unwrap());
        let found: Vec<Chance<f64>> = case.circuits(&budget).iter().map(chance).collect();
        assert_eq!(found[0], expected);
        for chance in found {
            assert!(
                (chance.reliability - expected.reliability).abs() <= 1e-11 * expected.reliability
            );
        }
    });
}

#[test]
fn a_branching_network_has_one_reliability_with_any_threads_and_order_of_edges() {
    for_seeds(3, |rng| {
        let terminals = rng.choice([2, usize::MAX]).unwrap();
        let mut case = Case::branching(rng, terminals);
        case.distributions.fill_with(|| Distribution::from_floats(&[rng.f64() / 4.0]).unwrap());
        let reliability = |case: &Case, threads| {
            let budget = Budget::default().with_threads(threads);
            let graph = Hypergraph::new(&case.network, &case.components, &budget).unwrap();
            let plan = &undirected::best_plan(&graph, None, &budget).unwrap().unwrap();
            assert!(plan.may_cross);
            let circuit = undirected::compile(plan, None, &budget).unwrap();
            circuit.chance::<f64>(&case.distributions, &budget).unwrap().reliability
        };
        let expected = reliability(&case, 1);
        assert_eq!(reliability(&case, 2), expected);
        // The components get other numbers, and so the search another course.
        let last = case.network.edges.len() - 1;
        case.distributions.reverse();
        for edge in &mut case.network.edges {
            edge.component = edge.component.map(|component| last - component);
        }
        assert!((reliability(&case, 2) - expected).abs() <= 1e-11 * expected);
    });
}

#[test]
fn the_other_questions_are_those_of_the_networks_ideal() {
    for_seeds(200, |rng| {
        let may_be_directed = rng.u8(..4) == 0;
        let case = Case::small(rng, may_be_directed);
        let budget = Budget::default();
        let structure = Structure::numbered([Event::Connected(case.network.clone().into())]);
        let level_of = |system: System| {
            system.with_distributions(&case.distributions).unwrap().level(None, &budget).unwrap()
        };
        let level = level_of(System::new(case.components.clone(), structure));
        let ideal = level.ideal(&budget).unwrap();
        let numerator = hilbert::numerator(&ideal, &budget).unwrap();
        assert_eq!(
            level.polynomial_by_interpolation(&budget),
            Ok(numerator.complement(vec!["p".into()]))
        );
        let expected = level_of(System::from_ideal(ideal)).importance(&budget).unwrap();
        for (found, expected) in level.importance(&budget).unwrap().iter().zip(expected) {
            assert!((found.birnbaum - expected.birnbaum).abs() <= 1e-11 * expected.birnbaum);
        }
    });
}

#[test]
fn a_beam_names_only_true_values_and_a_wide_one_names_all() {
    let budget = Budget::default();
    let mut gave_up = 0;
    for_seeds(200, |rng| {
        let may_be_directed = rng.u8(..4) == 0;
        let case = Case::small(rng, may_be_directed);
        let exact = case.by_enumeration();
        let mut routes = case.network.routes(&case.components, &budget).unwrap();
        if routes.len() > 1 {
            routes.push(Route::WideChain);
        }
        for route in routes {
            for pairs in [rng.usize(1..12), usize::MAX] {
                let beam = Beam { components: &case.distributions, pairs };
                let circuit =
                    case.network.connected_within(route, &case.components, beam, &budget).unwrap();
                let masses = BigRational::evaluate(&circuit, &case.distributions, &budget).unwrap();
                for (&value, mass) in circuit.values().iter().zip(masses) {
                    match value {
                        0 => assert!(mass <= exact.unreliability, "{route:?}"),
                        1 => assert!(mass <= exact.reliability, "{route:?}"),
                        _ => {
                            assert!(pairs < usize::MAX, "{route:?}");
                            gave_up += 1;
                        }
                    }
                }
            }
        }
    });
    assert!(gave_up > 20);
}

#[test]
fn joining_lines_in_series_and_in_parallel_changes_no_flow() {
    let budget = Budget::default();
    let mut with_inner_joins = 0;
    for_seeds(600, |rng| {
        let mut case = Case::small(rng, true);
        // Each further line goes beside an edge, or splits it.
        for _ in 0..rng.usize(..8) {
            let network = &mut case.network;
            let chosen = rng.usize(..network.edges.len());
            let component = Some(case.components.len());
            let mut edge = Edge { component, ..network.edges[chosen] };
            if rng.bool() {
                edge.from = network.nodes.len();
                network.edges[chosen].to = edge.from;
                network.nodes.push(None);
            }
            network.edges.push(edge);
            let mut line = Component::new(String::new(), 1);
            line.values =
                Some([0, rng.u8(1..5)].map(|it| BigRational::from_integer(it.into())).into());
            case.components.push(line);
            case.distributions.push(any_distribution(rng, 1));
        }
        let Case { network, components, distributions } = &case;
        let demand = BigRational::new(rng.u8(1..20).into(), 2.into());
        let whole = Beam { components: distributions, pairs: usize::MAX };
        let [joined, plain] = [None, Some(whole)]
            .map(|beam| network.flow(components, Some(&demand), beam, &budget).unwrap());
        let masses = |circuit| BigRational::evaluate(circuit, distributions, &budget).unwrap();
        assert_eq!(joined.outcomes, plain.outcomes);
        assert_eq!(masses(&joined.circuit), masses(&plain.circuit));

        let level = rng.choice(&joined.outcomes).unwrap();
        let functions = [&joined, &plain].map(|flow| flow.reaching(level, &budget).unwrap());
        for _ in 0..30 {
            let states: Vec<u32> = components.iter().map(|it| rng.u32(..=it.top_state())).collect();
            let [one, other] = functions.each_ref().map(|it| it.diagram.value_at(it.root, &states));
            assert_eq!(one, other);
        }
        let bundled = Bundled::new(network, components.len(), &budget).unwrap();
        with_inner_joins += usize::from(bundled.bundles.len() > components.len() + 2);
    });
    assert!(with_inner_joins > 100);
}
