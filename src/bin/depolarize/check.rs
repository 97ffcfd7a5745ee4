//! The command `check`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use depolarize::crosscheck::{self, Report, Scope, Survey};
use depolarize::formats::IdealFile;
use depolarize::questions::command::{Exchange, StatedFormat, ideal_of, write_table};
use depolarize::{Error, ErrorKind, Result};

use crate::{process, watch};

#[derive(Args)]
#[command(group(
    ArgGroup::new("cases").required(true).multiple(true).args(["files", "random", "against"])
))]
pub struct Check {
    /// Ideals, or systems, whose every level is checked
    files: Vec<PathBuf>,
    #[command(flatten)]
    from: StatedFormat,
    /// Check this many random ideals
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    random: Option<u32>,
    /// The seed of the random ideals
    #[arg(long, value_name = "S", default_value_t = 0, requires = "random")]
    seed: u64,
    /// Keep Macaulay2's answers on random ideals here, and ask only for those that are missing
    #[arg(long, value_name = "FOLDER", requires = "random")]
    answers: Option<PathBuf>,
    /// Also print how often each method was taken on the random ideals
    #[arg(long, requires = "random")]
    methods: bool,
    /// Compare only Hilbert series, and no resolutions, duals or decompositions
    #[arg(long)]
    hilbert_only: bool,
    /// Compare with saved output instead of running Macaulay2; a transcript may hold the ideal too
    #[arg(long, value_name = "OUTPUT", conflicts_with_all = ["random", "hilbert_only"])]
    against: Option<PathBuf>,
}

impl Check {
    pub fn run(&self, out: &mut Exchange) -> Result<()> {
        let report = match &self.against {
            Some(path) => self.run_against(path, out)?,
            None => self.run_live(out)?,
        };
        out.answer_is_no = report.mismatch.is_some();
        if out.is_json() {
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
            if self.methods {
                write_table(method_rows(&report), false, out)?;
            }
        }
        Ok(())
    }

    fn run_against(&self, path: &Path, out: &mut Exchange) -> Result<Report> {
        let output = out.open(path)?;
        let file = match &self.files[..] {
            [] => ideal_of(&self.from.given_to(output.clone())?, None, out)?,
            [file] => self.from.ideal(file, out)?,
            _ => return Err(Error::new(ErrorKind::Input, "--against takes one ideal")),
        };
        crosscheck::check_against(&file, &output, out.budget)
    }

    fn run_live(&self, out: &mut Exchange) -> Result<Report> {
        let budget = out.budget;
        let mut files: Vec<IdealFile> = Vec::new();
        for path in &self.files {
            let source = self.from.given_to(out.open(path)?)?;
            if source.is_system() {
                let system = source.system(budget)?;
                out.notes(system.notes());
                for level in system.levels(budget)? {
                    files.push(level.ideal(budget)?.into());
                }
            } else {
                files.push(ideal_of(&source, None, out)?);
            }
        }
        let scope = if self.hilbert_only { Scope::HilbertSeries } else { Scope::Everything };
        let progress =
            |report: &Report| watch::set_stage(&format!("{} ideals agree", report.ideals));
        process::with_cleanup(budget, || {
            let mut report = crosscheck::check(files.into_iter().map(Ok), scope, progress, budget)?;
            if let Some(count) = self.random {
                let mut survey = Survey::new(self.seed, count as usize).with_scope(scope);
                if let Some(folder) = &self.answers {
                    survey = survey.with_answers_in(folder);
                }
                survey.add_to(&mut report, progress, budget)?;
            }
            Ok(report)
        })
    }
}

fn method_rows(report: &Report) -> Vec<serde_json::Value> {
    let mut rows = Vec::new();
    for (question, methods) in &report.methods {
        for (method, uses) in methods {
            rows.push(serde_json::json!({
                "question": question,
                "method": method,
                "chosen": uses.chosen,
                "forced": uses.forced,
            }));
        }
    }
    rows
}

/// As in "1 ideal" and "2 ideals".
fn counted(count: u64, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}
