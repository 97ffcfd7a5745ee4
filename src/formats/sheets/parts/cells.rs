//! A component from the cells of its row, or from the attributes of its edge.

use num_rational::BigRational;
use rustc_hash::FxHashMap;

use super::description::Description;
use super::headings::{Heading, Key};
use super::law::{Parameter, StatedTransition};
use super::units::Dimension;
use crate::formats::sheets::notation::{self, Notation};
use crate::formats::text::place::Place;
use crate::system::Component;
use crate::{Budget, Result};

/// What people and programs write for "does not apply", in lower case.
const BLANKS: [&str; 6] = ["", "-", "–", "—", "n/a", "na"];

pub(crate) fn is_blank(cell: &str) -> bool {
    BLANKS.iter().any(|blank| cell.eq_ignore_ascii_case(blank))
}

/// A cell that is not blank.
pub(crate) struct Cell<P> {
    pub heading: Heading,
    pub text: String,
    pub place: P,
}

#[derive(Default)]
pub(crate) struct CellReader {
    notation: Notation,
    /// Components with the same cells share their law, and so all work on it.
    known: FxHashMap<Vec<(Heading, String)>, Component>,
}

impl CellReader {
    pub fn new(notation: Notation) -> Self {
        Self { notation, known: FxHashMap::default() }
    }

    /// The component that behaves as `cells` say. It has no name yet.
    pub fn component<P: Place>(&mut self, cells: &[Cell<P>], budget: &Budget) -> Result<Component> {
        let texts: Vec<_> = cells.iter().map(|cell| (cell.heading, cell.text.clone())).collect();
        if let Some(known) = self.known.get(&texts) {
            return Ok(known.clone());
        }
        let mut description = Description::new();
        for cell in cells {
            // A short cell such as `1e-5000` can cost as much as a thousand others.
            budget.check()?;
            cell.add_to(&mut description, self.notation)?;
        }
        let component = description.into_component(String::new())?;
        self.known.insert(texts, component.clone());
        Ok(component)
    }
}

impl<P: Place> Cell<P> {
    fn add_to(&self, description: &mut Description<P>, notation: Notation) -> Result<()> {
        let Self { heading, text, place } = self;
        match heading.key {
            // These do not say how a component behaves.
            Key::Name | Key::Count | Key::Class => {}
            Key::States => {
                description.states = Some(place.states(self.located(notation.natural(text))?));
            }
            Key::Values => {
                description.values = Some(place.states(self.list(|item| notation.number(item))?));
            }
            Key::Probabilities => {
                let read = notation::distribution(text, heading.unit.exponent != 0);
                description.distribution = Some(place.states(self.located(read)?));
            }
            Key::Parameter(parameter) => {
                description.law.add(parameter, &self.quantity(text, notation)?, *place)?;
            }
            Key::Weibull => {
                let Some([shape, scale]) = named(&notation::words(text), ["shape", "scale"]) else {
                    return place.refuse("write a Weibull life as in `shape = 1.5; scale = 8000`");
                };
                description.law.add(Parameter::Shape, &self.quantity(&shape, notation)?, *place)?;
                description.law.add(Parameter::Scale, &self.quantity(&scale, notation)?, *place)?;
            }
            Key::Transitions => {
                for transition in self.transitions(notation)? {
                    description.law.add_transition(transition);
                }
            }
        }
        Ok(())
    }

    fn located<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| self.place.blame(error))
    }

    fn list(&self, read: impl Fn(&str) -> Result<BigRational>) -> Result<Vec<BigRational>> {
        self.located(notation::items(&self.text).iter().map(|item| read(item)).collect())
    }

    /// A number of a law, in the column's unit.
    fn quantity(&self, text: &str, notation: Notation) -> Result<BigRational> {
        let is_rate = self.heading.key.dimension() == Dimension::Rate;
        let number = if is_rate { notation.rate(text) } else { notation.number(text) };
        self.located(number).map(|number| self.heading.unit.scaled(number))
    }

    fn transitions(&self, notation: Notation) -> Result<Vec<StatedTransition<P>>> {
        let words = notation::words(&self.text);
        let state =
            |text: &str| self.located(notation.natural(text)).map(|it| self.place.states(it));
        let mut transitions = Vec::new();
        let mut rest = &words[..];
        loop {
            let Some([from, to, rate]) = take_transition(&mut rest) else {
                return self.place.refuse("write transitions as in `2 -> 1: 0.002; 1 -> 0: 0.001`");
            };
            transitions.push(StatedTransition {
                from: state(&from)?,
                to: state(&to)?,
                rate: self.place.states(self.quantity(&rate, notation)?),
            });
            if rest.is_empty() {
                return Ok(transitions);
            }
        }
    }
}

/// Takes the two states and the rate of the first transition off `words`.
fn take_transition(words: &mut &[String]) -> Option<[String; 3]> {
    if let [from, arrow, to, rate, rest @ ..] = *words
        && arrow == ">"
    {
        *words = rest;
        return Some([from, to, rate].map(String::clone));
    }
    let keys = ["from", "to", "rate"];
    let (first, rest) = words.split_at_checked(2 * keys.len())?;
    *words = rest;
    named(first, keys)
}

/// The value after each of `keys`, if `words` are just those pairs in some order.
fn named<const N: usize>(words: &[String], keys: [&str; N]) -> Option<[String; N]> {
    if words.len() != 2 * N {
        return None;
    }
    let value = |key: &&str| Some(words.chunks(2).find(|pair| pair[0] == *key)?[1].clone());
    keys.iter().map(value).collect::<Option<Vec<_>>>()?.try_into().ok()
}
