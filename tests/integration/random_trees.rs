//! Small fault trees with shared gates and negations, and their values by enumeration.

use depolarize::Budget;
use fastrand::Rng;
use serde_json::Value;

use crate::fault_tree_logic::xml;

pub const HOUSE_EVENTS: usize = 2;

pub fn float(value: f64) -> String {
    format!("<float value='{value}'/>")
}

pub fn basic_event(name: &str, expression: &str) -> String {
    format!("<define-basic-event name='{name}'>{expression}</define-basic-event>")
}

/// The answer to a request, about the model that has these definitions.
#[track_caller]
pub fn ask(mut request: Value, definitions: &str) -> Value {
    request["input"] = format!("<opsa-mef>{definitions}</opsa-mef>").into();
    let answer = depolarize::questions::ask(&request.to_string(), &Budget::default());
    serde_json::from_str(&answer.unwrap_or_else(|error| panic!("{error}\n{request}"))).unwrap()
}

#[track_caller]
pub fn assert_equal(found: &Value, expected: f64, context: &str) {
    let is_close = (found.as_f64().unwrap() - expected).abs() <= 1e-11 * expected.abs() + 1e-14;
    assert!(is_close, "{found} is not {expected}: {context}");
}

/// Its nodes `n0`, `n1`, ... are the basic events, the house events, and then the gates. A *case*
/// has a bit for each basic event that occurs.
pub struct RandomTree {
    pub probabilities: Vec<f64>,
    gates: Vec<(&'static str, Vec<usize>)>,
}

impl RandomTree {
    pub fn new(rng: &mut Rng) -> Self {
        let events = rng.usize(3..8);
        let probabilities = (0..events).map(|_| f64::from(rng.u8(1..20)) / 20.0).collect();
        let mut tree = Self { probabilities, gates: Vec::new() };
        for _ in 0..rng.usize(3..12) {
            let kinds = ["and", "and", "or", "or", "or", "not", "xor", "nor", "atleast:min='2'"];
            let kind = rng.choice(kinds).unwrap();
            let count = match kind {
                "not" => 1,
                "atleast:min='2'" => 3,
                _ => rng.usize(2..4),
            };
            let last = tree.nodes() - 1;
            let mut operands = rng.choose_multiple(0..last, count);
            if !tree.gates.is_empty() && rng.bool() {
                operands[0] = last;
            }
            tree.gates.push((kind, operands));
        }
        tree
    }

    pub fn events(&self) -> usize {
        self.probabilities.len()
    }

    pub fn nodes(&self) -> usize {
        self.events() + HOUSE_EVENTS + self.gates.len()
    }

    /// The house events are defined as false.
    pub fn definitions(&self) -> String {
        let mut text = String::new();
        for node in 0..self.nodes() {
            let name = format!("n{node}");
            text += &match node.checked_sub(self.events() + HOUSE_EVENTS) {
                _ if node < self.events() => basic_event(&name, &float(self.probabilities[node])),
                None => format!("<define-house-event name='{name}'/>"),
                Some(gate) => {
                    let (kind, operands) = &self.gates[gate];
                    let operands: String = operands.iter().map(|at| format!("n{at} ")).collect();
                    let formula = xml(&format!("{kind}( {operands})"));
                    format!("<define-gate name='{name}'>{formula}</define-gate>")
                }
            };
        }
        text
    }

    pub fn occurs(&self, node: usize, case: usize, houses: [bool; HOUSE_EVENTS]) -> bool {
        let mut values: Vec<bool> = (0..self.events()).map(|at| case >> at & 1 == 1).collect();
        values.extend(houses);
        for (kind, operands) in &self.gates {
            let votes = operands.iter().filter(|&&operand| values[operand]).count();
            values.push(match *kind {
                "and" => votes == operands.len(),
                "or" => votes > 0,
                "not" | "nor" => votes == 0,
                "xor" => votes % 2 == 1,
                _ => votes >= 2,
            });
        }
        values[node]
    }

    pub fn cases(&self) -> std::ops::Range<usize> {
        0..1 << self.events()
    }

    /// The mean of a function of the case.
    pub fn mean<T: Into<f64>>(&self, value: impl Fn(usize) -> T) -> f64 {
        let chance = |case: usize| -> f64 {
            let of_event = |(at, &p): (usize, &f64)| if case >> at & 1 == 1 { p } else { 1.0 - p };
            self.probabilities.iter().enumerate().map(of_event).product()
        };
        self.cases().map(|case| chance(case) * value(case).into()).sum()
    }

    /// The least cases in which something occurs.
    pub fn minimal_cuts(&self, occurs: impl Fn(usize) -> bool) -> Vec<usize> {
        let all: Vec<usize> = self.cases().filter(|&case| occurs(case)).collect();
        let is_least = |&case: &usize| !all.iter().any(|&part| part != case && part & !case == 0);
        all.iter().copied().filter(is_least).collect()
    }
}

/// The index of a basic event.
pub fn index_of(name: &str) -> usize {
    name[1..].parse().unwrap()
}

/// The bits of the events to which a set in an answer gives this state.
pub fn in_state(set: &Value, state: u64) -> usize {
    let members = set.as_object().unwrap().iter().filter(|(_, given)| **given == state);
    members.map(|(name, _)| 1 << index_of(name)).sum()
}

/// The cuts of an answer as sorted cases.
pub fn cuts_in(answer: &Value) -> Vec<usize> {
    let mut cuts: Vec<_> =
        answer["cuts"].as_array().unwrap().iter().map(|it| in_state(it, 0)).collect();
    cuts.sort_unstable();
    cuts
}
