//! Commands on resolutions: betti, invariants, resolution and tree.

use std::io::Write;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use depolarize::formats::{IdealFile, monomial_text, write_resolution};
use depolarize::questions::{Question, ResolutionKind, ideals as questions};
use depolarize::resolution::Pivot;
use depolarize::{Budget, Result};

use crate::ideals::tell_unused;
use crate::input::Input;
use crate::output::{Output, one_line, usage};

/// Reads the name of a resolution, and lists the names in the help.
fn resolution_kind() -> impl TypedValueParser<Value = ResolutionKind> {
    PossibleValuesParser::new(ResolutionKind::NAMES).try_map(|name| name.parse())
}

fn pivot() -> impl TypedValueParser<Value = Pivot> {
    PossibleValuesParser::new(Pivot::NAMES).try_map(|name| name.parse())
}

#[derive(Args)]
struct FieldInput {
    /// 0 or a prime [default: that of the file's ring, or 0]
    #[arg(long, value_name = "P")]
    characteristic: Option<u64>,
    #[command(flatten)]
    input: Input,
}

impl FieldInput {
    fn ideal(&self, budget: &Budget) -> Result<IdealFile> {
        self.input.ideal(budget)
    }
}

#[derive(Args)]
pub struct Betti {
    /// By multidegree, instead of in the file's grading
    #[arg(long)]
    multigraded: bool,
    /// The ranks of this resolution, by multidegree
    #[arg(long, value_name = "KIND", requires = "multigraded", value_parser = resolution_kind())]
    resolution: Option<ResolutionKind>,
    /// By Eliahou and Kervaire's formula, for a stable ideal in the standard grading
    #[arg(long, conflicts_with = "multigraded")]
    stable: bool,
    #[command(flatten)]
    input: FieldInput,
}

impl Betti {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let file = self.input.ideal(budget)?;
        if self.multigraded {
            return self.run_multigraded(&file, out, budget);
        }
        if self.stable && file.grading.is_some() {
            // The request would refuse this too, but cannot name the option.
            return Err(usage("--stable is for the standard grading"));
        }
        let mut request = questions::Betti::default();
        request.characteristic = self.input.characteristic;
        request.stable = self.stable;
        let table = request.answer(&file, budget)?;
        if out.is_json { out.json(&table) } else { Ok(write!(out, "{table}")?) }
    }

    fn run_multigraded(&self, file: &IdealFile, out: &mut Output, budget: &Budget) -> Result<()> {
        let mut request = questions::Ranks::default();
        request.characteristic = self.input.characteristic;
        request.resolution = self.resolution.unwrap_or_default();
        let answer = request.answer(file, budget)?;
        if out.is_json {
            // The notes are about the total degrees, which the text does not show.
            tell_unused(&answer.notes);
            return out.json(&answer);
        }
        writeln!(out, "index  rank  multidegree")?;
        for (index, multidegree, rank) in answer.ranks.iter() {
            let monomial = one_line(&monomial_text(multidegree, &answer.variables));
            writeln!(out, "{index:<5}  {rank:<4}  {monomial}")?;
        }
        Ok(())
    }
}

#[derive(Args)]
pub struct Invariants {
    /// Only these, of height, dimension, degree, projective_dimension, regularity, cohen_macaulay,
    /// gorenstein and depth, which comes only on request. The first three need no Betti numbers
    #[arg(long, value_delimiter = ',', value_name = "A,B,...")]
    only: Option<Vec<questions::Invariant>>,
    #[command(flatten)]
    input: FieldInput,
}

impl Invariants {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let file = self.input.ideal(budget)?;
        let mut request = questions::SomeInvariants::default();
        let all = questions::Invariant::ALL.iter().copied();
        let usual = all.filter(|&invariant| invariant != questions::Invariant::Depth);
        request.only = self.only.clone().unwrap_or_else(|| usual.collect());
        request.characteristic = self.input.characteristic;
        let answer = request.answer(&file, budget)?;
        tell_unused(&answer.notes);
        if out.is_json {
            return out.json(&answer);
        }
        for (label, value) in &answer.values {
            writeln!(out, "{label:21} {value}")?;
        }
        Ok(())
    }
}

#[derive(Args)]
pub struct Resolution {
    /// minimal or taylor
    #[arg(long, value_name = "KIND", default_value = "minimal", hide_possible_values = true)]
    #[arg(value_parser = resolution_kind())]
    resolution: ResolutionKind,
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
        let file = self.input.ideal(budget)?;
        let mut request = questions::Resolution::default();
        request.resolution = self.resolution;
        request.characteristic = self.input.characteristic;
        request.polarize = self.polarize;
        request.depolarize = self.depolarize;
        let answer = request.answer(&file, budget)?;
        tell_unused(&answer.notes);
        if out.is_json {
            out.json(&answer)
        } else {
            write_resolution(out, &answer.resolution, answer.characteristic, budget)
        }
    }
}

#[derive(Args)]
pub struct Tree {
    /// The generator that each node splits off
    #[arg(long, default_value = "lexicographic", value_parser = pivot())]
    pivot: Pivot,
    /// Polarize it
    #[arg(long)]
    polarize: bool,
    #[command(flatten)]
    input: Input,
}

impl Tree {
    pub fn run(&self, out: &mut Output, budget: &Budget) -> Result<()> {
        let file = self.input.ideal(budget)?;
        let mut request = questions::Tree::default();
        request.pivot = self.pivot;
        request.polarize = self.polarize;
        let tree = request.answer(&file, budget)?;
        if out.is_json {
            return out.json(&tree);
        }
        // Depth first from the root, with each intersection before the rest.
        let mut pending = vec![0];
        while let Some(at) = pending.pop() {
            let node = &tree.nodes()[at];
            let names = node.ideal.variables();
            let generators: Vec<String> =
                node.ideal.generators().map(|generator| monomial_text(generator, names)).collect();
            let indent = "  ".repeat(node.dimension);
            let mark = if node.is_relevant { '*' } else { '-' };
            writeln!(out, "{indent}{mark} {}", one_line(&generators.join(", ")))?;
            if let Some((intersection, rest)) = node.children {
                pending.extend([rest, intersection]);
            }
        }
        Ok(())
    }
}
