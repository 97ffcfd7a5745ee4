//! Text that pastes into Macaulay2.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;
use std::io::Write;
use std::sync::LazyLock;

use num_traits::{One, Signed};
use rustc_hash::FxHashSet;

use crate::formats::ideal_file::IdealFile;
use crate::formats::rows::write_generators;
use crate::formats::variables::variable;
use crate::hilbert::MultigradedNumerator;
use crate::ideal::monomial::degree;
use crate::ideal::text::{monomial_text, push_monomial};
use crate::resolution::{Entry, FreeResolution};
use crate::{Budget, Polynomial, Result};

/// The names that Macaulay2 1.21 or 1.26 has taken when it starts.
static RESERVED: LazyLock<FxHashSet<&str>> =
    LazyLock::new(|| include_str!("reserved.txt").split_ascii_whitespace().collect());

fn stem(name: &str) -> &str {
    name.split('_').next().unwrap_or(name)
}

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
            variables
                .iter()
                .zip(names)
                .try_for_each(|(symbol, name)| writeln!(out, "-- {symbol} is {}", quoted(name)))?;
        }
        // `x_1` is an error in a session where `x` is a ring's variable, as it is after `polarize`.
        // So are `R` and `I` after an earlier result.
        let stems: BTreeSet<&str> = variables
            .iter()
            .filter(|name| name.contains('_') || ["R", "I"].contains(&name.as_str()))
            .map(|name| stem(name))
            .collect();
        stems.iter().try_for_each(|stem| write!(out, "{stem} = symbol {stem}; "))?;
        let ring = Self { name: unused("R", &variables), variables };
        writeln!(out, "{} = {field}[{}{options}];", ring.name, ring.variables.join(", "))?;
        Ok(ring)
    }
}

fn unused(wanted: &str, variables: &[String]) -> String {
    let taken: FxHashSet<&str> = variables.iter().map(|name| stem(name)).collect();
    (0..)
        .map(|primes| format!("{wanted}{}", "'".repeat(primes)))
        .find(|name| !taken.contains(&**name))
        .unwrap_or_default()
}

pub(crate) fn write_ideal(out: &mut impl Write, file: &IdealFile, budget: &Budget) -> Result<()> {
    let degrees = file.grading.as_ref().map(|grading| {
        format!(", Degrees => {:?}", grading.degrees()).replace('[', "{").replace(']', "}")
    });
    let ring = RingText::write(
        out,
        file.ideal.variables(),
        file.characteristic,
        &degrees.unwrap_or_default(),
    )?;
    write!(out, "{} = monomialIdeal(", unused("I", &ring.variables))?;
    if file.ideal.is_zero() || file.ideal.is_unit() {
        write!(out, "{}_{}", u8::from(file.ideal.is_unit()), ring.name)?;
    } else {
        let separator = if file.ideal.monomials().powers().len() <= 24 { ", " } else { ",\n    " };
        out.write_all(&separator.as_bytes()[if separator == ", " { 2 } else { 1 }..])?;
        write_generators(out, &file.ideal, &ring.variables, "*", separator, budget)?;
    }
    Ok(writeln!(out, ");")?)
}

/// Writes the ring and the numerator, a term to a line.
pub(crate) fn write_multigraded(
    out: &mut impl Write,
    numerator: &MultigradedNumerator,
    budget: &Budget,
) -> Result<()> {
    let ring = RingText::write(out, numerator.variables(), 0, "")?;
    let (mut line, mut is_first) = (Vec::new(), true);
    numerator.for_each_term(budget, |monomial, coefficient| {
        line.clear();
        // A line that ends in an operator continues on the next.
        line.extend(match (std::mem::take(&mut is_first), coefficient < 0) {
            (true, false) => &b""[..],
            (true, true) => b"-",
            (false, false) => b" +\n",
            (false, true) => b" -\n",
        });
        if monomial.is_empty() {
            write!(line, "{}_{}", coefficient.unsigned_abs(), ring.name)?;
        } else {
            if coefficient.unsigned_abs() > 1 {
                write!(line, "{}*", coefficient.unsigned_abs())?;
            }
            push_monomial(&mut line, monomial, &ring.variables, "*");
        }
        Ok(out.write_all(&line)?)
    })?;
    Ok(if is_first { writeln!(out, "0_{}", ring.name) } else { writeln!(out) }?)
}

/// Writes the ring and the differentials, as a list of sparse matrices.
pub(crate) fn write_resolution(
    out: &mut impl Write,
    resolution: &FreeResolution,
    characteristic: u64,
    budget: &Budget,
) -> Result<()> {
    let (ring, ranks) =
        (RingText::write(out, resolution.variables(), characteristic, "")?, resolution.ranks());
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
        write!(
            out,
            "{}\nmap({}, {}, {{",
            if index > 1 { "," } else { "" },
            modules[index - 1],
            modules[index]
        )?;
        for (at, Entry { row, column, coefficient, monomial }) in
            resolution.differential(index).enumerate()
        {
            budget.spend(300)?;
            let factor = match i8::try_from(&coefficient) {
                Ok(1) => String::new(),
                Ok(-1) => "-".to_owned(),
                _ => format!("{coefficient}*"),
            };
            write!(
                out,
                "{}({row}, {column}) => {factor}{}",
                if at > 0 { ", " } else { "" },
                monomial_text(&monomial, &ring.variables)
            )?;
        }
        write!(out, "}})")?;
    }
    Ok(writeln!(out, "}}")?)
}

/// As Macaulay2 reads it: `1 - 2*T^2 + T^3`.
impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, term) in self.terms().iter().enumerate() {
            out.write_str(
                [["", "-"], [" + ", " - "]][index.min(1)]
                    [usize::from(term.coefficient.is_negative())],
            )?;
            let mut separator = "";
            if !term.coefficient.magnitude().is_one()
                || term.exponents.iter().all(|&exponent| exponent == 0)
            {
                write!(out, "{}", term.coefficient.magnitude())?;
                separator = "*";
            }
            for (name, &exponent) in
                self.variables().iter().zip(&term.exponents).filter(|(_, exponent)| **exponent != 0)
            {
                write!(out, "{}{name}", std::mem::replace(&mut separator, "*"))?;
                match exponent {
                    1 => {}
                    2.. => write!(out, "^{exponent}")?,
                    _ => write!(out, "^({exponent})")?,
                }
            }
        }
        if self.terms().is_empty() { out.write_str("0") } else { Ok(()) }
    }
}
