//! System files: components and a structure, in TOML or JSON.

mod document;
mod structure;

use num_traits::Signed;
use rustc_hash::FxHashMap;

use super::folder::Folder;
use super::names::Names;
use crate::ideal::check_variable_count;
use crate::system::{Component, System};
use crate::{Budget, Distribution, Error, Result};
use document::{ComponentEntry, Field, Json, Raw, Toml};

/// The version of the format. A file that states none has version 1.
const VERSION: usize = 1;
/// The most states of one component.
const MAX_STATES: usize = 1 << 16;

pub(super) fn is_system_file(text: &str) -> bool {
    if text.trim_start().starts_with('{') {
        return ["\"structure\"", "\"component\"", "\"components\"", "\"kind\""].iter().any(
            |key| {
                text.match_indices(key)
                    .any(|(at, _)| text[at + key.len()..].trim_start().starts_with(':'))
            },
        );
    }
    let is_marker = |line: &str| {
        let line: String = line
            .chars()
            .take(24)
            .filter(|character| !character.is_whitespace())
            .collect::<String>()
            .to_lowercase();
        [
            "[[comp",
            "[struct",
            "component=[",
            "components=[",
            "structure={",
            "structure.",
            "kind=",
            "probabilities=",
        ]
        .iter()
        .any(|start| line.starts_with(start))
    };
    text.lines()
        .filter(|line| !line.trim_start().starts_with('#') && !line.trim().is_empty())
        .take(50)
        .any(is_marker)
}

pub(super) fn parse(text: &str, directory: &Folder, budget: &Budget) -> Result<System> {
    // The parsers build a tree of the whole text, at some tens of bytes for each byte.
    budget.require::<[u8; 32]>(text.len())?;
    // They recurse into nested lists, up to their own limits.
    budget.with_stack(1 << 12, || {
        if text.trim_start().starts_with('{') {
            read::<Json>(text, directory, budget)
        } else {
            read::<Toml>(text, directory, budget)
        }
    })
}

fn read<'a, V: Raw<'a>>(text: &'a str, directory: &Folder, budget: &Budget) -> Result<System> {
    let document = V::document(text)?;
    if let Some(version) = document.version.as_ref().map(|version| Field::new(version, text))
        && version.natural()? != VERSION
    {
        return version.refuse(format!("this release reads version {VERSION} of the format"));
    }
    let (mut components, mut indices) = (Vec::new(), FxHashMap::default());
    for entry in &document.component {
        let (name, count) = (
            Field::new(&entry.name, text),
            entry.count.as_ref().map(|count| Field::new(count, text)),
        );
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
            budget.spend(200)?;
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
        &mut notes,
        budget,
    )?;
    Ok(System::new(components, structure).with_notes(notes))
}

fn component<'a, V: Raw<'a>>(entry: &ComponentEntry<V>, text: &'a str) -> Result<Component> {
    let field = |value: &Option<V>| value.as_ref().map(|value| Field::new(value, text));
    let name = Field::new(&entry.name, text).string()?;
    let numbers =
        |field: Field| field.items().into_iter().map(Field::number).collect::<Result<Vec<_>>>();
    let blame =
        |field: Field, error: Error| field.blame(error.within(format_args!("component `{name}`")));
    let distribution = |field: Field| {
        let mut numbers = numbers(field)?;
        if numbers.len() == 1 {
            Distribution::binary(numbers.remove(0))
        } else {
            Distribution::new(numbers)
        }
        .map_err(|error| blame(field, error))
    };
    let distribution = field(&entry.probabilities).map(distribution).transpose()?;
    let (values, stated) = (
        field(&entry.values).map(numbers).transpose()?,
        field(&entry.states).map(Field::natural).transpose()?,
    );
    let states = distribution
        .as_ref()
        .map(|distribution| distribution.probabilities().len())
        .or(stated)
        .or(values.as_ref().map(Vec::len))
        .unwrap_or(2);
    for (field, count) in [
        (field(&entry.states), stated),
        (field(&entry.values), values.as_ref().map(Vec::len)),
        (field(&entry.probabilities), Some(states)),
    ] {
        match (field, count) {
            (Some(field), Some(count)) if count != states => {
                return Err(blame(
                    field,
                    Error::input(format!("this is for {count} states, but there are {states}")),
                ));
            }
            (Some(field), _) if !(2..=MAX_STATES).contains(&states) => {
                return Err(blame(
                    field,
                    Error::input(format!("a component has from 2 to {MAX_STATES} states")),
                ));
            }
            _ => {}
        }
    }
    if let (Some(field), Some(values)) = (field(&entry.values), &values)
        && (!values.is_sorted() || values[0].is_negative())
    {
        return Err(blame(
            field,
            Error::input("the values must not be negative, nor fall from one state to the next"),
        ));
    }
    let mut component = Component::new(name.clone(), states as u32 - 1);
    distribution.into_iter().for_each(|distribution| component.set_distribution(distribution));
    (component.values, component.class) =
        (values.map(Into::into), field(&entry.class).map(Field::string).transpose()?);
    Ok(component)
}
