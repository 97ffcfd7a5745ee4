use super::quadrature::areas;
use crate::Budget;
use crate::reliability::time::clenshaw_curtis::Area;
use crate::testing::for_seeds;

fn area_under(curve: impl Fn(f64) -> f64) -> Area {
    let heights = |times: &[f64]| Ok(times.iter().map(|&time| vec![curve(time)]).collect());
    areas(heights, &Budget::default()).unwrap()[0]
}

#[track_caller]
fn assert_close(found: Area, expected: f64) {
    assert!(found.error < 5e-9 * expected, "{found:?}");
    assert!((found.value / expected - 1.0).abs() < 1e-10, "{found:?} is not {expected}");
}

#[test]
fn a_weibull_life_of_shape_one_over_k_lasts_k_factorial() {
    for k in [1, 2, 5, 20, 80] {
        let found = area_under(|time| (-time.powf(1.0 / f64::from(k))).exp());
        assert_close(found, (1..=k).map(f64::from).product());
    }
}

#[test]
fn mixtures_of_any_scales_add_up() {
    for_seeds(100, |rng| {
        let mut part =
            || (10f64.powf(-20.0 * rng.f64()) / 3.0, 10f64.powf(40.0 * rng.f64() - 20.0));
        let parts = [part(), part(), part()];
        let curve = |time: f64| parts.iter().map(|(mass, mean)| mass * (-time / mean).exp()).sum();
        assert_close(area_under(curve), parts.iter().map(|(mass, mean)| mass * mean).sum());
    });
}

#[test]
fn no_step_is_missed() {
    for_seeds(100, |rng| {
        let ends: Vec<f64> = (0..rng.usize(1..5)).map(|_| 1.0 + 9.0 * rng.f64()).collect();
        let curve = |time: f64| ends.iter().filter(|&&end| time < end).count() as f64;
        assert_close(area_under(curve), ends.iter().sum());
    });
}

#[test]
fn a_curve_that_is_too_rough_gets_an_honest_error() {
    let found = area_under(|time| (1.0 - (time * 30_000.0).floor() / 30_000.0).max(0.0));
    assert!(found.error > 5e-9);
    assert!((found.value - (0.5 + 0.5 / 30_000.0)).abs() <= found.error, "{found:?}");
    assert!(found.error < 1e-4);
}

#[test]
fn a_system_that_never_works_lasts_no_time() {
    assert_eq!(area_under(|_| 0.0).value, 0.0);
}
