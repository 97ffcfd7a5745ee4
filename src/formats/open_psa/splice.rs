//! Makes one tree of a model's files, by putting in the place of each include what it selects.
//!
//! What is included is copied, as it takes the names and the role of each place that includes it.
//! All else stays where it is. Descriptions are left out, and the text of each label is set aside.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::files::{Files, Target};
use super::include::{Selection, foreign_namespace, is_description};
use super::schema::ROOT_TAGS;
use crate::formats::text::place::Place;
use crate::formats::text::xml::{Node, NodeId};
use crate::{Budget, Error, Result};

/// Includes may repeat this much text. A few files that each include the next twice pass any limit.
const MAX_REPEATED_MIB: usize = 8;
/// The steps of the budget for one element.
const STEPS_PER_ELEMENT: usize = 50;

/// Returns the roots of the model's tree, one for each file that was given.
pub(super) fn splice(files: &mut Files, budget: &Budget) -> Result<Vec<NodeId>> {
    let allowance = files.document.length + (MAX_REPEATED_MIB << 20);
    let mut selector = Selector { allowance, budget };
    let included: FxHashSet<NodeId> = files.targets.values().map(|target| target.root).collect();
    let mut roots = files.given.clone();
    for root in roots.iter_mut().filter(|root| included.contains(root)) {
        *root = files.document.copy(*root, None, budget)?;
    }
    // The elements that still need their children: each as it is written, and as it is in the tree.
    let mut pending: VecDeque<_> = files.given.iter().copied().zip(roots.clone()).collect();
    let mut outermost = FxHashSet::default();
    let mut parts = Vec::new();
    while let Some((written, parent)) = pending.pop_front() {
        selector.push_parts(files, files.document.node(written), &mut parts)?;
        if let Some(label) = files.document.node(written).children_named("label").next() {
            files.labels.insert(parent, label.text().to_owned());
        }
        if files.document.node(parent).parent().is_none() {
            // Several files may each include the data that they share.
            parts.retain(|&part| outermost.insert(part));
        }
        for part in &mut parts {
            let written = *part;
            if files.document.node(written).parent().map(Node::id) != Some(parent) {
                *part = files.document.copy(written, Some(parent), budget)?;
            }
            pending.push_back((written, *part));
        }
        files.document.set_children(parent, parts.drain(..));
    }
    Ok(roots)
}

struct Selector<'a> {
    /// The bytes of tags that may still be visited.
    allowance: usize,
    budget: &'a Budget,
}

impl Selector<'_> {
    /// Adds the children that are part of the model. Text and other vocabularies are refused.
    fn push_parts(&mut self, files: &Files, parent: Node, parts: &mut Vec<NodeId>) -> Result<()> {
        parent.check_no_text("label")?;
        for child in parent.children() {
            self.visit(child)?;
            if let Some(target) = files.targets.get(&child.id()) {
                parts.extend(self.budget.recurse(|| self.select(files, child, target))?);
            } else if let Some(namespace) = foreign_namespace(child) {
                let name = child.tag();
                return child
                    .refuse(format!("`{name}` of the namespace `{namespace}` is not supported"));
            } else if !is_description(child) {
                parts.push(child.id());
            }
        }
        Ok(())
    }

    fn select(&mut self, files: &Files, include: Node, target: &Target) -> Result<Vec<NodeId>> {
        let node = |id| files.document.node(id);
        let mut selected = Vec::new();
        let Selection::Path(steps) = &target.selection else {
            if !ROOT_TAGS.contains(&node(target.root).tag()) {
                return Ok(vec![target.root]);
            }
            self.push_parts(files, node(target.root), &mut selected)?;
            return Ok(selected);
        };
        selected.push(target.root);
        for (depth, step) in steps.iter().enumerate() {
            if depth > 0 {
                for parent in std::mem::take(&mut selected) {
                    self.push_parts(files, node(parent), &mut selected)?;
                }
            }
            selected.retain(|&id| step.as_ref().is_none_or(|name| name == node(id).tag()));
        }
        if selected.is_empty() {
            return include.refuse("the `xpointer` selects nothing in that file");
        }
        Ok(selected)
    }

    fn visit(&mut self, element: Node) -> Result<()> {
        self.budget.spend(STEPS_PER_ELEMENT)?;
        let Some(left) = self.allowance.checked_sub(element.tag_length()) else {
            let message = format!("includes repeat more than {MAX_REPEATED_MIB} MiB of text");
            return Err(element.blame(Error::too_large(message)));
        };
        self.allowance = left;
        Ok(())
    }
}
