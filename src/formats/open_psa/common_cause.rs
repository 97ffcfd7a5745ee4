//! The definitions of common-cause groups. Each is read when the top event first needs a member.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::expression::Evaluator;
use super::model::{Model, name_of};
use crate::formats::text::place::Place;
use crate::formats::text::xml::{Node, NodeId};
use crate::system::expression::{Domain, Number};
use crate::system::fault_tree::{FactorModel, FaultTree, Group};
use crate::{Budget, Error, Result};

#[derive(Clone, Copy)]
struct Membership {
    group: usize,
    /// Among the members of the group.
    index: usize,
}

pub(super) struct CommonCauses<'a> {
    model: &'a Model<'a>,
    groups: Vec<Group>,
    members: FxHashMap<NodeId, Membership>,
    budget: &'a Budget,
}

impl<'a> CommonCauses<'a> {
    pub fn new(model: &'a Model<'a>, budget: &'a Budget) -> Self {
        Self { model, groups: Vec::new(), members: FxHashMap::default(), budget }
    }

    /// Adds the gate that says whether a member of a group fails.
    pub fn member_gate(
        &mut self,
        member: Node<'a>,
        evaluator: &mut Evaluator<'a>,
        tree: &mut FaultTree<Node<'a>>,
    ) -> Result<usize> {
        if !self.has_read(member) {
            let is_group = |node: &Node| node.tag() == "define-CCF-group";
            let group = member.ancestors().find(is_group).unwrap_or(member);
            let name = name_of(group);
            self.read(group, evaluator)
                .map_err(|error| error.within(format_args!("common-cause group `{name}`")))?;
        }
        let Membership { group, index } = self.members[&member.id()];
        self.groups[group].member_gate(index, tree, self.budget)
    }

    fn read(&mut self, node: Node<'a>, evaluator: &mut Evaluator<'a>) -> Result<()> {
        let factor_model = match node.attribute("model") {
            Some("beta-factor") => FactorModel::Beta,
            Some("MGL") => FactorModel::GreekLetters,
            Some("alpha-factor") => FactorModel::Alpha,
            // The schema allows no other.
            _ => FactorModel::Phi,
        };
        let mut names = Vec::new();
        for (index, member) in only_part(node, "members")?.children().enumerate() {
            names.push(self.model.display_name(member));
            self.members.insert(member.id(), Membership { group: self.groups.len(), index });
        }
        let count = names.len();
        if count < 2 {
            return node.refuse("a group needs at least 2 members");
        }
        let listed = factors_by_level(node, factor_model.first_level(count), count)?;
        let total = probability(only_part(node, "distribution")?, "the probability", evaluator)?;
        let factors = listed.into_iter().map(|factor| probability(factor, "a factor", evaluator));
        let factors = factors.collect::<Result<Vec<_>>>()?;
        let group = Group::new(factor_model, names, &total, &factors, self.budget);
        self.groups.push(node.locate(group)?.labelled(self.model.label(node)));
        Ok(())
    }

    /// Whether this is a member of a group that was applied.
    pub fn has_read(&self, member: Node) -> bool {
        self.members.contains_key(&member.id())
    }

    pub fn note(&self) -> Option<String> {
        let groups = match self.groups.len() {
            0 => return None,
            1 => "1 common-cause group was".to_owned(),
            count => format!("{count} common-cause groups were"),
        };
        let mut note = format!("{groups} applied: an event `[a b]` makes both a and b fail");
        if self.groups.iter().any(|group| group.repeats_phi_factors) {
            note += "; as in SCRAM, each event of a level has the whole of its phi factor";
        }
        Some(note)
    }
}

/// The value in a `distribution` or a `factor`. Errors call it `what`.
fn probability<'a>(
    holder: Node<'a>,
    what: &'static str,
    evaluator: &mut Evaluator<'a>,
) -> Result<Number> {
    let Some(expression) = holder.children().next() else {
        return holder.refuse(format!("this `{}` has no value", holder.tag()));
    };
    let checked = evaluator.probability(expression)?.within(Domain::Probability, what);
    // One that varies is otherwise only checked in a product, which names no place.
    expression.locate(checked.and_then(Number::defined))
}

fn only_part<'a>(group: Node<'a>, name: &str) -> Result<Node<'a>> {
    match group.children_named(name).collect::<Vec<_>>()[..] {
        [only] => Ok(only),
        [] => group.refuse(format!("this group has no `{name}`")),
        [_, second, ..] => second.refuse(format!("this group has a second `{name}`")),
    }
}

/// The factors from the level `first` on. One without a `level` follows the one before it.
fn factors_by_level<'a>(group: Node<'a>, first: usize, count: usize) -> Result<Vec<Node<'a>>> {
    let mut factors = BTreeMap::new();
    let mut next = first;
    let listed = group.children().flat_map(|part| match part.tag() {
        "factors" => part.children().collect(),
        "factor" => vec![part],
        _ => Vec::new(),
    });
    for factor in listed {
        let Ok(level) = factor.attribute("level").map_or(Ok(next), str::parse) else {
            return factor.refuse("the `level` of a factor is a whole number");
        };
        if !(first..=count).contains(&level) {
            let allowed = if first == count {
                format!("only {count}")
            } else {
                format!("{first} to {count}")
            };
            let message = format!("this factor has the level {level}, but the group has {allowed}");
            return factor.refuse(message);
        }
        if factors.insert(level, factor).is_some() {
            return factor.refuse(format!("the level {level} has a second factor"));
        }
        next = level + 1;
    }
    let mut expected = first..first + factors.len().max(1);
    match expected.find(|level| !factors.contains_key(level)) {
        Some(missing) => group.refuse(format!("the level {missing} has no factor")),
        None => Ok(factors.into_values().collect()),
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
