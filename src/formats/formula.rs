//! Structure formulas, such as `min(a + b, 2*c)`.
//!
//! From the loosest to the tightest, the operators are `|`, `&`, `>=` and `>`, `+`, and `*`.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{take_till, take_while1};
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::{opt, recognize};
use nom::sequence::delimited;
use num_rational::BigRational;

use super::names::Names;
use super::syntax::{MAX_NESTING, Parsed, expected, fatal, natural, parse_all, refuse};
use crate::base::rational::parse_rational;
use crate::system::formula::{Formula, Operator};
use crate::{Budget, Error, Result};

/// Stack frames for one level of brackets.
const FRAMES_PER_LEVEL: usize = 16;

pub(super) fn parse(text: &str, names: &Names, budget: &Budget) -> Result<Formula> {
    let mut parser = FormulaParser { formula: Formula::default(), names, depth: 0 };
    let complete = |input| {
        let (rest, root) = parser.expression(input)?;
        if let Some(operator) =
            rest.trim_start().chars().next().filter(|&next| "-<=!~/^".contains(next))
        {
            return refuse(rest.trim_start(), not_increasing(operator));
        }
        Ok((rest, root))
    };
    budget.with_stack(MAX_NESTING * FRAMES_PER_LEVEL, || parse_all(text, complete))?;
    Ok(parser.formula)
}

fn not_increasing(operator: char) -> String {
    if operator == '/' {
        return "`/` is not allowed; to divide by a constant, multiply, as in 0.5*a".to_owned();
    }
    format!(
        "`{operator}` is not allowed, as a formula must not fall when a component improves; there are +, *, min, max, &, |, >=, > and atleast"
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
    match (start.strip_prefix(&quoted[1..2]), start.chars().next()) {
        (Some(rest), _) => Ok((rest, ())),
        (None, Some(operator)) if quoted == "`)`" && "-<=!~/^".contains(operator) => {
            refuse(start, not_increasing(operator))
        }
        (None, _) => expected(start, quoted),
    }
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
        Ok((
            rest,
            if operands.len() == 1 {
                operands.remove(0)
            } else {
                self.formula.push(operator(operands.len()), operands)
            },
        ))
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
            input = if matches!(symbol, "`&`" | "`|`") {
                rest.strip_prefix(&symbol[1..2]).unwrap_or(rest)
            } else {
                rest
            };
        }
    }

    fn expression<'a>(&mut self, input: &'a str) -> Parsed<'a, usize> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(fatal(
                input,
                Error::too_large(format!("brackets nest more than {MAX_NESTING} deep")),
            ));
        }
        let parsed = self.joined(
            input,
            "`|`",
            |parser, input| parser.joined(input, "`&`", Self::comparison, Operator::Ranked),
            |_| Operator::Ranked(1),
        );
        self.depth -= 1;
        parsed
    }

    fn comparison<'a>(&mut self, input: &'a str) -> Parsed<'a, usize> {
        let (rest, sum) = self.joined(
            input,
            "`+`",
            |parser, input| parser.joined(input, "`*`", Self::atom, |_| Operator::Product),
            |_| Operator::Sum,
        )?;
        let Ok((after, ())) = mark(rest, "`>`") else { return Ok((rest, sum)) };
        let (rest, bound) = number(after.strip_prefix('=').unwrap_or(after))?;
        Ok((rest, self.formula.push_threshold(sum, bound, !after.starts_with('='))))
    }

    fn atom<'a>(&mut self, input: &'a str) -> Parsed<'a, usize> {
        let start = input.trim_start();
        let quoted =
            |quote: char| delimited(char(quote), take_till(move |next| next == quote), char(quote));
        let name: Parsed<&str> = alt((
            quoted('"'),
            quoted('\''),
            quoted('`'),
            take_while1(|next: char| next.is_alphanumeric() || "_.".contains(next)),
        ))
        .parse(start);
        match (start.chars().next(), name) {
            (Some('('), _) => self
                .expression(&start[1..])
                .and_then(|(rest, gate)| Ok((mark(rest, "`)`")?.0, gate))),
            (Some(operator @ ('-' | '!' | '~')), _) => refuse(start, not_increasing(operator)),
            (Some('0'..='9' | '.'), Ok((_, name)))
                if self.names.get(name).is_some() && name.parse::<f64>().is_ok() =>
            {
                refuse(
                    start,
                    format!(
                        "`{name}` is both a number and a component; write '{name}' for the component, or {name}.0 for the number"
                    ),
                )
            }
            (Some('0'..='9' | '.'), Ok((_, name))) if self.names.get(name).is_none() => {
                number(start).map(|(rest, number)| {
                    (rest, self.formula.push(Operator::Constant(number), Vec::new()))
                })
            }
            (_, Ok((rest, name))) => match mark(rest, "`(`") {
                Ok((arguments, ())) => self.call(name, arguments),
                Err(_) => {
                    let component = self.names.find(name).map_err(|error| fatal(start, error))?;
                    Ok((rest, self.formula.push(Operator::Value(component as u32), Vec::new())))
                }
            },
            (_, Err(_)) => expected(start, "a component, a number or `(`"),
        }
    }

    fn call<'a>(&mut self, function: &'a str, mut input: &'a str) -> Parsed<'a, usize> {
        let rank = match &*function.to_ascii_lowercase() {
            "max" => Some(1),
            "min" => None,
            "atleast" => {
                let (rest, rank) = natural(input)?;
                input = mark(rest, "`,`")?.0;
                Some(rank as usize)
            }
            _ => {
                return refuse(
                    function,
                    format!("there is no function `{function}`; there are min, max and atleast"),
                );
            }
        };
        let (rest, operands) = self.separated(input, "`,`", Self::expression)?;
        Ok((
            mark(rest, "`)`")?.0,
            self.formula.push(Operator::Ranked(rank.unwrap_or(operands.len())), operands),
        ))
    }
}
