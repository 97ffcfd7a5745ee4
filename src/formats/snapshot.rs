//! A system's file together with the files that it names, as they were at one moment.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::{Deserialize, Serialize};

use super::Source;
use crate::{Budget, Result};

/// All that reading a system takes from the disk.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Snapshot {
    file: Content,
    named_files: Contents,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Content {
    text: String,
    name: Option<String>,
    notes: Vec<String>,
}

/// By the name that the system's file uses.
type Contents = BTreeMap<String, Content>;

/// Where the files that a text names are looked for.
#[derive(Clone, Debug, Default)]
pub(super) struct Folder {
    directory: PathBuf,
    /// If present, each file is read from the disk only once, and kept here.
    kept: Option<Arc<Mutex<Contents>>>,
}

impl Content {
    fn of(source: Source) -> Self {
        Self { text: source.text, name: source.name, notes: source.notes }
    }

    fn into_source(self) -> Source {
        Source { name: self.name, notes: self.notes, ..Source::of(self.text) }
    }
}

fn locked(contents: &Mutex<Contents>) -> MutexGuard<'_, Contents> {
    contents.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Folder {
    pub fn at(directory: PathBuf) -> Self {
        Self { directory, kept: None }
    }

    pub fn open(&self, name: &str, budget: &Budget) -> Result<Source> {
        let read = || Source::from_path(self.directory.join(name), budget);
        let Some(kept) = &self.kept else {
            return read();
        };
        let mut kept = locked(kept);
        if !kept.contains_key(name) {
            kept.insert(name.to_owned(), Content::of(read()?));
        }
        Ok(kept[name].clone().into_source())
    }
}

impl Snapshot {
    /// Reads the system, which is the one way to learn what files it names.
    pub fn of_system(mut source: Source, budget: &Budget) -> Result<Self> {
        let kept = Arc::default();
        source.directory.kept = Some(Arc::clone(&kept));
        source.system(budget)?;
        let named_files = std::mem::take(&mut *locked(&kept));
        Ok(Self { file: Content::of(source), named_files })
    }

    pub fn into_source(self) -> Source {
        let mut source = self.file.into_source();
        source.directory.kept = Some(Arc::new(Mutex::new(self.named_files)));
        source
    }
}
