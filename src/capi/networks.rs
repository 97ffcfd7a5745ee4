//! Networks, from arrays of edges and from files.

use super::guard::{Status, compute};
use super::pointers::{In, New, Text};
use crate::formats::Source;
use crate::system::{Link, System, check_network_size};
use crate::{Budget, Distribution, Error, Result};

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_from_network(
    nodes: usize,
    edges: usize,
    ends: In<usize>,
    directed: bool,
    terminal_count: usize,
    terminals: In<usize>,
    budget: In<Budget>,
    out: New<System>,
) -> Status {
    compute(&budget, out, |budget| {
        check_network_size(nodes, edges)?;
        let link = if directed { Link::directed } else { Link::between };
        let pairs = ends.array("ends", edges, 2)?.chunks_exact(2);
        let links: Vec<Link> = pairs.map(|pair| link(pair[0], pair[1])).collect();
        let terminals = match terminals.optional_array("terminals", terminal_count, 1)? {
            Some(listed) => listed.to_vec(),
            None if terminal_count == 0 => (0..nodes).collect(),
            None => return Err(Error::input("`terminals` is NULL, but their count is not 0")),
        };
        let names = (0..nodes).map(|node| node.to_string()).collect();
        System::from_network(names, &links, &terminals, budget).map(Box::new)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_parse_network(
    text: Text,
    terminals: Text,
    probability: Text,
    budget: In<Budget>,
    out: New<System>,
) -> Status {
    compute(&budget, out, |budget| {
        network_of(Source::from_text(text.text("text")?), &terminals, &probability, budget)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_parse_network_as(
    text: Text,
    format: Text,
    terminals: Text,
    probability: Text,
    budget: In<Budget>,
    out: New<System>,
) -> Status {
    compute(&budget, out, |budget| {
        let source = Source::from_text(text.text("text")?).with_format(format.text("format")?)?;
        network_of(source, &terminals, &probability, budget)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_system_read_network(
    path: Text,
    terminals: Text,
    probability: Text,
    budget: In<Budget>,
    out: New<System>,
) -> Status {
    compute(&budget, out, |budget| {
        let source = Source::from_path(path.text("path")?, budget)?;
        network_of(source, &terminals, &probability, budget)
    })
}

fn network_of(
    source: Source,
    terminals: &Text,
    probability: &Text,
    budget: &Budget,
) -> Result<Box<System>> {
    let mut system = source.with_terminals(terminals.text("terminals")?.parse()?).system(budget)?;
    if let Some(probability) = probability.optional_text("probability")? {
        system = system.with_default_distribution(&Distribution::parse([probability])?)?;
    }
    Ok(Box::new(system))
}
