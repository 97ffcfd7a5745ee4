//! The nodes of a network that must be connected, as a user names them.

use std::str::FromStr;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::formats::sheets::sheet::words;
use crate::formats::text::plain::plain;
use crate::system::network::Edge;
use crate::{Budget, Error, Result};

pub(crate) const FLOW_NEEDS_A_PAIR: &str =
    "a flow needs exactly two terminals: the source, and then the sink";
/// An unknown terminal is shown with this many names of nodes.
const NEAREST_SHOWN: usize = 3;
/// Names are compared by this many characters, as comparing takes quadratic time.
const MAX_COMPARED: usize = 64;
/// The steps of the budget for comparing two names.
const STEPS_PER_COMPARISON: usize = 500;

/// The nodes of a network that must be connected.
///
/// As text it is `all`, or names between commas. A name with a comma stands in double quotes.
///
/// ```
/// use depolarize::formats::Terminals;
///
/// let names = vec!["Ashford, North".to_owned(), "Seaport".to_owned()];
/// assert_eq!(r#""Ashford, North", Seaport"#.parse(), Ok(Terminals::Named(names)));
/// assert_eq!("all".parse(), Ok(Terminals::All));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Terminals {
    /// Every node.
    All,
    /// These nodes. A network with a directed edge takes two: the source, and then the sink.
    Named(Vec<String>),
}

impl FromStr for Terminals {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("all") {
            return Ok(Self::All);
        }
        let names: Vec<&str> = words::split(text, &[','], &['"']).collect();
        if names.contains(&"") {
            return Err(Error::input("expected `all`, or names of nodes between commas"));
        }
        Ok(Self::Named(names.into_iter().map(words::unquoted).collect()))
    }
}

impl Terminals {
    /// The distinct nodes, in the order given. `find` gives the place of a name in `names`.
    pub(crate) fn resolve(
        &self,
        names: &[String],
        find: impl Fn(&str) -> Option<usize>,
        edges: &[Edge],
        notes: &mut Vec<String>,
        budget: &Budget,
    ) -> Result<Vec<usize>> {
        let nodes = match self {
            Self::All => (0..names.len()).collect(),
            Self::Named(wanted) => find_distinct(wanted, names, find, budget)?,
        };
        if nodes.is_empty() {
            return Err(Error::input("the list of terminals is empty"));
        }
        let is_pair = nodes.len() == 2 && *self != Self::All;
        let directed = edges.iter().find(|edge| edge.is_directed && edge.from != edge.to);
        if !is_pair && let Some(edge) = directed {
            return Err(Error::input(format!(
                "the edge from `{}` to `{}` is directed, so the network takes exactly two \
                 terminals: the source, and then the sink",
                names[edge.from], names[edge.to]
            )));
        }
        if let [only] = nodes[..] {
            notes.push(format!("`{}` is the only terminal, so no edge matters", names[only]));
        }
        Ok(nodes)
    }
}

fn find_distinct(
    wanted: &[String],
    names: &[String],
    find: impl Fn(&str) -> Option<usize>,
    budget: &Budget,
) -> Result<Vec<usize>> {
    let mut nodes = Vec::new();
    let mut seen = FxHashSet::default();
    for name in wanted {
        // The file's own spaces and signs were made plain when it was decoded.
        let Some(node) = find(name).or_else(|| find(&plain(name))) else {
            return Err(Error::input(format!(
                "the terminal `{name}` is no node of the network; the nearest names are {}",
                nearest(name, names, budget)?.join(", ")
            )));
        };
        if seen.insert(node) {
            nodes.push(node);
        }
    }
    Ok(nodes)
}

/// The names most like `word`, in quotes, the nearest first.
fn nearest(word: &str, names: &[String], budget: &Budget) -> Result<Vec<String>> {
    let comparable = |name: &str| -> String {
        name.chars().take(MAX_COMPARED).flat_map(char::to_lowercase).collect()
    };
    let word = comparable(word);
    let mut ranked = Vec::with_capacity(names.len());
    for name in names {
        budget.spend(STEPS_PER_COMPARISON)?;
        ranked.push((strsim::osa_distance(&word, &comparable(name)), name));
    }
    ranked.sort_by_key(|&(distance, _)| distance);
    Ok(ranked.iter().take(NEAREST_SHOWN).map(|(_, name)| format!("`{name}`")).collect())
}
