//! Improves a plan by simulated annealing over rotations of its tree.
//!
//! A rotation turns `(a b) c` into `(a c) b`. It changes one piece and the cost of two joins, so it
//! is judged on those alone, by their ratio, and small joins improve as readily as large ones.
//! Kalachev, Panteleev and Yung order the contractions of tensor networks so (arXiv:2108.05665).

use fastrand::Rng;

use super::plan::{Origin, Piece, PieceId, Plan};
use crate::{Budget, Result};

/// The work units for trying one rotation, and for bringing one piece up to date.
pub(super) const ROTATION_COST: usize = 250;
/// A rotation that makes its joins `r` times as costly is taken with the chance `r^-strictness`.
/// The strictness grows from the first of these to the second.
const FIRST_STRICTNESS: f64 = 2.0;
const LAST_STRICTNESS: f64 = 15.0;

/// Tries a rotation at each piece from `first` on, `rounds` times over, and keeps the best plan.
pub(super) fn anneal(
    plan: &mut Plan,
    first: PieceId,
    rounds: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<()> {
    let origins = |plan: &Plan| plan.pieces[first as usize..].iter().map(|it| it.origin).collect();
    let mut best: Vec<Origin> = origins(plan);
    let mut least = f64::INFINITY;
    let mut spare = Piece::NOTHING;
    for round in 0..=rounds {
        budget.spend(ROTATION_COST * best.len())?;
        let order = plan.bottom_up(first);
        let cost = refresh(plan, &order, &mut spare);
        if cost < least {
            least = cost;
            best = origins(plan);
        }
        let progress = round as f64 / rounds.max(1) as f64;
        let strictness = FIRST_STRICTNESS + progress * (LAST_STRICTNESS - FIRST_STRICTNESS);
        for &piece in order.iter().rev() {
            try_rotation(plan, piece, first, strictness, rng, &mut spare);
        }
    }
    for (piece, origin) in plan.pieces[first as usize..].iter_mut().zip(best) {
        piece.origin = origin;
    }
    estimate_anew(plan, first);
    Ok(())
}

/// Brings the pieces from `first` on up to date.
pub(super) fn estimate_anew(plan: &mut Plan, first: PieceId) {
    let order = plan.bottom_up(first);
    let mut spare = Piece::NOTHING;
    refresh(plan, &order, &mut spare);
}

/// Describes the joins anew, as a rotation changes the estimates above it. Returns their cost.
fn refresh(plan: &mut Plan, order: &[PieceId], spare: &mut Piece) -> f64 {
    let mut cost = 0.0;
    for &piece in order {
        if let Origin::Join([left, right]) = plan.piece(piece).origin {
            cost += Plan::join_cost(plan.piece(left), plan.piece(right));
            plan.describe_join([left, right], spare);
            std::mem::swap(&mut plan.pieces[piece as usize], spare);
        }
    }
    cost
}

fn try_rotation(
    plan: &mut Plan,
    top: PieceId,
    first: PieceId,
    strictness: f64,
    rng: &mut Rng,
    rotated: &mut Piece,
) {
    let Origin::Join(mut operands) = plan.piece(top).origin else { return };
    let is_open = |id: PieceId| id >= first && matches!(plan.piece(id).origin, Origin::Join(_));
    if !is_open(operands[0]) || (is_open(operands[1]) && rng.bool()) {
        operands.reverse();
    }
    let [inner, outer] = operands;
    let Origin::Join(mut lower) = plan.piece(inner).origin else { return };
    if inner < first {
        return;
    }
    if rng.bool() {
        lower.reverse();
    }
    let [staying, rising] = lower;
    plan.describe_join([staying, outer], rotated);
    let cost = |left: &Piece, right: PieceId| Plan::join_cost(left, plan.piece(right));
    let before = cost(plan.piece(staying), rising) + cost(plan.piece(inner), outer);
    let after = cost(plan.piece(staying), outer) + cost(rotated, rising);
    if after <= before || rng.f64() < (before / after).powf(strictness) {
        std::mem::swap(&mut plan.pieces[inner as usize], rotated);
        plan.pieces[top as usize].origin = Origin::Join([inner, rising]);
    }
}
