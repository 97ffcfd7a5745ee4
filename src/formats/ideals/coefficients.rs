//! Rings of coefficients, by the names that the programs give them.
//!
//! Of a field, only the characteristic matters to a monomial ideal. It also decides whether a term
//! with a number in it is a generator.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::{delimited, preceded};
use rustc_hash::FxHashMap;

use super::dialect::Dialect;
use super::variables::variable;
use crate::Error;
use crate::formats::text::syntax::{
    Parsed, blank, digits, expected, fatal, name, natural, refuse, skip_balanced, token,
};
use crate::resolution::Characteristic;

const A_FIELD: &str = "a field such as QQ or GF(7), or the integers";
/// The only such names in Macaulay2, where `Q` and `Z` may be variables.
const IN_MACAULAY2: [&str; 5] = ["QQ", "RR", "CC", "ZZ", "GF"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Coefficients {
    Integers,
    /// With its characteristic.
    Field(u64),
}

impl Coefficients {
    pub const RATIONALS: Self = Self::Field(0);

    pub fn characteristic(self) -> u64 {
        match self {
            Self::Integers => 0,
            Self::Field(characteristic) => characteristic,
        }
    }

    /// What is assumed in working over these coefficients.
    pub fn note(self) -> Option<String> {
        let note = "the coefficients are the integers, but a field of characteristic 0 is \
            assumed; over ZZ the dimension is 1 higher, and the Betti numbers may differ";
        (self == Self::Integers).then(|| note.to_owned())
    }
}

/// Reads the rings of coefficients of a dialect, and those that a script has named.
pub(crate) struct Fields {
    dialect: Dialect,
    pub named: FxHashMap<String, Coefficients>,
}

impl Fields {
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, named: FxHashMap::default() }
    }

    /// `QQ`, `RR_100`, `ZZ`, `ZZ/101`, `GF(3, 2)`, `Rationals()` and the like, perhaps in brackets.
    pub fn read<'a>(&self, input: &'a str) -> Parsed<'a, Coefficients> {
        let bare = |input| self.bare(input);
        alt((bare, delimited(token("`(`"), bare, token("`)`")))).parse(input)
    }

    fn bare<'a>(&self, input: &'a str) -> Parsed<'a, Coefficients> {
        let start = blank(input);
        if let Ok((rest, name)) = variable(start)
            && let Some(&known) = self.named.get(&*name)
        {
            return Ok((rest, known));
        }
        let (rest, name) = name(start).or_else(|_| expected(start, A_FIELD))?;
        let mut no_arguments = opt(token("`()`"));
        match name {
            _ if self.dialect == Dialect::Macaulay2 && !IN_MACAULAY2.contains(&name) => {
                expected(start, A_FIELD)
            }
            "QQ" | "Q" | "RR" | "CC" | "Rationals" | "RationalField" | "RealField"
            | "ComplexField" => {
                let (rest, _precision) = opt(preceded(token("`_`"), natural)).parse(rest)?;
                Ok((no_arguments.parse(rest)?.0, Coefficients::RATIONALS))
            }
            "ZZ" | "Z" | "Integers" | "IntegerRing" => match token("`/`")(rest) {
                Ok((modulus, ())) => self.residues(modulus),
                Err(_) if (token("`(`"), digits).parse(rest).is_ok() => self.residues(rest),
                Err(_) => Ok((no_arguments.parse(rest)?.0, Coefficients::Integers)),
            },
            "Zmod" | "IntegerModRing" => self.residues(rest),
            "GF" | "FiniteField" | "GaloisField" => self.galois_field(rest),
            _ => expected(start, A_FIELD),
        }
    }

    /// `7` or `(7)`.
    fn residues<'a>(&self, input: &'a str) -> Parsed<'a, Coefficients> {
        let bracketed = delimited(token("`(`"), prime_field, token("`)`"));
        self.or_computed(input, alt((prime_field, bracketed)).parse(input))
    }

    /// `9`, `(3^2)`, or `(3, 2)` with any options, which leave the characteristic as it is.
    fn galois_field<'a>(&self, input: &'a str) -> Parsed<'a, Coefficients> {
        let end = |rest| match token("`,`")(rest) {
            Ok((options, ())) => token("`)`")(skip_balanced(options, &[')'])),
            Err(_) => token("`)`")(rest),
        };
        let bracketed = delimited(token("`(`"), field_of_size, end);
        self.or_computed(input, alt((field_of_size, bracketed)).parse(input))
    }

    fn or_computed<'a, T>(&self, input: &'a str, parsed: Parsed<'a, T>) -> Parsed<'a, T> {
        match parsed {
            Err(nom::Err::Error(_)) => refuse(blank(input), self.dialect.computed()),
            parsed => parsed,
        }
    }
}

/// The integers modulo the number that `input` begins with.
pub(crate) fn prime_field(input: &str) -> Parsed<'_, Coefficients> {
    let (rest, digits) = digits(input)?;
    let too_large = |_| fatal(digits, Error::too_large("this number passes 64 bits"));
    let modulus = digits.parse().map_err(too_large)?;
    if modulus == 0 || Characteristic::new(modulus).is_err() {
        return refuse(digits, format!("ZZ/{modulus} is not a field, as {modulus} is not a prime"));
    }
    Ok((rest, Coefficients::Field(modulus)))
}

/// The field whose size is `9`, `3^2` or `3**2`.
pub(crate) fn field_of_size(input: &str) -> Parsed<'_, Coefficients> {
    let (rest, size) = natural(input)?;
    let (rest, _) = opt(preceded(alt((token("`^`"), token("`**`"))), natural)).parse(rest)?;
    let prime = (2..=size.isqrt()).find(|factor| size.is_multiple_of(*factor)).unwrap_or(size);
    if size < 2 || prime.pow(size.ilog(prime)) != size {
        return refuse(blank(input), format!("no field has {size} elements"));
    }
    Ok((rest, Coefficients::Field(prime.into())))
}

/// Reads a number, and tells whether it is a unit. If not it is 0, since any other is refused.
pub(crate) fn is_nonzero(input: &str, coefficients: Coefficients) -> Parsed<'_, bool> {
    let (rest, digits) = digits(input)?;
    let significant = digits.trim_start_matches('0');
    if significant.is_empty() {
        return Ok((rest, false));
    }
    match coefficients {
        Coefficients::Integers if significant != "1" => refuse(
            digits,
            "over ZZ, a term with this coefficient does not generate a monomial ideal",
        ),
        Coefficients::Integers | Coefficients::RATIONALS => Ok((rest, true)),
        Coefficients::Field(prime) => {
            let mut residue = 0;
            for digit in digits.bytes() {
                residue = (10 * residue + u128::from(digit - b'0')) % u128::from(prime);
            }
            Ok((rest, residue != 0))
        }
    }
}
