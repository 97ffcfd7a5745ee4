//! Mayer-Vietoris trees, node by node, after Sáenz-de-Cabezón.
//!
//! A node with several generators splits one off, the pivot `m`. If the others generate `J`, its
//! children are the intersection of `J` with `(m)`, and `J`. The mapping cone of their resolutions
//! resolves the node. Every node holds minimal generators, and comes before its children.

use crate::ideal::Monomials;
use crate::ideal::minimal::minimalize;
use crate::ideal::monomial::{degree, zip_with};
use crate::{Budget, MonomialIdeal, Result};

/// Which generator a node splits off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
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

impl TreeNode {
    /// The root or an intersection, as yet without children.
    fn relevant(ideal: MonomialIdeal, dimension: usize) -> Self {
        Self { ideal, dimension, is_relevant: true, children: None }
    }

    /// A node less its pivot, as yet without children.
    fn rest(ideal: MonomialIdeal, dimension: usize) -> Self {
        Self { ideal, dimension, is_relevant: false, children: None }
    }
}

/// A whole Mayer-Vietoris tree. For its ranks alone, [`ranks`](super::ranks()) is far cheaper.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MayerVietorisTree {
    nodes: Vec<TreeNode>,
}

impl MayerVietorisTree {
    /// The tree of `ideal`.
    pub fn new(ideal: &MonomialIdeal, pivot: Pivot, budget: &Budget) -> Result<Self> {
        let mut nodes = vec![TreeNode::relevant(ideal.clone(), 0)];
        let mut at = 0;
        while let Some(node) = nodes.get(at) {
            if node.ideal.generators().len() > 1 {
                let dimension = node.dimension;
                let Split { mut lcms, rest } = split(node.ideal.monomials(), pivot, budget)?;
                minimalize(&mut lcms, ideal.variables().len(), budget)?;
                nodes[at].children = Some((nodes.len(), nodes.len() + 1));
                budget.reserve(&mut nodes, 2)?;
                nodes.push(TreeNode::relevant(ideal.with_minimal(lcms), dimension + 1));
                nodes.push(TreeNode::rest(ideal.with_minimal(rest), dimension));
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
        let root = &self.nodes[0].ideal;
        let copies = root.lcm();
        let polarized_root = root.polarization(budget)?;
        let polarize = |node: &TreeNode| {
            let generators = node.ideal.monomials().polarize(&copies, budget)?;
            Ok(TreeNode { ideal: polarized_root.with_minimal(generators), ..*node })
        };
        Ok(Self { nodes: self.nodes.iter().map(polarize).collect::<Result<_>>()? })
    }
}

struct Split {
    /// The lcms of the pivot with the other generators.
    lcms: Monomials,
    /// The other generators.
    rest: Monomials,
}

fn split(generators: &Monomials, pivot: Pivot, budget: &Budget) -> Result<Split> {
    let chosen = pivot.place_among(generators);
    let mut lcms = Monomials::default();
    let mut rest = Monomials::default();
    for (at, other) in generators.iter().enumerate() {
        if at != chosen {
            budget.spend(200)?;
            lcms.push(&zip_with(other, generators.get(chosen), u32::max), budget)?;
            rest.push(other, budget)?;
        }
    }
    Ok(Split { lcms, rest })
}

impl Pivot {
    fn place_among(self, generators: &Monomials) -> usize {
        let places = 0..generators.len();
        let from_last_variable = |at: usize| generators.get(at).iter().rev();
        let chosen = match self {
            Self::Lexicographic => {
                places.max_by(|&a, &b| from_last_variable(a).cmp(from_last_variable(b)))
            }
            Self::First => places.min(),
            Self::Last => places.max(),
            Self::HighestDegree => places.max_by_key(|&at| degree(generators.get(at))),
        };
        chosen.unwrap_or(0)
    }
}
