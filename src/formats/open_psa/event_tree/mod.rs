//! Event trees: `index` finds their parts, `walk` follows their paths, and `conjunctions` makes a
//! gate of each path.

mod conjunctions;
mod index;
mod walk;

use num_traits::One;
use rustc_hash::FxHashMap;

use super::model::{Model, name_of};
use super::schema;
use super::tree::Tree;
use crate::formats::text::listing::{like_more, listing};
use crate::formats::text::location::suggestion;
use crate::formats::text::place::Place;
use crate::formats::text::xml::{Node, NodeId};
use crate::system::expression::Factor;
use crate::system::fault_tree::Top;
use crate::system::quantity::Unit;
use crate::system::sequences::{FunctionalState, Named, Sequence, Summand};
use crate::{Error, Result};
use conjunctions::Conjunctions;
use index::Index;
use walk::{End, Findings};

/// An error lists at most this many sequences.
const MAX_LISTED: usize = 30;
/// The terms of a sequence that is a weighted sum. Each is compiled on its own.
const MAX_TERMS: usize = 1 << 12;

/// All the paths of a model's event trees.
pub(super) struct Paths<'a> {
    findings: Findings<'a>,
    /// Of each end's sequence. It has its tree's in front if the initiating event reaches a
    /// namesake.
    names: Vec<String>,
    pub notes: Vec<String>,
}

impl<'a> Paths<'a> {
    pub fn follow(tree: &mut Tree<'a>) -> Result<Self> {
        let model = tree.model;
        schema::check_event_trees(&model.unread, tree.budget)?;
        let index = Index::new(model)?;
        let entries = index.entries()?;
        if entries.is_empty() {
            return match index.trees.first() {
                None => model.root.refuse("there is no event tree, and so no sequence"),
                Some(&first) => first.refuse(format!(
                    "no initiating event leads to `{0}`; define one with event-tree=\"{0}\"",
                    name_of(first)
                )),
            };
        }
        let findings = walk::walk(&entries, model, &index, &mut tree.evaluator, tree.budget)?;
        tree.let_vary(findings.set_house_events.clone());

        let has_no_end = |event: &Node| !entries.iter().any(|entry| entry.event == *event);
        let idle_events = index.initiating_events().filter(has_no_end);
        let idle_trees = index.trees.iter().filter(|it| !findings.entered_trees.contains(&it.id()));
        let mut notes = Vec::new();
        notes.extend(note_on(idle_events, "initiating event", "has no event tree"));
        notes.extend(note_on(
            idle_trees.copied(),
            "event tree",
            "is reached by no initiating event",
        ));
        Ok(Self { names: sequence_names(&findings.ends), findings, notes })
    }

    /// Every sequence, and the gate for each output that their summands name.
    pub fn sequences(&mut self, tree: &mut Tree<'a>) -> Result<(Vec<Sequence>, Vec<usize>)> {
        let mut conjunctions = Conjunctions::new(&self.findings, tree);
        let mut sequences = Vec::new();
        let mut outputs = Vec::new();
        for (end, name) in self.findings.ends.iter().zip(&self.names) {
            let groups = conjunctions.groups(end, tree)?;
            let mut summands = Vec::new();
            for group in &groups {
                summands.push(Summand {
                    factor: group.factor.rational()?.clone(),
                    output: outputs.len(),
                });
                outputs.push(group.gate);
            }
            let state = |turn: &walk::Turn| FunctionalState {
                event: named(turn.functional_event, tree.model),
                state: turn.state.to_owned(),
            };
            sequences.push(Sequence {
                initiating_event: named(end.initiating_event, tree.model),
                end: Named { name: name.clone(), ..named(end.sequence, tree.model) },
                paths: end.paths.len(),
                states: end.turns.iter().map(state).collect(),
                summands,
                has_rounded_factor: groups.iter().any(|group| group.factor.constant().is_none()),
            });
        }
        self.notes.extend(notes_on_units(&self.findings.ends));
        Ok((sequences, outputs))
    }

    /// One sequence, in the place of a top event.
    pub fn top(&mut self, name: &str, tree: &mut Tree<'a>) -> Result<Top> {
        let end = &self.findings.ends[self.place_of(name)?];
        self.notes.extend(notes_on_units(std::slice::from_ref(end)));
        let mut conjunctions = Conjunctions::new(&self.findings, tree);
        let groups = conjunctions.groups(end, tree)?;
        let union = tree.logic.any(groups.iter().map(|group| group.gate).collect());
        let Some(first) = groups.first() else { return Ok(Top::Gate(union)) };
        let is_one_term = groups.iter().all(|group| group.factor.is_same(&first.factor))
            && conjunctions.exclude_each_other(&groups);
        if is_one_term && first.factor.constant().is_some_and(One::is_one) {
            return Ok(Top::Gate(union));
        }
        if !is_one_term && groups.len() > MAX_TERMS {
            return Err(end.sequence.blame(Error::too_large(format!(
                "`{name}` is a weighted sum of more than {MAX_TERMS} formulas; only `sequences` \
                 takes so many"
            ))));
        }
        let mut terms = Vec::new();
        for group in if is_one_term { &groups[..1] } else { &groups } {
            let gate = if is_one_term { union } else { group.gate };
            terms.push((Factor::new(&group.factor, tree.budget)?, gate));
        }
        self.notes.push(format!(
            "the sequence `{name}` is a sum over its paths, each times the numbers that it \
             collects; a cut is one of any path, and its probability leaves those numbers out"
        ));
        Ok(Top::Sum { sequence: name.to_owned(), union, terms })
    }

    /// That of the end which has this name, alone or after its initiating event's.
    fn place_of(&self, wanted: &str) -> Result<usize> {
        let ends = &self.findings.ends;
        let in_full =
            |at: usize| format!("{}.{}", name_of(ends[at].initiating_event), self.names[at]);
        let is_meant = |&at: &usize| {
            [name_of(ends[at].sequence), &self.names[at], &in_full(at)].contains(&wanted)
        };
        match (0..ends.len()).filter(is_meant).collect::<Vec<_>>()[..] {
            [only] => Ok(only),
            [] => {
                let mut hint = suggestion(wanted, self.names.iter().map(String::as_str));
                if hint.is_empty() {
                    hint = format!("; the sequences are {}", listing(&self.names, MAX_LISTED));
                }
                Err(Error::input(format!("no path ends in a sequence `{wanted}`{hint}")))
            }
            ref several => {
                let names: Vec<String> = several.iter().copied().map(in_full).collect();
                let names = listing(&names, MAX_LISTED);
                Err(Error::input(format!(
                    "`{wanted}` may mean several sequences; choose among {names}"
                )))
            }
        }
    }
}

fn named(definition: Node, model: &Model) -> Named {
    Named { name: name_of(definition).to_owned(), label: model.label(definition) }
}

fn sequence_names<'a>(ends: &[End<'a>]) -> Vec<String> {
    let key = |end: &End<'a>| (end.initiating_event.id(), name_of(end.sequence));
    let mut namesakes: FxHashMap<(NodeId, &str), usize> = FxHashMap::default();
    for end in ends {
        *namesakes.entry(key(end)).or_default() += 1;
    }
    let name = |end: &End<'a>| match end.sequence.parent() {
        Some(tree) if namesakes[&key(end)] > 1 => {
            format!("{}.{}", name_of(tree), name_of(end.sequence))
        }
        _ => name_of(end.sequence).to_owned(),
    };
    ends.iter().map(name).collect()
}

fn note_on<'a>(
    mut parts: impl Iterator<Item = Node<'a>>,
    noun: &str,
    fact: &str,
) -> Option<String> {
    let name = name_of(parts.next()?);
    Some(format!("the {noun} `{name}` {fact}{}", like_more(parts.count())))
}

/// One for each unit that the collected numbers give a result.
fn notes_on_units(ends: &[End]) -> Vec<String> {
    let mut units = vec![Unit::NONE];
    let mut notes = Vec::new();
    for unit in ends.iter().map(|end| end.paths[0].unit) {
        if !units.contains(&unit) {
            units.push(unit);
            let alike = ends.iter().filter(|end| end.paths[0].unit == unit).map(|end| end.sequence);
            notes.extend(note_on(alike, "sequence", &format!("has {unit}")));
        }
    }
    notes
}
