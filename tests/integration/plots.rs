//! The pictures of curves.

use crate::over_time::{alike, k_out_of};
use crate::support::*;

/// The vertices of the last line in a picture.
fn last_curve(svg: &str) -> Vec<[f64; 2]> {
    let points = svg.rsplit_once("points=\"").unwrap().1.split_once('"').unwrap().0;
    let vertex = |text: &str| {
        let (x, y) = text.split_once(',').unwrap();
        [x, y].map(|number| number.parse().unwrap())
    };
    points.split_whitespace().map(vertex).collect()
}

#[test]
fn a_straight_curve_is_drawn_straight() {
    let curve = last_curve(&run("plot -", "x").text());
    let ([left, bottom], [right, top]) = (curve[0], curve[100]);
    for [x, y] in curve {
        assert!((bottom + (x - left) / (right - left) * (top - bottom) - y).abs() < 0.02);
    }
}

#[test]
fn a_logarithmic_axis_leaves_out_the_start() {
    let svg = run("plot - --mission-time 1 --log", k_out_of(1, 3, "rate = 1e-9")).text();
    assert_eq!(last_curve(&svg).len(), 200);
    assert!(svg.contains("1e-27") && svg.contains("1e-34"), "{svg}");
}

#[test]
fn a_plot_against_p_says_what_it_leaves_out() {
    assert!(run("plot examples/bridge.toml", "").errors.contains("probabilities are not used"));
    assert!(run("plot -", k_out_of(1, 2, "rate = 1")).errors.contains("laws are not used"));
    assert_eq!(run("plot -", "x*y").errors, "");
}

#[test]
fn the_manuals_plot_is_what_the_command_draws() {
    let drawn = run("plot examples/cooling.toml --mission-time 43800", "").text();
    assert_eq!(drawn, std::fs::read_to_string("docs/cooling.svg").unwrap());
}

/// All text in a picture, which must be well-formed.
fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().trim().to_owned()).collect()
}

#[track_caller]
fn assert_shows(svg: &str, expected: &[&str]) {
    let found = texts(svg);
    assert!(expected.iter().all(|text| found.iter().any(|it| it == text)), "{found:?}");
}

fn height_of(curve: &[[f64; 2]]) -> f64 {
    let heights = curve.iter().map(|point| point[1]);
    heights.clone().fold(0.0, f64::max) - heights.fold(f64::INFINITY, f64::min)
}

#[test]
fn a_plot_says_what_is_drawn_and_in_which_unit() {
    let cooling = "plot examples/cooling.toml --mission-time 100";
    assert_shows(&run(cooling, "").text(), &["The system's reliability over time", "time (hours)"]);
    let named = run(&format!("{cooling} --title <A&B> --time-unit h"), "").text();
    assert_shows(&named, &["<A&B>", "time (h)"]);
    let with_repairs = run("plot examples/pumps.xml --mission-time 1000 --log", "").text();
    assert_shows(&with_repairs, &["unavailability", "time (hours)"]);
}

#[test]
fn the_axis_fits_the_curve() {
    for (rate, shown) in [
        ("1e-1", ["availability", "0.91"]),
        ("1e-3", ["availability", "0.9990"]),
        ("1e-20", ["unavailability", "1e-20"]),
    ] {
        let system = k_out_of(1, 1, &format!("rate = {rate}\nmttr = 1"));
        let svg = run("plot - --mission-time 50 --availability", system).text();
        assert_shows(&svg, &shown);
        assert!(height_of(&last_curve(&svg)) > 300.0, "{svg}");
    }
    assert_shows(
        &run("plot - --mission-time 5", k_out_of(1, 1, "rate = 0")).text(),
        &["0.0", "1.0"],
    );
}

#[test]
fn a_sawtooth_keeps_its_teeth_where_even_times_meet_only_their_tips() {
    let tested = k_out_of(1, 1, "rate = 1e-3\ntest_interval = 1");
    let curve = last_curve(&run("plot - --mission-time 200 --availability", &tested).text());
    assert_eq!(curve.windows(2).filter(|pair| pair[0][1] - pair[1][1] > 300.0).count(), 199);
    run("plot - --mission-time 1e6 --availability", &tested).tells("may miss the peaks");
}

#[test]
fn of_many_levels_some_round_ones_are_drawn() {
    let system = alike(200, "values = [0, 7]\nrate = 1\nrepair_rate = 4", "kind = 'sum'");
    let outcome = run("plot - --mission-time 50 --availability --points 9", &system);
    outcome.tells("of the 200 levels");
    let legend: Vec<_> =
        texts(&outcome.out).into_iter().filter(|it| it.starts_with("level")).collect();
    assert!(legend.contains(&"level 1100".to_owned()), "{legend:?}");
    assert!((4..=12).contains(&legend.len()), "{legend:?}");
}
