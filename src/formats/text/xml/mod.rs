//! The XML under Open-PSA and GraphML: a tree of elements, and errors that point at one.

mod scan;

use std::ops::Range;
use std::sync::Arc;

use super::content::Content;
use super::location::locate;
use super::place::Place;
use crate::{Budget, Error, Result};

pub(crate) use scan::root_name;

/// The namespace of the attributes that begin with `xml:`.
pub(crate) const XML_NAMESPACE: &str = "http://www.w3.org/XML/1998/namespace";

/// The most bytes in all the files of a document. Its indices have 32 bits, which halves its memory.
/// There are fewer elements, attributes and bytes of strings than this.
const MAX_LENGTH: usize = u32::MAX as usize;

/// A range of indices.
#[derive(Clone, Copy, Default)]
struct Span {
    start: u32,
    end: u32,
}

impl Span {
    fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The elements of one file or of several. Comments and processing instructions are left out.
#[derive(Default)]
pub(crate) struct Document {
    files: Vec<Arc<Content>>,
    /// The bytes of all files.
    pub length: usize,
    elements: Vec<Element>,
    attributes: Vec<StoredAttribute>,
    /// The children of each element lie side by side here.
    children: Vec<NodeId>,
    /// All names, values and texts, with their references replaced.
    strings: String,
}

#[derive(Clone, Copy)]
struct Element {
    tag: Span,
    namespace: Span,
    attributes: Span,
    text: Span,
    parent: Option<NodeId>,
    children: Span,
    file: u32,
    /// The bytes of the start tag in the file.
    start_tag: Span,
    /// The byte of the file at which the text begins.
    text_offset: u32,
}

struct StoredAttribute {
    name: Span,
    namespace: Span,
    value: Span,
    offset: u32,
}

/// What tells an element from all others of its document. Within a file, they rise with the text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(u32);

/// An element of a document.
#[derive(Clone, Copy)]
pub(crate) struct Node<'a> {
    document: &'a Document,
    id: NodeId,
}

#[derive(Clone, Copy)]
pub(crate) struct Attribute<'a> {
    pub name: &'a str,
    /// Empty if it has none.
    pub namespace: &'a str,
    /// Without the white space around it, which no type of a schema counts.
    pub value: &'a str,
    offset: u32,
}

impl Document {
    pub fn node(&self, id: NodeId) -> Node<'_> {
        Node { document: self, id }
    }

    /// Copies an element without its children. The copy's errors point at the original.
    pub fn copy(&mut self, id: NodeId, parent: Option<NodeId>, budget: &Budget) -> Result<NodeId> {
        let copy = Element { parent, children: Span::default(), ..*self.node(id).element() };
        self.push(copy, budget)
    }

    pub fn set_children(&mut self, parent: NodeId, children: impl Iterator<Item = NodeId>) {
        let start = self.children.len();
        self.children.extend(children);
        self.element_mut(parent).children = Span::new(start, self.children.len());
    }

    fn element_mut(&mut self, id: NodeId) -> &mut Element {
        &mut self.elements[id.0 as usize]
    }

    fn push(&mut self, element: Element, budget: &Budget) -> Result<NodeId> {
        budget.reserve(&mut self.elements, 1)?;
        self.elements.push(element);
        Ok(NodeId(self.elements.len() as u32 - 1))
    }

    fn store(&mut self, string: &str) -> Span {
        let start = self.strings.len();
        self.strings.push_str(string);
        Span::new(start, self.strings.len())
    }
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Place for Node<'_> {
    fn blame(self, error: Error) -> Error {
        self.blame_at(self.element().start_tag.start, error)
    }
}

impl<'a> Node<'a> {
    fn element(self) -> &'a Element {
        &self.document.elements[self.id.0 as usize]
    }

    fn string(self, span: Span) -> &'a str {
        &self.document.strings[span.range()]
    }

    fn stored_attributes(self) -> &'a [StoredAttribute] {
        &self.document.attributes[self.element().attributes.range()]
    }

    pub fn id(self) -> NodeId {
        self.id
    }

    /// The name without its prefix.
    pub fn tag(self) -> &'a str {
        self.string(self.element().tag)
    }

    /// Empty if it has none.
    pub fn namespace(self) -> &'a str {
        self.string(self.element().namespace)
    }

    /// The text outside the children, without the white space around it.
    pub fn text(self) -> &'a str {
        self.string(self.element().text)
    }

    /// The bytes that the start tag takes in the file.
    pub fn tag_length(self) -> usize {
        self.element().start_tag.range().len()
    }

    /// The attributes, apart from the declarations of namespaces.
    pub fn attributes(self) -> impl Iterator<Item = Attribute<'a>> {
        self.stored_attributes().iter().map(move |attribute| Attribute {
            name: self.string(attribute.name),
            namespace: self.string(attribute.namespace),
            value: self.string(attribute.value),
            offset: attribute.offset,
        })
    }

    /// The value of the attribute that has this name and no namespace.
    pub fn attribute(self, name: &str) -> Option<&'a str> {
        let is_wanted =
            |it: &&StoredAttribute| it.namespace.range().is_empty() && self.string(it.name) == name;
        Some(self.string(self.stored_attributes().iter().find(is_wanted)?.value))
    }

    /// As [`attribute`](Self::attribute), but refuses one that is missing or empty.
    pub fn required(self, name: &str) -> Result<&'a str> {
        match self.attribute(name) {
            Some(value) if !value.is_empty() => Ok(value),
            _ => self.refuse(format!("this `{}` has no `{name}`", self.tag())),
        }
    }

    pub fn parent(self) -> Option<Self> {
        self.element().parent.map(|id| self.document.node(id))
    }

    /// This element, and then those around it.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |node| node.parent())
    }

    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> {
        let ids = &self.document.children[self.element().children.range()];
        ids.iter().map(|&id| self.document.node(id))
    }

    pub fn children_named(self, tag: &str) -> impl DoubleEndedIterator<Item = Self> {
        self.children().filter(move |child| child.tag() == tag)
    }

    /// The elements inside this one, in the order of the text.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        let mut pending: Vec<Self> = self.children().rev().collect();
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children().rev());
            Some(node)
        })
    }

    fn file(self) -> &'a Content {
        &self.document.files[self.element().file as usize]
    }

    fn blame_at(self, offset: u32, error: Error) -> Error {
        self.file().name_error(locate(error, &self.file().text, offset as usize))
    }

    pub fn refuse_attribute<T>(self, attribute: Attribute, message: String) -> Result<T> {
        Err(self.blame_at(attribute.offset, Error::input(message)))
    }

    /// Refuses any text in this element. `remedy` is the element that the format has for remarks.
    pub fn check_no_text(self, remedy: &str) -> Result<()> {
        const MAX_SHOWN: usize = 40;
        let Some(word) = self.text().split_whitespace().next() else { return Ok(()) };
        let tag = self.tag();
        let message =
            format!("`{tag}` holds no text, but has `{word:.MAX_SHOWN$}`; use a `{remedy}`");
        Err(self.blame_at(self.element().text_offset, Error::input(message)))
    }

    /// The line and the file, for an error that points at another element.
    pub fn place(self) -> String {
        let before = &self.file().text[..self.element().start_tag.start as usize];
        let line = before.matches('\n').count() + 1;
        match &self.file().name {
            Some(name) => format!("line {line} of {name}"),
            None => format!("line {line}"),
        }
    }
}
