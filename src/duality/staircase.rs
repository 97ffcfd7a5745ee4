//! Irreducible components in up to three variables, by a sweep along the first.
//!
//! Call the variables `x`, `y` and `z`. For each exponent of `x`, the monomials in `y` and `z` that
//! the ideal lacks lie under a staircase, which sinks as the exponent grows. An outer corner
//! `(y^b, z^c)` that has stood since an earlier exponent, and that a generator with `x^a` cuts off,
//! gives the component `(x^a, y^b, z^c)`. A generator makes at most two corners, so `n` generators
//! take time `n log n`.

use std::collections::BTreeMap;

use super::estimate::Estimate;
use crate::ideal::monomial::exponent_of;
use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

pub(super) const MAX_VARIABLES: usize = 3;
/// The exponent of a variable that a component lacks.
const UNBOUNDED: u32 = u32::MAX;
/// The work units for adding a generator.
const GENERATOR_WORK: usize = 200;

/// Minimal generators, in lexicographic order.
pub(super) struct Staircase(Vec<[u32; MAX_VARIABLES]>);

/// A level stretch of the staircase. Its corner is where the next one starts.
#[derive(Clone, Copy)]
struct Tread {
    /// The least exponent of `z` in the ideal.
    height: u32,
    /// The exponent of `x` from which the corner has stood.
    since: u32,
}

impl Staircase {
    pub fn new(generators: &Monomials, budget: &Budget) -> Result<Self> {
        budget.require::<[u32; MAX_VARIABLES]>(generators.len())?;
        let row = |generator: &[Power]| [0, 1, 2].map(|variable| exponent_of(generator, variable));
        let mut rows: Vec<_> = generators.iter().map(row).collect();
        budget.sort_by(&mut rows, &Ord::cmp)?;
        Ok(Self(rows))
    }

    /// Upper bounds, which a generic ideal about reaches.
    pub fn estimate(&self) -> Estimate {
        let generators = self.0.len();
        let work = (GENERATOR_WORK * generators) as f64;
        Estimate { work, components: (2 * generators + 1) as f64 }
    }

    pub fn sweep(
        &self,
        found: &mut impl FnMut(&[Power]) -> Result<()>,
        budget: &Budget,
    ) -> Result<()> {
        let mut powers = Vec::new();
        let mut cut_off = |x: u32, y: u32, tread: Tread| {
            if tread.since == x || tread.height == 0 {
                return Ok(());
            }
            let bounded = (0..).zip([x, y, tread.height]).filter(|&(_, it)| it != UNBOUNDED);
            powers.clear();
            powers.extend(bounded.map(|(variable, exponent)| Power::new(variable, exponent)));
            found(&powers)
        };
        // By the exponent of `y` at which they end.
        let mut treads = BTreeMap::from([(UNBOUNDED, Tread { height: UNBOUNDED, since: 0 })]);
        for &[x, y, z] in &self.0 {
            budget.spend(GENERATOR_WORK)?;
            // The generator is minimal, so it lies under the first tread that ends past it.
            let mut first_height = None;
            let mut last_end = y;
            while let Some((&end, &tread)) = treads.range(y + 1..).next()
                && tread.height > z
            {
                treads.remove(&end);
                cut_off(x, end, tread)?;
                first_height.get_or_insert(tread.height);
                last_end = end;
            }
            if let Some(height) = first_height.filter(|_| y > 0) {
                treads.entry(y).or_insert(Tread { height, since: x });
            }
            // A next tread of the same height only grows longer, and keeps its corner.
            if treads.range(y + 1..).next().is_none_or(|(_, next)| next.height < z) {
                treads.insert(last_end, Tread { height: z, since: x });
            }
        }
        treads.into_iter().try_for_each(|(end, tread)| cut_off(UNBOUNDED, end, tread))
    }
}
