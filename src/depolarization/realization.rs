//! Ideals with a given support poset.
//!
//! A poset is given as in the paper, by a set `C_i` for each element: those at or below it.
//! Elements count from 0 here and from 1 in messages, like the variables `x1, x2, ...`.

use std::collections::{BTreeMap, BTreeSet};

use super::SupportPoset;
use crate::ideal::bits::members;
use crate::ideal::{Power, check_variable_count, numbered_names};
use crate::{Budget, Error, MonomialIdeal, Result};

/// The exhaustive search takes posets with at most this many elements, and this many down-sets.
const SEARCH_LIMITS: (usize, usize) = (64, 1 << 20);

fn checked_sets(sets: &[Vec<usize>], budget: &Budget) -> Result<Vec<BTreeSet<usize>>> {
    let sets: Vec<BTreeSet<usize>> = sets.iter().map(|set| set.iter().copied().collect()).collect();
    for (index, set) in sets.iter().enumerate() {
        let refuse = |cause: String| Err(Error::input(format!("C_{} {cause}", index + 1)));
        if !set.contains(&index) {
            return refuse(format!("must hold {}", index + 1));
        }
        for &member in set {
            budget.spend(20 * set.len())?;
            match sets.get(member).map(|lower| lower.difference(set).next()) {
                None => {
                    return refuse(format!(
                        "holds {}, but there are {} sets",
                        member.saturating_add(1),
                        sets.len()
                    ));
                }
                Some(Some(missing)) => {
                    return refuse(format!(
                        "holds {0}, so it must hold {1}, which is in C_{0}",
                        member + 1,
                        missing.saturating_add(1)
                    ));
                }
                Some(None) => {}
            }
        }
    }
    Ok(sets)
}

fn squarefree(
    variables: usize,
    supports: impl Iterator<Item = impl Iterator<Item = usize>>,
    budget: &Budget,
) -> Result<MonomialIdeal> {
    let generators = supports
        .map(|support| support.map(|variable| Power::new(variable as u32, 1)).collect::<Vec<_>>());
    MonomialIdeal::from_powers(numbered_names("x", variables), generators, budget)
}

/// The paper's `I_Σ`: a generator for each member of `collection`, on the union of its `C_i`.
/// It is an error, with the condition that fails, unless its support poset is the given one.
pub fn ideal_of_collection(
    sets: &[Vec<usize>],
    collection: &[Vec<usize>],
    budget: &Budget,
) -> Result<MonomialIdeal> {
    let sets = checked_sets(sets, budget)?;
    if let Some(member) = collection.iter().flatten().find(|&&member| member >= sets.len()) {
        return Err(Error::input(format!(
            "the collection holds {}, but there are {} sets",
            member.saturating_add(1),
            sets.len()
        )));
    }
    let supports: Vec<BTreeSet<usize>> = collection
        .iter()
        .map(|sigma| sigma.iter().flat_map(|&member| &sets[member]).copied().collect())
        .collect();
    let ideal =
        squarefree(sets.len(), supports.iter().map(|support| support.iter().copied()), budget)?;
    let proviso = if ideal.generators().len() < supports.len() {
        ", once the monomials that are not minimal are dropped"
    } else {
        ""
    };
    if let Some(unused) = ideal.lcm().iter().position(|&exponent| exponent == 0) {
        return Err(Error::input(format!(
            "condition 1 fails: x{} divides no generator{proviso}",
            unused + 1
        )));
    }
    for (index, found) in SupportPoset::new(&ideal, budget)?.sets().enumerate() {
        if let Some(extra) = found.iter().find(|member| !sets[index].contains(member)) {
            let (i, j) = (index + 1, extra + 1);
            return Err(Error::input(format!(
                "condition 2 fails: x{j} is not in C_{i}, but divides every generator that x{i} does{proviso}"
            )));
        }
    }
    Ok(ideal)
}

/// A squarefree ideal whose support poset has the given sets, or `None` if there is none.
///
/// The search is exhaustive, so it is for small posets: it refuses one with over 2^20 down-sets.
pub fn realize(sets: &[Vec<usize>], budget: &Budget) -> Result<Option<MonomialIdeal>> {
    let too_large = || {
        Error::too_large(format!(
            "the search takes posets with up to {} elements and {} down-sets",
            SEARCH_LIMITS.0, SEARCH_LIMITS.1
        ))
    };
    if sets.len() > SEARCH_LIMITS.0 {
        return Err(too_large());
    }
    let closures: Vec<u64> = checked_sets(sets, budget)?
        .iter()
        .map(|set| set.iter().map(|member| 1 << member).sum())
        .collect();
    let mut down_sets = BTreeSet::from([0]);
    for closure in &closures {
        budget.spend(100 * down_sets.len())?;
        down_sets.extend(down_sets.iter().map(|set| set | closure).collect::<Vec<_>>());
        if down_sets.len() > SEARCH_LIMITS.1 {
            return Err(too_large());
        }
    }
    // Each element needs a generator, and one without any given element that is not below it.
    let needs = |(element, &closure): (usize, &u64)| {
        let outside =
            (0..sets.len()).filter(move |other| closure >> other & 1 == 0).map(|other| 1 << other);
        outside.chain([0]).map(move |lacks| Need { holds: 1 << element, lacks })
    };
    let needs: Vec<Need> = closures.iter().enumerate().flat_map(needs).collect();
    // Sets of the commonest size exclude the fewest others, so they are tried first.
    let mut by_size = [0; 65];
    down_sets.iter().for_each(|set| by_size[set.count_ones() as usize] += 1);
    let mut candidates: Vec<u64> = down_sets.into_iter().collect();
    candidates.sort_by_key(|set| {
        (std::cmp::Reverse(by_size[set.count_ones() as usize]), set.count_ones())
    });
    let chosen =
        budget.with_stack(needs.len(), || choose_generators(&needs, candidates, budget))?;
    chosen.map(|chosen| squarefree(sets.len(), chosen.into_iter().map(members), budget)).transpose()
}

#[derive(Clone, Copy)]
struct Need {
    holds: u64,
    lacks: u64,
}

impl Need {
    fn is_met_by(self, set: u64) -> bool {
        set & self.holds != 0 && set & self.lacks == 0
    }
}

/// Incomparable candidates that meet all needs. The need with the fewest ways goes first.
fn choose_generators(
    needs: &[Need],
    mut candidates: Vec<u64>,
    budget: &Budget,
) -> Result<Option<Vec<u64>>> {
    budget.spend(100 + needs.len() * candidates.len())?;
    let Some(&hardest) = needs
        .iter()
        .min_by_key(|need| candidates.iter().filter(|&&set| need.is_met_by(set)).count())
    else {
        return Ok(Some(Vec::new()));
    };
    while let Some(at) = candidates.iter().position(|&set| hardest.is_met_by(set)) {
        let set = candidates.remove(at);
        let left: Vec<Need> = needs.iter().copied().filter(|need| !need.is_met_by(set)).collect();
        let compatible = candidates
            .iter()
            .copied()
            .filter(|&other| other & !set != 0 && set & !other != 0)
            .collect();
        if let Some(mut chosen) = choose_generators(&left, compatible, budget)? {
            chosen.push(set);
            return Ok(Some(chosen));
        }
    }
    Ok(None)
}

/// An ideal whose support poset is a union of disjoint paths.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PathsIdeal {
    /// The squarefree ideal. Its variables are the paths' elements, one path after another.
    pub ideal: MonomialIdeal,
    /// A copolar ideal with a pure power of each variable. There is one when the lengths are all
    /// from 2 to their number.
    pub zero_dimensional: Option<MonomialIdeal>,
}

/// An ideal for disjoint paths of the given lengths, or `None` if there is none.
///
/// Where the paper promises one, it is constructed. Other lengths go to [`realize`].
pub fn realize_chains(lengths: &[usize], budget: &Budget) -> Result<Option<PathsIdeal>> {
    if lengths.is_empty() || lengths.contains(&0) {
        return Err(Error::input(
            "there must be a chain, and each must have a length of at least 1",
        ));
    }
    check_variable_count(
        lengths.iter().fold(0, |sum: u64, &length| sum.saturating_add(length as u64)),
    )?;
    let ends = lengths
        .iter()
        .scan(0, |end, length| Some(*end..*end + length).inspect(|chain| *end = chain.end));
    let chains: Vec<Vec<usize>> = ends.map(Iterator::collect).collect();
    let count = lengths.len();
    let ideal = if lengths.iter().all(|&length| length <= count)
        && (count > 2 || lengths[0] == lengths[count - 1])
    {
        let supports = pairing_construction(lengths, budget)?.into_iter();
        let support = |powers: Vec<(usize, usize)>| {
            powers.into_iter().flat_map(|(chain, height)| chains[chain][..height].iter().copied())
        };
        squarefree(lengths.iter().sum(), supports.map(support), budget)?
    } else {
        let below = |chain: &Vec<usize>| {
            (1..=chain.len().min(SEARCH_LIMITS.0 + 1))
                .map(|height| chain[..height].to_vec())
                .collect::<Vec<_>>()
        };
        let Some(ideal) = realize(&chains.iter().flat_map(below).collect::<Vec<_>>(), budget)?
        else {
            return Ok(None);
        };
        ideal
    };
    let poset = SupportPoset::new(&ideal, budget)?;
    if !poset.sets().eq(chains
        .iter()
        .flat_map(|chain| (1..=chain.len()).map(|height| chain[..height].to_vec())))
    {
        return Err(Error::new(
            crate::ErrorKind::Internal,
            "the constructed ideal has another support poset",
        ));
    }
    let depolarized = poset.apply(&chains, budget)?.ideal().clone();
    let has_all_pure_powers =
        depolarized.generators().filter(|generator| generator.len() == 1).count() == count;
    Ok(Some(PathsIdeal { ideal, zero_dimensional: has_all_pure_powers.then_some(depolarized) }))
}

/// Generators in one variable `y_i` for each chain, as lists of variables and exponents.
///
/// `y_i` gets its pure power, and meets each of the next `length - 1` variables around a circle:
/// all but the last of them as one of its powers from 2 on, so that every power occurs. Monomials
/// on different pairs cannot divide each other. A chain of length 1 has no pure power, since others
/// may need it as a partner; it meets two variables, so that neither is below it.
fn pairing_construction(lengths: &[usize], budget: &Budget) -> Result<Vec<Vec<(usize, usize)>>> {
    let count = lengths.len();
    if lengths.iter().all(|&length| length == 1) {
        return Ok((0..count).map(|chain| vec![(chain, 1)]).collect());
    }
    let mut pairs: BTreeMap<(usize, usize), Vec<_>> = BTreeMap::new();
    for (chain, &length) in lengths.iter().enumerate() {
        for offset in 1..if length == 1 { 3 } else { length } {
            budget.spend(200)?;
            let partner = (chain + offset) % count;
            let monomials = pairs.entry((chain.min(partner), chain.max(partner))).or_default();
            monomials
                .extend((offset + 1 < length).then(|| vec![(chain, offset + 1), (partner, 1)]));
        }
    }
    let pure = lengths
        .iter()
        .enumerate()
        .filter(|&(_, &length)| length > 1)
        .map(|(chain, &length)| vec![(chain, length)]);
    let or_product = |((first, second), monomials): (_, Vec<_>)| {
        if monomials.is_empty() { vec![vec![(first, 1), (second, 1)]] } else { monomials }
    };
    Ok(pure.chain(pairs.into_iter().flat_map(or_product)).collect())
}
