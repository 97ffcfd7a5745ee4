//! Shrinks a Boolean formula before it is compiled. Components that always occur together, under
//! the same kind of gate, become one module; what is left is the skeleton.

use std::sync::Arc;

use num_traits::{One, Zero};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Formula, Gate, Operator};
use crate::engine::diagram::{Diagram, FALSE, Id, Label, TRUE};
use crate::system::{Component, Function};
use crate::{Budget, Chance, Distribution, Probability, Result};

/// Each round finds modules one level deeper, and real trees have few levels of them.
const MAX_ROUNDS: usize = 16;
/// A gate with more operands is not merged into its parents, which keeps merging linear.
const MAX_MERGED: usize = 256;

/// A series-parallel arrangement of components that occur nowhere else.
pub(crate) enum Module {
    Component(u32),
    /// Of earlier modules.
    Joined {
        needs_all: bool,
        members: Vec<usize>,
    },
}

pub(crate) struct Modular {
    pub modules: Vec<Module>,
    /// The module that each variable of the skeleton stands for.
    pub variables: Vec<usize>,
    pub skeleton: Function,
}

/// Whether a gate is an `and` or an `or`, if it is either.
fn needs_all(gate: &Gate) -> Option<bool> {
    match gate.operator {
        Operator::Ranked(1) => Some(false),
        Operator::Ranked(rank) if rank == gate.operands.len() => Some(true),
        _ => None,
    }
}

/// The operator in the form that the simplifier takes, where a constant is a gate with no operands.
fn as_boolean(gate: &Gate, components: &[Component]) -> Option<Operator> {
    match &gate.operator {
        Operator::Constant(number) if number.is_zero() || number.is_one() => {
            Some(Operator::Ranked(number.is_zero().into()))
        }
        &Operator::Value(component) if components[component as usize].values.is_none() => {
            Some(Operator::Reaches(component, 1))
        }
        Operator::Reaches(_, 1) | Operator::Ranked(_) => Some(gate.operator.clone()),
        _ => None,
    }
}

impl Formula {
    /// Whether every component has two states, and every gate is `and`, `or` or `atleast`.
    pub fn is_boolean(&self, components: &[Component]) -> bool {
        components.iter().all(|component| component.top_state() == 1)
            && self.gates.iter().all(|gate| as_boolean(gate, components).is_some())
    }
}

/// Builds a formula in which equal gates are one, and no `and` or `or` is nested in its like.
#[derive(Default)]
struct Simplifier {
    formula: Formula,
    known: FxHashMap<(Operator, Vec<usize>), usize>,
}

impl Simplifier {
    fn push(&mut self, operator: Operator, operands: Vec<usize>) -> usize {
        let mut sorted = operands.clone();
        sorted.sort_unstable();
        *self
            .known
            .entry((operator.clone(), sorted))
            .or_insert_with(|| self.formula.push(operator, operands))
    }

    fn join(&mut self, all: bool, operands: Vec<usize>) -> usize {
        let (gates, mut seen) = (&self.formula.gates, FxHashSet::default());
        let merges = |&operand: &usize| {
            needs_all(&gates[operand]) == Some(all) && gates[operand].operands.len() <= MAX_MERGED
        };
        let flat = operands.iter().flat_map(|operand| {
            if merges(operand) {
                &gates[*operand].operands[..]
            } else {
                std::slice::from_ref(operand)
            }
        });
        let mut flat: Vec<usize> = flat.copied().filter(|&operand| seen.insert(operand)).collect();
        // a and (a or b) is a.
        flat.retain(|&operand| {
            needs_all(&gates[operand]) != Some(!all)
                || !gates[operand].operands.iter().any(|inner| seen.contains(inner))
        });
        if let [only] = flat[..] {
            only
        } else {
            self.push(Operator::Ranked(if all { flat.len() } else { 1 }), flat)
        }
    }
}

/// What the root reaches of `formula`, simplified, with each leaf replaced or, for `None`, dropped.
fn simplify(
    formula: &Formula,
    leaf: impl Fn(usize) -> Option<Operator>,
    budget: &Budget,
) -> Result<Formula> {
    let (mut simplifier, mut images, uses) =
        (Simplifier::default(), vec![None; formula.gates.len()], formula.uses());
    for (index, gate) in formula.gates.iter().enumerate().filter(|&(index, _)| uses[index] > 0) {
        budget.spend(200 + 50 * gate.operands.len())?;
        let operands: Vec<usize> =
            gate.operands.iter().filter_map(|&operand| images[operand]).collect();
        images[index] = match (needs_all(gate), &gate.operator) {
            (Some(all), _) => Some(simplifier.join(all, operands)),
            (None, Operator::Ranked(_)) => Some(simplifier.push(gate.operator.clone(), operands)),
            _ => leaf(index).map(|operator| simplifier.push(operator, operands)),
        };
    }
    simplifier.formula.push(Operator::Ranked(1), images[formula.root()].into_iter().collect());
    Ok(simplifier.formula)
}

impl Modular {
    /// `None` unless all of `formula` is Boolean, on components with two states.
    pub fn new(
        formula: &Formula,
        components: &[Component],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        if !formula.is_boolean(components) {
            return Ok(None);
        }
        // From here on, a leaf names a module.
        let mut modules: Vec<Module> =
            (0..components.len() as u32).map(Module::Component).collect();
        let mut formula =
            simplify(formula, |index| as_boolean(&formula.gates[index], components), budget)?;
        for _ in 0..MAX_ROUNDS {
            let (before, replacements) = (modules.len(), merge_twins(&formula, &mut modules));
            if modules.len() == before {
                break;
            }
            formula = simplify(&formula, |index| replacements[index].clone(), budget)?;
        }
        let (mut variables, uses) = (Vec::new(), formula.uses());
        for (gate, _) in formula.gates.iter_mut().zip(uses).filter(|&(_, uses)| uses > 0) {
            if let Operator::Reaches(module, _) = &mut gate.operator {
                variables.push(std::mem::replace(module, variables.len() as u32) as usize);
            }
        }
        let valued =
            formula.compile(&vec![Component::new(String::new(), 1); variables.len()], budget)?;
        Ok(Some(Self {
            modules,
            variables,
            skeleton: Function { root: valued.root, diagram: Arc::new(valued.diagram) },
        }))
    }

    /// The chances of each module.
    pub fn chances<T: Probability>(
        &self,
        components: &[Distribution],
        budget: &Budget,
    ) -> Result<Vec<Chance<T>>> {
        let mut chances: Vec<Chance<T>> = Vec::new();
        for module in &self.modules {
            chances.push(match module {
                Module::Component(component) => {
                    let states = components[*component as usize].probabilities();
                    Chance {
                        reliability: T::from_rational(&states[1]),
                        unreliability: T::from_rational(&states[0]),
                    }
                }
                Module::Joined { needs_all, members } => {
                    // In series all members must work, and in parallel all must fail.
                    let oriented =
                        |chance: Chance<T>| if *needs_all { chance } else { chance.swapped() };
                    let mut all = Chance { reliability: T::one(), unreliability: T::zero() };
                    for member in members.iter().map(|&member| oriented(chances[member].clone())) {
                        budget.spend(if T::IS_EXACT { 1 << 16 } else { 10 })?;
                        let unreliability =
                            all.unreliability + all.reliability.clone() * member.unreliability;
                        all = Chance {
                            reliability: all.reliability * member.reliability,
                            unreliability,
                        };
                    }
                    oriented(all)
                }
            });
        }
        Ok(chances)
    }

    /// The distributions of the skeleton's variables, given the chances of the modules.
    pub fn distributions<T: Probability>(
        &self,
        chances: &[Chance<T>],
    ) -> Result<Vec<Distribution>> {
        let distribution = |chance: &Chance<T>| {
            Distribution::new(vec![
                chance.unreliability.to_rational(),
                chance.reliability.to_rational(),
            ])
        };
        self.variables.iter().map(|&module| distribution(&chances[module])).collect()
    }

    /// The function of the components themselves.
    pub fn expand(&self, tops: Vec<u32>, budget: &Budget) -> Result<Function> {
        let (skeleton, mut order, mut is_placed) =
            (&*self.skeleton.diagram, Vec::new(), vec![false; tops.len()]);
        let mut pending: Vec<usize> = skeleton
            .order()
            .iter()
            .rev()
            .map(|&variable| self.variables[variable as usize])
            .collect();
        while let Some(module) = pending.pop() {
            match &self.modules[module] {
                &Module::Component(component) => order.push(component),
                Module::Joined { members, .. } => pending.extend(members.iter().rev()),
            }
        }
        order.iter().for_each(|&component| is_placed[component as usize] = true);
        order.extend((0..tops.len() as u32).filter(|&component| !is_placed[component as usize]));
        let (mut diagram, mut images) =
            (Diagram::new(order, tops), budget.filled(FALSE, skeleton.len())?);
        images[TRUE as usize] = TRUE;
        for id in skeleton.heads(&[self.skeleton.root], budget)?.into_iter().filter(|&id| id > TRUE)
        {
            let (node, module) = (skeleton.node(id), self.variables[skeleton.variable(id)]);
            images[id as usize] = self.branch(
                module,
                [images[node.low as usize], images[node.high as usize]],
                &mut diagram,
                budget,
            )?;
        }
        Ok(Function { diagram: Arc::new(diagram), root: images[self.skeleton.root as usize] })
    }

    /// The first child if the module fails, and the second if it works.
    fn branch(
        &self,
        module: usize,
        mut children: [Id; 2],
        diagram: &mut Diagram,
        budget: &Budget,
    ) -> Result<Id> {
        match &self.modules[module] {
            &Module::Component(component) => diagram.branch(
                Label::new(diagram.position(component), 1),
                children[0],
                children[1],
                budget,
            ),
            Module::Joined { needs_all, members } => {
                for &member in members.iter().rev() {
                    children[usize::from(*needs_all)] =
                        self.branch(member, children, diagram, budget)?;
                }
                Ok(children[usize::from(*needs_all)])
            }
        }
    }
}

/// Makes a module of each set of leaves with the same parents, all of one kind. Returns what
/// becomes of each leaf: the first of a set stands for the module, and the others go.
fn merge_twins(formula: &Formula, modules: &mut Vec<Module>) -> Vec<Option<Operator>> {
    let (mut parents, uses) = (vec![Vec::new(); formula.gates.len()], formula.uses());
    for (index, gate) in formula.gates.iter().enumerate().filter(|&(index, _)| uses[index] > 0) {
        gate.operands.iter().for_each(|&operand| parents[operand].push(index));
    }
    let mut twins: FxHashMap<(&[usize], bool), Vec<_>> = FxHashMap::default();
    for (index, (gate, parents)) in formula.gates.iter().zip(&parents).enumerate() {
        let kind = |&parent: &usize| needs_all(&formula.gates[parent]);
        if let (Operator::Reaches(module, _), Some(all)) =
            (&gate.operator, parents.first().and_then(kind))
            && parents.iter().all(|parent| kind(parent) == Some(all))
        {
            twins.entry((parents, all)).or_default().push((index, *module as usize));
        }
    }
    let mut replacements: Vec<_> =
        formula.gates.iter().map(|gate| Some(gate.operator.clone())).collect();
    for ((_, needs_all), leaves) in twins.into_iter().filter(|(_, leaves)| leaves.len() > 1) {
        leaves.iter().for_each(|&(leaf, _)| replacements[leaf] = None);
        replacements[leaves[0].0] = Some(Operator::Reaches(modules.len() as u32, 1));
        modules.push(Module::Joined {
            needs_all,
            members: leaves.into_iter().map(|(_, module)| module).collect(),
        });
    }
    replacements
}
