//! Common-cause groups, expanded into independent events.
//!
//! Each set of members that can fail together is one event, and a member fails when an event that
//! holds it occurs. So a coherent tree stays coherent. A group is read when the top event first
//! needs one of its members, and only the events of such members are made.

mod group;

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::expression::Evaluator;
use super::model::{Model, name_of};
use crate::formats::text::xml::{Node, NodeId};
use crate::system::Component;
use crate::{Budget, Error, Result};
use group::Group;

/// The steps of the budget for each member of an event.
const STEPS_PER_MEMBER: usize = 300;

struct Expansion<'a> {
    group: Group<'a>,
    /// The place of each member in the group.
    places: FxHashMap<NodeId, usize>,
    /// The gate for each set of members that was needed so far. That of all the members has
    /// the empty key, so that it is found at once in a large group.
    events: FxHashMap<Vec<usize>, usize>,
}

pub(super) struct CommonCauses<'a> {
    model: &'a Model<'a>,
    expansions: FxHashMap<NodeId, Expansion<'a>>,
    budget: &'a Budget,
}

impl<'a> CommonCauses<'a> {
    pub fn new(model: &'a Model<'a>, budget: &'a Budget) -> Self {
        Self { model, expansions: FxHashMap::default(), budget }
    }

    /// The gates of the events that make a member fail. `add_event` takes each new one, named like
    /// `[a b]`, and returns its gate.
    pub fn causes(
        &mut self,
        member: Node<'a>,
        evaluator: &mut Evaluator<'a>,
        mut add_event: impl FnMut(Component) -> usize,
    ) -> Result<Vec<usize>> {
        let definition =
            member.ancestors().find(|node| node.tag() == "define-CCF-group").unwrap_or(member);
        let Expansion { group, places, events } = match self.expansions.entry(definition.id()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(Expansion::read(definition, evaluator, self.budget)?),
        };
        let count = group.members.len();
        let mut causes = Vec::new();
        for level in &group.levels {
            let keys = if level.size == count {
                vec![Vec::new()]
            } else {
                sets_with(places[&member.id()], level.size, count)
            };
            for key in keys {
                self.budget.spend(STEPS_PER_MEMBER * key.len())?;
                causes.push(*events.entry(key).or_insert_with_key(|key| {
                    let name = event_name(key, &group.members, self.model);
                    add_event(level.failure.component(name))
                }));
            }
        }
        Ok(causes)
    }

    /// Whether this is a member of a group that was applied.
    pub fn has_read(&self, member: Node) -> bool {
        member.ancestors().any(|group| self.expansions.contains_key(&group.id()))
    }

    pub fn note(&self) -> Option<String> {
        let groups = match self.expansions.len() {
            0 => return None,
            1 => "1 common-cause group was".to_owned(),
            count => format!("{count} common-cause groups were"),
        };
        let mut note = format!("{groups} applied: an event `[a b]` makes both a and b fail");
        if self.expansions.values().any(|expansion| expansion.group.repeats_phi_factors) {
            note += "; as in SCRAM, each event of a level has the whole of its phi factor";
        }
        Some(note)
    }
}

impl<'a> Expansion<'a> {
    fn read(node: Node<'a>, evaluator: &mut Evaluator<'a>, budget: &Budget) -> Result<Self> {
        let name = name_of(node);
        let group = Group::read(node, evaluator, budget)
            .map_err(|error| error.within(format_args!("common-cause group `{name}`")))?;
        let places = group.members.iter().map(|member| member.id()).zip(0..).collect();
        Ok(Self { group, places, events: FxHashMap::default() })
    }
}

/// Refuses an event of the model that is named like one of an expansion.
pub(super) fn check_names<'a>(names: impl Iterator<Item = &'a str>) -> Result<()> {
    let mut seen = FxHashSet::default();
    match names.filter(|name| name.starts_with('[')).find(|&name| !seen.insert(name)) {
        Some(name) => Err(Error::input(format!(
            "two events are named `{name}` once the common-cause groups are expanded"
        ))),
        None => Ok(()),
    }
}

fn event_name(key: &[usize], members: &[Node], model: &Model) -> String {
    let names: Vec<String> = match key {
        [] => members.iter().map(|&member| model.display_name(member)).collect(),
        _ => key.iter().map(|&place| model.display_name(members[place])).collect(),
    };
    format!("[{}]", names.join(" "))
}

/// The sorted sets of `size` numbers below `count` that hold `member`.
fn sets_with(member: usize, size: usize, count: usize) -> Vec<Vec<usize>> {
    let mut sets = vec![Vec::new()];
    for _ in 1..size {
        let mut longer = Vec::new();
        for set in &sets {
            let least = set.last().map_or(0, |last| last + 1);
            for next in (least..count).filter(|&next| next != member) {
                longer.push([&set[..], &[next]].concat());
            }
        }
        sets = longer;
    }
    for set in &mut sets {
        set.insert(set.partition_point(|&other| other < member), member);
    }
    sets
}
