//! A system's file together with the files that it names, as they were at one moment.

use serde::{Deserialize, Serialize};

use super::source::Source;
use super::systems::network::Terminals;
use super::text::content::Content;
use super::text::folder::Contents;
use crate::{Budget, Result};

/// All that reading a system takes from the disk.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Snapshot {
    file: Content,
    named_files: Contents,
    /// The other files of a model that is in several.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    further: Vec<Snapshot>,
    /// Without them an edge list cannot be read again.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    terminals: Option<Terminals>,
}

impl Snapshot {
    /// Reads the system, which is the one way to learn what files it names.
    pub fn of_system(mut source: Source, budget: &Budget) -> Result<Self> {
        source.directory.keep(Contents::new());
        for file in &mut source.further {
            file.directory.keep(Contents::new());
        }
        source.system(budget)?;
        Ok(Self::of_kept(source))
    }

    fn of_kept(source: Source) -> Self {
        Self {
            file: source.content,
            named_files: source.directory.into_kept(),
            further: source.further.into_iter().map(Self::of_kept).collect(),
            terminals: source.terminals,
        }
    }

    pub fn into_source(self) -> Source {
        let mut source = Source::of(self.file);
        source.directory.keep(self.named_files);
        source.further = self.further.into_iter().map(Self::into_source).collect();
        source.terminals = self.terminals;
        source
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edge_list_is_read_again_with_its_terminals() {
        let budget = Budget::default();
        let source = Source::from_text("a b\nb c").with_terminals("c,a".parse().unwrap());
        let saved = serde_json::to_string(&Snapshot::of_system(source, &budget).unwrap()).unwrap();
        let snapshot: Snapshot = serde_json::from_str(&saved).unwrap();
        let system = snapshot.into_source().system(&budget).unwrap();
        assert_eq!(system.network().unwrap().terminals, [2, 0]);
    }
}
