//! The commands that give posets: poset, refinement and lcm-lattice.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use depolarize::depolarization::{Depolarization, DepolarizationPoset, LcmLattice, SupportPoset};
use depolarize::formats::{HasseDiagram, monomial_text};
use depolarize::{Budget, MonomialIdeal, Result};
use serde_json::json;

use super::{
    Picture, elements_json, exponents, index_of, split_outside_brackets, user_order, write_no,
};
use crate::input::{Input, target_ideal};
use crate::output::{Output, one_line};

fn joined(indices: &[usize], names: &[String], separator: &str) -> String {
    one_line(&indices.iter().map(|&at| &*names[at]).collect::<Vec<_>>().join(separator))
}

/// Writes each element's label, and those of the elements that cover it.
fn write_covers(out: &mut Output, labels: &[String], covers: &[(usize, usize)]) -> Result<()> {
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

#[derive(Args)]
pub struct Poset {
    /// The variable order that breaks ties, least first [default: the ring's]
    #[arg(long, value_name = "X,Y,...")]
    order: Option<String>,
    /// The depolarization order to mark in a picture, as in 'y<x, t<u, z' [default: one with the fewest chains]
    #[arg(long, value_name = "CHAINS")]
    chains: Option<String>,
    /// Draw the support poset itself, with a node for each class and no chains
    #[arg(long, conflicts_with = "chains")]
    classes: bool,
    #[command(flatten)]
    picture: Picture,
    #[command(flatten)]
    input: Input,
}

impl Poset {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let ideal = self.input.ideal(budget)?.ideal;
        let order = self.variable_order(ideal.variables())?;
        let poset = SupportPoset::with_order(&ideal, &order, budget)?;
        let marked = match &self.chains {
            Some(chains) => Some(user_order(chains, &poset, budget)?),
            None => None,
        };
        if let Some(format) = self.picture.format(out) {
            let diagram = match marked {
                _ if self.classes => HasseDiagram::of_support_poset(&poset),
                Some(marked) => HasseDiagram::of_order(&poset, &marked)?,
                None => HasseDiagram::of_order(&poset, &fewest_chains(&ideal, &poset, budget)?)?,
            };
            return format.draw(&diagram, out);
        }
        let antichain = poset.largest_antichain(budget)?;
        if out.is_json {
            write_poset_json(out, &poset, &antichain, ideal.variables())
        } else {
            write_poset_text(out, &poset, &antichain)
        }
    }

    fn variable_order(&self, variables: &[String]) -> Result<Vec<usize>> {
        let Some(text) = &self.order else {
            return Ok((0..variables.len()).collect());
        };
        split_outside_brackets(text, ",<").map(|name| index_of(name, variables)).collect()
    }
}

/// A depolarization with the fewest variables, as an order of `poset`.
fn fewest_chains(
    ideal: &MonomialIdeal,
    poset: &SupportPoset,
    budget: &Budget,
) -> Result<Depolarization> {
    let index = |element| poset.elements().partition_point(|&other| other < element);
    let mut chains = Vec::new();
    for chain in Depolarization::new(ideal, budget)?.chains()? {
        chains.push(chain.into_iter().map(index).collect());
    }
    poset.depolarization(&chains, budget)
}

fn write_poset_json(
    out: &mut Output,
    poset: &SupportPoset,
    antichain: &[usize],
    variables: &[String],
) -> Result<()> {
    let head = json!({
        "width": antichain.len(),
        "projective_dimension_bound": antichain.len(),
        "antichain": antichain,
        "elements": elements_json(poset.elements(), variables),
        "names": poset.names(),
        "covers": poset.covers(),
        "classes": poset.classes(),
        "class_covers": poset.class_covers(),
    });
    let mut list = out.json_list(&head, "sets")?;
    for set in poset.sets() {
        list.push(&set)?;
    }
    list.end()
}

fn write_poset_text(out: &mut Output, poset: &SupportPoset, antichain: &[usize]) -> Result<()> {
    let names = poset.names();
    let width = antichain.len();
    writeln!(out, "width {width}, so R/I has projective dimension at most {width}")?;
    writeln!(out, "a largest antichain: {}", joined(antichain, names, ", "))?;
    writeln!(out, "sets:")?;
    for (name, set) in names.iter().zip(poset.sets()) {
        writeln!(out, "  C({}) = {{{}}}", one_line(name), joined(&set, names, ", "))?;
    }
    writeln!(out, "covers:")?;
    write_covers(out, names, &poset.covers())
}

#[derive(Args)]
pub struct Refinement {
    /// Only partitions into paths, as in the paper
    #[arg(long)]
    paths: bool,
    /// Only the meet of the orders with these two numbers
    #[arg(long, num_args = 2, value_names = ["I", "J"])]
    meet: Option<Vec<usize>>,
    #[command(flatten)]
    picture: Picture,
    #[command(flatten)]
    input: Input,
}

impl Refinement {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let ideal = self.input.ideal(budget)?.ideal;
        let support = SupportPoset::new(&ideal, budget)?;
        let poset = DepolarizationPoset::new(&support, self.paths, budget)?;
        let names = support.names();
        if let Some(pair) = &self.meet {
            let meet = poset.meet(pair[0], pair[1])?;
            if out.is_json {
                return out.json(&json!({ "meet": meet }));
            }
            return Ok(writeln!(out, "{}", order_label(&poset, meet, names))?);
        }
        if let Some(format) = self.picture.format(out) {
            format.draw(&HasseDiagram::of_depolarizations(&poset), out)
        } else if out.is_json {
            write_orders_json(out, &poset, names)
        } else {
            write_orders_text(out, &poset, names)
        }
    }
}

/// An order's number and its chains, as in `3: a<b, c`.
fn order_label(poset: &DepolarizationPoset, number: usize, names: &[String]) -> String {
    let chains: Vec<String> =
        poset.orders()[number].iter().map(|chain| joined(chain, names, "<")).collect();
    format!("{number}: {}", chains.join(", "))
}

fn write_orders_json(
    out: &mut Output,
    poset: &DepolarizationPoset,
    names: &[String],
) -> Result<()> {
    let head = json!({
        "names": names,
        "maximal": poset.maximal(),
        "maximum": poset.maximum(),
        "covers": poset.covers(),
    });
    let mut list = out.json_list(&head, "orders")?;
    for order in poset.orders() {
        list.push(order)?;
    }
    list.end()
}

fn write_orders_text(
    out: &mut Output,
    poset: &DepolarizationPoset,
    names: &[String],
) -> Result<()> {
    let count = poset.orders().len();
    writeln!(out, "orders:")?;
    for number in 0..count {
        writeln!(out, "  {}", order_label(poset, number, names))?;
    }
    let numbers: Vec<String> = (0..count).map(|number| number.to_string()).collect();
    writeln!(out, "maximal: {}", joined(&poset.maximal(), &numbers, ", "))?;
    writeln!(out, "maximum: {}", joined(&poset.maximum(), &numbers, ", "))?;
    writeln!(out, "covers:")?;
    write_covers(out, &numbers, poset.covers())
}

#[derive(Args)]
pub struct Lattice {
    /// Map the lattice to that of the copolar ideal in this file
    #[arg(long, value_name = "FILE")]
    to: Option<PathBuf>,
    #[command(flatten)]
    picture: Picture,
    #[command(flatten)]
    input: Input,
}

impl Lattice {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let lattice = LcmLattice::new(&self.input.ideal(budget)?.ideal, budget)?;
        if let Some(path) = &self.to {
            let other = LcmLattice::new(&target_ideal(path, budget)?, budget)?;
            return write_isomorphism(out, &lattice, &other, budget);
        }
        if let Some(format) = self.picture.format(out) {
            format.draw(&HasseDiagram::of_lcm_lattice(&lattice), out)
        } else if out.is_json {
            out.json(&json!({
                "variables": lattice.variables(),
                "elements": exponent_vectors(&lattice),
                "covers": lattice.covers(),
            }))
        } else {
            write_covers(out, &monomials(&lattice), lattice.covers())
        }
    }
}

fn exponent_vectors(lattice: &LcmLattice) -> Vec<Vec<u32>> {
    let variables = lattice.variables().len();
    lattice.elements().iter().map(|element| exponents(element, variables)).collect()
}

fn monomials(lattice: &LcmLattice) -> Vec<String> {
    lattice.elements().iter().map(|element| monomial_text(element, lattice.variables())).collect()
}

fn write_isomorphism(
    out: &mut Output,
    from: &LcmLattice,
    to: &LcmLattice,
    budget: &Budget,
) -> Result<()> {
    let Some(images) = from.isomorphism(to, budget)? else {
        return write_no(out, &json!({ "copolar": false, "isomorphism": null }), "not copolar");
    };
    if out.is_json {
        let sources = exponent_vectors(from);
        let targets = exponent_vectors(to);
        let pairs: Vec<_> =
            sources.iter().zip(images).map(|(source, image)| [source, &targets[image]]).collect();
        return out.json(&json!({ "copolar": true, "isomorphism": pairs }));
    }
    let targets = monomials(to);
    for (source, image) in monomials(from).iter().zip(images) {
        writeln!(out, "{} -> {}", one_line(source), one_line(&targets[image]))?;
    }
    Ok(())
}
