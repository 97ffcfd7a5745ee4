//! Commands on one ideal: polarize, hilbert, dual and convert.

use std::io::Write;

use clap::Args;
use depolarize::formats::{Format, write_multigraded};
use depolarize::{Budget, MonomialIdeal, Polynomial, Power, Result, hilbert};
use serde::Serialize;
use serde_json::{Value, json};

use crate::input::Input;
use crate::output::{Output, check_listable, one_line};
use crate::watch::note;

/// The exponent vector of a monomial.
pub fn exponents(monomial: &[Power], variables: usize) -> Vec<u32> {
    let mut exponents = vec![0; variables];
    monomial.iter().for_each(|power| exponents[power.variable as usize] = power.exponent);
    exponents
}

#[derive(Serialize)]
struct Term<'a, E> {
    coefficient: String,
    exponents: &'a [E],
}

pub fn polynomial_json(polynomial: &Polynomial) -> Value {
    let terms: Vec<_> = polynomial
        .terms()
        .iter()
        .map(|term| Term { coefficient: term.coefficient.to_string(), exponents: &term.exponents })
        .collect();
    json!({ "variables": polynomial.variables(), "terms": terms })
}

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
        let copies = self.exponents.clone().unwrap_or_else(|| file.ideal.lcm());
        out.ideal(&file.polarization_with(&copies, budget)?, budget)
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
        let numerator = match &file.grading {
            _ if self.multigraded => return self.run_multigraded(&file.ideal, out, budget),
            Some(grading) => hilbert::graded_numerator(&file.ideal, grading, budget),
            None if self.no_depolarization => {
                hilbert::numerator_without_depolarization(&file.ideal, budget)
            }
            None => hilbert::numerator(&file.ideal, budget),
        }?;
        if !out.is_json {
            // In Macaulay2 1.21, only `degreesRing {1}` is the ring of a graded `hilbertSeries`.
            let rank = numerator.variables().len();
            let ring = if rank == 1 { "{1}".to_owned() } else { rank.to_string() };
            return Ok(writeln!(out, "use degreesRing {ring};\n{numerator}")?);
        }
        let mut list = out.json_list(&json!({ "variables": numerator.variables() }), "terms")?;
        numerator.terms().iter().try_for_each(|term| {
            list.push(&Term {
                coefficient: term.coefficient.to_string(),
                exponents: &term.exponents,
            })
        })?;
        list.end()
    }

    fn run_multigraded(
        &self,
        ideal: &MonomialIdeal,
        out: &mut Output,
        budget: &Budget,
    ) -> Result<()> {
        let numerator = hilbert::multigraded_numerator(ideal, budget)?;
        if self.count {
            return out.count(numerator.term_count());
        }
        check_listable(numerator.term_count(), "terms", "--count, or the graded numerator")?;
        if !out.is_json {
            return write_multigraded(out, &numerator, budget);
        }
        let mut list = out.json_list(&json!({ "variables": ideal.variables() }), "terms")?;
        numerator.for_each_term(budget, |monomial, coefficient| {
            list.push(&Term {
                coefficient: coefficient.to_string(),
                exponents: &exponents(monomial, ideal.variables().len()),
            })
        })?;
        list.end()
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
    #[command(flatten)]
    input: Input,
}

impl Dual {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let file = self.input.ideal(budget)?;
        let ideal = &file.ideal;
        if self.count {
            if self.facets && !ideal.is_squarefree() {
                note("--facets was not used: only a squarefree ideal has facets");
            }
            if self.exponents.is_some() {
                note("--exponents was not used: the count does not depend on it");
            }
            return out.count(&ideal.dual_count(budget)?);
        }
        if !self.facets {
            let bound = self.exponents.clone().unwrap_or_else(|| ideal.lcm());
            return out.ideal(&file.dual_with(&bound, budget)?, budget);
        }
        let mut facets = ideal.facets(budget)?.into_iter().map(|facet| {
            facet.into_iter().map(|at| &*ideal.variables()[at as usize]).collect::<Vec<_>>()
        });
        if !out.is_json {
            return Ok(facets
                .try_for_each(|facet| writeln!(out, "{{{}}}", one_line(&facet.join(", "))))?);
        }
        let mut list = out.json_list(&json!({}), "facets")?;
        facets.try_for_each(|facet| list.push(&facet))?;
        list.end()
    }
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
        crate::input::tell_notes(file.note_on_writing(format).as_slice());
        Ok(())
    }
}
