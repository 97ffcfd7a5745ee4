//! Ideals with a given support poset.
//!
//! A poset is given as in the paper, by a set `C_i` for each element: those at or below it.
//! Elements count from 0 here and from 1 in messages, like the variables `x1, x2, ...`.
//!
//! A squarefree ideal has that poset exactly when its minimal generators are down-sets, and they
//! meet every *need*: each element lies in some generator, and for each element outside its `C_i`,
//! in one that lacks that element. So [`realize`] searches, by backtracking, for pairwise
//! incomparable down-sets that meet all needs. For disjoint paths there is a direct construction.

use std::collections::{BTreeMap, BTreeSet};

use super::SupportPoset;
use crate::ideal::bits::members;
use crate::ideal::{Power, check_variable_count, numbered_names};
use crate::{Budget, Error, MonomialIdeal, Result};

/// The exhaustive search holds a set of elements in one word.
const MAX_ELEMENTS: usize = 64;
/// It lists the poset's down-sets, and takes at most this many.
const MAX_DOWN_SETS: usize = 1 << 20;

fn checked_sets(sets: &[Vec<usize>], budget: &Budget) -> Result<Vec<BTreeSet<usize>>> {
    let sets: Vec<BTreeSet<usize>> = sets.iter().map(|set| set.iter().copied().collect()).collect();
    for (index, set) in sets.iter().enumerate() {
        let refuse = |cause: String| Err(Error::input(format!("C_{} {cause}", index + 1)));
        if !set.contains(&index) {
            return refuse(format!("must hold {}", index + 1));
        }
        for &member in set {
            budget.spend(20 * set.len())?;
            let Some(lower) = sets.get(member) else {
                return refuse(format!(
                    "holds {}, but there are {} sets",
                    member.saturating_add(1),
                    sets.len()
                ));
            };
            if let Some(missing) = lower.difference(set).next() {
                return refuse(format!(
                    "holds {0}, so it must hold {1}, which is in C_{0}",
                    member + 1,
                    missing.saturating_add(1)
                ));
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
            let i = index + 1;
            let j = extra + 1;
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
            "the search takes posets with up to {MAX_ELEMENTS} elements and {MAX_DOWN_SETS} down-sets"
        ))
    };
    if sets.len() > MAX_ELEMENTS {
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
        if down_sets.len() > MAX_DOWN_SETS {
            return Err(too_large());
        }
    }
    // Each element needs a generator, and one without any given element that is not below it.
    let mut needs = Vec::new();
    for (element, closure) in closures.iter().enumerate() {
        let holds = 1 << element;
        for other in (0..sets.len()).filter(|other| closure >> other & 1 == 0) {
            needs.push(Need { holds, lacks: 1 << other });
        }
        needs.push(Need { holds, lacks: 0 });
    }
    // Sets of the commonest size exclude the fewest others, so they are tried first.
    let mut by_size = [0; MAX_ELEMENTS + 1];
    for set in &down_sets {
        by_size[set.count_ones() as usize] += 1;
    }
    let mut candidates: Vec<u64> = down_sets.into_iter().collect();
    candidates.sort_by_key(|set| {
        (std::cmp::Reverse(by_size[set.count_ones() as usize]), set.count_ones())
    });
    let chosen =
        budget.with_stack(needs.len(), || choose_generators(&needs, candidates, budget))?;
    chosen.map(|chosen| squarefree(sets.len(), chosen.into_iter().map(members), budget)).transpose()
}

/// Some generator must have the element in the set `holds`, and none of the set `lacks`.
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
    let mut chains: Vec<Vec<usize>> = Vec::new();
    let mut variables = 0;
    for length in lengths {
        chains.push((variables..variables + length).collect());
        variables += length;
    }
    let count = lengths.len();
    let is_promised = lengths.iter().all(|&length| length <= count)
        && (count > 2 || lengths[0] == lengths[count - 1]);
    let ideal = if is_promised {
        let supports = pairing_construction(lengths, budget)?.into_iter();
        let support = |prefixes: Vec<Prefix>| {
            prefixes
                .into_iter()
                .flat_map(|prefix| chains[prefix.chain][..prefix.height].iter().copied())
        };
        squarefree(variables, supports.map(support), budget)?
    } else {
        // One element past the limit is enough for the search to refuse a chain.
        let mut sets = Vec::new();
        for chain in &chains {
            for height in 1..=chain.len().min(MAX_ELEMENTS + 1) {
                sets.push(chain[..height].to_vec());
            }
        }
        let Some(ideal) = realize(&sets, budget)? else { return Ok(None) };
        ideal
    };
    let poset = SupportPoset::new(&ideal, budget)?;
    let wanted =
        chains.iter().flat_map(|chain| (1..=chain.len()).map(|height| chain[..height].to_vec()));
    if !poset.sets().eq(wanted) {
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

/// The lowest `height` elements of a chain, which is that power of the chain's variable.
struct Prefix {
    chain: usize,
    height: usize,
}

/// Generators in one variable `y_i` for each chain.
///
/// `y_i` gets its pure power, and meets each of the next `length - 1` variables around a circle:
/// all but the last of them as one of its powers from 2 on, so that every power occurs. Monomials
/// on different pairs cannot divide each other. A chain of length 1 has no pure power, since others
/// may need it as a partner; it meets two variables, so that neither is below it.
fn pairing_construction(lengths: &[usize], budget: &Budget) -> Result<Vec<Vec<Prefix>>> {
    let power = |chain, height| Prefix { chain, height };
    let count = lengths.len();
    if lengths.iter().all(|&length| length == 1) {
        return Ok((0..count).map(|chain| vec![power(chain, 1)]).collect());
    }
    let mut generators = Vec::new();
    let mut pairs: BTreeMap<(usize, usize), Vec<_>> = BTreeMap::new();
    for (chain, &length) in lengths.iter().enumerate() {
        if length > 1 {
            generators.push(vec![power(chain, length)]);
        }
        let partners = if length == 1 { 2 } else { length - 1 };
        for offset in 1..=partners {
            budget.spend(200)?;
            let partner = (chain + offset) % count;
            let monomials = pairs.entry((chain.min(partner), chain.max(partner))).or_default();
            if offset + 1 < length {
                monomials.push(vec![power(chain, offset + 1), power(partner, 1)]);
            }
        }
    }
    // A pair that no higher power joins meets as a plain product.
    for ((first, second), monomials) in pairs {
        if monomials.is_empty() {
            generators.push(vec![power(first, 1), power(second, 1)]);
        } else {
            generators.extend(monomials);
        }
    }
    Ok(generators)
}
