//! The samples of a probability as a histogram in SVG.

use plotters::prelude::{
    BLACK, ChartBuilder, Color, EmptyElement, IntoDrawingArea, PathElement, RGBColor, Rectangle,
    SVGBackend, Text, WHITE,
};

use super::canvas::{Drawn, FONT, SIZE, Unit, drawing_failure};
use crate::Result;
use crate::reliability::Statistics;

const MOST_BINS: usize = 50;
/// The axis is logarithmic if the greatest sample is more than this many times the least.
const WIDE_RATIO: f64 = 30.0;
/// In its unit, so that the ticks differ even where all samples are equal.
const SHORTEST_AXIS: f64 = 1e-3;
/// The part of the height above the highest bar, where the marks have their names.
const HEADROOM: f64 = 0.2;
/// From the top of a mark to its name, in pixels.
const MARK_OFFSET: (i32, i32) = (5, 0);
const BAR_COLOUR: RGBColor = RGBColor(0x5b, 0x8f, 0xc9);

/// The horizontal axis.
struct Axis {
    /// `None` if it is logarithmic.
    unit: Option<Unit>,
    start: f64,
    length: f64,
}

impl Axis {
    fn new(least: f64, most: f64) -> Self {
        if least > 0.0 && most > WIDE_RATIO * least {
            let start = least.log10().floor();
            return Self { unit: None, start, length: most.log10().ceil() - start };
        }
        let unit = Unit::for_range(if most > 0.0 { most } else { 1.0 });
        let length = unit.count(most - least).max(SHORTEST_AXIS);
        Self { start: unit.count(least), length, unit: Some(unit) }
    }

    fn place(&self, value: f64) -> f64 {
        self.unit.as_ref().map_or_else(|| value.log10(), |unit| unit.count(value))
    }

    fn label(&self, place: f64) -> String {
        self.unit.as_ref().map_or_else(|| format!("1e{place:.0}"), |unit| unit.label(place))
    }

    /// On a logarithmic axis, so few that the ticks fall on whole decades.
    fn label_count(&self) -> usize {
        const MOST: usize = 8;
        if self.unit.is_none() { MOST.min(self.length as usize + 1) } else { MOST }
    }
}

/// Lines mark the mean, and the quantiles at 5% and 95%.
pub(crate) fn histogram(samples: &Statistics) -> Result<String> {
    let mut svg = String::new();
    draw(samples, &mut svg).map_err(drawing_failure)?;
    Ok(svg)
}

fn draw(samples: &Statistics, svg: &mut String) -> Drawn<()> {
    let sorted = &samples.sorted;
    let axis = Axis::new(sorted[0], sorted[sorted.len() - 1]);
    let mut shares = vec![0.0; sorted.len().isqrt().min(MOST_BINS)];
    let width = axis.length / shares.len() as f64;
    for &value in sorted {
        let bin = (((axis.place(value) - axis.start) / width) as usize).min(shares.len() - 1);
        shares[bin] += 100.0 / sorted.len() as f64;
    }
    let top = shares.iter().copied().fold(0.0, f64::max) / (1.0 - HEADROOM);

    let area = SVGBackend::with_string(svg, SIZE).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption(format!("Uncertainty in {} samples", sorted.len()), FONT)
        .margin(16)
        .margin_right(48)
        .x_label_area_size(48)
        .y_label_area_size(58)
        .build_cartesian_2d(axis.start..axis.start + axis.length, 0.0..top)?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style(FONT)
        .x_desc("probability")
        .x_labels(axis.label_count())
        .x_label_formatter(&|&place| axis.label(place))
        .y_desc("% of the samples")
        .draw()?;
    let edge = |bin: usize| axis.start + bin as f64 * width;
    let bar = |(bin, &share)| {
        Rectangle::new([(edge(bin), 0.0), (edge(bin + 1), share)], BAR_COLOUR.filled())
    };
    chart.draw_series(shares.iter().enumerate().map(bar))?;
    let marks =
        [("5%", samples.quantile(0.05)), ("mean", samples.mean), ("95%", samples.quantile(0.95))];
    for (row, (name, value)) in marks.into_iter().enumerate() {
        let place = axis.place(value);
        let height = top * (1.0 - HEADROOM * row as f64 / marks.len() as f64);
        chart.draw_series([PathElement::new([(place, 0.0), (place, height)], BLACK)])?;
        chart.draw_series([
            EmptyElement::at((place, height)) + Text::new(name, MARK_OFFSET, FONT)
        ])?;
    }
    Ok(area.present()?)
}
