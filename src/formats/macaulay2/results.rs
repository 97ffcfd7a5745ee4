//! Macaulay2's answers: polynomials, Hilbert series and Betti tables.

use std::collections::BTreeMap;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::{many0, separated_list1};
use nom::sequence::{delimited, preceded, separated_pair};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::screen::Picture;
use super::transcript::{cells, is_transcript};
use crate::formats::syntax::{
    Parsed, blank, digits, expected, integer, keyword, list, natural, parse_all, refuse, token,
};
use crate::formats::variables::variable;
use crate::{Error, Polynomial, Result, Term};

/// The most entries in a degree.
const MAX_RANK: usize = 1 << 12;

/// A term in `T`, or in `T_0, T_1, ...`. Its exponents end at the last variable that it names.
type RawTerm = (BigInt, Vec<i64>);

/// A Hilbert series, or only its numerator.
#[derive(Debug, PartialEq)]
pub(crate) struct Series {
    numerator: Vec<RawTerm>,
    /// The factors `(1 - T^degree)^power`.
    denominator: Option<Vec<(Vec<i64>, u32)>>,
}

impl Series {
    /// How many degree variables the text shows.
    pub fn rank(&self) -> usize {
        let degrees = self.denominator.iter().flatten().map(|(degree, _)| degree);
        self.numerator
            .iter()
            .map(|(_, exponents)| exponents)
            .chain(degrees)
            .map(Vec::len)
            .max()
            .unwrap_or(0)
    }

    /// The numerator in the given variables, of which there are at least [`rank`](Self::rank).
    pub fn numerator(&self, variables: &[String]) -> Polynomial {
        let term = |(coefficient, exponents): &RawTerm| Term {
            coefficient: coefficient.clone(),
            exponents: padded(exponents, variables.len()),
        };
        Polynomial::sum(variables.to_vec(), self.numerator.iter().map(term))
    }

    /// The power of `1 - T^degree` for each degree in the denominator, if there is one.
    pub fn denominator(&self, rank: usize) -> Option<BTreeMap<Vec<i64>, i64>> {
        let mut powers = BTreeMap::new();
        for (degree, power) in self.denominator.as_ref()?.iter().filter(|(_, power)| *power > 0) {
            *powers.entry(padded(degree, rank)).or_default() += i64::from(*power);
        }
        Some(powers)
    }
}

fn padded(exponents: &[i64], rank: usize) -> Vec<i64> {
    exponents.iter().copied().chain(std::iter::repeat(0)).take(rank).collect()
}

/// Betti numbers by homological index and degree.
pub(crate) type Tally = BTreeMap<(usize, i64), BigUint>;

fn monomial(mut input: &str) -> Parsed<'_, Vec<i64>> {
    let mut exponents: Vec<i64> = Vec::new();
    loop {
        let (rest, name) = variable(input)?;
        let index = name
            .split_once('_')
            .map_or(Some(0), |(_, index)| index.parse().ok())
            .filter(|&index| index < MAX_RANK);
        let Some(index) = index.filter(|_| {
            name.starts_with(['T', 't']) && name[1..].chars().next().is_none_or(|next| next == '_')
        }) else {
            return expected(blank(input), "a degree variable, T or T_0, T_1, ...");
        };
        let (rest, exponent) = opt(preceded(
            token("`^`"),
            alt((integer, delimited(token("`(`"), integer, token("`)`")))),
        ))
        .parse(rest)?;
        exponents.resize(exponents.len().max(index + 1), 0);
        let Some(sum) = exponents[index].checked_add(exponent.unwrap_or(1)) else {
            return refuse(input, "this exponent passes 63 bits");
        };
        exponents[index] = sum;
        match token("`*`")(rest) {
            Ok((next, ())) => input = next,
            Err(_) => return Ok((rest, exponents)),
        }
    }
}

fn term(input: &str) -> Parsed<'_, RawTerm> {
    let number = digits.map(|digits: &str| digits.parse().unwrap_or_default());
    let scaled = (number, opt(preceded(opt(token("`*`")), monomial)))
        .map(|(number, exponents)| (number, exponents.unwrap_or_default()));
    alt((scaled, monomial.map(|exponents| (BigInt::one(), exponents)))).parse(input)
}

fn polynomial(input: &str) -> Parsed<'_, Vec<RawTerm>> {
    let sign = |input| alt((token("`+`").map(|()| 1), token("`-`").map(|()| -1))).parse(input);
    let (rest, ((first_sign, first), others)) =
        ((opt(sign), term), many0((sign, term))).parse(input)?;
    let terms = [(first_sign.unwrap_or(1), first)].into_iter().chain(others);
    Ok((
        rest,
        terms.map(|(sign, (coefficient, exponents))| (coefficient * sign, exponents)).collect(),
    ))
}

/// The degree in `1 - T^degree`.
fn binomial(input: &str) -> Parsed<'_, Vec<i64>> {
    let (rest, mut terms) = polynomial(input)?;
    terms.sort();
    match &terms[..] {
        [(minus, degree), (one, constant)]
            if one.is_one() && (minus + one).is_zero() && constant.is_empty() =>
        {
            Ok((rest, degree.clone()))
        }
        _ => expected(blank(input), "a factor of the form 1 - T"),
    }
}

fn denominator(input: &str) -> Parsed<'_, Vec<(Vec<i64>, u32)>> {
    let power = |input| {
        preceded(token("`^`"), alt((natural, delimited(token("`(`"), natural, token("`)`")))))
            .parse(input)
    };
    let factor = |input| {
        (
            delimited(token("`(`"), binomial, token("`)`")),
            opt(power).map(|power| power.unwrap_or(1)),
        )
            .parse(input)
    };
    let product = |input| separated_list1(opt(token("`*`")), factor).parse(input);
    let plain = |input| {
        alt((product, binomial.map(|degree| vec![(degree, 1)]), token("`1`").map(|()| Vec::new())))
            .parse(input)
    };
    alt((product, delimited(token("`(`"), plain, token("`)`")), plain)).parse(input)
}

/// `new Class from`, as `toExternalString` writes it.
fn new<'a>(class: &'static str) -> impl Fn(&'a str) -> Parsed<'a, ()> {
    move |input| (keyword("`new`"), keyword(class), keyword("`from`")).map(drop).parse(input)
}

fn series(input: &str) -> Parsed<'_, Series> {
    let braced_power = |input| {
        preceded(
            new("`Power`"),
            delimited(token("`{`"), separated_pair(binomial, token("`,`"), natural), token("`}`")),
        )
        .parse(input)
    };
    let product = preceded(new("`Product`"), list("`{`", braced_power, "`}`"));
    let external = preceded(
        new("`Divide`"),
        delimited(
            token("`{`"),
            separated_pair(polynomial, token("`,`"), product.map(Some)),
            token("`}`"),
        ),
    );
    let fraction = (
        alt((delimited(token("`(`"), polynomial, token("`)`")), polynomial)),
        opt(preceded(token("`/`"), nom::combinator::cut(denominator))),
    );
    alt((external, fraction))
        .map(|(numerator, denominator)| Series { numerator, denominator })
        .parse(input)
}

/// A series or a polynomial, as `toString` or `toExternalString` gives it.
pub(crate) fn parse_series(text: &str) -> Result<Series> {
    parse_all(text, series)
}

/// A Betti table, as `toString` gives it or as it is printed.
pub(crate) fn parse_tally(text: &str) -> Result<Tally> {
    let key = |input| {
        (
            token("`(`"),
            natural,
            token("`,`"),
            list("`{`", integer, "`}`"),
            token("`,`"),
            integer,
            token("`)`"),
        )
            .parse(input)
    };
    let entry = |input| {
        separated_pair(key, token("`=>`"), digits)
            .map(|(key, rank)| ((key.1 as usize, key.5), rank))
            .parse(input)
    };
    let entries = match text.split_once("total:") {
        Some((_, table)) => {
            parse_all(text, |_| rows(&table[table.find('\n').unwrap_or(table.len())..]))?
        }
        None => parse_all(text, |input| {
            preceded(new("`BettiTally`"), list("`{`", entry, "`}`")).parse(input)
        })?,
    };
    let mut tally = Tally::new();
    for (place, rank) in entries {
        *tally.entry(place).or_default() += rank.parse::<BigUint>().unwrap_or_default();
    }
    tally.retain(|_, rank| !rank.is_zero());
    Ok(tally)
}

fn rows(input: &str) -> Parsed<'_, Vec<((usize, i64), &str)>> {
    let label = |input| (integer, token("`:`")).map(|(row, ())| row).parse(input);
    let rank = |input| {
        preceded(nom::combinator::not(label), alt((digits, token("`.`").map(|()| "0"))))
            .parse(input)
    };
    let (rest, rows) = many0((label, many0(rank))).parse(input)?;
    let cells = |(row, ranks): (i64, Vec<_>)| {
        ranks
            .into_iter()
            .enumerate()
            .map(move |(index, rank)| ((index, row.saturating_add(index as i64)), rank))
    };
    Ok((rest, rows.into_iter().flat_map(cells).collect()))
}

/// The last Hilbert series and the last Betti table in saved output. At least one is there.
pub(crate) fn parse_saved(text: &str) -> Result<(Option<Series>, Option<Tally>)> {
    let pictures = if is_transcript(text) {
        cells(text)
            .into_iter()
            .filter_map(|cell| {
                Some((
                    cell.line,
                    cell.value?,
                    cell.class.is_some_and(|class| {
                        class.starts_with("ZZ[T") || class.ends_with("Divide")
                    }),
                ))
            })
            .collect()
    } else if let Some(series) = parse_series(text).ok().filter(|_| !text.contains("---")) {
        return Ok((Some(series), None));
    } else {
        let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
        vec![(1, Picture::new(&lines, None, 0), true)]
    };
    let (mut series, mut tally, mut failure) = (None, None, None);
    for (line, picture, is_numerator) in pictures {
        let (table, linear) = (picture.text(), picture.linear());
        let at_line = |error: Error| error.within(format_args!("the output at line {line}"));
        if table.contains("total:") || linear.starts_with("new BettiTally") {
            tally = Some(
                parse_tally(if table.contains("total:") { &table } else { &linear })
                    .map_err(at_line)?,
            );
        } else if is_numerator || linear.contains("1 - T") || linear.contains("1-T") {
            parse_series(&linear)
                .map(|found| series = Some(found))
                .unwrap_or_else(|error| failure = Some(at_line(error)));
        }
    }
    match (series, tally) {
        (None, None) => Err(failure
            .unwrap_or_else(|| Error::input("there is no Hilbert series and no Betti table here"))),
        found => Ok(found),
    }
}
