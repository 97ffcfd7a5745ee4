//! Finds the nodes that no simple path between two terminals can use.
//!
//! Those are the ones that a single other node cuts off from every terminal. A depth-first search
//! from a terminal shows them as subtrees that hold no terminal, and have no edge to above their
//! parent (Hopcroft and Tarjan, 1973).

const UNSEEN: u32 = u32::MAX;

/// What the search knows of a node, and of the subtree below it.
#[derive(Clone, Copy)]
struct Visit {
    time: u32,
    parent: u32,
    /// The earliest time that an edge from the subtree reaches.
    earliest: u32,
    has_terminal: bool,
}

/// For each node, whether it may be of use. A terminal is not if the first one cannot reach it.
/// The nodes of each scope count as all adjacent, so that a scope is kept or cut off as a whole.
pub(super) fn between_terminals(scopes: &[Vec<u32>], is_terminal: &[bool]) -> Vec<bool> {
    let mut is_useful = vec![false; is_terminal.len()];
    let Some(root) = is_terminal.iter().position(|&it| it) else { return is_useful };
    // No single node cuts a cycle, so a cycle through a scope does as well as all its pairs.
    let mut neighbours = vec![Vec::new(); is_terminal.len()];
    for scope in scopes {
        for (&node, &next) in scope.iter().zip(scope.iter().cycle().skip(1)) {
            neighbours[node as usize].push(next);
            neighbours[next as usize].push(node);
        }
    }
    let unseen = Visit { time: UNSEEN, parent: UNSEEN, earliest: UNSEEN, has_terminal: false };
    let mut visits = vec![unseen; is_terminal.len()];
    visits[root] = Visit { time: 0, earliest: 0, ..unseen };
    let mut order = vec![root];
    let mut path = vec![root];
    while let Some(&node) = path.last() {
        let Some(next) = neighbours[node].pop().map(|next| next as usize) else {
            path.pop();
            let finished = visits[node];
            if let Some(&parent) = path.last() {
                visits[parent].earliest = visits[parent].earliest.min(finished.earliest);
                visits[parent].has_terminal |= finished.has_terminal;
            }
            continue;
        };
        if visits[next].time == UNSEEN {
            let time = order.len() as u32;
            let has_terminal = is_terminal[next];
            visits[next] = Visit { time, parent: node as u32, earliest: time, has_terminal };
            order.push(next);
            path.push(next);
        } else {
            visits[node].earliest = visits[node].earliest.min(visits[next].time);
        }
    }
    is_useful[root] = true;
    for &node in &order[1..] {
        let visit = visits[node];
        let parent = visit.parent as usize;
        let is_cut_off = !visit.has_terminal && visit.earliest >= visits[parent].time;
        is_useful[node] = is_useful[parent] && !is_cut_off;
    }
    is_useful
}
