//! A Mayer-Vietoris tree.

use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::formats::monomial_text;
use crate::questions::prelude::*;
use crate::questions::serialize::by_name;
use crate::resolution::{MayerVietorisTree, Pivot};

/// A whole Mayer-Vietoris tree.
#[derive(Clone, Debug, Default, Deserialize, Args)]
#[serde(default, deny_unknown_fields)]
#[command(about = "A Mayer-Vietoris tree")]
#[command(after_help = example("tree examples/paper.m2 --pivot last"))]
#[non_exhaustive]
pub struct Tree {
    /// The generator that each node splits off.
    #[arg(long, default_value = "lexicographic")]
    #[arg(value_parser = PossibleValuesParser::new(Pivot::NAMES).try_map(|it| it.parse::<Pivot>()))]
    pub pivot: Pivot,
    /// Polarize every node.
    #[arg(long)]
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
        by_name(name).map_err(|error| error.within("the pivot"))
    }
}

/// As `variables` and `nodes`, the root first.
impl Serialize for MayerVietorisTree {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let variables = self.nodes()[0].ideal.variables();
        let nodes = Streamed(|| {
            self.nodes().iter().map(|node| {
                object! {
                    generators: Streamed(|| node.ideal.exponents()),
                    dimension: node.dimension,
                    relevant: node.is_relevant,
                    children: node.children,
                }
            })
        });
        object! { variables, nodes }.serialize(serializer)
    }
}

impl Report for MayerVietorisTree {
    fn write_text(&self, out: &mut Exchange) -> Result<()> {
        // Depth first from the root, with each intersection before the rest.
        let mut pending = vec![0];
        while let Some(at) = pending.pop() {
            let node = &self.nodes()[at];
            let names = node.ideal.variables();
            let generators: Vec<String> =
                node.ideal.generators().map(|generator| monomial_text(generator, names)).collect();
            let indent = "  ".repeat(node.dimension);
            let mark = if node.is_relevant { '*' } else { '-' };
            writeln!(out, "{indent}{mark} {}", one_line(&generators.join(", ")))?;
            if let Some((intersection, rest)) = node.children {
                pending.extend([rest, intersection]);
            }
        }
        Ok(())
    }
}
