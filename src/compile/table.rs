//! A structure function given by rows of states and levels.

use std::sync::Arc;

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::engine::Bdd;
use crate::engine::diagram::{Diagram, Id};
use crate::ideal::Monomials;
use crate::ideal::monomial::sparse;
use crate::system::Component;
use crate::system::Event;
use crate::system::Structure;
use crate::system::tops;
use crate::{Budget, Error, Result};

pub(crate) struct Row {
    /// How messages call the row.
    pub number: usize,
    pub states: Vec<u32>,
    pub level: BigRational,
}

/// The one increasing function that agrees with the rows. An assumption adds to `notes`.
pub(crate) fn structure(
    rows: &[Row],
    components: &[Component],
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<Structure> {
    let mut levels: Vec<&BigRational> =
        rows.iter().map(|row| &row.level).filter(|level| level.is_positive()).collect();
    levels.sort();
    levels.dedup();
    let one = BigRational::one();
    let tops = tops(components);
    if levels.is_empty() {
        levels.push(&one);
    }
    let mut table = Table {
        rows,
        components,
        diagram: Diagram::new((0..tops.len() as u32).collect(), tops.clone()),
        budget,
    };
    let bounds = levels.iter().map(|level| table.bounds(level)).collect::<Result<Vec<_>>>()?;
    for (level, &(surely, possibly)) in levels.iter().zip(&bounds) {
        if surely != possibly {
            let state = table.describe(&table.diagram.difference(surely, possibly));
            return Err(Error::input(format!(
                "no row has {state}, and the other rows do not decide whether it reaches level {level}"
            )));
        }
    }
    if !rows.iter().any(|row| row.states == tops) {
        notes.push(format!(
            "no row has {}, so it is taken to have the table's highest level",
            table.describe(&tops)
        ));
    }
    let diagram = Arc::new(table.diagram);
    let event = |(root, _)| Event::Compiled(Bdd { diagram: Arc::clone(&diagram), root });
    Ok(Structure::Nested(levels.into_iter().cloned().zip(bounds.into_iter().map(event)).collect()))
}

struct Table<'a> {
    rows: &'a [Row],
    components: &'a [Component],
    diagram: Diagram,
    budget: &'a Budget,
}

impl Table<'_> {
    /// The states that must reach `level`, being above a row that does; and those that may,
    /// being below no row that does not.
    fn bounds(&mut self, level: &BigRational) -> Result<(Id, Id)> {
        let mut reaching = Monomials::default();
        // In states counted down from the best.
        let mut missing = Monomials::default();
        for row in self.rows {
            if row.level >= *level {
                reaching.push(&sparse(&row.states).collect::<Vec<_>>(), self.budget)?;
            } else {
                let tops = self.diagram.tops().iter();
                let opposite: Vec<u32> = tops.zip(&row.states).map(|(top, at)| top - at).collect();
                missing.push(&sparse(&opposite).collect::<Vec<_>>(), self.budget)?;
            }
        }
        let surely = self.diagram.add_ideal(&reaching, self.budget)?;
        if let Some(high) = self
            .rows
            .iter()
            .find(|row| row.level < *level && !self.diagram.value_at(surely, &row.states).is_zero())
        {
            return Err(self.conflict(high));
        }
        let surely_not = self.diagram.add_ideal(&missing, self.budget)?;
        Ok((surely, self.diagram.dual(surely_not, self.budget)?))
    }

    /// For a row that lies above one with a better level.
    fn conflict(&self, high: &Row) -> Error {
        let is_below = |row: &&Row| {
            row.level > high.level
                && row.states.iter().zip(&high.states).all(|(low, high)| low <= high)
        };
        let low = self
            .rows
            .iter()
            .filter(is_below)
            .max_by_key(|row| row.states.iter().map(|&state| u64::from(state)).sum::<u64>())
            .unwrap_or(high);
        let cause = if low.states == high.states {
            "two rows give the same states different levels"
        } else {
            "the table is not monotone: better states have a lower level"
        };
        let show = |row: &Row| {
            format!("row {}: {} has level {}", row.number, self.describe(&row.states), row.level)
        };
        Error::input(format!("{cause}\n  {}\n  {}", show(low), show(high)))
    }

    fn describe(&self, states: &[u32]) -> String {
        let names: Vec<&str> = self.components.iter().map(Component::name).collect();
        let states: Vec<String> = states.iter().map(u32::to_string).collect();
        format!("({}) = ({})", names.join(", "), states.join(", "))
    }
}
