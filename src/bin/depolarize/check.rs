//! The command `check`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use depolarize::crosscheck::{self, Report, Scope};
use depolarize::formats::{IdealFile, Source};
use depolarize::{Budget, Result};

use crate::input::{Input, TreeOptions, source, tell_notes};
use crate::output::{Output, usage};
use crate::{process, watch};

#[derive(Args)]
#[command(group(
    ArgGroup::new("cases").required(true).multiple(true).args(["files", "random", "against"])
))]
pub struct Check {
    /// Ideals, or systems, whose every level is checked
    files: Vec<PathBuf>,
    /// Check this many random ideals
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    random: Option<u32>,
    /// The seed of the random ideals
    #[arg(long, value_name = "S", default_value_t = 0, requires = "random")]
    seed: u64,
    /// Compare only Hilbert series, and no resolutions, duals or decompositions
    #[arg(long)]
    hilbert_only: bool,
    /// Compare with saved output instead of running Macaulay2; a transcript may hold the ideal too
    #[arg(long, value_name = "OUTPUT", conflicts_with_all = ["random", "hilbert_only"])]
    against: Option<PathBuf>,
}

impl Check {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let report = match &self.against {
            Some(path) => self.run_against(path, budget)?,
            None => self.run_live(budget)?,
        };
        out.answer_is_no = report.mismatch.is_some();
        if out.is_json {
            return out.json(&report);
        }
        let agreed = report.comparisons;
        if let Some(mismatch) = &report.mismatch {
            writeln!(out, "-- Macaulay2 disagrees, after {agreed} answers that agreed:")?;
            writeln!(out, "{mismatch}")?;
        } else {
            let answers = counted(agreed, "answer");
            let ideals = counted(report.ideals, "ideal");
            writeln!(out, "Macaulay2 agrees: {answers} for {ideals}")?;
        }
        Ok(())
    }

    fn run_against(&self, path: &Path, budget: &Budget) -> Result<Report> {
        let output = source(path, &TreeOptions::default(), budget)?;
        let file = match &self.files[..] {
            [] => ideal_in(&output, budget)?,
            [file] => Input::plain(file).ideal(budget)?,
            _ => return Err(usage("--against takes one ideal")),
        };
        crosscheck::check_against(&file, &output, budget)
    }

    fn run_live(&self, budget: &Budget) -> Result<Report> {
        let mut files: Vec<IdealFile> = Vec::new();
        for path in &self.files {
            let source = source(path, &TreeOptions::default(), budget)?;
            if source.is_system() {
                let system = source.system(budget)?;
                tell_notes(system.notes());
                for level in system.levels(budget)? {
                    files.push(level.ideal(budget)?.into());
                }
            } else {
                files.push(ideal_in(&source, budget)?);
            }
        }
        let random_count = self.random.unwrap_or(0) as usize;
        let random = crosscheck::random_ideals(self.seed, budget).take(random_count);
        let scope = if self.hilbert_only { Scope::HilbertSeries } else { Scope::Everything };
        let progress =
            |report: &Report| watch::set_stage(&format!("{} ideals agree", report.ideals));
        let files = files.into_iter().map(Ok).chain(random);
        process::with_cleanup(budget, || crosscheck::check(files, scope, progress, budget))
    }
}

fn ideal_in(source: &Source, budget: &Budget) -> Result<IdealFile> {
    let file = source.ideal(budget)?;
    tell_notes(&file.notes);
    Ok(file)
}

/// As in "1 ideal" and "2 ideals".
fn counted(count: u64, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}
