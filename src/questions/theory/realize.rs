//! An ideal with a given support poset.

use clap::ArgGroup;

use crate::depolarization::{ideal_of_collection, realize, realize_chains};
use crate::questions::prelude::*;

/// Sets of indices from 0, which users write from 1. The alias keeps them one value of an option.
type Sets = Vec<Vec<usize>>;

/// The poset is that of `sets`, or else of `chains`.
#[derive(Default, Deserialize, Args)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Realize {
    /// The lengths of disjoint paths
    #[arg(long, value_delimiter = ',', value_name = "M1,M2,...")]
    pub chains: Vec<usize>,
    /// The sets C_1, C_2, ... of any small poset, as in '1,2; 2; 3'
    #[arg(long, value_name = "SETS", value_parser = sets)]
    pub sets: Option<Sets>,
    /// The collection of the paper's I_Sigma, as in '1; 2,3', instead of a search
    #[arg(long, value_name = "SETS", value_parser = sets, conflicts_with = "chains")]
    pub collection: Option<Sets>,
}

fn sets(text: &str) -> Result<Sets> {
    let mut sets = Vec::new();
    for set in text.trim_end_matches([';', ' ']).split(';') {
        let words = set.split([',', ' ']).filter(|word| !word.is_empty());
        sets.push(words.map(member).collect::<Result<_>>()?);
    }
    Ok(sets)
}

fn member(word: &str) -> Result<usize> {
    match word.parse::<usize>() {
        Ok(number @ 1..) => Ok(number - 1),
        _ => Err(Error::input(format!("`{word}` is not a number from 1 on"))),
    }
}

#[derive(Serialize)]
pub(crate) struct RealizeAnswer {
    pub squarefree: IdealFile,
    /// A copolar ideal with a pure power of each variable, where the paper constructs one.
    pub zero_dimensional: Option<IdealFile>,
}

impl Question<()> for Realize {
    type Answer = Option<RealizeAnswer>;

    fn answer(&self, (): &(), budget: &Budget) -> Result<Self::Answer> {
        let found = match (&self.sets, &self.collection) {
            (Some(sets), Some(members)) => {
                Some((ideal_of_collection(sets, members, budget)?, None))
            }
            (Some(sets), None) => realize(sets, budget)?.map(|ideal| (ideal, None)),
            (None, _) => {
                realize_chains(&self.chains, budget)?.map(|it| (it.ideal, it.zero_dimensional))
            }
        };
        Ok(found.map(|(squarefree, zero_dimensional)| RealizeAnswer {
            squarefree: squarefree.into(),
            zero_dimensional: zero_dimensional.map(IdealFile::from),
        }))
    }
}

/// An ideal with a given support poset
#[derive(Args)]
#[command(after_help = example("realize --chains 3,2,1"))]
#[command(group(ArgGroup::new("poset").required(true).args(["chains", "sets"])))]
pub(crate) struct RealizeOptions {
    #[command(flatten)]
    request: Realize,
    /// A copolar ideal with a pure power of each variable, instead of the squarefree one
    #[arg(long, conflicts_with = "sets")]
    zero_dimensional: bool,
}

impl Command for RealizeOptions {
    fn run(self, out: &mut Exchange) -> Result<()> {
        let Some(answer) = self.request.answer(&(), out.budget)? else {
            return out.no(&json!({ "realizable": false }), "no ideal has this support poset");
        };
        match answer.zero_dimensional {
            _ if !self.zero_dimensional => out.report(answer.squarefree),
            Some(file) => out.report(file),
            None => Err(Error::input(
                "a zero-dimensional ideal is constructed only for lengths from 2 to their number",
            )),
        }
    }
}
