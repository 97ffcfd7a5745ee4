//! Hasse diagrams, as SVG and DOT.

use libc::c_char;

use super::guard::{Status, compute};
use super::ideals::Ideal;
use super::pointers::{In, New};
use super::posets::{Poset, Refinement};
use crate::pictures::HasseDiagram;
use crate::questions::Question;
use crate::questions::theory::{Depolarized, Lattice};
use crate::{Budget, Result};

fn svg_and_dot(diagram: &HasseDiagram, budget: &Budget) -> Result<(String, String)> {
    Ok((diagram.svg_within(budget)?, diagram.dot_within(budget)?))
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_picture(
    poset: Poset,
    marked: In<Depolarized>,
    svg: New<c_char>,
    dot: New<c_char>,
) -> Status {
    dp_poset_picture_within(poset, marked, In::NULL, svg, dot)
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_poset_picture_within(
    poset: Poset,
    marked: In<Depolarized>,
    budget: In<Budget>,
    svg: New<c_char>,
    dot: New<c_char>,
) -> Status {
    compute(&budget, (svg, dot), |budget| {
        let poset = poset.poset()?;
        let diagram = match marked.optional() {
            Some(order) => HasseDiagram::of_order_within(poset, &order.depolarization, budget)?,
            None => HasseDiagram::of_support_poset_within(poset, budget)?,
        };
        svg_and_dot(&diagram, budget)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_refinement_picture(
    refinement: Refinement,
    svg: New<c_char>,
    dot: New<c_char>,
) -> Status {
    dp_refinement_picture_within(refinement, In::NULL, svg, dot)
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_refinement_picture_within(
    refinement: Refinement,
    budget: In<Budget>,
    svg: New<c_char>,
    dot: New<c_char>,
) -> Status {
    compute(&budget, (svg, dot), |budget| {
        let poset = refinement.get("refinement")?;
        svg_and_dot(&HasseDiagram::of_depolarizations_within(poset, budget)?, budget)
    })
}

#[unsafe(no_mangle)]
pub extern "C" fn dp_lcm_picture(
    ideal: Ideal,
    budget: In<Budget>,
    svg: New<c_char>,
    dot: New<c_char>,
) -> Status {
    compute(&budget, (svg, dot), |budget| {
        let lattice = Lattice {}.answer(ideal.file()?, budget)?;
        svg_and_dot(&HasseDiagram::of_lcm_lattice(&lattice), budget)
    })
}
