//! What a file says of its components, whatever its syntax.
//!
//! A reader gathers one component's keys into a [`Description`], each with its [`Place`]. They are
//! all checked here, so that every format refuses the same things in the same words. A
//! parts list and a network give their keys as [`Cell`]s, each under a [`Heading`].

mod cells;
mod description;
mod header;
mod headings;
mod law;
mod list;
mod roster;
#[cfg(test)]
mod tests;
pub(super) mod units;

pub(crate) use super::notation::Notation;
pub(crate) use crate::formats::text::place::{Place, Stated};
pub(crate) use cells::{Cell, CellReader, is_blank};
pub(crate) use description::Description;
pub(crate) use headings::{Column, Heading, check_units};
pub(crate) use law::{Parameter, StatedTransition};
pub(crate) use list::{is_list, read_file};
pub(crate) use roster::Roster;
