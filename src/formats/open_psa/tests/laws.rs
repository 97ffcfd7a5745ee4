//! The compiled laws of events, against the values that the reader finds at each time.

use std::sync::Arc;

use super::{assert_close, assert_refused, chances, event, parameter, random, read, single};
use crate::system::law::{Law, Repairs};
use crate::testing::for_seeds;
use crate::{Budget, Result};

fn law(expression: &str) -> Option<Arc<dyn Law>> {
    single(expression, 1.0).unwrap().components()[0].law.clone()
}

fn failed_at(expression: &str, time: f64, repairs: Repairs) -> Result<f64> {
    Ok(law(expression).unwrap().states_at(time, repairs, &Budget::default())?[0])
}

fn long_run(expression: &str, repairs: Repairs) -> Result<Vec<f64>> {
    law(expression).unwrap().states_in_the_long_run(repairs, &Budget::default())
}

#[test]
fn a_law_gives_what_the_reader_does_at_that_time() {
    for_seeds(200, |rng| {
        let depth = rng.u32(..4);
        let expression = random::probability(rng, depth);
        let time = rng.choice([0.0, 100.0, 700.0, 1234.5, 1e6]).unwrap();
        let expected = chances(&single(&expression, time).unwrap());
        let moved = single(&expression, 1.0).unwrap().at_mission_time(time, &Budget::default());
        for (found, expected) in chances(&moved.unwrap()).into_iter().zip(expected) {
            assert_close(found, expected, 1e-12, &format!("{expression} at {time}"));
        }
    });
}

#[test]
fn what_is_proved_not_to_fall_rises_to_its_limit() {
    let budget = Budget::default();
    let mut proved = 0;
    for_seeds(600, |rng| {
        let depth = rng.u32(..3);
        let expression = random::probability(rng, depth);
        let Some(law) = law(&expression) else { return };
        let Ok(limit) = law.states_in_the_long_run(Repairs::Off, &budget) else { return };
        let times = (0..220).map(|step| 5.0 * f64::from(step)).chain([1e4, 1e6, 1e20, 1e300]);
        let mut before = 0.0;
        for time in times {
            let failed = law.states_at(time, Repairs::Off, &budget).unwrap()[0];
            assert!(failed >= before * (1.0 - 1e-13), "{expression} falls at {time}");
            before = failed;
        }
        assert_close(before, limit[0], 1e-13, &expression);
        proved += 1;
    });
    assert!(proved > 200, "{proved}");
}

#[test]
fn without_repairs_a_failure_is_final() {
    let cases = [
        ("(GLM 0.5 1e-2 1 t)", 1.0 - 0.5 * (-1f64).exp()),
        ("(periodic-test 1e-2 30 0 t)", 1.0 - (-1f64).exp()),
        ("(periodic-test 1e-2 1 30 0 t)", 1.0 - (-1f64).exp()),
        // Four tests of 5 hours, each of which harms with the probability 1/2.
        ("(periodic-test 1e-2 0.1 1 30 0 0.5 5 1 0.9 0.1 t)", 1.0 - (-2.8f64).exp() / 16.0),
        ("(sub 1 (exp (neg (pow (div t 100) 2))))", 1.0 - (-1f64).exp()),
        ("(ite (gt t 50) (exponential 0.02 (sub t 50)) 0)", 1.0 - (-1f64).exp()),
        ("(min 1 (mul 1e-3 t))", 0.1),
    ];
    for (expression, expected) in cases {
        let found = failed_at(expression, 100.0, Repairs::Off).unwrap();
        assert_close(found, expected, 1e-14, expression);
        assert_eq!(long_run(expression, Repairs::Off).unwrap(), [1.0, 0.0], "{expression}");
    }
}

#[test]
fn what_may_fall_is_no_life() {
    let falling = [
        "(exp (neg t))",
        "(abs (sin t))",
        "(exponential 1e-3 (mod t 720))",
        "(ite (lt t 1e9) 0.5 0.4)",
        "(ite (eq t 5) 0.5 0.4)",
        "(exponential 1 (abs (sub t 5)))",
        "(exponential 1 (mul (sub t 5) (sub t 5)))",
        "(tanh (abs (div 1 (sub 5 t))))",
        "(periodic-test 1e-2 0.1 1 30 0 0.5 5 0 0.9 0.1 t)",
    ];
    for expression in falling {
        assert_refused(failed_at(expression, 1.0, Repairs::Off), "may fall");
    }
}

#[test]
fn a_limit_is_right_or_refused() {
    let limits = [
        ("(GLM 0.5 1 3 t)", 0.25),
        ("(mul 0.5 (Weibull 10 0.5 3 t))", 0.5),
        ("(ite (and (gt t 5) (lt t 1e200)) 0.1 0.2)", 0.2),
        ("(div 1 (add 1 t))", 0.0),
    ];
    for (expression, expected) in limits {
        assert_eq!(long_run(expression, Repairs::On).unwrap()[0], expected, "{expression}");
    }
    assert!(long_run("(exponential 1 (min t 1000))", Repairs::Off).unwrap()[1] > 0.0);
    let unknown = [
        "(periodic-test 1e-2 30 0 t)",
        "(periodic-test 1e-2 1 30 0 t)",
        "(abs (sin t))",
        "(floor (exponential 1 t))",
        "(lt (exponential 1 t) 1)",
        "(ite (exp (neg t)) 0.1 0.2)",
    ];
    for expression in unknown {
        assert_refused(long_run(expression, Repairs::On), "no known limit");
    }
}

#[test]
fn a_time_without_a_probability_names_the_event() {
    let at = |expression, time| single(expression, 1.0)?.at_mission_time(time, &Budget::default());
    assert_refused(at("(mul 0.1 t)", 20.0), "`e`: its probability is 2.0 at the time 20");
    assert_refused(at("(div 0.1 t)", 0.0), "`e`: its probability is not defined at the time 0");
    assert_refused(at("(exponential 1 (sub 5 t))", 6.0), "not defined");
}

#[test]
fn only_what_depends_on_the_time_has_a_law() {
    for fixed in ["(exponential 0 t)", "(mul 0 t)", "(GLM 0 1 1 24)", "(ite 1 0.5 t)"] {
        assert!(law(fixed).is_none(), "{fixed}");
    }
    assert!(law("(GLM 0 1 1 t)").unwrap().has_repair());
    assert!(!law("(GLM 0 1 0 t)").unwrap().has_repair());
}

#[test]
fn very_many_tests_settle_into_one_period() {
    let expression = "(periodic-test 1e-3 2e-3 0.1 128 0 0.01 8 1 0.9 0.05 t)";
    let after = |periods: f64| failed_at(expression, 128.0 * periods + 64.0, Repairs::On).unwrap();
    assert_close(after(1e12), after(100.0), 1e-13, expression);
}

#[test]
fn shared_parameters_are_evaluated_once_and_long_sums_do_not_recurse() {
    let mut text = event("", "(exponential 1e-7 $p300)");
    text += &parameter("p0", &format!("(add {})", "t ".repeat(20_000)));
    for at in 0..300 {
        text += &parameter(&format!("p{}", at + 1), &format!("(mean $p{at} $p{at})"));
    }
    let law = read(&text, 1.0).unwrap().components()[0].law.clone().unwrap();
    let states = law.states_at(500.0, Repairs::Off, &Budget::default()).unwrap();
    assert_close(states[1], (-1f64).exp(), 1e-14, "a chain of means");
}

#[test]
fn a_rate_of_zero_causes_no_failure() {
    // The probability at 100 hours, and its limit with repairs and without.
    let cases = [
        ("(GLM 0.5 0 0.01 t)", 0.5 * (-1f64).exp(), Some(0.0), Some(0.5)),
        // Four tests, each of which harms with the probability 1/2 and finds nothing.
        ("(periodic-test 0 0 1 30 0 0.5 5 1 0 0 t)", 15.0 / 16.0, Some(1.0), Some(1.0)),
        // It never fails, but is out of use during each test.
        ("(periodic-test 0 0 1 30 8 0 5 0 0 0 t)", 1.0, None, None),
        ("(periodic-test 0 0 1 30 0 0 5 0 1 0 t)", 0.0, None, None),
    ];
    for (expression, expected, repaired, unrepaired) in cases {
        assert_close(chances(&single(expression, 100.0).unwrap())[0], expected, 1e-14, expression);
        let limit = |repairs| long_run(expression, repairs).ok().map(|states| states[0]);
        assert_eq!([Repairs::On, Repairs::Off].map(limit), [repaired, unrepaired], "{expression}");
    }
    for (expression, expected) in [
        ("(GLM 0.25 0 0 t)", 0.25),
        ("(GLM 0 0 1 t)", 0.0),
        ("(periodic-test 0 30 0 t)", 0.0),
        ("(periodic-test 0 0.1 30 0 t)", 0.0),
        ("(periodic-test 0 0 0.1 30 0 0 5 1 0.9 0.1 t)", 0.0),
    ] {
        assert_eq!(chances(&single(expression, 100.0).unwrap())[0], expected, "{expression}");
        assert!(law(expression).is_none(), "{expression}");
    }
}
