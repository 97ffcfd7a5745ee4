//! Macaulay2's answers: polynomials, Hilbert series and Betti tables.
//!
//! Each is read as `toString` or `toExternalString` gives it. What was printed on the screen is
//! first brought back to one line, but for a Betti table, which is read by its rows.

use std::collections::BTreeMap;

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, not, opt};
use nom::multi::{many0, separated_list1};
use nom::sequence::{delimited, preceded, terminated};
use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use crate::formats::ideals::code::code;
use crate::formats::ideals::dialect::Dialect;
use crate::formats::ideals::macaulay2::cells::{cells, is_transcript};
use crate::formats::ideals::macaulay2::screen::Picture;
use crate::formats::ideals::variables::variable;
use crate::formats::text::syntax::{
    Parsed, blank, bracketed_or_bare_natural, digits, expected, integer, keyword, list, natural,
    parse_copy, refuse, token,
};
use crate::{Error, Polynomial, Result, Term};

/// The most entries in a degree.
const MAX_RANK: usize = 1 << 12;

/// A term in `T`, or in `T_0, T_1, ...`. Its exponents end at the last variable that it names.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct RawTerm {
    coefficient: BigInt,
    exponents: Vec<i64>,
}

/// `(1 - T^degree)^power`.
#[derive(Debug, PartialEq)]
struct Factor {
    degree: Vec<i64>,
    power: u32,
}

/// A Hilbert series, or only its numerator.
#[derive(Debug, PartialEq)]
pub(super) struct Series {
    numerator: Vec<RawTerm>,
    denominator: Option<Vec<Factor>>,
}

impl Series {
    /// How many degree variables the text shows.
    pub fn rank(&self) -> usize {
        let above = self.numerator.iter().map(|term| term.exponents.len());
        let below = self.denominator.iter().flatten().map(|factor| factor.degree.len());
        above.chain(below).max().unwrap_or(0)
    }

    /// The numerator in the given variables, of which there are at least [`rank`](Self::rank).
    pub fn numerator(&self, variables: &[String]) -> Polynomial {
        let term = |RawTerm { coefficient, exponents }: &RawTerm| Term {
            coefficient: coefficient.clone(),
            exponents: padded(exponents, variables.len()),
        };
        Polynomial::sum(variables.to_vec(), self.numerator.iter().map(term))
    }

    /// The power of `1 - T^degree` for each degree in the denominator, if there is one.
    pub fn denominator(&self, rank: usize) -> Option<BTreeMap<Vec<i64>, i64>> {
        let mut powers = BTreeMap::new();
        for Factor { degree, power } in self.denominator.as_ref()? {
            if *power > 0 {
                *powers.entry(padded(degree, rank)).or_default() += i64::from(*power);
            }
        }
        Some(powers)
    }
}

fn padded(exponents: &[i64], rank: usize) -> Vec<i64> {
    exponents.iter().copied().chain(std::iter::repeat(0)).take(rank).collect()
}

/// Betti numbers by homological index and degree.
pub(super) type Tally = BTreeMap<(usize, i64), BigUint>;

/// 0 for `T`, and `i` for `T_i`.
fn degree_variable(name: &str) -> Option<usize> {
    let subscript = name.strip_prefix(['T', 't'])?;
    if subscript.is_empty() {
        return Some(0);
    }
    let index = subscript.strip_prefix('_')?.parse().ok()?;
    (index < MAX_RANK).then_some(index)
}

fn monomial(mut input: &str) -> Parsed<'_, Vec<i64>> {
    let mut exponents: Vec<i64> = Vec::new();
    loop {
        let (rest, name) = variable(input)?;
        let Some(index) = degree_variable(&name) else {
            return expected(blank(input), "a degree variable, T or T_0, T_1, ...");
        };
        let exponent = alt((integer, delimited(token("`(`"), integer, token("`)`"))));
        let (rest, exponent) = opt(preceded(token("`^`"), exponent)).parse(rest)?;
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
    let scaled = |input| {
        let (rest, digits) = digits(input)?;
        let (rest, exponents) = opt(preceded(opt(token("`*`")), monomial)).parse(rest)?;
        let coefficient = digits.parse().unwrap_or_default();
        Ok((rest, RawTerm { coefficient, exponents: exponents.unwrap_or_default() }))
    };
    let monic = monomial.map(|exponents| RawTerm { coefficient: BigInt::one(), exponents });
    alt((scaled, monic)).parse(input)
}

fn polynomial(input: &str) -> Parsed<'_, Vec<RawTerm>> {
    let sign = |input| alt((token("`+`").map(|()| 1), token("`-`").map(|()| -1))).parse(input);
    let (rest, first_sign) = opt(sign).parse(input)?;
    let (rest, mut first) = term(rest)?;
    let (rest, others) = many0((sign, term)).parse(rest)?;
    first.coefficient *= first_sign.unwrap_or(1);
    let mut terms = vec![first];
    for (sign, mut term) in others {
        term.coefficient *= sign;
        terms.push(term);
    }
    Ok((rest, terms))
}

/// The degree in `1 - T^degree`.
fn binomial(input: &str) -> Parsed<'_, Vec<i64>> {
    let (rest, mut terms) = polynomial(input)?;
    terms.sort();
    if let [power, constant] = &terms[..]
        && power.coefficient == -BigInt::one()
        && constant.coefficient.is_one()
        && constant.exponents.is_empty()
    {
        return Ok((rest, power.exponents.clone()));
    }
    expected(blank(input), "a factor of the form 1 - T")
}

fn factor(input: &str) -> Parsed<'_, Factor> {
    let (rest, degree) = delimited(token("`(`"), binomial, token("`)`")).parse(input)?;
    let (rest, power) = opt(preceded(token("`^`"), bracketed_or_bare_natural)).parse(rest)?;
    Ok((rest, Factor { degree, power: power.unwrap_or(1) }))
}

fn denominator(input: &str) -> Parsed<'_, Vec<Factor>> {
    let product = |input| separated_list1(opt(token("`*`")), factor).parse(input);
    let plain = |input| {
        let single = binomial.map(|degree| vec![Factor { degree, power: 1 }]);
        let one = token("`1`").map(|()| Vec::new());
        alt((product, single, one)).parse(input)
    };
    alt((product, delimited(token("`(`"), plain, token("`)`")), plain)).parse(input)
}

/// `new Class from`, as `toExternalString` writes it.
fn new<'a>(class: &'static str) -> impl Fn(&'a str) -> Parsed<'a, ()> {
    move |input| (keyword("`new`"), keyword(class), keyword("`from`")).map(drop).parse(input)
}

/// `new Power from {1-T,2}`.
fn external_factor(input: &str) -> Parsed<'_, Factor> {
    let (rest, _) = (new("`Power`"), token("`{`")).parse(input)?;
    let (rest, degree) = terminated(binomial, token("`,`")).parse(rest)?;
    let (rest, power) = terminated(natural, token("`}`")).parse(rest)?;
    Ok((rest, Factor { degree, power }))
}

/// `new Divide from {1-T^2,new Product from {...}}`.
fn external_series(input: &str) -> Parsed<'_, Series> {
    let (rest, _) = (new("`Divide`"), token("`{`")).parse(input)?;
    let (rest, numerator) = terminated(polynomial, token("`,`")).parse(rest)?;
    let factors = list("`{`", external_factor, "`}`");
    let (rest, factors) = delimited(new("`Product`"), factors, token("`}`")).parse(rest)?;
    Ok((rest, Series { numerator, denominator: Some(factors) }))
}

fn fraction(input: &str) -> Parsed<'_, Series> {
    let bracketed = delimited(token("`(`"), polynomial, token("`)`"));
    let (rest, numerator) = alt((bracketed, polynomial)).parse(input)?;
    let (rest, denominator) = opt(preceded(token("`/`"), cut(denominator))).parse(rest)?;
    Ok((rest, Series { numerator, denominator }))
}

/// A series or a polynomial, as `toString` or `toExternalString` gives it.
pub(super) fn parse_series(text: &str) -> Result<Series> {
    let code = code(text, Dialect::Macaulay2)?;
    parse_copy(text, &code, |input| alt((external_series, fraction)).parse(input))
}

/// One number of a Betti table.
struct TallyEntry<'a> {
    index: usize,
    degree: i64,
    /// In digits.
    rank: &'a str,
}

/// A Betti table, as `toString` gives it or as it is printed.
pub(super) fn parse_tally(text: &str) -> Result<Tally> {
    let code = code(text, Dialect::Macaulay2)?;
    let entries = match code.split_once("total:") {
        Some((_, table)) => {
            let end_of_totals = table.find('\n').unwrap_or(table.len());
            parse_copy(text, &code, |_| rows(&table[end_of_totals..]))?
        }
        None => parse_copy(text, &code, |input| {
            preceded(new("`BettiTally`"), list("`{`", tally_entry, "`}`")).parse(input)
        })?,
    };
    let mut tally = Tally::new();
    for TallyEntry { index, degree, rank } in entries {
        *tally.entry((index, degree)).or_default() += rank.parse::<BigUint>().unwrap_or_default();
    }
    tally.retain(|_, rank| !rank.is_zero());
    Ok(tally)
}

/// `(1,{2},2) => 5`.
fn tally_entry(input: &str) -> Parsed<'_, TallyEntry<'_>> {
    let (rest, index) = delimited(token("`(`"), natural, token("`,`")).parse(input)?;
    let (rest, _multidegree) = list("`{`", integer, "`}`")(rest)?;
    let (rest, degree) = delimited(token("`,`"), integer, token("`)`")).parse(rest)?;
    let (rest, rank) = preceded(token("`=>`"), digits).parse(rest)?;
    Ok((rest, TallyEntry { index: index as usize, degree, rank }))
}

/// The rows of a printed table, such as `1: . 5 6 2`. A label is the degree less the index.
fn rows(input: &str) -> Parsed<'_, Vec<TallyEntry<'_>>> {
    let label = |input| terminated(integer, token("`:`")).parse(input);
    let rank = |input| preceded(not(label), alt((digits, token("`.`").map(|()| "0")))).parse(input);
    let (rest, rows) = many0((label, many0(rank))).parse(input)?;
    let mut entries = Vec::new();
    for (label, ranks) in rows {
        for (index, rank) in ranks.into_iter().enumerate() {
            entries.push(TallyEntry { index, degree: label.saturating_add(index as i64), rank });
        }
    }
    Ok((rest, entries))
}

/// A value that Macaulay2 printed.
struct Output {
    line: usize,
    picture: Picture,
    /// Whether it is taken for a series even if it shows no `1 - T`.
    is_series: bool,
}

fn outputs(text: &str) -> Vec<Output> {
    if !is_transcript(text) {
        let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
        return vec![Output { line: 1, picture: Picture::new(&lines, None, 0), is_series: true }];
    }
    let mut outputs = Vec::new();
    for cell in cells(text) {
        let Some(picture) = cell.value else { continue };
        let class = cell.class.unwrap_or_default();
        let is_series = class.starts_with("ZZ[T") || class.ends_with("Divide");
        outputs.push(Output { line: cell.line, picture, is_series });
    }
    outputs
}

/// The last Hilbert series and the last Betti table in saved output. At least one is there.
pub(super) fn parse_saved(text: &str) -> Result<(Option<Series>, Option<Tally>)> {
    // The bar of a printed fraction would be read as a comment.
    if !is_transcript(text)
        && !text.contains("---")
        && let Ok(series) = parse_series(text)
    {
        return Ok((Some(series), None));
    }
    let mut series = None;
    let mut tally = None;
    let mut failure = Error::input("there is no Hilbert series and no Betti table here");
    for Output { line, picture, is_series } in outputs(text) {
        let table = picture.text();
        let linear = picture.linear();
        let at_line = |error: Error| error.within(format_args!("the output at line {line}"));
        if table.contains("total:") {
            tally = Some(parse_tally(&table).map_err(at_line)?);
        } else if linear.starts_with("new BettiTally") {
            tally = Some(parse_tally(&linear).map_err(at_line)?);
        } else if is_series || linear.contains("1 - T") || linear.contains("1-T") {
            match parse_series(&linear) {
                Ok(found) => series = Some(found),
                Err(error) => failure = at_line(error),
            }
        }
    }
    if series.is_none() && tally.is_none() {
        return Err(failure);
    }
    Ok((series, tally))
}
