//! Writers of ideals.

use std::io::Write;
use std::str::FromStr;

use super::generators::variable;
use super::ideal_file::IdealFile;
use super::location::suggestion;
use super::rows::{write_generators, write_rows};
use super::{json, macaulay2};
use crate::{Budget, Error, MonomialIdeal, Result};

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
        let known = NAMES.map(|(name, _)| name);
        let unknown = || {
            Error::input(format!(
                "the formats are {}, not `{name}`{}",
                known.join(", "),
                suggestion(name, known)
            ))
        };
        NAMES
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .map(|&(_, format)| format)
            .ok_or_else(unknown)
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
        let (out, ideal) = (&mut out, &self.ideal);
        if !matches!(format, Format::Macaulay2 | Format::Json) && self.grading.is_some() {
            return Err(Error::input(
                "this format cannot hold the degrees of the variables; use m2 or json",
            ));
        }
        match format {
            Format::Macaulay2 => return macaulay2::write::write_ideal(out, self, budget),
            Format::Json => return json::write(out, self, budget),
            Format::FourTi2 => {
                let names = plain_names(ideal)?;
                writeln!(out, "{} {}", ideal.generators().len(), names.len())?;
                write_rows(out, ideal, [" ", " ", "\n", ""], budget)?;
                writeln!(out, " {}", names.join(" "))
            }
            Format::Singular => {
                let names = plain_names(ideal)?;
                let listed = if names.is_empty() { "dummy".to_owned() } else { names.join(", ") };
                writeln!(
                    out,
                    "ring R = {}, ({listed}), lp;\nint noVars = {};",
                    self.characteristic,
                    u8::from(names.is_empty())
                )?;
                write!(out, "ideal I =\n {}", if ideal.is_zero() { "0" } else { "" })?;
                write_generators(out, ideal, &names, "*", ",\n ", budget)?;
                writeln!(out, ";")
            }
            Format::Cocoa4 => {
                let names = plain_names(ideal)?;
                let field = match self.characteristic {
                    0 => "Q".to_owned(),
                    prime => format!("Z/({prime})"),
                };
                write!(
                    out,
                    "Use R ::= {field}[x[1..{}]];\nNames := {names:?};\nI := Ideal(\n ",
                    names.len().max(1)
                )?;
                let indexed: Vec<String> =
                    (1..=names.len()).map(|index| format!("x[{index}]")).collect();
                write_generators(out, ideal, &indexed, "", ",\n ", budget)?;
                writeln!(out, "\n);")
            }
            Format::Monos => {
                let names = plain_names(ideal)?;
                write!(out, "vars {};\n[\n ", names.join(", "))?;
                write_generators(out, ideal, &names, "*", ",\n ", budget)?;
                writeln!(out, "\n];")
            }
            Format::NewMonos => {
                let names = plain_names(ideal)?;
                write!(out, "(monomial-ideal-with-order\n (lex-order {})\n ", names.join(" "))?;
                write_generators(out, ideal, &names, "*", "\n ", budget)?;
                writeln!(out, "\n)")
            }
        }
        .map_err(Error::from)
    }
}

/// Names of letters, digits and underscores, as Frobby needs them: `x_(1,2)` becomes `x_1_2`.
fn plain_names(ideal: &MonomialIdeal) -> Result<Vec<String>> {
    let mut seen = rustc_hash::FxHashSet::default();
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
