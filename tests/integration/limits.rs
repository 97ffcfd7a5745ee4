//! A limit is an exit status, never an abort.

use std::path::Path;

use crate::families::Family;
use crate::support::*;

#[test]
fn limits_that_ulimit_sets_are_noticed_in_time() {
    for command in ["hilbert", "betti", "reliability -p 0.5"] {
        for (limit, kibibytes) in [("ulimit -v", 400_000), ("ulimit -d", 100_000)] {
            let script = format!("{limit} {kibibytes}; depolarize {command} - --memory-limit 4000");
            Outcome::of(shell(Path::new(ROOT), &script).write_stdin(hard_ideal())).fails(3, limit);
        }
    }
}

#[test]
fn threads_leave_the_address_space_to_the_work() {
    let ideal = Family::random_squarefree(&mut fastrand::Rng::with_seed(0), 50, 200, 2).text();
    let limited = Outcome::of(
        shell(Path::new(ROOT), "ulimit -v 300000; depolarize hilbert -").write_stdin(ideal.clone()),
    );
    assert_eq!(limited.text(), run("hilbert -", ideal).text());
}

#[test]
fn bounds_come_where_the_exact_value_is_out_of_reach() {
    let bounds = &json("bounds - -p 0.05 --depth 1", hard_ideal())["levels"][0];
    assert_near(&bounds["truncations"][0], 3000.0 * 0.05f64.powi(4), 1e-12);
    assert!(
        bounds["cut_truncations"].is_null()
            && bounds["upper"].as_f64() < bounds["truncations"][0].as_f64()
    );
}

#[test]
fn a_list_that_is_too_long_is_refused_with_its_size() {
    let variables = Family::flow(70, 1, 1).text();
    run("hilbert - --multigraded", &variables)
        .fails(3, "1180591620717411303424 terms, too many to list; use --count");
    run("resolution - --resolution taylor", &variables).fails(3, "2^70");
    run("reduce - --all", Family::consecutive(20, 50).text()).fails(3, "use --count or --limit");
    run("convert -", identical(100, "0.5", "kind = 'k-out-of-n'\nk = 50"))
        .fails(3, "100891344545564193334812497256 generators");
}

#[test]
fn absurd_sizes_are_refused_at_once() {
    run("hilbert -", "QQ[x_1..x_2000000000]; ideal x_1").fails(3, "limit of 1048576");
    run("hilbert -", "QQ[x, Degrees => {4000000000:{4000000000:1}}]; ideal x")
        .fails(2, "list of degrees");
    run("hilbert -", "4000000000 4000000000\n").fails(3, "limit of 1048576");
    run("reliability -", identical(4_000_000_000, "0.5", "kind = 'sum'"))
        .fails(3, "limit of 1048576");
    run("reliability -", identical(1, "1e-999999999", "kind = 'sum'")).fails(2, "not a number");
    run("realize --chains 4000000000", "").fails(3, "limit of 1048576");
}

#[test]
fn deep_nesting_overflows_no_stack() {
    let nested = |open: &str, inner: &str, close: &str| {
        [&open.repeat(100_000), inner, &close.repeat(100_000)].concat()
    };
    run("hilbert -", format!("ideal{}", nested("(", "x", ")"))).text();
    run(
        "reliability -",
        identical(1, "0.5", &format!("kind = 'formula'\nformula = '{}'", nested("(", "c1", ")"))),
    )
    .fails(3, "200 deep");
    run("reliability -", identical(1, &nested("[", "0.5", "]"), "kind = 'sum'")).fails(2, "line 4");
    run("hilbert -", format!("{{\"variables\":{}}}", nested("[", "", "]"))).fails(2, "line 1");
    let tree = format!(
        "<opsa-mef><define-gate name='g'>{}</define-gate><define-basic-event name='e'>\
         <float value='0.25'/></define-basic-event></opsa-mef>",
        nested("<or>", "<event name='e'/>", "</or>")
    );
    run("reliability -", tree).fails(3, "deep");
    let long_product =
        (1..=100_000).map(|number| format!("x{number}")).collect::<Vec<_>>().join("*");
    assert!(
        run("hilbert -", format!("{long_product}, x7*y"))
            .text()
            .ends_with("1 - T^2 - T^100000 + T^100001\n")
    );
    assert_eq!(json("cuts - --count", long_product)["count"], "100000");
    assert_eq!(json("cuts - --count", "x^4294967295, y^4294967295, x*y")["count"], "2");
}
