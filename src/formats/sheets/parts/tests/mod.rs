//! Every way to write a law, against the law's closed form.

mod keys;
mod lists;
mod networks;
mod with_networks;

use crate::Budget;
use crate::system::Component;
use crate::system::law::Repairs;

const SUM: &str = "[structure]\nkind = 'sum'\n";

/// The probabilities of the states at the time 500, with repairs.
fn states(component: &Component) -> Vec<f64> {
    match &component.law {
        Some(law) => law.states_at(500.0, Repairs::On, &Budget::default()).unwrap(),
        None => component.distribution().unwrap().floats().to_vec(),
    }
}

#[track_caller]
fn assert_states(component: &Component, expected: &[f64]) {
    let found = states(component);
    assert_eq!(found.len(), expected.len());
    for (state, (one, other)) in found.iter().zip(expected).enumerate() {
        assert!((one - other).abs() < 1e-11, "state {state}: {found:?} is not {expected:?}");
    }
}

fn works(chance: f64) -> Vec<f64> {
    vec![1.0 - chance, chance]
}

/// With the rate 0.002.
fn exponential() -> Vec<f64> {
    works((-1.0f64).exp())
}

/// With that rate, and 0.008 for repairs.
fn repaired() -> Vec<f64> {
    works(0.8 + 0.2 * (-5.0f64).exp())
}

/// With the shape 2 and the scale 1000.
fn weibull() -> Vec<f64> {
    works((-0.25f64).exp())
}

/// From 2 to 1 at 0.002, and from 1 to 0 at 0.001.
fn chain() -> Vec<f64> {
    let best = (-1.0f64).exp();
    let middle = 2.0 * ((-0.5f64).exp() - best);
    vec![1.0 - middle - best, middle, best]
}
