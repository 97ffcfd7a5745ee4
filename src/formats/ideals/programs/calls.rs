//! Rings that a function makes, in Sage, OSCAR, Magma and SymPy.
//!
//! ```text
//! R.<x,y> = PolynomialRing(QQ)       R = QQ['x,y']       P<x,y> := PolynomialRing(GF(7), 2)
//! R, (x, y) = polynomial_ring(QQ, ["x", "y"])            R, x = polynomial_ring(QQ, :x => 1:3)
//! ```
//!
//! The left side binds names for typing, and the arguments give names for printing. Where both do,
//! they must agree.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, opt};
use nom::multi::separated_list1;
use nom::sequence::{delimited, preceded, separated_pair, terminated};

use super::printed;
use crate::formats::ideals::coefficients::Coefficients;
use crate::formats::ideals::dialect::Dialect;
use crate::formats::ideals::ranges::push_family;
use crate::formats::ideals::scope::{Array, NO_DEGREES_HERE, NOT_GLOBAL, Ring};
use crate::formats::ideals::script::{Statement, assignment, idle, named_field, query};
use crate::formats::ideals::session::Session;
use crate::formats::ideals::variables::word;
use crate::formats::text::syntax::{Parsed, blank, expected, fatal, list, natural, refuse, token};
use crate::ideal::check_variable_count;

pub(crate) const SAGE: &[Statement] =
    &[ring, named_field, printed::sage, printed::sage_ring, bound_variables, query, idle];
pub(crate) const OSCAR: &[Statement] = &[ring, named_field, printed::oscar, query, idle];
pub(crate) const MAGMA: &[Statement] = &[ring, named_field, printed::magma, query, idle];
pub(crate) const PYTHON: &[Statement] = &[symbols, query, idle];

const CONSTRUCTORS: [&str; 4] =
    ["PolynomialRing", "PolynomialAlgebra", "polynomial_ring", "graded_polynomial_ring"];
const GLOBAL_ORDERS: [&str; 6] = ["lex", "deglex", "degrevlex", "invlex", "glex", "grevlex"];

/// The left side of the assignment.
#[derive(Default)]
struct Binding<'a> {
    ring: &'a str,
    variables: Vec<&'a str>,
    /// One name for all the variables.
    vector: Option<&'a str>,
}

/// What the arguments after the field say.
#[derive(Default)]
struct Arguments {
    names: Vec<String>,
    count: Option<u32>,
}

/// A ring's declaration. A mismatch means that the statement is something else.
fn ring<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let (value, binding) = terminated(binding, assignment).parse(input)?;
    let mut arguments = Arguments::default();
    let mut argument = |input| arguments.read(input, session.scope.dialect);
    let (rest, function) = word(value)?;
    let (rest, coefficients) = if CONSTRUCTORS.contains(&function) {
        let mut call = |input| {
            let (rest, ()) = token("`(`")(input)?;
            let (mut rest, coefficients) = session.scope.fields.read(rest)?;
            while let Ok((next, ())) = alt((token("`,`"), token("`;`"))).parse(rest) {
                rest = argument(next)?.0;
            }
            Ok((token("`)`")(rest)?.0, coefficients))
        };
        cut(&mut call).parse(rest)?
    } else {
        let (rest, coefficients) = session.scope.fields.read(value)?;
        (list("`[`", argument, "`]`")(rest)?.0, coefficients)
    };
    let (_, variables) = variables(blank(input), &binding, arguments, session.scope.dialect)?;
    let shape = vec![variables.len() as u32];
    let mut ring = Ring::new(variables, coefficients);
    let array = |name: &str| Array { name: name.to_owned(), offset: 0, shape, base: 1 };
    ring.arrays.extend(binding.vector.map(array));
    session.scope.declare(input, binding.ring, ring)?;
    Ok((rest, ()))
}

fn binding(input: &str) -> Parsed<'_, Binding<'_>> {
    let (rest, ring) = terminated(word, opt(token("`.`"))).parse(input)?;
    let tuple = preceded(token("`,`"), list("`(`", word, "`)`"));
    let (rest, variables) = opt(alt((list("`<`", word, "`>`"), tuple))).parse(rest)?;
    let sequence = delimited(token("`<[`"), word, token("`]>`"));
    let (rest, vector) = opt(alt((sequence, preceded(token("`,`"), word)))).parse(rest)?;
    Ok((rest, Binding { ring, variables: variables.unwrap_or_default(), vector }))
}

/// The names in `'x, y'`, `"x y"` or `:x`.
fn quoted_names(input: &str) -> Parsed<'_, Vec<&str>> {
    let start = blank(input);
    if let Some(symbol) = start.strip_prefix(':') {
        return word.map(|name| vec![name]).parse(symbol);
    }
    let Some(mut rest) = start.strip_prefix(['"', '\'']) else {
        return expected(start, "the variables' names in quotes");
    };
    let mut names = Vec::new();
    loop {
        let (after, name) = terminated(word, opt(token("`,`"))).parse(rest)?;
        names.push(name);
        match after.strip_prefix(&start[..1]) {
            Some(end) => return Ok((end, names)),
            None => rest = after,
        }
    }
}

impl Arguments {
    fn read<'a>(&mut self, input: &'a str, dialect: Dialect) -> Parsed<'a, ()> {
        let (value, key) = opt(terminated(word, token("`=`"))).parse(input)?;
        if let Ok((rest, count)) = natural(value)
            && matches!(key, None | Some("n"))
        {
            check_variable_count(count.into()).map_err(|error| fatal(blank(value), error))?;
            self.count = Some(count);
            return Ok((rest, ()));
        }
        if blank(value).strip_prefix('[').is_some_and(|inside| natural(inside).is_ok()) {
            return refuse(blank(value), NO_DEGREES_HERE);
        }
        match key {
            Some("order" | "ordering" | "internal_ordering") => order(value),
            None if dialect == Dialect::Magma => order(value),
            None | Some("names" | "name") => self.names(value),
            Some(key) => refuse(key, format!("the ring's option `{key}` is not known here")),
        }
    }

    fn names<'a>(&mut self, input: &'a str) -> Parsed<'a, ()> {
        let several = alt((list("`[`", quoted_names, "`]`"), list("`(`", quoted_names, "`)`")));
        let (rest, names) = alt((quoted_names, several.map(|it| it.concat()))).parse(input)?;
        let range = || separated_pair(natural, token("`:`"), natural);
        if let [stem] = names[..]
            && let Ok((value, ())) = token("`=>`")(rest)
        {
            let mut one = range();
            let several = list("`(`", |input| one.parse(input), "`)`");
            let (rest, ranges) = alt((several, range().map(|it| vec![it]))).parse(value)?;
            push_family(stem, &ranges, &mut self.names)?;
            return Ok((rest, ()));
        }
        self.names.extend(names.into_iter().map(str::to_owned));
        Ok((rest, ()))
    }
}

fn order(input: &str) -> Parsed<'_, ()> {
    match quoted_names(input) {
        Ok((rest, names)) if names.iter().all(|name| GLOBAL_ORDERS.contains(name)) => {
            Ok((rest, ()))
        }
        _ => refuse(blank(input), NOT_GLOBAL),
    }
}

/// The variables on which the two sides of the declaration at `start` agree.
fn variables<'a>(
    start: &'a str,
    binding: &Binding<'a>,
    Arguments { mut names, count }: Arguments,
    dialect: Dialect,
) -> Parsed<'a, Vec<String>> {
    match (&names[..], count, binding.vector) {
        ([], ..) if !binding.variables.is_empty() => {
            names = binding.variables.iter().map(|&name| name.to_owned()).collect();
        }
        ([], Some(count), Some(vector)) if dialect == Dialect::Magma => {
            push_family(vector, &[(1, count)], &mut names)?;
        }
        ([], Some(count), _) if dialect == Dialect::Oscar => {
            names = (1..=count).map(|index| format!("x{index}")).collect();
        }
        ([], ..) => return refuse(start, "the ring's variables have no names"),
        ([stem], Some(count @ 2..), _) if dialect == Dialect::Sage => {
            names = (0..count).map(|index| format!("{stem}{index}")).collect();
        }
        _ => {}
    }
    if let Some(count) = count.filter(|&count| count as usize != names.len()) {
        return refuse(start, format!("there are {} names for {count} variables", names.len()));
    }
    if !binding.variables.is_empty() && binding.variables != names {
        return refuse(start, "the variables have other names on the left than on the right");
    }
    check_variable_count(names.len() as u64).map_err(|error| fatal(start, error))?;
    Ok((start, names))
}

/// The left side of `x, y =` or `(x, y) =`.
fn targets(input: &str) -> Parsed<'_, Vec<&str>> {
    let names = alt((list("`(`", word, "`)`"), separated_list1(token("`,`"), word)));
    terminated(names, token("`=`")).parse(input)
}

/// Sage's `R.inject_variables()` and `x, y = R.gens()`, which give the variables their own names.
fn bound_variables<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let (rest, names) = opt(targets).parse(input)?;
    let method = if names.is_some() { "`.gens()`" } else { "`.inject_variables()`" };
    let (rest, name) = terminated(word, token(method)).parse(rest)?;
    match session.scope.rings.get(name) {
        Some(ring) if names.is_none_or(|names| names == ring.variables) => Ok((rest, ())),
        _ => refuse(input, "these are not the variables of the ring, in their order"),
    }
}

/// SymPy's `x, y = symbols('x y')`.
fn symbols<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let (rest, bound) = targets(input)?;
    let (rest, _) = (opt(token("`sympy.`")), token("`symbols(`")).parse(rest)?;
    let (rest, names) = cut(terminated(quoted_names, token("`)`"))).parse(rest)?;
    if bound != names {
        return refuse(input, "the variables have other names on the left than on the right");
    }
    let variables = names.into_iter().map(str::to_owned).collect();
    session.scope.declare(input, "", Ring::new(variables, Coefficients::RATIONALS))?;
    Ok((rest, ()))
}
