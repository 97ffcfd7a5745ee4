//! Common-cause groups, expanded into independent events.
//!
//! Each set of members that can fail together is one event, and a member fails when an event that
//! holds it occurs. So a coherent tree stays coherent. Only the events of the members that a tree
//! needs are made.
//!
//! Each set of `k` of the `n` members fails together with a share of the group's probability:
//!
//! | model | share |
//! |---|---|
//! | beta-factor | `1 - β` for one member, and `β` for all |
//! | MGL | `ρ(2) ... ρ(k) (1 - ρ(k + 1)) / C(n - 1, k - 1)` |
//! | alpha-factor | `k α(k) / (α(1) + 2 α(2) + ...) / C(n - 1, k - 1)` |
//! | phi-factor | `φ(k)`, as in SCRAM |
//!
//! The factors may stop before the level `n`, and then no larger sets fail.

use rustc_hash::FxHashMap;

use super::logic::FaultTree;
use crate::base::rational::to_float;
use crate::system::expression::{Domain, Failure, Number};
use crate::{Budget, Error, Result};

/// The steps of the budget for each member of an event.
const STEPS_PER_MEMBER: usize = 300;
/// The most events that one group expands into: all the sets of 16 members.
const MAX_EVENTS: usize = 1 << 16;
/// How far from 1 the phi factors may sum, as in SCRAM.
const PHI_TOLERANCE: f64 = 1e-4;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum FactorModel {
    Beta,
    GreekLetters,
    Alpha,
    Phi,
}

/// The sets of one size.
struct Level {
    size: usize,
    /// Of each set.
    failure: Failure,
}

/// A group of one fault tree.
pub(crate) struct Group {
    members: Vec<String>,
    levels: Vec<Level>,
    /// Each of its events has it.
    label: Option<String>,
    /// The gate for each set of members that was needed so far. That of all the members has
    /// the empty key, so that it is found at once in a large group.
    events: FxHashMap<Vec<usize>, usize>,
    /// Whether a member's shares sum to more than 1, since phi factors are not divided among sets.
    pub repeats_phi_factors: bool,
}

impl Group {
    /// There are two or more `members`, each with the probability `total`. The `factors` are those
    /// from the model's first level on: at least one, and none for more members than there are.
    pub fn new(
        model: FactorModel,
        members: Vec<String>,
        total: &Number,
        factors: &[Number],
        budget: &Budget,
    ) -> Result<Self> {
        let count = members.len();
        let largest = model.first_level(count) + factors.len() - 1;
        let sizes =
            if model == FactorModel::Beta { vec![1, count] } else { (1..=largest).collect() };
        check_expansion(count, &sizes)?;
        let mut levels = Vec::new();
        for (size, share) in sizes.into_iter().zip(model.shares(factors, count)?) {
            levels.push(Level { size, failure: Failure::share(&share.times(total)?, budget)? });
        }
        let repeats_phi_factors = model == FactorModel::Phi && count > 2 && largest > 1;
        Ok(Self { members, levels, label: None, events: FxHashMap::default(), repeats_phi_factors })
    }

    pub fn labelled(self, label: Option<String>) -> Self {
        Self { label, ..self }
    }

    /// Adds the gate that says whether the member with this index fails. Its events are named like
    /// `[a b]`.
    pub fn member_gate<P: Copy>(
        &mut self,
        member: usize,
        tree: &mut FaultTree<P>,
        budget: &Budget,
    ) -> Result<usize> {
        let count = self.members.len();
        let mut causes = Vec::new();
        for Level { size, failure } in &self.levels {
            let keys =
                if *size == count { vec![Vec::new()] } else { sets_with(member, *size, count) };
            for key in keys {
                budget.spend(STEPS_PER_MEMBER * key.len())?;
                let add_event = |key: &Vec<usize>| {
                    let component = failure.component(event_name(key, &self.members));
                    tree.event(component.labelled(self.label.clone()))
                };
                causes.push(*self.events.entry(key).or_insert_with_key(add_event));
            }
        }
        Ok(tree.any(causes))
    }
}

fn event_name(key: &[usize], members: &[String]) -> String {
    let names: Vec<&str> = match key {
        [] => members.iter().map(String::as_str).collect(),
        _ => key.iter().map(|&member| members[member].as_str()).collect(),
    };
    format!("[{}]", names.join(" "))
}

/// The sorted sets of `size` numbers below `count` that hold `member`.
fn sets_with(member: usize, size: usize, count: usize) -> Vec<Vec<usize>> {
    let mut sets = vec![Vec::new()];
    for _ in 1..size {
        let mut longer = Vec::new();
        for set in &sets {
            let least = set.last().map_or(0, |last| last + 1);
            for next in (least..count).filter(|&next| next != member) {
                longer.push([&set[..], &[next]].concat());
            }
        }
        sets = longer;
    }
    for set in &mut sets {
        set.insert(set.partition_point(|&other| other < member), member);
    }
    sets
}

/// The number of sets of this size, if it is within the limit on events.
fn sets(count: usize, size: usize) -> Option<usize> {
    (0..size.min(count - size)).try_fold(1, |sets: usize, chosen| {
        Some(sets.checked_mul(count - chosen)? / (chosen + 1)).filter(|&sets| sets <= MAX_EVENTS)
    })
}

fn check_expansion(count: usize, sizes: &[usize]) -> Result<()> {
    let events: Option<usize> = sizes.iter().map(|&size| sets(count, size)).sum();
    if events.is_some_and(|events| events <= MAX_EVENTS) {
        return Ok(());
    }
    Err(Error::too_large(format!(
        "the {count} members of this group expand into more than {MAX_EVENTS} events"
    )))
}

impl FactorModel {
    /// The size of the sets that its first factor is for, among `count` members.
    pub fn first_level(self, count: usize) -> usize {
        match self {
            Self::Beta => count,
            Self::GreekLetters => 2,
            Self::Alpha | Self::Phi => 1,
        }
    }

    /// The share of one set of each size, for `count` members.
    fn shares(self, factors: &[Number], count: usize) -> Result<Vec<Number>> {
        let by_size = match self {
            Self::Beta => return Ok(vec![factors[0].complement()?, factors[0].clone()]),
            Self::Phi => return phi_shares(factors),
            Self::GreekLetters => greek_letter_shares(factors)?,
            Self::Alpha => alpha_shares(factors)?,
        };
        // These are shared by all the sets of a size that hold a given member.
        let of_one_set = |(others, share): (usize, &Number)| {
            share.over(&Number::whole(num_integer::binomial(count - 1, others)))
        };
        by_size.iter().enumerate().map(of_one_set).collect()
    }
}

fn sum(numbers: &[Number]) -> Result<Number> {
    numbers.iter().try_fold(Number::whole(0), |sum, number| sum.plus(number))
}

fn greek_letter_shares(factors: &[Number]) -> Result<Vec<Number>> {
    let mut shares = Vec::new();
    let mut at_least_so_many = Number::whole(1);
    for one_more in factors {
        shares.push(at_least_so_many.times(&one_more.complement()?)?);
        at_least_so_many = at_least_so_many.times(one_more)?;
    }
    shares.push(at_least_so_many);
    Ok(shares)
}

fn alpha_shares(factors: &[Number]) -> Result<Vec<Number>> {
    let weights = factors.iter().zip(1..).map(|(factor, size)| factor.times(&Number::whole(size)));
    let weights = weights.collect::<Result<Vec<_>>>()?;
    let total = sum(&weights)?.within(Domain::Positive, "the sum of the alpha factors")?;
    weights.iter().map(|weight| weight.over(&total)).collect()
}

fn phi_shares(factors: &[Number]) -> Result<Vec<Number>> {
    let total = to_float(sum(factors)?.rational()?);
    if (total - 1.0).abs() > PHI_TOLERANCE {
        return Err(Error::input(format!("the phi factors sum to {total}, not 1")));
    }
    Ok(factors.to_vec())
}
