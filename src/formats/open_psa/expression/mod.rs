//! The expressions that give probabilities.
//!
//! This file walks the elements, and evaluates each parameter only once. The arithmetic is
//! that of [`Quantity`].

mod lists;
mod operations;
mod situation;

use num_rational::BigRational;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::model::{Model, name_of};
use crate::base::rational::parse_rational;
use crate::formats::text::place::Place;
use crate::formats::text::xml::{Node, NodeId};
use crate::system::expression::{Deviates, Failure, Family, Number};
use crate::system::quantity::{Assumption, Assumptions, Quantity, Unit};
use crate::{Budget, Result};
use lists::{Branches, histogram_parts};
use operations::Call;
pub(super) use situation::Situation;
use situation::Tests;

/// The mission time when none is given: a year in hours, as in SCRAM.
const DEFAULT_MISSION_TIME: f64 = 8760.0;

/// What a number may depend on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variation {
    /// It has its value at the mission time.
    Fixed,
    /// It also has its law.
    WithTime,
    /// It is at the mission time, and follows the draws of the deviates.
    WithDraws,
}

pub(super) struct Evaluator<'a> {
    model: &'a Model<'a>,
    /// In hours.
    mission_time: Option<f64>,
    variation: Variation,
    /// The time in hours, once an expression has asked for it.
    time: Option<Number>,
    assumptions: Assumptions,
    /// `None` while a parameter is being evaluated.
    parameters: FxHashMap<NodeId, Option<Quantity>>,
    /// The unit that each parameter had at its last reference.
    referenced_units: FxHashMap<NodeId, Unit>,
    tests: Tests<'a>,
    pub deviates: Deviates,
    /// A deviate is drawn once, though several paths may come to its element.
    drawn: FxHashMap<NodeId, Quantity>,
    budget: &'a Budget,
}

pub(super) fn boolean(node: Node) -> Result<bool> {
    match node.attribute("value") {
        Some("true" | "1") => Ok(true),
        Some("false" | "0") => Ok(false),
        _ => node.refuse("expected the `value` true or false"),
    }
}

fn constant(node: Node) -> Result<BigRational> {
    if node.tag() == "bool" {
        return Ok(if boolean(node)? { BigRational::one() } else { BigRational::zero() });
    }
    let text = node.attribute("value").unwrap_or("");
    let value = node.locate(parse_rational(text))?;
    if node.tag() == "int" && !value.is_integer() {
        return node.refuse(format!("an `int` is a whole number, not `{text}`; use `float`"));
    }
    Ok(value)
}

fn stated_unit(node: Node) -> Result<Option<Unit>> {
    let Some(name) = node.attribute("unit") else { return Ok(None) };
    Ok(Some(match name.to_ascii_lowercase().as_str() {
        "" | "bool" | "int" | "float" | "demands" => Unit::NONE,
        "hours" => Unit::HOURS,
        "hours-1" => Unit::HOURS.inverse(),
        "years" => Unit::YEARS,
        "years-1" => Unit::YEARS.inverse(),
        "fit" => Unit::FIT,
        _ => {
            return node.refuse(format!(
                "the unit `{name}` is unknown; there are hours, hours-1, years, years-1, fit, \
                 demands, float, int and bool"
            ));
        }
    }))
}

/// The quantity in the unit that `node` states, if it states one.
fn with_stated_unit(quantity: Quantity, node: Node) -> Result<Quantity> {
    match stated_unit(node)? {
        Some(unit) => node.locate(quantity.declared(unit)),
        None => Ok(quantity),
    }
}

impl<'a> Evaluator<'a> {
    pub fn new(
        model: &'a Model<'a>,
        mission_time: Option<f64>,
        variation: Variation,
        budget: &'a Budget,
    ) -> Self {
        Self {
            model,
            mission_time,
            variation,
            time: None,
            assumptions: Assumptions::default(),
            parameters: FxHashMap::default(),
            referenced_units: FxHashMap::default(),
            tests: Tests::default(),
            deviates: Deviates::default(),
            drawn: FxHashMap::default(),
            budget,
        }
    }

    /// Whether a parameter was needed. One in a branch that is taken at no time is not.
    pub fn has_read(&self, parameter: Node) -> bool {
        self.parameters.contains_key(&parameter.id())
            || self.tests.dependent.contains(&parameter.id())
    }

    /// What was assumed so far.
    pub fn notes(&self) -> impl Iterator<Item = String> {
        self.assumptions
            .iter()
            .map(|assumption| assumption.note().to_owned())
            .chain(self.tests.note())
    }

    /// Says that the mission time was assumed, or was left unused so far by `subject`.
    pub fn note_on_the_mission_time(&self, subject: &str) -> Option<String> {
        match (&self.time, self.mission_time) {
            (Some(_), None) => {
                Some(format!("no mission time was given, so it is {DEFAULT_MISSION_TIME} hours"))
            }
            (None, Some(_)) => {
                Some(format!("the mission time was not used: {subject} does not depend on it"))
            }
            _ => None,
        }
    }

    /// The event that has the probability `expression`.
    pub fn failure(&mut self, expression: Node<'a>) -> Result<Failure> {
        let probability = self.probability(expression)?;
        expression.locate(Failure::new(&probability, self.budget))
    }

    /// The value of an expression that has no unit.
    pub fn probability(&mut self, expression: Node<'a>) -> Result<Number> {
        let Quantity { number, unit, .. } = self.evaluate(expression)?;
        if unit.needs_conversion() {
            let message = format!("a probability cannot have {unit}; use `exponential`");
            return expression.refuse(message);
        }
        Ok(number)
    }

    /// The value of an expression in an instruction of a path.
    pub fn on_path(&mut self, expression: Node<'a>, situation: Situation<'a>) -> Result<Quantity> {
        self.tests.situation = Some(situation);
        let value = self.evaluate(expression);
        self.tests.situation = None;
        for parameter in &self.tests.dependent {
            self.parameters.remove(parameter);
        }
        value
    }

    fn evaluate(&mut self, node: Node<'a>) -> Result<Quantity> {
        self.budget.check()?;
        self.budget.recurse(|| self.value_of(node))
    }

    fn value_of(&mut self, node: Node<'a>) -> Result<Quantity> {
        let name = node.tag();
        let readings = self.tests.readings;
        let arguments = match name {
            "float" | "int" | "bool" => return Ok(Number::exact(constant(node)?).into()),
            "parameter" => return self.reference(node),
            "system-mission-time" | "mission-time" => return self.mission_time(node),
            "ite" | "switch" => return self.choice(node),
            "test-initiating-event" | "test-functional-event" => {
                return Ok(Number::whole(self.tests.holds(node)?.into()).into());
            }
            "extern-function" => {
                let name = name_of(node);
                return node.refuse(format!(
                    "the `extern-function` `{name}` is not supported: a model's own code is never \
                     run"
                ));
            }
            "histogram" => self.evaluate_all(&histogram_parts(node)?)?,
            _ => self.evaluate_all(&node.children().collect::<Vec<_>>())?,
        };
        let call = Call { name, arguments: &arguments, budget: self.budget };
        let result = operations::result(&call, &mut self.assumptions);
        let value = node.locate(result)?.noted(&mut self.assumptions);
        let Some(family) = call.family() else { return Ok(value) };
        if self.variation != Variation::WithDraws {
            self.assumptions.insert(Assumption::Means);
            return Ok(value);
        }
        if self.tests.readings > readings {
            return node.refuse(format!(
                "this `{name}` depends on a test of an event, so no one draw serves all paths; put \
                 a deviate in each branch of the choice"
            ));
        }
        node.locate(self.draw(node.id(), family, &arguments, &value))
    }

    fn draw(
        &mut self,
        id: NodeId,
        family: Family,
        arguments: &[Quantity],
        mean: &Quantity,
    ) -> Result<Quantity> {
        if let Some(known) = self.drawn.get(&id) {
            return Ok(known.clone());
        }
        let parameters: Vec<Number> =
            arguments.iter().map(|it| it.in_unit_of(mean)).collect::<Result<_>>()?;
        let number = self.deviates.add(family, &parameters, &mean.number, self.budget)?;
        Ok(self.drawn.entry(id).or_insert(mean.with(number)).clone())
    }

    fn evaluate_all(&mut self, nodes: &[Node<'a>]) -> Result<Vec<Quantity>> {
        nodes.iter().map(|&node| self.evaluate(node)).collect()
    }

    /// An `ite` or a `switch`. A branch that is taken at no time is not evaluated.
    fn choice(&mut self, node: Node<'a>) -> Result<Quantity> {
        let Branches { cases, mut otherwise } = Branches::of(node)?;
        let mut open_cases = Vec::new();
        for [condition, value] in cases {
            let holds = node.locate(self.evaluate(condition)?.truth())?;
            match holds.constant() {
                None => open_cases.push((holds, self.evaluate(value)?)),
                Some(constant) if constant.is_zero() => {}
                Some(_) => {
                    otherwise = value;
                    break;
                }
            }
        }
        let mut result = self.evaluate(otherwise)?;
        for (holds, value) in open_cases.iter().rev() {
            result = node.locate(value.when(holds, &result))?;
        }
        Ok(result)
    }

    fn mission_time(&mut self, node: Node) -> Result<Quantity> {
        let unit = stated_unit(node)?.unwrap_or(Unit::HOURS);
        if unit != Unit::HOURS && unit != Unit::YEARS {
            let name = node.attribute("unit").unwrap_or("");
            return node.refuse(format!("the mission time is in hours or years, not `{name}`"));
        }
        let time = match &self.time {
            Some(time) => time,
            None => {
                let hours = self.mission_time.unwrap_or(DEFAULT_MISSION_TIME);
                let hours = parse_rational(&format!("{hours:e}"))?;
                let has_law = self.variation == Variation::WithTime;
                self.time.insert(if has_law { Number::time(hours) } else { Number::exact(hours) })
            }
        };
        Quantity::time(time, unit)
    }

    /// The value of a reference to a parameter, whose `unit` says what the parameter is in.
    fn reference(&mut self, node: Node<'a>) -> Result<Quantity> {
        let definition = self.model.resolve(node)?;
        let quantity = with_stated_unit(self.parameter(definition)?, node)?;
        let here = quantity.unit;
        let earlier = self.referenced_units.insert(definition.id(), here);
        let converted = earlier.filter(|unit| unit.needs_conversion() || here.needs_conversion());
        match stated_unit(definition)?.or(converted) {
            Some(elsewhere) if elsewhere != here => {
                let name = self.model.display_name(definition);
                node.refuse(format!("`{name}` has {here} here, but {elsewhere} elsewhere"))
            }
            _ => Ok(quantity),
        }
    }

    fn parameter(&mut self, definition: Node<'a>) -> Result<Quantity> {
        let name = || self.model.display_name(definition);
        match self.parameters.get(&definition.id()) {
            Some(Some(known)) => {
                self.tests.readings += usize::from(self.tests.dependent.contains(&definition.id()));
                return Ok(known.clone());
            }
            Some(None) => {
                return definition.refuse(format!("the parameter `{}` depends on itself", name()));
            }
            None => self.parameters.insert(definition.id(), None),
        };
        let Some(expression) = definition.children().next() else {
            return definition.refuse(format!("the parameter `{}` has no value", name()));
        };
        let readings = self.tests.readings;
        let quantity = with_stated_unit(self.evaluate(expression)?, definition)?;
        if self.tests.readings > readings {
            self.tests.dependent.insert(definition.id());
        }
        self.parameters.insert(definition.id(), Some(quantity.clone()));
        Ok(quantity)
    }
}
