//! The commands `paths` and `cuts`.

use std::io::Write;

use clap::Args;
use depolarize::questions::Question;
use depolarize::questions::systems::{self, SetKind};
use depolarize::system::{Component, Requirement};
use depolarize::{Budget, Result};
use serde_json::{Map, Value, json};

use crate::input::SystemInput;
use crate::output::{Output, check_listable, one_line};

#[derive(Args)]
pub struct Sets {
    /// Only how many there are
    #[arg(long)]
    count: bool,
    /// Only those with at most this many components
    #[arg(long, value_name = "N")]
    max_order: Option<usize>,
    /// At most this many, those with the fewest components first
    #[arg(long, value_name = "N", conflicts_with = "count")]
    limit: Option<u64>,
    #[command(flatten)]
    input: SystemInput,
}

impl Sets {
    pub fn run(&self, kind: SetKind, out: &mut Output, budget: &Budget) -> Result<()> {
        let mut request = systems::Sets::default();
        request.level = self.input.level();
        request.kind = kind;
        request.max_order = self.max_order;
        request.limit = self.limit;
        let system = self.input.structure(budget)?;
        let answer = request.answer(&system, budget)?;
        if self.count {
            return out.count(&answer.count.0);
        }
        let key = if kind == SetKind::Cuts { "cuts" } else { "paths" };
        if self.limit.is_none() {
            let what = format!("minimal {key}");
            check_listable(&answer.count.0, &what, "--count, --max-order or --limit")?;
        }
        let components = system.components();
        if !out.is_json {
            let write =
                |set: &[Requirement]| Ok(writeln!(out, "{}", as_text(set, kind, components))?);
            return answer.for_each(budget, write);
        }
        let mut list = out.json_list(&json!(answer), key)?;
        answer.for_each(budget, |set| list.push(&as_json(set, components)))?;
        list.end()
    }
}

fn as_text(set: &[Requirement], kind: SetKind, components: &[Component]) -> String {
    let relation = if kind == SetKind::Cuts { "<=" } else { ">=" };
    let describe = |requirement: &Requirement| {
        let component = &components[requirement.component];
        let name = one_line(component.name());
        if component.top_state() == 1 {
            name
        } else {
            format!("{name} {relation} {}", requirement.state)
        }
    };
    format!("{{{}}}", set.iter().map(describe).collect::<Vec<_>>().join(", "))
}

fn as_json(set: &[Requirement], components: &[Component]) -> Map<String, Value> {
    let entry = |it: &Requirement| (components[it.component].name().to_owned(), json!(it.state));
    set.iter().map(entry).collect()
}
