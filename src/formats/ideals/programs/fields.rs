//! Rings of coefficients, by the names that the programs give them and print for them.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::{delimited, preceded};
use rustc_hash::FxHashMap;

use crate::formats::ideals::coefficients::{Coefficients, finite_field};
use crate::formats::ideals::variables::word;
use crate::formats::text::syntax::{
    Parsed, blank, bracketed_or_bare_natural, expected, fatal, natural, skip_balanced, token,
};
use crate::resolution::Characteristic;

const A_FIELD: &str = "a field such as QQ or GF(7), or the integers";

/// The field whose characteristic is the number that `input` begins with, perhaps in brackets.
pub(super) fn prime_field(input: &str) -> Parsed<'_, Coefficients> {
    let (rest, number) = bracketed_or_bare_natural(input)?;
    Characteristic::new(number.into()).map_err(|error| fatal(blank(input), error))?;
    Ok((rest, Coefficients::Field(number.into())))
}

/// The field whose size is `9`, `3^2` or `3**2`.
pub(super) fn field_of_size(input: &str) -> Parsed<'_, Coefficients> {
    let (rest, size) = natural(input)?;
    let (rest, _) = opt(preceded(alt((token("`^`"), token("`**`"))), natural)).parse(rest)?;
    Ok((rest, finite_field(size).map_err(|error| fatal(blank(input), error))?))
}

/// A ring of coefficients as it is typed. `named` are those that have been given a name.
pub(super) fn field<'a>(
    input: &'a str,
    named: &FxHashMap<String, Coefficients>,
) -> Parsed<'a, Coefficients> {
    let (rest, name) = word(input)?;
    if let Some(&known) = named.get(name) {
        return Ok((rest, known));
    }
    let mut no_arguments = opt(token("`()`"));
    match name {
        "QQ" | "Q" | "RR" | "CC" | "Rationals" | "RationalField" | "RealField" | "ComplexField" => {
            Ok((no_arguments.parse(rest)?.0, Coefficients::RATIONALS))
        }
        "ZZ" | "Z" | "Integers" | "IntegerRing" => match token("`/`")(rest) {
            Ok((modulus, ())) => prime_field(modulus),
            Err(_) if token("`()`")(rest).is_err() && rest.starts_with('(') => prime_field(rest),
            Err(_) => Ok((no_arguments.parse(rest)?.0, Coefficients::Integers)),
        },
        "Zmod" | "IntegerModRing" => prime_field(rest),
        "GF" | "FiniteField" | "GaloisField" => {
            // A degree or the name of a generator may follow, which leave the characteristic.
            let end = |rest| match token("`,`")(rest) {
                Ok((more, ())) => token("`)`")(skip_balanced(more, &[')'])),
                Err(_) => token("`)`")(rest),
            };
            delimited(token("`(`"), field_of_size, end).parse(rest)
        }
        _ => expected(blank(input), A_FIELD),
    }
}

/// A ring of coefficients as Sage and Magma print it.
pub(super) fn printed_field(input: &str) -> Parsed<'_, Coefficients> {
    let generator = opt((token("`in `"), word));
    let finite = (alt((token("`Finite Field`"), token("`Finite field`"))), generator);
    let precision = (token("`Field with`"), natural, token("`bits of precision`"));
    let inexact = (alt((token("`Real`"), token("`Complex`"))), precision);
    alt((
        token("`Rational Field`").map(|()| Coefficients::RATIONALS),
        inexact.map(|_| Coefficients::RATIONALS),
        token("`Integer Ring`").map(|()| Coefficients::Integers),
        preceded((finite, token("`of size`")), field_of_size),
        preceded(token("`Ring of integers modulo`"), prime_field),
        |input| field(input, &FxHashMap::default()),
    ))
    .parse(input)
}
