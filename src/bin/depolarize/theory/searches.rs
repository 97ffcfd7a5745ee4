//! The commands whose answer may be no: copolar, realize and quasi-stable.

use std::io::Write;
use std::path::PathBuf;

use clap::{ArgGroup, Args};
use depolarize::depolarization::{self as theory, Goal, PommaretBasis, SupportPoset};
use depolarize::formats::{IdealFile, monomial_text};
use depolarize::{Budget, MonomialIdeal, Power, Result};
use serde_json::{Value, json};

use super::{element_json, write_depolarization};
use crate::ideals::exponents;
use crate::input::{Input, note_unused_grading};
use crate::output::{Output, one_line, usage};

/// Writes a negative answer.
fn no(out: &mut Output, json: &Value, text: &str) -> Result<()> {
    out.answer_is_no = true;
    if out.is_json { out.json(json) } else { Ok(writeln!(out, "{}", one_line(text))?) }
}

#[derive(Args)]
pub struct Copolar {
    /// An ideal in any format
    first: PathBuf,
    /// Another
    second: PathBuf,
}

impl Copolar {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let (first, second) = (
            Input::plain(&self.first).ideal(budget)?.ideal,
            Input::plain(&self.second).ideal(budget)?.ideal,
        );
        let Some(copolarity) = theory::copolarity(&first, &second, budget)? else {
            return no(out, &json!({ "copolar": false }), "not copolar");
        };
        if out.is_json {
            let pair = |&(from, to): &(Power, Power)| {
                json!({
                    "from": element_json(from, first.variables()),
                    "to": element_json(to, second.variables()),
                })
            };
            let bijection: Vec<Value> = copolarity.variables.iter().map(pair).collect();
            out.json(&json!({
                "copolar": true,
                "bijection": bijection,
                "generators": copolarity.generators,
            }))?;
        } else {
            writeln!(out, "copolar")?;
            let name = |ideal: &MonomialIdeal, element: Power| {
                one_line(&format!(
                    "{} level {}",
                    ideal.variables()[element.variable as usize],
                    element.exponent
                ))
            };
            copolarity.variables.iter().try_for_each(|&(from, to)| {
                writeln!(out, "  {} -> {}", name(&first, from), name(&second, to))
            })?;
        }
        Ok(())
    }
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

#[derive(Clone)]
struct Sets(Vec<Vec<usize>>);

fn sets(text: &str) -> Result<Sets> {
    let member = |word: &str| {
        word.parse()
            .ok()
            .and_then(|number: usize| number.checked_sub(1))
            .ok_or_else(|| usage(format!("`{word}` is not a number from 1 on")))
    };
    let set =
        |set: &str| set.split([',', ' ']).filter(|word| !word.is_empty()).map(member).collect();
    text.trim_end_matches([';', ' ']).split(';').map(set).collect::<Result<_>>().map(Sets)
}

impl Realize {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let found = match (&self.sets, &self.collection) {
            (Some(sets), Some(collection)) => {
                Some(theory::ideal_of_collection(&sets.0, &collection.0, budget)?)
            }
            (Some(sets), None) => theory::realize(&sets.0, budget)?,
            (None, _) => {
                match theory::realize_chains(self.chains.as_deref().unwrap_or_default(), budget)? {
                    Some(found) if self.zero_dimensional => {
                        Some(found.zero_dimensional.ok_or_else(|| {
                            usage(
                                "a zero-dimensional ideal is constructed only \
                                 for lengths from 2 to their number",
                            )
                        })?)
                    }
                    found => found.map(|found| found.ideal),
                }
            }
        };
        match found {
            Some(ideal) => out.ideal(&ideal.into(), budget),
            None => no(out, &json!({ "realizable": false }), "no ideal has this support poset"),
        }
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
        let (ideal, negative) = (&file.ideal, json!({ "quasi_stable": false }));
        if self.search {
            return self.run_search(&file, out, budget);
        } else if self.any_order {
            let Some(order) = theory::quasi_stable_order(ideal, budget)? else {
                return no(out, &negative, "not quasi-stable in any order");
            };
            let names = order.iter().map(|&variable| &ideal.variables()[variable as usize]);
            let rows = ideal.exponents().map(|row| {
                order.iter().map(|&variable| row[variable as usize]).collect::<Vec<_>>()
            });
            return write_basis(&MonomialIdeal::from_exponents(names, rows, budget)?, out, budget);
        }
        let Some(obstruction) = theory::quasi_stable_obstruction(ideal, budget)? else {
            return write_basis(ideal, out, budget);
        };
        let [later, earlier] = [obstruction.later, obstruction.earlier]
            .map(|variable| &ideal.variables()[variable as usize]);
        let generator = monomial_text(
            ideal.generators().nth(obstruction.generator).unwrap_or_default(),
            ideal.variables(),
        );
        let json = json!({
            "quasi_stable": false,
            "generator": obstruction.generator,
            "later": later,
            "earlier": earlier,
        });
        no(
            out,
            &json,
            &format!(
                "not quasi-stable: in {generator}, no power of {earlier} can stand for {later}"
            ),
        )
    }

    fn run_search(&self, file: &IdealFile, out: &mut Output, budget: &Budget) -> Result<()> {
        let goal = if self.zero_dimensional { Goal::ZeroDimensional } else { Goal::QuasiStable };
        match SupportPoset::new(&file.ideal, budget)?.search(goal, self.limit, budget)? {
            Some(depolarization) => {
                write_depolarization(out, &depolarization, file, budget)?;
                out.write_all(if out.is_json { b"\n" } else { b"" })?;
                Ok(())
            }
            None => no(out, &json!({ "exists": false }), "none exists"),
        }
    }
}

fn write_basis(ideal: &MonomialIdeal, out: &mut Output, budget: &Budget) -> Result<()> {
    let (basis, names) = (PommaretBasis::new(ideal, budget)?, ideal.variables());
    if out.is_json {
        let head = json!({
            "quasi_stable": true,
            "variables": names,
            "projective_dimension": basis.projective_dimension(),
            "regularity": basis.regularity(),
        });
        let mut list = out.json_list(&head, "pommaret_basis")?;
        basis
            .monomials()
            .iter()
            .try_for_each(|monomial| list.push(&exponents(monomial, names.len())))?;
        return list.end();
    }
    let monomials: Vec<String> =
        basis.monomials().iter().map(|monomial| monomial_text(monomial, names)).collect();
    writeln!(
        out,
        "quasi-stable in the order {}\nPommaret basis: {{{}}}",
        one_line(&names.join(", ")),
        one_line(&monomials.join(", "))
    )?;
    if let (Some(length), Some(regularity), false) =
        (basis.projective_dimension(), basis.regularity(), ideal.is_zero())
    {
        writeln!(
            out,
            "R/I has projective dimension {length} and regularity {regularity}; I has {} and {}",
            length - 1,
            regularity + 1
        )?;
    }
    Ok(())
}
