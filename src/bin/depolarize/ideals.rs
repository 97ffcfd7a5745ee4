//! Commands on one ideal: polarize, hilbert, dual and convert.

use std::io::Write;

use clap::Args;
use depolarize::formats::{Format, IdealFile, write_multigraded};
use depolarize::questions::{Question, ideals as questions};
use depolarize::{Budget, Result, hilbert};

use crate::input::{Input, tell_notes};
use crate::output::{Output, check_listable, one_line};
use crate::watch::note;

#[derive(Args)]
pub struct Polarize {
    /// The number of copies of each variable [default: its highest exponent]
    #[arg(long, value_delimiter = ',', value_name = "A,B,...")]
    exponents: Option<Vec<u32>>,
    #[command(flatten)]
    input: Input,
}

impl Polarize {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let file = self.input.ideal(budget)?;
        let mut request = questions::Polarization::default();
        request.exponents = self.exponents.clone();
        out.ideal(&request.answer(&file, budget)?.file, budget)
    }
}

#[derive(Args)]
pub struct Hilbert {
    /// In the ring's own variables, instead of in the file's grading
    #[arg(long)]
    multigraded: bool,
    /// Only the number of terms
    #[arg(long, requires = "multigraded")]
    count: bool,
    /// For the benchmark, which measures what depolarization gains
    #[arg(long, hide = true, conflicts_with = "multigraded")]
    no_depolarization: bool,
    #[command(flatten)]
    input: Input,
}

impl Hilbert {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let file = self.input.ideal(budget)?;
        if self.multigraded && self.count {
            let answer = questions::MultigradedCount::default().answer(&file, budget)?;
            return write_count(out, &answer);
        }
        if self.multigraded {
            return list_multigraded(&file, out, budget);
        }
        let numerator = if self.no_depolarization && file.grading.is_none() {
            hilbert::numerator_without_depolarization(&file.ideal, budget)?
        } else {
            questions::Hilbert::default().answer(&file, budget)?
        };
        if out.is_json {
            return out.json(&numerator);
        }
        // In Macaulay2 1.21, only `degreesRing {1}` is the ring of a graded `hilbertSeries`.
        let rank = numerator.variables().len();
        let ring = if rank == 1 { "{1}".to_owned() } else { rank.to_string() };
        Ok(writeln!(out, "use degreesRing {ring};\n{numerator}")?)
    }
}

fn list_multigraded(file: &IdealFile, out: &mut Output, budget: &Budget) -> Result<()> {
    let answer = questions::Multigraded::default().answer(file, budget)?;
    check_listable(answer.numerator.term_count(), "terms", "--count, or the graded numerator")?;
    if out.is_json {
        out.json(&answer).map_err(|error| answer.take_interruption().unwrap_or(error))
    } else {
        write_multigraded(out, &answer.numerator, budget)
    }
}

fn write_count(out: &mut Output, answer: &questions::Count) -> Result<()> {
    tell_unused(&answer.notes);
    if out.is_json { out.json(answer) } else { Ok(writeln!(out, "{}", answer.count.0)?) }
}

/// Tells what an answer did not honour, naming the option if it was one.
pub fn tell_unused(notes: &[questions::Note]) {
    for unused in notes {
        match unused {
            questions::Note::NoFacets => note(format_args!("--facets was not used: {unused}")),
            questions::Note::ExponentsUnused => {
                note("--exponents was not used: the count does not depend on it");
            }
            _ => note(unused),
        }
    }
}

#[derive(Args)]
pub struct Dual {
    /// The dual with respect to this exponent vector [default: the lcm of the generators]
    #[arg(long, value_delimiter = ',', value_name = "A,B,...")]
    exponents: Option<Vec<u32>>,
    /// The facets of the Stanley-Reisner complex of a squarefree ideal
    #[arg(long, conflicts_with = "exponents")]
    facets: bool,
    /// Only how many generators or facets there are
    #[arg(long)]
    count: bool,
    /// For the benchmark, which measures what depolarization gains
    #[arg(long, hide = true, requires = "count", conflicts_with_all = ["exponents", "facets"])]
    no_depolarization: bool,
    #[command(flatten)]
    input: Input,
}

impl Dual {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let file = self.input.ideal(budget)?;
        if self.no_depolarization {
            return out.count(&file.ideal.dual_count_without_depolarization(budget)?);
        }
        if self.count {
            let mut request = questions::DualCount::default();
            request.exponents = self.exponents.clone();
            request.facets = self.facets;
            return write_count(out, &request.answer(&file, budget)?);
        }
        if self.facets {
            return list_facets(&file, out, budget);
        }
        let bound = self.exponents.clone().unwrap_or_else(|| file.ideal.lcm());
        let format = if out.is_json { Format::Json } else { Format::Macaulay2 };
        file.write_dual(out, &bound, format, budget)
    }
}

fn list_facets(file: &IdealFile, out: &mut Output, budget: &Budget) -> Result<()> {
    let answer = questions::Facets::default().answer(file, budget)?;
    if out.is_json {
        return out.json(&answer);
    }
    for facet in answer.named() {
        writeln!(out, "{{{}}}", one_line(&facet.join(", ")))?;
    }
    Ok(())
}

#[derive(Args)]
pub struct Convert {
    /// m2, json, 4ti2, singular, cocoa4, monos or newmonos
    #[arg(long, value_name = "FORMAT", default_value = "m2")]
    to: Format,
    #[command(flatten)]
    input: Input,
}

impl Convert {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let format = if out.is_json { Format::Json } else { self.to };
        let file = self.input.ideal(budget)?;
        file.write(out, format, budget)?;
        tell_notes(file.note_on_writing(format).as_slice());
        Ok(())
    }
}
