//! The pieces of a mission between the times at which some law jumps.
//!
//! A jump is found by bisection on the law's phase, down to two neighbouring floats. So it lies
//! just where the law itself has it, whatever units or shifts its expression has, and the ends of
//! the pieces give the limits from either side.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::system::System;
use crate::system::law::Law;
use crate::{Budget, Result};

/// Jumps that are closer than this part of their time are meant to coincide.
const ROUNDING: f64 = 64.0 * f64::EPSILON;
/// The work units for one phase, beside what its law spends.
const PHASE_COST: usize = 50;

impl System {
    /// From 0 to `end`, in order, with the repairs counted. `None` if there are more than `most`.
    pub(crate) fn smooth_pieces(
        &self,
        end: f64,
        most: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<Range<f64>>>> {
        let mut pieces = vec![Range { start: 0.0, end }];
        let mut seen = FxHashSet::default();
        let laws = self.components().iter().filter_map(|component| component.law.as_ref());
        for law in laws.filter(|law| seen.insert(Arc::as_ptr(law).addr())) {
            let mut cutter = Cutter { law: law.as_ref(), pieces: Vec::new(), most, budget };
            let first = cutter.mark(0.0)?;
            if first.phase.is_empty() {
                continue;
            }
            if first.fewest_jumps_to(&cutter.mark(end)?) > most as f64 {
                return Ok(None);
            }
            for piece in pieces {
                cutter.add(piece)?;
            }
            if cutter.is_full() {
                return Ok(None);
            }
            pieces = cutter.pieces;
        }
        Ok(Some(pieces))
    }
}

/// A time, and a law's phase then.
struct Mark {
    time: f64,
    phase: Vec<f64>,
}

impl Mark {
    fn fewest_jumps_to(&self, other: &Self) -> f64 {
        let distance = |(one, other): (&f64, &f64)| match one.is_nan() == other.is_nan() {
            true => (one - other).abs(),
            false => 1.0,
        };
        self.phase.iter().zip(&other.phase).map(distance).fold(0.0, f64::max)
    }
}

/// Cuts pieces at the jumps of one law.
struct Cutter<'a> {
    law: &'a dyn Law,
    pieces: Vec<Range<f64>>,
    most: usize,
    budget: &'a Budget,
}

impl Cutter<'_> {
    fn mark(&self, time: f64) -> Result<Mark> {
        self.budget.spend(PHASE_COST)?;
        Ok(Mark { time, phase: self.law.phase_at(time, self.budget)? })
    }

    fn is_full(&self) -> bool {
        self.pieces.len() > self.most
    }

    fn add(&mut self, piece: Range<f64>) -> Result<()> {
        let mut start = piece.start;
        let mut reached = self.mark(start)?;
        // The nearest is last.
        let mut ahead = vec![self.mark(piece.end)?];
        while let Some(next) = ahead.pop().filter(|_| !self.is_full()) {
            if reached.fewest_jumps_to(&next) > 0.0 {
                // Floats that are not negative are in the order of their bits.
                let middle = f64::from_bits(reached.time.to_bits().midpoint(next.time.to_bits()));
                if middle > reached.time {
                    ahead.extend([next, self.mark(middle)?]);
                    continue;
                }
                self.push(start..reached.time);
                start = next.time;
            }
            reached = next;
        }
        self.push(start..piece.end);
        Ok(())
    }

    fn push(&mut self, piece: Range<f64>) {
        if piece.end - piece.start > ROUNDING * piece.end {
            self.pieces.push(piece);
        }
    }
}
