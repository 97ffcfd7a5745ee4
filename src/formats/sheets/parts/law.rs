//! From the numbers that a file gives for a component to its one law.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::Zero;

use crate::base::rational::to_float;
use crate::formats::text::place::{Place, Stated};
use crate::system::expression::Tested;
use crate::system::law::{
    Exponential, Law, MarkovChain, Transition, Weibull, check_positive, check_rate,
};
use crate::{Error, Result};

/// A number of an exponential life with its tests and its repair, or of a Weibull life.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Parameter {
    Rate,
    Mttf,
    Mtbf,
    Shape,
    Scale,
    RepairRate,
    Mttr,
    TestInterval,
    /// The share of the rate that fails all copies at once.
    CommonCause,
}

impl Parameter {
    /// As errors call it.
    fn name(self) -> &'static str {
        match self {
            Self::Rate => "`rate`",
            Self::Mttf => "`mttf`",
            Self::Mtbf => "`mtbf`",
            Self::Shape => "the Weibull `shape`",
            Self::Scale => "the Weibull `scale`",
            Self::RepairRate => "`repair_rate`",
            Self::Mttr => "`mttr`",
            Self::TestInterval => "`test_interval`",
            Self::CommonCause => "`common_cause`",
        }
    }

    /// The number as a law takes it, which for a mean time is the rate.
    fn checked(self, number: &BigRational) -> Result<f64> {
        let name = self.name();
        let float = rounded(number, name)?;
        match self {
            Self::Rate | Self::RepairRate => check_rate(float, name),
            Self::Shape | Self::Scale | Self::TestInterval => check_positive(float, name),
            Self::CommonCause if (0.0..=1.0).contains(&float) => Ok(float),
            Self::CommonCause => Err(Error::input(format!(
                "{name} is a share of the rate, between 0 and 1, but is {float}"
            ))),
            Self::Mttf | Self::Mtbf | Self::Mttr => {
                check_positive(float, name).map(|_| to_float(&number.recip()))
            }
        }
    }
}

/// A rate that rounds to 0 would make a component that never fails.
fn rounded(number: &BigRational, name: &str) -> Result<f64> {
    let float = to_float(number);
    if float == 0.0 && !number.is_zero() {
        return Err(Error::input(format!("{name} is too close to 0 to compute with")));
    }
    Ok(float)
}

/// A move of a Markov chain, as its file gives it.
pub(crate) struct StatedTransition<P> {
    pub from: Stated<usize, P>,
    pub to: Stated<usize, P>,
    pub rate: Stated<BigRational, P>,
}

/// A parameter whose number has been checked.
#[derive(Clone, Copy)]
struct Given<P> {
    parameter: Parameter,
    number: f64,
    place: P,
}

/// The keys of one component that are about time.
pub(crate) struct LawKeys<P> {
    rate: Option<Given<P>>,
    repair_rate: Option<Given<P>>,
    test_interval: Option<Given<P>>,
    common_cause: Option<Given<P>>,
    shape: Option<Given<P>>,
    scale: Option<Given<P>>,
    transitions: Vec<StatedTransition<P>>,
}

impl<P: Place> LawKeys<P> {
    pub fn new() -> Self {
        Self {
            rate: None,
            repair_rate: None,
            test_interval: None,
            common_cause: None,
            shape: None,
            scale: None,
            transitions: Vec::new(),
        }
    }

    pub fn add(&mut self, parameter: Parameter, number: &BigRational, place: P) -> Result<()> {
        let number = parameter.checked(number).map_err(|error| place.blame(error))?;
        let slot = match parameter {
            Parameter::Rate | Parameter::Mttf | Parameter::Mtbf => &mut self.rate,
            Parameter::RepairRate | Parameter::Mttr => &mut self.repair_rate,
            Parameter::TestInterval => &mut self.test_interval,
            Parameter::CommonCause => &mut self.common_cause,
            Parameter::Shape => &mut self.shape,
            Parameter::Scale => &mut self.scale,
        };
        match slot.replace(Given { parameter, number, place }) {
            None => Ok(()),
            Some(first) if first.parameter == parameter => {
                place.refuse(format!("{} is given twice", parameter.name()))
            }
            Some(first) => refuse_two_laws(first.parameter.name(), parameter.name(), place),
        }
    }

    pub fn add_transition(&mut self, transition: StatedTransition<P>) {
        self.transitions.push(transition);
    }

    /// The highest state that a transition names.
    pub fn highest_state(&self) -> Option<Stated<usize, P>> {
        let ends = self.transitions.iter().flat_map(|transition| [transition.from, transition.to]);
        ends.max_by_key(|end| end.value)
    }

    /// The law, if any, of a component with this many states.
    pub fn law(&self, states: usize, has_probabilities: bool) -> Result<Option<Arc<dyn Law>>> {
        self.check_is_one_law(has_probabilities)?;
        self.check_repair()?;
        self.check_common_cause()?;
        if let Some(first) = self.transitions.first() {
            return self.chain(states, first.rate.place).map(Some);
        }
        let Some(life) = self.rate.or(self.shape).or(self.scale) else { return Ok(None) };
        if states != 2 {
            return life.place.refuse(format!(
                "{} is for two states, but there are {states}; give `transitions`",
                life.parameter.name()
            ));
        }
        self.life(life).map(Some).map_err(|error| life.place.blame(error))
    }

    /// That of the event which fails all copies at once. It is found and repaired as they are.
    pub fn law_of_common_cause(&self) -> Result<Option<Arc<dyn Law>>> {
        let Some((share, rate)) = self.shared().zip(self.rate) else { return Ok(None) };
        share.place.locate(self.exponential(share.number * rate.number)).map(Some)
    }

    /// A sheet may fill the column with 0 where there is no common cause.
    fn shared(&self) -> Option<Given<P>> {
        self.common_cause.filter(|share| share.number > 0.0)
    }

    fn check_common_cause(&self) -> Result<()> {
        let Some(share) = self.shared().filter(|_| self.rate.is_none()) else { return Ok(()) };
        share.place.refuse("`common_cause` divides a rate, and needs `rate`, `mttf` or `mtbf`")
    }

    fn check_is_one_law(&self, has_probabilities: bool) -> Result<()> {
        let named = |given: Given<P>| given.place.states(given.parameter.name());
        let laws = [
            self.rate.map(named),
            self.shape.or(self.scale).map(named),
            self.transitions.first().map(|first| first.from.place.states("`transitions`")),
        ];
        let mut laws = laws.into_iter().flatten();
        let Some(first) = laws.next() else { return Ok(()) };
        if let Some(second) = laws.next() {
            return refuse_two_laws(first.value, second.value, second.place);
        }
        if has_probabilities {
            return refuse_two_laws("`probabilities`", first.value, first.place);
        }
        Ok(())
    }

    fn check_repair(&self) -> Result<()> {
        let Some(repair) = self.repair_rate.or(self.test_interval).filter(|_| self.rate.is_none())
        else {
            return Ok(());
        };
        let reason = if !self.transitions.is_empty() {
            "in `transitions`, a repair is a move to a higher state"
        } else if self.shape.or(self.scale).is_some() {
            "a Weibull life has no repair"
        } else {
            "the time to failure is missing"
        };
        let name = repair.parameter.name();
        repair.place.refuse(format!("{name} needs `rate`, `mttf` or `mtbf` beside it; {reason}"))
    }

    /// `first` is the rate, or else one of Weibull's numbers.
    fn life(&self, first: Given<P>) -> Result<Arc<dyn Law>> {
        match (self.shape, self.scale) {
            (None, None) => {
                let own_share = self.shared().map_or(1.0, |share| 1.0 - share.number);
                self.exponential(own_share * first.number)
            }
            (Some(shape), Some(scale)) => Ok(Arc::new(Weibull::new(shape.number, scale.number)?)),
            (Some(_), None) => Err(Error::input("the Weibull life has a `shape` but no `scale`")),
            (None, Some(_)) => Err(Error::input("the Weibull life has a `scale` but no `shape`")),
        }
    }

    /// Tests change nothing where nothing fails, or where a repair never ends.
    fn exponential(&self, rate: f64) -> Result<Arc<dyn Law>> {
        let repair_rate = self.repair_rate.map(|given| given.number);
        Ok(match self.test_interval {
            Some(interval) if rate > 0.0 && repair_rate != Some(0.0) => {
                Arc::new(Tested::new(rate, repair_rate, interval.number)?)
            }
            _ => Arc::new(Exponential::new(rate, repair_rate.unwrap_or(0.0))?),
        })
    }

    /// What is wrong with the chain as a whole is blamed on `place`.
    fn chain(&self, states: usize, place: P) -> Result<Arc<dyn Law>> {
        let mut transitions = Vec::with_capacity(self.transitions.len());
        for StatedTransition { from, to, rate } in &self.transitions {
            let number = Parameter::Rate.checked(&rate.value);
            let number = number.map_err(|error| rate.place.blame(error))?;
            let transition = Transition { from: from.value, to: to.value, rate: number };
            let suspect = if from.value >= states { from.place } else { to.place };
            transition.check(states).map_err(|error| suspect.blame(error))?;
            transitions.push(transition);
        }
        let chain = MarkovChain::new(states, &transitions).map_err(|error| place.blame(error))?;
        Ok(Arc::new(chain))
    }
}

fn refuse_two_laws(first: &str, second: &str, place: impl Place) -> Result<()> {
    place.refuse(format!("there are two laws, {first} and {second}; give only one"))
}
