//! What is asked of a system, as *subjects* that are each enclosed on their own: one level's event,
//! or the structure function with all its values.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::findings::{Enclosure, Findings, Rows};
use super::masses::Evidence;
use super::union::Union;
use crate::compile::Approximator;
use crate::compile::Bracket;
use crate::compile::Guide;
use crate::system::{Event, Level, Structure, System};
use crate::{Budget, Distribution, Result};

/// A probability that was computed from a law is taken to be within this part of the truth, times
/// the law's sensitivity. The error of `exp(-x)` is `x` times that of `x`, and `x` is below 745.
const LAW_ERROR: f64 = 1e-12;

/// Proves enclosures with a given effort.
pub(super) type Method<'a> = Box<dyn Fn(usize, &Budget) -> Result<Rows> + 'a>;

pub(super) struct Subject<'a> {
    /// `None` for all values at once.
    pub level: Option<&'a BigRational>,
    pub methods: Vec<Method<'a>>,
}

pub(super) struct Scope<'a> {
    system: &'a System,
    distributions: &'a [Distribution],
    /// Those that are known without compiling anything.
    levels: Vec<Level>,
    /// Whether the levels are the values of one function, which are yet to be found.
    has_unknown_levels: bool,
}

impl<'a> Scope<'a> {
    pub fn new(
        system: &'a System,
        level: Option<&BigRational>,
        distributions: &'a [Distribution],
        budget: &Budget,
    ) -> Result<Self> {
        let is_nested = matches!(system.structure(), Structure::Nested(_));
        let levels = match system.structure() {
            _ if level.is_some() => vec![system.level(level, budget)?],
            Structure::Nested(_) => system.levels(budget)?,
            // That anything flows at all has much better methods than the flow has.
            Structure::Network(_) => vec![system.level(None, budget)?],
            Structure::Formula(_) => Vec::new(),
        };
        Ok(Self {
            system,
            distributions,
            levels,
            has_unknown_levels: level.is_none() && !is_nested,
        })
    }

    pub fn known_levels(&self) -> Vec<BigRational> {
        self.levels.iter().map(|level| level.value().clone()).collect()
    }

    /// The relative error in the probability of a state of the system.
    pub fn input_error(&self) -> f64 {
        let rounded = self.system.components().iter().filter(|component| component.is_rounded);
        let laws = rounded.map(|component| component.law.as_ref());
        LAW_ERROR * laws.map(|law| law.map_or(1.0, |law| law.sensitivity())).sum::<f64>()
    }

    /// Compiles all that is asked, and closes its enclosures.
    pub fn close(&self, findings: &Findings, budget: &Budget) -> Result<()> {
        if self.has_unknown_levels
            && let Some(valued) = self.system.valued(budget)?
        {
            let brackets: Vec<_> = valued.outcomes.iter().cloned().map(Bracket::exactly).collect();
            let evidence = Evidence { circuit: &valued.circuit, brackets: &brackets };
            let levels = valued.levels();
            let enclosures = evidence.enclose(&levels, self.distributions, budget)?;
            findings.settle(levels.into_iter().zip(enclosures).collect());
            return Ok(());
        }
        // A level that is out of reach does not keep the others from closing.
        let mut result = Ok(());
        for level in self.levels.iter().filter(|level| !findings.is_closed_at(level.value())) {
            let closed = self.of_level(level, budget);
            result = result.and(closed.map(|it| findings.add(vec![(level.value().clone(), it)])));
            budget.check()?;
        }
        result
    }

    fn of_level(&self, level: &Level, budget: &Budget) -> Result<Enclosure> {
        let circuit = level.forms.circuit(budget)?;
        let evidence = Evidence { circuit, brackets: &Bracket::of_event(circuit) };
        Ok(evidence.enclose(&[BigRational::one()], self.distributions, budget)?[0])
    }

    /// A subject with no methods is left to the exact compilation.
    pub fn subjects(&self, budget: &Budget) -> Result<Vec<Subject<'_>>> {
        let guide =
            Guide { components: self.system.components(), distributions: self.distributions };
        let mut subjects = Vec::new();
        for level in &self.levels {
            let methods = self.methods_for(level, guide, budget)?;
            subjects.push(Subject { level: Some(level.value()), methods });
        }
        if self.has_unknown_levels {
            let ways = guide.for_structure(self.system.structure(), budget)?;
            let methods = ways.into_iter().map(|way| self.by_circuits(way, None)).collect();
            subjects.push(Subject { level: None, methods });
        }
        Ok(subjects)
    }

    fn methods_for<'s>(
        &'s self,
        level: &'s Level,
        guide: Guide<'s>,
        budget: &Budget,
    ) -> Result<Vec<Method<'s>>> {
        let by_union = |union: Union<'s>, orient: fn(Enclosure) -> Enclosure| -> Method<'s> {
            Box::new(move |effort, budget| {
                Ok(vec![(level.value().clone(), orient(union.enclose(effort, budget)?))])
            })
        };
        match &level.forms.event {
            Event::Paths(ideal) => {
                let union = Union::new(ideal.monomials(), self.distributions, budget)?;
                Ok(vec![by_union(union, std::convert::identity)])
            }
            Event::Cuts(ideal) => {
                let reversed: Vec<_> =
                    self.distributions.iter().map(Distribution::reversed).collect();
                let union = Union::new(ideal.monomials(), &reversed, budget)?;
                Ok(vec![by_union(union, Enclosure::opposite)])
            }
            event => {
                let ways = guide.for_event(event, budget)?.into_iter();
                Ok(ways.map(|way| self.by_circuits(way, Some(level.value()))).collect())
            }
        }
    }

    /// With a `level`, the function is 1 where that is reached. Otherwise its values are the levels.
    fn by_circuits<'s>(
        &'s self,
        way: Approximator<'s>,
        level: Option<&'s BigRational>,
    ) -> Method<'s> {
        Box::new(move |effort, budget| {
            let approximations = way(effort, budget)?;
            let brackets = approximations.iter().flat_map(|it| &it.brackets);
            let mut values: Vec<BigRational> =
                brackets.flat_map(|it| it.most.iter().chain([&it.least])).cloned().collect();
            values.retain(Signed::is_positive);
            values.sort_unstable();
            values.dedup();
            if level.is_some() {
                values = vec![BigRational::one()];
            }
            let mut enclosures = vec![Enclosure::ANY; values.len()];
            for approximation in &approximations {
                let evidence =
                    Evidence { circuit: &approximation.circuit, brackets: &approximation.brackets };
                let found = evidence.enclose(&values, self.distributions, budget)?;
                for (enclosure, found) in enclosures.iter_mut().zip(found) {
                    *enclosure = enclosure.intersection(found);
                }
            }
            let levels = level.map_or(values, |level| vec![level.clone()]);
            Ok(levels.into_iter().zip(enclosures).collect())
        })
    }
}
