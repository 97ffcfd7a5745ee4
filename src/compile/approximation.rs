//! Circuits that say part of the truth about a structure that is too large to compile whole.
//!
//! This is where each kind of system meets its way of giving up. Networks and runs keep their
//! likeliest outcomes, and formulas are rounded down and up.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::Zero;

use super::consecutive;
use super::formula::Rounder;
use super::network::Route;
use crate::engine::MultiValued;
use crate::engine::diagram::Direction;
use crate::engine::{Beam, Circuit, UNKNOWN};
use crate::system::formula::Formula;
use crate::system::network::Network;
use crate::system::{Component, tops};
use crate::system::{Event, Structure};
use crate::{Budget, Distribution, Result};

/// What an outcome proves about the function's value.
#[derive(Clone)]
pub(crate) struct Bracket {
    pub least: BigRational,
    /// `None` for no limit.
    pub most: Option<BigRational>,
}

impl Bracket {
    pub fn exactly(value: BigRational) -> Self {
        Self { least: value.clone(), most: Some(value) }
    }

    /// For the outcomes of a circuit of an event, which has the values 0 and 1.
    pub fn of_event(circuit: &Circuit) -> Vec<Self> {
        let level = |value: u64| BigRational::from_integer(value.into());
        Self::unless_unknown(circuit, circuit.values().iter().copied().map(level))
    }

    fn unless_unknown(circuit: &Circuit, levels: impl Iterator<Item = BigRational>) -> Vec<Self> {
        let bracket = |(&value, level): (&u64, BigRational)| match value {
            UNKNOWN => Self { least: BigRational::zero(), most: None },
            _ => Self::exactly(level),
        };
        circuit.values().iter().zip(levels).map(bracket).collect()
    }
}

pub(crate) struct Approximation {
    pub circuit: Circuit,
    /// For each outcome.
    pub brackets: Vec<Bracket>,
}

impl Approximation {
    fn of_event(circuit: Circuit) -> Self {
        Self { brackets: Bracket::of_event(&circuit), circuit }
    }

    fn of_pruned(valued: MultiValued) -> Self {
        let brackets = Bracket::unless_unknown(&valued.circuit, valued.outcomes.into_iter());
        Self { circuit: valued.circuit, brackets }
    }

    fn of_rounded(valued: MultiValued, direction: Direction) -> Self {
        let bracket = |level: BigRational| match direction {
            Direction::Down => Bracket { least: level, most: None },
            Direction::Up => Bracket { least: BigRational::zero(), most: Some(level) },
        };
        Self {
            circuit: valued.circuit,
            brackets: valued.outcomes.into_iter().map(bracket).collect(),
        }
    }

    /// The same for the event that the value is accepted, which every larger one is too.
    fn selecting(mut self, is_accepted: impl Fn(&BigRational) -> bool) -> Self {
        let truth =
            |value: &BigRational| BigRational::from_integer(u8::from(is_accepted(value)).into());
        for bracket in &mut self.brackets {
            *bracket =
                Bracket { least: truth(&bracket.least), most: bracket.most.as_ref().map(truth) };
        }
        self
    }
}

/// One way to approximate a function. A larger effort, of any positive size, gives up less.
pub(crate) type Approximator<'a> =
    Box<dyn Fn(usize, &Budget) -> Result<Vec<Approximation>> + Send + 'a>;

/// Components, with the probabilities that decide what is given up.
#[derive(Clone, Copy)]
pub(crate) struct Guide<'a> {
    pub components: &'a [Component],
    pub distributions: &'a [Distribution],
}

impl<'a> Guide<'a> {
    fn beam(self, pairs: usize) -> Beam<'a> {
        Beam { components: self.distributions, pairs }
    }

    /// The ways for the function that is 1 where an event happens. Ideals have none here, and nor
    /// do events that are always quick to compile.
    pub fn for_event(self, event: &'a Event, budget: &Budget) -> Result<Vec<Approximator<'a>>> {
        Ok(match event {
            Event::Connected(network) => {
                let routes = network.routes(self.components, budget)?;
                routes.into_iter().map(|route| self.by_route(network, route)).collect()
            }
            Event::Flow(network, demand) => {
                let flow = self.by_flow(network, Some(demand));
                vec![selecting(flow, move |value| value >= demand)]
            }
            Event::Formula(formula) => {
                let ways = self.by_rounding(formula, budget)?.into_iter();
                ways.map(|way| selecting(way, |value| !value.is_zero())).collect()
            }
            Event::Consecutive { runs, is_circular } if runs.len() == 1 => {
                vec![self.by_runs(runs[0], *is_circular)]
            }
            _ => Vec::new(),
        })
    }

    /// The ways for a structure function with all its values, where it is compiled as one.
    pub fn for_structure(
        self,
        structure: &'a Structure,
        budget: &Budget,
    ) -> Result<Vec<Approximator<'a>>> {
        match structure {
            Structure::Nested(_) => Ok(Vec::new()),
            Structure::Formula(formula) => self.by_rounding(formula, budget),
            Structure::Network(network) => Ok(vec![self.by_flow(network, None)]),
        }
    }

    fn by_route(self, network: &'a Network, route: Route) -> Approximator<'a> {
        Box::new(move |effort, budget| {
            let circuit =
                network.connected_within(route, self.components, self.beam(effort), budget)?;
            Ok(vec![Approximation::of_event(circuit)])
        })
    }

    fn by_flow(self, network: &'a Network, demand: Option<&'a BigRational>) -> Approximator<'a> {
        Box::new(move |effort, budget| {
            let flow = network.flow(self.components, demand, Some(self.beam(effort)), budget)?;
            Ok(vec![Approximation::of_pruned(flow)])
        })
    }

    fn by_runs(self, run: (u32, usize), is_circular: bool) -> Approximator<'a> {
        Box::new(move |effort, budget| {
            let tops = tops(self.components);
            let circuit =
                consecutive::circuit(run, is_circular, &tops, Some(self.beam(effort)), budget)?;
            Ok(vec![Approximation::of_event(circuit)])
        })
    }

    fn by_rounding(self, formula: &Formula, budget: &Budget) -> Result<Vec<Approximator<'a>>> {
        let rounder = Arc::new(Rounder::new(formula, self.components, self.distributions, budget)?);
        let in_order = |order: usize| -> Approximator<'a> {
            let rounder = Arc::clone(&rounder);
            Box::new(move |effort, budget| {
                let side = |direction: Direction| -> Result<Approximation> {
                    let rounded = rounder.compile(order, direction, effort, budget)?;
                    Ok(Approximation::of_rounded(rounded, direction))
                };
                Ok(vec![side(Direction::Down)?, side(Direction::Up)?])
            })
        };
        Ok((0..rounder.orders()).map(in_order).collect())
    }
}

fn selecting<'a>(
    way: Approximator<'a>,
    is_accepted: impl Fn(&BigRational) -> bool + Send + 'a,
) -> Approximator<'a> {
    Box::new(move |effort, budget| {
        Ok(way(effort, budget)?.into_iter().map(|it| it.selecting(&is_accepted)).collect())
    })
}
