//! Macaulay2's language, as it is typed and as it is printed.

pub(crate) mod raw;
pub(crate) mod results;
mod ring;
mod screen;
mod script;
mod statements;
mod terms;
mod transcript;
mod unread;
pub(crate) mod write;

use super::ideal_file::IdealFile;
use crate::{Budget, Result};

pub(super) use transcript::is_transcript;

pub(super) fn parse_ideal(text: &str, budget: &Budget) -> Result<IdealFile> {
    if is_transcript(text) {
        return transcript::parse_ideal(text, budget);
    }
    let mut session = script::Session::new(budget);
    let typed = session.run(text);
    // Printed output without its prompt still shows by the exponents and subscripts around it.
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).take(4).collect();
    let baseline = lines.iter().take(2).position(|line| {
        ["monomialIdeal (", "ideal (", "ideal("]
            .iter()
            .any(|start| line.trim_start().starts_with(start))
    });
    if typed.is_err() && baseline.is_some() && lines.len() > 1 {
        let lines: Vec<&str> = text.trim_start_matches('\n').trim_end().lines().collect();
        let mut printed = script::Session::new(budget);
        if printed.run(&screen::Picture::new(&lines, baseline, 0).linear()).is_ok() {
            return printed.finish();
        }
    }
    typed.and_then(|()| session.finish())
}
