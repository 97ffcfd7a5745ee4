//! Where the files that a text names are looked for: on the disk, or among copies that were kept.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::content::Content;
use crate::{Budget, Error, Result};

/// Files, by the name that the text uses.
pub(crate) type Contents = BTreeMap<String, Content>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Folder {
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
        self.kept_or(name, |path| Content::from_path(path, budget))
    }

    /// As [`open`](Self::open), but refuses a pipe or a device, which may never end.
    pub fn open_regular(&self, name: &str, budget: &Budget) -> Result<Content> {
        self.kept_or(name, |path| {
            if path.metadata().is_ok_and(|metadata| !metadata.is_file()) {
                return Err(Error::input("this is not a regular file").within(path.display()));
            }
            Content::from_path(path, budget)
        })
    }

    fn kept_or(&self, name: &str, read: impl Fn(&Path) -> Result<Content>) -> Result<Content> {
        let path = self.directory.join(name);
        let Some(kept) = &self.kept else {
            return read(&path);
        };
        let mut kept = locked(kept);
        if !kept.contains_key(name) {
            kept.insert(name.to_owned(), read(&path)?);
        }
        Ok(kept[name].clone())
    }
}
