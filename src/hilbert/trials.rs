//! Numerators by every method, for comparison with another program.

use super::multigraded::{self, by_cone, by_diagram, by_table};
use super::techniques::Technique;
use super::{Source, graded_numerator, multigraded_numerator};
use crate::base::trials::{Forced, Trial};
use crate::depolarization::{Lifter, Reduced};
use crate::engine::Builder;
use crate::engine::diagram::order::Heuristic;
use crate::ideal::monomial::dense;
use crate::{Budget, Grading, MonomialIdeal, Power, Result, Term};

const BUILDERS: [(&str, Builder); 4] = [
    ("diagram by frequency", Builder::Ordered(Heuristic::Frequency)),
    ("diagram by span", Builder::Ordered(Heuristic::Span)),
    ("diagram by residuals", Builder::Ordered(Heuristic::Residuals)),
    ("gates by pivots", Builder::Pivot),
];

const TECHNIQUES: [(&str, Technique); 3] =
    [("pivots", Technique::Pivots), ("cone", Technique::Cone), ("staircase", Technique::Table)];

/// Each method for the terms of the numerator in a grading.
pub(crate) fn graded_methods<'a>(
    ideal: &'a MonomialIdeal,
    grading: &'a Grading,
) -> Vec<Forced<'a, Vec<Term>>> {
    let terms = move |source: Source, reduced: &Reduced, budget: &Budget| {
        Ok(Some(source.numerator(&reduced.chains, grading, budget)?.into_terms()))
    };
    let by_builder = |(name, builder): (_, Builder)| {
        Forced::new(name, move |budget| {
            let reduced = Reduced::new(ideal, budget)?;
            let heights = reduced.heights();
            if !builder.applies(&heights) {
                return Ok(None);
            }
            let gates = builder.build(&reduced.generators, &heights, budget)?;
            terms(Source::Gates(&gates), &reduced, budget)
        })
    };
    let by_technique = |(name, technique): (_, Technique)| {
        Forced::new(name, move |budget| {
            let reduced = Reduced::new(ideal, budget)?;
            if !technique.applies(&reduced.generators, &reduced.heights()) {
                return Ok(None);
            }
            terms(Source::Forced(&reduced.generators, technique), &reduced, budget)
        })
    };
    BUILDERS.map(by_builder).into_iter().chain(TECHNIQUES.map(by_technique)).collect()
}

/// The terms of the numerator in a grading.
pub(crate) fn graded_trials(
    ideal: &MonomialIdeal,
    grading: &Grading,
    budget: &Budget,
) -> Result<Vec<Trial<Vec<Term>>>> {
    let chosen = graded_numerator(ideal, grading, budget)?.into_terms();
    Trial::chosen(vec!["automatic"], chosen).beside(graded_methods(ideal, grading), budget)
}

/// The terms of the multigraded numerator, in no stated order.
pub(crate) fn multigraded_trials(
    ideal: &MonomialIdeal,
    budget: &Budget,
) -> Result<Vec<Trial<Vec<Term>>>> {
    let term = |monomial: &[Power], coefficient: i64| Term {
        coefficient: coefficient.into(),
        exponents: dense(monomial, ideal.variables().len()).into_iter().map(i64::from).collect(),
    };
    let mut chosen = Vec::new();
    multigraded_numerator(ideal, budget)?.for_each_term(budget, |monomial, coefficient| {
        chosen.push(term(monomial, coefficient));
        Ok(())
    })?;

    let reduced = Reduced::new(ideal, budget)?;
    let generators = &*reduced.generators;
    let heights = &reduced.heights();
    let list = |found: Box<dyn multigraded::Terms>, budget: &Budget| {
        let mut lifter = Lifter::new(&reduced.chains);
        let mut terms = Vec::new();
        let mut collect = |monomial: &[Power], coefficient| {
            terms.push(term(lifter.lift(monomial), coefficient));
            Ok(())
        };
        found.for_each(&mut collect, budget)?;
        Ok(Some(terms))
    };
    let cone = |budget: &Budget| list(by_cone(generators, heights, budget)?, budget);
    let diagram =
        |budget: &Budget| list(by_diagram(Heuristic::Span, generators, heights, budget)?, budget);
    let mut methods = vec![Forced::new("cone", cone), Forced::new("diagram", diagram)];
    if Technique::Table.applies(generators, heights) {
        let table = |budget: &Budget| list(by_table(generators, heights, budget)?, budget);
        methods.push(Forced::new("staircase", table));
    }
    Trial::chosen(vec!["automatic"], chosen).beside(methods, budget)
}
