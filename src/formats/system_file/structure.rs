//! The `structure` table of a system file, kind by kind.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::document::{EdgeEntry, Field, Raw, StructureEntry};
use crate::formats::folder::Folder;
use crate::formats::location::suggestion;
use crate::formats::names::Names;
use crate::formats::{formula, table};
use crate::ideal::{Monomials, Power, normalize};
use crate::system::formula::Formula;
use crate::system::network::{Edge, Network};
use crate::system::table::Row;
use crate::system::{self, Component, Event, Structure};
use crate::{Budget, Error, MonomialIdeal, Result};

/// Each kind, and the keys that it takes.
const KINDS: [(&str, &[&str]); 8] = [
    ("paths", &["levels"]),
    ("cuts", &["levels"]),
    ("k-out-of-n", &["k"]),
    ("consecutive", &["k", "circular"]),
    ("sum", &[]),
    ("formula", &["formula"]),
    ("network", &["source", "sink", "edges", "directed", "connectivity"]),
    ("table", &["file", "rows"]),
];

/// The kinds whose level depends on what the states deliver.
const KINDS_WITH_VALUES: [&str; 3] = ["sum", "formula", "network"];

struct Reader<'a, 'n> {
    kind: Field<'a>,
    fields: Vec<(&'static str, Field<'a>)>,
    names: &'n Names<'n>,
    budget: &'n Budget,
}

pub(super) fn read<'a, V: Raw<'a>>(
    entry: &StructureEntry<V>,
    text: &'a str,
    names: &Names,
    directory: &Folder,
    notes: &mut Vec<String>,
    budget: &Budget,
) -> Result<Structure> {
    let StructureEntry {
        kind,
        levels,
        k,
        circular,
        formula,
        source,
        sink,
        edges,
        directed,
        connectivity,
        file,
        rows,
    } = entry;
    let keys = [
        "levels",
        "k",
        "circular",
        "formula",
        "source",
        "sink",
        "directed",
        "connectivity",
        "file",
        "rows",
    ];
    let values = [levels, k, circular, formula, source, sink, directed, connectivity, file, rows]
        .map(Option::as_ref);
    let first_edge = edges.iter().flatten().next().map(|edge| &edge.from);
    let all = keys.into_iter().zip(values).chain([("edges", first_edge)]);
    let fields: Vec<_> =
        all.filter_map(|(key, value)| Some((key, Field::new(value?, text)))).collect();
    let kind = Field::new(kind, text);
    let (name, known) = (kind.string()?.trim().to_lowercase(), KINDS.map(|(name, _)| name));
    let Some((_, allowed)) = KINDS.iter().find(|(known, _)| *known == name) else {
        return kind.refuse(format!(
            "the kinds are {}, not `{name}`{}",
            known.join(", "),
            suggestion(&name, known)
        ));
    };
    if let Some((key, field)) = fields.iter().find(|(key, _)| !allowed.contains(key)) {
        return field.refuse(format!("the kind `{name}` has no key `{key}`"));
    }
    let edge = |EdgeEntry { from, to, component, directed }: &EdgeEntry<V>| {
        let optional = |value: &Option<V>| value.as_ref().map(|value| Field::new(value, text));
        EdgeEntry {
            from: Field::new(from, text),
            to: Field::new(to, text),
            component: optional(component),
            directed: optional(directed),
        }
    };
    let edges: Vec<_> = edges.iter().flatten().map(edge).collect();
    let reader = Reader { kind, fields, names, budget };
    let has_values = names.components.iter().any(|component| component.values.is_some());
    if has_values && !KINDS_WITH_VALUES.contains(&&*name) {
        notes.push(format!("the kind `{name}` goes by states, so `values` is not used"));
    }
    let count = names.components.len();
    match &*name {
        "paths" => reader.listed(false),
        "cuts" => reader.listed(true),
        "k-out-of-n" => {
            reader.counted(|counts| Event::Formula(Arc::new(Formula::k_out_of_n(&counts, count))))
        }
        "consecutive" => reader.flag("circular").and_then(|is_circular| {
            reader.counted(|runs| Event::Consecutive { runs, is_circular })
        }),
        "sum" => Ok(Structure::Formula(Arc::new(Formula::sum(count)))),
        "formula" => reader.formula(),
        "network" => reader.network(&edges, notes),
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
    fn listed(&self, are_cuts: bool) -> Result<Structure> {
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
        let (mut events, mut generators) = (Vec::new(), Monomials::default());
        for level in levels {
            for product in level.items() {
                generators.push(
                    &self
                        .monomial(&product.string()?, are_cuts)
                        .map_err(|error| product.blame(error))?,
                    self.budget,
                )?;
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

    fn monomial(&self, text: &str, is_cut: bool) -> Result<Vec<Power>> {
        let mut powers = Vec::new();
        for factor in text
            .split('*')
            .map(str::trim)
            .filter(|&factor| factor != "1" || self.names.get("1").is_some())
        {
            let (name, exponent) = factor
                .rsplit_once('^')
                .filter(|_| self.names.get(factor).is_none())
                .unwrap_or((factor, "1"));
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
            } else if is_cut {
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

    fn network(&self, entries: &[EdgeEntry<Field>], notes: &mut Vec<String>) -> Result<Structure> {
        self.required("edges")?;
        let (mut indices, mut nodes) = (FxHashMap::default(), Vec::new());
        let mut node = |field: Field| {
            Ok::<_, Error>(*indices.entry(field.string()?).or_insert_with_key(|name| {
                nodes.push(self.names.get(name));
                nodes.len() - 1
            }))
        };
        let (mut edges, all_directed) = (Vec::new(), self.flag("directed")?);
        for entry in entries {
            let component = entry
                .component
                .map(|field| self.names.find(&field.string()?).map_err(|error| field.blame(error)))
                .transpose()?;
            edges.push(Edge {
                from: node(entry.from)?,
                to: node(entry.to)?,
                component,
                is_directed: entry.directed.map_or(Ok(all_directed), Field::boolean)?,
            });
        }
        let terminal = |key: &str| {
            let (field, name) =
                self.required(key).and_then(|field| Ok((field, field.string()?)))?;
            let unknown = || {
                field.refuse(format!(
                    "no edge touches `{name}`{}",
                    suggestion(&name, indices.keys().map(String::as_str))
                ))
            };
            indices.get(&name).map_or_else(unknown, |&node| Ok(node))
        };
        let terminals = (terminal("source")?, terminal("sink")?);
        if terminals.0 == terminals.1 {
            return self.required("sink")?.refuse("the source and the sink are the same node");
        }
        let (mut degrees, mut is_used) =
            (vec![0; nodes.len()], vec![false; self.names.components.len()]);
        edges.iter().flat_map(|edge| [edge.from, edge.to]).for_each(|node| degrees[node] += 1);
        edges
            .iter()
            .map(|edge| &edge.component)
            .chain(&nodes)
            .flatten()
            .for_each(|&component| is_used[component] = true);
        // A mistyped name makes a new node that never fails, and shows in one of these two ways.
        let is_dead_end =
            |node: usize| degrees[node] == 1 && node != terminals.0 && node != terminals.1;
        let dead_end =
            indices.iter().filter(|&(_, &node)| is_dead_end(node)).min_by_key(|&(_, &node)| node);
        notes.extend(dead_end.map(|(name, _)| format!("only one edge touches the node `{name}`")));
        let unused =
            is_used.iter().position(|is_used| !is_used).map(|at| self.names.components[at].name());
        notes.extend(
            unused.map(|name| {
                format!("the component `{name}` is no edge and no node of the network")
            }),
        );
        let network = Arc::new(Network::new(
            &nodes,
            &edges,
            terminals,
            self.names.components.len(),
            self.budget,
        )?);
        if self.flag("connectivity")? {
            return Ok(Structure::numbered([Event::Flow(
                Arc::clone(&network),
                network.least_capacity(self.names.components),
            )]));
        }
        Ok(Structure::Network(network))
    }

    fn table(&self, directory: &Folder, notes: &mut Vec<String>) -> Result<Structure> {
        let components = self.names.components;
        let Some(rows) = self.optional("rows") else {
            let field = self.required("file")?;
            let source = directory
                .open(&field.string()?, self.budget)
                .map_err(|error| field.blame(error))?;
            notes.extend_from_slice(&source.notes);
            let structure = table::parse(&source.text, self.names, notes, self.budget)
                .and_then(|rows| system::table::structure(&rows, components, notes, self.budget));
            return structure.map_err(|error| source.name_error(error));
        };
        if let Some(file) = self.optional("file") {
            return file.refuse("give `file` or `rows`, not both");
        }
        let row = |(number, field): (usize, Field)| {
            let mut cells =
                field.items().into_iter().map(Field::number).collect::<Result<Vec<_>>>()?;
            let Some(level) = cells.pop().filter(|_| cells.len() == components.len()) else {
                return field
                    .refuse(format!("expected {} states and then the level", components.len()));
            };
            let states = cells
                .iter()
                .zip(components)
                .map(|(cell, component)| table::state(cell, component))
                .collect::<Result<_>>();
            Ok(Row {
                number,
                states: states.map_err(|error| field.blame(error))?,
                level: table::level(level).map_err(|error| field.blame(error))?,
            })
        };
        let rows = (1..).zip(rows.items()).map(row).collect::<Result<Vec<_>>>()?;
        system::table::structure(&rows, components, notes, self.budget)
    }
}
