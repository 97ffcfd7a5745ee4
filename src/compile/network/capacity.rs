//! The maximum flow of a network, as a function of its components' states.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::bundles::{self, Flows};
use super::reachability::Reachability;
use super::series_parallel::Bundled;
use super::sweep::Sweep;
use super::{flow, maximum};
use crate::compile::formula::total::{common_unit, whole_units};
use crate::engine::{Beam, Circuit, MultiValued};
use crate::system::network::Network;
use crate::system::{Component, tops};
use crate::{Budget, Error, Result};

impl Network {
    /// The maximum flow. With a `demand`, flows from there on are not told apart.
    pub fn flow(
        &self,
        components: &[Component],
        demand: Option<&BigRational>,
        beam: Option<Beam>,
        budget: &Budget,
    ) -> Result<MultiValued> {
        let Bundled { network, bundles } = match beam {
            // A beam could not narrow the joins within a bundle.
            Some(_) => Bundled::unjoined(self, components.len()),
            None => Bundled::new(self, components.len(), budget)?,
        };
        let sweep = Sweep::new(&network, bundles.len(), budget)?;
        let read = &sweep.order[..sweep.stages.len()];
        let best = bundles::best_flows(&bundles, components, budget)?;
        let most = maximum::maximum_flow(&sweep, &best, budget)?;
        let Some(ceiling) = demand.into_iter().chain(&most).min() else {
            return Err(Error::input(
                "edges with no component lead from the source to the sink, so the flow has no limit",
            ));
        };
        let limits = bundles::limits(&bundles, read, &best, ceiling);
        let least = self.least_capacity(components);
        let is_all_or_nothing = *ceiling <= least;
        let lines = components.iter().zip(&limits).filter(|(_, limit)| limit.is_some());
        let values = lines.flat_map(|(line, _)| (0..=line.top_state()).map(|at| line.value(at)));
        let unit =
            if is_all_or_nothing { least } else { common_unit(Vec::from_iter(values).iter()) };

        let mut flows = Flows::new(&bundles, &limits, &unit, components, budget)?;
        let capacities = std::mem::take(&mut flows.values);
        let tops = tops(components);
        let operand = |circuit: &mut Circuit, stage: usize| {
            flows.subcircuit(read[stage] as usize, &tops, circuit)
        };
        let circuit = if is_all_or_nothing {
            let opening = |bundle: u32| capacities[bundle as usize].partition_point(|&it| it == 0);
            let automaton = Reachability::new(&sweep, |bundle| opening(bundle) as u32)?;
            Circuit::default().read_by(&automaton, operand, beam, budget)?
        } else {
            let by_stage: Vec<&[u64]> =
                read.iter().map(|&at| &capacities[at as usize][..]).collect();
            flow::compile(&sweep, &by_stage, whole_units(ceiling, &unit)?, operand, beam, budget)?
        };
        Ok(MultiValued::new(circuit, |units| &unit * BigInt::from(units), tops))
    }
}
