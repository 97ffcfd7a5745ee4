//! Connectivity of any terminals in an undirected network, along a tree of joins.
//!
//! A *piece* is a set of components, and its *boundary* the nodes that it shares with the rest.
//! All that the rest can see of a piece is which boundary nodes it connects, and which of them it
//! connects to a terminal. So those partitions are its outcomes, and two pieces join by merging
//! blocks. A real network is nearly a tree, and can be put together from pieces whose boundaries
//! all have few nodes. Goharshady and Mohammadi describe the method (arXiv:1712.09692).
//!
//! A *plan* says which pieces to join. It decides the cost, so the search for one gets a share of
//! the work that the best plan so far would take.

mod annealing;
mod blocks;
mod elimination;
mod execution;
mod hypergraph;
mod partitions;
mod plan;
mod pruning;
mod search;

pub(super) use blocks::compile_wide;
pub(super) use execution::{chain, compile, compile_chain, too_wide};
pub(super) use hypergraph::Hypergraph;
pub(super) use search::best_plan;
