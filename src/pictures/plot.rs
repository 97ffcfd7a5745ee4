//! Reliability curves as SVG.

use num_rational::BigRational;
use plotters::prelude::{
    BLACK, ChartBuilder, Color, HSLColor, IntoDrawingArea, LineSeries, PathElement, SVGBackend,
    Text, WHITE,
};
use rustc_hash::FxHashMap;

use crate::base::rational::to_float;
use crate::system::System;
use crate::{Budget, Chance, Distribution, Error, ErrorKind, Result};

const SIZE: (u32, u32) = (760, 480);
const LEGEND_WIDTH: u32 = 130;
const INTERVALS: u32 = 100;
/// With more levels than this, the legend names evenly spaced ones.
const LEGEND_ENTRIES: usize = 16;
const FONT: (&str, u32) = ("sans-serif", 17);

/// The reliability of each level against `p`, where every component reaches state `a` with
/// probability `p^a`. These are the graphs of the reliability polynomials.
pub fn plot(system: &System, budget: &Budget) -> Result<String> {
    let tops: Vec<u32> =
        system.components().iter().map(|component| component.top_state()).collect();
    if let Some(top) = tops.iter().find(|&&top| top > 1000) {
        return Err(Error::too_large(format!(
            "a plot takes components with up to 1000 states above failure, not {top}"
        )));
    }
    let mut cases = Vec::new();
    for step in 0..=INTERVALS {
        budget.spend(50 * tops.len())?;
        let p = f64::from(step) / f64::from(INTERVALS);
        let mut by_top = FxHashMap::default();
        let of_top = |&top: &u32| by_top.entry(top).or_insert_with(|| geometric(p, top)).clone();
        cases.push(tops.iter().map(of_top).collect());
    }
    let curves = system.curves(&cases, budget)?;
    let axis = if tops.iter().all(|&top| top == 1) {
        "p, the chance that a component works"
    } else {
        "p, where a component reaches state a with chance p^a"
    };
    budget.require::<[u8; 2000]>(curves.len())?;
    draw(&curves, axis)
        .map_err(|error| Error::new(ErrorKind::Internal, format!("cannot draw the plot: {error}")))
}

/// The component that reaches each state `a` up to `top` with the chance `p^a`.
fn geometric(p: f64, top: u32) -> Distribution {
    let chance = |state: u32| p.powi(state as i32) * if state < top { 1.0 - p } else { 1.0 };
    Distribution::of_computed((0..=top).map(chance).collect())
}

fn draw(
    curves: &[(BigRational, Vec<Chance<f64>>)],
    axis: &str,
) -> std::result::Result<String, Box<dyn std::error::Error>> {
    let mut svg = String::new();
    {
        let whole = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
        whole.fill(&WHITE)?;
        let (area, legend) = whole.split_horizontally(SIZE.0 - LEGEND_WIDTH);
        let mut chart = ChartBuilder::on(&area)
            .margin(16)
            .x_label_area_size(48)
            .y_label_area_size(58)
            .build_cartesian_2d(0.0..1.0, 0.0..1.0)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.1))
            .label_style(FONT)
            .x_desc(axis)
            .y_desc("reliability")
            .draw()?;
        let spacing = curves.len().div_ceil(LEGEND_ENTRIES);
        for (index, (level, values)) in curves.iter().enumerate() {
            let colour = HSLColor(
                0.62 - 0.62 * index as f64 / (curves.len().max(2) - 1) as f64,
                0.8,
                if index % 2 == 0 { 0.35 } else { 0.52 },
            );
            chart.draw_series(LineSeries::new(
                (0..)
                    .map(|step| f64::from(step) / f64::from(INTERVALS))
                    .zip(values.iter().map(|chance| chance.reliability)),
                colour.stroke_width(2),
            ))?;
            if index % spacing == 0 {
                let height = 26 + 24 * (index / spacing) as i32;
                legend
                    .draw(&PathElement::new([(0, height), (24, height)], colour.stroke_width(3)))?;
                legend.draw(&Text::new(
                    format!("level {}", to_float(level)),
                    (32, height - 6),
                    FONT,
                ))?;
            }
        }
        whole.present()?;
    }
    Ok(svg)
}
