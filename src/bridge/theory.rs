//! Requests about support posets, depolarizations and quasi-stable ideals.

use serde::{Deserialize, Serialize};

use super::inputs::{PrintedIdeal, Probabilities};
use super::orders::{Chains, Listing, Numbering, SelectionFields, chosen_order};
use super::products::{NewIdeal, Products};
use super::reply::Reply;
use crate::depolarization::{
    self as theory, Depolarization, DepolarizationPoset, Goal, LcmLattice, PommaretBasis,
    Selection, SupportPoset,
};
use crate::formats::HasseDiagram;
use crate::questions::Exact;
use crate::{Budget, Distribution, MonomialIdeal, Result};

/// About what an index costs in a list here, in the reply, and then in Macaulay2.
const BYTES_PER_INDEX: usize = 64;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "snake_case")]
pub(super) enum Question {
    Depolarize {
        chains: Option<Chains>,
    },
    Order {
        chains: Option<Chains>,
    },
    Recover {
        depolarization: PrintedIdeal,
    },
    Probabilities {
        probabilities: Probabilities,
        chains: Option<Chains>,
    },
    Poset {
        variable_order: Option<Vec<usize>>,
    },
    Antichain {},
    Count {
        #[serde(with = "SelectionFields")]
        selection: Selection,
    },
    Orders(Listing),
    Refinement {
        paths_only: bool,
    },
    Copolar {
        other: PrintedIdeal,
    },
    Obstruction {},
    QuasiStableOrder {},
    Pommaret {},
    Search {
        zero_dimensional: bool,
        limit: Option<u64>,
    },
    Lattice {},
    LatticeIsomorphism {
        other: PrintedIdeal,
    },
    Picture {
        kind: PictureKind,
        chains: Option<Chains>,
        format: PictureFormat,
    },
}

impl Question {
    pub fn answer(self, ideal: &MonomialIdeal, budget: &Budget) -> Result<Reply> {
        let poset = || SupportPoset::new(ideal, budget);
        let order = |chains| chosen_order(ideal, chains, budget);
        match self {
            Self::Depolarize { chains } => Reply::of(NewIdeal::of(order(chains)?.ideal(), budget)?),
            Self::Order { chains } => chains_of(ideal, Some(order(chains)?)),
            Self::Recover { depolarization } => {
                let depolarization = depolarization.read(budget)?;
                chains_of(ideal, Depolarization::recover(ideal, &depolarization, budget)?)
            }
            Self::Probabilities { probabilities, chains } => {
                let given = probabilities.read(ideal.variables().iter().map(String::as_str))?;
                exact_probabilities(&order(chains)?.distributions(&given)?)
            }
            Self::Poset { variable_order: None } => support_poset(&poset()?, budget),
            Self::Poset { variable_order: Some(variables) } => {
                support_poset(&SupportPoset::with_order(ideal, &variables, budget)?, budget)
            }
            Self::Antichain {} => Reply::of(poset()?.largest_antichain(budget)?),
            Self::Count { selection } => Reply::of(Exact(poset()?.count(selection, budget)?)),
            Self::Orders(listing) => Reply::of(listing.orders(ideal, budget)?),
            Self::Refinement { paths_only } => {
                let refinement = DepolarizationPoset::new(&poset()?, paths_only, budget)?;
                Reply::of(Covers { elements: refinement.orders(), covers: refinement.covers() })
            }
            Self::Copolar { other } => copolar(ideal, &other.read(budget)?, budget),
            Self::Obstruction {} => obstruction(ideal, budget),
            Self::QuasiStableOrder {} => Reply::of(theory::quasi_stable_order(ideal, budget)?),
            Self::Pommaret {} => pommaret(ideal, budget),
            Self::Search { zero_dimensional, limit } => {
                let goal = if zero_dimensional { Goal::ZeroDimensional } else { Goal::QuasiStable };
                chains_of(ideal, poset()?.search(goal, limit, budget)?)
            }
            Self::Lattice {} => {
                let lattice = LcmLattice::new(ideal, budget)?;
                Reply::of(Covers {
                    elements: elements(&lattice, budget)?,
                    covers: lattice.covers(),
                })
            }
            Self::LatticeIsomorphism { other } => {
                lattice_isomorphism(ideal, &other.read(budget)?, budget)
            }
            Self::Picture { kind, chains, format } => {
                let diagram = kind.diagram(ideal, chains, budget)?;
                match format {
                    PictureFormat::Svg => Reply::of(diagram.to_svg()),
                    PictureFormat::Dot => Reply::of(diagram.to_dot()),
                }
            }
        }
    }
}

/// A poset. Each cover has the index of the lower element, and then that of the upper.
#[derive(Serialize)]
struct Covers<'a, Elements> {
    elements: Elements,
    covers: &'a [(usize, usize)],
}

fn chains_of(ideal: &MonomialIdeal, order: Option<Depolarization>) -> Result<Reply> {
    Reply::of(order.map(|order| Numbering::of(ideal).chains(&order)).transpose()?)
}

fn exact_probabilities(distributions: &[Distribution]) -> Result<Reply> {
    let states = |distribution: &Distribution| -> Vec<_> {
        distribution.probabilities().iter().cloned().map(Exact).collect()
    };
    Reply::of(distributions.iter().map(states).collect::<Vec<_>>())
}

fn support_poset(poset: &SupportPoset, budget: &Budget) -> Result<Reply> {
    #[derive(Serialize)]
    struct Answer {
        sets: Vec<Vec<usize>>,
        classes: Vec<Vec<usize>>,
        class_covers: Vec<(usize, usize)>,
        covers: Vec<(usize, usize)>,
    }
    poset.require_sets(BYTES_PER_INDEX, budget)?;
    Reply::of(Answer {
        sets: poset.sets().collect(),
        classes: poset.classes(),
        class_covers: poset.class_covers(),
        covers: poset.covers(),
    })
}

/// The image of each element, if the ideals are copolar.
fn copolar(ideal: &MonomialIdeal, other: &MonomialIdeal, budget: &Budget) -> Result<Reply> {
    let Some(found) = theory::copolarity(ideal, other, budget)? else {
        return Reply::of(());
    };
    let images = found.variables.into_iter().map(|(_, image)| image);
    Reply::of(Numbering::of(other).indices(images))
}

fn obstruction(ideal: &MonomialIdeal, budget: &Budget) -> Result<Reply> {
    #[derive(Serialize)]
    struct Answer {
        generator: Products,
        later: u32,
        earlier: u32,
    }
    let Some(found) = theory::quasi_stable_obstruction(ideal, budget)? else {
        return Reply::of(());
    };
    let generator = Products::of(ideal.generators().nth(found.generator), budget)?;
    Reply::of(Answer { generator, later: found.later, earlier: found.earlier })
}

fn pommaret(ideal: &MonomialIdeal, budget: &Budget) -> Result<Reply> {
    #[derive(Serialize)]
    struct Answer {
        basis: Products,
        projective_dimension: Option<usize>,
        regularity: Option<u64>,
    }
    let basis = PommaretBasis::new(ideal, budget)?;
    Reply::of(Answer {
        basis: Products::of(basis.monomials().iter().map(Vec::as_slice), budget)?,
        projective_dimension: basis.projective_dimension(),
        regularity: basis.regularity(),
    })
}

fn elements(lattice: &LcmLattice, budget: &Budget) -> Result<Products> {
    Products::of(lattice.elements().iter().map(Vec::as_slice), budget)
}

fn lattice_isomorphism(
    ideal: &MonomialIdeal,
    other: &MonomialIdeal,
    budget: &Budget,
) -> Result<Reply> {
    #[derive(Serialize)]
    struct Answer {
        sources: Products,
        targets: Products,
        /// For each source, an index among the targets.
        images: Vec<usize>,
    }
    let source = LcmLattice::new(ideal, budget)?;
    let target = LcmLattice::new(other, budget)?;
    let Some(images) = source.isomorphism(&target, budget)? else {
        return Reply::of(());
    };
    Reply::of(Answer {
        sources: elements(&source, budget)?,
        targets: elements(&target, budget)?,
        images,
    })
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum PictureFormat {
    Svg,
    Dot,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum PictureKind {
    Support,
    Order,
    Refinement,
    Lcm,
}

impl PictureKind {
    fn diagram(
        self,
        ideal: &MonomialIdeal,
        chains: Option<Chains>,
        budget: &Budget,
    ) -> Result<HasseDiagram> {
        let poset = || SupportPoset::new(ideal, budget);
        Ok(match self {
            Self::Support => HasseDiagram::of_support_poset(&poset()?),
            Self::Order => {
                HasseDiagram::of_order(&poset()?, &chosen_order(ideal, chains, budget)?)?
            }
            Self::Refinement => {
                let paths_only = false;
                let refinement = DepolarizationPoset::new(&poset()?, paths_only, budget)?;
                HasseDiagram::of_depolarizations(&refinement)
            }
            Self::Lcm => HasseDiagram::of_lcm_lattice(&LcmLattice::new(ideal, budget)?),
        })
    }
}
