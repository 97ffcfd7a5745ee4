//! The multidegrees of the Taylor, Mayer-Vietoris and minimal resolutions of a reduced form.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::homology::top_betti;
use super::{Characteristic, Method};
use crate::ideal::bits::{Bits, BitsJob, MAX_BITS, with_width};
use crate::ideal::cone::ConeWalk;
use crate::ideal::monomial::exponent_of;
use crate::ideal::packed::{Layout, Packed, PackedJob};
use crate::ideal::{Monomials, Power};
use crate::{Budget, Error, Result};

/// Takes a homological index from 1 on, a multidegree and its rank.
pub(super) type Visitor<'a> = &'a mut dyn FnMut(usize, &[Power], BigUint) -> Result<()>;

/// Multidegrees that one task decides.
const BATCH: usize = 64;
/// With fewer generators and multidegrees than these, threads cost more than they save.
const PARALLEL_FROM: (usize, usize) = (32, 16 * BATCH);

/// Visits the multidegrees up to `max_index`, in an order that depends on the input alone. The
/// ideal is not the unit ideal.
pub(super) fn visit(
    generators: &Monomials,
    heights: &[u32],
    method: Method,
    max_index: usize,
    visit: Visitor,
    budget: &Budget,
) -> Result<()> {
    let layout = Layout::new(heights);
    layout.dispatch(Job { generators, layout: &layout, method, max_index, visit, budget })
}

struct Job<'a> {
    generators: &'a Monomials,
    layout: &'a Layout,
    method: Method,
    max_index: usize,
    visit: Visitor<'a>,
    budget: &'a Budget,
}

/// A multidegree and an index, with a rank.
type Count<M> = ((M, usize), u64);

impl PackedJob for Job<'_> {
    type Output = Result<()>;

    fn run<M: Packed>(self) -> Result<()> {
        let Self { generators, layout, method, max_index, visit, budget } = self;
        let mut packed: Vec<M> = layout.pack_all(generators, budget)?;
        packed.sort_unstable();
        let mut powers = Vec::new();
        let mut emit = |(multidegree, index): (M, usize), rank: BigUint| {
            multidegree.unpack(layout, &mut powers);
            budget.spend(50 + 10 * powers.len())?;
            visit(index, &powers, rank)
        };
        let counts = match method {
            Method::Taylor => {
                return taylor(&packed, max_index, budget)?
                    .into_iter()
                    .try_for_each(|(key, rank)| emit(key, rank));
            }
            Method::MayerVietoris => cone(&packed, layout, max_index, budget)?,
            Method::Minimal(characteristic) => {
                let candidates = cone(&packed, layout, max_index, budget)?;
                Minimizer::new(generators, layout, max_index, characteristic, budget)?
                    .minimize(&candidates, budget)?
            }
        };
        counts.into_iter().try_for_each(|(key, rank)| emit(key, rank.into()))
    }
}

/// Counts the subsets of each size with each lcm, one generator at a time.
fn taylor<M: Packed>(
    generators: &[M],
    max_index: usize,
    budget: &Budget,
) -> Result<Vec<((M, usize), BigUint)>> {
    let mut by_size: Vec<FxHashMap<M, BigUint>> =
        vec![FxHashMap::default(); max_index.min(generators.len())];
    for generator in generators {
        for size in (1..by_size.len()).rev() {
            let (smaller, larger) = by_size.split_at_mut(size);
            for (lcm, count) in &smaller[size - 1] {
                budget.spend(80 * M::COST)?;
                budget.make_room_in(&larger[0])?;
                *larger[0].entry(lcm.lcm(generator)).or_default() += count;
            }
        }
        by_size[0].insert(generator.clone(), 1u8.into());
    }
    budget.require::<((M, usize), BigUint)>(by_size.iter().map(FxHashMap::len).sum())?;
    Ok((1..)
        .zip(by_size)
        .flat_map(|(size, counts)| counts.into_iter().map(move |(lcm, count)| ((lcm, size), count)))
        .collect())
}

/// The ranks of the mapping cone, sorted.
fn cone<M: Packed>(
    generators: &[M],
    layout: &Layout,
    max_index: usize,
    budget: &Budget,
) -> Result<Vec<Count<M>>> {
    let start =
        || Ok((ConeWalk::new(generators, layout, max_index, budget)?, FxHashMap::default()));
    let step = |(walk, counts): &mut (ConeWalk<M>, FxHashMap<(M, usize), u64>),
                at: usize,
                budget: &Budget| {
        let mut count = |index: usize, multidegree: &M| {
            budget.spend(30)?;
            budget
                .make_room_in(counts)
                .map(|()| *counts.entry((multidegree.clone(), index)).or_insert(0) += 1)
        };
        walk.visit(at, &mut count, budget)
    };
    let parts = budget.fold_in_parallel(
        generators.len(),
        generators.len() < PARALLEL_FROM.0,
        2 * layout.variables().min(generators.len()),
        start,
        step,
    )?;
    budget.require::<Count<M>>(parts.iter().map(|(_, counts)| counts.len()).sum())?;
    let mut counts: Vec<Count<M>> = parts.into_iter().flat_map(|(_, counts)| counts).collect();
    budget.sort_by(&mut counts, &|a, b| a.0.cmp(&b.0))?;
    counts.dedup_by(|later, first| {
        first.1 += if later.0 == first.0 { later.1 } else { 0 };
        later.0 == first.0
    });
    Ok(counts)
}

/// Turns the ranks of a resolution into Betti numbers.
struct Minimizer<'a, M> {
    /// The generators, packed and not, by their first variable.
    generators: Vec<Vec<(M, &'a [Power])>>,
    layout: &'a Layout,
    max_index: usize,
    /// Whether the cone may go on past `max_index`.
    is_cut_short: bool,
    characteristic: Characteristic,
}

impl<'a, M: Packed> Minimizer<'a, M> {
    fn new(
        generators: &'a Monomials,
        layout: &'a Layout,
        max_index: usize,
        characteristic: Characteristic,
        budget: &Budget,
    ) -> Result<Self> {
        let mut by_first = vec![Vec::new(); layout.variables()];
        for (packed, generator) in
            layout.pack_all(generators, budget)?.into_iter().zip(generators.iter())
        {
            by_first[generator[0].variable as usize].push((packed, generator));
        }
        let is_cut_short = max_index < layout.variables().min(generators.len());
        Ok(Self { generators: by_first, layout, max_index, is_cut_short, characteristic })
    }

    fn minimize(&self, candidates: &[Count<M>], budget: &Budget) -> Result<Vec<Count<M>>> {
        budget.require::<Count<M>>(2 * candidates.len())?;
        let (mut betti, mut undecided) = (Vec::new(), Vec::new());
        for group in candidates.chunk_by(|a, b| a.0.0 == b.0.0) {
            // Only equal multidegrees at adjacent indices can cancel, and generators never do.
            let last = group[group.len() - 1].0.1;
            if group.windows(2).any(|pair| pair[0].0.1 + 1 == pair[1].0.1)
                || (self.is_cut_short && last == self.max_index && last > 1)
            {
                undecided.push(&group[0].0.0);
            } else {
                betti.extend_from_slice(group);
            }
        }
        let decide = |found: &mut Vec<Count<M>>, batch: usize, budget: &Budget| {
            for &multidegree in undecided.iter().skip(batch * BATCH).take(BATCH) {
                let ranks = self
                    .betti_at(multidegree, budget)?
                    .into_iter()
                    .enumerate()
                    .filter(|&(_, rank)| rank > 0);
                budget.reserve(found, self.layout.variables())?;
                found
                    .extend(ranks.map(|(index, rank)| ((multidegree.clone(), index), rank as u64)));
            }
            Ok(())
        };
        let depth = self.layout.variables().min(MAX_BITS)
            * (2 + self.layout.variables().min(MAX_BITS) / 32);
        let mut decided = budget
            .fold_in_parallel(
                undecided.len().div_ceil(BATCH),
                undecided.len() < PARALLEL_FROM.1,
                depth,
                || Ok(Vec::new()),
                decide,
            )?
            .concat();
        budget.sort_by(&mut decided, &|a, b| a.0.cmp(&b.0))?;
        betti.extend(decided);
        Ok(betti)
    }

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
        for candidates in powers.iter().map(|power| &self.generators[power.variable as usize]) {
            budget.spend(M::COST * candidates.len())?;
            divisors.extend(
                candidates
                    .iter()
                    .filter(|(packed, _)| packed.divides(multidegree))
                    .map(|&(_, generator)| generator),
            );
        }
        // The lcm of two generators that no third divides has one first syzygy.
        if divisors.len() == 2 {
            return Ok(vec![0, 0, 1]);
        }
        with_width(
            powers.len(),
            Koszul {
                powers: &powers,
                divisors,
                max_index: self.max_index,
                characteristic: self.characteristic,
                budget,
            },
        )
    }
}

/// One multidegree, and the generators that divide it.
struct Koszul<'a> {
    powers: &'a [Power],
    divisors: Vec<&'a [Power]>,
    max_index: usize,
    characteristic: Characteristic,
    budget: &'a Budget,
}

impl BitsJob for Koszul<'_> {
    type Output = Result<Vec<usize>>;

    /// All that matters of a divisor is where its exponent equals the multidegree's.
    fn run<const W: usize>(self) -> Self::Output {
        let reached = |divisor: &&[Power]| {
            let is_reached = |&at: &usize| {
                exponent_of(divisor, self.powers[at].variable) == self.powers[at].exponent
            };
            (0..self.powers.len()).filter(is_reached).fold(Bits::<W>::EMPTY, Bits::with)
        };
        self.budget.spend(5 * self.divisors.len() * self.powers.len())?;
        let nonfaces: Vec<_> = self.divisors.iter().map(reached).collect();
        if nonfaces.contains(&Bits::EMPTY) {
            return Ok(Vec::new());
        }
        top_betti(nonfaces, self.powers.len(), self.max_index, self.characteristic, self.budget)
    }
}
