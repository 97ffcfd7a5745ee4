//! Networks as other programs save them: edge lists and GraphML.
//!
//! Each reader fills a `Draft`, which becomes a system once the terminals are known.

mod columns;
mod draft;
mod edges;
mod graphml;
mod layout;
mod remarks;
mod terminals;
mod wiring;
mod yed;

use crate::formats::sheets::parts::Roster;
use crate::formats::text::xml::root_name;
use crate::system::System;
use crate::{Budget, Error, Result};

use draft::Draft;

pub use terminals::Terminals;
pub(crate) use wiring::Wiring;

/// The most memory that a reader takes for each byte of its text.
const BYTES_PER_BYTE: usize = 16;

#[derive(Clone, Copy)]
pub(crate) enum NetworkFormat {
    EdgeList,
    GraphMl,
}

pub(crate) fn is_graphml(text: &str) -> bool {
    root_name(text) == Some("graphml")
}

/// Whether a text that is neither XML nor a system file is an edge list.
pub(crate) fn is_edge_list(text: &str, has_terminals: bool) -> bool {
    let head = &text[..text.floor_char_boundary(1 << 16)];
    let is_ideal =
        crate::formats::recognise::ideal::marked(text).is_some() || head.contains(['*', '^']);
    let has_header = layout::headed_ends(head).is_some();
    if has_terminals { has_header || !is_ideal } else { has_header && !is_ideal }
}

fn read(
    text: &str,
    format: NetworkFormat,
    terminals: Option<&Terminals>,
    budget: &Budget,
) -> Result<Draft> {
    budget.require::<[u8; BYTES_PER_BYTE]>(text.len())?;
    match format {
        NetworkFormat::EdgeList => edges::read(text, terminals, budget),
        NetworkFormat::GraphMl => graphml::read(text, terminals, budget),
    }
}

/// `parts` is empty if there is no parts list.
pub(crate) fn parse(
    text: &str,
    format: NetworkFormat,
    terminals: Option<&Terminals>,
    parts: &Roster,
    budget: &Budget,
) -> Result<System> {
    let draft = read(text, format, terminals, budget)?;
    let Some(terminals) = terminals else {
        let what = match format {
            NetworkFormat::EdgeList => "an edge list",
            NetworkFormat::GraphMl => "a network in GraphML",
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
    parts: &Roster,
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<(Wiring, Vec<String>)> {
    let format = if is_graphml(text) { NetworkFormat::GraphMl } else { NetworkFormat::EdgeList };
    let mut draft = read(text, format, None, budget)?;
    let mut wiring = draft.wire(parts, budget)?;
    notes.append(&mut draft.notes);
    if !parts.components.is_empty() {
        notes.extend(wiring.make_bare_edges_perfect(parts));
    }
    Ok((wiring, draft.names().to_vec()))
}
