//! What all readers stand on: files as text, places in errors, and the tools of parsers.

pub(crate) mod content;
pub(crate) mod folder;
pub(crate) mod listing;
pub(crate) mod location;
pub(crate) mod place;
pub(crate) mod plain;
pub(crate) mod syntax;
pub(crate) mod twins;
pub(crate) mod xml;
