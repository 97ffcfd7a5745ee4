//! Where the files that a text names are looked for: on the disk, or among copies that were kept.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::content::Content;
use crate::{Budget, Result};

/// Files, by the name that the text uses.
pub(super) type Contents = BTreeMap<String, Content>;

#[derive(Clone, Debug, Default)]
pub(super) struct Folder {
    directory: PathBuf,
    /// If present, each file is read from the disk only once, and kept here.
    kept: Option<Arc<Mutex<Contents>>>,
}

fn locked(contents: &Mutex<Contents>) -> MutexGuard<'_, Contents> {
    contents.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Folder {
    pub fn at(directory: PathBuf) -> Self {
        Self { directory, kept: None }
    }

    /// Keeps each file that is opened from now on, beginning with `contents`.
    pub fn keep(&mut self, contents: Contents) {
        self.kept = Some(Arc::new(Mutex::new(contents)));
    }

    pub fn into_kept(self) -> Contents {
        match self.kept {
            Some(kept) => std::mem::take(&mut *locked(&kept)),
            None => Contents::new(),
        }
    }

    pub fn open(&self, name: &str, budget: &Budget) -> Result<Content> {
        let read = || Content::from_path(&self.directory.join(name), budget);
        let Some(kept) = &self.kept else {
            return read();
        };
        let mut kept = locked(kept);
        if !kept.contains_key(name) {
            kept.insert(name.to_owned(), read()?);
        }
        Ok(kept[name].clone())
    }
}
