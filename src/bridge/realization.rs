//! Requests for an ideal with a given support poset.

use serde::Deserialize;

use super::products::NewIdeal;
use super::reply::Reply;
use crate::depolarization::{ideal_of_collection, realize, realize_chains};
use crate::{Budget, Result};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub(super) enum Question {
    Poset { sets: Vec<Vec<usize>> },
    Collection { sets: Vec<Vec<usize>>, collection: Vec<Vec<usize>> },
    Chains { lengths: Vec<usize>, zero_dimensional: bool },
}

impl Question {
    pub fn answer(self, budget: &Budget) -> Result<Reply> {
        let found = match self {
            Self::Poset { sets } => realize(&sets, budget)?,
            Self::Collection { sets, collection } => {
                Some(ideal_of_collection(&sets, &collection, budget)?)
            }
            Self::Chains { lengths, zero_dimensional } => match realize_chains(&lengths, budget)? {
                Some(found) if zero_dimensional => found.zero_dimensional,
                Some(found) => Some(found.ideal),
                None => None,
            },
        };
        Reply::of(found.map(|ideal| NewIdeal::of(&ideal, budget)).transpose()?)
    }
}
