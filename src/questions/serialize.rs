//! Tools for serde: answers that are serialized without a copy, and choices by their names.

use serde::de::DeserializeOwned;
use serde::de::value::{Error as NameError, StrDeserializer};
use serde::{Serialize, Serializer};

/// A list whose items are made one by one while it is serialized.
pub(crate) struct Streamed<Items>(pub Items);

impl<Items, List> Serialize for Streamed<Items>
where
    Items: Fn() -> List,
    List: IntoIterator<Item: Serialize>,
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((self.0)())
    }
}

/// An object with these fields, as in `object! { count, names: &self.names }`. Unlike `json!`, it
/// copies nothing, and keeps the types by which Macaulay2 gets its numbers.
macro_rules! object {
    ($($(#[$attribute:meta])* $key:ident $(: $value:expr)?),* $(,)?) => {{
        #[allow(non_camel_case_types)]
        mod anonymous {
            #[derive(serde::Serialize)]
            pub struct Object<$($key),*> {
                $($(#[$attribute])* pub $key: $key),*
            }
        }
        anonymous::Object { $($key $(: $value)?),* }
    }};
}
pub(crate) use object;

/// The field `notes`, if there are any, to be flattened into an object.
#[derive(Serialize)]
pub(super) struct Notes<'a, Note> {
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    pub notes: &'a [Note],
}

/// The variant of an enum that has this name in a request.
pub(super) fn by_name<T: DeserializeOwned>(name: &str) -> crate::Result<T> {
    T::deserialize(StrDeserializer::<NameError>::new(name))
        .map_err(|error| crate::Error::input(error.to_string()))
}
