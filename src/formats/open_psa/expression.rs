//! The probabilities of basic events: constants, parameters, arithmetic and exponential laws.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use roxmltree::{Node, NodeId};
use rustc_hash::FxHashMap;

use super::model::{Model, blame, content, refuse, tag};
use crate::probability::{parse_rational, to_float};
use crate::{Budget, Distribution, Error, Result};

/// Parameters that square each other would soon pass any memory.
const MAX_BITS: u64 = 1 << 16;

#[derive(Clone)]
struct Number {
    value: BigRational,
    is_rounded: bool,
}

pub(super) struct Evaluator<'a> {
    model: &'a Model<'a>,
    mission_time: f64,
    pub used_mission_time: bool,
    /// `None` while a parameter is being evaluated.
    parameters: FxHashMap<NodeId, Option<Number>>,
    budget: &'a Budget,
}

pub(super) fn boolean(node: Node) -> Result<bool> {
    match node.attribute("value").map(str::trim) {
        Some("true" | "1") => Ok(true),
        Some("false" | "0") => Ok(false),
        _ => refuse(node, "expected the `value` true or false"),
    }
}

impl<'a> Evaluator<'a> {
    pub fn new(model: &'a Model<'a>, mission_time: f64, budget: &'a Budget) -> Self {
        Self {
            model,
            mission_time,
            used_mission_time: false,
            parameters: FxHashMap::default(),
            budget,
        }
    }

    /// The component that fails with the probability `law`, and whether that was rounded.
    pub fn failure(&mut self, law: Node<'a, 'a>) -> Result<(Distribution, bool)> {
        let Number { value, is_rounded } = self.evaluate(law)?;
        Ok((Distribution::binary(value).map_err(|error| blame(law, error))?.reversed(), is_rounded))
    }

    fn evaluate(&mut self, node: Node<'a, 'a>) -> Result<Number> {
        self.budget.check()?;
        let exact = |value: Result<BigRational>| {
            value
                .map(|value| Number { value, is_rounded: false })
                .map_err(|error| blame(node, error))
        };
        match tag(node) {
            "float" | "int" => return exact(parse_rational(node.attribute("value").unwrap_or(""))),
            "bool" => return exact(Ok(BigRational::from_integer(u8::from(boolean(node)?).into()))),
            "parameter" => return self.parameter(self.model.resolve(node)?),
            "system-mission-time" | "mission-time" => {
                self.used_mission_time = true;
                return exact(parse_rational(&format!("{:e}", self.mission_time)));
            }
            "exponential" | "neg" | "add" | "sub" | "mul" | "div" => {}
            other => {
                return refuse(
                    node,
                    format!(
                        "the expression `{other}` is not supported; there are constants, parameters, arithmetic and `exponential`"
                    ),
                );
            }
        }
        let arguments = node
            .children()
            .filter(Node::is_element)
            .map(|argument| self.evaluate(argument))
            .collect::<Result<Vec<_>>>()?;
        let values: Vec<&BigRational> = arguments.iter().map(|argument| &argument.value).collect();
        let value = match (tag(node), &values[..]) {
            ("exponential", [rate, time]) if !rate.is_negative() && !time.is_negative() => {
                exponential(to_float(&(*rate * *time)))
            }
            ("neg", [only]) => -*only,
            ("add", [_, ..]) => values.into_iter().sum(),
            ("mul", [_, ..]) => values.into_iter().product(),
            ("sub", [first, rest @ ..]) => *first - rest.iter().copied().sum::<BigRational>(),
            ("div", [first, rest @ ..]) if !rest.iter().any(|value| value.is_zero()) => {
                *first / rest.iter().copied().product::<BigRational>()
            }
            (name, _) => {
                return refuse(
                    node,
                    format!(
                        "`{name}` is not defined for these {} arguments: look for a zero divisor, or a negative rate or time",
                        values.len()
                    ),
                );
            }
        };
        if value.numer().bits().max(value.denom().bits()) > MAX_BITS {
            return Err(blame(
                node,
                Error::too_large(format!("this number has more than {MAX_BITS} bits")),
            ));
        }
        Ok(Number {
            value,
            is_rounded: tag(node) == "exponential"
                || arguments.iter().any(|argument| argument.is_rounded),
        })
    }

    fn parameter(&mut self, definition: Node<'a, 'a>) -> Result<Number> {
        let name = self.model.display_name(definition);
        match self.parameters.get(&definition.id()) {
            Some(Some(known)) => return Ok(known.clone()),
            Some(None) => {
                return refuse(definition, format!("the parameter `{name}` depends on itself"));
            }
            None => self.parameters.insert(definition.id(), None),
        };
        // Units are not converted, so a rate and a time in different ones would multiply wrongly.
        if let Some(unit @ ("years" | "years-1" | "fit")) = definition.attribute("unit") {
            return refuse(
                definition,
                format!("the unit `{unit}` is not supported; give `{name}` in hours or hours-1"),
            );
        }
        let Some(expression) = content(definition)? else {
            return refuse(definition, format!("the parameter `{name}` has no value"));
        };
        let number = self.evaluate(expression)?;
        self.parameters.insert(definition.id(), Some(number.clone()));
        Ok(number)
    }
}

/// `1 - exp(-exposure)`, rounded on the side that is small, so that both keep their digits.
fn exponential(exposure: f64) -> BigRational {
    let exactly = |number: f64| BigRational::from_float(number).unwrap_or_default();
    if exposure < 1.0 {
        exactly(-(-exposure).exp_m1())
    } else {
        BigRational::one() - exactly((-exposure).exp())
    }
}
