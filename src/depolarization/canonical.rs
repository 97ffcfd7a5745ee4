//! A canonical order of the variables, by colour refinement and individualization, in the manner
//! of McKay's nauty.
//!
//! *Refinement* recolours each variable by the colours in its generators, until no *cell*, or set
//! of one colour, splits. The search then singles out each variable of a largest cell in turn, and
//! refines again. At a leaf all colours differ, which orders the variables. A node's *trace* is a
//! hash of its colours, and a leaf's *certificate* is the ideal relabelled in its order. The
//! invariant: renaming the variables maps the search tree to itself, traces and certificates too.
//!
//! Of all leaves of the search, the one with the least traces and certificate wins. Branches with
//! a greater trace are pruned, and so are those that a found automorphism maps to earlier ones.
//! Colours are hashes, but a certificate is the relabelled ideal itself, so equality is exact.

use std::cmp::Ordering;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::base::indices::{DisjointSets, positions};
use crate::ideal::parts::independent_parts;
use crate::ideal::{Monomials, Power};
use crate::{Budget, Result};

/// The variables' weights and the sorted generators, after relabelling.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Certificate {
    weights: Vec<u64>,
    generators: Vec<Vec<Power>>,
}

/// The canonical form of one connected part.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct PartForm {
    certificate: Certificate,
    order: Vec<u32>,
}

pub(super) struct CanonicalForm {
    /// One for each connected part, sorted. Equal exactly for ideals that differ by a renaming.
    pub parts: Vec<Certificate>,
    /// The variable at each place of the form.
    pub order: Vec<u32>,
}

/// For generators in which every variable occurs. A renaming must keep the variables' `weights`.
pub(super) fn canonical_form(
    generators: &Monomials,
    weights: &[u64],
    budget: &Budget,
) -> Result<CanonicalForm> {
    let Some(parts) = independent_parts(generators, weights.len(), budget)? else {
        let PartForm { certificate, order } = connected_form(generators, weights, budget)?;
        return Ok(CanonicalForm { parts: vec![certificate], order });
    };
    let mut forms = Vec::new();
    for part in parts {
        let mut form = connected_form(&part.generators, &part.select(weights), budget)?;
        for variable in &mut form.order {
            *variable = part.variables[*variable as usize];
        }
        forms.push(form);
    }
    forms.sort();
    let mut whole = CanonicalForm { parts: Vec::new(), order: Vec::new() };
    for form in forms {
        whole.parts.push(form.certificate);
        whole.order.extend(form.order);
    }
    Ok(whole)
}

fn connected_form(generators: &Monomials, weights: &[u64], budget: &Budget) -> Result<PartForm> {
    budget.with_stack(2 * weights.len(), || {
        let members = generators.iter().collect();
        let mut search = Search {
            generators,
            members,
            weights,
            path: Vec::new(),
            best: None,
            automorphisms: Vec::new(),
            budget,
        };
        search.explore(weights.iter().map(|&weight| mix(weight, 0)).collect(), None)?;
        let Leaf { path, certificate } = search.best.unwrap_or_default();
        let order = path.last().map(|leaf| leaf.order.clone()).unwrap_or_default();
        Ok(PartForm { certificate, order })
    })
}

fn mix(first: u64, second: u64) -> u64 {
    let word = (first ^ second.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15))
        .wrapping_mul(0xbf58_476d_1ce4_e5b9);
    (word ^ word >> 31).wrapping_mul(0x94d0_49bb_1331_11eb).rotate_left(29)
}

/// A node of the search.
struct Node {
    /// The variable that was singled out to get here.
    fixed: Option<u32>,
    /// A hash of the colours that any renaming keeps.
    trace: u64,
    /// The variables by colour.
    order: Vec<u32>,
}

#[derive(Default)]
struct Leaf {
    /// The nodes from the root down to it.
    path: Vec<Rc<Node>>,
    certificate: Certificate,
}

struct Search<'a> {
    generators: &'a Monomials,
    members: FxHashSet<&'a [Power]>,
    weights: &'a [u64],
    path: Vec<Rc<Node>>,
    best: Option<Leaf>,
    /// Each as the variables that it moves, with their images.
    automorphisms: Vec<Vec<(u32, u32)>>,
    budget: &'a Budget,
}

impl Search<'_> {
    /// Searches below a colouring. Returns the length of the path at which the search goes on.
    fn explore(&mut self, mut colours: Vec<u64>, fixed: Option<u32>) -> Result<usize> {
        let order = self.refine(&mut colours)?;
        let trace = order.iter().fold(0, |trace, &variable| mix(trace, colours[variable as usize]));
        self.path.push(Rc::new(Node { fixed, trace, order }));
        let resume = self.visit(&colours);
        self.path.pop();
        resume
    }

    fn visit(&mut self, colours: &[u64]) -> Result<usize> {
        let depth = self.path.len();
        let node = Rc::clone(&self.path[self.path.len() - 1]);
        let traces =
            |path: &[Rc<Node>]| path.iter().take(depth).map(|node| node.trace).collect::<Vec<_>>();
        let standing = match &self.best {
            Some(best) => traces(&self.path).cmp(&traces(&best.path)),
            None => Ordering::Less,
        };
        match standing {
            Ordering::Greater => return Ok(depth),
            Ordering::Equal => {
                if let Some(shared) = self.match_with_best()? {
                    return Ok(shared);
                }
            }
            Ordering::Less => {}
        }
        let cells = node.order.chunk_by(|&a, &b| colours[a as usize] == colours[b as usize]);
        let Some(cell) = cells.rev().filter(|cell| cell.len() > 1).max_by_key(|cell| cell.len())
        else {
            let certificate = self.certificate(&node.order)?;
            let is_better = |best: &Leaf| certificate < best.certificate;
            if standing.is_lt() || self.best.as_ref().is_some_and(is_better) {
                self.best = Some(Leaf { path: self.path.clone(), certificate });
            }
            return Ok(depth);
        };
        let on_path: FxHashSet<u32> = self.path.iter().filter_map(|node| node.fixed).collect();
        let mut orbits = DisjointSets::new(colours.len());
        let mut applied = 0;
        for &variable in cell {
            let keeps_path =
                |moves: &&Vec<(u32, u32)>| moves.iter().all(|(moved, _)| !on_path.contains(moved));
            for &(from, to) in self.automorphisms[applied..].iter().filter(keeps_path).flatten() {
                orbits.join(from as usize, to as usize);
            }
            applied = self.automorphisms.len();
            // A cell is sorted, so the least member of an orbit has had its turn.
            if orbits.find(variable as usize) == variable as usize {
                let mut colours = colours.to_vec();
                colours[variable as usize] =
                    mix(colours[variable as usize], u64::MAX - depth as u64);
                let resume = self.explore(colours, Some(variable))?;
                if resume < depth {
                    return Ok(resume);
                }
            }
        }
        Ok(depth)
    }

    /// Recolours by neighbours until no class splits, and returns the variables by colour.
    fn refine(&self, colours: &mut [u64]) -> Result<Vec<u32>> {
        let mut order: Vec<u32> = (0..colours.len() as u32).collect();
        let mut classes = 0;
        loop {
            self.budget.spend(6 * self.generators.powers().len() + 30 * colours.len())?;
            let mut sums = vec![0u64; colours.len()];
            for generator in self.generators.iter() {
                let colour = generator.iter().fold(0u64, |sum, power| {
                    sum.wrapping_add(mix(colours[power.variable as usize], power.exponent.into()))
                });
                for power in generator {
                    let sum = &mut sums[power.variable as usize];
                    *sum = sum.wrapping_add(mix(colour, power.exponent.into()));
                }
            }
            for (colour, sum) in colours.iter_mut().zip(sums) {
                *colour = mix(*colour, sum);
            }
            order.sort_unstable_by_key(|&variable| (colours[variable as usize], variable));
            let refined =
                order.chunk_by(|&a, &b| colours[a as usize] == colours[b as usize]).count();
            if refined <= classes || refined == colours.len() {
                return Ok(order);
            }
            classes = refined;
        }
    }

    /// If mapping the best path's node to the present one, colour by colour, is an automorphism,
    /// records it and returns the length of the two paths' common part.
    fn match_with_best(&mut self) -> Result<Option<usize>> {
        let Some(Leaf { path: best, .. }) = &self.best else { return Ok(None) };
        let depth = self.path.len();
        let mut images = vec![0; self.weights.len()];
        for (&from, &to) in best[depth - 1].order.iter().zip(&self.path[depth - 1].order) {
            images[from as usize] = to;
        }
        self.budget.spend(10 * self.generators.powers().len())?;
        let keeps_weights = images
            .iter()
            .zip(self.weights)
            .all(|(&image, &weight)| self.weights[image as usize] == weight);
        let maps_path = best
            .iter()
            .zip(&self.path)
            .all(|(from, to)| from.fixed.map(|variable| images[variable as usize]) == to.fixed);
        let is_kept = |generator: &[Power]| {
            generator.iter().all(|power| images[power.variable as usize] == power.variable)
                || self.members.contains(&relabel(generator, &images)[..])
        };
        if !(keeps_weights && maps_path && self.generators.iter().all(is_kept)) {
            return Ok(None);
        }
        let shared =
            best.iter().zip(&self.path).take_while(|(from, to)| from.fixed == to.fixed).count();
        self.automorphisms.push((0..).zip(images).filter(|(from, to)| from != to).collect());
        Ok(Some(shared))
    }

    fn certificate(&self, order: &[u32]) -> Result<Certificate> {
        self.budget.spend(40 * self.generators.powers().len())?;
        let places = positions(order);
        let mut generators: Vec<_> =
            self.generators.iter().map(|generator| relabel(generator, &places)).collect();
        generators.sort_unstable();
        let weights = order.iter().map(|&variable| self.weights[variable as usize]).collect();
        Ok(Certificate { weights, generators })
    }
}

pub(super) fn relabel(monomial: &[Power], images: &[u32]) -> Vec<Power> {
    let mut powers: Vec<Power> = monomial
        .iter()
        .map(|power| Power::new(images[power.variable as usize], power.exponent))
        .collect();
    powers.sort_unstable();
    powers
}
