//! The code of a pasted text: a copy with spaces for its prompts, comments and typesetting.
//!
//! Every byte keeps its place, so an error in the copy can show the original.

use super::dialect::Dialect;
use crate::formats::ideals::products::{COMPUTED, command};
use crate::formats::text::location::locate;
use crate::{Budget, Error, Result};

/// What the shared parsers skip as a comment. Where it begins none, it is an operator.
const OTHER_COMMENTS: [&str; 4] = ["--", "//", "#", "-*"];
/// LaTeX's commands for sizes and spaces.
const LAYOUT: [&str; 10] =
    ["left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "quad", "qquad"];
/// The lines of Singular's greeting.
const BANNER_LINES: usize = 5;

pub(super) fn code(text: &str, dialect: Dialect, budget: &Budget) -> Result<String> {
    budget.require::<u8>(text.len())?;
    let mut code = String::with_capacity(text.len());
    push_blanks(&mut code, &text[..banner_length(text)]);
    while code.len() < text.len() {
        budget.spend(1)?;
        let rest = &text[code.len()..];
        if code.is_empty() || code.ends_with('\n') {
            let length = push_prompt(&mut code, rest, dialect);
            if length > 0 {
                continue;
            }
        }
        let refusal = |message| locate(Error::input(message), text, code.len());
        let plain = rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
        if plain > 0 {
            code.push_str(&rest[..plain]);
            continue;
        }
        let skipped =
            skipped_length(rest, dialect).ok_or_else(|| refusal("this comment has no end"))?;
        if skipped > 0 {
            push_blanks(&mut code, &rest[..skipped]);
        } else if OTHER_COMMENTS.iter().any(|mark| rest.starts_with(mark)) {
            return Err(refusal(COMPUTED));
        } else {
            code.extend(rest.chars().next());
        }
    }
    Ok(code)
}

fn push_blanks(code: &mut String, skipped: &str) {
    code.extend(skipped.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
}

fn banner_length(text: &str) -> usize {
    let start = text.trim_start();
    if !start.starts_with("SINGULAR ") {
        return 0;
    }
    let lines = start.split_inclusive('\n').take(BANNER_LINES);
    let banner = lines.take_while(|line| line.contains(['/', '\\', '<']) && !line.contains(';'));
    text.len() - start.len() + banner.map(str::len).sum::<usize>()
}

/// Replaces the prompt at the start of `line`, and returns its length. One that begins a new input
/// becomes `;`, which ends the output above it.
fn push_prompt(code: &mut String, line: &str, dialect: Dialect) -> usize {
    let start = line.trim_start_matches(' ');
    let length_of = |prompts: &[&str]| {
        let rest = prompts.iter().find_map(|prompt| start.strip_prefix(prompt))?;
        (rest.is_empty() || rest.starts_with([' ', '\n'])).then_some(line.len() - rest.len())
    };
    if let Some(length) = length_of(dialect.prompts()) {
        code.push(';');
        push_blanks(code, &line[1..length]);
        return length;
    }
    let length = length_of(dialect.continuation_prompts()).unwrap_or(0);
    push_blanks(code, &line[..length]);
    length
}

/// The bytes of a comment or of typesetting at the start of `input`. `None` if it has no end.
fn skipped_length(input: &str, dialect: Dialect) -> Option<usize> {
    if let Some([open, close]) = dialect.block_comment()
        && let Some(inside) = input.strip_prefix(open)
    {
        return Some(open.len() + inside.find(close)? + close.len());
    }
    if dialect.line_comments().iter().any(|mark| input.starts_with(mark)) {
        return Some(input.find('\n').unwrap_or(input.len()));
    }
    if dialect != Dialect::Latex {
        return Some(0);
    }
    Some(match command(input) {
        Some(("", rest)) if rest.starts_with([',', ';', '!', ' ', '\\', '(', ')', '[', ']']) => 2,
        Some((name, _)) if LAYOUT.contains(&name) => 1 + name.len(),
        None if input.starts_with(['$', '&', '~']) => 1,
        _ => 0,
    })
}
