//! A `component` table of a system file.

use super::document::{ComponentEntry, Field, Raw, TransitionEntry};
use super::shapes::Table;
use crate::formats::sheets::parts::{Description, Parameter, Roster, StatedTransition};
use crate::formats::text::place::{Place, Stated};
use crate::{Budget, Error, Result};

/// A value whose errors name its component.
#[derive(Clone, Copy)]
struct Key<'a, 'n> {
    field: Field<'a>,
    component: &'n str,
}

impl Place for Key<'_, '_> {
    fn blame(self, error: Error) -> Error {
        self.field.blame(error.within(format_args!("component `{}`", self.component)))
    }
}

impl<'a> Key<'a, '_> {
    fn read<T>(self, read: fn(Field<'a>) -> Result<T>) -> Result<Stated<T, Self>> {
        Ok(self.states(read(self.field)?))
    }
}

/// Adds the component, or its copies, to `roster`.
pub(super) fn read<'a, V: Raw<'a>>(
    entry: &ComponentEntry<V>,
    text: &'a str,
    roster: &mut Roster,
    budget: &Budget,
) -> Result<()> {
    budget.check()?;
    let name_field = Field::new(&entry.name, text);
    let name = name_field.string()?;
    let key = |value: &V| Key { field: Field::new(value, text), component: &name };
    if entry.transitions.as_ref().is_some_and(Vec::is_empty) {
        return key(&entry.name).refuse("the list `transitions` is empty");
    }
    let mut model = describe(entry, key)?.into_component(name.clone())?;
    model.class = Field::optional(&entry.class, text).map(Field::string).transpose()?;
    let count = match Field::optional(&entry.count, text) {
        Some(field) => Some(field.states(field.natural()?)),
        None => None,
    };
    roster.add(&model, name_field, count, budget)
}

fn describe<'a, 'n, V>(
    entry: &ComponentEntry<V>,
    key: impl Fn(&V) -> Key<'a, 'n>,
) -> Result<Description<Key<'a, 'n>>> {
    let mut description = Description::new();
    if let Some(place) = entry.probabilities.as_ref().map(&key) {
        description.set_probabilities(place.field.numbers()?, place)?;
    }
    if let Some(values) = &entry.values {
        description.values = Some(key(values).read(Field::numbers)?);
    }
    if let Some(states) = &entry.states {
        description.states = Some(key(states).read(Field::natural)?);
    }
    let weibull = entry.weibull.as_ref().map(|Table(weibull)| weibull);
    let parameters = [
        (Parameter::Rate, entry.rate.as_ref()),
        (Parameter::Mttf, entry.mttf.as_ref()),
        (Parameter::Mtbf, entry.mtbf.as_ref()),
        (Parameter::Shape, weibull.map(|weibull| &weibull.shape)),
        (Parameter::Scale, weibull.map(|weibull| &weibull.scale)),
        (Parameter::RepairRate, entry.repair_rate.as_ref()),
        (Parameter::Mttr, entry.mttr.as_ref()),
        (Parameter::TestInterval, entry.test_interval.as_ref()),
        (Parameter::CommonCause, entry.common_cause.as_ref()),
    ];
    for (parameter, value) in parameters {
        if let Some(place) = value.map(&key) {
            description.law.add(parameter, &place.field.number()?, place)?;
        }
    }
    for Table(TransitionEntry { from, to, rate }) in entry.transitions.iter().flatten() {
        description.law.add_transition(StatedTransition {
            from: key(from).read(Field::natural)?,
            to: key(to).read(Field::natural)?,
            rate: key(rate).read(Field::number)?,
        });
    }
    Ok(description)
}
