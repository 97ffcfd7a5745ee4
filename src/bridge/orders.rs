//! Depolarization orders. An element of a support poset goes by its index among the variables of
//! the polarization.

use serde::Deserialize;

use super::reply::BYTES_PER_ITEM;
use crate::depolarization::{Depolarization, Selection, SupportPoset};
use crate::{Budget, Error, MonomialIdeal, Power, Result};

/// A partition of the elements into chains.
pub(super) type Chains = Vec<Vec<usize>>;

/// The user's order if there is one, or else one with the fewest variables.
pub(super) fn chosen_order(
    ideal: &MonomialIdeal,
    chains: Option<Chains>,
    budget: &Budget,
) -> Result<Depolarization> {
    match chains {
        Some(chains) => SupportPoset::new(ideal, budget)?.depolarization(&chains, budget),
        None => Depolarization::new(ideal, budget),
    }
}

/// The indices of an ideal's elements.
pub(super) struct Numbering {
    /// That of each variable's first power.
    firsts: Vec<u64>,
}

impl Numbering {
    pub fn of(ideal: &MonomialIdeal) -> Self {
        let mut firsts = Vec::new();
        let mut next = 0;
        for copies in ideal.lcm() {
            firsts.push(next);
            next += u64::from(copies);
        }
        Self { firsts }
    }

    pub fn indices(&self, elements: impl IntoIterator<Item = Power>) -> Vec<u64> {
        let index = |element: Power| {
            self.firsts[element.variable as usize] + u64::from(element.exponent) - 1
        };
        elements.into_iter().map(index).collect()
    }

    pub fn chains(&self, order: &Depolarization) -> Result<Vec<Vec<u64>>> {
        Ok(order.chains()?.into_iter().map(|chain| self.indices(chain)).collect())
    }
}

/// The fields of a [`Selection`], for serde.
#[derive(Deserialize)]
#[serde(remote = "Selection", deny_unknown_fields)]
pub(super) struct SelectionFields {
    paths: bool,
    maximal: bool,
    fewest: bool,
    distinct: bool,
}

/// Asks for a stretch of the list of orders.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Listing {
    #[serde(with = "SelectionFields")]
    selection: Selection,
    skipped: usize,
    limit: Option<usize>,
}

impl Listing {
    pub fn orders(&self, ideal: &MonomialIdeal, budget: &Budget) -> Result<Vec<Vec<Vec<u64>>>> {
        let poset = SupportPoset::new(ideal, budget)?;
        if self.limit.is_none() && !self.selection.maximal {
            self.require_room_for_all(&poset, budget)?;
        }
        let numbering = Numbering::of(ideal);
        poset
            .depolarizations(self.selection, budget)?
            .enumerate()
            .filter(|(index, order)| *index >= self.skipped || order.is_err())
            .take(self.limit.unwrap_or(usize::MAX))
            .map(|(_, order)| numbering.chains(&order?))
            .collect()
    }

    fn require_room_for_all(&self, poset: &SupportPoset, budget: &Budget) -> Result<()> {
        let count = poset.count(Selection { distinct: false, ..self.selection }, budget)?;
        budget
            .require_listing(&count, BYTES_PER_ITEM * poset.elements().len(), "orders")
            .map_err(|error| Error::too_large(format!("{error}, or set Limit")))
    }
}
