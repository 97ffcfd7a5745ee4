//! The maximum flow of a network, as a function of its components' states.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::sweep::Sweep;
use super::{flow, maximum};
use crate::compile::formula::total::{common_unit, whole_units};
use crate::engine::Beam;
use crate::engine::MultiValued;
use crate::system::Component;
use crate::system::network::Network;
use crate::system::tops;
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
        let sweep = Sweep::new(self, components.len(), budget)?;
        let values = |&component: &u32| {
            let component = &components[component as usize];
            (0..=component.top_state()).map(|state| component.value(state)).collect()
        };
        let capacities: Vec<Vec<BigRational>> =
            sweep.order[..sweep.stages.len()].iter().map(values).collect();
        let most = maximum::maximum_flow(&sweep, &capacities, budget)?;
        let Some(ceiling) = demand.into_iter().chain(&most).min() else {
            return Err(Error::input(
                "edges with no component lead from the source to the sink, so the flow has no limit",
            ));
        };
        let tops = tops(components);
        let least = self.least_capacity(components);
        if *ceiling <= least {
            let circuit = self.connected_by_layers(components, beam, budget)?;
            return Ok(MultiValued::new(
                circuit,
                |is_through| &least * BigInt::from(is_through),
                tops,
            ));
        }
        let unit = common_unit(capacities.iter().flatten());
        let in_units = |values: &Vec<BigRational>| {
            values.iter().map(|value| whole_units(value.min(ceiling), &unit)).collect()
        };
        let capacities: Vec<Vec<u64>> = capacities.iter().map(in_units).collect::<Result<_>>()?;
        let circuit =
            flow::compile(&sweep, &capacities, whole_units(ceiling, &unit)?, &tops, beam, budget)?;
        Ok(MultiValued::new(circuit, |units| &unit * BigInt::from(units), tops))
    }
}
