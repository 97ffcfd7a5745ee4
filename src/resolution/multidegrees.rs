//! The multidegrees of the Taylor, Mayer-Vietoris and minimal resolutions of a reduced form.
//!
//! The generators are packed into machine words, the chosen method counts on those, and each
//! multidegree is unpacked only to be visited. The minimal resolution is the mapping cone, minimized.

use num_bigint::BigUint;

use super::Method;
use super::counts::{Count, cone, taylor};
use super::minimizer::Minimizer;
use crate::ideal::packed::{Layout, Packed, PackedJob};
use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

/// Takes a homological index from 1 on, a multidegree and its rank.
pub(super) type Visitor<'a> = &'a mut dyn FnMut(usize, &[Power], BigUint) -> Result<()>;

/// Visits the multidegrees up to `max_index`, in an order that depends on the input alone. The
/// ideal is not the unit ideal.
pub(super) fn visit(
    generators: &Monomials,
    heights: &[u32],
    method: Method,
    max_index: usize,
    visit: Visitor,
    budget: &Budget,
) -> Result<()> {
    let layout = Layout::new(heights);
    layout.dispatch(Job { generators, layout: &layout, method, max_index, visit, budget })
}

struct Job<'a> {
    generators: &'a Monomials,
    layout: &'a Layout,
    method: Method,
    max_index: usize,
    visit: Visitor<'a>,
    budget: &'a Budget,
}

impl PackedJob for Job<'_> {
    type Output = Result<()>;

    fn run<M: Packed>(self) -> Result<()> {
        let Self { generators, layout, method, max_index, budget, .. } = self;
        let mut packed: Vec<M> = layout.pack_all(generators, budget)?;
        packed.sort_unstable();
        match method {
            Method::Taylor => self.visit_all(taylor(&packed, max_index, budget)?),
            Method::MayerVietoris => self.visit_all(cone(&packed, layout, max_index, budget)?),
            Method::Minimal(characteristic) => {
                let ranks = cone(&packed, layout, max_index, budget)?;
                let betti = Minimizer::new(generators, layout, max_index, characteristic, budget)?
                    .minimize(&ranks, budget)?;
                drop(ranks);
                self.visit_all(betti)
            }
        }
    }
}

impl Job<'_> {
    fn visit_all<M: Packed>(self, counts: Vec<Count<M, impl Into<BigUint>>>) -> Result<()> {
        let mut powers = Vec::new();
        for count in counts {
            count.multidegree.unpack(self.layout, &mut powers);
            self.budget.spend(50 + 10 * powers.len())?;
            (self.visit)(count.index, &powers, count.rank.into())?;
        }
        Ok(())
    }
}
