//! What an include asks for: Open-PSA's `<include file="...">`, or XInclude's with an `href`.

use crate::Result;
use crate::formats::text::place::Place;
use crate::formats::text::xml::{Node, XML_NAMESPACE};

/// The namespace of the recommendation, and that of a draft which libxml2 takes too.
const XINCLUDE: [&str; 2] = ["http://www.w3.org/2001/XInclude", "http://www.w3.org/2003/XInclude"];

/// What is taken from an included file.
pub(super) enum Selection {
    /// The parts of the root of a model, or any other root itself.
    Whole,
    /// The elements at the end of a path from the root. `None` is a step to any element.
    Path(Vec<Option<String>>),
}

pub(super) struct Include {
    /// Relative to the including file, unless it is absolute.
    pub path: String,
    pub selection: Selection,
}

/// Whether an element is for people to read, so that nothing in it is part of the model.
pub(super) fn is_description(node: Node) -> bool {
    matches!(node.tag(), "label" | "attributes")
}

/// The namespace of an element, if it is not that of the element around it.
pub(super) fn foreign_namespace<'a>(node: Node<'a>) -> Option<&'a str> {
    let around = node.parent().map(Node::namespace);
    Some(node.namespace()).filter(|&own| !own.is_empty() && Some(own) != around)
}

impl Include {
    /// `None` for an element that is no include.
    pub fn read(element: Node) -> Result<Option<Self>> {
        if element.tag() != "include" {
            return Ok(None);
        }
        let include = match foreign_namespace(element) {
            None => Self::of_open_psa(element)?,
            Some(namespace) if XINCLUDE.contains(&namespace) => Self::of_xinclude(element)?,
            Some(_) => return Ok(None),
        };
        let mut attributes = element.ancestors().flat_map(Node::attributes);
        if attributes.any(|it| it.namespace == XML_NAMESPACE && it.name == "base") {
            return element
                .refuse("`xml:base` is not supported; put the whole path in the include");
        }
        Ok(Some(include))
    }

    fn of_open_psa(element: Node) -> Result<Self> {
        check_content(element, &["file"], &[])?;
        Ok(Self { path: local_path(element, "file")?.to_owned(), selection: Selection::Whole })
    }

    fn of_xinclude(element: Node) -> Result<Self> {
        // A fallback is for a file that is missing, and here that is an error all the same.
        check_content(element, &["href", "xpointer", "parse"], &["fallback"])?;
        if let Some(other) = element.attribute("parse").filter(|&kind| kind != "xml") {
            return element.refuse(format!("only XML is included, not `parse=\"{other}\"`"));
        }
        let href = local_path(element, "href")?;
        let Some(path) = unescaped(href).filter(|_| !href.contains('#')) else {
            return element.refuse(format!("in `{href}`, write a `%` as `%25` and a `#` as `%23`"));
        };
        let Some(pointer) = element.attribute("xpointer") else {
            return Ok(Self { path, selection: Selection::Whole });
        };
        match steps(pointer) {
            Some(steps) => Ok(Self { path, selection: Selection::Path(steps) }),
            None => element.refuse(format!(
                "the pointer `{pointer}` is not supported; write a path of names and `*`, as in \
                 `xpointer(/opsa-mef/*)`"
            )),
        }
    }
}

fn check_content(element: Node, attributes: &[&str], children: &[&str]) -> Result<()> {
    for found in element.attributes() {
        if !attributes.contains(&found.name) {
            return element.refuse(format!("this `include` takes no attribute `{}`", found.name));
        }
    }
    for child in element.children() {
        if !children.contains(&child.tag()) {
            return element.refuse(format!("`include` holds nothing, but has `{}`", child.tag()));
        }
    }
    element.check_no_text("label")
}

fn local_path<'a>(element: Node<'a>, name: &str) -> Result<&'a str> {
    match element.required(name)? {
        url if is_url(url) => element
            .refuse(format!("`{url}` is a URL; only local files are included, by their path")),
        path => Ok(path),
    }
}

/// Whether an address begins with a scheme or a host. One letter before a colon is a drive.
fn is_url(address: &str) -> bool {
    let is_scheme = |word: &str| {
        word.len() > 1
            && word.chars().all(|mark| mark.is_ascii_alphanumeric() || "+-.".contains(mark))
    };
    address.starts_with("//") || address.split_once(':').is_some_and(|(word, _)| is_scheme(word))
}

/// An `href` with each escape such as `%20` replaced by its byte.
fn unescaped(href: &str) -> Option<String> {
    let mut pieces = href.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(rest.as_bytes());
    }
    String::from_utf8(bytes).ok()
}

/// The steps of a pointer such as `xpointer(/opsa-mef/*)`.
fn steps(pointer: &str) -> Option<Vec<Option<String>>> {
    let path = pointer.strip_prefix("xpointer(")?.strip_suffix(')')?.trim();
    let is_name = |word: &str| {
        word.starts_with(char::is_alphabetic)
            && word.chars().all(|mark| mark.is_alphanumeric() || mark == '-')
    };
    let step = |step: &str| match step.strip_prefix("child::").unwrap_or(step) {
        "*" | "node()" => Some(None),
        name if is_name(name) => Some(Some(name.to_owned())),
        _ => None,
    };
    path.strip_prefix('/').unwrap_or(path).split('/').map(step).collect()
}
