//! The elements of a model as one tree, whatever files they are from, and errors that point at one.
//!
//! Includes have been replaced by what they select, and descriptions and comments are left out.

use std::ops::Range;

use roxmltree::Attribute;

use crate::formats::text::content::Content;
use crate::formats::text::location::locate;
use crate::formats::text::xml;
use crate::{Error, Result};

/// An element where it is written. Includes can put it in several places of the model.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    pub xml: roxmltree::Node<'a, 'a>,
    pub file: &'a Content,
}

impl Written<'_> {
    /// The byte of the file for an offset in the parsed text, which may lack leading blanks.
    fn byte(self, offset: usize) -> usize {
        offset + self.file.text.len() - self.xml.document().input_text().len()
    }

    fn blame_at(self, offset: usize, error: Error) -> Error {
        self.file.name_error(locate(error, &self.file.text, self.byte(offset)))
    }

    pub fn blame(self, error: Error) -> Error {
        self.blame_at(self.xml.range().start, error)
    }

    pub fn refuse<T>(self, message: impl Into<String>) -> Result<T> {
        Err(self.blame(Error::input(message)))
    }
}

/// An element in its place in the model.
pub(super) struct Element<'a> {
    pub written: Written<'a>,
    pub parent: Option<usize>,
    pub parts: Range<usize>,
}

pub(super) struct Document<'a> {
    /// First the root of each file that was given.
    pub elements: Vec<Element<'a>>,
    pub root_count: usize,
}

impl<'input> Document<'input> {
    fn node(&self, index: usize) -> Node<'_, 'input> {
        Node { document: self, index }
    }

    pub fn first_root(&self) -> Node<'_, 'input> {
        self.node(0)
    }

    pub fn roots(&self) -> impl DoubleEndedIterator<Item = Node<'_, 'input>> {
        (0..self.root_count).map(|index| self.node(index))
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node<'_, 'input>> {
        (0..self.elements.len()).map(|index| self.node(index))
    }
}

/// What tells a node from all others of the model.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct NodeId(usize);

#[derive(Clone, Copy)]
pub(super) struct Node<'a, 'input> {
    document: &'a Document<'input>,
    index: usize,
}

impl PartialEq for Node<'_, '_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl<'a, 'input> Node<'a, 'input> {
    fn element(self) -> &'a Element<'input> {
        &self.document.elements[self.index]
    }

    pub fn id(self) -> NodeId {
        NodeId(self.index)
    }

    pub fn parent(self) -> Option<Self> {
        self.element().parent.map(|index| self.document.node(index))
    }

    /// This node, and then those around it.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |node| node.parent())
    }

    /// The nodes inside this one, in the order of the text.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        let mut pending: Vec<Self> = parts(self).rev().collect();
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(parts(node).rev());
            Some(node)
        })
    }

    pub fn attributes(self) -> impl Iterator<Item = Attribute<'input, 'input>> {
        self.element().written.xml.attributes()
    }

    pub fn blame_attribute(self, attribute: Attribute, error: Error) -> Error {
        self.element().written.blame_at(attribute.range().start, error)
    }

    /// The line and the file, for an error that points at another node.
    pub fn place(self) -> String {
        let written = self.element().written;
        let before = &written.file.text[..written.byte(written.xml.range().start)];
        let line = before.matches('\n').count() + 1;
        match &written.file.name {
            Some(name) => format!("line {line} of {name}"),
            None => format!("line {line}"),
        }
    }
}

pub(super) fn tag<'a>(node: Node<'a, '_>) -> &'a str {
    xml::tag(node.element().written.xml)
}

/// An attribute's value without the white space around it.
pub(super) fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    xml::attribute(node.element().written.xml, name)
}

/// The child elements that are part of the model.
pub(super) fn parts<'a, 'input>(
    node: Node<'a, 'input>,
) -> impl DoubleEndedIterator<Item = Node<'a, 'input>> {
    node.element().parts.clone().map(move |index| node.document.node(index))
}

pub(super) fn blame(node: Node, error: Error) -> Error {
    node.element().written.blame(error)
}

pub(super) fn refuse<T>(node: Node, message: impl Into<String>) -> Result<T> {
    node.element().written.refuse(message)
}
