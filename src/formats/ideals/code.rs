//! The code of a text: the text with spaces for its prompts, comments and typesetting.
//!
//! The parsers then skip only white space. Every byte keeps its place, so an error in the code can
//! show the original. A text with nothing to blank is not copied.

use std::borrow::Cow;
use std::ops::Range;

use super::dialect::Dialect;
use crate::formats::text::location::locate;
use crate::formats::text::syntax::{after_string, blank_in_line, command, name_length};
use crate::{Error, Result};

/// How a comment opens and closes.
type Comment = [&'static str; 2];

const DASHES: Comment = ["--", "\n"];
const SLASHES: Comment = ["//", "\n"];
const HASH: Comment = ["#", "\n"];
const SPACED_HASH: Comment = ["# ", "\n"];
const PERCENT: Comment = ["%", "\n"];
const C_BLOCK: Comment = ["/*", "*/"];
const JULIA_BLOCK: Comment = ["#=", "=#"];
const MACAULAY2_BLOCK: Comment = ["-*", "*-"];
/// People write these above any text. They count where no operand stands before them.
const BORROWED: [Comment; 5] = [DASHES, SLASHES, SPACED_HASH, C_BLOCK, MACAULAY2_BLOCK];

/// The bytes that may begin a comment or a string, in threes as `memchr3` seeks them.
const MARKS: &[[u8; 3]] = &[*b"-/#", *b"%\"\""];
const LATEX_MARKS: &[[u8; 3]] = &[*b"-/#", *b"%\\$", *b"&~~"];
/// LaTeX's commands for sizes and spaces.
const LAYOUT: [&str; 10] =
    ["left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "quad", "qquad"];
/// The lines of Singular's greeting.
const BANNER_LINES: usize = 5;
/// The bytes before a mark that decide whether it opens a comment.
const LOOK_BACK: usize = 1024;

/// What is not code in a dialect.
#[derive(Default)]
struct Style {
    comments: &'static [Comment],
    /// Whether `// ` opens a comment too, unless it divides by a variable.
    has_division: bool,
    is_typeset: bool,
    /// What stands before a new input. It becomes `;`, which ends the output above it.
    prompts: &'static [&'static str],
    /// The prompts that may stand in the middle of a statement.
    continuations: &'static [&'static str],
}

impl Style {
    fn of(dialect: Dialect) -> Self {
        let plain = |comments| Self { comments, ..Self::default() };
        match dialect {
            Dialect::Singular => Self {
                continuations: &[">", "."],
                ..plain(&[SLASHES, C_BLOCK, SPACED_HASH, ["-- ", "\n"]])
            },
            Dialect::Magma => Self { continuations: &[">"], ..plain(&[SLASHES, C_BLOCK]) },
            Dialect::Cocoa4 => plain(&[SLASHES, DASHES, C_BLOCK, SPACED_HASH]),
            Dialect::Cocoa5 => {
                Self { continuations: &["#", ">"], ..plain(&[SLASHES, DASHES, C_BLOCK]) }
            }
            Dialect::Sage | Dialect::Python => Self {
                prompts: &["sage:", ">>>"],
                continuations: &["....:", "..."],
                ..plain(&[HASH])
            },
            Dialect::Oscar => Self { prompts: &["julia>"], ..plain(&[JULIA_BLOCK, HASH]) },
            Dialect::Latex => Self { is_typeset: true, ..plain(&[PERCENT]) },
            _ => Self { has_division: true, ..plain(&[DASHES, SPACED_HASH, MACAULAY2_BLOCK]) },
        }
    }

    /// The comment that opens at the start of `rest`, with the code `before` it.
    fn comment(&self, before: &str, rest: &str) -> Option<Comment> {
        let opening = |comments: &[Comment]| {
            comments.iter().copied().find(|[open, _]| rest.starts_with(open))
        };
        if let Some(own) = opening(self.comments) {
            return Some(own);
        }
        let borrowed = opening(&BORROWED)?;
        let follows_operand = before.trim_ascii_end().ends_with(|last| !";,".contains(last));
        let is_remark = self.has_division && rest.starts_with("// ") && !is_division(before, rest);
        (is_remark || !follows_operand).then_some(borrowed)
    }
}

/// The code of a text in `dialect`.
pub(crate) fn code(text: &str, dialect: Dialect) -> Result<Cow<'_, str>> {
    let style = Style::of(dialect);
    let mut code = Cow::Borrowed(text);
    if dialect == Dialect::Singular {
        blank_out(&mut code, 0..banner_length(text));
    }
    if !style.prompts.is_empty() || !style.continuations.is_empty() {
        blank_prompts(text, &mut code, &style);
    }
    blank_comments(text, code, &style)
}

/// A text of unknown dialect, without what any dialect takes for a comment.
pub(crate) fn without_comments(text: &str) -> Result<Cow<'_, str>> {
    let comments = &[DASHES, SLASHES, JULIA_BLOCK, HASH, PERCENT, C_BLOCK, MACAULAY2_BLOCK];
    blank_comments(text, text.into(), &Style { comments, ..Style::default() })
}

fn blank_out(code: &mut Cow<str>, range: Range<usize>) {
    if !range.is_empty() {
        let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
        let blanks: String = code[range.clone()].bytes().map(blank).collect();
        code.to_mut().replace_range(range, &blanks);
    }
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

fn blank_prompts(text: &str, code: &mut Cow<str>, style: &Style) {
    let mut at = 0;
    for line in text.split_inclusive('\n') {
        let start = line.trim_start_matches(' ');
        let end_of = |prompts: &[&str]| {
            let rest = prompts.iter().find_map(|prompt| start.strip_prefix(prompt))?;
            (rest.is_empty() || rest.starts_with([' ', '\n'])).then(|| at + line.len() - rest.len())
        };
        if let Some(end) = end_of(style.prompts) {
            blank_out(code, at..end);
            code.to_mut().replace_range(at..=at, ";");
        } else if let Some(end) = end_of(style.continuations) {
            blank_out(code, at..end);
        }
        at += line.len();
    }
}

fn blank_comments<'a>(text: &str, mut code: Cow<'a, str>, style: &Style) -> Result<Cow<'a, str>> {
    let marks = if style.is_typeset { LATEX_MARKS } else { MARKS };
    let find = |code: &str, &[first, second, third]: &[u8; 3], from: usize| {
        memchr::memchr3(first, second, third, &code.as_bytes()[from..]).map(|at| from + at)
    };
    // Where each group of marks occurs next.
    let mut places: Vec<_> = marks.iter().map(|group| find(&code, group, 0)).collect();
    while let Some(&at) = places.iter().flatten().min() {
        let window = (at.saturating_sub(LOOK_BACK)..at).find(|&from| code.is_char_boundary(from));
        let (before, rest) = (&code[window.unwrap_or(at)..at], &code[at..]);
        let length = match style.comment(before, rest) {
            Some([_, "\n"]) => rest.find('\n').unwrap_or(rest.len()),
            Some([open, close]) => match rest[open.len()..].find(close) {
                Some(inside) => open.len() + inside + close.len(),
                None => return Err(locate(Error::input("this comment has no end"), text, at)),
            },
            None if style.is_typeset => typesetting_length(rest),
            None => 0,
        };
        let end = match rest.strip_prefix('"') {
            Some(string) => code.len() - after_string(string).len(),
            None => at + length.max(1),
        };
        blank_out(&mut code, at..at + length);
        for (place, group) in places.iter_mut().zip(marks) {
            if place.is_some_and(|place| place < end) {
                *place = find(&code, group, end);
            }
        }
    }
    Ok(code)
}

/// Whether the `//` that `rest` begins with stands between a monomial and a variable seen `before`.
fn is_division(before: &str, rest: &str) -> bool {
    let is_in_word = |mark: char| mark.is_alphanumeric() || mark == '_';
    let divisor = rest.trim_start_matches(['/', ' ', '(']);
    let after = divisor.trim_start_matches(is_in_word);
    let word = &divisor[..divisor.len() - after.len()];
    let is_prose = name_length(word) == 0 || name_length(blank_in_line(after)) > 0;
    !is_prose
        && before.trim_end_matches([' ', '\t']).ends_with(|last| !"\n;,".contains(last))
        && before.rsplit(|mark| !is_in_word(mark)).any(|earlier| earlier == word)
}

/// The bytes of LaTeX at the start of `input` that only size, space or delimit a formula.
fn typesetting_length(input: &str) -> usize {
    match command(input) {
        Some(("", rest)) if rest.starts_with([',', ';', '!', ' ', '\\', '(', ')', '[', ']']) => 2,
        Some((name, _)) if LAYOUT.contains(&name) => 1 + name.len(),
        None if input.starts_with(['$', '&', '~']) => 1,
        _ => 0,
    }
}
