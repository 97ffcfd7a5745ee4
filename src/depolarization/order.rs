//! One depolarization: the new ideal, and the chain that each of its variables stands for.
//!
//! A generator of the polarization that holds an element of the support poset holds all below it.
//! So it holds a prefix of each chain, and the length of that prefix is its exponent of the chain's
//! variable. Chains are kept as [`Step`]s, which are runs of levels, so that large exponents are
//! never spelt out.

use num_rational::BigRational;
use num_traits::One;

use super::{Reduced, Step, copolarity};
use crate::base::probability::check_component_count;
use crate::ideal::monomial::degree;
use crate::ideal::{Monomials, Power, check_variable_count, polarized_name};
use crate::{Budget, Distribution, Error, MonomialIdeal, Result};

/// A depolarization of an ideal, in the variables `y_1, y_2, ...`.
///
/// Its generators are in the order of the original's. Variables that no generator uses are dropped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Depolarization {
    original: MonomialIdeal,
    ideal: MonomialIdeal,
    chains: Vec<Vec<Step>>,
}

impl Depolarization {
    /// A depolarization with the fewest variables: as many as the support poset is wide.
    pub fn new(ideal: &MonomialIdeal, budget: &Budget) -> Result<Self> {
        let Reduced { generators, chains } = Reduced::with_fewest_variables(ideal, budget)?;
        let exponents =
            chains.iter().map(|chain| running_lengths(chain)).collect::<Result<Vec<_>>>()?;
        let generators = generators.map(budget, |power| {
            Power::new(power.variable, exponents[power.variable as usize][power.exponent as usize])
        })?;
        Self::of(ideal, generators, chains)
    }

    /// The order that makes `depolarized` out of `ideal`, if the two are copolar. The chains are
    /// those of the variables that `depolarized` uses, in its order.
    pub fn recover(
        ideal: &MonomialIdeal,
        depolarized: &MonomialIdeal,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let Some(copolarity) = copolarity(depolarized, ideal, budget)? else { return Ok(None) };
        let pairs = copolarity.variables.chunk_by(|a, b| a.0.variable == b.0.variable);
        Self::along(ideal, pairs.map(|chain| chain.iter().map(|&(_, original)| original)), budget)
            .map(Some)
    }

    /// For chains that partition the support poset, each lowest first.
    pub(super) fn along(
        ideal: &MonomialIdeal,
        chains: impl Iterator<Item = impl Iterator<Item = Power>>,
        budget: &Budget,
    ) -> Result<Self> {
        let step = |element: Power| Step {
            variable: element.variable,
            from: element.exponent - 1,
            to: element.exponent,
        };
        let chains: Vec<Vec<Step>> = chains.map(|chain| chain.map(step).collect()).collect();
        Self::of(ideal, apply(&chains, ideal.variables().len(), ideal.monomials(), budget)?, chains)
    }

    fn of(original: &MonomialIdeal, generators: Monomials, chains: Vec<Vec<Step>>) -> Result<Self> {
        let names = (1..=chains.len()).map(|number| format!("y_{number}")).collect();
        Ok(Self {
            original: original.clone(),
            ideal: MonomialIdeal::from_minimal(names, generators)?,
            chains,
        })
    }

    /// The depolarized ideal.
    pub fn ideal(&self) -> &MonomialIdeal {
        &self.ideal
    }

    /// The names of the original ideal's variables.
    pub fn original_variables(&self) -> &[String] {
        self.original.variables()
    }

    /// For each new variable, the original variables and levels that it stands for, lowest first.
    /// It is an error if the polarization has too many variables to list.
    pub fn chains(&self) -> Result<Vec<Vec<Power>>> {
        check_variable_count(self.chains.iter().flatten().map(|step| u64::from(step.len())).sum())
            .map_err(|error| error.within("the chains"))?;
        let levels = |step: &Step| {
            std::iter::repeat(step.variable)
                .zip(step.from + 1..=step.to)
                .map(|(variable, level)| Power::new(variable, level))
        };
        Ok(self.chains.iter().map(|chain| chain.iter().flat_map(levels).collect()).collect())
    }

    /// Each chain as text, such as `z < t` or `x_1..x_9 < y_1`. It never has to list levels.
    pub fn chain_descriptions(&self) -> Vec<String> {
        let is_squarefree = self.original.is_squarefree();
        let describe = |steps: &[Step]| {
            let name = &self.original_variables()[steps[0].variable as usize];
            if is_squarefree {
                return name.clone();
            }
            let first = steps[0].from + 1;
            let last = steps[steps.len() - 1].to;
            if first == last {
                return polarized_name(name, first);
            }
            let between = if last - first == 1 { " < " } else { ".." };
            format!("{}{between}{}", polarized_name(name, first), polarized_name(name, last))
        };
        let runs = |chain: &Vec<Step>| {
            chain
                .chunk_by(|a, b| a.variable == b.variable && a.to == b.from)
                .map(describe)
                .collect::<Vec<_>>()
                .join(" < ")
        };
        self.chains.iter().map(runs).collect()
    }

    /// Distributions for the new variables that give the same reliability as `components` give
    /// the original. A new variable's state is the number of its chain's leading members that work.
    pub fn distributions(&self, components: &[Distribution]) -> Result<Vec<Distribution>> {
        check_component_count(components, self.original_variables().len())?;
        let distribution = |chain: Vec<Power>| {
            let mut reached = BigRational::one();
            let mut states = Vec::new();
            for Power { variable, exponent: level } in chain {
                let next = &reached * components[variable as usize].conditional(level - 1, level);
                states.push(reached - &next);
                reached = next;
            }
            states.push(reached);
            Distribution::new(states)
        };
        self.chains()?.into_iter().map(distribution).collect()
    }

    /// The images of monomials in the original variables.
    pub(crate) fn apply(&self, monomials: &Monomials, budget: &Budget) -> Result<Monomials> {
        apply(&self.chains, self.original_variables().len(), monomials, budget)
    }
}

/// The exponent that each prefix of a chain stands for.
fn running_lengths(chain: &[Step]) -> Result<Vec<u32>> {
    let mut lengths = vec![0u32];
    for step in chain {
        let length = lengths[lengths.len() - 1].checked_add(step.len());
        lengths.push(length.ok_or_else(|| {
            Error::too_large(format!(
                "an exponent of the depolarization is above the limit of {}",
                u32::MAX
            ))
        })?);
    }
    Ok(lengths)
}

/// A step of the chain `chain`, which has the exponent `start` just before it.
#[derive(Clone)]
struct PlacedStep {
    step: Step,
    chain: u32,
    start: u32,
}

fn apply(
    chains: &[Vec<Step>],
    variables: usize,
    monomials: &Monomials,
    budget: &Budget,
) -> Result<Monomials> {
    // For each original variable, its steps by increasing level.
    let mut steps_of = vec![Vec::new(); variables];
    for (index, chain) in (0..).zip(chains) {
        for (&step, start) in chain.iter().zip(running_lengths(chain)?) {
            steps_of[step.variable as usize].push(PlacedStep { step, chain: index, start });
        }
    }
    for steps in &mut steps_of {
        steps.sort_by_key(|placed| placed.step.from);
    }
    let mut images = Monomials::default();
    let mut powers = Vec::new();
    for monomial in monomials.iter() {
        powers.clear();
        for power in monomial {
            for &PlacedStep { step, chain, start } in &steps_of[power.variable as usize] {
                if step.from >= power.exponent {
                    break;
                }
                let levels = step.to.min(power.exponent) - step.from;
                powers.push(Power::new(chain, start + levels));
            }
        }
        budget.spend(30 * powers.len())?;
        // Keep the highest power of each chain. If that skips a level, the degree has grown.
        powers.sort_unstable_by_key(|power| (power.variable, std::cmp::Reverse(power.exponent)));
        powers.dedup_by_key(|power| power.variable);
        if degree(&powers) != degree(monomial) {
            return Err(Error::input(
                "a multidegree is no least common multiple of generators, and has no depolarization",
            ));
        }
        images.push(&powers, budget)?;
    }
    Ok(images)
}
