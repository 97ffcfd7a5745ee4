//! Headings that name the components of a system, exactly or as a spreadsheet has changed them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::sheet::{Row, loose_name};
use crate::Result;
use crate::formats::text::place::Place;
use crate::system::Component;

pub(super) struct Headings<'a> {
    exact: FxHashMap<&'a str, usize>,
    /// `None` where two components are alike.
    loose: FxHashMap<String, Option<usize>>,
}

impl<'a> Headings<'a> {
    pub fn new(components: &'a [Component]) -> Self {
        let mut loose = FxHashMap::default();
        for (index, component) in components.iter().enumerate() {
            let entry = loose.entry(loose_name(component.name()));
            entry.and_modify(|known| *known = None).or_insert(Some(index));
        }
        Self { exact: components.iter().map(Component::name).zip(0..).collect(), loose }
    }

    fn component(&self, heading: &str) -> Option<usize> {
        self.exact.get(heading).copied().or_else(|| *self.loose.get(&loose_name(heading))?)
    }

    /// How many components a row names, if any.
    pub fn count_in(&self, row: Row) -> Option<usize> {
        let named: FxHashSet<usize> = row.cells().filter_map(|it| self.component(it)).collect();
        Some(named.len()).filter(|&count| count > 0)
    }

    /// The component, if any, of each column. A heading that `has_other_meaning` yields to one
    /// that is exactly the component's name.
    pub fn columns(
        &self,
        header: Row,
        has_other_meaning: fn(&str) -> bool,
    ) -> Result<Vec<Option<usize>>> {
        let exact: FxHashSet<&usize> = header.cells().filter_map(|it| self.exact.get(it)).collect();
        let mut taken = FxHashSet::default();
        let mut columns = Vec::new();
        for (column, heading) in header.cells().enumerate() {
            let yields = !self.exact.contains_key(heading) && has_other_meaning(heading);
            let component = self.component(heading).filter(|it| !(yields && exact.contains(it)));
            if component.is_some_and(|component| !taken.insert(component)) {
                return header.at(column).refuse(format!("there are two columns for `{heading}`"));
            }
            columns.push(component);
        }
        Ok(columns)
    }
}
