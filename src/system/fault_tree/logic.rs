//! The logic of a fault tree, with its negations, and the formula that it comes to.
//!
//! Every connective is written with `not` and `atleast`. Given the events that are fixed, one pass
//! upwards finds the gates that are constant. One pass downwards, which stops at those, finds
//! whether each other gate is used plain or negated. If no event is used negated, then no gate is
//! used both ways, and De Morgan's laws remove every `not`. Otherwise they all stay.

use num_rational::BigRational;

use crate::system::Component;
use crate::system::formula::{Formula, Operator};

/// Operands are indices of earlier gates.
pub(super) enum Gate<P> {
    Constant(bool),
    /// The basic event with this index.
    Event(usize),
    Not {
        operand: usize,
        connective: P,
    },
    /// `needed` is at least 1, and at most the number of operands.
    AtLeast {
        needed: usize,
        operands: Vec<usize>,
    },
}

impl<P> Gate<P> {
    fn operands(&self) -> &[usize] {
        match self {
            Self::Constant(_) | Self::Event(_) => &[],
            Self::Not { operand, .. } => std::slice::from_ref(operand),
            Self::AtLeast { operands, .. } => operands,
        }
    }
}

/// Each gate says whether a failure occurs. The methods that add a gate return its index. A
/// connective that negates is known by a `P`, such as its place in a file.
pub(crate) struct FaultTree<P> {
    pub(super) gates: Vec<Gate<P>>,
    /// For each basic event, what works while it does not occur.
    pub events: Vec<Component>,
}

/// A gate that is no `not`, or its negation.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Literal {
    pub gate: usize,
    pub is_negated: bool,
}

/// Whether a formula has the tree's `not`s. They can be removed if no event is used negated.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Negations {
    Kept,
    Removed,
}

/// What becomes of a gate. One that is constant, or only below constant ones, has no use.
#[derive(Clone, Copy)]
pub(super) struct Role<P> {
    pub value: Option<bool>,
    pub is_used_plain: bool,
    /// A connective through which the top event uses it negated.
    pub negated_by: Option<P>,
}

impl<P> Role<P> {
    fn unused(value: Option<bool>) -> Self {
        Self { value, is_used_plain: false, negated_by: None }
    }

    fn is_used(&self) -> bool {
        self.is_used_plain || self.negated_by.is_some()
    }
}

/// A basic event that stays negated, so that the tree is not coherent.
pub(crate) struct Negated<'a, P> {
    pub name: &'a str,
    pub connective: P,
    pub is_also_plain: bool,
}

impl<P: Copy> FaultTree<P> {
    pub fn new() -> Self {
        Self { gates: Vec::new(), events: Vec::new() }
    }

    fn push(&mut self, gate: Gate<P>) -> usize {
        self.gates.push(gate);
        self.gates.len() - 1
    }

    pub fn constant(&mut self, occurs: bool) -> usize {
        self.push(Gate::Constant(occurs))
    }

    /// The basic event that `component` fails.
    pub fn event(&mut self, component: Component) -> usize {
        self.events.push(component);
        self.push(Gate::Event(self.events.len() - 1))
    }

    pub fn not(&mut self, operand: usize, connective: P) -> usize {
        self.push(Gate::Not { operand, connective })
    }

    pub fn at_least(&mut self, needed: usize, operands: Vec<usize>) -> usize {
        self.push(if (1..=operands.len()).contains(&needed) {
            Gate::AtLeast { needed, operands }
        } else {
            Gate::Constant(needed == 0)
        })
    }

    pub fn any(&mut self, operands: Vec<usize>) -> usize {
        self.at_least(1, operands)
    }

    pub fn all(&mut self, operands: Vec<usize>) -> usize {
        self.at_least(operands.len(), operands)
    }

    /// At least `least` of the operands, and at most `most`.
    pub fn between(
        &mut self,
        least: usize,
        most: usize,
        operands: Vec<usize>,
        connective: P,
    ) -> usize {
        let enough = self.at_least(least, operands.clone());
        let too_many = self.at_least(most.saturating_add(1), operands);
        let few_enough = self.not(too_many, connective);
        self.all(vec![enough, few_enough])
    }

    pub fn xor(&mut self, left: usize, right: usize, connective: P) -> usize {
        self.between(1, 1, vec![left, right], connective)
    }

    pub fn iff(&mut self, left: usize, right: usize, connective: P) -> usize {
        let either = self.any(vec![left, right]);
        let both = self.all(vec![left, right]);
        let neither = self.not(either, connective);
        self.any(vec![both, neither])
    }

    pub(super) fn has_negation(&self) -> bool {
        self.gates.iter().any(|gate| matches!(gate, Gate::Not { .. }))
    }

    pub fn literal(&self, gate: usize) -> Literal {
        let mut literal = Literal { gate, is_negated: false };
        while let Gate::Not { operand, .. } = self.gates[literal.gate] {
            literal = Literal { gate: operand, is_negated: !literal.is_negated };
        }
        literal
    }

    /// The role of each gate for `tops`. `fixed` says for each event whether it occurs, if that is
    /// settled.
    pub(super) fn roles(&self, fixed: &[Option<bool>], tops: &[usize]) -> Vec<Role<P>> {
        let mut roles: Vec<Role<P>> = Vec::with_capacity(self.gates.len());
        for gate in &self.gates {
            let value = match gate {
                &Gate::Constant(value) => Some(value),
                &Gate::Event(event) => fixed[event],
                &Gate::Not { operand, .. } => roles[operand].value.map(|value| !value),
                Gate::AtLeast { needed, operands } => {
                    let is_sure = count(operands, &roles, true) >= *needed;
                    let is_possible = operands.len() - count(operands, &roles, false) >= *needed;
                    (is_sure || !is_possible).then_some(is_sure)
                }
            };
            roles.push(Role::unused(value));
        }
        self.with_uses(roles, tops)
    }

    /// The roles that leave every gate as it is written, for a tree without negation.
    pub(super) fn literal_roles(&self, top: usize) -> Vec<Role<P>> {
        self.with_uses(vec![Role::unused(None); self.gates.len()], &[top])
    }

    fn with_uses(&self, mut roles: Vec<Role<P>>, tops: &[usize]) -> Vec<Role<P>> {
        for &top in tops {
            roles[top].is_used_plain = roles[top].value.is_none();
        }
        for (index, gate) in self.gates.iter().enumerate().rev() {
            let mut passed = roles[index];
            if let &Gate::Not { connective, .. } = gate {
                passed.is_used_plain = roles[index].negated_by.is_some();
                passed.negated_by = roles[index].is_used_plain.then_some(connective);
            }
            for &operand in gate.operands() {
                let role = &mut roles[operand];
                if role.value.is_none() {
                    role.is_used_plain |= passed.is_used_plain;
                    role.negated_by = passed.negated_by.or(role.negated_by);
                }
            }
        }
        roles
    }

    pub(super) fn negated_events<'a>(
        &'a self,
        roles: &'a [Role<P>],
    ) -> impl Iterator<Item = Negated<'a, P>> {
        self.gates.iter().zip(roles).filter_map(|(gate, role)| match gate {
            &Gate::Event(event) => Some(Negated {
                name: self.events[event].name(),
                connective: role.negated_by?,
                is_also_plain: role.is_used_plain,
            }),
            _ => None,
        })
    }

    /// A formula, and for each of `tops` the gate that is 1 while it does not occur. That of a
    /// single top is the root. `component_of` has the component of each event that is used.
    pub(super) fn formula(
        &self,
        roles: &[Role<P>],
        component_of: &[u32],
        tops: &[usize],
        negations: Negations,
    ) -> (Formula, Vec<usize>) {
        let are_removed = negations == Negations::Removed;
        let constant =
            |occurs: bool| Operator::Constant(BigRational::from_integer((!occurs).into()));
        let mut formula = Formula::default();
        // Where negations are removed, the image of a gate that is used negated is that of its
        // negation.
        let mut images = vec![0; self.gates.len()];
        for (index, gate) in self.gates.iter().enumerate() {
            if !roles[index].is_used() {
                continue;
            }
            images[index] = match gate {
                &Gate::Constant(occurs) => formula.push(constant(occurs), Vec::new()),
                &Gate::Event(event) => {
                    formula.push(Operator::Reaches(component_of[event], 1), Vec::new())
                }
                &Gate::Not { operand, .. } if are_removed => images[operand],
                &Gate::Not { operand, .. } => formula.push(Operator::Not, vec![images[operand]]),
                Gate::AtLeast { needed, operands } => {
                    let needed = needed - count(operands, roles, true);
                    let open = operands.iter().filter(|&&operand| roles[operand].value.is_none());
                    let open: Vec<usize> = open.map(|&operand| images[operand]).collect();
                    // Fewer than k of n fail when at least n - k + 1 work.
                    let dual = open.len() + 1 - needed;
                    let is_negated = are_removed && !roles[index].is_used_plain;
                    let rank = if is_negated { needed } else { dual };
                    formula.push(Operator::Ranked(rank), open)
                }
            };
        }
        let mut image = |&top: &usize| match roles[top].value {
            Some(occurs) => formula.push(constant(occurs), Vec::new()),
            None => images[top],
        };
        let outputs = tops.iter().map(&mut image).collect();
        (formula, outputs)
    }
}

/// How many of the operands have the constant `value`.
fn count<P>(operands: &[usize], roles: &[Role<P>], value: bool) -> usize {
    operands.iter().filter(|&&operand| roles[operand].value == Some(value)).count()
}
