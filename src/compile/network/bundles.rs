//! What bundles of lines carry, and their subcircuits.

use num_rational::BigRational;

use super::series_parallel::Bundle;
use crate::base::numbering::Numbering;
use crate::compile::formula::total::whole_units;
use crate::engine::{Circuit, Subcircuit};
use crate::system::Component;
use crate::{Budget, Result};

/// The work units for one rational operation, and for one entry of a table.
const RATIONAL_COST: usize = 500;
const ENTRY_COST: usize = 5;

/// What each bundle carries when all its lines are at their best.
pub(super) fn best_flows(
    bundles: &[Bundle],
    components: &[Component],
    budget: &Budget,
) -> Result<Vec<BigRational>> {
    let mut best: Vec<BigRational> = Vec::with_capacity(bundles.len());
    for (index, &bundle) in bundles.iter().enumerate() {
        budget.spend(RATIONAL_COST)?;
        best.push(match bundle {
            Bundle::Line => components[index].value(components[index].top_state()),
            Bundle::Joined { in_series: true, members: [one, other] } => {
                (&best[one]).min(&best[other]).clone()
            }
            Bundle::Joined { members: [one, other], .. } => &best[one] + &best[other],
        });
    }
    Ok(best)
}

/// For the bundles that are `read` and all their members, the most that can matter of their flow.
pub(super) fn limits<'a>(
    bundles: &[Bundle],
    read: &[u32],
    best: &'a [BigRational],
    ceiling: &'a BigRational,
) -> Vec<Option<&'a BigRational>> {
    let mut limits = vec![None; bundles.len()];
    for &bundle in read {
        limits[bundle as usize] = Some(ceiling);
    }
    for (index, &bundle) in bundles.iter().enumerate().rev() {
        if let (Bundle::Joined { members, .. }, Some(limit)) = (bundle, limits[index]) {
            for member in members {
                limits[member] = Some(limit.min(&best[index]));
            }
        }
    }
    limits
}

/// The outcomes of the bundles that have a limit.
pub(super) struct Flows<'a> {
    bundles: &'a [Bundle],
    /// For each bundle, the flow of each outcome in whole units, which never falls.
    pub values: Vec<Vec<u64>>,
    /// Those of the joins.
    tables: Vec<Vec<u32>>,
}

impl<'a> Flows<'a> {
    pub fn new(
        bundles: &'a [Bundle],
        limits: &[Option<&BigRational>],
        unit: &BigRational,
        components: &[Component],
        budget: &Budget,
    ) -> Result<Self> {
        let count = bundles.len();
        let mut flows =
            Self { bundles, values: vec![Vec::new(); count], tables: vec![Vec::new(); count] };
        for (index, &limit) in limits.iter().enumerate() {
            let Some(limit) = limit else { continue };
            let Bundle::Joined { in_series, members } = bundles[index] else {
                let component = &components[index];
                budget.spend(RATIONAL_COST * component.top_state() as usize)?;
                let value = |state| whole_units(limit.min(&component.value(state)), unit);
                flows.values[index] =
                    (0..=component.top_state()).map(value).collect::<Result<_>>()?;
                continue;
            };
            let limit = whole_units(limit, unit)?;
            let flow = |one: u64, other: u64| {
                if in_series { one.min(other) } else { limit.min(one + other) }
            };
            flows.add_join(index, members, flow, budget)?;
        }
        Ok(flows)
    }

    fn add_join(
        &mut self,
        bundle: usize,
        members: [usize; 2],
        flow: impl Fn(u64, u64) -> u64,
        budget: &Budget,
    ) -> Result<()> {
        let [left, right] = members.map(|member| std::mem::take(&mut self.values[member]));
        let mut table = budget.filled(0, left.len().saturating_mul(right.len()))?;
        let mut met = Numbering::expecting(left.len(), budget)?;
        for (row, &other) in table.chunks_mut(left.len()).zip(&right) {
            budget.spend(ENTRY_COST * row.len())?;
            for (outcome, &one) in row.iter_mut().zip(&left) {
                *outcome = met.number(flow(one, other), budget)?;
            }
        }
        let mut values = met.keys().to_vec();
        values.sort_unstable();
        let rank = |value: &u64| values.partition_point(|lower| lower < value) as u32;
        let ranks: Vec<u32> = met.keys().iter().map(rank).collect();
        for outcome in &mut table {
            *outcome = ranks[*outcome as usize];
        }
        self.values[bundle] = values;
        self.tables[bundle] = table;
        Ok(())
    }

    /// Adds a bundle to `circuit`, which takes its tables. Only second members recurse, and each
    /// has at most half of the lines.
    pub fn subcircuit(&mut self, bundle: usize, tops: &[u32], circuit: &mut Circuit) -> Subcircuit {
        let mut joins = Vec::new();
        let mut line = bundle;
        while let Bundle::Joined { members: [first, second], .. } = self.bundles[line] {
            joins.push((line, second));
            line = first;
        }
        let mut left = circuit.states(line as u32, tops[line]);
        for (join, second) in joins.into_iter().rev() {
            let right = self.subcircuit(second, tops, circuit);
            let table = std::mem::take(&mut self.tables[join]);
            let outcomes = table.iter().max().map_or(0, |last| last + 1);
            left = circuit.join(left, right, table, outcomes);
        }
        left
    }
}
