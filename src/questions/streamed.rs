//! Lists that are too long to hold a second time.

use serde::{Serialize, Serializer};

/// A list whose items are made one by one while it is serialized.
pub(super) struct Streamed<Items>(pub Items);

impl<Items, List> Serialize for Streamed<Items>
where
    Items: Fn() -> List,
    List: IntoIterator<Item: Serialize>,
{
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq((self.0)())
    }
}
