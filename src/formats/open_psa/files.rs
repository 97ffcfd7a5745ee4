//! The files of a model: those that were given, and those that they include, each scanned once.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::include::{Include, Selection, is_description};
use crate::formats::text::content::Content;
use crate::formats::text::folder::Folder;
use crate::formats::text::location::has_no_place;
use crate::formats::text::place::Place;
use crate::formats::text::xml::{Document, NodeId};
use crate::{Budget, Error, Result};

/// The longest chain of files of which each includes the next.
const MAX_CHAIN: usize = 64;

/// What an include stands for.
pub(super) struct Target {
    pub root: NodeId,
    pub selection: Selection,
}

/// No file includes itself, even through others.
#[derive(Default)]
pub(super) struct Files {
    pub document: Document,
    /// The roots of the files that were given.
    pub given: Vec<NodeId>,
    pub targets: FxHashMap<NodeId, Target>,
    /// Those of the elements that have been spliced.
    pub labels: FxHashMap<NodeId, String>,
    /// What had to be guessed or left unread.
    pub notes: Vec<String>,
    roots_by_identity: FxHashMap<String, NodeId>,
    /// The files whose includes are being followed, from the outermost on.
    chain: Vec<Arc<Content>>,
}

impl Files {
    pub fn gather(given: &[(&Content, &Folder)], budget: &Budget) -> Result<Self> {
        let mut files = Self::default();
        for &(content, folder) in given {
            let root = files.add(content.clone(), folder, Path::new(""), budget)?;
            if files.given.contains(&root) {
                return Err(content.name_error(Error::input("this file is given twice")));
            }
            files.given.push(root);
        }
        Ok(files)
    }

    /// Adds a file that lies in `directory` of `folder`, and those that it includes.
    fn add(
        &mut self,
        file: Content,
        folder: &Folder,
        directory: &Path,
        budget: &Budget,
    ) -> Result<NodeId> {
        if let Some(&root) = file.identity.as_ref().and_then(|it| self.roots_by_identity.get(it)) {
            return Ok(root);
        }
        let file = Arc::new(file);
        let is_first = self.document.length == 0;
        let mut notes = Vec::new();
        let root = self.document.scan(&file, &mut notes, budget)?;
        // How the first file was decoded is noted as for any other format.
        self.notes.extend(if is_first { notes } else { file.named_notes(&notes) });
        self.chain.push(Arc::clone(&file));
        let mut opened: FxHashMap<PathBuf, NodeId> = FxHashMap::default();
        let may_include = file.text.contains("include");
        let includes = if may_include { self.includes_below(root)? } else { Vec::new() };
        for (id, Include { path, selection }) in includes {
            let path = directory.join(path);
            let root = match opened.get(&path) {
                Some(&root) => root,
                None => self.open(id, folder, &path, budget)?,
            };
            opened.insert(path, root);
            self.targets.insert(id, Target { root, selection });
        }
        self.chain.pop();
        self.roots_by_identity.extend(file.identity.clone().map(|identity| (identity, root)));
        Ok(root)
    }

    fn includes_below(&self, root: NodeId) -> Result<Vec<(NodeId, Include)>> {
        let mut includes = Vec::new();
        let mut pending: Vec<_> = self.document.node(root).children().rev().collect();
        while let Some(node) = pending.pop() {
            if let Some(include) = Include::read(node)? {
                includes.push((node.id(), include));
            } else if !is_description(node) {
                pending.extend(node.children().rev());
            }
        }
        Ok(includes)
    }

    fn open(
        &mut self,
        include: NodeId,
        folder: &Folder,
        path: &Path,
        budget: &Budget,
    ) -> Result<NodeId> {
        budget.check()?;
        let include = self.document.node(include);
        let file = folder
            .open_regular(&path.to_string_lossy(), budget)
            .map_err(|error| if has_no_place(&error) { error } else { include.blame(error) })?;
        let is_same =
            |link: &Arc<Content>| link.identity.is_some() && link.identity == file.identity;
        if let Some(start) = self.chain.iter().position(is_same) {
            let circle = self.chain[start..].iter().chain([&self.chain[start]]);
            let names: Vec<&str> = circle.filter_map(|link| link.name.as_deref()).collect();
            return include.refuse(format!("the includes form a circle: {}", names.join(" -> ")));
        }
        if self.chain.len() > MAX_CHAIN {
            let message = format!("includes nest more than {MAX_CHAIN} deep");
            return Err(include.blame(Error::too_large(message)));
        }
        budget.recurse(|| self.add(file, folder, path.parent().unwrap_or(path), budget))
    }
}
