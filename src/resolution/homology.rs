//! The Betti numbers in one multidegree, by Hochster's formula and discrete Morse theory.
//!
//! The complex has the sets of vertices that contain no given nonface. A face's index is the number
//! of vertices that it lacks, and the homology among the faces of one index is that Betti number.
//!
//! A decision tree splits the faces by whether they hold a vertex. Where some undecided vertex, the
//! apex, lies in no remaining nonface, adding it pairs off all faces of that leaf. A leaf with one
//! face is critical. Such a matching is acyclic (Forman, "Morse theory and evasiveness"), so the
//! critical faces span a complex with the same homology. Its boundary maps are found by following
//! the pairs, and each takes its rank off the counts at both of its ends. A face that lacks few
//! vertices has many faces below it and few above, so there the coboundary is followed instead.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::echelon::{Characteristic, Echelon, Vector};
use crate::ideal::bits::Bits;
use crate::ideal::subideal::{Subideal, occurrences};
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

/// The way from a face to its neighbours in a boundary, or in a coboundary.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Down,
    Up,
}

struct Matching<'a, const W: usize> {
    vertices: Bits<W>,
    nonfaces: Vec<Bits<W>>,
    nodes: Vec<Node>,
    /// The unpaired faces, by homological index: the number of vertices that they lack.
    critical: Vec<Vec<Bits<W>>>,
    max_index: usize,
    budget: &'a Budget,
}

/// The Betti numbers by index, up to `max_index`, of the quotient by the squarefree ideal of
/// `nonfaces`, in the multidegree of all `vertices` variables.
pub(super) fn top_betti<const W: usize>(
    nonfaces: Vec<Bits<W>>,
    vertices: usize,
    max_index: usize,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Vec<usize>> {
    let nonfaces = minimal_sets(nonfaces, budget)?;
    // The last Betti number also depends on the faces of the next index.
    let max_index_matched = max_index.saturating_add(1);
    let all_vertices = (0..vertices).fold(Bits::EMPTY, Bits::with);
    let mut matching = Matching {
        vertices: all_vertices,
        nonfaces: nonfaces.clone(),
        nodes: Vec::new(),
        critical: Vec::new(),
        max_index: max_index_matched,
        budget,
    };
    matching.grow(nonfaces, all_vertices, Bits::EMPTY, 0)?;
    let mut betti: Vec<usize> = matching.critical.iter().map(Vec::len).collect();
    for index in 1..betti.len() {
        let mut image = Echelon::new(characteristic, budget);
        let highest_rank = betti[index - 1].min(betti[index]);
        let (direction, faces) = if 2 * index < vertices {
            (Direction::Up, &matching.critical[index])
        } else {
            (Direction::Down, &matching.critical[index - 1])
        };
        for &face in faces {
            if image.rank() == highest_rank {
                break;
            }
            image.insert(matching.boundary(face, direction)?)?;
        }
        betti[index - 1] -= image.rank();
        betti[index] -= image.rank();
    }
    betti.truncate(max_index.saturating_add(1));
    Ok(betti)
}

/// The same for a subideal, in the multidegree of the vertices that occur.
pub(super) fn top_betti_of<const W: usize>(
    ideal: &Subideal<W>,
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Vec<usize>> {
    top_betti(ideal.renumbered(budget)?, ideal.support().len(), usize::MAX, characteristic, budget)
}

/// The sets that contain no other.
fn minimal_sets<const W: usize>(mut sets: Vec<Bits<W>>, budget: &Budget) -> Result<Vec<Bits<W>>> {
    sets.sort_unstable_by_key(|set| set.len());
    let mut minimal: Vec<Bits<W>> = Vec::with_capacity(sets.len());
    for set in sets {
        budget.spend(10 + W * minimal.len())?;
        if !minimal.iter().any(|smaller| smaller.is_subset(set)) {
            minimal.push(set);
        }
    }
    Ok(minimal)
}

/// A face with the leaf that it lies in. The order is by leaf first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Located<const W: usize> {
    leaf: usize,
    face: Bits<W>,
}

/// A sum of faces with coefficients.
type Chain<const W: usize> = BTreeMap<Located<W>, i64>;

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
        if index > self.max_index {
            self.nodes.push(Node::Skipped);
            return Ok(());
        }
        let used = nonfaces.iter().fold(Bits::EMPTY, |used, &nonface| used | nonface);
        if let Some(apex) = free.minus(used).members().next() {
            self.nodes.push(Node::Paired(apex));
            return Ok(());
        }
        if nonfaces.len() == free.len() && nonfaces.iter().all(|nonface| nonface.len() == 1) {
            // No free vertex can be added, so `chosen` is the only face.
            self.push_critical(chosen, index + free.len());
            return Ok(());
        }
        let vertex = choose_vertex(&nonfaces);
        let (mut link, deletion): (Vec<_>, Vec<_>) =
            nonfaces.into_iter().partition(|nonface| nonface.contains(vertex));
        for nonface in &mut link {
            *nonface = nonface.without(vertex);
        }
        let shortened = link.len();
        self.budget.spend(W * shortened * deletion.len() / 2)?;
        for &nonface in &deletion {
            if !link[..shortened].iter().any(|smaller| smaller.is_subset(nonface)) {
                link.push(nonface);
            }
        }
        // The split holds its place until that of its second child is known.
        let split = self.nodes.len();
        self.nodes.push(Node::Skipped);
        self.grow(deletion, free.without(vertex), chosen, index + 1)?;
        self.nodes[split] = Node::Split { vertex, with: self.nodes.len() };
        self.grow(link, free.without(vertex), chosen.with(vertex), index)
    }

    fn push_critical(&mut self, face: Bits<W>, index: usize) {
        if index > self.max_index {
            self.nodes.push(Node::Skipped);
            return;
        }
        self.nodes.push(Node::Critical);
        if self.critical.len() <= index {
            self.critical.resize(index + 1, Vec::new());
        }
        self.critical[index].push(face);
    }

    fn leaf(&self, face: Bits<W>) -> usize {
        let mut at = 0;
        while let Node::Split { vertex, with } = self.nodes[at] {
            at = if face.contains(vertex) { with } else { at + 1 };
        }
        at
    }

    /// The boundary or the coboundary of a critical face, in critical faces named by their leaves.
    fn boundary(&self, face: Bits<W>, direction: Direction) -> Result<Vector> {
        let mut chain = Chain::new();
        self.add_boundary(&mut chain, face, direction, None, 1)?;
        let mut boundary = Vec::new();
        // A partner's other faces lie in earlier leaves, and its other cofaces in later ones. So
        // each comes up once.
        let pop = if direction == Direction::Down { Chain::pop_last } else { Chain::pop_first };
        while let Some((Located { leaf, face }, coefficient)) = pop(&mut chain) {
            if coefficient == 0 {
                continue;
            }
            if let Node::Paired(apex) = self.nodes[leaf] {
                // This multiple of the partner's boundary cancels the face.
                let factor = -coefficient * sign(face, apex);
                self.add_boundary(&mut chain, toggled(face, apex), direction, Some(apex), factor)?;
            } else {
                boundary.push((leaf, BigInt::from(coefficient)));
            }
        }
        if direction == Direction::Down {
            boundary.reverse();
        }
        Ok(boundary)
    }

    /// Adds `factor` times the boundary or the coboundary of `face`, but for the term that differs
    /// from it in the vertex `except`.
    fn add_boundary(
        &self,
        chain: &mut Chain<W>,
        face: Bits<W>,
        direction: Direction,
        except: Option<usize>,
        factor: i64,
    ) -> Result<()> {
        let is_down = direction == Direction::Down;
        let vertices = if is_down { face } else { self.vertices.minus(face) };
        for vertex in vertices.members().filter(|&vertex| Some(vertex) != except) {
            self.budget.spend(60)?;
            let neighbour = toggled(face, vertex);
            let leaf = self.leaf(neighbour);
            // Of a pair, only the face that lies further on leads to critical ones.
            if matches!(self.nodes[leaf], Node::Paired(apex) if neighbour.contains(apex) == is_down)
                || !(is_down || self.is_face(neighbour)?)
            {
                continue;
            }
            let entry = chain.entry(Located { leaf, face: neighbour }).or_insert(0);
            // Every entry must have an opposite.
            match entry.checked_add(factor * sign(face, vertex)) {
                Some(sum) if sum != i64::MIN => *entry = sum,
                _ => return Err(Error::too_large("an entry of a boundary map passes 63 bits")),
            }
        }
        Ok(())
    }

    fn is_face(&self, set: Bits<W>) -> Result<bool> {
        self.budget.spend(W * self.nonfaces.len())?;
        Ok(!self.nonfaces.iter().any(|nonface| nonface.is_subset(set)))
    }
}

fn toggled<const W: usize>(face: Bits<W>, vertex: usize) -> Bits<W> {
    if face.contains(vertex) { face.without(vertex) } else { face.with(vertex) }
}

/// The sign of `vertex` in the boundary of `face` with it.
fn sign<const W: usize>(face: Bits<W>, vertex: usize) -> i64 {
    let earlier = face.members().take_while(|&member| member < vertex).count();
    if earlier.is_multiple_of(2) { 1 } else { -1 }
}

/// The commonest companion of the rarest vertex. Without it, that one soon pairs off the rest.
fn choose_vertex<const W: usize>(nonfaces: &[Bits<W>]) -> usize {
    let candidates = nonfaces
        .iter()
        .filter(|nonface| nonface.len() > 1)
        .fold(Bits::EMPTY, |union, &nonface| union | nonface);
    let overall = occurrences(nonfaces.iter());
    let overall = overall.as_flattened();
    let rarest = candidates.members().min_by_key(|&vertex| overall[vertex]).unwrap_or(0);
    let beside = occurrences(nonfaces.iter().filter(|nonface| nonface.contains(rarest)));
    let beside = beside.as_flattened();
    let companions = candidates.without(rarest).members();
    companions.max_by_key(|&vertex| (beside[vertex], overall[vertex])).unwrap_or(rarest)
}
