//! One level of a system: the event that it performs at least that well.

use std::sync::{Arc, OnceLock};

use num_rational::BigRational;

use super::component::tops;
use super::formula::{Formula, Modular};
use super::network::Network;
use super::{Component, StateSets, Valued, consecutive};
use crate::engine::diagram::{Diagram, Expansion, Id};
use crate::ideal::Power;
use crate::resolution::Characteristic;
use crate::{Budget, MonomialIdeal, Result};

/// An increasing event, as it was described.
#[derive(Clone)]
pub(crate) enum Event {
    /// The state lies in the ideal.
    Paths(MonomialIdeal),
    /// No cut occurs. The ideal is in the states counted down from each component's best.
    Cuts(MonomialIdeal),
    /// The formula's value is positive.
    Formula(Arc<Formula>),
    /// For some `(state, k)`, that many adjacent components reach the state.
    Consecutive {
        runs: Vec<(u32, usize)>,
        is_circular: bool,
    },
    /// The network carries this much.
    Flow(Arc<Network>, BigRational),
    Threshold(Arc<Valued>, BigRational),
    Compiled(Function),
}

/// An increasing Boolean function of the components' states.
#[derive(Clone)]
pub(crate) struct Function {
    pub diagram: Arc<Diagram>,
    pub root: Id,
}

/// The event that a system performs at some level or above.
///
/// It is compiled when first asked, and the compiled form serves later questions.
#[derive(Clone)]
pub struct Level {
    value: BigRational,
    pub(crate) event: Event,
    pub(crate) components: Arc<[Component]>,
    characteristic: Characteristic,
    modular: OnceLock<Option<Arc<Modular>>>,
    function: OnceLock<Function>,
}

impl Level {
    pub(super) fn new(
        value: BigRational,
        event: Event,
        components: &Arc<[Component]>,
        characteristic: Characteristic,
    ) -> Self {
        Self {
            characteristic,
            value,
            event,
            components: Arc::clone(components),
            modular: OnceLock::new(),
            function: OnceLock::new(),
        }
    }

    /// The level itself.
    pub fn value(&self) -> &BigRational {
        &self.value
    }

    /// The characteristic of the ring, if the system was given as an ideal, and otherwise 0.
    pub fn characteristic(&self) -> Characteristic {
        self.characteristic
    }

    pub(crate) fn tops(&self) -> Vec<u32> {
        tops(&self.components)
    }

    /// The compiled skeleton and the independent parts of a Boolean formula, such as a fault tree.
    pub(crate) fn modular(&self, budget: &Budget) -> Result<Option<&Modular>> {
        if let (Event::Formula(formula), None) = (&self.event, self.modular.get()) {
            _ = self.modular.set(Modular::new(formula, &self.components, budget)?.map(Arc::new));
        }
        Ok(self.modular.get().and_then(Option::as_deref))
    }

    pub(crate) fn function(&self, budget: &Budget) -> Result<&Function> {
        if let Some(function) = self.function.get() {
            return Ok(function);
        }
        let function = self.compile(budget)?;
        Ok(self.function.get_or_init(|| function))
    }

    fn compile(&self, budget: &Budget) -> Result<Function> {
        if let Some(modular) = self.modular(budget)? {
            return modular.expand(self.tops(), budget);
        }
        let (diagram, root) = match &self.event {
            Event::Paths(ideal) => Diagram::of_ideal(ideal.monomials(), &self.tops(), budget)?,
            Event::Cuts(ideal) => {
                let (mut diagram, fails) =
                    Diagram::of_ideal(ideal.monomials(), &self.tops(), budget)?;
                let root = diagram.dual(fails, budget)?;
                (diagram, root)
            }
            Event::Consecutive { runs, is_circular } => {
                consecutive::compile(runs, *is_circular, self.tops(), budget)?
            }
            Event::Formula(formula) => {
                let valued = formula.compile(&self.components, budget)?;
                return valued.reaching(&valued.levels()[0], budget);
            }
            Event::Flow(network, demand) => {
                return network
                    .flow(&self.components, Some(demand), budget)?
                    .reaching(demand, budget);
            }
            Event::Threshold(valued, level) => return valued.reaching(level, budget),
            Event::Compiled(function) => return Ok(function.clone()),
        };
        Ok(Function { diagram: Arc::new(diagram), root })
    }

    /// The minimal paths: the least states that reach this level.
    pub fn paths(&self, budget: &Budget) -> Result<StateSets> {
        self.sets(Expansion::Paths, budget)
    }

    /// The minimal cuts: the greatest states that miss this level.
    pub fn cuts(&self, budget: &Budget) -> Result<StateSets> {
        self.sets(Expansion::Cuts, budget)
    }

    fn sets(&self, expansion: Expansion, budget: &Budget) -> Result<StateSets> {
        let tops = self.tops();
        let is_possible = |generator: &&[Power]| {
            generator.iter().all(|power| power.exponent <= tops[power.variable as usize])
        };
        match (&self.event, expansion) {
            (Event::Paths(ideal), Expansion::Paths) => StateSets::listed(
                ideal.generators().filter(is_possible),
                |power| power.exponent,
                budget,
            ),
            (Event::Cuts(ideal), Expansion::Cuts) => StateSets::listed(
                ideal.generators(),
                |power| tops[power.variable as usize] - power.exponent,
                budget,
            ),
            _ => StateSets::expanded(self.function(budget)?, expansion, budget),
        }
    }

    /// The level's ideal, generated by the minimal paths, with a variable for each component.
    pub fn ideal(&self, budget: &Budget) -> Result<MonomialIdeal> {
        self.paths(budget)?.ideal(&self.components, |path| path.state, budget)
    }

    /// The ideal of the minimal cuts, in states counted down from each component's best.
    pub(crate) fn cut_ideal(&self, cuts: &StateSets, budget: &Budget) -> Result<MonomialIdeal> {
        cuts.ideal(
            &self.components,
            |cut| self.components[cut.component].top_state() - cut.state,
            budget,
        )
    }
}
