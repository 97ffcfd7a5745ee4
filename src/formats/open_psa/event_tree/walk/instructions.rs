//! What each instruction does to a path.

use std::rc::Rc;

use num_traits::Zero;

use super::{Collected, FORK_COST, Multiplier, Path, Walk};
use crate::Result;
use crate::formats::open_psa::expression::{self, Situation};
use crate::formats::open_psa::model::name_of;
use crate::formats::text::place::Place;
use crate::formats::text::xml::Node;
use crate::system::expression::{Domain, Number};
use crate::system::quantity::Quantity;

impl<'a> Walk<'a, '_> {
    pub(super) fn instructions(
        &mut self,
        nodes: impl Iterator<Item = Node<'a>>,
        path: &mut Path,
    ) -> Result<()> {
        let budget = self.budget;
        for node in nodes {
            budget.recurse(|| self.instruction(node, path))?;
        }
        Ok(())
    }

    fn instruction(&mut self, node: Node<'a>, path: &mut Path) -> Result<()> {
        self.step(node)?;
        let tag = node.tag();
        if let Some(link) = self.link {
            let name = name_of(link);
            return node.refuse(format!(
                "this `{tag}` follows the link to `{name}`, which must come last"
            ));
        }
        match tag {
            "collect-formula" => self.collect_formula(content(node)?, path),
            "collect-expression" => self.collect_expression(content(node)?, path),
            "set-house-event" => self.set_house_event(node, path),
            "block" => self.instructions(node.children(), path),
            "if" => self.conditional(node, path),
            "rule" => {
                let rule = self.model.resolve(node)?;
                self.within(rule, node, |walk| walk.instructions(rule.children(), path))
            }
            "event-tree" => {
                self.link = Some(node);
                Ok(())
            }
            "set-gate" | "set-basic-event" | "set-parameter" => node.refuse(format!(
                "the `{tag}` of `{}` is not supported: a path may only set house events",
                name_of(node)
            )),
            _ => node.refuse(format!("a `{tag}` ends its branch, so nothing may follow it")),
        }
    }

    fn collect_formula(&mut self, formula: Node<'a>, path: &mut Path) -> Result<()> {
        let collected = &mut self.findings.collected;
        let previous = path.collected.replace(collected.len());
        self.budget.reserve(collected, 1)?;
        collected.push(Collected { previous, formula, settings: Rc::clone(&path.settings) });
        Ok(())
    }

    fn collect_expression(&mut self, expression: Node<'a>, path: &mut Path) -> Result<()> {
        let Quantity { number, unit, .. } = self.evaluator.on_path(expression, self.situation())?;
        let checked = number.within(Domain::NotNegative, "a collected number");
        let value = expression.locate(checked.and_then(Number::defined))?;
        path.unit = expression.locate(path.unit.times(unit))?;
        let previous = path.factor.replace(self.multipliers.len());
        self.budget.reserve(&mut self.multipliers, 1)?;
        self.multipliers.push(Multiplier { previous, expression, value });
        Ok(())
    }

    fn set_house_event(&mut self, node: Node<'a>, path: &mut Path) -> Result<()> {
        if let Some(direction) = node.attribute("direction").filter(|&it| it != "forward") {
            return node.refuse(format!(
                "the direction `{direction}` is not supported; set `{}` before the first formula \
                 that it is for",
                name_of(node)
            ));
        }
        let house_event = self.model.resolve(node)?.id();
        self.findings.set_house_events.insert(house_event);
        self.budget.spend(FORK_COST * path.settings.len())?;
        Rc::make_mut(&mut path.settings).insert(house_event, expression::boolean(content(node)?)?);
        Ok(())
    }

    fn conditional(&mut self, node: Node<'a>, path: &mut Path) -> Result<()> {
        let (condition, then, otherwise) = match node.children().collect::<Vec<_>>()[..] {
            [condition, then] => (condition, then, None),
            [condition, then, otherwise] => (condition, then, Some(otherwise)),
            _ => return node.refuse("an `if` holds a condition, and one or two instructions"),
        };
        let holds = self.evaluator.on_path(condition, self.situation())?.number;
        if holds.varies() {
            return condition.refuse(
                "this condition varies with the time or with a deviate, and only `sequences` takes \
                 such an `if`",
            );
        }
        let chosen = if holds.rational()?.is_zero() { otherwise } else { Some(then) };
        self.instructions(chosen.into_iter(), path)
    }

    /// As in SCRAM, a linked tree begins with no functional event in any state.
    fn situation(&self) -> Situation<'a> {
        let turns = self.turns[self.turns_before_link..].iter();
        Situation {
            initiating_event: name_of(self.entry.event),
            states: turns.map(|turn| (name_of(turn.functional_event), turn.state)).collect(),
        }
    }
}

/// The one element in an instruction.
fn content(instruction: Node) -> Result<Node> {
    match instruction.children().next() {
        Some(only) => Ok(only),
        None => instruction.refuse(format!("this `{}` is empty", instruction.tag())),
    }
}
