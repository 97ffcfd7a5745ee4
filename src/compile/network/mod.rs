//! Networks: whether their terminals are connected, and how much flows between two of them.

mod bundles;
mod capacity;
mod connected;
mod directed;
mod flow;
mod maximum;
mod reachability;
mod series_parallel;
mod sweep;
#[cfg(test)]
mod tests;
mod undirected;

pub(super) use connected::Route;
