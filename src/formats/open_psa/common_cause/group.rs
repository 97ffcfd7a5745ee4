//! The definition of a common-cause group, and the probabilities that its model gives.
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

use std::collections::BTreeMap;

use crate::base::rational::to_float;
use crate::formats::open_psa::expression::Evaluator;
use crate::formats::text::place::Place;
use crate::formats::text::xml::Node;
use crate::system::expression::{Domain, Failure, Number};
use crate::{Budget, Error, Result};

/// The most events that one group expands into: all the sets of 16 members.
const MAX_EVENTS: usize = 1 << 16;
/// How far from 1 the phi factors may sum, as in SCRAM.
const PHI_TOLERANCE: f64 = 1e-4;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Beta,
    GreekLetters,
    Alpha,
    Phi,
}

/// The sets of one size.
pub(super) struct Level {
    pub size: usize,
    /// Of each set.
    pub failure: Failure,
}

pub(super) struct Group<'a> {
    pub members: Vec<Node<'a>>,
    pub levels: Vec<Level>,
    /// Whether a member's shares sum to more than 1, since phi factors are not divided among sets.
    pub repeats_phi_factors: bool,
}

impl<'a> Group<'a> {
    pub fn read(node: Node<'a>, evaluator: &mut Evaluator<'a>, budget: &Budget) -> Result<Self> {
        let kind = match node.attribute("model") {
            Some("beta-factor") => Kind::Beta,
            Some("MGL") => Kind::GreekLetters,
            Some("alpha-factor") => Kind::Alpha,
            // The schema allows no other.
            _ => Kind::Phi,
        };
        let members: Vec<_> = only_part(node, "members")?.children().collect();
        let count = members.len();
        if count < 2 {
            return node.refuse("a group needs at least 2 members");
        }
        let factor_nodes = factors_by_level(node, kind, count)?;
        let largest = kind.first_level(count) + factor_nodes.len() - 1;
        let sizes = if kind == Kind::Beta { vec![1, count] } else { (1..=largest).collect() };
        check_expansion(count, &sizes).map_err(|error| node.blame(error))?;
        let mut read_probability = |holder: Node<'a>, what| {
            let Some(expression) = holder.children().next() else {
                return holder.refuse(format!("this `{}` has no value", holder.tag()));
            };
            let number = evaluator.probability(expression)?;
            let checked = number.within(Domain::Probability, what);
            // One that varies is otherwise only checked in a product, which names no place.
            checked.and_then(Number::defined).map_err(|error| expression.blame(error))
        };
        let total = read_probability(only_part(node, "distribution")?, "the probability")?;
        let factors = factor_nodes.into_iter().map(|factor| read_probability(factor, "a factor"));
        let factors = factors.collect::<Result<Vec<_>>>()?;
        let level = |(&size, share): (&usize, Number)| {
            Ok(Level { size, failure: Failure::share(&share.times(&total)?, budget)? })
        };
        let levels = (kind.shares(&factors, count))
            .and_then(|shares| sizes.iter().zip(shares).map(level).collect())
            .map_err(|error| node.blame(error))?;
        let repeats_phi_factors = kind == Kind::Phi && count > 2 && largest > 1;
        Ok(Self { members, levels, repeats_phi_factors })
    }
}

fn only_part<'a>(group: Node<'a>, name: &str) -> Result<Node<'a>> {
    match group.children_named(name).collect::<Vec<_>>()[..] {
        [only] => Ok(only),
        [] => group.refuse(format!("this group has no `{name}`")),
        [_, second, ..] => second.refuse(format!("this group has a second `{name}`")),
    }
}

/// The factors from the model's first level on. One without a `level` follows the one before it.
fn factors_by_level<'a>(group: Node<'a>, kind: Kind, count: usize) -> Result<Vec<Node<'a>>> {
    let first = kind.first_level(count);
    let mut factors = BTreeMap::new();
    let mut next = first;
    let listed = group.children().flat_map(|part| match part.tag() {
        "factors" => part.children().collect(),
        "factor" => vec![part],
        _ => Vec::new(),
    });
    for factor in listed {
        let Ok(level) = factor.attribute("level").map_or(Ok(next), str::parse) else {
            return factor.refuse("the `level` of a factor is a whole number");
        };
        if !(first..=count).contains(&level) {
            let allowed = if first == count {
                format!("only {count}")
            } else {
                format!("{first} to {count}")
            };
            let message = format!("this factor has the level {level}, but the group has {allowed}");
            return factor.refuse(message);
        }
        if factors.insert(level, factor).is_some() {
            return factor.refuse(format!("the level {level} has a second factor"));
        }
        next = level + 1;
    }
    let mut expected = first..first + factors.len().max(1);
    match expected.find(|level| !factors.contains_key(level)) {
        Some(missing) => group.refuse(format!("the level {missing} has no factor")),
        None => Ok(factors.into_values().collect()),
    }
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

impl Kind {
    fn first_level(self, count: usize) -> usize {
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
