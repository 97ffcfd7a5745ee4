//! Orders of a formula's components: depth-first walks, which keep independent parts together.

use super::gates::{Formula, Operator};
use crate::{Budget, Result};

/// Rounds of smoothing. It settles slowly, but more than this changed little on industrial trees.
const SMOOTHING_ROUNDS: usize = 30;

/// Distinct orders to race. On the Aralia fault trees each of them is sometimes ten times better
/// than another.
pub(super) fn candidates(
    formula: &Formula,
    components: usize,
    budget: &Budget,
) -> Result<Vec<Vec<u32>>> {
    let gates = &formula.gates;
    budget.spend(200 * gates.len())?;
    // The number of leaves below each gate, counted as if nothing were shared.
    let mut sizes = vec![1.0f64; gates.len()];
    let uses = formula.uses();
    for (index, gate) in gates.iter().enumerate().filter(|(_, gate)| !gate.operands.is_empty()) {
        sizes[index] = gate.operands.iter().map(|&operand| sizes[operand]).sum();
    }
    let small_first = walk(formula, |gate| sizes[gate]);
    let large_first = walk(formula, |gate| -sizes[gate]);
    let mut walks = vec![small_first.clone(), walk(formula, |gate| -(uses[gate] as f64))];
    // Without shared gates, every walk is as good as any order can be.
    if uses.iter().any(|&count| count > 1) || small_first.len() > components {
        walks
            .extend([smooth(formula, small_first, budget)?, smooth(formula, large_first, budget)?]);
    }
    let mut orders: Vec<Vec<u32>> = Vec::new();
    for leaves in walks {
        let met = leaves.into_iter().filter_map(|leaf| match gates[leaf].operator {
            Operator::Value(component) | Operator::Reaches(component, _) => Some(component),
            _ => None,
        });
        let mut is_placed = vec![false; components];
        let order = met
            .chain(0..components as u32)
            .filter(|&component| !std::mem::replace(&mut is_placed[component as usize], true))
            .collect();
        if !orders.contains(&order) {
            orders.push(order);
        }
    }
    Ok(orders)
}

/// The leaves as a walk meets them that takes operands by increasing `key`.
fn walk(formula: &Formula, key: impl Fn(usize) -> f64) -> Vec<usize> {
    let mut is_visited = vec![false; formula.gates.len()];
    let mut pending = vec![formula.root()];
    let mut leaves = Vec::new();
    while let Some(gate) = pending.pop() {
        if !std::mem::replace(&mut is_visited[gate], true) {
            let mut operands = formula.gates[gate].operands.clone();
            if operands.is_empty() {
                leaves.push(gate);
            }
            operands.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
            pending.extend(operands.into_iter().rev());
        }
    }
    leaves
}

/// Repeatedly moves each gate to the mean centre of the families that it is in, a family being a
/// gate and its operands. This is the heuristic FORCE of Aloul, Markov and Sakallah (2003).
fn smooth(formula: &Formula, mut leaves: Vec<usize>, budget: &Budget) -> Result<Vec<usize>> {
    let inner = || formula.gates.iter().enumerate().filter(|(_, gate)| !gate.operands.is_empty());
    let mut places = vec![0.0; formula.gates.len()];
    for (place, &leaf) in leaves.iter().enumerate() {
        places[leaf] = place as f64;
    }
    for (index, gate) in inner() {
        places[index] = gate.operands.iter().map(|&operand| places[operand]).sum::<f64>()
            / gate.operands.len() as f64;
    }
    for _ in 0..SMOOTHING_ROUNDS {
        budget.spend(100 * places.len())?;
        let mut centre_sums = vec![0.0; places.len()];
        let mut families = vec![0.0; places.len()];
        for (index, gate) in inner() {
            let family = || gate.operands.iter().copied().chain([index]);
            let sum: f64 = family().map(|member| places[member]).sum();
            let centre = sum / (gate.operands.len() + 1) as f64;
            for member in family() {
                centre_sums[member] += centre;
                families[member] += 1.0;
            }
        }
        let pull = |gate: usize| -> f64 { centre_sums[gate] / families[gate] };
        let mut ranking: Vec<usize> = (0..places.len()).collect();
        ranking.sort_by(|&a, &b| pull(a).total_cmp(&pull(b)));
        for (place, gate) in ranking.into_iter().enumerate() {
            places[gate] = place as f64;
        }
    }
    leaves.sort_by(|&a, &b| places[a].total_cmp(&places[b]));
    Ok(leaves)
}
