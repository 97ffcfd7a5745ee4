//! The laws of a network's edges and nodes, which have the columns of a parts list.

use std::sync::Arc;

use crate::formats::sheets::parts::{Cell, CellReader, Place};
use crate::system::Component;
use crate::system::law::Law;
use crate::{Budget, Distribution, Result};

/// How an edge or a node fails.
#[derive(Clone)]
pub(super) enum Failure {
    Fixed(Distribution),
    Timed(Arc<dyn Law>),
}

impl Failure {
    /// From a probability or from the cells about a law, if there is either.
    pub fn of<P: Place>(
        distribution: Option<Distribution>,
        cells: &[Cell<P>],
        reader: &mut CellReader,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let Some(first) = cells.first() else { return Ok(distribution.map(Self::Fixed)) };
        let component = reader.component(cells, budget)?;
        if distribution.is_some() {
            return first
                .place
                .refuse("there are two laws, this and the probability; give only one");
        }
        if component.top_state() > 1 {
            return first
                .place
                .refuse("only the states 0 and 1 exist here; more need a system file");
        }
        Ok(component.law.map(Self::Timed))
    }
}

pub(super) fn binary(name: String, failure: Option<Failure>) -> Component {
    let mut component = Component::new(name, 1);
    match failure {
        Some(Failure::Fixed(distribution)) => component.set_distribution(distribution),
        Some(Failure::Timed(law)) => component.law = Some(law),
        None => {}
    }
    component
}
