//! The probabilities of basic events: constants, parameters, arithmetic and exponential laws.
//!
//! An expression is evaluated exactly, with its unit, and each parameter only once. Only
//! `exponential` rounds.

use num_rational::BigRational;
use num_traits::{One, Zero};
use roxmltree::{Node, NodeId};
use rustc_hash::FxHashMap;

use super::model::Model;
use super::quantity::{Quantity, Unit};
use super::xml::{attribute, blame, parts, refuse, tag};
use crate::base::rational::parse_rational;
use crate::{Budget, Distribution, Result};

/// The mission time when none is given: a year in hours, as in SCRAM.
const DEFAULT_MISSION_TIME: f64 = 8760.0;

pub(super) struct Evaluator<'a> {
    model: &'a Model<'a>,
    /// In hours.
    mission_time: Option<f64>,
    used_mission_time: bool,
    took_rate_per_year: bool,
    /// `None` while a parameter is being evaluated.
    parameters: FxHashMap<NodeId, Option<Quantity>>,
    /// The unit that each parameter had at its last reference.
    referenced_units: FxHashMap<NodeId, Unit>,
    budget: &'a Budget,
}

/// The probabilities of a basic event's component.
pub(super) struct Law {
    pub distribution: Distribution,
    pub is_rounded: bool,
}

pub(super) fn boolean(node: Node) -> Result<bool> {
    match attribute(node, "value") {
        Some("true" | "1") => Ok(true),
        Some("false" | "0") => Ok(false),
        _ => refuse(node, "expected the `value` true or false"),
    }
}

fn constant(node: Node) -> Result<BigRational> {
    if tag(node) == "bool" {
        return Ok(if boolean(node)? { BigRational::one() } else { BigRational::zero() });
    }
    let text = attribute(node, "value").unwrap_or("");
    let value = parse_rational(text).map_err(|error| blame(node, error))?;
    if tag(node) == "int" && !value.is_integer() {
        return refuse(node, format!("an `int` is a whole number, not `{text}`; use `float`"));
    }
    Ok(value)
}

fn stated_unit(node: Node) -> Result<Option<Unit>> {
    attribute(node, "unit").map(Unit::named).transpose().map_err(|error| blame(node, error))
}

/// The quantity in the unit that `node` states, if it states one.
fn with_stated_unit(quantity: Quantity, node: Node) -> Result<Quantity> {
    match stated_unit(node)? {
        Some(unit) => quantity.declared(unit).map_err(|error| blame(node, error)),
        None => Ok(quantity),
    }
}

impl<'a> Evaluator<'a> {
    pub fn new(model: &'a Model<'a>, mission_time: Option<f64>, budget: &'a Budget) -> Self {
        Self {
            model,
            mission_time,
            used_mission_time: false,
            took_rate_per_year: false,
            parameters: FxHashMap::default(),
            referenced_units: FxHashMap::default(),
            budget,
        }
    }

    /// What was assumed or left unused so far.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        if self.used_mission_time && self.mission_time.is_none() {
            notes.push(format!("no mission time was given, so it is {DEFAULT_MISSION_TIME} hours"));
        }
        if !self.used_mission_time && self.mission_time.is_some() {
            notes.push("the mission time was not used: the top event does not depend on it".into());
        }
        if self.took_rate_per_year {
            notes.push("a rate without a unit was taken per year, as its time is in years".into());
        }
        notes
    }

    /// The component that fails with the probability `law`.
    pub fn failure(&mut self, law: Node<'a, 'a>) -> Result<Law> {
        let Quantity { value, unit, is_rounded, .. } = self.evaluate(law)?;
        if unit.needs_conversion() {
            return refuse(law, format!("a probability cannot have {unit}; use `exponential`"));
        }
        let distribution = Distribution::binary(value).map_err(|error| blame(law, error))?;
        Ok(Law { distribution: distribution.reversed(), is_rounded })
    }

    fn evaluate(&mut self, node: Node<'a, 'a>) -> Result<Quantity> {
        self.budget.check()?;
        match tag(node) {
            "float" | "int" | "bool" => Ok(Quantity::exact(constant(node)?, Unit::NONE)),
            "parameter" => self.reference(node),
            "system-mission-time" | "mission-time" => self.mission_time(node),
            "add" => self.fold(node, Quantity::plus),
            "sub" => self.fold(node, Quantity::minus),
            "mul" => self.fold(node, Quantity::times),
            "div" => self.fold(node, Quantity::over),
            "neg" => {
                let [only] = self.arguments(node)?;
                Ok(only.negated())
            }
            "exponential" => {
                let [rate, time] = self.arguments(node)?;
                if rate.unit == Unit::NONE && time.unit == Unit::YEARS {
                    self.took_rate_per_year = true;
                }
                Quantity::exponential(rate, time).map_err(|error| blame(node, error))
            }
            other => refuse(
                node,
                format!(
                    "the expression `{other}` is not supported; there are constants, parameters, \
                     arithmetic and `exponential`"
                ),
            ),
        }
    }

    fn arguments<const COUNT: usize>(&mut self, node: Node<'a, 'a>) -> Result<[Quantity; COUNT]> {
        let found = parts(node).map(|part| self.evaluate(part)).collect::<Result<Vec<_>>>()?;
        let count = found.len();
        found.try_into().or_else(|_| {
            refuse(node, format!("this `{}` has {count} arguments, but takes {COUNT}", tag(node)))
        })
    }

    /// Applies an operation to the arguments of `node`, from left to right.
    fn fold(
        &mut self,
        node: Node<'a, 'a>,
        operation: fn(Quantity, Quantity) -> Result<Quantity>,
    ) -> Result<Quantity> {
        let mut arguments = parts(node);
        let Some(first) = arguments.next() else {
            return refuse(node, format!("this `{}` has no arguments", tag(node)));
        };
        let mut result = self.evaluate(first)?;
        for argument in arguments {
            let operand = self.evaluate(argument)?;
            result = operation(result, operand).map_err(|error| blame(node, error))?;
        }
        Ok(result)
    }

    fn mission_time(&mut self, node: Node) -> Result<Quantity> {
        self.used_mission_time = true;
        let unit = stated_unit(node)?.unwrap_or(Unit::HOURS);
        if unit != Unit::HOURS && unit != Unit::YEARS {
            let name = attribute(node, "unit").unwrap_or("");
            return refuse(node, format!("the mission time is in hours or years, not `{name}`"));
        }
        let hours = self.mission_time.unwrap_or(DEFAULT_MISSION_TIME);
        Ok(Quantity::exact(parse_rational(&format!("{hours:e}"))? / unit.size(), unit))
    }

    /// The value of a reference to a parameter, whose `unit` says what the parameter is in.
    fn reference(&mut self, node: Node<'a, 'a>) -> Result<Quantity> {
        let definition = self.model.resolve(node)?;
        let quantity = with_stated_unit(self.parameter(definition)?, node)?;
        let here = quantity.unit;
        let earlier = self.referenced_units.insert(definition.id(), here);
        let converted = earlier.filter(|unit| unit.needs_conversion() || here.needs_conversion());
        match stated_unit(definition)?.or(converted) {
            Some(elsewhere) if elsewhere != here => {
                let name = self.model.display_name(definition);
                refuse(node, format!("`{name}` has {here} here, but {elsewhere} elsewhere"))
            }
            _ => Ok(quantity),
        }
    }

    fn parameter(&mut self, definition: Node<'a, 'a>) -> Result<Quantity> {
        let name = self.model.display_name(definition);
        match self.parameters.get(&definition.id()) {
            Some(Some(known)) => return Ok(known.clone()),
            Some(None) => {
                return refuse(definition, format!("the parameter `{name}` depends on itself"));
            }
            None => self.parameters.insert(definition.id(), None),
        };
        let Some(expression) = parts(definition).next() else {
            return refuse(definition, format!("the parameter `{name}` has no value"));
        };
        let quantity = with_stated_unit(self.evaluate(expression)?, definition)?;
        self.parameters.insert(definition.id(), Some(quantity.clone()));
        Ok(quantity)
    }
}
