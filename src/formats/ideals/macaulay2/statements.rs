//! What can be told of a Macaulay2 statement without evaluating it.
//!
//! A query, such as `betti res I`, is passed over if its tokens show that it changes nothing. Of
//! any other statement that cannot be read, the tokens still show which names it may assign to.

use crate::formats::ideals::dialect::NEEDS_MACAULAY2;
use crate::formats::ideals::variables::variable;
use crate::formats::text::syntax::{
    Parsed, after_string, blank, blank_in_line, is_in_name, name, name_length, refuse,
    skip_balanced, starts_with_digit,
};

pub(crate) const NAME_OR_COMMAND: &str =
    "this word could be a variable or Macaulay2's own; write the list as `ideal(a, b, c)`";

/// Statements that begin with these words make no ring and no ideal.
pub(super) const QUERIES: [&str; 30] = [
    "assert",
    "betti",
    "codim",
    "degree",
    "describe",
    "dim",
    "exit",
    "freeResolution",
    "gens",
    "hilbertFunction",
    "hilbertNumerator",
    "hilbertPolynomial",
    "hilbertSeries",
    "loadPackage",
    "minimalBetti",
    "monomialBetti",
    "needsPackage",
    "numerator",
    "numgens",
    "pdim",
    "poincare",
    "print",
    "printWidth",
    "quit",
    "reduceHilbert",
    "regularity",
    "res",
    "restart",
    "toExternalString",
    "toString",
];

/// Whether the text goes on as a monomial would, rather than as a call of a function.
pub(crate) fn is_monomial_list(input: &str) -> bool {
    match variable(input) {
        Ok((rest, word)) if QUERIES.contains(&&*word) => {
            blank_in_line(rest).starts_with([',', '*', '^'])
        }
        // A product such as `x_{1}x_{2}`.
        Ok((rest, word)) if word.contains('_') && name_length(rest) > 0 => true,
        // An index, as in `x[1]` or `x(1)`.
        Ok((rest, _)) if rest.strip_prefix(['[', '(']).is_some_and(starts_with_digit) => true,
        Ok((rest, _)) => !blank_in_line(rest)
            .starts_with(|next: char| is_in_name(next) || "([{\"=".contains(next)),
        Err(_) => {
            starts_with_digit(blank(input)) || blank(input).starts_with([')', ']', '}', '-', '_'])
        }
    }
}

/// The word that is all of the next statement.
pub(crate) fn lone_word(input: &str) -> Option<&str> {
    let (rest, word) = name(input).ok()?;
    let next = blank_in_line(rest);
    (next.is_empty() || next.starts_with(['\n', ';'])).then_some(word)
}

/// The words and the other characters of some code, without its strings.
pub(super) fn tokens(mut code: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        code = blank(code);
        while let Some(string) = code.strip_prefix('"') {
            code = blank(after_string(string));
        }
        let first = code.chars().next()?;
        let signs = ["===", "=!=", "==", "=>", "<=", ">=", "!=", ":=", "<-"];
        let length = match signs.iter().find(|sign| code.starts_with(**sign)) {
            Some(sign) => sign.len(),
            None => name_length(code).max(first.len_utf8()),
        };
        let (token, rest) = code.split_at(length);
        code = rest;
        Some(token)
    })
}

fn is_assignment(token: &str) -> bool {
    ["=", ":=", "<-"].contains(&token)
}

/// The names that some code may assign to, as in `a = 1`, `x_1 = y`, `I += J` or `(a, b) = c`.
pub(super) fn assigned_names(code: &str) -> Vec<&str> {
    let mut assigned = Vec::new();
    let mut candidates = Vec::new();
    let mut follows_name = false;
    for token in tokens(code) {
        let is_name = name_length(token) > 0;
        if is_assignment(token) {
            assigned.append(&mut candidates);
        } else if token == ";" || (follows_name && (is_name || token == "(")) {
            candidates.clear();
        }
        if is_name {
            candidates.push(token);
        }
        follows_name = is_name;
    }
    assigned
}

/// Passes over a query, unless it could change a value or the ring in use on the way.
pub(super) fn skip_query(input: &str) -> Parsed<'_, ()> {
    let rest = skip_balanced(input, &[';', '\n']);
    let query = &input[..input.len() - rest.len()];
    let mut open = Vec::new();
    for token in tokens(query) {
        match token {
            "(" | "{" => open.push(token),
            ")" | "}" if open.pop().is_none() => {
                return refuse(token, "this bracket closes nothing");
            }
            "[" | "use" | "load" | "value" => return refuse(token, NEEDS_MACAULAY2),
            _ if is_assignment(token) => return refuse(token, NEEDS_MACAULAY2),
            _ => {}
        }
    }
    if let Some(bracket) = open.first() {
        return refuse(bracket, "this bracket is never closed");
    }
    if query.contains('\n') && query.matches('"').count() % 2 == 1 && rest.is_empty() {
        return refuse(blank(input), "a string in this statement is never closed");
    }
    Ok((rest, ()))
}

/// The statements of one input.
pub(super) fn statements(mut input: &str) -> Vec<&str> {
    let mut statements = Vec::new();
    while !input.trim().is_empty() {
        let rest = skip_balanced(input, &[';']);
        statements.push(&input[..input.len() - rest.len()]);
        input = rest.strip_prefix(';').unwrap_or(rest);
    }
    statements
}
