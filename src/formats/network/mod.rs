//! Networks as other programs save them: edge lists and GraphML.
//!
//! Each reader fills a `Draft`, which becomes a system once the terminals are known.

mod columns;
mod draft;
mod edges;
mod graphml;
mod layout;
mod markup;
mod remarks;
mod rows;
mod terminals;
mod twins;
mod words;

use crate::system::System;
use crate::{Budget, Error, Result};

pub use terminals::Terminals;

/// The most memory that a reader takes for each byte of its text.
const BYTES_PER_BYTE: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum NetworkFormat {
    EdgeList,
    GraphMl,
}

pub(super) fn is_graphml(text: &str) -> bool {
    markup::root_name(text) == Some("graphml")
}

/// Whether a text that is neither XML nor a system file is an edge list.
pub(super) fn is_edge_list(text: &str, has_terminals: bool) -> bool {
    if has_terminals {
        layout::has_header(text) || !layout::has_ideal_syntax(text)
    } else {
        !layout::has_ideal_syntax(text) && layout::has_header(text)
    }
}

pub(super) fn parse(
    text: &str,
    format: NetworkFormat,
    terminals: Option<&Terminals>,
    budget: &Budget,
) -> Result<System> {
    budget.require::<[u8; BYTES_PER_BYTE]>(text.len())?;
    let (draft, what) = match format {
        NetworkFormat::EdgeList => (edges::read(text, budget)?, "an edge list"),
        NetworkFormat::GraphMl => (graphml::read(text, budget)?, "a network in GraphML"),
    };
    let Some(terminals) = terminals else {
        return Err(Error::input(format!(
            "this is {what}, which needs its terminals, the nodes that must be connected; give \
             them as in --terminals a,b or --terminals all"
        )));
    };
    draft.into_system(terminals, budget)
}
