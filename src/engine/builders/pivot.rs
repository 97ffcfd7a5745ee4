//! The pivot builder, which needs no variable order.
//!
//! It works on the polarization, with each generator a set of steps. For a step `x`, a state lies
//! in `I` if it reaches `x` and lies in `I : x`, or misses `x` and lies in the ideal of the
//! generators without `x`. That is one gate, and Bigatti's pivot step for Hilbert series (1997).
//! Generators that share no step are separated and joined by a union, and each connected sub-ideal
//! is remembered, as in model counting with component caching.
//!
//! The invariant is that each part on the stack is a list of minimal generators.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use multiversion::multiversion;
use rustc_hash::FxBuildHasher;

use crate::base::budget::Tasks;
use crate::engine::diagram::{FALSE, Id, TRUE};
use crate::engine::gates::{Condition, Gate, Gates, Test};
use crate::ideal::Monomials;
use crate::ideal::bits::{Bits, BitsJob, with_width};
use crate::ideal::packed::Layout;
use crate::{Budget, Result};

/// Workers share out the branches below this many pivots.
const SHARED_DEPTH: u32 = 4;
/// What a generator of each size adds to its variables' scores. Ratios of 3 to 4 gave the fewest
/// gates on random and on structured ideals.
static WEIGHTS: [f32; 64] = {
    let mut weights = [1.0; 64];
    let mut size = 1;
    while size < weights.len() {
        weights[size] = weights[size - 1] / 3.5;
        size += 1;
    }
    weights
};
/// The remembered sub-ideals are forgotten when their keys reach this size.
const MAX_KEY_BYTES: usize = 1 << 28;

/// The gates of ranked generators, whose `heights` sum to at most `MAX_BITS`.
/// With `tasks`, only this worker's share of the top branches is built, and the others are `TRUE`.
pub(super) fn compile(
    generators: &Monomials,
    heights: &[u32],
    tasks: Option<&Tasks>,
    budget: &Budget,
) -> Result<Gates> {
    let steps = heights.iter().sum::<u32>() as usize;
    with_width(steps, Job { generators, heights, tasks, budget })
}

struct Job<'a> {
    generators: &'a Monomials,
    heights: &'a [u32],
    tasks: Option<&'a Tasks>,
    budget: &'a Budget,
}

impl BitsJob for Job<'_> {
    type Output = Result<Gates>;

    fn run<const W: usize>(self) -> Result<Gates> {
        compile_in::<W>(self.generators, self.heights, self.tasks, self.budget)
    }
}

fn compile_in<const W: usize>(
    generators: &Monomials,
    heights: &[u32],
    tasks: Option<&Tasks>,
    budget: &Budget,
) -> Result<Gates> {
    let mut gates = Gates::default();
    for (chain, &height) in (0..).zip(heights) {
        gates.tests.extend((0..height).map(|from| Test { chain, from, to: from + 1 }));
    }
    let steps = gates.tests.len();
    let stack = Layout::new(heights).pack_all::<Bits<W>>(generators, budget)?;
    let whole = Part { start: 0, shortened: stack.len(), end: stack.len() };
    let mut builder = Builder {
        gates,
        stack,
        keys: Vec::new(),
        known: HashTable::new(),
        scores: vec![0.0; steps],
        quotients: Vec::new(),
        budget,
    };
    builder.gates.root = budget.with_stack(steps * (2 + W / 4), || match tasks {
        Some(tasks) => builder.solve_share(whole, tasks, 0, SHARED_DEPTH),
        None => builder.solve(whole),
    })?;
    Ok(builder.gates)
}

/// Minimal generators on the builder's stack: first original ones, then those that lost a variable.
#[derive(Clone, Copy)]
struct Part {
    start: usize,
    shortened: usize,
    end: usize,
}

struct Known {
    hash: u64,
    key: Range<u32>,
    gate: Id,
}

struct Builder<'a, const W: usize> {
    gates: Gates,
    stack: Vec<Bits<W>>,
    /// A connected sub-ideal holds every original generator within its support that no shortened
    /// one divides. So its key is the shortened generators, sorted, and the support.
    keys: Vec<Bits<W>>,
    known: HashTable<Known>,
    scores: Vec<f32>,
    quotients: Vec<Bits<W>>,
    budget: &'a Budget,
}

impl<const W: usize> Builder<'_, W> {
    /// The gate of the part on top of the stack, which it removes.
    fn solve(&mut self, mut part: Part) -> Result<Id> {
        let mut gate = FALSE;
        while part.start < part.end {
            let generators = &self.stack[part.start..part.end];
            self.budget.spend(30 + 3 * W * generators.len())?;
            let (support, is_whole) = connected_support(generators);
            let nothing = Part { end: part.start, ..part };
            let connected = if is_whole {
                std::mem::replace(&mut part, nothing)
            } else {
                self.lift(&mut part, support)?
            };
            let solved = self.solve_connected(connected, support)?;
            self.stack.truncate(part.end);
            gate = self.gates.union(gate, solved, self.budget)?;
        }
        Ok(gate)
    }

    /// As `solve`, for the `2^depth` tasks from `first` on.
    fn solve_share(&mut self, part: Part, tasks: &Tasks, first: usize, depth: u32) -> Result<Id> {
        let support =
            self.stack[part.start..].iter().fold(Bits::EMPTY, |all, &generator| all | generator);
        let gate = if depth > 0 && !support.is_empty() {
            self.branch(part, support, |builder, half, is_high| {
                builder.solve_share(
                    half,
                    tasks,
                    first + (usize::from(is_high) << (depth - 1)),
                    depth - 1,
                )
            })?
        } else if tasks.claim(first) {
            self.solve(part)?
        } else {
            TRUE
        };
        self.stack.truncate(part.start);
        Ok(gate)
    }

    /// Moves the generators within `support` out of `part`, to the top of the stack.
    fn lift(&mut self, part: &mut Part, support: Bits<W>) -> Result<Part> {
        self.budget.reserve(&mut self.stack, part.end - part.start)?;
        let start = self.stack.len();
        let mut kept = part.start;
        self.sift(part.start..part.shortened, support, &mut kept);
        let shortened = self.stack.len();
        let rest = part.shortened..part.end;
        part.shortened = kept;
        self.sift(rest, support, &mut kept);
        part.end = kept;
        Ok(Part { start, shortened, end: self.stack.len() })
    }

    /// Pushes the generators that meet `support`, and moves the others down to `kept` and on.
    #[inline]
    fn sift(&mut self, range: Range<usize>, support: Bits<W>, kept: &mut usize) {
        for at in range {
            let generator = self.stack[at];
            if generator.meets(support) {
                self.stack.push(generator);
            } else {
                self.stack[*kept] = generator;
                *kept += 1;
            }
        }
    }

    fn solve_connected(&mut self, part: Part, support: Bits<W>) -> Result<Id> {
        if support.is_empty() {
            return Ok(TRUE);
        }
        self.stack[part.shortened..].sort_unstable();
        self.stack.push(support);
        let key = &self.stack[part.shortened..];
        self.budget.spend(150 + 12 * W * key.len())?;
        let hash = FxBuildHasher.hash_one(key);
        let matches = |known: &Known| {
            known.hash == hash
                && self.keys[known.key.start as usize..known.key.end as usize] == *key
        };
        if let Some(known) = self.known.find(hash, matches) {
            return Ok(known.gate);
        }
        let gate = if part.end - part.start == 1 {
            support.members().try_fold(TRUE, |high, step| {
                self.gates.push(Gate::new(Condition::Test(step as u32), FALSE, high), self.budget)
            })?
        } else {
            self.branch(part, support, |builder, half, _| builder.solve(half))?
        };
        self.remember(hash, part.shortened..part.end + 1, gate)?;
        Ok(gate)
    }

    fn remember(&mut self, hash: u64, key: Range<usize>, gate: Id) -> Result<()> {
        if size_of_val(&self.keys[..]) > MAX_KEY_BYTES {
            self.keys.clear();
            self.known.clear();
        }
        if self.known.len() == self.known.capacity() {
            self.budget.require::<Known>(3 * self.known.len())?;
        }
        let start = self.keys.len() as u32;
        self.budget.reserve(&mut self.keys, key.len())?;
        self.keys.extend_from_slice(&self.stack[key]);
        self.known.insert_unique(
            hash,
            Known { hash, key: start..self.keys.len() as u32, gate },
            |known| known.hash,
        );
        Ok(())
    }

    fn branch(
        &mut self,
        part: Part,
        support: Bits<W>,
        solve: impl Fn(&mut Self, Part, bool) -> Result<Id>,
    ) -> Result<Id> {
        let pivot = self.choose_pivot(part, support)?;
        let without = self.push_without(part, pivot)?;
        let low = solve(self, without, false)?;
        let colon = self.push_colon(part, pivot)?;
        let high = solve(self, colon, true)?;
        self.gates.push(Gate::new(Condition::Test(pivot as u32), low, high), self.budget)
    }

    /// The most frequent variable, with short generators counting more: they settle sooner.
    fn choose_pivot(&mut self, part: Part, support: Bits<W>) -> Result<usize> {
        for generator in &self.stack[part.start..part.end] {
            let size = generator.len();
            self.budget.spend(4 + W + 2 * size)?;
            let weight = WEIGHTS[size.min(WEIGHTS.len() - 1)];
            generator.members().for_each(|step| self.scores[step] += weight);
        }
        let best = support
            .members()
            .map(|step| (std::mem::take(&mut self.scores[step]).to_bits(), std::cmp::Reverse(step)))
            .max();
        Ok(best.map_or(0, |(_, step)| step.0))
    }

    /// Pushes the generators that lack the pivot.
    fn push_without(&mut self, part: Part, pivot: usize) -> Result<Part> {
        self.budget.reserve(&mut self.stack, part.end - part.start)?;
        let start = self.stack.len();
        let shortened =
            self.push_filtered(part.start..part.shortened, |generator| !generator.contains(pivot));
        let end =
            self.push_filtered(part.shortened..part.end, |generator| !generator.contains(pivot));
        Ok(Part { start, shortened, end })
    }

    /// Pushes the minimal generators of the colon by the pivot.
    fn push_colon(&mut self, part: Part, pivot: usize) -> Result<Part> {
        let mut quotients = std::mem::take(&mut self.quotients);
        let start = self.stack.len();
        self.push_filtered(part.start..part.end, |generator| generator.contains(pivot));
        quotients.clear();
        quotients.extend(self.stack.drain(start..).map(|generator| generator.without(pivot)));
        let mut survivors = |range: Range<usize>| {
            let first = self.stack.len();
            self.push_filtered(range, |generator| !generator.contains(pivot));
            let kept = remove_multiples(&mut self.stack[first..], &quotients, self.budget)?;
            self.stack.truncate(first + kept);
            Ok::<_, crate::Error>(first + kept)
        };
        let shortened = survivors(part.start..part.shortened)?;
        survivors(part.shortened..part.end)?;
        self.stack.extend_from_slice(&quotients);
        self.quotients = quotients;
        Ok(Part { start, shortened, end: self.stack.len() })
    }

    fn push_filtered(&mut self, range: Range<usize>, keep: impl Fn(Bits<W>) -> bool) -> usize {
        // Writing first and advancing afterwards avoids a branch that cannot be predicted.
        let mut end = self.stack.len();
        self.stack.resize(end + range.len(), Bits::EMPTY);
        for at in range {
            self.stack[end] = self.stack[at];
            end += usize::from(keep(self.stack[at]));
        }
        self.stack.truncate(end);
        end
    }
}

/// The support of the connected part of the last generator, and whether that is all of them.
fn connected_support<const W: usize>(generators: &[Bits<W>]) -> (Bits<W>, bool) {
    let all = generators.iter().fold(Bits::EMPTY, |all, &generator| all | generator);
    let mut support = generators[generators.len() - 1];
    loop {
        let grow = |support: Bits<W>, &generator: &Bits<W>| {
            if generator.meets(support) { support | generator } else { support }
        };
        let grown = generators.iter().fold(support, grow);
        if grown == all || grown == support {
            return (grown, grown == all);
        }
        support = generators.iter().rev().fold(grown, grow);
    }
}

/// Moves the sets that contain no divisor to the front, and returns their number.
#[multiversion(targets("x86_64+avx2"))]
fn remove_multiples<const W: usize>(
    sets: &mut [Bits<W>],
    divisors: &[Bits<W>],
    budget: &Budget,
) -> Result<usize> {
    let mut kept = 0;
    for at in 0..sets.len() {
        let set = sets[at];
        let mut is_multiple = false;
        for chunk in divisors.chunks(64) {
            budget.spend(6 + W * chunk.len() / 4)?;
            is_multiple = chunk.iter().fold(false, |any, divisor| any | divisor.is_subset(set));
            if is_multiple {
                break;
            }
        }
        sets[kept] = set;
        kept += usize::from(!is_multiple);
    }
    Ok(kept)
}
