//! Structure formulas, such as `min(a + b, 2*c)`.
//!
//! From the loosest to the tightest, the operators are `|`, `&`, `>=` and `>`, `+`, and `*`.
//! The parser descends through them in that order. Each of its methods adds gates to the formula,
//! and returns the index of the last. An operator that could make the value fall is refused.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{take_till, take_while1};
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::{opt, recognize};
use nom::sequence::delimited;
use num_rational::BigRational;

use super::names::Names;
use crate::base::rational::parse_rational;
use crate::formats::text::syntax::{
    MAX_NESTING, Parsed, expected, fatal, natural, parse_all, refuse, unquoted,
};
use crate::system::formula::{Formula, Operator};
use crate::{Budget, Error, Result};

/// Stack frames for one level of brackets.
const FRAMES_PER_LEVEL: usize = 16;
/// How the operators begin that are refused after an operand.
const NOT_INCREASING: [char; 7] = ['-', '<', '=', '!', '~', '/', '^'];

pub(crate) fn parse(text: &str, names: &Names, budget: &Budget) -> Result<Formula> {
    let mut parser = FormulaParser { formula: Formula::default(), names, depth: 0 };
    let complete = |input| {
        let (rest, root) = parser.expression(input)?;
        refuse_not_increasing(rest)?;
        let is_remark = |line: &str| line.trim().is_empty() || line.trim_start().starts_with("# ");
        Ok((if rest.lines().all(is_remark) { "" } else { rest }, root))
    };
    budget.with_stack(MAX_NESTING * FRAMES_PER_LEVEL, || parse_all(text, complete))?;
    Ok(parser.formula)
}

fn refuse_not_increasing(input: &str) -> Parsed<'_, ()> {
    let start = input.trim_start();
    match start.chars().next() {
        Some(operator) if NOT_INCREASING.contains(&operator) => {
            refuse(start, not_increasing(operator))
        }
        _ => Ok((input, ())),
    }
}

fn not_increasing(operator: char) -> String {
    if operator == '/' {
        return "`/` is not allowed; to divide by a constant, multiply, as in 0.5*a".to_owned();
    }
    format!(
        "`{operator}` is not allowed, as a formula must not fall when a component improves; \
         there are +, *, min, max, &, |, >=, > and atleast"
    )
}

struct FormulaParser<'n> {
    formula: Formula,
    names: &'n Names<'n>,
    depth: usize,
}

fn number(input: &str) -> Parsed<'_, BigRational> {
    let decimal = |input| {
        recognize((
            take_while1(|next: char| next.is_ascii_digit() || next == '.'),
            opt((one_of("eE"), opt(one_of("+-")), digit1)),
        ))
        .parse(input)
    };
    let start = input.trim_start();
    let parsed: Parsed<&str> = recognize((decimal, opt((char('/'), decimal)))).parse(start);
    let (rest, text) = parsed.or_else(|_| expected(start, "a number"))?;
    parse_rational(text).map(|number| (rest, number)).map_err(|error| fatal(start, error))
}

/// One character. Unlike in ideals, `--` begins no comment here.
fn mark<'a>(input: &'a str, quoted: &'static str) -> Parsed<'a, ()> {
    let start = input.trim_start();
    match start.strip_prefix(unquoted(quoted)) {
        Some(rest) => Ok((rest, ())),
        None => expected(start, quoted),
    }
}

fn closing_bracket(input: &str) -> Parsed<'_, ()> {
    refuse_not_increasing(input)?;
    mark(input, "`)`")
}

/// A name in any quotes, or a run of letters, digits, `_` and `.`, which may also be a number.
fn word(input: &str) -> Parsed<'_, &str> {
    let quoted =
        |quote: char| delimited(char(quote), take_till(move |next| next == quote), char(quote));
    let bare = take_while1(|next: char| next.is_alphanumeric() || "_.".contains(next));
    alt((quoted('"'), quoted('\''), quoted('`'), bare)).parse(input)
}

impl FormulaParser<'_> {
    /// Operands joined by `symbol`. With more than one, `operator` of their number combines them.
    fn joined<'a>(
        &mut self,
        input: &'a str,
        symbol: &'static str,
        operand: fn(&mut Self, &'a str) -> Parsed<'a, usize>,
        operator: fn(usize) -> Operator,
    ) -> Parsed<'a, usize> {
        let (rest, mut operands) = self.separated(input, symbol, operand)?;
        if operands.len() == 1 {
            return Ok((rest, operands.remove(0)));
        }
        Ok((rest, self.formula.push(operator(operands.len()), operands)))
    }

    fn separated<'a>(
        &mut self,
        mut input: &'a str,
        symbol: &'static str,
        operand: fn(&mut Self, &'a str) -> Parsed<'a, usize>,
    ) -> Parsed<'a, Vec<usize>> {
        let mut operands = Vec::new();
        loop {
            let (rest, gate) = operand(self, input)?;
            operands.push(gate);
            let Ok((rest, ())) = mark(rest, symbol) else { return Ok((rest, operands)) };
            input = rest;
            // `&&` and `||` mean the same as `&` and `|`.
            if matches!(symbol, "`&`" | "`|`") {
                input = rest.strip_prefix(unquoted(symbol)).unwrap_or(rest);
            }
        }
    }

    fn expression<'a>(&mut self, input: &'a str) -> Parsed<'a, usize> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            let error = Error::too_large(format!("brackets nest more than {MAX_NESTING} deep"));
            return Err(fatal(input, error));
        }
        let parsed = self.joined(input, "`|`", Self::conjunction, |_| Operator::Ranked(1));
        self.depth -= 1;
        parsed
    }

    fn conjunction<'a>(&mut self, input: &'a str) -> Parsed<'a, usize> {
        self.joined(input, "`&`", Self::comparison, Operator::Ranked)
    }

    fn comparison<'a>(&mut self, input: &'a str) -> Parsed<'a, usize> {
        let (rest, sum) = self.joined(input, "`+`", Self::product, |_| Operator::Sum)?;
        let Ok((after, ())) = mark(rest, "`>`") else { return Ok((rest, sum)) };
        let is_strict = !after.starts_with('=');
        let (rest, bound) = number(after.strip_prefix('=').unwrap_or(after))?;
        Ok((rest, self.formula.push_threshold(sum, bound, is_strict)))
    }

    fn product<'a>(&mut self, input: &'a str) -> Parsed<'a, usize> {
        self.joined(input, "`*`", Self::atom, |_| Operator::Product)
    }

    fn atom<'a>(&mut self, input: &'a str) -> Parsed<'a, usize> {
        let start = input.trim_start();
        if let Some(inside) = start.strip_prefix('(') {
            let (rest, gate) = self.expression(inside)?;
            let (rest, ()) = closing_bracket(rest)?;
            return Ok((rest, gate));
        }
        if let Some(operator @ ('-' | '!' | '~')) = start.chars().next() {
            return refuse(start, not_increasing(operator));
        }
        let Ok((rest, name)) = word(start) else {
            return expected(start, "a component, a number or `(`");
        };
        if start.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
            if self.names.get(name).is_none() {
                let (rest, value) = number(start)?;
                return Ok((rest, self.formula.push(Operator::Constant(value), Vec::new())));
            }
            if name.parse::<f64>().is_ok() {
                let message = format!(
                    "`{name}` is both a number and a component; write '{name}' for the \
                     component, or {name}.0 for the number"
                );
                return refuse(start, message);
            }
        }
        if let Ok((arguments, ())) = mark(rest, "`(`") {
            return self.call(name, arguments);
        }
        let component = self.names.find(name).map_err(|error| fatal(start, error))?;
        Ok((rest, self.formula.push(Operator::Value(component as u32), Vec::new())))
    }

    /// The arguments of a function, after its opening bracket.
    fn call<'a>(&mut self, function: &'a str, mut input: &'a str) -> Parsed<'a, usize> {
        // Which of the values is taken, from the greatest down. For `min` it is the last.
        let rank = match &*function.to_ascii_lowercase() {
            "max" => Some(1),
            "min" => None,
            "atleast" => {
                let (rest, rank) = natural(input)?;
                input = mark(rest, "`,`")?.0;
                Some(rank as usize)
            }
            _ => {
                let message =
                    format!("there is no function `{function}`; there are min, max and atleast");
                return refuse(function, message);
            }
        };
        let (rest, operands) = self.separated(input, "`,`", Self::expression)?;
        let (rest, ()) = closing_bracket(rest)?;
        let rank = rank.unwrap_or(operands.len());
        Ok((rest, self.formula.push(Operator::Ranked(rank), operands)))
    }
}
