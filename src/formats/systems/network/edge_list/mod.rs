//! Edge lists, as spreadsheets, Gephi, networkx and SNAP write them.
//!
//! Each row below the header is an edge. Only a heading makes a column the probability, and every
//! cell is used, refused, or in a column that a note names.

mod columns;
mod layout;
mod matrix_market;
mod mirrored;
mod other_layouts;
mod remarks;

use std::cell::LazyCell;
use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::draft::{Draft, Link, STEPS_PER_PART};
use super::{Request, Terminals, capacities};
use crate::formats::sheets::amounts::{Amounts, find_heading};
use crate::formats::sheets::columns::NO_HEADING;
use crate::formats::sheets::notation::{begins_as_number, is_blank};
use crate::formats::sheets::parts::{Entry, EntryReader, Heading};
use crate::formats::sheets::sheet::{Cell, Numbered, Row, Separator, Sheet, words};
use crate::formats::text::place::Place;
use crate::formats::text::twins;
use crate::{BigRational, Budget, Error, Result};
use columns::{Columns, gephi_direction, truth, unmarked};
use mirrored::Said;

pub(crate) use layout::{has_paired_headings, headed_ends};
pub(crate) use matrix_market::has_banner;

const PYTHON_QUOTES: [char; 2] = ['\'', '"'];

struct Reader<'a> {
    columns: Columns,
    models: EntryReader<'a>,
    /// For the edges that do not say.
    is_directed: bool,
    /// The columns in which a cell was passed over.
    unused: BTreeSet<usize>,
    has_direction_as_kind: bool,
    is_flow: bool,
    /// How the column of capacities is written.
    amounts: Amounts,
    attributes: Attributes<'a>,
    draft: Draft,
}

/// What the keys of the last dictionary mean.
#[derive(Default)]
struct Attributes<'a> {
    keys: Vec<&'a str>,
    headings: Vec<Option<Heading>>,
    capacity: Option<&'a str>,
}

/// What the cells of a row say about its edge, beside its ends.
struct Data<'a> {
    name: Option<&'a str>,
    entries: Vec<Entry<'a, Cell<'a>>>,
    capacity: Option<BigRational>,
}

pub(super) fn read(text: &str, request: Request, budget: &Budget) -> Result<Draft> {
    let mut draft = Draft::default();
    let notes = &mut draft.notes;
    let bare = remarks::without_trailing(text, notes);
    let sheet = layout::sheet(&bare, request.terminals, notes, budget)?;
    notes.extend(sheet.note_on_title());
    let mut columns = Columns::of(&sheet)?;
    if let Some(header) = sheet.header().filter(|_| request.is_flow) {
        columns.find_capacity(header, notes)?;
    }
    let mut rows = body(&sheet, &columns, notes)?;
    let models = match sheet.header() {
        Some(header) => columns.keys.reader(header, &mut rows, columns.ends[0])?,
        None => EntryReader::default(),
    };
    let matrix = matrix_market::take(&sheet, &mut rows)?;
    let mut direction = match &matrix {
        Some(matrix) => Some(matrix.is_directed),
        None => remarks::direction(&remarks::leading(&sheet), notes),
    };
    if matrix.is_none() && !request.is_stated {
        notes.extend(other_layouts::refuse(&rows, &columns, budget)?);
    }
    // SciPy calls a large symmetric matrix `general`. Between two terminals that is all one.
    let is_pair = matches!(request.terminals, Some(Terminals::Named(names)) if names.len() == 2);
    if matrix.is_some() && direction == Some(true) && !is_pair {
        let merged = mirrored::settle(&mut rows, &columns, Said::Undirected)?;
        direction = Some(merged.is_none());
        notes.extend(merged);
    } else if direction != Some(true) && !rows.iter().any(|&row| columns.says_directed(row)) {
        let said = match direction {
            Some(_) => Said::Undirected,
            None if request.is_stated => Said::EdgeList,
            None => Said::Nothing,
        };
        notes.extend(mirrored::settle(&mut rows, &columns, said)?);
    }
    let amounts = |column| Amounts::of(sheet.separator, rows.iter().map(|row| row.cell(column)));
    let mut reader = Reader {
        amounts: columns.capacity.map(amounts).unwrap_or_default(),
        is_flow: request.is_flow,
        columns,
        models,
        is_directed: direction == Some(true),
        unused: BTreeSet::new(),
        has_direction_as_kind: false,
        attributes: Attributes::default(),
        draft,
    };
    for &row in &rows {
        budget.spend(STEPS_PER_PART + row.width())?;
        reader.edge(row, budget)?;
    }
    // A node of a matrix may have no edge.
    for node in 1..=matrix.map_or(0, |matrix| matrix.size) {
        budget.spend(STEPS_PER_PART)?;
        reader.draft.node(&node.to_string())?;
    }
    if !request.is_stated {
        check_whole_numbers(&reader.draft)?;
    }
    Ok(reader.finish(&sheet))
}

/// The rows of the edges. A title or a comment looks like one if it has their nodes as its ends.
fn body<'a>(sheet: &'a Sheet, columns: &Columns, notes: &mut Vec<String>) -> Result<Vec<Row<'a>>> {
    let first_line = sheet.header().map_or(0, Row::line);
    let below = || sheet.rows().filter(|row| row.line() > first_line);
    let edges = || below().filter(|row| !row.is_comment());
    let nodes = LazyCell::new(|| FxHashSet::from_iter(edges().flat_map(|it| columns.ends_of(it))));
    let first_edge = edges().next();
    let width = first_edge.map_or(0, Row::width);
    let looks_like_edge = |row: Row| {
        let ends = columns.ends.map(|end| unmarked(row).nth(end).unwrap_or(""));
        let is_node = |end: &&str| !end.is_empty() && nodes.contains(end);
        if !row.is_comment() {
            return ends.iter().all(is_node);
        }
        let is_in_columns = !row.is_prose() || sheet.separator == Separator::Spaces;
        let may_be_edge = is_in_columns && row.width() == width && !ends.contains(&"");
        // KONECT counts the edges and the nodes in a comment.
        let is_count =
            row.text().starts_with("% ") && first_edge.is_some_and(|it| it.line() > row.line());
        row.is_numbered() || (may_be_edge && !is_count && ends.iter().any(is_node))
    };
    let are_all_numbered = below().all(|row| row.is_numbered());
    let numbered = if are_all_numbered { Numbered::Data } else { Numbered::Comment };
    sheet.body(numbered, looks_like_edge, notes)
}

/// A data frame writes `2.0` for the node 2, in a column that once had a gap.
fn check_whole_numbers(draft: &Draft) -> Result<()> {
    for name in draft.names().iter().filter(|name| name.contains('.')) {
        let whole = name.parse::<f64>().ok().filter(|number| number.fract() == 0.0);
        if let Some(whole) = whole.filter(|whole| draft.find(&whole.to_string()).is_some()) {
            return Err(Error::input(format!(
                "`{whole}` and `{name}` could be one node or two; for one, write them alike; \
                 for two, give --from edges"
            )));
        }
    }
    Ok(())
}

/// A node's name without letter case, a full stop, or a spreadsheet's `1E+05` for `100000`.
fn plain_spelling(name: &str) -> String {
    let name = name.trim_end_matches('.').to_lowercase();
    match name.parse::<f64>() {
        Ok(number) if name.contains("e+") => number.to_string(),
        _ => name,
    }
}

/// A closing `0 0`, or a row of totals, makes a node that nothing can reach.
fn note_on_last_loop(draft: &Draft) -> Option<String> {
    let (last, others) = draft.links().split_last()?;
    let is_apart = |link: &Link| link.from != last.from && link.to != last.from;
    (last.from == last.to && !others.is_empty() && others.iter().all(is_apart)).then(|| {
        format!("the last row is a loop at `{}`, which has no other edge", draft.names()[last.from])
    })
}

impl<'a> Reader<'a> {
    fn edge(&mut self, row: Row<'a>, budget: &Budget) -> Result<()> {
        if row.sheet.header().is_some_and(|header| header.cells().eq(row.cells()))
            && self.columns.are_ends_named
        {
            return row.at(0).refuse("this is a second header");
        }
        let cell = |column: Option<usize>| Some(row.cell(column?)).filter(|it| !it.is_empty());
        let from = self.end(row.at(self.columns.ends[0]))?;
        let to = self.end(row.at(self.columns.ends[1]))?;
        let is_directed = self.direction(row)?;
        let part = cell(self.columns.part).filter(|part| gephi_direction(part).is_none());
        let capacity = self.columns.capacity.map(|at| row.at(at)).filter(|it| !is_blank(it.text()));
        let mut data = Data {
            name: cell(self.columns.name),
            entries: self.columns.keys.entries(row).collect(),
            capacity: capacity.map(|it| it.locate(self.amounts.read(it.text()))).transpose()?,
        };
        for column in 0..row.width() {
            let cell = row.at(column);
            let is_read = self.columns.is_used(column) || Some(column) == self.columns.kind;
            if is_read || cell.text().is_empty() {
                continue;
            }
            match words::dictionary(cell.text()) {
                Some(content) => self.attributes(content, cell, &mut data)?,
                None => self.pass_over(cell)?,
            }
        }
        let link = Link {
            from,
            to,
            is_directed,
            name: data.name.map(str::to_owned),
            part: part.map(str::to_owned),
            model: self.models.binary(&data.entries, budget)?,
            capacity: data.capacity,
        };
        row.at(self.columns.name.unwrap_or(0)).locate(self.draft.add_link(link))
    }

    fn end(&mut self, cell: Cell) -> Result<usize> {
        let name = cell.text();
        if name.is_empty() || words::dictionary(name).is_some() {
            let between = match cell.row.sheet.separator {
                Separator::Spaces => "a space".to_owned(),
                Separator::Delimiter('\t') => "a tab".to_owned(),
                Separator::Delimiter(mark) => format!("`{mark}`"),
            };
            return cell.refuse(format!(
                "an edge needs two ends, with {between} between its cells; a title or a remark \
                 needs a `#` in front"
            ));
        }
        if name.contains('\n') || (name.starts_with('"') && name.matches('"').count() == 1) {
            return cell.refuse("a node's name has a line break, or an open quote");
        }
        cell.locate(self.draft.node(name))
    }

    fn direction(&mut self, row: Row) -> Result<bool> {
        let mut said = row.is_directed();
        for column in [self.columns.kind, self.columns.directed].into_iter().flatten() {
            let cell = row.at(column);
            if cell.text().is_empty() {
                continue;
            }
            let is_kind = Some(column) == self.columns.kind;
            let read = if is_kind { gephi_direction } else { truth };
            let is_directed = read(cell.text());
            if is_kind {
                self.has_direction_as_kind |= is_directed.is_some();
                if is_directed.is_none() {
                    self.unused.insert(column);
                }
                if self.has_direction_as_kind && self.unused.contains(&column) {
                    return cell
                        .refuse("this column mixes `Directed` or `Undirected` with other types");
                }
            } else if is_directed.is_none() {
                return cell.refuse("expected true or false");
            }
            if said.zip(is_directed).is_some_and(|(first, second)| first != second) {
                return cell.refuse("this edge is both directed and not");
            }
            said = said.or(is_directed);
        }
        Ok(said.unwrap_or(self.is_directed))
    }

    /// Records a column that is not used, and refuses a cell that was split off another.
    fn pass_over(&mut self, cell: Cell) -> Result<()> {
        let Cell { row, column } = cell;
        if row.is_directed().is_some() && ["--", "->"].contains(&cell.text()) {
            return cell.refuse("a row is one edge; write a path with a row for each");
        }
        if row.sheet.heading(column).is_empty() {
            let mut numbers = self.columns.keys.columns().chain(self.columns.capacity);
            let follows_number = numbers.any(|number| number < column);
            let is_split_name = row.sheet.separator == Separator::Spaces
                && self.columns.are_ends_named
                && !begins_as_number(cell.text())
                && column > self.columns.ends[0];
            if follows_number || is_split_name {
                return cell.refuse(NO_HEADING);
            }
        }
        self.unused.insert(column);
        Ok(())
    }

    /// Reads `'probability': 0.9, 'name': 'A'` by the same names as the columns.
    fn attributes(
        &mut self,
        dictionary: &'a str,
        place: Cell<'a>,
        data: &mut Data<'a>,
    ) -> Result<()> {
        let mut keys = Vec::new();
        let mut values = Vec::new();
        for item in words::split(dictionary, &[','], &PYTHON_QUOTES) {
            let mut sides = words::split(item, &[':'], &PYTHON_QUOTES);
            match [sides.next(), sides.next(), sides.next()] {
                [Some(""), None, _] => {}
                [Some(key), Some(value), None] => {
                    keys.push(python_text(key));
                    values.push(python_text(value));
                }
                _ => return place.refuse(format!("`{item}` is not a key with its value")),
            }
        }
        // Most edges have the keys of the one before.
        let is_new = keys != self.attributes.keys;
        if is_new {
            let names = if self.is_flow { &capacities::NAMES[..] } else { &[] };
            let capacity = place.locate(find_heading(&keys, names, &mut self.draft.notes))?;
            self.attributes = Attributes {
                headings: Heading::of_graph(&keys),
                capacity: capacity.map(|at| keys[at]),
                keys: keys.clone(),
            };
        }
        for ((key, text), &heading) in keys.into_iter().zip(values).zip(&self.attributes.headings) {
            if let Some(heading) = heading {
                self.models.declare(heading, key, place)?;
                data.entries.extend((!is_blank(text)).then_some(Entry { heading, text, place }));
            } else if data.name.is_none() && key.eq_ignore_ascii_case("name") {
                data.name = Some(text).filter(|text| !text.is_empty());
            } else if data.capacity.is_none() && Some(key) == self.attributes.capacity {
                let amount = (!is_blank(text)).then(|| Amounts::default().read(text));
                data.capacity = place.locate(amount.transpose())?;
            } else if is_new {
                self.draft.unused.insert(format!("the attribute `{key}`"));
            }
        }
        Ok(())
    }

    fn finish(mut self, sheet: &Sheet) -> Draft {
        let draft = &mut self.draft;
        draft.unused.extend(self.unused.iter().map(|&column| sheet.column_name(column)));
        draft.part_column = self.columns.part.map(|column| sheet.column_name(column));
        draft.notes.extend(self.models.notes());
        let doubt = twins::note(draft.names(), "nodes", plain_spelling);
        let last_loop = note_on_last_loop(draft);
        draft.notes.extend(doubt.into_iter().chain(last_loop));
        if let [first, others @ ..] = draft.links()
            && sheet.header().is_none()
            && !others.is_empty()
            && others.iter().all(|link| link.from.min(link.to) > first.to)
        {
            let note = "the first row was read as an edge, though no other touches it; \
                        if it is a header, call its columns `from` and `to`";
            draft.notes.push(note.to_owned());
        }
        self.draft
    }
}

/// A Python value without its quotes, or without NumPy's `np.float64( )`.
fn python_text(value: &str) -> &str {
    if value == "None" {
        return "";
    }
    let wrapped =
        value.strip_prefix("np.").and_then(|call| call.strip_suffix(')')?.split_once('('));
    wrapped.map_or(value, |(_, inner)| inner).trim_matches(PYTHON_QUOTES)
}
