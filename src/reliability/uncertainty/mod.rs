//! How the probability of a top event varies with the model's deviates, by Monte Carlo sampling.
//!
//! The tree is compiled once, and eight samples share each pass over it. The samples come in
//! blocks, each with a generator that follows from the seed and the block's number alone. So the
//! result is the same on any number of threads.

mod statistics;

use rand::{Rng, SeedableRng};

use crate::base::arithmetic::{Arithmetic, Input, Lanes, Pass};
use crate::engine::Circuit;
use crate::system::expression::{Deviates, Factor, Generator, Random, Sample};
use crate::system::{Level, distributions};
use crate::{Budget, Error, Result};
pub(crate) use statistics::Statistics;

const SAMPLES_PER_BLOCK: usize = 16 * Lanes::WIDTH;

/// A number in each of the samples that share a pass.
type Batch = [f64; Lanes::WIDTH];

/// What the samples came to.
#[derive(Default)]
pub(crate) struct Samples {
    /// The unreliability in each sample that has one.
    pub values: Vec<f64>,
    /// The samples in which a number was moved to the nearest end of its range.
    pub clamped: Trouble,
    /// Those in which a number has no value. They are left out.
    pub undefined: Trouble,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Trouble {
    pub samples: usize,
    /// The component in the first of them, unless the number was no component's.
    pub component: Option<usize>,
}

impl Trouble {
    fn add(&mut self, other: Self) {
        if self.samples == 0 {
            self.component = other.component;
        }
        self.samples += other.samples;
    }

    /// Marks one sample, unless it is marked already.
    fn mark(&mut self, is_troubled: bool, component: Option<usize>) {
        if is_troubled && self.samples == 0 {
            *self = Self { samples: 1, component };
        }
    }
}

/// The numbers that one pass takes.
#[derive(Clone)]
struct Numbers {
    /// The probabilities of each component's two states.
    states: Vec<[Batch; 2]>,
    factors: Vec<Batch>,
}

/// The unreliability is the sum of each circuit's, times its factor.
struct Sampling<'a> {
    deviates: &'a Deviates,
    terms: Vec<(&'a Factor, &'a Circuit)>,
    at_the_means: Numbers,
    /// The components that depend on a deviate.
    random: Vec<(usize, &'a Random)>,
    /// The work units for the numbers of one sample.
    cost: usize,
}

impl Level {
    /// For a fault tree, whose components have been read with `deviates`.
    pub(crate) fn samples(
        &self,
        deviates: &Deviates,
        count: usize,
        seed: u64,
        budget: &Budget,
    ) -> Result<Samples> {
        // The blocks, the values together, and the room to sort them.
        budget.require::<[f64; 3]>(count)?;
        let summands = self.summands().unwrap_or_else(|| vec![(&Factor::ONE, self.clone())]);
        let mut terms = Vec::new();
        for (factor, level) in &summands {
            terms.push((*factor, level.forms.circuit(budget)?));
        }
        let sampling = Sampling::new(self, deviates, terms)?;

        // Neighbouring seeds must not share blocks.
        let first_seed = Generator::seed_from_u64(seed).next_u64();
        let block = |number: usize, budget: &Budget| {
            let generator = Generator::seed_from_u64(first_seed.wrapping_add(number as u64));
            let size = SAMPLES_PER_BLOCK.min(count - number * SAMPLES_PER_BLOCK);
            sampling.block(size, generator, budget)
        };
        let mut all = Samples::default();
        budget.reserve(&mut all.values, count)?;
        for found in budget.map_in_parallel(count.div_ceil(SAMPLES_PER_BLOCK), block)? {
            all.values.extend(found.values);
            all.clamped.add(found.clamped);
            all.undefined.add(found.undefined);
        }
        if all.values.len() < 2 {
            return Err(Error::input("fewer than 2 of the samples have a value"));
        }
        Ok(all)
    }
}

impl<'a> Sampling<'a> {
    fn new(
        level: &'a Level,
        deviates: &'a Deviates,
        terms: Vec<(&'a Factor, &'a Circuit)>,
    ) -> Result<Self> {
        let given = distributions(&level.components, false)?;
        let states = given.iter().map(|it| [0, 1].map(|state| [it.floats()[state]; Lanes::WIDTH]));
        let factors = terms.iter().map(|(factor, _)| [factor.value; Lanes::WIDTH]);
        let at_the_means = Numbers { states: states.collect(), factors: factors.collect() };
        let components = level.components.iter().enumerate();
        let random: Vec<_> =
            components.filter_map(|(at, it)| Some((at, it.random.as_deref()?))).collect();
        let random_factors = terms.iter().filter_map(|(factor, _)| factor.random.as_ref());
        let numbers = random.iter().map(|&(_, number)| number).chain(random_factors);
        let cost = deviates.cost() + numbers.map(Random::cost).sum::<usize>();
        Ok(Self { deviates, terms, at_the_means, random, cost })
    }

    fn block(&self, size: usize, mut generator: Generator, budget: &Budget) -> Result<Samples> {
        let mut found = Samples::default();
        let mut sample = Sample::default();
        let mut numbers = self.at_the_means.clone();
        for first in (0..size).step_by(Lanes::WIDTH) {
            let lanes = Lanes::WIDTH.min(size - first);
            budget.spend(lanes * self.cost)?;
            let mut defined = Vec::with_capacity(lanes);
            for lane in 0..lanes {
                self.deviates.draw(&mut sample, &mut generator);
                let (clamped, undefined) = self.fill(&mut numbers, lane, &mut sample);
                defined.extend((undefined.samples == 0).then_some(lane));
                found.clamped.add(clamped);
                found.undefined.add(undefined);
            }
            let mut sum = Lanes.zero();
            for ((_, circuit), factor) in self.terms.iter().zip(&numbers.factors) {
                Lanes.add_product(&mut sum, factor, &unreliability(circuit, &numbers, budget)?);
            }
            for value in defined.into_iter().map(|lane| sum[lane]) {
                // A factor may be undefined, or pass all floats.
                if value.is_finite() {
                    found.values.push(value);
                } else {
                    found.undefined.add(Trouble { samples: 1, component: None });
                }
            }
        }
        Ok(found)
    }

    /// Puts the numbers of a sample in one lane. Returns whether any was clamped, and undefined.
    fn fill(&self, numbers: &mut Numbers, lane: usize, sample: &mut Sample) -> (Trouble, Trouble) {
        let mut clamped = Trouble::default();
        let mut undefined = Trouble::default();
        clamped.mark(std::mem::take(&mut sample.is_clamped), None);
        for &(component, number) in &self.random {
            let [failed, working] = number.states(sample);
            numbers.states[component][0][lane] = failed;
            numbers.states[component][1][lane] = working;
            clamped.mark(std::mem::take(&mut sample.is_clamped), Some(component));
            undefined.mark(failed.is_nan(), Some(component));
        }
        for ((factor, _), values) in self.terms.iter().zip(&mut numbers.factors) {
            let Some(number) = &factor.random else { continue };
            values[lane] = number.value(sample);
            clamped.mark(std::mem::take(&mut sample.is_clamped), None);
        }
        (clamped, undefined)
    }
}

fn unreliability(circuit: &Circuit, numbers: &Numbers, budget: &Budget) -> Result<Batch> {
    if circuit.values()[0] > 0 {
        return Ok(Lanes.zero());
    }
    // With two states, each input is the probability of one.
    let of_input =
        |input: &Input| numbers.states[input.component as usize][input.event.start as usize];
    let inputs: Vec<Batch> = circuit.inputs().iter().map(of_input).collect();
    Ok(circuit.run(&Lanes, &inputs, budget)?[0].map(|probability| probability.min(1.0)))
}
