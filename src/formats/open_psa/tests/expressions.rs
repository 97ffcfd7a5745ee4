//! The values of expressions at the mission time.

use super::{assert_close, assert_refused, chances, event, read, single};

#[test]
fn rational_operations_stay_exact() {
    let cases = [
        ("(abs -0.1)", "1/10"),
        ("(pow 0.1 3)", "1/1000"),
        ("(pow -10 -2)", "1/100"),
        ("(sqrt 0.09)", "3/10"),
        ("(neg (mod -0.7 0.3))", "1/10"),
        ("(mean 0.1 0.2 0.7)", "1/3"),
        ("(max 0.1 (min 0.5 0.3 0.4))", "3/10"),
        ("(div (floor 2.5) (ceil 2.5))", "2/3"),
        ("(eq (add 0.1 0.2) 0.3)", "1"),
        ("(and 0.5 (or 0 2) (not 0))", "1"),
        ("(ite (lt 1 2) 0.1 (div 1 0))", "1/10"),
        ("(ite (gt t 100) (div 1 (sub t 100)) 0.1)", "1/10"),
        ("(switch (case (gt t 100) 0.1) (case (eq t 100) 0.2) (case 1 0.3) 0.4)", "1/5"),
        ("(uniform-deviate 0.1 0.2)", "3/20"),
        ("(normal-deviate 0.1 0.5)", "1/10"),
        ("(lognormal-deviate 0.1 3 0.95)", "1/10"),
        ("(gamma-deviate 0.2 0.3)", "3/50"),
        ("(beta-deviate 3 400)", "3/403"),
        ("(histogram 0 (bin 0.1 2) (bin 0.3 4) (bin 0.5 1))", "13/70"),
        ("(exponential 0 t)", "0"),
    ];
    for (expression, expected) in cases {
        let system = single(expression, 100.0).unwrap();
        let distribution = system.components()[0].required_distribution(true).unwrap();
        assert_eq!(distribution.probabilities()[0].to_string(), expected, "{expression}");
    }
    for expression in ["(sqrt 0.5)", "(div (pi) 4)", "(lt (exp 1) 3)", "(pow 0.999999 8760)"] {
        assert!(single(expression, 1.0).unwrap().components()[0].is_rounded, "{expression}");
    }
}

#[test]
fn a_tiny_probability_keeps_its_digits_and_so_does_a_tiny_complement() {
    let occurs = [
        ("(sub 1 (exp (mul -1e-42 t)))", 1e-40),
        ("(add 1 (neg (exp (mul -1e-42 t))))", 1e-40),
        ("(sub 1 (pow (sub 1 1e-42) t))", 1e-40),
        ("(log (add 1 (mul 1e-42 t)))", 1e-40),
        ("(Weibull 1e22 2 0 t)", 1e-40),
        ("(GLM 1e-40 1e-42 1e-30 t)", 2e-40),
        ("(GLM 0.5 1e-40 10 t)", 1e-41),
        ("(periodic-test 1e-41 30 0 t)", 1e-40),
        // Failures of the last 10 hours, and those of the 30 before whose repair goes on.
        ("(periodic-test 1e-41 2 30 0 t)", 1e-40 + 3e-40 * (-20f64).exp()),
        ("(periodic-test 1e-42 1e-42 1 30 0 1e-40 1 1 0 0 t)", 5e-40),
    ];
    let does_not = [
        ("(exponential 1 t)", (-100f64).exp()),
        ("(Weibull 10 2 0 t)", (-100f64).exp()),
        ("(GLM 0.5 1 0 t)", 0.5 * (-100f64).exp()),
        ("(GLM 0.3 10 1e-40 t)", 1e-41),
        ("(periodic-test 10 30 0 t)", (-100f64).exp()),
        ("(periodic-test 10 10 30 0 t)", 100.0 * (-100f64).exp()),
        ("(tanh (div t 2))", 2.0 * (-100f64).exp()),
    ];
    for (side, cases) in [&occurs[..], &does_not[..]].into_iter().enumerate() {
        for &(expression, expected) in cases {
            let system = single(expression, 100.0).unwrap();
            assert_close(chances(&system)[side], expected, 1e-13, expression);
            let by_law = system.at_mission_time(100.0, &crate::Budget::default()).unwrap();
            assert_close(chances(&by_law)[side], expected, 1e-13, expression);
        }
    }
}

#[test]
fn units_reach_every_law() {
    let cases = [
        ("(Weibull 2:years 1.5 0 t)", "(Weibull 17520 1.5 0 t)"),
        ("(Weibull 17520:hours 1.5 0.1:years y)", "(Weibull 17520 1.5 876 t)"),
        ("(GLM 0.1 0.876:years-1 1e6:fit t)", "(GLM 0.1 1e-4 1e-3 t)"),
        ("(GLM 0.1 0.876 8.76 y)", "(GLM 0.1 1e-4 1e-3 t)"),
        ("(periodic-test 1e5:fit 0.1 720 0 t)", "(periodic-test 1e-4 0.1 720 0 t)"),
        ("(periodic-test 1e-4:hours-1 0.1:years 0 y)", "(periodic-test 1e-4 876 0 t)"),
        ("(exponential (uniform-deviate 0 2e5:fit) t)", "(exponential 1e-4 t)"),
        ("(exponential (max 1e5:fit 0.1:years-1) t)", "(exponential 1e-4 t)"),
        ("(exponential (pow 2:years -1) t)", "(exponential (div 1 17520) t)"),
        ("(exp (neg (mul 1e5:fit t)))", "(exp (mul -1e-4 t))"),
        ("(ite (leq t 0.3:years) 0.1 0.2)", "0.1"),
        ("(ite (lt y 0.3:years) 0.1 0.2)", "0.2"),
    ];
    for (with_units, in_hours) in cases {
        let [expected, _] = chances(&single(in_hours, 2628.0).unwrap());
        let by_law = single(with_units, 1.0).unwrap().at_mission_time(2628.0, &Default::default());
        for system in [single(with_units, 2628.0), by_law] {
            assert_close(chances(&system.unwrap())[0], expected, 1e-14, with_units);
        }
    }
}

#[test]
fn what_has_no_value_is_refused_by_name() {
    let cases = [
        ("(log 0)", "`log` has no finite value at 0"),
        ("(sqrt -1)", "`sqrt` has no finite value at -1"),
        ("(acos 2)", "`acos`"),
        ("(exp 1000)", "`exp`"),
        ("(log 1e-400)", "beyond the range of floats"),
        ("(pow 0 0)", "`pow`"),
        ("(pow -1 0.5)", "`pow`"),
        ("(mod 1 0)", "`mod` has a zero divisor"),
        ("(div 1 (sub t 100))", "`div` has a zero divisor"),
        ("(abs 1 2)", "has 2 arguments, but takes 1"),
        ("(min)", "no arguments"),
        ("(ite 1 0.5)", "takes 3"),
        ("(switch (case 1 0.5))", "when no case holds"),
        ("(switch 0.5 0.5)", "expected a `case`"),
        ("(case 1 0.5)", "belongs in a `switch`"),
        ("(exponential -1 t)", "the failure rate must not be negative"),
        ("(exponential 1 (neg t))", "the time must not be negative"),
        ("(GLM 2 1 1 t)", "failure on demand must lie between 0 and 1"),
        ("(GLM 0 -1 1 t)", "the failure rate must not be negative"),
        ("(Weibull 1 0 0 t)", "the shape of `Weibull`"),
        ("(periodic-test 1 1 t)", "takes 4, 5 or 11"),
        ("(periodic-test 1 0 0 t)", "the time between tests"),
        ("(periodic-test 1 1 1 5 0 0 6 1 1 0 t)", "less their duration"),
        ("(uniform-deviate 0.2 0.2)", "`uniform-deviate`"),
        ("(normal-deviate 0.2 0)", "standard deviation"),
        ("(lognormal-deviate 0.2 1 0.95)", "error factor"),
        ("(lognormal-deviate 0.2 3 95)", "confidence level"),
        ("(gamma-deviate 0 1)", "`gamma-deviate`"),
        ("(beta-deviate 1 0)", "`beta-deviate`"),
        ("(histogram (bin 1 1))", "a lower bound"),
        ("(histogram 0 (bin 0.2 1) (bin 0.1 1))", "the bound of a `bin`"),
        ("(histogram 0 (bin 0.2 0))", "weights"),
        ("(exp (neg y))", "cannot have the unit `years`"),
        ("(lt y 2)", "another no unit"),
        ("(Weibull 2 1.5 0 y)", "give both a unit of time"),
        ("(Weibull 2:hours-1 1.5 0 t)", "give both a unit of time"),
        ("(periodic-test 0.1:years-1 0.25 0 t)", "give both a unit of time"),
        ("(GLM 0 0.1:years-1 5 t)", "units that cancel"),
    ];
    for (expression, cause) in cases {
        assert_refused(single(expression, 100.0), cause);
    }
    for kind in ["extern-function", "test-initiating-event"] {
        let text = event("", "0").replace("float value", &format!("{kind} name"));
        assert_refused(read(&text, 1.0), &format!("the `{kind}` `0` is not supported"));
    }
}

#[test]
fn each_assumption_gets_one_note() {
    let cases = [
        ("(exponential (add (normal-deviate 1 1) (gamma-deviate 1 1)) t)", "by its mean"),
        ("(mul (GLM 0 1 1 t) (GLM 0 1 2 t))", "an availability"),
        ("(mod t 0.3)", "SCRAM"),
    ];
    for (expression, note) in cases {
        let system = single(expression, 1.0).unwrap();
        assert!(matches!(system.notes(), [only] if only.contains(note)), "{:?}", system.notes());
    }
    let system = single("(mul (GLM 0 1 1 t) (periodic-test 1 1 1 t))", 1.0).unwrap();
    let [on_repairs, on_tests] = system.notes() else { panic!("{:?}", system.notes()) };
    assert!(on_repairs.contains("an availability") && on_tests.contains("--average"));
    let system = single("(exponential (histogram 0 (bin 1 1)) t)", 1.0).unwrap();
    assert!(system.notes()[1].contains("an upper bound and a weight"));
    assert!(single("(GLM 0.1 1 0 t)", 1.0).unwrap().notes().is_empty());
}

#[test]
fn a_conversion_by_hand_is_refused_whatever_its_factors() {
    let converted_twice = [
        "(exponential (div 0.1:years-1 365 24) t)",
        "(exponential (div (div 0.1:years-1 52) (mul 7 24)) t)",
        "(exponential (div 0.1:years-1 8766) t)",
        "(exponential (mul 1.14e-4 0.1:years-1) t)",
        "(exponential (div (mul 0.01:years-1 100) 8760) t)",
        "(exponential (mul 0.01:years-1 (div 100 8760)) t)",
        "(exponential (div 500:fit 1000 1e6) t)",
        "(exponential (mul 500:fit (pow 10 -9)) t)",
        "(exponential (div 1 (mul 10:years 8766)) t)",
        "(exponential (pow (mul 10:years 8766) -1) t)",
        "(exponential 0.1:years-1 (div t 8766))",
        "(exponential (div 0.1:years-1 365) (div t 24))",
        "(exponential (div 0.1:years-1 8766) y)",
        "(exponential 0.1 (div y 8766))",
        "(exponential (mul 1e-5:hours-1 8766) 2:years)",
        "(exponential (add 0.2:years-1 (div 0.1:years-1 8766)) t)",
        "(exponential (div (max 0.1:years-1 5:fit) 8766) t)",
        "(exponential (lognormal-deviate (div 0.1:years-1 8766) 3 0.95) t)",
        "(div (mul 0.1:years-1 t) 8766)",
        "(GLM 0 1e-5:hours-1 (div 50:years-1 8766) t)",
        "(Weibull (mul 2:years 365 24) 1.5 0 t)",
        "(periodic-test 1e-5:hours-1 (mul 0.5:years 8766) 0 t)",
        "(lt t (mul 2:years 8766))",
    ];
    for expression in converted_twice {
        assert_refused(single(expression, 1000.0), "convert its unit by hand");
    }
    assert_refused(single(converted_twice[0], 1000.0), "8760 times smaller");
}

#[test]
fn the_advice_on_a_conversion_by_hand_works() {
    let cases = [
        // Without the unit, without the factors, and with a factor multiplied into the value.
        ("(exponential (div 0.1 365 24) t)", 0.0113506),
        ("(exponential (div 0.1 8766) t)", 0.0113429),
        ("(exponential (div 500 1000 1e6) t)", 4.99875e-4),
        ("(exponential 0.1:years-1 t)", 0.0113506),
        ("(exponential 500:fit t)", 4.99875e-4),
        ("(exponential 0.5:fit t)", 5e-7),
    ];
    for (expression, expected) in cases {
        let system = single(expression, 1000.0).unwrap();
        assert_close(chances(&system)[0], expected, 1e-5, expression);
        assert_eq!(system.notes(), [""; 0], "{expression}");
    }
}

#[test]
fn other_factors_are_kept_with_a_note_if_a_unit_is_converted() {
    let cases = [
        ("(mul 0.005 500:fit)", 2.5e-9, true),
        ("(mul 2000 500:fit)", 1e-3, true),
        ("(div 3 10:years)", 0.3 / 8760.0, true),
        ("(div 1e-3:hours-1 8760)", 1e-3 / 8760.0, false),
        ("(mul (div 1:hours 1000:hours) 500:fit)", 5e-10, false),
    ];
    for (rate, per_hour, has_note) in cases {
        let system = single(&format!("(exponential {rate} t)"), 1000.0).unwrap();
        assert_close(chances(&system)[0], -f64::exp_m1(-1000.0 * per_hour), 1e-12, rate);
        assert_eq!(
            system.notes().iter().any(|it| it.contains("no conversion")),
            has_note,
            "{rate}"
        );
    }
}
