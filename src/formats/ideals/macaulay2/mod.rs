//! Macaulay2's language, as it is typed and as it is printed.
//!
//! Nothing is evaluated. A text with prompts is a transcript, and any other is a script, or else
//! one printed ideal. Whatever only Macaulay2 could work out is refused.

pub(crate) mod cells;
mod ring;
mod row;
pub(crate) mod screen;
mod script;
mod statements;
mod terms;
mod transcript;
mod unread;
pub(crate) mod write;

use super::ideal_file::IdealFile;
use crate::{Budget, Result};

pub(crate) use cells::is_transcript;

pub(crate) fn parse_ideal(text: &str, budget: &Budget) -> Result<IdealFile> {
    if is_transcript(text) {
        return transcript::parse_ideal(text, budget);
    }
    let mut session = script::Session::new(budget);
    let typed = session.run(text);
    if typed.is_err()
        && let Some(baseline) = printed_baseline(text)
    {
        let lines: Vec<&str> = text.trim_start_matches('\n').trim_end().lines().collect();
        let linear = screen::Picture::new(&lines, Some(baseline), 0).linear();
        let mut printed = script::Session::new(budget);
        if printed.run(&linear).is_ok() {
            return printed.finish();
        }
    }
    typed?;
    session.finish()
}

/// The row on which a printed ideal begins. Without its prompt, it still shows by the row of
/// exponents above it or of subscripts below it.
fn printed_baseline(text: &str) -> Option<usize> {
    const OPENINGS: [&str; 3] = ["monomialIdeal (", "ideal (", "ideal("];
    let mut rows = text.lines().map(str::trim).filter(|row| !row.is_empty());
    let first_two = [rows.next()?, rows.next()?];
    first_two.iter().position(|row| OPENINGS.iter().any(|opening| row.starts_with(opening)))
}
