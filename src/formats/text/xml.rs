//! The XML under Open-PSA and GraphML: parsing, attributes, and errors that point at a node.

use roxmltree::{Document, Node, ParsingOptions};

use super::location::{line_start, locate, locate_part};
use crate::{Error, Result};

pub(crate) fn tag<'a>(node: Node<'a, '_>) -> &'a str {
    node.tag_name().name()
}

/// An attribute's value without the white space around it, which no type of the schema counts.
pub(crate) fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    // `Node::attribute` would also take one of this name from any namespace.
    node.attributes()
        .find(|found| found.name() == name && found.namespace().is_none())
        .map(|found| found.value().trim())
}

pub(crate) fn blame(node: Node, error: Error) -> Error {
    locate(error, node.document().input_text(), node.range().start)
}

pub(crate) fn refuse<T>(node: Node, message: impl Into<String>) -> Result<T> {
    Err(blame(node, Error::input(message)))
}

/// Parses a document, and adds to `notes` what it names but was not read.
pub(crate) fn parse<'a>(text: &'a str, notes: &mut Vec<String>) -> Result<Document<'a>> {
    let text = if text.trim_start().starts_with("<?xml") { text.trim_start() } else { text };
    check_prolog(text, notes)?;
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        let place = error.pos();
        let start = line_start(text, place.row as usize);
        let line = text[start..].chars();
        let column: usize = line.take(place.col as usize - 1).map(char::len_utf8).sum();
        let message = error.to_string().replace(&format!(" at {place}"), "");
        locate(Error::input(format!("bad XML: {message}")), text, start + column)
    })
}

/// Refuses the declarations before the root element that would change what the document says:
/// entities could expand without end, and the parser drops the defaults of attributes.
fn check_prolog(text: &str, notes: &mut Vec<String>) -> Result<()> {
    let mut rest = text;
    while let Some(start) = rest.find('<') {
        let markup = &rest[start..];
        let refusal = |message: &str| Err(locate_part(Error::input(message), text, markup));
        if let Some(comment) = markup.strip_prefix("<!--") {
            rest = after(comment, "-->");
        } else if let Some(instruction) = markup.strip_prefix("<?") {
            rest = after(instruction, "?>");
        } else if markup.starts_with("<!DOCTYPE") {
            rest = after_doctype_head(markup);
            if markup[..markup.len() - rest.len()].contains(QUOTES) {
                notes.push("the external DTD was not read, so no default from it applies".into());
            }
        } else if markup.starts_with("<!ENTITY") {
            return refusal("XML entities are not supported; write their text in place");
        } else if markup.starts_with("<!") {
            rest = after(markup, ">");
            let declaration = &markup[..markup.len() - rest.len()];
            if declaration.starts_with("<!ATTLIST") && declaration.contains(QUOTES) {
                return refusal(
                    "defaults in an `ATTLIST` are not supported; write the attributes in place",
                );
            }
        } else {
            break;
        }
    }
    Ok(())
}

const QUOTES: [char; 2] = ['"', '\''];

fn after<'a>(text: &'a str, end: &str) -> &'a str {
    text.split_once(end).map_or("", |(_, rest)| rest)
}

/// What follows the name and the quoted addresses of a `DOCTYPE`.
fn after_doctype_head(mut rest: &str) -> &str {
    while let Some(at) = rest.find(['"', '\'', '[', '>']) {
        let (mark, following) = rest[at..].split_at(1);
        if !mark.starts_with(QUOTES) {
            return following;
        }
        rest = after(following, mark);
    }
    ""
}
