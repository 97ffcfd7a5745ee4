//! Follows every path from each initiating event, and carries out the instructions on the way.
//!
//! A collected formula is only noted here, with the house events that hold for it. It is read when
//! a question needs its path. Likewise the numbers are multiplied only after the walk, which can so
//! refuse too many paths at once.

mod instructions;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::index::{Entry, Index};
use crate::formats::open_psa::expression::Evaluator;
use crate::formats::open_psa::model::{Model, name_of};
use crate::formats::open_psa::tree::Settings;
use crate::formats::text::place::Place;
use crate::formats::text::xml::{Node, NodeId};
use crate::system::expression::Number;
use crate::system::quantity::Unit;
use crate::{Budget, Error, Result};

/// The elements that all paths together may pass. Named branches, rules and links can repeat a
/// short text more often than any machine could follow.
const MAX_STEPS: usize = 1 << 21;
/// The work units of one step, and of a look at one earlier fork.
const STEP_COST: usize = 200;
const FORK_COST: usize = 5;

/// A formula on a path.
pub(super) struct Collected<'a> {
    /// The place of the one before it.
    pub previous: Option<usize>,
    pub formula: Node<'a>,
    pub settings: Rc<Settings>,
}

/// A number on a path.
struct Multiplier<'a> {
    /// The place of the one before it.
    previous: Option<usize>,
    expression: Node<'a>,
    value: Number,
}

/// What a path has gathered so far.
#[derive(Clone)]
pub(super) struct Path {
    /// The place of its last formula.
    pub collected: Option<usize>,
    /// That of its last number.
    pub factor: Option<usize>,
    pub unit: Unit,
    settings: Rc<Settings>,
}

/// The way that a path takes at a fork.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Turn<'a> {
    pub functional_event: Node<'a>,
    pub state: &'a str,
}

/// The paths from one initiating event to one sequence.
pub(super) struct End<'a> {
    pub initiating_event: Node<'a>,
    pub sequence: Node<'a>,
    pub paths: Vec<Path>,
    /// Those that all the paths take.
    pub turns: Vec<Turn<'a>>,
}

/// What the walks found.
#[derive(Default)]
pub(super) struct Findings<'a> {
    /// By initiating event, and then in the order in which the sequences are defined.
    pub ends: Vec<End<'a>>,
    pub collected: Vec<Collected<'a>>,
    /// The product of a path's numbers up to each.
    pub factors: Vec<Number>,
    pub set_house_events: FxHashSet<NodeId>,
    pub entered_trees: FxHashSet<NodeId>,
}

struct Walk<'a, 'w> {
    model: &'a Model<'a>,
    index: &'w Index<'a>,
    evaluator: &'w mut Evaluator<'a>,
    findings: Findings<'a>,
    multipliers: Vec<Multiplier<'a>>,
    /// The place of each end, by its initiating event and its sequence.
    places: FxHashMap<(NodeId, NodeId), usize>,
    /// The initiating event of the present path, and the tree that it has come to.
    entry: Entry<'a>,
    turns: Vec<Turn<'a>>,
    /// How many of the turns were in earlier trees.
    turns_before_link: usize,
    /// The trees, branches and rules that the path is in.
    open: FxHashSet<NodeId>,
    /// The instruction that has linked the present sequence to another tree.
    link: Option<Node<'a>>,
    steps: usize,
    budget: &'w Budget,
}

/// `entries` is not empty.
pub(super) fn walk<'a>(
    entries: &[Entry<'a>],
    model: &'a Model<'a>,
    index: &Index<'a>,
    evaluator: &mut Evaluator<'a>,
    budget: &Budget,
) -> Result<Findings<'a>> {
    let mut walk = Walk {
        model,
        index,
        evaluator,
        findings: Findings::default(),
        multipliers: Vec::new(),
        places: FxHashMap::default(),
        entry: entries[0],
        turns: Vec::new(),
        turns_before_link: 0,
        open: FxHashSet::default(),
        link: None,
        steps: 0,
        budget,
    };
    for &entry in entries {
        let first_end = walk.findings.ends.len();
        walk.entry = entry;
        let mut path =
            Path { collected: None, factor: None, unit: Unit::NONE, settings: Rc::default() };
        walk.instructions(entry.event.children(), &mut path)?;
        walk.refuse_link()?;
        walk.tree(entry.tree, entry.event, path)?;
        walk.findings.ends[first_end..].sort_by_key(|end| end.sequence.id());
    }
    Ok(Findings { factors: products(walk.multipliers, budget)?, ..walk.findings })
}

fn products(multipliers: Vec<Multiplier>, budget: &Budget) -> Result<Vec<Number>> {
    let mut products: Vec<Number> = Vec::new();
    budget.reserve(&mut products, multipliers.len())?;
    for Multiplier { previous, expression, value } in multipliers {
        budget.check()?;
        let product = previous.map_or(Ok(value.clone()), |place| products[place].times(&value));
        products.push(expression.locate(product)?);
    }
    Ok(products)
}

impl<'a> Walk<'a, '_> {
    fn step(&mut self, node: Node) -> Result<()> {
        self.steps += 1;
        if self.steps > MAX_STEPS {
            let message = format!("the paths of the event trees take more than {MAX_STEPS} steps");
            return Err(node.blame(Error::too_large(message)));
        }
        self.budget.spend(STEP_COST + FORK_COST * self.turns.len())
    }

    /// Does `work` inside a definition, which `reference` has led to.
    fn within(
        &mut self,
        definition: Node<'a>,
        reference: Node<'a>,
        work: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if !self.open.insert(definition.id()) {
            let name = name_of(definition);
            return reference
                .refuse(format!("the `{}` `{name}` leads back to itself", reference.tag()));
        }
        work(self)?;
        self.open.remove(&definition.id());
        Ok(())
    }

    fn tree(&mut self, tree: Node<'a>, reference: Node<'a>, path: Path) -> Result<()> {
        self.findings.entered_trees.insert(tree.id());
        let start = self.index.initial_state(tree)?;
        let earlier_tree = std::mem::replace(&mut self.entry.tree, tree);
        let earlier_turns = std::mem::replace(&mut self.turns_before_link, self.turns.len());
        self.within(tree, reference, |walk| walk.branch(start, path))?;
        self.entry.tree = earlier_tree;
        self.turns_before_link = earlier_turns;
        Ok(())
    }

    /// An element that holds instructions, and then a fork or an end.
    fn branch(&mut self, node: Node<'a>, mut path: Path) -> Result<()> {
        self.step(node)?;
        let mut parts = node.children();
        let is_target = |last: &Node| matches!(last.tag(), "fork" | "branch" | "sequence");
        let Some(target) = parts.next_back().filter(is_target) else {
            let tag = node.tag();
            return node.refuse(format!(
                "this `{tag}` must end with a `fork`, a `branch` or a `sequence`"
            ));
        };
        self.instructions(parts, &mut path)?;
        self.refuse_link()?;
        let Self { index, budget, entry: Entry { tree, .. }, .. } = *self;
        budget.recurse(|| match target.tag() {
            "fork" => self.fork(target, &path),
            "sequence" => self.sequence(index.sequence(tree, target)?, path),
            _ => {
                let named = index.branch(tree, target)?;
                self.within(named, target, |walk| walk.branch(named, path))
            }
        })
    }

    fn fork(&mut self, fork: Node<'a>, path: &Path) -> Result<()> {
        let functional_event = self.index.functional_event(self.entry.tree, fork)?;
        let name = name_of(functional_event);
        if self.turns.iter().any(|turn| turn.functional_event == functional_event) {
            return fork.refuse(format!("a path comes to a second fork on `{name}`"));
        }
        let mut states = FxHashSet::default();
        for way in fork.children() {
            let state = way.required("state")?;
            if !states.insert(state) {
                return way.refuse(format!("this fork on `{name}` has the state `{state}` twice"));
            }
            self.turns.push(Turn { functional_event, state });
            self.branch(way, path.clone())?;
            self.turns.pop();
        }
        if states.is_empty() { fork.refuse("this `fork` has no `path`") } else { Ok(()) }
    }

    fn sequence(&mut self, sequence: Node<'a>, mut path: Path) -> Result<()> {
        self.instructions(sequence.children(), &mut path)?;
        if let Some(link) = self.link.take() {
            return self.tree(self.index.tree(name_of(link), link)?, link, path);
        }
        let initiating_event = self.entry.event;
        let ends = &mut self.findings.ends;
        let place =
            *self.places.entry((initiating_event.id(), sequence.id())).or_insert(ends.len());
        if place == ends.len() {
            ends.push(End {
                initiating_event,
                sequence,
                paths: Vec::new(),
                turns: self.turns.clone(),
            });
        }
        let end = &mut ends[place];
        self.budget.spend(FORK_COST * end.turns.len() * self.turns.len())?;
        end.turns.retain(|turn| self.turns.contains(turn));
        self.budget.reserve(&mut end.paths, 1)?;
        end.paths.push(path);
        Ok(())
    }

    fn refuse_link(&self) -> Result<()> {
        match self.link {
            Some(link) => link.refuse("a link to an event tree belongs in a `define-sequence`"),
            None => Ok(()),
        }
    }
}
