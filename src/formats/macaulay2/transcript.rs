//! A pasted Macaulay2 session: inputs after `i1 :`, values at `o1 =`, and classes at `o1 :`.

use super::ring::QUOTIENT_RING;
use super::screen::Picture;
use super::script::Session;
use crate::formats::IdealFile;
use crate::formats::generators::NEEDS_MACAULAY2;
use crate::{Budget, Error, Result};

/// One input and what Macaulay2 printed for it. Any of the three may be missing from a paste.
#[derive(Default)]
pub(super) struct Cell<'a> {
    pub line: usize,
    input: Option<String>,
    pub value: Option<Picture>,
    pub class: Option<&'a str>,
}

#[derive(Clone, Copy, PartialEq)]
enum Prompt {
    Input,
    Value,
    Class,
}

/// The prompt at the start of a line, and its width.
fn prompt(line: &str) -> Option<(Prompt, usize)> {
    let word = line.trim_start_matches(' ');
    let number = word.strip_prefix(['i', 'o'])?.trim_start_matches(['i', 'o']);
    let mark = number
        .strip_prefix(|digit: char| digit.is_ascii_digit())?
        .trim_start_matches(|digit: char| digit.is_ascii_digit());
    let prompt = match (word.starts_with('i'), mark.get(..2)?) {
        (true, " :") => Prompt::Input,
        (false, " =") => Prompt::Value,
        (false, " :") => Prompt::Class,
        _ => return None,
    };
    Some((prompt, line.len() - mark.len() + 3))
}

pub(crate) fn is_transcript(text: &str) -> bool {
    text.lines().take(200).any(|line| prompt(line).is_some())
}

pub(super) fn cells(text: &str) -> Vec<Cell<'_>> {
    let lines: Vec<&str> = text.lines().collect();
    let is_plain = |line: &&&str| !line.trim().is_empty() && prompt(line).is_none();
    let (mut cells, mut previous): (Vec<Cell>, _) = (Vec::new(), Prompt::Class);
    for (at, line) in lines.iter().enumerate() {
        let Some((prompt, margin)) = prompt(line) else { continue };
        if prompt == Prompt::Input || previous == Prompt::Class || prompt == previous {
            cells.push(Cell { line: at + 1, ..Cell::default() });
        }
        previous = prompt;
        let (last, own) = (cells.len() - 1, line.get(margin..).unwrap_or(""));
        let is_indented = |line: &&&str| line.bytes().take(margin).all(|byte| byte == b' ');
        match prompt {
            Prompt::Class => cells[last].class = Some(own.trim()),
            Prompt::Input => {
                let continued =
                    lines[at + 1..].iter().take_while(|line| is_plain(line) && is_indented(line));
                cells[last].input =
                    Some(continued.fold(own.to_owned(), |input, line| input + "\n" + line));
            }
            Prompt::Value => {
                let above = lines[..at]
                    .iter()
                    .rev()
                    .take_while(|line| is_plain(line) && is_indented(line))
                    .count();
                let below = lines[at + 1..].iter().take_while(|line| is_indented(line)).count();
                let below = lines[at + 1..=at + below]
                    .iter()
                    .rposition(|line| !line.trim().is_empty())
                    .map_or(0, |last| last + 1);
                cells[last].value =
                    Some(Picture::new(&lines[at - above..=at + below], Some(above), margin));
                cells[last].line = at + 1;
            }
        }
    }
    cells
}

/// The last ideal that the session printed or typed in.
pub(super) fn parse_ideal(text: &str, budget: &Budget) -> Result<IdealFile> {
    let (mut session, mut quotients) = (Session::new(budget), Vec::new());
    // Why the latest ideal could not be read, which matters only if no later one can.
    let mut failure = None;
    for Cell { line, input, value, class } in cells(text) {
        let (count, value) = (session.ideal_count, value.map(|picture| picture.linear()));

        let ring = class
            .and_then(|class| {
                class.strip_prefix("Monomial").unwrap_or(class).strip_prefix("Ideal of")
            })
            .map(str::trim);
        // The class names the ideal's ring, which need not be the last one that could be read.
        if let Some(name) = ring.filter(|ring| !ring.contains('[')) {
            session.current = session.knows_ring(name).then(|| name.to_owned());
        }
        let typed =
            input.as_deref().map_or(Err(Error::input(NEEDS_MACAULAY2)), |input| session.run(input));
        let printed = value
            .as_deref()
            .filter(|value| value.starts_with("monomialIdeal") || value.starts_with("ideal"));
        let read = if ring.is_some_and(|ring| {
            ring.contains("--") || quotients.iter().any(|quotient| quotient == ring)
        }) {
            Err(Error::input(QUOTIENT_RING))
        } else if let Some(printed) =
            printed.filter(|_| typed.is_err() || session.ideal_count == count)
        {
            session.run(printed)
        } else if ring.is_some() || session.ideal_count > count {
            typed
        } else {
            let defined = input
                .as_deref()
                .and_then(|input| input.split_once('='))
                .map(|(name, _)| name.trim());
            if let (Some(name), Err(error)) = (defined, &typed) {
                // A ring that cannot be read must not leave an older one of its name in use.
                session.forget_ring(name);
                quotients.retain(|quotient| quotient != name);
                quotients.extend(
                    (class == Some("QuotientRing") || error.to_string().contains(QUOTIENT_RING))
                        .then(|| name.to_owned()),
                );
            }
            budget.check()?;
            continue;
        };
        failure = read
            .err()
            .map(|error| error.within(format_args!("the ideal at line {line}, read as one line")));
    }
    let has_ring = session.current.as_ref().is_some_and(|ring| session.knows_ring(ring));
    let mut file = failure.map_or_else(|| session.finish(), Err)?;
    if !has_ring {
        file.notes.push("the transcript does not spell out the ring, so it has just the variables in the ideal, each of degree 1".to_owned());
    }
    Ok(file)
}
