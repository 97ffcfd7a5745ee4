//! The commands that give posets: poset, refinement and lcm-lattice.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use depolarize::depolarization::{Depolarization, DepolarizationPoset, LcmLattice, SupportPoset};
use depolarize::formats::{HasseDiagram, monomial_text};
use depolarize::{Budget, Result};
use serde_json::{Value, json};

use super::{Picture, element_json, index_of, split_outside_brackets, user_order};
use crate::ideals::exponents;
use crate::input::Input;
use crate::output::{Output, one_line};

fn joined(indices: &[usize], names: &[String], separator: &str) -> String {
    one_line(&indices.iter().map(|&at| &*names[at]).collect::<Vec<_>>().join(separator))
}

/// Writes each element's label, and those of the elements that cover it.
fn write_covers(out: &mut Output, labels: &[String], covers: &[(usize, usize)]) -> Result<()> {
    let mut uppers = vec![Vec::new(); labels.len()];
    covers.iter().for_each(|&(lower, upper)| uppers[lower].push(upper));
    for (label, uppers) in labels.iter().zip(uppers) {
        writeln!(
            out,
            "  {}{}{}",
            one_line(label),
            if uppers.is_empty() { "" } else { " < " },
            joined(&uppers, labels, ", ")
        )?;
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
        let order = |text: &String| {
            split_outside_brackets(text, ",<")
                .map(|name| index_of(name, ideal.variables()))
                .collect::<Result<Vec<_>>>()
        };
        let order = self
            .order
            .as_ref()
            .map_or_else(|| Ok((0..ideal.variables().len()).collect()), order)?;
        let poset = SupportPoset::with_order(&ideal, &order, budget)?;
        let marked =
            self.chains.as_ref().map(|chains| user_order(chains, &poset, budget)).transpose()?;
        let diagram = || match marked {
            _ if self.classes => Ok(HasseDiagram::of_support_poset(&poset)),
            Some(marked) => HasseDiagram::of_order(&poset, &marked),
            None => {
                let index = |element| poset.elements().partition_point(|&other| other < element);
                let chains = Depolarization::new(&ideal, budget)?
                    .chains()?
                    .into_iter()
                    .map(|chain| chain.into_iter().map(index).collect());
                HasseDiagram::of_order(
                    &poset,
                    &poset.depolarization(&chains.collect::<Vec<_>>(), budget)?,
                )
            }
        };
        if self.picture.draw(out, diagram)? {
            return Ok(());
        }
        let (antichain, names) = (poset.largest_antichain(budget)?, poset.names());
        if out.is_json {
            let elements: Vec<Value> = poset
                .elements()
                .iter()
                .map(|&element| element_json(element, ideal.variables()))
                .collect();
            let head = json!({
                "width": antichain.len(), "projective_dimension_bound": antichain.len(), "antichain": antichain, "elements": elements,
                "names": names, "covers": poset.covers(), "classes": poset.classes(), "class_covers": poset.class_covers(),
            });
            let mut list = out.json_list(&head, "sets")?;
            poset.sets().try_for_each(|set| list.push(&set))?;
            return list.end();
        }
        writeln!(out, "width {0}, so R/I has projective dimension at most {0}", antichain.len())?;
        writeln!(out, "a largest antichain: {}\nsets:", joined(&antichain, names, ", "))?;
        names.iter().zip(poset.sets()).try_for_each(|(name, set)| {
            writeln!(out, "  C({}) = {{{}}}", one_line(name), joined(&set, names, ", "))
        })?;
        writeln!(out, "covers:")?;
        write_covers(out, names, &poset.covers())
    }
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
        let support = SupportPoset::new(&self.input.ideal(budget)?.ideal, budget)?;
        let (poset, names) =
            (DepolarizationPoset::new(&support, self.paths, budget)?, support.names());
        let label = |at: usize| {
            format!(
                "{at}: {}",
                poset.orders()[at]
                    .iter()
                    .map(|chain| joined(chain, names, "<"))
                    .collect::<Vec<_>>()
                    .join(", ")
            )
        };
        if let Some(pair) = &self.meet {
            let meet = poset.meet(pair[0], pair[1])?;
            return if out.is_json {
                out.json(&json!({ "meet": meet }))
            } else {
                Ok(writeln!(out, "{}", label(meet))?)
            };
        } else if self.picture.draw(out, || Ok(HasseDiagram::of_depolarizations(&poset)))? {
            return Ok(());
        } else if out.is_json {
            let mut list = out.json_list(
                &json!({
                    "names": names,
                    "maximal": poset.maximal(),
                    "maximum": poset.maximum(),
                    "covers": poset.covers(),
                }),
                "orders",
            )?;
            poset.orders().iter().try_for_each(|order| list.push(order))?;
            return list.end();
        }
        let numbers: Vec<String> = (0..poset.orders().len()).map(|at| at.to_string()).collect();
        writeln!(out, "orders:")?;
        (0..numbers.len()).try_for_each(|at| writeln!(out, "  {}", label(at)))?;
        writeln!(
            out,
            "maximal: {}\nmaximum: {}\ncovers:",
            joined(&poset.maximal(), &numbers, ", "),
            joined(&poset.maximum(), &numbers, ", ")
        )?;
        write_covers(out, &numbers, poset.covers())
    }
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
        let rows = |lattice: &LcmLattice| {
            lattice
                .elements()
                .iter()
                .map(|element| exponents(element, lattice.variables().len()))
                .collect::<Vec<_>>()
        };
        let labels = |lattice: &LcmLattice| {
            lattice
                .elements()
                .iter()
                .map(|element| monomial_text(element, lattice.variables()))
                .collect::<Vec<_>>()
        };
        let Some(path) = &self.to else {
            match self.picture.draw(out, || Ok(HasseDiagram::of_lcm_lattice(&lattice)))? {
                true => {}
                false if out.is_json => out.json(&json!({
                    "variables": lattice.variables(),
                    "elements": rows(&lattice),
                    "covers": lattice.covers(),
                }))?,
                false => write_covers(out, &labels(&lattice), lattice.covers())?,
            }
            return Ok(());
        };
        let other = LcmLattice::new(&Input::plain(path).ideal(budget)?.ideal, budget)?;
        let images = lattice.isomorphism(&other, budget)?;
        fn paired<T: Clone>(images: &[usize], from: Vec<T>, to: &[T]) -> Vec<(T, T)> {
            from.into_iter()
                .zip(images)
                .map(|(element, &image)| (element, to[image].clone()))
                .collect()
        }
        out.answer_is_no = images.is_none();
        match &images {
            _ if out.is_json => out.json(&json!({
                "copolar": images.is_some(),
                "isomorphism": images.as_ref().map(|images| paired(images, rows(&lattice), &rows(&other))),
            }))?,
            Some(images) => paired(images, labels(&lattice), &labels(&other)).iter().try_for_each(|(from, to)| writeln!(out, "{}", one_line(&format!("{from} -> {to}"))))?,
            None => writeln!(out, "not copolar")?,
        }
        Ok(())
    }
}
