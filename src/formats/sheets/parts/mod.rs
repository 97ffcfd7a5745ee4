//! What a file says of its components, whatever its syntax.
//!
//! A reader gathers one component's keys into a [`Description`], each with its [`Place`]. They are
//! all checked here, so that every format refuses the same things in the same words. A
//! parts list and a network give each key as an [`Entry`], under a [`Heading`].

mod description;
mod entries;
mod headings;
mod keys;
mod law;
mod list;
mod roster;
#[cfg(test)]
mod tests;
mod units;

pub(crate) use description::Description;
pub(crate) use entries::{Entry, EntryReader};
pub(crate) use headings::Heading;
pub(crate) use keys::Keys;
pub(crate) use law::{Parameter, StatedTransition};
pub(crate) use list::{is_list, read_file};
pub(crate) use roster::Roster;
