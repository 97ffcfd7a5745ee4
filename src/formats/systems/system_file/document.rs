//! The shape of a system file, in TOML or JSON.
//!
//! serde checks the keys. Each value is kept as its own text, so that a decimal means exactly
//! what is written, and so that any later error can point at it.

use num_rational::BigRational;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;
use toml::Spanned;

use super::shapes::{FileOrList, Keyed, Table};
use crate::base::rational::parse_rational;
use crate::formats::text::location::{
    explain_serde, has_no_place, locate, locate_json, locate_part,
};
use crate::formats::text::place::Place;
use crate::{Error, Result};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Document<V> {
    pub version: Option<V>,
    pub components: Option<FileOrList<ComponentEntry<V>>>,
    pub component: Option<FileOrList<ComponentEntry<V>>>,
    pub structure: StructureEntry<V>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ComponentEntry<V> {
    pub name: V,
    pub count: Option<V>,
    pub probabilities: Option<V>,
    pub states: Option<V>,
    pub values: Option<V>,
    #[serde(rename = "type")]
    pub class: Option<V>,
    pub rate: Option<V>,
    pub mttf: Option<V>,
    pub mtbf: Option<V>,
    pub weibull: Option<Table<WeibullEntry<V>>>,
    pub repair_rate: Option<V>,
    pub mttr: Option<V>,
    pub test_interval: Option<V>,
    pub common_cause: Option<V>,
    pub transitions: Option<Vec<Table<TransitionEntry<V>>>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct WeibullEntry<V> {
    pub shape: V,
    pub scale: V,
}

impl<V> Keyed for WeibullEntry<V> {
    const EXPECTED: &str = "a table with `shape` and `scale`";
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct TransitionEntry<V> {
    pub from: V,
    pub to: V,
    pub rate: V,
}

impl<V> Keyed for TransitionEntry<V> {
    const EXPECTED: &str = "a table with `from`, `to` and `rate`";
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StructureEntry<V> {
    pub kind: V,
    pub levels: Option<V>,
    pub k: Option<V>,
    pub circular: Option<V>,
    pub formula: Option<V>,
    pub source: Option<V>,
    pub sink: Option<V>,
    pub terminals: Option<V>,
    pub nodes: Option<V>,
    pub edges: Option<FileOrList<EdgeEntry<V>>>,
    pub directed: Option<V>,
    pub connectivity: Option<V>,
    pub capacities: Option<V>,
    pub file: Option<V>,
    pub rows: Option<V>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct EdgeEntry<V> {
    pub from: V,
    pub to: V,
    pub component: Option<V>,
    pub directed: Option<V>,
}

impl<V> StructureEntry<V> {
    /// Each key that is given, but for `kind`, with the value that errors about it point at.
    pub fn given(&self) -> Vec<(&'static str, &V)> {
        // A list of tables has no place of its own, so an empty one counts as not given.
        let first_edge = self.edges.as_ref().and_then(|edges| match edges {
            FileOrList::File(_) => Some(&self.kind),
            FileOrList::List(edges) => edges.first().map(|edge| &edge.from),
        });
        let keys = [
            ("levels", self.levels.as_ref()),
            ("k", self.k.as_ref()),
            ("circular", self.circular.as_ref()),
            ("formula", self.formula.as_ref()),
            ("source", self.source.as_ref()),
            ("sink", self.sink.as_ref()),
            ("terminals", self.terminals.as_ref()),
            ("nodes", self.nodes.as_ref()),
            ("directed", self.directed.as_ref()),
            ("connectivity", self.connectivity.as_ref()),
            ("capacities", self.capacities.as_ref()),
            ("file", self.file.as_ref()),
            ("rows", self.rows.as_ref()),
            ("edges", first_edge),
        ];
        keys.into_iter().filter_map(|(key, value)| Some((key, value?))).collect()
    }
}

/// A value of one syntax that knows its own text.
pub(super) trait Raw<'a>: Deserialize<'a> {
    fn document(text: &'a str) -> Result<Document<Self>>;
    fn text(&self, within: &'a str) -> &'a str;
    fn decode<T: Deserialize<'a>>(text: &'a str) -> Option<T>;
}

pub(super) type Toml = Spanned<IgnoredAny>;
pub(super) type Json<'a> = &'a RawValue;

impl<'a> Raw<'a> for Toml {
    fn document(text: &'a str) -> Result<Document<Self>> {
        toml::from_str(text).map_err(|error| {
            locate(explain_serde(error.message()), text, error.span().map_or(0, |span| span.start))
        })
    }

    fn text(&self, within: &'a str) -> &'a str {
        &within[self.span()]
    }

    fn decode<T: Deserialize<'a>>(text: &'a str) -> Option<T> {
        T::deserialize(toml::de::ValueDeserializer::parse(text).ok()?).ok()
    }
}

impl<'a> Raw<'a> for Json<'a> {
    fn document(text: &'a str) -> Result<Document<Self>> {
        serde_json::from_str(text).map_err(|error| locate_json(&error, text))
    }

    fn text(&self, _: &'a str) -> &'a str {
        RawValue::get(self)
    }

    fn decode<T: Deserialize<'a>>(text: &'a str) -> Option<T> {
        serde_json::from_str(text).ok()
    }
}

/// One value of a document.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    document: &'a str,
    text: &'a str,
    /// The document's syntax, as its ways to split a list and to decode a string.
    items: fn(&'a str) -> Option<Vec<&'a str>>,
    string: fn(&'a str) -> Option<String>,
}

impl Place for Field<'_> {
    fn blame(self, error: Error) -> Error {
        if has_no_place(&error) { error } else { locate_part(error, self.document, self.text) }
    }
}

impl<'a> Field<'a> {
    pub fn new<V: Raw<'a>>(value: &V, document: &'a str) -> Self {
        let items = |text: &'a str| {
            Some(V::decode::<Vec<V>>(text)?.iter().map(|item| item.text(text)).collect())
        };
        Self { document, text: value.text(document), items, string: V::decode::<String> }
    }

    pub fn optional<V: Raw<'a>>(value: &Option<V>, document: &'a str) -> Option<Self> {
        value.as_ref().map(|value| Self::new(value, document))
    }

    pub fn line(self) -> usize {
        let offset = self.text.as_ptr() as usize - self.document.as_ptr() as usize;
        1 + self.document[..offset].matches('\n').count()
    }

    pub fn is_list(self) -> bool {
        self.text.starts_with('[')
    }

    /// The items of a list. Any other value stands for the list of itself.
    pub fn items(self) -> Vec<Self> {
        if self.is_list()
            && let Some(items) = (self.items)(self.text)
        {
            return items.into_iter().map(|text| Self { text, ..self }).collect();
        }
        vec![self]
    }

    /// A string; or a whole number as written, since nodes and types are often numbered.
    pub fn string(self) -> Result<String> {
        // Most strings have no escapes, and starting a parser for each is slow.
        let inner = self.text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        if let Some(plain) = inner.filter(|inner| !inner.contains(['"', '\\'])) {
            return Ok(plain.to_owned());
        }
        if let Some(string) = (self.string)(self.text) {
            return Ok(string);
        }
        if self.text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(self.text.to_owned());
        }
        self.refuse("expected a string in quotes")
    }

    pub fn number(self) -> Result<BigRational> {
        let text = if self.text.starts_with(['"', '\'']) {
            self.string()?
        } else {
            self.text.replace('_', "")
        };
        self.locate(parse_rational(&text))
    }

    /// The number in each of the [`items`](Self::items).
    pub fn numbers(self) -> Result<Vec<BigRational>> {
        self.items().into_iter().map(Self::number).collect()
    }

    pub fn natural(self) -> Result<usize> {
        let number = self.number()?;
        match usize::try_from(number.to_integer()) {
            Ok(whole) if number.is_integer() => Ok(whole),
            _ => self.refuse("expected a whole number that is not negative"),
        }
    }

    pub fn boolean(self) -> Result<bool> {
        self.text.parse().or_else(|_| self.refuse("expected true or false"))
    }
}
