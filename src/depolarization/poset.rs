//! The support poset, with every variable of the polarization spelt out.
//!
//! The sets `C_i`, here *closures*, are found on the ranked ideal and then widened to all levels.
//! Sorting by their sizes, and then by the variable order, gives a linear extension. The elements
//! strictly below one are those of its closure that come earlier in that extension, and it covers
//! those of them that lie below no other.

use fixedbitset::FixedBitSet;

use super::Depolarization;
use super::chains::RankedPoset;
use super::matching::Matching;
use crate::ideal::packed::Layout;
use crate::ideal::ranks::Ranked;
use crate::ideal::{Power, polarized_names, polarized_variables};
use crate::{Budget, Error, MonomialIdeal, Result};

/// The support poset of an ideal's polarization.
///
/// `C_i` is the set of elements that lie in every generator that element `i` lies in. Element `i`
/// is below `j` when `C_i` is a proper subset of `C_j`; elements with equal sets form a class.
/// Ordering each class by a variable order gives the paper's `<`-support poset.
#[derive(Clone, Debug)]
pub struct SupportPoset {
    pub(super) ideal: MonomialIdeal,
    elements: Vec<Power>,
    names: Vec<String>,
    closures: Vec<FixedBitSet>,
    /// A linear extension of the `<`-support poset.
    pub(super) ascending: Vec<usize>,
    /// For each element, those strictly below it in the `<`-support poset, and those it covers.
    pub(super) below: Vec<FixedBitSet>,
    pub(super) covered: Vec<FixedBitSet>,
}

impl SupportPoset {
    /// The poset, with classes ordered as the ring's variables are.
    pub fn new(ideal: &MonomialIdeal, budget: &Budget) -> Result<Self> {
        Self::with_order(ideal, &(0..ideal.variables().len()).collect::<Vec<_>>(), budget)
    }

    /// The poset, with classes ordered by a list of all the ring's variables, the least first.
    pub fn with_order(ideal: &MonomialIdeal, order: &[usize], budget: &Budget) -> Result<Self> {
        let copies = ideal.lcm();
        let mut places = vec![None; ideal.variables().len()];
        for (place, &variable) in order.iter().enumerate() {
            if let Some(slot) = places.get_mut(variable) {
                *slot = Some(place);
            }
        }
        if order.len() != places.len() || places.contains(&None) {
            return Err(Error::input(format!(
                "a variable order must list each of the {} variables once",
                places.len()
            )));
        }
        let mut names = polarized_names(ideal.variables(), &copies)?;
        let elements = polarized_variables(&copies);
        if ideal.is_squarefree() {
            names = elements
                .iter()
                .map(|element| ideal.variables()[element.variable as usize].clone())
                .collect();
        }
        budget.require::<u8>(elements.len().pow(2) / 2)?;
        let closures = closures(ideal, &elements, &Layout::new(&copies), budget)?;
        let sizes: Vec<usize> = closures.iter().map(|closure| closure.count_ones(..)).collect();
        let mut ascending: Vec<usize> = (0..elements.len()).collect();
        ascending.sort_by_key(|&at| (sizes[at], places[elements[at].variable as usize]));
        let mut poset = Self {
            ideal: ideal.clone(),
            elements,
            names,
            below: closures.clone(),
            covered: closures.clone(),
            closures,
            ascending,
        };
        poset.find_covers(budget)?;
        Ok(poset)
    }

    fn find_covers(&mut self, budget: &Budget) -> Result<()> {
        let mut earlier = FixedBitSet::with_capacity(self.len());
        let mut places = vec![0; self.len()];
        for (place, &upper) in self.ascending.iter().enumerate() {
            self.below[upper].intersect_with(&earlier);
            earlier.insert(upper);
            places[upper] = place;
            let mut lower: Vec<usize> = self.below[upper].ones().collect();
            lower.sort_unstable_by_key(|&at| std::cmp::Reverse(places[at]));
            self.covered[upper].clone_from(&self.below[upper]);
            for at in lower {
                budget.spend(10)?;
                if self.covered[upper].contains(at) {
                    self.covered[upper].difference_with(&self.below[at]);
                }
            }
        }
        Ok(())
    }

    pub(super) fn len(&self) -> usize {
        self.elements.len()
    }

    /// Whether one of two elements is strictly below the other.
    pub(super) fn are_comparable(&self, first: usize, second: usize) -> bool {
        self.below[first].contains(second) || self.below[second].contains(first)
    }

    /// The variables of the polarization, as original variables with levels.
    pub fn elements(&self) -> &[Power] {
        &self.elements
    }

    /// The names of the elements: those of the ring for a squarefree ideal, or else of its
    /// polarization.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The set `C_i` of each element.
    pub fn sets(&self) -> impl Iterator<Item = Vec<usize>> {
        self.closures.iter().map(|closure| closure.ones().collect())
    }

    /// Fails unless all the sets fit in memory as lists, at `bytes` for each member.
    pub(crate) fn require_sets(&self, bytes: usize, budget: &Budget) -> Result<()> {
        let members: usize = self.closures.iter().map(|closure| closure.count_ones(..)).sum();
        budget.require::<u8>(members.saturating_mul(bytes))
    }

    /// The elements with equal sets, each class in the variable order.
    pub fn classes(&self) -> Vec<Vec<usize>> {
        let mut classes: Vec<Vec<usize>> = Vec::new();
        let mut class_of = vec![0; self.len()];
        for &at in &self.ascending {
            // An element that follows another of its class covers that one alone.
            let lower = self.covered[at].ones().next();
            if let Some(twin) = lower
                && self.closures[twin].contains(at)
            {
                class_of[at] = class_of[twin];
            } else {
                class_of[at] = classes.len();
                classes.push(Vec::new());
            }
            classes[class_of[at]].push(at);
        }
        classes.sort_by_key(|class| class.iter().min().copied());
        classes
    }

    /// The cover relations `(lower, upper)` of the support poset, between
    /// [`classes`](Self::classes).
    pub fn class_covers(&self) -> Vec<(usize, usize)> {
        self.between_classes(self.covers())
    }

    /// Turns covers between elements into covers between classes, in place.
    fn between_classes(&self, mut covers: Vec<(usize, usize)>) -> Vec<(usize, usize)> {
        let mut class_of = vec![0; self.len()];
        for (class, members) in self.classes().into_iter().enumerate() {
            for member in members {
                class_of[member] = class;
            }
        }
        for (lower, upper) in &mut covers {
            *lower = class_of[*lower];
            *upper = class_of[*upper];
        }
        covers.retain(|(lower, upper)| lower != upper);
        covers
    }

    /// The cover relations `(lower, upper)` of the `<`-support poset, between elements.
    pub fn covers(&self) -> Vec<(usize, usize)> {
        self.covered
            .iter()
            .enumerate()
            .flat_map(|(upper, covered)| covered.ones().map(move |lower| (lower, upper)))
            .collect()
    }

    /// As [`covers`](Self::covers), of which there can be a quarter of the elements squared.
    pub(crate) fn covers_within(&self, budget: &Budget) -> Result<Vec<(usize, usize)>> {
        let mut covers = Vec::new();
        for (upper, covered) in self.covered.iter().enumerate() {
            let count = covered.count_ones(..);
            budget.spend(self.len() / 16 + 4 * count)?;
            budget.reserve(&mut covers, count)?;
            covers.extend(covered.ones().map(|lower| (lower, upper)));
        }
        Ok(covers)
    }

    /// As [`class_covers`](Self::class_covers), within a budget.
    pub(crate) fn class_covers_within(&self, budget: &Budget) -> Result<Vec<(usize, usize)>> {
        let covers = self.between_classes(self.covers_within(budget)?);
        budget.spend(4 * covers.len())?;
        Ok(covers)
    }

    /// A largest set of incomparable elements. Its size is the width: the fewest variables of a
    /// depolarization, and an upper bound on the projective dimension of `R/I`.
    pub fn largest_antichain(&self, budget: &Budget) -> Result<Vec<usize>> {
        Matching::maximum(&self.below, &self.ascending, budget)?.antichain(budget)
    }

    /// The depolarization for a user's order: a partition of the elements into chains, which may
    /// come in any order. The error for a set that is no chain names two incomparable elements.
    pub fn depolarization(&self, chains: &[Vec<usize>], budget: &Budget) -> Result<Depolarization> {
        let mut is_placed = vec![false; self.len()];
        for &at in chains.iter().flatten() {
            if at >= self.len() {
                return Err(Error::input(format!("there is no element {at} among {}", self.len())));
            }
            if is_placed[at] {
                return Err(Error::input(format!("{} is listed twice", self.names[at])));
            }
            is_placed[at] = true;
        }
        if let Some(missing) = is_placed.iter().position(|&is_placed| !is_placed) {
            return Err(Error::input(format!("{} is in no chain", self.names[missing])));
        }
        let mut chains: Vec<Vec<usize>> =
            chains.iter().filter(|chain| !chain.is_empty()).cloned().collect();
        for chain in &mut chains {
            chain.sort_by_cached_key(|&at| self.closures[at].count_ones(..));
            if let Some(pair) =
                chain.windows(2).find(|pair| !self.closures[pair[1]].contains(pair[0]))
            {
                let first = &self.names[pair[0]];
                let second = &self.names[pair[1]];
                return Err(Error::input(format!(
                    "{first} and {second} are incomparable: each occurs in a generator without the other"
                )));
            }
        }
        self.apply(&chains, budget)
    }

    pub(super) fn apply(&self, chains: &[Vec<usize>], budget: &Budget) -> Result<Depolarization> {
        Depolarization::along(
            &self.ideal,
            chains.iter().map(|chain| chain.iter().map(|&at| self.elements[at])),
            budget,
        )
    }
}

fn closures(
    ideal: &MonomialIdeal,
    elements: &[Power],
    layout: &Layout,
    budget: &Budget,
) -> Result<Vec<FixedBitSet>> {
    let ranked = Ranked::new(ideal.monomials(), ideal.variables().len(), budget)?;
    let poset = RankedPoset::new(&ranked.generators, &ranked.heights(), budget)?;
    let closure = |element: &Power| {
        let rank = ranked.exponents[element.variable as usize]
            .partition_point(|&used| used < element.exponent);
        let mut closure = FixedBitSet::with_capacity(elements.len());
        for Power { variable, exponent: rank } in
            poset.closure(Power::new(element.variable, rank as u32))
        {
            let first = layout.index(Power::new(variable, 1));
            let levels = ranked.exponents[variable as usize][rank as usize] as usize;
            closure.insert_range(first..first + levels);
        }
        budget.spend(100 + elements.len() / 16)?;
        Ok(closure)
    };
    elements.iter().map(closure).collect()
}
