//! A network as DOT, with its lines shaded by importance.
//!
//! A line's colour and width grow in proportion to its measure, up to the largest finite one. A
//! node that can fail is shaded likewise on its outline. What has no measure is thin and grey.

use std::fmt::Write;

use super::labels::dot_text;
use crate::reliability::{Importance, Measure};
use crate::system::Component;
use crate::system::network::Network;
use crate::{Budget, Result};

/// Red, green and blue at the two ends of the scale. They differ in lightness, so they print well.
const PALEST: [f64; 3] = [250.0, 200.0, 130.0];
const DARKEST: [f64; 3] = [140.0, 20.0, 10.0];
/// Widths of lines, in points.
const THINNEST: f64 = 1.5;
const THICKEST: f64 = 7.0;
const UNSHADED_COLOUR: &str = "#999999";
const TERMINAL_STYLE: &str = "peripheries=2, style=\"rounded,filled\", fillcolor=\"#d6e9f8\"";
/// A smaller measure is written with an exponent.
const SMALLEST_DECIMAL: f64 = 0.001;
const WORK_PER_SHAPE: usize = 1000;

/// Only the components of `rows` are shaded, each by the highest measure among its states.
pub(crate) fn shaded_network(
    network: &Network,
    components: &[Component],
    rows: &[Importance],
    measure: Measure,
    budget: &Budget,
) -> Result<String> {
    let shading = Shading::new(components.len(), rows, measure);
    let mut is_terminal = vec![false; network.nodes.len()];
    for &terminal in &network.terminals {
        is_terminal[terminal] = true;
    }
    let mut dot = String::from("graph {\n");
    let measure = measure.name().replace('_', " ");
    _ = writeln!(dot, "  label=\"importance: {measure}; terminals have a double outline\";");
    dot += "  fontname=Helvetica;\n";
    dot += "  node [shape=box, style=rounded, fontname=Helvetica];\n";
    _ = writeln!(dot, "  edge [color=\"{UNSHADED_COLOUR}\", fontname=Helvetica, fontsize=10];");
    for (node, name) in network.names.iter().enumerate() {
        budget.spend(WORK_PER_SHAPE)?;
        let mut attributes = shading.attributes(name, network.nodes[node]);
        if is_terminal[node] {
            _ = write!(attributes, ", {TERMINAL_STYLE}");
        }
        _ = writeln!(dot, "  n{node} [{attributes}];");
    }
    for edge in &network.edges {
        budget.spend(WORK_PER_SHAPE)?;
        let name = edge.component.map_or("", |component| components[component].name());
        let mut attributes = shading.attributes(name, edge.component);
        if edge.is_directed {
            attributes += ", dir=forward";
        }
        _ = writeln!(dot, "  n{} -- n{} [{attributes}];", edge.from, edge.to);
    }
    Ok(dot + "}\n")
}

struct Shading {
    /// The measure of each component, or NaN.
    sizes: Vec<f64>,
    /// The largest that is finite.
    largest: f64,
}

impl Shading {
    fn new(components: usize, rows: &[Importance], measure: Measure) -> Self {
        let mut sizes = vec![f64::NAN; components];
        for row in rows {
            sizes[row.component] = sizes[row.component].max(row.get(measure));
        }
        let finite = sizes.iter().copied().filter(|size| size.is_finite());
        let largest = finite.fold(f64::MIN_POSITIVE, f64::max);
        Self { sizes, largest }
    }

    /// The label, colour and width of a node or an edge.
    fn attributes(&self, name: &str, component: Option<usize>) -> String {
        let name = dot_text(name);
        let size = component.map_or(f64::NAN, |component| self.sizes[component]);
        if size.is_nan() {
            return format!("label=\"{name}\"");
        }
        let share = (size / self.largest).clamp(0.0, 1.0);
        let between = |least: f64, most: f64| least + share * (most - least);
        let mut colour = String::from("#");
        for (pale, dark) in PALEST.into_iter().zip(DARKEST) {
            _ = write!(colour, "{:02x}", between(pale, dark).round() as u8);
        }
        let width = between(THINNEST, THICKEST);
        // Graphviz leaves no room for a line's width, so spaces keep the label clear of it.
        let label = format!("  {name}  \\n  {}  ", short(size));
        format!("label=\"{label}\", color=\"{colour}\", penwidth={width:.1}")
    }
}

fn short(size: f64) -> String {
    if size == 0.0 || size >= SMALLEST_DECIMAL {
        format!("{size:.4}")
    } else {
        format!("{size:.1e}")
    }
}
