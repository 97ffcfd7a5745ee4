//! System files: components and a structure, in TOML or JSON.
//!
//! Both syntaxes are parsed into one `Document`. Its components are read first, with numbered
//! copies where there is a `count`, and then the structure, which refers to them by name.

mod component;
mod document;
mod graph;
mod shapes;
mod structure;

use crate::formats::sheets::parts::{self, Roster};
use crate::formats::text::folder::Folder;
use crate::formats::text::place::Place;
use crate::system::System;
use crate::{Budget, Result};
use document::{Field, Json, Raw, Toml};
use shapes::FileOrList;
pub(crate) use structure::Choices;

/// The version of the format. A file that states none has version 1.
const VERSION: usize = 1;
/// The parsers build a tree of the whole text, at about this many bytes for each byte.
const TREE_BYTES_PER_BYTE: usize = 32;
/// They recurse into nested lists, up to their own limits.
const PARSER_FRAMES: usize = 1 << 12;

fn is_json(text: &str) -> bool {
    text.trim_start().starts_with('{')
}

pub(crate) fn parse(
    text: &str,
    directory: &Folder,
    choices: Choices,
    budget: &Budget,
) -> Result<System> {
    budget.require::<[u8; TREE_BYTES_PER_BYTE]>(text.len())?;
    budget.with_stack(PARSER_FRAMES, || {
        if is_json(text) {
            read::<Json>(text, directory, choices, budget)
        } else {
            read::<Toml>(text, directory, choices, budget)
        }
    })
}

fn read<'a, V: Raw<'a>>(
    text: &'a str,
    directory: &Folder,
    choices: Choices,
    budget: &Budget,
) -> Result<System> {
    let document = V::document(text)?;
    if let Some(version) = Field::optional(&document.version, text)
        && version.natural()? != VERSION
    {
        return version.refuse(format!("this release reads version {VERSION} of the format"));
    }
    let mut roster = Roster::default();
    let mut notes = Vec::new();
    for components in document.components.iter().chain(&document.component) {
        match components {
            FileOrList::File(name) => {
                let file = directory.open(name, budget).map_err(|it| it.within("`components`"))?;
                notes.extend(parts::read_file(&file, &mut roster, budget)?);
            }
            FileOrList::List(entries) => {
                for entry in entries {
                    component::read(entry, text, &mut roster, budget)?;
                }
            }
        }
    }
    let entry = &document.structure;
    let structure =
        structure::read(entry, text, &mut roster, directory, choices, &mut notes, budget)?;
    Ok(System::with_common_causes(roster.components, structure, budget)?.with_notes(notes))
}
