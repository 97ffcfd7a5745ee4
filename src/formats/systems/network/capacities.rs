//! What the edges and the nodes of a flow network carry while they work.

use num_rational::BigRational;
use num_traits::Zero;

use super::wiring::Wiring;
use crate::formats::text::listing::like_more;
use crate::system::{Component, Namer};
use crate::{Distribution, Error, Result};

/// The headings, and the names of attributes.
pub(super) const NAMES: [&str; 2] = ["capacity", "capacities"];

/// A node that its file gives a capacity.
pub(super) struct LimitedNode {
    pub node: usize,
    pub name: String,
    pub capacity: BigRational,
}

impl Wiring {
    /// An edge without a capacity carries its `values`, or 1, and such a node any flow. Returns a
    /// note on the edges that carry 1.
    pub(super) fn set_capacities(
        &mut self,
        of_edges: Vec<Option<BigRational>>,
        of_nodes: Vec<LimitedNode>,
    ) -> Result<Option<String>> {
        let edges = &mut self.components[..of_edges.len()];
        for (edge, capacity) in edges.iter_mut().zip(of_edges) {
            capacity.map(|capacity| give(edge, capacity)).transpose()?;
        }
        let mut plain = edges.iter().filter(|edge| is_plain(edge));
        let note = plain.next().map(|first| {
            let others = like_more(plain.count());
            format!("the edge `{}` has no `capacity`, so it carries 1{others}", first.name())
        });
        let best = |edge: &Component| edge.value(edge.top_state());
        let any_flow: BigRational = edges.iter().map(best).sum();

        self.limit_nodes(of_nodes)?;
        for &node in self.nodes.iter().flatten() {
            if is_plain(&self.components[node]) {
                give(&mut self.components[node], any_flow.clone())?;
            }
        }
        Ok(note)
    }

    /// One that cannot fail becomes a component all the same.
    fn limit_nodes(&mut self, limited: Vec<LimitedNode>) -> Result<()> {
        let mut namer =
            Namer::avoiding(self.components.iter().map(|it| it.name().to_owned()).collect());
        for LimitedNode { node, name, capacity } in limited {
            let index = *self.nodes[node].get_or_insert_with(|| {
                let mut component = Component::new(namer.unique(name), 1);
                component.set_distribution(Distribution::sure_to_work());
                self.components.push(component);
                self.components.len() - 1
            });
            give(&mut self.components[index], capacity)?;
        }
        Ok(())
    }
}

/// Whether nothing says yet what it carries.
fn is_plain(component: &Component) -> bool {
    component.values.is_none() && component.top_state() == 1
}

fn give(component: &mut Component, capacity: BigRational) -> Result<()> {
    let values = [BigRational::zero(), capacity];
    if !is_plain(component) && component.values.as_deref() != Some(&values) {
        return Err(Error::input(format!(
            "`{}` has a capacity in the network, and other values or states in the parts list; \
             give only one",
            component.name()
        )));
    }
    component.values = Some(values.into());
    Ok(())
}
