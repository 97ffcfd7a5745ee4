//! The command `reduce`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use depolarize::depolarization::{Depolarization, Selection, SupportPoset};
use depolarize::formats::IdealFile;
use depolarize::{Budget, Result};
use serde_json::json;

use super::{user_order, write_depolarization, write_found, write_no};
use crate::input::{Input, note_unused_grading, target_ideal};
use crate::output::{Output, check_listable};

#[derive(Args)]
pub struct Reduce {
    /// Apply this depolarization order, as in 'y<x, t<u, z'
    #[arg(long, value_name = "CHAINS", conflicts_with_all = ["to", "Listing"])]
    chains: Option<String>,
    /// Find the order that gives the ideal in this file
    #[arg(long, value_name = "FILE", conflicts_with = "Listing")]
    to: Option<PathBuf>,
    #[command(flatten)]
    listing: Option<Listing>,
    #[command(flatten)]
    input: Input,
}

#[derive(Args)]
#[command(next_help_heading = "Listing")]
struct Listing {
    /// Every depolarization; each option below implies it
    #[arg(long)]
    all: bool,
    /// Only partitions into paths, as in the paper
    #[arg(long)]
    paths: bool,
    /// Only those that refine no other
    #[arg(long)]
    maximal: bool,
    /// Only those with the fewest variables
    #[arg(long)]
    fewest: bool,
    /// Only one for each ideal up to renaming
    #[arg(long)]
    distinct: bool,
    /// Only how many there are
    #[arg(long)]
    count: bool,
    /// At most this many
    #[arg(long, value_name = "N", conflicts_with = "count")]
    limit: Option<usize>,
}

impl Reduce {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let file = self.input.ideal(budget)?;
        note_unused_grading(&file);
        if let Some(listing) = &self.listing {
            return listing.run(&file, out, budget);
        }
        let found = if let Some(chains) = &self.chains {
            let poset = SupportPoset::new(&file.ideal, budget)?;
            Some(user_order(chains, &poset, budget)?)
        } else if let Some(path) = &self.to {
            let target = target_ideal(path, budget)?;
            Depolarization::recover(&file.ideal, &target, budget)?
        } else {
            Some(Depolarization::new(&file.ideal, budget)?)
        };
        match found {
            Some(depolarization) => write_found(out, &depolarization, &file, budget),
            None => write_no(out, &json!({ "copolar": false }), "not copolar"),
        }
    }
}

impl Listing {
    fn selection(&self) -> Selection {
        let mut selection = Selection::default();
        selection.paths = self.paths;
        selection.maximal = self.maximal;
        selection.fewest = self.fewest;
        selection.distinct = self.distinct;
        selection
    }

    fn run(&self, file: &IdealFile, out: &mut Output, budget: &Budget) -> Result<()> {
        let poset = SupportPoset::new(&file.ideal, budget)?;
        if self.count {
            return out.count(&poset.count(self.selection(), budget)?);
        }
        if self.limit.is_none() && !self.maximal {
            // The distinct ones are found by going through all the orders.
            let mut visited = self.selection();
            visited.distinct = false;
            let count = poset.count(visited, budget)?;
            check_listable(&count, "depolarization orders", "--count or --limit")?;
        }
        let limit = self.limit.unwrap_or(usize::MAX);
        let listed = poset.depolarizations(self.selection(), budget)?.take(limit);
        if out.is_json {
            let mut list = out.json_list(&json!({}), "depolarizations")?;
            for depolarization in listed {
                write_depolarization(list.next_item()?, &depolarization?, file, budget)?;
            }
            return list.end();
        }
        for depolarization in listed {
            write_depolarization(out, &depolarization?, file, budget)?;
            writeln!(out)?;
        }
        Ok(())
    }
}
