//! The SVG of a plot. `plotters` draws the frame and the legend. It rounds to whole pixels, which
//! would make a curve wobble, so the curves are written here.

use std::fmt::Write;
use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::{
    BLACK, ChartBuilder, Color, DrawingArea, HSLColor, IntoDrawingArea, PathElement, SVGBackend,
    Text, WHITE,
};

use super::axes::{Abscissa, Ordinate};
use crate::base::rational::to_float;
use crate::pictures::canvas::{Drawn, FONT, SIZE, Unit};
use crate::reliability::LevelCurve;

const LEGEND_WIDTH: u32 = 130;
/// With more levels than this, the legend names evenly spaced ones.
const LEGEND_ENTRIES: usize = 16;
/// The hue of the lowest level is blue, and that of the highest, at 0, is red.
const FIRST_HUE: f64 = 0.62;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// Where the numbers of one axis lie in the picture.
struct Scale {
    numbers: Range<f64>,
    pixels: Range<i32>,
}

impl Scale {
    fn place(&self, number: f64) -> f64 {
        let part = (number - self.numbers.start) / (self.numbers.end - self.numbers.start);
        f64::from(self.pixels.start) + part * f64::from(self.pixels.end - self.pixels.start)
    }
}

struct Frame {
    across: Scale,
    up: Scale,
}

pub(super) fn draw(
    abscissa: Abscissa,
    ordinate: Ordinate,
    points: &[f64],
    curves: &[LevelCurve],
) -> Drawn<String> {
    let last = points[points.len() - 1];
    let unit = Unit::for_range(last);
    let mut svg = String::new();
    let frame = {
        let whole = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
        whole.fill(&WHITE)?;
        let (area, legend) = whole.split_horizontally(SIZE.0 - LEGEND_WIDTH);
        let frame = draw_frame(&area, abscissa, ordinate, &unit, unit.count(last))?;
        draw_legend(&legend, curves)?;
        whole.present()?;
        frame
    };
    let closing = svg.split_off(svg.rfind("</svg>").ok_or("the picture has no end")?);
    let Range { start: left, end: right } = frame.across.pixels;
    for height in ordinate.fine_lines() {
        let y = frame.up.place(height);
        writeln!(svg, r#"<path d="M{left} {y:.2}H{right}" stroke="black" opacity="0.05"/>"#)?;
    }
    for (index, curve) in curves.iter().enumerate() {
        let (red, green, blue) = colour(index, curves.len()).rgb();
        let stroke = format!("#{red:02X}{green:02X}{blue:02X}");
        write!(svg, r#"<polyline fill="none" stroke="{stroke}" stroke-width="2" points=""#)?;
        for (&point, chance) in points.iter().zip(&curve.chances) {
            if let Some(height) = ordinate.height(chance) {
                let x = frame.across.place(unit.count(point));
                let y = frame.up.place(height);
                write!(svg, "{x:.2},{y:.2} ")?;
            }
        }
        writeln!(svg, r#"" stroke-linejoin="round"/>"#)?;
    }
    Ok(svg + &closing)
}

/// The axes and the grid, for an abscissa that is `length` units long.
fn draw_frame(
    area: &Area,
    abscissa: Abscissa,
    ordinate: Ordinate,
    unit: &Unit,
    length: f64,
) -> Drawn<Frame> {
    let heights = ordinate.range();
    let mut chart = ChartBuilder::on(area)
        .margin(16)
        .margin_right(28)
        .x_label_area_size(48)
        .y_label_area_size(if matches!(ordinate, Ordinate::Linear) { 58 } else { 80 })
        .build_cartesian_2d(0.0..length, heights.clone())?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style(FONT)
        .x_desc(abscissa.caption())
        .x_labels(10)
        .x_label_formatter(&|&count| unit.label(count))
        .y_desc(ordinate.caption(abscissa))
        .y_labels(ordinate.label_count())
        .y_label_formatter(&|&height| ordinate.label(height))
        .draw()?;
    let (left, bottom) = chart.backend_coord(&(0.0, heights.start));
    let (right, top) = chart.backend_coord(&(length, heights.end));
    Ok(Frame {
        across: Scale { numbers: 0.0..length, pixels: left..right },
        up: Scale { numbers: heights, pixels: Range { start: bottom, end: top } },
    })
}

fn draw_legend(area: &Area, curves: &[LevelCurve]) -> Drawn<()> {
    let spacing = curves.len().div_ceil(LEGEND_ENTRIES).max(1);
    for (row, (index, curve)) in (0..).zip(curves.iter().enumerate().step_by(spacing)) {
        let height = 26 + 24 * row;
        let style = colour(index, curves.len()).stroke_width(3);
        area.draw(&PathElement::new([(0, height), (24, height)], style))?;
        let label = format!("level {}", to_float(&curve.level));
        area.draw(&Text::new(label, (32, height - 6), FONT))?;
    }
    Ok(())
}

/// Neighbours alternate between dark and light, so that they can be told apart.
fn colour(index: usize, count: usize) -> HSLColor {
    let part = index as f64 / (count.max(2) - 1) as f64;
    let lightness = if index.is_multiple_of(2) { 0.35 } else { 0.52 };
    HSLColor(FIRST_HUE * (1.0 - part), 0.8, lightness)
}
