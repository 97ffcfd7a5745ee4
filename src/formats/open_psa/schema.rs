//! What an Open-PSA document may hold: a table of its elements, checked in one walk.
//!
//! The table follows the format's RELAX NG schema, but leaves the order and nesting of definitions
//! and the spelling of names free. After [`check`], every element outside the unread parts is one
//! that the table lists, so the rest of the reader need only look at what it asks for. A listed
//! formula or expression may still be refused there, if the top event depends on it.

use crate::formats::text::location::suggestion;
use crate::formats::text::place::Place;
use crate::formats::text::syntax::MAX_NESTING;
use crate::formats::text::xml::{Attribute, Node, XML_NAMESPACE};
use crate::{Budget, Error, Result};

/// Where an element stands, which decides what its tag means: `and` is a formula or an expression.
#[derive(Clone, Copy)]
enum Position {
    Root,
    Definition,
    Formula,
    Constant,
    Expression,
    GroupPart,
    Member,
    Factor,
    /// Event trees, and what leads to them.
    EventTrees,
    InitiatingEvent,
    TreePart,
    /// An instruction, a fork or an end.
    Branch,
    Path,
    Instruction,
    Setting,
}

/// The child elements that an element takes, descriptions apart.
#[derive(Clone, Copy)]
enum Content {
    Empty,
    AtMostOne(Position),
    Many(Position),
    /// An expression, and then instructions.
    Conditional,
}

struct Element {
    tags: &'static [&'static str],
    required: &'static [&'static str],
    optional: &'static [&'static str],
    content: Content,
}

const fn element(tags: &'static [&'static str], content: Content) -> Element {
    Element { tags, required: &[], optional: &[], content }
}

impl Element {
    const fn needs(self, required: &'static [&'static str]) -> Self {
        Self { required, ..self }
    }

    const fn takes(self, optional: &'static [&'static str]) -> Self {
        Self { optional, ..self }
    }
}

use Content::{AtMostOne, Conditional, Empty, Many};

/// The format's root, and XFTA's.
pub(super) const ROOT_TAGS: &[&str] = &["opsa-mef", "open-psa"];

const ROOT: &[Element] = &[element(ROOT_TAGS, Many(Position::Definition)).takes(&["name"])];

const fn named(tags: &'static [&'static str], content: Content) -> Element {
    element(tags, content).needs(&["name"])
}

const fn definition(tags: &'static [&'static str], content: Content) -> Element {
    named(tags, content).takes(&["role"])
}

const DEFINITIONS: &[Element] = &[
    element(&["model-data"], Many(Position::Definition)).takes(&["name"]),
    definition(&["define-fault-tree", "define-component"], Many(Position::Definition)),
    definition(&["define-gate"], AtMostOne(Position::Formula)),
    definition(&["define-house-event"], AtMostOne(Position::Constant)),
    definition(&["define-basic-event"], AtMostOne(Position::Expression)),
    definition(&["define-parameter"], AtMostOne(Position::Expression)).takes(&["role", "unit"]),
    definition(&["define-CCF-group"], Many(Position::GroupPart)).needs(&["name", "model"]),
];

const MEMBER: Element = element(&["basic-event"], Empty).needs(&["name"]);
const FACTOR: Element = element(&["factor"], AtMostOne(Position::Expression)).takes(&["level"]);

const GROUP_PARTS: &[Element] = &[
    element(&["members"], Many(Position::Member)),
    element(&["distribution"], AtMostOne(Position::Expression)),
    element(&["factors"], Many(Position::Factor)),
    FACTOR,
];

/// The parts that no fault tree is made of. What they hold is checked only if it is needed.
pub(super) const UNREAD: &[&str] = &[
    "define-event-tree",
    "define-initiating-event",
    "define-initiating-event-group",
    "define-consequence",
    "define-consequence-group",
    "define-rule",
    "define-alignment",
    "define-substitution",
    "define-extern-library",
    "define-extern-function",
];

const CONSTANT: Element = element(&["constant"], Empty).needs(&["value"]);

const FORMULAS: &[Element] = &[
    element(&["gate", "basic-event", "house-event"], Empty).needs(&["name"]),
    element(&["event"], Empty).needs(&["name"]).takes(&["type"]),
    element(&["and", "or", "not", "xor", "nand", "nor", "iff", "imply"], Many(Position::Formula)),
    element(&["atleast"], Many(Position::Formula)).needs(&["min"]),
    element(&["cardinality"], Many(Position::Formula)).needs(&["min", "max"]),
    CONSTANT,
];

#[rustfmt::skip]
const OPERATIONS: &[&str] = &[
    "neg", "add", "sub", "mul", "div", "abs", "mod", "pow", "sqrt", "exp", "log", "log10",
    "cos", "sin", "tan", "acos", "asin", "atan", "cosh", "sinh", "tanh",
    "ceil", "floor", "min", "max", "mean",
    "not", "and", "or", "eq", "df", "lt", "gt", "leq", "geq", "ite", "switch", "case",
    "exponential", "GLM", "Weibull", "periodic-test",
    "uniform-deviate", "normal-deviate", "lognormal-deviate", "gamma-deviate", "beta-deviate",
    "histogram", "bin",
];

const EXPRESSIONS: &[Element] = &[
    element(&["float", "int", "bool"], Empty).needs(&["value"]),
    element(&["parameter"], Empty).needs(&["name"]).takes(&["unit"]),
    element(&["system-mission-time", "mission-time"], Empty).takes(&["unit"]),
    element(OPERATIONS, Many(Position::Expression)),
    element(&["pi"], Empty),
    element(&["extern-function"], Many(Position::Expression)).needs(&["name"]),
    element(&["test-initiating-event"], Empty).needs(&["name"]),
    element(&["test-functional-event"], Empty).needs(&["name", "state"]),
];

const EVENT_TREES: &[Element] = &[
    named(&["define-initiating-event"], Many(Position::Instruction)).takes(&["event-tree"]),
    named(&["define-initiating-event-group"], Many(Position::InitiatingEvent))
        .takes(&["event-tree"]),
    named(&["define-event-tree"], Many(Position::TreePart)),
    definition(&["define-rule"], Many(Position::Instruction)),
];

const INITIATING_EVENT: Element = named(&["initiating-event", "initiating-event-group"], Empty);

const TREE_PARTS: &[Element] = &[
    named(&["define-functional-event"], Empty),
    named(&["define-sequence"], Many(Position::Instruction)),
    named(&["define-branch"], Many(Position::Branch)),
    element(&["initial-state"], Many(Position::Branch)),
];

const PATH: Element = element(&["path"], Many(Position::Branch)).needs(&["state"]);

/// What ends a branch, and then the instructions.
const BRANCH_PARTS: &[Element] = &[
    element(&["fork"], Many(Position::Path)).needs(&["functional-event"]),
    named(&["sequence", "branch"], Empty),
    element(&["collect-formula"], AtMostOne(Position::Formula)),
    element(&["collect-expression"], AtMostOne(Position::Expression)),
    named(&["set-house-event"], AtMostOne(Position::Setting)).takes(&["direction"]),
    named(&["set-gate"], AtMostOne(Position::Formula)).takes(&["direction"]),
    named(&["set-basic-event", "set-parameter"], AtMostOne(Position::Expression))
        .takes(&["direction", "unit"]),
    element(&["if"], Conditional),
    element(&["block"], Many(Position::Instruction)),
    named(&["rule", "event-tree"], Empty),
];
const INSTRUCTIONS: &[Element] = BRANCH_PARTS.split_at(2).1;

/// The format's grammar has a `constant` here, and its examples a `bool`.
const SETTING: Element = element(&["constant", "bool"], Empty).needs(&["value"]);

/// Attributes outside the schema with which people and tools describe an element.
const DESCRIPTIVE: &[&str] =
    &["author", "comment", "date", "description", "id", "label", "note", "title", "version"];

/// The steps of the budget for checking one element.
const STEPS_PER_ELEMENT: usize = 100;

const SCHEMA_INSTANCE: &str = "http://www.w3.org/2001/XMLSchema-instance";

/// The values of an attribute that is a choice. Numbers and units are checked where they are used.
fn choices(attribute: &str) -> Option<&'static [&'static str]> {
    match attribute {
        "role" => Some(&["public", "private"]),
        "direction" => Some(&["forward", "backward", "both"]),
        "model" => Some(&["beta-factor", "MGL", "alpha-factor", "phi-factor"]),
        "type" => Some(&["gate", "basic-event", "house-event"]),
        _ => None,
    }
}

impl Position {
    fn elements(self) -> &'static [Element] {
        match self {
            Self::Root => ROOT,
            Self::Definition => DEFINITIONS,
            Self::Formula => FORMULAS,
            Self::Constant => &[CONSTANT],
            Self::Expression => EXPRESSIONS,
            Self::GroupPart => GROUP_PARTS,
            Self::Member => &[MEMBER],
            Self::Factor => &[FACTOR],
            Self::EventTrees => EVENT_TREES,
            Self::InitiatingEvent => &[INITIATING_EVENT],
            Self::TreePart => TREE_PARTS,
            Self::Branch => BRANCH_PARTS,
            Self::Path => &[PATH],
            Self::Instruction => INSTRUCTIONS,
            Self::Setting => &[SETTING],
        }
    }

    /// Why an element that the table lacks cannot stand here.
    fn objection(self, name: &str) -> String {
        let known = self.elements().iter().flat_map(|element| element.tags).copied();
        match self {
            Self::Root => {
                format!("an Open-PSA file begins with `opsa-mef` or `open-psa`, not `{name}`")
            }
            Self::GroupPart => {
                format!("`{name}` is no part of a common-cause group{}", suggestion(name, known))
            }
            Self::Member => format!("a member of a group is a `basic-event`, not `{name}`"),
            Self::Factor => format!("`factors` holds only `factor`, not `{name}`"),
            Self::InitiatingEvent => format!("a group holds initiating events, not `{name}`"),
            Self::TreePart => {
                format!("`{name}` is no part of an event tree{}", suggestion(name, known))
            }
            Self::Path => format!("a `fork` holds only `path`, not `{name}`"),
            Self::Branch | Self::Instruction => {
                format!(
                    "`{name}` is not supported here, as it is no instruction{}",
                    suggestion(name, known)
                )
            }
            Self::Definition | Self::EventTrees => {
                format!("`{name}` is not supported, and ignoring it could change the answer")
            }
            Self::Formula => format!("`{name}` is not a formula{}", suggestion(name, known)),
            Self::Constant | Self::Setting => {
                format!("a house event holds a `constant`, not `{name}`")
            }
            Self::Expression => format!("`{name}` is not an expression{}", suggestion(name, known)),
        }
    }
}

/// Refuses the first thing in a document that could have a meaning and is not in the table.
pub(super) fn check(roots: &[Node], budget: &Budget) -> Result<()> {
    roots.iter().try_for_each(|&root| check_element(root, Position::Root, 1, budget))
}

pub(super) fn is_of_event_trees(part: Node) -> bool {
    EVENT_TREES.iter().any(|element| element.tags.contains(&part.tag()))
}

/// The same for the event trees among the unread `parts`, with their initiating events and rules.
pub(super) fn check_event_trees(parts: &[Node], budget: &Budget) -> Result<()> {
    let mut needed = parts.iter().filter(|&&part| is_of_event_trees(part));
    needed.try_for_each(|&part| check_element(part, Position::EventTrees, 1, budget))
}

fn check_element(node: Node, position: Position, depth: usize, budget: &Budget) -> Result<()> {
    budget.spend(STEPS_PER_ELEMENT)?;
    if depth > MAX_NESTING {
        let error = Error::too_large(format!("elements nest more than {MAX_NESTING} deep"));
        return Err(node.blame(error));
    }
    let name = node.tag();
    if matches!(position, Position::Definition) && UNREAD.contains(&name) {
        return check_unread(node);
    }
    let Some(element) = position.elements().iter().find(|element| element.tags.contains(&name))
    else {
        return node.refuse(position.objection(name));
    };
    for found in node.attributes() {
        check_attribute(node, found, element)?;
    }
    for required in element.required {
        node.required(required)?;
    }
    for (index, child) in node.children().enumerate() {
        let tag = child.tag();
        let position = match element.content {
            Empty => return child.refuse(format!("`{name}` holds nothing, but has `{tag}`")),
            AtMostOne(_) if index > 0 => {
                return child.refuse(format!(
                    "a definition holds one formula or expression, and `{tag}` is a second"
                ));
            }
            AtMostOne(position) | Many(position) => position,
            Conditional if index == 0 => Position::Expression,
            Conditional => Position::Instruction,
        };
        budget.recurse(|| check_element(child, position, depth + 1, budget))?;
    }
    Ok(())
}

/// Refuses a definition that has slipped into a part which is passed over, where it would be lost.
fn check_unread(part: Node) -> Result<()> {
    let is_definition = |name: &str| {
        UNREAD.contains(&name) || DEFINITIONS.iter().any(|element| element.tags.contains(&name))
    };
    match part.descendants().find(|&node| is_definition(node.tag())) {
        Some(node) => node.refuse(format!("`{}` cannot stand in `{}`", node.tag(), part.tag())),
        None => Ok(()),
    }
}

fn check_attribute(node: Node, found: Attribute, element: &Element) -> Result<()> {
    let refusal = |message: String| node.refuse_attribute(found, message);
    let name = found.name;
    match found.namespace {
        "" if DESCRIPTIVE.contains(&name) => return Ok(()),
        "" => {}
        XML_NAMESPACE => return Ok(()),
        SCHEMA_INSTANCE if matches!(name, "schemaLocation" | "noNamespaceSchemaLocation") => {
            return Ok(());
        }
        other => {
            return refusal(format!(
                "the attribute `{name}` of the namespace `{other}` is not supported"
            ));
        }
    }
    if !element.required.contains(&name) && !element.optional.contains(&name) {
        let hint = suggestion(name, element.required.iter().chain(element.optional).copied());
        return refusal(format!("`{}` takes no attribute `{name}`{hint}", node.tag()));
    }
    let value = found.value;
    match choices(name) {
        Some(choices) if !choices.contains(&value) => {
            refusal(format!("the `{name}` is `{value}`, but must be one of {}", choices.join(", ")))
        }
        _ => Ok(()),
    }
}
