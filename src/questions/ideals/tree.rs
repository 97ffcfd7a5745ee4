//! A Mayer-Vietoris tree.

use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::formats::IdealFile;
use crate::questions::Question;
use crate::questions::streamed::Streamed;
use crate::resolution::{MayerVietorisTree, Pivot};
use crate::{Budget, Error, Result};

/// A whole Mayer-Vietoris tree.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Tree {
    /// The generator that each node splits off.
    pub pivot: Pivot,
    /// Polarize every node.
    pub polarize: bool,
}

impl Question<IdealFile> for Tree {
    type Answer = MayerVietorisTree;

    fn answer(&self, file: &IdealFile, budget: &Budget) -> Result<MayerVietorisTree> {
        let tree = MayerVietorisTree::new(&file.ideal, self.pivot, budget)?;
        if self.polarize { tree.polarization(budget) } else { Ok(tree) }
    }
}

impl Pivot {
    /// The name of each pivot.
    pub const NAMES: &[&str] = &["lexicographic", "first", "last", "highest-degree"];
}

impl FromStr for Pivot {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "lexicographic" => Ok(Self::Lexicographic),
            "first" => Ok(Self::First),
            "last" => Ok(Self::Last),
            "highest-degree" => Ok(Self::HighestDegree),
            _ => {
                let names = Self::NAMES.join(", ");
                Err(Error::input(format!("`{name}` is not a pivot; expected one of {names}")))
            }
        }
    }
}

impl<'de> Deserialize<'de> for Pivot {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}

#[derive(Serialize)]
struct TreeFields<'a, Nodes> {
    variables: &'a [String],
    nodes: Nodes,
}

#[derive(Serialize)]
struct NodeFields<Generators> {
    generators: Generators,
    dimension: usize,
    relevant: bool,
    children: Option<(usize, usize)>,
}

/// As `variables` and `nodes`, the root first.
impl Serialize for MayerVietorisTree {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let variables = self.nodes()[0].ideal.variables();
        let nodes = Streamed(|| {
            self.nodes().iter().map(|node| NodeFields {
                generators: Streamed(|| node.ideal.exponents()),
                dimension: node.dimension,
                relevant: node.is_relevant,
                children: node.children,
            })
        });
        TreeFields { variables, nodes }.serialize(serializer)
    }
}
