//! Mayer-Vietoris trees, node by node.

use crate::ideal::minimal::minimalize;
use crate::ideal::monomial::{degree, zip_with};
use crate::ideal::{Monomials, Power};
use crate::{Budget, MonomialIdeal, Result};

/// Which generator a node splits off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pivot {
    /// The one with the highest power of the last variable, and so on. It gives the minimal
    /// resolution of a stable ideal generated in one degree.
    #[default]
    Lexicographic,
    /// The first in the node's list.
    First,
    /// The last in the node's list.
    Last,
    /// The last of those with the highest degree.
    HighestDegree,
}

/// A node of a Mayer-Vietoris tree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TreeNode {
    /// The node's ideal.
    pub ideal: MonomialIdeal,
    /// The number of intersections on the way from the root.
    pub dimension: usize,
    /// Whether it is the root or an intersection. The generators of such a node are multidegrees
    /// of the mapping cone resolution of `R/I`, at index `dimension + 1`.
    pub is_relevant: bool,
    /// With two or more generators: the places of the intersection of the pivot with the other
    /// generators' ideal, and of that ideal.
    pub children: Option<(usize, usize)>,
}

/// A whole Mayer-Vietoris tree. For its ranks alone, [`ranks`](super::ranks()) is far cheaper.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MayerVietorisTree {
    nodes: Vec<TreeNode>,
}

impl MayerVietorisTree {
    /// The tree of `ideal`.
    pub fn new(ideal: &MonomialIdeal, pivot: Pivot, budget: &Budget) -> Result<Self> {
        let mut nodes = vec![TreeNode {
            ideal: ideal.clone(),
            dimension: 0,
            is_relevant: true,
            children: None,
        }];
        let mut at = 0;
        while let Some(node) = nodes.get(at) {
            if node.ideal.generators().len() > 1 {
                let ((mut intersection, rest), dimension) =
                    (split(node.ideal.monomials(), pivot, budget)?, node.dimension);
                minimalize(&mut intersection, ideal.variables().len(), budget)?;
                nodes[at].children = Some((nodes.len(), nodes.len() + 1));
                budget.reserve(&mut nodes, 2)?;
                nodes.push(TreeNode {
                    ideal: ideal.with_minimal(intersection),
                    dimension: dimension + 1,
                    is_relevant: true,
                    children: None,
                });
                nodes.push(TreeNode {
                    ideal: ideal.with_minimal(rest),
                    dimension,
                    is_relevant: false,
                    children: None,
                });
            }
            at += 1;
        }
        Ok(Self { nodes })
    }

    /// The nodes, the root first, and each before its children.
    pub fn nodes(&self) -> &[TreeNode] {
        &self.nodes
    }

    /// The tree with every node polarized, which is a tree of the root's polarization.
    pub fn polarization(&self, budget: &Budget) -> Result<Self> {
        let (copies, root) = (self.nodes[0].ideal.lcm(), self.nodes[0].ideal.polarization(budget)?);
        let polarize = |node: &TreeNode| {
            Ok(TreeNode {
                ideal: root.with_minimal(node.ideal.monomials().polarize(&copies, budget)?),
                ..*node
            })
        };
        Ok(Self { nodes: self.nodes.iter().map(polarize).collect::<Result<_>>()? })
    }
}

/// The lcms of the pivot with the other generators, and those generators.
fn split(generators: &Monomials, pivot: Pivot, budget: &Budget) -> Result<(Monomials, Monomials)> {
    let (all, reversed) =
        (0..generators.len(), |at: usize| generators.get(at).iter().rev().collect::<Vec<&Power>>());
    let chosen = match pivot {
        Pivot::Lexicographic => all.max_by_key(|&at| reversed(at)),
        Pivot::First => all.min(),
        Pivot::Last => all.max(),
        Pivot::HighestDegree => all.max_by_key(|&at| degree(generators.get(at))),
    };
    let (chosen, mut lcms, mut rest) =
        (chosen.unwrap_or(0), Monomials::default(), Monomials::default());
    for (_, other) in generators.iter().enumerate().filter(|&(at, _)| at != chosen) {
        budget.spend(200)?;
        lcms.push(&zip_with(other, generators.get(chosen), u32::max), budget)?;
        rest.push(other, budget)?;
    }
    Ok((lcms, rest))
}
