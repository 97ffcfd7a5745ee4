//! Orders of a formula's components: depth-first walks, which keep independent parts together,
//! and a sweep.

use super::sweep;
use crate::system::formula::{Formula, Operator};
use crate::{Budget, Result};

/// Rounds of smoothing. It settles slowly, but more than this changed little on industrial trees.
const SMOOTHING_ROUNDS: usize = 30;

/// Which operands a walk takes first, and whether its result is smoothed. On the Aralia fault trees
/// each of these is sometimes ten times better than another.
#[derive(Clone, Copy)]
pub(super) enum Heuristic {
    SmallFirst,
    SharedFirst,
    SmallFirstSmoothed,
    LargeFirstSmoothed,
    /// No walk, but a [`sweep`].
    Sweep,
}

impl Heuristic {
    /// The component at each position.
    pub fn order(self, formula: &Formula, components: usize, budget: &Budget) -> Result<Vec<u32>> {
        let gates = &formula.gates;
        budget.spend(100 * gates.len())?;
        // The number of leaves below each gate, counted as if nothing were shared.
        let mut sizes = vec![1.0f64; gates.len()];
        for (index, gate) in gates.iter().enumerate().filter(|(_, it)| !it.operands.is_empty()) {
            sizes[index] = gate.operands.iter().map(|&operand| sizes[operand]).sum();
        }
        let leaves = match self {
            Self::Sweep => {
                let walk = Self::SmallFirst.order(formula, components, budget)?;
                return sweep::order(formula, &walk, budget);
            }
            Self::SmallFirst => walk(formula, |gate| sizes[gate]),
            Self::SharedFirst => {
                let uses = formula.uses();
                walk(formula, |gate| -(uses[gate] as f64))
            }
            Self::SmallFirstSmoothed => smooth(formula, walk(formula, |gate| sizes[gate]), budget)?,
            Self::LargeFirstSmoothed => {
                smooth(formula, walk(formula, |gate| -sizes[gate]), budget)?
            }
        };
        let met = leaves.into_iter().filter_map(|leaf| match gates[leaf].operator {
            Operator::Value(component) | Operator::Reaches(component, _) => Some(component),
            _ => None,
        });
        let mut is_placed = vec![false; components];
        Ok(met
            .chain(0..components as u32)
            .filter(|&component| !std::mem::replace(&mut is_placed[component as usize], true))
            .collect())
    }
}

/// Whether a gate or a component is used twice. If not, every walk is as good as any order can be.
pub(super) fn has_sharing(formula: &Formula, components: usize) -> bool {
    let uses = formula.uses();
    let used = || formula.gates.iter().zip(&uses).filter(|&(_, &count)| count > 0);
    used().any(|(_, &count)| count > 1)
        || used().filter(|(gate, _)| gate.operands.is_empty()).count() > components
}

/// The distinct orders that the heuristics give.
pub(super) fn candidates(
    formula: &Formula,
    components: usize,
    budget: &Budget,
) -> Result<Vec<Vec<u32>>> {
    let mut heuristics = vec![Heuristic::SmallFirst, Heuristic::SharedFirst];
    if has_sharing(formula, components) {
        heuristics.extend([
            Heuristic::Sweep,
            Heuristic::SmallFirstSmoothed,
            Heuristic::LargeFirstSmoothed,
        ]);
    }
    let mut orders: Vec<Vec<u32>> = Vec::new();
    for heuristic in heuristics {
        let order = heuristic.order(formula, components, budget)?;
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
        let mut centre_sums = vec![0.0f64; places.len()];
        let mut families = vec![0.0f64; places.len()];
        for (index, gate) in inner() {
            let family = || gate.operands.iter().copied().chain([index]);
            let sum: f64 = family().map(|member| places[member]).sum();
            let centre = sum / (gate.operands.len() + 1) as f64;
            for member in family() {
                centre_sums[member] += centre;
                families[member] += 1.0;
            }
        }
        let pulls: Vec<f64> = centre_sums.iter().zip(families).map(|(sum, n)| sum / n).collect();
        let mut ranking: Vec<usize> = (0..places.len()).collect();
        ranking.sort_by(|&a, &b| pulls[a].total_cmp(&pulls[b]));
        for (place, gate) in ranking.into_iter().enumerate() {
            places[gate] = place as f64;
        }
    }
    leaves.sort_by(|&a, &b| places[a].total_cmp(&places[b]));
    Ok(leaves)
}
