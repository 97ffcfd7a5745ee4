//! The elements of a support poset, as users name them and as answers show them.

use crate::depolarization::{Depolarization, SupportPoset};
use crate::questions::prelude::*;
use crate::{MonomialIdeal, Power};

/// How many of the known names an error about an unknown one shows.
const NAMES_SHOWN: usize = 12;

/// Elements or variables by their indices, or by their names in a text.
#[derive(Clone, Deserialize)]
#[serde(untagged)]
pub(crate) enum Given<Indices> {
    Numbered(Indices),
    Named(String),
}

impl<Indices> From<String> for Given<Indices> {
    fn from(text: String) -> Self {
        Self::Named(text)
    }
}

/// A partition of the elements, as in `a<b<c, d<e, f`, or with runs as in `x_1..x_3<y`.
pub(crate) type Chains = Given<Vec<Vec<usize>>>;

impl Chains {
    pub fn depolarization(&self, poset: &SupportPoset, budget: &Budget) -> Result<Depolarization> {
        match self {
            Self::Numbered(chains) => poset.depolarization(chains, budget),
            Self::Named(text) => {
                let chains = split_outside_brackets(text, ",;");
                let chains = chains.map(|chain| parse_chain(chain, poset.names()));
                poset.depolarization(&chains.collect::<Result<Vec<_>>>()?, budget)
            }
        }
    }
}

/// The variables, least first.
pub(crate) type VariableOrder = Given<Vec<usize>>;

/// The support poset, with its ties broken by `order` or else by the ring's.
pub(super) fn support_poset(
    ideal: &MonomialIdeal,
    order: Option<&VariableOrder>,
    budget: &Budget,
) -> Result<SupportPoset> {
    match order {
        None => SupportPoset::new(ideal, budget),
        Some(Given::Numbered(order)) => SupportPoset::with_order(ideal, order, budget),
        Some(Given::Named(text)) => {
            let names = split_outside_brackets(text, ",<");
            let order = names.map(|name| index_of(name, ideal.variables()));
            SupportPoset::with_order(ideal, &order.collect::<Result<Vec<_>>>()?, budget)
        }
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
    Err(Error::input(format!("`{name}` is not among {shown}{more}")))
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

/// An element in JSON.
#[derive(Serialize)]
pub(super) struct Element<'a> {
    variable: &'a str,
    level: u32,
}

impl<'a> Element<'a> {
    pub fn new(element: Power, variables: &'a [String]) -> Self {
        Self { variable: &variables[element.variable as usize], level: element.exponent }
    }
}

pub(super) fn joined(indices: &[usize], names: &[String], separator: &str) -> String {
    one_line(&indices.iter().map(|&at| &*names[at]).collect::<Vec<_>>().join(separator))
}

/// Writes each element's label, and those of the elements that cover it.
pub(super) fn write_covers(
    out: &mut Exchange,
    labels: &[String],
    covers: &[(usize, usize)],
) -> Result<()> {
    let mut uppers = vec![Vec::new(); labels.len()];
    for &(lower, upper) in covers {
        uppers[lower].push(upper);
    }
    for (label, uppers) in labels.iter().zip(uppers) {
        let relation = if uppers.is_empty() { "" } else { " < " };
        writeln!(out, "  {}{relation}{}", one_line(label), joined(&uppers, labels, ", "))?;
    }
    Ok(())
}
