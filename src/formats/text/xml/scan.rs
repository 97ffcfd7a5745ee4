//! The one scan of an XML text, which turns the library's events into elements.

use std::sync::Arc;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;
use quick_xml::{NsReader, Reader, XmlVersion};
use rustc_hash::FxHashMap;

use super::{Document, Element, MAX_LENGTH, NodeId, Span, StoredAttribute};
use crate::formats::text::content::Content;
use crate::formats::text::location::{has_no_place, locate};
use crate::formats::text::syntax::MAX_NESTING;
use crate::{Budget, Error, Result};

/// The steps of the budget for a tag or a piece of text.
const STEPS_PER_EVENT: usize = 100;
const QUOTES: [char; 2] = ['"', '\''];

/// The name of the root element without its prefix, or `None` if the text is not XML. The name is
/// empty if the XML breaks off before it.
pub(crate) fn root_name(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let has_prolog = text.strip_prefix('<')?.starts_with(['?', '!']);
    // An ideal such as `<x, y>` closes no element.
    if !has_prolog && !text.contains("</") && !text.contains("/>") {
        return None;
    }
    let mut reader = Reader::from_str(text);
    loop {
        let name_start = reader.buffer_position() as usize + "<".len();
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => {
                let name = text[name_start..].get(..tag.name().0.len())?;
                return name.rsplit(':').next();
            }
            Ok(Event::Eof) | Err(_) => return Some(""),
            Ok(_) => {}
        }
    }
}

impl Document {
    /// Adds the elements of a file, and returns its root. `notes` gets what was named but not read.
    pub fn scan(
        &mut self,
        file: &Arc<Content>,
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<NodeId> {
        self.length = self.length.saturating_add(file.text.len());
        if self.length > MAX_LENGTH {
            return Err(file.name_error(Error::too_large("there are 4 GiB of XML, or more")));
        }
        self.files.push(Arc::clone(file));
        let mut scanner = Scanner {
            document: self,
            reader: NsReader::from_str(&file.text),
            offset: 0,
            open: Vec::new(),
            closed: Vec::new(),
            namespaces: FxHashMap::default(),
            budget,
        };
        scanner.root(notes).map_err(|error| {
            if has_no_place(&error) {
                return error;
            }
            file.name_error(locate(error, &file.text, scanner.offset))
        })
    }
}

/// An element whose end tag is still to come.
struct Open {
    id: NodeId,
    /// Where its children begin in [`Scanner::closed`].
    first_child: usize,
    text: String,
}

struct Scanner<'a> {
    document: &'a mut Document,
    reader: NsReader<&'a [u8]>,
    /// The byte at which the current event begins.
    offset: usize,
    open: Vec<Open>,
    /// The children so far of all open elements, and in the end the root.
    closed: Vec<NodeId>,
    /// Each is stored once.
    namespaces: FxHashMap<String, Span>,
    budget: &'a Budget,
}

impl Scanner<'_> {
    fn root(&mut self, notes: &mut Vec<String>) -> Result<NodeId> {
        loop {
            self.budget.spend(STEPS_PER_EVENT)?;
            self.offset = self.reader.buffer_position() as usize;
            match self.reader.read_event().map_err(explain)? {
                Event::Start(tag) => self.open(&tag)?,
                Event::Empty(tag) => {
                    self.open(&tag)?;
                    self.close();
                }
                Event::End(_) => self.close(),
                Event::Text(text) => self.add_text(&text)?,
                Event::CData(text) => self.add_text(&text)?,
                Event::GeneralRef(name) => {
                    self.add_text(&unescape(&format!("&{};", &*name)).map_err(malformed)?)?;
                }
                Event::DocType(declaration) => check_doctype(&declaration, notes)?,
                Event::Eof => break,
                Event::Decl(_) | Event::PI(_) | Event::Comment(_) => {}
            }
        }
        if let Some(open) = self.open.last() {
            let tag = self.document.node(open.id).tag();
            return Err(malformed(format!("the text ends before `</{tag}>`")));
        }
        self.closed.pop().ok_or_else(|| malformed("there is no element"))
    }

    fn open(&mut self, tag: &BytesStart) -> Result<()> {
        if self.open.len() == MAX_NESTING {
            return Err(Error::too_large(format!("elements nest more than {MAX_NESTING} deep")));
        }
        if self.open.is_empty() && !self.closed.is_empty() {
            return Err(malformed("this is a second root element"));
        }
        if tag.contains('<') {
            return Err(malformed("this tag has a `<` in it; is a quote or a `>` missing?"));
        }
        let attributes = self.add_attributes(tag)?;
        let (namespace, name) = self.reader.resolver().resolve_element(tag.name());
        let element = Element {
            tag: self.document.store(name.into_inner()),
            namespace: store_namespace(namespace, &mut self.namespaces, self.document)?,
            attributes,
            text: Span::default(),
            parent: self.open.last().map(|parent| parent.id),
            children: Span::default(),
            file: self.document.files.len() as u32 - 1,
            start_tag: Span::new(self.offset, self.reader.buffer_position() as usize),
            text_offset: 0,
        };
        let id = self.document.push(element, self.budget)?;
        self.open.push(Open { id, first_child: self.closed.len(), text: String::new() });
        Ok(())
    }

    fn add_attributes(&mut self, tag: &BytesStart) -> Result<Span> {
        let start = self.document.attributes.len();
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(malformed)?;
            if attribute.key.as_namespace_binding().is_some() {
                continue;
            }
            let (namespace, name) = self.reader.resolver().resolve_attribute(attribute.key);
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(explain)?;
            let place_in_tag = attribute.key.0.as_ptr().addr() - tag.as_ptr().addr();
            let stored = StoredAttribute {
                name: self.document.store(name.into_inner()),
                namespace: store_namespace(namespace, &mut self.namespaces, self.document)?,
                value: self.document.store(value.trim()),
                offset: (self.offset + "<".len() + place_in_tag) as u32,
            };
            self.budget.reserve(&mut self.document.attributes, 1)?;
            self.document.attributes.push(stored);
        }
        Ok(Span::new(start, self.document.attributes.len()))
    }

    fn close(&mut self) {
        // The library has matched the end tag with its start.
        let Some(Open { id, first_child, text }) = self.open.pop() else { return };
        self.document.element_mut(id).text = self.document.store(text.trim_end());
        self.document.set_children(id, self.closed.drain(first_child..));
        self.closed.push(id);
    }

    fn add_text(&mut self, piece: &str) -> Result<()> {
        let trimmed = piece.trim_start();
        self.offset += piece.len() - trimmed.len();
        match self.open.last_mut() {
            Some(open) if !open.text.is_empty() => open.text.push_str(piece),
            _ if trimmed.is_empty() => {}
            Some(open) => {
                self.document.element_mut(open.id).text_offset = self.offset as u32;
                open.text.push_str(trimmed);
            }
            None => return Err(malformed("this text is outside the root element")),
        }
        Ok(())
    }
}

fn store_namespace(
    namespace: ResolveResult,
    stored: &mut FxHashMap<String, Span>,
    document: &mut Document,
) -> Result<Span> {
    let address = match namespace {
        ResolveResult::Bound(namespace) => namespace.0,
        ResolveResult::Unbound => return Ok(Span::default()),
        ResolveResult::Unknown(prefix) => {
            return Err(malformed(format!("no `xmlns:{prefix}` is declared")));
        }
    };
    if !stored.contains_key(address) {
        stored.insert(address.to_owned(), document.store(address));
    }
    Ok(stored[address])
}

/// Refuses the declarations that would change what the document says: entities, which could expand
/// without end, and the defaults of attributes.
fn check_doctype(doctype: &str, notes: &mut Vec<String>) -> Result<()> {
    let (head, mut rest) = doctype.split_once('<').unwrap_or((doctype, ""));
    if head.contains(QUOTES) {
        notes.push("the external DTD was not read, so no default from it applies".into());
    }
    while !rest.is_empty() {
        let end = if rest.starts_with("!--") { "-->" } else { ">" };
        let (declaration, following) = rest.split_once(end).unwrap_or((rest, ""));
        if declaration.starts_with("!ENTITY") {
            return Err(Error::input("XML entities are not supported; write their text in place"));
        }
        if declaration.starts_with("!ATTLIST") && declaration.contains(QUOTES) {
            return Err(Error::input(
                "defaults in an `ATTLIST` are not supported; write the attributes in place",
            ));
        }
        rest = following.split_once('<').map_or("", |(_, next)| next);
    }
    Ok(())
}

/// The library's error has only the kind of fault in its own message.
fn explain(error: quick_xml::Error) -> Error {
    malformed(std::error::Error::source(&error).unwrap_or(&error))
}

fn malformed(cause: impl std::fmt::Display) -> Error {
    Error::input(format!("bad XML: {cause}"))
}
