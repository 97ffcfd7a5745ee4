//! Each rewriting of Boolean formulas against their values at every state.

use fastrand::Rng;

use super::modules::Skeleton;
use super::order::Heuristic;
use super::search::improve;
use super::sharing::share;
use super::simplify::simplify;
use crate::system::Component;
use crate::system::Modular;
use crate::system::Module;
use crate::system::formula::{Formula, Operator};
use crate::testing::{all_states, for_seeds};
use crate::{BigRational, Budget};

fn leaves(count: usize) -> Formula {
    let mut formula = Formula::default();
    for component in 0..count as u32 {
        formula.push(Operator::Reaches(component, 1), Vec::new());
    }
    formula
}

fn join(formula: &mut Formula, all: bool, operands: &[usize]) -> usize {
    formula.push(Operator::joining(all, operands.len()), operands.to_vec())
}

/// Gates are often shared, and now and then constant or given one operand twice. Half of the
/// formulas negate.
fn any_formula(rng: &mut Rng, components: usize) -> Formula {
    let mut formula = leaves(components);
    let negates = rng.bool();
    for _ in 0..rng.usize(1..25) {
        let gates = formula.gates.len();
        let count = if rng.u8(..30) == 0 { 0 } else { rng.usize(2..5) };
        let operand = |_| match rng.u8(..3) {
            0 => rng.usize(..components),
            1 => rng.usize(gates.saturating_sub(4)..gates),
            _ => rng.usize(..gates),
        };
        let operands: Vec<usize> = (0..count).map(operand).collect();
        if negates && count > 0 && rng.u8(..3) == 0 {
            formula.push(Operator::Not, vec![operands[0]]);
        } else if rng.u8(..8) == 0 {
            formula.push(Operator::Ranked(rng.usize(..count + 2)), operands);
        } else {
            join(&mut formula, rng.bool(), &operands);
        }
    }
    formula
}

fn holds(formula: &Formula, works: impl Fn(usize) -> bool) -> bool {
    let mut values: Vec<bool> = Vec::new();
    for gate in &formula.gates {
        let holding = gate.operands.iter().filter(|&&operand| values[operand]).count();
        values.push(match gate.operator {
            Operator::Reaches(component, _) => works(component as usize),
            Operator::Ranked(rank) => holding >= rank,
            Operator::Not => holding == 0,
            _ => unreachable!("the formula is Boolean"),
        });
    }
    values[formula.root()]
}

fn truth_table(formula: &Formula, components: usize) -> Vec<bool> {
    let at = |states: &Vec<u32>| holds(formula, |component| states[component] == 1);
    all_states(&vec![1; components]).iter().map(at).collect()
}

fn simplified(formula: &Formula, mut allowance: usize) -> Formula {
    let leaf = |index: usize| Some(formula.gates[index].operator.clone());
    simplify(formula, leaf, &mut allowance, &Budget::default()).unwrap()
}

fn two_state(count: usize) -> Vec<Component> {
    vec![Component::new(String::new(), 1); count]
}

fn skeleton(formula: &Formula, components: usize) -> Skeleton {
    Skeleton::rewritten(formula, &two_state(components), &Budget::default()).unwrap()
}

#[test]
fn simplifying_and_sharing_keep_the_function() {
    for_seeds(2000, |rng| {
        let components = rng.usize(1..8);
        let formula = any_formula(rng, components);
        let expected = truth_table(&formula, components);
        for allowance in [0, rng.usize(..30), usize::MAX] {
            let simple = simplified(&formula, allowance);
            assert_eq!(truth_table(&simple, components), expected);
            let shared = share(simple, &Budget::default()).unwrap();
            assert_eq!(truth_table(&shared, components), expected);
        }
    });
}

#[test]
fn a_skeleton_of_modules_is_the_function() {
    for_seeds(500, |rng| {
        let components = rng.usize(1..9);
        let formula = any_formula(rng, components);
        let build = if rng.bool() { Skeleton::new } else { Skeleton::rewritten };
        let skeleton = build(&formula, &two_state(components), &Budget::default()).unwrap();
        for states in all_states(&vec![1; components]) {
            let mut works: Vec<bool> = Vec::new();
            for module in &skeleton.modules {
                works.push(match module {
                    &Module::Component(component) => states[component as usize] == 1,
                    Module::Joined { needs_all: true, members } => {
                        members.iter().all(|&member| works[member])
                    }
                    Module::Joined { members, .. } => members.iter().any(|&member| works[member]),
                });
            }
            assert_eq!(
                holds(&skeleton.formula, |variable| works[skeleton.variables[variable]]),
                holds(&formula, |component| states[component] == 1)
            );
        }
    });
}

#[test]
fn a_common_factor_and_a_decided_operand_leave_one_module() {
    for all in [false, true] {
        // (a or b) and (a or c)
        let mut factorable = leaves(3);
        let members = [1, 2].map(|other| join(&mut factorable, !all, &[0, other]));
        join(&mut factorable, all, &members);
        assert_eq!(skeleton(&factorable, 3).variables.len(), 1);
        // a and (b or (a and c))
        let mut decided = leaves(3);
        let inner = join(&mut decided, all, &[0, 2]);
        let middle = join(&mut decided, !all, &[1, inner]);
        join(&mut decided, all, &[0, middle]);
        assert_eq!(skeleton(&decided, 3).variables.len(), 1);
    }
}

#[test]
fn common_operands_get_one_gate() {
    let mut formula = leaves(6);
    let members = [3, 4, 5].map(|own| join(&mut formula, false, &[0, 1, own, 2]));
    formula.push(Operator::Ranked(2), members.to_vec());
    let shared = share(formula, &Budget::default()).unwrap();
    let mut widths: Vec<usize> = shared.gates.iter().map(|gate| gate.operands.len()).collect();
    widths.retain(|&width| width > 0);
    assert_eq!(widths, [3, 2, 2, 2, 3]);
}

#[test]
fn a_searched_order_gives_the_function() {
    for_seeds(100, |rng| {
        let budget = Budget::default();
        let components = rng.usize(1..8);
        let formula = any_formula(rng, components);
        let start = Heuristic::LargeFirstSmoothed.order(&formula, components, &budget).unwrap();
        let order = improve(&formula, start, 1.0, &budget).unwrap();
        let compiled = formula.compile_in(order, &two_state(components), None, &budget).unwrap();
        let function = compiled.positive(&budget).unwrap();
        let at = |states: &Vec<u32>| function.diagram.value_at(function.root, states) == 1;
        let table: Vec<bool> = all_states(&vec![1; components]).iter().map(at).collect();
        assert_eq!(table, truth_table(&formula, components));
    });
}

#[test]
fn the_search_mends_an_order_that_parts_every_pair() {
    const PAIRS: usize = 24;
    let budget = Budget::default();
    let mut formula = leaves(2 * PAIRS);
    let pair = |first: usize| join(&mut formula, true, &[first, PAIRS + first]);
    let pairs: Vec<usize> = (0..PAIRS).map(pair).collect();
    join(&mut formula, false, &pairs);
    // In this order the diagram has 2^25 nodes.
    let order = improve(&formula, (0..2 * PAIRS as u32).collect(), 1.0, &budget).unwrap();
    let components = two_state(2 * PAIRS);
    let compile = |budget: &Budget| formula.compile_in(order, &components, None, budget);
    assert!(budget.attempt(1 << 20, compile).unwrap().is_some());
}

#[test]
fn a_formula_that_outlasts_the_first_attempt_is_compiled_alike_on_any_threads() {
    const COMPONENTS: usize = 28;
    for_seeds(2, |rng| {
        let mut formula = leaves(COMPONENTS);
        let term = |_| {
            let factors = [(); 4].map(|()| rng.usize(..COMPONENTS));
            join(&mut formula, true, &factors)
        };
        let terms: Vec<usize> = (0..60).map(term).collect();
        join(&mut formula, false, &terms);
        let [alone, together] = [1, 2].map(|threads| {
            let budget = Budget::default().with_threads(threads);
            let modular = Modular::new(&formula, &two_state(COMPONENTS), &budget).unwrap().unwrap();
            assert!(budget.spent() > 1 << 20, "the first attempt was enough");
            modular.expand(vec![1; COMPONENTS], &budget).unwrap()
        });
        assert_eq!(alone.diagram.order(), together.diagram.order());
        for _ in 0..300 {
            let states: Vec<u32> = (0..COMPONENTS).map(|_| u32::from(rng.u8(..3) == 0)).collect();
            assert_eq!(
                alone.diagram.value_at(alone.root, &states) == 1,
                holds(&formula, |component| states[component] == 1)
            );
        }
    });
}

/// The pairs of a chain, a cycle, a grid or a tree on so many components.
fn narrow_graph(rng: &mut Rng, count: usize) -> Vec<[usize; 2]> {
    let width = rng.usize(2..6);
    match rng.u8(..4) {
        0 => (1..count).map(|at| [at - 1, at]).collect(),
        1 => (0..count).map(|at| [at, (at + width) % count]).collect(),
        2 => {
            let across = (1..count).filter(|at| at % width > 0).map(|at| [at - 1, at]);
            across.chain((width..count).map(|at| [at - width, at])).collect()
        }
        _ => (1..count).map(|at| [rng.usize(..at), at]).collect(),
    }
}

#[test]
fn a_narrow_formula_takes_linear_work_however_it_is_listed() {
    const WORK_PER_COMPONENT: u64 = 100_000;
    for_seeds(24, |rng| {
        let count = rng.usize(300..600);
        let mut terms = narrow_graph(rng, count);
        rng.shuffle(&mut terms);
        let mut names: Vec<usize> = (0..count).collect();
        rng.shuffle(&mut names);
        let all = rng.bool();
        let mut formula = leaves(count);
        let gate = |term: &[usize; 2]| join(&mut formula, all, &term.map(|at| names[at]));
        let gates: Vec<usize> = terms.iter().map(gate).collect();
        join(&mut formula, !all, &gates);
        let budget = Budget::default();
        let compile = |budget: &Budget| Modular::new(&formula, &two_state(count), budget);
        let modular = budget.attempt(WORK_PER_COMPONENT * count as u64, compile).unwrap();
        let function = modular.unwrap().unwrap().expand(vec![1; count], &budget).unwrap();
        for _ in 0..50 {
            let states: Vec<u32> =
                (0..count).map(|_| u32::from((rng.u8(..25) == 0) == all)).collect();
            assert_eq!(
                function.diagram.value_at(function.root, &states) == 1,
                holds(&formula, |component| states[component] == 1)
            );
        }
    });
}

#[test]
fn a_sweep_places_each_component_once() {
    for_seeds(300, |rng| {
        let components = rng.usize(1..30);
        let formula = any_formula(rng, components);
        let mut order = Heuristic::Sweep.order(&formula, components, &Budget::default()).unwrap();
        order.sort_unstable();
        assert!(order.into_iter().eq(0..components as u32));
    });
}

#[test]
fn a_compared_sum_of_products_counts_them() {
    for_seeds(20, |rng| {
        let count = rng.usize(3..200);
        let mut pairs: Vec<[usize; 2]> = (1..count).map(|at| [at - 1, at]).collect();
        rng.shuffle(&mut pairs);
        let mut formula = leaves(count);
        let products =
            pairs.iter().map(|pair| formula.push(Operator::Product, pair.to_vec())).collect();
        let halves = rng.usize(..8);
        let is_strict = rng.bool();
        let bound = BigRational::new(halves.into(), 2.into());
        formula.push(Operator::Threshold { bound, is_strict }, products);
        let budget = Budget::default();
        let compiled = formula.compile(&two_state(count), &budget).unwrap();
        let function = compiled.positive(&budget).unwrap();
        for _ in 0..50 {
            let states: Vec<u32> =
                (0..count).map(|_| u32::from(rng.usize(..count) < 3 + count / 10)).collect();
            let holding =
                pairs.iter().filter(|pair| pair.iter().all(|&at| states[at] == 1)).count();
            assert_eq!(
                function.diagram.value_at(function.root, &states) == 1,
                2 * holding >= halves + usize::from(is_strict)
            );
        }
    });
}
