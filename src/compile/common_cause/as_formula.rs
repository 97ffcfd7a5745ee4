//! The events of a system file as formulas, in which one component can stand in for another.

use rustc_hash::FxHashMap;

use crate::engine::Bdd;
use crate::engine::diagram::{FALSE, TRUE};
use crate::system::formula::{Formula, Operator};
use crate::system::{Component, Event};
use crate::{Budget, Error, ErrorKind, Power, Result};

/// The work units for one operand.
const OPERAND_COST: usize = 20;

struct Writer<'a> {
    formula: Formula,
    /// By component and state.
    leaves: FxHashMap<[u32; 2], usize>,
    budget: &'a Budget,
}

impl Event {
    pub(super) fn as_formula(&self, components: &[Component], budget: &Budget) -> Result<Formula> {
        let mut writer =
            Writer { formula: Formula::default(), leaves: FxHashMap::default(), budget };
        match self {
            Self::Formula(formula) => return Ok(Formula::clone(formula)),
            Self::Paths(ideal) => {
                let paths = ideal.monomials().iter();
                let steps = paths.map(|path| path.iter().map(|it| [it.variable, it.exponent]));
                writer.two_levels(true, steps)?;
            }
            Self::Cuts(ideal) => {
                let escape = |power: &Power| {
                    let top = components[power.variable as usize].top_state();
                    [power.variable, top + 1 - power.exponent]
                };
                writer.two_levels(
                    false,
                    ideal.monomials().iter().map(|cut| cut.iter().map(escape)),
                )?;
            }
            Self::Consecutive { runs, is_circular } => {
                let count = components.len();
                let windows = |&(state, length): &(u32, usize)| {
                    let starts = if *is_circular { count } else { count - length + 1 };
                    let step = move |at: usize| [(at % count) as u32, state];
                    (0..starts).map(move |start| (start..start + length).map(step))
                };
                let possible = runs.iter().filter(|&&(_, length)| length <= count);
                writer.two_levels(true, possible.flat_map(windows))?;
            }
            Self::Compiled(function) => writer.diagram(function)?,
            _ => return Err(Error::new(ErrorKind::Internal, "this event is no system file's")),
        }
        Ok(writer.formula)
    }
}

impl Writer<'_> {
    fn reaches(&mut self, step: [u32; 2]) -> usize {
        let [component, state] = step;
        let new = || self.formula.push(Operator::Reaches(component, state), Vec::new());
        *self.leaves.entry(step).or_insert_with(new)
    }

    fn join(&mut self, needs_all: bool, operands: Vec<usize>) -> Result<usize> {
        self.budget.spend(OPERAND_COST * (1 + operands.len()))?;
        Ok(self.formula.push(Operator::joining(needs_all, operands.len()), operands))
    }

    /// That some set has all its steps reached if `are_paths`, and else that every set has one.
    fn two_levels(
        &mut self,
        are_paths: bool,
        sets: impl Iterator<Item = impl Iterator<Item = [u32; 2]>>,
    ) -> Result<usize> {
        let mut gates = Vec::new();
        for set in sets {
            let leaves = set.map(|step| self.reaches(step)).collect();
            gates.push(self.join(are_paths, leaves)?);
        }
        self.join(!are_paths, gates)
    }

    /// As the function is increasing, the branch of a state also serves all higher ones.
    fn diagram(&mut self, Bdd { diagram, root }: &Bdd) -> Result<()> {
        let mut images = FxHashMap::default();
        images.insert(FALSE, self.join(false, Vec::new())?);
        images.insert(TRUE, self.join(true, Vec::new())?);
        for id in diagram.heads(&[*root], self.budget)?.into_iter().filter(|&id| id > TRUE) {
            let mut ways = Vec::new();
            for segment in diagram.segments(id) {
                let mut needs = vec![images[&segment.child]];
                if segment.from > 0 {
                    needs.push(self.reaches([diagram.variable(id) as u32, segment.from]));
                }
                ways.push(self.join(true, needs)?);
            }
            images.insert(id, self.join(false, ways)?);
        }
        self.join(true, vec![images[root]]).map(drop)
    }
}
