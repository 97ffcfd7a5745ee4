//! Shapes of a value that serde's derived readers do not tell apart.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};

/// A structure that is written with its keys.
pub(super) trait Keyed {
    /// How an error describes it.
    const EXPECTED: &str;
}

/// Only a table. serde would take a list as well, but programs disagree on whether a Weibull
/// law's shape or its scale comes first.
pub(super) struct Table<T>(pub T);

struct TableVisitor<T>(PhantomData<T>);

impl<'a, T: Deserialize<'a> + Keyed> Deserialize<'a> for Table<T> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(TableVisitor(PhantomData))
    }
}

impl<'a, T: Deserialize<'a> + Keyed> Visitor<'a> for TableVisitor<T> {
    type Value = Table<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(T::EXPECTED)
    }

    fn visit_map<A: MapAccess<'a>>(self, map: A) -> Result<Table<T>, A::Error> {
        T::deserialize(MapAccessDeserializer::new(map)).map(Table)
    }
}

/// Entries that stand in another file, or here.
pub(super) enum FileOrList<T> {
    File(String),
    List(Vec<T>),
}

impl<T> FileOrList<T> {
    /// The entries that stand here.
    pub fn listed(&self) -> &[T] {
        match self {
            Self::File(_) => &[],
            Self::List(entries) => entries,
        }
    }
}

struct FileOrListVisitor<T>(PhantomData<T>);

impl<'a, T: Deserialize<'a>> Deserialize<'a> for FileOrList<T> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(FileOrListVisitor(PhantomData))
    }
}

impl<'a, T: Deserialize<'a>> Visitor<'a> for FileOrListVisitor<T> {
    type Value = FileOrList<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a sequence of tables, or the name of a CSV file")
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<Self::Value, E> {
        Ok(FileOrList::File(name.to_owned()))
    }

    fn visit_seq<A: SeqAccess<'a>>(self, items: A) -> Result<Self::Value, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(items)).map(FileOrList::List)
    }
}
