//! The multidegrees of an iterated mapping cone: the relevant nodes of a Mayer-Vietoris tree.
//!
//! Adding a generator `m` to an ideal `J` adds `m` at index 1, and the cone of the intersection
//! of `J` with `(m)` one index higher. Nothing is stored, so the walk costs one step for each
//! basis element of a resolution, which for a generic ideal is the minimal one.

use multiversion::multiversion;

use super::boxes::Boxes;
use super::packed::{Layout, Packed};
use crate::{Budget, Result};

/// From this many generators on, and up to this many variables, a k-d tree found a generator's
/// neighbours up to four times as fast as a scan of the front, and never much slower.
const BOXES_FROM: usize = 500;
const BOXES_UP_TO: usize = 8;

/// Takes a homological index and a multidegree.
type Visitor<'a, M> = &'a mut dyn FnMut(usize, &M) -> Result<()>;

/// Walks the cones of a sorted list of generators, one generator at a time.
pub(crate) struct ConeWalk<'a, M> {
    generators: &'a [M],
    max_index: usize,
    /// The list at the top of the walk, then one for each depth.
    lists: Vec<List<M>>,
    added: usize,
    /// If present, it takes the place of the top list.
    boxes: Option<Boxes<M>>,
}

#[derive(Clone)]
struct List<M> {
    members: Vec<M>,
    /// The members already added that can still matter.
    front: Vec<M>,
    /// For each member, the gcd of it and those after it.
    floors: Vec<M>,
}

impl<M: Packed> List<M> {
    const EMPTY: Self = Self { members: Vec::new(), front: Vec::new(), floors: Vec::new() };

    #[inline(always)]
    fn begin(&mut self) {
        self.front.clear();
        self.floors.clone_from(&self.members);
        for at in (1..self.floors.len()).rev() {
            self.floors[at - 1] = self.floors[at - 1].gcd(&self.floors[at]);
        }
    }

    /// Adds a member to the front. An earlier one whose lcm with every later member is a
    /// multiple of the new one's can no longer give a minimal generator.
    #[inline(always)]
    fn add(&mut self, at: usize) {
        if let Some(floor) = self.floors.get(at + 1) {
            let added = &self.members[at];
            discard(&mut self.front, |earlier| added.divides(&earlier.lcm(floor)));
            self.front.push(added.clone());
        }
    }
}

impl<'a, M: Packed> ConeWalk<'a, M> {
    /// A walk that stops at homological index `max_index`. The stack must allow a recursion as
    /// deep as that index, the variables or the generators, whichever is least.
    pub fn new(
        generators: &'a [M],
        layout: &Layout,
        max_index: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let boxes =
            (generators.len() >= BOXES_FROM && layout.variables() <= BOXES_UP_TO && max_index > 1)
                .then(|| Boxes::new(generators, layout, budget))
                .transpose()?;
        let mut top = List {
            members: if boxes.is_some() { Vec::new() } else { generators.to_vec() },
            ..List::EMPTY
        };
        top.begin();
        Ok(Self { generators, max_index, lists: vec![top], added: 0, boxes })
    }

    /// Visits, with its index, each multidegree that the generator at `at` brings. Calls must
    /// come by increasing `at`, and may skip.
    pub fn visit(&mut self, at: usize, visitor: Visitor<M>, budget: &Budget) -> Result<()> {
        if let Some(boxes) = &self.boxes {
            boxes.intersect(at, &self.generators[at], &mut self.lists[0].front, budget)?;
            self.added = at;
        }
        while self.added < at && self.max_index > 1 {
            budget.spend(M::COST * self.lists[0].front.len())?;
            self.lists[0].add(self.added);
            self.added += 1;
        }
        visitor(1, &self.generators[at])?;
        if self.max_index > 1 {
            descend(&mut self.lists, 1, &self.generators[at], self.max_index, visitor, budget)
        } else {
            Ok(())
        }
    }
}

/// Visits the cone of the intersection of `(pivot)` with the front of the list above `depth`.
#[multiversion(targets("x86_64+avx2+bmi1+popcnt"))]
fn descend<M: Packed>(
    lists: &mut Vec<List<M>>,
    depth: usize,
    pivot: &M,
    max_index: usize,
    visitor: Visitor<M>,
    budget: &Budget,
) -> Result<()> {
    if lists.len() == depth {
        lists.push(List::EMPTY);
    }
    let (above, here) = lists.split_at_mut(depth);
    let list = &mut here[0];
    list.members.clear();
    // The latest members are nearest to the pivot, and the likeliest to give minimal lcms.
    for earlier in above[depth - 1].front.iter().rev() {
        budget.spend(M::COST * (10 + 2 * list.members.len()))?;
        add_minimal(&mut list.members, earlier.lcm(pivot));
    }
    budget.spend(20 * M::COST * list.members.len())?;
    list.members.iter().try_for_each(|member| visitor(depth + 1, member))?;
    match &list.members[..] {
        _ if depth + 1 == max_index => return Ok(()),
        [] | [_] => return Ok(()),
        [first, second] => return visitor(depth + 2, &first.lcm(second)),
        _ => {}
    }
    list.members.sort_unstable();
    list.begin();
    for at in 1..list.members.len() {
        lists[depth].add(at - 1);
        let member = lists[depth].members[at].clone();
        match &lists[depth].front[..] {
            [only] => visitor(depth + 2, &only.lcm(&member))?,
            _ => descend(lists, depth + 1, &member, max_index, visitor, budget)?,
        }
    }
    Ok(())
}

/// Adds a monomial to minimal generators, which stay minimal.
#[inline(always)]
pub(super) fn add_minimal<M: Packed>(members: &mut Vec<M>, monomial: M) {
    if !members.iter().any(|member| member.divides(&monomial)) {
        discard(members, |member| monomial.divides(member));
        members.push(monomial);
    }
}

/// Unlike `Vec::retain`, this is inlined, and so compiled with the caller's vector instructions.
#[inline(always)]
fn discard<M>(members: &mut Vec<M>, is_discarded: impl Fn(&M) -> bool) {
    let mut kept = 0;
    for at in 0..members.len() {
        if !is_discarded(&members[at]) {
            if kept < at {
                members.swap(kept, at);
            }
            kept += 1;
        }
    }
    members.truncate(kept);
}
