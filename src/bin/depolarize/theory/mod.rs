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
    /// Draws the diagram and returns true, if one was asked for.
    fn draw(
        &self,
        out: &mut Output,
        diagram: impl FnOnce() -> Result<HasseDiagram>,
    ) -> Result<bool> {
        let Some(format) =
            self.picture.or_else(|| PictureFormat::from_str(out.extension()?, true).ok())
        else {
            return Ok(false);
        };
        out.decline_json("a picture");
        let draw = match format {
            PictureFormat::Dot => HasseDiagram::to_dot,
            PictureFormat::Svg => HasseDiagram::to_svg,
        };
        out.write_all(draw(&diagram()?).as_bytes())?;
        Ok(true)
    }
}

/// The parts between `separator`s that are outside brackets, as a subscript's commas are not.
fn split_outside_brackets<'a>(text: &'a str, separators: &'a str) -> impl Iterator<Item = &'a str> {
    let mut depth = 0;
    let is_separator = move |character: char| {
        depth += i32::from("({".contains(character)) - i32::from(")}".contains(character));
        depth == 0 && separators.contains(character)
    };
    text.split(is_separator).map(str::trim).filter(|part| !part.is_empty())
}

fn index_of(name: &str, names: &[String]) -> Result<usize> {
    let shown = || one_line(&names[..names.len().min(12)].join(", "));
    names.iter().position(|known| known == name).ok_or_else(|| {
        usage(format!(
            "`{name}` is not among {}{}",
            shown(),
            if names.len() > 12 { ", ..." } else { "" }
        ))
    })
}

/// The depolarization for chains written as `a<b<c, d<e, f`, or with runs as in `x_1..x_3<y`.
fn user_order(text: &str, poset: &SupportPoset, budget: &Budget) -> Result<Depolarization> {
    let chain = |chain: &str| {
        let mut elements = Vec::new();
        for run in split_outside_brackets(chain, "<") {
            let (first, last) = run
                .split_once("..")
                .filter(|_| !poset.names().iter().any(|name| name == run))
                .unwrap_or((run, run));
            elements.extend(
                index_of(first.trim(), poset.names())?..=index_of(last.trim(), poset.names())?,
            );
        }
        Ok(elements)
    };
    poset.depolarization(
        &split_outside_brackets(text, ",;").map(chain).collect::<Result<Vec<_>>>()?,
        budget,
    )
}

fn element_json(element: Power, names: &[String]) -> Value {
    json!({ "variable": names[element.variable as usize], "level": element.exponent })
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
    let chain = |chain: Vec<Power>| {
        chain
            .into_iter()
            .map(|element| element_json(element, depolarization.original_variables()))
            .collect()
    };
    let (chains, mut ideal): (Vec<Value>, _) =
        (depolarization.chains()?.into_iter().map(chain).collect(), Vec::new());
    file.write(&mut ideal, Format::Json, budget)?;
    out.write_all(ideal.trim_ascii_end().strip_suffix(b"}").unwrap_or_default())?;
    Ok(write!(out, ",\"chains\":{}}}", json!(chains))?)
}
