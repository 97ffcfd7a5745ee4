//! Carries out a plan: each of its joins becomes one of the circuit's.

use std::cmp::Reverse;

use super::hypergraph::{Factor, Hypergraph};
use super::partitions::{Joining, MAX_BOUNDARY, Operand, Outcome};
use super::plan::{Origin, Piece, PieceId, Plan};
use super::search::by_sweep;
use crate::engine::{Beam, Circuit, Prunable, Pruner, Subcircuit, UNKNOWN};
use crate::{Budget, Error, Result};

/// A piece that has been compiled.
struct Table {
    part: Subcircuit,
    /// The boundary, with the node first that is finished last.
    nodes: Vec<u32>,
    outcomes: Vec<Outcome>,
}

struct Execution<'a> {
    plan: &'a Plan<'a>,
    /// For each node, when it leaves the last boundary that it is on.
    finish_times: Vec<usize>,
    circuit: Circuit,
}

/// The function that is 1 where the terminals are connected.
pub(in crate::compile::network) fn compile(
    plan: &Plan,
    beam: Option<Beam>,
    budget: &Budget,
) -> Result<Circuit> {
    let order = plan.bottom_up(0);
    let mut finish_times = vec![0; plan.graph.degrees.len()];
    for (time, &id) in order.iter().enumerate() {
        if let Origin::Join(operands) = plan.piece(id).origin {
            for node in operands.iter().flat_map(|&operand| plan.piece(operand).nodes()) {
                finish_times[node as usize] = time;
            }
        }
    }
    let mut execution = Execution { plan, finish_times, circuit: Circuit::default() };
    let mut pruner = beam.map(|beam| Pruner::new(beam, &execution.circuit, budget)).transpose()?;
    let mut stack: Vec<Table> = Vec::new();
    for id in order {
        budget.spend(1000)?;
        let piece = plan.piece(id);
        let table = match piece.origin {
            Origin::Nothing => execution.nothing(),
            Origin::Factor(factor) => execution.factor(&plan.graph.factors[factor as usize]),
            Origin::Join(_) => {
                let mut operands = stack.split_off(stack.len() - 2);
                if let Some(pruner) = &mut pruner {
                    execution.prune(pruner, &mut operands, budget)?;
                }
                execution.join(piece, &operands[0], &operands[1], budget)?
            }
        };
        stack.push(table);
    }
    // With no terminals left to connect, the whole ends as the empty partition.
    let value = |&outcome: &Outcome| match outcome {
        Outcome::UNKNOWN => UNKNOWN,
        Outcome::FAILED => 0,
        _ if plan.graph.is_hopeless => 0,
        _ => 1,
    };
    let values: Vec<u64> = stack[0].outcomes.iter().map(value).collect();
    Ok(execution.circuit.ending_in_last_join(&values))
}

/// The same function as a chain of joins that each add one component.
pub(in crate::compile::network) fn compile_chain(
    graph: &Hypergraph,
    beam: Option<Beam>,
    budget: &Budget,
) -> Result<Circuit> {
    compile(&chain(graph, budget)?.ok_or_else(too_wide)?, beam, budget)
}

/// The plan for that, unless it is too wide.
pub(in crate::compile::network) fn chain<'a>(
    graph: &'a Hypergraph,
    budget: &Budget,
) -> Result<Option<Plan<'a>>> {
    let factors: Vec<PieceId> = (0..graph.factors.len() as PieceId).collect();
    Ok(by_sweep(&Plan::new(graph), &factors, budget)?.filter(Plan::is_narrow_enough))
}

pub(in crate::compile::network) fn too_wide() -> Error {
    Error::too_large(format!(
        "the network is too wide: every order that was tried must remember over {MAX_BOUNDARY} \
         nodes at once"
    ))
}

impl Execution<'_> {
    fn in_order(&self, nodes: impl Iterator<Item = u32>) -> Vec<u32> {
        let mut nodes: Vec<u32> = nodes.collect();
        nodes.sort_unstable_by_key(|&node| (Reverse(self.finish_times[node as usize]), node));
        nodes.dedup();
        nodes
    }

    fn are_terminals(&self, nodes: &[u32]) -> Vec<bool> {
        nodes.iter().map(|&node| self.plan.graph.is_terminal[node as usize]).collect()
    }

    fn nothing(&mut self) -> Table {
        let outcomes = vec![Outcome::of_links(std::iter::empty(), &[])];
        Table { part: self.circuit.nothing(), nodes: Vec::new(), outcomes }
    }

    fn factor(&mut self, factor: &Factor) -> Table {
        let nodes = self.in_order(factor.nodes().into_iter());
        let is_terminal = self.are_terminals(&nodes);
        let links = factor.links.iter().map(|link| link.map(|node| place_of(node, &nodes)));
        let open = Outcome::of_links(links, &is_terminal);
        let closed = if factor.is_required {
            Outcome::FAILED
        } else {
            Outcome::of_links(std::iter::empty(), &is_terminal)
        };
        let outcome = |state: u32| if state >= factor.opening_state { open } else { closed };
        let outcomes = (0..=factor.top_state).map(outcome).collect();
        Table { part: self.circuit.states(factor.component, factor.top_state), nodes, outcomes }
    }

    fn prune(
        &mut self,
        pruner: &mut Pruner,
        operands: &mut [Table],
        budget: &Budget,
    ) -> Result<()> {
        let shares = pruner.shares(&self.circuit, [operands[0].part, operands[1].part], budget)?;
        for (table, most) in operands.iter_mut().zip(shares) {
            pruner.narrow(&mut self.circuit, table.part, &mut table.outcomes, most, budget)?;
        }
        Ok(())
    }

    fn join(
        &mut self,
        piece: &Piece,
        first: &Table,
        second: &Table,
        budget: &Budget,
    ) -> Result<Table> {
        // A component stays on the right, so that a chain of them remains one.
        let is_component = matches!(second.part, Subcircuit::States { .. });
        let (left, right) = if is_component || first.outcomes.len() >= second.outcomes.len() {
            (first, second)
        } else {
            (second, first)
        };
        let mut nodes = self.in_order(left.nodes.iter().chain(&right.nodes).copied());
        let places =
            |table: &Table| table.nodes.iter().map(|&node| place_of(node, &nodes)).collect();
        let is_terminal = self.are_terminals(&nodes);
        let kept = piece.boundary.len();
        let kept_terminals = is_terminal[..kept].iter().filter(|&&it| it).count();
        let terminals = kept_terminals + piece.inner_terminals as usize;
        let joining = Joining {
            left: Operand { outcomes: &left.outcomes, places: places(left) },
            right: Operand { outcomes: &right.outcomes, places: places(right) },
            is_terminal,
            kept,
            has_all_terminals: terminals > 0 && terminals == self.plan.graph.terminals,
        };
        let rows = joining.rows(budget)?;
        let outcomes = rows.outcomes.into_keys();
        let part = self.circuit.join(left.part, right.part, rows.table, outcomes.len() as u32);
        nodes.truncate(kept);
        Ok(Table { part, nodes, outcomes })
    }
}

fn place_of(node: u32, nodes: &[u32]) -> u8 {
    nodes.iter().take_while(|&&other| other != node).count() as u8
}
