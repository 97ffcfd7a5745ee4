//! A tree of joins over the factors, with an estimate of its cost.

use std::cmp::Ordering;

use super::hypergraph::Hypergraph;
use super::partitions::MAX_BOUNDARY;

/// The index of a piece in its plan.
pub(super) type PieceId = u32;

/// What a join costs apart from its table, in pairs of outcomes.
const JOIN_OVERHEAD: f64 = 30.0;
/// The size of a piece whose boundary is one node too long. It rules out any plan that has one.
const IMPOSSIBLE: f64 = 1e30;

/// By the number of nodes, the partitions that do not cross.
const CATALAN: [f64; MAX_BOUNDARY + 1] = {
    let mut numbers = [1.0; MAX_BOUNDARY + 1];
    let mut nodes = 1;
    while nodes <= MAX_BOUNDARY {
        numbers[nodes] = numbers[nodes - 1] * (4 * nodes - 2) as f64 / (nodes + 1) as f64;
        nodes += 1;
    }
    numbers
};

/// By the number of nodes, all partitions. Each number starts a row of Aitken's triangle.
const BELL: [f64; MAX_BOUNDARY + 1] = {
    let mut numbers = [1.0; MAX_BOUNDARY + 1];
    // A row is kept in reverse, so that the next one overwrites it from the end.
    let mut row = [1.0; MAX_BOUNDARY + 1];
    let mut nodes = 1;
    while nodes <= MAX_BOUNDARY {
        numbers[nodes] = row[0];
        row[nodes] = row[0];
        let mut place = nodes;
        while place > 0 {
            place -= 1;
            row[place] += row[place + 1];
        }
        nodes += 1;
    }
    numbers
};

#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// The piece with no components. Joining it only drops the nodes that are finished.
    Nothing,
    Factor(u32),
    Join([PieceId; 2]),
}

/// A node of a boundary.
#[derive(Clone, Copy)]
pub(super) struct Port {
    pub node: u32,
    /// How many of the node's factors lie in the piece.
    factors: u32,
}

#[derive(Clone)]
pub(super) struct Piece {
    pub origin: Origin,
    /// By increasing node. That of a single factor has all its nodes.
    pub boundary: Vec<Port>,
    /// The terminals that are no longer on the boundary.
    pub inner_terminals: u32,
    /// An estimate of the number of outcomes.
    pub size: f64,
}

impl Piece {
    pub const NOTHING: Self =
        Self { origin: Origin::Nothing, boundary: Vec::new(), inner_terminals: 0, size: 1.0 };

    pub fn nodes(&self) -> impl Iterator<Item = u32> + Clone {
        self.boundary.iter().map(|port| port.node)
    }
}

#[derive(Clone)]
pub(in crate::compile::network) struct Plan<'a> {
    pub(super) graph: &'a Hypergraph,
    /// First the factors, in their order. Once the plan is complete, the last is the whole.
    pub(super) pieces: Vec<Piece>,
    /// Where every node is a terminal, every block is marked, so marks add no outcomes.
    are_marks_free: bool,
    /// Networks are nearly planar, so along a sweep few partitions cross. In a network that branches,
    /// a wide piece borders on the rest in several places, and nearly all partitions occur.
    pub may_cross: bool,
}

impl<'a> Plan<'a> {
    /// The factors, with nothing joined.
    pub(super) fn new(graph: &'a Hypergraph) -> Self {
        let mut pieces = Vec::new();
        for (index, factor) in (0..).zip(&graph.factors) {
            let ports = factor.nodes().into_iter().map(|node| Port { node, factors: 1 });
            let boundary: Vec<Port> = ports.collect();
            let states = f64::from(factor.top_state) + 1.0;
            let size = if boundary.len() > MAX_BOUNDARY { IMPOSSIBLE } else { states };
            pieces.push(Piece {
                origin: Origin::Factor(index),
                boundary,
                inner_terminals: 0,
                size,
            });
        }
        let used_nodes = graph.degrees.iter().filter(|&&degree| degree > 0).count();
        Self { graph, pieces, are_marks_free: graph.terminals == used_nodes, may_cross: false }
    }

    pub(super) fn piece(&self, id: PieceId) -> &Piece {
        &self.pieces[id as usize]
    }

    pub(super) fn last(&self) -> PieceId {
        self.pieces.len() as PieceId - 1
    }

    pub(super) fn nothing(&mut self) -> PieceId {
        self.pieces.push(Piece::NOTHING);
        self.last()
    }

    pub(super) fn join(&mut self, left: PieceId, right: PieceId) -> PieceId {
        let mut joined = Piece::NOTHING;
        self.describe_join([left, right], &mut joined);
        self.pieces.push(joined);
        self.last()
    }

    /// Completes the plan by adding `pieces` one at a time. Returns false if that gets too wide.
    pub(super) fn finish_in_order(&mut self, pieces: &[PieceId]) -> bool {
        let mut whole = self.nothing();
        for &piece in pieces {
            whole = self.join(whole, piece);
            if self.piece(whole).boundary.len() > MAX_BOUNDARY {
                return false;
            }
        }
        true
    }

    /// Overwrites `joined`, whose memory is used again, with the join of two pieces.
    pub(super) fn describe_join(&self, operands: [PieceId; 2], joined: &mut Piece) {
        let [left, right] = operands.map(|id| self.piece(id));
        joined.origin = Origin::Join(operands);
        joined.inner_terminals = left.inner_terminals + right.inner_terminals;
        joined.boundary.clear();
        let mut lefts = &left.boundary[..];
        let mut rights = &right.boundary[..];
        while let Some(port) = take_least(&mut lefts, &mut rights) {
            if port.factors < self.graph.degrees[port.node as usize] {
                joined.boundary.push(port);
            } else if self.graph.is_terminal[port.node as usize] {
                joined.inner_terminals += 1;
            }
        }
        let excess = joined.boundary.len().saturating_sub(MAX_BOUNDARY);
        joined.size = if excess > 0 {
            IMPOSSIBLE * excess as f64
        } else {
            (left.size * right.size).min(self.most_outcomes(joined))
        };
    }

    /// A partition has about half as many blocks as nodes, and an inner terminal may mark any of them.
    fn most_outcomes(&self, piece: &Piece) -> f64 {
        let nodes = piece.boundary.len();
        let partitions = if self.may_cross { BELL[nodes] } else { CATALAN[nodes] };
        if piece.inner_terminals == 0 {
            return partitions;
        }
        let blocks = (nodes + 1) as f64 / 2.0;
        let marks = match piece.inner_terminals {
            _ if self.are_marks_free => 1.0,
            1 => blocks,
            _ => blocks.exp2() - 1.0,
        };
        // One more outcome is that a terminal is cut off.
        partitions * marks + 1.0
    }

    /// The estimated cost of joining two pieces, in pairs of outcomes.
    pub(super) fn join_cost(left: &Piece, right: &Piece) -> f64 {
        JOIN_OVERHEAD + left.size * right.size + left.size.max(right.size)
    }

    /// The estimated cost of the whole plan.
    pub(super) fn cost(&self) -> f64 {
        let cost = |piece: &Piece| match piece.origin {
            Origin::Join([left, right]) => Self::join_cost(self.piece(left), self.piece(right)),
            _ => 0.0,
        };
        self.pieces.iter().map(cost).sum()
    }

    pub(super) fn is_narrow_enough(&self) -> bool {
        self.pieces.iter().all(|piece| piece.boundary.len() <= MAX_BOUNDARY)
    }

    /// The pieces from `first` on, each after its operands.
    pub(super) fn bottom_up(&self, first: PieceId) -> Vec<PieceId> {
        let mut order = Vec::new();
        let mut pending = vec![self.last()];
        while let Some(id) = pending.pop() {
            if id >= first {
                order.push(id);
                if let Origin::Join(operands) = self.piece(id).origin {
                    pending.extend(operands);
                }
            }
        }
        order.reverse();
        order
    }
}

/// Takes the least node off two boundaries.
fn take_least(lefts: &mut &[Port], rights: &mut &[Port]) -> Option<Port> {
    let order = match (lefts.first(), rights.first()) {
        (Some(left), Some(right)) => left.node.cmp(&right.node),
        (Some(_), None) => Ordering::Less,
        (None, _) => Ordering::Greater,
    };
    match order {
        Ordering::Less => lefts.split_off_first().copied(),
        Ordering::Greater => rights.split_off_first().copied(),
        Ordering::Equal => {
            let left = lefts.split_off_first()?;
            let right = rights.split_off_first()?;
            Some(Port { node: left.node, factors: left.factors + right.factors })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_the_partitions_of_a_boundary() {
        assert_eq!([0, 1, 2, 3, 4, 10].map(|nodes| BELL[nodes]), [1., 1., 2., 5., 15., 115_975.]);
        assert_eq!([0, 1, 2, 3, 4, 10].map(|nodes| CATALAN[nodes]), [1., 1., 2., 5., 14., 16_796.]);
    }
}
