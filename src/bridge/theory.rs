//! Answers of the theory on their way to Macaulay2. An element of a support poset goes by its index
//! among the variables of the polarization.

use serde::Serialize;

use super::ideals::new_ideal;
use super::products::Products;
use super::reply::{BYTES_PER_ITEM, require_crossing};
use crate::depolarization::{LcmLattice, Obstruction, PommaretBasis};
use crate::questions::serialize::{Streamed, object};
use crate::questions::theory::{
    CopolarAnswer, Depolarized, IsomorphismAnswer, ObstructionAnswer, OrdersAnswer, PosetAnswer,
    RealizeAnswer,
};
use crate::{Budget, Error, MonomialIdeal, Power, Result};

/// The indices of an ideal's elements.
pub(super) struct Numbering {
    /// That of each variable's first power.
    firsts: Vec<u64>,
}

impl Numbering {
    pub fn of(ideal: &MonomialIdeal) -> Self {
        let mut firsts = Vec::new();
        let mut next = 0;
        for copies in ideal.lcm() {
            firsts.push(next);
            next += u64::from(copies);
        }
        Self { firsts }
    }

    fn indices(&self, elements: impl IntoIterator<Item = Power>) -> Vec<u64> {
        let index = |element: Power| {
            self.firsts[element.variable as usize] + u64::from(element.exponent) - 1
        };
        elements.into_iter().map(index).collect()
    }

    pub fn chains(&self, order: &Depolarized) -> Result<Vec<Vec<u64>>> {
        Ok(order.depolarization.chains()?.into_iter().map(|chain| self.indices(chain)).collect())
    }
}

/// Without the elements and their names, which Macaulay2 has as variables.
pub(super) fn poset(answer: &PosetAnswer) -> impl Serialize {
    let PosetAnswer { poset, covers, class_covers, .. } = answer;
    object! { sets: Streamed(|| poset.sets()), classes: poset.classes(), covers, class_covers }
}

pub(super) fn orders(
    ideal: &MonomialIdeal,
    answer: &OrdersAnswer,
    budget: &Budget,
) -> Result<impl Serialize> {
    if let Some(count) = &answer.visited {
        let bytes = BYTES_PER_ITEM * answer.poset.elements().len();
        budget
            .require_listing(count, bytes, "orders")
            .map_err(|error| Error::too_large(format!("{error}, or set Limit")))?;
    }
    let numbering = Numbering::of(ideal);
    let mut orders = Vec::new();
    answer.for_each(budget, |order| numbering.chains(&order).map(|chains| orders.push(chains)))?;
    require_crossing(&orders.len().into(), BYTES_PER_ITEM, "orders", budget)?;
    Ok(orders)
}

/// The image of each element of the first ideal.
pub(super) fn images(second: &MonomialIdeal, answer: &CopolarAnswer) -> Result<Vec<u64>> {
    Ok(Numbering::of(second).indices(answer.found.variables.iter().map(|&(_, image)| image)))
}

pub(super) fn realization(answer: &RealizeAnswer, budget: &Budget) -> Result<impl Serialize> {
    let other = answer.zero_dimensional.as_ref().map(|file| new_ideal(&file.ideal, budget));
    let squarefree = new_ideal(&answer.squarefree.ideal, budget)?;
    Ok(object! { squarefree, zero_dimensional: other.transpose()? })
}

pub(super) fn obstruction(
    ideal: &MonomialIdeal,
    answer: &ObstructionAnswer,
    budget: &Budget,
) -> Result<impl Serialize> {
    let Obstruction { generator, later, earlier } = answer.found;
    Ok(object! {
        generator: Products::of(ideal.generators().nth(generator), budget)?,
        later,
        earlier,
    })
}

pub(super) fn pommaret(basis: &PommaretBasis, budget: &Budget) -> Result<impl Serialize> {
    Ok(object! {
        basis: Products::of(basis.monomials().iter().map(Vec::as_slice), budget)?,
        projective_dimension: basis.projective_dimension(),
        regularity: basis.regularity(),
    })
}

fn elements(lattice: &LcmLattice, budget: &Budget) -> Result<Products> {
    Products::of(lattice.elements().iter().map(Vec::as_slice), budget)
}

pub(super) fn lattice(lattice: &LcmLattice, budget: &Budget) -> Result<impl Serialize> {
    Ok(object! { elements: elements(lattice, budget)?, covers: lattice.covers() })
}

pub(super) fn isomorphism(answer: &IsomorphismAnswer, budget: &Budget) -> Result<impl Serialize> {
    Ok(object! {
        sources: elements(&answer.source, budget)?,
        targets: elements(&answer.target, budget)?,
        images: &answer.images,
    })
}
