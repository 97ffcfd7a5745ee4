//! Reads the gates and the events that a top event, or a path of an event tree, depends on.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::common_cause::CommonCauses;
use super::expression::{self, Evaluator};
use super::model::{Model, name_of};
use crate::formats::text::listing::like_more;
use crate::formats::text::place::Place;
use crate::formats::text::xml::{Node, NodeId};
use crate::system::Component;
use crate::system::fault_tree::FaultTree;
use crate::{Budget, Result};

/// The steps of the budget for reading one element of a formula.
const STEPS_PER_FORMULA: usize = 500;

/// The values that a path of an event tree has given to house events.
pub(super) type Settings = BTreeMap<NodeId, bool>;

/// The definitions that have a gate for each of several settings.
#[derive(Default)]
struct Variants {
    /// The house events that some path sets, and the gates above them.
    definitions: FxHashSet<NodeId>,
    /// It rises whenever one of those is used.
    readings: usize,
    settings: Rc<Settings>,
    /// For the present settings, and for each of the others.
    gates: FxHashMap<NodeId, usize>,
    others: FxHashMap<Rc<Settings>, FxHashMap<NodeId, usize>>,
}

pub(super) struct Tree<'a> {
    pub model: &'a Model<'a>,
    pub evaluator: Evaluator<'a>,
    pub common_causes: CommonCauses<'a>,
    pub logic: FaultTree<Node<'a>>,
    /// The basic events that have no definition.
    undeclared: Vec<&'a str>,
    /// The gate of each definition reached. `None` while it is being read.
    gates: FxHashMap<NodeId, Option<usize>>,
    variants: Variants,
    pub budget: &'a Budget,
}

impl<'a> Tree<'a> {
    pub fn new(model: &'a Model<'a>, evaluator: Evaluator<'a>, budget: &'a Budget) -> Self {
        Self {
            model,
            evaluator,
            common_causes: CommonCauses::new(model, budget),
            logic: FaultTree::new(),
            undeclared: Vec::new(),
            gates: FxHashMap::default(),
            variants: Variants::default(),
            budget,
        }
    }

    /// Reads a top event.
    pub fn top(&mut self, definition: Node<'a>) -> Result<usize> {
        let top = self.definition(definition)?;
        Ok(self.logic.any(vec![top]))
    }

    /// Says which house events any settings may have, before a formula is read.
    pub fn let_vary(&mut self, house_events: FxHashSet<NodeId>) {
        self.variants.definitions = house_events;
    }

    /// Reads a formula that a path collects.
    pub fn formula_with(&mut self, formula: Node<'a>, settings: &Rc<Settings>) -> Result<usize> {
        let variants = &mut self.variants;
        if variants.settings != *settings {
            let gates = variants.others.remove(settings).unwrap_or_default();
            let earlier = std::mem::replace(&mut variants.settings, Rc::clone(settings));
            variants.others.insert(earlier, std::mem::replace(&mut variants.gates, gates));
        }
        self.formula(formula)
    }

    /// Whether what has been read depends on a definition.
    pub fn uses(&self, definition: Node) -> bool {
        self.gates.contains_key(&definition.id())
            || self.variants.definitions.contains(&definition.id())
            || self.evaluator.has_read(definition)
            || self.common_causes.has_read(definition)
    }

    /// On the basic events that have no definition.
    pub fn note_on_undeclared(&self) -> Option<String> {
        let (name, others) = self.undeclared.split_first()?;
        Some(format!(
            "the basic event `{name}` is not defined, so it has no probability{}{}",
            like_more(others.len()),
            self.model.hint_on_undefined(name)
        ))
    }

    fn definition(&mut self, definition: Node<'a>) -> Result<usize> {
        let id = definition.id();
        if let Some(&gate) = self.variants.gates.get(&id) {
            self.variants.readings += 1;
            return Ok(gate);
        }
        match self.gates.get(&id) {
            Some(&Some(gate)) => return Ok(gate),
            Some(None) => {
                let name = self.model.display_name(definition);
                return definition.refuse(format!("the gate `{name}` depends on itself"));
            }
            None => self.gates.insert(id, None),
        };
        let readings = self.variants.readings;
        let gate = match self.variants.settings.get(&id) {
            Some(&occurs) => self.logic.constant(occurs),
            None => self.as_defined(definition)?,
        };
        if self.variants.readings > readings || self.variants.definitions.contains(&id) {
            self.variants.readings += 1;
            self.variants.definitions.insert(id);
            self.variants.gates.insert(id, gate);
            self.gates.remove(&id);
        } else {
            self.gates.insert(id, Some(gate));
        }
        Ok(gate)
    }

    fn as_defined(&mut self, definition: Node<'a>) -> Result<usize> {
        Ok(match (definition.tag(), definition.children().next()) {
            ("define-basic-event", law) => self.basic_event(definition, law)?,
            _ if self.model.is_undeclared(definition) => {
                self.undeclared.push(name_of(definition));
                self.basic_event(definition, None)?
            }
            ("basic-event", _) => {
                self.common_causes.member_gate(definition, &mut self.evaluator, &mut self.logic)?
            }
            ("define-house-event", None) => self.logic.constant(false),
            (_, Some(formula)) => self.formula(formula)?,
            (_, None) => {
                let name = self.model.display_name(definition);
                return definition.refuse(format!("the gate `{name}` has no formula"));
            }
        })
    }

    fn basic_event(&mut self, definition: Node<'a>, law: Option<Node<'a>>) -> Result<usize> {
        let name = self.model.display_name(definition);
        let component = match law {
            Some(law) => (self.evaluator.failure(law))
                .map_err(|error| error.within(format_args!("basic event `{name}`")))?
                .component(name),
            None => Component::new(name, 1),
        };
        Ok(self.logic.event(component.labelled(self.model.label(definition))))
    }

    fn formula(&mut self, node: Node<'a>) -> Result<usize> {
        self.budget.spend(STEPS_PER_FORMULA)?;
        self.budget.recurse(|| match node.tag() {
            "gate" | "basic-event" | "house-event" | "event" => {
                self.definition(self.model.resolve(node)?)
            }
            "constant" => Ok(self.logic.constant(expression::boolean(node)?)),
            _ => {
                let mut operands = Vec::new();
                for argument in node.children() {
                    operands.push(self.formula(argument)?);
                }
                self.connective(node, operands)
            }
        })
    }

    fn connective(&mut self, node: Node<'a>, operands: Vec<usize>) -> Result<usize> {
        let name = node.tag();
        let needed = match name {
            "atleast" | "cardinality" => self.votes_needed(node)?,
            _ => 1,
        };
        let count = operands.len();
        let least = needed.max(1);
        let wrong_count =
            |rule: &str| node.refuse(format!("this `{name}` has {count} arguments, but {rule}"));
        let logic = &mut self.logic;
        Ok(match (name, &operands[..]) {
            ("not", &[only]) => logic.not(only, node),
            ("not", _) => return wrong_count("takes 1"),
            ("imply", &[premise, conclusion]) => {
                let no_premise = logic.not(premise, node);
                logic.any(vec![no_premise, conclusion])
            }
            ("imply", _) => return wrong_count("takes 2"),
            _ if count < least => return wrong_count(&format!("needs at least {least}")),
            ("or" | "atleast", _) => logic.at_least(needed, operands),
            ("and", _) => logic.all(operands),
            ("nor" | "nand", _) => {
                let plain = if name == "nor" { logic.any(operands) } else { logic.all(operands) };
                logic.not(plain, node)
            }
            // Both are associative.
            ("xor", [first, others @ ..]) => {
                others.iter().fold(*first, |left, &right| logic.xor(left, right, node))
            }
            ("iff", [first, others @ ..]) => {
                others.iter().fold(*first, |left, &right| logic.iff(left, right, node))
            }
            ("cardinality", _) => {
                let most = whole_number(node, "max")?;
                if most < needed {
                    return node.refuse("the `max` of this `cardinality` is below its `min`");
                }
                logic.between(needed, most, operands, node)
            }
            _ => return node.refuse(format!("`{name}` is not a formula")),
        })
    }

    /// The `min` of a vote. A repeated event is refused: it could count once or twice.
    fn votes_needed(&self, node: Node<'a>) -> Result<usize> {
        let mut voters = FxHashSet::default();
        for reference in node.children().filter(|part| part.attribute("name").is_some()) {
            let definition = self.model.resolve(reference)?;
            if !voters.insert(definition.id()) {
                let name = self.model.display_name(definition);
                return reference.refuse(format!("`{name}` is in this `{}` twice", node.tag()));
            }
        }
        whole_number(node, "min")
    }
}

fn whole_number(node: Node, name: &str) -> Result<usize> {
    match node.attribute(name).and_then(|number| number.parse().ok()) {
        Some(number) => Ok(number),
        None => node.refuse(format!("`{}` needs a whole number `{name}`", node.tag())),
    }
}
