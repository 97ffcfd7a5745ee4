//! The statements of a pasted script or session.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, opt, peek};
use nom::multi::separated_list1;
use nom::sequence::{delimited, preceded, terminated};

use super::calls::{self, assignment, quoted_names};
use super::printed::{self, split_line};
use super::session::Session;
use super::singular::{self as rings, Ring};
use crate::formats::ideals::coefficients::Coefficients;
use crate::formats::ideals::dialect::Dialect;
use crate::formats::ideals::products::{COMPUTED, Products};
use crate::formats::ideals::variables::word;
use crate::formats::text::syntax::{
    Parsed, after_string, blank, blank_in_line, expected, fatal, keyword, list, refuse, token,
};

/// How the lines begin that load a library, or that echo a ring after its declaration.
const IDLE_LINES: [&str; 9] = [
    "using Oscar",
    "from sage.all import",
    "from sympy import",
    "import sympy",
    "Defining ",
    "Auf Wiedersehen.",
    "(Multivariate polynomial ring in",
    "(Multivariate Polynomial Ring in",
    "(Graded multivariate polynomial ring in",
];

/// A reader of one kind of statement. A mismatch means that the statement is of another kind.
type Statement = for<'a> fn(&'a str, &mut Session) -> Parsed<'a, ()>;

fn statements(dialect: Dialect) -> &'static [Statement] {
    match dialect {
        Dialect::Singular => &[singular_declaration, printed::singular, query, idle, ideal],
        Dialect::Cocoa4 | Dialect::Cocoa5 => &[cocoa_ring, named_field, query, idle, ideal],
        Dialect::Sage => &[
            called_ring,
            named_field,
            printed::sage,
            printed::sage_ring,
            bound_variables,
            query,
            idle,
            ideal,
        ],
        Dialect::Oscar => &[called_ring, named_field, printed::oscar, query, idle, ideal],
        Dialect::Magma => &[called_ring, named_field, printed::magma, query, idle, ideal],
        _ => &[symbols, query, idle, python_list],
    }
}

pub(super) fn run<'a>(mut input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    loop {
        input = input.trim_start_matches([';', ' ', '\t', '\n']);
        if input.is_empty() {
            return Ok((input, ()));
        }
        session.budget.check().map_err(|error| fatal(input, error))?;
        input = blank_in_line(statement(input, session)?.0);
        if !input.is_empty() && !input.starts_with([';', '\n']) {
            return refuse(input, COMPUTED);
        }
    }
}

fn statement<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    for read in statements(session.dialect) {
        match read(input, session) {
            Err(nom::Err::Error(_)) => {}
            outcome => return outcome,
        }
    }
    refuse(input, COMPUTED)
}

/// A statement that only loads a library, or ends the session.
fn idle<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    if let Some(opening) = IDLE_LINES.iter().find(|line| input.starts_with(*line))
        && (session.ring.is_some() || !opening.starts_with('('))
    {
        return Ok((&input[input.find([';', '\n']).unwrap_or(input.len())..], ()));
    }
    if let Ok((file, _)) = (keyword("`LIB`"), token("`\"`")).parse(input) {
        return Ok((after_string(file), ()));
    }
    let (rest, ()) = alt((keyword("`quit`"), keyword("`exit`"))).parse(input)?;
    let later = rest.trim_start_matches([';', '(', ')', ' ', '\n']).trim_end();
    if !later.is_empty() && later != "Auf Wiedersehen." {
        return refuse(later, "this stands after the end of the session");
    }
    Ok((rest, ()))
}

/// `I`, `print I` or `print(I)`, for an ideal or the ring.
fn query<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let verb = alt((keyword("`print`"), keyword("`println`"), keyword("`PrintLn`")));
    let (rest, verb) = opt(verb).parse(input)?;
    let (rest, name) = alt((word, delimited(token("`(`"), word, token("`)`")))).parse(rest)?;
    let next = blank_in_line(rest);
    let is_whole = next.is_empty() || next.starts_with([';', '\n']);
    let output = blank(next.trim_start_matches(';'));
    // A paste may begin after the ideal was made, with just its name and the answer.
    let is_answered = output.starts_with("Ideal ")
        || output.strip_prefix(name).is_some_and(|label| label.starts_with("[1]="));
    if !is_whole || !(is_answered || session.ideals.contains(name) || session.is_ring(name)) {
        return expected(input, "the name of an ideal");
    }
    // Singular's `print` answers with a bare list, which unlike a statement has no `;`.
    if verb.is_some() && session.dialect == Dialect::Singular && session.ring.is_some() {
        let (first_line, _) = split_line(output);
        if !first_line.is_empty() && !first_line.contains([';', '=']) {
            return session.ideal(output, "", |products| generators(output, products));
        }
    }
    Ok((rest, ()))
}

fn singular_declaration<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    if let Ok((rest, ())) = keyword("`ring`")(input) {
        let (rest, ring) = cut(rings::singular).parse(rest)?;
        session.declare(input, ring)?;
        return Ok((rest, ()));
    }
    let (value, name) = delimited(keyword("`ideal`"), word, token("`=`")).parse(input)?;
    session.check_target(name)?;
    let (rest, ()) = if keyword("`ideal`")(value).is_ok() {
        cut(|value| ideal(value, session)).parse(blank(value))?
    } else {
        let sample = value.split(';').next().unwrap_or(value);
        session.ideal(input, sample, |products| generators(value, products))?
    };
    session.ideals.insert(name.to_owned());
    Ok((rest, ()))
}

fn cocoa_ring<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let (value, verb) = opt(alt((keyword("`use`"), keyword("`Use`")))).parse(input)?;
    let (rest, name) = word(value)?;
    let is_declaration = token("`::=`")(rest).is_ok();
    if verb.is_some() && !is_declaration && session.is_ring(name) {
        return Ok((rest, ()));
    }
    if verb.is_none() && !is_declaration {
        return expected(input, "a ring");
    }
    let (rest, ring) = cut(|value| rings::cocoa(value, &session.fields)).parse(value)?;
    session.declare(input, ring)?;
    Ok((rest, ()))
}

fn called_ring<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let (rest, ring) = calls::ring(input, session)?;
    session.declare(input, ring)?;
    Ok((rest, ()))
}

/// `K = GF(7)`, or `K.<a> = GF(49)` with a name for its generator.
fn named_field<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    let generator = (opt(token("`.`")), token("`<`"), word, token("`>`"));
    let (value, name) = terminated(word, (opt(generator), assignment)).parse(input)?;
    let (rest, coefficients) = session.fields.read(value)?;
    session.check_target(name)?;
    session.fields.named.insert(name.to_owned(), coefficients);
    Ok((rest, ()))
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
    match &session.ring {
        Some(ring) if ring.name == name && names.is_none_or(|it| it == ring.variables) => {
            Ok((rest, ()))
        }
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
    session.declare(input, Ring::new("", variables, Coefficients::RATIONALS))?;
    Ok((rest, ()))
}

/// Generators, after which nothing else is tried.
fn generators<'a>(input: &'a str, products: &mut Products) -> Parsed<'a, ()> {
    cut(|input| products.list(input)).parse(input)
}

/// Generators in square brackets, or in none.
fn bracketed<'a>(input: &'a str, products: &mut Products) -> Parsed<'a, ()> {
    let Ok((inside, ())) = token("`[`")(input) else { return generators(input, products) };
    let (rest, ()) = generators(inside, products)?;
    cut(token("`]`")).parse(rest)
}

/// Reads an ideal with `read`, after any `I =`.
fn assigned<'a>(input: &'a str, session: &mut Session, read: Statement) -> Parsed<'a, ()> {
    let (value, target) = opt(terminated(word, assignment)).parse(input)?;
    let (rest, ()) = read(blank(value), session)?;
    if let Some(target) = target {
        session.check_target(target)?;
        session.ideals.insert(target.to_owned());
    }
    Ok((rest, ()))
}

/// `[x**2, y]`, in any brackets or none.
fn python_list<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    if word(input).is_ok_and(|(rest, _)| assignment(rest).is_ok_and(|(it, ())| word(it).is_ok())) {
        return refuse(input, COMPUTED);
    }
    assigned(input, session, |value, session| {
        let (rest, ()) = session.ideal(value, "", |products| match value.strip_prefix('(') {
            Some(inside) => cut(token("`)`")).parse(generators(inside, products)?.0),
            None => bracketed(value, products),
        })?;
        // Monomials on lines of their own would each be an ideal, of which only the last counts.
        if !value.starts_with(['[', '(']) && !blank(rest).is_empty() {
            return refuse(blank(rest), "write the monomials as one list, as in [x**2, x*y]");
        }
        Ok((rest, ()))
    })
}

/// `ideal(...)`, `R.ideal(...)`, `ideal(R, [...])` or `ideal<R | ...>`.
fn ideal<'a>(input: &'a str, session: &mut Session) -> Parsed<'a, ()> {
    assigned(input, session, |value, session| {
        let (rest, owner) = opt(terminated(word, token("`.`"))).parse(value)?;
        let (rest, ()) = alt((keyword("`ideal`"), keyword("`Ideal`"))).parse(rest)?;
        let angled = delimited(token("`<`"), word, token("`|`")).map(Some);
        let first_argument = terminated(word, (token("`,`"), peek(token("`[`"))));
        let round = preceded(token("`(`"), opt(first_argument));
        let closer = if blank(rest).starts_with('<') { "`>`" } else { "`)`" };
        let (inside, argument) = alt((angled, round)).parse(rest)?;
        if let Some(name) = owner.or(argument)
            && session.ring.is_some()
            && !session.is_ring(name)
        {
            return refuse(name, format!("`{name}` is not the ring that was declared"));
        }
        let sample = inside.split([';', ')']).next().unwrap_or(inside);
        let (rest, ()) = session.ideal(value, sample, |products| bracketed(inside, products))?;
        cut(token(closer)).parse(rest)
    })
}
