//! The `and` of the formulas on each path, as gates of one fault tree.

use rustc_hash::FxHashMap;

use super::walk::{Collected, End, Findings};
use crate::Result;
use crate::formats::open_psa::model::name_of;
use crate::formats::open_psa::tree::Tree;
use crate::formats::text::place::Place;
use crate::system::expression::Number;
use crate::system::fault_tree::Literal;

/// The paths of a sequence that collect the same formulas.
pub(super) struct Group {
    pub gate: usize,
    /// The sum of their factors.
    pub factor: Number,
}

pub(super) struct Conjunctions<'a, 'c> {
    collected: &'c [Collected<'a>],
    factors: &'c [Number],
    /// The gate for a path up to each collected formula, once that is read.
    gates: Vec<Option<usize>>,
    /// The gate for a path that has collected nothing.
    empty: usize,
    /// Each other gate by the one before it and its last formula, and the reverse.
    by_parts: FxHashMap<(usize, Literal), usize>,
    parts: FxHashMap<usize, (usize, Literal)>,
}

impl<'a, 'c> Conjunctions<'a, 'c> {
    pub fn new(Findings { collected, factors, .. }: &'c Findings<'a>, tree: &mut Tree<'a>) -> Self {
        Self {
            collected,
            factors,
            gates: vec![None; collected.len()],
            empty: tree.logic.constant(true),
            by_parts: FxHashMap::default(),
            parts: FxHashMap::default(),
        }
    }

    /// Paths whose factor is 0 are left out.
    pub fn groups(&mut self, end: &End<'a>, tree: &mut Tree<'a>) -> Result<Vec<Group>> {
        let mut groups: Vec<Group> = Vec::new();
        let mut places = FxHashMap::default();
        let one = Number::whole(1);
        for path in &end.paths {
            tree.budget.check()?;
            let factor = path.factor.map_or(&one, |place| &self.factors[place]);
            if factor.is_always_zero() {
                continue;
            }
            if path.unit != end.paths[0].unit {
                return end.sequence.refuse(format!(
                    "one path to `{}` collects a number with {}, and another with {}",
                    name_of(end.sequence),
                    end.paths[0].unit,
                    path.unit
                ));
            }
            let gate = self.gate(path.collected, tree)?;
            let place = *places.entry(gate).or_insert(groups.len());
            match groups.get_mut(place) {
                Some(group) => group.factor = end.sequence.locate(group.factor.plus(factor))?,
                None => groups.push(Group { gate, factor: factor.clone() }),
            }
        }
        Ok(groups)
    }

    /// That of the path whose last formula has this place.
    fn gate(&mut self, last: Option<usize>, tree: &mut Tree<'a>) -> Result<usize> {
        let mut unread = Vec::new();
        let mut gate = self.empty;
        for place in std::iter::successors(last, |&place| self.collected[place].previous) {
            if let Some(known) = self.gates[place] {
                gate = known;
                break;
            }
            unread.push(place);
        }
        for place in unread.into_iter().rev() {
            let Collected { formula, settings, .. } = &self.collected[place];
            let formula = tree.formula_with(*formula, settings)?;
            let parts = (gate, tree.logic.literal(formula));
            gate =
                *self.by_parts.entry(parts).or_insert_with(|| tree.logic.all(vec![gate, formula]));
            self.parts.insert(gate, parts);
            self.gates[place] = Some(gate);
        }
        Ok(gate)
    }

    /// Whether any two groups part where one collects a formula and the other its negation.
    pub fn exclude_each_other(&self, groups: &[Group]) -> bool {
        let mut lists: Vec<Vec<Literal>> = groups.iter().map(|it| self.literals(it.gate)).collect();
        lists.sort_unstable();
        lists.windows(2).all(|pair| {
            let parting = pair[0].iter().zip(&pair[1]).find(|(one, other)| one != other);
            parting.is_some_and(|(one, other)| one.gate == other.gate)
        })
    }

    /// The formulas of a path's gate, from its first on.
    fn literals(&self, gate: usize) -> Vec<Literal> {
        let backwards =
            std::iter::successors(self.parts.get(&gate), |(before, _)| self.parts.get(before));
        let mut literals: Vec<Literal> = backwards.map(|&(_, literal)| literal).collect();
        literals.reverse();
        literals
    }
}
