//! McKay's graph6, in which nauty writes a simple graph on each line.
//!
//! Each byte, less 63, holds six bits. First comes the number of vertices, and then the upper
//! triangle of the adjacency matrix, column by column and padded with zeros. Vertices count from 0.

use super::draft::{Draft, Link, STEPS_PER_PART};
use crate::formats::text::location::locate_part;
use crate::{Budget, Error, Result};

const HEADER: &str = ">>graph6<<";
const OFFSET: u8 = b'?';
const BITS: usize = 6;
/// Once, it says that the number of vertices takes three bytes, and twice that it takes six.
const LONG: u8 = b'~';

/// A line that has been checked.
pub(crate) struct Graph<'a> {
    pub vertices: usize,
    triangle: &'a [u8],
}

impl<'a> Graph<'a> {
    /// The one graph of a text.
    pub fn read(text: &'a str) -> Result<Self> {
        let mut lines = lines(text);
        let first = lines.next().ok_or_else(|| Error::input("there is no graph here"))?;
        let graph = Self::of_line(first).map_err(|error| locate_part(error, text, first))?;
        match lines.count() {
            0 => Ok(graph),
            others => Err(Error::input(format!(
                "graph6 has a graph on each line, and there are {}; to ask about each, give --each",
                others + 1
            ))),
        }
    }

    fn of_line(line: &'a str) -> Result<Self> {
        let refusal = |cause: String| Error::input(format!("this is not graph6, as {cause}"));
        if let Some(mark) = line.chars().find(|&mark| !is_packed(mark)) {
            return Err(refusal(format!("it has `{}`", mark.escape_debug())));
        }
        let (size, triangle) = match line.as_bytes() {
            [LONG, LONG, rest @ ..] => rest.split_at_checked(6),
            [LONG, rest @ ..] => rest.split_at_checked(3),
            bytes => bytes.split_at_checked(1),
        }
        .ok_or_else(|| refusal("it ends within the number of vertices".to_owned()))?;
        let vertices = size.iter().fold(0, |high, byte| high << BITS | u128::from(byte - OFFSET));
        let pairs = vertices * vertices.saturating_sub(1) / 2;
        let wanted = pairs.div_ceil(BITS as u128);
        if triangle.len() as u128 != wanted {
            let found = line.len();
            let wanted = wanted + (found - triangle.len()) as u128;
            return Err(refusal(format!(
                "{vertices} vertices take {wanted} characters, not {found}"
            )));
        }
        let graph = Self { vertices: vertices as usize, triangle };
        if (pairs as usize..BITS * triangle.len()).any(|bit| graph.has_bit(bit)) {
            return Err(refusal("its last character has an edge past the last vertex".to_owned()));
        }
        Ok(graph)
    }

    fn has_bit(&self, bit: usize) -> bool {
        (self.triangle[bit / BITS] - OFFSET) >> (BITS - 1 - bit % BITS) & 1 == 1
    }

    /// Each with its lower end first.
    pub fn edges(&self) -> impl Iterator<Item = [usize; 2]> {
        let pairs = (0..self.vertices).flat_map(|high| (0..high).map(move |low| [low, high]));
        pairs.enumerate().filter(|&(bit, _)| self.has_bit(bit)).map(|(_, ends)| ends)
    }

    pub(super) fn draft(&self, budget: &Budget) -> Result<Draft> {
        let mut draft = Draft::default();
        for vertex in 0..self.vertices {
            budget.spend(STEPS_PER_PART)?;
            draft.node(&vertex.to_string())?;
        }
        for [from, to] in self.edges() {
            budget.spend(STEPS_PER_PART)?;
            draft.add_link(Link {
                from,
                to,
                is_directed: false,
                name: None,
                part: None,
                model: None,
                capacity: None,
            })?;
        }
        Ok(draft)
    }
}

fn is_packed(mark: char) -> bool {
    (char::from(OFFSET)..=char::from(LONG)).contains(&mark)
}

/// Those that are not blank, without their headers.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let bare = text.lines().map(|line| line.trim().trim_start_matches(HEADER));
    bare.filter(|line| !line.is_empty())
}

/// Whether a text has the header, or nothing but graphs.
pub(crate) fn is_graph6(text: &str) -> bool {
    text.trim_start().starts_with(HEADER) || lines(text).all(|line| Graph::of_line(line).is_ok())
}

/// Whether a line among those of a family is a graph, or a damaged one rather than an ideal.
pub(crate) fn is_meant_as_graph(line: &str) -> bool {
    let has_small_order = line.starts_with(|first| (char::from(OFFSET)..='Z').contains(&first));
    (has_small_order && line.chars().all(is_packed)) || is_graph6(line)
}

/// Whether a line holds nothing but the header.
pub(crate) fn is_header(line: &[u8]) -> bool {
    line == HEADER.as_bytes()
}
