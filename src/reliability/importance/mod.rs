//! How much each state of each component matters to a level.

mod fussell_vesely;
pub(super) mod ranking;
mod sensitivity;

use std::ops::Range;
use std::str::FromStr;

use serde::Deserialize;

use crate::system::{Event, Level, distributions};
use crate::{Budget, Distribution, Error, Result};
use fussell_vesely::{
    Patience, cut_cofactors, cut_cofactors_by_envelope, cut_cofactors_by_modules,
};
use sensitivity::Effect;

/// One of the fields of [`Importance`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Measure {
    Birnbaum,
    Criticality,
    Diagnosis,
    FussellVesely,
    RiskAchievementWorth,
    RiskReductionWorth,
}

impl Measure {
    /// All measures, in the order in which they are shown.
    pub const ALL: &[Self] = &[
        Self::Birnbaum,
        Self::Criticality,
        Self::Diagnosis,
        Self::FussellVesely,
        Self::RiskAchievementWorth,
        Self::RiskReductionWorth,
    ];

    /// The name of its field.
    pub fn name(self) -> &'static str {
        match self {
            Self::Birnbaum => "birnbaum",
            Self::Criticality => "criticality",
            Self::Diagnosis => "diagnosis",
            Self::FussellVesely => "fussell_vesely",
            Self::RiskAchievementWorth => "risk_achievement_worth",
            Self::RiskReductionWorth => "risk_reduction_worth",
        }
    }
}

/// Reads a name in any letter case, with spaces or hyphens for its underscores.
impl FromStr for Measure {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.trim().to_lowercase().replace([' ', '-'], "_");
        Self::ALL.iter().copied().find(|measure| measure.name() == name).ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|measure| measure.name()).collect();
            Error::input(format!("the measures are {}, not `{text}`", names.join(", ")))
        })
    }
}

impl TryFrom<String> for Measure {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

/// The importance of one component's reaching one state.
///
/// Below, `U` is the level's unreliability, and the component *fails* when it is below the state.
/// A ratio is infinite if only its denominator is 0, and NaN if both parts are.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Importance {
    /// The index of the component.
    pub component: usize,
    /// The state, from 1 on.
    pub state: u32,
    /// The gain in reliability when the component rises to this state from the one below. For a
    /// negated event of a fault tree it can be negative, and so can the criticality.
    pub birnbaum: f64,
    /// Given that the system fails, the chance that this one step would mend it.
    pub criticality: f64,
    /// Given that the system fails, the chance that the component does.
    pub diagnosis: f64,
    /// Given that the system fails, the chance of a minimal cut that holds the component just
    /// below this state.
    pub fussell_vesely: f64,
    /// `U` given that the component fails, over `U`.
    pub risk_achievement_worth: f64,
    /// `U`, over `U` given that the component does not fail.
    pub risk_reduction_worth: f64,
}

impl Importance {
    pub(crate) fn get(&self, measure: Measure) -> f64 {
        match measure {
            Measure::Birnbaum => self.birnbaum,
            Measure::Criticality => self.criticality,
            Measure::Diagnosis => self.diagnosis,
            Measure::FussellVesely => self.fussell_vesely,
            Measure::RiskAchievementWorth => self.risk_achievement_worth,
            Measure::RiskReductionWorth => self.risk_reduction_worth,
        }
    }
}

/// A number for each state of each component. It is NaN where it was not computed.
type ByState = Vec<Vec<f64>>;

/// What the measures are ratios of.
struct Terms {
    unreliability: f64,
    /// The gain in reliability from the state below.
    gains: ByState,
    /// The unreliability given the state.
    failures: ByState,
    /// The chance of the cofactor of some minimal cut that holds the component just below the
    /// state.
    cofactors: ByState,
}

impl Level {
    /// A row for every state above 0 of every component. Only `measures` are sure to be computed.
    fn importance_by(
        &self,
        measures: &[Measure],
        patience: Patience,
        budget: &Budget,
    ) -> Result<Vec<Importance>> {
        let components = distributions(&self.components, false)?;
        let terms_of = |level: &Self| level.terms(measures, &components, patience, budget);
        let terms = match self.summands() {
            None => terms_of(self)?,
            Some(summands) => {
                let mut sum = Terms::filled(0.0, &components);
                for (factor, level) in summands {
                    sum.add(factor.value, &terms_of(&level)?);
                }
                sum
            }
        };
        let mut rows = Vec::new();
        for (index, component) in components.iter().enumerate() {
            for state in 1..=component.top_state() {
                budget.spend(10 * component.floats().len())?;
                rows.push(terms.importance(index, component.floats(), state as usize));
            }
        }
        Ok(rows)
    }

    fn terms(
        &self,
        measures: &[Measure],
        components: &[Distribution],
        patience: Patience,
        budget: &Budget,
    ) -> Result<Terms> {
        use Measure::*;
        let wants = |any: &[Measure]| any.iter().any(|measure| measures.contains(measure));
        let wants_gains = wants(&[Birnbaum, Criticality]);
        let wants_failures = wants(&[Diagnosis, RiskAchievementWorth, RiskReductionWorth]);
        let mut effects = Vec::new();
        for (component, distribution) in components.iter().enumerate() {
            let states = distribution.floats().len();
            if wants_gains {
                effects.extend((1..states).map(|state| Effect::Gain { component, state }));
            }
            if wants_failures {
                effects.extend((0..states).map(|state| Effect::Failure { component, state }));
            }
        }
        let circuit = self.forms.multilinear_circuit(budget)?;
        let mut terms = Terms::filled(f64::NAN, components);
        terms.unreliability = circuit.chance(components, budget)?.unreliability;
        let sizes = sensitivity::sizes(&effects, circuit, components, budget)?;
        for (effect, size) in effects.into_iter().zip(sizes) {
            match effect {
                Effect::Gain { component, state } => terms.gains[component][state] = size,
                Effect::Failure { component, state } => terms.failures[component][state] = size,
            }
        }
        if wants(&[FussellVesely]) {
            terms.cofactors = match self.forms.modular(budget)? {
                Some(modular) => cut_cofactors_by_modules(modular, components, patience, budget)?,
                None if !self.is_coherent() => {
                    let envelope = patience.stage(budget, |budget| self.forms.envelope(budget))?;
                    cut_cofactors_by_envelope(&envelope, components, patience, budget)?
                }
                None => {
                    let compile = |budget: &Budget| self.forms.bdd(budget);
                    // A network's diagram is slow only where it is wide, but an ideal may be long.
                    let function = match self.forms.event {
                        Event::Connected(_) => patience.stage(budget, compile)?,
                        _ => patience.share(1, budget, compile)?,
                    };
                    cut_cofactors(function, components, patience, budget)?
                }
            };
        }
        Ok(terms)
    }
}

impl Terms {
    fn filled(value: f64, components: &[Distribution]) -> Self {
        let all: ByState = components.iter().map(|it| vec![value; it.floats().len()]).collect();
        Self { unreliability: value, gains: all.clone(), failures: all.clone(), cofactors: all }
    }

    /// Each is linear, so a weighted sum of events has the weighted sum of theirs.
    fn add(&mut self, factor: f64, other: &Self) {
        self.unreliability += factor * other.unreliability;
        let sums = [&mut self.gains, &mut self.failures, &mut self.cofactors];
        let addends = [&other.gains, &other.failures, &other.cofactors];
        for (sum, addend) in
            sums.into_iter().flatten().flatten().zip(addends.into_iter().flatten().flatten())
        {
            *sum += factor * addend;
        }
    }

    fn importance(&self, component: usize, probabilities: &[f64], state: usize) -> Importance {
        let failures = &self.failures[component];
        let mass = |states: Range<usize>| probabilities[states].iter().sum::<f64>();
        // The chance that the component is in one of `states` and the system fails.
        let joint =
            |states: Range<usize>| states.map(|at| probabilities[at] * failures[at]).sum::<f64>();
        // Where the condition has probability 0, the nearest state stands for it.
        let given = |states: Range<usize>, nearest: usize| match mass(states.clone()) {
            0.0 => failures[nearest],
            mass => joint(states) / mass,
        };
        let unreliability = self.unreliability;
        let birnbaum = self.gains[component][state];
        Importance {
            component,
            state: state as u32,
            birnbaum,
            criticality: birnbaum * probabilities[state - 1] / unreliability,
            diagnosis: joint(0..state) / unreliability,
            fussell_vesely: self.cofactors[component][state] * mass(0..state) / unreliability,
            risk_achievement_worth: given(0..state, state - 1) / unreliability,
            risk_reduction_worth: unreliability / given(state..probabilities.len(), state),
        }
    }
}
