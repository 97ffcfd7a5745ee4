//! An order of a formula's components from how its gates overlap, whatever order they are listed in.
//!
//! A walk takes a gate's operands one by one, and so scatters a chain or a grid whose links are
//! listed at random. The *support* of a gate is the set of components below it. The supports of the
//! small gates are swept as an ideal's generators are. The few large gates are left out: they would
//! make all components neighbours, and each costs a diagram no more than its tally.
//!
//! Where the components that are still to come fall into parts, the parts then follow each other,
//! the smallest first. In a tree of n components, that leaves at most log n of them waiting.

use super::marks::Marks;
use crate::base::indices::{DisjointSets, positions};
use crate::engine::diagram::order::Heuristic;
use crate::ideal::{Monomials, Power};
use crate::system::formula::{Formula, Operator};
use crate::{Budget, Result};

/// A support is given up when it has more members than this, and than its gate has operands.
const MAX_SUPPORT: usize = 256;
/// A gate is large if its support is more than this many times the median.
const LARGE_SUPPORT: usize = 8;
/// The work units for each member of a support, and for each gate or component.
const MEMBER_COST: usize = 10;
const NODE_COST: usize = 100;

/// The component at each position. Parts that share no small gate come as they do in `walk`.
pub(super) fn order(formula: &Formula, walk: &[u32], budget: &Budget) -> Result<Vec<u32>> {
    let supports = small_supports(formula, walk.len(), budget)?;
    let swept = Heuristic::Span.order(&supports, walk.len(), budget)?;
    budget.spend(MEMBER_COST * supports.powers().len() + NODE_COST * walk.len())?;
    Ok(part_by_part(&swept, &supports, walk))
}

fn small_supports(formula: &Formula, components: usize, budget: &Budget) -> Result<Monomials> {
    let mut supports: Vec<Option<Vec<u32>>> = Vec::with_capacity(formula.gates.len());
    let mut members = Marks::default();
    for (gate, uses) in formula.gates.iter().zip(formula.uses()) {
        let most = MAX_SUPPORT.max(gate.operands.len()).min(components / 2);
        let mut support = match gate.operator {
            Operator::Value(component) | Operator::Reaches(component, _) => vec![component],
            _ => Vec::new(),
        };
        let mut is_kept = uses > 0;
        members.reset(components);
        for &operand in &gate.operands {
            let Some(below) = supports[operand].as_ref().filter(|_| is_kept) else {
                is_kept = false;
                break;
            };
            budget.spend(MEMBER_COST * below.len())?;
            support.extend(below.iter().filter(|&&member| members.insert(member as usize)));
            is_kept = support.len() <= most;
        }
        budget.spend(NODE_COST)?;
        supports.push(is_kept.then_some(support));
    }

    let mut supports: Vec<Vec<u32>> = supports.into_iter().flatten().collect();
    supports.retain(|support| support.len() > 1);
    supports.iter_mut().for_each(|support| support.sort_unstable());
    supports.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    supports.dedup();
    let median = supports.get(supports.len() / 2).map_or(0, Vec::len);
    let mut small = Monomials::default();
    for support in supports.iter().filter(|support| support.len() <= LARGE_SUPPORT * median) {
        let powers: Vec<Power> = support.iter().map(|&member| Power::new(member, 1)).collect();
        small.push(&powers, budget)?;
    }
    Ok(small)
}

/// The preorder of the elimination tree of `swept`, with small subtrees first. A position's
/// children are the first positions of the connected parts that it touches among the later ones.
fn part_by_part(swept: &[u32], supports: &Monomials, walk: &[u32]) -> Vec<u32> {
    let place = positions(swept);
    // A support is connected by the links between its consecutive positions.
    let mut links = vec![Vec::new(); swept.len()];
    for support in supports.iter() {
        let mut places: Vec<u32> = support.iter().map(|it| place[it.variable as usize]).collect();
        places.sort_unstable();
        for pair in places.windows(2) {
            links[pair[0] as usize].push(pair[1] as usize);
        }
    }
    let mut parts = DisjointSets::new(swept.len());
    let mut children = vec![Vec::new(); swept.len()];
    let mut sizes = vec![1usize; swept.len()];
    for position in (0..swept.len()).rev() {
        for &later in &links[position] {
            let child = parts.find(later);
            if parts.join(position, child) {
                children[position].push(child);
                sizes[position] += sizes[child];
            }
        }
        children[position].sort_unstable_by_key(|&child| (sizes[child], child));
    }
    let mut pending: Vec<usize> =
        walk.iter().rev().map(|&it| place[it as usize] as usize).collect();
    pending.retain(|&position| parts.find(position) == position);
    let mut order = Vec::with_capacity(swept.len());
    while let Some(position) = pending.pop() {
        order.push(swept[position]);
        pending.extend(children[position].iter().rev());
    }
    order
}
