//! Commands on resolutions: betti, invariants, resolution and tree.

use std::io::Write;

use clap::{Args, ValueEnum};
use depolarize::depolarization::Depolarization;
use depolarize::formats::{IdealFile, monomial_text, write_resolution};
use depolarize::resolution::{
    self, Characteristic, FreeResolution, MayerVietorisTree, Method, Pivot,
};
use depolarize::{Budget, Grading, Result};
use serde_json::{Value, json};

use crate::ideals::exponents;
use crate::input::{Input, note_unused_grading};
use crate::output::{Output, one_line, usage};
use crate::table::text;

#[derive(Args)]
struct FieldInput {
    /// 0 or a prime [default: that of the file's ring, or 0]
    #[arg(long, value_name = "P")]
    characteristic: Option<u64>,
    #[command(flatten)]
    input: Input,
}

impl FieldInput {
    fn read(&self, budget: &Budget) -> Result<(IdealFile, Characteristic)> {
        let file = self.input.ideal(budget)?;
        let characteristic =
            Characteristic::new(self.characteristic.unwrap_or(file.characteristic))?;
        Ok((file, characteristic))
    }
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum Kind {
    #[default]
    Minimal,
    MayerVietoris,
    Taylor,
}

impl Kind {
    pub fn method(self, characteristic: Characteristic) -> Method {
        match self {
            Self::Minimal => Method::Minimal(characteristic),
            Self::MayerVietoris => Method::MayerVietoris,
            Self::Taylor => Method::Taylor,
        }
    }
}

#[derive(Args)]
pub struct Betti {
    /// By multidegree, instead of in the file's grading
    #[arg(long)]
    multigraded: bool,
    /// The ranks of this resolution, by multidegree
    #[arg(long, value_name = "KIND", requires = "multigraded")]
    resolution: Option<Kind>,
    /// By Eliahou and Kervaire's formula, for a stable ideal in the standard grading
    #[arg(long, conflicts_with = "multigraded")]
    stable: bool,
    #[command(flatten)]
    input: FieldInput,
}

impl Betti {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let (file, characteristic) = self.input.read(budget)?;
        let names = file.ideal.variables();
        if self.multigraded {
            if out.is_json {
                // Each entry has its total degree beside its multidegree.
                note_unused_grading(&file);
            }
            let ranks = resolution::ranks(
                &file.ideal,
                self.resolution.unwrap_or_default().method(characteristic),
                None,
                budget,
            )?;
            if !out.is_json {
                writeln!(out, "index  rank  multidegree")?;
                return Ok(ranks.iter().try_for_each(|(index, degree, rank)| {
                    writeln!(
                        out,
                        "{index:<5}  {rank:<4}  {}",
                        one_line(&monomial_text(degree, names))
                    )
                })?);
            }
            let mut list = out.json_list(&json!({ "variables": names }), "betti")?;
            for (index, multidegree, rank) in ranks.iter() {
                let multidegree = exponents(multidegree, names.len());
                let degree: u64 = multidegree.iter().copied().map(u64::from).sum();
                list.push(&json!({
                    "index": index,
                    "degree": degree,
                    "multidegree": multidegree,
                    "rank": rank.to_string(),
                }))?;
            }
            return list.end();
        }
        let table = match &file.grading {
            Some(_) if self.stable => return Err(usage("--stable is for the standard grading")),
            None if self.stable => resolution::eliahou_kervaire(&file.ideal, budget),
            grading => resolution::graded_betti(
                &file.ideal,
                &grading.clone().unwrap_or_else(|| Grading::standard(names.len())),
                characteristic,
                budget,
            ),
        }?;
        if !out.is_json {
            return Ok(write!(out, "{table}")?);
        }
        let mut list = out.json_list(&json!({}), "betti")?;
        for number in table.numbers() {
            let degree = if number.degree.len() == 1 {
                json!(number.degree[0])
            } else {
                json!(number.degree)
            };
            list.push(&json!({
                "index": number.index,
                "degree": degree,
                "rank": number.rank.to_string(),
            }))?;
        }
        list.end()
    }
}

#[derive(Args)]
pub struct Invariants {
    #[command(flatten)]
    input: FieldInput,
}

impl Invariants {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let (file, characteristic) = self.input.read(budget)?;
        let standard = Grading::standard(file.ideal.variables().len());
        let grading = file.grading.as_ref().unwrap_or(&standard);
        let graded = resolution::graded_invariants(&file.ideal, grading, characteristic, budget)?;
        let found = match graded {
            Some(found) => found,
            None => {
                let note = "no heft vector is known for the file's grading, so the degree and \
                            the regularity are those of the standard grading";
                crate::input::tell_notes(&[note.to_owned()]);
                resolution::invariants(&file.ideal, characteristic, budget)?
            }
        };
        let fields = json!({
            "height": found.height, "dimension": found.dimension, "degree": found.degree.to_string(),
            "projective_dimension": found.projective_dimension, "regularity": found.regularity,
            "cohen_macaulay": found.is_cohen_macaulay, "gorenstein": found.is_gorenstein,
        });
        if out.is_json {
            return out.json(&fields);
        }
        let label = |key: &str| {
            key.replace("cohen_macaulay", "Cohen-Macaulay")
                .replace("gorenstein", "Gorenstein")
                .replace('_', " ")
        };
        Ok(fields
            .as_object()
            .into_iter()
            .flatten()
            .try_for_each(|(key, value)| writeln!(out, "{:21} {}", label(key), text(value)))?)
    }
}

#[derive(Args)]
pub struct Resolution {
    /// minimal or taylor
    #[arg(long, value_name = "KIND", default_value = "minimal", hide_possible_values = true)]
    resolution: Kind,
    /// Polarize it
    #[arg(long)]
    polarize: bool,
    /// Carry it to the depolarization with the fewest variables
    #[arg(long, conflicts_with = "polarize")]
    depolarize: bool,
    #[command(flatten)]
    input: FieldInput,
}

impl Resolution {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let (file, characteristic) = self.input.read(budget)?;
        note_unused_grading(&file);
        let ideal = file.ideal;
        let mut resolution =
            FreeResolution::new(&ideal, self.resolution.method(characteristic), budget)?;
        if self.polarize {
            resolution = resolution.polarization(budget)?;
        } else if self.depolarize {
            resolution =
                resolution.depolarization(&Depolarization::new(&ideal, budget)?, budget)?;
        }
        if !out.is_json {
            return write_resolution(out, &resolution, characteristic, budget);
        }
        let (names, ranks) = (resolution.variables(), resolution.ranks());
        let mut list = out.json_list(&json!({ "variables": names, "ranks": ranks }), "entries")?;
        for (index, entry) in (1..ranks.len())
            .flat_map(|index| resolution.differential(index).map(move |entry| (index, entry)))
        {
            let (coefficient, exponents) =
                (entry.coefficient.to_string(), exponents(&entry.monomial, names.len()));
            list.push(&json!({
                "index": index,
                "row": entry.row,
                "column": entry.column,
                "coefficient": coefficient,
                "exponents": exponents,
            }))?;
        }
        list.end()
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum PivotName {
    Lexicographic,
    First,
    Last,
    HighestDegree,
}

#[derive(Args)]
pub struct Tree {
    /// The generator that each node splits off
    #[arg(long, default_value = "lexicographic")]
    pivot: PivotName,
    /// Polarize it
    #[arg(long)]
    polarize: bool,
    #[command(flatten)]
    input: Input,
}

impl Tree {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let pivot = [Pivot::Lexicographic, Pivot::First, Pivot::Last, Pivot::HighestDegree]
            [self.pivot as usize];
        let mut tree = MayerVietorisTree::new(&self.input.ideal(budget)?.ideal, pivot, budget)?;
        if self.polarize {
            tree = tree.polarization(budget)?;
        }
        let names = tree.nodes()[0].ideal.variables();
        if out.is_json {
            let mut list = out.json_list(&json!({ "variables": names }), "nodes")?;
            for node in tree.nodes() {
                let generators: Value = node.ideal.exponents().collect();
                list.push(&json!({
                    "generators": generators,
                    "dimension": node.dimension,
                    "relevant": node.is_relevant,
                    "children": node.children,
                }))?;
            }
            return list.end();
        }
        let mut pending = vec![0];
        while let Some(node) = pending.pop().map(|at| &tree.nodes()[at]) {
            let generators: Vec<String> =
                node.ideal.generators().map(|generator| monomial_text(generator, names)).collect();
            writeln!(
                out,
                "{}{} {}",
                "  ".repeat(node.dimension),
                if node.is_relevant { '*' } else { '-' },
                one_line(&generators.join(", "))
            )?;
            pending.extend(
                node.children.iter().flat_map(|&(intersection, rest)| [rest, intersection]),
            );
        }
        Ok(())
    }
}
