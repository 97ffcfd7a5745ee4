//! A network that a program gives as a list of links between numbered nodes.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::component::Component;
use super::model::System;
use super::namer::Namer;
use super::network::{Edge, Network};
use super::structure::{Event, Structure};
use crate::{Budget, Error, MAX_VARIABLES, Result};

/// The work of naming a link.
const LINK_COST: usize = 200;

/// An edge of a network, between the nodes of two indices. It works or fails on its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    from: usize,
    to: usize,
    is_directed: bool,
}

impl Link {
    /// A link that serves both ways.
    pub fn between(from: usize, to: usize) -> Self {
        Self { from, to, is_directed: false }
    }

    /// A link that serves one way.
    pub fn directed(from: usize, to: usize) -> Self {
        Self { from, to, is_directed: true }
    }
}

impl System {
    /// The network that works while its `terminals`, which are indices of `nodes`, are connected.
    /// With a directed link there are two, and the first must reach the second.
    ///
    /// Each link is a binary component, in the order given, and is named after its nodes. There
    /// are no probabilities until [`with_distributions`](Self::with_distributions) gives them.
    /// Nodes and links may each number [`MAX_VARIABLES`].
    ///
    /// ```
    /// use depolarize::system::{Link, System};
    /// use depolarize::{BigRational, Budget, Distribution};
    ///
    /// let budget = Budget::default();
    /// let nodes = ["a", "b", "c"].map(String::from).to_vec();
    /// let ring = [Link::between(0, 1), Link::between(1, 2), Link::between(2, 0)];
    /// let system = System::from_network(nodes, &ring, &[0, 1, 2], &budget)?
    ///     .with_distributions(&[Distribution::parse(["0.9"])?])?;
    /// let chance = system.level(None, &budget)?.chance::<BigRational>(&budget)?;
    /// assert_eq!(chance.reliability.to_string(), "243/250");
    /// # Ok::<(), depolarize::Error>(())
    /// ```
    pub fn from_network(
        nodes: Vec<String>,
        links: &[Link],
        terminals: &[usize],
        budget: &Budget,
    ) -> Result<Self> {
        check_network_size(nodes.len(), links.len())?;
        check_terminals(terminals, &nodes)?;
        if terminals.len() != 2 && links.iter().any(|link| link.is_directed) {
            let count = terminals.len();
            return Err(Error::input(format!("a directed network has two terminals, not {count}")));
        }
        let mut namer = Namer::default();
        let mut components = Vec::new();
        let mut edges = Vec::new();
        for (index, &Link { from, to, is_directed }) in links.iter().enumerate() {
            let name_of = |node| {
                node_name(node, &nodes).map_err(|it| it.within(format_args!("edge {index}")))
            };
            let name = format!("{}-{}", name_of(from)?, name_of(to)?);
            budget.spend(LINK_COST + name.len())?;
            components.push(Component::new(namer.unique(name), 1));
            edges.push(Edge { from, to, component: Some(index), is_directed });
        }
        let network = Network {
            nodes: vec![None; nodes.len()],
            names: nodes,
            edges,
            terminals: terminals.to_vec(),
            has_source_and_sink: false,
        };
        Ok(Self::new(components, Structure::numbered([Event::Connected(Arc::new(network))])))
    }
}

pub(crate) fn check_network_size(nodes: usize, links: usize) -> Result<()> {
    for (count, what) in [(nodes, "nodes"), (links, "edges")] {
        if count > MAX_VARIABLES {
            let message = format!("{count} {what} are more than the limit of {MAX_VARIABLES}");
            return Err(Error::too_large(message));
        }
    }
    Ok(())
}

fn node_name(node: usize, nodes: &[String]) -> Result<&String> {
    nodes.get(node).ok_or_else(|| {
        Error::input(format!("there is no node {node} among {}, which count from 0", nodes.len()))
    })
}

fn check_terminals(terminals: &[usize], nodes: &[String]) -> Result<()> {
    if terminals.is_empty() {
        return Err(Error::input("the network has no terminals"));
    }
    let mut seen = FxHashSet::default();
    for &terminal in terminals {
        let name = node_name(terminal, nodes).map_err(|error| error.within("terminals"))?;
        if !seen.insert(terminal) {
            return Err(Error::input(format!("the terminal `{name}` is given twice")));
        }
    }
    Ok(())
}
