//! Hasse diagrams as DOT and SVG.

use std::convert::Infallible;
use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::depolarization::{Depolarization, DepolarizationPoset, LcmLattice, SupportPoset};
use crate::ideal::text::monomial_text;
use crate::{Budget, Error, Result};

/// Okabe and Ito's colours, which readers with colour blindness tell apart.
const COLOURS: [&str; 7] =
    ["#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8c6d31"];
const CHARACTER_WIDTH: f64 = 8.5;
const NODE_HEIGHT: f64 = 28.0;
const ROW_HEIGHT: f64 = 72.0;
const GAP: f64 = 22.0;
/// About the work of writing one node or line, in the units of [`Budget::spend`].
const WORK_PER_SHAPE: usize = 500;
/// About the memory that one node or line takes, laid out and written, apart from its label.
const BYTES_PER_SHAPE: usize = 200;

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
        let chains = depolarization
            .chains()?
            .into_iter()
            .map(|chain| chain.into_iter().map(index).collect())
            .collect::<Result<_>>()?;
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
        let mut colours = vec!["#333333"; self.labels.len()];
        self.chains
            .iter()
            .zip(COLOURS.iter().cycle())
            .for_each(|(chain, colour)| chain.iter().for_each(|&at| colours[at] = colour));
        colours
    }

    /// Each line's ends, its colour if it is in a chain, and whether it is a cover.
    fn lines(&self) -> Vec<((usize, usize), Option<&'static str>, bool)> {
        let steps =
            self.chains.iter().zip(COLOURS.into_iter().cycle()).flat_map(|(chain, colour)| {
                chain.windows(2).map(move |pair| (pair[0], pair[1], colour))
            });
        let mut marked: FxHashMap<_, _> =
            steps.map(|(a, b, colour)| ((a.min(b), a.max(b)), colour)).collect();
        let mut lines: Vec<_> = self
            .covers
            .iter()
            .map(|&(a, b)| ((a, b), marked.remove(&(a.min(b), a.max(b))), true))
            .collect();
        lines.extend(marked.into_iter().map(|(ends, colour)| (ends, Some(colour), false)));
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
        let mut dot = String::from(
            "digraph {\n  rankdir=BT;\n  node [shape=box, style=rounded];\n  edge [arrowhead=none];\n",
        );
        for (index, (label, colour)) in self.labels.iter().zip(self.node_colours()).enumerate() {
            spend(WORK_PER_SHAPE)?;
            let label =
                printable(label).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
            _ = writeln!(dot, "  n{index} [label=\"{label}\", color=\"{colour}\"];");
        }
        for ((lower, upper), colour, is_cover) in self.lines() {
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
        let widths: Vec<f64> = self
            .labels
            .iter()
            .map(|label| CHARACTER_WIDTH * label.chars().count() as f64 + 20.0)
            .collect();
        let (centres, (width, height)) = self.layout(&widths);
        spend(WORK_PER_SHAPE * self.labels.len())?;
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" font-family=\"monospace\" font-size=\"14\">\n"
        );
        svg += "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n";
        for ((lower, upper), colour, is_cover) in self.lines() {
            spend(WORK_PER_SHAPE)?;
            let ((x1, y1), (x2, y2)) = (centres[lower], centres[upper]);
            // A line that skips a row bends around the nodes in it.
            let bend = if (y1 - y2).abs() > 1.5 * ROW_HEIGHT {
                widths[lower].max(widths[upper]) + GAP
            } else {
                0.0
            };
            let (stroke, thickness, dashes) = (
                colour.unwrap_or("#999999"),
                if colour.is_some() { 4 } else { 1 },
                if is_cover { "none" } else { "6 4" },
            );
            let path =
                format!("M{x1} {y1} Q{} {} {x2} {y2}", x1.midpoint(x2) + bend, y1.midpoint(y2));
            _ = writeln!(
                svg,
                "<path d=\"{path}\" fill=\"none\" stroke=\"{stroke}\" stroke-width=\"{thickness}\" stroke-dasharray=\"{dashes}\"/>"
            );
        }
        for (index, colour) in self.node_colours().into_iter().enumerate() {
            spend(WORK_PER_SHAPE)?;
            let ((x, y), width) = (centres[index], widths[index]);
            let label = printable(&self.labels[index])
                .replace('&', "&amp;")
                .replace('<', "&lt;")
                .replace('>', "&gt;");
            let frame = format!(
                "x=\"{}\" y=\"{}\" width=\"{width}\" height=\"{NODE_HEIGHT}\"",
                x - width / 2.0,
                y - NODE_HEIGHT / 2.0
            );
            _ = writeln!(
                svg,
                "<rect {frame} rx=\"12\" fill=\"white\" stroke=\"{colour}\" stroke-width=\"2\"/>"
            );
            _ = writeln!(
                svg,
                "<text x=\"{x}\" y=\"{}\" text-anchor=\"middle\">{label}</text>",
                y + 5.0
            );
        }
        Ok(svg + "</svg>\n")
    }

    /// The nodes' centres and the picture's size. Each row is one step above all that it covers,
    /// and each node as near as it can be to the middle of those.
    fn layout(&self, widths: &[f64]) -> (Vec<(f64, f64)>, (f64, f64)) {
        let (mut lowers, mut uppers) =
            (vec![Vec::new(); widths.len()], vec![Vec::new(); widths.len()]);
        for &(lower, upper) in &self.covers {
            lowers[upper].push(lower);
            uppers[lower].push(upper);
        }
        let mut waiting: Vec<usize> = lowers.iter().map(Vec::len).collect();
        let mut row: Vec<usize> = (0..widths.len()).filter(|&at| waiting[at] == 0).collect();
        let (mut centres, mut y) = (vec![(0.0, 0.0); widths.len()], 0.0);
        while !row.is_empty() {
            let wish = |at: usize| {
                lowers[at].iter().map(|&lower| centres[lower].0).sum::<f64>()
                    / lowers[at].len().max(1) as f64
            };
            let mut wishes: Vec<(f64, usize)> = row.iter().map(|&at| (wish(at), at)).collect();
            wishes.sort_by(|a, b| a.0.total_cmp(&b.0));
            let (mut edge, mut drift) = (f64::MIN, 0.0);
            for &(wish, at) in &wishes {
                let x = wish.max(edge + GAP + widths[at] / 2.0);
                (centres[at], edge, drift) =
                    ((x, y), x + widths[at] / 2.0, drift + (x - wish) / wishes.len() as f64);
            }
            row.iter().for_each(|&at| centres[at].0 = (centres[at].0 - drift).round());
            let is_ready = |&upper: &usize| {
                waiting[upper] -= 1;
                waiting[upper] == 0
            };
            (row, y) = (
                row.iter().flat_map(|&at| uppers[at].iter().copied()).filter(is_ready).collect(),
                y - ROW_HEIGHT,
            );
        }
        let left = centres
            .iter()
            .zip(widths)
            .map(|(centre, width)| centre.0 - width / 2.0)
            .fold(0.0, f64::min)
            - GAP;
        let right = centres
            .iter()
            .zip(widths)
            .map(|(centre, width)| centre.0 + width / 2.0)
            .fold(0.0, f64::max)
            + 2.0 * GAP;
        (
            centres
                .into_iter()
                .map(|centre| (centre.0 - left, centre.1 - y - ROW_HEIGHT / 2.0))
                .collect(),
            (right - left, (-y).max(ROW_HEIGHT)),
        )
    }
}

/// XML cannot hold control characters at all.
fn printable(label: &str) -> String {
    label.replace(
        |character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}'),
        " ",
    )
}
