//! Fault trees in the Open-PSA Model Exchange Format.
//!
//! The system works while the top event does not occur, so each gate becomes its dual: `or` of
//! failures is `and` of working components. The whole document is checked against the schema,
//! but only what the top event depends on is interpreted.

mod expression;
mod model;
mod quantity;
mod schema;
pub(super) mod xml;

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::{One, Zero};
use roxmltree::{Node, NodeId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::MAX_NESTING;
use crate::system::formula::{Formula, Operator};
use crate::system::{Component, Event, Structure, System};
use crate::{Budget, Error, Result};
use expression::Evaluator;
use model::Model;
use xml::{attribute, blame, parts, refuse, tag};

/// The stack that reading one element takes, in the frames that [`Budget::with_stack`] counts.
const FRAMES_PER_ELEMENT: usize = 4;
const FRAMES_PER_OPERATION: usize = 24;
/// The parser builds a tree of the whole text, at about this many bytes for each byte.
const TREE_BYTES_PER_BYTE: usize = 16;
/// The steps of the budget for reading one element of a formula.
const STEPS_PER_FORMULA: usize = 500;

pub(super) fn is_xml(text: &str) -> bool {
    text.trim_start().strip_prefix('<').is_some_and(|rest| {
        rest.starts_with(['?', '!']) || rest.starts_with("opsa") || rest.contains("</")
    })
}

pub(super) fn parse(
    text: &str,
    mission_time: Option<f64>,
    top_event: Option<&str>,
    budget: &Budget,
) -> Result<System> {
    if mission_time.is_some_and(|time| !(time >= 0.0 && time.is_finite())) {
        return Err(Error::input("the mission time must be a number that is not negative"));
    }
    budget.require::<[u8; TREE_BYTES_PER_BYTE]>(text.len())?;
    budget.with_stack(stack_frames(text), || {
        let mut notes = Vec::new();
        let document = xml::parse(text, &mut notes)?;
        schema::check(&document, budget)?;
        let model = Model::new(&document)?;
        let evaluator = Evaluator::new(&model, mission_time, budget);
        let mut tree = Tree {
            model: &model,
            evaluator,
            formula: Formula::default(),
            components: Vec::new(),
            gates: FxHashMap::default(),
            budget,
        };
        let top = tree.definition(model.top_event(top_event)?)?;
        tree.formula.push(Operator::Ranked(1), vec![top]);
        notes.extend(tree.evaluator.notes());
        Ok(System::new(
            tree.components,
            Structure::numbered([Event::Formula(Arc::new(tree.formula))]),
        )
        .with_notes(notes))
    })
}

/// A bound on the recursion into elements, and into the gates and parameters that they name.
fn stack_frames(text: &str) -> usize {
    let mut frames = FRAMES_PER_OPERATION * MAX_NESTING;
    for markup in text.split('<').filter(|markup| !markup.starts_with('/')) {
        let name = markup.split([' ', '\t', '\r', '\n', '/', '>']).next().unwrap_or("");
        let local_name = name.rsplit(':').next().unwrap_or(name);
        frames += match local_name {
            "parameter" | "atleast" => FRAMES_PER_OPERATION,
            _ if schema::OPERATIONS.contains(&local_name) => FRAMES_PER_OPERATION,
            _ => FRAMES_PER_ELEMENT,
        };
    }
    frames
}

struct Tree<'a> {
    model: &'a Model<'a>,
    evaluator: Evaluator<'a>,
    formula: Formula,
    components: Vec<Component>,
    /// The gate of each definition reached. `None` while it is being read.
    gates: FxHashMap<NodeId, Option<usize>>,
    budget: &'a Budget,
}

impl<'a> Tree<'a> {
    fn definition(&mut self, definition: Node<'a, 'a>) -> Result<usize> {
        let name = self.model.display_name(definition);
        match self.gates.get(&definition.id()) {
            Some(&Some(gate)) => return Ok(gate),
            Some(None) => {
                return refuse(definition, format!("the gate `{name}` depends on itself"));
            }
            None => self.gates.insert(definition.id(), None),
        };
        let gate = match (tag(definition), parts(definition).next()) {
            ("define-basic-event", law) => {
                let mut component = Component::new(name.clone(), 1);
                if let Some(law) = law {
                    let law = self
                        .evaluator
                        .failure(law)
                        .map_err(|error| error.within(format_args!("basic event `{name}`")))?;
                    component.set_distribution(law.distribution);
                    component.is_rounded = law.is_rounded;
                }
                self.components.push(component);
                self.formula
                    .push(Operator::Reaches(self.components.len() as u32 - 1, 1), Vec::new())
            }
            ("define-house-event", None) => self.constant(false),
            (_, Some(formula)) => self.formula(formula)?,
            (_, None) => return refuse(definition, format!("the gate `{name}` has no formula")),
        };
        self.gates.insert(definition.id(), Some(gate));
        Ok(gate)
    }

    /// The gate of an event that is sure to occur, or sure not to.
    fn constant(&mut self, occurs: bool) -> usize {
        let works = if occurs { BigRational::zero() } else { BigRational::one() };
        self.formula.push(Operator::Constant(works), Vec::new())
    }

    /// The `min` of an `atleast`. A repeated event is refused: it could count once or twice.
    fn votes_needed(&self, node: Node) -> Result<usize> {
        let mut voters = FxHashSet::default();
        for reference in parts(node).filter(|part| attribute(*part, "name").is_some()) {
            let definition = self.model.resolve(reference)?;
            if !voters.insert(definition.id()) {
                let name = self.model.display_name(definition);
                return refuse(reference, format!("`{name}` is in this `atleast` twice"));
            }
        }
        attribute(node, "min")
            .and_then(|min| min.parse().ok())
            .ok_or_else(|| blame(node, Error::input("`atleast` needs a whole number `min`")))
    }

    fn formula(&mut self, node: Node<'a, 'a>) -> Result<usize> {
        self.budget.spend(STEPS_PER_FORMULA)?;
        let needed = match tag(node) {
            "gate" | "basic-event" | "house-event" | "event" => {
                return self.definition(self.model.resolve(node)?);
            }
            "constant" => return Ok(self.constant(expression::boolean(node)?)),
            "or" => 1,
            "and" => parts(node).count(),
            "atleast" => self.votes_needed(node)?,
            other @ ("not" | "xor" | "nand" | "nor" | "iff" | "imply" | "cardinality") => {
                let message = format!(
                    "`{other}` gates are not supported: with them the tree need not be coherent"
                );
                return refuse(node, message);
            }
            other => return refuse(node, format!("`{other}` is not a formula")),
        };
        let operands =
            parts(node).map(|argument| self.formula(argument)).collect::<Result<Vec<_>>>()?;
        let count = operands.len();
        let least = needed.max(1);
        if count < least {
            let gate = tag(node);
            let message =
                format!("this `{gate}` has {count} arguments, but needs at least {least}");
            return refuse(node, message);
        }
        if needed == 0 {
            return Ok(self.constant(true));
        }
        // Fewer than k of n fail when at least n - k + 1 work.
        Ok(self.formula.push(Operator::Ranked(operands.len() + 1 - needed), operands))
    }
}
