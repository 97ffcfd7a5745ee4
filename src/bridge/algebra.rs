//! Requests about one ideal: numerators, duals, Betti numbers and resolutions.
//!
//! An answer is sent as it serializes, unless it has monomials. Those go as [`Products`].

use serde::{Deserialize, Serialize};

use super::complexes::{self, GivenMap, Resolution};
use super::decompositions;
use super::orders::Chains;
use super::products::{Products, Terms};
use super::reply::{BYTES_PER_ITEM, Reply};
use super::tallies::{self, FirstBetti};
use crate::formats::IdealFile;
use crate::hilbert::MultigradedNumerator;
use crate::questions::{Question as _, ideals};
use crate::{Budget, MonomialIdeal, Result};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub(super) enum Question {
    Betti(ideals::Betti),
    Decompose(ideals::Decompose),
    Dual(ideals::Dual),
    DualCount(ideals::DualCount),
    Facets(ideals::Facets),
    FirstBetti(FirstBetti),
    Hilbert(ideals::Hilbert),
    Invariants(ideals::Invariants),
    Multigraded(ideals::Multigraded),
    Polarization(ideals::Polarization),
    Ranks(ideals::Ranks),
    SomeInvariants(ideals::SomeInvariants),
    Resolution(Resolution),
    Tree(ideals::Tree),
    Lcm {},
    PolarizeComplex { maps: Vec<GivenMap> },
    DepolarizeComplex { maps: Vec<GivenMap>, chains: Option<Chains> },
}

impl Question {
    pub fn answer(self, ideal: MonomialIdeal, budget: &Budget) -> Result<Reply> {
        let file = &IdealFile::from(ideal);
        let ideal = &file.ideal;
        match self {
            Self::Betti(request) => Reply::of(request.answer(file, budget)?),
            Self::Decompose(request) => {
                decompositions::reply(&request.answer(file, budget)?, budget)
            }
            Self::Dual(request) => {
                let dual = request.answer(file, budget)?.ideal;
                Reply::of(Products::of(dual.generators(), budget)?)
            }
            Self::DualCount(request) => Reply::of(request.answer(file, budget)?.count),
            Self::Facets(request) => Reply::of(request.answer(file, budget)?.into_indices()),
            Self::FirstBetti(request) => Reply::of(request.answer(ideal, budget)?),
            Self::Hilbert(request) => Reply::of(Terms::of(&request.answer(file, budget)?, budget)?),
            Self::Invariants(request) => Reply::of(request.answer(file, budget)?),
            Self::Multigraded(request) => {
                multigraded(&request.answer(file, budget)?.numerator, budget)
            }
            Self::Polarization(request) => polarization(request.answer(file, budget)?, budget),
            Self::Ranks(request) => {
                let ranks = request.answer(file, budget)?.ranks;
                tallies::multigraded(&ranks, ideal.variables().len(), budget)
            }
            Self::SomeInvariants(request) => Reply::of(request.answer(file, budget)?),
            Self::Resolution(request) => request.answer(ideal, budget),
            Self::Tree(request) => complexes::tree(ideal, &request.answer(file, budget)?, budget),
            Self::Lcm {} => Reply::of(ideal.lcm()),
            Self::PolarizeComplex { maps } => complexes::polarize(ideal, &maps, budget),
            Self::DepolarizeComplex { maps, chains } => {
                complexes::depolarize(ideal, &maps, chains, budget)
            }
        }
    }
}

fn multigraded(numerator: &MultigradedNumerator, budget: &Budget) -> Result<Reply> {
    budget.require_listing(numerator.term_count(), BYTES_PER_ITEM, "terms")?;
    let mut terms = Terms::default();
    numerator.for_each_term(budget, |monomial, coefficient| {
        terms.push(coefficient.into(), monomial, budget)
    })?;
    Reply::of(terms)
}

fn polarization(answer: ideals::PolarizationAnswer, budget: &Budget) -> Result<Reply> {
    #[derive(Serialize)]
    struct Fields {
        copies: Vec<u32>,
        generators: Products,
    }
    let generators = Products::of(answer.file.ideal.generators(), budget)?;
    Reply::of(Fields { copies: answer.copies, generators })
}
