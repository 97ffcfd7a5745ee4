//! System files: components and a structure, in TOML or JSON.
//!
//! Both syntaxes are parsed into one `Document`. Its components are read first, with a numbered
//! copies where there is a `count`, and then the structure, which refers to them by name.

mod document;
mod graph;
mod structure;

use num_traits::Signed;
use rustc_hash::FxHashMap;

use super::folder::Folder;
use super::names::Names;
use super::network::Terminals;
use crate::ideal::check_variable_count;
use crate::system::{Component, System};
use crate::{Budget, Distribution, Error, Result};
use document::{ComponentEntry, Field, Json, Raw, Toml};

/// The version of the format. A file that states none has version 1.
const VERSION: usize = 1;
/// The most states of one component.
const MAX_STATES: usize = 1 << 16;
/// Keys that a system in JSON has, and an ideal has not.
const JSON_MARKERS: [&str; 4] = ["\"structure\"", "\"component\"", "\"components\"", "\"kind\""];
/// How some line of a system in TOML begins, without its spaces and in lower case.
const TOML_MARKERS: [&str; 8] = [
    "[[comp",
    "[struct",
    "component=[",
    "components=[",
    "structure={",
    "structure.",
    "kind=",
    "probabilities=",
];
/// A marker is sought in this many lines, and in this many characters of each.
const MARKER_LINES: usize = 50;
const MARKER_COLUMNS: usize = 24;
/// The parsers build a tree of the whole text, at about this many bytes for each byte.
const TREE_BYTES_PER_BYTE: usize = 32;
/// They recurse into nested lists, up to their own limits.
const PARSER_FRAMES: usize = 1 << 12;
/// The steps of the budget for making one component.
const STEPS_PER_COMPONENT: usize = 200;

fn is_json(text: &str) -> bool {
    text.trim_start().starts_with('{')
}

pub(super) fn is_system_file(text: &str) -> bool {
    if is_json(text) {
        return JSON_MARKERS.iter().any(|key| has_json_key(text, key));
    }
    let lines =
        text.lines().filter(|line| !line.trim_start().starts_with('#') && !line.trim().is_empty());
    lines.take(MARKER_LINES).any(has_toml_marker)
}

fn has_json_key(text: &str, key: &str) -> bool {
    text.match_indices(key).any(|(at, _)| text[at + key.len()..].trim_start().starts_with(':'))
}

fn has_toml_marker(line: &str) -> bool {
    let start: String =
        line.chars().take(MARKER_COLUMNS).filter(|mark| !mark.is_whitespace()).collect();
    let start = start.to_lowercase();
    TOML_MARKERS.iter().any(|marker| start.starts_with(marker))
}

/// `terminals` replace those of a network.
pub(super) fn parse(
    text: &str,
    directory: &Folder,
    terminals: Option<&Terminals>,
    budget: &Budget,
) -> Result<System> {
    budget.require::<[u8; TREE_BYTES_PER_BYTE]>(text.len())?;
    budget.with_stack(PARSER_FRAMES, || {
        if is_json(text) {
            read::<Json>(text, directory, terminals, budget)
        } else {
            read::<Toml>(text, directory, terminals, budget)
        }
    })
}

fn read<'a, V: Raw<'a>>(
    text: &'a str,
    directory: &Folder,
    terminals: Option<&Terminals>,
    budget: &Budget,
) -> Result<System> {
    let document = V::document(text)?;
    if let Some(version) = Field::optional(&document.version, text)
        && version.natural()? != VERSION
    {
        return version.refuse(format!("this release reads version {VERSION} of the format"));
    }
    let mut components = Vec::new();
    let mut indices = FxHashMap::default();
    for entry in &document.component {
        let name = Field::new(&entry.name, text);
        let count = Field::optional(&entry.count, text);
        let model = component(entry, text)?;
        let copies = count.map(Field::natural).transpose()?;
        check_variable_count(copies.unwrap_or(1).saturating_add(components.len()) as u64)
            .map_err(|error| count.unwrap_or(name).blame(error))?;
        for number in 1..=copies.unwrap_or(1) {
            let copy = if copies.is_some() {
                model.renamed(format!("{}{number}", model.name()))
            } else {
                model.clone()
            };
            budget.spend(STEPS_PER_COMPONENT)?;
            if indices.insert(copy.name().to_owned(), components.len()).is_some() {
                return name.refuse(format!("two components are named `{}`", copy.name()));
            }
            components.push(copy);
        }
    }
    if components.is_empty() {
        return Field::new(&document.structure.kind, text).refuse("the system has no components");
    }
    let mut notes = Vec::new();
    let structure = structure::read(
        &document.structure,
        text,
        &Names { components: &components, indices },
        directory,
        terminals,
        &mut notes,
        budget,
    )?;
    Ok(System::new(components, structure).with_notes(notes))
}

fn component<'a, V: Raw<'a>>(entry: &ComponentEntry<V>, text: &'a str) -> Result<Component> {
    let name = Field::new(&entry.name, text).string()?;
    let blame =
        |field: Field, error: Error| field.blame(error.within(format_args!("component `{name}`")));
    let refuse = |field: Field, message: &str| Err(blame(field, Error::input(message)));
    let probabilities_field = Field::optional(&entry.probabilities, text);
    let values_field = Field::optional(&entry.values, text);
    let states_field = Field::optional(&entry.states, text);

    let mut distribution = None;
    if let Some(field) = probabilities_field {
        let mut numbers = field.numbers()?;
        let read = if numbers.len() == 1 {
            Distribution::binary(numbers.remove(0))
        } else {
            Distribution::new(numbers)
        };
        distribution = Some(read.map_err(|error| blame(field, error))?);
    }
    let values = values_field.map(Field::numbers).transpose()?;

    // Each of the three keys tells the number of states, and they must agree.
    let by_states = states_field.map(Field::natural).transpose()?;
    let by_values = values.as_ref().map(Vec::len);
    let by_probabilities = distribution.as_ref().map(|given| given.probabilities().len());
    let states = by_probabilities.or(by_states).or(by_values).unwrap_or(2);
    let claims = [
        states_field.zip(by_states),
        values_field.zip(by_values),
        probabilities_field.zip(by_probabilities),
    ];
    for (field, count) in claims.into_iter().flatten() {
        if count != states {
            return refuse(field, &format!("this is for {count} states, but there are {states}"));
        }
        if !(2..=MAX_STATES).contains(&states) {
            return refuse(field, &format!("a component has from 2 to {MAX_STATES} states"));
        }
    }
    if let Some(field) = values_field
        && let Some(values) = &values
        && (!values.is_sorted() || values[0].is_negative())
    {
        let message = "the values must not be negative, nor fall from one state to the next";
        return refuse(field, message);
    }

    let mut component = Component::new(name.clone(), states as u32 - 1);
    if let Some(distribution) = distribution {
        component.set_distribution(distribution);
    }
    component.values = values.map(Into::into);
    component.class = Field::optional(&entry.class, text).map(Field::string).transpose()?;
    Ok(component)
}
