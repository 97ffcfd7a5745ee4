//! A graph as its edge ideal, with a variable for each node and a generator for each edge.
//!
//! Where every node is a number, the variable of 7 is `x_7`. A loop gives a square.

use super::draft::Draft;
use super::graph6::Graph;
use super::{NetworkFormat, Request, read};
use crate::base::indices::positions;
use crate::formats::ideals::ideal_file::IdealFile;
use crate::formats::ideals::variables::{named_by_number, natural_order};
use crate::ideal::{Monomials, Power, normalize};
use crate::{Budget, Error, ErrorKind, MonomialIdeal, Result};

pub(crate) fn edge_ideal(text: &str, format: NetworkFormat, budget: &Budget) -> Result<IdealFile> {
    if format == NetworkFormat::Graph6 {
        let graph = Graph::read(text)?;
        let names = (0..graph.vertices).map(named_by_number).collect();
        return Ok(MonomialIdeal::from_minimal(names, generators(graph.edges(), budget)?)?.into());
    }
    let mut draft = read_with_doubts(text, format, budget)?;
    if draft.names().is_empty() {
        return Err(Error::input("the graph has no nodes"));
    }
    let mut names = draft.names().to_vec();
    names.sort_by(|left, right| natural_order(left, right));
    let order = names.iter().filter_map(|name| draft.find(name)).map(|node| node as u32);
    let places = positions(&Vec::from_iter(order));
    let edges =
        draft.links().iter().map(|link| [link.from, link.to].map(|end| places[end] as usize));
    let generators = generators(edges, budget)?;
    if names.iter().all(|name| name.bytes().all(|byte| byte.is_ascii_digit())) {
        names = names.into_iter().map(named_by_number).collect();
    }
    let mut notes = std::mem::take(&mut draft.notes);
    notes.extend(draft.note_on_unused(&[]));
    if draft.links().iter().any(|link| link.is_directed || link.model.is_some()) {
        notes.push("an edge ideal has no use for directions or probabilities".to_owned());
    }
    Ok(IdealFile { notes, ..MonomialIdeal::from_monomials(names, generators, budget)?.into() })
}

/// An edge ideal needs the format to be stated, so that does not show the user to have seen what
/// else the rows could be. What would refuse them as a network is then a note.
fn read_with_doubts(text: &str, format: NetworkFormat, budget: &Budget) -> Result<Draft> {
    let read = |is_stated| {
        read(text, Request { format, is_stated, terminals: None, is_flow: false }, budget)
    };
    let doubt = match read(false) {
        Err(doubt) if doubt.kind() == ErrorKind::Input => doubt.to_string(),
        draft => return draft,
    };
    let mut draft = read(true)?;
    let cause = doubt.split([';', '\n']).next().unwrap_or_default();
    draft.notes.push(format!("each row was read as an edge, in spite of this: {cause}"));
    Ok(draft)
}

fn generators(edges: impl Iterator<Item = [usize; 2]>, budget: &Budget) -> Result<Monomials> {
    let mut generators = Monomials::default();
    let mut powers = Vec::new();
    for ends in edges {
        powers.clear();
        powers.extend(ends.map(|end| Power::new(end as u32, 1)));
        normalize(&mut powers, usize::MAX)?;
        generators.push(&powers, budget)?;
    }
    Ok(generators)
}
