//! Minimal paths and cuts.

use super::level::{self, LevelValue};
use crate::questions::prelude::*;
use crate::reliability::Relation;
use crate::system::{Requirement, StateSets};

/// Which of the two kinds of minimal sets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SetKind {
    /// The least states that reach the level.
    #[default]
    Paths,
    /// The greatest states that miss it.
    Cuts,
}

const CUTS_WITH_NEGATION: &str = "these are the minimal sets of failures that can cause the top \
    event; the prime implicants also have the events that must not occur";

/// All the sets that a request chooses among.
pub(super) struct Family {
    pub sets: StateSets,
    pub relation: Relation,
    pub notes: Vec<String>,
}

impl Family {
    pub fn of(level: &Level, kind: SetKind, are_primes: bool, budget: &Budget) -> Result<Self> {
        let mut notes = Vec::new();
        let (sets, relation) = match kind {
            SetKind::Paths if are_primes => {
                return Err(Error::input("prime implicants take the place of cuts, not of paths"));
            }
            SetKind::Paths => (level.paths(budget)?, Relation::AtLeast),
            SetKind::Cuts if level.is_coherent() => (level.cuts(budget)?, Relation::AtMost),
            SetKind::Cuts if are_primes => {
                (level.forms.logic().prime_implicants(budget)?, Relation::Exactly)
            }
            SetKind::Cuts => {
                notes.push(CUTS_WITH_NEGATION.to_owned());
                (level.cuts(budget)?, Relation::AtMost)
            }
        };
        Ok(Self { sets, relation, notes })
    }
}

/// The minimal paths or cuts of one level. They are counted at once, and listed on demand.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Sets {
    /// By default, the lowest.
    pub level: Option<LevelValue>,
    /// Paths or cuts.
    pub kind: SetKind,
    /// In place of the cuts of a fault tree with negated events, its prime implicants. In them the
    /// state 1 marks an event that must not occur.
    pub prime_implicants: bool,
    /// Only those with at most this many components.
    pub max_order: Option<usize>,
    /// At most this many are listed, those with the fewest components first.
    pub limit: Option<u64>,
}

/// The answer to [`Sets`]. The list may be too long to hold, so it is not serialized.
#[derive(Serialize)]
#[non_exhaustive]
pub struct SetsAnswer {
    /// The level.
    pub level: LevelValue,
    /// How many there are, whatever the limit.
    pub count: Exact<BigUint>,
    /// What the sets mean, where the system is not coherent.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    #[serde(skip)]
    sets: StateSets,
    #[serde(skip)]
    request: Sets,
}

impl Question<System> for Sets {
    type Answer = SetsAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<SetsAnswer> {
        self.of_level(&level::one(&self.level, system, budget)?, budget)
    }
}

impl Sets {
    pub(crate) fn of_level(&self, level: &Level, budget: &Budget) -> Result<SetsAnswer> {
        let Family { sets, notes, .. } =
            Family::of(level, self.kind, self.prime_implicants, budget)?;
        let count = Exact(sets.count_up_to(self.max_order, budget)?);
        Ok(SetsAnswer { level: level.into(), count, notes, sets, request: self.clone() })
    }
}

impl SetsAnswer {
    /// Visits the sets, those with the fewest components first.
    pub fn for_each(
        &self,
        budget: &Budget,
        visit: impl FnMut(&[Requirement]) -> Result<()>,
    ) -> Result<()> {
        self.sets.for_each(self.request.max_order, self.request.limit, budget, visit)
    }

    /// How many are listed.
    pub(crate) fn listed(&self) -> BigUint {
        self.request.limit.map(BigUint::from).into_iter().fold(self.count.0.clone(), Ord::min)
    }

    /// What `convert` makes of each, unless they would not fit at `bytes` for each.
    pub(crate) fn list<T>(
        &self,
        bytes: usize,
        budget: &Budget,
        convert: impl Fn(&[Requirement]) -> T,
    ) -> Result<Vec<T>> {
        budget.require_listing(&self.listed(), bytes, "minimal paths or cuts")?;
        let mut all = Vec::new();
        self.for_each(budget, |set| budget.reserve(&mut all, 1).map(|()| all.push(convert(set))))?;
        Ok(all)
    }
}
