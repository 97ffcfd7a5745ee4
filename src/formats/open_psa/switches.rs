//! Makes a tree with negations coherent, by fixing events of probability 0 or 1, or refuses it.
//!
//! Tools export their switches as such events. Where house events and constants leave an event
//! negated, all of them are fixed, and not only the negated ones: nothing tells them apart, and
//! with the branches that they cut off, a plant's tree took over a thousand times as long.
//!
//! A switch is fixed wherever it occurs and is no component, so the system is exactly the tree with
//! a house event in its place, whatever probabilities the others are given later.

use num_traits::{One, Zero};

use super::logic::{Gate, Logic, Role};
use crate::Result;
use crate::formats::text::listing::listing;
use crate::formats::text::place::Place;
use crate::system::Component;

/// A note names at most this many switches of each kind.
const MAX_LISTED: usize = 5;

/// Whether the event occurs, if that is certain. A probability that is rounded up to 1 is not, nor
/// one that varies: the same system answers for other times.
fn certainty(event: &Component) -> Option<bool> {
    if event.has_law() {
        return None;
    }
    let failure = &event.distribution()?.probabilities()[0];
    let is_sure = failure.is_one() && !event.is_rounded;
    (is_sure || failure.is_zero()).then_some(is_sure)
}

/// The events that are used negated, with their roles.
fn negated<'a>(logic: &Logic, roles: &[Role<'a>]) -> Vec<(usize, Role<'a>)> {
    let as_negated = |(gate, role): (&Gate, &Role<'a>)| match gate {
        &Gate::Event(event) if role.negated_by.is_some() => Some((event, *role)),
        _ => None,
    };
    logic.gates.iter().zip(roles).filter_map(as_negated).collect()
}

/// For each event, whether it occurs if it is a switch. With those, no event is used negated.
pub(super) fn choose(logic: &Logic, events: &[Component]) -> Result<Vec<Option<bool>>> {
    let none = vec![None; events.len()];
    if negated(logic, &logic.roles(&none)).is_empty() {
        return Ok(none);
    }
    let fixed: Vec<_> = events.iter().map(certainty).collect();
    check_coherent(logic, &logic.roles(&fixed), events)?;
    Ok(fixed)
}

fn check_coherent(logic: &Logic, roles: &[Role], events: &[Component]) -> Result<()> {
    let negated = negated(logic, roles);
    let worst = negated.iter().find(|(_, role)| role.is_used_plain).or(negated.first());
    let Some(&(event, Role { is_used_plain, negated_by: Some(connective), .. })) = worst else {
        return Ok(());
    };
    let name = events[event].name();
    let by = connective.tag();
    let cause = if is_used_plain {
        format!("`{name}` occurs both plain and, through this `{by}`, negated")
    } else {
        format!(
            "`{name}` occurs only negated, through this `{by}`; define its opposite as the basic \
             event instead"
        )
    };
    connective.refuse(format!("the tree is not coherent: {cause}"))
}

/// Says which events are fixed, and what follows from that.
pub(super) fn note(fixed: &[Option<bool>], events: &[Component]) -> Option<String> {
    let switches = || events.iter().zip(fixed).filter(|(_, fixed)| fixed.is_some());
    let mut kinds = Vec::new();
    for occurs in [false, true] {
        let alike = switches().filter(|(_, fixed)| **fixed == Some(occurs));
        let names: Vec<_> = alike.map(|(it, _)| format!("`{}`", it.name())).collect();
        if !names.is_empty() {
            kinds.push(format!("at {}: {}", u8::from(occurs), listing(&names, MAX_LISTED)));
        }
    }
    if kinds.is_empty() {
        return None;
    }
    Some(format!(
        "as the tree negates basic events, those of probability 0 or 1 are fixed like house \
         events: they are in no cut, have no importance and take no other probability ({})",
        kinds.join("; ")
    ))
}
