//! A Betti polynomial as a graph of sums and products, and its value in any ring.

use num_bigint::BigUint;
use num_traits::One;
use rustc_hash::FxHashMap;

use crate::{Budget, Error, Grading, Power, Result};

/// A node's place in its graph. A node comes after its operands.
pub(super) type Id = usize;

pub(super) const ZERO: Id = 0;
pub(super) const ONE: Id = 1;

/// `rank * t^index * monomial`. The powers are in any order.
pub(super) struct Term {
    pub index: usize,
    pub monomial: Vec<Power>,
    pub rank: BigUint,
}

enum Node {
    Terms(Vec<Term>),
    Sum([Id; 2]),
    Product([Id; 2]),
    /// `operand * t^index * monomial`.
    Shifted {
        operand: Id,
        index: usize,
        monomial: Vec<Power>,
    },
}

impl Node {
    fn operands(&self) -> &[Id] {
        match self {
            Self::Terms(_) => &[],
            Self::Sum(operands) | Self::Product(operands) => operands,
            Self::Shifted { operand, .. } => std::slice::from_ref(operand),
        }
    }
}

/// Where a graph can be evaluated. No product has powers of one variable on both sides, so each
/// power may have a weight of its own.
pub(super) trait Ring {
    type Value: Clone;

    fn of_terms(&self, terms: &[Term], budget: &Budget) -> Result<Self::Value>;

    fn add(&self, sum: &mut Self::Value, other: &Self::Value, budget: &Budget) -> Result<()>;

    fn multiply(&self, factors: [&Self::Value; 2], budget: &Budget) -> Result<Self::Value>;

    /// `value * t^index * monomial`.
    fn shift(
        &self,
        value: &Self::Value,
        index: usize,
        monomial: &[Power],
        budget: &Budget,
    ) -> Result<Self::Value> {
        let term = Term { index, monomial: monomial.to_vec(), rank: BigUint::one() };
        self.multiply([value, &self.of_terms(&[term], budget)?], budget)
    }
}

/// Sums and products of terms. Nothing is subtracted, so only [`ZERO`] is 0.
pub(super) struct Graph {
    nodes: Vec<Node>,
}

impl Graph {
    pub fn new() -> Self {
        let one = Term { index: 0, monomial: Vec::new(), rank: BigUint::one() };
        Self { nodes: vec![Node::Terms(Vec::new()), Node::Terms(vec![one])] }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Forgets the nodes that came after the graph had this length.
    pub fn truncate(&mut self, length: usize) {
        self.nodes.truncate(length);
    }

    fn push(&mut self, node: Node, budget: &Budget) -> Result<Id> {
        budget.spend(30)?;
        budget.reserve(&mut self.nodes, 1)?;
        self.nodes.push(node);
        Ok(self.nodes.len() - 1)
    }

    pub fn terms(&mut self, terms: Vec<Term>, budget: &Budget) -> Result<Id> {
        if terms.is_empty() { Ok(ZERO) } else { self.push(Node::Terms(terms), budget) }
    }

    pub fn sum(&mut self, left: Id, right: Id, budget: &Budget) -> Result<Id> {
        match (left, right) {
            (ZERO, other) | (other, ZERO) => Ok(other),
            _ => self.push(Node::Sum([left, right]), budget),
        }
    }

    pub fn product(&mut self, left: Id, right: Id, budget: &Budget) -> Result<Id> {
        match (left, right) {
            (ZERO, _) | (_, ZERO) => Ok(ZERO),
            (ONE, other) | (other, ONE) => Ok(other),
            _ => self.push(Node::Product([left, right]), budget),
        }
    }

    /// `node * t^index * monomial`.
    pub fn shifted(
        &mut self,
        node: Id,
        index: usize,
        monomial: &[Power],
        budget: &Budget,
    ) -> Result<Id> {
        if node == ZERO || (index == 0 && monomial.is_empty()) {
            return Ok(node);
        }
        self.push(Node::Shifted { operand: node, index, monomial: monomial.to_vec() }, budget)
    }

    /// How often each node is an operand on the way to `root`, which counts once itself.
    fn uses(&self, root: Id) -> Vec<usize> {
        let mut uses = vec![0; root + 1];
        uses[root] = 1;
        for id in (0..=root).rev() {
            if uses[id] > 0 {
                for &operand in self.nodes[id].operands() {
                    uses[operand] += 1;
                }
            }
        }
        uses
    }

    /// The value of `root`. Any other value is dropped at its last use.
    pub fn evaluate<R: Ring>(&self, root: Id, ring: &R, budget: &Budget) -> Result<R::Value> {
        let mut uses = self.uses(root);
        let zero = ring.of_terms(&[], budget)?;
        let mut values = budget.filled(zero.clone(), root + 1)?;
        for (id, node) in self.nodes[..=root].iter().enumerate() {
            if uses[id] == 0 {
                continue;
            }
            values[id] = match *node {
                Node::Terms(ref terms) => ring.of_terms(terms, budget)?,
                Node::Product([left, right]) => {
                    ring.multiply([&values[left], &values[right]], budget)?
                }
                Node::Shifted { operand, index, ref monomial } => {
                    ring.shift(&values[operand], index, monomial, budget)?
                }
                Node::Sum([left, right]) => {
                    let mut sum = if uses[left] == 1 {
                        std::mem::replace(&mut values[left], zero.clone())
                    } else {
                        values[left].clone()
                    };
                    ring.add(&mut sum, &values[right], budget)?;
                    sum
                }
            };
            for &operand in node.operands() {
                uses[operand] -= 1;
                if uses[operand] == 0 {
                    values[operand] = zero.clone();
                }
            }
        }
        Ok(values.swap_remove(root))
    }
}

/// An index followed by a degree, so that a product adds keys.
pub(super) type Key = Vec<i64>;

/// Adds `times * degree` to `sum`.
pub(super) fn add_multiple(sum: &mut [i64], degree: &[i64], times: u32) -> Result<()> {
    for (sum, entry) in sum.iter_mut().zip(degree) {
        let total = entry.checked_mul(times.into()).and_then(|term| sum.checked_add(term));
        *sum = total.ok_or_else(|| Error::too_large("the degree of a syzygy passes 63 bits"))?;
    }
    Ok(())
}

/// Overwrites `key` with that of a term.
pub(super) fn write_key(
    key: &mut Key,
    index: usize,
    monomial: &[Power],
    grading: &Grading,
) -> Result<()> {
    key.clear();
    key.resize(grading.rank() + 1, 0);
    key[0] = index as i64;
    for power in monomial {
        add_multiple(&mut key[1..], &grading.degrees()[power.variable as usize], power.exponent)?;
    }
    Ok(())
}

/// Gathers terms. For a graded table, the first of each index and degree stands for the others.
pub(super) struct Collector<'a> {
    grading: Option<&'a Grading>,
    places: FxHashMap<Key, usize>,
    key: Key,
    pub terms: Vec<Term>,
}

impl<'a> Collector<'a> {
    pub fn new(grading: Option<&'a Grading>) -> Self {
        Self { grading, places: FxHashMap::default(), key: Key::new(), terms: Vec::new() }
    }

    pub fn add<Rank: Into<BigUint>>(
        &mut self,
        index: usize,
        monomial: &[Power],
        rank: Rank,
        budget: &Budget,
    ) -> Result<()>
    where
        BigUint: std::ops::AddAssign<Rank>,
    {
        budget.spend(20 + 3 * monomial.len())?;
        if let Some(grading) = self.grading {
            write_key(&mut self.key, index, monomial, grading)?;
            if let Some(&place) = self.places.get(&self.key) {
                self.terms[place].rank += rank;
                return Ok(());
            }
            budget.remember(&mut self.places, self.key.clone(), self.terms.len())?;
        }
        budget.reserve(&mut self.terms, 1)?;
        self.terms.push(Term { index, monomial: monomial.to_vec(), rank: rank.into() });
        Ok(())
    }
}
