//! One depolarization: the new ideal, and the chain that each of its variables stands for.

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
            let (name, first, last) = (
                &self.original_variables()[steps[0].variable as usize],
                steps[0].from + 1,
                steps[steps.len() - 1].to,
            );
            match last - first {
                _ if is_squarefree => name.clone(),
                0 => polarized_name(name, first),
                more => format!(
                    "{}{}{}",
                    polarized_name(name, first),
                    if more == 1 { " < " } else { ".." },
                    polarized_name(name, last)
                ),
            }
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
            let (mut reached, mut states) = (BigRational::one(), Vec::new());
            for Power { variable, exponent: level } in chain {
                let next = &reached * components[variable as usize].conditional(level - 1, level);
                states.push(std::mem::replace(&mut reached, next.clone()) - next);
            }
            Distribution::new(states.into_iter().chain([reached]).collect())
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

fn apply(
    chains: &[Vec<Step>],
    variables: usize,
    monomials: &Monomials,
    budget: &Budget,
) -> Result<Monomials> {
    // For each original variable: its steps, their chains, and the exponents at which they begin.
    let mut steps_of = vec![Vec::new(); variables];
    for (index, chain) in (0..).zip(chains) {
        chain
            .iter()
            .zip(running_lengths(chain)?)
            .for_each(|(step, start)| steps_of[step.variable as usize].push((*step, index, start)));
    }
    steps_of.iter_mut().for_each(|steps| steps.sort_by_key(|(step, ..)| step.from));
    let (mut images, mut powers) = (Monomials::default(), Vec::new());
    for monomial in monomials.iter() {
        powers.clear();
        for power in monomial {
            let reached = steps_of[power.variable as usize]
                .iter()
                .take_while(|(step, ..)| step.from < power.exponent);
            powers.extend(reached.map(|(step, chain, start)| {
                Power::new(*chain, start + step.to.min(power.exponent) - step.from)
            }));
        }
        budget.spend(30 * powers.len())?;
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
