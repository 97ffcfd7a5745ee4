//! The command `reduce`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use depolarize::depolarization::{Depolarization, Selection, SupportPoset};
use depolarize::formats::IdealFile;
use depolarize::{Budget, Result};
use serde_json::json;

use super::{user_order, write_depolarization};
use crate::input::{Input, note_unused_grading};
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
        let found = match (&self.listing, &self.chains, &self.to) {
            (Some(listing), ..) => return listing.run(&file, out, budget),
            (_, Some(chains), _) => {
                Some(user_order(chains, &SupportPoset::new(&file.ideal, budget)?, budget)?)
            }
            (_, _, Some(other)) => Depolarization::recover(
                &file.ideal,
                &Input::plain(other).ideal(budget)?.ideal,
                budget,
            )?,
            _ => Some(Depolarization::new(&file.ideal, budget)?),
        };
        out.answer_is_no = found.is_none();
        match &found {
            Some(depolarization) => write_depolarization(out, depolarization, &file, budget)?,
            None if out.is_json => out.json_part(&json!({ "copolar": false }))?,
            None => writeln!(out, "not copolar")?,
        }
        if out.is_json {
            writeln!(out)?;
        }
        Ok(())
    }
}

impl Listing {
    fn run(&self, file: &IdealFile, out: &mut Output, budget: &Budget) -> Result<()> {
        let (poset, mut selection) =
            (SupportPoset::new(&file.ideal, budget)?, Selection::default());
        (selection.paths, selection.maximal, selection.fewest) =
            (self.paths, self.maximal, self.fewest);
        if !self.count && self.limit.is_none() && !self.maximal {
            check_listable(
                &poset.count(selection, budget)?,
                "depolarization orders",
                "--count or --limit",
            )?;
        }
        selection.distinct = self.distinct;
        if self.count {
            return out.count(&poset.count(selection, budget)?);
        }
        let mut listed =
            poset.depolarizations(selection, budget)?.take(self.limit.unwrap_or(usize::MAX));
        if !out.is_json {
            return listed.try_for_each(|next| {
                write_depolarization(out, &next?, file, budget).and_then(|()| Ok(writeln!(out)?))
            });
        }
        let mut list = out.json_list(&json!({}), "depolarizations")?;
        listed
            .try_for_each(|next| write_depolarization(list.next_item()?, &next?, file, budget))?;
        list.end()
    }
}
