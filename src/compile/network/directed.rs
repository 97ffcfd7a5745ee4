//! Two-terminal connectivity where edges may be directed: each bundle of lines gets the gate that
//! it is open, and a sweep reads those gates.

use super::reachability::Reachability;
use super::series_parallel::{Bundle, Bundled};
use super::sweep::Sweep;
use crate::engine::diagram::TRUE;
use crate::engine::{Beam, Circuit, Subcircuit};
use crate::system::Component;
use crate::system::network::{Network, opening_state};
use crate::{Budget, Result};

/// The function that is 1 where the first terminal reaches the second.
pub(super) fn compile(
    network: &Network,
    components: &[Component],
    beam: Option<Beam>,
    budget: &Budget,
) -> Result<Circuit> {
    let Bundled { network, bundles } = Bundled::new(network, components.len(), budget)?;
    let mut circuit = Circuit::default();
    let mut gates = Vec::with_capacity(bundles.len() + 1);
    for (index, bundle) in bundles.into_iter().enumerate() {
        gates.push(match bundle {
            Bundle::Line => {
                circuit.reaches(index as u32, opening_state(&components[index]), budget)?
            }
            Bundle::Joined { in_series, members: [one, other] } => {
                let join = if in_series { Circuit::both } else { Circuit::either };
                join(&mut circuit, gates[one], gates[other], budget)?
            }
        });
    }
    // A sweep needs a component, even if nothing uses it.
    gates.push(TRUE);
    let sweep = Sweep::new(&network, gates.len(), budget)?;
    let automaton = Reachability::new(&sweep, |_| 1)?;
    let operand =
        |_: &mut Circuit, position: usize| Subcircuit::Gate(gates[sweep.order[position] as usize]);
    circuit.read_by(&automaton, operand, beam, budget)
}
