//! Makes one tree of a model's files, by putting in the place of each include what it selects.
//!
//! The tree grows level by level, so that the parts of an element lie side by side.

use roxmltree::Node;
use rustc_hash::FxHashSet;

use super::files::{Files, Target};
use super::include::{Selection, foreign_namespace, is_description};
use super::xml::{Document, Element, Written};
use crate::formats::text::xml::tag;
use crate::{Budget, Error, Result};

/// Includes may repeat this much text. A few files that each include the next twice pass any limit.
const MAX_REPEATED_MIB: usize = 8;
/// The stack for following one include, in the frames that [`Budget::with_stack`] counts.
const FRAMES_PER_INCLUDE: usize = 16;
/// The steps of the budget for one node.
const STEPS_PER_NODE: usize = 50;
/// An error shows at most this many characters of stray text.
const MAX_SHOWN: usize = 40;

/// A node, and the index of its file.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Origin<'a> {
    xml: Node<'a, 'a>,
    file: usize,
}

struct Splicer<'a, 'b> {
    files: &'a Files<'a>,
    parsed: &'a [roxmltree::Document<'a>],
    /// The bytes of text that may still be visited.
    allowance: usize,
    budget: &'b Budget,
}

/// `parsed` has a document for each of the files.
pub(super) fn splice<'a>(
    files: &'a Files<'a>,
    parsed: &'a [roxmltree::Document<'a>],
    budget: &Budget,
) -> Result<Document<'a>> {
    let length: usize = files.all.iter().map(|file| file.content.text.len()).sum();
    let allowance = length + (MAX_REPEATED_MIB << 20);
    let mut splicer = Splicer { files, parsed, allowance, budget };
    budget.with_stack(FRAMES_PER_INCLUDE * files.all.len(), || splicer.document())
}

impl<'a> Splicer<'a, '_> {
    fn root(&self, file: usize) -> Origin<'a> {
        Origin { xml: self.parsed[file].root_element(), file }
    }

    fn written(&self, origin: Origin<'a>) -> Written<'a> {
        Written { xml: origin.xml, file: &self.files.all[origin.file].content }
    }

    fn document(&mut self) -> Result<Document<'a>> {
        let mut origins: Vec<_> = self.files.given.iter().map(|&file| self.root(file)).collect();
        let root_count = origins.len();
        let mut parents = vec![None; root_count];
        let mut elements = Vec::new();
        let mut outermost = FxHashSet::default();
        let mut parts = Vec::new();
        while let Some(&origin) = origins.get(elements.len()) {
            let index = elements.len();
            self.push_parts(origin, &mut parts)?;
            if index < root_count {
                // Several files may each include the data that they share.
                parts.retain(|&part| outermost.insert(part));
            }
            let start = origins.len();
            origins.append(&mut parts);
            parents.resize(origins.len(), Some(index));
            elements.push(Element {
                written: self.written(origin),
                parent: parents[index],
                parts: start..origins.len(),
            });
        }
        Ok(Document { elements, root_count })
    }

    fn push_parts(&mut self, parent: Origin<'a>, parts: &mut Vec<Origin<'a>>) -> Result<()> {
        let targets = &self.files.all[parent.file].targets;
        for xml in parent.xml.children() {
            let child = Origin { xml, ..parent };
            self.visit(child)?;
            if let Some(target) = targets.get(&xml.id()) {
                self.push_selected(child, target, parts)?;
            } else if is_part(self.written(child), tag(parent.xml))? {
                parts.push(child);
            }
        }
        Ok(())
    }

    fn push_selected(
        &mut self,
        include: Origin<'a>,
        target: &Target,
        parts: &mut Vec<Origin<'a>>,
    ) -> Result<()> {
        let root = self.root(target.file);
        self.visit(root)?;
        let steps = match &target.selection {
            Selection::Whole if tag(root.xml) == "opsa-mef" => return self.push_parts(root, parts),
            Selection::Whole => &[][..],
            Selection::Path(steps) => steps,
        };
        let mut selected = vec![root];
        for (depth, step) in steps.iter().enumerate() {
            if depth > 0 {
                for parent in std::mem::take(&mut selected) {
                    self.push_parts(parent, &mut selected)?;
                }
            }
            selected.retain(|origin| step.as_ref().is_none_or(|name| name == tag(origin.xml)));
        }
        if selected.is_empty() {
            return self.written(include).refuse("the `xpointer` selects nothing in that file");
        }
        parts.append(&mut selected);
        Ok(())
    }

    /// Takes a node's own text, up to its first child, from the allowance.
    fn visit(&mut self, origin: Origin<'a>) -> Result<()> {
        self.budget.spend(STEPS_PER_NODE)?;
        let range = origin.xml.range();
        let end = origin.xml.first_child().map_or(range.end, |child| child.range().start);
        let Some(left) = self.allowance.checked_sub(end.saturating_sub(range.start)) else {
            let message = format!("includes repeat more than {MAX_REPEATED_MIB} MiB of text");
            return Err(self.written(origin).blame(Error::too_large(message)));
        };
        self.allowance = left;
        Ok(())
    }
}

/// Whether a child is part of the model. Descriptions, comments and white space are not, nor are
/// processing instructions, which address other programs. Other text and vocabularies are refused.
fn is_part(child: Written, parent: &str) -> Result<bool> {
    if child.xml.is_text() {
        let Some(word) = child.xml.text().unwrap_or("").split_whitespace().next() else {
            return Ok(false);
        };
        let word: String = word.chars().take(MAX_SHOWN).collect();
        return child.refuse(format!("`{parent}` holds no text, but has `{word}`; use a `label`"));
    }
    if let Some(namespace) = foreign_namespace(child.xml) {
        let name = tag(child.xml);
        return child.refuse(format!("`{name}` of the namespace `{namespace}` is not supported"));
    }
    Ok(child.xml.is_element() && !is_description(child.xml))
}
