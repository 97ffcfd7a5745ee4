//! Text that pastes into Macaulay2.
//!
//! The text must mean the same in any session. So names that are no plain symbols are replaced,
//! stems that may have a value are made symbols again, and the ring and the ideal get names that no
//! variable has.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;
use std::io::Write;
use std::sync::LazyLock;

use num_traits::{One, Signed};
use rustc_hash::FxHashSet;

use crate::formats::ideals::ideal_file::IdealFile;
use crate::formats::ideals::rows::write_generators;
use crate::formats::ideals::variables::{stem, unused, variable};
use crate::hilbert::MultigradedNumerator;
use crate::ideal::monomial::degree;
use crate::ideal::text::{MonomialWriter, monomial_text, push_monomial};
use crate::resolution::{Characteristic, Entry, FreeResolution};
use crate::{Budget, Decomposition, Polynomial, Result};

/// The names that Macaulay2 1.21 or 1.26 has taken when it starts.
static RESERVED: LazyLock<FxHashSet<&str>> =
    LazyLock::new(|| include_str!("reserved.txt").split_ascii_whitespace().collect());

/// An ideal with at most this many powers in all is written on one line.
const MAX_POWERS_IN_A_LINE: usize = 24;
/// What stands between the generators of a longer one.
pub(crate) const GENERATOR_SEPARATOR: &str = ",\n    ";
/// The steps of the budget for writing one entry of a matrix.
const STEPS_PER_ENTRY: usize = 300;
/// Those for writing one generator of a component.
const STEPS_PER_COMPONENT_GENERATOR: usize = 30;

/// Whether Macaulay2 reads all of `names` as distinct variables and as nothing else.
pub(crate) fn are_symbols(names: &[String]) -> bool {
    let indexed: FxHashSet<&str> =
        names.iter().filter(|name| name.contains('_')).map(|name| stem(name)).collect();
    names.iter().all(|name| {
        let (stem, subscript) = name.split_once('_').unwrap_or((name, ""));
        let is_short = stem.bytes().skip(1).all(|byte| byte.is_ascii_digit());
        let is_output = stem.len() > 1
            && stem.starts_with('o')
            && stem[1..].bytes().all(|byte| byte.is_ascii_digit());
        matches!(variable(name), Ok(("", read)) if read == **name)
            && subscript.bytes().all(|byte| byte.is_ascii_digit() || b"(){},-".contains(&byte))
            && subscript.strip_prefix('0').is_none_or(str::is_empty)
            && !indexed.contains(&**name)
            && !name.ends_with('_')
            && !is_output
            && (is_short || !RESERVED.contains(stem))
    })
}

/// A string literal.
pub(crate) fn quoted(text: &str) -> String {
    let escape = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if character.is_ascii_control() => format!("\\{:03o}", character as u8),
        _ => character.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// A ring with names that are safe to evaluate.
pub(crate) struct RingText<'a> {
    name: String,
    pub variables: Cow<'a, [String]>,
}

impl<'a> RingText<'a> {
    /// Writes the ring. If a name is no Macaulay2 symbol, all are replaced, and comments say how.
    fn write(
        out: &mut impl Write,
        names: &'a [String],
        characteristic: u64,
        options: &str,
    ) -> Result<Self> {
        let field =
            if characteristic == 0 { "QQ".to_owned() } else { format!("ZZ/{characteristic}") };
        let mut variables = Cow::Borrowed(names);
        if !are_symbols(names) {
            variables = (1..=names.len()).map(|index| format!("x_{index}")).collect();
            for (symbol, name) in variables.iter().zip(names) {
                writeln!(out, "-- {symbol} is {}", quoted(name))?;
            }
        }
        // `x_1` is an error in a session where `x` is a ring's variable, as it is after `polarize`.
        // So are `R` and `I` after an earlier result.
        let stems: BTreeSet<&str> = variables
            .iter()
            .filter(|name| name.contains('_') || ["R", "I"].contains(&name.as_str()))
            .map(|name| stem(name))
            .collect();
        for stem in stems {
            write!(out, "{stem} = symbol {stem}; ")?;
        }
        let ring = Self { name: unused("R", '\'', &variables), variables };
        writeln!(out, "{} = {field}[{}{options}];", ring.name, ring.variables.join(", "))?;
        Ok(ring)
    }
}

/// Writes the ring of a file, with its field and its degrees.
fn write_ring_of<'a>(out: &mut impl Write, file: &'a IdealFile) -> Result<RingText<'a>> {
    let mut options = String::new();
    if let Some(grading) = &file.grading {
        let degrees = format!("{:?}", grading.degrees()).replace('[', "{").replace(']', "}");
        options = format!(", Degrees => {degrees}");
    }
    RingText::write(out, file.ideal.variables(), file.characteristic, &options)
}

/// Writes the ring, and the ideal up to its first generator.
pub(crate) fn begin_ideal<'a>(out: &mut impl Write, file: &'a IdealFile) -> Result<RingText<'a>> {
    let ring = write_ring_of(out, file)?;
    write!(out, "{} = monomialIdeal(", unused("I", '\'', &ring.variables))?;
    Ok(ring)
}

pub(crate) fn write_ideal(out: &mut impl Write, file: &IdealFile, budget: &Budget) -> Result<()> {
    let ideal = &file.ideal;
    let ring = begin_ideal(out, file)?;
    if ideal.is_zero() {
        write!(out, "0_{}", ring.name)?;
    } else if ideal.is_unit() {
        write!(out, "1_{}", ring.name)?;
    } else if ideal.monomials().powers().len() <= MAX_POWERS_IN_A_LINE {
        write_generators(out, ideal, &ring.variables, "*", ", ", budget)?;
    } else {
        write!(out, "\n    ")?;
        write_generators(out, ideal, &ring.variables, "*", GENERATOR_SEPARATOR, budget)?;
    }
    Ok(writeln!(out, ");")?)
}

/// Writes the ring and the list of components as Macaulay2 reads them, one to a line.
pub fn write_decomposition(
    mut out: impl Write,
    file: &IdealFile,
    decomposition: &Decomposition,
    budget: &Budget,
) -> Result<()> {
    let out = &mut out;
    if decomposition.variables() != file.ideal.variables() {
        return Err(crate::Error::input("the decomposition is in another ring than the ideal"));
    }
    let ring = write_ring_of(out, file)?;
    write!(out, "{{")?;
    let mut line = Vec::new();
    for (index, component) in decomposition.components().enumerate() {
        budget.spend(STEPS_PER_COMPONENT_GENERATOR * component.len())?;
        line.clear();
        if index > 0 {
            line.extend(b",\n ");
        }
        line.extend(b"monomialIdeal(");
        if component.len() == 0 {
            write!(line, "0_{}", ring.name)?;
        }
        for (place, generator) in component.enumerate() {
            if place > 0 {
                line.extend(b", ");
            }
            push_monomial(&mut line, generator, &ring.variables, "*");
        }
        line.push(b')');
        out.write_all(&line)?;
    }
    Ok(writeln!(out, "}}")?)
}

/// Writes the ring and the numerator as Macaulay2 reads them, a term to a line.
pub fn write_multigraded(
    mut out: impl Write,
    numerator: &MultigradedNumerator,
    budget: &Budget,
) -> Result<()> {
    let out = &mut out;
    let ring = RingText::write(out, numerator.variables(), 0, "")?;
    let writer = MonomialWriter::new(&ring.variables);
    let mut line = Vec::new();
    let mut is_first = true;
    numerator.for_each_term(budget, |monomial, coefficient| {
        line.clear();
        // A line that ends in an operator continues on the next.
        let sign: &[u8] = match (is_first, coefficient < 0) {
            (true, false) => b"",
            (true, true) => b"-",
            (false, false) => b" +\n",
            (false, true) => b" -\n",
        };
        line.extend(sign);
        is_first = false;
        if monomial.is_empty() {
            write!(line, "{}_{}", coefficient.unsigned_abs(), ring.name)?;
        } else {
            if coefficient.unsigned_abs() > 1 {
                write!(line, "{}*", coefficient.unsigned_abs())?;
            }
            writer.push(&mut line, monomial);
        }
        Ok(out.write_all(&line)?)
    })?;
    if is_first {
        write!(out, "0_{}", ring.name)?;
    }
    Ok(writeln!(out)?)
}

/// Writes the ring and the differentials, as a list of sparse matrices for Macaulay2.
pub fn write_resolution(
    mut out: impl Write,
    resolution: &FreeResolution,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<()> {
    let out = &mut out;
    let ring = RingText::write(out, resolution.variables(), characteristic.get(), "")?;
    let ranks = resolution.ranks();
    let module = |index: usize| {
        let twists: Vec<String> = resolution
            .multidegrees(index)
            .map(|multidegree| (-i128::from(degree(multidegree))).to_string())
            .collect();
        format!("{}^{{{}}}", ring.name, twists.join(","))
    };
    let modules: Vec<String> = (0..ranks.len()).map(module).collect();
    write!(out, "{{")?;
    for index in 1..ranks.len() {
        if index > 1 {
            write!(out, ",")?;
        }
        write!(out, "\nmap({}, {}, {{", modules[index - 1], modules[index])?;
        let mut separator = "";
        for Entry { row, column, coefficient, monomial } in resolution.differential(index) {
            budget.spend(STEPS_PER_ENTRY)?;
            let factor = match i8::try_from(&coefficient) {
                Ok(1) => String::new(),
                Ok(-1) => "-".to_owned(),
                _ => format!("{coefficient}*"),
            };
            let monomial = monomial_text(&monomial, &ring.variables);
            write!(out, "{separator}({row}, {column}) => {factor}{monomial}")?;
            separator = ", ";
        }
        write!(out, "}})")?;
    }
    Ok(writeln!(out, "}}")?)
}

/// As Macaulay2 reads it: `1 - 2*T^2 + T^3`.
impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.terms().is_empty() {
            return out.write_str("0");
        }
        for (index, term) in self.terms().iter().enumerate() {
            let sign = match (index, term.coefficient.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            };
            out.write_str(sign)?;
            let magnitude = term.coefficient.magnitude();
            let mut separator = "";
            if !magnitude.is_one() || term.exponents.iter().all(|&exponent| exponent == 0) {
                write!(out, "{magnitude}")?;
                separator = "*";
            }
            for (name, &exponent) in self.variables().iter().zip(&term.exponents) {
                match exponent {
                    0 => continue,
                    1 => write!(out, "{separator}{name}")?,
                    2.. => write!(out, "{separator}{name}^{exponent}")?,
                    _ => write!(out, "{separator}{name}^({exponent})")?,
                }
                separator = "*";
            }
        }
        Ok(())
    }
}
