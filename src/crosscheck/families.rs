//! The random ideals of a survey: a family for each method to be reached, and near misses of each.

use fastrand::Rng;

use crate::{Grading, Result};

/// No ideal here has more variables.
pub(super) const MAX_VARIABLES: usize = 48;
/// One ideal in this many is changed in each of the ways of [`Rows::disturb`].
const DISTURBED_ONE_IN: u32 = 6;

/// Generators as exponent vectors, minimal or not.
pub(super) struct Rows {
    pub variables: usize,
    pub rows: Vec<Vec<u32>>,
}

/// What Macaulay2 can be asked within milliseconds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Size {
    /// Anything.
    Small,
    /// No decomposition, and nothing in the fine grading.
    Medium,
    /// No resolution either.
    Large,
}

pub(super) struct Family {
    /// Its weight in the draw. A family that often repeats itself gives fewer ideals than that.
    share: u32,
    pub size: Size,
    generate: fn(&mut Rng) -> Rows,
}

/// Its polarizations are small too.
pub(super) const TINY: Family =
    Family { share: 300, size: Size::Small, generate: |rng| scattered(rng, 5, 7, 2) };

/// The first five cost Macaulay2 under a millisecond for an ideal, and some of the last a hundred.
static FAMILIES: [Family; 22] = [
    TINY,
    Family { share: 2900, size: Size::Small, generate: |rng| scattered(rng, 5, 8, 5) },
    Family { share: 2500, size: Size::Small, generate: |rng| scattered(rng, 6, 7, 3) },
    Family { share: 1300, size: Size::Small, generate: |rng| hypergraph(rng, 8, 7, 4) },
    Family { share: 1900, size: Size::Small, generate: |rng| one_degree(rng, 4, 9, 9) },
    Family { share: 50, size: Size::Small, generate: bounded_sums },
    Family { share: 50, size: Size::Small, generate: |rng| symmetric(rng, 5, 3) },
    Family { share: 150, size: Size::Small, generate: |rng| windows(rng, 4, 8) },
    Family { share: 250, size: Size::Small, generate: |rng| scattered(rng, 8, 14, 4) },
    Family { share: 150, size: Size::Small, generate: |rng| hypergraph(rng, 9, 13, 4) },
    Family { share: 150, size: Size::Small, generate: |rng| hypergraph(rng, 9, 16, 2) },
    Family { share: 150, size: Size::Small, generate: |rng| one_degree(rng, 5, 16, 9) },
    Family { share: 90, size: Size::Small, generate: |rng| one_degree(rng, 3, 8, 4).polarized() },
    Family { share: 40, size: Size::Medium, generate: torsion },
    Family { share: 10, size: Size::Medium, generate: |rng| symmetric(rng, 7, 2) },
    Family { share: 1, size: Size::Medium, generate: |rng| windows(rng, 18, 18) },
    Family { share: 4, size: Size::Medium, generate: |rng| hypergraph(rng, 14, 24, 2) },
    Family { share: 1, size: Size::Large, generate: |rng| one_degree(rng, 6, 60, 200) },
    Family { share: 6, size: Size::Large, generate: |rng| one_degree(rng, 12, 40, 12) },
    Family { share: 2, size: Size::Large, generate: |rng| hypergraph(rng, 18, 150, 6) },
    Family { share: 2, size: Size::Large, generate: |rng| hypergraph(rng, 24, 40, 6) },
    Family { share: 6, size: Size::Large, generate: |rng| one_degree(rng, 4, 30, 11).polarized() },
];

impl Family {
    pub fn choose(rng: &mut Rng) -> &'static Self {
        let mut ticket = rng.u32(..FAMILIES.iter().map(|family| family.share).sum::<u32>());
        let mut place = 0;
        while ticket >= FAMILIES[place].share {
            ticket -= FAMILIES[place].share;
            place += 1;
        }
        &FAMILIES[place]
    }

    pub fn draw(&self, rng: &mut Rng) -> Rows {
        let mut rows = (self.generate)(rng);
        rows.disturb(rng);
        rows
    }
}

impl Rows {
    fn of(variables: usize, count: usize, row: impl FnMut() -> Vec<u32>) -> Self {
        Self { variables, rows: std::iter::repeat_with(row).take(count).collect() }
    }

    /// Mostly leaves the ideal's structure, and sometimes just breaks it.
    fn disturb(&mut self, rng: &mut Rng) {
        let happens = |rng: &mut Rng| rng.u32(..DISTURBED_ONE_IN) == 0;
        rng.shuffle(&mut self.rows);
        if happens(rng) {
            self.rows.pop();
        }
        // A multiple of a generator is redundant, unless the generator has just been dropped.
        if happens(rng) && !self.rows.is_empty() {
            let mut multiple = self.rows[0].clone();
            multiple[rng.usize(..self.variables)] += rng.u32(..2);
            self.rows.push(multiple);
            if rng.bool() {
                self.rows.swap_remove(0);
            }
        }
        // Gaps between exponents tell them from their ranks.
        if happens(rng) {
            let variable = rng.usize(..self.variables);
            let factor = rng.u32(2..=3);
            self.rows.iter_mut().for_each(|row| row[variable] *= factor);
        }
        if rng.bool() {
            let mut order: Vec<usize> = (0..self.variables).collect();
            rng.shuffle(&mut order);
            for row in &mut self.rows {
                *row = order.iter().map(|&variable| row[variable]).collect();
            }
        }
    }

    fn polarized(self) -> Self {
        let highest = |variable| self.rows.iter().map(|row| row[variable]).max().unwrap_or(0);
        let tops: Vec<u32> = (0..self.variables).map(highest).collect();
        let steps = |(exponent, top)| (0..top).map(move |step| u32::from(step < exponent));
        let polarize = |row: Vec<u32>| row.into_iter().zip(tops.clone()).flat_map(steps).collect();
        let variables = tops.iter().sum::<u32>() as usize;
        Self { variables, rows: self.rows.into_iter().map(polarize).collect() }
    }
}

/// A number from `least` to `most`, more often a large one.
fn mostly_large(rng: &mut Rng, least: usize, most: usize) -> usize {
    rng.usize(least..=most).max(rng.usize(least..=most))
}

/// A row with `size` exponents from 1 to `top`, in random places.
fn sparse_row(rng: &mut Rng, variables: usize, size: usize, top: u32) -> Vec<u32> {
    let exponent = |place| if place < size { rng.u32(1..=top) } else { 0 };
    let mut row: Vec<u32> = (0..variables).map(exponent).collect();
    rng.shuffle(&mut row);
    row
}

/// No structure. The zero and unit ideals, and unused variables, come up.
fn scattered(rng: &mut Rng, variables: usize, generators: usize, top: u32) -> Rows {
    const UNIT_ONE_IN: u32 = 2000;
    let variables = mostly_large(rng, 1, variables);
    let count = mostly_large(rng, 0, generators);
    let top = mostly_large(rng, 1, top as usize) as u32;
    // Supports of nearly one size keep most generators minimal.
    let support = rng.usize(1..=variables.div_ceil(2));
    Rows::of(variables, count, || {
        let size = if rng.u32(..UNIT_ONE_IN) == 0 { 0 } else { support + rng.usize(..2) };
        sparse_row(rng, variables, size, top)
    })
}

/// Squarefree, with up to `width` variables in a generator.
fn hypergraph(rng: &mut Rng, variables: usize, generators: usize, width: usize) -> Rows {
    let variables = mostly_large(rng, width + 2, variables);
    let count = mostly_large(rng, 4, generators);
    let widest = mostly_large(rng, 2, width);
    let narrowest = rng.usize(widest - 1..=widest).max(2);
    Rows::of(variables, count, || {
        let size = rng.usize(narrowest..=widest);
        sparse_row(rng, variables, size, 1)
    })
}

/// Generators of one degree: dense if it is low, and generic if it is high.
fn one_degree(rng: &mut Rng, variables: usize, generators: usize, degree: usize) -> Rows {
    let variables = mostly_large(rng, 2, variables);
    let count = mostly_large(rng, 3, generators);
    let degree = mostly_large(rng, 2, degree) as u32;
    Rows::of(variables, count, || {
        let mut marks = vec![0, degree];
        marks.extend((1..variables).map(|_| rng.u32(..=degree)));
        marks.sort_unstable();
        marks.windows(2).map(|pair| pair[1] - pair[0]).collect()
    })
}

/// The rows with one sum and bounded exponents, as of a flow. They have linear quotients.
fn bounded_sums(rng: &mut Rng) -> Rows {
    let variables = rng.usize(3..=5);
    let sum = rng.u32(2..=4);
    let mut rows = vec![Vec::new()];
    for _ in 0..variables {
        let top = rng.u32(1..=7 - variables as u32);
        let extend = |row: Vec<u32>| (0..=top).map(move |next| [&row[..], &[next]].concat());
        rows = rows.into_iter().flat_map(extend).collect();
    }
    rows.retain(|row| row.iter().sum::<u32>() == sum);
    Rows { variables, rows }
}

/// A few generators with up to `support` variables, and all their images under the swaps within one
/// or two classes of variables.
fn symmetric(rng: &mut Rng, variables: usize, support: usize) -> Rows {
    let variables = rng.usize(variables - 1..=variables);
    let second_class = if rng.bool() { variables } else { rng.usize(2..variables) };
    let mut rows: Vec<Vec<u32>> = Vec::new();
    for _ in 0..rng.usize(1..=3) {
        let size = mostly_large(rng, 1, support);
        rows.push(sparse_row(rng, variables, size, 3));
    }
    let mut done = 0;
    while done < rows.len() {
        for place in (1..variables).filter(|&place| place != second_class) {
            let mut image = rows[done].clone();
            image.swap(place - 1, place);
            if !rows.contains(&image) {
                rows.push(image);
            }
        }
        done += 1;
    }
    Rows { variables, rows }
}

/// Runs of consecutive variables on a circle, as of a consecutive system.
fn windows(rng: &mut Rng, fewest: usize, most: usize) -> Rows {
    let variables = rng.usize(fewest..=most);
    let shortest = variables.div_ceil(5).max(2);
    let length = rng.usize(shortest..=shortest + 1);
    let top = rng.u32(1..=2);
    let mut start = 0;
    Rows::of(variables, variables, || {
        let exponent = |place| if place < length { rng.u32(1..=top) } else { 0 };
        let mut row: Vec<u32> = (0..variables).map(exponent).collect();
        row.rotate_right(start);
        start += 1;
        row
    })
}

/// The triples that are no faces of a disc whose rim winds two or three times round a triangle. Its
/// homology has torsion of that order, so the Betti numbers depend on the characteristic.
fn torsion(rng: &mut Rng) -> Rows {
    let turns = if rng.u32(..4) == 0 { 3 } else { 2 };
    let rim: usize = 3 * turns;
    // The triangle has the vertices 0, 1 and 2. Each inner vertex lies beside two edges of the rim.
    let ring = rim.div_ceil(2);
    let inner = |place: usize| 3 + place % ring;
    let mut faces = Vec::new();
    faces.extend((0..rim).map(|edge| [edge % 3, (edge + 1) % 3, inner(edge / 2)]));
    faces.extend((0..ring).map(|place| [2 * place % 3, inner(place + ring - 1), inner(place)]));
    faces.extend((2..ring).map(|place| [inner(0), inner(place - 1), inner(place)]));

    let vertices = 3 + ring;
    let variables = vertices + rng.usize(..=2);
    let mask = |face: &[usize; 3]| face.iter().map(|vertex| 1 << vertex).sum::<u32>();
    let is_face = |set: u32| faces.iter().any(|face| mask(face) == set);
    let triples = (0..1u32 << vertices).filter(|&set| set.count_ones() == 3 && !is_face(set));
    let row = |set: u32| (0..variables).map(|variable| set >> variable & 1).collect();
    let mut rows: Vec<Vec<u32>> = triples.map(row).collect();
    for further in vertices..variables {
        let mut row = sparse_row(rng, variables, 2, 2);
        row[further] = 1;
        rows.push(row);
    }
    Rows { variables, rows }
}

pub(super) fn random_grading(rng: &mut Rng, rank: usize, variables: usize) -> Result<Grading> {
    let mut degrees = Vec::new();
    for _ in 0..variables {
        // A positive first entry gives the ring the heft vector that Macaulay2 needs.
        let mut degree = vec![rng.i64(1..4)];
        degree.extend((1..rank.max(2)).map(|_| rng.i64(-2..3)));
        degree.truncate(rank);
        degrees.push(degree);
    }
    Grading::new(rank, degrees)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ideal::numbered_names;
    use crate::resolution::{Characteristic, betti};
    use crate::testing::for_seeds;
    use crate::{Budget, MonomialIdeal};

    #[test]
    fn every_family_fits_the_rings() {
        for_seeds(100, |rng| {
            for family in &FAMILIES {
                let Rows { variables, rows } = family.draw(rng);
                assert!((1..=MAX_VARIABLES).contains(&variables));
                assert!(rows.iter().all(|row| row.len() == variables));
            }
        });
    }

    #[test]
    fn discs_have_torsion_of_both_orders() {
        let budget = Budget::default();
        let mut orders = std::collections::BTreeSet::new();
        for_seeds(20, |rng| {
            let Rows { variables, rows } = torsion(rng);
            let names = numbered_names("x", variables);
            let ideal = MonomialIdeal::from_exponents(names, rows, &budget).unwrap();
            let table = |prime| betti(&ideal, Characteristic::new(prime).unwrap(), &budget);
            orders.extend([2, 3].into_iter().filter(|&prime| table(prime) != table(0)));
        });
        assert_eq!(Vec::from_iter(orders), [2, 3]);
    }
}
