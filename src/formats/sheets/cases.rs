//! A table of cases: a row for each, and a column for each component that changes.
//!
//! A cell is the chance that its component works, or its states' probabilities separated by
//! spaces. One further column may name the cases.

use rustc_hash::FxHashMap;

use super::records::{Record, Sheet, loose_name};
use crate::formats::text::location::suggestion;
use crate::system::{Component, System};
use crate::{Budget, Distribution, Error, Result};

/// A title and notes may take this many rows above the header.
const MAX_TITLE_ROWS: usize = 50;
/// What the column of the cases' names may be called.
const LABEL_HEADINGS: [&str; 5] = ["case", "name", "scenario", "label", "id"];

/// Other probabilities for some of a system's components, in at least one case.
#[derive(Clone, Debug)]
pub struct CaseTable {
    /// For each case, the components that it changes, by index.
    changes: Vec<Vec<(usize, Distribution)>>,
    labels: Vec<String>,
    notes: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Component(usize),
    Label,
    /// It has no heading, and must have no cells.
    Unused,
}

/// The components by name, exactly or as a spreadsheet may have changed it.
struct Headings<'a> {
    components: &'a [Component],
    exact: FxHashMap<&'a str, usize>,
    /// `None` where two components are alike.
    loose: FxHashMap<String, Option<usize>>,
}

impl CaseTable {
    pub(crate) fn parse(text: &str, system: &System, budget: &Budget) -> Result<Self> {
        let headings = Headings::new(system.components());
        let header = headings.find_header(text)?;
        let columns = headings.columns(&header)?;
        let mut table = Self { changes: Vec::new(), labels: Vec::new(), notes: Vec::new() };
        // An ideal's components get their number of states from their first cell.
        let mut shapes: Vec<Component> = system.components().to_vec();
        let mut is_shaped = vec![system.has_fixed_states(); shapes.len()];
        for record in header.sheet().records().skip_while(|record| record.line() <= header.line()) {
            let mut changes = Vec::new();
            let mut label = (table.labels.len() + 1).to_string();
            for column in 0..record.width().max(columns.len()) {
                // A short cell such as `1e-5000` can cost as much as a thousand others.
                budget.check()?;
                let cell = record.cell(column);
                let blame = |error: Error| {
                    let place = format!("row {}, column `{}`", record.line(), header.cell(column));
                    record.blame(column, error.within(place))
                };
                match columns.get(column).unwrap_or(&Column::Unused) {
                    Column::Label | Column::Unused if cell.is_empty() => {}
                    Column::Label => label = cell.to_owned(),
                    Column::Unused => return Err(blame(Error::input("this cell has no heading"))),
                    &Column::Component(component) => {
                        let distribution = read_cell(cell, record.sheet()).map_err(blame)?;
                        if !std::mem::replace(&mut is_shaped[component], true) {
                            shapes[component].set_distribution(distribution.clone());
                        }
                        shapes[component].check_states(&distribution).map_err(blame)?;
                        changes.push((component, distribution));
                    }
                }
            }
            table.changes.push(changes);
            table.labels.push(label);
        }
        if table.changes.is_empty() {
            return Err(Error::input("the table has no cases below its header"));
        }
        if let Some(title) = header.sheet().records().next().filter(|it| it.line() < header.line())
        {
            table.notes.push(format!(
                "lines {} to {} of the cases are above the header, and were taken as a title",
                title.line(),
                header.line() - 1
            ));
        }
        Ok(table)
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

fn read_cell(cell: &str, sheet: Sheet) -> Result<Distribution> {
    if cell.is_empty() {
        return Err(Error::input("this cell is empty"));
    }
    // No probability has a thousands mark, so a comma can only be a decimal one. `1,000` is the
    // exception, and the sheet refuses it.
    if cell.contains(',') && !cell.contains(' ') {
        return Distribution::binary(sheet.number(cell)?);
    }
    Distribution::parse(cell.split_whitespace().map(|number| number.replace(',', ".")))
}

impl<'a> Headings<'a> {
    fn new(components: &'a [Component]) -> Self {
        let mut loose = FxHashMap::default();
        for (index, component) in components.iter().enumerate() {
            let entry = loose.entry(loose_name(component.name()));
            entry.and_modify(|known| *known = None).or_insert(Some(index));
        }
        Self { components, exact: components.iter().map(Component::name).zip(0..).collect(), loose }
    }

    fn component(&self, heading: &str) -> Option<usize> {
        self.exact.get(heading).copied().or_else(|| *self.loose.get(&loose_name(heading))?)
    }

    /// The first row that names a component, under the delimiter with which it names the most.
    fn find_header<'t>(&self, text: &'t str) -> Result<Record<'t>> {
        let named =
            |record: &Record| record.cells().filter_map(|cell| self.component(cell)).count();
        let first_naming = |sheet: Sheet<'t>| {
            sheet.records().take(MAX_TITLE_ROWS).find(|record| named(record) > 0)
        };
        let header = Sheet::candidates(text)
            .filter_map(first_naming)
            .min_by_key(|record| (record.line(), std::cmp::Reverse(named(record))));
        // One heading has no delimiter to go by, and under a comma, `0,9` would be two cells.
        let header = match header {
            Some(only) if only.width() == 1 => {
                Sheet::candidates(text).last().and_then(first_naming)
            }
            other => other,
        };
        // Without a header, the first row's error says which name is wrong.
        header
            .or_else(|| Sheet::candidates(text).next()?.records().next())
            .ok_or_else(|| Error::input("the table of cases is empty"))
    }

    fn columns(&self, header: &Record) -> Result<Vec<Column>> {
        let mut columns = Vec::new();
        let mut is_taken = vec![false; self.components.len()];
        for (at, heading) in header.cells().enumerate() {
            let refuse = |message: String| Err(header.blame(at, Error::input(message)));
            columns.push(match self.component(heading) {
                Some(component) if std::mem::replace(&mut is_taken[component], true) => {
                    return refuse(format!("two columns are for `{heading}`"));
                }
                Some(component) => Column::Component(component),
                None if heading.is_empty() => Column::Unused,
                None if LABEL_HEADINGS.contains(&&*loose_name(heading))
                    && !columns.contains(&Column::Label) =>
                {
                    Column::Label
                }
                None => {
                    let hint = suggestion(heading, self.components.iter().map(Component::name));
                    return refuse(format!("the column `{heading}` names no component{hint}"));
                }
            });
        }
        Ok(columns)
    }
}
