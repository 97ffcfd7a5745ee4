//! The Betti numbers in one multidegree, by Hochster's formula and discrete Morse theory.
//!
//! The complex has the sets of variables that contain no given nonface. A decision tree on the
//! variables pairs off nearly all faces. Where the unpaired ones lie in adjacent dimensions, the
//! boundary maps between them are found by following the pairs, and their ranks decide.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::echelon::{Characteristic, Echelon, Vector};
use crate::ideal::bits::Bits;
use crate::{Budget, Error, Result};

/// A node of the decision tree. A split's first child, without the vertex, is the next node.
#[derive(Clone, Copy)]
enum Node {
    Split {
        vertex: usize,
        with: usize,
    },
    /// Adding this vertex pairs off the faces here.
    Paired(usize),
    /// One unpaired face.
    Critical,
    /// Faces too small to matter.
    Skipped,
}

struct Matching<'a, const W: usize> {
    nodes: Vec<Node>,
    /// The unpaired faces, by homological index: the number of vertices that they lack.
    critical: Vec<Vec<Bits<W>>>,
    max_index: usize,
    budget: &'a Budget,
}

/// The Betti numbers by index, up to `max_index`, of the quotient by the squarefree ideal of
/// `nonfaces`, in the multidegree of all `vertices` variables.
pub(super) fn top_betti<const W: usize>(
    mut nonfaces: Vec<Bits<W>>,
    vertices: usize,
    max_index: usize,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Vec<usize>> {
    nonfaces.sort_unstable_by_key(|nonface| nonface.len());
    let mut minimal: Vec<Bits<W>> = Vec::with_capacity(nonfaces.len());
    for nonface in nonfaces {
        budget.spend(10 + W * minimal.len())?;
        if !minimal.iter().any(|smaller| smaller.is_subset(nonface)) {
            minimal.push(nonface);
        }
    }
    let mut matching = Matching {
        nodes: Vec::new(),
        critical: Vec::new(),
        max_index: max_index.saturating_add(1),
        budget,
    };
    matching.grow(minimal, (0..vertices).fold(Bits::EMPTY, Bits::with), Bits::EMPTY, 0)?;
    let mut betti: Vec<usize> = matching.critical.iter().map(Vec::len).collect();
    for index in 1..betti.len() {
        let mut image = Echelon::new(characteristic, budget);
        let most = betti[index - 1].min(betti[index]);
        for &face in matching.critical[index - 1].iter() {
            if image.rank() < most {
                image.insert(matching.boundary(face)?)?;
            }
        }
        betti[index - 1] -= image.rank();
        betti[index] -= image.rank();
    }
    betti.truncate(max_index.saturating_add(1));
    Ok(betti)
}

impl<const W: usize> Matching<'_, W> {
    /// Pairs the faces that hold `chosen`, some of `free`, and none of `index` other vertices.
    /// The `nonfaces` are minimal, not empty, and within `free`.
    fn grow(
        &mut self,
        nonfaces: Vec<Bits<W>>,
        free: Bits<W>,
        chosen: Bits<W>,
        index: usize,
    ) -> Result<()> {
        self.budget.spend(60 + 10 * W * nonfaces.len())?;
        self.budget.reserve(&mut self.nodes, 1)?;
        let used = nonfaces.iter().fold(Bits::EMPTY, |used, &nonface| used | nonface);
        if index > self.max_index {
            self.nodes.push(Node::Skipped);
        } else if let Some(apex) = free.minus(used).members().next() {
            self.nodes.push(Node::Paired(apex));
        } else if nonfaces.len() == free.len() && nonfaces.iter().all(|nonface| nonface.len() == 1)
        {
            let index = index + free.len();
            self.nodes.push(if index > self.max_index { Node::Skipped } else { Node::Critical });
            if index <= self.max_index {
                self.critical.resize(self.critical.len().max(index + 1), Vec::new());
                self.critical[index].push(chosen);
            }
        } else {
            let (vertex, at) = (choose_vertex(&nonfaces), self.nodes.len());
            self.nodes.push(Node::Skipped);
            let (mut link, deletion): (Vec<_>, Vec<_>) =
                nonfaces.into_iter().partition(|nonface| nonface.contains(vertex));
            link.iter_mut().for_each(|nonface| *nonface = nonface.without(vertex));
            self.budget.spend(W * link.len() * deletion.len() / 2)?;
            let kept: Vec<_> = deletion
                .iter()
                .filter(|&&nonface| !link.iter().any(|smaller| smaller.is_subset(nonface)))
                .copied()
                .collect();
            link.extend(kept);
            self.grow(deletion, free.without(vertex), chosen, index + 1)?;
            self.nodes[at] = Node::Split { vertex, with: self.nodes.len() };
            self.grow(link, free.without(vertex), chosen.with(vertex), index)?;
        }
        Ok(())
    }

    fn leaf(&self, face: Bits<W>) -> usize {
        let mut at = 0;
        while let Node::Split { vertex, with } = self.nodes[at] {
            at = if face.contains(vertex) { with } else { at + 1 };
        }
        at
    }

    /// The boundary of an unpaired face, in the unpaired faces one smaller, which go by their leaves.
    fn boundary(&self, face: Bits<W>) -> Result<Vector> {
        let mut chain = BTreeMap::new();
        self.add_boundary(&mut chain, face, usize::MAX, 1)?;
        let mut boundary = Vec::new();
        // A partner's other faces lie in earlier leaves, so each face comes up once.
        while let Some(((leaf, face), coefficient)) = chain.pop_last() {
            match self.nodes[leaf] {
                _ if coefficient == 0 => {}
                Node::Paired(apex) => self.add_boundary(
                    &mut chain,
                    face.with(apex),
                    apex,
                    -coefficient * sign(face, apex),
                )?,
                _ => boundary.push((leaf, BigInt::from(coefficient))),
            }
        }
        boundary.reverse();
        Ok(boundary)
    }

    fn add_boundary(
        &self,
        chain: &mut BTreeMap<(usize, Bits<W>), i64>,
        face: Bits<W>,
        except: usize,
        factor: i64,
    ) -> Result<()> {
        for vertex in face.members().filter(|&vertex| vertex != except) {
            self.budget.spend(60)?;
            let (smaller, leaf) = (face.without(vertex), self.leaf(face.without(vertex)));
            if !matches!(self.nodes[leaf], Node::Paired(apex) if smaller.contains(apex)) {
                let entry = chain.entry((leaf, smaller)).or_insert(0);
                let sum =
                    entry.checked_add(factor * sign(face, vertex)).filter(|&sum| sum != i64::MIN);
                *entry = sum
                    .ok_or_else(|| Error::too_large("an entry of a boundary map passes 63 bits"))?;
            }
        }
        Ok(())
    }
}

fn sign<const W: usize>(face: Bits<W>, vertex: usize) -> i64 {
    if face.members().take_while(|&member| member < vertex).count() % 2 == 0 { 1 } else { -1 }
}

/// The commonest companion of the rarest vertex. Without it, that one soon pairs off the rest.
fn choose_vertex<const W: usize>(nonfaces: &[Bits<W>]) -> usize {
    let tally = |is_counted: &dyn Fn(&Bits<W>) -> bool| {
        let mut counts = [[0u32; 64]; W];
        nonfaces
            .iter()
            .filter(|nonface| is_counted(nonface))
            .flat_map(|nonface| nonface.members())
            .for_each(|vertex| counts[vertex / 64][vertex % 64] += 1);
        counts
    };
    let used = nonfaces
        .iter()
        .filter(|nonface| nonface.len() > 1)
        .fold(Bits::EMPTY, |used, &nonface| used | nonface);
    let all = tally(&|_| true);
    let rarest = used.members().min_by_key(|&vertex| all.as_flattened()[vertex]).unwrap_or(0);
    let beside = tally(&|nonface| nonface.contains(rarest));
    used.without(rarest)
        .members()
        .max_by_key(|&vertex| (beside.as_flattened()[vertex], all.as_flattened()[vertex]))
        .unwrap_or(rarest)
}
