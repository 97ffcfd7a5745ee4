//! Networks as other programs save them: edge lists, GraphML and graph6.
//!
//! Each reader fills a `Draft`, which becomes a system once the terminals are known.

mod capacities;
mod draft;
mod edge_ideal;
mod edge_list;
pub(crate) mod graph6;
mod graphml;
mod terminals;
mod wiring;
mod yed;

use crate::formats::sheets::parts::Roster;
use crate::system::System;
use crate::{Budget, Error, Result};

use draft::Draft;

pub(crate) use edge_ideal::edge_ideal;
pub(crate) use edge_list::{has_banner, has_paired_headings, headed_ends};
pub(crate) use terminals::FLOW_NEEDS_A_PAIR;
pub use terminals::Terminals;
pub(crate) use wiring::Wiring;

/// The most memory that a reader takes for each byte of its text.
const BYTES_PER_BYTE: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NetworkFormat {
    EdgeList,
    GraphMl,
    Graph6,
}

/// What is known of a network before it is read.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub format: NetworkFormat,
    /// Whether the user named the format, so that no other layout is suspected.
    pub is_stated: bool,
    pub terminals: Option<&'a Terminals>,
    /// Whether the capacities are read, for a flow.
    pub is_flow: bool,
}

fn read(text: &str, request: Request, budget: &Budget) -> Result<Draft> {
    budget.require::<[u8; BYTES_PER_BYTE]>(text.len())?;
    let mut draft = match request.format {
        NetworkFormat::EdgeList => edge_list::read(text, request, budget),
        NetworkFormat::GraphMl => graphml::read(text, request, budget),
        NetworkFormat::Graph6 => graph6::Graph::read(text)?.draft(budget),
    }?;
    draft.is_flow = request.is_flow;
    Ok(draft)
}

/// `parts` is empty if there is no parts list.
pub(crate) fn parse(
    text: &str,
    request: Request,
    parts: &Roster,
    budget: &Budget,
) -> Result<System> {
    let draft = read(text, request, budget)?;
    let Some(terminals) = request.terminals else {
        let what = match request.format {
            NetworkFormat::EdgeList => "an edge list",
            NetworkFormat::GraphMl => "a network in GraphML",
            NetworkFormat::Graph6 => "a graph in graph6",
        };
        return Err(Error::input(format!(
            "this is {what}, which needs its terminals, the nodes that must be connected; give \
             them as in --terminals a,b or --terminals all"
        )));
    };
    draft.into_system(terminals, parts, budget)
}

/// The network that a system file names as its `edges`, and the names of its nodes.
pub(crate) fn parse_edges(
    text: &str,
    format: NetworkFormat,
    is_flow: bool,
    parts: &Roster,
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<(Wiring, Vec<String>)> {
    let mut draft =
        read(text, Request { format, is_stated: false, terminals: None, is_flow }, budget)?;
    let mut wiring = draft.wire(parts, budget)?;
    notes.append(&mut draft.notes);
    if !parts.components.is_empty() {
        notes.extend(wiring.make_bare_edges_perfect(parts));
    }
    Ok((wiring, draft.names().to_vec()))
}
