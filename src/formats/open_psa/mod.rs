//! Fault trees in the Open-PSA Model Exchange Format.
//!
//! The system works while the top event does not occur, so each gate becomes its dual: `or` of
//! failures is `and` of working components. Only what the top event depends on is interpreted.

mod expression;
mod model;

use std::sync::Arc;

use num_rational::BigRational;
use roxmltree::{Document, Node, NodeId, ParsingOptions};
use rustc_hash::FxHashMap;

use super::location::locate;
use super::syntax::MAX_NESTING;
use crate::system::formula::{Formula, Operator};
use crate::system::{Component, Event, Structure, System};
use crate::{Budget, Error, Result};
use expression::Evaluator;
use model::{Model, blame, content, refuse, tag};

/// The mission time when none is given: a year in hours, as in SCRAM.
const DEFAULT_MISSION_TIME: f64 = 8760.0;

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
    budget.require::<[u8; 16]>(text.len())?;
    // The parser recurses into elements, and a gate's walk into the gates that it uses.
    let depth = 8 * MAX_NESTING + 4 * (text.matches('<').count() - text.matches("</").count());
    budget.with_stack(depth, || {
        let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
        let text = if text.trim_start().starts_with("<?xml") { text.trim_start() } else { text };
        // Entities could name files, or expand without end.
        if let Some(at) = text.find("<!ENTITY") {
            return Err(locate(
                Error::input("XML entities are not supported; write their text in place"),
                text,
                at,
            ));
        }
        let document = Document::parse_with_options(text, options).map_err(|error| {
            let line_start: usize =
                text.split_inclusive('\n').take(error.pos().row as usize - 1).map(str::len).sum();
            let message = error.to_string().replace(&format!(" at {}", error.pos()), "");
            locate(
                Error::input(format!("bad XML: {message}")),
                text,
                line_start + error.pos().col as usize - 1,
            )
        })?;
        check_nesting(&document)?;
        let model = Model::new(&document)?;
        let evaluator =
            Evaluator::new(&model, mission_time.unwrap_or(DEFAULT_MISSION_TIME), budget);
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
        let assumed_time = tree.evaluator.used_mission_time && mission_time.is_none();
        let notes = assumed_time
            .then(|| format!("no mission time was given, so it is {DEFAULT_MISSION_TIME} hours"));
        Ok(System::new(
            tree.components,
            Structure::numbered([Event::Formula(Arc::new(tree.formula))]),
        )
        .with_notes(notes.into_iter().collect()))
    })
}

fn check_nesting(document: &Document) -> Result<()> {
    let mut pending = vec![(document.root(), 0)];
    while let Some((node, depth)) = pending.pop() {
        if depth > MAX_NESTING {
            return Err(blame(
                node,
                Error::too_large(format!("elements nest more than {MAX_NESTING} deep")),
            ));
        }
        pending.extend(node.children().map(|child| (child, depth + 1)));
    }
    Ok(())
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
        let gate = match (tag(definition), content(definition)?) {
            ("define-basic-event", law) => {
                let mut component = Component::new(name.clone(), 1);
                if let Some(law) = law {
                    let (distribution, is_rounded) = self
                        .evaluator
                        .failure(law)
                        .map_err(|error| error.within(format_args!("basic event `{name}`")))?;
                    component.set_distribution(distribution);
                    component.is_rounded = is_rounded;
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

    fn constant(&mut self, occurs: bool) -> usize {
        self.formula.push(
            Operator::Constant(BigRational::from_integer(u8::from(!occurs).into())),
            Vec::new(),
        )
    }

    fn formula(&mut self, node: Node<'a, 'a>) -> Result<usize> {
        self.budget.spend(500)?;
        let arguments = node.children().filter(Node::is_element);
        let needed = match tag(node) {
            "gate" | "basic-event" | "house-event" | "event" => {
                return self.definition(self.model.resolve(node)?);
            }
            "constant" => return Ok(self.constant(expression::boolean(node)?)),
            "or" => 1,
            "and" => arguments.clone().count(),
            "atleast" => node
                .attribute("min")
                .and_then(|min| min.trim().parse().ok())
                .ok_or_else(|| blame(node, Error::input("`atleast` needs a whole number `min`")))?,
            other @ ("not" | "xor" | "nand" | "nor" | "iff" | "imply" | "cardinality") => {
                return refuse(
                    node,
                    format!(
                        "`{other}` gates are not supported: with them the tree need not be coherent"
                    ),
                );
            }
            other => return refuse(node, format!("`{other}` is not a formula")),
        };
        let operands =
            arguments.map(|argument| self.formula(argument)).collect::<Result<Vec<_>>>()?;
        if operands.len() < needed.max(1) {
            return refuse(
                node,
                format!(
                    "this `{}` has {} arguments, but needs at least {}",
                    tag(node),
                    operands.len(),
                    needed.max(1)
                ),
            );
        }
        // Fewer than k of n fail when at least n - k + 1 work.
        Ok(self.formula.push(Operator::Ranked(operands.len() + 1 - needed), operands))
    }
}
