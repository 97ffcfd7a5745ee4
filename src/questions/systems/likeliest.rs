//! The most probable minimal paths or cuts.

use super::level::{self, LevelValue};
use super::sets::{Family, SetKind};
use crate::questions::prelude::*;
use crate::reliability::{LikelySet, likeliest};
use crate::system::distributions;

/// About what one set takes in memory while it is sought and written.
const BYTES_PER_SET: usize = 512;

/// The most probable minimal paths or cuts of one level, found without listing the others.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Likeliest {
    /// By default, the lowest.
    pub level: Option<LevelValue>,
    /// Paths or cuts.
    pub kind: SetKind,
    /// As in [`Sets`](super::Sets).
    pub prime_implicants: bool,
    /// Only among those with at most this many components.
    pub max_order: Option<usize>,
    /// How many are wanted. By default, all.
    pub limit: Option<usize>,
}

/// The answer to [`Likeliest`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LikeliestAnswer {
    /// The level.
    pub level: LevelValue,
    /// How many there are, whatever the limit.
    pub count: Exact<BigUint>,
    /// What the sets mean, where the system is not coherent.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<String>,
    /// The most probable first, and of equals those with fewer components. Each interface has its
    /// own way to write them, so they are not serialized.
    #[serde(skip)]
    pub sets: Vec<LikelySet>,
}

impl Question<System> for Likeliest {
    type Answer = LikeliestAnswer;

    fn answer(&self, system: &System, budget: &Budget) -> Result<LikeliestAnswer> {
        self.of_level(&level::one(&self.level, system, budget)?, budget)
    }
}

impl Likeliest {
    pub(crate) fn of_level(&self, level: &Level, budget: &Budget) -> Result<LikeliestAnswer> {
        let given = distributions(&level.components, false)?;
        let Family { sets: all, relation, notes } =
            Family::of(level, self.kind, self.prime_implicants, budget)?;
        let count = all.count_up_to(self.max_order, budget)?;
        let limit = self.limit.unwrap_or(usize::MAX);
        let listed = count.clone().min(limit.into());
        budget.require_listing(&listed, BYTES_PER_SET, "minimal paths or cuts to rank")?;
        let sets = likeliest(&all, relation, &given, limit, self.max_order, budget)?;
        Ok(LikeliestAnswer { level: level.into(), count: Exact(count), notes, sets })
    }
}
