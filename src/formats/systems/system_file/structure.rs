//! The `structure` table of a system file, kind by kind.
//!
//! The `kind` decides which other keys may be given, and any other is refused. Each kind then has a
//! method of [`Reader`].

use std::sync::Arc;

use super::document::{EdgeEntry, Field, Raw, StructureEntry};
use super::graph::Graph;
use super::shapes::FileOrList;
use crate::compile;
use crate::compile::table::Row;
use crate::formats::sheets::parts::Roster;
use crate::formats::sheets::table;
use crate::formats::systems::formula;
use crate::formats::systems::names::Names;
use crate::formats::systems::network::{FLOW_NEEDS_A_PAIR, Terminals};
use crate::formats::text::folder::Folder;
use crate::formats::text::location::suggestion;
use crate::formats::text::place::Place;
use crate::ideal::{Monomials, Power, normalize};
use crate::system::formula::Formula;
use crate::system::network::Network;
use crate::system::{Component, Event, Structure};
use crate::{Budget, Error, MonomialIdeal, Result};

/// Each kind, and the keys that it takes.
const KINDS: [(&str, &[&str]); 8] = [
    ("paths", &["levels"]),
    ("cuts", &["levels"]),
    ("k-out-of-n", &["k"]),
    ("consecutive", &["k", "circular"]),
    ("sum", &[]),
    ("formula", &["formula"]),
    (
        "network",
        &[
            "source",
            "sink",
            "terminals",
            "nodes",
            "edges",
            "directed",
            "connectivity",
            "capacities",
        ],
    ),
    ("table", &["file", "rows"]),
];

/// The kinds whose level depends on what the states deliver.
const KINDS_WITH_VALUES: [&str; 3] = ["sum", "formula", "network"];

/// What the user asks of a network, in place of what the file says.
#[derive(Clone, Copy)]
pub(crate) struct Choices<'a> {
    pub terminals: Option<&'a Terminals>,
    /// The flow, with the capacities in the file of its edges.
    pub is_flow: bool,
}

/// What the products in `levels` are.
#[derive(Clone, Copy, PartialEq)]
enum Listed {
    Paths,
    Cuts,
}

struct Reader<'a, 'n> {
    kind: Field<'a>,
    fields: Vec<(&'static str, Field<'a>)>,
    names: &'n Names<'n>,
    budget: &'n Budget,
}

/// A network in a file of its own changes `roster` to its edges and nodes.
pub(super) fn read<'a, V: Raw<'a>>(
    entry: &StructureEntry<V>,
    text: &'a str,
    roster: &mut Roster,
    directory: &Folder,
    choices: Choices,
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<Structure> {
    let mut fields = Vec::new();
    for (key, value) in entry.given() {
        fields.push((key, Field::new(value, text)));
    }
    let kind = Field::new(&entry.kind, text);
    let name = kind.string()?.trim().to_lowercase();
    let Some((_, allowed)) = KINDS.iter().find(|(known, _)| *known == name) else {
        let known = KINDS.map(|(name, _)| name);
        let hint = suggestion(&name, known);
        return kind.refuse(format!("the kinds are {}, not `{name}`{hint}", known.join(", ")));
    };
    if let Some((key, field)) = fields.iter().find(|(key, _)| !allowed.contains(key)) {
        return field.refuse(format!("the kind `{name}` has no key `{key}`"));
    }
    let mut edges = Vec::new();
    for edge in entry.edges.iter().flat_map(FileOrList::listed) {
        edges.push(EdgeEntry {
            from: Field::new(&edge.from, text),
            to: Field::new(&edge.to, text),
            component: Field::optional(&edge.component, text),
            directed: Field::optional(&edge.directed, text),
        });
    }
    let capacities = Field::optional(&entry.capacities, text);
    let has_capacities = capacities.map_or(Ok(false), Field::boolean)?;
    let mut graph = None;
    if let Some(FileOrList::File(name)) = &entry.edges {
        let file = directory.open(name, budget).map_err(|error| error.within("`edges`"))?;
        graph =
            Some(Graph::of_file(&file, choices.is_flow || has_capacities, roster, notes, budget)?);
    } else if let Some(field) = capacities.filter(|_| has_capacities) {
        return field.refuse("`capacities` is for `edges` in a file; here, give `values`");
    }
    if roster.components.is_empty() {
        return kind.refuse("the system has no components");
    }
    let indices = std::mem::take(&mut roster.indices);
    let names = &Names { components: &roster.components, indices };
    let reader = Reader { kind, fields, names, budget };
    let has_values = names.components.iter().any(|component| component.values.is_some());
    if has_values && !KINDS_WITH_VALUES.contains(&&*name) {
        notes.push(format!("the kind `{name}` goes by states, so `values` is not used"));
    }
    let count = names.components.len();
    match &*name {
        "paths" => reader.listed(Listed::Paths),
        "cuts" => reader.listed(Listed::Cuts),
        "k-out-of-n" => {
            reader.counted(|counts| Event::Formula(Arc::new(Formula::k_out_of_n(&counts, count))))
        }
        "consecutive" => reader.flag("circular").and_then(|is_circular| {
            reader.counted(|runs| Event::Consecutive { runs, is_circular })
        }),
        "sum" => Ok(Structure::Formula(Arc::new(Formula::sum(count)))),
        "formula" => reader.formula(),
        "network" => reader.network(reader.graph(graph, &edges)?, choices, notes),
        _ => reader.table(directory, notes),
    }
}

impl<'a> Reader<'a, '_> {
    fn optional(&self, key: &str) -> Option<Field<'a>> {
        self.fields.iter().find(|(known, _)| *known == key).map(|&(_, field)| field)
    }

    fn required(&self, key: &str) -> Result<Field<'a>> {
        self.optional(key)
            .map_or_else(|| self.kind.refuse(format!("this kind needs the key `{key}`")), Ok)
    }

    fn flag(&self, key: &str) -> Result<bool> {
        self.optional(key).map_or(Ok(false), Field::boolean)
    }

    /// A path of a level also serves those below it, and a cut those above.
    fn listed(&self, listed: Listed) -> Result<Structure> {
        let are_cuts = listed == Listed::Cuts;
        let field = self.required("levels")?;
        let mut levels = field.items();
        if levels.is_empty() || !levels.iter().all(|level| level.is_list()) {
            return field.refuse("expected a list for each level, as in [[\"x*y\", \"y^2\"]]");
        }
        if !are_cuts {
            levels.reverse();
        }
        let names: Vec<String> =
            self.names.components.iter().map(|component| component.name().to_owned()).collect();
        let mut events = Vec::new();
        let mut generators = Monomials::default();
        for level in levels {
            for product in level.items() {
                let text = product.string()?;
                let powers = product.locate(self.monomial(&text, listed))?;
                generators.push(&powers, self.budget)?;
            }
            let ideal = MonomialIdeal::from_monomials(names.clone(), generators, self.budget)?;
            generators = ideal.monomials().clone();
            events.push(if are_cuts { Event::Cuts(ideal) } else { Event::Paths(ideal) });
        }
        if !are_cuts {
            events.reverse();
        }
        Ok(Structure::numbered(events))
    }

    /// A product such as `a^2*b`. In a cut, states are counted down from the best.
    fn monomial(&self, text: &str, listed: Listed) -> Result<Vec<Power>> {
        let is_cut = listed == Listed::Cuts;
        let mut powers = Vec::new();
        for factor in text.split('*').map(str::trim) {
            // A component may be named `1`, or have `^` in its name.
            let is_name = self.names.get(factor).is_some();
            if factor == "1" && !is_name {
                continue;
            }
            let (name, exponent) = match factor.rsplit_once('^') {
                Some(power) if !is_name => power,
                _ => (factor, "1"),
            };
            let exponent = exponent
                .trim()
                .parse()
                .map_err(|_| Error::input(format!("`{exponent}` is not a state")))?;
            powers.push(Power::new(self.names.find(name.trim())? as u32, exponent));
        }
        normalize(&mut powers, self.names.components.len())?;
        for power in &mut powers {
            let component = &self.names.components[power.variable as usize];
            if power.exponent > component.top_state() {
                return Err(Error::input(format!(
                    "`{}` has no state {}: its best is {}",
                    component.name(),
                    power.exponent,
                    component.top_state()
                )));
            }
            if is_cut {
                power.exponent = component.top_state() + 1 - power.exponent;
            }
        }
        Ok(powers)
    }

    /// Level `j` is reached when, for some `l` from `j` on, `k_l` components reach state `l`.
    fn counted(&self, event: impl Fn(Vec<(u32, usize)>) -> Event) -> Result<Structure> {
        let field = self.required("k")?;
        let mut counts =
            field.items().into_iter().map(Field::natural).collect::<Result<Vec<_>>>()?;
        let best =
            self.names.components.iter().map(Component::top_state).max().unwrap_or(1) as usize;
        if !field.is_list() {
            counts = vec![counts[0]; best];
        } else if counts.is_empty() || counts.len() > best {
            return field.refuse(format!(
                "`k` has {} entries, but needs one for each level \
                 from 1 to at most {best}, the best state",
                counts.len()
            ));
        }
        let level = |lowest: usize| {
            // A higher state matters only if fewer components need to reach it.
            let mut fewest = usize::MAX;
            let alternatives = (lowest..counts.len()).filter(|&at| {
                let is_fewer = counts[at] < fewest;
                fewest = fewest.min(counts[at]);
                is_fewer
            });
            event(alternatives.map(|at| (at as u32 + 1, counts[at])).collect())
        };
        Ok(Structure::numbered(
            (0..counts.len())
                .map(|lowest| self.budget.check().map(|()| level(lowest)))
                .collect::<Result<Vec<_>>>()?,
        ))
    }

    fn formula(&self) -> Result<Structure> {
        let field = self.required("formula")?;
        let place = format!("the formula at line {}", field.line());
        let formula = Arc::new(
            formula::parse(&field.string()?, self.names, self.budget)
                .map_err(|error| error.within(place))?,
        );
        Ok(if formula.is_boolean(self.names.components) {
            Structure::numbered([Event::Formula(formula)])
        } else {
            Structure::Formula(formula)
        })
    }

    /// The one from a file of its own, or else that of `entries`.
    fn graph(&self, of_file: Option<Graph>, entries: &[EdgeEntry<Field>]) -> Result<Graph> {
        self.required("edges")?;
        let all_directed = self.flag("directed")?;
        let Some(mut graph) = of_file else {
            return Graph::read(entries, all_directed, self.names);
        };
        for edge in &mut graph.edges {
            edge.is_directed |= all_directed;
        }
        Ok(graph)
    }

    fn network(
        &self,
        mut graph: Graph,
        choices: Choices,
        notes: &mut Vec<String>,
    ) -> Result<Structure> {
        let chosen = choices.terminals;
        for node in self.optional("nodes").map(Field::items).unwrap_or_default() {
            graph.add_node(node.string()?, self.names);
        }
        let names = graph.names();
        let mut resolve = |terminals: &Terminals| {
            let find = |name: &str| graph.indices.get(name).copied();
            terminals.resolve(&names, find, &graph.edges, notes, self.budget)
        };
        let listed = self.listed_terminals()?;
        let terminals = match (chosen, &listed) {
            (Some(chosen), _) => resolve(chosen)?,
            (None, Some((field, listed))) => field.locate(resolve(listed))?,
            (None, None) => self.source_and_sink(&graph)?,
        };
        let asks_for_flow = !self.flag("connectivity")? && listed.is_none() || choices.is_flow;
        let is_pair = terminals.len() == 2 && chosen != Some(&Terminals::All);
        if choices.is_flow && !is_pair {
            return Err(Error::input(FLOW_NEEDS_A_PAIR));
        } else if asks_for_flow && !is_pair {
            notes.push("a flow needs two terminals, so this is their connectivity".to_owned());
        }
        notes.extend(graph.notes(&terminals, self.names.components));
        let Graph { nodes, edges, .. } = graph;
        let has_source_and_sink = chosen.is_none() && listed.is_none();
        let network = Arc::new(Network { names, nodes, edges, terminals, has_source_and_sink });
        if asks_for_flow && is_pair {
            return Ok(Structure::Network(network));
        }
        Ok(Structure::numbered([Event::Connected(network)]))
    }

    fn source_and_sink(&self, graph: &Graph) -> Result<Vec<usize>> {
        if self.optional("source").is_none() && self.optional("sink").is_none() {
            return self
                .kind
                .refuse("this kind needs the keys `source` and `sink`, or `terminals`");
        }
        let source = graph.node(self.required("source")?)?;
        let sink = graph.node(self.required("sink")?)?;
        if source == sink {
            return self.required("sink")?.refuse("the source and the sink are the same node");
        }
        Ok(vec![source, sink])
    }

    /// The key `terminals`, and what it says.
    fn listed_terminals(&self) -> Result<Option<(Field<'a>, Terminals)>> {
        let Some(field) = self.optional("terminals") else { return Ok(None) };
        if let Some(end) = self.optional("source").or(self.optional("sink")) {
            return end.refuse("give `terminals`, or `source` and `sink`, not both");
        }
        if let Some(connectivity) = self.optional("connectivity")
            && !connectivity.boolean()?
        {
            return connectivity.refuse("a flow needs `source` and `sink`, not `terminals`");
        }
        if field.is_list() {
            let names = field.items().into_iter().map(Field::string).collect::<Result<_>>()?;
            return Ok(Some((field, Terminals::Named(names))));
        }
        if !field.string().is_ok_and(|word| word.eq_ignore_ascii_case("all")) {
            return field.refuse("expected \"all\", or a list of nodes such as [\"a\", \"b\"]");
        }
        Ok(Some((field, Terminals::All)))
    }

    fn table(&self, directory: &Folder, notes: &mut Vec<String>) -> Result<Structure> {
        let components = self.names.components;
        let Some(rows) = self.optional("rows") else {
            let field = self.required("file")?;
            let source = directory
                .open(&field.string()?, self.budget)
                .map_err(|error| field.blame(error))?;
            notes.extend_from_slice(&source.notes);
            let structure = table::parse(&source.text, components, notes, self.budget)
                .and_then(|rows| compile::table::structure(&rows, components, notes, self.budget));
            return structure.map_err(|error| source.name_error(error));
        };
        if let Some(file) = self.optional("file") {
            return file.refuse("give `file` or `rows`, not both");
        }
        let rows = self.inline_rows(rows)?;
        compile::table::structure(&rows, components, notes, self.budget)
    }

    fn inline_rows(&self, list: Field) -> Result<Vec<Row>> {
        let components = self.names.components;
        let mut rows = Vec::new();
        for field in list.items() {
            let mut cells = field.numbers()?;
            let Some(level) = cells.pop().filter(|_| cells.len() == components.len()) else {
                let message = format!("expected {} states and then the level", components.len());
                return field.refuse(message);
            };
            let mut states = Vec::with_capacity(cells.len());
            for (cell, component) in cells.iter().zip(components) {
                states.push(field.locate(table::state(cell, component))?);
            }
            let level = field.locate(table::level(level))?;
            rows.push(Row { number: rows.len() + 1, states, level });
        }
        Ok(rows)
    }
}
