//! A table of cases: a row for each, and a column for each component that changes.
//!
//! A cell is the chance that its component works, or its states' probabilities. One further column
//! may name the cases.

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

/// Other probabilities for some of a system's components, in at least one case.
#[derive(Clone, Debug)]
pub struct CaseTable {
    /// For each case, the components that it changes, by index.
    changes: Vec<Vec<(usize, Distribution)>>,
    labels: Vec<String>,
    /// Whether the labels are from the file.
    has_names: bool,
    notes: Vec<String>,
}

impl CaseTable {
    pub(crate) fn parse(text: &str, system: &System, budget: &Budget) -> Result<Self> {
        let headings = Headings::new(system.components());
        let sheet = Sheet::read(text, layout(text, &headings), budget)?;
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

        let changes = changes(&rows, units, &columns, system, budget)?;
        let label_of = |(number, row): (usize, &Row)| match label.map(|column| row.cell(column)) {
            None | Some("") => number.to_string(),
            Some(name) => name.to_owned(),
        };
        let labels = (1..).zip(&rows).map(label_of).collect();
        Ok(Self { changes, labels, has_names: label.is_some(), notes })
    }

    /// The name of a case, if the table names them.
    pub(crate) fn name(&self, row: usize) -> Option<&str> {
        self.has_names.then(|| &*self.labels[row])
    }

    /// The name of each case, or else its number.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// What had to be assumed about the table, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Every component's distribution in one case. With `must_be_exact`, none may be rounded.
    pub(crate) fn case(
        &self,
        row: usize,
        system: &System,
        must_be_exact: bool,
    ) -> Result<Vec<Distribution>> {
        let mut changed = vec![None; system.components().len()];
        for (component, distribution) in &self.changes[row] {
            let other_system = || Error::input("the cases are for another system");
            *changed.get_mut(*component).ok_or_else(other_system)? = Some(distribution);
        }
        let of_component = |(component, changed): (&Component, Option<&Distribution>)| match changed
        {
            Some(distribution) => Ok(distribution.clone()),
            None => component.required_distribution(must_be_exact),
        };
        system.components().iter().zip(changed).map(of_component).collect()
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

/// For each row, the distributions in the `columns` that are of components.
fn changes(
    rows: &[Row],
    units: Option<Row>,
    columns: &[Option<usize>],
    system: &System,
    budget: &Budget,
) -> Result<Vec<Vec<(usize, Distribution)>>> {
    // An ideal's components get their number of states from their first cell.
    let mut shapes: Vec<Component> = system.components().to_vec();
    let mut are_shaped = system.has_fixed_states();
    let mut cases = Vec::new();
    for &row in rows {
        check_headed(row)?;
        let mut changes = Vec::new();
        for (column, &component) in columns.iter().enumerate() {
            let Some(component) = component else { continue };
            // A short cell such as `1e-5000` can cost as much as a thousand others.
            budget.check()?;
            let cell = row.at(column);
            let is_percent = units.is_some_and(|units| units.cell(column).contains('%'));
            let distribution = cell.locate(notation::distribution(cell.text(), is_percent))?;
            if !are_shaped {
                shapes[component].set_distribution(distribution.clone());
            }
            cell.locate(shapes[component].check_states(&distribution))?;
            changes.push((component, distribution));
        }
        are_shaped = true;
        cases.push(changes);
    }
    Ok(cases)
}
