//! The paper's examples, and every algorithm against brute force.

mod paper;
mod properties;

use super::*;
use crate::{Budget, MonomialIdeal};

fn poset(ideal: &MonomialIdeal) -> SupportPoset {
    SupportPoset::new(ideal, &Budget::default()).unwrap()
}

fn are_copolar(first: &MonomialIdeal, second: &MonomialIdeal) -> bool {
    copolarity(first, second, &Budget::default()).unwrap().is_some()
}

/// The selected depolarizations, after checking that counting gives as many.
fn listed(poset: &SupportPoset, selection: Selection) -> Vec<Depolarization> {
    let budget = Budget::default();
    let listed: Vec<_> =
        poset.depolarizations(selection, &budget).unwrap().map(Result::unwrap).collect();
    assert_eq!(poset.count(selection, &budget).unwrap(), listed.len().into(), "{selection:?}");
    listed
}
