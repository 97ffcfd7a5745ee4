//! How an answer crosses. It goes as it serializes, unless its type is one of the bulky ones here,
//! which have a form that Macaulay2 reads far sooner. Monomials go as [`Products`].

use std::any::Any;

use serde::Serialize;

use super::ideals::new_ideal;
use super::products::Terms;
use super::reply::{BYTES_PER_ITEM, Reply, reply_of, require_crossing};
use super::{complexes, decompositions, free_modules, standard_pairs, systems, tallies, theory};
use crate::depolarization::LcmLattice;
use crate::formats::IdealFile;
use crate::hilbert::MultigradedNumerator;
use crate::questions::ideals::{
    FacetsAnswer, MultigradedAnswer, PolarizationAnswer, RanksAnswer, ResolutionAnswer,
    StandardPairsAnswer,
};
use crate::questions::serialize::object;
use crate::questions::systems::{CurvesAnswer, LikeliestAnswer, PolynomialsAnswer, SetsAnswer};
use crate::questions::theory::{
    CopolarAnswer, Depolarized, IsomorphismAnswer, ObstructionAnswer, OrdersAnswer, PommaretAnswer,
    PosetAnswer, RealizeAnswer,
};
use crate::resolution::MayerVietorisTree;
use crate::{Budget, Decomposition, Polynomial, Result};

/// `ideals` are those that the question was about.
pub(super) fn reply(
    answer: impl Serialize + Any,
    ideals: &[IdealFile],
    budget: &Budget,
) -> Result<Reply> {
    macro_rules! forms {
        ($($pattern:pat, $type:ty => $form:expr;)*) => {$(
            if let Some($pattern) = (&answer as &dyn Any).downcast_ref::<$type>() {
                return reply_of($form?, budget);
            }
        )*};
    }
    let ideal = |index: usize| &ideals[index].ideal;
    forms! {
        found, IdealFile => new_ideal(&found.ideal, budget);
        found, Polynomial => Terms::of(found, budget);
        found, MultigradedAnswer => multigraded(&found.numerator, budget);
        found, PolarizationAnswer => polarization(found, budget);
        found, FacetsAnswer => Result::Ok(&found.facets);
        found, Decomposition => decompositions::shared(found, budget);
        found, StandardPairsAnswer => standard_pairs::by_faces(&found.pairs, budget);
        found, RanksAnswer => tallies::multigraded(&found.ranks, found.variables.len(), budget);
        found, ResolutionAnswer =>
            free_modules::of(&found.resolution, ideals[0].grading.as_ref(), budget);
        found, MayerVietorisTree => complexes::tree(ideal(0), found, budget);

        found, Depolarized => new_ideal(found.depolarization.ideal(), budget);
        Some(found), Option<Depolarized> => theory::Numbering::of(ideal(0)).chains(found);
        found, PosetAnswer => Result::Ok(theory::poset(found));
        found, OrdersAnswer => theory::orders(ideal(0), found, budget);
        Some(found), Option<CopolarAnswer> => theory::images(ideal(1), found);
        Some(found), Option<RealizeAnswer> => theory::realization(found, budget);
        Some(found), Option<ObstructionAnswer> => theory::obstruction(ideal(0), found, budget);
        found, PommaretAnswer => theory::pommaret(&found.basis, budget);
        found, LcmLattice => theory::lattice(found, budget);
        Some(found), Option<IsomorphismAnswer> => theory::isomorphism(found, budget);

        found, PolynomialsAnswer => Terms::of(&found.levels[0].polynomial, budget);
        found, SetsAnswer => systems::sets(found, budget);
        found, LikeliestAnswer => systems::likeliest(found, budget);
        found, CurvesAnswer => systems::curves(found, budget);
    }
    reply_of(answer, budget)
}

fn multigraded(numerator: &MultigradedNumerator, budget: &Budget) -> Result<Terms> {
    require_crossing(numerator.term_count(), BYTES_PER_ITEM, "terms", budget)?;
    let mut terms = Terms::default();
    numerator.for_each_term(budget, |monomial, coefficient| {
        terms.push(coefficient.into(), monomial, budget)
    })?;
    Ok(terms)
}

fn polarization(answer: &PolarizationAnswer, budget: &Budget) -> Result<impl Serialize> {
    Ok(object! { copies: &answer.copies, ideal: new_ideal(&answer.file.ideal, budget)? })
}
