//! A component from the cells of its row, or from the attributes of its edge.

use std::rc::Rc;

use num_rational::BigRational;
use num_traits::One;
use rustc_hash::FxHashMap;

use super::description::Description;
use super::headings::{Chance, Heading, Key};
use super::law::{Parameter, StatedTransition};
use super::units::{Dimension, Unit};
use crate::formats::sheets::notation::{self, Notation};
use crate::formats::text::place::Place;
use crate::system::Component;
use crate::{Budget, Distribution, Result};

/// The chances of working and of failing may be rounded, but not by more than this.
const MAX_ROUNDING: f64 = 0.005;
/// A file with more different probabilities gains nothing from looking them up.
const MAX_SHARED: usize = 1 << 12;

/// A value that is not blank, under its heading.
#[derive(Clone, Copy)]
pub(crate) struct Entry<'a, P> {
    pub heading: Heading,
    pub text: &'a str,
    pub place: P,
}

/// Makes the components of one file.
#[derive(Default)]
pub(crate) struct EntryReader<'a> {
    pub(super) notation: Notation,
    /// The file's headings, as it writes them.
    declared: Vec<(Heading, &'a str)>,
    /// Components with the same entries share their law, and so all work on it.
    known: FxHashMap<Vec<(Heading, &'a str)>, Rc<Component>>,
    /// The first that had to yield to another.
    passed_over: Option<Heading>,
}

impl<'a> EntryReader<'a> {
    /// Takes note of a heading, which is written as `text`. Refuses a second unit of time.
    pub fn declare(&mut self, heading: Heading, text: &'a str, place: impl Place) -> Result<()> {
        if let Some((first, unit)) = self.unit_of_time()
            && let Some(other) = heading.unit.time.filter(|&other| other != unit)
        {
            return place.refuse(format!(
                "`{first}` goes by {unit}, but `{text}` by {other}; give all times and rates in \
                 one unit"
            ));
        }
        if self.text_of(|known| known == heading).is_none() {
            self.declared.push((heading, text));
        }
        Ok(())
    }

    /// The first heading that has one, and that unit.
    fn unit_of_time(&self) -> Option<(&'a str, &'static str)> {
        self.declared.iter().find_map(|&(heading, text)| Some((text, heading.unit.time?)))
    }

    fn text_of(&self, is_wanted: impl Fn(Heading) -> bool) -> Option<&'a str> {
        self.declared.iter().find(|&&(heading, _)| is_wanted(heading)).map(|&(_, text)| text)
    }

    /// On what the units were taken to mean, and on what was not used.
    pub fn notes(&self) -> impl Iterator<Item = String> {
        let unused = self.text_of(|heading| Some(heading) == self.passed_over);
        let note = |text| {
            format!("`{text}` is not used beside another probability or a law, nor as a word")
        };
        self.note_on_units().into_iter().chain(unused.map(note))
    }

    fn note_on_units(&self) -> Option<String> {
        let (model, unit) = self.unit_of_time()?;
        let needs_unit = |key: Key| matches!(key.dimension(), Dimension::Time | Dimension::Rate);
        if let Some(text) = self.text_of(|it| needs_unit(it.key) && it.unit.time.is_none()) {
            return Some(format!(
                "`{text}` has no unit, and was taken to go by {unit}, like `{model}`"
            ));
        }
        let scaled = self.text_of(|it| it.unit.time.is_some() && it.unit.exponent != 0)?;
        Some(format!("by the column `{scaled}`, all times are in {unit}"))
    }

    /// The component that behaves as `entries` say. It has no name yet.
    pub fn component<P: Place>(
        &mut self,
        entries: &[Entry<'a, P>],
        budget: &Budget,
    ) -> Result<Rc<Component>> {
        let texts: Vec<_> = entries.iter().map(|entry| (entry.heading, entry.text)).collect();
        if let Some(known) = self.known.get(&texts) {
            return Ok(known.clone());
        }
        let mut description = Description::new();
        for entry in entries {
            // A short cell such as `1e-5000` can cost as much as a thousand others.
            budget.check()?;
            entry.add_to(&mut description, self.notation)?;
        }
        self.add_chance(entries, &mut description)?;
        let mut component = description.into_component(String::new())?;
        component.time_unit = self.unit_of_time().map(|(_, unit)| unit);
        let component = Rc::new(component);
        if component.has_law() || self.known.len() < MAX_SHARED {
            self.known.insert(texts, component.clone());
        }
        Ok(component)
    }

    /// The same for an edge or a node, if `entries` say how it fails.
    pub fn binary<P: Place>(
        &mut self,
        entries: &[Entry<'a, P>],
        budget: &Budget,
    ) -> Result<Option<Rc<Component>>> {
        let Some(first) = entries.first() else { return Ok(None) };
        let component = self.component(entries, budget)?;
        if component.top_state() > 1 {
            return first
                .place
                .refuse("only the states 0 and 1 exist here; more need a system file");
        }
        Ok(Some(component).filter(|component| !component.lacks_probabilities()))
    }

    /// A sheet may derive further chances from a law or from the first, and those yield.
    fn add_chance<P: Place>(
        &mut self,
        entries: &[Entry<'a, P>],
        description: &mut Description<P>,
    ) -> Result<()> {
        let with_chance = |entry: &Entry<'a, P>| match entry.heading.key {
            Key::Chance(chance) => Some((chance, *entry)),
            _ => None,
        };
        let mut chances: Vec<_> = entries.iter().filter_map(with_chance).collect();
        chances.sort_by_key(|&(chance, _)| chance);
        let Some(&(chance, first)) = chances.first() else { return Ok(()) };
        // An edge's `availability` may be `public`.
        let is_word = first.text.chars().all(|mark| !mark.is_ascii_digit());
        let has_law = entries.iter().any(|entry| entry.heading.is_timed());
        if chance != Chance::Probabilities && (has_law || is_word) {
            self.passed_over.get_or_insert(first.heading);
            return Ok(());
        }
        let distribution = first.distribution(chance)?;
        if let Some(&(other, second)) = chances.get(1) {
            if other == chance {
                return second.place.refuse("this is a second probability");
            }
            let fails = distribution.floats()[0];
            if other.complement_of() != Some(chance) {
                self.passed_over.get_or_insert(second.heading);
            } else if (second.distribution(other)?.floats()[0] - fails).abs() > MAX_ROUNDING {
                return second
                    .place
                    .refuse("the chances of working and of failing do not sum to 1");
            }
        }
        description.distribution = Some(first.place.states(distribution));
        Ok(())
    }
}

impl<P: Place> Entry<'_, P> {
    fn add_to(&self, description: &mut Description<P>, notation: Notation) -> Result<()> {
        let Self { heading, text, place } = *self;
        match heading.key {
            Key::Name | Key::Count | Key::Class | Key::Chance(_) => {}
            Key::States => {
                description.states = Some(place.states(place.locate(notation.natural(text))?));
            }
            Key::Values => {
                let values = notation::items(text).iter().map(|it| notation.number(it)).collect();
                description.values = Some(place.states(place.locate(values)?));
            }
            Key::Parameter(parameter @ Parameter::CommonCause) => {
                let share = notation::proportion(text, heading.unit == Unit::PERCENT);
                description.law.add(parameter, &place.locate(share)?, place)?;
            }
            Key::Parameter(parameter) => {
                description.law.add(parameter, &self.quantity(text, notation)?, place)?;
            }
            Key::Weibull => {
                let Some([shape, scale]) = named(&notation::words(text), ["shape", "scale"]) else {
                    return place.refuse("write a Weibull life as in `shape = 1.5; scale = 8000`");
                };
                description.law.add(Parameter::Shape, &self.quantity(&shape, notation)?, place)?;
                description.law.add(Parameter::Scale, &self.quantity(&scale, notation)?, place)?;
            }
            Key::Transitions => {
                for transition in self.transitions(notation)? {
                    description.law.add_transition(transition);
                }
            }
        }
        Ok(())
    }

    fn distribution(&self, chance: Chance) -> Result<Distribution> {
        let is_percent = self.heading.unit.exponent != 0;
        let written = self.place.locate(notation::distribution(self.text, is_percent))?;
        if chance != Chance::Probabilities && notation::items(self.text).len() > 1 {
            return self.place.refuse("this is one number; a list is for `probabilities`");
        }
        match chance.complement_of() {
            Some(_) => Distribution::binary(BigRational::one() - &written.probabilities()[1]),
            None => Ok(written),
        }
    }

    /// A number of a law, in the column's unit.
    fn quantity(&self, text: &str, notation: Notation) -> Result<BigRational> {
        let is_rate = self.heading.key.dimension() == Dimension::Rate;
        let number = if is_rate { notation.rate(text) } else { notation.number(text) };
        self.place.locate(number).map(|number| self.heading.unit.scaled(number))
    }

    fn transitions(&self, notation: Notation) -> Result<Vec<StatedTransition<P>>> {
        let words = notation::words(self.text);
        let state =
            |text: &str| self.place.locate(notation.natural(text)).map(|it| self.place.states(it));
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
