//! Hasse diagrams as DOT and SVG.
//!
//! Graphviz lays out the DOT itself. For SVG the nodes are put in rows from the bottom up: each is
//! one row above the highest node that it covers, and as near to the middle of those that it
//! covers as its neighbours in the row allow.

use std::convert::Infallible;
use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::labels::{dot_text, printable};
use crate::depolarization::{Depolarization, DepolarizationPoset, LcmLattice, SupportPoset};
use crate::ideal::text::monomial_text;
use crate::{Budget, Error, Result};

/// Okabe and Ito's colours, which readers with colour blindness tell apart.
const COLOURS: [&str; 7] =
    ["#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8c6d31"];
const PLAIN_NODE_COLOUR: &str = "#333333";
const PLAIN_LINE_COLOUR: &str = "#999999";

// Lengths in an SVG image, in pixels.
const CHARACTER_WIDTH: f64 = 8.5;
/// How much wider a node is than its label.
const PADDING: f64 = 20.0;
const NODE_HEIGHT: f64 = 28.0;
const ROW_HEIGHT: f64 = 72.0;
const GAP: f64 = 22.0;
/// From the centre of a node down to the baseline of its label.
const BASELINE_DROP: f64 = 5.0;

/// About the work of writing one node or line, in the units of [`Budget::spend`].
const WORK_PER_SHAPE: usize = 500;
/// About the memory that one node or line takes, laid out and written, apart from its label.
const BYTES_PER_SHAPE: usize = 200;

/// A line between two nodes.
struct Line {
    lower: usize,
    upper: usize,
    /// That of its chain, if it is in one.
    colour: Option<&'static str>,
    /// If not, it bridges a gap in a chain.
    is_cover: bool,
}

#[derive(Clone, Copy, Default)]
struct Point {
    x: f64,
    y: f64,
}

/// Where the nodes are in an image, and its size.
struct Layout {
    centres: Vec<Point>,
    width: f64,
    height: f64,
}

/// The result of drawing, which can fail only if its work is charged to a budget.
type Metered<T, E> = std::result::Result<T, E>;

fn unmetered(_units: usize) -> Metered<(), Infallible> {
    Ok(())
}

/// The picture of a poset.
#[derive(Clone, Debug)]
pub struct HasseDiagram {
    labels: Vec<String>,
    covers: Vec<(usize, usize)>,
    /// Each is drawn in one colour, with a line through its members.
    chains: Vec<Vec<usize>>,
}

impl HasseDiagram {
    /// The support poset, with a node for each class.
    pub fn of_support_poset(poset: &SupportPoset) -> Self {
        Self::of_classes(poset, poset.class_covers())
    }

    pub(crate) fn of_support_poset_within(poset: &SupportPoset, budget: &Budget) -> Result<Self> {
        Ok(Self::of_classes(poset, poset.class_covers_within(budget)?))
    }

    fn of_classes(poset: &SupportPoset, covers: Vec<(usize, usize)>) -> Self {
        let label = |class: Vec<usize>| {
            class.into_iter().map(|at| &*poset.names()[at]).collect::<Vec<_>>().join(", ")
        };
        Self {
            labels: poset.classes().into_iter().map(label).collect(),
            covers,
            chains: Vec::new(),
        }
    }

    /// The `<`-support poset, with the chains of a depolarization marked. A gap is dashed.
    pub fn of_order(poset: &SupportPoset, depolarization: &Depolarization) -> Result<Self> {
        Self::of_order_within(poset, depolarization, &Budget::default())
    }

    pub(crate) fn of_order_within(
        poset: &SupportPoset,
        depolarization: &Depolarization,
        budget: &Budget,
    ) -> Result<Self> {
        let index = |element| {
            poset
                .elements()
                .binary_search(&element)
                .map_err(|_| Error::input("the depolarization is of another ideal"))
        };
        let mut chains = Vec::new();
        for chain in depolarization.chains()? {
            chains.push(chain.into_iter().map(index).collect::<Result<_>>()?);
        }
        Ok(Self { labels: poset.names().to_vec(), covers: poset.covers_within(budget)?, chains })
    }

    /// The depolarization poset. A label shows the chains with more than one element, and the
    /// orders with the fewest variables are coloured.
    pub fn of_depolarizations(poset: &DepolarizationPoset) -> Self {
        let Ok(diagram) = Self::of_orders(poset, unmetered);
        diagram
    }

    pub(crate) fn of_depolarizations_within(
        poset: &DepolarizationPoset,
        budget: &Budget,
    ) -> Result<Self> {
        budget.require::<(usize, usize)>(poset.covers().len())?;
        Self::of_orders(poset, |units| budget.spend(units))
    }

    fn of_orders<E>(
        poset: &DepolarizationPoset,
        spend: impl Fn(usize) -> Metered<(), E>,
    ) -> Metered<Self, E> {
        let names = poset.support_poset().names();
        let chain =
            |chain: &Vec<usize>| chain.iter().map(|&at| &*names[at]).collect::<Vec<_>>().join("<");
        let label = |order: &Vec<Vec<usize>>| {
            let joined: Vec<String> =
                order.iter().filter(|chain| chain.len() > 1).map(chain).collect();
            if joined.is_empty() { "squarefree".to_owned() } else { joined.join(" | ") }
        };
        let chains = poset.maximum().into_iter().map(|at| vec![at]).collect();
        let mut labels = Vec::new();
        for order in poset.orders() {
            spend(WORK_PER_SHAPE + 20 * names.len())?;
            labels.push(label(order));
        }
        Ok(Self { labels, covers: poset.covers().to_vec(), chains })
    }

    /// The lcm lattice.
    pub fn of_lcm_lattice(lattice: &LcmLattice) -> Self {
        let labels = lattice
            .elements()
            .iter()
            .map(|element| monomial_text(element, lattice.variables()))
            .collect();
        Self { labels, covers: lattice.covers().to_vec(), chains: Vec::new() }
    }

    fn node_colours(&self) -> Vec<&'static str> {
        let mut colours = vec![PLAIN_NODE_COLOUR; self.labels.len()];
        for (chain, colour) in self.chains.iter().zip(COLOURS.into_iter().cycle()) {
            for &node in chain {
                colours[node] = colour;
            }
        }
        colours
    }

    /// The covers, and then the steps of chains that are no covers.
    fn lines(&self) -> Vec<Line> {
        let unordered = |a: usize, b: usize| (a.min(b), a.max(b));
        let mut steps = FxHashMap::default();
        for (chain, colour) in self.chains.iter().zip(COLOURS.into_iter().cycle()) {
            for pair in chain.windows(2) {
                steps.insert(unordered(pair[0], pair[1]), colour);
            }
        }
        let mut lines = Vec::new();
        for &(lower, upper) in &self.covers {
            let colour = steps.remove(&unordered(lower, upper));
            lines.push(Line { lower, upper, colour, is_cover: true });
        }
        for ((lower, upper), colour) in steps {
            lines.push(Line { lower, upper, colour: Some(colour), is_cover: false });
        }
        lines
    }

    fn require_room(&self, budget: &Budget) -> Result<()> {
        budget.require::<[u8; BYTES_PER_SHAPE]>(self.labels.len() + self.covers.len())
    }

    /// The diagram in Graphviz's language.
    pub fn to_dot(&self) -> String {
        let Ok(dot) = self.dot(unmetered);
        dot
    }

    pub(crate) fn dot_within(&self, budget: &Budget) -> Result<String> {
        self.require_room(budget)?;
        self.dot(|units| budget.spend(units))
    }

    fn dot<E>(&self, spend: impl Fn(usize) -> Metered<(), E>) -> Metered<String, E> {
        let mut dot = String::from("digraph {\n");
        dot += "  rankdir=BT;\n";
        dot += "  node [shape=box, style=rounded];\n";
        dot += "  edge [arrowhead=none];\n";
        for (index, (label, colour)) in self.labels.iter().zip(self.node_colours()).enumerate() {
            spend(WORK_PER_SHAPE)?;
            let label = dot_text(label);
            _ = writeln!(dot, "  n{index} [label=\"{label}\", color=\"{colour}\"];");
        }
        for Line { lower, upper, colour, is_cover } in self.lines() {
            spend(WORK_PER_SHAPE)?;
            let gap = if is_cover { "" } else { ", style=dashed, constraint=false" };
            let style = colour.map(|colour| format!(" [color=\"{colour}\", penwidth=3{gap}]"));
            _ = writeln!(dot, "  n{lower} -> n{upper}{};", style.unwrap_or_default());
        }
        Ok(dot + "}\n")
    }

    /// The diagram as an SVG image.
    pub fn to_svg(&self) -> String {
        let Ok(svg) = self.svg(unmetered);
        svg
    }

    pub(crate) fn svg_within(&self, budget: &Budget) -> Result<String> {
        self.require_room(budget)?;
        self.svg(|units| budget.spend(units))
    }

    fn svg<E>(&self, spend: impl Fn(usize) -> Metered<(), E>) -> Metered<String, E> {
        let node_width = |label: &String| CHARACTER_WIDTH * label.chars().count() as f64 + PADDING;
        let widths: Vec<f64> = self.labels.iter().map(node_width).collect();
        let Layout { centres, width, height } = self.layout(&widths);
        spend(WORK_PER_SHAPE * self.labels.len())?;
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             font-family=\"monospace\" font-size=\"14\">\n"
        );
        svg += "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n";
        for line in self.lines() {
            spend(WORK_PER_SHAPE)?;
            draw_line(&mut svg, &line, &centres, &widths);
        }
        for (node, colour) in self.node_colours().into_iter().enumerate() {
            spend(WORK_PER_SHAPE)?;
            draw_node(&mut svg, &self.labels[node], colour, centres[node], widths[node]);
        }
        Ok(svg + "</svg>\n")
    }

    fn layout(&self, widths: &[f64]) -> Layout {
        let count = widths.len();
        let mut lowers = vec![Vec::new(); count];
        let mut uppers = vec![Vec::new(); count];
        for &(lower, upper) in &self.covers {
            lowers[upper].push(lower);
            uppers[lower].push(upper);
        }
        // For each node, how many of those that it covers have no place yet.
        let mut waiting: Vec<usize> = lowers.iter().map(Vec::len).collect();
        let mut row: Vec<usize> = (0..count).filter(|&node| waiting[node] == 0).collect();
        let mut centres = vec![Point::default(); count];
        // An image's y grows downwards.
        let mut y = 0.0;
        while !row.is_empty() {
            place_row(&row, y, &lowers, widths, &mut centres);
            let mut next_row = Vec::new();
            for &upper in row.iter().flat_map(|&node| &uppers[node]) {
                waiting[upper] -= 1;
                if waiting[upper] == 0 {
                    next_row.push(upper);
                }
            }
            row = next_row;
            y -= ROW_HEIGHT;
        }
        let mut left: f64 = 0.0;
        let mut right: f64 = 0.0;
        for (centre, width) in centres.iter().zip(widths) {
            left = left.min(centre.x - width / 2.0);
            right = right.max(centre.x + width / 2.0);
        }
        left -= GAP;
        // Lines bend to the right.
        right += 2.0 * GAP;
        for centre in &mut centres {
            centre.x -= left;
            centre.y = centre.y - y - ROW_HEIGHT / 2.0;
        }
        Layout { centres, width: right - left, height: (-y).max(ROW_HEIGHT) }
    }
}

/// Places the nodes of a row from left to right, each where it wishes to be or else clear of the
/// one before. Then moves the row back by the mean of how far they were pushed.
fn place_row(row: &[usize], y: f64, lowers: &[Vec<usize>], widths: &[f64], centres: &mut [Point]) {
    struct Wish {
        node: usize,
        x: f64,
    }
    let mut wishes = Vec::new();
    for &node in row {
        let total: f64 = lowers[node].iter().map(|&lower| centres[lower].x).sum();
        wishes.push(Wish { node, x: total / lowers[node].len().max(1) as f64 });
    }
    wishes.sort_by(|a, b| a.x.total_cmp(&b.x));
    let mut edge = f64::MIN;
    let mut drift = 0.0;
    for wish in wishes {
        let half_width = widths[wish.node] / 2.0;
        let x = wish.x.max(edge + GAP + half_width);
        centres[wish.node] = Point { x, y };
        edge = x + half_width;
        drift += (x - wish.x) / row.len() as f64;
    }
    for &node in row {
        centres[node].x = (centres[node].x - drift).round();
    }
}

fn draw_line(svg: &mut String, line: &Line, centres: &[Point], widths: &[f64]) {
    let from = centres[line.lower];
    let to = centres[line.upper];
    let mut control = Point { x: from.x.midpoint(to.x), y: from.y.midpoint(to.y) };
    // A line that skips a row bends around the nodes in it.
    if (from.y - to.y).abs() > 1.5 * ROW_HEIGHT {
        control.x += widths[line.lower].max(widths[line.upper]) + GAP;
    }
    let path = format!("M{} {} Q{} {} {} {}", from.x, from.y, control.x, control.y, to.x, to.y);
    let stroke = line.colour.unwrap_or(PLAIN_LINE_COLOUR);
    let thickness = if line.colour.is_some() { 4 } else { 1 };
    let dashes = if line.is_cover { "none" } else { "6 4" };
    _ = writeln!(
        svg,
        "<path d=\"{path}\" fill=\"none\" stroke=\"{stroke}\" stroke-width=\"{thickness}\" \
         stroke-dasharray=\"{dashes}\"/>"
    );
}

fn draw_node(svg: &mut String, label: &str, colour: &str, centre: Point, width: f64) {
    let left = centre.x - width / 2.0;
    let top = centre.y - NODE_HEIGHT / 2.0;
    _ = writeln!(
        svg,
        "<rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{NODE_HEIGHT}\" rx=\"12\" \
         fill=\"white\" stroke=\"{colour}\" stroke-width=\"2\"/>"
    );
    let label = printable(label).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let x = centre.x;
    let y = centre.y + BASELINE_DROP;
    _ = writeln!(svg, "<text x=\"{x}\" y=\"{y}\" text-anchor=\"middle\">{label}</text>");
}
