//! The graded table of a sparse graph's edge ideal, by folding its induced subgraphs.
//!
//! By Hochster's formula, the table sums the homology of the independence complexes of all induced
//! subgraphs. This is the recursion of [`super::splitting`], where a sub-ideal is two words: its
//! vertices, and those of them that are *forced* to be in the subgraph. The others are *open*. A
//! value counts ranks by the open vertices that are in, with `x`, and by the size of a face, with
//! `s`. For a forced `u`, over any field:
//!
//! - If `u` has no neighbour, every complex is a cone, and the value is 0.
//! - If all neighbours of `u` are neighbours of `v`, deleting `v` keeps the homotopy type. That is
//!   a *fold* (Engström, Complexes of directed trees and independence complexes, 2009).
//! - If that holds but for `v` itself, the link of `v` lies in a cone in its deletion. The homology
//!   is the deletion's, and the link's one size up.
//! - Otherwise a neighbour of the forced vertices is left out or forced.

use rustc_hash::FxHashMap;

use super::graph::Term;
use super::order::depth_first;
use super::subgraphs::independence_homology;
use crate::base::indices::positions;
use crate::ideal::Monomials;
use crate::ideal::bits::members;
use crate::resolution::Characteristic;
use crate::{Budget, Error, Power, Result};

pub(super) const MAX_VERTICES: usize = u64::BITS as usize;
/// A monomial in `x` and `s` is one number, in which they count this much.
const X: u32 = 1;
const S: u32 = 1 << 8;
/// The work units for a sub-ideal, for each of its vertices, and for a term of a value.
const STATE_COST: usize = 160;
const VERTEX_COST: usize = 10;
const TERM_COST: usize = 3;

/// Each monomial with its rank, by increasing monomial.
type Value = Vec<(u32, u64)>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    vertices: u64,
    forced: u64,
}

impl State {
    fn open(self) -> u64 {
        self.vertices & !self.forced
    }

    fn within(self, vertices: u64) -> Self {
        Self { vertices: self.vertices & vertices, forced: self.forced & vertices }
    }
}

struct Folder<'a> {
    neighbours: Vec<u64>,
    /// Where the value of each connected state begins in `terms`, and its length.
    known: FxHashMap<State, (u32, u32)>,
    terms: Value,
    characteristic: Characteristic,
    budget: &'a Budget,
}

/// The terms of the table of a connected graph, for a grading in which all vertices weigh the same.
/// It fails as too large if a rank passes 64 bits.
/// `powers[variable][1]` is the power that a vertex stands for.
pub(super) fn terms(
    edges: &Monomials,
    powers: &[Vec<Power>],
    characteristic: Characteristic,
    budget: &Budget,
) -> Result<Vec<Term>> {
    let order = depth_first(edges, powers.len(), budget)?;
    let numbers = positions(&order.into_iter().map(|vertex| vertex as u32).collect::<Vec<_>>());
    let mut neighbours = vec![0; powers.len()];
    for edge in edges.iter() {
        let [first, second] = [0, 1].map(|end| numbers[edge[end].variable as usize] as usize);
        neighbours[first] |= 1 << second;
        neighbours[second] |= 1 << first;
    }
    let known = FxHashMap::default();
    let mut folder = Folder { neighbours, known, terms: Vec::new(), characteristic, budget };
    let whole = State { vertices: u64::MAX >> (MAX_VERTICES - powers.len()), forced: 0 };
    let value = budget.with_stack(8 * powers.len(), || folder.value(whole))?;
    let term = |(monomial, rank): (u32, u64)| {
        let vertices = (monomial % S) as usize;
        let index = vertices - (monomial / S) as usize;
        let monomial = powers[..vertices].iter().map(|vertex| vertex[1]).collect();
        Term { index, monomial, rank: rank.into() }
    };
    Ok(value.into_iter().map(term).collect())
}

impl Folder<'_> {
    fn around(&self, vertex: usize, state: State) -> u64 {
        self.neighbours[vertex] & state.vertices
    }

    /// The vertices that have every one of `set` as a neighbour, or are it if `is_closed`.
    fn covering(&self, set: u64, is_closed: bool) -> u64 {
        let of = |vertex: usize| self.neighbours[vertex] | u64::from(is_closed) << vertex;
        members(set).fold(u64::MAX, |common, vertex| common & of(vertex))
    }

    fn value(&mut self, mut state: State) -> Result<Value> {
        self.budget.spend(STATE_COST + VERTEX_COST * state.vertices.count_ones() as usize)?;
        let open = state.open();
        if !self.fold(&mut state) {
            return Ok(Vec::new());
        }
        let mut product = vec![(0, 1)];
        let mut rest = state.vertices;
        while rest != 0 && !product.is_empty() {
            let part = self.connected_part(rest);
            rest &= !part;
            // An open vertex without neighbours can only be out.
            if !part.is_power_of_two() {
                let factor = self.remembered(state.within(part))?;
                product = multiply(product, factor, self.budget)?;
            }
        }
        self.in_or_out(product, open & !state.vertices)
    }

    /// Deletes what folds. Returns false if a forced vertex is left without a neighbour.
    fn fold(&self, state: &mut State) -> bool {
        loop {
            let before = state.vertices;
            for vertex in members(state.forced) {
                if state.forced >> vertex & 1 == 0 {
                    continue;
                }
                let around = self.around(vertex, *state);
                if around == 0 {
                    return false;
                }
                *state = state.within(!self.covering(around, false) | 1 << vertex);
            }
            if state.vertices == before {
                return true;
            }
        }
    }

    /// The connected part of the first of the vertices.
    fn connected_part(&self, vertices: u64) -> u64 {
        let mut part = vertices & vertices.wrapping_neg();
        let mut newest = part;
        while newest != 0 {
            let around = members(newest).fold(0, |all, vertex| all | self.neighbours[vertex]);
            newest = around & vertices & !part;
            part |= newest;
        }
        part
    }

    /// Accounts for deleted open vertices, which leave the homology as it is, in or out.
    fn in_or_out(&self, value: Value, deleted: u64) -> Result<Value> {
        members(deleted).try_fold(value, |value, _| add(&value, &value, X, 1, self.budget))
    }

    fn remembered(&mut self, state: State) -> Result<Value> {
        if let Some(&(start, len)) = self.known.get(&state) {
            return Ok(self.terms[start as usize..][..len as usize].to_vec());
        }
        let value = self.connected(state)?;
        if let Ok(start) = u32::try_from(self.terms.len()) {
            self.budget.remember(&mut self.known, state, (start, value.len() as u32))?;
            self.budget.reserve(&mut self.terms, value.len())?;
            self.terms.extend_from_slice(&value);
        }
        Ok(value)
    }

    /// For a connected state in which nothing folds.
    fn connected(&mut self, state: State) -> Result<Value> {
        for vertex in members(state.forced) {
            let around = self.around(vertex, state);
            if let Some(dominant) = members(around & self.covering(around, true)).next() {
                return self.split(state, dominant);
            }
        }
        if state.open() == 0 {
            return self.homology(state);
        }
        let vertex = self.next_to_decide(state);
        let out = self.value(state.within(!(1 << vertex)))?;
        let forced = self.value(State { forced: state.forced | 1 << vertex, ..state })?;
        add(&out, &forced, X, 1, self.budget)
    }

    /// An open vertex whose decision brings a forced one nearest to a fold.
    fn next_to_decide(&self, state: State) -> usize {
        let degree = |&vertex: &usize| self.around(vertex, state).count_ones();
        let has_open = |&vertex: &usize| self.neighbours[vertex] & state.open() != 0;
        let candidates = match members(state.forced).filter(has_open).min_by_key(degree) {
            Some(forced) => self.neighbours[forced] & state.open(),
            None => state.open(),
        };
        members(candidates).min_by_key(degree).unwrap_or(0)
    }

    /// The values of the deletion and of the link of a vertex.
    fn deletion_and_link(&mut self, state: State, vertex: usize) -> Result<[Value; 2]> {
        let deletion = state.within(!(1 << vertex));
        let link = self.value(deletion.within(!self.neighbours[vertex]))?;
        Ok([self.value(deletion)?, self.in_or_out(link, self.neighbours[vertex] & state.open())?])
    }

    /// On a vertex whose link lies in a cone in its deletion.
    fn split(&mut self, state: State, vertex: usize) -> Result<Value> {
        let [deletion, link] = self.deletion_and_link(state, vertex)?;
        let if_in = add(&deletion, &link, S, 1, self.budget)?;
        if state.forced >> vertex & 1 == 1 {
            Ok(if_in)
        } else {
            add(&deletion, &if_in, X, 1, self.budget)
        }
    }

    /// With every vertex forced. The long exact sequence of a vertex splits if no size has homology
    /// in both its deletion and its link.
    fn homology(&mut self, state: State) -> Result<Value> {
        let mut vertices: Vec<usize> = members(state.vertices).collect();
        vertices.sort_by_key(|&vertex| std::cmp::Reverse(self.around(vertex, state).count_ones()));
        for vertex in vertices {
            let [deletion, link] = self.deletion_and_link(state, vertex)?;
            if deletion.iter().all(|first| link.iter().all(|second| first.0 != second.0)) {
                return add(&deletion, &link, S, 1, self.budget);
            }
        }
        let by_size = independence_homology(
            &self.neighbours,
            state.vertices,
            self.characteristic,
            self.budget,
        )?;
        let terms = (0..).zip(by_size).map(|(size, rank)| (size * S, rank as u64));
        Ok(terms.filter(|&(_, rank)| rank > 0).collect())
    }
}

/// `left + factor * monomial * right`.
fn add(
    left: &[(u32, u64)],
    right: &[(u32, u64)],
    monomial: u32,
    factor: u64,
    budget: &Budget,
) -> Result<Value> {
    budget.spend(STATE_COST / 4 + TERM_COST * (left.len() + right.len()))?;
    let mut sum = Vec::with_capacity(left.len() + right.len());
    let mut left = left.iter().copied().peekable();
    for &(shifted, rank) in right {
        let monomial = monomial + shifted;
        while let Some(term) = left.next_if(|term| term.0 < monomial) {
            sum.push(term);
        }
        let other = left.next_if(|term| term.0 == monomial).map_or(0, |term| term.1);
        let rank = rank.checked_mul(factor).and_then(|rank| rank.checked_add(other));
        sum.push((monomial, rank.ok_or_else(|| Error::too_large("a rank passes 64 bits"))?));
    }
    sum.extend(left);
    Ok(sum)
}

fn multiply(left: Value, right: Value, budget: &Budget) -> Result<Value> {
    let (short, long) = if left.len() < right.len() { (left, right) } else { (right, left) };
    if short == [(0, 1)] {
        return Ok(long);
    }
    short
        .into_iter()
        .try_fold(Vec::new(), |sum, (monomial, rank)| add(&sum, &long, monomial, rank, budget))
}
