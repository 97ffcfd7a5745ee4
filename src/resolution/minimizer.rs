//! Betti numbers from the ranks of a resolution that need not be minimal.
//!
//! A multigraded resolution is the minimal one plus trivial complexes, each of which adds one to
//! the ranks of a single multidegree at two adjacent indices. So where a multidegree does not occur
//! at adjacent indices, its ranks are its Betti numbers already. Any other is called undecided, and
//! gets its Betti numbers from the homology of its Koszul simplicial complex (Miller and Sturmfels,
//! Combinatorial Commutative Algebra, chapters 1 and 5).

use super::Characteristic;
use super::counts::Count;
use super::homology::top_betti;
use crate::ideal::bits::{Bits, BitsJob, MAX_BITS, with_width};
use crate::ideal::monomial::exponent_of;
use crate::ideal::packed::{Layout, Packed};
use crate::ideal::{Monomials, Power};
use crate::{Budget, Error, Result};

/// Multidegrees that one task decides.
const BATCH: usize = 64;
/// With fewer undecided multidegrees than this, threads cost more than they save.
const PARALLEL_FROM_MULTIDEGREES: usize = 16 * BATCH;

#[derive(Clone)]
struct Generator<'a, M> {
    packed: M,
    powers: &'a [Power],
}

/// Turns the ranks of a resolution into Betti numbers.
pub(super) struct Minimizer<'a, M> {
    by_first_variable: Vec<Vec<Generator<'a, M>>>,
    layout: &'a Layout,
    max_index: usize,
    /// Whether the resolution may go on past `max_index`.
    is_cut_short: bool,
    characteristic: Characteristic,
}

impl<'a, M: Packed> Minimizer<'a, M> {
    pub fn new(
        generators: &'a Monomials,
        layout: &'a Layout,
        max_index: usize,
        characteristic: Characteristic,
        budget: &Budget,
    ) -> Result<Self> {
        let all_packed = layout.pack_all(generators, budget)?;
        let mut by_first_variable = vec![Vec::new(); layout.variables()];
        for (packed, powers) in all_packed.into_iter().zip(generators.iter()) {
            by_first_variable[powers[0].variable as usize].push(Generator { packed, powers });
        }
        let is_cut_short = max_index < layout.variables().min(generators.len());
        Ok(Self { by_first_variable, layout, max_index, is_cut_short, characteristic })
    }

    /// The `ranks` are sorted by multidegree, and then by index.
    pub fn minimize(&self, ranks: &[Count<M>], budget: &Budget) -> Result<Vec<Count<M>>> {
        budget.require::<Count<M>>(2 * ranks.len())?;
        let mut betti = Vec::new();
        let mut undecided = Vec::new();
        for group in ranks.chunk_by(|a, b| a.multidegree == b.multidegree) {
            if self.may_cancel(group) {
                undecided.push(&group[0].multidegree);
            } else {
                betti.extend_from_slice(group);
            }
        }
        betti.extend(self.decide(&undecided, budget)?);
        Ok(betti)
    }

    /// Whether the ranks of one multidegree may be more than its Betti numbers.
    fn may_cancel(&self, group: &[Count<M>]) -> bool {
        let has_adjacent = group.windows(2).any(|pair| pair[0].index + 1 == pair[1].index);
        // The last index may cancel against one that was not computed. Generators never cancel.
        let last = group[group.len() - 1].index;
        has_adjacent || (self.is_cut_short && last == self.max_index && last > 1)
    }

    /// The Betti numbers of these multidegrees, sorted so that threads leave no trace.
    pub fn decide(&self, multidegrees: &[&M], budget: &Budget) -> Result<Vec<Count<M>>> {
        let decide_batch = |found: &mut Vec<Count<M>>, batch: usize, budget: &Budget| {
            for &multidegree in multidegrees.iter().skip(batch * BATCH).take(BATCH) {
                let by_index = self.betti_at(multidegree, budget)?;
                budget.reserve(found, self.layout.variables())?;
                for (index, rank) in by_index.into_iter().enumerate() {
                    if rank > 0 {
                        let multidegree = multidegree.clone();
                        found.push(Count { multidegree, index, rank: rank as u64 });
                    }
                }
            }
            Ok(())
        };
        let batches = multidegrees.len().div_ceil(BATCH);
        let is_small = multidegrees.len() < PARALLEL_FROM_MULTIDEGREES;
        // The homology recurses once for each vertex, with frames that grow with the vertices.
        let vertices = self.layout.variables().min(MAX_BITS);
        let stack_depth = vertices * (2 + vertices / 32);
        let start = || Ok(Vec::new());
        let shares =
            budget.fold_in_parallel(batches, is_small, stack_depth, start, decide_batch)?;
        let mut decided = shares.concat();
        drop(shares);
        budget.sort_by(&mut decided, &Count::compare_places)?;
        Ok(decided)
    }

    /// The Betti numbers of one multidegree, by index.
    fn betti_at(&self, multidegree: &M, budget: &Budget) -> Result<Vec<usize>> {
        let mut powers = Vec::new();
        multidegree.unpack(self.layout, &mut powers);
        if powers.len() > MAX_BITS {
            return Err(Error::too_large(format!(
                "a Betti number needs homology in {} variables, and the limit is {MAX_BITS}",
                powers.len()
            )));
        }
        let mut divisors = Vec::new();
        for power in &powers {
            let candidates = &self.by_first_variable[power.variable as usize];
            budget.spend(M::COST * candidates.len())?;
            for candidate in candidates {
                if candidate.packed.divides(multidegree) {
                    divisors.push(candidate.powers);
                }
            }
        }
        // The lcm of two generators that no third divides has one first syzygy.
        if divisors.len() == 2 {
            return Ok(vec![0, 0, 1]);
        }
        let complex = Koszul {
            powers: &powers,
            divisors,
            max_index: self.max_index,
            characteristic: self.characteristic,
            budget,
        };
        with_width(powers.len(), complex)
    }
}

/// One multidegree, and the generators that divide it. Its variables are the vertices.
struct Koszul<'a> {
    powers: &'a [Power],
    divisors: Vec<&'a [Power]>,
    max_index: usize,
    characteristic: Characteristic,
    budget: &'a Budget,
}

impl Koszul<'_> {
    /// All that matters of a divisor: the vertices where its exponent equals the multidegree's.
    fn nonface<const W: usize>(&self, divisor: &[Power]) -> Bits<W> {
        let mut nonface = Bits::EMPTY;
        for (vertex, power) in self.powers.iter().enumerate() {
            if exponent_of(divisor, power.variable) == power.exponent {
                nonface = nonface.with(vertex);
            }
        }
        nonface
    }
}

impl BitsJob for Koszul<'_> {
    type Output = Result<Vec<usize>>;

    fn run<const W: usize>(self) -> Self::Output {
        self.budget.spend(5 * self.divisors.len() * self.powers.len())?;
        let nonfaces: Vec<Bits<W>> =
            self.divisors.iter().map(|divisor| self.nonface(divisor)).collect();
        // Without even the empty face, there is no homology.
        if nonfaces.contains(&Bits::EMPTY) {
            return Ok(Vec::new());
        }
        top_betti(nonfaces, self.powers.len(), self.max_index, self.characteristic, self.budget)
    }
}
