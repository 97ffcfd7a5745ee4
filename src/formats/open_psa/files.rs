//! The files of a model: those that were given, and those that they include, each read once.

use std::borrow::Cow;
use std::path::Path;

use roxmltree::{Document, NodeId};
use rustc_hash::FxHashMap;

use super::include::{Include, Selection, is_description};
use super::xml::Written;
use crate::formats::text::content::Content;
use crate::formats::text::folder::Folder;
use crate::formats::text::location::has_no_place;
use crate::formats::text::xml;
use crate::{Budget, Error, Result};

/// The longest chain of files of which each includes the next.
const MAX_CHAIN: usize = 64;
/// The parser's tree and the model's take about this many bytes for each byte of a file.
const TREE_BYTES_PER_BYTE: usize = 24;
/// The parser's stack for one element, in the frames that [`Budget::with_stack`] counts.
const FRAMES_PER_ELEMENT: usize = 4;

/// What an include stands for.
pub(super) struct Target {
    pub file: usize,
    pub selection: Selection,
}

pub(super) struct File<'a> {
    pub content: Cow<'a, Content>,
    /// For each include in the file.
    pub targets: FxHashMap<NodeId, Target>,
}

/// No file includes itself, even through others.
#[derive(Default)]
pub(super) struct Files<'a> {
    pub all: Vec<File<'a>>,
    /// The indices of those that were given.
    pub given: Vec<usize>,
    by_identity: FxHashMap<String, usize>,
    /// The files whose includes are being followed, from the outermost on.
    chain: Vec<Link>,
}

struct Link {
    identity: Option<String>,
    name: String,
}

impl<'a> Files<'a> {
    pub fn gather(given: &[(&'a Content, &Folder)], budget: &Budget) -> Result<Self> {
        let mut files = Self::default();
        for &(content, folder) in given {
            let index = files.add(Cow::Borrowed(content), folder, Path::new(""), budget)?;
            if files.given.contains(&index) {
                return Err(content.name_error(Error::input("this file is given twice")));
            }
            files.given.push(index);
        }
        Ok(files)
    }

    /// Parses each file, and adds to `notes` what had to be guessed or left unread.
    pub fn parse(&self, notes: &mut Vec<String>, budget: &Budget) -> Result<Vec<Document<'_>>> {
        let mut documents = Vec::new();
        for (index, file) in self.all.iter().enumerate() {
            // How the first file was decoded is noted as for any other format.
            let is_first = index == self.given[0];
            let mut own = if is_first { Vec::new() } else { file.content.notes.clone() };
            documents.push(parse(&file.content, &mut own, budget)?);
            match &file.content.name {
                Some(name) if !is_first => {
                    notes.extend(own.iter().map(|note| format!("{name}: {note}")));
                }
                _ => notes.extend(own),
            }
        }
        Ok(documents)
    }

    /// Adds a file that lies in `directory` of `folder`, after those that it includes.
    fn add(
        &mut self,
        content: Cow<'a, Content>,
        folder: &Folder,
        directory: &Path,
        budget: &Budget,
    ) -> Result<usize> {
        let identity = content.identity.clone();
        if let Some(&known) = identity.as_ref().and_then(|it| self.by_identity.get(it)) {
            return Ok(known);
        }
        let name = content.name.clone().unwrap_or_default();
        self.chain.push(Link { identity: identity.clone(), name });
        let targets = self.follow_includes(&content, folder, directory, budget)?;
        self.chain.pop();
        let index = self.all.len();
        self.all.push(File { content, targets });
        self.by_identity.extend(identity.map(|identity| (identity, index)));
        Ok(index)
    }

    fn follow_includes(
        &mut self,
        file: &Content,
        folder: &Folder,
        directory: &Path,
        budget: &Budget,
    ) -> Result<FxHashMap<NodeId, Target>> {
        let mut targets = FxHashMap::default();
        if !file.text.contains("include") {
            return Ok(targets);
        }
        let document = parse(file, &mut Vec::new(), budget)?;
        let mut opened = FxHashMap::default();
        let mut pending: Vec<_> = document.root_element().children().rev().collect();
        while let Some(xml) = pending.pop() {
            let element = Written { xml, file };
            if let Some(Include { path, selection }) = Include::read(element)? {
                let path = directory.join(path);
                let file = match opened.get(&path) {
                    Some(&file) => file,
                    None => self.open(element, folder, &path, budget)?,
                };
                opened.insert(path, file);
                targets.insert(xml.id(), Target { file, selection });
            } else if !is_description(xml) {
                pending.extend(xml.children().rev());
            }
        }
        Ok(targets)
    }

    fn open(
        &mut self,
        include: Written,
        folder: &Folder,
        path: &Path,
        budget: &Budget,
    ) -> Result<usize> {
        budget.check()?;
        let content = folder
            .open_regular(&path.to_string_lossy(), budget)
            .map_err(|error| if has_no_place(&error) { error } else { include.blame(error) })?;
        let is_same = |link: &Link| link.identity.is_some() && link.identity == content.identity;
        if let Some(start) = self.chain.iter().position(is_same) {
            let circle = self.chain[start..].iter().chain([&self.chain[start]]);
            let names: Vec<&str> = circle.map(|link| link.name.as_str()).collect();
            return include.refuse(format!("the includes form a circle: {}", names.join(" -> ")));
        }
        if self.chain.len() > MAX_CHAIN {
            let message = format!("includes nest more than {MAX_CHAIN} deep");
            return Err(include.blame(Error::too_large(message)));
        }
        self.add(Cow::Owned(content), folder, path.parent().unwrap_or(path), budget)
    }
}

fn parse<'a>(file: &'a Content, notes: &mut Vec<String>, budget: &Budget) -> Result<Document<'a>> {
    budget.require::<[u8; TREE_BYTES_PER_BYTE]>(file.text.len())?;
    let elements = file.text.bytes().filter(|&byte| byte == b'<').count();
    budget
        .with_stack(FRAMES_PER_ELEMENT * elements, || xml::parse(&file.text, notes))
        .map_err(|error| file.name_error(error))
}
