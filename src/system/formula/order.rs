//! Orders of a formula's components: depth-first walks, which keep independent parts together.

use super::{Formula, Operator};
use crate::{Budget, Result};

/// Distinct orders to race, with their handicaps.
pub(super) fn candidates(
    formula: &Formula,
    components: usize,
    budget: &Budget,
) -> Result<Vec<(Vec<u32>, u64)>> {
    let gates = &formula.gates;
    budget.spend(200 * gates.len())?;
    // The number of leaves below each gate, counted as if nothing were shared.
    let mut sizes = vec![1.0f64; gates.len()];
    let mut uses = vec![0.0f64; gates.len()];
    for (index, gate) in gates.iter().enumerate().filter(|(_, gate)| !gate.operands.is_empty()) {
        sizes[index] = gate.operands.iter().map(|&operand| sizes[operand]).sum();
        gate.operands.iter().for_each(|&operand| uses[operand] += 1.0);
    }
    let is_leaf = |gate: usize| f64::from(gates[gate].operands.is_empty());
    let keys: [&dyn Fn(usize) -> f64; 6] = [
        &|_| 0.0,
        &|gate| -sizes[gate],
        &|gate| sizes[gate],
        &|gate| -uses[gate],
        &|gate| is_leaf(gate),
        &|gate| -is_leaf(gate),
    ];
    let mut orders: Vec<(Vec<u32>, u64)> = Vec::new();
    for (index, key) in keys.into_iter().enumerate() {
        if std::env::var("ORD").is_ok_and(|only| only != index.to_string()) {
            continue;
        }
        let order = walk(formula, components, key);
        if orders.iter().all(|(known, _)| *known != order) {
            orders.push((order, 1));
        }
    }
    Ok(orders)
}

/// The components as a walk meets them that takes operands by increasing `key`.
fn walk(formula: &Formula, components: usize, key: &dyn Fn(usize) -> f64) -> Vec<u32> {
    let (mut is_visited, mut is_placed) =
        (vec![false; formula.gates.len()], vec![false; components]);
    let (mut pending, mut order) = (vec![formula.root()], Vec::new());
    while let Some(gate) = pending.pop() {
        if std::mem::replace(&mut is_visited[gate], true) {
            continue;
        }
        if let Operator::Value(component) | Operator::Reaches(component, _) =
            formula.gates[gate].operator
        {
            order.extend(
                Some(component)
                    .filter(|_| !std::mem::replace(&mut is_placed[component as usize], true)),
            );
        }
        let mut operands = formula.gates[gate].operands.clone();
        operands.sort_by(|&a, &b| key(a).total_cmp(&key(b)));
        pending.extend(operands.into_iter().rev());
    }
    order.extend((0..components as u32).filter(|&component| !is_placed[component as usize]));
    order
}
