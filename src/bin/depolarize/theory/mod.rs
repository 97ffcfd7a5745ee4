//! Commands for the paper's theory of depolarization.

mod posets;
mod reduce;
mod searches;

use std::io::Write;

use clap::{Args, ValueEnum};
use depolarize::depolarization::{Depolarization, SupportPoset};
use depolarize::formats::{Format, HasseDiagram, IdealFile};
use depolarize::{Budget, Power, Result};
use serde_json::{Value, json};

use crate::output::{Output, one_line, usage};

pub use posets::{Lattice, Poset, Refinement};
pub use reduce::Reduce;
pub use searches::{Copolar, QuasiStable, Realize};

/// How many of the known names an error about an unknown one shows.
const NAMES_SHOWN: usize = 12;

#[derive(Clone, Copy, ValueEnum)]
enum PictureFormat {
    Dot,
    Svg,
}

#[derive(Args)]
struct Picture {
    /// Draw the Hasse diagram; an output file that ends in .dot or .svg does too
    #[arg(long, value_name = "FORMAT")]
    picture: Option<PictureFormat>,
}

impl Picture {
    /// The format that the option or the output file asks for, if either does.
    fn format(&self, out: &Output) -> Option<PictureFormat> {
        let ignore_case = true;
        self.picture.or_else(|| PictureFormat::from_str(out.extension()?, ignore_case).ok())
    }
}

impl PictureFormat {
    fn draw(self, diagram: &HasseDiagram, out: &mut Output) -> Result<()> {
        out.decline_json("a picture");
        let picture = match self {
            Self::Dot => diagram.to_dot(),
            Self::Svg => diagram.to_svg(),
        };
        Ok(out.write_all(picture.as_bytes())?)
    }
}

/// The parts between `separator`s that are outside brackets, as a subscript's commas are not.
fn split_outside_brackets<'a>(text: &'a str, separators: &'a str) -> impl Iterator<Item = &'a str> {
    let mut depth = 0;
    let is_separator = move |character: char| {
        match character {
            '(' | '{' => depth += 1,
            ')' | '}' => depth -= 1,
            _ => {}
        }
        depth == 0 && separators.contains(character)
    };
    text.split(is_separator).map(str::trim).filter(|part| !part.is_empty())
}

fn index_of(name: &str, names: &[String]) -> Result<usize> {
    if let Some(index) = names.iter().position(|known| known == name) {
        return Ok(index);
    }
    let shown = one_line(&names[..names.len().min(NAMES_SHOWN)].join(", "));
    let more = if names.len() > NAMES_SHOWN { ", ..." } else { "" };
    Err(usage(format!("`{name}` is not among {shown}{more}")))
}

/// The depolarization for chains written as `a<b<c, d<e, f`, or with runs as in `x_1..x_3<y`.
fn user_order(text: &str, poset: &SupportPoset, budget: &Budget) -> Result<Depolarization> {
    let mut chains = Vec::new();
    for chain in split_outside_brackets(text, ",;") {
        chains.push(parse_chain(chain, poset.names())?);
    }
    poset.depolarization(&chains, budget)
}

fn parse_chain(text: &str, names: &[String]) -> Result<Vec<usize>> {
    let mut elements = Vec::new();
    for run in split_outside_brackets(text, "<") {
        // A name may itself hold two dots.
        let is_name = || names.iter().any(|name| name == run);
        match run.split_once("..") {
            Some((first, last)) if !is_name() => {
                let first = index_of(first.trim(), names)?;
                let last = index_of(last.trim(), names)?;
                elements.extend(first..=last);
            }
            _ => elements.push(index_of(run, names)?),
        }
    }
    Ok(elements)
}

/// The exponent vector of a monomial.
fn exponents(monomial: &[Power], variables: usize) -> Vec<u32> {
    let mut exponents = vec![0; variables];
    for power in monomial {
        exponents[power.variable as usize] = power.exponent;
    }
    exponents
}

fn element_json(element: Power, names: &[String]) -> Value {
    json!({ "variable": names[element.variable as usize], "level": element.exponent })
}

fn elements_json(elements: &[Power], names: &[String]) -> Value {
    elements.iter().map(|&element| element_json(element, names)).collect()
}

/// Writes a negative answer, which also sets the exit status.
fn write_no(out: &mut Output, json: &Value, text: &str) -> Result<()> {
    out.answer_is_no = true;
    if out.is_json { out.json(json) } else { Ok(writeln!(out, "{}", one_line(text))?) }
}

/// Writes a depolarization that is the whole answer.
fn write_found(
    out: &mut Output,
    depolarization: &Depolarization,
    original: &IdealFile,
    budget: &Budget,
) -> Result<()> {
    write_depolarization(out, depolarization, original, budget)?;
    if out.is_json {
        writeln!(out)?;
    }
    Ok(())
}

/// Writes a depolarization over the field of `original`, as one JSON object or as Macaulay2 input.
fn write_depolarization(
    out: &mut Output,
    depolarization: &Depolarization,
    original: &IdealFile,
    budget: &Budget,
) -> Result<()> {
    let mut file = IdealFile::from(depolarization.ideal().clone());
    file.characteristic = original.characteristic;
    if !out.is_json {
        for (name, chain) in file.ideal.variables().iter().zip(depolarization.chain_descriptions())
        {
            writeln!(out, "-- {name}: {}", one_line(&chain))?;
        }
        return out.ideal(&file, budget);
    }
    let names = depolarization.original_variables();
    let chains: Value =
        depolarization.chains()?.iter().map(|chain| elements_json(chain, names)).collect();
    // The chains are one more field of the ideal's own object.
    let mut object = Vec::new();
    file.write(&mut object, Format::Json, budget)?;
    let unclosed = object.trim_ascii_end().strip_suffix(b"}").unwrap_or_default();
    out.write_all(unclosed)?;
    Ok(write!(out, ",\"chains\":{chains}}}")?)
}
