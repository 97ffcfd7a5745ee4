//! A pasted Macaulay2 session, cut into inputs after `i1 :`, values at `o1 =`, classes at `o1 :`.
//!
//! The prompt stands on one line only. The lines above and below it that belong to it are those
//! indented by at least its width, the *margin*.

use super::screen::Picture;

/// A transcript has a prompt within this many lines.
const MAX_LINES_BEFORE_PROMPT: usize = 200;

/// One input and what Macaulay2 printed for it. Any of the three may be missing from a paste.
#[derive(Default)]
pub(crate) struct Cell {
    pub line: usize,
    pub input: Option<String>,
    pub value: Option<Picture>,
    /// The value as it stands, if it begins as a matrix does.
    pub matrix: Option<String>,
    /// On one line.
    pub class: Option<String>,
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
    Some((prompt, line.len() - mark.len() + " : ".len()))
}

pub(crate) fn is_transcript(text: &str) -> bool {
    text.lines().take(MAX_LINES_BEFORE_PROMPT).any(|line| prompt(line).is_some())
}

pub(crate) fn cells(text: &str) -> Vec<Cell> {
    let lines: Vec<&str> = text.lines().collect();
    let mut cells: Vec<Cell> = Vec::new();
    let mut previous = Prompt::Class;
    for (at, line) in lines.iter().enumerate() {
        let Some((prompt, margin)) = prompt(line) else { continue };
        if prompt == Prompt::Input || previous == Prompt::Class || prompt == previous {
            cells.push(Cell { line: at + 1, ..Cell::default() });
        }
        previous = prompt;
        let last = cells.len() - 1;
        let cell = &mut cells[last];
        let block = Block { lines: &lines, at, margin };
        match prompt {
            Prompt::Input => cell.input = Some(block.text()),
            Prompt::Class => cell.class = Some(block.class()),
            Prompt::Value => {
                cell.value = Some(block.value());
                cell.matrix = block.after_prompt().starts_with('|').then(|| block.text());
                cell.line = at + 1;
            }
        }
    }
    cells
}

/// The lines around the prompt in `lines[at]`.
struct Block<'a> {
    lines: &'a [&'a str],
    at: usize,
    margin: usize,
}

impl Block<'_> {
    fn after_prompt(&self) -> &str {
        self.lines[self.at].get(self.margin..).unwrap_or("")
    }

    fn is_indented(&self, line: &str) -> bool {
        line.bytes().take(self.margin).all(|byte| byte == b' ')
    }

    fn continues(&self, line: &str) -> bool {
        !line.trim().is_empty() && prompt(line).is_none() && self.is_indented(line)
    }

    fn rows_above(&self) -> usize {
        self.lines[..self.at].iter().rev().take_while(|line| self.continues(line)).count()
    }

    fn rows_below(&self) -> usize {
        self.lines[self.at + 1..].iter().take_while(|line| self.continues(line)).count()
    }

    fn picture(&self, above: usize, below: usize) -> Picture {
        Picture::new(&self.lines[self.at - above..=self.at + below], Some(above), self.margin)
    }

    fn text(&self) -> String {
        let mut text = self.after_prompt().to_owned();
        for line in &self.lines[self.at + 1..][..self.rows_below()] {
            text.push('\n');
            text.push_str(line);
        }
        text
    }

    fn class(&self) -> String {
        // Without a fraction, what stands directly above is the end of the value.
        let above = if self.after_prompt().contains("--") { self.rows_above() } else { 0 };
        self.picture(above, self.rows_below()).linear()
    }

    /// Unlike the others, a value may have blank rows in it.
    fn value(&self) -> Picture {
        let following = &self.lines[self.at + 1..];
        let mut below = following.iter().take_while(|line| self.is_indented(line)).count();
        // The `ZZ` of a prime field stands above the class.
        if below > 0 && following[below - 1].trim() == "ZZ" {
            below -= 1;
        }
        while below > 0 && following[below - 1].trim().is_empty() {
            below -= 1;
        }
        self.picture(self.rows_above(), below)
    }
}
