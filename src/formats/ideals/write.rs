//! Writers of ideals: the names of the formats, and the text of those that Frobby reads.

use std::io::Write;
use std::str::FromStr;

use rustc_hash::FxHashSet;

use super::ideal_file::IdealFile;
use super::json;
use super::macaulay2;
use super::rows::{RowMarks, write_generators, write_rows};
use super::variables::{unused, variable};
use crate::formats::text::location::suggestion;
use crate::{Budget, Error, MonomialIdeal, Result};

/// The steps of the budget for checking a variable's name and writing it.
const STEPS_PER_VARIABLE: usize = 500;

/// The names that Singular 4.3 or 4.4 has taken when it starts, and Frobby's `noVars`.
const SINGULAR_RESERVED: &str = include_str!("programs/singular_reserved.txt");
const MAX_SINGULAR_NUMBER: u64 = i32::MAX as u64;
const MAX_SINGULAR_VARIABLES: u64 = i16::MAX as u64;
/// From so many variables on, Singular has room for this exponent unless it is told of more.
const SINGULAR_EXPONENTS: [(usize, u32); 2] = [(3, (1 << 19) - 1), (4, (1 << 15) - 1)];

/// A file format for ideals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `m2`: a ring and a `monomialIdeal`.
    Macaulay2,
    /// `json`: the fields `variables` and `generators`.
    Json,
    /// `4ti2`: a matrix of exponents.
    FourTi2,
    /// `singular`
    Singular,
    /// `cocoa4`
    Cocoa4,
    /// `monos`
    Monos,
    /// `newmonos`
    NewMonos,
}

const NAMES: [(&str, Format); 7] = [
    ("m2", Format::Macaulay2),
    ("json", Format::Json),
    ("4ti2", Format::FourTi2),
    ("singular", Format::Singular),
    ("cocoa4", Format::Cocoa4),
    ("monos", Format::Monos),
    ("newmonos", Format::NewMonos),
];

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        for (known, format) in NAMES {
            if known.eq_ignore_ascii_case(name) {
                return Ok(format);
            }
        }
        let known = NAMES.map(|(name, _)| name);
        let hint = suggestion(name, known);
        Err(Error::input(format!("the formats are {}, not `{name}`{hint}", known.join(", "))))
    }
}

impl IdealFile {
    /// A note for the user, if [`write`](Self::write) leaves out something in this format.
    pub fn note_on_writing(&self, format: Format) -> Option<String> {
        let has_no_field = matches!(format, Format::FourTi2 | Format::Monos | Format::NewMonos);
        (has_no_field && self.characteristic != 0).then(|| {
            format!(
                "this format cannot hold the characteristic {}; m2, json, singular and cocoa4 can",
                self.characteristic
            )
        })
    }

    /// Writes the ideal. Only Macaulay2's format and JSON hold a grading, and the others refuse
    /// one. 4ti2 and the Monos formats leave out the characteristic.
    pub fn write(&self, mut out: impl Write, format: Format, budget: &Budget) -> Result<()> {
        if !matches!(format, Format::Macaulay2 | Format::Json) && self.grading.is_some() {
            return Err(Error::input(
                "this format cannot hold the degrees of the variables; use m2 or json",
            ));
        }
        budget.spend(STEPS_PER_VARIABLE * self.ideal.variables().len())?;
        let out = &mut out;
        match format {
            Format::Macaulay2 => macaulay2::write::write_ideal(out, self, budget),
            Format::Json => json::write(out, self, budget),
            Format::FourTi2 => write_four_ti2(out, &self.ideal, budget),
            Format::Singular => write_singular(out, self, budget),
            Format::Cocoa4 => write_cocoa(out, self, budget),
            Format::Monos => write_monos(out, &self.ideal, budget),
            Format::NewMonos => write_new_monos(out, &self.ideal, budget),
        }
    }
}

fn write_four_ti2(out: &mut impl Write, ideal: &MonomialIdeal, budget: &Budget) -> Result<()> {
    let names = plain_names(ideal)?;
    writeln!(out, "{} {}", ideal.generators().len(), names.len())?;
    let marks = RowMarks { open: " ", between_entries: " ", close: "\n", between_rows: "" };
    write_rows(out, ideal, marks, budget)?;
    Ok(writeln!(out, " {}", names.join(" "))?)
}

fn write_singular(out: &mut impl Write, file: &IdealFile, budget: &Budget) -> Result<()> {
    let names = plain_names(&file.ideal)?;
    let refusal = |what| Err(Error::input(format!("Singular cannot have {what}; use json or m2")));
    let reserved: FxHashSet<&str> = SINGULAR_RESERVED.split_ascii_whitespace().collect();
    if let Some(name) = names.iter().find(|name| reserved.contains(name.as_str())) {
        return refusal(format!("a variable `{name}`, as that is one of its own words"));
    }
    let highest = file.ideal.lcm().into_iter().max().unwrap_or(0);
    for (what, number, limit) in [
        ("an exponent", highest.into(), MAX_SINGULAR_NUMBER),
        ("a characteristic", file.characteristic, MAX_SINGULAR_NUMBER),
        ("a number of variables", names.len() as u64, MAX_SINGULAR_VARIABLES),
    ] {
        if number > limit {
            return refusal(format!("{what} above {limit}"));
        }
    }
    // Frobby does not read the order `L`, so it is written only where Singular needs it.
    let is_high =
        SINGULAR_EXPONENTS.iter().any(|&(count, most)| names.len() >= count && highest > most);
    let order = if is_high { format!("(lp, L({highest}))") } else { "lp".to_owned() };
    let [ring, ideal] = ["R", "I"].map(|wanted| unused(wanted, '0', &names));
    // Singular needs a variable, so Frobby marks a ring without any.
    let variables = if names.is_empty() { "dummy".to_owned() } else { names.join(", ") };
    writeln!(out, "ring {ring} = {}, ({variables}), {order};", file.characteristic)?;
    writeln!(out, "int noVars = {};", u8::from(names.is_empty()))?;
    write!(out, "ideal {ideal} =\n ")?;
    if file.ideal.is_zero() {
        write!(out, "0")?;
    }
    write_generators(out, &file.ideal, &names, "*", ",\n ", budget)?;
    Ok(writeln!(out, ";")?)
}

fn write_cocoa(out: &mut impl Write, file: &IdealFile, budget: &Budget) -> Result<()> {
    let names = plain_names(&file.ideal)?;
    let field = match file.characteristic {
        0 => "Q".to_owned(),
        prime => format!("Z/({prime})"),
    };
    writeln!(out, "Use R ::= {field}[x[1..{}]];", names.len().max(1))?;
    writeln!(out, "Names := {names:?};")?;
    write!(out, "I := Ideal(\n ")?;
    let indexed: Vec<String> = (1..=names.len()).map(|index| format!("x[{index}]")).collect();
    write_generators(out, &file.ideal, &indexed, "", ",\n ", budget)?;
    Ok(writeln!(out, "\n);")?)
}

fn write_monos(out: &mut impl Write, ideal: &MonomialIdeal, budget: &Budget) -> Result<()> {
    let names = plain_names(ideal)?;
    write!(out, "vars {};\n[\n ", names.join(", "))?;
    write_generators(out, ideal, &names, "*", ",\n ", budget)?;
    Ok(writeln!(out, "\n];")?)
}

fn write_new_monos(out: &mut impl Write, ideal: &MonomialIdeal, budget: &Budget) -> Result<()> {
    let names = plain_names(ideal)?;
    write!(out, "(monomial-ideal-with-order\n (lex-order {})\n ", names.join(" "))?;
    write_generators(out, ideal, &names, "*", "\n ", budget)?;
    Ok(writeln!(out, "\n)")?)
}

/// Names of letters, digits and underscores, as Frobby needs them: `x_(1,2)` becomes `x_1_2`.
fn plain_names(ideal: &MonomialIdeal) -> Result<Vec<String>> {
    let mut seen = FxHashSet::default();
    let simplify = |name: &String| {
        let plain = name.replace(['(', ')', '{', '}'], "").replace(',', "_");
        let is_plain = plain.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            && matches!(variable(&plain), Ok(("", _)));
        if is_plain && seen.insert(plain.clone()) {
            Ok(plain)
        } else {
            Err(Error::input(format!("this format cannot hold the name {name:?}; use json or m2")))
        }
    };
    ideal.variables().iter().map(simplify).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;
    use crate::formats::parse_ideal;

    #[test]
    fn a_large_ring_is_not_written_once_the_budget_has_ended() {
        let budget = Budget::default();
        let no_generators = parse_ideal("0 5000", &budget).unwrap();
        budget.cancel();
        for (name, format) in NAMES {
            let outcome = no_generators.write(std::io::sink(), format, &budget);
            assert_eq!(outcome.map_err(|error| error.kind()), Err(ErrorKind::Cancelled), "{name}");
        }
    }
}
