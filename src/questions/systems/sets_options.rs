//! The commands `paths` and `cuts`.

use serde_json::{Map, Value};

use super::level::{self, LevelValue};
use super::{Likeliest, SetKind, Sets};
use crate::questions::prelude::*;
use crate::system::{Component, Requirement};

pub(crate) const CUTS: bool = true;
pub(crate) const PATHS: bool = false;

const ABOUT_PATHS: &str = "The minimal paths of a level";
const ABOUT_CUTS: &str =
    "The minimal cuts of a level, which for a fault tree are its minimal cut sets";
const PATHS_EXAMPLE: &str = "paths examples/formula.toml --level 2";
const CUTS_EXAMPLE: &str = "cuts examples/fault-tree.xml --max-order 2";
const AVAILABILITY_HELP: &str =
    "For --likeliest, count the repairs, at --mission-time or else in the long run";
const PROBABILITIES_HELP: &str = "For --likeliest, the probability that a component works (0.9), \
    or of each state (0.1,0.2,0.7), once for all or once for each. Otherwise only the number of \
    states counts";

#[derive(Args)]
#[command(about = if ARE_CUTS { ABOUT_CUTS } else { ABOUT_PATHS })]
#[command(after_help = example(if ARE_CUTS { CUTS_EXAMPLE } else { PATHS_EXAMPLE }))]
#[command(mut_arg("probabilities", help(PROBABILITIES_HELP)))]
#[command(mut_arg("availability", help(AVAILABILITY_HELP)))]
#[command(mut_arg("mission_time", help("For --likeliest, the time at which the laws are taken")))]
pub(crate) struct SetsOptions<const ARE_CUTS: bool> {
    /// The level that a path reaches, and a cut misses [default: the lowest above failure]
    #[arg(long)]
    level: Option<LevelValue>,
    /// For a fault tree with negated events: with the events that must not occur too
    #[arg(long, hide = !ARE_CUTS)]
    prime_implicants: bool,
    /// Only how many there are
    #[arg(long)]
    count: bool,
    /// Only those with at most this many components
    #[arg(long, value_name = "N")]
    max_order: Option<usize>,
    /// At most this many, those with the fewest components first
    #[arg(long, value_name = "N", conflicts_with = "count")]
    limit: Option<u64>,
    /// The N most probable, in that order, with their probabilities
    #[arg(long, value_name = "N", conflicts_with_all = ["count", "limit"])]
    likeliest: Option<usize>,
    /// Print the likeliest as CSV
    #[arg(long, requires = "likeliest", conflicts_with_all = ["count", "limit"])]
    csv: bool,
    #[command(flatten)]
    input: MomentInput,
}

impl<const ARE_CUTS: bool> Command for SetsOptions<ARE_CUTS> {
    fn run(self, out: &mut Exchange) -> Result<()> {
        let kind = if ARE_CUTS { SetKind::Cuts } else { SetKind::Paths };
        let Self { prime_implicants, max_order, limit, likeliest, .. } = self;
        if likeliest.is_some() {
            let level = level::told(&self.level, &self.input.with_probabilities(out)?, out)?;
            let request =
                Likeliest { level: None, kind, prime_implicants, max_order, limit: likeliest };
            return write_likeliest(&request, &level, self.csv, out);
        }
        let level = level::told(&self.level, &self.input.structure(out)?, out)?;
        let budget = out.budget;
        let request = Sets { level: None, kind, prime_implicants, max_order, limit };
        let mut answer = request.of_level(&level, budget)?;
        out.notes(answer.notes.drain(..));
        if self.count && out.is_json() {
            return out.json(&answer);
        } else if self.count {
            return Ok(writeln!(out, "{}", answer.count.0)?);
        }
        if limit.is_none() {
            let what = format!("minimal {}", plural(kind));
            check_listable(&answer.count.0, &what, "--count, --max-order, --limit or --likeliest")?;
        }
        let components = &level.components;
        if out.is_json() {
            return out.json_list(&with_labels(json!(answer), components), plural(kind), |list| {
                answer.for_each(budget, |set| list.push(&as_json(set, components)))
            });
        }
        let names = names(components, true);
        answer.for_each(budget, |set| {
            Ok(writeln!(out, "{{{}}}", as_text(set, kind, &names, components))?)
        })
    }
}

fn write_likeliest(
    request: &Likeliest,
    level: &Level,
    csv: bool,
    out: &mut Exchange,
) -> Result<()> {
    let mut answer = request.of_level(level, out.budget)?;
    out.notes(answer.notes.drain(..));
    let components = &level.components;
    let as_csv = out.takes_csv(csv);
    if out.is_json() && !as_csv {
        let mut head = with_labels(json!(answer), components);
        head["probabilities"] = answer.sets.iter().map(|set| set.probability).collect();
        return out.json_list(&head, plural(request.kind), |list| {
            answer
                .sets
                .iter()
                .try_for_each(|set| list.push(&as_json(&set.requirements, components)))
        });
    }
    let heading = plural(request.kind).trim_end_matches('s');
    let shown = names(components, !as_csv);
    // In CSV the labels have a column of their own, which repeats the set with them.
    let has_labels = components.iter().any(|it| it.label().is_some());
    let labelled = (as_csv && has_labels).then(|| names(components, true));
    let rows = answer.sets.iter().map(|set| {
        let text = |names: &[String]| as_text(&set.requirements, request.kind, names, components);
        let cell = if as_csv { text(&shown) } else { format!("{{{}}}", text(&shown)) };
        let order = set.requirements.len();
        let mut row = json!({ "probability": set.probability, "order": order, heading: cell });
        if let Some(labelled) = &labelled {
            row["labels"] = json!(text(labelled));
        }
        row
    });
    if !answer.sets.is_empty() {
        write_table(rows, as_csv, out)?;
    } else if as_csv {
        let last = if has_labels { ",labels" } else { "" };
        writeln!(out, "probability,order,{heading}{last}")?;
    }
    Ok(())
}

fn plural(kind: SetKind) -> &'static str {
    if kind == SetKind::Cuts { "cuts" } else { "paths" }
}

/// Adds the label of each component that has one, by its name.
fn with_labels(mut head: Value, components: &[Component]) -> Value {
    for component in components {
        if let Some(label) = component.label() {
            head["labels"][component.name()] = json!(label);
        }
    }
    head
}

/// How a text calls each component.
fn names(components: &[Component], shows_labels: bool) -> Vec<String> {
    let name = |it: &Component| beside(it.name(), it.label().filter(|_| shows_labels));
    components.iter().map(name).collect()
}

/// The requirements between commas.
fn as_text(
    set: &[Requirement],
    kind: SetKind,
    names: &[String],
    components: &[Component],
) -> String {
    let relation = if kind == SetKind::Cuts { "<=" } else { ">=" };
    let describe = |requirement: &Requirement| {
        let component = &components[requirement.component];
        let name = &names[requirement.component];
        match (component.top_state(), kind, requirement.state) {
            (1, SetKind::Cuts, 1) => format!("not {name}"),
            (1, ..) => name.clone(),
            (.., state) => format!("{name} {relation} {state}"),
        }
    };
    set.iter().map(describe).collect::<Vec<_>>().join(", ")
}

fn as_json(set: &[Requirement], components: &[Component]) -> Map<String, Value> {
    let entry = |it: &Requirement| (components[it.component].name().to_owned(), json!(it.state));
    set.iter().map(entry).collect()
}
