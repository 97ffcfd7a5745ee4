//! A table of cases: a row for each, and a column for each component that changes.
//!
//! A cell is the chance that its component works, or its states' probabilities. One further column
//! may name the cases.
//!
//! A distribution takes many times the memory of its text. So all cells are checked, but past the
//! first rows only their text is kept, and is read again when their case is wanted.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::columns::{check_headed, pass_over};
use super::headings::Headings;
use super::notation::{self, begins_as_number, is_blank};
use super::sheet::{DELIMITERS, Layout, Numbered, Row, Separator, Sheet, loose_name};
use crate::formats::text::location::suggestion;
use crate::formats::text::place::Place;
use crate::system::{Component, System};
use crate::{Budget, Distribution, Error, Result};

/// What the column of the cases' names may be called. The first that is there counts.
const LABEL_HEADINGS: [&str; 5] = ["case", "name", "scenario", "label", "id"];
const FAULT_TREE_NOTE: &str = "a cell of the cases is the chance that its basic event does not \
    occur, unlike the probabilities in the fault tree";
/// The distributions of about so many cells are kept.
const KEPT_CELLS: usize = 1 << 15;
/// Ends each text in a list of them, as no UTF-8 holds this byte.
const END: u8 = 0xFF;

/// Other probabilities for some of a system's components, in at least one case.
#[derive(Clone, Debug)]
pub struct CaseTable {
    columns: Vec<Column>,
    /// The number of cases.
    count: usize,
    /// For each of the first cases, a distribution for each column.
    kept: Vec<Vec<Distribution>>,
    /// The cells of the other cases.
    cells: Texts,
    /// The cell that names each case, if the table has such a column.
    names: Option<Texts>,
    labels: OnceLock<Vec<String>>,
    notes: Vec<String>,
}

/// A column that is of a component.
#[derive(Clone, Copy, Debug)]
struct Column {
    place: usize,
    component: usize,
    is_percent: bool,
}

/// A list of texts in one allocation.
#[derive(Clone, Debug, Default)]
struct Texts(Vec<u8>);

impl Texts {
    fn push(&mut self, text: &str, budget: &Budget) -> Result<()> {
        budget.reserve(&mut self.0, text.len() + 1)?;
        self.0.extend_from_slice(text.as_bytes());
        self.0.push(END);
        Ok(())
    }

    fn iter(&self) -> impl Iterator<Item = Cow<'_, str>> {
        let texts = self.0.split_inclusive(|&byte| byte == END);
        texts.map(|text| String::from_utf8_lossy(&text[..text.len() - 1]))
    }
}

impl CaseTable {
    pub(crate) fn parse(text: &str, system: &System, budget: &Budget) -> Result<Self> {
        let headings = Headings::new(system.components());
        let sheet = Sheet::digest(text, layout(text, &headings), budget)?;
        // Without a header, the first row's error says which name is wrong.
        let Some(header) = sheet.header().or_else(|| sheet.rows().next()) else {
            return Err(Error::input("the table of cases is empty"));
        };
        let columns = headings.columns(header, is_label)?;
        let names = system.components().iter().map(Component::name);
        let refusal = |heading: &str| {
            let hint = suggestion(heading, names.clone());
            format!("the column `{heading}` names no component{hint}")
        };
        let used: Vec<usize> = (0..columns.len()).filter(|&at| columns[at].is_some()).collect();
        if used.is_empty() {
            let first = header.cells().position(|cell| !is_label(cell)).unwrap_or(0);
            return header.at(first).refuse(refusal(header.cell(first)));
        }

        let mut notes = Vec::from_iter(sheet.note_on_title());
        let looks_like_case = |row: Row| {
            let cells = used.iter().map(|&column| row.cell(column).trim_start_matches(['#', ' ']));
            let is_case = |cell: &str| notation::distribution(cell, false).is_ok();
            !row.is_prose() && cells.clone().all(is_case)
        };
        let numbered = if columns[0].is_some() { Numbered::Comment } else { Numbered::Data };
        let mut rows = sheet.body(numbered, looks_like_case, &mut notes)?;
        let units = rows.first().is_some_and(|&row| has_units(row, &used)).then(|| rows.remove(0));
        if rows.is_empty() {
            return Err(Error::input("the table has no cases below its header"));
        }
        let others = (0..columns.len()).filter(|&column| columns[column].is_none());
        let label = label_column(header, &rows, others.clone());
        let unused = others.filter(|&column| Some(column) != label);
        notes.extend(pass_over(header, &rows, unused, names.clone(), refusal)?);
        if system.is_fault_tree() {
            notes.push(FAULT_TREE_NOTE.to_owned());
        }

        let column = |(place, component): (usize, &Option<usize>)| {
            let is_percent = units.is_some_and(|units| units.cell(place).contains('%'));
            Some(Column { place, component: (*component)?, is_percent })
        };
        let mut table = Self {
            columns: columns.iter().enumerate().filter_map(column).collect(),
            count: 0,
            kept: Vec::new(),
            cells: Texts::default(),
            names: label.map(|_| Texts::default()),
            labels: OnceLock::new(),
            notes,
        };
        let mut shapes = system.components().to_vec();
        let add = |row: Row| {
            if row.line() < rows[0].line() || row.is_comment_for(numbered) {
                return Ok(());
            }
            // An ideal's components get their number of states from their first cell.
            let is_shaping = table.count == 0 && !system.has_fixed_states();
            let distributions = table.check(row, &mut shapes, is_shaping, budget)?;
            table.push(row, distributions, label, budget)
        };
        sheet.for_each_row(add, budget)?;
        Ok(table)
    }

    /// The distributions in a row, which must fit the `shapes`, or else set them.
    fn check(
        &self,
        row: Row,
        shapes: &mut [Component],
        is_shaping: bool,
        budget: &Budget,
    ) -> Result<Vec<Distribution>> {
        check_headed(row)?;
        let of_column = |column: &Column| {
            // A short cell such as `1e-5000` can cost as much as a thousand others.
            budget.check()?;
            let cell = row.at(column.place);
            let distribution =
                cell.locate(notation::distribution(cell.text(), column.is_percent))?;
            let shape = &mut shapes[column.component];
            if is_shaping {
                shape.set_distribution(distribution.clone());
            }
            cell.locate(shape.check_states(&distribution))?;
            Ok(distribution)
        };
        self.columns.iter().map(of_column).collect()
    }

    fn push(
        &mut self,
        row: Row,
        distributions: Vec<Distribution>,
        label: Option<usize>,
        budget: &Budget,
    ) -> Result<()> {
        if self.count * self.columns.len() < KEPT_CELLS {
            self.kept.push(distributions);
        } else {
            for column in &self.columns {
                self.cells.push(row.cell(column.place), budget)?;
            }
        }
        if let (Some(names), Some(label)) = (&mut self.names, label) {
            names.push(row.cell(label), budget)?;
        }
        self.count += 1;
        Ok(())
    }

    /// The name of each case, if the table names them. An empty cell stands for the case's number.
    pub(crate) fn names(&self) -> impl Iterator<Item = String> {
        let name = |(number, name): (usize, Cow<str>)| match &*name {
            "" => number.to_string(),
            _ => name.into_owned(),
        };
        (1..).zip(self.names.iter().flat_map(Texts::iter)).map(name)
    }

    /// The name of each case, or else its number.
    pub fn labels(&self) -> &[String] {
        let mut names = self.names();
        let label = |number: usize| names.next().unwrap_or_else(|| number.to_string());
        self.labels.get_or_init(|| (1..=self.count).map(label).collect())
    }

    /// What had to be assumed about the table, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Every component's distribution in each case. With `must_be_exact`, none may be rounded.
    pub(crate) fn cases(
        &self,
        system: &System,
        must_be_exact: bool,
        budget: &Budget,
    ) -> impl Iterator<Item = Result<Vec<Distribution>>> {
        let mut cells = self.cells.iter();
        (0..self.count).map(move |row| {
            let mut changed = vec![None; system.components().len()];
            for (at, column) in self.columns.iter().enumerate() {
                let distribution = match self.kept.get(row) {
                    Some(kept) => kept[at].clone(),
                    None => {
                        budget.check()?;
                        notation::distribution(
                            &cells.next().unwrap_or_default(),
                            column.is_percent,
                        )?
                    }
                };
                let other_system = || Error::input("the cases are for another system");
                *changed.get_mut(column.component).ok_or_else(other_system)? = Some(distribution);
            }
            let of_component = |(component, changed): (&Component, Option<Distribution>)| {
                changed.map_or_else(|| component.required_distribution(must_be_exact), Ok)
            };
            system.components().iter().zip(changed).map(of_component).collect()
        })
    }
}

/// The header is the row that names the most components.
fn layout(text: &str, headings: &Headings) -> Layout {
    let comma = Separator::Delimiter(',');
    let found = Layout::find(text, DELIMITERS, |row| {
        // One heading has no delimiter to go by, and under a comma, `0,9` would be two cells.
        let splits_numbers = row.width() == 1 && row.sheet.separator == comma;
        Some((headings.count_in(row)?, !splits_numbers))
    });
    found.unwrap_or(Layout { separator: comma, header: None })
}

/// Whether a row says that some of the `used` columns are in percent, and says nothing else.
fn has_units(row: Row, used: &[usize]) -> bool {
    let mut units = used.iter().map(|&column| row.cell(column).trim_matches(['(', ')', '[', ']']));
    units.clone().all(|unit| unit == "%" || is_blank(unit)) && units.any(|unit| unit == "%")
}

fn is_label(heading: &str) -> bool {
    heading.is_empty() || LABEL_HEADINGS.contains(&&*loose_name(heading))
}

/// Which of the `others` names the cases: by its heading, or by standing first.
fn label_column(
    header: Row,
    rows: &[Row],
    mut others: impl Iterator<Item = usize> + Clone,
) -> Option<usize> {
    let headed = |label: &&str| others.clone().find(|&at| loose_name(header.cell(at)) == *label);
    let by_heading = LABEL_HEADINGS.iter().find_map(headed);
    let has_names = || {
        let mut cells = rows.iter().map(|row| row.cell(0));
        let is_filled = cells.clone().any(|cell| !cell.is_empty());
        is_filled && (header.cell(0).is_empty() || !cells.any(begins_as_number))
    };
    by_heading.or_else(|| others.next().filter(|&first| first == 0 && has_names()))
}
