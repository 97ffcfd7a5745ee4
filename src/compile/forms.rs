//! The compiled forms of one event. This is where each kind of system meets its builder.

use std::sync::atomic::Ordering::Relaxed;

use super::consecutive;
use crate::engine::Bdd;
use crate::engine::diagram::Diagram;
use crate::engine::{Circuit, Counting, Evaluation};
use crate::system::Event;
use crate::system::tops;
use crate::system::{Forms, Modular};
use crate::{Budget, Chance, Distribution, Error, ErrorKind, Probability, Result};

/// After so many chances without its circuit, a wide ideal gets one after all: each costs many
/// passes, and more are likely to follow.
const MAX_WITHOUT_CIRCUIT: u64 = 8;

impl Forms {
    /// The form that every question about probabilities is a pass over.
    pub fn circuit(&self, budget: &Budget) -> Result<&Circuit> {
        self.circuit.get_or(|| self.compile_circuit(budget))
    }

    /// The chances for one list of distributions. That compiles the circuit, but for a wide ideal,
    /// where they come far sooner without it.
    pub fn chance<T: Probability>(
        &self,
        distributions: &[Distribution],
        budget: &Budget,
    ) -> Result<Chance<T>> {
        let tops = tops(&self.components);
        let is_due = || self.chances_without_circuit.fetch_add(1, Relaxed) >= MAX_WITHOUT_CIRCUIT;
        let may_do_without = self.circuit.get().is_none() && !is_due();
        let (ideal, counting) = match &self.event {
            Event::Paths(ideal) if may_do_without => (ideal, Counting::Upwards),
            Event::Cuts(ideal) if may_do_without => (ideal, Counting::Downwards(&tops)),
            _ => return self.circuit(budget)?.chance(distributions, budget),
        };
        let is_failure = matches!(self.event, Event::Cuts(_));
        match Evaluation::of_ideal(ideal, counting, distributions, budget)? {
            Evaluation::Circuit(circuit) => {
                let of_working = || if is_failure { circuit.negated(budget) } else { Ok(circuit) };
                self.circuit.get_or(of_working)?.chance(distributions, budget)
            }
            Evaluation::Chance(Chance { reliability, unreliability }) if is_failure => {
                Ok(Chance { reliability: unreliability, unreliability: reliability })
            }
            Evaluation::Chance(chance) => Ok(chance),
        }
    }

    fn compile_circuit(&self, budget: &Budget) -> Result<Circuit> {
        let tops = tops(&self.components);
        match &self.event {
            Event::Paths(ideal) => return Circuit::of_ideal(ideal, Counting::Upwards, budget),
            Event::Cuts(ideal) => {
                return Circuit::of_ideal(ideal, Counting::Downwards(&tops), budget)?
                    .negated(budget);
            }
            Event::Connected(network) => return network.connected(&self.components, budget),
            Event::Flow(network, demand) => {
                let flow = network.flow(&self.components, Some(demand), None, budget)?;
                return Ok(flow.into_reaching(demand));
            }
            Event::Consecutive { runs, is_circular } if runs.len() == 1 => {
                return consecutive::circuit(runs[0], *is_circular, &tops, None, budget);
            }
            Event::Formula(formula) => {
                if let Some(total) = formula.as_total(&self.components, budget)? {
                    return Ok(total.circuit.with_values(|value| value.min(1)));
                }
                if let Some(modular) = self.modular(budget)? {
                    return modular.circuit(budget);
                }
            }
            Event::NonCoherent(_) => return self.signed(budget)?.circuit(budget),
            Event::Sum(sum) => return Err(sum.refusal()),
            Event::Consecutive { .. } | Event::Threshold(..) | Event::Compiled(_) => {}
        }
        let function = self.bdd(budget)?;
        Circuit::of_diagram(&function.diagram, function.root, budget)
    }

    /// A circuit whose derivatives say what fixing one component's state does.
    pub fn multilinear_circuit(&self, budget: &Budget) -> Result<&Circuit> {
        let circuit = self.circuit(budget)?;
        if circuit.is_multilinear() {
            return Ok(circuit);
        }
        self.multilinear.get_or(|| {
            let function = self.bdd(budget)?;
            Circuit::of_diagram_by_layers(&function.diagram, function.root, budget)
        })
    }

    /// The modules and the skeleton of a Boolean formula, such as a fault tree.
    pub fn modular(&self, budget: &Budget) -> Result<Option<&Modular>> {
        let Event::Formula(formula) = &self.event else { return Ok(None) };
        Ok(self.modular.get_or(|| Modular::new(formula, &self.components, budget))?.as_ref())
    }

    /// The same for an event that is not coherent, and whose skeleton need not be increasing.
    pub fn signed(&self, budget: &Budget) -> Result<&Modular> {
        let compile = || match &self.event {
            Event::NonCoherent(event) => Modular::new(&event.formula, &self.components, budget),
            _ => Ok(None),
        };
        let refusal = || Error::new(ErrorKind::Internal, "this event is no fault tree's");
        self.modular.get_or(compile)?.as_ref().ok_or_else(refusal)
    }

    /// The form for minimal paths and cuts. It is increasing, so only a coherent event has one.
    pub fn bdd(&self, budget: &Budget) -> Result<&Bdd> {
        self.bdd.get_or(|| self.compile_bdd(budget))
    }

    fn compile_bdd(&self, budget: &Budget) -> Result<Bdd> {
        let tops = tops(&self.components);
        match &self.event {
            Event::Paths(ideal) => {
                Diagram::of_ideal(ideal.monomials(), &tops, budget).map(Bdd::new)
            }
            Event::Cuts(ideal) => {
                let (mut diagram, fails) = Diagram::of_ideal(ideal.monomials(), &tops, budget)?;
                let works = diagram.dual(fails, budget)?;
                Ok(Bdd::new((diagram, works)))
            }
            Event::Consecutive { runs, is_circular } => {
                consecutive::function(runs, *is_circular, tops, budget)
            }
            Event::Formula(formula) => match self.modular(budget)? {
                Some(modular) => modular.expand(tops, budget),
                None => formula.compile(&self.components, budget)?.positive(budget),
            },
            Event::Connected(network) => {
                let chain = network.connected_by_layers(&self.components, None, budget)?;
                Diagram::of_joins(&chain, tops, budget).map(Bdd::new)
            }
            Event::Flow(..) => Diagram::of_joins(self.circuit(budget)?, tops, budget).map(Bdd::new),
            Event::Threshold(valued, level) => valued.reaching(level, budget),
            Event::Compiled(function) => Ok(function.clone()),
            Event::NonCoherent(event) => Err(event.refusal("this question")),
            Event::Sum(sum) => Err(sum.refusal()),
        }
    }
}
