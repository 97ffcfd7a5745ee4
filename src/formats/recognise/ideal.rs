//! Tells the dialect of an ideal, from the head of its text with the comments removed.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{not, opt};

use crate::Result;
use crate::formats::ideals::Dialect;
use crate::formats::ideals::code::without_comments;
use crate::formats::ideals::macaulay2::is_transcript;
use crate::formats::ideals::variables::word;
use crate::formats::text::syntax::{Parsed, blank, keyword, name, starts_with_digit, token};

/// The bytes at the start of a text that decide, not counting the comments above it.
const HEAD: usize = 1 << 15;
/// The rings of coefficients that may stand before square brackets.
const FIELDS: [&str; 5] = ["QQ", "ZZ", "RR", "CC", "GF"];

/// The start of a text.
struct Head<'a> {
    text: &'a str,
    /// Without comments, and from its first word on.
    code: String,
}

impl<'a> Head<'a> {
    fn of(whole: &'a str) -> Result<Self> {
        let mut length = HEAD;
        loop {
            let end = (length..whole.len()).find(|&end| whole.is_char_boundary(end));
            let text = &whole[..end.unwrap_or(whole.len())];
            match without_comments(text) {
                Ok(code) if end.is_none() || code.trim_start().len() >= HEAD / 2 => {
                    return Ok(Self { text, code: code.trim_start().to_owned() });
                }
                Err(error) if end.is_none() => return Err(error),
                _ => length *= 2,
            }
        }
    }

    fn has(&self, marks: &[&str]) -> bool {
        marks.iter().any(|mark| self.code.contains(mark))
    }

    fn opens_with(&self, bracket: char, inside: &str) -> bool {
        self.code.strip_prefix(bracket).is_some_and(|rest| blank(rest).starts_with(inside))
    }

    /// The lines and the pieces between semicolons, up to the end of the session.
    fn statements(&self) -> impl Iterator<Item = Statement<'_>> {
        let pieces = self.code.split(['\n', ';']);
        let statements = pieces.map(|piece| piece.trim_start_matches(['>', ' ', '\t']).trim_end());
        statements.take_while(|text| !["end", "exit", "quit"].contains(text)).map(Statement::of)
    }

    /// The text after `mark`, of each line that begins with it.
    fn lines_after(&self, mark: &'static str) -> impl Iterator<Item = &str> {
        self.text.lines().filter_map(move |line| line.trim_start().strip_prefix(mark))
    }

    /// Singular prints a ring in lines that look like comments.
    fn has_printed_ring(&self) -> bool {
        self.lines_after("//").any(|line| line.trim_start().starts_with(": names "))
            && self.lines_after("//").any(|line| line.contains(" : ordering "))
    }

    /// CoCoA's prompts look like comments, and leave only its answers as code.
    fn has_cocoa_prompts(&self) -> bool {
        let declares = |line| (opt(cocoa_use), word, token("`::=`")).parse(line).is_ok();
        let is_session = self.lines_after("# ").any(|line| declares(line) || uses_ring(line))
            && self.lines_after("# ").any(|line| line.contains("ideal("));
        let has_only_answers = self.code.is_empty() || self.code.starts_with("ideal(");
        (is_session && has_only_answers) || self.lines_after("/**/").next().is_some()
    }

    /// A ring, perhaps its names, and an ideal, in the capitals of CoCoA 4.
    fn is_frobbys_cocoa(&self) -> bool {
        let is_short = self.code.matches(';').count() <= 2 || self.has(&["Names"]);
        self.code.starts_with("Use") && is_short && !self.has(&["ideal(", "Ideal(["])
    }

    /// As in `x[1]`.
    fn has_index(&self) -> bool {
        let mut triples = self.code.as_bytes().windows(3);
        triples.any(|it| it[0].is_ascii_alphabetic() && it[1] == b'[' && it[2].is_ascii_digit())
    }
}

/// The dialect whose own mark the text has. No edge list has such a mark by accident.
pub(crate) fn marked(text: &str) -> Option<Dialect> {
    let head = Head::of(text).ok()?;
    if head.opens_with('{', "\"") {
        return Some(Dialect::Json);
    }
    if head.opens_with('(', "monomial-ideal") {
        return Some(Dialect::NewMonos);
    }
    let after_first = head.code.split_once(';').map_or("", |(_, rest)| blank(rest));
    if keyword("`vars`")(&head.code).is_ok() && after_first.starts_with('[') {
        return Some(Dialect::Monos);
    }
    if is_transcript(head.text) {
        return Some(Dialect::Macaulay2);
    }
    let has_ideal = || head.statements().any(|statement| statement.calls_ideal());
    match head.statements().find_map(|statement| statement.dialect()) {
        Some(Dialect::Cocoa5) if head.is_frobbys_cocoa() => Some(Dialect::Cocoa4),
        Some(dialect) => Some(dialect),
        None if head.has_printed_ring() => Some(Dialect::Singular),
        None if head.has_cocoa_prompts() => Some(Dialect::Cocoa5),
        None if has_ideal() && head.has_index() => Some(Dialect::Cocoa5),
        None => has_ideal().then_some(Dialect::Macaulay2),
    }
}

/// The dialect of a text that is taken as an ideal, though it is not [`marked`].
pub(crate) fn unmarked(text: &str, extension: Option<&str>) -> Result<Dialect> {
    let head = Head::of(text)?;
    let first_words: Vec<&str> =
        head.code.lines().next().unwrap_or("").split_whitespace().collect();
    let is_number = |word: &&str| word.bytes().all(|byte| byte.is_ascii_digit());
    if first_words.len() == 2 && first_words.iter().all(is_number) {
        return Ok(Dialect::FourTi2);
    }
    if first_words.first() == Some(&"vars") {
        return Ok(Dialect::Monos);
    }
    // Sage prints the ring after the generators, which may be many.
    if head.code.starts_with("Ideal (") {
        return Ok(Dialect::Sage);
    }
    if !head.has(&["ideal", "Ideal", "matrix"]) {
        if head.code.starts_with(['$', '\\']) || head.has(&["^{", "\\left", "\\subset"]) {
            return Ok(Dialect::Latex);
        }
        if head.has(&["**", ">>>"]) || head.has_index() {
            return Ok(Dialect::Python);
        }
    }
    Ok(match extension.map(str::to_ascii_lowercase).as_deref() {
        Some("sing") => Dialect::Singular,
        Some("sage") => Dialect::Sage,
        Some("py") => Dialect::Python,
        Some("jl") => Dialect::Oscar,
        Some("tex") => Dialect::Latex,
        Some("mat") if first_words.iter().all(is_number) => Dialect::FourTi2,
        _ => Dialect::Macaulay2,
    })
}

/// A statement, cut at its `=` if it has the shape of an assignment.
struct Statement<'a> {
    text: &'a str,
    /// What follows the first name on the left, such as `.<x,y>`, `, (x, y)` or the `:` of `:=`.
    binding: Option<&'a str>,
    value: &'a str,
}

impl<'a> Statement<'a> {
    fn of(text: &'a str) -> Self {
        if let Some((target, value)) = text.split_once('=')
            && let Ok((binding, _)) = word(target)
            && !blank(binding).starts_with(char::is_alphanumeric)
        {
            return Self { text, binding: Some(binding.trim()), value: blank(value) };
        }
        Self { text, binding: None, value: text }
    }

    fn begins(&self, marks: &[&str]) -> bool {
        marks.iter().any(|mark| self.text.starts_with(mark))
    }

    fn calls(&self, functions: &[&str]) -> bool {
        functions.iter().any(|function| self.value.starts_with(function))
    }

    /// What follows the `[` of `QQ[x, y]`, `K['x,y']` or `GF(7)[:x, :y]`.
    fn ring_entries(&self) -> Option<&str> {
        let (field, entries) = self.value.split_once('[')?;
        let field = field.trim_start_matches('(').trim_end();
        let is_known = name(field).is_ok_and(|(_, name)| FIELDS.contains(&name));
        let is_ring = match self.binding {
            Some(_) => is_known || matches!(word(field), Ok(("", _))) && is_quoted(entries),
            None => is_known && !field.contains([' ', '\t', ',']) && !starts_with_digit(entries),
        };
        is_ring.then_some(entries)
    }

    /// The one dialect that has such a statement.
    fn dialect(&self) -> Option<Dialect> {
        let binding = self.binding.unwrap_or("");
        let entries = self.ring_entries();
        let makes_ring = self.calls(&["PolynomialRing(", "PolynomialAlgebra("])
            || entries.is_some_and(is_quoted);
        let method = word(self.value).map_or("", |(rest, _)| rest);
        if is_singular(self.text) {
            Some(Dialect::Singular)
        } else if self.text.contains("::=") || uses_ring(self.text) {
            Some(Dialect::Cocoa5)
        } else if self.begins(&["Ideal of Polynomial ring"])
            || (self.calls(&["ideal<"]) && self.value.contains('|'))
            || (makes_ring && binding.ends_with(':'))
        {
            Some(Dialect::Magma)
        } else if self.begins(&["julia>", "using Oscar", "Ideal generated by"])
            || self.calls(&["polynomial_ring(", "graded_polynomial_ring(", "ideal(R, ["])
            || (makes_ring && binding.starts_with(','))
        {
            Some(Dialect::Oscar)
        } else if self.begins(&["sage: ", "from sage."])
            || self.text.contains("Polynomial Ring in ")
            || binding.starts_with(".<")
            || method.starts_with(".ideal(")
            || makes_ring
        {
            Some(Dialect::Sage)
        } else if self.text.split_once('=').is_some_and(|(_, value)| is_symbols(blank(value))) {
            Some(Dialect::Python)
        } else if self.text.contains("\\langle") || self.calls(&["⟨"]) {
            Some(Dialect::Latex)
        } else if self.calls(&["needsPackage", "loadPackage"]) || entries.is_some() {
            Some(Dialect::Macaulay2)
        } else {
            None
        }
    }

    /// As in `ideal(x, y)` or `I = ideal x`, which several programs have.
    fn calls_ideal(&self) -> bool {
        let Ok((argument, "ideal" | "monomialIdeal")) = word(self.value) else { return false };
        let argument = match word(argument) {
            Ok((entries, "matrix" | "map")) => entries,
            _ => argument,
        };
        matches!(self.binding, Some("" | ":")) || blank(argument).starts_with(['(', '{', '[', '"'])
    }
}

fn is_symbols(value: &str) -> bool {
    value.trim_start_matches("sympy.").starts_with("symbols(")
}

fn is_quoted(entries: &str) -> bool {
    blank(entries).starts_with(['\'', '"', ':'])
}

/// As in `ring r =`, `ideal i =` or `i[1]=`.
fn is_singular(statement: &str) -> bool {
    let kind = alt((keyword("`ring`"), keyword("`ideal`")));
    (kind, word, token("`=`"), not(token("`=`"))).parse(statement).is_ok()
        || (word, token("`[1]=`")).parse(statement).is_ok()
}

fn cocoa_use(input: &str) -> Parsed<'_, ()> {
    alt((keyword("`use`"), keyword("`Use`"))).parse(input)
}

/// As in `use QQ[x, y]`.
fn uses_ring(statement: &str) -> bool {
    (cocoa_use, alt((token("`QQ[`"), token("`ZZ/(`")))).parse(statement).is_ok()
}
