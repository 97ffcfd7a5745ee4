//! The SVG of a plot. `plotters` draws the frame and the legend. It rounds to whole pixels, which
//! would make a curve wobble, so the curves are written here.

use std::fmt::Write;
use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::{
    BLACK, ChartBuilder, Color, DrawingArea, HSLColor, IntoDrawingArea, PathElement, SVGBackend,
    Text, TextStyle, WHITE,
};
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::axes::Ordinate;
use super::levels::Shown;
use crate::pictures::canvas::{Drawn, FONT, SIZE, Unit};

const LEGEND_WIDTH: u32 = 140;
const TITLE_HEIGHT: u32 = 36;
const TITLE_SIZE: f64 = 21.0;
/// The mean width of a character, as a part of the font's size. It errs on the wide side.
const CHARACTER_WIDTH: f64 = 0.6;
/// Beside the labels of the vertical axis, for its caption and its ticks.
const CAPTION_WIDTH: f64 = 36.0;
/// A level with more characters is rounded, to so many places after its first digit.
const LEVEL_LENGTH: usize = 7;
const LEVEL_PLACES: usize = 3;
/// The hue of the lowest level is blue, and that of the highest, at 0, is red.
const FIRST_HUE: f64 = 0.62;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

pub(super) struct Captions {
    pub title: String,
    pub across: String,
    pub up: &'static str,
}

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
    captions: &Captions,
    ordinate: Ordinate,
    points: &[f64],
    curves: &[Shown],
) -> Drawn<String> {
    let last = points[points.len() - 1];
    let unit = Unit::for_range(last);
    let mut svg = String::new();
    let frame = {
        let whole = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
        whole.fill(&WHITE)?;
        let (top, body) = whole.split_vertically(TITLE_HEIGHT);
        draw_title(&top, &captions.title)?;
        let (area, legend) = body.split_horizontally(SIZE.0 - LEGEND_WIDTH);
        let frame = draw_frame(&area, captions, ordinate, &unit, unit.count(last))?;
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
    for (index, Shown { curve, .. }) in curves.iter().enumerate() {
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
    captions: &Captions,
    ordinate: Ordinate,
    unit: &Unit,
    length: f64,
) -> Drawn<Frame> {
    let heights = ordinate.range();
    let label_width = ordinate.label_length() as f64 * CHARACTER_WIDTH * f64::from(FONT.1);
    let mut chart = ChartBuilder::on(area)
        .margin(16)
        .margin_right(28)
        .x_label_area_size(48)
        .y_label_area_size((CAPTION_WIDTH + label_width) as u32)
        .build_cartesian_2d(0.0..length, heights.clone())?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style(FONT)
        .x_desc(&captions.across)
        .x_labels(10)
        .x_label_formatter(&|&count| unit.label(count))
        .y_desc(captions.up)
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

/// In the middle, and smaller if it would not fit.
fn draw_title(area: &Area, title: &str) -> Drawn<()> {
    let fitting = f64::from(SIZE.0) / (CHARACTER_WIDTH * title.chars().count() as f64);
    let style = TextStyle::from((FONT.0, TITLE_SIZE.min(fitting)))
        .pos(Pos::new(HPos::Center, VPos::Bottom));
    Ok(area.draw(&Text::new(title, (SIZE.0 as i32 / 2, TITLE_HEIGHT as i32), style))?)
}

fn draw_legend(area: &Area, curves: &[Shown]) -> Drawn<()> {
    for (index, label) in level_labels(curves).into_iter().enumerate() {
        let height = 26 + 24 * index as i32;
        let style = colour(index, curves.len()).stroke_width(3);
        area.draw(&PathElement::new([(0, height), (24, height)], style))?;
        area.draw(&Text::new(format!("level {label}"), (32, height - 6), FONT))?;
    }
    Ok(())
}

/// Long ones are rounded, as far as they stay apart.
fn level_labels(curves: &[Shown]) -> Vec<String> {
    let label = |level: f64, places: usize| {
        let rounded: f64 = format!("{level:.places$e}").parse().unwrap_or(level);
        let forms = [level.to_string(), rounded.to_string()];
        forms.into_iter().find(|it| it.len() <= LEVEL_LENGTH).unwrap_or(format!("{rounded:e}"))
    };
    let labels = |places| Vec::from_iter(curves.iter().map(|it| label(it.level, places)));
    let are_apart = |labels: &Vec<String>| labels.windows(2).all(|pair| pair[0] != pair[1]);
    let all_places = f64::DIGITS as usize;
    (LEVEL_PLACES..all_places).map(labels).find(are_apart).unwrap_or_else(|| labels(all_places))
}

/// Neighbours alternate between dark and light, so that they can be told apart.
fn colour(index: usize, count: usize) -> HSLColor {
    let part = index as f64 / (count.max(2) - 1) as f64;
    let lightness = if index.is_multiple_of(2) { 0.35 } else { 0.52 };
    HSLColor(FIRST_HUE * (1.0 - part), 0.8, lightness)
}
