//! The components of a system, as formulas, tables and networks refer to them.

use rustc_hash::FxHashMap;

use crate::formats::text::location::suggestion;
use crate::system::Component;
use crate::{Error, Result};

/// The components, by name.
pub(crate) struct Names<'a> {
    pub components: &'a [Component],
    pub indices: FxHashMap<String, usize>,
}

impl Names<'_> {
    pub fn get(&self, name: &str) -> Option<usize> {
        self.indices.get(name).copied()
    }

    pub fn find(&self, name: &str) -> Result<usize> {
        if let Some(index) = self.get(name) {
            return Ok(index);
        }
        let names = self.components.iter().map(Component::name);
        let is_cut_short = |known: &&str| {
            known.strip_prefix(name).is_some_and(|rest| rest.starts_with([' ', '-']))
        };
        let hint = match names.clone().find(is_cut_short) {
            Some(whole) => format!("; in a formula, `{whole}` needs quotes"),
            None => suggestion(name, names),
        };
        Err(Error::input(format!("there is no component `{name}`{hint}")))
    }
}
