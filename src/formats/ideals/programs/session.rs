//! What the statements of a pasted text have defined so far.

use rustc_hash::FxHashSet;

use super::singular::Ring;
use crate::formats::ideals::coefficients::{Coefficients, Fields};
use crate::formats::ideals::dialect::Dialect;
use crate::formats::ideals::generators::Collector;
use crate::formats::ideals::ideal_file::IdealFile;
use crate::formats::ideals::products::{
    COMPUTED, Products, Spelling, has_numbered_names, joined_note,
};
use crate::formats::ideals::spelling::doubt;
use crate::formats::text::syntax::{Parsed, fatal, refuse};
use crate::{Budget, Error, Result};

/// The steps of the budget for copying one name.
const STEPS_PER_NAME: usize = 50;

pub(super) struct Session<'b> {
    pub dialect: Dialect,
    pub ring: Option<Ring>,
    pub fields: Fields,
    /// The names that stand for ideals.
    pub ideals: FxHashSet<String>,
    last: Option<IdealFile>,
    ideal_count: usize,
    pub budget: &'b Budget,
}

impl<'b> Session<'b> {
    pub fn new(dialect: Dialect, budget: &'b Budget) -> Self {
        Self {
            dialect,
            ring: None,
            fields: Fields::new(dialect),
            ideals: FxHashSet::default(),
            last: None,
            ideal_count: 0,
            budget,
        }
    }

    /// Takes the ring that is stated at `start`. It may be stated again, as it is in an output.
    pub fn declare<'a>(&mut self, start: &'a str, mut ring: Ring) -> Parsed<'a, ()> {
        if let Some(known) = self.ring.take() {
            if known.variables != ring.variables || known.coefficients != ring.coefficients {
                return refuse(start, "this is a second ring; give one ring and its ideal");
            }
            if ring.name.is_empty() {
                ring = known;
            }
        }
        self.ring = Some(ring);
        Ok((start, ()))
    }

    pub fn is_ring(&self, name: &str) -> bool {
        self.ring.as_ref().is_some_and(|ring| ring.name == name)
    }

    /// Refuses to give a new value to the ring or to one of its variables.
    pub fn check_target<'a>(&self, target: &'a str) -> Parsed<'a, ()> {
        let Some(ring) = &self.ring else { return Ok((target, ())) };
        self.budget.spend(ring.variables.len()).map_err(|error| fatal(target, error))?;
        if ring.name == target || ring.variables.iter().any(|variable| variable == target) {
            return refuse(target, format!("`{target}` gets another value here; {COMPUTED}"));
        }
        Ok((target, ()))
    }

    /// How the generators in `sample` are spelled. Singular prints `x2y` only where every name is
    /// one letter, and then prints no `*` or `^`.
    fn spelling(&self, sample: &str) -> Spelling {
        let has_long_names = || sample.contains(['*', '^']) || has_numbered_names(sample);
        match self.dialect {
            Dialect::Singular
                if self.ring.is_none() && has_long_names() && !sample.contains('(') =>
            {
                Spelling::Words
            }
            Dialect::Singular => Spelling::Singular,
            Dialect::Cocoa4 | Dialect::Cocoa5 => Spelling::Cocoa,
            Dialect::Latex => Spelling::Latex,
            _ => Spelling::Words,
        }
    }

    /// Makes the latest ideal of the generators that `read` finds. `sample` is their text, which
    /// matters only in Singular without a ring.
    pub fn ideal<'a>(
        &mut self,
        start: &'a str,
        sample: &str,
        read: impl FnOnce(&mut Products) -> Parsed<'a, ()>,
    ) -> Parsed<'a, ()> {
        let blame = |error| fatal(start, error);
        let mut collector = self.collector().map_err(blame)?;
        let coefficients = self.ring.as_ref().map_or(Coefficients::RATIONALS, |it| it.coefficients);
        let spelling = self.spelling(sample);
        let (rest, ()) = read(&mut Products { collector: &mut collector, coefficients, spelling })?;
        let mut file = IdealFile::from(collector.finish().map_err(blame)?);
        file.characteristic = coefficients.characteristic();
        if let Some(ring) = &self.ring {
            file.notes.extend(ring.note.map(str::to_owned));
        } else {
            if let Some(name) = file.ideal.variables().iter().find(|it| self.ideals.contains(*it)) {
                return refuse(start, format!("`{name}` is an ideal; {COMPUTED}"));
            }
            if !sample.contains('(') {
                file.notes.extend(joined_note(spelling));
            }
            if spelling != Spelling::Latex {
                file.notes.extend(doubt(&file.ideal));
            }
        }
        if self.last.as_ref().is_none_or(|last| last.ideal != file.ideal) {
            self.ideal_count += 1;
        }
        self.last = Some(file);
        Ok((rest, ()))
    }

    fn collector(&self) -> Result<Collector<'b>> {
        let Some(ring) = &self.ring else { return Ok(Collector::new(None, self.budget)) };
        self.budget.spend(STEPS_PER_NAME * ring.variables.len())?;
        let mut collector = Collector::new(Some(ring.variables.clone()), self.budget);
        if let Some(vector) = &ring.vector {
            for index in 0..ring.variables.len() as u32 {
                collector.add_alias(format!("{vector}_{}", index + 1), index);
            }
        }
        Ok(collector)
    }

    /// The last ideal.
    pub fn finish(self) -> Result<IdealFile> {
        let mut file = self.last.ok_or_else(|| Error::input("there is no ideal here"))?;
        if self.ideal_count > 1 {
            let count = self.ideal_count;
            file.notes.push(format!("the input has {count} ideals, and the last was taken"));
        }
        Ok(file)
    }
}
