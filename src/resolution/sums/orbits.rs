//! Betti numbers of ideals with swappable variables, from one multidegree of each orbit.
//!
//! A multidegree falls into *blocks*: the variables of one class that have one positive exponent.
//! Whether it stays in the ideal when some exponents drop by one depends only on how many drop in
//! each block. The Koszul complex of a block of `p` variables is a sum of pieces of length one, of
//! which `binomial(p - 1, c)` go from `c + 1` drops to `c`. So the multidegree's complex is a sum of
//! complexes that have one vertex for each block, over any field (Murai and Raicu, "An equivariant
//! Hochster's formula for S_n-invariant monomial ideals").
//!
//! A generator that divides the multidegree has a *slack* in each block: the number of variables
//! there in which it is lower. It survives that many drops.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::graph::{Collector, Graph, Id, ONE, Term, ZERO};
use super::symmetry::{Shape, Symmetry, arrangements};
use crate::base::arithmetic::binomial_row;
use crate::ideal::bits::Bits;
use crate::resolution::Characteristic;
use crate::resolution::homology::top_betti;
use crate::{Budget, Error, Grading, Power, Result};

/// The most blocks that a multidegree may have.
pub(super) const MAX_BLOCKS: usize = 64;

/// A generator that divides the multidegree so far.
#[derive(Clone)]
struct Divisor<'a> {
    shape: &'a [u32],
    slacks: Vec<usize>,
}

/// A divisor that survives the drops so far, with the blocks in which it has no slack left.
#[derive(Clone, Copy)]
struct Survivor<'a> {
    slacks: &'a [usize],
    tight: Bits<1>,
}

/// The ranks in each multidegree of one orbit, by index.
struct Orbit {
    shape: Shape,
    ranks: Vec<BigUint>,
}

/// Builds the shapes of multidegrees block by block.
struct Search<'a> {
    /// For each place in a shape, where its class ends.
    class_ends: Vec<usize>,
    shape: Shape,
    block_sizes: Vec<usize>,
    binomials: FxHashMap<usize, Vec<BigUint>>,
    found: Vec<Orbit>,
    characteristic: Characteristic,
    budget: &'a Budget,
}

/// The Betti polynomial of an ideal other than the unit ideal, whose classes and shapes are in the
/// ring's own variables and exponents.
pub(super) fn sum(
    symmetry: &Symmetry,
    characteristic: Characteristic,
    grading: Option<&Grading>,
    graph: &mut Graph,
    budget: &Budget,
) -> Result<Id> {
    let mut class_ends = Vec::new();
    for class in &symmetry.classes {
        let end = class_ends.len() + class.len();
        class_ends.resize(end, end);
    }
    let mut search = Search {
        class_ends,
        shape: Shape::new(),
        block_sizes: Vec::new(),
        binomials: FxHashMap::default(),
        found: Vec::new(),
        characteristic,
        budget,
    };
    let divisor = |shape| Divisor { shape, slacks: Vec::new() };
    let divisors: Vec<Divisor> = symmetry.shapes.iter().map(|shape| divisor(&shape[..])).collect();
    let stack_depth = 2 * (search.class_ends.len() + MAX_BLOCKS);
    let total = budget.with_stack(stack_depth, || {
        search.extend(&divisors)?;
        match grading.filter(|grading| has_equal_degrees(symmetry, grading)) {
            Some(grading) => by_counting(symmetry, &search.found, grading, graph, budget),
            None => by_symmetric_functions(symmetry, search.found, graph, budget),
        }
    })?;
    graph.sum(total, ONE, budget)
}

impl Search<'_> {
    /// Visits the shapes that begin as this one, and in which some divisor reaches each block's
    /// exponent. The complexes of the others are cones.
    fn extend(&mut self, divisors: &[Divisor]) -> Result<()> {
        let is_reached = |(block, &size): (usize, &usize)| {
            divisors.iter().any(|divisor| divisor.slacks[block] < size)
        };
        if divisors.is_empty() || !self.block_sizes.iter().enumerate().all(is_reached) {
            return Ok(());
        }
        let start = self.shape.len();
        let Some(&end) = self.class_ends.get(start) else {
            return self.record(divisors);
        };
        let previous = self.shape.last().copied().filter(|_| self.class_ends[start - 1] == end);
        // A divisor's exponents decrease, so one that reaches a block does so at its start.
        let mut exponents: Vec<u32> = divisors.iter().map(|divisor| divisor.shape[start]).collect();
        exponents.retain(|&exponent| previous.is_none_or(|previous| exponent < previous));
        exponents.sort_unstable();
        exponents.dedup();
        for exponent in exponents {
            self.budget.spend(60 * divisors.len())?;
            let mut left = divisors.to_vec();
            left.retain(|divisor| divisor.shape[start] <= exponent);
            if exponent == 0 {
                self.shape.resize(end, 0);
                self.extend(&left)?;
            } else {
                self.grow_block(exponent, end, &mut left)?;
            }
            self.shape.truncate(start);
        }
        Ok(())
    }

    /// Goes on with a new block of each size that fits before `end`.
    fn grow_block(&mut self, exponent: u32, end: usize, divisors: &mut [Divisor]) -> Result<()> {
        let block = self.block_sizes.len();
        if block == MAX_BLOCKS {
            let message = format!("a multidegree has more than {MAX_BLOCKS} different exponents");
            return Err(Error::too_large(message));
        }
        self.block_sizes.push(0);
        for divisor in &mut *divisors {
            divisor.slacks.push(0);
        }
        for place in self.shape.len()..end {
            self.budget.spend(50 + 10 * divisors.len())?;
            self.shape.push(exponent);
            self.block_sizes[block] += 1;
            for divisor in divisors.iter_mut().filter(|divisor| divisor.shape[place] < exponent) {
                divisor.slacks[block] += 1;
            }
            self.extend(divisors)?;
        }
        self.block_sizes.pop();
        Ok(())
    }

    fn record(&mut self, divisors: &[Divisor]) -> Result<()> {
        let survivors: Vec<Survivor> = divisors
            .iter()
            .map(|divisor| Survivor { slacks: &divisor.slacks, tight: Bits::EMPTY })
            .collect();
        let mut ranks = Vec::new();
        self.add_pieces(&mut Vec::new(), &survivors, &mut ranks)?;
        if !ranks.is_empty() {
            self.budget.reserve(&mut self.found, 1)?;
            self.found.push(Orbit { shape: self.shape.clone(), ranks });
        }
        Ok(())
    }

    /// Adds the homology of the pieces that have these drops in the first blocks.
    fn add_pieces(
        &mut self,
        drops: &mut Vec<usize>,
        survivors: &[Survivor],
        ranks: &mut Vec<BigUint>,
    ) -> Result<()> {
        self.budget.spend(100 + 20 * survivors.len())?;
        let block = drops.len();
        let tight = survivors.iter().fold(Bits::EMPTY, |tight, survivor| tight | survivor.tight);
        // A block in which no survivor is tight is the apex of a cone.
        if tight.len() < block {
            return Ok(());
        }
        let Some(&size) = self.block_sizes.get(block) else {
            return self.add_homology(drops, survivors, ranks);
        };
        let mut counts: Vec<usize> =
            survivors.iter().map(|survivor| survivor.slacks[block]).collect();
        counts.retain(|&count| count < size);
        counts.sort_unstable();
        counts.dedup();
        for count in counts {
            let mut left = survivors.to_vec();
            left.retain(|survivor| survivor.slacks[block] >= count);
            for survivor in left.iter_mut().filter(|survivor| survivor.slacks[block] == count) {
                survivor.tight = survivor.tight.with(block);
            }
            drops.push(count);
            self.add_pieces(drops, &left, ranks)?;
            drops.pop();
        }
        Ok(())
    }

    fn add_homology(
        &mut self,
        drops: &[usize],
        survivors: &[Survivor],
        ranks: &mut Vec<BigUint>,
    ) -> Result<()> {
        let nonfaces: Vec<Bits<1>> = survivors.iter().map(|survivor| survivor.tight).collect();
        if nonfaces.contains(&Bits::EMPTY) {
            return Ok(());
        }
        let homology =
            top_betti(nonfaces, drops.len(), usize::MAX, self.characteristic, self.budget)?;
        let shift: usize = drops.iter().sum();
        for (index, rank) in (shift..).zip(homology).filter(|&(_, rank)| rank > 0) {
            let mut rank = BigUint::from(rank);
            for (&size, &count) in self.block_sizes.iter().zip(drops) {
                rank *=
                    &self.binomials.entry(size).or_insert_with(|| binomial_row(size - 1))[count];
            }
            ranks.resize(ranks.len().max(index + 1), BigUint::ZERO);
            ranks[index] += rank;
        }
        Ok(())
    }
}

impl Orbit {
    fn nonzero(&self) -> impl Iterator<Item = (usize, &BigUint)> {
        self.ranks.iter().enumerate().filter(|&(_, rank)| *rank != BigUint::ZERO)
    }
}

fn has_equal_degrees(symmetry: &Symmetry, grading: &Grading) -> bool {
    let degree = |variable: u32| &grading.degrees()[variable as usize];
    let mut pairs = symmetry.classes.iter().flat_map(|class| class.windows(2));
    pairs.all(|pair| degree(pair[0]) == degree(pair[1]))
}

/// The sum where an orbit's multidegrees have one degree, so that one stands for all.
fn by_counting(
    symmetry: &Symmetry,
    orbits: &[Orbit],
    grading: &Grading,
    graph: &mut Graph,
    budget: &Budget,
) -> Result<Id> {
    let mut collector = Collector::new(Some(grading));
    for orbit in orbits {
        budget.spend(50 * orbit.shape.len())?;
        let size: BigUint = symmetry.by_class(&orbit.shape).map(arrangements).product();
        let monomial: Vec<Power> = (symmetry.classes.iter().flatten().zip(&orbit.shape))
            .filter(|&(_, &exponent)| exponent > 0)
            .map(|(&variable, &exponent)| Power::new(variable, exponent))
            .collect();
        for (index, rank) in orbit.nonzero() {
            collector.add(index, &monomial, rank * &size, budget)?;
        }
    }
    graph.terms(collector.terms, budget)
}

/// The sum for any weights: an orbit is a product of one monomial symmetric function for each class.
fn by_symmetric_functions(
    symmetry: &Symmetry,
    orbits: Vec<Orbit>,
    graph: &mut Graph,
    budget: &Budget,
) -> Result<Id> {
    let mut known = vec![FxHashMap::default(); symmetry.classes.len()];
    let mut total = ZERO;
    for orbit in orbits {
        let term = |(index, rank): (usize, &BigUint)| Term {
            index,
            monomial: Vec::new(),
            rank: rank.clone(),
        };
        let mut product = graph.terms(orbit.nonzero().map(term).collect(), budget)?;
        for (class, exponents) in symmetry.by_class(&orbit.shape).enumerate() {
            let variables = &symmetry.classes[class];
            let factor = all_orders(exponents, variables, &mut known[class], graph, budget)?;
            product = graph.product(product, factor, budget)?;
        }
        total = graph.sum(total, product, budget)?;
    }
    Ok(total)
}

/// The sum of the monomials that give these decreasing exponents to as many of the first variables.
fn all_orders(
    exponents: &[u32],
    variables: &[u32],
    known: &mut FxHashMap<Vec<u32>, Id>,
    graph: &mut Graph,
    budget: &Budget,
) -> Result<Id> {
    if exponents.first().is_none_or(|&highest| highest == 0) {
        return Ok(ONE);
    }
    budget.spend(100 + 2 * exponents.len())?;
    if let Some(&sum) = known.get(exponents) {
        return Ok(sum);
    }
    let last = variables[exponents.len() - 1];
    let mut sum = ZERO;
    let mut place = 0;
    for equal in exponents.chunk_by(|a, b| a == b) {
        let mut others = exponents.to_vec();
        others.remove(place);
        place += equal.len();
        let mut share = all_orders(&others, variables, known, graph, budget)?;
        if equal[0] > 0 {
            share = graph.shifted(share, 0, &[Power::new(last, equal[0])], budget)?;
        }
        sum = graph.sum(share, sum, budget)?;
    }
    budget.remember(known, exponents.to_vec(), sum)?;
    Ok(sum)
}
