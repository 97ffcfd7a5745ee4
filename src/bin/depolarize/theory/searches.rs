//! The commands whose answer may be no: copolar, realize and quasi-stable.

use std::io::Write;
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use depolarize::depolarization::{self as theory, Goal, PommaretBasis, SupportPoset};
use depolarize::formats::{IdealFile, monomial_text};
use depolarize::{Budget, MonomialIdeal, Power, Result};
use serde_json::{Value, json};

use super::{element_json, exponents, write_found, write_no};
use crate::input::{Input, StatedFormat, note_unused_grading};
use crate::output::{Output, one_line, usage};

#[derive(Args)]
pub struct Copolar {
    /// An ideal in any format
    first: PathBuf,
    /// Another
    second: PathBuf,
    #[command(flatten)]
    from: StatedFormat,
}

impl Copolar {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let first = Input::plain(&self.first, &self.from).ideal(budget)?.ideal;
        let second = Input::plain(&self.second, &self.from).ideal(budget)?.ideal;
        let Some(copolarity) = theory::copolarity(&first, &second, budget)? else {
            return write_no(out, &json!({ "copolar": false }), "not copolar");
        };
        if out.is_json {
            let pair = |&(from, to): &(Power, Power)| {
                json!({
                    "from": element_json(from, first.variables()),
                    "to": element_json(to, second.variables()),
                })
            };
            let bijection: Vec<Value> = copolarity.variables.iter().map(pair).collect();
            return out.json(&json!({
                "copolar": true,
                "bijection": bijection,
                "generators": copolarity.generators,
            }));
        }
        writeln!(out, "copolar")?;
        for &(from, to) in &copolarity.variables {
            writeln!(out, "  {} -> {}", element_text(from, &first), element_text(to, &second))?;
        }
        Ok(())
    }
}

fn element_text(element: Power, ideal: &MonomialIdeal) -> String {
    let name = one_line(&ideal.variables()[element.variable as usize]);
    format!("{name} level {}", element.exponent)
}

#[derive(Args)]
#[command(group(ArgGroup::new("poset").required(true).args(["chains", "sets"])))]
pub struct Realize {
    /// The lengths of disjoint paths
    #[arg(long, value_delimiter = ',', value_name = "M1,M2,...")]
    chains: Option<Vec<usize>>,
    /// A copolar ideal with a pure power of each variable, instead of the squarefree one
    #[arg(long, conflicts_with = "sets")]
    zero_dimensional: bool,
    /// The sets C_1, C_2, ... of any small poset, as in '1,2; 2; 3'
    #[arg(long, value_name = "SETS", value_parser = sets)]
    sets: Option<Sets>,
    /// The collection of the paper's I_Sigma, as in '1; 2,3', instead of a search
    #[arg(long, value_name = "SETS", value_parser = sets, conflicts_with = "chains")]
    collection: Option<Sets>,
}

/// Sets of indices from 0, which users write from 1.
#[derive(Clone)]
struct Sets(Vec<Vec<usize>>);

fn sets(text: &str) -> Result<Sets> {
    let mut sets = Vec::new();
    for set in text.trim_end_matches([';', ' ']).split(';') {
        let words = set.split([',', ' ']).filter(|word| !word.is_empty());
        sets.push(words.map(member).collect::<Result<_>>()?);
    }
    Ok(Sets(sets))
}

fn member(word: &str) -> Result<usize> {
    match word.parse::<usize>() {
        Ok(number @ 1..) => Ok(number - 1),
        _ => Err(usage(format!("`{word}` is not a number from 1 on"))),
    }
}

impl Realize {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let found = match (&self.sets, &self.collection) {
            (Some(Sets(sets)), Some(Sets(collection))) => {
                Some(theory::ideal_of_collection(sets, collection, budget)?)
            }
            (Some(Sets(sets)), None) => theory::realize(sets, budget)?,
            (None, _) => self.realize_chains(budget)?,
        };
        let Some(ideal) = found else {
            let json = json!({ "realizable": false });
            return write_no(out, &json, "no ideal has this support poset");
        };
        out.ideal(&ideal.into(), budget)
    }

    fn realize_chains(&self, budget: &Budget) -> Result<Option<MonomialIdeal>> {
        let lengths = self.chains.as_deref().unwrap_or_default();
        let Some(found) = theory::realize_chains(lengths, budget)? else {
            return Ok(None);
        };
        if !self.zero_dimensional {
            return Ok(Some(found.ideal));
        }
        if found.zero_dimensional.is_none() {
            return Err(usage(
                "a zero-dimensional ideal is constructed only for lengths from 2 to their number",
            ));
        }
        Ok(found.zero_dimensional)
    }
}

#[derive(Args)]
pub struct QuasiStable {
    /// In any order of the variables, not just the ring's
    #[arg(long, conflicts_with = "search")]
    any_order: bool,
    /// Look among the depolarizations
    #[arg(long)]
    search: bool,
    /// Look for a zero-dimensional one
    #[arg(long, requires = "search")]
    zero_dimensional: bool,
    /// Look at no more than this many
    #[arg(long, value_name = "N", requires = "search")]
    limit: Option<u64>,
    #[command(flatten)]
    input: Input,
}

impl QuasiStable {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let file = self.input.ideal(budget)?;
        note_unused_grading(&file);
        if self.search {
            self.run_search(&file, out, budget)
        } else if self.any_order {
            in_any_order(&file.ideal, out, budget)
        } else {
            in_ring_order(&file.ideal, out, budget)
        }
    }

    fn run_search(&self, file: &IdealFile, out: &mut Output, budget: &Budget) -> Result<()> {
        let goal = if self.zero_dimensional { Goal::ZeroDimensional } else { Goal::QuasiStable };
        let poset = SupportPoset::new(&file.ideal, budget)?;
        match poset.search(goal, self.limit, budget)? {
            Some(depolarization) => write_found(out, &depolarization, file, budget),
            None => write_no(out, &json!({ "exists": false }), "none exists"),
        }
    }
}

fn in_any_order(ideal: &MonomialIdeal, out: &mut Output, budget: &Budget) -> Result<()> {
    let Some(order) = theory::quasi_stable_order(ideal, budget)? else {
        return write_no(out, &json!({ "quasi_stable": false }), "not quasi-stable in any order");
    };
    let names = order.iter().map(|&variable| &ideal.variables()[variable as usize]);
    let mut places = vec![0; order.len()];
    for (place, &variable) in (0..).zip(&order) {
        places[variable as usize] = place;
    }
    let moved = |power: &Power| Power::new(places[power.variable as usize], power.exponent);
    let generators =
        ideal.generators().map(|generator| Vec::from_iter(generator.iter().map(moved)));
    let reordered = MonomialIdeal::from_powers(names, generators, budget)?;
    write_basis(&reordered, out, budget)
}

fn in_ring_order(ideal: &MonomialIdeal, out: &mut Output, budget: &Budget) -> Result<()> {
    let Some(obstruction) = theory::quasi_stable_obstruction(ideal, budget)? else {
        return write_basis(ideal, out, budget);
    };
    let names = ideal.variables();
    let later = &names[obstruction.later as usize];
    let earlier = &names[obstruction.earlier as usize];
    let generator = ideal.generators().nth(obstruction.generator).unwrap_or_default();
    let generator = monomial_text(generator, names);
    let json = json!({
        "quasi_stable": false,
        "generator": obstruction.generator,
        "later": later,
        "earlier": earlier,
    });
    let text =
        format!("not quasi-stable: in {generator}, no power of {earlier} can stand for {later}");
    write_no(out, &json, &text)
}

fn write_basis(ideal: &MonomialIdeal, out: &mut Output, budget: &Budget) -> Result<()> {
    let basis = PommaretBasis::new(ideal, budget)?;
    let names = ideal.variables();
    if out.is_json {
        let head = json!({
            "quasi_stable": true,
            "variables": names,
            "projective_dimension": basis.projective_dimension(),
            "regularity": basis.regularity(),
        });
        let mut list = out.json_list(&head, "pommaret_basis")?;
        for monomial in basis.monomials().iter() {
            list.push(&exponents(monomial, names.len()))?;
        }
        return list.end();
    }
    let monomials: Vec<String> =
        basis.monomials().iter().map(|monomial| monomial_text(monomial, names)).collect();
    writeln!(out, "quasi-stable in the order {}", one_line(&names.join(", ")))?;
    writeln!(out, "Pommaret basis: {{{}}}", one_line(&monomials.join(", ")))?;
    if !ideal.is_zero()
        && let Some(length) = basis.projective_dimension()
        && let Some(regularity) = basis.regularity()
    {
        write!(out, "R/I has projective dimension {length} and regularity {regularity}; ")?;
        writeln!(out, "I has {} and {}", length - 1, regularity + 1)?;
    }
    Ok(())
}
